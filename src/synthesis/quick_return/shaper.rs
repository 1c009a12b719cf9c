//! The crank-shaper: a crank pin in the slot of a rocker, whose tip moves a ram through a link.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Vec2};

use super::dead_centres::imbalance_of;
use crate::base::{Given, ON_THE_LIMIT, SHAPER_ROCKER_RATIO, is_over, is_under};
use crate::machine::{Input, Machine};

/// A chosen crank pin goes no further than this share of the way up the rocker, which leaves room for the block.
const SLOT_END: f64 = 0.8;
/// A chosen link leans no further than this from the ram's guide.
const USUAL_LEAN: f64 = 15f64.to_radians();
/// A rocker of more strokes than this is no mechanism.
pub(crate) const LONGEST_ROCKER: f64 = 1000.0;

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
    /// The most that a link which was chosen was allowed to lean from the ram's guide.
    pub lean: f64,
}

pub(crate) enum ShaperImpasse {
    /// The strokes are so nearly equal that the rocker would be over `LONGEST_ROCKER` strokes long.
    RockerTooLong,
    PinLeavesSlot(Shaper),
    /// The link falls in line with the rocker unless it is longer than this.
    LinkTooShort(f64),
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
) -> Result<Shaper, ShaperImpasse> {
    let imbalance = imbalance_of(wanted.time_ratio.value);
    let rocker = wanted.stroke / (2.0 * (imbalance / 2.0).sin());
    if rocker > LONGEST_ROCKER * wanted.stroke {
        return Err(ShaperImpasse::RockerTooLong);
    }
    // At this lean the link falls in line with the rocker at the end of the stroke.
    let in_line = FRAC_PI_2 - imbalance / 2.0;
    let allowed = least_transmission.map_or(USUAL_LEAN, |least| FRAC_PI_2 - least - ON_THE_LIMIT);
    let mut shaper =
        Shaper { imbalance, frame: 0.0, rocker, link: 0.0, lean: USUAL_LEAN.min(allowed).min(in_line / 2.0) };
    shaper.frame = match wanted.size {
        Size::Frame(given) => given.value,
        Size::Crank(given) => given.value / shaper.sine(),
        Size::Free => two_figures(shaper.usual_frame(), f64::floor),
    };
    if !is_under(shaper.frame + shaper.crank(), rocker) {
        return Err(ShaperImpasse::PinLeavesSlot(shaper));
    }
    let usual = two_figures(shaper.link_leaning(shaper.lean).max(wanted.stroke / 2.0), f64::ceil);
    let (link, shortest) = (wanted.link.map_or(usual, |given| given.value), shaper.link_leaning(in_line));
    is_over(link, shortest).then_some(Shaper { link, ..shaper }).ok_or(ShaperImpasse::LinkTooShort(shortest))
}

/// A length to two significant figures, rounded by `f64::floor` or `f64::ceil`.
pub(crate) fn two_figures(length: f64, round: fn(f64) -> f64) -> f64 {
    let decimals = 1 - length.log10().floor() as i32;
    let scale = 10f64.powi(decimals.abs());
    if decimals > 0 { round(length * scale) / scale } else { round(length / scale) * scale }
}

impl Shaper {
    pub fn sine(&self) -> f64 {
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

    /// The link that leans from the guide by no more than this.
    pub fn link_leaning(&self, lean: f64) -> f64 {
        self.rise() / (2.0 * lean.sin())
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
