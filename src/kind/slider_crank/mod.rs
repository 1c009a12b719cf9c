//! The `slider-crank` kind.

mod figures;

use self::figures::SliderCrankFigures;
use super::shared::coupler_ratio::{self, Whose};
use super::shared::stand_in;
use super::shared::{
    DyadWords, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, TIME_RATIO, given_among, span,
    time_ratio, unless_faulty,
};
use crate::base::{
    Diagnostic, Findings, GOOD_TRANSMISSION, Given, Measure, Progress, Reading, Settings, Topic, Units,
    degrees, trimmed,
};
use crate::input::{Fields, Key, Shape};
use crate::linkage::Output;
use crate::synthesis::quick_return::slider_crank::{self, GivenSize, SliderCrank, SliderCrankTask};
use crate::synthesis::quick_return::{DyadLimits, DyadTask, Misfit, imbalance_of};

pub(super) const KIND: Kind = Kind {
    name: "slider-crank",
    about: "a stroke from a turning crank, with or without quick return",
    keys: &[KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/slider-crank.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::optional(
        "stroke",
        Shape::LENGTH,
        "How far the slider travels. Without it, `crank` and `coupler` are analysed.",
    ),
    TIME_RATIO,
    Key::optional("offset", Shape::SIGNED_LENGTH, "The height of the slider's line above the crank pivot."),
    Key::optional("crank", Shape::LENGTH, "The crank's length."),
    Key::optional("coupler", Shape::LENGTH, "The coupler's length."),
    Key::optional(
        "line_angle",
        Shape::ANGLE,
        "The angle θM of the construction; negative for a negative offset.",
    ),
    coupler_ratio::MIN,
    coupler_ratio::MAX,
];

enum Job {
    Synthesis(SliderCrankTask),
    Analysis { crank: f64, coupler: Given<f64>, offset: f64 },
}

struct SliderCrankRequest {
    job: Job,
    limits: DyadLimits,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let limits = coupler_ratio::read(fields, &mut faults);
    let job = match fields.number("stroke") {
        Some(stroke) => Some(read_synthesis(stroke.value, fields, settings, &mut faults)),
        None => read_analysis(fields, settings, &mut faults),
    };
    let options = LinkageOptions::read(
        fields,
        &stand_in("frame: A0 G1 G2; crank: A0 A; coupler: A B; slider: B"),
        settings,
        &mut faults,
    );
    unless_faulty(job.map(|job| SliderCrankRequest { job, limits, options }), faults)
}

fn read_synthesis(stroke: f64, fields: &Fields, settings: &Settings, faults: &mut Vec<Diagnostic>) -> Job {
    let extras = given_among(fields, &GivenSize::ALL, GivenSize::key);
    if let [(first, _), (second, given), ..] = extras[..] {
        let error = error!(
            "`stroke`, the time ratio and `{}` already fix the slider-crank, so `{}` is one too many",
            first.key(),
            second.key()
        );
        let hint = "keep one of `offset`, `crank`, `coupler` and `line_angle`; or leave out `stroke` and `time_ratio` to analyse given lengths";
        faults.push(error.at(given.place).hint(hint));
    }
    let extra = extras.first().map(|&(extra, given)| {
        (extra, if extra == GivenSize::LineAngle { given.map(f64::to_radians) } else { given })
    });
    Job::Synthesis(SliderCrankTask { stroke, time_ratio: time_ratio(fields, settings), extra })
}

fn read_analysis(fields: &Fields, settings: &Settings, faults: &mut Vec<Diagnostic>) -> Option<Job> {
    let Some((crank, coupler)) = fields.number("crank").zip(fields.number("coupler")) else {
        let error = error!("a slider-crank needs a `stroke`, or both `crank` and `coupler`");
        let hint = "add `stroke` to have the lengths found, or give both lengths to have them analysed";
        faults.push(error.at(settings.place).hint(hint));
        return None;
    };
    for (key, given) in given_among(fields, &["time_ratio", "line_angle"], |key| key) {
        let error =
            error!("`{key}` follows from `crank`, `coupler` and `offset`, so it cannot be given with them");
        let hint = format!("leave `{key}` out, or give `stroke` in place of the lengths");
        faults.push(error.at(given.place).hint(hint));
    }
    let offset = fields.number("offset").map_or(0.0, |offset| offset.value);
    Some(Job::Analysis { crank: crank.value, coupler, offset })
}

impl Request for SliderCrankRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        let units = settings.units;
        let (solution, wanted, transmission_hint) = match self.job {
            Job::Synthesis(wanted) => {
                let imbalance = imbalance_of(wanted.time_ratio.value);
                let task = DyadTask { imbalance, swing: 0.0, limits: self.limits };
                let words = DyadWords { name: "slider-crank", task };
                let (extra, given) = wanted.extra.unwrap_or((GivenSize::Offset, wanted.time_ratio));
                let solution = slider_crank::synthesise(wanted, task).map_err(|misfit| match misfit {
                    Misfit::Refused(impasse) => words.impasse(impasse, wanted.time_ratio.place),
                    Misfit::Outside(low, high) => {
                        out_of_range(wanted, extra, low, high, units).at(given.place)
                    }
                })?;
                findings.choices.extend(solution.selection.and_then(|selection| words.reason(selection)));
                let advice = solution.selection.map(|selection| words.advice(selection, Some(extra.key())));
                (solution, Some(wanted), advice.unwrap_or_default())
            }
            Job::Analysis { crank, coupler, offset } => {
                let target = self.limits.transmission.unwrap_or(GOOD_TRANSMISSION);
                let needed = units.at_least((crank + offset.abs()) / target.cos());
                let advice = format!("to reach {}, lengthen `coupler` to {needed}", degrees(target));
                let solution = slider_crank::of_lengths(crank, coupler.value, offset);
                (solution.ok_or_else(|| too_short(coupler, crank + offset.abs(), units))?, None, advice)
            }
        };
        self.record(&solution, settings, findings);
        let linkage = solution.linkage();
        let output = Output::likely(&linkage);
        let figures = SliderCrankFigures { solution, wanted, units, direction: settings.direction };
        Ok(Box::new(Proposal { transmission_hint, ..Proposal::new(linkage, output, &self.options, figures) }))
    }
}

impl SliderCrankRequest {
    fn record(&self, solution: &SliderCrank, settings: &Settings, findings: &mut Findings) {
        let dyad = &solution.construction;
        let stated = |extra: GivenSize, found: f64| match self.job {
            Job::Synthesis(SliderCrankTask { extra: Some((given, size)), .. }) if given == extra => {
                size.value
            }
            Job::Analysis { crank, .. } if extra == GivenSize::Crank => crank,
            Job::Analysis { coupler, .. } if extra == GivenSize::Coupler => coupler.value,
            _ => found,
        };

        findings.length("crank", "Crank", stated(GivenSize::Crank, dyad.crank())).about(Topic::Size);
        findings.length("coupler", "Coupler", stated(GivenSize::Coupler, dyad.coupler())).about(Topic::Size);
        findings.length("offset", "Offset", stated(GivenSize::Offset, solution.offset())).about(Topic::Size);
        if let Some(range) = solution.crank_range.map(Reading::Range) {
            findings.record("crank_range", "Cranks that meet the limit", range, Measure::Length);
        }

        coupler_ratio::check(dyad, self.limits, Whose::Own, settings.place, findings);
    }
}

impl GivenSize {
    pub fn key(self) -> &'static str {
        match self {
            Self::Offset => "offset",
            Self::Crank => "crank",
            Self::Coupler => "coupler",
            Self::LineAngle => "line_angle",
        }
    }
}

fn out_of_range(wanted: SliderCrankTask, extra: GivenSize, low: f64, high: f64, units: Units) -> Diagnostic {
    let key = extra.key();
    let allowed =
        span(low, high, if extra == GivenSize::LineAngle { Measure::Angle } else { Measure::Length }, units);
    let signed = matches!(extra, GivenSize::Offset | GivenSize::LineAngle);
    let in_line = wanted.time_ratio.value == 1.0;
    let error = error!(
        "with a stroke of {} and a time ratio of {}, `{key}` {allowed}{}",
        units.length(wanted.stroke),
        trimmed(wanted.time_ratio.value, 4),
        if signed && !in_line { ", of either sign and ends excluded" } else { "" }
    );
    if in_line && extra != GivenSize::Coupler {
        error.hint(format!(
            "only an in-line slider-crank has equal strokes: give a `time_ratio` over 1, or leave `{key}` out"
        ))
    } else {
        error.hint(format!("change `{key}`, or leave it out to get the best transmission angle"))
    }
}

fn too_short(coupler: Given<f64>, least: f64, units: Units) -> Diagnostic {
    let [length, least] = [coupler.value, least].map(|length| units.length(length));
    let error = error!(
        "the crank cannot turn fully: the coupler, {length}, must be longer than crank + offset, {least}"
    );
    error.at(coupler.place).hint("lengthen `coupler`, or shorten `crank` or `offset`")
}
