//! Searches the link lengths, the start angles or both, and ranks what it finds.

use super::generator::Generator;
use super::objective::{Aim, Burden, Candidate, Objective, SMALL_ERROR};
use super::task::FunctionTask;
use crate::base::{GOOD_TRANSMISSION, NEGLIGIBLE_ERROR, Progress};
use crate::geometry::angle_between;
use crate::numeric::search::{distinct, multi_start};
use crate::synthesis::limits::{Breach, OFFERED, SearchLimits, Tally, longest};
use crate::synthesis::merit::{DOUBLING, MODEST, excess, shortfall, warning_cost};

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

/// What puts one linkage before another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// Its error, weighed by its size, its sensitivity and its transmission angle.
    Weighed,
    /// A good transmission angle with a small error, and then the error.
    UsualFirst,
    Error,
}

/// The linkages on offer, the best first, and what became of the other candidates.
#[derive(Clone, Debug)]
pub(crate) struct FunctionRanking {
    pub offers: Vec<Offer>,
    pub tally: Tally,
    pub order: Order,
}

#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub generator: Generator,
    pub error: f64,
    pub transmission: f64,
    /// The error as the ranking counts it.
    cost: f64,
    candidate: Candidate,
}

impl Order {
    fn of(task: &FunctionTask, limits: &SearchLimits) -> Self {
        match (limits.max_link.or(limits.max_link_ratio), limits.min_transmission) {
            (None, _) => Self::Weighed,
            (_, None) if task.free_starts().contains(&true) => Self::UsualFirst,
            _ => Self::Error,
        }
    }

    /// The descents take these in turn.
    fn aims(self, limits: &SearchLimits) -> Vec<Aim> {
        let aim = |usual: f64, is_weighed: bool| Aim {
            transmission: limits.min_transmission.map_or(usual, |least| least.value),
            is_weighed,
        };
        let plain = [aim(GOOD_TRANSMISSION, false), aim(LEAST_TRANSMISSION, false)];
        let weighed = [1.0, 0.7, 0.5].map(|share| aim(share * GOOD_TRANSMISSION, true));
        plain.into_iter().chain(weighed.into_iter().filter(|_| self == Self::Weighed)).collect()
    }
}

pub(super) fn search(task: &FunctionTask, limits: &SearchLimits, progress: &Progress) -> FunctionRanking {
    let [coarse, fine] =
        [COARSE, FINE.max(task.pair_count())].map(|intervals| Objective::new(task, limits, intervals));
    let (free_starts, order) =
        (task.free_starts().into_iter().filter(|&free| free).count(), Order::of(task, limits));
    let aims = order.aims(limits);
    let offer = |objective: &Objective, candidate: Candidate| -> Result<Offer, Breach> {
        let generator = objective.build(candidate)?;
        let (error, transmission) =
            (generator.greatest_error(&task.relation).value, generator.least_transmission());
        let cost = match order {
            Order::Weighed => weighed(error, transmission, &candidate, task, limits),
            _ => error,
        };
        Ok(Offer { generator, error, transmission, cost, candidate })
    };
    let explored = multi_start(DESCENTS[free_starts] * aims.len() / 2, SEED, progress, |start, rng| {
        let draws = (0..DRAWS).filter_map(|_| coarse.draw(aims[start % aims.len()], rng));
        let (first, _) = draws
            .map(|candidate| (candidate, coarse.trial(candidate).cost()))
            .min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(offer(&coarse, coarse.improve(first, 0.2, 40)))
    });
    let mut tally = Tally::default();
    let counted =
        explored.into_iter().flatten().inspect(|outcome| tally.count(outcome.as_ref().err().copied()));
    let ranked = rank(counted.flatten().collect(), task, order);
    let polished = multi_start(ranked.len(), SEED, progress, |index, _| {
        let (rough, better) =
            (&ranked[index], offer(&fine, fine.improve(ranked[index].candidate, 0.02, 12)).ok());
        better
            .filter(|offer| offer.cost < rough.cost || offer.error < rough.error)
            .unwrap_or_else(|| rough.clone())
    });
    let mut offers = rank(polished, task, order);
    for offer in offers.iter_mut().filter(|offer| offer.generator.points.is_empty()) {
        offer.generator.points = offer.generator.exact_points(&task.relation);
    }
    FunctionRanking { offers, tally, order }
}

fn weighed(
    error: f64,
    transmission: f64,
    candidate: &Candidate,
    task: &FunctionTask,
    limits: &SearchLimits,
) -> f64 {
    /// A linkage of least error gives way only to one that is clearly better to build.
    const HANDICAP: f64 = 1.3;
    let poor = if limits.min_transmission.is_none() {
        shortfall(transmission) + warning_cost(transmission)
    } else {
        0.0
    };
    let handicap = if candidate.aim.is_weighed { HANDICAP } else { 1.0 };
    let large = excess(longest(candidate.equation.lengths(task.frame)) / (MODEST * task.size()));
    let range = task.relation.output_range();
    let error =
        Burden::of(&candidate.equation, transmission.sin(), range).weigh(error.max(NEGLIGIBLE_ERROR * range));
    error * ((1.5 * poor + 6.0 * large) / DOUBLING).exp2() * handicap
}

fn rank(mut offers: Vec<Offer>, task: &FunctionTask, order: Order) -> Vec<Offer> {
    let small = SMALL_ERROR * task.relation.output_range();
    let least = offers.iter().map(|offer| offer.error).fold(f64::INFINITY, f64::min);
    let is_preferred = |offer: &Offer| {
        order == Order::UsualFirst
            && offer.transmission >= GOOD_TRANSMISSION
            && offer.error <= small.max(2.0 * least)
    };
    offers.retain(|offer| offer.error <= (10.0 * small).max(3.0 * least));
    offers.sort_by(|a, b| is_preferred(b).cmp(&is_preferred(a)).then(a.cost.total_cmp(&b.cost)));
    distinct(offers, OFFERED, |a, b| {
        let [first, second] = [a, b].map(|offer| offer.generator.bar);
        let near = |one: f64, other: f64| (one / other).ln().abs() < 0.15;
        let parallel = |one, other| angle_between(one, other).abs() < 0.2;
        first.lengths().into_iter().zip(second.lengths()).all(|(one, other)| near(one, other))
            && parallel(first.a - first.a0, second.a - second.a0)
            && parallel(first.b - first.b0, second.b - second.b0)
    })
}
