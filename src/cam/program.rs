//! The follower's lift over a turn, with exact derivatives per radian, and the extremes of what depends on it.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::eccentric::Eccentric;
use super::law::Series;
use super::segment::{self, Segment};
use super::table::LiftTable;
use crate::base::Diagnostic;
use crate::numeric::{Extremum, Lift, maximum_in_pieces, spaced};

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Segments(Vec<Segment>),
    Table(Arc<LiftTable>),
    Eccentric(Eccentric),
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Dwell,
    /// In the variable (cam angle − origin) ÷ unit.
    Series {
        series: Series,
        origin: f64,
        unit: f64,
    },
    /// With the direction of the disc's centre at cam angle 0.
    Disc(Eccentric, f64),
}

/// A stretch of the turn over which the lift is smooth.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub from: f64,
    pub to: f64,
    /// Its place among the program's segments, if the program has any.
    pub segment: usize,
    pub(super) level: f64,
    pub(super) shape: Shape,
    /// Enough steps to separate the humps of anything that depends on the lift.
    pub(super) intervals: usize,
}

impl Piece {
    pub(super) fn new(from: f64, to: f64, shape: Shape) -> Self {
        let intervals = match &shape {
            Shape::Dwell => 1,
            Shape::Series { series, .. } => 32.max(5 * series.coefficients.len()),
            Shape::Disc(..) => 72,
        };
        Self { from, to, segment: 0, level: 0.0, shape, intervals }
    }

    pub fn at(&self, angle: f64) -> Lift {
        match &self.shape {
            Shape::Dwell => Lift::constant(self.level),
            Shape::Series { series, origin, unit } => {
                series.at((angle - origin) / unit).at_rate(1.0 / unit) + self.level
            }
            Shape::Disc(disc, start) => disc.lift(*start, angle) + self.level,
        }
    }

    pub fn is_dwell(&self) -> bool {
        matches!(self.shape, Shape::Dwell)
    }

    fn state(&self, angle: f64) -> State {
        State { angle, lift: self.at(angle) }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct State {
    pub angle: f64,
    pub lift: Lift,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub angle: f64,
    pub lift: Lift,
    pub value: f64,
}

/// Where one piece hands over to the next with a jump in velocity or, failing that, in acceleration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jump {
    pub angle: f64,
    /// 1 for velocity, 2 for acceleration.
    pub order: usize,
    pub before: Lift,
    pub after: Lift,
    /// The piece before it and the piece after it.
    pub pieces: [usize; 2],
}

impl Jump {
    /// The velocity drops: a convex corner of the pitch curve.
    pub fn is_drop(&self) -> bool {
        self.order == 1 && self.after.velocity < self.before.velocity
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub source: Source,
    /// In order, from cam angle 0 to a full turn.
    pub pieces: Vec<Piece>,
    pub stroke: f64,
    pub jumps: Vec<Jump>,
    /// Even steps through each piece, ends included.
    steps: Vec<Vec<State>>,
}

impl Program {
    pub fn new(source: Source) -> Result<Self, Diagnostic> {
        let pieces = match &source {
            Source::Segments(segments) => segment::pieces(segments)?,
            Source::Table(table) => table.spline.pieces(),
            Source::Eccentric(disc) => {
                vec![Piece::new(0.0, TAU, Shape::Disc(*disc, disc.centre().to_vec2().atan2()))]
            }
        };
        let steps =
            |piece: &Piece| spaced(piece.from, piece.to, piece.intervals).map(|at| piece.state(at)).collect();
        let steps = pieces.iter().map(steps).collect();
        let mut program = Self { source, pieces, stroke: 0.0, jumps: Vec::new(), steps };
        let lowest = program.least(|lift| lift.position).value;
        program.pieces.iter_mut().for_each(|piece| piece.level -= lowest);
        program.steps.iter_mut().flatten().for_each(|state| state.lift.position -= lowest);
        program.stroke = program.greatest(|lift| lift.position).value;
        program.jumps = program.find_jumps();
        Ok(program)
    }

    pub fn segments(&self) -> &[Segment] {
        if let Source::Segments(segments) = &self.source { segments } else { &[] }
    }

    pub fn table(&self) -> Option<&LiftTable> {
        if let Source::Table(table) = &self.source { Some(table) } else { None }
    }

    pub fn eccentric(&self) -> Option<&Eccentric> {
        if let Source::Eccentric(disc) = &self.source { Some(disc) } else { None }
    }

    /// At a junction, the motion that follows it.
    pub fn at(&self, angle: f64) -> Lift {
        let angle = angle.rem_euclid(TAU);
        let begun = self.pieces.partition_point(|piece| piece.from <= angle + 1e-12);
        self.pieces[begun.saturating_sub(1)].at(angle)
    }

    /// About so many states over the turn, for drawing; a junction comes twice, once from each side.
    pub fn sampled(&self, count: usize) -> Vec<State> {
        let of_piece = |piece: &Piece| {
            let least = if matches!(self.source, Source::Segments(_)) && !piece.is_dwell() { 16 } else { 1 };
            let intervals = (((piece.to - piece.from) / TAU * count as f64).round() as usize).max(least);
            spaced(piece.from, piece.to, intervals).map(|angle| piece.state(angle)).collect::<Vec<_>>()
        };
        if self.segments().is_empty() && self.pieces.len() > count {
            return spaced(0.0, TAU, 2 * count).map(|angle| State { angle, lift: self.at(angle) }).collect();
        }
        self.pieces.iter().flat_map(of_piece).collect()
    }

    /// The greatest value at the even steps: quick, and never above the true one.
    pub fn roughly_greatest(&self, measure: impl Fn(Lift) -> f64) -> Peak {
        let mut best = Peak { angle: 0.0, lift: Lift::default(), value: f64::NEG_INFINITY };
        for &State { angle, lift } in self.steps.iter().flatten() {
            let value = measure(lift);
            if value > best.value {
                best = Peak { angle, lift, value };
            }
        }
        best
    }

    /// The greatest value over the turn, located. Both sides of every junction count.
    pub fn greatest(&self, measure: impl Fn(Lift) -> f64) -> Peak {
        let sample = |state: &State| Extremum { at: state.angle, value: measure(state.lift) };
        let samples = self.steps.iter().map(|steps| steps.iter().map(sample));
        let (piece, top) = maximum_in_pieces(|piece, angle| measure(self.pieces[piece].at(angle)), samples);
        Peak { angle: top.at, lift: self.pieces[piece].at(top.at), value: top.value }
    }

    pub fn least(&self, measure: impl Fn(Lift) -> f64) -> Peak {
        let peak = self.greatest(|lift| -measure(lift));
        Peak { value: -peak.value, ..peak }
    }

    /// The greatest magnitude of the velocity (1), acceleration (2) or jerk (3); infinite after a lower jump.
    pub fn peak_rate(&self, order: usize) -> f64 {
        if self.jumps.iter().any(|jump| jump.order < order) {
            return f64::INFINITY;
        }
        self.greatest(|lift| lift[order].abs()).value
    }

    fn find_jumps(&self) -> Vec<Jump> {
        const ROUNDING: f64 = 1e-7;
        let scales =
            [1, 2].map(|order| self.roughly_greatest(|lift| lift[order].abs()).value.max(self.stroke));
        let count = self.pieces.len();
        let jump = |next: usize| {
            let pieces = [(next + count - 1) % count, next];
            let [ending, starting] = pieces.map(|index| &self.pieces[index]);
            let (before, after) = (ending.at(ending.to), starting.at(starting.from));
            let order =
                (1..=2).find(|&order| (after[order] - before[order]).abs() > ROUNDING * scales[order - 1])?;
            Some(Jump { angle: starting.from, order, before, after, pieces })
        };
        // A spline is smooth within itself.
        let may_jump = |&next: &usize| {
            !self.segments().is_empty()
                || self.pieces[next].is_dwell() != self.pieces[(next + count - 1) % count].is_dwell()
        };
        (0..count).filter(may_jump).filter_map(jump).collect()
    }
}
