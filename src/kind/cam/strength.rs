//! Making a cam thicker or larger until it bears its load.

use std::iter::successors;

use super::parts::{self, GROOVE_SHARE, room_for_bore};
use crate::base::{Diagnostic, Findings, Measure, Settings};
use crate::cam::{self, Floor, Load, Loading, Solution, Spec, Tip, Wording};
use crate::part::{Assembly, next_sheet};

/// With a thicker plate to help, a base radius may grow to this many times its least, or its travel and roller together.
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
        let stronger = load.and_then(|load| {
            // A stated limit is first met by the radius alone.
            let base =
                load.max_stress.and_then(|_| self.larger_base(load, &smallest, smallest.contact_length));
            let larger = base.and_then(|base| self.sized(Floor::Stress(base), 0.0).ok());
            larger.or_else(|| self.stouter(load, &smallest))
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

    fn larger_base(&self, load: Load, made: &Made, contact_length: f64) -> Option<f64> {
        let is_open = self.spec.base_radius.is_none();
        is_open.then(|| self.loading(load, made, contact_length).base_for_stress())?
    }

    /// The smallest cam that a thicker plate allows. `None` where none is needed, or none within reason will do.
    fn stouter(&self, load: Load, smallest: &Made) -> Option<Made> {
        let loading = self.loading(load, smallest, smallest.contact_length);
        let needed = Some(loading.length_for_stress()).filter(|&length| length > smallest.contact_length)?;
        let (solution, thinnest) = (&smallest.solution, smallest.assembly.parts[0].part.thickness);
        let (least, follower) = (solution.layout.base, solution.layout.follower);
        let most = match self.spec.base_radius {
            Some(_) => least,
            None => MOST_GROWTH * least.max(solution.program.stroke * follower.lever() + follower.radius()),
        };
        let base_at = |thickness: f64| {
            let (_, length) = parts::assemble(solution, self.settings, thickness, &mut Findings::default());
            let base = if length >= needed { least } else { self.larger_base(load, smallest, length)? };
            // A cam that is thicker than its base radius would bear on one edge.
            Some((if thickness > thinnest { base.max(thickness) } else { base }, thickness))
        };
        let plates = successors(Some(thinnest), |&thickness| self.thicker(thickness));
        let sizes = plates.filter_map(base_at).filter(|(base, _)| *base <= most);
        let (base, thickness) = sizes.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let floor =
            if base > least { Floor::Stress(base) } else { Floor::Bore(room_for_bore(self.settings)) };
        let mut made = self.sized(floor, thickness).ok()?;
        if thickness > thinnest {
            let units = self.settings.units;
            made.findings.chose(format!(
                "No thickness is given. A plate of {} would bear a contact stress of {}, so it is made thicker.",
                units.length(thinnest),
                units.show(loading.greatest_stress().value, Measure::Stress)
            ));
        }
        Some(made)
    }

    /// The next stock plate, where that is open and would lengthen the contact. No roller is longer than it is wide.
    fn thicker(&self, thickness: f64) -> Option<f64> {
        let is_open = self.settings.parts.thickness.is_none()
            && self.spec.groove.is_none_or(|groove| groove.depth.is_none());
        let most = match (self.spec.follower.value.tip, self.spec.groove) {
            (Tip::Roller(radius), None) => 2.0 * radius,
            (Tip::Roller(radius), Some(_)) => 2.0 * radius / GROOVE_SHARE,
            _ => f64::INFINITY,
        };
        next_sheet(thickness, self.settings.units).filter(|&next| is_open && next <= most)
    }
}
