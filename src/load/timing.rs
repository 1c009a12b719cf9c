//! When a force acts, and how strongly.

use itertools::Itertools;

use crate::linkage::SAME_INPUT;
use crate::machine::Travel;

/// A factor that depends on the input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Timing {
    /// The least and the greatest input at which it acts.
    pub during: Option<[f64; 2]>,
    /// Inputs that never fall, each with its factor. Outside them it does not act. With no rows the factor is 1.
    pub table: Vec<(f64, f64)>,
    /// After this it repeats.
    pub period: Option<f64>,
}

impl Timing {
    pub fn factor(&self, input: f64) -> f64 {
        if self.during.is_some_and(|ends| self.within(input, ends).is_none()) {
            return 0.0;
        }
        let [(first, _), .., (last, _)] = self.table[..] else { return 1.0 };
        let Some(input) = self.within(input, [first, last]) else { return 0.0 };
        let next = self.table.partition_point(|row| row.0 <= input).clamp(1, self.table.len() - 1);
        let [(from, before), (to, after)] = [self.table[next - 1], self.table[next]];
        if to > from { before + (after - before) * (input - from) / (to - from) } else { after }
    }

    /// The input, or one that is whole periods from it, if that lies between two ends.
    fn within(&self, input: f64, [least, greatest]: [f64; 2]) -> Option<f64> {
        let offset = input - least + SAME_INPUT;
        let offset = self.period.map_or(offset, |period| offset.rem_euclid(period)) - SAME_INPUT;
        (-SAME_INPUT..=greatest - least + SAME_INPUT)
            .contains(&offset)
            .then(|| (least + offset).clamp(least, greatest))
    }

    /// The inputs in a travel at which the factor jumps or turns. Of a long table, only the strongest peaks.
    pub(super) fn corners(&self, travel: Travel) -> Vec<f64> {
        const MOST_ROWS: usize = 400;
        let rows = match self.table.len() {
            ..=MOST_ROWS => self.table.clone(),
            count => {
                let turns = self
                    .table
                    .array_windows()
                    .filter(|[a, b, c]| (b.1 - a.1) * (c.1 - b.1) <= 0.0 && (a.1, b.1) != (b.1, c.1));
                let turns = turns.map(|&[_, row, _]| row).sorted_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
                turns.take(MOST_ROWS).chain([self.table[0], self.table[count - 1]]).collect()
            }
        };
        let [least, greatest] = travel.ends();
        let repeats = |input: f64| {
            let first = self.period.map_or(input, |period| least + (input - least).rem_euclid(period));
            let all = std::iter::successors(Some(first), |input| Some(input + self.period?));
            all.take_while(|input| (least..=greatest).contains(input))
        };
        rows.iter().map(|row| row.0).chain(self.during.into_iter().flatten()).flat_map(repeats).collect()
    }

    /// Whether it acts anywhere in a travel.
    pub fn acts_in(&self, travel: Travel) -> bool {
        let inputs =
            self.corners(travel).into_iter().chain([travel.from, travel.to]).sorted_by(f64::total_cmp);
        inputs.tuple_windows().any(|(from, to)| self.factor(from.midpoint(to)) != 0.0)
    }
}
