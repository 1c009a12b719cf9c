//! The method of Levenberg (1944) and Marquardt (1963) for sums of squares.

use super::Minimum;
use crate::numeric::linear::dot;

/// JᵀJ (its lower triangle) and Jᵀr of a linearised sum of squares, gathered one residual at a time.
#[derive(Clone, Debug)]
pub(crate) struct NormalEquations<const N: usize> {
    matrix: [[f64; N]; N],
    gradient: [f64; N],
}

impl<const N: usize> NormalEquations<N> {
    pub fn new() -> Self {
        Self { matrix: [[0.0; N]; N], gradient: [0.0; N] }
    }

    /// Adds a residual and its derivatives. A negative weight takes away what an eliminated unknown absorbs.
    pub fn add(&mut self, slopes: &[f64; N], residual: f64, weight: f64) {
        for row in 0..N {
            let weighted = weight * slopes[row];
            if weighted != 0.0 {
                self.gradient[row] += weighted * residual;
                for (entry, slope) in self.matrix[row][..=row].iter_mut().zip(slopes) {
                    *entry += weighted * slope;
                }
            }
        }
    }

    /// The step that minimises the sum plus `damping` times its own square, by Cholesky's method.
    ///
    /// It is written out because its rounding decides which linkage a path gets, where many fit exactly. With
    /// nalgebra's, such a design would give other parts than it did.
    pub fn step(&self, damping: f64) -> Option<[f64; N]> {
        let (mut lower, mut step) = (self.matrix, [0.0; N]);
        for row in 0..N {
            lower[row][row] += damping;
            for column in 0..=row {
                let rest = lower[row][column] - dot(&lower[row][..column], &lower[column][..column]);
                lower[row][column] = if column < row { rest / lower[column][column] } else { rest.sqrt() };
            }
            step[row] = (-self.gradient[row] - dot(&lower[row][..row], &step[..row])) / lower[row][row];
        }
        for row in (0..N).rev() {
            let known: f64 = (row + 1..N).map(|later| lower[later][row] * step[later]).sum();
            step[row] = (step[row] - known) / lower[row][row];
        }
        step.iter().all(|each| each.is_finite()).then_some(step)
    }
}

/// Takes damped steps until `iterations` are used or one gains less than the share `settled` of the cost.
///
/// `linearise` models the problem at a point, and `step` moves from there with a given damping. Unknowns and
/// residuals should be scaled to about 1.
pub(crate) fn levenberg_marquardt<T, Model>(
    start: Minimum<T>,
    iterations: usize,
    settled: f64,
    mut linearise: impl FnMut(&T) -> Option<Model>,
    mut step: impl FnMut(&T, &Model, f64) -> Option<Minimum<T>>,
) -> Minimum<T> {
    const RETRIES: usize = 10;
    const EXACT_COST: f64 = 1e-30;
    let mut damping = (0.1 * start.cost).clamp(1e-12, 1.0);
    let mut best = start;
    for _ in 0..iterations {
        let Some(model) = linearise(&best.at).filter(|_| best.cost > EXACT_COST) else { break };
        let better = (0..RETRIES).find_map(|_| {
            let next = step(&best.at, &model, damping).filter(|next| next.cost < best.cost);
            damping = (damping * if next.is_some() { 0.2 } else { 6.0 }).max(1e-15);
            next
        });
        let Some(next) = better else { break };
        let gain = 1.0 - next.cost / best.cost;
        best = next;
        if gain < settled {
            break;
        }
    }
    best
}

/// Minimises a sum of squares, with derivatives by differences. `residuals` gives `None` out of bounds.
pub(crate) fn least_squares<const N: usize>(
    residuals: impl Fn(&[f64; N]) -> Option<Vec<f64>>,
    start: [f64; N],
    iterations: usize,
) -> Option<Minimum<[f64; N]>> {
    let probe = |at: [f64; N]| residuals(&at).map(|misses| Minimum { at, cost: dot(&misses, &misses) });
    let linearise = |at: &[f64; N]| {
        let here = residuals(at)?;
        let mut slopes = vec![[0.0; N]; here.len()];
        for axis in 0..N {
            let (mut beside, nudge) = (*at, 1e-7 * at[axis].abs().max(1.0));
            beside[axis] += nudge;
            for ((row, there), here) in slopes.iter_mut().zip(residuals(&beside)?).zip(&here) {
                row[axis] = (there - here) / nudge;
            }
        }
        let mut equations = NormalEquations::new();
        slopes.iter().zip(here).for_each(|(row, residual)| equations.add(row, residual, 1.0));
        Some(equations)
    };
    let step = |at: &[f64; N], equations: &NormalEquations<N>, damping| {
        let step = equations.step(damping)?;
        probe(std::array::from_fn(|axis| at[axis] + step[axis]))
    };
    Some(levenberg_marquardt(probe(start)?, iterations, 1e-10, linearise, step))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_an_exponential_to_rounding_error() {
        let misses = |&[size, rate]: &[f64; 2]| {
            Some((0..6).map(f64::from).map(|x| size * (rate * x).exp() - 2.0 * (-0.7 * x).exp()).collect())
        };
        let found = least_squares(misses, [1.0, 0.0], 50).unwrap();
        assert!((found.at[0] - 2.0).abs() < 1e-12 && (found.at[1] + 0.7).abs() < 1e-12, "{found:?}");
    }

    #[test]
    fn singular_equations_give_no_undamped_step() {
        let mut equations = NormalEquations::new();
        equations.add(&[1.0, 1.0], 2.0, 1.0);
        assert_eq!(equations.step(0.0), None);
        assert!(equations.step(1e-9).unwrap().iter().all(|each| (each + 1.0).abs() < 1e-6));
    }
}
