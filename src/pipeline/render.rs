//! Renders a whole solution: its results, its report, and a folder for each mechanism.

use rayon::prelude::*;

use super::folder::Folder;
use super::options::{File, Format, RenderOptions};
use super::solution::{MechanismSolution, Solution, Solved};
use super::train::TrainSolution;
use crate::base::{Diagnostic, Status};
use crate::document::{Identity, Report, Subject};
use crate::emit::{self, Document};
use crate::figure::Presentation;
use crate::part::Bill;

impl Solution {
    /// The files, in the order of their paths. The same design always gives the same bytes.
    ///
    /// A failed design gives only its diagrams, its report and its results, all marked as failed.
    ///
    /// # Errors
    ///
    /// Where [`Format::Print`] would take an unreasonable number of pages, or [`Format::Gcode`] is asked for by
    /// name and no mechanism states its `machining`.
    pub fn render(&self, options: &RenderOptions) -> Result<Vec<File>, Diagnostic> {
        self.check_machining(options)?;
        let design_works = self.status() != Status::Fail;
        let trains = self.trains.iter().filter_map(|train| self.train_folder(train, options, design_works));
        let folders: Vec<Folder> = self
            .mechanisms
            .iter()
            .filter_map(|each| self.folder(each, options, design_works))
            .chain(trains)
            .collect();
        folders.iter().try_for_each(Folder::check_print_size)?;
        let (report, mut files) = rayon::join(
            || options.wants(Format::Pdf).then(|| self.report()),
            || folders.par_iter().flat_map(Folder::files).collect::<Vec<File>>(),
        );
        files.extend(report);
        files.push(File { path: "results.json".into(), bytes: self.to_json().into_bytes() });
        files.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(files)
    }

    /// Whoever asks for every format gets G-code only where it can be had.
    fn check_machining(&self, options: &RenderOptions) -> Result<(), Diagnostic> {
        let is_named =
            options.wants(Format::Gcode) && !Format::ALL.iter().all(|&format| options.wants(format));
        let settings = || self.mechanisms.iter().map(|mechanism| &mechanism.entry.settings);
        match settings().next().filter(|_| is_named && settings().all(|each| each.machining.is_none())) {
            Some(first) => Err(error!("G-code needs `machining`, since no feed is safe for every machine")
                .at(first.place)
                .hint(
                    "add `machining` with the `cutter`, `feed`, `plunge`, `spindle` and `step_down` that \
                     suit yours",
                )),
            None => Ok(()),
        }
    }

    fn folder<'a>(
        &'a self,
        mechanism: &'a MechanismSolution,
        options: &'a RenderOptions,
        design_works: bool,
    ) -> Option<Folder<'a>> {
        let Solved { assembly, cut_parts, .. } = mechanism.solved()?;
        Some(Folder {
            identity: self.identity(mechanism.name(), mechanism.kind(), &mechanism.number),
            assembly,
            cut_parts,
            whole: None,
            note: mechanism.note.as_deref(),
            bill: Bill::new(assembly),
            findings: mechanism.findings(),
            presentation: mechanism.present()?,
            settings: &mechanism.entry.settings,
            options,
            design_works,
        })
    }

    fn train_folder<'a>(
        &'a self,
        train: &'a TrainSolution,
        options: &'a RenderOptions,
        design_works: bool,
    ) -> Option<Folder<'a>> {
        let (whole, cut_parts) = train.solved.as_ref()?;
        Some(Folder {
            identity: self.identity(&train.request.name.value, train.request.kind(), &train.number),
            assembly: &whole.train.own,
            cut_parts,
            whole: Some(&whole.train),
            note: None,
            bill: Bill::new(&whole.train.own),
            findings: &train.findings,
            presentation: Box::new(train.present()?),
            settings: &train.settings,
            options,
            design_works,
        })
    }

    fn identity<'a>(&'a self, mechanism: &'a str, kind: &'a str, number: &'a str) -> Identity<'a> {
        Identity { design: &self.name, mechanism, kind, number, units: self.units, sheet: &self.sheet }
    }

    fn report(&self) -> File {
        let report = Report {
            name: &self.name,
            units: self.units,
            sheet: &self.sheet,
            status: self.status(),
            warnings: &self.warnings(),
            subjects: self
                .trains
                .iter()
                .filter_map(train_subject)
                .chain(self.mechanisms.iter().map(subject))
                .collect(),
        };
        let (pages, bookmarks) = &report.paginate();
        let document = Document { title: &self.name, author: self.sheet.author.as_deref(), pages, bookmarks };
        File { path: "report.pdf".into(), bytes: emit::pdf(&document) }
    }
}

fn subject(mechanism: &MechanismSolution) -> Subject<'_> {
    Subject {
        name: mechanism.name(),
        kind: mechanism.kind(),
        number: &mechanism.number,
        stated: &mechanism.entry.stated,
        settings: &mechanism.entry.settings,
        findings: mechanism.findings(),
        shown: mechanism.present().zip(mechanism.solved().map(|solved| &solved.assembly)),
    }
}

/// `None` where its mechanisms' own chapters say why there is no train.
fn train_subject(train: &TrainSolution) -> Option<Subject<'_>> {
    let figures = train.present().map(|figures| Box::new(figures) as Box<dyn Presentation>);
    (figures.is_some() || train.findings.status() == Status::Fail).then(|| Subject {
        name: &train.request.name.value,
        kind: train.request.kind(),
        number: &train.number,
        stated: &train.stated,
        settings: &train.settings,
        findings: &train.findings,
        shown: figures.zip(train.solved.as_ref().map(|(whole, _)| &whole.train.own)),
    })
}
