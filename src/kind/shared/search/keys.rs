//! The keys of every kind that searches.

use crate::base::{
    Check, Diagnostic, Findings, LONGEST_IN_PROPORTION, Measure, Settings, Status, fixed, is_over,
};
use crate::input::{Fields, Key, Shape};
use crate::synthesis::{OFFERED, SearchLimits, link_ratio, longest};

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
pub(crate) fn read_limits(fields: &Fields) -> SearchLimits {
    SearchLimits {
        max_link: fields.number("max_link"),
        max_link_ratio: fields.number("max_link_ratio"),
        min_transmission: fields.radians("min_transmission_angle"),
        max_tilt: fields.radians("max_tilt"),
        pick: fields.number("pick").map(|given| given.map(|rank| rank as usize)),
        ..SearchLimits::default()
    }
}

/// Records the stated limits on the links. `reach` is the longest further one or 0, and `complaint` is about the first that is missed.
pub(crate) fn check_links(
    lengths: [f64; 4],
    reach: f64,
    limits: &SearchLimits,
    mut complaint: Option<Diagnostic>,
    findings: &mut Findings,
) {
    let length = longest(lengths).max(reach);
    // Only the first limit that a linkage misses is complained of, but no later one may seem to be met.
    let mut record = |check: Check, complaint: Option<Diagnostic>| {
        let is_missed = check.value.zip(check.limit).is_some_and(|(value, limit)| is_over(value, limit));
        match complaint {
            None if is_missed => findings.checks.push(Check { status: Status::Fail, ..check }),
            complaint => findings.check(check, complaint),
        }
    };
    if let Some(limit) = limits.max_link {
        let check = Check::new("max_link", "Longest link").measured(length, limit.value, Measure::Length);
        record(check, complaint.take_if(|_| length > limit.value));
    }
    if limits.max_link_ratio.is_some() || complaint.is_some() {
        let check = Check::new("max_link_ratio", "Longest ÷ shortest link of the four-bar");
        record(check.measured(link_ratio(lengths), limits.ratio(), Measure::Plain), complaint);
    }
}

/// Warns of a link that is far longer than its `job`, which has this `size`.
pub(crate) fn check_proportion(
    length: f64,
    (job, size): (&str, f64),
    hint: &str,
    settings: &Settings,
    findings: &mut Findings,
) {
    let (times, units) = (length / size, settings.units);
    let complaint = is_over(times, LONGEST_IN_PROPORTION).then(|| {
        let ([length, size], times) = ([length, size].map(|each| units.length(each)), fixed(times, 1));
        warning!("the linkage is out of proportion: a link of {length} is {times} times {job}, {size}")
            .at(settings.place)
            .hint(hint)
    });
    let check = Check::new("proportion", format!("Longest link ÷ {job}"));
    findings.check(check.measured(times, LONGEST_IN_PROPORTION, Measure::Plain), complaint);
}
