//! The forces through the whole travel, and their peaks.

use super::effort::Demand;
use itertools::Itertools;

use super::model::Loaded;
use super::reactions::Reactions;
use super::solver::Stall;
use crate::machine::{JointId, Travel};
use crate::numeric::{Extremum, boundary, maximum_in_pieces};

/// Within this many radians of a change point, or sizes of the linkage, links may count as in line.
pub(super) const NEAR_CHANGE_POINT: f64 = 0.02;

/// One pass through the travel.
pub(crate) struct Run {
    pub sense: f64,
    /// In the order of the design's own run, whichever way this one goes.
    pub samples: Vec<(f64, Result<Reactions, Stall>)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub input: f64,
    pub sense: f64,
    pub value: f64,
}

/// A stretch of the travel that has no finite forces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stalled {
    pub cause: Stall,
    pub stretch: Travel,
    pub sense: f64,
}

pub(crate) struct Survey {
    pub loaded: Loaded,
    /// The design's own; then the way back, if the input must come back and the forces then differ.
    pub runs: Vec<Run>,
    pub stalls: Vec<Stalled>,
    /// It means nothing if there is a stall.
    pub pin_force: Peak,
}

impl Survey {
    pub fn new(loaded: Loaded) -> Self {
        let returns = !loaded.motion.is_cycle(loaded.run) && loaded.load.has_losses();
        let (steps, mut solver) = (steps(&loaded), loaded.solver());
        let run = |sense: f64| {
            let sample = |&input: &f64| (input, solver.at(input, loaded.pace(sense)).cloned());
            Run { sense, samples: steps.iter().map(sample).collect() }
        };
        let runs = [loaded.sense(), -loaded.sense()]
            .into_iter()
            .take(1 + usize::from(returns))
            .map(run)
            .collect_vec();
        let stalls = runs.iter().flat_map(|run| run.stalls(&loaded)).collect();
        let mut survey =
            Self { loaded, runs, stalls, pin_force: Peak { input: 0.0, sense: 0.0, value: 0.0 } };
        let (peak, unseen) =
            survey.climb(survey.sampled(Reactions::greatest_pin_force), Reactions::greatest_pin_force);
        survey.pin_force = peak;
        survey.stalls.extend(unseen.filter(|_| survey.stalls.is_empty()));
        survey
    }

    /// The greatest of something, wherever the forces are finite.
    pub fn peak(&self, read: impl Fn(&Reactions) -> f64) -> Peak {
        self.peak_from(self.sampled(&read), read)
    }

    /// The same, for a caller that has read it from each run's samples already.
    pub fn peak_from(&self, sampled: Vec<Vec<f64>>, read: impl Fn(&Reactions) -> f64) -> Peak {
        self.climb(sampled, read).0
    }

    /// The greatest at any sample, which is near enough to rank the pins by.
    pub fn sampled_pin_load(&self, pin: JointId) -> f64 {
        let samples = self.runs.iter().flat_map(|run| &run.samples).filter_map(|(_, now)| now.as_ref().ok());
        samples.map(|now| self.loaded.pin_load(now, pin)).fold(0.0, f64::max)
    }

    /// The greatest of something that a stall leaves unbounded.
    pub fn greatest(&self, read: impl Fn(&Reactions) -> f64) -> f64 {
        if self.stalls.is_empty() { self.peak(read).value } else { f64::INFINITY }
    }

    /// The greatest size of the effort; infinite if it has no bound.
    pub fn peak_effort(&self) -> Peak {
        let peak = self.peak(|now| now.effort.abs());
        Peak { value: if self.is_effort_bounded() { peak.value } else { f64::INFINITY }, ..peak }
    }

    /// Where links pass smoothly through a change point without friction, only the forces in the pins run away.
    pub fn is_effort_bounded(&self) -> bool {
        let loaded = &self.loaded;
        let is_smooth = |stalled: &Stalled| {
            let is_near = |input: f64, end: f64| {
                loaded.linkage().input.wrapped(input - end).abs() < NEAR_CHANGE_POINT * loaded.motion.unit()
            };
            let mut points = loaded.motion.change_points(loaded.run).into_iter();
            points.any(|point| stalled.stretch.ends().iter().all(|&end| is_near(point.input, end)))
        };
        self.stalls.is_empty() || (!loaded.load.friction.is_any() && self.stalls.iter().all(is_smooth))
    }

    fn sampled(&self, read: impl Fn(&Reactions) -> f64) -> Vec<Vec<f64>> {
        let read = |(_, found): &(f64, Result<Reactions, Stall>)| found.as_ref().map_or(f64::NAN, &read);
        self.runs.iter().map(|run| run.samples.iter().map(read).collect()).collect()
    }

    /// Also gives a stall that was met on the way up.
    fn climb(&self, sampled: Vec<Vec<f64>>, read: impl Fn(&Reactions) -> f64) -> (Peak, Option<Stalled>) {
        let (mut solver, mut met) = (self.loaded.solver(), None);
        let probe = |run: usize, input: f64| {
            let sense = self.runs[run].sense;
            let found = solver.at(input, self.loaded.pace(sense));
            let stalled = |&cause: &Stall| {
                met = Some(Stalled { cause, stretch: Travel { from: input, to: input }, sense })
            };
            found.inspect_err(stalled).map_or(f64::NAN, &read)
        };
        let pieces = self.runs.iter().zip(sampled).map(|(run, values)| {
            run.samples.iter().zip(values).map(|(&(at, _), value)| Extremum { at, value })
        });
        let (run, top) = maximum_in_pieces(probe, pieces);
        (Peak { input: top.at, sense: self.runs[run].sense, value: top.value }, met)
    }
}

impl Run {
    fn stalls(&self, loaded: &Loaded) -> Vec<Stalled> {
        let (mut solver, mut stalls, mut start) = (loaded.solver(), Vec::new(), 0);
        for alike in self.samples.chunk_by(|a, b| a.1.is_ok() == b.1.is_ok()) {
            let (first, last) = (start, start + alike.len() - 1);
            start += alike.len();
            if alike[0].1.is_ok() {
                continue;
            }
            let mut edge = |inside: usize, outside: usize| {
                let stalls = |input: f64| solver.at(input, loaded.pace(self.sense)).is_err();
                boundary(stalls, self.samples[inside].0, self.samples[outside.min(self.samples.len() - 1)].0)
            };
            let stretch = Travel { from: edge(first, first.saturating_sub(1)), to: edge(last, last + 1) };
            let is_locked = alike.iter().any(|(_, found)| matches!(found, Err(Stall::Locked)));
            stalls.push(Stalled {
                cause: if is_locked { Stall::Locked } else { Stall::Toggle },
                stretch,
                sense: self.sense,
            });
        }
        stalls
    }
}

/// Even steps, and more wherever the motion is fast, a dyad transmits worst, or a force starts or stops.
fn steps(loaded: &Loaded) -> Vec<f64> {
    /// A jump is sampled this far to each side, in radians or sizes of the linkage.
    const ASIDE: f64 = 1e-7;
    let (motion, run) = (&loaded.motion, loaded.run);
    let ([least, greatest], aside) = (run.ends(), ASIDE * motion.unit());
    let corners = loaded.corners().into_iter();
    let sides = corners.flat_map(|input| [input - aside, input, input + aside]);
    let worst = motion.dyads().into_iter().map(|dyad| motion.transmission(dyad, run).worst.at);
    let special = motion.change_points(run).into_iter().map(|point| point.input).chain(worst);
    let all = motion.steps(run, motion.intervals(run, 180)).into_iter().chain(sides).chain(special);
    let inside = all.filter(|input| (least..=greatest).contains(input));
    let sorted = inside.sorted_by(|a, b| (a * loaded.sense()).total_cmp(&(b * loaded.sense())));
    sorted.dedup_by(|a, b| (a - b).abs() < aside / 10.0).collect()
}
