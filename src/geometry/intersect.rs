//! Where lines and circles meet. Each gives `None` where they do not.

use kurbo::{Point, Vec2};

/// Directions whose sine is smaller than this count as parallel.
const PARALLEL: f64 = 1e-12;
/// A miss of this share of the squared radius is rounding, and counts as touching.
const TOUCHING: f64 = 1e-12;

pub(crate) fn line_line(first: Point, along_first: Vec2, second: Point, along_second: Vec2) -> Option<Point> {
    let sine = along_first.cross(along_second);
    (sine.abs() > PARALLEL * along_first.hypot() * along_second.hypot())
        .then(|| first + along_first * ((second - first).cross(along_second) / sine))
}

/// The two points in their order along the line.
pub(crate) fn line_circle(through: Point, along: Vec2, centre: Point, radius: f64) -> Option<[Point; 2]> {
    let along = along.normalize();
    let foot = through + along * along.dot(centre - through);
    let half_chord = leg(radius, foot.distance(centre))?;
    Some([foot - along * half_chord, foot + along * half_chord])
}

/// The point to the left of the line from the first centre to the second, then the one to its right.
pub(crate) fn circle_circle(
    first: Point,
    radius: f64,
    second: Point,
    second_radius: f64,
) -> Option<[Point; 2]> {
    let apart = first.distance(second);
    let along = (second - first) / apart;
    let to_foot = (apart * apart + radius * radius - second_radius * second_radius) / (2.0 * apart);
    let across = along.turn_90() * leg(radius, to_foot)?;
    Some([first + along * to_foot + across, first + along * to_foot - across])
}

/// The centre of the circle through three points.
pub(crate) fn circumcentre(a: Point, b: Point, c: Point) -> Option<Point> {
    line_line(a.midpoint(b), (b - a).turn_90(), b.midpoint(c), (c - b).turn_90())
}

fn leg(hypotenuse: f64, other: f64) -> Option<f64> {
    let square = (hypotenuse - other) * (hypotenuse + other);
    (square >= -TOUCHING * hypotenuse * hypotenuse).then(|| square.max(0.0).sqrt())
}
