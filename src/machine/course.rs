//! How a mechanism's output runs against its input, and where it can be joined to another.

use std::fmt;
use std::iter::successors;
use std::sync::Arc;

use itertools::{Itertools, chain};
use kurbo::{Point, Vec2};

use super::id::BodyId;
use super::pair::Travel;
use crate::geometry::wrap;
use crate::numeric::{Extremum, Scalar, boundary, root};

/// A jump is looked at from this far to each side.
const ASIDE: f64 = 1e-9;

/// Where a mechanism's input or output can be taken hold of, in the first position.
#[derive(Clone, Debug)]
pub(crate) struct Port {
    pub body: BodyId,
    /// Empty for a follower's stem, which is held where its load is fixed.
    pub joint: String,
    pub at: Point,
    /// The way that it slides as it increases; `None` where it turns.
    pub heading: Option<Vec2>,
}

/// An angle or a length, measured from the first position, at every input of a travel.
#[derive(Clone)]
pub(crate) struct Course {
    read: Arc<dyn Fn(f64) -> Scalar + Send + Sync>,
    origin: f64,
    /// In order of input. From one to the next it only rises or only falls.
    marks: Arc<[Extremum]>,
    pub passage: Passage,
    pub is_angle: bool,
}

/// The inputs that a mechanism passes through.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    /// That of the first position.
    pub first: f64,
    pub travel: Travel,
    pub is_cycle: bool,
    /// Those at which a rate may jump.
    pub corners: Vec<f64>,
}

impl Passage {
    /// The corners that lie in any stretch of input, in as many cycles as it covers.
    pub fn corners_in(&self, stretch: Travel) -> impl Iterator<Item = f64> {
        let ([least, greatest], period) = (stretch.ends(), self.is_cycle.then(|| self.travel.span()));
        let repeats = move |&corner: &f64| {
            let first = period.map_or(corner, |period| least + (corner - least).rem_euclid(period));
            successors(Some(first), move |corner| Some(corner + period?)).take_while(move |&at| at < greatest)
        };
        self.corners.iter().flat_map(repeats).filter(move |&corner| corner > least)
    }
}

impl Course {
    /// `steps` must be close enough to part its humps. An angle may be read in any turn.
    pub fn new(
        read: impl Fn(f64) -> Scalar + Send + Sync + 'static,
        steps: impl IntoIterator<Item = f64>,
        passage: Passage,
        is_angle: bool,
    ) -> Self {
        let [least, greatest] = passage.travel.ends();
        let sides = passage.corners.iter().flat_map(|corner| [corner - ASIDE, *corner]);
        let inputs = chain!(steps, sides, [least, greatest, greatest - ASIDE, passage.first]);
        let inputs = inputs.filter(|input| (least..=greatest).contains(input)).sorted_by(f64::total_cmp);
        let samples = inputs.dedup().map(|input| (input, read(input))).collect_vec();
        let (mut marks, mut before) = (Vec::<Extremum>::new(), None::<(f64, f64)>);
        for (input, now) in samples {
            let turn = before.filter(|(_, velocity)| velocity * now.velocity < 0.0);
            let turn = turn.and_then(|(from, _)| root(|at| read(at).velocity, from, input));
            for (at, value) in
                turn.map(|at| (at, read(at).position)).into_iter().chain([(input, now.position)])
            {
                let last = marks.last().filter(|_| is_angle);
                marks.push(Extremum {
                    at,
                    value: last.map_or(value, |last| last.value + wrap(value - last.value)),
                });
            }
            before = Some((input, now.velocity));
        }
        let first = marks.partition_point(|mark| mark.at < passage.first).min(marks.len() - 1);
        let origin = marks[first].value;
        marks.iter_mut().for_each(|mark| mark.value -= origin);
        Self { read: Arc::new(read), origin, marks: marks.into(), passage, is_angle }
    }

    /// What it gains in a cycle, towards a greater input: nothing, unless it goes round.
    pub fn gain(&self) -> f64 {
        const NOTHING: f64 = 1e-6;
        let gain = self.marks[self.marks.len() - 1].value - self.marks[0].value;
        if self.passage.is_cycle && self.is_angle && gain.abs() > NOTHING { gain } else { 0.0 }
    }

    /// A cycle repeats for ever.
    pub fn at(&self, input: f64) -> Scalar {
        let ([least, greatest], period) = (self.passage.travel.ends(), self.passage.travel.span());
        let is_inside = !self.passage.is_cycle || (least..=greatest).contains(&input);
        let laps = if is_inside { 0.0 } else { ((input - least) / period).floor() };
        let input = (input - laps * period).clamp(least, greatest);
        let (now, next) = ((self.read)(input), self.marks.partition_point(|mark| mark.at < input));
        let (change, near) = (now.position - self.origin, self.marks[next.min(self.marks.len() - 1)].value);
        let change = if self.is_angle { near + wrap(change - near) } else { change };
        Scalar { position: change + laps * self.gain(), ..now }
    }

    /// The least and the greatest in one travel.
    pub fn range(&self) -> [f64; 2] {
        self.marks.iter().map(|mark| mark.value).minmax().into_option().unwrap_or_default().into()
    }

    /// Whether it ever stands still for a while.
    pub fn dwells(&self) -> bool {
        const A_WHILE: f64 = 1e-3;
        let is_still = |a: &Extremum, b: &Extremum| self.at(a.at.midpoint(b.at)).velocity == 0.0;
        self.marks.array_windows().any(|[a, b]| a.value == b.value && b.at - a.at > A_WHILE && is_still(a, b))
    }

    /// The stretches of input over which a test of it holds, in order. The test must change at one level only.
    pub fn stretches(&self, holds: impl Fn(f64) -> bool) -> Vec<[f64; 2]> {
        let (mut stretches, mut start) = (Vec::new(), holds(self.marks[0].value).then_some(self.marks[0].at));
        for [a, b] in self.marks.array_windows().filter(|[a, b]| holds(a.value) != holds(b.value)) {
            let edge = |good: f64, bad: f64| boundary(|input| holds(self.at(input).position), good, bad);
            match start.take() {
                Some(start) => stretches.push([start, edge(a.at, b.at)]),
                None => start = Some(edge(b.at, a.at)),
            }
        }
        stretches.extend(start.map(|start| [start, self.passage.travel.ends()[1]]));
        stretches
    }

    /// The inputs at which it passes a level.
    pub fn crossings(&self, level: f64) -> Vec<f64> {
        let ends = self.passage.travel.ends();
        let edges = self.stretches(|value| value >= level).into_iter().flatten();
        edges.filter(|edge| !ends.contains(edge)).collect()
    }

    /// An input at which it comes nearest to a level.
    pub fn nearest(&self, level: f64) -> f64 {
        let miss = |input: &f64| (self.at(*input).position - level).abs();
        let marks =
            self.marks.iter().min_by(|a, b| (a.value - level).abs().total_cmp(&(b.value - level).abs()));
        let inputs = chain!([self.passage.first], marks.map(|mark| mark.at), self.crossings(level));
        inputs.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(self.passage.first)
    }

    /// The same, measured the other way.
    pub fn reversed(&self) -> Self {
        let read = self.read.clone();
        Self {
            read: Arc::new(move |input| read(input) * -1.0),
            origin: -self.origin,
            marks: self.marks.iter().map(|mark| Extremum { value: -mark.value, ..*mark }).collect(),
            ..self.clone()
        }
    }
}

impl fmt::Debug for Course {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Course").field("passage", &self.passage).field("range", &self.range()).finish()
    }
}
