//! The cam's own plate: its bore, its groove and its timing mark.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;

use crate::base::Settings;
use crate::cam::{Layout, Shapes, SizedCam};
use crate::geometry::Contour;
use crate::part::catalogue::StudFollower;
use crate::part::check::{Flaw, check_part};
use crate::part::keyway::Keyway;
use crate::part::model::{Feature, Hole, Part, Purpose, Track};
use crate::part::sizes::{Sizes, stock_rod, wall};

/// A groove's depth as a share of the cam's thickness, where either is left open.
pub(crate) const GROOVE_SHARE: f64 = 0.6;

/// The radius that a stated bore or keyway needs.
pub(crate) fn room_for_bore(settings: &Settings) -> Option<f64> {
    let sizes = Sizes::for_disc(settings.units.mm(1.0), 0.0, settings);
    let bore = Hole::bore(Point::ORIGIN, &sizes, 0.0, settings.units);
    // The outline may lie a tolerance inside the base circle.
    (settings.parts.bore.is_some() || sizes.keyway).then(|| (bore.reach() + wall(sizes.bore)) * 1.01)
}

/// The room between a bought roller and a groove's floor, in thicknesses of its side plate.
const BEHIND_STUD: f64 = 1.5;

/// The sizes of the cam's plate. They settle the length of the contact, and so the stress.
#[derive(Clone)]
pub(crate) struct Blank {
    pub sizes: Sizes,
    /// Of a groove, as stated or as chosen. It may leave no floor.
    pub depth: Option<f64>,
    /// Between a roller and a groove's floor, at most.
    pub gap: f64,
    /// The bought follower of the roller's size, unless a groove is too shallow for its side plate.
    pub stock: Option<StudFollower>,
}

impl Blank {
    pub fn new(sized: &SizedCam, settings: &Settings, least_thickness: f64) -> Self {
        let (units, Layout { base, follower, .. }, groove) =
            (settings.units, sized.layout, sized.spec.groove);
        let base = sized.returning.as_ref().map_or(base, |other| other.layout.base.min(base));
        let mut sizes =
            Sizes::for_disc(base, sized.program.stroke * follower.lever() + follower.radius(), settings);
        sizes.thickness = sizes.thickness.max(least_thickness);
        if sizes.keyway && settings.parts.bore.is_none() {
            sizes.bore = sizes.bore.min(stock_rod(Keyway::greatest_bore(units), units));
        }
        if let Some(depth) =
            groove.and_then(|groove| groove.depth).filter(|_| settings.parts.thickness.is_none())
        {
            sizes.thickness = sizes.thickness.max(round_size(depth.value / GROOVE_SHARE, settings));
        }
        let depth =
            groove.map(|groove| groove.depth.map_or(GROOVE_SHARE * sizes.thickness, |depth| depth.value));
        let stock = StudFollower::of_diameter(2.0 * follower.radius(), units) // Between two cams there is no room for a stud's nut.
            .filter(|_| !sized.spec.is_conjugate)
            .filter(|stock| depth.is_none_or(|depth| BEHIND_STUD * stock.side <= depth / 2.0));
        Self { gap: stock_rod(sizes.thickness / 8.0, units), sizes, depth, stock }
    }

    /// As it is drawn.
    fn groove_depth(&self) -> Option<f64> {
        self.depth.map(|depth| depth.min(0.99 * self.sizes.thickness))
    }

    /// Across the cam. In a groove, the roller stands clear of the floor.
    pub fn contact_length(&self) -> f64 {
        let least = self.stock.map_or(0.0, |stock| BEHIND_STUD * stock.side);
        self.groove_depth().map_or(self.sizes.thickness, |depth| depth - self.gap.min(depth / 4.0).max(least))
    }
}

/// The plate, and any flaw of its bore.
pub(super) fn cam_plate(
    sized: &SizedCam,
    shapes: &Shapes,
    blank: &Blank,
    settings: &Settings,
) -> (Part, Option<Flaw>) {
    let (sizes, base) = (&blank.sizes, sized.layout.base);
    let bore = Hole {
        joint: "A0".into(),
        ..Hole::bore(Point::ORIGIN, sizes, settings.parts.clocking.unwrap_or(FRAC_PI_2), settings.units)
    };
    let bore = sizes.fitting.fixed_hole(&bore);
    let mut cam = Part::new("cam", shapes.surface.clone(), vec![bore.clone()], sizes);
    if let (Some(outer), Some(width), Some(depth)) =
        (&shapes.outer_flank, sized.spec.track_width(), blank.groove_depth())
    {
        let reach = sized.cam().greatest_radius(width).value;
        cam.outline =
            Contour::circle(Point::ORIGIN, round_size(reach + (width / 4.0).max(reach / 16.0), settings));
        cam.features.push(Feature::Track(Track {
            outer: outer.clone(),
            inner: shapes.surface.clone(),
            depth,
        }));
    } else {
        cam.features.push(Feature::Profile(base));
    }
    // Within the base circle there is no need to measure against every arc.
    let fits = bore.reach() + wall(sizes.bore) < 0.99 * base && sizes.keyway == bore.seat().is_some();
    let flaw = (!fits && sized.is_sound).then(|| check_part(&cam, settings)).flatten();
    cam.features.extend(timing_mark(&bore, base, settings).map(Feature::Hole));
    (cam, flaw)
}

/// A small hole on +y, which a cut file can carry. Where a stated keyway leaves it no room, that is the mark.
fn timing_mark(bore: &Hole, base: f64, settings: &Settings) -> Option<Hole> {
    let (units, room) = (settings.units, base - bore.reach());
    let kerf = settings.parts.kerf.map_or(0.0, |kerf| kerf.value);
    let diameter = stock_rod((0.08 * base).max(3.0 * kerf).min(0.4 * room.max(1e-3 * base)), units);
    let height = bore.reach() + 0.55 * room;
    let rounded = round_size(height, settings);
    let centre = Point::new(0.0, if rounded - height < 0.1 * room { rounded } else { height });
    let can_be_cut = room > 0.05 * base && diameter > 1.2 * kerf + units.mm(0.02);
    can_be_cut.then(|| Hole::round(Purpose::Mark, centre, diameter, ""))
}

/// Up to two significant figures in mm, and to a binary fraction in inches.
pub(super) fn round_size(length: f64, settings: &Settings) -> f64 {
    let step = settings
        .units
        .pick(10f64.powf((length / 10.0).log10().floor()), (length / 16.0).log2().floor().exp2());
    (length / step - 1e-9).ceil() * step
}
