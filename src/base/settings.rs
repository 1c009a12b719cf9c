//! What a design says beside its mechanisms: speed, tolerance, part sizes and the sheet.

use kurbo::{Point, Size};

use super::diagnostic::{Given, Place};
use super::fit::Fit;
use super::input::InputMeasure;
use super::making::{GeneralTolerance, Joinery, Machining, Process};
use super::units::Units;

/// How a fully turning input turns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Direction {
    #[default]
    Counterclockwise,
    Clockwise,
}

impl Direction {
    pub fn sign(self) -> f64 {
        if self == Self::Clockwise { -1.0 } else { 1.0 }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Clockwise { "clockwise" } else { "counter-clockwise" }
    }
}

/// The settings of one mechanism: its own over the design's.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub units: Units,
    /// Revolutions a minute, positive.
    pub rpm: Option<Given<f64>>,
    /// A length a second, positive. Once a mechanism is read, it has only the speed that suits its input.
    pub linear_speed: Option<Given<f64>>,
    pub input: InputMeasure,
    pub direction: Direction,
    /// Whether another mechanism drives it. Its input, its speed and its direction are then those of that one.
    pub is_driven: bool,
    /// How far an exported outline may lie from the true curve.
    pub tolerance: f64,
    pub parts: PartSettings,
    pub machining: Option<Machining>,
    /// The mechanism's name in the file: the place for messages about it as a whole.
    pub place: Place,
}

impl Settings {
    pub fn new(units: Units) -> Self {
        Self {
            units,
            rpm: None,
            linear_speed: None,
            input: InputMeasure::Angle,
            direction: Direction::default(),
            is_driven: false,
            tolerance: units.mm(0.001),
            parts: PartSettings::default(),
            machining: None,
            place: Place::default(),
        }
    }

    /// The input's speed in rad/s or a length a second, unsigned.
    pub fn speed(&self) -> Option<f64> {
        let turning = self.rpm.map(|rpm| rpm.value * std::f64::consts::PI / 30.0);
        turning.or(self.linear_speed.map(|speed| speed.value))
    }

    /// The same, or 1 where the design gives none.
    pub fn omega(&self) -> f64 {
        self.speed().unwrap_or(1.0)
    }

    /// The unit of a length's first, second or third derivative: per second, or per unit of input with no speed.
    pub fn linear_rate_unit(&self, order: usize) -> &'static str {
        let (metric, inch) = match self.input {
            _ if self.speed().is_some() => (["mm/s", "mm/s²", "mm/s³"], ["in/s", "in/s²", "in/s³"]),
            InputMeasure::Angle => (["mm/rad", "mm/rad²", "mm/rad³"], ["in/rad", "in/rad²", "in/rad³"]),
            InputMeasure::Length(_) => (["mm/mm", "mm/mm²", "mm/mm³"], ["in/in", "in/in²", "in/in³"]),
        };
        self.units.pick(metric, inch)[order - 1]
    }

    /// The unit of an angle's first, second or third derivative.
    pub fn angular_rate_unit(&self, order: usize) -> &'static str {
        let units = match self.input {
            _ if self.speed().is_some() => ["rad/s", "rad/s²", "rad/s³"],
            InputMeasure::Angle => ["rad/rad", "rad/rad²", "rad/rad³"],
            InputMeasure::Length(units) => {
                units.pick(["rad/mm", "rad/mm²", "rad/mm³"], ["rad/in", "rad/in²", "rad/in³"])
            }
        };
        units[order - 1]
    }

    /// The unit of an output's rate ÷ the input's; empty where they are alike.
    pub fn ratio_unit(&self, is_of_angle: bool) -> &'static str {
        match (is_of_angle, self.input.is_linear()) {
            (true, true) => self.units.pick("rad/mm", "rad/in"),
            (false, false) => self.units.pick("mm/rad", "in/rad"),
            _ => "",
        }
    }
}

/// Sizes that the design states for its parts. What is left out is chosen to suit the mechanism.
#[derive(Clone, Debug, Default)]
pub(crate) struct PartSettings {
    pub width: Option<Given<f64>>,
    pub hole: Option<Given<f64>>,
    pub bore: Option<Given<f64>>,
    pub keyway: Option<Given<bool>>,
    /// On a shared shaft: the way that the keyway points in the first position.
    pub clocking: Option<f64>,
    pub thickness: Option<Given<f64>>,
    pub material: Option<Given<String>>,
    /// In g/cm³, for a material whose name is not known.
    pub density: Option<Given<f64>>,
    pub kerf: Option<Given<f64>>,
    /// Whether the kerf was written with its own unit.
    pub kerf_has_unit: bool,
    pub process: Given<Process>,
    pub clearance: Option<Given<f64>>,
    pub joint: Given<Joinery>,
    pub running_fit: Option<Given<Fit>>,
    pub fixed_fit: Option<Given<Fit>>,
    pub general_tolerance: GeneralTolerance,
    pub spacing_tolerance: Option<Given<f64>>,
    /// By link, in the first position.
    pub outlines: Vec<(Given<String>, Vec<Point>)>,
}

impl PartSettings {
    /// The distance between two pins that the stated sizes call for; 0 if none is stated.
    pub fn pin_spacing(&self) -> f64 {
        let needs = [(self.width, 1.1), (self.hole, 2.5), (self.bore, 2.0)];
        needs.into_iter().filter_map(|(size, times)| Some(size?.value * times)).fold(0.0, f64::max)
    }
}

/// A size of paper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paper {
    pub name: &'static str,
    /// Upright, in mm.
    pub size: Size,
}

impl Paper {
    pub const A4: Self = Self::new("A4", 210.0, 297.0);
    pub const A3: Self = Self::new("A3", 297.0, 420.0);
    pub const LETTER: Self = Self::new("letter", 215.9, 279.4);
    pub const TABLOID: Self = Self::new("tabloid", 279.4, 431.8);
    pub const ALL: [Self; 7] = [
        Self::A4,
        Self::A3,
        Self::new("A2", 420.0, 594.0),
        Self::new("A1", 594.0, 841.0),
        Self::new("A0", 841.0, 1189.0),
        Self::LETTER,
        Self::TABLOID,
    ];

    /// The sheets from which a drawing's is chosen.
    pub const ISO_SHEETS: [Self; 5] = [Self::A4, Self::A3, Self::ALL[2], Self::ALL[3], Self::ALL[4]];
    pub const ANSI_SHEETS: [Self; 5] = [
        Self::LETTER,
        Self::TABLOID,
        Self::new("ANSI C", 431.8, 558.8),
        Self::new("ANSI D", 558.8, 863.6),
        Self::new("ANSI E", 863.6, 1117.6),
    ];

    const fn new(name: &'static str, width: f64, height: f64) -> Self {
        Self { name, size: Size::new(width, height) }
    }

    pub fn landscape(self) -> Size {
        Size::new(self.size.height, self.size.width)
    }
}

/// The paper, and what goes in the title block.
#[derive(Clone, Debug, Default)]
pub(crate) struct SheetSettings {
    pub paper: Option<Paper>,
    pub author: Option<String>,
    pub revision: Option<String>,
    pub date: Option<String>,
    pub number: Option<String>,
    pub owner: Option<String>,
    pub approved_by: Option<String>,
    /// If it is stated: whether the projection is third-angle.
    pub third_angle: Option<bool>,
}

impl SheetSettings {
    pub fn is_third_angle(&self, units: Units) -> bool {
        self.third_angle.unwrap_or(units == Units::Inches)
    }
}
