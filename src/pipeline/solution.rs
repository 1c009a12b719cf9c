//! Solving a design, and reading what came of it.

use std::fmt;

use itertools::Itertools;

use super::train::TrainSolution;
use crate::base::{Diagnostic, Findings, Progress, Reading, Settings, SheetSettings, Status, Units};
use crate::design::{Design, Entry};
use crate::drawing::font;
use crate::figure::Presentation;
use crate::kind::Joins;
use crate::kind::{Analysed, cut_parts};
use crate::linkage::Kinematics;
use crate::load::Dynamics;
use crate::part::{Assembly, Part};

use rayon::prelude::*;

/// A solved design, whether or not it works. Look at its [`status`](Self::status) before using its figures.
pub struct Solution {
    pub(super) name: String,
    pub(super) units: Units,
    pub(super) sheet: SheetSettings,
    pub(super) mechanisms: Vec<MechanismSolution>,
    pub(super) trains: Vec<TrainSolution>,
    /// From reading the design as a whole.
    read_warnings: Vec<Diagnostic>,
    /// Those of the design's own text that are not ASCII.
    letters: String,
}

/// One mechanism of a [`Solution`].
pub struct MechanismSolution {
    pub(super) entry: Entry,
    /// That of its assembly's drawing.
    pub(super) number: String,
    /// What its assembly's sheet says of the train that it is in.
    pub(super) note: Option<String>,
    findings: Findings,
    /// `None` where there is nothing to draw. The findings then hold only the reason.
    solved: Option<Solved>,
}

/// A mechanism and its parts.
pub(crate) struct Solved {
    pub analysed: Box<dyn Analysed>,
    pub assembly: Assembly,
    /// With the kerf allowed for.
    pub cut_parts: Vec<Part>,
}

impl Design {
    /// Solves every mechanism and checks it.
    pub fn solve(&self) -> Solution {
        self.solve_reporting(&Progress::default())
    }

    /// Solves, and counts the steps of any search for another thread to show.
    pub fn solve_reporting(&self, progress: &Progress) -> Solution {
        let is_alone = |index: &usize| {
            self.trains.iter().all(|train| train.members.iter().all(|member| member.entry != *index))
        };
        let alone = |index: usize| {
            let entry = &self.mechanisms[index];
            (
                index,
                Draft::new(entry, &entry.settings, &Joins::default(), progress)
                    .finish(entry, self.drawing_number(index + 1)),
            )
        };
        let (alone, (trains, joined)): (Vec<_>, (Vec<_>, Vec<_>)) = rayon::join(
            || (0..self.mechanisms.len()).into_par_iter().filter(is_alone).map(alone).collect(),
            || (0..self.trains.len()).into_par_iter().map(|index| self.solve_train(index, progress)).unzip(),
        );
        let mechanisms =
            alone.into_iter().chain(joined.into_iter().flatten()).sorted_by_key(|(index, _)| *index);
        Solution {
            name: self.name.clone(),
            units: self.units,
            sheet: self.sheet.clone(),
            mechanisms: mechanisms.map(|(_, mechanism)| mechanism).collect(),
            trains,
            read_warnings: self.warnings.clone(),
            letters: own_letters(self),
        }
    }

    /// For the mechanism at this place, counted from 1.
    pub(super) fn drawing_number(&self, place: usize) -> String {
        match &self.sheet.number {
            Some(number) if self.mechanisms.len() + self.trains.len() == 1 => number.clone(),
            Some(number) => format!("{number}-{place}"),
            None => (100 * place).to_string(),
        }
    }
}

impl Solution {
    /// The worst status of any mechanism or shaft, and at least a warning where there is one about the whole design.
    pub fn status(&self) -> Status {
        let own = if self.warnings().is_empty() { Status::Pass } else { Status::Warning };
        self.all_findings().map(Findings::status).fold(own, Status::max)
    }

    /// Every error and warning, those from reading the design too.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let found = self.all_findings().flat_map(|findings| &findings.diagnostics);
        self.warnings().into_iter().chain(found.cloned()).collect()
    }

    /// The mechanisms, in the design's order.
    pub fn mechanisms(&self) -> &[MechanismSolution] {
        &self.mechanisms
    }

    /// The mechanism of that name.
    pub fn mechanism(&self, name: &str) -> Option<&MechanismSolution> {
        self.mechanisms.iter().find(|mechanism| mechanism.name() == name)
    }

    /// The unit of every length.
    pub fn units(&self) -> Units {
        self.units
    }

    fn all_findings(&self) -> impl Iterator<Item = &Findings> {
        self.mechanisms
            .iter()
            .map(MechanismSolution::findings)
            .chain(self.trains.iter().map(|train| &train.findings))
    }

    /// About the design as a whole. The fonts are asked here, so that solving reads no file.
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let missing: String = font::missing(&self.letters).into_iter().collect();
        let boxes = (!missing.is_empty()).then(|| {
            let warning =
                warning!("no installed font has `{missing}`, so PDF files show boxes in their place");
            warning.hint("install a TrueType font that has these letters, or write the name with others")
        });
        self.read_warnings.iter().cloned().chain(boxes).collect()
    }
}

/// A mechanism that has been solved, but whose parts a train may yet change.
pub(super) struct Draft {
    pub settings: Settings,
    pub findings: Findings,
    pub solved: Option<(Box<dyn Analysed>, Assembly)>,
}

impl Draft {
    pub fn new(entry: &Entry, settings: &Settings, joins: &Joins, progress: &Progress) -> Self {
        let mut findings = Findings::default();
        match entry.analyse(settings, joins, progress, &mut findings) {
            Ok(mut analysed) => {
                let assembly = analysed.embody(settings, &mut findings);
                Self { settings: settings.clone(), findings, solved: Some((analysed, assembly)) }
            }
            Err(reason) => Self::refused(settings, reason),
        }
    }

    pub fn refused(settings: &Settings, reason: Diagnostic) -> Self {
        Self {
            settings: settings.clone(),
            findings: Findings { diagnostics: vec![reason], ..Findings::default() },
            solved: None,
        }
    }

    pub fn finish(self, entry: &Entry, number: String) -> MechanismSolution {
        let Self { settings, mut findings, solved } = self;
        let solved = solved.map(|(analysed, assembly)| Solved {
            cut_parts: cut_parts(&assembly, &settings, &mut findings),
            analysed,
            assembly,
        });
        findings.values.sort_by_key(|value| value.topic);
        findings.diagnostics.splice(..0, entry.warnings.iter().cloned());
        refuse_undefined(&mut findings);
        for diagnostic in &mut findings.diagnostics {
            diagnostic.place.get_or_insert(entry.settings.place);
        }
        MechanismSolution { entry: Entry { settings, ..entry.clone() }, number, note: None, findings, solved }
    }
}

impl Entry {
    pub(super) fn analyse(
        &self,
        settings: &Settings,
        joins: &Joins,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Result<Box<dyn Analysed>, Diagnostic> {
        self.request.synthesise_joined(joins, settings, progress, findings)?.analyse(settings, findings)
    }
}

impl MechanismSolution {
    /// Its name in the design.
    pub fn name(&self) -> &str {
        &self.entry.name
    }

    /// Its kind, as a design spells it.
    pub fn kind(&self) -> &str {
        self.entry.kind.name
    }

    /// Whether it works.
    pub fn status(&self) -> Status {
        self.findings().status()
    }

    /// A number under `values` in `results.json`, in the design's units or degrees.
    ///
    /// An unbounded value is infinite. Words and lists are in [`Solution::to_json`].
    pub fn value(&self, key: &str) -> Option<f64> {
        match self.findings().values.iter().find(|value| value.key == key)?.reading {
            Reading::Number(number) => Some(number),
            Reading::Count(count) => Some(count as f64),
            _ => None,
        }
    }

    /// Where a joint is in the first position.
    pub fn joint(&self, name: &str) -> Option<[f64; 2]> {
        self.findings().joints.iter().find(|(joint, _)| joint == name).map(|(_, at)| [at.x, at.y])
    }

    /// The linkage, ready to drive; `None` for a cam, and for a mechanism that has failed.
    pub fn linkage(&self) -> Option<Kinematics> {
        let (analysis, states) =
            self.solved().filter(|_| self.status() != Status::Fail)?.analysed.linkage()?;
        Some(Kinematics::new(
            analysis.motion.clone(),
            analysis.travel,
            states.drive.omega,
            self.entry.settings.input,
        ))
    }

    /// The linkage with its `load`, ready to give its forces; `None` where it has none, or `linkage` gives none.
    pub fn dynamics(&self) -> Option<Dynamics> {
        let loaded = self.solved()?.analysed.loaded()?;
        Some(Dynamics::new(loaded.clone(), self.linkage()?, self.entry.settings.input))
    }

    pub(super) fn findings(&self) -> &Findings {
        &self.findings
    }

    pub(super) fn present(&self) -> Option<Box<dyn Presentation + '_>> {
        self.solved().map(|solved| solved.analysed.present(&solved.assembly, &self.entry.settings))
    }

    pub(super) fn solved(&self) -> Option<&Solved> {
        self.solved.as_ref()
    }
}

fn own_letters(design: &Design) -> String {
    let SheetSettings { author, revision, date, number, owner, approved_by, .. } = &design.sheet;
    let stated = design
        .mechanisms
        .iter()
        .flat_map(|entry| entry.stated.iter().flat_map(|(key, value)| [key, value]).chain([&entry.name]));
    let texts = [author, revision, date, number, owner, approved_by]
        .into_iter()
        .flatten()
        .chain([&design.name])
        .chain(design.trains.iter().map(|train| &train.name.value))
        .chain(stated);
    texts.flat_map(|text| text.chars()).filter(|letter| !letter.is_ascii()).unique().collect()
}

/// The last guard against a plausible wrong answer: a mechanism with an undefined figure does not pass.
pub(super) fn refuse_undefined(findings: &mut Findings) {
    let undefined = |reading: &Reading| match reading {
        Reading::Number(number) => number.is_nan(),
        Reading::Numbers(numbers) => numbers.iter().any(|number| number.is_nan()),
        Reading::Point(point) => point.is_nan(),
        Reading::Range(ends) => ends.iter().any(|end| end.is_nan()),
        _ => false,
    };
    let value = findings.values.iter().find(|value| undefined(&value.reading)).map(|value| value.key);
    let joint = findings.joints.iter().find(|(_, at)| !at.is_finite()).map(|(name, _)| name.as_str());
    if let Some(name) = value.or(joint)
        && findings.status() != Status::Fail
    {
        let reason = error!("`{name}` is undefined: the mechanism is degenerate");
        findings.diagnostics.push(reason.hint("change its proportions a little"));
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("name", &self.name).field("mechanisms", &self.mechanisms).finish()
    }
}

impl fmt::Debug for MechanismSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}): {}", self.name(), self.kind(), self.status().name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_warning_from_reading_counts_against_its_mechanism_alone() {
        let yaml = "mechanisms:\n  a: &same {kind: slider-crank, stroke: 80}\n  b: *same";
        let mut design = Design::from_yaml(yaml).unwrap();
        design.mechanisms[1].warnings.push(warning!("a doubt"));
        let solution = design.solve();
        let statuses = solution.mechanisms().iter().map(MechanismSolution::status).collect_vec();
        assert_eq!(statuses, [Status::Pass, Status::Warning]);
        assert_eq!(solution.diagnostics().iter().join("\n"), "3:3: warning: a doubt");
        let results: serde_json::Value = serde_json::from_str(&solution.to_json()).unwrap();
        assert_eq!(results["mechanisms"]["b"]["messages"][0]["text"], "a doubt");
        assert!(solution.summary().contains("1 warning"));
    }
}
