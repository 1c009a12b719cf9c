//! A four-bar whose output angle follows a wanted function of its input angle.

mod freudenstein;
mod generator;
mod minimax;
mod objective;
mod relation;
mod search;
mod task;

use self::freudenstein::{Freudenstein, Target};
use self::generator::out_of_order;
use super::defect::Defect;
use super::limits::{SearchLimits, Tally};
use crate::base::{Given, Progress};
use crate::linkage::SAME_INPUT;

pub(crate) use freudenstein::ABSURD_RATIO;
pub(crate) use generator::{Fault, Generator};
pub(crate) use objective::SMALL_ERROR;
pub(crate) use relation::{Curve, Relation, Turns};
pub(crate) use search::{FunctionRanking, LEAST_TRANSMISSION, Offer, Order};
pub(crate) use task::{Arms, FunctionTask, Spacing};

#[derive(Clone, Debug)]
pub(crate) struct FunctionSolution {
    pub generator: Generator,
    /// The search that found it, and its index among the offers.
    pub search: Option<(FunctionRanking, usize)>,
}

/// Why there is no function generator.
pub(crate) enum FunctionImpasse {
    /// Two pairs with one input make no function.
    RepeatedInput {
        pair: usize,
        earlier: usize,
    },
    /// A search cannot mend the order of the pairs.
    OutOfOrder(Defect),
    /// The frame alone is over `max_link`.
    FrameTooLong,
    /// Freudenstein's equations settle no linkage at the given start angles, or at any that was tried.
    Singular,
    AlwaysSingular,
    /// They settle one whose links differ by over `ABSURD_RATIO`.
    NearlySingular,
    /// The linkage that fits best closes at no precision point.
    Open,
    NothingMeets(Tally),
    /// `pick` asks for more than these.
    TooFewOffers(usize),
}

pub(crate) fn synthesise(
    task: &FunctionTask,
    limits: &SearchLimits,
    progress: &Progress,
) -> Result<FunctionSolution, FunctionImpasse> {
    check_pairs(task)?;
    let rank = |offered: usize| limits.rank(offered).ok_or(FunctionImpasse::TooFewOffers(offered));
    if let (Spacing::Points(_), [Some(input), Some(output)]) = (task.spacing, task.starts) {
        rank(1)?;
        return Ok(FunctionSolution { generator: solve_at(task, Turns { input, output })?, search: None });
    }
    let search = (limits.length() >= task.frame)
        .then(|| search::search(task, limits, progress))
        .ok_or(FunctionImpasse::FrameTooLong)?;
    let picked = match search.offers.len() {
        0 if search.tally.tried == 0 => return Err(FunctionImpasse::AlwaysSingular),
        0 => return Err(FunctionImpasse::NothingMeets(search.tally)),
        offered => rank(offered)?,
    };
    Ok(FunctionSolution {
        generator: search.offers[picked].generator.clone(),
        search: Some((search, picked)),
    })
}

fn check_pairs(task: &FunctionTask) -> Result<(), FunctionImpasse> {
    let Relation::Pairs(pairs) = &task.relation else { return Ok(()) };
    for (pair, later) in pairs.iter().enumerate() {
        let repeats = |other: &Given<Turns>| (other.value.input - later.value.input).abs() < SAME_INPUT;
        pairs[..pair]
            .iter()
            .position(repeats)
            .map_or(Ok(()), |earlier| Err(FunctionImpasse::RepeatedInput { pair, earlier }))?;
    }
    let disorder = out_of_order(&task.precision_points()).filter(|_| task.spacing == Spacing::Minimax);
    disorder.map_or(Ok(()), |defect| Err(FunctionImpasse::OutOfOrder(defect)))
}

fn solve_at(task: &FunctionTask, starts: Turns) -> Result<Generator, FunctionImpasse> {
    let points = task.precision_points();
    let targets: Vec<Target> = points.iter().map(|&point| point.into()).collect();
    let equation = Freudenstein::fit(&targets, starts, &task.arms).ok_or(FunctionImpasse::Singular)?;
    if equation.is_absurd() {
        return Err(FunctionImpasse::NearlySingular);
    }
    Generator::through(equation, points, task.relation.travel(), task.frame).ok_or(FunctionImpasse::Open)
}
