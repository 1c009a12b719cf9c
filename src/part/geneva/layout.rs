//! The sizes of a Geneva drive's parts, and whether they have room.

use kurbo::Point;

use crate::base::{Given, Limits, Settings, Units};
use crate::part::column::spacer_diameter;
use crate::part::mounting::Mounting;
use crate::part::sizes::{grain, round_up, stock_rod, two_figures, usual_width};
use crate::part::spacing::attainable;
use crate::part::{Hole, Keyway, Purpose, Sizes, wall};
use crate::synthesis::geneva::{Geneva, Profile, Proportions};

/// What the design states beside its `parts`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wishes {
    pub pin: Option<Given<f64>>,
    pub lock_clearance: Option<Given<f64>>,
}

/// Where the sizes have no room.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Crowding {
    /// Between the pin at its deepest and the wheel's axle.
    Hub,
    /// Between the pin and the shaft, for the locking disc and its dowels.
    Lock,
}

/// All the sizes. `sizes.hole` is that of the wheel's axle.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub profile: Profile,
    pub sizes: Sizes,
    pub slot: Limits,
    /// The ± on the place of a hole, a slot or an arc.
    pub tolerance: f64,
    pub(super) dowel: f64,
    /// In the driver's axes. The other is its mirror image.
    pub(super) dowel_at: Point,
}

fn tolerance(geneva: Geneva, settings: &Settings) -> f64 {
    settings.parts.spacing_tolerance.map_or(attainable(geneva.centres, settings)[0], |stated| stated.value)
}

fn round_down_to(length: f64, step: f64) -> f64 {
    -round_up(-length, step)
}

impl Layout {
    /// In the usual proportions, with whatever is open made smaller until there is room.
    pub fn suiting(geneva: Geneva, wishes: Wishes, settings: &Settings) -> Result<Self, Crowding> {
        let (Geneva { centres, crank, .. }, stated, units) = (geneva, &settings.parts, settings.units);
        let axle = stated.width.map_or(f64::MAX, |width| width.value / 2.5).min(0.08 * centres);
        let mut sizes = Sizes::with_pin(stock_rod(axle, units), settings);
        // A coarse process leaves the lock more play, and only a stout pin is then sure to find its slot.
        let stout =
            (0.12 * centres).min(0.3 * crank).max((32.0 * tolerance(geneva, settings)).min(0.4 * crank));
        let usual = stock_rod(stout, units);
        let mut pin = wishes.pin.map_or(usual, |pin| pin.value);
        // Anything finer would be out of all proportion.
        let least = 0.02 * centres;
        let thinner = |size: f64| stock_rod(0.99 * size, units);
        loop {
            let crowding = match Self::new(geneva, pin, sizes.clone(), wishes, settings) {
                Ok(layout) if layout.profile.is_clear() => return Ok(layout),
                Ok(_) => Crowding::Lock,
                Err(crowding) => crowding,
            };
            let is_shaft = crowding == Crowding::Lock;
            let (rod, given) = if is_shaft { (sizes.bore, stated.bore) } else { (sizes.hole, stated.hole) };
            let keyable = if is_shaft && sizes.keyway { Keyway::least_bore(units) } else { 0.0 };
            let next_rod = Some(sizes.fitting.in_stock(thinner(rod), is_shaft))
                .filter(|&next| given.is_none() && next < rod && next >= least.max(keyable));
            let next_pin = Some(thinner(pin)).filter(|&next| wishes.pin.is_none() && next >= least);
            match (next_pin.filter(|_| next_rod.is_none() || pin > rod), next_rod) {
                (Some(next), _) => pin = next,
                (None, Some(next)) if is_shaft => sizes.bore = next,
                (None, Some(next)) => sizes = with_axle(&sizes, next, stated.width.is_none()),
                (None, None) => return Err(crowding),
            }
        }
    }

    /// A round centre distance, larger than this drive's, at which there is room.
    pub fn roomy_centres(geneva: Geneva, wishes: Wishes, settings: &Settings) -> Option<f64> {
        let larger = std::iter::successors(Some(geneva.centres), |centres| Some(two_figures(1.05 * centres)));
        larger.take(400).skip(1).find(|&centres| {
            Self::suiting(Geneva::from_centres(geneva.slots, centres, settings.direction), wishes, settings)
                .is_ok()
        })
    }

    pub(super) fn new(
        geneva: Geneva,
        pin: f64,
        sizes: Sizes,
        wishes: Wishes,
        settings: &Settings,
    ) -> Result<Self, Crowding> {
        let (units, fitting) = (settings.units, sizes.fitting);
        let tolerance = tolerance(geneva, settings);
        // Four places decide the gap: the frame's, the dowels' in two plates, and the arc's. They add in quadrature.
        let ample = (2.0 * tolerance).max(fitting.clearance(pin));
        let clearance = wishes.lock_clearance.map_or(ample, |stated| stated.value);

        let slot = fitting.slot(&Hole::round(Purpose::Guide, Point::ORIGIN, pin, ""), fitting.pin(pin));
        let slot = slot.finish.limits().unwrap_or(Limits::even(pin, 0.0));
        // A slot is part of the outline and is not reamed, so the file has it in the middle of its limits.
        let slot_width = slot.least().midpoint(slot.greatest());
        let step = grain(pin, units) / 2.0;
        let root = round_down_to(geneva.centres - geneva.crank - 2.0 * tolerance, step);
        let tip = (pin / 2.0).max(units.mm(fitting.process.capability().finest_hole));
        let lock_radius = round_down_to(geneva.crank - slot_width / 2.0 - tip - clearance, step);

        let seat = fitting.insert(sizes.hole, sizes.thickness).map(|insert| insert.diameter);
        let hub = seat.unwrap_or(sizes.hole + fitting.clearance(sizes.hole));
        let beside_axle =
            geneva.centres - geneva.crank - pin_boss(pin, units) - spacer_diameter(sizes.hole) / 2.0;
        let web = 2.0 * root * geneva.half_step().sin() - slot_width;
        if root - slot_width / 2.0 < hub / 2.0 + wall(hub) || beside_axle < 2.0 * ample || web < tip {
            return Err(Crowding::Hub);
        }
        let reach = Hole::bore(Point::ORIGIN, &sizes, 0.0, units).reach();
        if lock_radius <= reach.max(10.0 * clearance) {
            return Err(Crowding::Lock);
        }
        let profile = Profile::new(geneva, Proportions { pin, slot_width, root, lock_radius, clearance });
        let (dowel, dowel_at) = dowels(&profile, reach, units).ok_or(Crowding::Lock)?;
        let bearing = fitting.insert(sizes.bore, sizes.thickness).map_or(0.0, |insert| insert.diameter / 2.0);
        let layout = Self { profile, sizes, slot, tolerance, dowel, dowel_at };
        let round_shaft = layout.driver_hub().max(bearing) + 2.0 * ample;
        let clears_axle = round_shaft + spacer_diameter(layout.sizes.hole) / 2.0 <= geneva.centres;
        clears_axle.then_some(layout).ok_or(Crowding::Lock)
    }

    pub fn geneva(&self) -> Geneva {
        self.profile.geneva
    }

    pub fn pin(&self) -> f64 {
        self.profile.sizes.pin
    }

    pub(super) fn units(&self) -> Units {
        self.sizes.fitting.units
    }

    /// The height of the driver's back, clear of whatever stands out of the frame.
    pub(super) fn driver_z(&self) -> f64 {
        let Sizes { bore, thickness, fitting, .. } = self.sizes;
        let head = Mounting::new(&self.sizes).proud_head().map_or(0.0, |[_, height]| height);
        let insert = fitting.insert(bore, thickness).map_or(0.0, |insert| insert.length);
        (thickness + head).max(insert) + self.sizes.gap()
    }

    /// Between the driver and the wheel. The shaft's end float must not close it.
    pub(super) fn gap(&self) -> f64 {
        self.sizes.gap().max(2.0 * self.sizes.fitting.float(self.sizes.bore)).min(self.sizes.thickness / 2.0)
    }

    pub(super) fn wheel_z(&self) -> f64 {
        self.driver_z() + self.sizes.thickness + self.gap()
    }

    /// Of the pin in a slot. It ends level with the locking disc, so that both pass behind a table.
    pub fn contact_length(&self) -> f64 {
        self.sizes.thickness - self.gap()
    }
}

/// The radius of the driver round its pin.
pub(super) fn pin_boss(pin: f64, units: Units) -> f64 {
    round_up(0.85 * pin, grain(pin, units) / 2.0)
}

pub(super) fn with_axle(sizes: &Sizes, hole: f64, is_width_open: bool) -> Sizes {
    let width = if is_width_open { usual_width(hole, sizes.fitting.units) } else { sizes.width };
    Sizes { hole, width, ..sizes.clone() }
}

/// The stoutest that fit in the locking disc and clear a bore of this reach, and the place of one.
fn dowels(profile: &Profile, reach: f64, units: Units) -> Option<(f64, Point)> {
    let (Proportions { lock_radius, pin, .. }, outline) = (profile.sizes, profile.lock());
    let first = stock_rod((0.25 * lock_radius).min(0.6 * pin), units);
    let rods = std::iter::successors(Some(first), |&rod| Some(stock_rod(0.99 * rod, units)));
    rods.take(3).find_map(|dowel| {
        let radius = (0.5 * lock_radius).max(reach + dowel);
        let side = round_up(radius / 2f64.sqrt(), grain(dowel, units) / 2.0);
        let at = Point::new(-side, side);
        (outline.contains(at) && outline.distance(at) >= dowel).then_some((dowel, at))
    })
}
