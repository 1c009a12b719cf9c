//! A test piece, by which a maker finds the kerf and the clearance of a machine.

use kurbo::Point;

use super::model::{Assembly, Feature, Hole, Part, Purpose};
use super::sizes::{grain, round_up};
use crate::geometry::Contour;

/// A strip with a row of ever larger holes for one pin. It is cut with nothing allowed for kerf.
pub(crate) struct Coupon {
    pub part: Part,
    /// What to engrave, and the middle of its baseline.
    pub labels: Vec<(String, Point)>,
    pub label_height: f64,
}

impl Coupon {
    /// `None` for machined parts, and where nothing runs on a pin.
    pub fn new(assembly: &Assembly) -> Option<Self> {
        const HOLES: u8 = 8;
        let (fitting, units) = (assembly.sizes.fitting, assembly.sizes.fitting.units);
        let pins = assembly.hardware.iter().filter_map(|piece| piece.journal).map(|pin| pin.nominal);
        let (pin, like) =
            (pins.reduce(f64::min)?, assembly.cut().next().filter(|_| fitting.process.is_as_cut())?);
        let (step, least) = (units.pick(0.1, 0.004), units.pick(12.0, 0.5));
        let pitch = round_up((1.75 * pin).max(least), grain(least, units));
        let (length, height, label_height) = (pitch * f64::from(HOLES + 1), 2.0 * pitch, pitch / 5.5);
        // The cut corner marks the small end of a coupon that is printed, and has no lettering.
        let corners =
            [(pitch / 2.0, 0.0), (length, 0.0), (length, height), (0.0, height), (0.0, pitch / 2.0)];
        let [length_text, pin_text] = [length, pin].map(|size| units.figure(size));
        let mut labels =
            vec![(format!("pin {pin_text}, length {length_text}"), Point::new(length / 2.0, 0.12 * pitch))];
        let mut features = Vec::new();
        for index in 0..HOLES {
            let (x, over) = (pitch * f64::from(index + 1), step * (f64::from(index) - 2.0));
            features.push(Feature::Hole(Hole::round(
                Purpose::Pin,
                Point::new(x, 1.35 * pitch),
                (pin + over).max(pin / 4.0),
                "",
            )));
            labels.push((units.figure(over), Point::new(x, 0.5 * pitch)));
        }
        let outline = Contour::polygon(corners.map(Point::from));
        Some(Self {
            part: Part { name: "coupon".into(), outline, features, ..like.clone() },
            labels,
            label_height,
        })
    }
}
