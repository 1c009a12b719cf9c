//! Jumps at the junctions of a program, and motion that a polynomial adds unasked.

use itertools::Itertools;

use super::table_checks::TableChecks;
use super::wording::Wording;
use crate::base::{Check, Diagnostic, Findings, InputMeasure, trimmed};
use crate::cam::Spec;
use crate::law::{Jump, Law, Piece, Program, Segment};
use crate::numeric::maximum;

const CONTINUOUS: &str = "Lift, velocity and acceleration are continuous at every junction";

/// The lift itself is continuous by construction, but for a drop.
pub(crate) fn check(spec: &Spec, program: &Program, words: Wording, findings: &mut Findings) {
    let (asked, as_asked) = words.asked(spec);
    if let Some(table) = asked.table() {
        TableChecks { table, words: as_asked }.check(spec, asked.stroke, findings);
        let (jumps, place) = (program.jumps.iter().collect_vec(), spec.program.place);
        let remedy = "the rows meet a dwell abruptly there: add rows that ease into it";
        let complaint = (!jumps.is_empty()).then(|| jumping(&jumps, false, words).at(place).hint(remedy));
        findings.check(Check::new("continuity", CONTINUOUS), complaint);
    }
    if program.segments().is_empty() {
        return;
    }
    findings.diagnostics.extend(asked.pieces.iter().filter_map(|piece| overshoot(piece, asked, as_asked)));

    // The segment that is further from rest at a junction is the one to change.
    let culprit = |jump: &Jump| {
        let later = jump.after[jump.order].abs() >= jump.before[jump.order].abs();
        program.pieces[jump.pieces[usize::from(later)]].segment
    };
    let group = |jump: &&Jump| (!spec.cannot_follow(jump), jump.order, culprit(jump));
    let mut complaints = Vec::new();
    for ((harmless, _, segment), jumps) in &program.jumps.iter().sorted_by_key(group).chunk_by(group) {
        let segment = &program.segments()[segment];
        complaints.push(
            jumping(&jumps.collect_vec(), !harmless, words)
                .at(segment.place)
                .hint(remedy(segment, words.settings.input)),
        );
    }
    let mut complaints = complaints.into_iter();
    findings.check(Check::new("continuity", CONTINUOUS), complaints.next());
    findings.diagnostics.extend(complaints);
}

/// A warning where a polynomial goes beyond all the lifts that it is given.
fn overshoot(piece: &Piece, program: &Program, words: Wording) -> Option<Diagnostic> {
    const NOTICEABLE: f64 = 0.01;
    let segment =
        Some(&program.segments()[piece.segment]).filter(|segment| segment.law == Some(Law::Polynomial))?;
    let inner =
        segment.conditions.iter().filter(|condition| condition.order == 0).map(|condition| condition.value);
    let (low, high) =
        inner.fold((0.0_f64, segment.rise.abs()), |(low, high), lift| (low.min(lift), high.max(lift)));
    let beyond = |angle: f64| {
        let lift = piece.at(angle).position - piece.level;
        (lift - high).max(low - lift)
    };
    let worst = maximum(beyond, piece.from, piece.to, piece.intervals);
    if high <= low || worst.value <= NOTICEABLE * (high - low) {
        return None;
    }
    let [by, stroke] = [worst.value, program.stroke].map(|lift| words.show(0, lift));
    let at = words.at(worst.at);
    let warning = warning!("the polynomial overshoots its lifts by {by} {at}, and the stroke is {stroke}");
    let input = words.settings.input;
    let hint = format!(
        "if that is not meant, ease the rates at its ends, which are per {}, or give it a shorter span",
        input.pick("degree of cam angle", input.symbol())
    );
    Some(warning.at(segment.place).hint(hint))
}

fn jumping(jumps: &[&Jump], fatal: bool, words: Wording) -> Diagnostic {
    let order = jumps[0].order;
    let describe = |jump: &&Jump| {
        let [from, to] = [jump.before, jump.after].map(|lift| words.show(order, lift[order]));
        format!("from {from} to {to} {}", words.at(jump.angle))
    };
    let each = jumps.iter().map(describe).join(", and ");
    match (order, fatal) {
        (1, true) => error!(
            "the velocity jumps {each}: that is a corner which a {} cannot follow, so the cam would be undercut",
            words.tip()
        ),
        (1, false) => {
            warning!("the velocity jumps {each}, so the acceleration is unbounded")
        }
        _ => warning!("the acceleration jumps {each}, so the jerk is unbounded"),
    }
}

fn remedy(segment: &Segment, input: InputMeasure) -> String {
    match segment.law {
        Some(Law::Linear) if segment.blend == 0.0 => format!(
            "`blend: {}` rounds both ends of this {}; `law: modified-constant-velocity` removes every jump",
            trimmed(input.written(segment.span()) / 10.0, 2),
            segment.verb()
        ),
        Some(Law::Linear) => "`law: modified-constant-velocity` keeps an even speed with no jump".into(),
        Some(Law::Parabolic) => {
            "`law: modified-trapezoid` has nearly as low an acceleration, with no jump".into()
        }
        Some(Law::Harmonic) => "`law: modified-sine` is much the same motion, with no jump".into(),
        Some(Law::Polynomial) => {
            "leave out `start` and `end`, and the polynomial matches its neighbours".into()
        }
        _ => "`law: cycloidal` or `law: poly-345` starts and ends with no jump".into(),
    }
}
