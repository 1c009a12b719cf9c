//! What the design is told of its output's accuracy.

use itertools::Itertools;

use crate::base::{Check, Diagnostic, Findings, Given, Measure, Settings, Topic, is_over};
use crate::input::Dimension;
use crate::linkage::{Analysis, FourBar, Grashof};
use crate::machine::BodyId;
use crate::part::{Accuracy, Assembly, Kit};

/// `max_output_error`, and whether it was written as an angle or a length.
pub(super) type ErrorLimit = (Given<f64>, Option<Dimension>);

/// Gives the parts their tolerances, and checks what those do.
pub(super) fn check(
    analysis: &Analysis,
    four_bar: Option<FourBar>,
    assembly: &mut Assembly,
    kit: &Kit,
    limit: Option<ErrorLimit>,
    settings: &Settings,
    findings: &mut Findings,
) -> Option<Accuracy> {
    let (units, tolerance, is_angle) =
        (settings.units, assembly.tolerate(settings), analysis.output.is_angle());
    let name = analysis.output.name(analysis.motion.linkage());
    let (measure, dimension) =
        if is_angle { (Measure::Angle, Dimension::Angle) } else { (Measure::Length, Dimension::Length) };
    if let Some((given, _)) = limit.filter(|(_, written)| written.is_some_and(|written| written != dimension))
    {
        let error = error!("`max_output_error` must be {}, as the output `{name}` is", dimension.noun());
        findings.diagnostics.push(
            error
                .at(given.place)
                .hint(format!("write it like `0.1 {}`", if is_angle { "deg" } else { units.symbol() })),
        );
        return None;
    }
    let limit = limit.map(|(given, _)| given);
    let Some(accuracy) = Accuracy::new(analysis, assembly, kit, limit.map(|limit| limit.value), settings)
    else {
        let idle = warning!("`{name}` is the input itself, so no tolerance changes it")
            .hint("leave out `max_output_error`");
        findings.diagnostics.extend(limit.map(|limit| idle.at(limit.place)));
        return None;
    };
    let values = [
        ("output_error", "Worst error of the output, from the spacings", accuracy.worst),
        ("output_error_rss", "Likely error of the output", accuracy.statistical),
        ("backlash", "Backlash of the output", accuracy.backlash),
    ];
    values.into_iter().for_each(|(key, label, peak)| {
        findings.number(key, label, peak.value, measure).about(Topic::Footnote)
    });
    if let Some(limit) = limit {
        let check = Check::new("output_error", "Worst error of the output, with every spacing at a limit");
        let complaint = is_over(accuracy.worst.value, limit.value)
            .then(|| missed(&accuracy, limit, measure, tolerance, settings));
        findings.check(check.measured(accuracy.worst.value, limit.value, measure), complaint);
    }
    if settings.parts.spacing_tolerance.is_none() {
        let amounts = accuracy.spacings.iter().map(|cause| cause.amount).sorted_by(f64::total_cmp).dedup();
        findings.chose(match limit {
            Some(_) => format!(
                "The spacings have the loosest tolerances that keep the output within its limit: {}.",
                amounts.map(|amount| format!("±{}", units.size(amount))).join(", ")
            ),
            None => format!(
                "The spacings are held to ±{}, which suits {} parts of this size.",
                units.size(tolerance),
                settings.parts.process.value.participle()
            ),
        });
    }
    let complaint = out_of_class(&accuracy, analysis, four_bar).or_else(|| {
        let (joint, input) = accuracy.toggle_within_tolerance(analysis, settings)?;
        Some(warning!(
            "within their tolerances, the links at {joint} can fall into line at {}, and lock",
            settings.input.show_in_cycle(input)
        ))
    });
    let hint = "state a closer `spacing_tolerance` under `parts`, or change the lengths to leave more margin";
    let check = Check::new(
        "tolerances",
        "No parts within the tolerances meet a toggle or change the linkage's class",
    );
    findings.check(check, complaint.map(|complaint| complaint.hint(hint)));
    Some(accuracy)
}

fn missed(
    accuracy: &Accuracy,
    limit: Given<f64>,
    measure: Measure,
    tolerance: f64,
    settings: &Settings,
) -> Diagnostic {
    let (units, process) = (settings.units, settings.parts.process.value);
    let [found, most] = [accuracy.worst.value, limit.value].map(|error| units.show(error, measure));
    let Some([finest, at_best]) = accuracy.best else {
        let error =
            error!("the output's error is unbounded, since the links fall into line within the travel");
        return error.at(limit.place).hint("shorten the `travel`, or change the lengths");
    };
    let at = settings.input.show_in_cycle(accuracy.worst.at);
    let error =
        error!("the output's error reaches {found} at {at}, over the limit of {most}").at(limit.place);
    let best = format!(
        "{} parts hold ±{} at best, which gives {}",
        process.participle(),
        units.size(finest),
        units.show(at_best, measure)
    );
    match settings.parts.spacing_tolerance {
        Some(_) if at_best <= limit.value => {
            let enough = units.at_most(tolerance * limit.value / accuracy.worst.value);
            error.hint(format!("a `spacing_tolerance` of at most {enough} would do, or leave it out"))
        }
        _ if process.is_as_cut() => error.hint(best).hint("allow that, or use `process: machined`"),
        _ => error.hint(best).hint("allow that, or improve the transmission angle"),
    }
}

/// A four-bar at a change point has been warned of already.
fn out_of_class(accuracy: &Accuracy, analysis: &Analysis, four_bar: Option<FourBar>) -> Option<Diagnostic> {
    let (bar, linkage) = (four_bar?, analysis.motion.linkage());
    let (lengths, class) =
        (bar.lengths(), Some(bar.grashof()).filter(|&class| class != Grashof::ChangePoint)?);
    let tolerances = [0, 1, 2, 3].map(|link| accuracy.tolerance_of(&linkage[BodyId(link)].name));
    let corner = |signs: usize| {
        [0, 1, 2, 3]
            .map(|link| lengths[link] + tolerances[link] * if signs >> link & 1 == 0 { 1.0 } else { -1.0 })
    };
    // A linkage that only rocks through part of its reach does not depend on its class.
    let other = (0..16)
        .map(|signs| Grashof::of(corner(signs)))
        .find(|&other| other != class)
        .filter(|_| analysis.motion.is_cycle(analysis.travel) && linkage.input.body() == BodyId(1))?;
    Some(warning!("within their tolerances, the lengths can make this {} a {}", class.name(), other.name()))
}
