//! The cam's own plate: its bore, its groove and its timing mark.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;

use super::round_up;
use crate::base::{Check, Diagnostic, Findings, Settings};
use crate::cam::Solution;
use crate::geometry::Contour;
use crate::part::{Hole, Keyway, Part, Purpose, Sizes, Track, check_part, stock_rod, wall};

/// A groove's depth as a share of the cam's thickness, where either is left open.
pub(crate) const GROOVE_SHARE: f64 = 0.6;

/// The radius that a stated bore or keyway needs.
pub(crate) fn room_for_bore(settings: &Settings) -> Option<f64> {
    let sizes = Sizes::for_disc(settings.units.mm(1.0), 0.0, settings);
    let bore = Hole::bore(Point::ORIGIN, &sizes, 0.0, settings.units);
    // The outline may lie a tolerance inside the base circle.
    (settings.parts.bore.is_some() || sizes.keyway).then(|| (bore.reach() + wall(sizes.bore)) * 1.01)
}

pub(super) fn cam_plate(
    solution: &Solution,
    settings: &Settings,
    least_thickness: f64,
    findings: &mut Findings,
) -> Part {
    let (units, base, shapes) = (settings.units, solution.layout.base, &solution.shapes);
    let follower = solution.layout.follower;
    let mut sizes =
        Sizes::for_disc(base, solution.program.stroke * follower.lever() + follower.radius(), settings);
    sizes.thickness = sizes.thickness.max(least_thickness);
    if sizes.keyway && settings.parts.bore.is_none() {
        sizes.bore = sizes.bore.min(stock_rod(Keyway::greatest_bore(units), units));
    }
    let stated_depth = solution.spec.groove.and_then(|groove| groove.depth);
    if let Some(depth) = stated_depth.filter(|_| settings.parts.thickness.is_none()) {
        sizes.thickness = sizes.thickness.max(round_up(depth.value / GROOVE_SHARE, settings));
    }
    let bore = Hole::bore(Point::ORIGIN, &sizes, FRAC_PI_2, units);
    let mut cam = Part::new("cam", shapes.surface.clone(), vec![bore], &sizes);
    if let (Some(outer), Some(width)) = (&shapes.outer_flank, solution.spec.track_width()) {
        let depth = stated_depth.map_or(GROOVE_SHARE * sizes.thickness, |depth| depth.value);
        let reach = solution.cam().greatest_radius(width).value;
        cam.outline =
            Contour::circle(Point::ORIGIN, round_up(reach + (width / 4.0).max(reach / 16.0), settings));
        cam.track = Some(Track {
            outer: outer.clone(),
            inner: shapes.surface.clone(),
            depth: depth.min(0.99 * sizes.thickness),
        });
        findings.length("groove_width", "Groove width", width);
        findings.length("groove_depth", "Groove depth", depth);
        let through = stated_depth.filter(|_| depth > 0.9 * sizes.thickness).map(|given| {
            let [deep, thick] = [depth, sizes.thickness].map(|size| units.length(size));
            let most = units.at_most(0.9 * sizes.thickness * (1.0 - 1e-6));
            let error =
                Diagnostic::error(format!("a groove {deep} deep leaves no floor in a cam {thick} thick"));
            error.at(given.place).hint(format!("use a `depth` of at most {most}, or a greater `thickness`"))
        });
        findings.check(Check::new("groove_floor", "The groove leaves a floor"), through);
    }
    // Within the base circle there is no need to measure against every arc.
    let fits = cam.holes[0].reach() + wall(sizes.bore) < 0.99 * base
        && sizes.keyway == cam.holes[0].seat().is_some();
    let complaint = (!fits && solution.is_sound).then(|| check_part(&cam, settings)).flatten();
    findings.check(Check::new("bore", "The bore and its keyway leave a wall"), complaint);
    cam.holes.extend(timing_mark(&cam.holes[0], base, settings));
    cam
}

/// A small hole on +y, which a cut file can carry. Where a stated keyway leaves it no room, that is the mark.
fn timing_mark(bore: &Hole, base: f64, settings: &Settings) -> Option<Hole> {
    let (units, room) = (settings.units, base - bore.reach());
    let kerf = settings.parts.kerf.map_or(0.0, |kerf| kerf.value);
    let diameter = stock_rod((0.08 * base).max(3.0 * kerf).min(0.4 * room.max(1e-3 * base)), units);
    let height = bore.reach() + 0.55 * room;
    let rounded = round_up(height, settings);
    let centre = Point::new(0.0, if rounded - height < 0.1 * room { rounded } else { height });
    let can_be_cut = room > 0.05 * base && diameter > 1.2 * kerf + units.mm(0.02);
    can_be_cut.then(|| Hole::round(Purpose::Mark, centre, diameter, ""))
}
