//! What a solved mechanism has to show, before anything is given a place on a page.

use kurbo::Point;

use super::part::{assembly_notes, joint_table, side_views};
use crate::base::Table;
use crate::drawing::{Animation, Chart, Item, Sketch};
use crate::geometry::Contour;
use crate::part::{Bill, Part};

/// A `Block`, from the arguments of `format!`.
macro_rules! paragraph {
    ($($text:tt)*) => { $crate::figure::Block::Paragraph(format!($($text)*)) };
}

macro_rules! formula {
    ($($text:tt)*) => { $crate::figure::Block::Formula(format!($($text)*)) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ViewRole {
    /// At the sheet's scale.
    Main,
    /// Enlarged, at a scale of its own.
    Detail,
    /// As large as a main view, at a scale of its own.
    Second,
    /// Not to scale.
    Diagram,
}

/// A dimensioned view on a drawing sheet.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub role: ViewRole,
    pub title: String,
    /// What is set under the title.
    pub detail: String,
    pub sketch: Sketch,
}

impl View {
    pub fn new(role: ViewRole, title: impl Into<String>, sketch: Sketch) -> Self {
        Self { role, title: title.into(), detail: String::new(), sketch }
    }

    /// With its caption on one line.
    pub fn into_panel(self) -> Panel {
        let caption =
            if self.detail.is_empty() { self.title } else { format!("{}: {}", self.title, self.detail) };
        Panel::new(caption, self.sketch)
    }
}

/// What one drawing shows. Its first view is the main one.
#[derive(Clone, Debug, Default)]
pub(crate) struct SheetContent {
    pub views: Vec<View>,
    /// Each under its title.
    pub tables: Vec<(String, Table)>,
    /// In ASCII but for `°`, `⌀`, `±` and `×`.
    pub notes: Vec<String>,
}

/// A sketch and its caption.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub caption: String,
    pub sketch: Sketch,
}

impl Panel {
    pub fn new(caption: impl Into<String>, sketch: Sketch) -> Self {
        Self { caption: caption.into(), sketch }
    }
}

/// How the geometry was found, with all that it takes to find it again.
#[derive(Clone, Debug)]
pub(crate) struct Construction {
    /// The mechanism's own, and then a driver's.
    pub stages: Vec<Stage>,
    /// The design's keys that its tables give in full.
    pub tabulated: &'static [&'static str],
}

/// One drawing job. Tables and charts have their captions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stage {
    /// The first has none.
    pub title: Option<String>,
    pub given: Vec<(String, Table)>,
    /// The main picture first. Each is at true size, and gets a scale of its own.
    pub panels: Vec<Panel>,
    /// With this design's figures; they are numbered when laid out.
    pub steps: Vec<String>,
    pub found: Vec<(String, Table)>,
    pub charts: Vec<(String, Chart)>,
    /// Whether it only draws what the design gives, so that the next stage may draw on its picture.
    pub is_groundwork: bool,
}

impl From<Stage> for Construction {
    fn from(stage: Stage) -> Self {
        Self { stages: vec![stage], tabulated: &[] }
    }
}

impl Stage {
    pub fn tabulating(self, keys: &'static [&'static str]) -> Construction {
        Construction { tabulated: keys, ..self.into() }
    }

    /// A long table of what is given follows the steps, so that the picture is not pushed off the first page.
    pub fn into_blocks(self) -> Vec<Block> {
        const MOST_ROWS_AHEAD: usize = 9;
        let is_short = self.given.iter().map(|(_, table)| table.rows.len()).sum::<usize>() <= MOST_ROWS_AHEAD;
        let (ahead, behind) = if is_short { (self.given, Vec::new()) } else { (Vec::new(), self.given) };
        let table = |(caption, table)| Block::Table(caption, table);
        let mut figures = self.panels.into_iter().map(Block::Figure);
        let mut blocks = Vec::from_iter(self.title.map(Block::Subheading));
        blocks.extend(ahead.into_iter().map(table).chain(figures.next()).chain([Block::Steps(self.steps)]));
        blocks.extend(behind.into_iter().chain(self.found).map(table).chain(figures));
        blocks.extend(self.charts.into_iter().map(|(caption, chart)| Block::Chart(caption, chart)));
        blocks
    }
}

/// Tables, figures and charts are numbered when laid out.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    Subheading(String),
    Paragraph(String),
    /// Set apart on a line of its own: `β = 180°·(Q − 1)/(Q + 1) = 16.36°`.
    Formula(String),
    Bullets(Vec<String>),
    Steps(Vec<String>),
    /// With its caption.
    Table(String, Table),
    /// As large as the page allows, at a scale that is stated.
    Figure(Panel),
    /// Small pictures under one caption, so many to a row.
    Gallery(String, Vec<Panel>, usize),
    /// Figures that share the rest of the page, not to scale.
    Plates(Vec<Panel>),
    /// A chart with its caption.
    Chart(String, Chart),
}

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub title: String,
    pub blocks: Vec<Block>,
}

impl Section {
    pub fn new(title: impl Into<String>, blocks: Vec<Block>) -> Self {
        Self { title: title.into(), blocks }
    }
}

/// A further file in a mechanism's folder. None is written for a failed design.
#[derive(Clone, Debug)]
pub(crate) enum Attachment {
    /// `<name>.csv`.
    Table { name: &'static str, table: Table },
    /// `<name>.xyz`, written with the CSV files.
    Points { name: &'static str, points: Vec<Point> },
    /// `<name>.dxf`: one closed contour at 1:1.
    Path { name: &'static str, contour: Contour },
    /// `<name>.dxf` and `<name>.svg`, at 1:1.
    Contours { name: &'static str, items: Vec<Item> },
    /// `<name>.pdf`: at 1:1, on as many pages as it takes.
    Template { name: &'static str, sketch: Sketch },
}

/// Nothing here is worked out until it is asked for, so that checking a design draws nothing.
pub(crate) trait Presentation: Send + Sync {
    /// The mechanism at a glance, with few notes or none, for the report's first page.
    fn picture(&self) -> Sketch;

    /// What the design asked for, in a sentence or two.
    fn answer(&self) -> String;

    /// What the results take for granted, a sentence each.
    fn assumptions(&self) -> Vec<String>;

    fn construction(&self) -> Construction;

    /// The parts put together, seen from the front, with their balloons.
    fn assembly_view(&self, bill: &Bill) -> View;

    /// What the assembly's sheet says of this mechanism in particular.
    fn assembly_notes(&self) -> Vec<String>;

    /// All of that sheet but its parts list.
    fn assembly_sheet(&self, bill: &Bill) -> SheetContent {
        SheetContent {
            views: [self.assembly_view(bill)].into_iter().chain(side_views(bill)).collect(),
            tables: vec![("ORDER OF ASSEMBLY".into(), joint_table(bill))],
            notes: [self.assembly_notes(), assembly_notes(bill)].concat(),
        }
    }

    /// The drawing of a cut part, where it needs more than its features show.
    fn part_sheet(&self, _part: &Part) -> Option<SheetContent> {
        None
    }

    fn animation(&self) -> Animation;

    /// One cycle. The first column is the input.
    fn motion_table(&self) -> Table;

    /// Why the construction works, with the formulas that it does not give.
    fn method(&self) -> Vec<Block>;

    /// What follows the construction in the report: charts, states, runners-up.
    fn analysis(&self) -> Vec<Section>;

    /// Schematics that get SVG files of their own, by name. A failed design has them too.
    fn diagrams(&self) -> Vec<(&'static str, Sketch)> {
        Vec::new()
    }

    fn attachments(&self) -> Vec<Attachment> {
        Vec::new()
    }
}
