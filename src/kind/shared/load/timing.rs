//! Reads `during` and `table`.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::resolve::Resolver;
use crate::base::{Direction, ON_THE_LIMIT};
use crate::input::{Field, Fields};
use crate::load::Timing;

impl Resolver<'_> {
    pub(super) fn timing(&mut self, entry: &Fields) -> Option<Timing> {
        let period = self.settings.input.pick(Some(TAU), None);
        let during = entry.get("during").map_or(Some(None), |field| self.during(field, period).map(Some));
        let table = entry.get("table").map_or(Some(Vec::new()), |field| self.table(field, period));
        let timing = Timing { during: during?, table: table?, period };
        if let Some(((_, run), field)) = self.driven.zip(entry.get("during").or(entry.get("table")))
            && !timing.acts_in(run)
        {
            let [from, to] = run.ends().map(|input| self.settings.input.show(input));
            let warning = warning!("this load never acts: the input goes only from {from} to {to}");
            self.said.push(warning.at(field.place).hint("give inputs within that range"));
        }
        Some(timing)
    }

    fn during(&mut self, field: &Field, period: Option<f64>) -> Option<[f64; 2]> {
        let (from, to) = field.pair();
        let [from, to] = [from, to].map(|written| self.settings.input.read(written));
        if from == to {
            let error = error!("`during` starts and ends at the same input").hint("give two different ones");
            return self.refuse(field.place, error);
        }
        // `[330, 30]` passes through 0°, if that is the way in which the input goes round.
        let goes_round = self.driven.is_some_and(|(motion, run)| motion.is_cycle(run));
        match period.filter(|period| {
            goes_round && self.settings.direction == Direction::Counterclockwise && from - to < *period
        }) {
            Some(period) if from > to => Some([from, to + period]),
            _ => Some([from.min(to), from.max(to)]),
        }
    }

    fn table(&mut self, field: &Field, period: Option<f64>) -> Option<Vec<(f64, f64)>> {
        let (rows, measure) = (field.items(), self.settings.input);
        let mut table =
            rows.iter().map(Field::pair).map(|(input, factor)| (measure.read(input), factor)).collect_vec();
        let span = table[table.len() - 1].0 - table[0].0;
        let is_out_of_order =
            |(before, after): (&(f64, f64), &(f64, f64))| (after.0 - before.0) * span < 0.0 || span == 0.0;
        if let Some(row) = table.iter().tuple_windows().position(is_out_of_order) {
            let error =
                rows[row + 1].error("the inputs of a `table` must all rise, or all fall, from row to row");
            return self.refuse(
                rows[row + 1].place,
                error.hint("put the rows in order; write 370 for 10° in the next turn"),
            );
        }
        if span < 0.0 {
            table.reverse();
        }
        let Some(gap) = period.map(|period| period - span.abs()) else { return Some(table) };
        if gap < -ON_THE_LIMIT {
            return self.refuse(
                field.place,
                error!("a `table` covers more than a turn").hint("keep the rows of one turn"),
            );
        }
        // Rows that go all the way round lead back to the first.
        let widest =
            table.iter().tuple_windows().map(|(before, after)| after.0 - before.0).fold(0.0, f64::max);
        if table.len() > 2 && (ON_THE_LIMIT..=widest + ON_THE_LIMIT).contains(&gap) {
            table.push((table[0].0 + span.abs() + gap, table[0].1));
        }
        Some(table)
    }
}
