//! The units that a quantity may carry.

use std::f64::consts::PI;

use super::shape::Dimension;
use crate::base::{Measure, Units, trimmed};
use crate::input::Dimension::*;

const INCH: f64 = 25.4;
const POUND: f64 = 0.453_592_37;
const GRAVITY: f64 = 9.806_65;
const POUND_FORCE: f64 = POUND * GRAVITY;
const PSI: f64 = POUND_FORCE / (INCH * INCH);
const POUND_FORCE_INCH: f64 = POUND_FORCE * INCH / 1000.0;
const POUND_SQUARE_INCH: f64 = POUND * INCH * INCH / 1e6;
const RADIAN: f64 = 180.0 / PI;

/// Each unit's dimension, its size in the unit of a metric design, and its spellings.
const UNITS: &[(Dimension, f64, &str)] = &[
    (Length, 1.0, "mm millimetre millimeter"),
    (Length, 10.0, "cm centimetre centimeter"),
    (Length, 1000.0, "m metre meter"),
    (Length, 0.001, "um μm micron micrometre micrometer"),
    (Length, INCH, "in \" inch inches"),
    (Length, 304.8, "ft ' foot feet"),
    (Length, 0.0254, "thou mil thousandth"),
    (Angle, 1.0, "° deg degree"),
    (Angle, RADIAN, "rad radian"),
    (Angle, 360.0, "turn rev revolution"),
    (Angle, 1.0 / 60.0, "arcmin"),
    (Angle, 1.0 / 3600.0, "arcsec"),
    (Time, 1.0, "s sec second"),
    (Time, 0.001, "ms msec millisecond"),
    (Time, 60.0, "min minute"),
    (Time, 3600.0, "h hr hour"),
    (Speed, 1.0, "rpm r/min rev/min 1/min /min u/min tr/min min-1 cpm spm cycles/min strokes/min"),
    (Speed, 60.0, "hz hertz rps r/s rev/s rev/sec cycles/s"),
    (Speed, 30.0 / PI, "rad/s rad/sec"),
    (Speed, 1.0 / 6.0, "°/s deg/s deg/sec"),
    (LinearSpeed, 1.0, "mm/s mm/sec"),
    (LinearSpeed, 10.0, "cm/s"),
    (LinearSpeed, 1000.0, "m/s m/sec"),
    (LinearSpeed, 1.0 / 60.0, "mm/min"),
    (LinearSpeed, 1000.0 / 60.0, "m/min"),
    (LinearSpeed, INCH, "in/s in/sec inch/s inches/s ips"),
    (LinearSpeed, INCH / 60.0, "in/min ipm"),
    (LinearSpeed, 304.8, "ft/s ft/sec"),
    (LinearSpeed, 304.8 / 60.0, "ft/min fpm"),
    (Feed, 1.0, "mm/min"),
    (Feed, 60.0, "mm/s mm/sec"),
    (Feed, 1000.0, "m/min"),
    (Feed, INCH, "in/min ipm"),
    (LinearAcceleration, 1.0, "mm/s2"),
    (LinearAcceleration, 1000.0, "m/s2"),
    (LinearAcceleration, INCH, "in/s2"),
    (LinearAcceleration, 304.8, "ft/s2"),
    (AngularAcceleration, 1.0, "rad/s2 rad/sec2 rad/s/s"),
    (AngularAcceleration, PI / 180.0, "°/s2 deg/s2"),
    (AngularAcceleration, 2.0 * PI, "rev/s2"),
    (AngularAcceleration, PI / 30.0, "rpm/s"),
    (Mass, 1.0, "kg kilogram"),
    (Mass, 0.001, "g gram"),
    (Mass, POUND, "lb lbs lbm pound"),
    (Mass, POUND / 16.0, "oz ounce"),
    (Mass, 1000.0, "tonne"),
    (Density, 1.0, "g/cm3 g/cc kg/dm3 kg/l"),
    (Density, 0.001, "kg/m3"),
    (Density, POUND * 1e6 / (INCH * INCH * INCH), "lb/in3"),
    (Density, POUND * 1e6 / (304.8 * 304.8 * 304.8), "lb/ft3"),
    (Force, 1.0, "n newton"),
    (Force, 1000.0, "kn"),
    (Force, POUND_FORCE, "lbf lb lbs pound"),
    (Force, POUND_FORCE / 16.0, "ozf"),
    (Force, GRAVITY, "kgf"),
    (Torque, 1.0, "nm newtonmetre newtonmeter"),
    (Torque, 0.001, "nmm"),
    (Torque, 0.01, "ncm"),
    (Torque, 1000.0, "knm"),
    (Torque, GRAVITY, "kgfm"),
    (Torque, GRAVITY / 100.0, "kgfcm kgcm"),
    (Torque, POUND_FORCE_INCH, "lbfin inlbf lbin inlb"),
    (Torque, 12.0 * POUND_FORCE_INCH, "lbfft ftlbf lbft ftlb"),
    (Torque, POUND_FORCE_INCH / 16.0, "ozfin ozin inoz"),
    (Inertia, 1.0, "kgm2"),
    (Inertia, 1e-4, "kgcm2"),
    (Inertia, 1e-6, "kgmm2"),
    (Inertia, 1e-7, "gcm2"),
    (Inertia, 1e-9, "gmm2"),
    (Inertia, POUND_SQUARE_INCH, "lbin2"),
    (Inertia, 144.0 * POUND_SQUARE_INCH, "lbft2"),
    (Inertia, POUND_FORCE_INCH, "lbfins2 lbins2"),
    (TorsionRate, 1.0, "nm/deg nm/°"),
    (TorsionRate, 0.001, "nmm/deg nmm/°"),
    (TorsionRate, 1.0 / RADIAN, "nm/rad"),
    (TorsionRate, 0.001 / RADIAN, "nmm/rad"),
    (TorsionRate, POUND_FORCE_INCH, "lbfin/deg lbin/deg inlb/deg lbfin/°"),
    (TorsionRate, POUND_FORCE_INCH / RADIAN, "lbfin/rad lbin/rad"),
    (Damping, 1.0, "ns/mm kns/m"),
    (Damping, 0.001, "ns/m"),
    (Damping, POUND_FORCE / INCH, "lbfs/in lbs/in"),
    (TorsionDamping, 1.0, "nms/rad"),
    (TorsionDamping, POUND_FORCE_INCH, "lbfins/rad"),
    (SpringRate, 1.0, "n/mm kn/m"),
    (SpringRate, 0.1, "n/cm"),
    (SpringRate, 0.001, "n/m"),
    (SpringRate, GRAVITY, "kgf/mm"),
    (SpringRate, POUND_FORCE / INCH, "lbf/in lb/in lbs/in"),
    (Stress, 1.0, "mpa n/mm2"),
    (Stress, 1000.0, "gpa"),
    (Stress, 0.001, "kpa"),
    (Stress, 1e-6, "pa"),
    (Stress, PSI, "psi lbf/in2"),
    (Stress, 1000.0 * PSI, "ksi"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub dimension: Dimension,
    pub size: f64,
}

impl Unit {
    pub fn times(self, factor: f64) -> Self {
        Self { size: factor * self.size, ..self }
    }

    /// The unit with this plain spelling: one that suits `wanted` if there is one, or else any.
    pub fn named(spelling: &str, wanted: Dimension) -> Option<Self> {
        let spelling = spelling.replace(" per ", "/").replace([' ', '^', '.'], "").replace('−', "-");
        let singular = spelling.strip_suffix('s').filter(|stem| stem.len() > 2);
        let product = spelling.replace(['·', '⋅', '*', '-'], "");
        let is_spelt = |dimension: Dimension, name: &str| match dimension {
            // `N·m`, `ft-lb`. To anyone who does not ask for a torque, `nm` is a nanometre.
            Torque | Inertia | TorsionRate | Damping | TorsionDamping => {
                (name == product || Some(name) == product.strip_suffix('s'))
                    && (spelling != "nm" || wanted == Torque)
            }
            _ => name == spelling || Some(name) == singular,
        };
        let known = UNITS
            .iter()
            .filter(|(dimension, _, names)| names.split(' ').any(|name| is_spelt(*dimension, name)));
        known
            .map(|&(dimension, size, _)| Self { dimension, size })
            .min_by_key(|unit| !wanted.admits(unit.dimension))
    }

    /// A value in this unit, in the design's. One that is already in it comes back exactly.
    pub fn convert(self, value: f64, units: Units) -> f64 {
        let inch_size = match self.dimension {
            Length | LinearSpeed | Feed | LinearAcceleration => INCH,
            Torque | TorsionRate | TorsionDamping => POUND_FORCE_INCH,
            Inertia => POUND_SQUARE_INCH,
            Mass => POUND,
            Force => POUND_FORCE,
            SpringRate | Damping => POUND_FORCE / INCH,
            Stress => PSI,
            _ => 1.0,
        };
        let size = units.pick(1.0, inch_size);
        if size == self.size { value } else { value * self.size / size }
    }
}

impl Dimension {
    pub(super) fn admits(self, written: Self) -> bool {
        self == written
            || self.either().is_some_and(|either| either.contains(&written))
            || (self, written) == (Span, Length)
    }

    /// The two that it may be, the turning one first.
    pub(super) fn either(self) -> Option<[Self; 2]> {
        match self {
            LengthOrAngle | Input => Some([Angle, Length]),
            Span => Some([Angle, Time]),
            InputSpeed => Some([Speed, LinearSpeed]),
            InputAcceleration => Some([AngularAcceleration, LinearAcceleration]),
            AnyRate => Some([TorsionRate, SpringRate]),
            AnyDamping => Some([TorsionDamping, Damping]),
            _ => None,
        }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Plain => "a plain number",
            Ratio => "a ratio",
            Length => "a length",
            Angle => "an angle",
            LengthOrAngle => "a length or an angle",
            Span => "an angle or a time (or a length, on a linear cam)",
            Time => "a time",
            Speed => "a speed of rotation",
            AngularAcceleration => "an angular acceleration",
            Mass => "a mass",
            Density => "a density",
            Force => "a force",
            SpringRate | AnyRate => "a spring rate",
            LinearSpeed => "a length a second",
            Feed => "a length a minute",
            LinearAcceleration => "a linear acceleration",
            Input => "an angle or a length",
            InputSpeed => "a speed",
            InputAcceleration => "an acceleration",
            Torque => "a torque",
            Inertia => "a moment of inertia",
            TorsionRate => "a torque a degree",
            Damping => "a force for a speed",
            TorsionDamping => "a torque for a speed",
            AnyDamping => "a damping rate",
            Stress => "a stress",
        }
    }

    pub(super) fn examples(self) -> &'static str {
        match self {
            Plain => "`2.5` or `pi/2`",
            Ratio => "`1.25` or `5:4`",
            Length => "`40`, `40 mm` or `1 5/8 in`",
            Angle | Input => "`40`, `40 deg` or `0.7 rad`",
            LengthOrAngle => "`20`, `0.75 in` or `15 deg`",
            Span => "`120`, `120 deg` or `0.5 s`",
            Time => "`0.5`, `0.5 s` or `33 ms`",
            Speed | InputSpeed => "`120`, `120 rpm`, `2 Hz` or `25 rad/s`",
            AngularAcceleration | InputAcceleration => "`15` or `15 rad/s^2`",
            Mass => "`0.5`, `500 g` or `1.1 lb`",
            Density => "`7.85`, `7850 kg/m^3` or `0.284 lb/in^3`",
            Force => "`20`, `20 N` or `4.5 lbf`",
            SpringRate => "`2`, `2 N/mm` or `11 lbf/in`",
            AnyRate | AnyDamping => "`2` or `0.5`",
            LinearSpeed => "`50 mm/s` or `2 in/s`",
            Feed => "`300 mm/min` or `12 in/min`",
            LinearAcceleration => "`200 mm/s^2` or `8 in/s^2`",
            Torque => "`12`, `12 Nm` or `106 lbf in`",
            Inertia => "`0.002`, `20 kg cm^2` or `6.8 lb in^2`",
            TorsionRate => "`0.05`, `50 N mm/deg` or `2.9 Nm/rad`",
            Damping => "`0.5`, `500 N s/m` or `2.9 lbf s/in`",
            TorsionDamping => "`0.2` or `0.2 Nm s/rad`",
            Stress => "`900 MPa` or `130 ksi`",
        }
    }

    /// The unit of a bare number.
    pub(super) fn symbol(self, units: Units) -> &'static str {
        match self {
            Plain | Ratio | LengthOrAngle | Input | InputSpeed | InputAcceleration | AnyRate | AnyDamping => {
                ""
            }
            LinearSpeed => units.pick("mm/s", "in/s"),
            Feed => units.pick("mm/min", "in/min"),
            LinearAcceleration => units.pick("mm/s²", "in/s²"),
            Torque => units.of(Measure::Torque),
            Inertia => units.of(Measure::Inertia),
            TorsionRate => units.pick("N·m/°", "lbf·in/°"),
            Damping => units.pick("N·s/mm", "lbf·s/in"),
            TorsionDamping => units.pick("N·m·s/rad", "lbf·in·s/rad"),
            Length => units.symbol(),
            Angle | Span => "°",
            Time => "s",
            Speed => "rpm",
            AngularAcceleration => "rad/s²",
            Mass => units.of(Measure::Mass),
            Density => "g/cm³",
            Force => units.of(Measure::Force),
            SpringRate => units.pick("N/mm", "lbf/in"),
            Stress => units.of(Measure::Stress),
        }
    }

    /// A value as a design might state it: `12.5 mm`, `40°`.
    pub(super) fn show(self, value: f64, units: Units) -> String {
        let number = trimmed(value, 6);
        match self.symbol(units) {
            symbol @ ("" | "°") => format!("{number}{symbol}"),
            symbol => format!("{number} {symbol}"),
        }
    }
}
