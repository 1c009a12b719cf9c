//! Zeros of a function of one variable.

use super::spaced;

/// The zero between two points where the function has opposite signs, to rounding error.
///
/// Regula falsi with the Illinois correction; every fourth step halves the bracket, which bounds the work.
pub(crate) fn root(mut function: impl FnMut(f64) -> f64, mut a: f64, mut b: f64) -> Option<f64> {
    let (mut at_a, mut at_b) = (function(a), function(b));
    if at_a == 0.0 || at_b == 0.0 {
        return Some(if at_a == 0.0 { a } else { b });
    }
    if at_a.is_nan() || at_b.is_nan() || (at_a > 0.0) == (at_b > 0.0) {
        return None;
    }
    let resolution = 2.0 * f64::EPSILON * a.abs().max(b.abs());
    for step in 1..=240 {
        let secant = b - at_b * (b - a) / (at_b - at_a);
        let inside = secant > a.min(b) && secant < a.max(b);
        let next = if inside && step % 4 != 0 { secant } else { a.midpoint(b) };
        let at_next = function(next);
        if at_next.is_nan() {
            return None;
        }
        if (at_next > 0.0) == (at_b > 0.0) {
            at_a /= 2.0;
        } else {
            (a, at_a) = (b, at_b);
        }
        (b, at_b) = (next, at_next);
        if at_b == 0.0 || (b - a).abs() <= resolution {
            break;
        }
    }
    Some(b)
}

/// The zeros that `intervals` even steps can separate, in order. The function may be NaN in places.
pub(crate) fn roots(function: impl FnMut(f64) -> f64, from: f64, to: f64, intervals: usize) -> Vec<f64> {
    roots_along(function, spaced(from, to, intervals))
}

/// The zeros that some steps can separate; see `roots`.
pub(crate) fn roots_along(
    mut function: impl FnMut(f64) -> f64,
    steps: impl Iterator<Item = f64>,
) -> Vec<f64> {
    let samples: Vec<(f64, f64)> = steps.map(|x| (x, function(x))).collect();
    let brackets = samples.windows(2).filter(|pair| pair[0].1 * pair[1].1 <= 0.0);
    let mut found: Vec<f64> = brackets.filter_map(|pair| root(&mut function, pair[0].0, pair[1].0)).collect();
    found.dedup();
    found
}

/// The last point from `good` towards `bad` at which a condition holds. It does hold at the result.
pub(crate) fn boundary(mut holds: impl FnMut(f64) -> bool, mut good: f64, mut bad: f64) -> f64 {
    for _ in 0..60 {
        let middle = good.midpoint(bad);
        if middle == good || middle == bad {
            break;
        }
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, SQRT_2};

    use super::*;

    #[test]
    fn finds_zeros_to_rounding_error() {
        assert!((root(|x| x * x - 2.0, 5.0, 0.0).unwrap() - SQRT_2).abs() < 1e-14);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0), None);
        let found = roots(f64::sin, 0.0, 10.0, 20);
        assert_eq!(found.len(), 4);
        assert!(found.iter().zip(0_u8..).all(|(zero, count)| (zero - PI * f64::from(count)).abs() < 1e-14));
    }

    #[test]
    fn a_boundary_is_never_overshot() {
        let edge = boundary(|x| x * x <= 2.0, 0.0, 9.0);
        assert!(edge * edge <= 2.0 && SQRT_2 - edge < 1e-15);
    }
}
