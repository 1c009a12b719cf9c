//! The smoothest spline that leaves nothing of the rows but their noise.
//!
//! It is a periodic quintic B-spline, fitted by least squares with a penalty on its jerk (Eilers and Marx, 1996). It
//! starts stiff, and is slackened only where the rows show that it is wrong (Davies and Meise, 2008).

use std::f64::consts::TAU;

use itertools::Itertools;

use super::dwells::{self, Dwell};
use super::noise::Noise;
use super::rows::Rows;
use super::spline::{Knot, Spline};
use crate::base::{INSIDE_LIMIT, ON_THE_LIMIT};
use crate::numeric::solve_sparse;

/// How many coefficients bear on each point of the curve.
const ORDER: usize = 6;

/// The number of knots over which the curve averages the rows: at first, and at the least.
const STIFFEST: f64 = 12.0;
const SLACKEST: f64 = 0.2;

/// What the curve may leave of the rows.
#[derive(Clone, Copy)]
pub(super) enum Allowance {
    Noise(Noise),
    Miss(f64),
}

/// `None` where no such spline comes within a stated miss.
pub(super) fn smoothed(rows: &Rows, allowance: Allowance) -> Option<Spline> {
    const ROUGHER: f64 = 1.2;
    let reach = match allowance {
        Allowance::Noise(noise) => noise.reach(),
        Allowance::Miss(miss) => miss,
    };
    let is_steady = |dwell: &Dwell| match allowance {
        Allowance::Noise(noise) => dwell.wander <= noise.shared,
        Allowance::Miss(miss) => dwell.miss <= miss / 2.0,
    };
    // Part of a base circle that runs out may pass for a dwell. Held level, it would end in a kink.
    let dwells = dwells::find(rows, reach * (1.0 - ON_THE_LIMIT));
    let steady = dwells.iter().copied().filter(is_steady).collect_vec();
    let safe = with_dwells(rows, allowance, &steady);
    if matches!(allowance, Allowance::Noise(_)) || steady.len() == dwells.len() {
        return safe;
    }
    // A stated miss may be meant to take the run-out away.
    let is_smooth =
        |level: &Spline| safe.as_ref().is_none_or(|safe| level.roughness() <= ROUGHER * safe.roughness());
    with_dwells(rows, allowance, &dwells).filter(is_smooth).or(safe)
}

fn with_dwells(rows: &Rows, allowance: Allowance, dwells: &[Dwell]) -> Option<Spline> {
    let too_far = match allowance {
        Allowance::Noise(noise) => (3.0 * noise.reach()).max(1e-4 * rows.stroke()),
        Allowance::Miss(miss) => miss,
    };
    let fitted = |knots: usize| Smoother::new(rows, knots, dwells).fit(allowance);
    let is_near =
        |spline: &Spline| rows.0.iter().all(|row| (spline.lift(row.angle) - row.lift).abs() <= too_far);
    let coarse = fitted(360);
    if coarse.as_ref().is_some_and(is_near) {
        return coarse;
    }
    match allowance {
        Allowance::Noise(_) if rows.spacing().to_degrees() < 0.9 => fitted(1440),
        Allowance::Noise(_) => coarse,
        Allowance::Miss(_) => fitted(1440).filter(is_near),
    }
}

struct Smoother<'a> {
    rows: &'a Rows,
    dwells: &'a [Dwell],
    /// For each row, the first coefficient that bears on it, and the weights of all that do.
    weights: Vec<(usize, [f64; ORDER])>,
    /// The normal equations: each coefficient's terms with itself and those after it, and its right-hand side.
    equations: Vec<([f64; ORDER], f64)>,
    /// At each knot, the number of knots over which the rows are averaged.
    stiffness: Vec<f64>,
    /// The level of each coefficient that belongs to a dwell.
    pinned: Vec<Option<f64>>,
}

impl<'a> Smoother<'a> {
    fn new(rows: &'a Rows, knots: usize, dwells: &'a [Dwell]) -> Self {
        let mut smoother = Self {
            rows,
            dwells,
            weights: Vec::new(),
            equations: vec![([0.0; ORDER], 0.0); knots],
            stiffness: vec![STIFFEST; knots],
            pinned: vec![None; knots],
        };
        for row in &rows.0 {
            let place = smoother.place(row.angle);
            let (first, weights) = (smoother.wrap(place.floor() as isize - 2), basis(place - place.floor()));
            add_term(&mut smoother.equations, first, &weights, 1.0, row.lift);
            smoother.weights.push((first, weights));
        }
        for dwell in dwells {
            let [from, to] = dwell.edges.map(|edge| smoother.place(edge.sure).round() as isize);
            for index in from - 2..=to + 2 {
                let index = smoother.wrap(index);
                smoother.pinned[index] = Some(dwell.level);
            }
        }
        smoother
    }

    /// In knots from cam angle 0.
    fn place(&self, angle: f64) -> f64 {
        angle / TAU * self.pinned.len() as f64
    }

    fn wrap(&self, index: isize) -> usize {
        index.rem_euclid(self.pinned.len() as isize) as usize
    }

    fn fit(mut self, allowance: Allowance) -> Option<Spline> {
        const MOST_ROUNDS: usize = 120;
        let mut coefficients = self.solve()?;
        for _ in 0..MOST_ROUNDS {
            let is_wrong = self.wrong_knots(&coefficients, allowance);
            if !self.slacken(&is_wrong) && !self.lengthen_dwells(&coefficients) {
                break;
            }
            coefficients = self.solve()?;
        }
        let knots = (0..self.pinned.len()).map(|index| self.knot(&coefficients, index)).collect_vec();
        knots.iter().any(|knot| !knot.dwells).then(|| Spline::new(knots))
    }

    fn solve(&self) -> Option<Vec<f64>> {
        const THIRD_DIFFERENCE: [f64; 4] = [-1.0, 3.0, -3.0, 1.0];
        // So heavy that the other terms of a pinned coefficient's equation vanish beside it.
        const PIN: f64 = 1e40;
        let (count, mut equations) = (self.pinned.len(), self.equations.clone());
        let rows_per_knot = self.rows.0.len() as f64 / count as f64;
        for (index, (stiffness, pinned)) in self.stiffness.iter().zip(&self.pinned).enumerate() {
            let penalty = rows_per_knot * stiffness.powi(6);
            add_term(&mut equations, (index + count - 1) % count, &THIRD_DIFFERENCE, penalty, 0.0);
            pinned.iter().for_each(|level| add_term(&mut equations, index, &[1.0], PIN, *level));
        }
        let terms = (0..count).cartesian_product(0..ORDER).flat_map(|(index, offset)| {
            let (other, term) = ((index + offset) % count, equations[index].0[offset]);
            [(index, other, term), (other, index, term)].into_iter().take(if offset == 0 { 1 } else { 2 })
        });
        let solution = solve_sparse(terms, equations.iter().map(|(_, side)| *side).collect())?;
        Some(solution.iter().zip(&self.pinned).map(|(free, pinned)| pinned.unwrap_or(*free)).collect())
    }

    /// Whether the follower stands still where these coefficients are the ones that count.
    fn stands_still(&self, first: usize) -> bool {
        let mut pins = (first..first + ORDER).map(|index| self.pinned[index % self.pinned.len()]);
        self.pinned[first].is_some() && pins.all_equal()
    }

    /// The knots near which the curve misses a row, or passes to one side of a run of rows, by more than it may.
    fn wrong_knots(&self, coefficients: &[f64], allowance: Allowance) -> Vec<bool> {
        let (rows, count) = (&self.rows.0, coefficients.len());
        let miss = |(row, (first, weights)): (&super::Row, &(usize, [f64; ORDER]))| {
            let terms = (*first..).zip(weights).map(|(index, weight)| weight * coefficients[index % count]);
            if self.stands_still(*first) { 0.0 } else { row.lift - terms.sum::<f64>() }
        };
        let misses = rows.iter().zip(&self.weights).map(miss).collect_vec();
        let is_missed = match allowance {
            Allowance::Miss(most) => {
                misses.iter().map(|miss| miss.abs() > most * (1.0 - INSIDE_LIMIT)).collect()
            }
            Allowance::Noise(noise) => beyond_noise(self.rows, &misses, noise.shared),
        };
        let mut is_wrong = vec![false; count];
        for ((first, _), _) in self.weights.iter().zip(is_missed).filter(|(_, is_missed)| *is_missed) {
            (first + 2..=first + 3).for_each(|index| is_wrong[index % count] = true);
        }
        is_wrong
    }

    /// Gives whether there was any stiffness left to give up.
    fn slacken(&mut self, is_wrong: &[bool]) -> bool {
        const EACH_ROUND: f64 = 0.15;
        let count = is_wrong.len();
        if !is_wrong
            .iter()
            .zip(&self.stiffness)
            .any(|(is_wrong, stiffness)| *is_wrong && *stiffness > SLACKEST)
        {
            return false;
        }
        let mut distances = vec![f64::INFINITY; count];
        let mut run = f64::INFINITY;
        for index in (0..2 * count).chain((0..2 * count).rev()).map(|index| index % count) {
            run = if is_wrong[index] { 0.0 } else { distances[index].min(run + 1.0) };
            distances[index] = run;
        }
        // A sudden change of stiffness would show in the acceleration.
        for (stiffness, distance) in self.stiffness.iter_mut().zip(distances) {
            let nearness = (-(distance / (2.0 * (*stiffness + 1.0))).powi(2)).exp();
            *stiffness = (*stiffness * (1.0 - EACH_ROUND * nearness)).max(SLACKEST);
        }
        true
    }

    /// Pins one more coefficient wherever the curve backs off before it leaves a dwell. Gives whether it did.
    fn lengthen_dwells(&mut self, coefficients: &[f64]) -> bool {
        let mut lengthened = false;
        for dwell in self.dwells {
            for (edge, way) in dwell.edges.iter().zip([-1, 1]) {
                let [sure, latest] = [edge.sure, edge.latest].map(|angle| self.place(angle).round() as isize);
                let in_doubt = (0..=(latest - sure).abs() + 2).map(|step| self.wrap(sure + way * step));
                let free = in_doubt.filter(|&index| self.pinned[index].is_none()).collect_vec();
                if free.iter().any(|&index| edge.side * (coefficients[index] - dwell.level) < 0.0) {
                    self.pinned[free[0]] = Some(dwell.level);
                    lengthened = true;
                }
            }
        }
        lengthened
    }

    fn knot(&self, coefficients: &[f64], index: usize) -> Knot {
        let step = TAU / coefficients.len() as f64;
        let here = coefficients[index];
        // Counted from the middle one, so that level coefficients give their level exactly.
        let [a, b, d, e] = [-2, -1, 1, 2].map(|by| coefficients[self.wrap(index as isize + by)] - here);
        Knot {
            angle: step * index as f64,
            lift: here + (a + e + 26.0 * (b + d)) / 120.0,
            velocity: (e - a + 10.0 * (d - b)) / (24.0 * step),
            acceleration: (a + e + 2.0 * (b + d)) / (6.0 * step * step),
            dwells: self.stands_still(self.wrap(index as isize - 2)),
        }
    }
}

/// Adds `weight` × (Σ factor × coefficient − `target`)² to what is made least.
fn add_term(equations: &mut [([f64; ORDER], f64)], first: usize, factors: &[f64], weight: f64, target: f64) {
    for (offset, factor) in factors.iter().enumerate() {
        let (terms, side) = &mut equations[(first + offset) % equations.len()];
        terms.iter_mut().zip(&factors[offset..]).for_each(|(term, other)| *term += weight * factor * other);
        *side += weight * factor * target;
    }
}

/// The uniform B-splines that are not zero at this share of the way between two knots, by de Boor's recurrence.
fn basis(share: f64) -> [f64; ORDER] {
    let mut values = [0.0; ORDER];
    values[0] = 1.0;
    for degree in 1..ORDER {
        for index in (0..=degree).rev() {
            let rising = if index == 0 { 0.0 } else { (share + (degree - index) as f64) * values[index - 1] };
            values[index] = (rising + (1.0 + index as f64 - share) * values[index]) / degree as f64;
        }
    }
    values
}

/// The rows that are missed, alone or on average over a run of any length, by more than noise would explain.
fn beyond_noise(rows: &Rows, misses: &[f64], shared: f64) -> Vec<bool> {
    // In standard deviations. A row that is just short of being an outlier must not draw the curve to itself.
    const ALONE: f64 = 8.0;
    const TOGETHER: f64 = 3.5;
    let (count, pairs) = (misses.len(), || rows.0.iter().zip(misses));
    let mut is_missed = pairs().map(|(row, miss)| miss.abs() > ALONE * row.scatter + shared).collect_vec();
    let mut sums = vec![(0.0, 0.0)];
    for (row, miss) in pairs().chain(pairs()) {
        let (most, (sum, variance)) = (TOGETHER * row.scatter + shared, sums[sums.len() - 1]);
        sums.push((sum + miss.clamp(-most, most), variance + row.scatter * row.scatter));
    }
    for length in (1..).map(|power| 1 << power).take_while(|length| 4 * length <= count) {
        for first in (0..count).step_by((length / 4).max(1)) {
            let (start, end) = (sums[first], sums[first + length]);
            if (end.0 - start.0).abs() > TOGETHER * (end.1 - start.1).sqrt() + shared * length as f64 {
                (first..first + length).for_each(|index| is_missed[index % count] = true);
            }
        }
    }
    is_missed
}
