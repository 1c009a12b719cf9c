//! The states that `at` asks for.

use itertools::Itertools;

use super::keys::LinkageOptions;
use crate::base::{Diagnostic, Findings, InputMeasure, fixed};
use crate::linkage::{Motion, Reach, Snapshot};
use crate::numeric::Jet;

/// Given an input angle and the state that driving there gives, another state to report in its place.
pub(crate) type Reassemble = dyn Fn(f64, Option<&[Jet]>) -> Option<Vec<Jet>>;

pub(crate) fn find(
    motion: &Motion,
    reassemble: &Reassemble,
    options: &LinkageOptions,
    measure: InputMeasure,
    findings: &mut Findings,
) -> Vec<Snapshot> {
    let (mut states, mut moved, mut refused) = (Vec::new(), Vec::new(), Vec::new());
    for angle in &options.at {
        let driven = motion.jets(measure.read(angle.value) + options.at_shift);
        let other = reassemble(measure.read(angle.value), driven.as_deref());
        if other.is_some() {
            moved.push(angle);
        }
        match other.or(driven) {
            Some(jets) if !motion.is_toggle(&jets) => states.push(Snapshot { input: angle.value, jets }),
            found => refused.push((angle, found.is_some())),
        }
    }
    if let Some(&(angle, is_toggle)) = refused.first() {
        findings
            .diagnostics
            .push(refusal(motion, measure, angle.value, is_toggle, refused.len() - 1).at(angle.place));
    }
    if let Some(first) = moved.first() {
        let listed = moved.iter().take(6).map(|angle| format!("{}°", fixed(angle.value, 2))).join(", ");
        let more = if moved.len() > 6 { " and more" } else { "" };
        let warning = warning!(
            "at {listed}{more} the state is on the stated assembly, which the smooth motion from the first \
             position does not pass through"
        );
        let hint =
            "the charts and motion.csv follow the smooth motion, and so do the states of kind `linkage`";
        findings.diagnostics.push(warning.at(first.place).hint(hint));
    }
    states
}

fn refusal(
    motion: &Motion,
    measure: InputMeasure,
    written: f64,
    is_toggle: bool,
    others: usize,
) -> Diagnostic {
    let input = measure.show(measure.read(written));
    let fault = if is_toggle {
        format!("at {input} the linkage is at a toggle, where its rates are unbounded")
    } else {
        format!("the input cannot reach {input}")
    };
    let range = match motion.reach() {
        Reach::Between([least, greatest]) => {
            format!(": it moves between {} and {}", measure.show(least.input), measure.show(greatest.input))
        }
        Reach::Turns(_) => String::new(),
    };
    let others = if others > 0 { format!(", here and for {others} more") } else { String::new() };
    Diagnostic::error(fault + &range)
        .hint(format!("give {} inside the input's range{others}", measure.pick("an angle", "a length")))
}
