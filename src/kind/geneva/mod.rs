//! The Geneva kind.

mod checks;
mod figures;
mod keys;
mod loads;
mod read;

use std::sync::Arc;

use crate::base::{Findings, Given, Progress, Settings};
use crate::figure::Presentation;
use crate::kind::shared::{Analysed, Kind, Outcome, Request, Running, StrengthRequest, Synthesised};
use crate::load::Effort;
use crate::machine::{Course, Moving, Passage, Travel};
use crate::part::geneva::{Layout, LoadedGeneva, Wishes};
use crate::part::{Assembly, Trial};
use crate::synthesis::geneva::{Geneva, GenevaMotion};
use figures::GenevaFigures;
use loads::LoadRequest;

pub(super) const KIND: Kind = Kind {
    name: "geneva",
    about: "a Geneva wheel, which turns by one step and is then locked",
    keys: &[keys::KEYS],
    template: include_str!("../../../templates/geneva.yaml"),
    read: read::read,
};

#[derive(Clone)]
struct GenevaRequest {
    /// With the place of the key that gives its size.
    geneva: Given<Geneva>,
    is_by_crank: bool,
    wishes: Wishes,
    at: Vec<f64>,
    load: Option<LoadRequest>,
}

impl Request for GenevaRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, _: &mut Findings) -> Outcome {
        let geneva = self.geneva.value;
        let layout = Layout::suiting(geneva, self.wishes, settings)
            .map_err(|crowding| checks::refusal(crowding, self, settings))?;
        Ok(Box::new(GenevaDrive {
            request: self.clone(),
            motion: GenevaMotion::new(geneva),
            layout,
            loaded: None,
        }))
    }
}

struct GenevaDrive {
    request: GenevaRequest,
    motion: GenevaMotion,
    /// In the usual proportions, until a load calls for others.
    layout: Layout,
    loaded: Option<LoadedGeneva>,
}

impl Synthesised for GenevaDrive {
    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        checks::record_motion(self.layout.geneva(), &self.motion, settings, findings);
        Ok(self)
    }
}

impl Analysed for GenevaDrive {
    fn embody(&mut self, settings: &Settings, findings: &mut Findings) -> Assembly {
        match &self.request.load {
            Some(load) => {
                let loaded = load.bear(&self.layout, self.request.wishes, settings, findings);
                self.layout = loaded.layout.clone();
                self.loaded = Some(loaded);
            }
            None => findings.skip("strength, since no `load` is given"),
        }
        let assembly = self.layout.assemble(settings);
        checks::check_parts(&self.layout, &assembly, &self.request, settings, findings);
        assembly
    }

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a> {
        let strengths = self.request.load.as_ref().map(|load| load.strength.strengths);
        Box::new(GenevaFigures {
            geneva: self.layout.geneva(),
            layout: &self.layout,
            motion: &self.motion,
            at: &self.request.at,
            loaded: self.loaded.as_ref().zip(strengths),
            assembly,
            settings,
        })
    }

    fn moving(&self) -> (&dyn Moving, Travel) {
        (&self.motion, self.layout.geneva().travel())
    }

    fn running(&self, settings: &Settings) -> Running {
        let (geneva, machine) = (self.layout.geneva(), self.motion.machine());
        let passage = Passage {
            first: geneva.entry(),
            travel: geneva.travel(),
            is_cycle: true,
            corners: geneva.corners(),
        };
        let wheel =
            machine.rigid_bodies().rfind(|&body| body != machine.frame && body != machine.input.body());
        Running {
            input: machine.port(machine.input.body()),
            output: wheel.and_then(|wheel| machine.port(wheel)),
            course: Course::new(
                move |input| geneva.wheel_angle(input),
                geneva.travel().inputs(180),
                passage,
                true,
            ),
            output_sign: 1.0,
            sense: settings.direction.sign(),
        }
    }

    fn effort(&self, _: &Settings) -> Option<Effort> {
        let loading = self.loaded.as_ref()?.loading;
        Some(Effort { peak: loading.peak_torque().value.abs(), demand: Arc::new(loading) })
    }

    fn shaft_strength(&self) -> Option<(StrengthRequest, f64)> {
        Some((self.request.load.as_ref()?.strength, self.loaded.as_ref()?.shaft_stress()))
    }
}
