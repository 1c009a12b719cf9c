//! The cam kind.

mod checks;
mod conjugate;
mod continuity;
mod developed;
mod figures;
mod impasse;
mod keys;
mod loads;
mod motion;
mod outline;
mod parts;
mod read;
mod reader;
mod segment_keys;
mod size;
mod table;
mod table_checks;
#[cfg(test)]
mod tests;
mod tool;
mod vibration;
mod wording;

use std::f64::consts::TAU;
use std::sync::Arc;

use self::checks::CamChecks;
use self::figures::CamFigures;
use self::impasse::refusal;
use self::loads::{LoadChecks, remedy, with_spring};
use self::reader::Reader;
use self::wording::Wording;
use super::shared::{Analysed, Kind, Outcome, Request, StrengthRequest, Synthesised};
use crate::base::{Diagnostic, Findings, Given, Measure, Progress, Settings};
use crate::cam::{CAM, CamDemand, CamState, FOLLOWER, Loading, Shapes, SizedCam, Spec, lift_course};
use crate::figure::Presentation;
use crate::input::{Field, Fields};
use crate::kind::shared::{Joins, Running};
use crate::load::{Burden, Effort};
use crate::machine::{Moving, Port, Travel};
use crate::part::{Assembly, CamParts, LoadedCam, Open, StrongCam, Trial};

pub(super) const KIND: Kind = Kind {
    name: "cam",
    about: "a disc, groove, linear or barrel cam that gives its follower a motion",
    keys: &[keys::KEYS, developed::KEYS],
    template: include_str!("../../../templates/cam.yaml"),
    read,
};

#[derive(Clone)]
struct CamRequest {
    spec: Spec,
    /// In degrees.
    at: Vec<f64>,
    strength: Option<StrengthRequest>,
    implied_rpm: Option<Given<f64>>,
    warnings: Vec<Diagnostic>,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    if let Some(read) = developed::read(fields, settings) {
        return read;
    }
    if fields.get("motion_of").is_some() {
        return tool::read(fields, settings);
    }
    Ok(Box::new(read_disc(fields, None, settings)?))
}

fn read_disc(
    fields: &Fields,
    tool_swings: Option<bool>,
    settings: &Settings,
) -> Result<CamRequest, Vec<Diagnostic>> {
    let mut reader = Reader { tool_swings, ..Reader::new(settings) };
    let spec = reader.spec(fields);
    let Reader { implied_rpm, errors, warnings, .. } = reader;
    let strength = fields
        .get("load")
        .zip(fields.key_place("load"))
        .map(|(load, place)| StrengthRequest::read(load.fields(), place, settings));
    let at = fields.items("at").iter().map(Field::number).collect();
    spec.filter(|_| errors.is_empty())
        .map(|spec| CamRequest { spec, at, strength, implied_rpm, warnings })
        .ok_or(errors)
}

impl Request for CamRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        if let Some(rpm) = self.implied_rpm {
            let (seconds, rpm) = (60.0 / rpm.value, rpm.value);
            findings
                .chose(format!("The segments take {seconds:.3} s in all, so the cam turns at {rpm:.2} rpm."));
        }
        let spec = with_spring(&self.spec, settings, findings);
        let words = Wording { settings, follower: self.spec.follower.value };
        let strong = StrongCam::new(&spec, settings).map_err(|impasse| refusal(impasse, &spec, words))?;
        let strong = match self.strength {
            Some(strength) => strong.with_room(strength.strengths, strength.target(), settings),
            None => strong,
        };
        CamChecks::new(&strong.sized, settings).explain_size(findings);
        let SizedCam { layout, program, .. } = &strong.sized;
        let state = |&angle: &f64| layout.state(angle, program.at(angle.rem_euclid(360.0).to_radians()));
        let states = self.at.iter().map(state).collect();
        Ok(Box::new(SynthesisedCam { strong, states, strength: self.strength }))
    }

    fn synthesise_joined(
        &self,
        joins: &Joins,
        settings: &Settings,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Outcome {
        let (mut request, follower) = (self.clone(), self.spec.follower.value);
        if joins.is_loaded && self.spec.load.is_none() {
            let (nothing, mut reader) = (Fields::default(), Reader::new(settings));
            request.spec.load = Some(Given { value: reader.load(&nothing, follower), place: settings.place });
            request.strength = Some(StrengthRequest::read(&nothing, settings.place, settings));
        }
        let along_lift = |burden: &Burden| Burden { sign: burden.sign * follower.sign(), ..burden.clone() };
        request.spec.burdens = joins.burdens.iter().map(along_lift).collect();
        request.synthesise(settings, progress, findings)
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    fn implied_rpm(&self) -> Option<Given<f64>> {
        self.implied_rpm
    }

    fn needs_key(&self) -> bool {
        self.spec.is_conjugate
    }
}

struct SynthesisedCam {
    strong: StrongCam,
    states: Vec<CamState>,
    strength: Option<StrengthRequest>,
}

struct AnalysedCam {
    cam: SynthesisedCam,
    shapes: Shapes,
    /// Its parts under their load, once they are made.
    loaded: Option<LoadedCam>,
}

impl Synthesised for SynthesisedCam {
    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        let sized = &self.strong.sized;
        let (checks, shapes) = (CamChecks::new(sized, settings), Shapes::new(sized, settings));
        checks.check(findings);
        if sized.is_sound {
            checks.outline(&shapes, findings);
        }
        conjugate::check(sized, &shapes, settings, findings);
        Ok(Box::new(AnalysedCam { cam: *self, shapes, loaded: None }))
    }
}

impl Analysed for AnalysedCam {
    fn embody(&mut self, settings: &Settings, findings: &mut Findings) -> Assembly {
        let StrongCam { sized, blank, too_thin } = &self.cam.strong;
        let make = |strength: &StrengthRequest, open: Open| {
            LoadedCam::new(
                &self.cam.strong,
                &self.shapes,
                strength.strengths,
                strength.target(),
                open,
                true,
                settings,
            )
        };
        let loaded = self.cam.strength.and_then(|strength| make(&strength, Open::of(&settings.parts)));
        let unloaded = loaded.is_none().then(|| CamParts::new(sized, &self.shapes, blank, settings));
        let Some(parts) = loaded.as_ref().map(|loaded| &loaded.parts).or(unloaded.as_ref()) else {
            return Assembly::default();
        };
        let checks = CamChecks::new(sized, settings);
        checks.parts(parts, blank, &self.shapes.surface, findings);
        if let Some((thickness, stress)) = *too_thin {
            let (thickness, stress) =
                (settings.units.length(thickness), settings.units.show(stress, Measure::Stress));
            findings.chose(format!(
                "No thickness is given. A plate of {thickness} would bear a contact stress of {stress}, so it is \
                 made thicker."
            ));
        }
        match sized.spec.load {
            Some(load) => {
                let loading = Loading::new(load.value, sized, settings, blank.contact_length());
                LoadChecks { loading, words: checks.words, place: load.place }.check(
                    sized.is_sound,
                    parts.bought,
                    findings,
                );
            }
            None if sized.spec.is_closed() => findings.skip("strength, since no `load` is given"),
            None => findings.skip(
                "strength and whether the spring holds more than the follower itself, since no `load` is \
                 given",
            ),
        }
        match (&loaded, &self.cam.strength) {
            (Some(loaded), Some(strength)) => {
                let (remake, remedy) = (|open| make(strength, open), remedy(loaded, sized, settings));
                loads::check_parts(
                    strength,
                    loaded,
                    loaded.outgrown.as_ref(),
                    remake,
                    &remedy,
                    settings,
                    findings,
                );
            }
            (None, Some(strength)) if sized.is_sound => {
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
        &self.cam.states
    }

    fn moving(&self) -> (&dyn Moving, Travel) {
        (&self.cam.strong.sized, Travel { from: 0.0, to: TAU })
    }

    fn running(&self, _: &Settings) -> Running {
        let sized = &self.cam.strong.sized;
        // A stem's own joint is at its tip.
        let held =
            |port: Port| if port.heading.is_some() { Port { joint: String::new(), ..port } } else { port };
        Running {
            input: sized.machine.port(CAM),
            output: sized.machine.port(FOLLOWER).map(held),
            course: lift_course(&sized.program, sized.layout.follower.swings()),
            output_sign: sized.layout.follower.sign(),
            sense: 1.0,
        }
    }

    fn effort(&self, settings: &Settings) -> Option<Effort> {
        let sized = self.cam.strong.sized.clone();
        let load = sized.spec.load?.value;
        let peak = Loading::new(load, &sized, settings, 0.0).peak_torque() * settings.units.torque_unit();
        Some(Effort { demand: Arc::new(CamDemand { sized, load, settings: settings.clone() }), peak })
    }

    fn shaft_strength(&self) -> Option<(StrengthRequest, f64)> {
        Some((self.cam.strength?, self.loaded.as_ref()?.shaft_stress()))
    }

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a> {
        let (solution, contact_length) = (&self.cam.strong.sized, self.cam.strong.blank.contact_length());
        let strength =
            self.loaded.as_ref().zip(self.cam.strength).map(|(loaded, request)| (loaded, request.strengths));
        Box::new(CamFigures {
            solution,
            states: &self.cam.states,
            shapes: &self.shapes,
            assembly,
            settings,
            contact_length,
            strength,
        })
    }
}
