//! The positions of a body: their poles, and the dyads that can follow them.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::geometry::{Pose, bounds, circumcentre, wrap};
use crate::numeric::evenly_chosen;
use crate::numeric::search::distinct;

/// A four-bar can meet so many positions.
const MOST_EXACT: usize = 5;
/// A pivot this many spans away is at infinity for all practical purposes.
pub(crate) const REMOTE: f64 = 200.0;
/// Points this share of the span apart are the same.
pub(crate) const COINCIDENT: f64 = 1e-6;

/// An end of a dyad. Inverting the motion swaps the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Moving,
    Fixed,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Moving, Self::Fixed];

    pub fn other(self) -> Self {
        if self == Self::Moving { Self::Fixed } else { Self::Moving }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Moving { "moving" } else { "fixed" }
    }
}

/// A link from the frame to the body, in the first position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dyad {
    pub fixed: Point,
    pub moving: Point,
}

impl Dyad {
    /// With `point` at the given end.
    pub fn from_end(end: End, point: Point, other: Point) -> Self {
        match end {
            End::Moving => Self { moving: point, fixed: other },
            End::Fixed => Self { moving: other, fixed: point },
        }
    }

    pub fn end(self, end: End) -> Point {
        if end == End::Moving { self.moving } else { self.fixed }
    }

    pub fn length(self) -> f64 {
        self.fixed.distance(self.moving)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Positions {
    /// The body's pose in each position, as the design gives it.
    pub poses: Vec<Pose>,
    /// The motion from the first position to each.
    pub moves: Vec<Pose>,
    /// How far the body has turned from the first position to each, counted on past half a turn.
    pub angles: Vec<f64>,
    /// The middle of the space that the body takes up in all positions.
    pub centre: Point,
    /// The diagonal of that space, the measure of what is near and far. It is positive.
    pub span: f64,
}

impl Positions {
    /// `marks` are points of the body in the first position; `fallback` is the span if they all stay in one spot.
    pub fn new(poses: Vec<Pose>, marks: &[Point], fallback: f64) -> Self {
        let later = poses[1..].iter().map(|pose| pose.since(poses[0]));
        let moves: Vec<Pose> = std::iter::once(Pose::IDENTITY).chain(later).collect();
        let space = bounds(moves.iter().flat_map(|each| marks.iter().map(|&mark| each.place(mark))));
        let space = space.unwrap_or_default();
        let span = space.size().to_vec2().length();
        let span = if span > COINCIDENT * fallback { span } else { fallback };
        let mut positions = Self { poses, moves, angles: Vec::new(), centre: space.center(), span };
        positions.turn_as_written(&vec![None; positions.count()]);
        positions
    }

    /// Each step is the short way round, unless the design's angles differ by three quarters of a turn at
    /// most.
    pub fn turn_as_written(&mut self, written: &[Option<f64>]) {
        self.angles = vec![0.0];
        for to in 1..self.count() {
            let step = written[to].zip(written[to - 1]).map(|(to, from)| to - from);
            let step = step.filter(|step| step.abs() < 1.5 * PI).unwrap_or(self.rotation(to - 1, to));
            self.angles.push(self.angles[to - 1] + step);
        }
    }

    /// Whether there are more than a four-bar can meet.
    pub fn are_fitted(&self) -> bool {
        self.count() > MOST_EXACT
    }

    /// At most so many, evenly chosen, with the first and the last.
    pub fn thinned(&self, most: usize) -> Self {
        self.subset(&evenly_chosen(self.count(), most).collect_vec())
    }

    /// Widens the span to the paths of further points of the body.
    pub fn cover(&mut self, points: impl IntoIterator<Item = Point>) {
        let space = bounds(points.into_iter().flat_map(|point| self.track(End::Moving, point)));
        self.span = space.map_or(self.span, |space| space.size().to_vec2().length().max(self.span));
    }

    pub fn count(&self) -> usize {
        self.moves.len()
    }

    /// Only these of the positions, the first among them.
    pub fn subset(&self, indices: &[usize]) -> Self {
        let pick = |all: &[Pose]| indices.iter().map(|&index| all[index]).collect();
        Self {
            poses: pick(&self.poses),
            moves: pick(&self.moves),
            angles: indices.iter().map(|&index| self.angles[index]).collect(),
            ..*self
        }
    }

    /// Where a point of the body is in a position; or where the body, held in its first position, sees a point
    /// of the frame.
    pub fn seen(&self, end: End, point: Point, position: usize) -> Point {
        match end {
            End::Moving => self.moves[position].place(point),
            End::Fixed => self.moves[position].local(point),
        }
    }

    /// `seen` in every position.
    pub fn track(&self, end: End, point: Point) -> Vec<Point> {
        (0..self.count()).map(|position| self.seen(end, point, position)).collect()
    }

    /// The track without its repeats.
    pub fn stops(&self, end: End, point: Point) -> Vec<Point> {
        let same = |a: &Point, b: &Point| a.distance(*b) <= COINCIDENT * self.span;
        distinct(self.track(end, point), self.count(), same)
    }

    /// The dyad that has this end, through the three points of its track that fix a circle best.
    pub fn dyad_at(&self, end: End, point: Point) -> Option<Dyad> {
        let area = |&[a, b, c]: &[Point; 3]| (b - a).cross(c - a).abs();
        let triples = self.track(end, point).into_iter().array_combinations();
        let [a, b, c] = triples.max_by(|one, other| area(one).total_cmp(&area(other)))?;
        let dyad = Dyad::from_end(end, point, circumcentre(a, b, c)?);
        (dyad.length() < REMOTE * self.span).then_some(dyad)
    }

    /// The position in which a dyad's length changes most, and by how much.
    pub fn stretch(&self, dyad: Dyad) -> (usize, f64) {
        let change = |each: &Pose| (each.place(dyad.moving).distance(dyad.fixed) - dyad.length()).abs();
        self.moves.iter().map(change).enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    /// The body's signed turn from one position to another, the short way round.
    pub fn rotation(&self, from: usize, to: usize) -> f64 {
        wrap(self.poses[to].since(self.poses[from]).angle())
    }

    /// The point about which the body turns from one position to another; `None` if it all but translates.
    pub fn pole(&self, from: usize, to: usize) -> Option<Point> {
        let start = self.poses[from].origin;
        let chord: Vec2 = self.poses[to].origin - start;
        let pole = start + (chord + chord.turn_90() / (self.rotation(from, to) / 2.0).tan()) / 2.0;
        (pole.distance(start) < REMOTE * self.span).then_some(pole)
    }

    /// The one point about which the body turns through all its positions, if there is one.
    pub fn common_pole(&self) -> Option<Point> {
        const POLE_DRIFT_EPS: f64 = 1e-4;
        let turn = |position: &usize| self.rotation(0, *position).abs();
        let pole = self.pole(0, (1..self.count()).max_by(|a, b| turn(a).total_cmp(&turn(b)))?)?;
        self.moves
            .iter()
            .all(|each| each.place(pole).distance(pole) <= POLE_DRIFT_EPS * self.span)
            .then_some(pole)
    }

    pub fn only_translates(&self) -> bool {
        (1..self.count()).all(|position| self.rotation(0, position).abs() < COINCIDENT)
    }

    /// Two positions that are the same, the earlier first.
    pub fn repeated(&self) -> Option<[usize; 2]> {
        // A measured motion may pause, or come back to its start.
        let count = if self.are_fitted() { 0 } else { self.count() };
        (0..count).array_combinations().find(|&[from, to]| {
            let shift = self.poses[from].origin.distance(self.poses[to].origin);
            shift <= COINCIDENT * self.span && self.rotation(from, to).abs() <= COINCIDENT
        })
    }
}
