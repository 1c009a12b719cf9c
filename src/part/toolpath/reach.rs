//! Where a cutter can go, and what it must leave.

use itertools::Itertools;
use kurbo::Point;

use super::path::Loop;
use crate::base::{Machining, Units};
use crate::geometry::offset::offset_loops;
use crate::geometry::{Contour, Span};
use crate::part::model::{Hole, Part};

/// In mm: a hole that is within this of the cutter's size is made by the cutter alone.
const SAME_SIZE: f64 = 0.005;

/// What a hole leaves the cutter to move in.
#[derive(PartialEq)]
pub(super) enum Room {
    None,
    Exact,
    Ample,
}

impl Room {
    pub fn of(hole: &Hole, cutter: f64, units: Units) -> Self {
        match (hole.diameter - cutter) / units.mm(SAME_SIZE) {
            ..-1.0 => Self::None,
            ..=2.0 => Self::Exact,
            _ => Self::Ample,
        }
    }
}

/// The paths at a distance outside an edge, or inside it, with the edge on their right.
pub(super) fn paths_along(edge: &Contour, distance: f64, entry: Point, units: Units) -> Vec<Loop> {
    let paths = offset_loops(edge, distance, units.mm(SAME_SIZE / 5.0)).into_iter();
    paths.map(|path| Loop::new(&if distance > 0.0 { path.reversed() } else { path }, entry)).collect()
}

pub(crate) enum Unmillable<'a> {
    Hole(&'a Hole),
    /// With its width.
    Groove(f64),
    /// The corners at the floor of this bore's keyway.
    Keyway(&'a Hole),
    /// An inner corner or a tight hollow, and the most that is left in it.
    Corner(Point, f64),
}

/// What the cutter leaves of a part. Of its outline and slots, only the worst place is given.
pub(crate) fn unmillable(part: &Part, cutter: f64, units: Units) -> Vec<Unmillable<'_>> {
    let holes = part.holes().filter_map(|hole| match Room::of(hole, cutter, units) {
        Room::None => Some(Unmillable::Hole(hole)),
        _ => hole.seat().map(|_| Unmillable::Keyway(hole)),
    });
    let groove =
        part.track().map(|track| track.width()).filter(|&width| width < cutter - units.mm(SAME_SIZE / 2.5));
    let left_along = |(edge, side): (&Contour, f64)| {
        let paths = paths_along(edge, side * cutter / 2.0, Point::ORIGIN, units);
        let left = |at: Point| {
            (at, paths.iter().map(|path| path.distance(at)).fold(f64::INFINITY, f64::min) - cutter / 2.0)
        };
        edge.spans().flat_map(|span: Span| [span.start, span.at(0.5)]).map(left).collect_vec()
    };
    // A mortise has corners, as an outline may.
    let slots = part.holes().filter(|hole| hole.is_slot() && Room::of(hole, cutter, units) == Room::Ample);
    let places = slots.map(|slot| (&slot.contour, -1.0)).chain([(&part.outline, 1.0)]).flat_map(left_along);
    let corner = places.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, left)| left > units.mm(SAME_SIZE));
    holes
        .chain(groove.map(Unmillable::Groove))
        .chain(corner.map(|(at, left)| Unmillable::Corner(at, left)))
        .collect_vec()
}

/// The key whose figure would make a program of unreasonable length, and the least that would not.
pub(crate) fn too_fine(part: &Part, machining: Machining) -> Option<(&'static str, f64)> {
    const MOST_STEPS: f64 = 200.0;
    const MOST_ACROSS: f64 = 50.0;
    let least = [
        ("step_down", machining.step_down, part.thickness / MOST_STEPS),
        (
            "cutter",
            machining.cutter,
            part.track().map_or(0.0, |track| track.width()).max(part.thickness) / MOST_ACROSS,
        ),
    ];
    least.into_iter().find(|(_, stated, least)| stated < least).map(|(key, _, least)| (key, least))
}
