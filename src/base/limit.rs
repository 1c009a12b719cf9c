//! Holding a computed figure to a limit that a solver may have met exactly.

/// A limit that is missed by this share of itself is met: the miss is rounding.
pub(crate) const ON_THE_LIMIT: f64 = 1e-9;

pub(crate) fn is_over(value: f64, limit: f64) -> bool {
    value > limit * (1.0 + ON_THE_LIMIT)
}

pub(crate) fn is_under(value: f64, limit: f64) -> bool {
    value < limit * (1.0 - ON_THE_LIMIT)
}
