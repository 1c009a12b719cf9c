//! The cam kind.

mod checks;
mod continuity;
mod figures;
mod impasse;
mod keys;
mod loads;
mod motion;
mod outline;
mod parts;
mod read;
mod reader;
mod size;
mod table;
mod table_checks;
#[cfg(test)]
mod tests;
mod wording;

use self::checks::CamChecks;
use self::figures::CamFigures;
use self::impasse::refusal;
use self::loads::LoadChecks;
use self::reader::Reader;
use self::wording::Wording;
use super::shared::{Analysed, Kind, Outcome, Request, Synthesised, unless_faulty};
use crate::base::{Diagnostic, Findings, Given, Measure, Progress, Settings};
use crate::cam::{Loading, Shapes, Spec};
use crate::figure::Presentation;
use crate::input::Fields;
use crate::part::{Assembly, CamParts, StrongCam};

pub(super) const KIND: Kind = Kind {
    name: "cam",
    about: "a disc or groove cam that gives its follower a motion",
    keys: &[keys::KEYS],
    template: include_str!("../../../templates/cam.yaml"),
    read,
};

struct CamRequest {
    spec: Spec,
    implied_rpm: Option<Given<f64>>,
    warnings: Vec<Diagnostic>,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut reader =
        Reader { settings, swings: false, implied_rpm: None, errors: Vec::new(), warnings: Vec::new() };
    let spec = reader.spec(fields);
    let Reader { implied_rpm, errors, warnings, .. } = reader;
    unless_faulty(spec.map(|spec| CamRequest { spec, implied_rpm, warnings }), errors)
}

impl Request for CamRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        if let Some(rpm) = self.implied_rpm {
            let (seconds, rpm) = (60.0 / rpm.value, rpm.value);
            findings
                .chose(format!("The segments take {seconds:.3} s in all, so the cam turns at {rpm:.2} rpm."));
        }
        let words = Wording { settings, follower: self.spec.follower.value };
        let strong =
            StrongCam::new(&self.spec, settings).map_err(|impasse| refusal(impasse, &self.spec, words))?;
        CamChecks::new(&strong.sized, settings).explain_size(findings);
        Ok(Box::new(strong))
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    fn implied_rpm(&self) -> Option<Given<f64>> {
        self.implied_rpm
    }
}

struct AnalysedCam {
    strong: StrongCam,
    shapes: Shapes,
}

impl Synthesised for StrongCam {
    fn analyse(self: Box<Self>, settings: &Settings, findings: &mut Findings) -> Outcome<dyn Analysed> {
        let (checks, shapes) = (CamChecks::new(&self.sized, settings), Shapes::new(&self.sized, settings));
        checks.check(findings);
        if self.sized.is_sound {
            checks.outline(&shapes, findings);
        }
        Ok(Box::new(AnalysedCam { strong: *self, shapes }))
    }
}

impl Analysed for AnalysedCam {
    fn embody(&self, settings: &Settings, findings: &mut Findings) -> Assembly {
        let StrongCam { sized, blank, too_thin } = &self.strong;
        let (checks, parts) =
            (CamChecks::new(sized, settings), CamParts::new(sized, &self.shapes, blank, settings));
        checks.parts(&parts, blank, &self.shapes.surface, findings);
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
                LoadChecks { loading, words: checks.words, place: load.place }
                    .check(sized.is_sound, findings);
            }
            None if sized.spec.groove.is_some() => findings.skip("strength, since no `load` is given"),
            None => {
                findings.skip("strength and whether the follower stays on the cam, since no `load` is given")
            }
        }
        parts.assembly
    }

    fn present<'a>(&'a self, assembly: &'a Assembly, settings: &'a Settings) -> Box<dyn Presentation + 'a> {
        let (solution, contact_length) = (&self.strong.sized, self.strong.blank.contact_length());
        Box::new(CamFigures { solution, shapes: &self.shapes, assembly, settings, contact_length })
    }
}
