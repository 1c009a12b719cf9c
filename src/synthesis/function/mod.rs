//! A four-bar whose output angle follows a wanted function of its input angle.

mod freudenstein;
mod generator;
mod minimax;
mod relation;
mod search;

use self::freudenstein::{ABSURD_RATIO, Freudenstein, Target};
use self::generator::out_of_order;
use super::defect::DefectKind;
use super::limits::SearchLimits;
use crate::base::{Diagnostic, Place, Progress, Units, degrees, significant};

pub(crate) use generator::{Fault, Generator};
pub(crate) use relation::{Curve, Relation, Turns};
pub(crate) use search::{FunctionRanking, LEAST_TRANSMISSION, Offer, SMALL_ERROR};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Freudenstein's equation at so many Chebyshev points of a formula, or at the given pairs.
    Points(usize),
    Minimax,
}

#[derive(Clone, Debug)]
pub(crate) struct FunctionTask {
    pub relation: Relation,
    /// The input's and the output's start angle; `None` for one that is to be chosen.
    pub starts: [Option<f64>; 2],
    pub spacing: Spacing,
    pub frame: f64,
    /// Of the formula or the pairs.
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct FunctionSolution {
    pub generator: Generator,
    /// The search that found it, and its index among the offers.
    pub search: Option<(FunctionRanking, usize)>,
}

pub(crate) fn synthesise(
    task: &FunctionTask,
    limits: &SearchLimits,
    units: Units,
    progress: &Progress,
) -> Result<FunctionSolution, Diagnostic> {
    task.check_pairs()?;
    if let (Spacing::Points(_), [Some(input), Some(output)]) = (task.spacing, task.starts) {
        limits.picked(1)?;
        return Ok(FunctionSolution { generator: task.solve_at(Turns { input, output })?, search: None });
    }
    if let Some(longest) = limits.max_link.filter(|longest| longest.value < task.frame) {
        let message = format!(
            "the frame, {}, is longer than `max_link`, {}",
            units.length(task.frame),
            units.length(longest.value)
        );
        return Err(Diagnostic::error(message)
            .at(longest.place)
            .hint("shorten `frame`: the linkage scales with it"));
    }
    let search = search::search(task, limits, progress);
    if search.tally.tried == 0 {
        let message = "Freudenstein's equations are singular at every start angle tried, as they are for an output that copies the input";
        return Err(task.with_remedies(Diagnostic::error(message).at(task.place)));
    }
    if search.offers.is_empty() {
        return Err(task.with_remedies(search.tally.refusal(limits, units, task.place)));
    }
    let picked = limits.picked(search.offers.len())?;
    Ok(FunctionSolution {
        generator: search.offers[picked].generator.clone(),
        search: Some((search, picked)),
    })
}

impl FunctionTask {
    pub fn free_starts(&self) -> [bool; 2] {
        self.starts.map(|start| start.is_none())
    }

    fn pair_count(&self) -> usize {
        if let Relation::Pairs(pairs) = &self.relation { pairs.len() } else { 0 }
    }

    fn precision_points(&self) -> Vec<Turns> {
        match (&self.relation, self.spacing) {
            (Relation::Pairs(pairs), _) => pairs.iter().map(|pair| pair.value).collect(),
            (Relation::Curve(curve), Spacing::Points(count)) => curve.chebyshev_points(count),
            (Relation::Curve(_), Spacing::Minimax) => Vec::new(),
        }
    }

    /// What a precision point is called.
    pub fn noun(&self) -> &'static str {
        if self.pair_count() > 0 { "pair" } else { "precision point" }
    }

    /// Two pairs with one input make no function, and a search cannot mend their order.
    fn check_pairs(&self) -> Result<(), Diagnostic> {
        const SAME: f64 = 1e-9;
        let Relation::Pairs(pairs) = &self.relation else { return Ok(()) };
        for (index, pair) in pairs.iter().enumerate() {
            if let Some(earlier) =
                pairs[..index].iter().position(|other| (other.value.input - pair.value.input).abs() < SAME)
            {
                let message = format!(
                    "pair {} repeats the input angle of pair {}, which makes Freudenstein's equations singular or contradictory",
                    index + 1,
                    earlier + 1
                );
                return Err(Diagnostic::error(message)
                    .at(pair.place)
                    .hint("give each pair an input angle of its own"));
            }
        }
        let disorder = out_of_order(&self.precision_points()).filter(|_| self.spacing == Spacing::Minimax);
        disorder.map_or(Ok(()), |defect| Err(defect.diagnostic("pair").at(pairs[defect.position].place)))
    }

    fn solve_at(&self, starts: Turns) -> Result<Generator, Diagnostic> {
        let (points, noun) = (self.precision_points(), self.noun());
        let refuse = |message: String| self.with_remedies(Diagnostic::error(message).at(self.place));
        let targets: Vec<Target> = points.iter().map(|&point| point.into()).collect();
        let equation = Freudenstein::fit(&targets, starts).ok_or_else(|| {
            refuse(format!(
                "Freudenstein's equations are singular for these {noun}s, so they settle no linkage: an output that \
                 stands still or copies the input does this, and so do two {noun}s that mirror each other about the frame"
            ))
        })?;
        if equation.is_absurd() {
            return Err(refuse(format!(
                "Freudenstein's equations are all but singular for these {noun}s: one link would be over {ABSURD_RATIO} \
                 times as long as another"
            )));
        }
        Generator::through(equation, points, self.relation.travel(), self.frame).ok_or_else(|| {
            refuse(format!("the linkage that fits these {noun}s best cannot be assembled at any of them"))
        })
    }

    /// Adds what this design has not yet left to the solver.
    fn with_remedies(&self, mut error: Diagnostic) -> Diagnostic {
        if self.pair_count() > 0 {
            error = error.hint("add one angle to every input, or to every output: the function stays, and the linkage changes");
        } else if self.starts.iter().any(Option::is_some) {
            error = error
                .hint("leave out `start` under `input` and `output`, to have start angles chosen that work");
        }
        if self.spacing == Spacing::Minimax {
            error
        } else {
            error.hint("use `spacing: minimax`, which offers only linkages that work")
        }
    }

    /// The error for a linkage that exists but cannot pass through its range.
    pub fn diagnose(&self, fault: Fault, starts: Turns) -> Diagnostic {
        let noun = self.noun();
        let place = |index: usize| {
            if let Relation::Pairs(pairs) = &self.relation { pairs[index].place } else { self.place }
        };
        let wanted = |input: f64| match &self.relation {
            Relation::Curve(curve) => {
                format!("input {}, x = {}", degrees(starts.input + input), significant(curve.x_at(input), 3))
            }
            Relation::Pairs(_) => format!("input {}", degrees(starts.input + input)),
        };
        let error = match fault {
            Fault::Defect(defect) if defect.kind == DefectKind::Order => return defect.diagnostic(noun).at(place(defect.position)),
            Fault::Defect(defect) => {
                let at = wanted(self.precision_points()[defect.position].input);
                Diagnostic::error(format!("{} ({noun} {} is at {at})", defect.describe(noun), defect.position + 1)).at(place(defect.position))
            }
            Fault::Open => Diagnostic::error(format!("branch defect at {noun} 1: it lies beyond a toggle of the linkage that fits best")).at(place(0)),
            Fault::Locks(input) => Diagnostic::error(format!(
                "branch defect {} {noun}: coupler and rocker fall in line, a toggle that keeps the crank from the end of its range ({})",
                if input.abs() < self.relation.travel().abs() / 2.0 { "before the first" } else { "after the last" },
                wanted(input)
            ))
            .at(self.place),
        };
        self.with_remedies(error)
    }
}
