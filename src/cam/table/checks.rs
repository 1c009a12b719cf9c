//! What a user must be told of a table: what was made of it, and what is wrong with it.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::faults::Step;
use super::gaps::{Filling, Gap};
use super::interpolation::CREST;
use super::rows::Rows;
use super::{LiftTable, Smoothing};
use crate::base::{Check, Diagnostic, Findings, degrees, significant};
use crate::cam::follower::Tip;
use crate::cam::spec::{Spec, Wording};

/// How many faults of one kind a message names.
const NAMED: usize = 8;

impl LiftTable {
    /// Refuses a step that would decide the size of the cam.
    pub(in crate::cam) fn refusal(&self, spec: &Spec, words: Wording) -> Option<Diagnostic> {
        let is_sized = spec.base_radius.is_none() && words.follower.tip != Tip::Knife;
        let message = self.steps(false, words).filter(|_| is_sized)?;
        let error =
            Diagnostic::error(format!("{message}, which a {} cannot follow", words.follower.tip_name()));
        Some(error.at(spec.source.place).hint(self.step_remedy(words)))
    }

    pub(in crate::cam) fn check(&self, spec: &Spec, stroke: f64, words: Wording, findings: &mut Findings) {
        let error = words.figure(0, self.error);
        findings.number("table_error", "Greatest miss of a table's row", error, words.measure(0));
        self.choices(words).into_iter().for_each(|choice| findings.chose(choice));
        let checks = [
            ("table_gaps", "The table's rows, or dwells between them, cover the turn", self.gap_warning()),
            (
                "table_steps",
                "The lift has no step, at the table's seam or elsewhere",
                self.step_warning(words),
            ),
            (
                "table_ends",
                "The follower comes to rest wherever base circle is added",
                self.end_warning(words),
            ),
            ("table_outliers", "No lone row disagrees with its neighbours", self.outlier_warning(words)),
            ("ripple", "The table's spline is free of ripple", self.ripple_warning(stroke, words)),
        ];
        for (name, about, complaint) in checks {
            findings
                .check(Check::new(name, about), complaint.map(|complaint| complaint.at(spec.source.place)));
        }
    }

    /// An angle as the table has it.
    fn tabled(&self, angle: f64) -> String {
        let first = self.rows[0].angle.min(self.outliers.first().map_or(f64::INFINITY, |row| row.angle));
        let angle = if (first..=first + TAU).contains(&angle) {
            angle
        } else {
            first + (angle - first).rem_euclid(TAU)
        };
        degrees(angle * self.gearing)
    }

    fn choices(&self, words: Wording) -> Vec<String> {
        let mut choices = Vec::new();
        if let (Smoothing::Auto, Some(noise), true) = (self.smoothing, self.noise, self.is_smoothed) {
            choices.push(format!(
                "No `smoothing` is given. The table's rows scatter by {}, which would show in the acceleration, \
                 so the curve is smoothed. It misses no row that was kept by more than {}.",
                words.fine(noise.scatter),
                words.fine(self.error)
            ));
        }
        choices.extend(self.gaps(Filling::BaseCircle).map(|gaps| {
            format!("The table has no rows {gaps}. It is at its lowest lift there, so that is base circle.")
        }));
        choices
    }

    fn gaps(&self, filling: Filling) -> Option<String> {
        let name = |gap: &Gap| format!("from {} to {}", self.tabled(gap.from), self.tabled(gap.to));
        listed(self.gaps.iter().filter(|gap| gap.filling == filling).map(name))
    }

    fn gap_warning(&self) -> Option<Diagnostic> {
        let spacing = self.gaps.iter().find(|gap| gap.filling == Filling::Guess)?.spacing;
        let warning = Diagnostic::warning(format!(
            "the table has no rows {}, though those beside the gap are {} apart: the motion there is a guess",
            self.gaps(Filling::Guess)?,
            degrees(spacing * self.gearing)
        ));
        Some(warning.hint("add the missing rows; for a dwell that the follower comes to at rest, two rows with the same lift are enough"))
    }

    fn end_warning(&self, words: Wording) -> Option<Diagnostic> {
        let gap = self.gaps.iter().find(|gap| gap.is_cut_off)?;
        let start = self.rows.iter().find(|row| row.angle >= gap.to).unwrap_or(&self.rows[0]).angle;
        let warning = Diagnostic::warning(format!(
            "the follower is still moving where the lobe's rows start and end, at {} and {}; \
             their lift of {} is taken for the base circle, so any that lies below it is lost",
            self.tabled(start),
            self.tabled(gap.from),
            words.show(0, Rows(self.rows.clone()).lowest())
        ));
        Some(warning.hint("add the rows of the ramps, down to where the follower rests"))
    }

    fn steps(&self, is_spread: bool, words: Wording) -> Option<String> {
        let last = self.rows[self.rows.len() - 1].angle;
        let name = |step: &Step| {
            let seam = if step.from == last { ", where the table's end meets its start" } else { "" };
            let (size, from, to) =
                (words.fine(step.rise.abs()), self.tabled(step.from), self.tabled(step.to));
            format!("a step of {size} between {from} and {to}{seam}")
        };
        let steps = listed(self.steps.iter().filter(|step| step.is_spread == is_spread).map(name))?;
        Some(format!("the lift has {steps}"))
    }

    fn step_remedy(&self, words: Wording) -> String {
        if let [up, down] = self.steps[..]
            && (up.rise + down.rise).abs() < 0.3 * up.rise.abs()
        {
            return "the steps cancel: if there was dirt between them, delete the rows there".into();
        }
        let whole: f64 = self.steps.iter().map(|step| step.rise.abs()).sum();
        format!(
            "check the rows there; if the instrument drifted, `smoothing: {}` spreads the step round the turn",
            significant(words.figure(0, 1.1 * whole), 2)
        )
    }

    fn step_warning(&self, words: Wording) -> Option<Diagnostic> {
        if let Some(message) = self.steps(false, words) {
            return Some(Diagnostic::warning(message).hint(self.step_remedy(words)));
        }
        let message =
            format!("{}; that is taken for drift, and spread round the turn", self.steps(true, words)?);
        Some(Diagnostic::warning(message).hint("if so much matters, zero the instrument and measure again"))
    }

    fn outlier_warning(&self, words: Wording) -> Option<Diagnostic> {
        let outliers = listed(self.outliers.iter().map(|row| {
            let way = if self.residual(row) > 0.0 { "high" } else { "low" };
            format!("at {} ({} {way})", self.tabled(row.angle), words.fine(self.residual(row).abs()))
        }))?;
        let message = match self.outliers.len() {
            1 => format!("the table's row {outliers} disagrees with its neighbours, and is set aside"),
            count => format!(
                "{count} of the table's rows disagree with their neighbours, and are set aside: {outliers}"
            ),
        };
        Some(
            Diagnostic::warning(message)
                .hint("correct or delete each such row; `smoothing: none` keeps them all"),
        )
    }

    fn ripple_warning(&self, stroke: f64, words: Wording) -> Option<Diagnostic> {
        if let Some(ripple) = self.spline.ripple() {
            let warning = Diagnostic::warning(format!(
                "the table's spline ripples: the acceleration zigzags by as much as {:.0} % of its peak near {}",
                100.0 * ripple.share,
                self.tabled(ripple.angle)
            ));
            return Some(warning.hint(match self.smoothing {
                Smoothing::Auto => {
                    "check the rows there, or give `smoothing`: how far the curve may miss a row"
                }
                _ if self.noise.is_some() => {
                    "leave `smoothing` out, and it is taken from the rows' own scatter"
                }
                _ => "check the rows there, or let `smoothing` miss the rows by more",
            }));
        }
        let tabled = Rows(self.rows.clone()).stroke();
        (stroke > (1.0 + CREST) * tabled + 2.0 * self.error).then(|| {
            let [stroke, tabled] = [stroke, tabled].map(|lift| words.show(0, lift));
            Diagnostic::warning(format!(
                "the spline overshoots the table: the stroke is {stroke}, where the rows span {tabled}"
            ))
            .hint("add rows at the highest and the lowest lift, and in any wide gap")
        })
    }
}

fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    let mut names = names.collect_vec();
    if names.len() > NAMED {
        let more = names.split_off(NAMED - 1).len();
        names.push(format!("{more} more"));
    }
    let last = names.pop()?;
    Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
}
