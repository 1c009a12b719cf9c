//! The facets of a barrel cam's outside.

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::Point;
use nalgebra::Vector3;

use super::Facet;
use crate::emit::solid::model::Grooved;
use crate::numeric::{spaced, subdivide};

const MOST_STATIONS: usize = 2000;
const MOST_ROWS: f64 = 16.0;

/// Corners that go once round counter-clockwise from one bearing, each with how far round it is.
type Ring = Vec<(f64, Vector3<f64>)>;

/// `rim` has the corners of the end faces, in mm.
pub(super) fn facets(
    Grooved { groove, length, runs }: &Grooved,
    rim: &[Point],
    in_mm: f64,
    tolerance: f64,
) -> Vec<Facet> {
    let (floor, outside, first) = (groove.barrel.floor(), groove.barrel.outside(), runs[0][0]);
    let steps =
        || runs.iter().flat_map(|run| run.windows(2)).flat_map(|ends| groove.steps(ends[0], ends[1])).dedup();
    let flank = |side: f64| -> Vec<Ring> {
        let probe =
            |bearing: f64| Some([floor, outside].map(|cylinder| groove.point(side, bearing, cylinder)));
        let stations = subdivide(steps(), MOST_STATIONS, probe, |[(_, start), (_, middle), (_, end)]| {
            (0..2).map(|at| ((start[at] + end[at]) / 2.0 - middle[at]).norm()).fold(0.0, f64::max) / tolerance
        });
        // A flank is twisted, so that a facet strays from it by a quarter of what its two sides differ.
        let twist = |(_, from): &(f64, [Vector3<f64>; 2]), (_, to): &(f64, [Vector3<f64>; 2])| {
            let [inner, outer] = [0, 1].map(|at| to[at] - from[at]);
            inner.cross(&outer).norm() / outer.norm() / 4.0
        };
        let twist = stations.iter().tuple_windows().map(|(from, to)| twist(from, to)).fold(0.0, f64::max);
        let rows = (twist / tolerance).ceil().clamp(1.0, MOST_ROWS) as usize;
        let ring = |cylinder: f64| {
            let corner = |&(bearing, _): &(f64, _)| {
                (
                    groove.polar(side, bearing, cylinder).x - first,
                    groove.point(side, bearing, cylinder) * in_mm,
                )
            };
            stations[..stations.len() - 1].iter().map(corner).collect()
        };
        spaced(floor, outside, rows).map(ring).collect()
    };
    let end = |z: f64| -> Ring {
        let round = |(index, at): (usize, &Point)| {
            if index == 0 { 0.0 } else { (at.to_vec2().atan2() - first).rem_euclid(TAU) }
        };
        rim.iter()
            .enumerate()
            .map(|corner| (round(corner), Vector3::new(corner.1.x, corner.1.y, z * in_mm)))
            .collect()
    };
    let (lower, upper) = (flank(-1.0), flank(1.0));
    let (down, up) = (lower.len(), upper.len());
    // Up the outside, down one flank, across the floor, up the other and on to the far end.
    let rings = [end(0.0)]
        .into_iter()
        .chain(lower.into_iter().rev())
        .chain(upper)
        .chain([end(*length)])
        .collect_vec();
    let is_on_cylinder = |strip: usize| [0, down, down + up].contains(&strip);
    rings
        .windows(2)
        .enumerate()
        .flat_map(|(index, pair)| strip(&pair[0], &pair[1], is_on_cylinder(index)))
        .collect()
}

/// The ring that lags goes on next: in bearing on a cylinder, and in its count of corners on a flank.
fn strip(foot: &Ring, top: &Ring, is_on_cylinder: bool) -> Vec<Facet> {
    let corner = |ring: &Ring, index: usize| ring[index % ring.len()].1;
    let progress = |ring: &Ring, index: usize| match index < ring.len() {
        true if is_on_cylinder => ring.get(index + 1).map_or(TAU, |next| next.0),
        true => index as f64,
        false => f64::INFINITY,
    };
    let (mut below, mut above, mut facets) = (0, 0, Vec::new());
    while below < foot.len() || above < top.len() {
        if progress(foot, below) <= progress(top, above) {
            facets.push([corner(foot, below), corner(foot, below + 1), corner(top, above)]);
            below += 1;
        } else {
            facets.push([corner(foot, below), corner(top, above + 1), corner(top, above)]);
            above += 1;
        }
    }
    facets
}
