//! What a kind supplies: its keys, and a way through each stage.

use super::joins::{Joins, Running};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings};
use crate::cam::CamState;
use crate::figure::Presentation;
use crate::input::{Fields, Key};
use crate::kind::shared::StrengthRequest;
use crate::linkage::{Analysis, States};
use crate::load::{Effort, Loaded, Sensitivity};
use crate::machine::{Moving, Travel};
use crate::part::Assembly;

/// Turns checked fields into a request. Its errors are faults of the file, and come all at once.
type Read = fn(&Fields, &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>>;

pub(crate) struct Kind {
    /// As a design spells it: `slider-crank`.
    pub name: &'static str,
    /// What it is for, in a few words.
    pub about: &'static str,
    /// Its keys, in groups so that kinds can share some. `kind` and the settings are not among them.
    pub keys: &'static [&'static [Key]],
    pub template: &'static str,
    pub read: Read,
}

/// A well-formed wish for one mechanism.
pub(crate) trait Request: Send + Sync {
    /// Finds the mechanism. An error means that there is nothing to draw. One that exists but cannot work is
    /// returned, with its failed checks in `findings`, so that its diagrams can show the fault.
    fn synthesise(&self, settings: &Settings, progress: &Progress, findings: &mut Findings) -> Outcome;

    /// The same, for a mechanism that is joined to others.
    fn synthesise_joined(
        &self,
        joins: &Joins,
        settings: &Settings,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Outcome {
        let mut found = self.synthesise(settings, progress, findings)?;
        found.join(joins, settings);
        Ok(found)
    }

    /// What its reading doubted. These stand whether or not it is solved.
    fn warnings(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Whether a slider or a cylinder drives it.
    fn has_linear_input(&self) -> bool {
        false
    }

    /// Whether parts on its shaft must keep their angle to one another.
    fn needs_key(&self) -> bool {
        false
    }

    /// The speed that its own keys work out to, where the design states none.
    fn implied_rpm(&self) -> Option<Given<f64>> {
        None
    }
}

pub(crate) type Outcome<Next = dyn Synthesised> = Result<Box<Next>, Diagnostic>;

/// A mechanism whose dimensions are settled.
pub(crate) trait Synthesised {
    fn join(&mut self, _joins: &Joins, _settings: &Settings) {}

    /// Drives it through its travel, and checks what is measured.
    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed>;
}

/// A mechanism whose motion is known.
pub(crate) trait Analysed: Send + Sync {
    /// Makes and stacks its parts, and checks them and any load that they bear.
    fn embody(&mut self, settings: &Settings, findings: &mut Findings) -> Assembly;

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a>;

    /// A linkage's motion, and the states that `at` asks for.
    fn linkage(&self) -> Option<(&Analysis, &States)> {
        None
    }

    /// The states that a cam's `at` asks for.
    fn cam_states(&self) -> &[CamState] {
        &[]
    }

    /// That of a linkage's output, where the design asks about tolerances.
    fn sensitivity(&self, _settings: &Settings) -> Option<&Sensitivity> {
        None
    }

    /// Its bodies, and the inputs that they move through.
    fn moving(&self) -> (&dyn Moving, Travel);

    fn running(&self, settings: &Settings) -> Running;

    /// What it takes to drive it, once it has its parts; `None` with no load.
    fn effort(&self, settings: &Settings) -> Option<Effort>;

    /// What its parts are held to, and the stress in its shaft, where it has a load.
    fn shaft_strength(&self) -> Option<(StrengthRequest, f64)> {
        None
    }

    /// A linkage with its load, once it has its parts.
    fn loaded(&self) -> Option<&Loaded> {
        None
    }
}
