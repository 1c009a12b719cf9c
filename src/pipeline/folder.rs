//! The files of one mechanism or train, and their names.

use itertools::Itertools;

use super::options::{File, Format, RenderOptions};
use crate::base::{Diagnostic, Findings, Paper, Settings};
use crate::document::{
    DrawingSet, Identity, MOST_PAGES, Page, Sheet, construction_pages, for_stroke_fonts, in_one_scroll,
    mark_failed, office_paper, tile_count, tiles,
};
use crate::drawing::{Drawing, Heading, Item, Layer, Scale, Sketch};
use crate::emit::{self, Document, TrueSize};
use crate::figure::part::bill_of_materials;
use crate::figure::{Attachment, Presentation, cutting};
use crate::geometry::Pose;
use crate::part::{Assembly, Bill, Coupon, Part, Train, toolpath, unmillable};

use rayon::prelude::*;

pub(super) struct Folder<'a> {
    pub identity: Identity<'a>,
    pub assembly: &'a Assembly,
    /// With the kerf allowed for.
    pub cut_parts: &'a [Part],
    /// For a train: all of its mechanisms together.
    pub whole: Option<&'a Train>,
    /// A further note for the assembly's sheet.
    pub note: Option<&'a str>,
    pub bill: Bill<'a>,
    pub findings: &'a Findings,
    pub presentation: Box<dyn Presentation + 'a>,
    pub settings: &'a Settings,
    pub options: &'a RenderOptions,
    pub design_works: bool,
}

/// A figure so many times the size of the main one is not printed at full size.
const OVERVIEW: f64 = 2.0;

type Job<'a> = fn(&Folder<'a>) -> Vec<File>;

impl<'a> Folder<'a> {
    /// Each group of files, the formats that call for it, and whether a failed design gets it.
    const JOBS: [(Job<'a>, &'static [Format], bool); 12] = [
        (Self::diagrams, &[Format::Svg], true),
        (Self::sheets, &[Format::Dxf, Format::Svg, Format::Print], false),
        (Self::constructions, &[Format::Svg, Format::Dxf, Format::Pdf, Format::Print], true),
        (Self::animation, &[Format::Svg], true),
        (Self::cut_files, &[Format::Dxf, Format::Svg], false),
        (Self::tables, &[Format::Csv], false),
        (Self::attachments, &[Format::Csv, Format::Dxf, Format::Svg, Format::Pdf, Format::Print], false),
        (Self::step, &[Format::Step], false),
        (Self::stl, &[Format::Stl], false),
        (Self::print, &[Format::Print], false),
        (Self::coupon, &[Format::Dxf, Format::Svg, Format::Stl], false),
        (Self::gcode, &[Format::Gcode], false),
    ];

    pub fn files(&self) -> Vec<File> {
        let wanted = Self::JOBS.into_par_iter().filter(|(_, formats, even_failed)| {
            (self.design_works || *even_failed) && formats.iter().any(|format| self.options.wants(*format))
        });
        wanted.flat_map(|(job, ..)| job(self)).collect()
    }

    pub fn check_print_size(&self) -> Result<(), Diagnostic> {
        if !(self.design_works && self.options.wants(Format::Print)) {
            return Ok(());
        }
        let (paper, sketches) = (self.print_paper(), self.full_size_sketches());
        let pages = sketches.iter().map(|(_, sketch)| tile_count(sketch.size_at(Scale::FULL), paper));
        let pages = pages.fold(0, usize::saturating_add);
        if pages <= MOST_PAGES {
            return Ok(());
        }
        let (mechanism, paper) = (self.identity.mechanism, paper.name);
        Err(error!("`{mechanism}` takes {pages} pages of {paper} at 1:1, and the limit is {MOST_PAGES}")
            .at(self.settings.place)
            .hint("choose a larger `sheet.size`, or leave out the `print` format"))
    }

    fn file(&self, name: &str, bytes: Vec<u8>) -> File {
        File { path: format!("{}/{name}", self.identity.mechanism), bytes }
    }

    fn file_in(&self, format: Format, name: &str, bytes: impl FnOnce() -> Vec<u8>) -> Option<File> {
        self.options.wants(format).then(|| self.file(name, bytes()))
    }

    fn pdf(&self, pages: &[Drawing], bookmarks: &[Heading]) -> Vec<u8> {
        let (title, author) = (&self.identity.title(), self.identity.sheet.author.as_deref());
        emit::pdf(&Document { title, author, pages, bookmarks })
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.assembly.made()
    }

    fn sheets(&self) -> Vec<File> {
        let Self { identity, ref bill, settings, .. } = *self;
        let sheets =
            DrawingSet { identity, presentation: &*self.presentation, bill, settings, note: self.note }
                .sheets();
        let files = |Sheet { part, page, drawing, scale }: &Sheet| {
            let stem = match (part, page) {
                (None, 1) => "drawing".into(),
                (None, _) => format!("drawing-{page}"),
                (Some(part), 1) => format!("sheets/{part}"),
                (Some(part), _) => format!("sheets/continued/{part}-{page}"),
            };
            let title = [identity.title()].iter().chain(part).join(", ");
            let (units, dialect) = (identity.units, self.options.dxf());
            [
                self.file_in(Format::Dxf, &format!("{stem}.dxf"), || {
                    emit::dxf_sheet(drawing, scale.paper_per_unit(units), units, dialect)
                }),
                self.file_in(Format::Svg, &format!("{stem}.svg"), || emit::svg_page(drawing, &title)),
            ]
        };
        let mut files: Vec<File> = sheets
            .par_iter()
            .with_max_len(1)
            .flat_map_iter(|sheet| files(sheet).into_iter().flatten())
            .collect();
        files.extend(self.file_in(Format::Print, "drawing.pdf", || {
            let firsts = sheets.iter().enumerate().filter(|(_, sheet)| sheet.page == 1);
            let bookmarks = firsts
                .map(|(page, sheet)| Heading {
                    title: sheet.part.clone().unwrap_or("assembly".into()),
                    page,
                    depth: 0,
                })
                .collect_vec();
            self.pdf(&sheets.into_iter().map(|sheet| sheet.drawing).collect_vec(), &bookmarks)
        }));
        files
    }

    fn coupon(&self) -> Vec<File> {
        let Some(coupon) = self.whole.is_none().then(|| Coupon::new(self.assembly)).flatten() else {
            return Vec::new();
        };
        let mesh = self.file_in(Format::Stl, "coupon.stl", || {
            emit::stl(&coupon.part, self.identity.units, self.settings.tolerance)
        });
        self.true_size("coupon", &cutting::coupon(&coupon)).into_iter().chain([mesh]).flatten().collect()
    }

    fn gcode(&self) -> Vec<File> {
        let (Some(machining), units) = (self.settings.machining, self.identity.units) else {
            return Vec::new();
        };
        let program = |part: &Part| {
            let [thickness, cutter] = [part.thickness, machining.cutter].map(|size| units.size(size));
            let about = [
                format!("{}, {}", self.identity.title(), part.name),
                format!("Stock: {}, {thickness} thick. Cutter: flat end mill, {cutter}", part.material),
                "Z 0 is the top of the stock. X and Y are those of the cut file".into(),
            ];
            let left = unmillable(part, machining.cutter, units)
                .into_iter()
                .map(|what| format!("NOT MADE: {}", what.in_words(units)));
            let remarks = about.into_iter().chain(left).collect_vec();
            self.file(
                &format!("nc/{}.nc", part.name),
                emit::gcode(&remarks, &toolpath(part, machining, units), machining, units),
            )
        };
        self.assembly.cut().map(program).collect()
    }

    /// A failed design gets only the SVG.
    fn constructions(&self) -> Vec<File> {
        let errors = self.findings.diagnostics.iter().filter(|each| each.is_error());
        let mut failures: Vec<&str> = errors.map(|error| error.message.as_str()).collect();
        if !self.design_works && failures.is_empty() {
            failures.push("another mechanism of this design does not work");
        }
        let pages = construction_pages(self.presentation.construction(), self.identity, &failures);
        let scroll = || emit::svg_page(&in_one_scroll(&pages), &self.identity.title());
        let mut files = Vec::from_iter(self.file_in(Format::Svg, "construction.svg", scroll));
        if !self.design_works {
            return files;
        }
        let (units, dialect) = (self.identity.units, self.options.dxf());
        files.extend((1..).zip(&pages).filter_map(|(number, Page { drawing, scale })| {
            let name =
                if number == 1 { "construction.dxf".into() } else { format!("construction-{number}.dxf") };
            self.file_in(Format::Dxf, &name, || {
                emit::dxf_sheet(
                    &for_stroke_fonts(drawing.clone()),
                    scale.paper_per_unit(units),
                    units,
                    dialect,
                )
            })
        }));
        if self.options.wants(Format::Pdf) || self.options.wants(Format::Print) {
            let pages = pages.into_iter().map(|page| page.drawing).collect_vec();
            files.push(self.file("construction.pdf", self.pdf(&pages, &[])));
        }
        files
    }

    fn diagrams(&self) -> Vec<File> {
        let file = |(name, sketch): (&str, Sketch)| {
            self.file(
                &format!("{name}.svg"),
                emit::svg_page(&sketch.at_scale(Scale::FULL), &self.identity.title()),
            )
        };
        self.presentation.diagrams().into_iter().map(file).collect()
    }

    fn animation(&self) -> Vec<File> {
        let mut film = self.presentation.animation().film();
        if !self.design_works {
            mark_failed(&mut film);
        }
        vec![self.file("animation.svg", emit::svg_film(&film, &self.identity.title()))]
    }

    fn cut_files(&self) -> Vec<File> {
        let parts = self.cut_parts;
        let singles =
            parts.iter().map(|part| (format!("cut/{}", part.name), cutting::contours(part, Pose::IDENTITY)));
        let all = (!parts.is_empty()).then(|| ("nest".to_owned(), cutting::nested(parts, self.settings)));
        singles.chain(all).flat_map(|(stem, items)| self.true_size(&stem, &items)).flatten().collect()
    }

    fn true_size(&self, stem: &str, items: &[Item]) -> [Option<File>; 2] {
        let title = format!("{}, {}", self.identity.title(), stem.trim_start_matches("cut/"));
        let content = TrueSize { items, units: self.identity.units, title: &title };
        [
            self.file_in(Format::Dxf, &format!("{stem}.dxf"), || {
                emit::dxf_true_size(&content, self.options.dxf())
            }),
            self.file_in(Format::Svg, &format!("{stem}.svg"), || emit::svg_true_size(&content)),
        ]
    }

    fn tables(&self) -> Vec<File> {
        vec![
            self.file(
                if self.whole.is_some() { "timing.csv" } else { "motion.csv" },
                emit::csv(&self.presentation.motion_table()),
            ),
            self.file(
                "bom.csv",
                emit::csv(&bill_of_materials(&self.bill, self.identity.number, self.settings)),
            ),
        ]
    }

    fn attachments(&self) -> Vec<File> {
        let files = self.presentation.attachments().into_iter().flat_map(|attachment| match attachment {
            Attachment::Table { name, table } => {
                [self.file_in(Format::Csv, &format!("{name}.csv"), || emit::csv(&table)), None]
            }
            Attachment::Points { name, points } => {
                [self.file_in(Format::Csv, &format!("{name}.xyz"), || emit::xyz(&points)), None]
            }
            Attachment::Contours { name, items } => self.true_size(name, &items),
            Attachment::Template { name, sketch } => [self.template(name, &sketch), None],
            Attachment::Path { name, contour } => self.true_size(name, &[Item::shape(contour, Layer::Cut)]),
        });
        files.flatten().collect()
    }

    /// `None` where it is not asked for, or is too large to print.
    fn template(&self, name: &str, sketch: &Sketch) -> Option<File> {
        let (paper, title) = (self.print_paper(), format!("{}, {name}", self.identity.title()));
        let is_wanted = self.options.wants(Format::Pdf) || self.options.wants(Format::Print);
        (is_wanted && tile_count(sketch.size_at(Scale::FULL), paper) <= MOST_PAGES).then(|| {
            let pages = tiles(&sketch.at_scale(Scale::FULL), &title, paper, self.identity.units);
            self.file(&format!("{name}.pdf"), self.pdf(&pages, &[]))
        })
    }

    fn step(&self) -> Vec<File> {
        let Identity { mechanism, units, .. } = self.identity;
        let single =
            |part: &Part| self.file(&format!("solid/{}.step", part.name), emit::step_part(part, units));
        let posed = self.whole.map(|train| train.posed(0));
        let whole = self.file(
            "assembly.step",
            emit::step_assembly(posed.as_ref().unwrap_or(self.assembly), mechanism, units),
        );
        let turned = self.bill.items.iter().filter(|item| item.is_made()).filter_map(|item| {
            Some(self.file(
                &format!("solid/{}.step", item.name),
                emit::step_turned(item.pieces().first()?, &item.name, units),
            ))
        });
        self.parts().map(single).chain(turned).chain([whole]).collect()
    }

    fn stl(&self) -> Vec<File> {
        let mesh = |part: &Part| emit::stl(part, self.identity.units, self.settings.tolerance);
        self.parts().map(|part| self.file(&format!("solid/{}.stl", part.name), mesh(part))).collect()
    }

    fn print(&self) -> Vec<File> {
        let (mut pages, mut bookmarks) = (Vec::new(), Vec::new());
        for (subject, sketch) in self.full_size_sketches() {
            let title = format!("{}, {subject}", self.identity.title());
            bookmarks.push(Heading { title: subject, page: pages.len(), depth: 0 });
            let drawing = sketch.at_scale(Scale::FULL);
            pages.extend(tiles(&drawing, &title, self.print_paper(), self.identity.units));
        }
        vec![self.file("print.pdf", self.pdf(&pages, &bookmarks))]
    }

    fn print_paper(&self) -> Paper {
        self.identity.sheet.paper.unwrap_or_else(|| office_paper(self.identity.sheet, self.identity.units))
    }

    fn full_size_sketches(&self) -> Vec<(String, Sketch)> {
        let parts: Vec<Part> = self.assembly.cut().cloned().collect();
        let panels = self.presentation.construction().stages.into_iter().flat_map(|stage| stage.panels);
        let sketches = panels.map(|panel| panel.sketch).filter(Sketch::is_of_lengths).collect_vec();
        let size = |sketch: &Sketch| sketch.size_at(Scale::FULL).max_side();
        let largest = OVERVIEW * sketches.first().map_or(0.0, size);
        let printed = sketches.into_iter().filter(|sketch| size(sketch) <= largest);
        let constructions =
            (1..).zip(printed).map(|(number, sketch)| (format!("construction {number}"), sketch));
        let templates =
            (!parts.is_empty()).then(|| ("parts".to_owned(), cutting::templates(&parts, self.settings)));
        templates.into_iter().chain(constructions).collect()
    }
}
