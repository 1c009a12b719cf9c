//! Picks one crank and coupler from those that give a motion.

use super::family::{Family, Fit, LONGEST_RATIO, Member};
use crate::base::{Given, USUAL_COUPLER_RATIO};
use crate::numeric::root;
use crate::synthesis::limits::Reason;

/// Kept above a stated transmission angle, so that rounding cannot take the measured one under it.
const MARGIN: f64 = 1e-9;

/// What the design states of the coupler ratio and the transmission angle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DyadLimits {
    pub min_ratio: Option<Given<f64>>,
    pub max_ratio: Option<Given<f64>>,
    pub transmission: Option<f64>,
}

impl DyadLimits {
    pub fn low(&self) -> f64 {
        self.min_ratio.map_or(1.0, |ratio| ratio.value)
    }

    pub fn high(&self) -> f64 {
        self.max_ratio.map_or(LONGEST_RATIO, |ratio| ratio.value)
    }

    pub fn usual_high(&self) -> f64 {
        self.max_ratio.map_or(USUAL_COUPLER_RATIO.max(self.low()), |ratio| ratio.value)
    }

    fn admit(&self, ratio: f64) -> bool {
        (self.low() * (1.0 - MARGIN)..=self.high() * (1.0 + MARGIN)).contains(&ratio)
    }
}

/// A shape, and how it came to be the one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selection {
    pub task: DyadTask,
    pub member: Member,
    pub basis: SelectionBasis,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SelectionBasis {
    /// It has a size that the design gives, as `other` does too.
    Fitted { other: Option<Member> },
    /// It transmits best within the bounds on its ratio.
    Best,
    /// Its coupler is longer than usual, to reach a stated transmission angle.
    Lengthened,
    /// A driver's coupler is as long as `max_link` allows.
    Shortened,
    /// It suits a driver that had to move for this limit.
    Moved(Reason),
}

impl Selection {
    /// Whether the design left nothing open.
    pub fn is_forced(self) -> bool {
        matches!(self.basis, SelectionBasis::Fitted { other: None })
    }
}

/// Why there is no crank and coupler.
#[derive(Clone, Copy, Debug)]
pub(crate) enum DyadImpasse {
    /// No crank that turns fully has the time ratio.
    TooQuick,
    /// The coupler ratios that have it, up to `longest`, are all out of bounds.
    OutOfBounds { longest: f64, best: Option<Member> },
    /// No crank gives a driver's swing.
    Swing,
    /// Every driver has a link over `max_link`.
    TooLong,
}

/// The motion that is asked of the output pin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DyadTask {
    pub imbalance: f64,
    /// 0 for a slider.
    pub swing: f64,
    pub limits: DyadLimits,
}

/// Why no shape has a wanted measure.
pub(crate) enum Misfit {
    /// The measure runs only from the first to the second.
    Outside(f64, f64),
    Refused(DyadImpasse),
}

fn best_of(members: impl IntoIterator<Item = Member>) -> Option<Member> {
    members.into_iter().max_by(|a, b| a.transmission().total_cmp(&b.transmission()))
}

fn best_within(families: &[Family], low: f64, high: f64) -> Option<Member> {
    best_of(families.iter().filter_map(|family| family.best(low, high)))
}

impl DyadTask {
    /// The best shape that the limits allow.
    pub fn choose(&self) -> Result<Selection, DyadImpasse> {
        self.choose_among(&self.families()?)
    }

    /// The shape that transmits best within the stated bounds, or the usual one where no angle is stated.
    pub fn best(&self) -> Option<Member> {
        let high =
            if self.limits.transmission.is_some() { self.limits.high() } else { self.limits.usual_high() };
        self.best_within(self.limits.low(), high)
    }

    /// The shape that transmits best with a coupler ratio between these.
    pub fn best_within(&self, low: f64, high: f64) -> Option<Member> {
        best_within(&Family::all(self.imbalance, self.swing), low, high)
    }

    /// The greatest imbalance angle, up to this one, at which some shape transmits at `least`.
    pub fn greatest_imbalance(&self, least: f64) -> Option<f64> {
        let best = |imbalance: f64| Self { imbalance, ..*self }.best_within(1.0, LONGEST_RATIO);
        root(|imbalance| best(imbalance).map_or(0.0, Member::transmission) - least, 0.0, self.imbalance)
    }

    /// The best shape in which a measure has the wanted value.
    pub fn fit(&self, measure: impl Fn(Member) -> f64, wanted: f64) -> Result<Selection, Misfit> {
        let families = self.families().map_err(Misfit::Refused)?;
        let mut fitting = Vec::new();
        for &family in &families {
            match family.fit(&measure, wanted) {
                Fit::All => return self.choose_among(&[family]).map_err(Misfit::Refused),
                Fit::Some(members) => fitting.extend(members),
            }
        }
        let admitted = fitting.iter().copied().filter(|member| self.limits.admit(member.ratio));
        let Some(member) = best_of(admitted).or_else(|| best_of(fitting.iter().copied())) else {
            let ranges = families.iter().map(|family| family.range(&measure));
            let (low, high) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
            return Err(Misfit::Outside(low, high));
        };
        let other = best_of(fitting.into_iter().filter(|other| other.ratio != member.ratio));
        Ok(Selection { task: *self, member, basis: SelectionBasis::Fitted { other } })
    }

    fn families(&self) -> Result<Vec<Family>, DyadImpasse> {
        let families = Family::all(self.imbalance, self.swing);
        best_within(&families, 1.0, LONGEST_RATIO).and(Some(families)).ok_or(DyadImpasse::TooQuick)
    }

    fn choose_among(&self, families: &[Family]) -> Result<Selection, DyadImpasse> {
        let DyadLimits { max_ratio, transmission, .. } = self.limits;
        let low = self.limits.low();
        let high = self.limits.usual_high();
        let usual = best_within(families, low, high).ok_or_else(|| DyadImpasse::OutOfBounds {
            longest: families.iter().map(|family| family.longest_ratio()).fold(1.0, f64::max),
            best: best_within(families, 1.0, LONGEST_RATIO),
        })?;
        let unmet = transmission.filter(|&least| usual.transmission() < least && max_ratio.is_none());
        let lengthened = unmet.and_then(|least| lengthen(families, high, least + MARGIN, usual));
        let basis = if lengthened.is_some() { SelectionBasis::Lengthened } else { SelectionBasis::Best };
        Ok(Selection { task: *self, member: lengthened.unwrap_or(usual), basis })
    }
}

/// The shortest coupler beyond the ratio `from` that transmits at `least`. Failing that, the one that comes
/// nearest, unless it is no better than `usual` or improves without end.
fn lengthen(families: &[Family], from: f64, least: f64, usual: Member) -> Option<Member> {
    let peaks: Vec<Member> = families.iter().filter_map(|family| family.best(from, LONGEST_RATIO)).collect();
    let reaching = peaks.iter().filter(|peak| peak.transmission() >= least);
    let shortest =
        reaching.map(|peak| peak.last_reaching(least, from)).min_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let is_gain =
        |peak: &Member| peak.transmission() > usual.transmission() && peak.ratio < 0.99 * LONGEST_RATIO;
    shortest.or_else(|| best_of(peaks).filter(is_gain))
}
