//! What rounding is allowed for, by purpose. An epsilon of one method alone stands beside that method.

/// A limit that is missed by this share of itself is met: the miss is rounding.
pub(crate) const ON_THE_LIMIT: f64 = 1e-9;

pub(crate) fn is_over(value: f64, limit: f64) -> bool {
    value > limit * (1.0 + ON_THE_LIMIT)
}

pub(crate) fn is_under(value: f64, limit: f64) -> bool {
    value < limit * (1.0 - ON_THE_LIMIT)
}

/// A size that is offered as working stays inside its limit by this share.
pub(crate) const INSIDE_LIMIT: f64 = 1e-6;
/// Lengths that should be equal may differ by this share, which is rounding in the design's figures.
pub(crate) const TYPED_LENGTH_EPS: f64 = 1e-3;
/// A count of steps that is this near a whole number is whole.
pub(crate) const WHOLE_STEP_EPS: f64 = 1e-6;
/// Points that are this share of their figure's size apart are one.
pub(crate) const SAME_POINT_EPS: f64 = 1e-6;
/// An angle, or a sine, this small is none.
pub(crate) const ZERO_ANGLE_EPS: f64 = 1e-9;
/// Lengths on paper that differ by this, in mm, are equal.
pub(crate) const PAPER_EPS: f64 = 1e-6;
