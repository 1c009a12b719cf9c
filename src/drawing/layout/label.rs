//! The places that the name of a point or a curve may take.

use std::f64::consts::{FRAC_PI_4, TAU};

use kurbo::{Point, Vec2};

use super::clip;
use super::grid::{LINE, Tariff, chords, steps};
use super::placer::{Candidate, Placer};
use crate::drawing::sketch::Note;
use crate::drawing::{Anchor, Text};
use crate::geometry::{Contour, polygon};

/// Farther from its subject than this, a label needs a leader.
const BESIDE: f64 = 4.5;
const LEADER: f64 = 6.0;

pub(super) fn at_point(placer: &mut Placer, note: &Note, centre: Point, radius: f64) {
    let (text, width) = note.lettered().measured();
    for gap in [1.4, 2.1, 3.0, 4.2, 6.5, 9.0, 12.0, 16.0, 21.0, 28.0, 36.0] {
        let ways = if gap < 9.0 { 16 } else { 32 };
        for step in 0..ways {
            let way = Vec2::from_angle(FRAC_PI_4 + TAU * f64::from(step) / f64::from(ways));
            let at = centre + way * (radius - 0.6).max(0.0);
            // Above and to the right is where a reader looks first.
            let cost = 1.5 * gap + 0.4 * (1.0 - way.y) + 0.2 * (1.0 - way.x);
            if !placer.affords(cost) {
                continue;
            }
            let mut candidate = Candidate::text(beside(&text, width, at, way, gap), width);
            let doubt = if gap > BESIDE {
                candidate.lines.push(Contour::line(at + way * 1.3, at + way * (gap - 0.7)));
                LEADER
            } else {
                let corners = candidate.text.corners_for(width, 0.0);
                let rival = |other: &&Point| {
                    other.distance(centre) > 0.5 && polygon::edge_distance(&corners, **other) < gap + 1.0
                };
                12.0 * placer.labelled.iter().filter(rival).count() as f64
            };
            placer.offer(cost + doubt, || candidate);
        }
    }
}

pub(super) fn along_curve(placer: &mut Placer, note: &Note, curve: &Contour) {
    const STATIONS: usize = 40;
    let (text, width) = note.lettered().measured();
    let visible: Vec<(Point, Point)> = clip(curve, placer.window).iter().flat_map(chords).collect();
    let pitch = visible.iter().map(|(from, to)| from.distance(*to)).sum::<f64>() / STATIONS as f64;
    let fine = visible.iter().filter(|(from, to)| from != to).flat_map(|&(from, to)| {
        steps(from, to, pitch / 2.0).skip(1).map(move |at| (at, (to - from).normalize()))
    });
    let mut stations: Vec<(Point, Vec2)> = fine.collect();
    stations.dedup_by(|next, kept| next.0.distance(kept.0) < 0.9 * pitch);
    let straight = matches!(curve.vertices[..], [first, _] if first.bulge == 0.0);
    // Where another line runs with this one, a name could be either's.
    let shared = |&(at, tangent): &(Point, Vec2)| {
        let sides = [-2.2, -1.7, -1.2, -0.8, 0.8, 1.2, 1.7, 2.2]
            .map(|side| placer.grid.at(at + tangent.turn_90() * side));
        if sides.iter().any(|bits| bits & LINE != 0) { 10.0 } else { 0.0 }
    };
    let doubts: Vec<f64> = stations.iter().map(shared).collect();
    for gap in [1.2, 1.7, 6.5, 10.0, 15.0, 21.0, 28.0, 36.0] {
        for (index, &(at, tangent)) in stations.iter().enumerate() {
            let off_centre = ((index as f64 + 0.5) / stations.len() as f64 - 0.5).abs();
            for way in [tangent.turn_90(), -tangent.turn_90()] {
                let cost = if gap > BESIDE { 0.6 * gap } else { gap }
                    + doubts[index]
                    + 4.0 * off_centre
                    + 0.3 * (1.0 - way.y);
                if gap > BESIDE {
                    placer.offer(cost + LEADER, || Candidate {
                        lines: vec![Contour::line(at + way * 0.8, at + way * (gap - 0.7))],
                        arrows: vec![(at, -way)],
                        ..Candidate::text(beside(&text, width, at, way, gap), width)
                    });
                    continue;
                }
                if straight && width > 8.0 {
                    offer_unmistakable(placer, cost, parallel(&text, at, way, gap), width, way);
                }
                // Level text beside a slanting line is near it only at one corner.
                let cost = cost + 0.5 + 0.25 * width * way.x.abs() + if straight { 0.0 } else { 0.1 * width };
                offer_unmistakable(placer, cost, beside(&text, width, at, way, gap), width, way);
            }
        }
    }
}

/// Offers a curve's name at a higher price where it would be as near to some other line.
fn offer_unmistakable(placer: &mut Placer, cost: f64, text: Text, width: f64, away: Vec2) {
    const NEIGHBOUR: Tariff = Tariff::new([1.2, 0.1, 1.2, 0.0, 0.0, 1.2]);
    const REACH: f64 = 2.2;
    if placer.affords(cost) {
        let around = text.corners_for(width, REACH).map(|corner| corner + away * (0.9 * REACH));
        placer.offer(cost + placer.grid.area_cost(around, &NEIGHBOUR).min(12.0), || {
            Candidate::text(text, width)
        });
    }
}

/// Level text whose nearest edge or corner is `gap` from a point, in the direction `way`.
pub(super) fn beside(text: &Text, width: f64, at: Point, way: Vec2, gap: f64) -> Text {
    let side = |lean: f64| (2.6 * lean).clamp(-1.0, 1.0);
    let depth = text.descent();
    let centre = at + way * gap + Vec2::new(side(way.x) * width, side(way.y) * (text.height + depth)) / 2.0;
    let at = centre - Vec2::new(0.0, (text.height - depth) / 2.0);
    Text { at, anchor: Anchor::Middle, ..text.clone() }
}

/// Text that runs along a line, `gap` from it on the side `way`, and reads from the bottom or the right.
pub(super) fn parallel(text: &Text, at: Point, way: Vec2, gap: f64) -> Text {
    let along = readable(way.turn_90());
    let lift = if along.turn_90().dot(way) > 0.0 { gap + text.descent() } else { gap + text.height };
    Text { at: at + way * lift, anchor: Anchor::Middle, angle: along.atan2(), ..text.clone() }
}

/// Of a direction and its opposite, the one in which text is not upside down.
pub(super) fn readable(along: Vec2) -> Vec2 {
    if along.x + 0.02 * along.y > 0.0 { along } else { -along }
}
