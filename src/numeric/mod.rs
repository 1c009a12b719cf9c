//! Roots, extrema, least squares and seeded search.

mod extremum;
mod root;
pub(crate) mod search;
mod subdivide;

pub(crate) use extremum::{Extremum, maximum, maximum_along, minimum};
pub(crate) use root::{boundary, root, roots, roots_along};
pub(crate) use subdivide::subdivide;

/// `intervals + 1` evenly spaced values, with both ends exact.
pub(crate) fn spaced(from: f64, to: f64, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=intervals).map(move |step| {
        if step == intervals { to } else { from + (to - from) * step as f64 / intervals as f64 }
    })
}
