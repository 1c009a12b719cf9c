//! Simple polygons, given by their corners in order.

use itertools::Itertools;
use kurbo::Point;

use super::span::Span;

pub(crate) fn edges(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone + '_ {
    (0..corners.len()).map(|index| (corners[index], *corners.get(index + 1).unwrap_or(&corners[0])))
}

/// The x of each place where the edges cross a level line.
pub(crate) fn crossings(corners: &[Point], y: f64) -> impl Iterator<Item = f64> + '_ {
    edges(corners)
        .filter(move |(a, b)| (a.y > y) != (b.y > y))
        .map(move |(a, b)| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y))
}

/// The stretches of a level line that lie inside, from left to right.
pub(crate) fn inside_at(corners: &[Point], y: f64) -> Vec<(f64, f64)> {
    crossings(corners, y).sorted_by(f64::total_cmp).tuples().collect()
}

pub(crate) fn contains(corners: &[Point], point: Point) -> bool {
    crossings(corners, point.y).filter(|x| point.x < *x).count() % 2 == 1
}

/// Whether two segments cross; touching does not count.
pub(crate) fn segments_cross((a, b): (Point, Point), (c, d): (Point, Point)) -> bool {
    (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0 && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
}

/// How far a point is from the nearest edge, inside or out.
pub(crate) fn edge_distance(corners: &[Point], point: Point) -> f64 {
    edges(corners).map(|(a, b)| Span::line(a, b).distance(point)).fold(f64::INFINITY, f64::min)
}

/// The gap between two polygons; 0 where they overlap. Two corners make a segment, and one a point.
pub(crate) fn gap(first: &[Point], second: &[Point]) -> f64 {
    let holds =
        |outer: &[Point], inner: &[Point]| inner.first().is_some_and(|&corner| contains(outer, corner));
    let crossing = edges(first).any(|edge| edges(second).any(|other| segments_cross(edge, other)));
    if crossing || holds(first, second) || holds(second, first) {
        return 0.0;
    }
    let nearest = |from: &[Point], to: &[Point]| {
        from.iter().map(|&corner| edge_distance(to, corner)).fold(f64::INFINITY, f64::min)
    };
    nearest(first, second).min(nearest(second, first))
}

/// The convex hull, counter-clockwise, by Andrew's monotone chain. Collinear points give the two ends.
pub(crate) fn convex_hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    sorted.dedup();
    if sorted.len() < 3 {
        return sorted;
    }
    let half = |order: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &next in order {
            while matches!(chain[..], [.., a, b] if (b - a).cross(next - b) <= 0.0) {
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        chain
    };
    [half(&mut sorted.iter()), half(&mut sorted.iter().rev())].concat()
}
