//! Places a chain's joints so that its links are of like size, and cross as little as can be found.

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::geometry::polygon::{contains, convex_hull, edges, segments_cross};
use crate::geometry::{Pose, Span, bounds};

const TRIES: usize = 40;
const SWEEPS: usize = 25;
const MOVES: usize = 2500;

/// `links` lists the joints of each link. A binary link comes out about 1 long, and the first link level.
pub(crate) fn place(links: &[Vec<usize>], joints: usize) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut best = (f64::INFINITY, Vec::new());
    for attempt in 0..TRIES {
        // Uneven lengths let a loop fit inside another.
        let spread = 1.5 * attempt as f64 / TRIES as f64;
        let sizes: Vec<f64> = links.iter().map(|_| 1.0 + spread * rng.f64().powi(3)).collect();
        let start = (0..joints).map(|_| Point::new(3.0 * rng.f64(), 3.0 * rng.f64())).collect();
        let points = relax(start, &distances(links, &sizes, joints));
        let cost = clutter(links, &points);
        if cost < best.0 || best.1.is_empty() {
            best = (cost, points);
        }
    }
    level(&links[0], &untangle(links, best.1, &mut rng))
}

/// Where links still cross, anneals: moves one joint at a time, and keeps to tidier layouts ever more strictly.
fn untangle(links: &[Vec<usize>], mut points: Vec<Point>, rng: &mut fastrand::Rng) -> Vec<Point> {
    if clutter(links, &points) < 1.0 {
        return points;
    }
    let untidiness = |points: &[Point]| clutter(links, points) + unevenness(links, points);
    let mut cost = untidiness(&points);
    let mut best = (cost, points.clone());
    for step in 0..MOVES {
        let (heat, joint) = (1.0 - step as f64 / MOVES as f64, rng.usize(..points.len()));
        let was = points[joint];
        points[joint] += Vec2::from_angle(TAU * rng.f64()) * (0.3 + 3.0 * heat) * rng.f64();
        let now = untidiness(&points);
        if now < cost - 0.3 * heat * heat * rng.f64().ln() {
            cost = now;
        } else {
            points[joint] = was;
        }
        if cost < best.0 {
            best = (cost, points.clone());
        }
    }
    best.1
}

/// How far the links' sides are from unit length.
fn unevenness(links: &[Vec<usize>], points: &[Point]) -> f64 {
    let of_link = |link: &Vec<usize>| {
        let sides =
            link.iter().enumerate().flat_map(|(index, &a)| link[..index].iter().map(move |&b| (a, b)));
        sides.map(|(a, b)| points[a].distance(points[b]).ln().powi(2)).sum::<f64>()
    };
    0.25 * links.iter().map(of_link).sum::<f64>()
}

/// The shortest way through the links between each two joints.
fn distances(links: &[Vec<usize>], sizes: &[f64], joints: usize) -> Vec<Vec<f64>> {
    let mut apart = vec![vec![f64::INFINITY; joints]; joints];
    for (link, &size) in links.iter().zip(sizes) {
        for (&one, &other) in link.iter().cartesian_product(link) {
            apart[one][other] = if one == other { 0.0 } else { size };
        }
    }
    for (via, one, other) in itertools::iproduct!(0..joints, 0..joints, 0..joints) {
        apart[one][other] = apart[one][other].min(apart[one][via] + apart[via][other]);
    }
    apart
}

/// Stress majorisation: each joint goes to the weighted mean of where the others would have it.
fn relax(mut points: Vec<Point>, apart: &[Vec<f64>]) -> Vec<Point> {
    for (_, (joint, wanted)) in (0..SWEEPS).cartesian_product(apart.iter().enumerate()) {
        let (mut sum, mut weights) = (Vec2::ZERO, 0.0);
        for (other, &distance) in points.iter().zip(wanted).filter(|(_, distance)| **distance > 0.0) {
            let (weight, away) = (distance.powi(-2), points[joint] - *other);
            sum += (other.to_vec2() + away * (distance / away.hypot().max(1e-9))) * weight;
            weights += weight;
        }
        points[joint] = (sum / weights).to_point();
    }
    points
}

/// Counts crossings and buried joints, and adds a little for joints that come near an edge.
fn clutter(links: &[Vec<usize>], points: &[Point]) -> f64 {
    let hull = |link: &Vec<usize>| convex_hull(&link.iter().map(|&joint| points[joint]).collect_vec());
    let hulls = links.iter().map(hull).collect_vec();
    let sides = hulls.iter().flat_map(|hull| edges(hull).take(if hull.len() == 2 { 1 } else { hull.len() }));
    let sides = sides.collect_vec();
    let crossings = sides.iter().array_combinations().filter(|&[&one, &other]| segments_cross(other, one));
    let buried =
        |point: &Point| hulls.iter().filter(|hull| !hull.contains(point) && contains(hull, *point)).count();
    let size = bounds(points.iter().copied()).map_or(1.0, |all| all.size().max_side());
    let crowding = |&point: &Point| {
        let others = sides.iter().filter(|side| side.0 != point && side.1 != point);
        let gap = others.map(|&(a, b)| Span::line(a, b).distance(point)).fold(f64::INFINITY, f64::min);
        (0.04 * size / gap).powi(2)
    };
    (crossings.count() + 3 * points.iter().map(buried).sum::<usize>()) as f64
        + points.iter().map(crowding).sum::<f64>()
}

/// Turned so that an outer side of a link is level, with the rest above it.
fn level(link: &[usize], points: &[Point]) -> Vec<Point> {
    let sides = link.iter().cartesian_product(link).filter(|(a, b)| a != b);
    let axes = sides.map(|(&a, &b)| Pose::through(points[a], points[b]));
    let height = |axes: &Pose| points.iter().map(|&point| axes.local(point).y).sum::<f64>();
    let axes = axes.max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(Pose::IDENTITY);
    points.iter().map(|&point| axes.local(point)).collect()
}
