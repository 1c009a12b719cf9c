//! Takes a linkage that a kind proposes through the later stages.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::Point;

use super::checks::Checker;
use super::driven::own_measure;
use super::immobility::driven;
use super::keys::LinkageOptions;
use super::states::{self, Reassemble};
use super::{accuracy, cylinders, gears, values};
use crate::base::{Diagnostic, Findings, Reading, Settings, Status, Topic};
use crate::figure::Presentation;
use crate::figure::linkage::{Borne, KindFigures, LinkageFigures};
use crate::kind::shared::load::bear;
use crate::kind::shared::parts::{check_carried, check_inserts, check_linkage};
use crate::kind::shared::stages::{Analysed, Outcome, Synthesised};
use crate::kind::shared::{Joins, Running, StrengthRequest};
use crate::linkage::{Analysis, Drive, FourBar, Motion, Output, States};
use crate::load::{Effort, Loaded, Sensitivity};
use crate::machine::{BodyId, JointId, Machine, Moving, Travel};
use crate::numeric::Jet;
use crate::part::{Accuracy, Assembly, Duty, LinkageParts, Trial};

pub(crate) struct Proposal {
    pub linkage: Machine,
    pub output: Output,
    pub options: LinkageOptions,
    pub figures: Box<dyn KindFigures>,
    /// `None` for all that the input can reach: a full turn, or from toggle to toggle.
    pub travel: Option<Travel>,
    /// The main four-bar. It gives `frame`, `crank`, `coupler`, `rocker`, `grashof`, and `min_transmission_angle` at B.
    pub four_bar: Option<FourBar>,
    /// The pin at which a driver rocks the rest.
    pub driver_pin: Option<JointId>,
    /// Inputs for the assembly view. If empty: the output's extremes, or the ends of the travel.
    pub stations: Vec<f64>,
    /// A guided body: the link that carries it, and its outline in the first position.
    pub carried: Option<(BodyId, Vec<Point>)>,
    /// Joints whose columns come last in `motion.csv`, where they move no others that a program may count on.
    pub late_joints: Vec<JointId>,
    /// What to try where the transmission angle is poor.
    pub transmission_hint: String,
}

struct AnalysedLinkage {
    proposal: Proposal,
    analysis: Analysis,
    states: States,
    /// Its load, without the masses of its parts.
    loaded: Option<Loaded>,
    borne: Option<Borne>,
    /// Its parts, where it has no load.
    unloaded: Option<LinkageParts>,
    accuracy: Option<Accuracy>,
    /// Once a kind has said why it fails, in so many messages, what follows from that is shown in the checks alone.
    said: Option<usize>,
}

impl Proposal {
    pub fn new(
        linkage: Machine,
        output: Output,
        options: &LinkageOptions,
        figures: impl KindFigures + 'static,
    ) -> Self {
        Self {
            linkage,
            output,
            options: options.clone(),
            figures: Box::new(figures),
            travel: None,
            four_bar: None,
            driver_pin: None,
            stations: Vec::new(),
            carried: None,
            late_joints: Vec::new(),
            transmission_hint: String::new(),
        }
    }

    /// `analyse`, for a kind that has made the linkage ready to drive. One that jams is measured as far as it moves.
    pub fn analyse_motion(
        mut self,
        motion: Arc<Motion>,
        reassemble: &Reassemble,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Outcome<dyn Analysed> {
        let said = (findings.status() == Status::Fail).then_some(findings.diagnostics.len());
        let motion = self.follow_driver(motion, settings, findings)?;
        let reassemble = if motion.driver().is_some() { &|_, _: Option<&[Jet]>| None } else { reassemble };
        let wanted = self.travel.unwrap_or_else(|| motion.whole_travel(settings.direction));
        self.stations.retain(|&input| motion.within(input).is_some());
        let analysis = Analysis::new(motion, wanted, self.output, self.four_bar);
        values::record(&analysis, self.four_bar, self.driver_pin, settings, findings);
        let (limit, hint) = (self.options.min_transmission_angle, &self.transmission_hint);
        let (place, measure) = (settings.place, settings.input);
        Checker { analysis: &analysis, driver_pin: self.driver_pin, limit, hint, place, measure }
            .check(wanted, findings);
        cylinders::check(&analysis, settings, findings);
        let snapshots = states::find(&analysis.motion, reassemble, &self.options, measure, findings);
        let states = States {
            drive: Drive::new(settings, analysis.travel, self.options.input_acceleration),
            snapshots,
        };
        let loaded = self.options.load.as_ref().and_then(|load| {
            let (mut loaded, said) =
                load.put_on(&analysis.motion, analysis.travel, self.driver_pin, settings);
            let port = self.output.body().and_then(|body| self.linkage.port(body));
            loaded.load.burdens =
                port.into_iter().cartesian_product(self.options.joins.burdens.clone()).collect();
            let is_whole = !said.iter().any(Diagnostic::is_error);
            findings.diagnostics.extend(said);
            is_whole.then_some(loaded)
        });
        if loaded.is_none() {
            findings.skip("strength and friction, since no load is known");
        }
        findings.diagnostics.truncate(said.unwrap_or(usize::MAX));
        Ok(Box::new(AnalysedLinkage {
            proposal: self,
            analysis,
            states,
            loaded,
            borne: None,
            unloaded: None,
            accuracy: None,
            said,
        }))
    }

    /// With a driver, the travel and the stations become that one's inputs.
    fn follow_driver(
        &mut self,
        motion: Arc<Motion>,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<Arc<Motion>, Diagnostic> {
        let Some(driver) = &self.options.joins.driver else { return Ok(motion) };
        let course = driver.course_for(&motion, settings)?;
        let (own, measure) = (motion.own_travel(&course), own_measure(&self.linkage, settings));
        let wanted = self.travel.take().unwrap_or_else(|| motion.whole_travel(settings.direction));
        findings.diagnostics.extend(driver.shortfall(own, wanted, measure));
        let ends = Reading::Range(own.ends().map(|input| measure.written(input)));
        findings
            .record("driven_travel", "Travel of the input link", ends, measure.measure())
            .about(Topic::Motion);
        findings.skip("the error and the backlash that its driver passes on");
        let inputs = self.stations.iter().map(|station| course.nearest(station - motion.first_input()));
        self.stations = inputs.dedup().collect();
        Ok(Arc::new(motion.driven_by(course)))
    }
}

impl Synthesised for Proposal {
    fn join(&mut self, joins: &Joins, settings: &Settings) {
        self.options.join(joins, settings);
    }

    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        let earlier = findings.diagnostics.iter().find(|earlier| earlier.is_error());
        let motion = driven(&self.linkage).map_err(|error| earlier.cloned().unwrap_or(error))?;
        self.analyse_motion(Arc::new(motion), &|_, _| None, settings, findings)
    }
}

impl Analysed for AnalysedLinkage {
    fn embody(&mut self, settings: &Settings, findings: &mut Findings) -> Assembly {
        let Analysis { ref motion, travel, .. } = self.analysis;
        let carried = self.proposal.carried.as_ref();
        let load = self.proposal.options.load.as_ref().zip(self.loaded.as_ref());
        self.borne = load.map(|(load, loaded)| {
            bear(load, Duty { carried, ..load.duty(loaded, travel, settings) }, findings)
        });
        let parts = match &self.borne {
            Some(borne) => &borne.made.parts,
            None => self.unloaded.insert(LinkageParts::new(motion, travel, carried, settings)),
        };
        check_linkage(parts, motion.linkage(), settings, findings);
        if let Some((_, body)) = carried.filter(|_| self.borne.is_none()) {
            check_carried(parts, body, settings, findings);
        }
        let (mut assembly, &Proposal { four_bar, ref options, .. }) =
            (parts.assembly.clone(), &self.proposal);
        self.accuracy = accuracy::check(
            &self.analysis,
            four_bar,
            &mut assembly,
            &parts.kit,
            options.max_output_error,
            settings,
            findings,
        );
        gears::check(motion.linkage(), &parts.kit, &assembly, self.borne.is_some(), settings, findings);
        if let Some(borne) = &self.borne {
            check_inserts(&borne.made, settings, findings);
        }
        findings.diagnostics.truncate(self.said.unwrap_or(usize::MAX));
        assembly
    }

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a> {
        let Analysis { ref motion, travel, output, extremes, ref transmissions, .. } = self.analysis;
        let Proposal { four_bar, ref stations, ref carried, ref figures, ref options, .. } = self.proposal;
        Box::new(LinkageFigures {
            motion,
            assembly,
            kit: self
                .borne
                .as_ref()
                .map(|borne| &borne.made.parts)
                .or(self.unloaded.as_ref())
                .map(|parts| &parts.kit),
            settings,
            travel,
            output,
            extremes,
            transmissions,
            limit: options.min_transmission_angle.map(|limit| limit.value),
            four_bar,
            is_about_leverage: self.analysis.is_about_leverage(),
            stations,
            carried,
            late_joints: &self.proposal.late_joints,
            states: &self.states.snapshots,
            drive: self.states.drive,
            borne: self.borne.as_ref(),
            accuracy: self.accuracy.as_ref(),
            own: &**figures,
        })
    }

    fn linkage(&self) -> Option<(&Analysis, &States)> {
        Some((&self.analysis, &self.states))
    }

    fn sensitivity(&self, settings: &Settings) -> Option<&Sensitivity> {
        let is_asked =
            settings.parts.spacing_tolerance.is_some() || self.proposal.options.max_output_error.is_some();
        self.accuracy.as_ref().filter(|_| is_asked).map(|accuracy| &accuracy.sensitivity)
    }

    fn moving(&self) -> (&dyn Moving, Travel) {
        (&*self.analysis.motion, self.analysis.travel)
    }

    fn running(&self, _: &Settings) -> Running {
        let (Analysis { motion, output, travel, .. }, linkage) = (&self.analysis, &self.proposal.linkage);
        Running {
            input: linkage.port(linkage.input.body()).filter(|_| linkage.handle.is_none()),
            output: output.body().and_then(|body| linkage.port(body)),
            course: motion.course(*output, *travel),
            output_sign: 1.0,
            sense: self.states.drive.omega.signum(),
        }
    }

    fn effort(&self, _: &Settings) -> Option<Effort> {
        Some(Effort { demand: Arc::new(self.loaded()?.clone()), peak: self.borne.as_ref()?.peak.value })
    }

    fn shaft_strength(&self) -> Option<(StrengthRequest, f64)> {
        Some((self.proposal.options.load.as_ref()?.strength, self.borne.as_ref()?.made.shaft_stress()))
    }

    fn loaded(&self) -> Option<&Loaded> {
        self.borne.as_ref().map(|borne| &borne.made.survey.loaded)
    }
}
