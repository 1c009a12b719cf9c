//! The ways in which a part gives way, and what resists each.

use crate::base::{Joinery, Measure, Settings, Units};
use crate::part::catalogue::Insert;
use crate::part::keyway::Keyway;
use crate::part::material::{Grade, HARDENED_STEEL, Match, sheet_material};
use crate::part::sizes::Sizes;

/// A confined hole bears this many times the yield strength.
const BEARING: f64 = 1.5;
/// By von Mises's criterion.
const SHEAR: f64 = 0.577;
/// What a keyseat leaves of a shaft's strength.
const KEYED: f64 = 0.75;
/// The shear that a pressed or glued hub holds, as a share of its strength: 5 MPa in steel.
const GRIP: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mode {
    PinBending,
    PinShear,
    /// The pressure of a pin on its holes.
    PinBearing,
    /// The load on a bush or a bearing, against its rating.
    PinRating,
    /// Twisting and bending together.
    Shaft,
    ShaftBearing,
    ShaftRating,
    /// The key, or the grip of a hub that has none.
    Hub,
    HoleTension,
    Bending,
    /// The bending of the material beside a slot.
    Rail,
    Buckling,
    /// The bending of a gear's tooth.
    Tooth,
}

/// In the design's unit of stress.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strengths {
    /// Of the sheet.
    pub plate: f64,
    pub modulus: f64,
    /// Of the pins and the shaft, if it is stated.
    pub rod: Option<f64>,
    /// Whether the sheet's figures are only those of the strongest likely material, for want of its own.
    pub is_unknown: bool,
    pub units: Units,
}

/// The worst that one part suffers in one way.
#[derive(Clone, Debug)]
pub(crate) struct Stress {
    pub mode: Mode,
    /// A joint or a part.
    pub subject: String,
    /// A stress, or a torque × length or a force where the mode's `measure` says so.
    pub demand: f64,
    pub capacity: f64,
    pub input: f64,
    /// The share of the demand that grows with the height of the stack. It adds to the rest in quadrature.
    pub overhung: f64,
}

impl Strengths {
    /// Each figure is the stated one, or else typical of the material.
    pub fn new([plate, modulus, rod]: [Option<f64>; 3], settings: &Settings) -> Self {
        let (units, found) = (settings.units, Match::of(sheet_material(settings)));
        let stock = found.as_ref().map_or(&HARDENED_STEEL, |found| found.stock);
        Self {
            plate: plate.unwrap_or(stock.strength * units.megapascal()),
            modulus: modulus.unwrap_or(stock.modulus * 1e3 * units.megapascal()),
            rod,
            is_unknown: found.is_none() && (plate.is_none() || modulus.is_none()),
            units,
        }
    }

    pub fn of_rods(&self, grade: Grade) -> f64 {
        self.rod.unwrap_or(grade.strength() * self.units.megapascal())
    }

    /// What a mode's demand is held against. Buckling and ratings are for their own formulas to find.
    pub fn capacity(&self, mode: Mode, sizes: &Sizes) -> f64 {
        let rod = self.of_rods(sizes.grade);
        match mode {
            Mode::PinBending => rod * self.threaded(sizes),
            Mode::PinShear => SHEAR * rod * self.threaded(sizes),
            Mode::PinRating | Mode::ShaftRating => 1.0,
            Mode::PinBearing | Mode::ShaftBearing => BEARING * self.plate.min(rod),
            Mode::Shaft => rod * if sizes.keyway { KEYED } else { 1.0 },
            Mode::Hub => self.hub_torque(sizes),
            Mode::HoleTension | Mode::Bending | Mode::Rail | Mode::Buckling | Mode::Tooth => self.plate,
        }
    }

    /// What a screw bears, as a share of a pin of its size. The root of its thread has half the section modulus,
    /// but the classes 8.8 and 12.9 are stronger than the two grades of bar.
    fn threaded(&self, sizes: &Sizes) -> f64 {
        match sizes.fitting.joinery {
            Joinery::Screw if self.rod.is_some() => 0.48,
            Joinery::Screw => 0.8,
            _ => 1.0,
        }
    }

    /// A key is of plain steel, and as long as the plate is thick.
    fn hub_torque(&self, sizes: &Sizes) -> f64 {
        let steel = self.of_rods(Grade::Plain);
        let per_length = match Keyway::standard(sizes.bore, self.units).filter(|_| sizes.keyway) {
            Some(key) => {
                (BEARING * self.plate.min(steel) * key.key_height / 2.0).min(SHEAR * steel * key.width)
            }
            None => GRIP * self.plate.min(steel) * std::f64::consts::PI * sizes.bore,
        };
        per_length * sizes.thickness * sizes.bore / 2.0
    }
}

impl Mode {
    pub fn is_of_pin(self) -> bool {
        matches!(self, Self::PinBending | Self::PinShear | Self::PinBearing | Self::PinRating)
    }

    pub fn is_of_shaft(self) -> bool {
        matches!(self, Self::Shaft | Self::ShaftBearing | Self::ShaftRating | Self::Hub)
    }

    pub fn measure(self) -> Measure {
        match self {
            Self::Hub => Measure::Torque,
            Self::Buckling | Self::PinRating | Self::ShaftRating => Measure::Force,
            _ => Measure::Stress,
        }
    }
}

impl Stress {
    pub fn factor(&self) -> f64 {
        self.capacity / self.demand
    }

    /// The bush or the bearing whose load this is.
    pub fn insert(&self, sizes: &Sizes) -> Option<Insert> {
        let pin = match self.mode {
            Mode::PinRating => sizes.pin(&self.subject),
            Mode::ShaftRating => sizes.bore,
            _ => return None,
        };
        sizes.fitting.insert(pin, sizes.thickness)
    }

    /// A figure to which the safety factor is about in proportion, as the sizes change under the same loads.
    pub(super) fn sturdiness(&self, sizes: &Sizes, strengths: &Strengths) -> f64 {
        let Sizes { thickness, width, hole, bore, .. } = *sizes;
        let pin = || sizes.pin(&self.subject);
        strengths.capacity(self.mode, sizes)
            * match self.mode {
                Mode::PinBending => pin().powi(3),
                Mode::PinShear => pin().powi(2),
                Mode::PinBearing => pin() * thickness,
                Mode::Shaft => bore.powi(3),
                Mode::ShaftBearing => bore * thickness,
                Mode::PinRating | Mode::ShaftRating => self.insert(sizes).map_or(f64::MAX, Insert::rating),
                Mode::Hub => 1.0,
                Mode::Tooth => thickness,
                Mode::HoleTension => (width - hole) * thickness,
                Mode::Bending => width.powi(2) * thickness,
                Mode::Rail => (width - hole).powi(2) * thickness,
                Mode::Buckling => width * thickness.powi(3),
            }
    }
}
