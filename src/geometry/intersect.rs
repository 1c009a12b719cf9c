//! Where lines and circles meet. Each gives `None` where they do not.

use kurbo::{Point, Vec2};

use super::turn;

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
    let square = (radius - foot.distance(centre)) * (radius + foot.distance(centre));
    let half_chord = (square >= -TOUCHING * radius * radius).then(|| square.max(0.0).sqrt())?;
    Some([foot - along * half_chord, foot + along * half_chord])
}

/// Closes two links over a diagonal, given the squares of their lengths: the first as a vector, to the left of the
/// diagonal for a positive `side`, and the square of its height in diagonals.
///
/// That square is negative where the links cannot meet. The first is then left in line with the diagonal.
#[inline(always)]
pub(crate) fn close_dyad(diagonal: Vec2, [first, second]: [f64; 2], side: f64) -> (Vec2, f64) {
    let inverse = diagonal.hypot2().recip();
    let along = 0.5 + 0.5 * (first - second) * inverse;
    let height = first * inverse - along * along;
    let shape = match height >= 0.0 {
        true => Vec2::new(along, height.sqrt().copysign(side)),
        // On a short diagonal, `along` magnifies the least overshoot.
        false => Vec2::new((first * inverse).sqrt().copysign(along), 0.0),
    };
    (turn(diagonal, shape), height)
}

/// The cosine of the angle between two sides of a triangle, given the square of the third.
pub(crate) fn cosine_rule(one: f64, other: f64, opposite_squared: f64) -> f64 {
    (one * one + other * other - opposite_squared) / (2.0 * one * other)
}

/// The point to the left of the line from the first centre to the second, then the one to its right.
pub(crate) fn circle_circle(
    first: Point,
    radius: f64,
    second: Point,
    other_radius: f64,
) -> Option<[Point; 2]> {
    let (diagonal, squares) = (second - first, [radius * radius, other_radius * other_radius]);
    let [(left, height), (right, _)] = [1.0, -1.0].map(|side| close_dyad(diagonal, squares, side));
    (height * diagonal.hypot2() >= -TOUCHING * squares[0]).then_some([first + left, first + right])
}

/// The centre of the circle through three points.
pub(crate) fn circumcentre(a: Point, b: Point, c: Point) -> Option<Point> {
    line_line(a.midpoint(b), (b - a).turn_90(), b.midpoint(c), (c - b).turn_90())
}
