//! What is said where a function cannot be generated.

use crate::base::{Diagnostic, Place, Units, degrees, significant};
use crate::synthesis::function::Spacing;
use crate::synthesis::function::{ABSURD_RATIO, Fault, FunctionImpasse, FunctionTask, Relation, Turns};
use crate::synthesis::{DefectKind, Reason, SearchLimits};

impl FunctionTask {
    /// What a precision point is called.
    pub fn noun(&self) -> &'static str {
        if self.pair_count() > 0 { "pair" } else { "precision point" }
    }

    fn place_of(&self, point: usize) -> Place {
        if let Relation::Pairs(pairs) = &self.relation { pairs[point].place } else { self.place }
    }

    pub fn refusal(&self, impasse: FunctionImpasse, limits: &SearchLimits, units: Units) -> Diagnostic {
        let noun = self.noun();
        let message = match impasse {
            FunctionImpasse::RepeatedInput { pair, earlier } => {
                let error = error!(
                    "pair {} repeats the input angle of pair {}, which makes Freudenstein's equations singular or \
                     contradictory",
                    pair + 1,
                    earlier + 1
                );
                return error.at(self.place_of(pair)).hint("give each pair an input angle of its own");
            }
            FunctionImpasse::OutOfOrder(defect) => {
                return defect.diagnostic(noun).at(self.place_of(defect.position));
            }
            FunctionImpasse::FrameTooLong => {
                let [frame, most] = [self.frame, limits.length()].map(|length| units.length(length));
                let error = error!("the frame, {frame}, is longer than `max_link`, {most}");
                return error
                    .at(limits.place(Reason::MaxLink))
                    .hint("shorten `frame`: the linkage scales with it");
            }
            FunctionImpasse::TooFewOffers(offered) => return limits.too_few(offered),
            FunctionImpasse::NothingMeets(tally) => {
                return self.with_remedies(tally.refusal(limits, units, self.place));
            }
            FunctionImpasse::AlwaysSingular => {
                "Freudenstein's equations are singular at every start angle tried, as they \
                 are for an output that copies the input"
                    .into()
            }
            FunctionImpasse::Singular => format!(
                "Freudenstein's equations are singular for these {noun}s, so they settle no linkage: an output that \
                 stands still or copies the input does this, and so do two {noun}s that mirror each other about the frame"
            ),
            FunctionImpasse::NearlySingular => format!(
                "Freudenstein's equations are all but singular for these {noun}s: one link would be over {ABSURD_RATIO} \
                 times as long as another"
            ),
            FunctionImpasse::Open => {
                format!("the linkage that fits these {noun}s best cannot be assembled at any of them")
            }
        };
        self.with_remedies(Diagnostic::error(message).at(self.place))
    }

    /// Adds what this design has not yet left to the solver.
    fn with_remedies(&self, error: Diagnostic) -> Diagnostic {
        let starts = match self.pair_count() {
            0 => self.starts.iter().any(Option::is_some).then_some(
                "leave out `start` under `input` and `output`, to have start angles chosen that work",
            ),
            _ => Some(
                "add one angle to every input, or to every output: the function stays, and the linkage changes",
            ),
        };
        let spacing = "use `spacing: minimax`, which offers only linkages that work";
        error.hint_if(starts).hint_if((self.spacing != Spacing::Minimax).then_some(spacing))
    }

    /// The error for a linkage that exists but cannot pass through its range.
    pub fn diagnose(&self, fault: Fault, starts: Turns) -> Diagnostic {
        let noun = self.noun();

        let wanted = |input: f64| match &self.relation {
            Relation::Curve(curve) => {
                format!("input {}, x = {}", degrees(starts.input + input), significant(curve.x_at(input), 3))
            }
            Relation::Pairs(_) => format!("input {}", degrees(starts.input + input)),
        };
        let error = match fault {
            Fault::Defect(defect) if defect.kind == DefectKind::Order => {
                return defect.diagnostic(noun).at(self.place_of(defect.position));
            }
            Fault::Defect(defect) => {
                let at = wanted(self.precision_points()[defect.position].input);
                error!("{} ({noun} {} is at {at})", defect.describe(noun), defect.position + 1)
                    .at(self.place_of(defect.position))
            }
            Fault::Open => {
                error!("branch defect at {noun} 1: it lies beyond a toggle of the linkage that fits best")
                    .at(self.place_of(0))
            }
            Fault::Locks(input) => error!(
                "branch defect {} {noun}: coupler and rocker fall in line, a toggle that keeps \
                 the crank from the end of its range ({})",
                if input.abs() < self.relation.travel().abs() / 2.0 {
                    "before the first"
                } else {
                    "after the last"
                },
                wanted(input)
            )
            .at(self.place),
        };
        self.with_remedies(error)
    }
}
