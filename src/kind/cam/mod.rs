//! The cam kind.

mod figures;
mod keys;
mod knife;
mod motion;
mod outlines;
mod parts;
mod read;
mod strength;
mod table;

use std::sync::Arc;

use self::figures::CamFigures;
use self::strength::{Made, Maker};
use super::shared::{Kind, Request, Solved};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings};
use crate::cam::{Loading, Spec, Wording};
use crate::input::Fields;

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
        read::Reader { settings, swings: false, implied_rpm: None, errors: Vec::new(), warnings: Vec::new() };
    match reader.spec(fields) {
        Some(spec) if reader.errors.is_empty() => {
            Ok(Box::new(CamRequest { spec, implied_rpm: reader.implied_rpm, warnings: reader.warnings }))
        }
        _ => Err(reader.errors),
    }
}

impl Request for CamRequest {
    fn solve(&self, settings: &Settings, _: &Progress) -> Result<Solved, Diagnostic> {
        let mut findings = Findings::default();
        if let Some(rpm) = self.implied_rpm {
            let (seconds, rpm) = (60.0 / rpm.value, rpm.value);
            findings
                .chose(format!("The segments take {seconds:.3} s in all, so the cam turns at {rpm:.2} rpm."));
        }
        let Made { solution, assembly, contact_length, mut findings } =
            Maker { spec: &self.spec, settings, findings }.make()?;
        let words = Wording { settings, follower: self.spec.follower.value };
        // What touches the cam comes right after it.
        knife::check(&solution, &assembly.parts[1], words, &mut findings);
        match self.spec.load {
            Some(load) => Loading::new(load.value, &solution, words, contact_length).check(
                load.place,
                solution.is_sound,
                &mut findings,
            ),
            None if self.spec.groove.is_some() => findings.skip("strength, since no `load` is given"),
            None => {
                findings.skip("strength and whether the follower stays on the cam, since no `load` is given")
            }
        }
        // The summary shows the first few values, and the stress must be among them.
        findings.values.sort_by_key(|value| match value.key {
            "max_jerk" | "outline_error" | "outline_spans" => 2,
            "max_velocity" | "max_acceleration" | "min_contact_force" if self.spec.load.is_some() => 1,
            _ => 0,
        });
        let assembly = Arc::new(assembly);
        let figures = CamFigures {
            solution,
            assembly: Arc::clone(&assembly),
            settings: settings.clone(),
            contact_length,
        };
        Ok(Solved { findings, assembly, motion: None, states: None, presentation: Box::new(figures) })
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    fn implied_rpm(&self) -> Option<Given<f64>> {
        self.implied_rpm
    }
}
