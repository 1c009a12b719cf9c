//! Finds steps of x that miss no ripple or spike of a formula, however narrow.

use itertools::Itertools;

use super::Formula;
use super::interval::{Interval, Watch};
use crate::base::Diagnostic;
use crate::numeric::spaced;

const EVEN_STEPS: usize = 240;
const MOST_STEPS: usize = 20_000;
/// A step is halved so often at most, which takes it near to rounding error.
const HALVINGS: usize = 40;
/// Within one step a term may cross this share of its whole range.
const SHARE: f64 = 0.25;

impl Formula {
    /// Ascending shares of the way from one x to another, with 0 and 1: even, but closer where any term moves fast.
    pub fn steps(&self, from: f64, to: f64) -> Result<Vec<f64>, Diagnostic> {
        let x = |share: f64| from * (1.0 - share) + to * share;
        let mut steps: Vec<f64> = spaced(0.0, 1.0, EVEN_STEPS).collect();
        let mut open: Vec<(f64, f64)> = steps.iter().copied().tuple_windows().collect();
        let mut ranges: Vec<Interval> = Vec::new();
        for _ in 0..HALVINGS {
            let watches = open.iter().map(|&(a, b)| Watch::over(&self.root, Interval::of([x(a), x(b)])));
            // Bounds mean nothing where a pole cannot be ruled out.
            let bounds = watches.map(|watch| watch.pole.is_none().then_some(watch.terms)).collect_vec();
            for terms in bounds.iter().flatten() {
                ranges.extend(&terms[ranges.len()..]);
                for (range, term) in ranges.iter_mut().zip(terms) {
                    *range = Interval(range.0.min(term.0), range.1.max(term.1));
                }
            }
            let is_slow =
                |(term, range): (&Interval, &Interval)| term.1 - term.0 <= SHARE * (range.1 - range.0);
            for ((a, b), terms) in std::mem::take(&mut open).into_iter().zip(bounds) {
                if !terms.is_some_and(|terms| terms.iter().zip(&ranges).all(is_slow)) {
                    let middle = a.midpoint(b);
                    steps.push(middle);
                    open.extend([(a, middle), (middle, b)]);
                }
            }
            if steps.len() > MOST_STEPS {
                let error = error!("the formula varies too fast: {MOST_STEPS} steps of x do not follow it");
                return Err(error
                    .at(self.source.place)
                    .hint("narrow the range of `x`, or leave out the ripple, which no four-bar can follow"));
            }
        }
        steps.sort_by(f64::total_cmp);
        Ok(steps)
    }
}
