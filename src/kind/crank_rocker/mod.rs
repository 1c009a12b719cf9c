//! The `crank-rocker` kind.

mod figures;

use self::figures::CrankRockerFigures;
use super::shared::coupler_ratio::{self, Whose};
use super::shared::{
    DyadWords, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, TIME_RATIO, given_among, span,
    time_ratio, unless_faulty,
};
use super::shared::{FOUR_BAR, stand_in};
use crate::base::{Diagnostic, Findings, Measure, Place, Progress, Settings, Units, degrees, trimmed};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::linkage::{FourBar, Output};
use crate::synthesis::quick_return::crank_rocker::{self, CrankRockerTask, Length, Proportions};
use crate::synthesis::quick_return::{DyadLimits, DyadTask, Misfit, imbalance_of};

pub(super) const KIND: Kind = Kind {
    name: "crank-rocker",
    about: "a swing from a turning crank, with or without quick return",
    keys: &[KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/crank-rocker.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::required(
        "swing",
        Shape::Quantity(Dimension::Angle, Range::Between(0.01, 180.0)),
        "The angle that the rocker swings through.",
    ),
    TIME_RATIO,
    Key::optional(
        "frame",
        Shape::LENGTH,
        "The distance between the fixed pivots. One length sets the size; a second fixes the shape.",
    ),
    Key::optional("rocker", Shape::LENGTH, "The rocker's length."),
    Key::optional("crank", Shape::LENGTH, "The crank's length."),
    Key::optional("coupler", Shape::LENGTH, "The coupler's length."),
    Key::optional(
        "line_angle",
        Shape::ANGLE,
        "The angle θM of the construction; negative to put the two fixed pivots on opposite sides of the chord.",
    ),
    coupler_ratio::MIN,
    coupler_ratio::MAX,
];

struct CrankRockerRequest {
    wanted: CrankRockerTask,
    limits: DyadLimits,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let limits = coupler_ratio::read(fields, &mut faults);
    let wanted = read_wanted(fields, settings).map_err(|fault| faults.push(fault)).ok();
    let options = LinkageOptions::read(fields, &stand_in(FOUR_BAR), settings, &mut faults);
    unless_faulty(wanted.map(|wanted| CrankRockerRequest { wanted, limits, options }), faults)
}

fn read_wanted(fields: &Fields, settings: &Settings) -> Result<CrankRockerTask, Diagnostic> {
    let lengths = given_among(fields, &Length::ALL, Length::key);
    let too_many = |key: &str| {
        error!("the swing, the time ratio and two lengths already fix the crank-rocker, so `{key}` is one too many")
            .hint("give one length and at most a second length or `line_angle`; to analyse four given lengths, use `kind: four-bar`")
    };
    let proportions = match (&lengths[..], fields.radians("line_angle")) {
        ([], _) => {
            let error = error!("a crank-rocker needs one length to set its size").at(settings.place);
            return Err(error.hint("add one of `frame`, `rocker`, `crank` and `coupler`"));
        }
        ([_], None) => Proportions::Free,
        ([_], Some(angle)) => Proportions::LineAngle(angle),
        (&[_, (length, given)], None) => Proportions::Length(length, given),
        ([_, _], Some(angle)) => return Err(too_many("line_angle").at(angle.place)),
        ([_, _, (length, given), ..], _) => return Err(too_many(length.key()).at(given.place)),
    };
    let (swing, size) = (fields.required("swing").radians(), (lengths[0].0, lengths[0].1.value));
    Ok(CrankRockerTask { swing, time_ratio: time_ratio(fields, settings), size, proportions })
}

impl Request for CrankRockerRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        let CrankRockerTask { swing, time_ratio, proportions, .. } = self.wanted;
        let task = DyadTask { imbalance: imbalance_of(time_ratio.value), swing, limits: self.limits };
        let words = DyadWords { name: "crank-rocker", task };
        let given = match proportions {
            Proportions::Free => None,
            Proportions::Length(length, given) => Some((length.key(), given.place)),
            Proportions::LineAngle(given) => Some(("line_angle", given.place)),
        };
        let solution = crank_rocker::synthesise(self.wanted, task).map_err(|misfit| match misfit {
            Misfit::Refused(impasse) => words.impasse(impasse, time_ratio.place),
            Misfit::Outside(low, high) => {
                out_of_range(self.wanted, given.unwrap_or_default(), [low, high], settings.units)
            }
        })?;
        let [_, extended] = solution.dead_centres();

        findings.choices.extend(words.reason(solution.selection));
        coupler_ratio::check(&solution.construction, self.limits, Whose::Own, settings.place, findings);
        let transmission_hint = words.advice(solution.selection, given.map(|(key, _)| key));
        let &Settings { units, direction, .. } = settings;
        let figures = CrankRockerFigures { solution, wanted: self.wanted, units, direction };
        let proposal =
            Proposal::new(extended.linkage(), Output::Swing(FourBar::ROCKER), &self.options, figures);
        Ok(Box::new(Proposal { four_bar: Some(extended), transmission_hint, ..proposal }))
    }
}

impl Length {
    pub fn key(self) -> &'static str {
        match self {
            Self::Frame => "frame",
            Self::Rocker => "rocker",
            Self::Crank => "crank",
            Self::Coupler => "coupler",
        }
    }
}

fn out_of_range(
    wanted: CrankRockerTask,
    (key, place): (&str, Place),
    [low, high]: [f64; 2],
    units: Units,
) -> Diagnostic {
    let CrankRockerTask { swing, time_ratio, size: (sized, size), proportions } = wanted;
    let (measure, tail) = match proportions {
        Proportions::Length(..) => {
            (Measure::Length, format!(" beside a {} of {}", sized.key(), units.length(size)))
        }
        _ if time_ratio.value == 1.0 => (Measure::Angle, String::new()),
        _ => {
            (Measure::Angle, ", and not be 0°; beyond that the dead centres lie on different circuits".into())
        }
    };
    let motion =
        format!("a swing of {} and a time ratio of {}", degrees(swing), trimmed(time_ratio.value, 4));
    error!("with {motion}, `{key}` {}{tail}", span(low, high, measure, units))
        .at(place)
        .hint(format!("change `{key}`, or leave it out to get the best transmission angle"))
}
