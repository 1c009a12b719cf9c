//! What is said of a crank and a coupler that give a stroke or a swing.

use std::f64::consts::PI;

use itertools::Itertools;

use super::search::limit_key;
use crate::base::{
    Diagnostic, GOOD_TRANSMISSION, Measure, Place, USUAL_COUPLER_RATIO, Units, degrees, fixed, trimmed,
};
use crate::synthesis::quick_return::{
    DyadImpasse, DyadTask, LONGEST_RATIO, Member, Selection, SelectionBasis, time_ratio_of,
};

/// The words for one task. `name` is `slider-crank`, `crank-rocker` or `driver`.
pub(crate) struct DyadWords {
    pub name: &'static str,
    pub task: DyadTask,
}

impl DyadWords {
    /// The error, at `place` unless a bound on the coupler ratio is to blame.
    pub fn impasse(&self, impasse: DyadImpasse, place: Place) -> Diagnostic {
        let (DyadTask { imbalance, swing, limits }, what) = (self.task, self.described());
        let (ratio, error) =
            (fixed(time_ratio_of(imbalance), 2), |message: String| Diagnostic::error(message).at(place));
        match impasse {
            DyadImpasse::TooQuick => {
                let most = fixed(time_ratio_of((PI + swing) / 2.0), 2);
                error(format!("no {what} has a time ratio of {ratio}: its crank turns fully only below {most}"))
                    .hint(self.easier_motion(self.target()))
                    .hint_if((swing > 0.0).then_some("the slotted rocker of a crank-shaper reaches higher ratios"))
            }
            DyadImpasse::OutOfBounds { longest, best } => error(format!(
                "no {what} has both a time ratio of {ratio} and a coupler ratio within the bounds: coupler ÷ crank \
                 must be over 1.00 and under {}",
                fixed(longest, 2)
            ))
            .at(limits.min_ratio.or(limits.max_ratio).map_or(place, |bound| bound.place))
            .hint_if(best.map(|best| {
                let (ratio, angle) = (fixed(best.ratio, 2), degrees(best.transmission()));
                format!("allow a coupler ratio of {ratio}, which transmits best ({angle}), or lower `time_ratio`")
            })),
            DyadImpasse::Swing => error(format!("a crank dyad rocks a link through more than 0° and less \
                than 180°, but this one turns {}", degrees(swing)))
                .hint("change the positions or the pivots, or leave `driver` out and drive the link itself"),
            DyadImpasse::TooLong => error("no driver within the limits has links as short as `max_link`".into()).hint("raise `max_link`"),
        }
    }

    /// What was chosen and why; `None` where the design left nothing open.
    pub fn reason(&self, Selection { member, basis, .. }: Selection) -> Option<String> {
        let (limits, ratio) = (self.task.limits, trimmed(member.ratio, 3));
        let made = format!("The {}'s coupler was made {ratio} times its crank", self.name);
        let is_longest = member.ratio == limits.usual_high();
        let why = match basis {
            SelectionBasis::Fitted { other } => return other.map(|other| why_not(other, member)),
            SelectionBasis::Shortened => return Some(format!("{made}, the most that `max_link` allows.")),
            SelectionBasis::Moved(limit) => return Some(format!("{made}, to suit {}.", limit_key(limit))),
            SelectionBasis::Lengthened => &format!(
                "longer than the usual {USUAL_COUPLER_RATIO} because `min_transmission_angle` calls for it"
            ),
            _ if is_longest && limits.max_ratio.is_some() => {
                "the most that `max_coupler_ratio` allows; a longer one would transmit better"
            }
            _ if member.ratio == limits.low() => "the least that `min_coupler_ratio` allows",
            _ if is_longest => {
                "the most that is chosen unless `max_coupler_ratio` allows more; a longer one would transmit better"
            }
            _ => "which gives the greatest least transmission angle of all",
        };
        Some(format!("{made}, {why}. It transmits at {} or better.", degrees(member.transmission())))
    }

    /// What to try if it transmits too poorly. `given` is the key of any size that the design gives.
    pub fn advice(&self, Selection { member, basis, .. }: Selection, given: Option<&str>) -> String {
        match basis {
            SelectionBasis::Fitted { .. } => self.advice_for(member, given),
            SelectionBasis::Best | SelectionBasis::Lengthened => self.advice_for(member, None),
            _ if member.transmission() >= GOOD_TRANSMISSION => String::new(),
            SelectionBasis::Shortened => "raise `max_link`".into(),
            SelectionBasis::Moved(limit) => {
                format!("ease {}, so that the motor can stand further off", limit_key(limit))
            }
        }
    }

    fn target(&self) -> f64 {
        self.task.limits.transmission.unwrap_or(GOOD_TRANSMISSION)
    }

    fn described(&self) -> String {
        let swing = self.task.swing;
        if swing > 0.0 {
            format!("{} with a swing of {}", self.name, degrees(swing))
        } else {
            self.name.into()
        }
    }

    /// `fixed_by` is the key that settled the shape, if one did.
    fn advice_for(&self, member: Member, fixed_by: Option<&str>) -> String {
        let target = self.target();
        if member.transmission() >= target {
            return String::new();
        }
        let limits = self.task.limits;
        let bounded = self.task.best_within(limits.low(), limits.high()).unwrap_or(member);
        let within = degrees(bounded.transmission());
        let best = self.task.best_within(1.0, LONGEST_RATIO).unwrap_or(member);
        let (what, ratio) = (self.described(), trimmed(time_ratio_of(self.task.imbalance), 4));
        if bounded.transmission() >= target {
            match fixed_by {
                Some(key) => format!("leave `{key}` out: at this time ratio, a {what} can reach {within}"),
                None => format!(
                    "state `min_transmission_angle: {}`, and the coupler is lengthened to meet it",
                    trimmed(target.to_degrees(), 2)
                ),
            }
        } else if best.transmission() >= target {
            let needed = best.last_reaching(target, bounded.ratio);
            format!(
                "the best within the bounds on the coupler ratio is {within}; reaching {} takes a ratio of {}",
                degrees(target),
                fixed(needed.ratio + 0.005 * (best.ratio - needed.ratio).signum(), 2)
            )
        } else {
            let best = degrees(best.transmission());
            let bounds =
                limits.min_ratio.or(limits.max_ratio).map(|_| "the bounds on the coupler ratio".into());
            let binding = fixed_by.map(|key| format!("`{key}`")).into_iter().chain(bounds).join(" and ");
            let freed = if binding.is_empty() { binding } else { format!("; leave out {binding} as well") };
            let easier = self.easier_motion(target);
            format!("the best for any {what} at a time ratio of {ratio} is {best}; {easier}{freed}")
        }
    }

    /// How far the request has to be eased for the transmission angle to reach `target`.
    fn easier_motion(&self, target: f64) -> String {
        let other_kind = if self.task.swing > 0.0 { "" } else { ", or use a crank-shaper" };
        match self.task.greatest_imbalance(target) {
            Some(imbalance) => {
                let highest = fixed((time_ratio_of(imbalance) * 1e3).floor() / 1e3, 3);
                format!("to reach {}, lower `time_ratio` to {highest}{other_kind}", degrees(target))
            }
            None if self.task.swing > 0.0 => format!(
                "to reach {}, even with equal strokes, the swing must be under {}",
                degrees(target),
                degrees(PI - 2.0 * target)
            ),
            None => "lower `min_transmission_angle`".into(),
        }
    }
}

fn why_not(other: Member, chosen: Member) -> String {
    let (own, others) = (degrees(chosen.transmission()), degrees(other.transmission()));
    if other.transmission() > chosen.transmission() {
        format!(
            "More than one shape fits. The one that transmits at {others} has a coupler ratio of {}, which is \
             out of bounds, so the one that transmits at {own} was chosen.",
            fixed(other.ratio, 2)
        )
    } else {
        format!("More than one shape fits. The one that transmits better was chosen: {own} against {others}.")
    }
}

/// `must lie between 1.00 mm and 2.00 mm`; or `can only be 1.2345678 mm`, to enough decimals to be copied.
pub(crate) fn span(low: f64, high: f64, measure: Measure, units: Units) -> String {
    let [low, high] = [low, high].map(|end| if measure == Measure::Angle { end.to_degrees() } else { end });
    let [from, to] = [low, high].map(|end| units.show(end, measure));
    if from == to {
        let space = if measure == Measure::Angle { "" } else { " " };
        format!("can only be {}{space}{}", trimmed(low, 7), units.of(measure))
    } else {
        format!("must lie between {from} and {to}")
    }
}
