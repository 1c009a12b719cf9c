//! The places that the name of a point or a curve may take.

use std::f64::consts::{FRAC_PI_4, TAU};

use kurbo::{Point, Vec2};

use super::clip::clip;
use super::grid::{LINE, Tariff, chords, steps};
use super::placer::{Placer, Strokes};
use crate::geometry::{Contour, Pose, polygon};

/// Farther from its subject than this, a label needs a leader.
const BESIDE: f64 = 4.5;
/// The price of needing one.
const LEADER: f64 = 6.0;

pub(crate) fn at_point(placer: &mut Placer, centre: Point, radius: f64, wanted: Option<Vec2>) {
    const WAYS: u8 = 24;
    let ways: Vec<Vec2> =
        (0..WAYS).map(|step| Vec2::from_angle(FRAC_PI_4 + TAU * f64::from(step) / f64::from(WAYS))).collect();
    for gap in [1.4, 2.1, 3.0, 4.2, 6.5, 9.0, 12.0, 16.0, 21.0, 28.0, 36.0] {
        if !placer.affords(1.5 * gap) {
            break;
        }
        for &way in &ways {
            // Above and to the right is where a reader looks first.
            let aside = wanted
                .map_or(0.4 * (1.0 - way.y) + 0.2 * (1.0 - way.x), |wanted| 14.0 * (way - wanted).length());
            let cost = 1.5 * gap + aside;
            let at = centre + way * (radius - 0.6).max(0.0);
            let spot = placer.label.beside(at, way, gap);
            if gap > BESIDE {
                let leader = (at + way * 1.3, at + way * (gap - 0.7));
                let cost = placer.with_line(cost + LEADER, leader);
                placer.offer(cost, spot, || Strokes::line(leader));
            } else if placer.affords(cost) {
                let corners = placer.label.corners(spot, 0.0);
                let near =
                    |other: &&Point| (0.5..placer.label.width + 12.0).contains(&(**other - centre).length());
                let rivals = placer
                    .labelled
                    .iter()
                    .filter(near)
                    .filter(|other| polygon::edge_distance(&corners, **other) < gap + 1.0);
                placer.offer(cost + 12.0 * rivals.count() as f64, spot, Strokes::default);
            }
        }
    }
}

pub(crate) fn along_curve(placer: &mut Placer, curve: &Contour) {
    let stations = stations(curve, placer);
    let straight = matches!(curve.vertices[..], [first, _] if first.bulge == 0.0);
    let width = placer.label.width;
    for gap in [1.2, 1.7, 6.5, 10.0, 15.0, 21.0, 28.0, 36.0] {
        let least = if gap > BESIDE { 0.6 * gap + LEADER } else { gap };
        for &(at, normal, cost) in &stations {
            if !placer.affords(cost + least) {
                break;
            }
            for way in [normal, -normal] {
                let (level, cost) = (placer.label.beside(at, way, gap), cost + 0.3 * (1.0 - way.y));
                if gap > BESIDE {
                    let leader = (at + way * 0.8, at + way * (gap - 0.7));
                    let cost = placer.with_line(cost + least, leader);
                    placer
                        .offer(cost, level, || Strokes { arrows: vec![(at, -way)], ..Strokes::line(leader) });
                    continue;
                }
                if straight && width > 8.0 {
                    offer_unmistakable(placer, cost + gap, placer.label.parallel(at, way, gap), way);
                }
                // Level text beside a slanting or bending line is near it only at one place.
                let adrift = width * (0.25 * way.x.abs() + if straight { 0.0 } else { 0.1 });
                offer_unmistakable(placer, cost + gap + 0.5 + adrift, level, way);
            }
        }
    }
}

/// Points along the visible part of a curve, with their normals and prices, the cheapest first.
fn stations(curve: &Contour, placer: &Placer) -> Vec<(Point, Vec2, f64)> {
    const COUNT: f64 = 32.0;
    let visible: Vec<(Point, Point)> = clip(curve, placer.window).iter().flat_map(chords).collect();
    let pitch = visible.iter().map(|(from, to)| from.distance(*to)).sum::<f64>() / COUNT;
    let fine = visible.iter().filter(|(from, to)| from != to).flat_map(|&(from, to)| {
        let normal = (to - from).normalize().turn_90();
        steps(from, to, pitch / 2.0).skip(1).map(move |at| (at, normal, 0.0))
    });
    let mut stations: Vec<(Point, Vec2, f64)> = fine.collect();
    stations.dedup_by(|next, kept| (next.0 - kept.0).length() < 0.9 * pitch);
    let count = stations.len() as f64;
    for (index, (at, normal, cost)) in stations.iter_mut().enumerate() {
        // Where another line runs with this one, a name could be either's.
        let sides = [-2.2, -1.7, -1.2, -0.8, 0.8, 1.2, 1.7, 2.2];
        let shared = sides.iter().any(|side| placer.grid.at(*at + *normal * *side) & LINE != 0);
        *cost = 4.0 * ((index as f64 + 0.5) / count - 0.5).abs() + if shared { 10.0 } else { 0.0 };
    }
    stations.sort_by(|a, b| a.2.total_cmp(&b.2));
    stations
}

/// Offers a curve's name at a higher price where it would be as near to some other line.
fn offer_unmistakable(placer: &mut Placer, cost: f64, spot: Pose, away: Vec2) {
    const NEIGHBOUR: Tariff = Tariff::new([1.2, 0.1, 1.2, 0.0, 0.0, 1.2]);
    const REACH: f64 = 2.2;
    const MOST: f64 = 12.0;
    if placer.affords(cost) {
        let around = placer.label.corners(spot, REACH).map(|corner| corner + away * (0.9 * REACH));
        placer.offer(
            cost + placer.grid.area_cost(around, &NEIGHBOUR, MOST).min(MOST),
            spot,
            Strokes::default,
        );
    }
}
