//! The crank-shaper: a crank pin in the slot of a rocker, whose tip moves a ram through a link.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Vec2};

use super::dead_centres::imbalance_of;
use crate::base::{Diagnostic, Given, SHAPER_ROCKER_RATIO, Units, degrees, fixed, trimmed};
use crate::machine::{Input, Machine};

/// A chosen crank pin goes no further than this share of the way up the rocker, which leaves room for the block.
const SLOT_END: f64 = 0.8;
/// A chosen link leans no further than this from the ram's guide.
const USUAL_LEAN: f64 = 15f64.to_radians();
/// A rocker of more strokes than this is no mechanism.
const LONGEST_ROCKER: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Size {
    Free,
    Frame(Given<f64>),
    Crank(Given<f64>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ShaperTask {
    pub stroke: f64,
    pub time_ratio: Given<f64>,
    pub size: Size,
    pub link: Option<Given<f64>>,
}

/// The crank pivot is the origin, the rocker's pivot lies straight below it, and the ram is on the +x side.
#[derive(Clone, Debug)]
pub(crate) struct Shaper {
    pub imbalance: f64,
    pub frame: f64,
    pub rocker: f64,
    pub link: f64,
    /// What was left open, and why it was chosen so.
    pub choices: Vec<String>,
}

/// Where the moving joints are at one end of the stroke.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End {
    pub crank_pin: Point,
    pub tip: Point,
    pub ram: Point,
}

pub(crate) fn synthesise(
    wanted: ShaperTask,
    least_transmission: Option<f64>,
    units: Units,
) -> Result<Shaper, Diagnostic> {
    let imbalance = imbalance_of(wanted.time_ratio.value);
    let rocker = wanted.stroke / (2.0 * (imbalance / 2.0).sin());
    if rocker > LONGEST_ROCKER * wanted.stroke {
        let message = format!(
            "a crank-shaper with a time ratio of {} would need a rocker over {LONGEST_ROCKER} strokes long",
            trimmed(wanted.time_ratio.value, 6)
        );
        let hint = "raise `time_ratio`, or use a slider-crank, which gives equal and nearly equal strokes";
        return Err(Diagnostic::error(message).at(wanted.time_ratio.place).hint(hint));
    }
    let mut shaper = Shaper { imbalance, frame: 0.0, rocker, link: 0.0, choices: Vec::new() };
    shaper.settle_frame(wanted.size, units)?;
    shaper.settle_link(wanted, least_transmission, units)?;
    Ok(shaper)
}

/// A length to two significant figures, rounded by `f64::floor` or `f64::ceil`.
fn round_size(length: f64, round: fn(f64) -> f64) -> f64 {
    let decimals = 1 - length.log10().floor() as i32;
    let scale = 10f64.powi(decimals.abs());
    if decimals > 0 { round(length * scale) / scale } else { round(length / scale) * scale }
}

impl Shaper {
    fn sine(&self) -> f64 {
        (self.imbalance / 2.0).sin()
    }

    pub fn crank(&self) -> f64 {
        self.frame * self.sine()
    }

    /// The height of the arc that the rocker's tip swings through.
    pub fn rise(&self) -> f64 {
        2.0 * self.rocker * (self.imbalance / 4.0).sin().powi(2)
    }

    /// The greatest frame that keeps the rocker `SHAPER_ROCKER_RATIO` long and leaves room for the block.
    pub fn usual_frame(&self) -> f64 {
        self.rocker * (SLOT_END / (1.0 + self.sine())).min(1.0 / (SHAPER_ROCKER_RATIO * self.sine()))
    }

    fn settle_frame(&mut self, size: Size, units: Units) -> Result<(), Diagnostic> {
        let (key, given, per_frame) = match size {
            Size::Frame(given) => ("frame", given, 1.0),
            Size::Crank(given) => ("crank", given, self.sine()),
            Size::Free => {
                self.frame = round_size(self.usual_frame(), f64::floor);
                self.choices.push(format!(
                    "The frame was made {}: a round size, as large as leaves room for the block below the rocker's \
                     tip and keeps the rocker {SHAPER_ROCKER_RATIO} cranks long. A large frame lightens the load on the \
                     crank pin; it does not change the motion.",
                    units.length(self.frame)
                ));
                return Ok(());
            }
        };
        self.frame = given.value / per_frame;
        if self.frame + self.crank() < self.rocker * (1.0 - 1e-9) {
            return Ok(());
        }
        let message = format!(
            "the crank pin leaves the slot: frame + crank is {}, but the rocker is only {} long",
            units.length(self.frame + self.crank()),
            units.length(self.rocker)
        );
        Err(Diagnostic::error(message).at(given.place).hint(format!(
            "`{key}` must be under {}; {} leaves room for the block",
            units.at_most(per_frame * self.rocker / (1.0 + self.sine())),
            units.length(round_size(per_frame * self.usual_frame(), f64::floor))
        )))
    }

    /// The link that leans from the guide by no more than this.
    pub fn link_leaning(&self, lean: f64) -> f64 {
        self.rise() / (2.0 * lean.sin())
    }

    fn settle_link(
        &mut self,
        wanted: ShaperTask,
        least_transmission: Option<f64>,
        units: Units,
    ) -> Result<(), Diagnostic> {
        // At this lean the link falls in line with the rocker at the end of the stroke.
        let in_line = FRAC_PI_2 - self.imbalance / 2.0;
        let Some(given) = wanted.link else {
            let allowed = least_transmission.map_or(USUAL_LEAN, |least| FRAC_PI_2 - least - 1e-9);
            let lean = USUAL_LEAN.min(allowed).min(in_line / 2.0);
            self.link = round_size(self.link_leaning(lean).max(wanted.stroke / 2.0), f64::ceil);
            self.choices.push(format!(
                "The link was made {}: the shortest round size that is at least half the stroke and leans no more \
                 than {} from the ram's guide. A longer link softens the motion.",
                units.length(self.link),
                degrees(lean)
            ));
            return Ok(());
        };
        self.link = given.value;
        let shortest = self.link_leaning(in_line);
        if self.link > shortest * (1.0 + 1e-9) {
            return Ok(());
        }
        let message = format!(
            "a link of {} is too short for a time ratio of {}: it falls in line with the rocker, and the ram turns \
             back before the end of its stroke",
            units.length(self.link),
            fixed(wanted.time_ratio.value, 2)
        );
        let hint = format!("make `link` longer than {}, or leave it out", units.at_least(shortest));
        Err(Diagnostic::error(message).at(given.place).hint(hint))
    }

    pub fn rocker_pivot(&self) -> Point {
        Point::new(0.0, -self.frame)
    }

    /// The height of the ram's guide above the crank pivot: halfway up the tip's arc.
    pub fn guide_height(&self) -> f64 {
        self.rocker - self.frame - self.rise() / 2.0
    }

    /// The −x and the +x end of the stroke.
    pub fn ends(&self) -> [End; 2] {
        let (sin, cos) = (self.imbalance / 2.0).sin_cos();
        let reach = (self.link.powi(2) - (self.rise() / 2.0).powi(2)).sqrt();
        [-1.0, 1.0].map(|side| {
            let tip = self.rocker_pivot() + Vec2::new(side * sin, cos) * self.rocker;
            let crank_pin = Point::new(side * cos * self.crank(), -sin * self.crank());
            End { crank_pin, tip, ram: Point::new(tip.x + reach, self.guide_height()) }
        })
    }

    /// With the ram at the +x end. Its guide runs between the frame's joints `G1` and `G2`.
    pub fn linkage(&self) -> Machine {
        let [back, out] = self.ends();
        let mut linkage = Machine::default();
        let named = [
            ("A0", Point::ORIGIN),
            ("A", out.crank_pin),
            ("B", out.tip),
            ("B0", self.rocker_pivot()),
            ("C", out.ram),
            ("G1", back.ram),
            ("G2", out.ram),
        ];
        let [a0, a, b, b0, c, g1, g2] = named.map(|(name, at)| linkage.add_joint(name, at));
        linkage.frame = linkage.add_body("frame", &[a0, b0, g1, g2]);
        linkage.input = Input::Crank(linkage.add_body("crank", &[a0, a]));
        let rocker = linkage.add_body("rocker", &[b0, b]);
        linkage.add_body("link", &[b, c]);
        linkage.add_slider("block", a, rocker, [b0, b]);
        linkage.add_slider("ram", c, linkage.frame, [g1, g2]);
        linkage
    }
}
