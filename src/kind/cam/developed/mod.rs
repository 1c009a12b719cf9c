//! Linear and barrel cams.

mod checks;
mod figures;
mod loads;
mod parts;
mod read;

pub(super) use read::{KEYS, read};

use super::loads::with_spring;
use super::table_checks::step_refusal;
use super::wording::Wording;
use crate::base::{Diagnostic, Findings, Given, Progress, Settings};
use crate::cam::developed::Profile;
use crate::cam::{CamState, FOLLOWER, Spec, lift_course};
use crate::figure::Presentation;
use crate::kind::shared::{Analysed, Outcome, Request, Running, StrengthRequest, Synthesised};
use crate::load::Effort;
use crate::machine::{Moving, Travel};
use crate::part::developed::{DevelopedBlank, DevelopedParts, LoadedDevelopedCam};
use crate::part::{Assembly, Open, Trial};
use checks::Checks;
use figures::Figures;

struct DevelopedRequest {
    spec: Spec,
    is_linear: bool,
    /// A barrel's.
    radius: Option<Given<f64>>,
    /// In degrees, or lengths.
    at: Vec<f64>,
    strength: Option<StrengthRequest>,
    implied_rpm: Option<Given<f64>>,
    warnings: Vec<Diagnostic>,
}

impl Request for DevelopedRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        if let Some(rpm) = self.implied_rpm {
            let (seconds, rpm) = (60.0 / rpm.value, rpm.value);
            findings
                .chose(format!("The segments take {seconds:.3} s in all, so the cam turns at {rpm:.2} rpm."));
        }
        let spec = with_spring(&self.spec, settings, findings);
        let blank = if self.is_linear {
            DevelopedBlank::linear(&spec, settings)
        } else {
            self.barrel(&spec, settings)?
        };
        Checks::new(&blank, self.radius, settings).explain_size(findings);
        let states = self.at.iter().map(|&input| blank.cam.state(input)).collect();
        Ok(Box::new(SynthesisedCam { blank, radius: self.radius, states, strength: self.strength }))
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    fn has_linear_input(&self) -> bool {
        self.is_linear
    }

    fn implied_rpm(&self) -> Option<Given<f64>> {
        self.implied_rpm
    }
}

impl DevelopedRequest {
    fn barrel(&self, spec: &Spec, settings: &Settings) -> Result<DevelopedBlank, Diagnostic> {
        let (words, program) = (Wording { settings, follower: spec.follower.value }, &spec.program);
        let has_step =
            program.value.table().is_some_and(|table| table.steps.iter().any(|step| !step.is_spread));
        if has_step && self.radius.is_none() {
            return Err(step_refusal(&program.value, words).at(program.place));
        }
        DevelopedBlank::barrel(spec, self.radius.map(|radius| radius.value), settings).map_err(|least| {
            let radius = self.radius.unwrap_or_default();
            error!("a barrel of radius {} has no core under its groove", words.length(radius.value))
                .at(radius.place)
                .hint(format!(
                    "use a `radius` well over {}, or leave it out to have it chosen",
                    words.at_least(least)
                ))
        })
    }
}

struct SynthesisedCam {
    blank: DevelopedBlank,
    radius: Option<Given<f64>>,
    states: Vec<CamState>,
    strength: Option<StrengthRequest>,
}

struct AnalysedCam {
    found: SynthesisedCam,
    profile: Profile,
    /// Its parts under their load, once they are made.
    loaded: Option<LoadedDevelopedCam>,
}

impl Synthesised for SynthesisedCam {
    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        let profile = self.blank.cam.profile(settings);
        Checks::new(&self.blank, self.radius, settings).check(&profile, findings);
        Ok(Box::new(AnalysedCam { found: *self, profile, loaded: None }))
    }
}

impl Analysed for AnalysedCam {
    fn embody(&mut self, settings: &Settings, findings: &mut Findings) -> Assembly {
        let SynthesisedCam { blank, radius, strength, .. } = &self.found;
        let make = |strength: &StrengthRequest, open: Open| {
            LoadedDevelopedCam::new(
                blank,
                &self.profile,
                strength.strengths,
                strength.target(),
                open,
                settings,
            )
        };
        let loaded = strength.and_then(|strength| make(&strength, Open::of(&settings.parts)));
        let unloaded =
            loaded.is_none().then(|| DevelopedParts::new(blank, Some(&self.profile), &blank.sizes, settings));
        let Some(parts) = loaded.as_ref().map(|loaded| &loaded.parts).or(unloaded.as_ref()) else {
            return Assembly::default();
        };
        let checks = Checks::new(blank, *radius, settings);
        checks.parts(parts, findings);
        checks.loads(parts, findings);
        match (&loaded, strength) {
            (Some(loaded), Some(strength)) => {
                let (remake, remedy) =
                    (|open| make(strength, open), checks.strength_remedy(loaded.weakest()));
                super::loads::check_parts(
                    strength,
                    loaded,
                    loaded.outgrown.as_ref(),
                    remake,
                    &remedy,
                    settings,
                    findings,
                );
            }
            (None, Some(strength)) if blank.cam.is_sound() => {
                strength.cannot_check("the follower is struck", findings)
            }
            _ => {}
        }
        let mut assembly = parts.assembly.clone();
        assembly.tolerate(settings);
        self.loaded = loaded;
        assembly
    }

    fn cam_states(&self) -> &[CamState] {
        &self.found.states
    }

    fn moving(&self) -> (&dyn Moving, Travel) {
        (&self.found.blank.cam, self.found.blank.cam.travel())
    }

    /// Neither has a shaft through its frame, so neither joins another mechanism.
    fn running(&self, _: &Settings) -> Running {
        let cam = &self.found.blank.cam;
        Running {
            input: None,
            output: cam.machine().port(FOLLOWER),
            course: lift_course(&cam.program, false),
            output_sign: 1.0,
            sense: 1.0,
        }
    }

    fn effort(&self, _: &Settings) -> Option<Effort> {
        None
    }

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a> {
        let SynthesisedCam { blank, states, strength, .. } = &self.found;
        let strength =
            self.loaded.as_ref().zip(*strength).map(|(loaded, request)| (loaded, request.strengths));
        Box::new(Figures {
            blank,
            cam: &blank.cam,
            profile: &self.profile,
            states,
            assembly,
            settings,
            strength,
        })
    }
}
