//! Burmester's theory (1888): the curves of dyads through four positions, and the dyads through five.
//!
//! A dyad from G = (u, v) to W = (x, y) keeps its length in a position if one equation holds, which is linear in
//! x, y, u, v, G·W, W×G and 1. Lengths are in spans, from the centre of the positions.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};
use nalgebra::{Matrix3, SVector, Vector3};

use super::positions::{COINCIDENT, Dyad, End, Positions};
use crate::geometry::{Pose, zero_set};
use crate::numeric::search::{distinct, least_squares};
use crate::numeric::{orthonormalise, roots};

type Equation = SVector<f64, 7>;

fn equation(positions: &Positions, movement: Pose) -> Equation {
    let shift = (movement.place(positions.centre) - positions.centre) / positions.span;
    let Vec2 { x: cos, y: sin } = movement.axis;
    let (along, across) = (movement.axis.dot(shift), movement.axis.cross(shift));
    Equation::from([along, across, -shift.x, -shift.y, 1.0 - cos, -sin, shift.hypot2() / 2.0])
}

/// The equations that each add a condition, made orthonormal. Equation 0 is that of the second position.
fn conditions(positions: &Positions) -> Vec<(usize, Vec<f64>)> {
    const DEPENDENT: f64 = 1e-8;
    let rows =
        positions.moves[1..].iter().map(|&each| equation(positions, each).normalize().as_slice().to_vec());
    orthonormalise(rows, DEPENDENT)
}

/// The positions without those that every dyad through the others meets anyway, as in a translation round a circle.
pub(crate) fn independent(positions: &Positions) -> Positions {
    let later = conditions(positions).into_iter().map(|(index, _)| index + 1);
    positions.subset(&later.chain([0]).sorted().collect_vec())
}

/// Zero where a point's four positions lie on a circle: on the circle-point curve for a moving pivot, and on the
/// centre-point curve for a fixed one.
fn concyclic(positions: &Positions, end: End, point: Point) -> f64 {
    let chord = |position| (positions.seen(end, point, position) - point) / positions.span;
    let (a, b, c) = (chord(1), chord(2), chord(3));
    a.hypot2() * b.cross(c) + b.hypot2() * c.cross(a) + c.hypot2() * a.cross(b)
}

/// Every branch of the curve of four positions within a window.
pub(crate) fn curve(positions: &Positions, end: End, window: Rect, cells: usize) -> Vec<Vec<Point>> {
    zero_set(|point| concyclic(positions, end, point), window, cells)
}

fn gradient(positions: &Positions, end: End, point: Point) -> Vec2 {
    let nudge = 1e-5 * positions.span;
    let slope =
        |along: Vec2| concyclic(positions, end, point + along) - concyclic(positions, end, point - along);
    Vec2::new(slope(Vec2::new(nudge, 0.0)), slope(Vec2::new(0.0, nudge))) / (2.0 * nudge)
}

/// The point of the curve that Newton's method reaches from one that has moved `along` it from `point`.
pub(crate) fn slide(positions: &Positions, end: End, point: Point, along: f64) -> Option<Point> {
    let mut point = point + gradient(positions, end, point).normalize().turn_90() * along;
    for _ in 0..20 {
        let uphill = gradient(positions, end, point);
        let step = uphill * (concyclic(positions, end, point) / uphill.hypot2());
        point -= step;
        if step.length() < 1e-10 * positions.span {
            return Some(point);
        }
    }
    None
}

/// Every real dyad through five independent positions, shortest first.
///
/// The four equations leave a projective plane of solutions, in which G·W and W×G each give a conic.
pub(crate) fn dyads(positions: &Positions) -> Vec<Dyad> {
    // Short axes are taken only after the conditions, and so span what those leave free.
    let axes = (0..7).map(|axis| Equation::ith(axis, 0.5).as_slice().to_vec());
    let basis = orthonormalise(conditions(positions).into_iter().map(|(_, row)| row).chain(axes), 0.01);
    let [x, y, u, v, dot, cross, one] =
        std::array::from_fn(|unknown| Vector3::from_fn(|free, _| basis[4 + free].1[unknown]));
    let product = |a: Vector3<f64>, b: Vector3<f64>| a * b.transpose() + b * a.transpose();
    let first = product(u, x) + product(v, y) - product(dot, one);
    let second = product(x, v) - product(y, u) - product(cross, one);
    let polished = |meeting: Vector3<f64>| {
        polish(positions, [x, y, u, v].map(|unknown| unknown.dot(&meeting) / one.dot(&meeting)))
    };
    let mut found: Vec<Dyad> = conic_conic(first, second).into_iter().filter_map(polished).collect();
    found.sort_by(|a, b| a.length().total_cmp(&b.length()));
    let near = |a: Point, b: Point| a.distance(b) < COINCIDENT * positions.span;
    distinct(found, 4, |a, b| near(a.moving, b.moving) && near(a.fixed, b.fixed))
}

/// The real points of two conics. Some member of their pencil is a pair of lines, which carry them all.
fn conic_conic(first: Matrix3<f64>, second: Matrix3<f64>) -> Vec<Vector3<f64>> {
    let member = |angle: f64| first * angle.cos() + second * angle.sin();
    let lines = |angle: f64| {
        let eigen = member(angle).try_symmetric_eigen(f64::EPSILON, 100)?;
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
        let [low, middle, high] = order.map(|index| eigen.eigenvalues[index]);
        let [falling, vertex, rising] = order.map(|index| eigen.eigenvectors.column(index).into_owned());
        let along = [1.0, -1.0].map(|side| falling * high.sqrt() + rising * (side * (-low).sqrt()));
        let separation = high.min(-low);
        (separation > middle.abs()).then_some((separation, angle, vertex, along))
    };
    // The determinant changes sign over half a turn; the overlap catches a zero at its ends.
    let pairs = roots(|angle| member(angle).determinant(), -0.1, PI, 48).into_iter().filter_map(lines);
    let Some((_, angle, vertex, along)) = pairs.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Vec::new() };
    let other = member(angle + PI / 2.0);
    let cut = |along: Vector3<f64>| {
        let [a, b, c] = [(vertex, vertex), (vertex, along), (along, along)].map(|(p, q)| p.dot(&(other * q)));
        // A near miss is passed on as a double point, for the polish to judge.
        let q = -b - (b * b - a * c).max(0.0).sqrt().copysign(b);
        [vertex * q + along * a, vertex * c + along * q]
    };
    along.into_iter().flat_map(cut).collect()
}

/// Brings an estimate of x, y, u and v to rounding error; `None` if it is no dyad, or a slider in disguise.
fn polish(positions: &Positions, estimate: [f64; 4]) -> Option<Dyad> {
    const INFINITE: f64 = 1e7;
    const EXACT: f64 = 1e-10;
    let equations: Vec<Equation> =
        positions.moves[1..].iter().map(|&each| equation(positions, each)).collect();
    let misses = |&[x, y, u, v]: &[f64; 4]| {
        let terms = Equation::from([x, y, u, v, u * x + v * y, x * v - y * u, 1.0]);
        Some(equations.iter().map(|each| each.dot(&terms)).collect())
    };
    let [x, y, u, v] = least_squares(misses, estimate, 12)?.at;
    let place = |x, y| positions.centre + Vec2::new(x, y) * positions.span;
    let dyad = Dyad { moving: place(x, y), fixed: place(u, v) };
    let (length, span) = (dyad.length(), positions.span);
    let is_link = length > COINCIDENT * span && length < INFINITE * span;
    (is_link && positions.stretch(dyad).1 <= EXACT * length.max(span)).then_some(dyad)
}
