//! The keys of every kind that searches.

use crate::input::{Fields, Key, Shape};
use crate::synthesis::guidance::limits::{Limits, OFFERED};

pub(crate) const SEARCH_KEYS: &[Key] = &[
    Key::optional("max_link", Shape::LENGTH, "The greatest length of any link."),
    Key::optional(
        "max_link_ratio",
        Shape::RATIO,
        "The greatest ratio of longest to shortest link; 10 in a search.",
    ),
    Key::optional(
        "pick",
        Shape::Count(1, OFFERED),
        "Which of the ranked linkages to build; 1, the best, if absent.",
    ),
];

/// Reads `SEARCH_KEYS` and `min_transmission_angle`.
pub(crate) fn read_limits(fields: &Fields) -> Limits {
    Limits {
        max_link: fields.number("max_link"),
        max_link_ratio: fields.number("max_link_ratio"),
        min_transmission: fields.radians("min_transmission_angle"),
        pick: fields.number("pick").map(|given| given.map(|rank| rank as usize)),
    }
}
