//! The `function` kind.

mod arms;
mod figures;
mod messages;
mod read;

use self::figures::FunctionFigures;
use super::shared::{FOUR_BAR, stand_in};
use super::shared::{
    Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, SEARCH_KEYS, check_proportion,
    read_limits, unless_faulty,
};
use crate::base::{
    Check, Diagnostic, Findings, GOOD_TRANSMISSION, Measure, Progress, Settings, Topic, Units,
    ZERO_ANGLE_EPS, degrees, fixed, is_over, significant, trimmed,
};
use crate::input::Fields;
use crate::linkage::{FourBar, Output};
use crate::machine::Travel;
use crate::synthesis::function::{
    self, FunctionImpasse, FunctionSolution, FunctionTask, Generator, Order, Relation, Spacing,
};
use crate::synthesis::{SearchLimits, link_ratio, longest};

pub(super) const KIND: Kind = Kind {
    name: "function",
    about: "an output angle that follows a function of the input angle",
    keys: &[read::KEYS, SEARCH_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/function.yaml"),
    read,
};

/// An error over this share of the output's range gets a warning.
const USUAL_ERROR: f64 = 0.05;

#[derive(Clone)]
struct FunctionRequest {
    task: FunctionTask,
    /// In degrees, as written.
    starts: [Option<f64>; 2],
    limits: SearchLimits,
    /// Whether `spacing` is left open, so that singular equations may give way to minimax.
    may_search: bool,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let (limits, options) =
        (read_limits(fields), LinkageOptions::read(fields, &stand_in(FOUR_BAR), settings, &mut faults));
    let read = read::read(fields, settings, &mut faults);
    let may_search = fields.get("spacing").is_none();
    let request = |(task, starts): read::Read| {
        // The design's own lengths are no fault of the search's.
        let stated = task.arms.lengths.map(|arm| arm.unwrap_or(1.0));
        let usual_ratio = 2.5 * link_ratio([1.0, 1.0, stated[0], stated[1]]);
        FunctionRequest { task, starts, limits: SearchLimits { usual_ratio, ..limits }, may_search, options }
    };
    unless_faulty(read.map(request), faults)
}

impl Request for FunctionRequest {
    fn synthesise(&self, settings: &Settings, progress: &Progress, findings: &mut Findings) -> Outcome {
        let units = settings.units;
        let solution = match function::synthesise(&self.task, &self.limits, progress) {
            Err(
                FunctionImpasse::Singular | FunctionImpasse::NearlySingular | FunctionImpasse::AlwaysSingular,
            ) if self.may_search && self.task.relation.output_range() > ZERO_ANGLE_EPS => {
                findings.chose(format!(
                    "Freudenstein's equations are singular for these {}s, so that they leave the arms' size open. \
                     The linkage is fitted by minimax instead.",
                    self.task.noun()
                ));
                let task = FunctionTask { spacing: Spacing::Minimax, ..self.task.clone() };
                return Self { task, may_search: false, ..self.clone() }
                    .synthesise(settings, progress, findings);
            }
            found => found.map_err(|impasse| self.task.refusal(impasse, &self.limits, units))?,
        };
        let Generator { bar, reach, .. } = solution.generator;
        let (linkage, turn) = (bar.linkage(), reach.1 - reach.0);
        let from = linkage.first_input();
        self.record(&solution, units, findings);
        if self.limits.max_link.is_none() && solution.generator.fault.is_none() {
            let job = (
                if self.task.size() > self.task.frame { "the given arm" } else { "the frame" },
                self.task.size(),
            );
            let hint = "use `spacing: minimax` with a `max_link`, or give the length of `crank`";
            check_proportion(longest(bar.lengths()), job, hint, settings, findings);
        }
        let (travel, transmission_hint) =
            (Some(Travel { from, to: from + turn }), self.transmission_hint(&solution));
        let figures = FunctionFigures { task: self.task.clone(), solution, limits: self.limits, units };
        let proposal = Proposal::new(linkage, Output::Angle(FourBar::ROCKER), &self.options, figures);
        Ok(Box::new(Proposal { travel, four_bar: Some(bar), transmission_hint, ..proposal }))
    }
}

/// An angle in radians, in degrees and never rounded to nothing.
fn small_angle(radians: f64) -> String {
    format!("{}°", significant(radians.to_degrees(), 3))
}

impl FunctionRequest {
    fn record(&self, solution: &FunctionSolution, units: Units, findings: &mut Findings) {
        let generator = &solution.generator;
        let (k, starts) = (generator.equation.k, generator.equation.starts);
        let error = generator.greatest_error(&self.task.relation).value;
        findings.angle("max_error", "Greatest structural error", error).about(Topic::Motion);
        let sides = [
            ("input_start", "Input's start angle", starts.input),
            ("output_start", "Output's start angle", starts.output),
        ];
        for ((key, label, start), written) in sides.into_iter().zip(self.starts) {
            findings.number(key, label, written.unwrap_or(start.to_degrees()), Measure::Angle);
        }
        for ((key, label), k) in [("k1", "K₁"), ("k2", "K₂"), ("k3", "K₃")].into_iter().zip(k) {
            findings.number(key, label, k, Measure::Plain);
        }
        self.explain(solution, error, findings);
        let defect = generator.fault.map(|fault| self.task.diagnose(fault, starts));
        findings
            .check(Check::new("defects", "Free of circuit, branch and order defects over the range"), defect);
        if generator.fault.is_none() {
            self.check_error(error, findings);
        }
        self.check_sizes(generator, units, findings);
    }

    fn explain(&self, solution: &FunctionSolution, error: f64, findings: &mut Findings) {
        let generator = &solution.generator;
        if let Some((search, picked)) = &solution.search {
            let what = match (self.task.spacing, self.task.free_starts()) {
                (_, [true, _]) if self.task.arms.mirror.is_some() && self.task.arms.is_given() => {
                    "The arms' angle was"
                }
                (Spacing::Minimax, [false, false]) => "The link lengths were",
                (Spacing::Minimax, [true, true]) => "The link lengths and both start angles were",
                (Spacing::Minimax, _) => "The link lengths and one start angle were",
                (_, [true, true]) => "Both start angles were",
                _ => "One start angle was",
            };
            let aim = match search.order {
                Order::Weighed => {
                    "for a small error in a compact linkage that transmits well and forgives its tolerances"
                        .into()
                }
                Order::UsualFirst if search.offers[*picked].transmission >= GOOD_TRANSMISSION => {
                    format!(
                        "for the least error among the linkages that transmit at {} or better",
                        degrees(GOOD_TRANSMISSION)
                    )
                }
                _ => "for the least error within the limits".to_owned(),
            };
            findings.chose(match picked {
                0 => format!("{what} chosen {aim}. The structural error is {}.", small_angle(error)),
                _ => format!("{what} taken from number {} of the ranking, as `pick` asks.", picked + 1),
            });
        }
        let links = [("crank", "K₁"), ("rocker", "K₂")].into_iter().zip(generator.flipped());
        for ((link, k), _) in links.filter(|(_, flipped)| *flipped) {
            findings.chose(format!(
                "{k} is negative, so the {link} is built flipped: it points 180° from its nominal angle."
            ));
        }
    }

    fn check_error(&self, error: f64, findings: &mut Findings) {
        let (task, range) = (&self.task, self.task.relation.output_range());
        let usual = (USUAL_ERROR * range).max(ZERO_ANGLE_EPS);
        let complaint = (error > usual).then(|| {
            let remedy = match (&task.relation, task.spacing) {
                (_, Spacing::Points(_)) => "use `spacing: minimax`, which makes the greatest error least",
                (Relation::Curve(_), _) if task.free_starts().contains(&false) => {
                    "leave out `start` under `input` and `output`, to have them chosen"
                }
                _ => {
                    "narrow the range, change a sweep or its sign, or ease the limits: a \
                     four-bar follows this function poorly"
                }
            };
            let warning = warning!(
                "the structural error reaches {}, over {} % of the output's {}",
                small_angle(error),
                100.0 * USUAL_ERROR,
                degrees(range)
            );
            warning.at(task.place).hint(remedy)
        });
        let about = "Greatest difference between the output's angle and the wanted one";
        let check = Check::new("structural_error", about);
        findings.check(check.measured(error.to_degrees(), usual.to_degrees(), Measure::Angle), complaint);
    }

    /// A search keeps to these limits of itself; a direct solution can miss them.
    fn check_sizes(&self, generator: &Generator, units: Units, findings: &mut Findings) {
        let lengths = generator.bar.lengths();
        if let Some(most) = self.limits.max_link {
            let length = longest(lengths);
            let complaint = is_over(length, most.value).then(|| {
                let [found, limit] = [length, most.value].map(|length| units.length(length));
                let frame = units.length(self.task.frame * most.value / length - units.pick(0.005, 0.0005));
                let error = error!("the longest link is {found}, over the `max_link` of {limit}");
                error.at(most.place).hint(format!("shorten `frame` to {frame}: the linkage scales with it"))
            });
            let check = Check::new("max_link", "The longest link");
            findings.check(check.measured(length, most.value, Measure::Length), complaint);
        }
        let (ratio, most) = (link_ratio(lengths), self.limits.ratio());
        let complaint = is_over(ratio, most).then(|| {
            let found = format!("the longest link is {} times the shortest", fixed(ratio, 2));
            let complaint = match self.limits.max_link_ratio {
                Some(stated) => {
                    error!("{found}, over the `max_link_ratio` of {}", fixed(most, 2)).at(stated.place)
                }
                None => warning!(
                    "{found}; beyond {} times, play in the pins spoils the function",
                    trimmed(most, 2)
                )
                .at(self.task.place),
            };
            complaint.hint("use `spacing: minimax`, which keeps within `max_link_ratio`")
        });
        let check = Check::new("link_ratio", "Longest ÷ shortest link");
        findings.check(check.measured(ratio, most, Measure::Plain), complaint);
    }

    fn transmission_hint(&self, solution: &FunctionSolution) -> String {
        let Some((search, _)) = &solution.search else {
            let is_curve = matches!(self.task.relation, Relation::Curve(_));
            let other_starts =
                if is_curve { "leave out `start` under `input` and `output`, or " } else { "" };
            let limit = match self.limits.min_transmission {
                Some(_) => ", whose search keeps to the limit",
                None => " with a `min_transmission_angle`, which the search then keeps to",
            };
            return format!("{other_starts}use `spacing: minimax`{limit}");
        };
        match search.offers.iter().position(|offer| offer.transmission >= GOOD_TRANSMISSION) {
            Some(index) => format!(
                "`pick: {}` transmits at {}, with an error of {}",
                index + 1,
                degrees(search.offers[index].transmission),
                small_angle(search.offers[index].error)
            ),
            None => {
                "state a `min_transmission_angle`: the search then keeps to it, at some cost in error".into()
            }
        }
    }
}
