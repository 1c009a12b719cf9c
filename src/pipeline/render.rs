//! Renders a whole solution: its results, its report, and a folder for each mechanism.

use rayon::prelude::*;

use super::folder::Folder;
use super::options::{File, Format, RenderOptions};
use super::solution::{MechanismSolution, Solution};
use crate::base::{Diagnostic, Status};
use crate::document::{Identity, Report, Subject};
use crate::emit::{self, Document};

impl Solution {
    /// The files, in the order of their paths. The same design always gives the same bytes.
    ///
    /// A failed design gives only its diagrams, its report and its results, all marked as failed.
    ///
    /// # Errors
    ///
    /// Where [`Format::Print`] would take an unreasonable number of pages.
    pub fn render(&self, options: &RenderOptions) -> Result<Vec<File>, Diagnostic> {
        let folders: Vec<Folder> =
            self.mechanisms.iter().filter_map(|each| self.folder(each, options)).collect();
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

    fn folder<'a>(
        &'a self,
        mechanism: &'a MechanismSolution,
        options: &'a RenderOptions,
    ) -> Option<Folder<'a>> {
        Some(Folder {
            identity: Identity {
                design: &self.name,
                mechanism: mechanism.name(),
                kind: mechanism.kind(),
                units: self.units,
                sheet: &self.sheet,
            },
            solved: mechanism.solved()?,
            findings: mechanism.findings(),
            presentation: mechanism.present()?,
            settings: &mechanism.entry.settings,
            options,
            design_works: self.status() != Status::Fail,
        })
    }

    fn report(&self) -> File {
        let report = Report {
            name: &self.name,
            units: self.units,
            sheet: &self.sheet,
            status: self.status(),
            warnings: &self.warnings(),
            subjects: self.mechanisms.iter().map(subject).collect(),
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
        stated: &mechanism.entry.stated,
        settings: &mechanism.entry.settings,
        findings: mechanism.findings(),
        shown: mechanism.present().zip(mechanism.solved().map(|solved| &solved.assembly)),
    }
}
