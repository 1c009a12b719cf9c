//! Minimises the greatest of some errors under limits, by linear programmes within a trust region.
//!
//! A minimax optimum is a corner at which several errors are equal. A simplex search stalls in the creases
//! that lead to it, whereas linear programmes land on it in a few steps.

use std::array;

use crate::numeric::{dot, dual_simplex, unit_vector};

const MOST_UNKNOWNS: usize = 5;
/// The unknowns, then the greatest error and the greatest excess in each group of limits.
const WIDTH: usize = MOST_UNKNOWNS + 3;
/// What a unit of the error, and of the excess in each group, costs. The first group gives way last.
const WEIGHTS: [f64; 3] = [1.0, 40.0, 4.0];

/// How well one choice of the unknowns does.
pub(super) struct Trial {
    pub errors: Vec<f64>,
    /// Two groups of limits, each met where it is not positive.
    pub excesses: [Vec<f64>; 2],
}

impl Trial {
    /// Every value that a slack has to cover, with that slack's index.
    fn values(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let groups = [&self.errors, &self.excesses[0], &self.excesses[1]].into_iter().enumerate();
        groups.flat_map(|(slack, values)| values.iter().map(move |&value| (slack, value)))
    }

    /// The greatest error, plus a price for missed limits.
    pub fn cost(&self) -> f64 {
        let mut worst = [0.0_f64; 3];
        for (slack, value) in self.values() {
            let size = if slack == 0 { value.abs() } else { value };
            worst[slack] = worst[slack].max(if size.is_nan() { f64::INFINITY } else { size });
        }
        dot(&worst, &WEIGHTS)
    }
}

/// Descends from `at`, whose unknowns should each change by about 1 over the field of the search.
pub(super) fn descend(
    trial: impl Fn(&[f64]) -> Option<Trial>,
    mut at: Vec<f64>,
    mut radius: f64,
    steps: usize,
) -> Vec<f64> {
    const SETTLED: f64 = 1e-6;
    let Some(mut here) = trial(&at) else { return at };
    for _ in 0..steps {
        let (cost, Some(slopes)) = (here.cost(), slopes(&trial, &at, &here)) else { break };
        let attempt = |from: &Trial, taken: &[f64; WIDTH]| {
            let (step, promised) = best_step(from, &slopes, taken, radius);
            let to: Vec<f64> = at.iter().zip(step).map(|(at, step)| at + step).collect();
            (step, promised, trial(&to).map(|there| (there.cost(), there, to)))
        };
        let (step, promised, mut outcome) = attempt(&here, &[0.0; WIDTH]);
        let hoped = cost - promised;
        if hoped.is_nan() || hoped <= SETTLED * cost + f64::EPSILON {
            break;
        }
        // A second programme, from where the first step landed, bends the step round a curved valley.
        if let Some((first, there, _)) =
            outcome.as_ref().filter(|(reached, ..)| cost - reached < 0.75 * hoped)
        {
            outcome = attempt(there, &step).2.filter(|(second, ..)| second < first).or(outcome);
        }
        let gained = outcome.as_ref().map_or(0.0, |(reached, ..)| cost - reached);
        let length = step.iter().fold(0.0_f64, |most, each| most.max(each.abs()));
        if gained < 0.25 * hoped {
            radius = length / 3.0;
        } else if gained > 0.6 * hoped {
            radius = radius.max(2.0 * length).min(1.0);
        }
        if let Some((_, there, to)) = outcome.filter(|_| gained > 0.0) {
            (here, at) = (there, to);
        }
    }
    at
}

/// The gradient of each value, by forward differences.
fn slopes(trial: &impl Fn(&[f64]) -> Option<Trial>, at: &[f64], here: &Trial) -> Option<Vec<[f64; WIDTH]>> {
    const NUDGE: f64 = 1e-8;
    let mut slopes = vec![[0.0; WIDTH]; here.values().count()];
    for unknown in 0..at.len() {
        let mut nudged = at.to_vec();
        nudged[unknown] += NUDGE;
        for (slope, ((_, after), (_, before))) in
            slopes.iter_mut().zip(trial(&nudged)?.values().zip(here.values()))
        {
            slope[unknown] = (after - before) / NUDGE;
        }
    }
    Some(slopes)
}

/// The step of least cost in the linear model, and that cost. `from` was found after the step `taken`.
fn best_step(
    from: &Trial,
    slopes: &[[f64; WIDTH]],
    taken: &[f64; WIDTH],
    radius: f64,
) -> ([f64; WIDTH], f64) {
    let used = |unknown: usize| slopes.iter().any(|slope| slope[unknown] != 0.0);
    let mut rows = Vec::with_capacity(2 * slopes.len() + MOST_UNKNOWNS);
    for ((slack, value), slope) in from.values().zip(slopes) {
        for sign in if slack == 0 { &[1.0, -1.0][..] } else { &[1.0] } {
            let mut row = slope.map(|each| sign * each);
            row[MOST_UNKNOWNS + slack] = -1.0;
            rows.push((row, sign * (dot(slope, taken) - value)));
        }
    }
    rows.extend((0..MOST_UNKNOWNS).map(|unknown| (unit_vector(unknown), radius)));
    let lower = array::from_fn(|index| if index < MOST_UNKNOWNS && used(index) { -radius } else { 0.0 });
    // Tiny, unequal prices on the unknowns break ties, so that the simplex method does not cycle.
    let prices = array::from_fn(|index| {
        index.checked_sub(MOST_UNKNOWNS).map_or(1e-12 * (index + 3) as f64, |slack| WEIGHTS[slack])
    });
    let mut solution = dual_simplex(&prices, lower, &rows);
    let cost =
        (0..3).map(|slack| WEIGHTS[slack] * std::mem::take(&mut solution[MOST_UNKNOWNS + slack])).sum();
    (solution, cost)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::spaced;

    fn cubic_by_a_parabola(limits: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
        let trial = |c: &[f64]| {
            let errors = spaced(-1.0, 1.0, 40).map(|x| x.powi(3) - c[0] - c[1] * x - c[2] * x * x).collect();
            Some(Trial { errors, excesses: [limits(c), Vec::new()] })
        };
        descend(trial, vec![0.4, -0.3, 0.9], 0.2, 40)
    }

    #[test]
    fn finds_the_chebyshev_polynomial() {
        let found = cubic_by_a_parabola(|_| Vec::new());
        assert!(found.iter().zip([0.0, 0.75, 0.0]).all(|(a, b)| (a - b).abs() < 1e-7), "{found:?}");
    }

    #[test]
    fn stops_on_a_curved_limit() {
        let found = cubic_by_a_parabola(|c| vec![c[1] * c[1] - 0.25]);
        assert!((found[1] - 0.5).abs() < 1e-7, "{found:?}");
    }
}
