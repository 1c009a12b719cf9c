//! The words that head a column.

use crate::input::number;

/// Words by which headings mark the first and the second column.
pub(super) const NAMES: [&[&str]; 2] = [
    &["angle", "theta", "θ", "input", "x", "deg", "degrees"],
    &["lift", "displacement", "rise", "output", "y"],
];

/// Those that mark a body's angle, beside its x and y.
pub(super) const DIRECTIONS: &[&str] =
    &["angle", "theta", "θ", "phi", "φ", "rotation", "tilt", "direction", "deg", "degrees"];

/// Whether these cells name both columns.
pub(super) fn is_header(cells: &[String]) -> bool {
    cells.len() > 1 && cells.iter().zip(NAMES).all(|(cell, known)| names(cell, known))
}

pub(super) fn words(heading: &str) -> impl DoubleEndedIterator<Item = &str> {
    heading.split([' ', '_', '-', '/', ',', '(', ')', '[', ']', '#']).filter(|word| !word.is_empty())
}

/// Whether a heading holds one of these words.
pub(crate) fn names(heading: &str, known: &[&str]) -> bool {
    words(&number::plain(heading)).any(|word| known.contains(&word))
}
