//! The polynomial of least degree that meets conditions on its value and derivatives.

use nalgebra::{DMatrix, DVector};

use super::standard::Series;
use crate::numeric::fit_linear;

/// Beyond this the powers of u can no longer be told apart in double precision.
pub(crate) const MOST_CONDITIONS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Condition {
    /// A share of the segment.
    pub at: f64,
    /// 0 for the lift above the segment's lower end, up to 3 for the jerk.
    pub order: usize,
    /// Per radian of cam angle.
    pub value: f64,
}

/// In a variable that runs from −1 to 1 over the span, which keeps the equations well conditioned.
///
/// `None` where the conditions repeat, contradict one another or leave the polynomial open.
pub(super) fn fitted(conditions: &[Condition], span: f64) -> Option<Series> {
    const DEPENDENT: f64 = 1e-11;
    let count = conditions.len();
    let term = |row: usize, power: usize| {
        let Condition { at, order, .. } = conditions[row];
        let factor: f64 = (0..order).map(|step| power as f64 - step as f64).product();
        factor * (2.0 * at - 1.0).powi(power.saturating_sub(order) as i32)
    };
    let value = |row: usize, _| conditions[row].value * (span / 2.0).powi(conditions[row].order as i32);
    let (terms, sides) = (DMatrix::from_fn(count, count, term), DVector::from_fn(count, value));
    let least = DEPENDENT * terms.amax();
    fit_linear(terms, sides, least).map(|solution| Series::polynomial(solution.as_slice()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at_rest() -> Vec<Condition> {
        let ends = [0.0, 1.0].into_iter();
        ends.flat_map(|at| (0..3).map(move |order| Condition { at, order, value: 0.0 })).collect()
    }

    #[test]
    fn a_rise_and_return_is_the_3456_polynomial() {
        let conditions = [at_rest(), vec![Condition { at: 0.5, order: 0, value: 1.0 }]].concat();
        let series = fitted(&conditions, 2.5).unwrap();
        for u in [0.1_f64, 0.35, 0.8] {
            assert!((series.at(2.0 * u - 1.0).position - 64.0 * (u * (1.0 - u)).powi(3)).abs() < 1e-12);
        }
    }

    #[test]
    fn a_condition_that_no_further_power_can_meet_is_refused() {
        // The sixth power adds a hump that is level in the middle.
        let conditions = [at_rest(), vec![Condition { at: 0.5, order: 1, value: 1.0 }]].concat();
        assert!(fitted(&conditions, 2.0).is_none());
    }
}
