//! The sizes that come before the parts: a barrel's radius and groove, and a linear cam's thickness.

use std::iter::successors;

use super::rig::DevelopedParts;
use crate::base::{ON_THE_LIMIT, Process, Settings, is_over};
use crate::cam::Spec;
use crate::cam::developed::{Barrel, DevelopedCam, RadiusBound};
use crate::part::ROLLER_JOINT;
use crate::part::cam::{room_for_bore, round_size};
use crate::part::catalogue::StudFollower;
use crate::part::sizes::{Sizes, next_sheet, round_up, stock_rod, wall};
use crate::part::spacing::tolerance_on_cam;

/// The room between a bought roller and a groove's floor, in thicknesses of its side plate.
const BEHIND_STUD: f64 = 1.5;
/// The least radius of a groove's floor, in widths of the groove: where it is stated, and where it is chosen.
const LEAST_FLOOR: [f64; 2] = [0.6, 1.0];

/// A cam, and the sizes that suit it.
#[derive(Clone)]
pub(crate) struct DevelopedBlank {
    pub cam: DevelopedCam,
    pub sizes: Sizes,
    /// Of a radius that was chosen: the least before any rounding, and what set it.
    pub chosen: Option<(f64, RadiusBound)>,
    /// Where the contact was made longer: the stress that it would have borne.
    pub overstress: Option<f64>,
}

impl DevelopedBlank {
    /// An open thickness grows until the contact bears its stress. No roller is longer than it is wide.
    pub fn linear(spec: &Spec, settings: &Settings) -> Self {
        let cam = DevelopedCam::new(spec, None);
        let size = 8.0 * (cam.program.stroke + cam.roller());
        let sizes = Sizes::suiting(size.min(cam.program.end.max(size / 3.0)), settings);
        let usual =
            Self { sizes: with_roller_pin(sizes, &cam, settings), cam, chosen: None, overstress: None };
        let plates =
            successors(Some(usual.sizes.thickness), |&thickness| next_sheet(thickness, settings.units));
        let plates = plates.take_while(|&thickness| {
            settings.parts.thickness.is_none() && thickness <= 2.0 * usual.cam.roller()
        });
        usual.or_stronger(
            plates
                .map(|thickness| Self { sizes: Sizes { thickness, ..usual.sizes.clone() }, ..usual.clone() }),
            settings,
        )
    }

    /// An open depth grows in the same way, and then an open radius. The error is the least radius that can be made.
    pub fn barrel(spec: &Spec, radius: Option<f64>, settings: &Settings) -> Result<Self, f64> {
        /// A radius may grow to this many times its least.
        const MOST_GROWTH: f64 = 3.0;
        let (roller, width) = (spec.follower.value.radius(), spec.track_width().unwrap_or(0.0));
        let sized = |share: f64| {
            let barrel = groove_for(spec, round_size(share * roller, settings), settings);
            let Some(radius) = radius else {
                return Ok(Self::smallest(&DevelopedCam::new(spec, Some(barrel)), settings));
            };
            let least = LEAST_FLOOR[0] * width + barrel.radius - barrel.floor();
            let cam = DevelopedCam::new(spec, Some(Barrel { radius, ..barrel }));
            if is_over(least, radius) { Err(least) } else { Ok(Self::suiting(cam, None, settings)) }
        };
        let usual = sized(1.0)?;
        let deeper: Vec<Self> =
            [1.25, 1.5, 1.75, 2.0].into_iter().take_while(|_| spec.load.is_some()).flat_map(sized).collect();
        let larger = deeper.last().filter(|_| radius.is_none()).into_iter().filter_map(|deepest| {
            let bears = |cam: &DevelopedCam| {
                Self { cam: cam.clone(), ..deepest.clone() }.overstress(settings).is_none()
            };
            let radius = deepest.cam.radius_where(MOST_GROWTH * usual.cam.scale(), bears)?;
            Some(Self::rounded(&deepest.cam, (radius, RadiusBound::Stress), settings))
        });
        Ok(usual.or_stronger(deeper.iter().cloned().chain(larger), settings))
    }

    fn smallest(cam: &DevelopedCam, settings: &Settings) -> Self {
        const LARGER: f64 = 1.15;
        let floor = (LEAST_FLOOR[1] * cam.spec.track_width().unwrap_or(0.0))
            .max(room_for_bore(settings).unwrap_or(0.0));
        let first = Self::rounded(cam, cam.least_radius(floor), settings);
        // The brackets' bearings must have room over the follower.
        let larger = |blank: &Self| {
            Some(Self::rounded(
                cam,
                (round_size(LARGER * blank.cam.scale(), settings), RadiusBound::Room),
                settings,
            ))
        };
        let has_room =
            |blank: &Self| DevelopedParts::new(blank, None, &blank.sizes, settings).flaw(settings).is_none();
        successors(Some(first.clone()), larger).take(10).find(has_room).unwrap_or(first)
    }

    fn rounded(cam: &DevelopedCam, chosen @ (least, _): (f64, RadiusBound), settings: &Settings) -> Self {
        // A limit that is met exactly on a multiple must not push the radius on to the next.
        let multiple =
            |step: f64| ((least * (1.0 - ON_THE_LIMIT / 5.0) / step).ceil() * step * 1e9).round() / 1e9;
        let radius = cam.spec.round_to.map_or(least, |step| multiple(step.value));
        Self::suiting(cam.with_radius(radius), Some(chosen), settings)
    }

    /// A barrel is heavy and stands high, so its shaft and its plates are stouter than its pins call for.
    fn suiting(cam: DevelopedCam, chosen: Option<(f64, RadiusBound)>, settings: &Settings) -> Self {
        let floor = cam.barrel.map_or(0.0, Barrel::floor);
        let (pinned, hub) = (
            Sizes::suiting(2.0 * cam.scale() + cam.program.stroke, settings),
            Sizes::for_disc(0.7 * floor, 0.0, settings),
        );
        let bore = if pinned.bore <= floor { hub.bore.max(pinned.bore) } else { hub.bore };
        let mut sizes = Sizes { bore, thickness: hub.thickness.max(pinned.thickness), ..pinned };
        if settings.parts.thickness.is_none() {
            sizes.thickness = thick_enough(&sizes);
        }
        Self { sizes: with_roller_pin(sizes, &cam, settings), cam, chosen, overstress: None }
    }

    /// This one if it bears its stress, or else the first of the others that does, if any.
    fn or_stronger(&self, mut others: impl Iterator<Item = Self>, settings: &Settings) -> Self {
        let stronger = self.overstress(settings).and_then(|stress| {
            Some(Self {
                overstress: Some(stress),
                ..others.find(|other| other.cam.is_sound() && other.overstress(settings).is_none())?
            })
        });
        stronger.unwrap_or_else(|| self.clone())
    }

    /// The contact stress, where it is bounded and over its limit.
    fn overstress(&self, settings: &Settings) -> Option<f64> {
        let loading = self.cam.loading(self.contact_length(&self.sizes), settings)?;
        let is_bounded = self.cam.roller() > 0.0 && loading.is_bounded() && self.cam.is_sound();
        is_bounded.then(|| loading.greatest_stress().value).filter(|&stress| stress > loading.stress_limit())
    }

    pub fn contact_length(&self, sizes: &Sizes) -> f64 {
        self.cam.barrel.map_or(sizes.thickness, |barrel| barrel.contact_length)
    }

    /// The bought follower of the roller's size, if it covers the contact and has room.
    pub(super) fn bought(&self, sizes: &Sizes) -> Option<StudFollower> {
        let clears_floor = |stock: &StudFollower| {
            self.cam
                .barrel
                .is_none_or(|barrel| !is_over(BEHIND_STUD * stock.side, barrel.depth - barrel.contact_length))
        };
        StudFollower::of_diameter(2.0 * self.cam.roller(), sizes.fitting.units)
            .filter(clears_floor)
            .filter(|stock| stock.suits(self.contact_length(sizes), sizes))
    }

    /// The ± on the flanks. A barrel is machined, however the plates are made.
    pub fn profile_tolerance(&self, settings: &Settings) -> f64 {
        let mut settings = settings.clone();
        if self.cam.barrel.is_some() {
            settings.parts.process.value = Process::Machined;
        }
        let size = self.cam.barrel.map_or(self.cam.program.end, |barrel| 2.0 * barrel.outside());
        tolerance_on_cam(size, self.cam.program.stroke, &settings)
    }
}

/// The least stock plate that holds any bushes or bearings.
fn thick_enough(sizes: &Sizes) -> f64 {
    let mut sheets =
        successors(Some(sizes.thickness), |&thickness| next_sheet(thickness, sizes.fitting.units));
    sheets.find(|&sheet| sheet >= sizes.least_thickness()).unwrap_or(sizes.thickness)
}

/// A barrel of no particular radius, with the stated depth or else a contact of this length.
fn groove_for(spec: &Spec, contact_length: f64, settings: &Settings) -> Barrel {
    let stock = StudFollower::of_diameter(2.0 * spec.follower.value.radius(), settings.units);
    let behind_stud =
        stock.map_or(0.0, |stock| round_up(BEHIND_STUD * stock.side, settings.units.pick(0.5, 0.0625)));
    let gap = |length: f64| stock_rod(length / 6.0, settings.units).max(behind_stud.min(length / 2.0));
    let (depth, contact_length) = match spec.groove.and_then(|groove| groove.depth) {
        Some(depth) => (depth.value, depth.value - gap(depth.value)),
        None => (contact_length + gap(contact_length), contact_length),
    };
    Barrel { radius: depth, depth, contact_length, hand: settings.direction.sign() }
}

/// A roller that is too small for the other pins gets a slimmer one.
fn with_roller_pin(mut sizes: Sizes, cam: &DevelopedCam, settings: &Settings) -> Sizes {
    let needed = if settings.parts.hole.is_some() { sizes.hole / 2.0 + wall(sizes.hole) } else { sizes.hole };
    if cam.roller() > 0.0 && needed > cam.roller() {
        sizes.slim_pins.push((ROLLER_JOINT.into(), stock_rod(cam.roller(), settings.units)));
    }
    sizes
}
