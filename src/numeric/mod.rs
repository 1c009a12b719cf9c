//! Jets, roots, extrema, integrals, linear equations and programs, least squares and seeded search.

mod arcs;
mod extremum;
mod integral;
mod jet;
mod linear;
mod linear_program;
pub(crate) mod lu;
mod root;
pub(crate) mod search;
mod subdivide;

pub(crate) use arcs::Arcs;
pub(crate) use extremum::{Extremum, maximum, maximum_along, maximum_in_pieces, minimum};
pub(crate) use integral::integral;
pub(crate) use jet::{Jet, Lift, Scalar, horner};
pub(crate) use linear::{dot, fit_linear, orthonormalise, solve_sparse};
pub(crate) use linear_program::{dual_simplex, unit_vector};
pub(crate) use root::{boundary, root, roots, roots_along};
pub(crate) use subdivide::subdivide;

/// `intervals + 1` evenly spaced values, with both ends exact.
pub(crate) fn spaced(from: f64, to: f64, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=intervals).map(move |step| {
        if step == intervals { to } else { from + (to - from) * step as f64 / intervals as f64 }
    })
}

/// The indices of at most `most` of so many items, evenly spread, with the first and the last.
pub(crate) fn evenly_chosen(count: usize, most: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
    let steps = count.min(most).saturating_sub(1);
    (0..count.min(most)).map(move |step| (step * (count - 1) + steps / 2) / steps.max(1))
}
