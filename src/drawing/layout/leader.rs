//! The places that a radius, a diameter or a note on a leader may take.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::label::{parallel, readable};
use super::placer::{Candidate, Placer};
use crate::drawing::sketch::Note;
use crate::drawing::{Anchor, Dimension, Measured, Text};
use crate::geometry::{Arc, Contour};

const LENGTHS: [f64; 10] = [5.0, 7.5, 10.0, 13.0, 17.0, 22.0, 28.0, 36.0, 46.0, 60.0];

pub(super) fn callout(placer: &mut Placer, note: &Note, points: &[Point]) {
    const MOST_TRIED: usize = 12;
    let (text, width) = note.lettered().measured();
    for length in LENGTHS {
        for &tip in points.iter().step_by(points.len().div_ceil(MOST_TRIED)) {
            for step in (0..24).filter(|step| step % 6 != 0) {
                let way = Vec2::from_angle(TAU * f64::from(step) / 24.0);
                placer.offer(oddness(way, length), || leader(&text, width, tip, way, length));
            }
        }
    }
}

pub(super) fn round(placer: &mut Placer, note: &Note, arc: Arc, diameter: bool) {
    let (text, width) = note.lettered().measured();
    let Arc { centre, radius, .. } = arc;
    let count = (24.0 * arc.sweep.abs() / TAU).round().max(6.0);
    let ways: Vec<Vec2> = (0..count as u32)
        .map(|step| Vec2::from_angle(arc.start + arc.sweep * (f64::from(step) + 0.5) / count))
        .collect();
    let measured = |on: Point| {
        Some(if diameter { Measured::Diameter { centre, on } } else { Measured::Radius { centre, on } })
    };
    if radius > width + 2.0 * Dimension::ARROW_LENGTH {
        for (&way, shift) in ways.iter().flat_map(|way| [(way, 0.5), (way, 0.8)]) {
            let on = centre + way * radius;
            let diameter = diameter && arc.covers((-way).atan2());
            let from = if diameter { centre - way * radius } else { centre };
            let middle = centre + way * (width / 2.0 + shift * (radius - width - Dimension::ARROW_LENGTH));
            placer.offer(oddness(way, 0.0) + 6.0 * (shift - 0.5), || Candidate {
                lines: vec![Contour::line(from, on)],
                arrows: [(on, way), (from, -way)].into_iter().take(1 + usize::from(diameter)).collect(),
                measured: measured(on),
                ..Candidate::text(
                    parallel(&text, middle, readable(way).turn_90(), Dimension::TEXT_GAP),
                    width,
                )
            });
        }
    }
    for length in LENGTHS {
        for &way in &ways {
            let on = centre + way * radius;
            placer.offer(oddness(way, length), || Candidate {
                measured: measured(on),
                ..leader(&text, width, on, way, length)
            });
        }
    }
}

/// A leader is best short and near 45°, where it cannot be taken for an edge or a centre line.
fn oddness(way: Vec2, length: f64) -> f64 {
    0.6 * length + 7.0 * (1.0 - 2.0 * (way.x * way.y).abs()).powi(2) + 0.4 * (1.0 - way.y)
}

/// An arrow at `tip`, a slanting line, and a level shoulder that the text stands on.
fn leader(text: &Text, width: f64, tip: Point, way: Vec2, length: f64) -> Candidate {
    let elbow = tip + way * length;
    let shoulder = Vec2::new((width + 1.6).copysign(way.x), 0.0);
    let at = elbow + shoulder / 2.0 + Vec2::new(0.0, Dimension::TEXT_GAP);
    Candidate {
        lines: vec![Contour::polyline([tip + way * 0.8, elbow, elbow + shoulder])],
        arrows: vec![(tip, -way)],
        ..Candidate::text(Text { at, anchor: Anchor::Middle, ..text.clone() }, width)
    }
}
