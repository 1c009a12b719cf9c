//! What is said of any mechanism's parts.

use itertools::Itertools;

use crate::base::{Given, Units};

/// Those of some sizes that the design leaves open, by name: `hole 4.00 mm, bore 5.00 mm`.
pub(crate) fn open_sizes(sizes: [(&str, Option<Given<f64>>, f64); 4], units: Units) -> Option<String> {
    let open = sizes.into_iter().filter(|(_, stated, _)| stated.is_none());
    Some(open.map(|(name, _, size)| format!("{name} {}", units.length(size))).join(", "))
        .filter(|list| !list.is_empty())
}
