//! The curve that is fitted to a table: quintics and dwells from knot to knot, all the way round.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::rows::Row;
use crate::law::piece::{Curve, Piece};
use crate::law::standard::Series;
use crate::numeric::Scalar;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knot {
    pub angle: f64,
    pub lift: f64,
    pub velocity: f64,
    /// At the edge of a dwell, on the side that moves.
    pub acceleration: f64,
    /// Whether the follower stands still from here to the next knot.
    pub dwells: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Spline {
    /// In order of cam angle, through less than a turn.
    pub(super) knots: Vec<Knot>,
}

impl Spline {
    /// Drops the knots inside dwells, so that each dwell is one piece.
    pub(super) fn new(knots: Vec<Knot>) -> Self {
        let count = knots.len();
        let is_needed = |&index: &usize| !(knots[index].dwells && knots[(index + count - 1) % count].dwells);
        Self { knots: (0..count).filter(is_needed).map(|index| knots[index]).collect() }
    }

    /// A knot and the next, whose angle is the greater.
    fn span(&self, index: usize) -> (Knot, Knot) {
        let next = self.knots.get(index + 1).copied();
        (self.knots[index], next.unwrap_or(Knot { angle: self.knots[0].angle + TAU, ..self.knots[0] }))
    }

    pub fn lift(&self, angle: f64) -> f64 {
        let first = self.knots[0].angle;
        let angle = first + (angle - first).rem_euclid(TAU);
        let (start, end) =
            self.span(self.knots.partition_point(|knot| knot.angle <= angle).saturating_sub(1));
        let share = (angle - start.angle) / (end.angle - start.angle);
        if start.dwells { start.lift } else { quintic(start, end).at(share).position }
    }

    pub(super) fn greatest_miss(&self, rows: &[Row]) -> f64 {
        rows.iter().map(|row| (row.lift - self.lift(row.angle)).abs()).fold(0.0, f64::max)
    }

    /// Where each dwell starts and ends.
    pub fn dwells(&self) -> Vec<(f64, f64)> {
        let spans = (0..self.knots.len()).map(|index| self.span(index));
        spans.filter(|(start, _)| start.dwells).map(|(start, end)| (start.angle, end.angle)).collect()
    }

    /// From cam angle 0 to a full turn, wherever the table starts.
    pub fn pieces(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (start, end) in (0..self.knots.len()).map(|index| self.span(index)) {
            let within_turn = start.angle.rem_euclid(TAU);
            for origin in [within_turn - TAU, within_turn] {
                let (from, to) = (origin.max(0.0), (origin + (end.angle - start.angle)).min(TAU));
                if to - from <= 1e-12 {
                    continue;
                }
                pieces.push(if start.dwells {
                    Piece { level: start.lift, ..Piece::new(from, to, Curve::Dwell) }
                } else {
                    let shape =
                        Curve::Series { series: quintic(start, end), origin, unit: end.angle - start.angle };
                    let intervals = ((to - from).to_degrees() / 2.0).ceil().clamp(2.0, 32.0) as usize;
                    Piece { intervals, ..Piece::new(from, to, shape) }
                });
            }
        }
        pieces.sort_by(|a, b| a.from.total_cmp(&b.from));
        pieces
    }

    /// The integral of the jerk squared, roughly.
    pub(super) fn roughness(&self) -> f64 {
        let spans = (0..self.knots.len()).map(|index| self.span(index));
        spans
            .map(|(start, end)| (end.acceleration - start.acceleration).powi(2) / (end.angle - start.angle))
            .sum()
    }

    /// Where the acceleration zigzags from knot to knot, if it does so noticeably.
    pub fn ripple(&self) -> Option<Ripple> {
        // In a shorter table, the motion itself may turn at every row.
        const LEAST_KNOTS: usize = 16;
        const NOTICEABLE: f64 = 0.1;
        let peak = self.knots.iter().fold(0.0_f64, |peak, knot| peak.max(knot.acceleration.abs()));
        let zigzag = |(first, second, third, fourth): (&Knot, &Knot, &Knot, &Knot)| {
            let [a, b, c] = [(first, second), (second, third), (third, fourth)]
                .map(|(from, to)| if from.dwells { 0.0 } else { to.acceleration - from.acceleration });
            let share = a.abs().min(b.abs()).min(c.abs()) / peak;
            (a * b < 0.0 && b * c < 0.0 && share > NOTICEABLE).then_some((second.angle, share))
        };
        let zigzags = self.knots.iter().circular_tuple_windows().filter_map(zigzag).collect_vec();
        let &(angle, share) = zigzags.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (self.knots.len() >= LEAST_KNOTS && zigzags.len() >= 3).then_some(Ripple { angle, share })
    }
}

/// The worst zigzag of the acceleration, as a share of its peak.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ripple {
    pub angle: f64,
    pub share: f64,
}

/// It has the lift, velocity and acceleration of both knots. In shares of the angle between them.
fn quintic(start: Knot, end: Knot) -> Series {
    let [from, to] = [start, end].map(|knot| Scalar::new(knot.lift, knot.velocity, knot.acceleration));
    Series::polynomial(from.hermite(to, end.angle - start.angle))
}
