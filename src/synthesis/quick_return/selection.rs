//! Picks one crank and coupler from those that give a motion, says why, and says what would transmit better.

use std::f64::consts::PI;

use super::dead_centres::time_ratio_of;
use super::family::{Family, Fit, LONGEST_RATIO, Member};
use crate::base::{
    Diagnostic, GOOD_TRANSMISSION, Given, Measure, USUAL_COUPLER_RATIO, Units, degrees, fixed, trimmed,
};
use crate::numeric::root;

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
    fn low(&self) -> f64 {
        self.min_ratio.map_or(1.0, |ratio| ratio.value)
    }

    fn high(&self) -> f64 {
        self.max_ratio.map_or(LONGEST_RATIO, |ratio| ratio.value)
    }

    fn usual_high(&self) -> f64 {
        self.max_ratio.map_or(USUAL_COUPLER_RATIO.max(self.low()), |ratio| ratio.value)
    }

    fn admit(&self, ratio: f64) -> bool {
        (self.low() * (1.0 - MARGIN)..=self.high() * (1.0 + MARGIN)).contains(&ratio)
    }
}

/// The words that go with a chosen shape.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    /// What was chosen and why; `None` where the design left nothing open.
    pub reason: Option<String>,
    /// What to try if it transmits too poorly.
    pub advice: String,
}

/// The motion that is asked of the output pin.
#[derive(Clone, Copy, Debug)]
pub(super) struct DyadTask {
    /// `slider-crank`, `crank-rocker` or `driver`.
    pub name: &'static str,
    pub imbalance: f64,
    /// 0 for a slider.
    pub swing: f64,
    pub limits: DyadLimits,
}

/// Why no shape has a wanted measure.
pub(super) enum Misfit {
    /// The measure runs only from the first to the second.
    Outside(f64, f64),
    Refused(Diagnostic),
}

fn best_of(members: impl IntoIterator<Item = Member>) -> Option<Member> {
    members.into_iter().max_by(|a, b| a.transmission().total_cmp(&b.transmission()))
}

fn best_within(families: &[Family], low: f64, high: f64) -> Option<Member> {
    best_of(families.iter().filter_map(|family| family.best(low, high)))
}

impl DyadTask {
    /// The best shape that the limits allow.
    pub fn choose(&self) -> Result<(Member, Selection), Diagnostic> {
        self.choose_among(&self.families()?)
    }

    /// The shape that transmits best within the stated bounds, or the usual one where no angle is stated.
    pub fn best(&self) -> Option<Member> {
        let high =
            if self.limits.transmission.is_some() { self.limits.high() } else { self.limits.usual_high() };
        best_within(&Family::all(self.imbalance, self.swing), self.limits.low(), high)
    }

    /// The best shape in which a measure has the value that the design's `key` asks for.
    pub fn fit(
        &self,
        key: &str,
        measure: impl Fn(Member) -> f64,
        wanted: f64,
    ) -> Result<(Member, Selection), Misfit> {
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
        let reason = other.map(|other| self.why_not(other, member));
        Ok((member, Selection { reason, advice: self.advice(member, Some(key)) }))
    }

    fn why_not(&self, other: Member, chosen: Member) -> String {
        let (own, others) = (degrees(chosen.transmission()), degrees(other.transmission()));
        if other.transmission() > chosen.transmission() {
            format!(
                "More than one shape fits. The one that transmits at {others} has a coupler ratio of {}, which is \
                 out of bounds, so the one that transmits at {own} was chosen.",
                fixed(other.ratio, 2)
            )
        } else {
            format!(
                "More than one shape fits. The one that transmits better was chosen: {own} against {others}."
            )
        }
    }

    fn families(&self) -> Result<Vec<Family>, Diagnostic> {
        let families = Family::all(self.imbalance, self.swing);
        if best_within(&families, 1.0, LONGEST_RATIO).is_some() {
            return Ok(families);
        }
        let message = format!(
            "no {} has a time ratio of {}: its crank turns fully only below {}",
            self.described(),
            fixed(time_ratio_of(self.imbalance), 2),
            fixed(time_ratio_of((PI + self.swing) / 2.0), 2),
        );
        let error = Diagnostic::error(message).hint(self.easier_motion(self.target()));
        Err(if self.swing > 0.0 {
            error.hint("the slotted rocker of a crank-shaper reaches higher ratios")
        } else {
            error
        })
    }

    fn described(&self) -> String {
        if self.swing > 0.0 {
            format!("{} with a swing of {}", self.name, degrees(self.swing))
        } else {
            self.name.into()
        }
    }

    fn target(&self) -> f64 {
        self.limits.transmission.unwrap_or(GOOD_TRANSMISSION)
    }

    fn choose_among(&self, families: &[Family]) -> Result<(Member, Selection), Diagnostic> {
        let DyadLimits { max_ratio, transmission, .. } = self.limits;
        let low = self.limits.low();
        let high = self.limits.usual_high();
        let usual = best_within(families, low, high).ok_or_else(|| self.out_of_bounds(families))?;
        let unmet = transmission.filter(|&least| usual.transmission() < least && max_ratio.is_none());
        let lengthened = unmet.and_then(|least| lengthen(families, high, least + MARGIN, usual));
        let member = lengthened.unwrap_or(usual);
        let why = if lengthened.is_some() {
            format!(
                "longer than the usual {USUAL_COUPLER_RATIO} because `min_transmission_angle` calls for it"
            )
        } else if member.ratio == high && max_ratio.is_some() {
            "the most that `max_coupler_ratio` allows; a longer one would transmit better".into()
        } else if member.ratio == low {
            "the least that `min_coupler_ratio` allows".into()
        } else if member.ratio == high {
            "the most that is chosen unless `max_coupler_ratio` allows more; a longer one would transmit better".into()
        } else {
            "which gives the greatest least transmission angle of all".into()
        };
        let reason = format!(
            "The {}'s coupler was made {} times its crank, {why}. It transmits at {} or better.",
            self.name,
            trimmed(member.ratio, 3),
            degrees(member.transmission())
        );
        Ok((member, Selection { reason: Some(reason), advice: self.advice(member, None) }))
    }

    fn out_of_bounds(&self, families: &[Family]) -> Diagnostic {
        let longest = families.iter().map(|family| family.longest_ratio()).fold(1.0, f64::max);
        let message = format!(
            "no {} has both a time ratio of {} and a coupler ratio within the bounds: coupler ÷ crank must be \
             over 1.00 and under {}",
            self.described(),
            fixed(time_ratio_of(self.imbalance), 2),
            fixed(longest, 2)
        );
        let error =
            Diagnostic::error(message).at(self.limits.min_ratio.or(self.limits.max_ratio).map(|r| r.place));
        match best_within(families, 1.0, LONGEST_RATIO) {
            Some(best) => error.hint(format!(
                "allow a coupler ratio of {}, which transmits best ({}), or lower `time_ratio`",
                fixed(best.ratio, 2),
                degrees(best.transmission())
            )),
            None => error,
        }
    }

    /// `fixed_by` is the key that settled the shape, if one did.
    pub fn advice(&self, member: Member, fixed_by: Option<&str>) -> String {
        let target = self.target();
        if member.transmission() >= target {
            return String::new();
        }
        let families = Family::all(self.imbalance, self.swing);
        let bounded = best_within(&families, self.limits.low(), self.limits.high()).unwrap_or(member);
        let best = best_within(&families, 1.0, LONGEST_RATIO).unwrap_or(member);
        let (what, ratio) = (self.described(), trimmed(time_ratio_of(self.imbalance), 4));
        if bounded.transmission() >= target {
            match fixed_by {
                Some(key) => format!(
                    "leave `{key}` out: at this time ratio, a {what} can reach {}",
                    degrees(bounded.transmission())
                ),
                None => format!(
                    "state `min_transmission_angle: {}`, and the coupler is lengthened to meet it",
                    trimmed(target.to_degrees(), 2)
                ),
            }
        } else if best.transmission() >= target {
            let needed = best.last_reaching(target, bounded.ratio);
            format!(
                "the best within the bounds on the coupler ratio is {}; reaching {} takes a ratio of {}",
                degrees(bounded.transmission()),
                degrees(target),
                fixed(needed.ratio + 0.005 * (best.ratio - needed.ratio).signum(), 2)
            )
        } else {
            let best = degrees(best.transmission());
            let bounds = self
                .limits
                .min_ratio
                .or(self.limits.max_ratio)
                .map(|_| "the bounds on the coupler ratio".into());
            let binding = fixed_by
                .map(|key| format!("`{key}`"))
                .into_iter()
                .chain(bounds)
                .collect::<Vec<String>>()
                .join(" and ");
            let freed = if binding.is_empty() { binding } else { format!("; leave out {binding} as well") };
            format!(
                "the best for any {what} at a time ratio of {ratio} is {best}; {}{freed}",
                self.easier_motion(target)
            )
        }
    }

    /// How far the request has to be eased for the transmission angle to reach `target`.
    fn easier_motion(&self, target: f64) -> String {
        let spare = |imbalance: f64| {
            let best = best_within(&Family::all(imbalance, self.swing), 1.0, LONGEST_RATIO);
            best.map_or(0.0, Member::transmission) - target
        };
        let other_kind = if self.swing > 0.0 { "" } else { ", or use a crank-shaper" };
        match root(spare, 0.0, self.imbalance) {
            Some(imbalance) => {
                let highest = (time_ratio_of(imbalance) * 1e3).floor() / 1e3;
                format!(
                    "to reach {}, lower `time_ratio` to {}{other_kind}",
                    degrees(target),
                    fixed(highest, 3)
                )
            }
            None if self.swing > 0.0 => format!(
                "to reach {}, even with equal strokes, the swing must be under {}",
                degrees(target),
                degrees(PI - 2.0 * target)
            ),
            None => "lower `min_transmission_angle`".into(),
        }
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

/// `must lie between 1.00 mm and 2.00 mm`; or `can only be 1.2345678 mm`, to enough decimals to be copied.
pub(super) fn span(low: f64, high: f64, measure: Measure, units: Units) -> String {
    let [low, high] = [low, high].map(|end| if measure == Measure::Angle { end.to_degrees() } else { end });
    let [from, to] = [low, high].map(|end| units.show(end, measure));
    if from == to {
        let space = if measure == Measure::Angle { "" } else { " " };
        format!("can only be {}{space}{}", trimmed(low, 7), units.of(measure))
    } else {
        format!("must lie between {from} and {to}")
    }
}
