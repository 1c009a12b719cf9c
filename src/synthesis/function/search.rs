//! Searches the link lengths, the start angles or both for the least structural error.

use std::f64::consts::PI;

use fastrand::Rng;
use itertools::Itertools;

use super::freudenstein::{Freudenstein, Target};
use super::generator::Generator;
use super::minimax::{Trial, descend};
use super::relation::Turns;
use super::task::{FunctionTask, Spacing};
use crate::base::{GOOD_TRANSMISSION, Progress};
use crate::geometry::angle_between;
use crate::numeric::search::{distinct, multi_start, uniform};
use crate::synthesis::defect::DefectKind;
use crate::synthesis::limits::{Breach, OFFERED, SearchLimits, Tally};

const SEED: u64 = 0xF8E0_D357;
/// How many descents are made with none, one and both of the start angles free.
const DESCENTS: [usize; 3] = [24, 40, 56];
/// Each descent begins at the best of so many random linkages.
const DRAWS: usize = 16;
/// The intervals between the samples of the error, while exploring and while polishing.
const COARSE: usize = 24;
const FINE: usize = 256;
/// With no stated limit, the search still keeps this far from a toggle.
pub(crate) const LEAST_TRANSMISSION: f64 = 2f64.to_radians();
/// Limits are aimed at from this far inside, so that the finished linkage meets them exactly.
const MARGIN: f64 = 1e-7;
/// An error under this share of the output's range is small enough to give up for a good transmission angle.
pub(crate) const SMALL_ERROR: f64 = 0.01;

/// The linkages on offer, the best first, and what became of the other candidates.
#[derive(Clone, Debug)]
pub(crate) struct FunctionRanking {
    pub offers: Vec<Offer>,
    pub tally: Tally,
    /// Whether those that meet the rule of thumb for the transmission angle were put first.
    pub prefers_usual: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub generator: Generator,
    pub error: f64,
    pub transmission: f64,
    candidate: Candidate,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    equation: Freudenstein,
    assembly: f64,
    /// The transmission angle that it is held to.
    least: f64,
}

struct Objective<'a> {
    task: &'a FunctionTask,
    limits: &'a SearchLimits,
    samples: Vec<Turns>,
    targets: Vec<Target>,
    /// Where Chebyshev spacing settles the lengths.
    precision: Option<Vec<Target>>,
}

pub(super) fn search(task: &FunctionTask, limits: &SearchLimits, progress: &Progress) -> FunctionRanking {
    let (coarse, fine) =
        (Objective::new(task, limits, COARSE), Objective::new(task, limits, FINE.max(task.pair_count())));
    let free_starts = task.free_starts().into_iter().filter(|&free| free).count();
    let aims = match limits.min_transmission {
        Some(least) => [least.value; 2],
        None => [GOOD_TRANSMISSION, LEAST_TRANSMISSION],
    };
    let explored = multi_start(DESCENTS[free_starts], SEED, progress, |start, rng| {
        let draws = (0..DRAWS).filter_map(|_| coarse.draw(aims[start % 2], rng));
        let (first, _) = draws
            .map(|candidate| (candidate, coarse.trial(candidate).cost()))
            .min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(coarse.judge(coarse.improve(first, 0.2, 40)))
    });
    let mut tally = Tally::default();
    let counted =
        explored.into_iter().flatten().inspect(|outcome| tally.count(outcome.as_ref().err().copied()));
    let prefers_usual = free_starts > 0 && limits.min_transmission.is_none();
    let ranked = rank(counted.flatten().collect(), task, prefers_usual);
    let polished = multi_start(ranked.len(), SEED, progress, |index, _| {
        let better = fine.judge(fine.improve(ranked[index].candidate, 0.02, 12)).ok();
        better.filter(|offer| offer.error < ranked[index].error).unwrap_or_else(|| ranked[index].clone())
    });
    let mut offers = rank(polished, task, prefers_usual);
    for offer in offers.iter_mut().filter(|offer| offer.generator.points.is_empty()) {
        offer.generator.points = offer.generator.exact_points(&task.relation);
    }
    FunctionRanking { offers, tally, prefers_usual }
}

fn rank(mut offers: Vec<Offer>, task: &FunctionTask, prefers_usual: bool) -> Vec<Offer> {
    let small = SMALL_ERROR * task.relation.output_range();
    let least = offers.iter().map(|offer| offer.error).fold(f64::INFINITY, f64::min);
    let is_preferred = |offer: &Offer| {
        prefers_usual && offer.transmission >= GOOD_TRANSMISSION && offer.error <= small.max(2.0 * least)
    };
    offers.retain(|offer| offer.error <= (10.0 * small).max(3.0 * least));
    offers.sort_by(|a, b| is_preferred(b).cmp(&is_preferred(a)).then(a.error.total_cmp(&b.error)));
    distinct(offers, OFFERED, |a, b| {
        let [first, second] = [a, b].map(|offer| offer.generator.bar);
        let near = |one: f64, other: f64| (one / other).ln().abs() < 0.15;
        let parallel = |one, other| angle_between(one, other).abs() < 0.2;
        first.lengths().into_iter().zip(second.lengths()).all(|(one, other)| near(one, other))
            && parallel(first.a - first.a0, second.a - second.a0)
            && parallel(first.b - first.b0, second.b - second.b0)
    })
}

impl<'a> Objective<'a> {
    fn new(task: &'a FunctionTask, limits: &'a SearchLimits, intervals: usize) -> Self {
        let targets = |points: &[Turns]| points.iter().map(|&point| Target::from(point)).collect();
        let samples = task.relation.samples(intervals);
        let precision = (task.spacing != Spacing::Minimax).then(|| targets(&task.precision_points()));
        Self { task, limits, targets: targets(&samples), samples, precision }
    }

    /// A fit at random start angles, or now and then a linkage of random lengths through one wanted position.
    fn draw(&self, least: f64, rng: &mut Rng) -> Option<Candidate> {
        let [input, output] = self.task.starts.map(|start| start.unwrap_or_else(|| uniform(rng, 0.0, PI)));
        let (starts, count) = (Turns { input, output }, self.samples.len());
        let through = self.samples[rng.usize(count / 4..count - count / 4)];
        // With both starts given there is only one fit, and it need not be drawn often.
        let fitted_share = if self.task.free_starts().contains(&true) { 0.75 } else { 0.06 };
        let equation = match &self.precision {
            Some(points) => Freudenstein::fit(points, starts)?,
            None if rng.f64() < fitted_share => Freudenstein::fit(&self.targets, starts)?,
            None => {
                let spread = self.limits.ratio().min(10.0).ln();
                let [crank, rocker] = [(); 2]
                    .map(|()| uniform(rng, -spread, spread).exp() * if rng.bool() { 1.0 } else { -1.0 });
                let posed = Freudenstein::with_links([crank, 1.0, rocker], starts).posed(through, 1.0);
                Freudenstein::with_links([crank, posed.a.distance(posed.b), rocker], starts)
            }
        };
        (!equation.is_absurd()).then(|| Candidate {
            equation,
            assembly: equation.assembly_at(through),
            least,
        })
    }

    fn trial(&self, Candidate { equation, assembly, least }: Candidate) -> Trial {
        let logs = equation.lengths(self.task.frame).map(f64::ln);
        let ratios = logs.into_iter().array_combinations().flat_map(|[a, b]| [a - b, b - a]);
        let mut sizes: Vec<f64> = ratios.map(|ratio| ratio - self.limits.ratio().ln() + MARGIN).collect();
        if let Some(longest) = self.limits.max_link {
            sizes.extend(logs[1..].iter().map(|log| log - longest.value.ln() + MARGIN));
        }
        let (sine, cosine) = least.max(1e-3).sin_cos();
        let cosines = equation.transmission_cosines(self.task.relation.travel());
        let angles =
            cosines.into_iter().flat_map(|each| [each, -each]).map(|each| (each - cosine) / sine + MARGIN);
        Trial { errors: equation.errors(&self.targets, assembly), excesses: [sizes, angles.collect()] }
    }

    /// The unknowns are the free start angles and, for minimax, each K as a multiple of its first size.
    fn improve(&self, first: Candidate, radius: f64, steps: usize) -> Candidate {
        let Freudenstein { k, starts } = first.equation;
        let scales = [k[0].abs(), k[1].abs(), k[2].abs()].map(|size| size.max(1.0));
        let candidate = |unknowns: &[f64]| {
            let mut unknowns = unknowns.iter().copied();
            let [input, output] =
                self.task.starts.map(|start| start.or_else(|| unknowns.next()).unwrap_or_default());
            let starts = Turns { input, output };
            let equation = match &self.precision {
                Some(points) => Freudenstein::fit(points, starts)?,
                None => Freudenstein {
                    k: scales.map(|scale| scale * unknowns.next().unwrap_or_default()),
                    starts,
                },
            };
            Some(Candidate { equation, ..first })
        };
        let free = [starts.input, starts.output]
            .into_iter()
            .zip(self.task.free_starts())
            .filter_map(|(start, free)| free.then_some(start));
        let lengths = (0..3).filter(|_| self.precision.is_none()).map(|index| k[index] / scales[index]);
        let trial = |unknowns: &[f64]| candidate(unknowns).map(|candidate| self.trial(candidate));
        candidate(&descend(trial, free.chain(lengths).collect(), radius, steps)).unwrap_or(first)
    }

    /// Builds and drives a candidate.
    fn judge(&self, candidate: Candidate) -> Result<Offer, Breach> {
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
        let transmission = generator.least_transmission();
        self.limits.breach(generator.bar.lengths(), 0.0, transmission).map_or(Ok(()), Err)?;
        Ok(Offer { error: generator.greatest_error(relation).value, generator, transmission, candidate })
    }
}
