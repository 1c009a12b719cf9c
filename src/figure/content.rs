//! What a solved mechanism has to show, before anything is given a place on a page.

use kurbo::Point;

use crate::base::{Table, Units};
use crate::drawing::{Animation, Chart, Sketch};
use crate::geometry::Contour;
use crate::part::Part;

/// A `Block`, from the arguments of `format!`.
macro_rules! paragraph {
    ($($text:tt)*) => { $crate::figure::Block::Paragraph(format!($($text)*)) };
}

macro_rules! formula {
    ($($text:tt)*) => { $crate::figure::Block::Formula(format!($($text)*)) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ViewRole {
    Assembly,
    /// The stack, seen edge on.
    Side,
    Part,
}

/// A dimensioned view on the drawing sheet.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub role: ViewRole,
    pub title: String,
    /// What is set smaller, under the title.
    pub detail: String,
    pub sketch: Sketch,
}

impl View {
    pub fn assembly(title: &str, sketch: Sketch) -> Self {
        Self { role: ViewRole::Assembly, title: title.into(), detail: String::new(), sketch }
    }

    pub fn of_part(part: &Part, sketch: Sketch, units: Units) -> Self {
        let detail = format!("{}, {} thick", part.material, units.length(part.thickness));
        Self { role: ViewRole::Part, title: part.name.clone(), detail, sketch }
    }

    /// With its caption on one line.
    pub fn into_panel(self) -> Panel {
        let caption = match self.role {
            ViewRole::Assembly => self.title,
            ViewRole::Side => format!("{}: {}", self.title, self.detail),
            ViewRole::Part => format!("{}, {}", self.title, self.detail),
        };
        Panel::new(caption, self.sketch)
    }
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

/// How the geometry was found.
#[derive(Clone, Debug)]
pub(crate) struct Construction {
    /// The main picture first. Each is at true size, and gets a scale of its own.
    pub panels: Vec<Panel>,
    /// A displacement diagram or the like, with its caption.
    pub chart: Option<(String, Chart)>,
    /// With this design's figures; they are numbered when laid out.
    pub steps: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Subheading(String),
    Paragraph(String),
    /// Set apart on a line of its own: `β = 180°·(Q − 1)/(Q + 1) = 16.36°`.
    Formula(String),
    Bullets(Vec<String>),
    Steps(Vec<String>),
    Table(Table),
    /// As wide as the page.
    Figure(Panel),
    /// Small pictures, so many to a row.
    Gallery(Vec<Panel>, usize),
    /// Figures that share the rest of the page.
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
}

/// Nothing here is worked out until it is asked for, so that checking a design draws nothing.
pub(crate) trait Presentation: Send + Sync {
    /// The mechanism at a glance, with few notes or none, for the report's first page.
    fn picture(&self) -> Sketch;

    fn construction(&self) -> Construction;

    /// The dimensioned views of the drawing sheet. All share one scale.
    fn views(&self) -> Vec<View>;

    /// Notes for the drawing sheet, in ASCII but for `°`, `⌀`, `±` and `×`.
    fn sheet_notes(&self) -> Vec<String> {
        Vec::new()
    }

    fn animation(&self) -> Animation;

    /// One cycle. The first column is the input.
    fn motion_table(&self) -> Table;

    /// The method, with its formulas and this design's numbers.
    fn method(&self) -> Vec<Block>;

    /// What follows the construction in the report: charts, states, runners-up.
    fn analysis(&self) -> Vec<Section>;

    fn attachments(&self) -> Vec<Attachment> {
        Vec::new()
    }
}
