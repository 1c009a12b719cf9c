//! What is shown of a linkage's forces.

mod charts;
mod drive;
mod free_body;
mod springs;
mod tables;

use super::figures::LinkageFigures;
use crate::base::{Measure, Settings};
use crate::figure::content::{Block, Section};
use crate::figure::{Flywheel, roughly, strength_section};
use crate::load::{Loaded, Peak, Survey, Work};
use crate::machine::Machine;
use crate::part::{LoadedParts, Strengths};

/// A linkage's parts under their load, with what was measured.
pub(crate) struct Borne {
    pub made: LoadedParts,
    pub strengths: Strengths,
    /// Of the size of the effort.
    pub peak: Peak,
    /// `None` where the effort is unbounded.
    pub work: Option<Work>,
    pub flywheel: Option<Flywheel>,
    /// On the effort, as the design writes it.
    pub limit: Option<f64>,
    /// The same linkage without its counterweights, if it is balanced.
    pub unbalanced: Option<Survey>,
}

impl Borne {
    /// In watts, for an input that goes round at a known speed. A motor is heated by the root mean square of its torque,
    /// unless a flywheel evens that out.
    pub fn motor_power(&self) -> Option<f64> {
        let (loaded, work) = (&self.made.survey.loaded, self.work.as_ref()?);
        let torque = if self.flywheel.is_some() { work.mean.abs() } else { work.rms };
        loaded.power(torque).filter(|_| loaded.motion.is_cycle(loaded.run))
    }
}

pub(super) struct LoadFigures<'a> {
    figures: &'a LinkageFigures<'a>,
    borne: &'a Borne,
    survey: &'a Survey,
    loaded: &'a Loaded,
    linkage: &'a Machine,
    settings: &'a Settings,
}

impl<'a> LoadFigures<'a> {
    pub fn new(figures: &'a LinkageFigures<'a>, borne: &'a Borne) -> Self {
        let (survey, settings) = (&borne.made.survey, figures.settings);
        Self { figures, borne, survey, loaded: &survey.loaded, linkage: survey.loaded.linkage(), settings }
    }

    pub fn sections(&self) -> Vec<Section> {
        let forces = [
            vec![self.method()],
            self.mass_table(),
            self.pin_blocks(),
            self.state_table(),
            self.shaking_blocks(),
        ];
        let sections = [
            Section::new("The drive", self.drive_blocks()),
            Section::new("Forces", forces.concat()),
            Section::new("Free bodies", self.free_bodies()),
        ];
        sections
            .into_iter()
            .chain(strength_section(&self.borne.made, &self.borne.strengths, self.settings))
            .collect()
    }

    pub fn answer(&self) -> String {
        let (name, peak) = (self.effort_name(), self.loaded.written(self.borne.peak.value));
        match self.survey.stalls.is_empty() && peak.is_finite() {
            true => format!("Under its load, the {name} reaches {}.", self.show(peak, self.effort_measure())),
            false => "Under its load it stalls.".into(),
        }
    }

    pub fn assumptions(&self) -> String {
        let load = &self.loaded.load;
        let gravity = match load.gravity.hypot() > 0.0 {
            true => format!("gravity along {:.0}°", load.gravity.atan2().to_degrees().rem_euclid(360.0)),
            false => "no gravity".into(),
        };
        let friction = if load.friction.is_any() { "the stated friction" } else { "no friction" };
        let inertia = if self.loaded.speed.is_some() { "inertia" } else { "no inertia" };
        let material = &self.borne.made.parts.kit.sizes.material;
        format!(
            "The forces allow for {gravity}, {friction} and {inertia}. The parts are of {material}, under \
             steady loads."
        )
    }

    fn method(&self) -> Block {
        let load = &self.loaded.load;
        let inertia = match self.loaded.speed {
            Some(_) => "with its inertia counted as a force, at a steady input speed",
            None => "as if it moved slowly, since no speed is given",
        };

        let friction = match load.friction.is_any() {
            true => {
                " With its coefficient f, friction is a couple f·r·F in each pin and a force f·N in each \
                 guide, and is found by iteration."
            }
            false => "",
        };
        let both_ways =
            if self.survey.runs.len() > 1 { " The peaks cover the way there and the way back." } else { "" };
        let gears = if self.linkage.is_geared() {
            " Gears push along their line of action, at 20°, on whichever flank bears."
        } else {
            ""
        };
        paragraph!("Each body is held in equilibrium {inertia}.{gears}{friction}{both_ways}")
    }

    /// What the input's effort measures.
    fn effort_measure(&self) -> Measure {
        self.linkage.by_effort(Measure::Torque, Measure::Force)
    }

    fn effort_name(&self) -> &'static str {
        self.linkage.by_effort("input torque", "input force")
    }

    fn show(&self, figure: f64, measure: Measure) -> String {
        roughly(figure, measure, self.settings.units)
    }

    /// An input where the charts have it.
    fn charted(&self, input: f64) -> f64 {
        let input = if self.figures.is_cycle() { input.rem_euclid(self.figures.charted().to) } else { input };
        self.settings.input.written(input)
    }

    fn at(&self, input: f64) -> String {
        self.settings.input.show(self.settings.input.read(self.charted(input)))
    }
}
