//! The frame: a rectangular base with a mounting hole in each corner.

use kurbo::{Point, Rect, Vec2};

use crate::geometry::Pose;
use crate::geometry::offset::{Disc, hull};
use crate::part::sizes::{grain, round_up};
use crate::part::{Hole, Part, Purpose, Sizes};
use crate::units::Units;

/// At the first pivot, and along a slot or else towards the second pivot.
pub(super) fn axes(holes: &[Hole]) -> Pose {
    let origin = holes.first().map_or(Point::ORIGIN, |hole| hole.centre);
    let slot = holes.iter().find_map(Hole::slot_ends).map(|[from, to]| to - from);
    let along = slot.or(holes.get(1).map(|hole| hole.centre - origin)).unwrap_or(Vec2::new(1.0, 0.0));
    Pose { origin, axis: along.normalize() * if along.x < 0.0 { -1.0 } else { 1.0 } }
}

/// The base round these holes. Its mounting holes stand beyond the ends of `spanned`, a box in its own axes.
pub(super) fn base(
    name: &str,
    mut holes: Vec<Hole>,
    spanned: Option<Rect>,
    sizes: &Sizes,
    units: Units,
) -> Part {
    let axes = axes(&holes);
    let (radius, step) = (sizes.width / 2.0, grain(sizes.width, units));
    // Each boss is inside the outline, and the rows of mounting holes are above and below every centre.
    let between_holes = |disc: Disc| {
        let (at, across) = (axes.local(disc.centre), disc.radius.max(2.2 * radius) - radius);
        Rect::from_points(at, at).inflate(disc.radius + radius, across)
    };
    let needed = holes.iter().flat_map(|hole| sizes.bosses(hole, units)).map(between_holes);
    let needed = needed.reduce(|all, next| all.union(next)).unwrap_or_default();
    let long = spanned.map_or(needed, |spanned| spanned.inflate(radius, 0.0).union(needed));
    let outward = |from: f64, to: f64| [-round_up(-from, step), round_up(to, step)];
    let ([left, right], [low, high]) = (outward(long.x0, long.x1), outward(needed.y0, needed.y1));
    let corners = [(left, low), (right, low), (right, high), (left, high)].map(|at| axes.place(at.into()));
    holes.extend(corners.map(|at| Hole::round(Purpose::Mounting, at, sizes.hole, "")));
    Part::new(name, hull(&corners.map(|centre| Disc { centre, radius }), 0.0), holes, sizes)
}
