//! How good a linkage is to build and to run, in degrees of transmission angle.

use super::limits::{link_ratio, longest};
use crate::base::GOOD_TRANSMISSION;
use crate::linkage::FourBar;

/// Links up to this many times the size of the task are compact.
pub(crate) const COMPACT: f64 = 1.5;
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

/// The transmission angle, less what a poor angle, size, proportions and crowded holes cost.
///
/// `room` is the distance that the stated parts need between two pins.
pub(super) fn merit(lengths: [f64; 4], transmission: f64, size: f64, room: f64) -> f64 {
    let (longest, ratio) = (longest(lengths), link_ratio(lengths));
    transmission.to_degrees()
        - 2.0 * shortfall(transmission)
        - excess(longest / (COMPACT * size))
        - excess(ratio / PROPORTIONATE)
        - 10.0 * excess(room * ratio / longest)
}

/// Whether two linkages are too much alike to be offered side by side.
pub(crate) fn alike(one: &FourBar, other: &FourBar) -> bool {
    let near = 0.2 * longest(one.lengths()).min(longest(other.lengths()));
    [(one.a0, other.a0), (one.a, other.a), (one.b, other.b), (one.b0, other.b0)]
        .iter()
        .all(|(here, there)| here.distance(*there) < near)
}
