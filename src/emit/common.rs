//! What several formats need.

use std::borrow::Cow;

use crate::base::Units;
use crate::drawing::{Anchor, Item, Text};
use crate::geometry::{Pose, Span};

/// Items to be written at true size and in true coordinates: a cut file, a nest, a cutter path.
pub(crate) struct TrueSize<'a> {
    /// In the design's unit, not on paper.
    pub items: &'a [Item],
    pub units: Units,
    pub title: &'a str,
}

/// Text with a space for each character that would end a record or that XML forbids.
pub(super) fn printable(text: &str) -> Cow<'_, str> {
    let unprintable = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(unprintable) { text.replace(unprintable, " ").into() } else { text.into() }
}

/// A span in equal pieces, none of which turns by more than `sweep`.
pub(super) fn split_arc(span: Span, sweep: f64) -> impl Iterator<Item = Span> {
    /// Keeps an exact multiple of `sweep` from getting one more piece.
    const COUNT_EPS: f64 = 1e-9;
    let count = (span.sweep().abs() / sweep - COUNT_EPS).ceil().max(1.0);
    let bulge = if count == 1.0 { span.bulge } else { (span.sweep() / count / 4.0).tan() };
    let at = move |step: u32| match f64::from(step) / count {
        0.0 => span.start,
        1.0 => span.end,
        share => span.at(share),
    };
    (0..count as u32).map(move |step| Span { start: at(step), end: at(step + 1), bulge })
}

/// The axes of a line of text, at the start of its baseline.
pub(super) fn baseline(text: &Text) -> Pose {
    let pose = Pose::new(text.at, text.angle);
    let before = match text.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => text.width() / 2.0,
        Anchor::End => text.width(),
    };
    Pose { origin: text.at - pose.axis * before, ..pose }
}
