//! What a user must be told of a table: what was made of it, and what is wrong with it.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::wording::Wording;
use crate::base::{Check, Diagnostic, Findings, degrees, significant};
use crate::cam::Spec;
use crate::law::{CREST, Filling, Gap, LiftTable, Program, Rows, Smoothing, Step};

/// How many faults of one kind a message names.
const NAMED: usize = 8;

pub(super) struct TableChecks<'a> {
    pub table: &'a LiftTable,
    pub words: Wording<'a>,
}

/// Refuses a step that would decide the size of the cam.
pub(super) fn step_refusal(program: &Program, words: Wording) -> Diagnostic {
    let checks = program.table().map(|table| TableChecks { table, words });
    let (steps, remedy) =
        checks.and_then(|checks| Some((checks.steps(false)?, checks.step_remedy()))).unwrap_or_default();
    error!("{steps}, which a {} cannot follow", words.tip()).hint(remedy)
}

impl TableChecks<'_> {
    pub fn check(&self, spec: &Spec, stroke: f64, findings: &mut Findings) {
        let error = self.words.figure(0, self.table.error);
        findings.number("table_error", "Greatest miss of a table's row", error, self.words.measure(0));
        self.choices().into_iter().for_each(|choice| findings.chose(choice));
        let checks = [
            ("table_gaps", "The table's rows, or dwells between them, cover the turn", self.gap_warning()),
            ("table_steps", "The lift has no step, at the table's seam or elsewhere", self.step_warning()),
            ("table_ends", "The follower comes to rest wherever base circle is added", self.end_warning()),
            ("table_outliers", "No lone row disagrees with its neighbours", self.outlier_warning()),
            ("ripple", "The table's spline is free of ripple", self.ripple_warning(stroke)),
        ];
        for (name, about, complaint) in checks {
            findings
                .check(Check::new(name, about), complaint.map(|complaint| complaint.at(spec.program.place)));
        }
    }

    /// An angle as the table has it.
    fn tabled(&self, angle: f64) -> String {
        let first =
            self.table.rows[0].angle.min(self.table.outliers.first().map_or(f64::INFINITY, |row| row.angle));
        let is_within = (first..=first + TAU).contains(&angle);
        let angle = if is_within { angle } else { first + (angle - first).rem_euclid(TAU) };
        degrees(angle * self.table.gearing)
    }

    fn choices(&self) -> Vec<String> {
        let mut choices = Vec::new();
        if let (Smoothing::Auto, Some(noise), true) =
            (self.table.smoothing, self.table.noise, self.table.is_smoothed)
        {
            choices.push(format!(
                "No `smoothing` is given. The table's rows scatter by {}, which would show in the acceleration, \
                 so the curve is smoothed. It misses no row that was kept by more than {}.",
                self.words.fine(noise.scatter),
                self.words.fine(self.table.error)
            ));
        }
        choices.extend(self.gaps(Filling::BaseCircle).map(|gaps| {
            format!("The table has no rows {gaps}. It is at its lowest lift there, so that is base circle.")
        }));
        choices
    }

    fn gaps(&self, filling: Filling) -> Option<String> {
        let name = |gap: &Gap| format!("from {} to {}", self.tabled(gap.from), self.tabled(gap.to));
        listed(self.table.gaps.iter().filter(|gap| gap.filling == filling).map(name))
    }

    fn gap_warning(&self) -> Option<Diagnostic> {
        let spacing = self.table.gaps.iter().find(|gap| gap.filling == Filling::Guess)?.spacing;
        let warning = warning!(
            "the table has no rows {}, though those beside the gap are {} apart: the motion there is a guess",
            self.gaps(Filling::Guess)?,
            degrees(spacing * self.table.gearing)
        );
        Some(warning.hint("add the missing rows; for a dwell that the follower comes to at rest, two rows with the same lift are enough"))
    }

    fn end_warning(&self) -> Option<Diagnostic> {
        let gap = self.table.gaps.iter().find(|gap| gap.is_cut_off)?;
        let start =
            self.table.rows.iter().find(|row| row.angle >= gap.to).unwrap_or(&self.table.rows[0]).angle;
        let warning = warning!(
            "the follower is still moving where the lobe's rows start and end, at {} and {}; \
             their lift of {} is taken for the base circle, so any that lies below it is lost",
            self.tabled(start),
            self.tabled(gap.from),
            self.words.show(0, Rows(self.table.rows.clone()).lowest())
        );
        Some(warning.hint("add the rows of the ramps, down to where the follower rests"))
    }

    fn steps(&self, is_spread: bool) -> Option<String> {
        let last = self.table.rows[self.table.rows.len() - 1].angle;
        let name = |step: &Step| {
            let seam = if step.from == last { ", where the table's end meets its start" } else { "" };
            let (size, from, to) =
                (self.words.fine(step.rise.abs()), self.tabled(step.from), self.tabled(step.to));
            format!("a step of {size} between {from} and {to}{seam}")
        };
        let steps = listed(self.table.steps.iter().filter(|step| step.is_spread == is_spread).map(name))?;
        Some(format!("the lift has {steps}"))
    }

    fn step_remedy(&self) -> String {
        if let [up, down] = self.table.steps[..]
            && (up.rise + down.rise).abs() < 0.3 * up.rise.abs()
        {
            return "the steps cancel: if there was dirt between them, delete the rows there".into();
        }
        let whole: f64 = self.table.steps.iter().map(|step| step.rise.abs()).sum();
        format!(
            "check the rows there; if the instrument drifted, `smoothing: {}` spreads the step round the turn",
            significant(self.words.figure(0, 1.1 * whole), 2)
        )
    }

    fn step_warning(&self) -> Option<Diagnostic> {
        if let Some(message) = self.steps(false) {
            return Some(Diagnostic::warning(message).hint(self.step_remedy()));
        }
        let warning = warning!("{}; that is taken for drift, and spread round the turn", self.steps(true)?);
        Some(warning.hint("if so much matters, zero the instrument and measure again"))
    }

    fn outlier_warning(&self) -> Option<Diagnostic> {
        let outliers = listed(self.table.outliers.iter().map(|row| {
            let residual = self.table.residual(row);
            let way = if residual > 0.0 { "high" } else { "low" };
            format!("at {} ({} {way})", self.tabled(row.angle), self.words.fine(residual.abs()))
        }))?;
        let message = match self.table.outliers.len() {
            1 => format!("the table's row {outliers} disagrees with its neighbours, and is set aside"),
            count => format!(
                "{count} of the table's rows disagree with their neighbours, and are set aside: {outliers}"
            ),
        };
        let remedy = "correct or delete each such row; `smoothing: none` keeps them all";
        Some(Diagnostic::warning(message).hint(remedy))
    }

    fn ripple_warning(&self, stroke: f64) -> Option<Diagnostic> {
        if let Some(ripple) = self.table.spline.ripple() {
            let warning = warning!(
                "the table's spline ripples: the acceleration zigzags by as much as {:.0} % of its peak near {}",
                100.0 * ripple.share,
                self.tabled(ripple.angle)
            );
            return Some(warning.hint(match self.table.smoothing {
                Smoothing::Auto => {
                    "check the rows there, or give `smoothing`: how far the curve may miss a row"
                }
                _ if self.table.noise.is_some() => {
                    "leave `smoothing` out, and it is taken from the rows' own scatter"
                }
                _ => "check the rows there, or let `smoothing` miss the rows by more",
            }));
        }
        let tabled = Rows(self.table.rows.clone()).stroke();
        (stroke > (1.0 + CREST) * tabled + 2.0 * self.table.error).then(|| {
            let [stroke, tabled] = [stroke, tabled].map(|lift| self.words.show(0, lift));
            warning!("the spline overshoots the table: the stroke is {stroke}, where the rows span {tabled}")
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
