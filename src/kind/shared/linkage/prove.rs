//! Drives a proposed linkage through its travel, and reports what was measured.

use std::sync::Arc;

use kurbo::Point;

use super::checks::Checker;
use super::immobility::driven;
use super::states::{self, Reassemble, States};
use super::values;
use crate::base::{Diagnostic, Findings, Given, Reading, Settings, Status};
use crate::figure::linkage::{Drive, KindFigures, LinkageFigures};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::kind::shared::stages::Solved;
use crate::linkage::{FourBar, Motion, Output, Transmission};
use crate::machine::{BodyId, Machine, Travel};
use crate::part::assemble;

/// The keys that every linkage takes.
pub(crate) const LINKAGE_KEYS: &[Key] = &[
    Key::optional("min_transmission_angle", Shape::ACUTE_ANGLE, "The least transmission angle allowed."),
    Key::optional(
        "at",
        Shape::List { item: &Shape::ANGLE, least: 1, most: 3600 },
        "Input angles at which to report positions, rates and instant centres.",
    )
    .like("[0, 45, 90]"),
    Key::optional(
        "input_acceleration",
        Shape::Quantity(Dimension::AngularAcceleration, Range::Any),
        "The input's angular acceleration at those angles, in rad/s²; 0 if absent.",
    ),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct LinkageOptions {
    /// In radians.
    pub min_transmission_angle: Option<Given<f64>>,
    /// In degrees, as written.
    pub at: Vec<Given<f64>>,
    pub input_acceleration: f64,
}

impl LinkageOptions {
    pub fn read(fields: &Fields) -> Self {
        Self {
            min_transmission_angle: fields.radians("min_transmission_angle"),
            at: fields.items("at").iter().map(|angle| angle.given(angle.number())).collect(),
            input_acceleration: fields.number("input_acceleration").map_or(0.0, |given| given.value),
        }
    }
}

pub(crate) struct Proposal {
    pub linkage: Machine,
    /// `None` for all that the input can reach: a full turn, or from toggle to toggle.
    pub travel: Option<Travel>,
    pub output: Output,
    /// The main four-bar and its crank's signed turn from the first position (2π for a full one). It gives
    /// `frame`, `crank`, `coupler`, `rocker`, `grashof`, and `min_transmission_angle` at B.
    pub four_bar: Option<(FourBar, f64)>,
    /// Input angles for the assembly view. If empty: the output's extremes, or the ends of the travel.
    pub stations: Vec<f64>,
    /// Polygons, in the first position, that a link carries: a guided body.
    pub carried: Option<(BodyId, Vec<Vec<Point>>)>,
    /// The kind's own values, checks and choices. What is measured here is added to them.
    pub findings: Findings,
    /// What to try where the transmission angle is poor.
    pub transmission_hint: String,
    pub figures: Box<dyn KindFigures>,
}

/// Measures the output, checks the transmission angle of every dyad, and adds joints, speed, states and parts.
///
/// A proposal that has already failed, or that jams, is still drawn as far as it moves.
pub(crate) fn prove(
    proposal: Proposal,
    options: &LinkageOptions,
    settings: &Settings,
) -> Result<Solved, Diagnostic> {
    let motion = driven(&proposal.linkage).map_err(|error| {
        let earlier = proposal.findings.diagnostics.iter().find(|earlier| earlier.is_error());
        earlier.cloned().unwrap_or_else(|| error.at(settings.place))
    })?;
    Ok(prove_motion(Arc::new(motion), proposal, &|_, _| None, options, settings))
}

/// `prove`, for a kind that has already made the proposal's linkage ready to drive.
pub(crate) fn prove_motion(
    motion: Arc<Motion>,
    proposal: Proposal,
    reassemble: Reassemble,
    options: &LinkageOptions,
    settings: &Settings,
) -> Solved {
    let Proposal { output, four_bar, carried, mut findings, transmission_hint, figures, .. } = proposal;
    let four_bar = four_bar.map(|(four_bar, _)| four_bar);
    // Once a kind has said why it fails, what follows from that is shown in the checks alone.
    let said = (findings.status() == Status::Fail).then_some(findings.diagnostics.len());

    let wanted = proposal.travel.unwrap_or_else(|| motion.whole_travel(settings.direction));
    let travel = motion.reachable(wanted);
    let extremes = motion.extremes(output, travel);
    let transmissions = transmissions(&motion, travel, four_bar);
    let limit = options.min_transmission_angle;
    let checker = Checker { motion: &motion, travel, limit, hint: &transmission_hint, place: settings.place };
    checker.check(wanted, &transmissions, &mut findings);

    if let Some(four_bar) = four_bar {
        values::four_bar(four_bar, &mut findings);
    }
    if let Some(extremes) = extremes {
        values::output(&motion, output, extremes, travel, &mut findings);
    }
    values::transmission(&transmissions, &mut findings);
    values::finish(motion.linkage(), settings, &mut findings);
    show_worse_transmission(&mut findings);
    let states = states::find(&motion, reassemble, options, &mut findings);
    let drive = Drive::new(settings, options.input_acceleration);
    let listed = (!states.is_empty()).then(|| States {
        motion: motion.clone(),
        output,
        drive,
        snapshots: states.clone(),
    });
    let assembly = Arc::new(assemble(&motion, travel, carried.as_ref(), settings, &mut findings));
    findings.diagnostics.truncate(said.unwrap_or(usize::MAX));

    let presentation = Box::new(LinkageFigures {
        motion: motion.clone(),
        assembly: assembly.clone(),
        settings: settings.clone(),
        stations: proposal.stations.into_iter().filter(|&input| motion.within(input).is_some()).collect(),
        limit: limit.map(|limit| limit.value),
        travel,
        output,
        extremes,
        transmissions,
        four_bar,
        carried,
        states,
        drive,
        own: figures,
    });
    Solved { findings, assembly, motion: Some((motion, travel)), states: listed, presentation }
}

/// The key figures are the first few values. Where a driver transmits worse than the four-bar that it rocks, its
/// angle goes before the four-bar's, which must not then pass for the least of all.
fn show_worse_transmission(findings: &mut Findings) {
    let find = |key: &str| {
        let index = findings.values.iter().position(|value| value.key == key)?;
        let Reading::Number(degrees) = findings.values[index].reading else { return None };
        Some((index, degrees))
    };
    if let Some(((main, own), (driver, drivers))) =
        find("min_transmission_angle").zip(find("driver_min_transmission_angle"))
        && drivers < own - 1e-6
    {
        findings.values[main].label = "Four-bar's least transmission angle";
        findings.values[main.min(driver)..=driver].rotate_right(1);
    }
}

/// Every dyad's, the one that is reported first: the main four-bar's, or else the worst.
fn transmissions(motion: &Motion, travel: Travel, four_bar: Option<FourBar>) -> Vec<Transmission> {
    let mut all: Vec<Transmission> =
        motion.dyads().into_iter().map(|dyad| motion.transmission(dyad, travel)).collect();
    let rank = |each: &Transmission| match four_bar {
        Some(four_bar) => motion.linkage()[each.dyad.joint].at.distance(four_bar.b),
        None => each.worst.value,
    };
    all.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    all
}
