//! The bounds on coupler ÷ crank, which the slider-crank, the crank-rocker and the driver share.

use crate::base::{
    Check, Diagnostic, Findings, Measure, Place, SMOOTH_COUPLER_RATIO, fixed, is_over, is_under,
};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::synthesis::quick_return::{DyadLimits, LONGEST_RATIO, QuickReturn};

/// Whose coupler it is.
#[derive(Clone, Copy)]
pub(crate) enum Whose {
    Own,
    Driver,
}

pub(crate) const MIN: Key = Key::optional(
    "min_coupler_ratio",
    Shape::Quantity(Dimension::Ratio, Range::Within(1.0, LONGEST_RATIO)),
    "The least coupler ÷ crank allowed; without it, a ratio under 3 gets a warning.",
);
pub(crate) const MAX: Key = Key::optional(
    "max_coupler_ratio",
    Shape::Quantity(Dimension::Ratio, Range::Within(1.0, LONGEST_RATIO)),
    "The greatest coupler ÷ crank allowed; without it, none over 6 is chosen unless another limit calls for it.",
);

pub(crate) fn read(fields: &Fields, faults: &mut Vec<Diagnostic>) -> DyadLimits {
    let (min_ratio, max_ratio) = (fields.number(MIN.name), fields.number(MAX.name));
    if let Some((low, high)) = min_ratio.zip(max_ratio).filter(|(low, high)| low.value > high.value) {
        let [least, most] = [low, high].map(|bound| fixed(bound.value, 2));
        let error = error!("`min_coupler_ratio`, {least}, is above `max_coupler_ratio`, {most}");
        faults.push(error.at(low.place).hint("swap them, or leave one out"));
    }
    let transmission = fields.radians("min_transmission_angle").map(|least| least.value);
    DyadLimits { min_ratio, max_ratio, transmission }
}

/// Checks the stated bounds, or else the rule of thumb.
pub(crate) fn check(
    dyad: &QuickReturn,
    limits: DyadLimits,
    whose: Whose,
    at: Place,
    findings: &mut Findings,
) {
    let (prefix, name, about) = match whose {
        Whose::Own => ("", "coupler_ratio", "Coupler ÷ crank"),
        Whose::Driver => ("driver's ", "driver_coupler_ratio", "The driver's coupler ÷ its crank"),
    };
    let ratio = dyad.coupler() / dyad.crank();
    let found = format!("the {prefix}coupler is {} times the crank", fixed(ratio, 2));

    let remedy = "ease the bound, or leave out the length or angle that fixes the shape";
    let (limit, complaint) = match (limits.min_ratio, limits.max_ratio) {
        (_, Some(most)) if is_over(ratio, most.value) => {
            let error = error!("{found}, over the `max_coupler_ratio` of {}", fixed(most.value, 2));
            (most.value, Some(error.at(most.place).hint(remedy)))
        }
        (Some(least), _) => {
            let error = error!("{found}, under the `min_coupler_ratio` of {}", fixed(least.value, 2));
            (least.value, is_under(ratio, least.value).then(|| error.at(least.place).hint(remedy)))
        }
        (None, Some(most)) if most.value < SMOOTH_COUPLER_RATIO => (most.value, None),
        (None, _) => {
            let warning =
                warning!("{found}; under {SMOOTH_COUPLER_RATIO} times, the output accelerates harshly");
            let hint = format!(
                "`min_coupler_ratio: {}` accepts it; a higher bound asks for a longer coupler, if the time ratio and the other limits allow one",
                fixed((100.0 * ratio).floor() / 100.0, 2)
            );
            let is_harsh = is_under(ratio, SMOOTH_COUPLER_RATIO);
            (SMOOTH_COUPLER_RATIO, is_harsh.then(|| warning.at(at).hint(hint)))
        }
    };

    findings.check(Check::new(name, about).measured(ratio, limit, Measure::Plain), complaint);
}
