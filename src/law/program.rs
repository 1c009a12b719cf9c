//! The follower's lift over a turn, with exact derivatives per radian, and the extremes of what depends on it.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::piece::{Curve, LiftFunction, LiftState, Piece};
use super::segment::{self, Segment, Unsettled};
use super::table::LiftTable;
use crate::numeric::{Extremum, Lift, maximum_in_pieces, spaced};

pub(crate) enum Source {
    Segments(Vec<Segment>),
    Table(LiftTable),
    /// One that is smooth all the way round.
    Function(LiftFunction),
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
    /// 0 for lift, 1 for velocity, 2 for acceleration.
    pub order: usize,
    pub before: Lift,
    pub after: Lift,
    /// The piece before it and the piece after it.
    pub pieces: [usize; 2],
}

impl Jump {
    /// The velocity drops: a convex corner of the pitch curve.
    pub fn is_convex(&self) -> bool {
        self.order == 1 && self.after.velocity < self.before.velocity
    }
}

pub(crate) struct Program {
    pub source: Source,
    /// In order, from cam angle 0 to a full turn.
    pub pieces: Vec<Piece>,
    pub stroke: f64,
    /// The last input: a full turn, unless the program is open.
    pub end: f64,
    /// Whether its ends do not meet. Its inputs are then lengths, and its rates are per length.
    is_open: bool,
    pub jumps: Vec<Jump>,
    /// Where the lift itself falls at once. These are not among the `jumps`.
    pub drops: Vec<Jump>,
    /// Even steps through each piece, ends included.
    steps: Vec<Vec<LiftState>>,
}

impl Program {
    pub fn new(source: Source) -> Result<Self, Unsettled> {
        Self::with_ends(source, false)
    }

    /// One that is passed from end to end, and need not return.
    pub fn open(segments: Vec<Segment>) -> Result<Self, Unsettled> {
        Self::with_ends(Source::Segments(segments), true)
    }

    fn with_ends(source: Source, is_open: bool) -> Result<Self, Unsettled> {
        let pieces = match &source {
            Source::Segments(segments) => segment::pieces(segments, is_open)?,
            Source::Table(table) => table.spline.pieces(),
            Source::Function(lift) => vec![Piece::new(0.0, TAU, Curve::Function(lift.clone()))],
        };
        Ok(Self::of_pieces(source, pieces, is_open))
    }

    /// The program of something that this one's lift sets, through a smooth function that only rises or only falls.
    pub fn through(self: &Arc<Self>, map: impl Fn(Lift) -> Lift + Send + Sync + 'static) -> Self {
        let map = Arc::new(map);
        let place = |lift: f64| map(Lift::constant(lift)).position;
        let mapped = |piece: &Piece| {
            let (map, own) = (map.clone(), piece.clone());
            match piece.is_dwell() {
                true => Piece { level: place(piece.level), ..own },
                false => Piece {
                    level: 0.0,
                    shape: Curve::Function(Arc::new(move |angle| map(own.at(angle)))),
                    ..*piece
                },
            }
        };
        let segment = |segment: &Segment| {
            let start = self.at(segment.from).position;
            let [start, end, landed] =
                [start, start + segment.rise, start + segment.rise - segment.drop].map(place);
            Segment { rise: end - start, drop: end - landed, ..segment.clone() }
        };
        let (own, whole) = (self.clone(), map.clone());
        let source = match &self.source {
            Source::Segments(segments) => Source::Segments(segments.iter().map(segment).collect()),
            _ => Source::Function(Arc::new(move |angle| whole(own.at(angle)))),
        };
        Self::of_pieces(source, self.pieces.iter().map(mapped).collect(), self.is_open)
    }

    fn of_pieces(source: Source, pieces: Vec<Piece>, is_open: bool) -> Self {
        let steps =
            |piece: &Piece| spaced(piece.from, piece.to, piece.intervals).map(|at| piece.state(at)).collect();
        let steps = pieces.iter().map(steps).collect();
        let end = pieces.last().filter(|_| is_open).map_or(TAU, |last| last.to);
        let mut program =
            Self { source, pieces, stroke: 0.0, end, is_open, jumps: Vec::new(), drops: Vec::new(), steps };
        let lowest = program.least(|lift| lift.position).value;
        program.pieces.iter_mut().for_each(|piece| piece.level -= lowest);
        program.steps.iter_mut().flatten().for_each(|state| state.lift.position -= lowest);
        program.stroke = program.greatest(|lift| lift.position).value;
        (program.drops, program.jumps) = program.find_jumps().into_iter().partition(|jump| jump.order == 0);
        program
    }

    /// Where its segments meet, and any other rate jumps.
    pub fn corners(&self) -> Vec<f64> {
        let jumps = self.jumps.iter().map(|jump| jump.angle);
        self.segments().iter().map(|segment| segment.from).chain(jumps).collect()
    }

    pub fn segments(&self) -> &[Segment] {
        if let Source::Segments(segments) = &self.source { segments } else { &[] }
    }

    pub fn table(&self) -> Option<&LiftTable> {
        if let Source::Table(table) = &self.source { Some(table) } else { None }
    }

    /// At a junction, the motion that follows it.
    pub fn at(&self, angle: f64) -> Lift {
        let angle = if self.is_open { angle.clamp(0.0, self.end) } else { angle.rem_euclid(TAU) };
        let begun = self.pieces.partition_point(|piece| piece.from <= angle + 1e-12);
        self.pieces[begun.saturating_sub(1)].at(angle)
    }

    /// About so many states over the turn, for drawing; a junction comes twice, once from each side.
    pub fn sampled(&self, count: usize) -> Vec<LiftState> {
        let of_piece = |piece: &Piece| {
            let least = if matches!(self.source, Source::Segments(_)) && !piece.is_dwell() { 16 } else { 1 };
            let intervals = (((piece.to - piece.from) / self.end * count as f64).round() as usize).max(least);
            spaced(piece.from, piece.to, intervals).map(|angle| piece.state(angle)).collect::<Vec<_>>()
        };
        if self.segments().is_empty() && self.pieces.len() > count {
            return spaced(0.0, TAU, 2 * count)
                .map(|angle| LiftState { angle, lift: self.at(angle) })
                .collect();
        }
        self.pieces.iter().flat_map(of_piece).collect()
    }

    /// The greatest value at the even steps: quick, and never above the true one.
    pub fn roughly_greatest(&self, measure: impl Fn(Lift) -> f64) -> Peak {
        let mut best = Peak { angle: 0.0, lift: Lift::default(), value: f64::NEG_INFINITY };
        for &LiftState { angle, lift } in self.steps.iter().flatten() {
            let value = measure(lift);
            if value > best.value {
                best = Peak { angle, lift, value };
            }
        }
        best
    }

    /// The greatest value over the turn, located. Both sides of every junction count.
    pub fn greatest(&self, measure: impl Fn(Lift) -> f64) -> Peak {
        let sample = |state: &LiftState| Extremum { at: state.angle, value: measure(state.lift) };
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
        const LEAST_JUMP: f64 = 1e-7;
        let mean = |order: usize| self.stroke * (TAU / self.end).powi(order as i32);
        let scales =
            [1, 2].map(|order| self.roughly_greatest(|lift| lift[order].abs()).value.max(mean(order)));
        let count = self.pieces.len();
        let jump = |next: usize| {
            let pieces = [(next + count - 1) % count, next];
            let [ending, starting] = pieces.map(|index| &self.pieces[index]);
            let (before, after) = (ending.at(ending.to), starting.at(starting.from));
            let drops = ending.segment != starting.segment || next == 0;
            let drops =
                drops && self.segments().get(ending.segment).is_some_and(|segment| segment.drop != 0.0);
            let jumps =
                |&order: &usize| (after[order] - before[order]).abs() > LEAST_JUMP * scales[order - 1];
            let order = if drops { 0 } else { (1..=2).find(jumps)? };
            Some(Jump { angle: starting.from, order, before, after, pieces })
        };
        // A spline is smooth within itself.
        let may_jump = |&next: &usize| {
            !self.segments().is_empty()
                || self.pieces[next].is_dwell() != self.pieces[(next + count - 1) % count].is_dwell()
        };
        (usize::from(self.is_open)..count).filter(may_jump).filter_map(jump).collect()
    }
}
