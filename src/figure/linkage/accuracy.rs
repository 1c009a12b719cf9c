//! The report's section on what tolerances and clearances do to the output.

use itertools::Itertools;

use super::figures::LinkageFigures;
use crate::base::{Cell, Measure, Table, significant};
use crate::figure::content::{Block, Section};
use crate::part::{Accuracy, Cause};

const MOST_CAUSES: usize = 10;

impl LinkageFigures<'_> {
    /// `None` where the error is unbounded.
    pub(super) fn accuracy_section(&self, accuracy: &Accuracy) -> Option<Section> {
        let (units, input) = (self.settings.units, self.settings.input);
        let measure = if accuracy.sensitivity.is_angle { Measure::Angle } else { Measure::Length };
        let [worst, likely, backlash] = [accuracy.worst, accuracy.statistical, accuracy.backlash]
            .map(|peak| units.show(peak.value, measure));
        let (name, at) = (self.output.name(self.motion.linkage()), input.show_in_cycle(accuracy.worst.at));
        let mut samples = accuracy.samples.clone();
        if self.is_cycle() {
            samples.pop();
            samples.iter_mut().for_each(|sample| sample.0 = sample.0.rem_euclid(self.charted().to));
        }
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        let curves = ["worst case", "statistical", "backlash"].into_iter().enumerate();
        let chart = curves.fold(self.chart("error", units.of(measure)), |chart, (which, name)| {
            chart.series(name, samples.iter().map(|(at, errors)| (input.written(*at), errors[which])))
        });
        let blocks = vec![
            paragraph!(
                "With each hole at the worst limit of its place, {name} is out by {worst}, at {at}. If the \
                 holes stray independently, {likely} is the likely most. The greatest clearances give a \
                 backlash of {backlash}, from one side to the other. Each sensitivity S is the force at that \
                 hole under a unit load on the output."
            ),
            formula!("worst case = Σ |S|·t     statistical = √Σ (S·t)²     backlash = Σ |S|·c"),
            Block::Table(
                "The tolerances that matter most".into(),
                self.causes(&accuracy.spacings, ["the place of", "tolerance t"], measure),
            ),
            Block::Table(
                "The clearances that matter most".into(),
                self.causes(&accuracy.clearances, ["the clearance at", "clearance c"], measure),
            ),
            Block::Chart(format!("The error and the backlash of {name}"), chart),
        ];
        accuracy.worst.value.is_finite().then(|| Section::new("Accuracy", blocks))
    }

    fn causes(&self, causes: &[Cause], [what, amount]: [&str; 2], measure: Measure) -> Table {
        let (length, unit) = (self.settings.units.symbol(), self.settings.units.of(measure));
        let mut table = Table::new([
            what.into(),
            format!("{amount} ({length})"),
            format!("S ({unit}/{length})"),
            format!("effect ({unit})"),
            "share (%)".into(),
        ]);
        let total: f64 = causes.iter().map(|cause| cause.sensitivity * cause.amount).sum();
        let figure =
            |value: f64| Cell::Number(value, significant(value, 3).split('.').skip(1).map(str::len).sum());
        for cause in
            causes.iter().take(MOST_CAUSES).filter(|cause| cause.sensitivity * cause.amount > 1e-3 * total)
        {
            let other = if cause.is_mesh { "the teeth" } else { "the slot" };
            let hole = cause.joint.as_ref().map_or(other.into(), |joint| format!("hole {joint}"));
            let (subject, effect) = (format!("{hole} in {}", cause.part), cause.sensitivity * cause.amount);
            let figures = [cause.amount, cause.sensitivity, effect].map(figure).into_iter();
            table.row(
                [subject.into()]
                    .into_iter()
                    .chain(figures)
                    .chain([Cell::Number(100.0 * effect / total, 0)])
                    .collect_vec(),
            );
        }
        table
    }
}
