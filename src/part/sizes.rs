//! Round sizes that suit a mechanism.

use kurbo::Point;

use super::catalogue::shim_thicknesses;
use super::fitting::Fitting;
use super::keyway::Keyway;
use super::material::{Grade, sheet_material};
use crate::base::{Given, ON_THE_LIMIT, Settings, Units, WHOLE_STEP_EPS, is_over};
use crate::geometry::bounds;

/// Diameters of stock rod.
const RODS_MM: &[f64] = &[
    0.3, 0.5, 0.8, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0,
    50.0, 60.0, 80.0, 100.0,
];
const RODS_IN: &[f64] = &[
    0.02, 0.03125, 0.046875, 0.0625, 0.09375, 0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 1.0,
    1.25, 1.5, 2.0, 2.5, 3.0, 4.0,
];
/// Thicknesses of stock sheet and plate.
const SHEETS_MM: &[f64] = &[
    0.2, 0.3, 0.5, 0.8, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0,
    50.0,
];
const SHEETS_IN: &[f64] =
    &[0.01, 0.02, 0.03125, 0.0625, 0.125, 0.1875, 0.25, 0.375, 0.5, 0.625, 0.75, 1.0, 1.5, 2.0];

/// A bar's width in pin diameters, where the design leaves one of them open.
const WIDTH_IN_PINS: f64 = 2.5;

/// The least material between a hole of this diameter and an edge or a larger hole.
pub(crate) fn wall(diameter: f64) -> f64 {
    diameter / 4.0
}

/// The largest stock rod that is no thicker than `diameter`.
pub(crate) fn stock_rod(diameter: f64, units: Units) -> f64 {
    stock(units.pick(RODS_MM, RODS_IN), diameter)
}

/// The thinnest stock plate that is thicker than this.
pub(crate) fn next_sheet(thickness: f64, units: Units) -> Option<f64> {
    units.pick(SHEETS_MM, SHEETS_IN).iter().copied().find(|&sheet| sheet > thickness)
}

/// This diameter, and then the thicker ones that a pin or the shaft can have.
pub(super) fn rods_from(least: f64, fitting: Fitting, is_shaft: bool) -> Vec<f64> {
    match fitting.stock(is_shaft) {
        any if any.is_empty() => {
            upwards(fitting.units.pick(RODS_MM, RODS_IN), least, fitting.units).collect()
        }
        stock => {
            std::iter::once(least).chain(stock.into_iter().filter(|&size| is_over(size, least))).collect()
        }
    }
}

/// The next size of pin or shaft, if there is one.
pub(crate) fn next_rod(diameter: f64, fitting: Fitting, is_shaft: bool) -> Option<f64> {
    rods_from(diameter, fitting, is_shaft).get(1).copied()
}

/// This thickness, and then those of the thicker stock plates.
pub(super) fn sheets_from(least: f64, units: Units) -> impl Iterator<Item = f64> + Clone {
    upwards(units.pick(SHEETS_MM, SHEETS_IN), least, units)
}

fn upwards(series: &'static [f64], least: f64, units: Units) -> impl Iterator<Item = f64> + Clone {
    let heavy = units.pick([1.2, 1.6, 2.0, 3.0, 4.0], [1.25, 1.5, 2.0, 2.5, 3.0]);
    let all = series.iter().copied().chain(heavy.map(|times| times * series[series.len() - 1]));
    std::iter::once(least).chain(all.filter(move |&size| is_over(size, least)))
}

pub(super) fn usual_width(pin: f64, units: Units) -> f64 {
    round_up(WIDTH_IN_PINS * pin, grain(WIDTH_IN_PINS * pin, units))
}

/// Down to 1, 2 or 5 times a power of ten.
pub(crate) fn round_down(most: f64) -> f64 {
    let decade = 10f64.powf(most.log10().floor());
    [5.0, 2.0].into_iter().map(|step| step * decade).find(|&size| size <= most).unwrap_or(decade)
}

/// Beyond its ends, a series goes on in round numbers.
fn stock(series: &[f64], most: f64) -> f64 {
    let most = most * (1.0 + ON_THE_LIMIT);
    let round = round_down(most);
    match series.iter().rposition(|&size| size <= most) {
        Some(index) if index + 1 < series.len() => series[index],
        Some(last) => series[last].max(round),
        None => round,
    }
}

/// A step to which lengths of about this size are rounded: a power of ten in mm, of two in inches.
pub(super) fn grain(size: f64, units: Units) -> f64 {
    units.pick(10f64.powf((size / 4.0).log10().floor()), (size / 4.0).log2().floor().exp2())
}

/// Up to two significant figures.
pub(super) fn two_figures(least: f64) -> f64 {
    if least > 0.0 { round_up(least, 10f64.powf(least.log10().floor() - 1.0)) } else { 0.0 }
}

/// The next multiple of `step`.
pub(super) fn round_up(length: f64, step: f64) -> f64 {
    (length / step - WHOLE_STEP_EPS).ceil() * step
}

/// A body needs the pins of links that are this long.
pub(super) fn length_to_carry(body: &[Point]) -> f64 {
    bounds(body.iter().copied()).map_or(0.0, |all| all.size().max_side()) / 3.0
}

/// The distance between two pins that the stated sizes call for, or else pins that suit the body.
pub(crate) fn pin_spacing(body: Option<&[Point]>, settings: &Settings) -> f64 {
    let suited = body.filter(|_| settings.parts.hole.or(settings.parts.width).is_none());
    let suited = suited.map_or(0.0, |body| WIDTH_IN_PINS * Sizes::pin_to_carry(body, settings));
    settings.parts.pin_spacing().max(suited)
}

/// The sizes of a mechanism's parts: as the design states them, or else as suits it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sizes {
    pub width: f64,
    pub hole: f64,
    pub bore: f64,
    pub keyway: bool,
    pub thickness: f64,
    pub material: String,
    pub grade: Grade,
    /// The joints whose pins are thinner than `hole`.
    pub slim_pins: Vec<(String, f64)>,
    /// Whether a link's keyway points away from its pin, for want of room.
    pub keyway_behind: bool,
    pub fitting: Fitting,
}

impl Sizes {
    /// For a linkage whose links are about `length` long.
    pub fn suiting(length: f64, settings: &Settings) -> Self {
        Self::with_pin(Self::pin_for(length, settings), settings)
    }

    /// Small mechanisms get relatively stouter pins.
    pub(super) fn pin_for(length: f64, settings: &Settings) -> f64 {
        let units = settings.units;
        let pin = units.mm(0.2 * (length * units.in_mm()).powf(0.7));
        stock_rod(settings.parts.width.map_or(pin, |width| width.value / WIDTH_IN_PINS), units)
    }

    pub fn pin_to_carry(body: &[Point], settings: &Settings) -> f64 {
        Self::pin_for(length_to_carry(body), settings)
    }

    /// Between layers: the thickness of a washer.
    pub(super) fn gap(&self) -> f64 {
        let (shims, most) = (shim_thicknesses(self.fitting.units), self.thickness.min(self.hole) / 4.0);
        stock(shims, most.min(shims[shims.len() - 1]))
    }

    /// The least plate that holds the bushes or the bearings.
    pub(super) fn least_thickness(&self) -> f64 {
        let inserts = [self.hole, self.bore].into_iter().filter_map(|pin| self.fitting.insert(pin, 0.0));
        inserts.map(|insert| insert.length).fold(0.0, f64::max)
    }

    /// For a cam with `base` of material all round its centre, whose follower goes `beyond` that.
    pub fn for_disc(base: f64, beyond: f64, settings: &Settings) -> Self {
        let (units, stated) = (settings.units, &settings.parts);
        let radius = base.max(base.midpoint(beyond));
        let bore = stock_rod((0.4 * radius).min(0.9 * base), units);
        let thickness = stock(units.pick(SHEETS_MM, SHEETS_IN), 0.25 * radius);
        let pinned = Self::with_pin(stock_rod(0.15 * radius, units), settings);
        Self {
            bore: or(stated.bore, shaft_for(bore, pinned.keyway, pinned.fitting)),
            thickness: or(stated.thickness, thickness),
            ..pinned
        }
    }

    /// With this pin, unless the design states another.
    pub(super) fn with_pin(pin: f64, settings: &Settings) -> Self {
        let (units, stated) = (settings.units, &settings.parts);
        let fitting = Fitting::new(settings);
        let hole = or(stated.hole, fitting.in_stock(pin, false));
        let keyway = stated.keyway.is_some_and(|given| given.value);
        let bore = stock_rod(1.35 * pin.min(hole), units).max(hole);
        let sizes = Self {
            width: or(stated.width, usual_width(hole, units)),
            hole,
            bore: or(stated.bore, shaft_for(bore, keyway, fitting)),
            keyway,
            thickness: stock(units.pick(SHEETS_MM, SHEETS_IN), 0.7 * hole),
            material: sheet_material(settings).into(),
            grade: Grade::Plain,
            slim_pins: Vec::new(),
            keyway_behind: false,
            fitting,
        };
        let holding = sheets_from(sizes.thickness, units).find(|&sheet| sheet >= sizes.least_thickness());
        Self { thickness: or(stated.thickness, holding.unwrap_or(sizes.thickness)), ..sizes }
    }

    /// The diameter of the pin at a joint.
    pub fn pin(&self, joint: &str) -> f64 {
        self.slim_pins.iter().find(|(slim, _)| slim == joint).map_or(self.hole, |(_, pin)| *pin)
    }
}

/// The stock shaft nearest to this diameter that takes a key, if it needs one.
fn shaft_for(diameter: f64, is_keyed: bool, fitting: Fitting) -> f64 {
    let least = if is_keyed { Keyway::least_bore(fitting.units) } else { 0.0 };
    let shaft = fitting.in_stock(diameter.max(least), true);
    rods_from(shaft, fitting, true).into_iter().find(|&size| size >= least).unwrap_or(shaft)
}

fn or(stated: Option<Given<f64>>, chosen: f64) -> f64 {
    stated.map_or(chosen, |given| given.value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn defaults_leave_a_wall_at_every_scale() {
        for units in [Units::Millimetres, Units::Inches] {
            for length in [0.5, 5.0, 37.0, 100.0, 2000.0, 1e5].map(|mm| units.mm(mm)) {
                let sizes = Sizes::suiting(length, &Settings::new(units));
                assert!(sizes.width >= sizes.hole + 2.0 * wall(sizes.hole) && sizes.width < 0.7 * length);
                assert!(sizes.bore >= sizes.hole && sizes.thickness > 0.0);
            }
        }
    }

    #[test]
    fn stock_is_rounded_down() {
        assert_eq!([7.9, 8.0, 130.0, 700.0].map(|most| stock(RODS_MM, most)), [6.0, 8.0, 100.0, 500.0]);
        assert_eq!(stock_rod(0.3, Units::Inches), 0.25);
    }
}
