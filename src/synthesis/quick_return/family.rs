//! All the cranks and couplers that move a pin along a unit chord with one time ratio.
//!
//! Their crank pivots lie on the δ circle. The parameter along it is the coupler ratio, coupler ÷ crank: it
//! rises steadily from 1 at the folded pin, and unlike the line angle it still serves when the time ratio is 1.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::dead_centres::QuickReturn;
use crate::numeric::{Extremum, boundary, maximum, minimum, root, spaced};

/// No coupler is offered that is longer than this many cranks.
pub(crate) const LONGEST_RATIO: f64 = 1000.0;
/// The steps in which a family is scanned, evenly in the logarithm of the coupler ratio.
const STEPS: usize = 48;
/// A linkage that transmits at less than this stands at a change point, to rounding.
const LOCKED: f64 = 1e-6;

/// Which side of the chord the crank pivot is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// With the rocker's pivot.
    Near,
    Far,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    pub imbalance: f64,
    /// The rocker's swing; 0 for a slider.
    pub swing: f64,
    pub side: Side,
}

/// One of a family. The folded pin is the origin, the extended pin is (1, 0), and the near side is −y.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub family: Family,
    pub ratio: f64,
}

/// The members of a family that give a measure a wanted value.
pub(crate) enum Fit {
    /// Every member has it.
    All,
    Some(Vec<Member>),
}

/// The crank, for a unit stroke, of the slider-crank that transmits best: the closed form of Han, Zhang and Zuo.
pub(crate) fn best_slider_crank(imbalance: f64) -> f64 {
    let (sin, cos) = imbalance.sin_cos();
    ((sin * sin + 8.0 * (1.0 + cos)).sqrt() - sin) / (4.0 * (1.0 + cos))
}

impl Family {
    /// The families with a member whose dead centres are on one assembly.
    pub fn all(imbalance: f64, swing: f64) -> Vec<Self> {
        let two_sided = swing > 0.0 && imbalance > 0.0;
        let sides = if two_sided { &[Side::Near, Side::Far][..] } else { &[Side::Near] };
        let families = sides.iter().map(|&side| Self { imbalance, swing, side });
        families.filter(|family| family.widest_line_angle() > LOCKED).collect()
    }

    pub fn member(self, ratio: f64) -> Member {
        Member { family: self, ratio }
    }

    /// The line angle at which the frame falls in line with the rocker at a dead centre. Beyond it the two
    /// dead centres are on different circuits.
    fn widest_line_angle(self) -> f64 {
        let half = self.swing / 2.0;
        match self.side {
            Side::Near => FRAC_PI_2 - half.max(self.imbalance - half),
            Side::Far => FRAC_PI_2 - half - self.imbalance,
        }
    }

    pub fn longest_ratio(self) -> f64 {
        let half = self.imbalance / 2.0;
        let mean_angle = (self.widest_line_angle() + half).min(FRAC_PI_2);
        (mean_angle.tan() / half.tan()).min(LONGEST_RATIO)
    }

    /// The member that transmits best with a ratio from `low` to `high`.
    pub fn best(self, low: f64, high: f64) -> Option<Member> {
        let high = high.min(self.longest_ratio());
        if low > high {
            return None;
        }
        let peak = if self.swing == 0.0 {
            self.best_slider_ratio()
        } else {
            let transmission = |log: f64| self.member(log.exp()).transmission();
            maximum(transmission, 0.0, self.longest_ratio().ln(), STEPS).at.exp()
        };
        Some(self.member(peak.clamp(low, high))).filter(Member::moves)
    }

    fn best_slider_ratio(self) -> f64 {
        if self.imbalance == 0.0 {
            return f64::INFINITY;
        }
        let crank = best_slider_crank(self.imbalance);
        let (half_sin, half_cos) = (self.imbalance / 2.0).sin_cos();
        (0.25 / (crank * crank) - half_cos * half_cos).max(0.0).sqrt() / half_sin
    }

    /// The least and the greatest value of a measure, with the logarithms of the ratios that have them.
    fn extremes(self, measure: &impl Fn(Member) -> f64) -> [Extremum; 2] {
        let (at, end) = (|log: f64| measure(self.member(log.exp())), self.longest_ratio().ln());
        [minimum(at, 0.0, end, STEPS), maximum(at, 0.0, end, STEPS)]
    }

    pub fn range(self, measure: &impl Fn(Member) -> f64) -> (f64, f64) {
        self.extremes(measure).map(|extreme| extreme.value).into()
    }

    pub fn fit(self, measure: &impl Fn(Member) -> f64, wanted: f64) -> Fit {
        const SAME: f64 = 1e-7;
        let extremes = self.extremes(measure);
        if extremes.iter().all(|extreme| (extreme.value - wanted).abs() <= SAME * wanted.abs()) {
            return Fit::All;
        }
        // With the extremes among the steps, two roots that lie close on either side of one are still parted.
        let steps = spaced(0.0, self.longest_ratio().ln(), STEPS).chain(extremes.map(|extreme| extreme.at));
        let miss = |log: f64| measure(self.member(log.exp())) - wanted;
        let found = steps.sorted_by(f64::total_cmp).tuple_windows().filter_map(|(a, b)| root(miss, a, b));
        let members = found.dedup_by(|a, b| (a - b).abs() < SAME).map(|log| self.member(log.exp()));
        Fit::Some(members.filter(Member::moves).collect())
    }
}

impl Member {
    pub fn crank(self) -> f64 {
        let (sin, cos) = (self.family.imbalance / 2.0).sin_cos();
        0.5 / cos.hypot(self.ratio * sin)
    }

    pub fn coupler(self) -> f64 {
        self.crank() * self.ratio
    }

    /// Between the chord and the line from the crank pivot to the extended pin.
    pub fn line_angle(self) -> f64 {
        let half = self.family.imbalance / 2.0;
        (self.ratio * half.tan()).atan() - half
    }

    pub fn pivot(self) -> Point {
        let angle = if self.family.side == Side::Near { self.line_angle() } else { -self.line_angle() };
        Point::new(1.0, 0.0) - Vec2::from_angle(angle) * (self.coupler() + self.crank())
    }

    /// From the crank pivot to the chord's line.
    pub fn offset(self) -> f64 {
        self.pivot().y.abs()
    }

    pub fn rocker(self) -> f64 {
        0.5 / (self.family.swing / 2.0).sin()
    }

    pub fn rocker_pivot(self) -> Point {
        Point::new(0.5, -0.5 / (self.family.swing / 2.0).tan())
    }

    pub fn frame(self) -> f64 {
        self.pivot().distance(self.rocker_pivot())
    }

    /// The least transmission angle over a turn of the crank.
    pub fn transmission(self) -> f64 {
        let (crank, coupler) = (self.crank(), self.coupler());
        let cosine = if self.family.swing == 0.0 {
            (crank + self.offset()) / coupler
        } else {
            let (rocker, frame) = (self.rocker(), self.frame());
            let lean = coupler * coupler + rocker * rocker - frame * frame - crank * crank;
            (lean.abs() + 2.0 * crank * frame) / (2.0 * coupler * rocker)
        };
        cosine.min(1.0).acos()
    }

    fn moves(&self) -> bool {
        self.transmission() > LOCKED
    }

    /// The last member on the way to another ratio that still transmits at `least`, as this one must.
    pub fn last_reaching(self, least: f64, towards: f64) -> Self {
        let reaches = |ratio: f64| self.family.member(ratio).transmission() >= least;
        self.family.member(if reaches(towards) { towards } else { boundary(reaches, self.ratio, towards) })
    }

    pub fn construction(self) -> QuickReturn {
        let (folded, extended) = (Point::ORIGIN, Point::new(1.0, 0.0));
        QuickReturn { pivot: self.pivot(), folded, extended, imbalance: self.family.imbalance }
    }
}
