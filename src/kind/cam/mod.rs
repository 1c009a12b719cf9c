//! The cam kind.

mod keys;
mod knife;
mod motion;
mod outlines;
mod parts;
mod read;

use std::sync::Arc;

use super::{Kind, Request, Solved};
use crate::cam::{self, Floor, Loading, Spec, Wording};
use crate::diagnostic::{Diagnostic, Given};
use crate::figure::cam::CamFigures;
use crate::findings::Findings;
use crate::input::Fields;
use crate::progress::Progress;
use crate::settings::Settings;

pub(super) const KINDS: &[Kind] = &[Kind {
    name: "cam",
    about: "a disc or groove cam that gives its follower a motion",
    keys: &[keys::KEYS],
    template: include_str!("../../../templates/cam.yaml"),
    read,
}];

struct CamRequest {
    spec: Spec,
    implied_rpm: Option<Given<f64>>,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut reader = read::Reader { settings, swings: false, implied_rpm: None, errors: Vec::new() };
    match reader.spec(fields) {
        Some(spec) if reader.errors.is_empty() => {
            Ok(Box::new(CamRequest { spec, implied_rpm: reader.implied_rpm }))
        }
        _ => Err(reader.errors),
    }
}

impl Request for CamRequest {
    fn solve(&self, settings: &Settings, _: &Progress) -> Result<Solved, Diagnostic> {
        let settings = Settings { rpm: settings.rpm.or(self.implied_rpm), ..settings.clone() };
        let mut findings = Findings::default();
        if let Some(rpm) = self.implied_rpm {
            let (seconds, rpm) = (60.0 / rpm.value, rpm.value);
            findings.chose(format!(
                "No speed is given. The segments take {seconds:.3} s, which makes it {rpm:.2} rpm."
            ));
        }
        let sized = |floor: Floor| {
            let mut findings = findings.clone();
            let solution = cam::solve(&self.spec, &settings, floor, &mut findings)?;
            let (assembly, contact_length) = parts::assemble(&solution, &settings, &mut findings);
            Ok::<_, Diagnostic>((solution, assembly, contact_length, findings))
        };
        let words = Wording { settings: &settings, follower: self.spec.follower.value };
        let smallest = sized(Floor::Bore(parts::room_for_bore(&settings)))?;
        // The stress depends on the parts, so it can bind only once they have been sized.
        let load = self.spec.load.filter(|_| self.spec.base_radius.is_none());
        let (solution, _, contact_length, _) = &smallest;
        let needed = load
            .and_then(|load| Loading::new(load.value, solution, words, *contact_length).base_for_stress());
        let (solution, assembly, contact_length, mut findings) =
            needed.and_then(|base| sized(Floor::Stress(base)).ok()).unwrap_or(smallest);
        // What touches the cam comes right after it.
        knife::check(&solution, &assembly.parts[1], words, &mut findings);
        if let Some(load) = self.spec.load {
            Loading::new(load.value, &solution, words, contact_length).check(
                load.place,
                solution.is_sound,
                &mut findings,
            );
        }
        // The summary shows the first few values, and these matter least.
        findings
            .values
            .sort_by_key(|value| ["max_jerk", "outline_error", "outline_spans"].contains(&value.key));
        let assembly = Arc::new(assembly);
        let figures = CamFigures { solution, assembly: Arc::clone(&assembly), settings, contact_length };
        Ok(Solved { findings, assembly, motion: None, states: None, presentation: Box::new(figures) })
    }
}
