//! The places that the dimension of an angle may take.

use kurbo::Vec2;

use super::label::{beside, parallel};
use super::linear::TAIL;
use super::placer::{Candidate, Placer};
use crate::drawing::sketch::Note;
use crate::drawing::{Dimension, Measured, Text};
use crate::geometry::{Arc, Contour};

/// `legs` spans the angle counter-clockwise, and its radius is how far the legs are already drawn.
pub(super) fn angle(placer: &mut Placer, note: &Note, legs: Arc) {
    const SMALLEST: f64 = 7.0;
    let (text, width) = note.lettered().measured();
    // Best where the arc is long enough for its text, or at least its arrows, and still between the legs.
    let roomy = (width.min(16.0) + 4.0) / legs.sweep;
    let usual = roomy.max(0.35 * legs.radius).clamp(14.0, (0.85 * legs.radius).max(14.0));
    let ideal = if note.far_out { (legs.radius - 1.5).max(SMALLEST) } else { usual };
    let largest = (legs.radius + 40.0).min(ideal + 200.0);
    let steps = (-40..=80).map(|step: i8| ideal + 2.5 * f64::from(step));
    let mut radii: Vec<f64> = steps.filter(|radius| (SMALLEST..=largest).contains(radius)).collect();
    radii.sort_by(|a, b| (a - ideal).abs().total_cmp(&(b - ideal).abs()));
    for radius in radii {
        let cost = if note.far_out { 1.0 } else { 0.25 } * (radius - ideal).abs()
            + 0.2 * (radius - legs.radius).max(0.0);
        if !placer.affords(cost) {
            continue;
        }
        let arc = Arc { radius, ..legs };
        let direction = |share: f64| arc.start + arc.sweep * share;
        let stations = (0..5).map(|step: u8| direction((f64::from(step) + 0.5) / 5.0));
        let cost = cost + 0.6 * placer.crowding(stations.map(|way| (arc.at(way), Vec2::from_angle(way))));
        let length = radius * arc.sweep;
        for (share, oddness) in [(0.5, 0.0), (0.3, 3.0), (0.7, 3.0), (0.15, 6.0), (0.85, 6.0)] {
            let (at, way) = (arc.at(direction(share)), Vec2::from_angle(direction(share)));
            if 2.0 * share.min(1.0 - share) * length > width {
                placer.offer(cost + oddness, || {
                    candidate(arc, legs, parallel(&text, at, way, Dimension::TEXT_GAP), width)
                });
            }
            placer.offer(cost + oddness + 1.5, || {
                candidate(arc, legs, beside(&text, width, at, way, 1.2), width)
            });
        }
        // Outside the angle, at the end of the arc's tail.
        for (end, onward) in [(direction(1.0) + TAIL / radius, 1.0), (direction(0.0) - TAIL / radius, -1.0)] {
            let way = Vec2::from_angle(end).turn_90() * onward;
            placer.offer(cost + 9.0, || {
                let mut outside = candidate(arc, legs, beside(&text, width, arc.at(end), way, 0.9), width);
                outside.lines.push(Contour::arc(arc.centre, radius, end, -onward * TAIL / radius));
                outside
            });
        }
    }
}

fn candidate(arc: Arc, legs: Arc, text: Text, width: f64) -> Candidate {
    let (start, end) = (arc.start, arc.start + arc.sweep);
    let arrows_inside = arc.radius * arc.sweep >= 2.0 * Dimension::ARROW_LENGTH + 0.5;
    let (tail, heel) = if arrows_inside { (0.0, 1.0) } else { (TAIL / arc.radius, -1.0) };
    let arrow = |tip: f64, inward: f64| {
        (arc.at(tip), arc.at(tip) - arc.at(tip + inward * heel * Dimension::ARROW_LENGTH / arc.radius))
    };
    let extension = |way: f64| {
        let out = |radius: f64| Arc { radius, ..arc }.at(way);
        (out(legs.radius + Dimension::EXTENSION_GAP), out(arc.radius + Dimension::EXTENSION_OVERRUN))
    };
    let reach = Arc { radius: legs.radius.max(1.0).min(arc.radius), ..arc };
    Candidate {
        lines: vec![Contour::arc(arc.centre, arc.radius, start - tail, arc.sweep + 2.0 * tail)],
        extensions: if arc.radius > legs.radius {
            vec![extension(start), extension(end)]
        } else {
            Vec::new()
        },
        arrows: vec![arrow(start, 1.0), arrow(end, -1.0)],
        measured: Some(Measured::Angle {
            vertex: arc.centre,
            from: reach.at(start),
            to: reach.at(end),
            arc: arc.at(start.midpoint(end)),
        }),
        ..Candidate::text(text, width)
    }
}
