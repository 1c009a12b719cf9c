//! What a descent minimises, and the unknowns that it moves.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use itertools::Itertools;

use super::freudenstein::{Freudenstein, Target};
use super::generator::Generator;
use super::minimax::{Trial, descend};
use super::relation::Turns;
use super::task::{FunctionTask, Spacing};
use crate::base::{NEGLIGIBLE_ERROR, ZERO_ANGLE_EPS};
use crate::numeric::search::uniform;
use crate::synthesis::defect::DefectKind;
use crate::synthesis::limits::{Breach, SearchLimits};
use crate::synthesis::merit::MODEST;

/// Limits are aimed at from this far inside, so that the finished linkage meets them exactly.
const MARGIN: f64 = 1e-7;
/// An error under this share of the output's range is small enough to give up for a better linkage.
pub(crate) const SMALL_ERROR: f64 = 0.01;

#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    /// The transmission angle to keep.
    pub transmission: f64,
    /// Whether the error is weighed by the linkage's `Burden`.
    pub is_weighed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub equation: Freudenstein,
    assembly: f64,
    pub aim: Aim,
}

/// What a linkage's size and sensitivity add to its error.
#[derive(Clone, Copy)]
pub(super) struct Burden {
    /// How far the output turns where the coupler's length is out by a negligible share of the frame.
    play: f64,
    /// About 1 while the moving links add up to less than two frames, and then growing as their square.
    bulk: f64,
    /// An error beyond this counts as its square.
    small: f64,
}

impl Burden {
    pub fn of(equation: &Freudenstein, transmission_sine: f64, output_range: f64) -> Self {
        let [_, crank, coupler, rocker] = equation.lengths(1.0);
        Self {
            play: NEGLIGIBLE_ERROR / (rocker * transmission_sine),
            bulk: ((crank + coupler + rocker) / 2.0).powi(2).hypot(1.0),
            small: SMALL_ERROR * output_range.max(ZERO_ANGLE_EPS),
        }
    }

    pub fn weigh(self, error: f64) -> f64 {
        let squared = error * error + self.play * self.play;
        (squared * (1.0 + squared / (self.small * self.small))).sqrt() * self.bulk
    }
}

pub(super) struct Objective<'a> {
    task: &'a FunctionTask,
    limits: &'a SearchLimits,
    samples: Vec<Turns>,
    targets: Vec<Target>,
    /// Where Chebyshev spacing settles the lengths.
    precision: Option<Vec<Target>>,
    output_range: f64,
}

impl<'a> Objective<'a> {
    pub fn new(task: &'a FunctionTask, limits: &'a SearchLimits, intervals: usize) -> Self {
        let targets = |points: &[Turns]| points.iter().map(|&point| Target::from(point)).collect();
        let samples = task.relation.samples(intervals);
        let precision = (task.spacing != Spacing::Minimax).then(|| targets(&task.precision_points()));
        let output_range = task.relation.output_range();
        Self { task, limits, targets: targets(&samples), samples, precision, output_range }
    }

    /// A fit at random start angles, or now and then a linkage of random lengths through one wanted position.
    pub fn draw(&self, aim: Aim, rng: &mut Rng) -> Option<Candidate> {
        let arms = &self.task.arms;
        // An arm that is found may come out negative, which covers the other half of the turn.
        let widest = if arms.is_given() || arms.are_equal { TAU } else { PI };
        let [input, output] =
            self.task.starts.map(|start| start.unwrap_or_else(|| uniform(rng, 0.0, widest)));
        let (starts, count) = (Turns { input, output }, self.samples.len());
        let through = arms.mirror.unwrap_or(self.samples[rng.usize(count / 4..count - count / 4)]);
        // With both starts given there is only one fit, and it need not be drawn often.
        let fitted_share = if self.task.free_starts().contains(&true) { 0.75 } else { 0.06 };
        let equation = match &self.precision {
            Some(points) => Freudenstein::fit(points, starts, arms)?,
            None if arms.mirror.is_none() && rng.f64() < fitted_share => {
                Freudenstein::fit(&self.targets, starts, arms)?
            }
            None => {
                let spread = self.limits.ratio().min(10.0).ln();
                let open = [(); 2]
                    .map(|()| uniform(rng, -spread, spread).exp() * if rng.bool() { 1.0 } else { -1.0 });
                let equation = Freudenstein::completed(open.into_iter().map(f64::recip), 0.0, starts, arms);
                let (posed, [crank, _, rocker]) = (equation.posed(through, 1.0), equation.links());
                Freudenstein::with_links([crank, posed.a.distance(posed.b), rocker], equation.starts)
            }
        };
        (!equation.is_absurd()).then(|| Candidate { equation, assembly: equation.assembly_at(through), aim })
    }

    pub fn trial(&self, Candidate { equation, assembly, aim }: Candidate) -> Trial {
        let logs = equation.lengths(self.task.frame).map(f64::ln);
        let ratios = logs.into_iter().array_combinations().flat_map(|[a, b]| [a - b, b - a]);
        let mut sizes: Vec<f64> = ratios.map(|ratio| ratio - self.limits.ratio().ln() + MARGIN).collect();
        let modest = aim.is_weighed.then(|| MODEST * self.task.size());
        if let Some(longest) = self.limits.max_link.map(|given| given.value).or(modest) {
            sizes.extend(logs[1..].iter().map(|log| log - longest.ln() + MARGIN));
        }
        if self.task.arms.mirror.is_some() && !self.task.arms.is_given() && self.limits.max_link.is_none() {
            // Longer arms could cross, and make no trapezoid.
            sizes.push(logs[1] - (self.task.frame / 2.0).ln());
        }
        let (sine, cosine) = aim.transmission.max(1e-3).sin_cos();
        let cosines = equation.transmission_cosines(self.task.relation.travel());
        let angles =
            cosines.into_iter().flat_map(|each| [each, -each]).map(|each| (each - cosine) / sine + MARGIN);
        let mut errors = equation.errors(&self.targets, assembly);
        if aim.is_weighed {
            let least =
                cosines.into_iter().map(|each| 1.0 - each * each).fold(1.0, f64::min).max(sine * sine);
            let burden = Burden::of(&equation, least.sqrt(), self.output_range);
            errors.push(NEGLIGIBLE_ERROR * self.output_range);
            errors.iter_mut().for_each(|error| *error = burden.weigh(*error));
        }
        Trial { errors, excesses: [sizes, angles.collect()] }
    }

    /// The unknowns are the free start angles and, for minimax, each open K as a multiple of its first size.
    pub fn improve(&self, first: Candidate, radius: f64, steps: usize) -> Candidate {
        let (Freudenstein { k, starts }, arms) = (first.equation, &self.task.arms);
        let (is_mirrored, [input_is_free, output_is_free]) = (arms.mirror.is_some(), self.task.free_starts());
        let is_minimax = self.precision.is_none();
        // Each value that makes a linkage, its scale, and whether it may change.
        let sized = |value: f64, is_open: bool| (value, value.abs().max(1.0), is_open && is_minimax);
        let values = [
            (starts.input, 1.0, input_is_free),
            (starts.output, 1.0, output_is_free && !is_mirrored),
            sized(k[0], arms.lengths[0].is_none()),
            sized(k[1], arms.lengths[1].is_none() && !arms.are_equal),
            sized(k[2], !is_mirrored),
        ];
        let candidate = |unknowns: &[f64]| {
            let mut unknowns = unknowns.iter();
            let [input, output, k1, k2, k3] = values.map(|(value, scale, is_open)| {
                is_open.then(|| unknowns.next()).flatten().map_or(value, |unknown| unknown * scale)
            });
            let starts = Turns { input, output };
            let open = [k1, k2].into_iter().skip(usize::from(arms.lengths[0].is_some()));
            let equation = match &self.precision {
                Some(points) => Freudenstein::fit(points, starts, arms)?,
                None => Freudenstein::completed(open, k3, starts, arms),
            };
            Some(Candidate { equation, ..first })
        };
        let from = values.into_iter().filter_map(|(value, scale, is_open)| is_open.then_some(value / scale));
        let trial = |unknowns: &[f64]| candidate(unknowns).map(|candidate| self.trial(candidate));
        candidate(&descend(trial, from.collect(), radius, steps)).unwrap_or(first)
    }

    /// Builds a candidate, and holds it to the limits.
    pub fn build(&self, candidate: Candidate) -> Result<Generator, Breach> {
        let FunctionTask { relation, frame, .. } = self.task;
        let equation = candidate.equation.unflipped(self.task.free_starts());
        let built = match self.precision {
            Some(_) => Generator::through(equation, self.task.precision_points(), relation.travel(), *frame),
            None => Generator::on(equation, candidate.assembly, relation.travel(), *frame),
        };
        let generator = built.ok_or(DefectKind::Branch)?;
        if let Some(fault) = generator.fault {
            return Err(fault.kind().into());
        }
        self.limits
            .breach(generator.bar.lengths(), 0.0, generator.least_transmission())
            .map_or(Ok(generator), Err)
    }
}
