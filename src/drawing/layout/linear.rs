//! The places that the dimension of a distance may take.

use kurbo::{Point, Vec2};

use super::label::readable;
use super::placer::{Candidate, Placer};
use crate::drawing::sketch::Note;
use crate::drawing::{Anchor, Dimension, Measured, Text};
use crate::geometry::{Contour, Pose};

const NEAREST: f64 = 6.0;
const STEP: f64 = 2.0;
/// What it is worth to continue another dimension's line. It makes up for meeting that line's end.
const IN_LINE: f64 = 22.0;
/// How far a dimension line runs on behind an arrowhead that stands outside.
pub(super) const TAIL: f64 = 4.0;

pub(super) fn distance(placer: &mut Placer, note: &Note, from: Point, to: Point, along: Option<Vec2>) {
    let (text, width) = note.lettered().measured();
    // In these axes the dimension line is level and its text upright.
    let axes = Pose { origin: from, axis: readable(along.unwrap_or_else(|| (to - from).normalize())) };
    let far = axes.local(to);
    let (left, right) = (far.x.min(0.0), far.x.max(0.0));
    let arrows_inside = right - left >= 2.0 * Dimension::ARROW_LENGTH + 0.5;
    let overhang = if arrows_inside { 0.0 } else { TAIL };
    let places = text_places(left, right, width, overhang);
    let candidate = |level: f64, middle: f64| {
        let on_line = |x: f64| axes.place(Point::new(x, level));
        let extension = |foot: Point| {
            let side = (level - foot.y).signum();
            let ends =
                [foot.y + side * Dimension::EXTENSION_GAP, level + side * Dimension::EXTENSION_OVERRUN];
            ends.map(|y| axes.place(Point::new(foot.x, y))).into()
        };
        let outward = if arrows_inside { axes.axis } else { -axes.axis };
        let (start, end) =
            ((left - overhang).min(middle - width / 2.0), (right + overhang).max(middle + width / 2.0));
        let at = axes.place(Point::new(middle, level + Dimension::TEXT_GAP));
        let line = on_line(far.x);
        Candidate {
            lines: vec![Contour::line(on_line(start), on_line(end))],
            extensions: vec![extension(Point::ORIGIN), extension(far)],
            arrows: vec![(on_line(left), -outward), (on_line(right), outward)],
            measured: Some(match along {
                Some(_) => Measured::Linear { from, to, line, angle: axes.angle() },
                None => Measured::Aligned { from, to, line },
            }),
            ..Candidate::text(Text { at, anchor: Anchor::Middle, angle: axes.angle(), ..text.clone() }, width)
        }
    };
    let (top, bottom) = (far.y.max(0.0), far.y.min(0.0) - text.height);
    let try_level = |placer: &mut Placer, level: f64, cost: f64| {
        let station = |step: u8| Point::new(left + (right - left) * (f64::from(step) + 0.5) / 7.0, level);
        let crowding = placer.crowding((0..7).map(|step| (axes.place(station(step)), axes.axis.turn_90())));
        for &(middle, oddness) in &places {
            placer.offer(cost + crowding + oddness, || candidate(level, middle));
        }
    };
    // Dimensions that follow on from one another belong in one line.
    let parallel = placer
        .tips
        .iter()
        .filter(|(_, way)| way.cross(axes.axis).abs() < 1e-6)
        .map(|(tip, _)| axes.local(*tip));
    let adjoining: Vec<f64> = parallel
        .filter(|tip| (tip.x - left).abs().min((tip.x - right).abs()) < 1e-3)
        .map(|tip| tip.y)
        .collect();
    for level in adjoining {
        let offset = (level - top).max(bottom - level);
        if offset > NEAREST / 2.0 {
            try_level(placer, level, 0.5 * offset - IN_LINE);
        }
    }
    let farthest = placer.grid.area().size().max_side() / 2.0;
    let mut offset = NEAREST;
    while offset < farthest && placer.affords(0.5 * offset) {
        try_level(placer, top + offset, 0.5 * offset);
        // Below, the text stands between the line and the part, and needs the room.
        try_level(placer, bottom - offset, 0.5 * offset + 0.5);
        offset += STEP.max(offset / 30.0);
    }
}

/// Where along the line the middle of the text may be, and the price of each.
fn text_places(left: f64, right: f64, width: f64, overhang: f64) -> Vec<(f64, f64)> {
    let slack = (right - left - width - 1.6) / 2.0;
    let shifts: &[f64] = match slack {
        ..0.0 => &[],
        ..3.0 => &[0.0],
        _ => &[0.0, 0.3, -0.3, 0.6, -0.6, 0.9, -0.9],
    };
    let inside = shifts.iter().map(|shift| (left.midpoint(right) + shift * slack, 8.0 * shift.abs()));
    let beyond = width / 2.0 + overhang.clamp(1.5, 3.0);
    let odd = if slack < 0.0 { 0.0 } else { 16.0 };
    inside.chain([(right + beyond, odd), (left - beyond, odd + 0.3)]).collect()
}
