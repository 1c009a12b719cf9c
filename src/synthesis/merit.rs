//! How good a linkage is to build and to run, in degrees of transmission angle.

use super::limits::{link_ratio, longest};
use crate::base::{GOOD_TRANSMISSION, NEGLIGIBLE_ERROR};
use crate::linkage::FourBar;

/// Links beyond this many times the size of the job cost four times as much as shorter ones.
pub(crate) const MODEST: f64 = 3.0;
/// In degrees. A better transmission angle than this gains little.
pub(crate) const AMPLE_TRANSMISSION: f64 = 60.0;
/// Links up to this ratio are in good proportion.
pub(crate) const PROPORTIONATE: f64 = 4.0;
/// What each doubling beyond such a bound costs.
pub(crate) const DOUBLING: f64 = 10.0;

/// The cost of a figure that is `times` its bound.
pub(super) fn excess(times: f64) -> f64 {
    if times > 1.0 { DOUBLING * times.log2() } else { 0.0 }
}

/// The degrees by which an angle in radians falls short of the rule of thumb.
pub(super) fn shortfall(transmission: f64) -> f64 {
    // A search settles on this corner, from either side.
    const SAFE: f64 = 0.02;
    (GOOD_TRANSMISSION.to_degrees() + SAFE - transmission.to_degrees()).max(0.0)
}

/// So that a hair's gain elsewhere does not earn a warning.
pub(super) fn warning_cost(transmission: f64) -> f64 {
    if transmission < GOOD_TRANSMISSION { 3.0 } else { 0.0 }
}

/// The transmission angle, less what a poor angle, size, proportions and crowded holes cost.
///
/// `room` is the distance that the stated parts need between two pins.
pub(super) fn merit(lengths: [f64; 4], transmission: f64, size: f64, room: f64) -> f64 {
    let (longest, ratio) = (longest(lengths), link_ratio(lengths));

    let angle = transmission.to_degrees();
    angle.min(AMPLE_TRANSMISSION) + 0.1 * (angle - AMPLE_TRANSMISSION).max(0.0)
        - 2.0 * shortfall(transmission)
        - warning_cost(transmission)
        - excess(longest / size)
        - 3.0 * excess(longest / (MODEST * size))
        - excess(ratio / PROPORTIONATE)
        - 10.0 * excess(room * ratio / longest)
}

/// The cost of carrying a point that lies `reach` from A, where an error in a link moves it by more than
/// twice as much.
pub(super) fn sensitivity_cost(bar: &FourBar, reach: f64, transmission: f64) -> f64 {
    excess((reach / bar.a.distance(bar.b)).max(1.0) / (2.0 * transmission.sin()))
}

pub(super) fn error_cost(error: f64, size: f64) -> f64 {
    2.0 * excess(error / (NEGLIGIBLE_ERROR * size))
}

/// Whether two linkages are too much alike to be offered side by side.
pub(crate) fn alike(one: &FourBar, other: &FourBar) -> bool {
    let near = 0.2 * longest(one.lengths()).min(longest(other.lengths()));
    [(one.a0, other.a0), (one.a, other.a), (one.b, other.b), (one.b0, other.b0)]
        .iter()
        .all(|(here, there)| here.distance(*there) < near)
}
