//! Making a cam thicker or larger until it bears its load.

use super::parts::{self, room_for_bore};
use crate::cam::{self, Floor, Load, Loading, Solution, Spec, Tip, Wording};
use crate::diagnostic::Diagnostic;
use crate::findings::Findings;
use crate::part::{Assembly, next_sheet};
use crate::settings::Settings;
use crate::units::Measure;

/// How many times its least base radius a cam may grow for a rule of thumb.
const MOST_GROWTH: f64 = 3.0;

/// A cam with its parts.
pub(super) struct Made {
    pub solution: Solution,
    pub assembly: Assembly,
    pub contact_length: f64,
    pub findings: Findings,
}

pub(super) struct Maker<'a> {
    pub spec: &'a Spec,
    pub settings: &'a Settings,
    /// What was found before the cam was sized.
    pub findings: Findings,
}

impl Maker<'_> {
    /// The stress depends on the parts, so it can bind only once they have been sized.
    pub fn make(&self) -> Result<Made, Diagnostic> {
        let smallest = self.sized(Floor::Bore(room_for_bore(self.settings)), 0.0)?;
        let has_stress = smallest.solution.is_sound && self.spec.follower.value.tip != Tip::Knife;
        let load = self.spec.load.map(|load| load.value).filter(|_| has_stress);
        let stronger = load.and_then(|load| match load.max_stress {
            Some(_) => self.enlarged(load, &smallest, smallest.contact_length, 0.0),
            None => self.within_rule(load, &smallest),
        });
        Ok(stronger.unwrap_or(smallest))
    }

    fn sized(&self, floor: Floor, least_thickness: f64) -> Result<Made, Diagnostic> {
        let mut findings = self.findings.clone();
        let solution = cam::solve(self.spec, self.settings, floor, &mut findings)?;
        let (assembly, contact_length) =
            parts::assemble(&solution, self.settings, least_thickness, &mut findings);
        Ok(Made { solution, assembly, contact_length, findings })
    }

    fn loading<'a>(&'a self, load: Load, made: &'a Made, contact_length: f64) -> Loading<'a> {
        let words = Wording { settings: self.settings, follower: self.spec.follower.value };
        Loading::new(load, &made.solution, words, contact_length)
    }

    fn enlarged(&self, load: Load, made: &Made, contact_length: f64, thickness: f64) -> Option<Made> {
        let base = self.loading(load, made, contact_length).base_for_stress();
        self.sized(Floor::Stress(base.filter(|_| self.spec.base_radius.is_none())?), thickness).ok()
    }

    /// A thicker cam, or failing that a larger one. `None` where none is needed, or none within reason will do.
    fn within_rule(&self, load: Load, smallest: &Made) -> Option<Made> {
        let loading = self.loading(load, smallest, smallest.contact_length);
        let needed = Some(loading.length_for_stress()).filter(|&length| length > smallest.contact_length)?;
        let base = smallest.solution.layout.base;
        let (mut thickness, mut length) =
            (smallest.assembly.parts[0].part.thickness, smallest.contact_length);
        while length < needed
            && let Some(thicker) = self.thicker(thickness, base)
        {
            let (_, longer) =
                parts::assemble(&smallest.solution, self.settings, thicker, &mut Findings::default());
            (thickness, length) = (thicker, longer);
        }
        let mut made = match length >= needed {
            true => self.sized(Floor::Bore(room_for_bore(self.settings)), thickness).ok()?,
            false => self.enlarged(load, smallest, length, thickness)?,
        };
        if length > smallest.contact_length {
            let units = self.settings.units;
            made.findings.chose(format!(
                "No thickness is given. At {} the contact stress would be {}, so the plate is made thicker.",
                units.length(smallest.assembly.parts[0].part.thickness),
                units.show(loading.greatest_stress().value, Measure::Stress)
            ));
        }
        (made.solution.layout.base <= MOST_GROWTH * base).then_some(made)
    }

    /// The next stock plate, where that is open and would lengthen the contact. A contact that is longer than the
    /// roller is wide, or than the base radius, would bear on one edge.
    fn thicker(&self, thickness: f64, base: f64) -> Option<f64> {
        let is_open = self.settings.parts.thickness.is_none()
            && self.spec.groove.is_none_or(|groove| groove.depth.is_none());
        let most = match self.spec.follower.value.tip {
            Tip::Roller(radius) => base.min(2.0 * radius),
            _ => base,
        };
        next_sheet(thickness, self.settings.units).filter(|&next| is_open && next <= most)
    }
}
