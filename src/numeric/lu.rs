//! Gaussian elimination with partial pivoting, in place.
//!
//! It is for small equations whose size is known only at run time, and which are solved at every pose. nalgebra would
//! allocate for each.

/// Factors a square matrix, stored by rows, and notes the row that each step swaps in. Returns the least pivot's size.
pub(crate) fn factor(matrix: &mut [f64], swaps: &mut [usize]) -> f64 {
    // A crank and the dyads have these orders. Where the compiler knows the order, it unrolls the loops.
    match swaps.len() {
        1 => eliminate(&mut matrix[..1], &mut swaps[..1]),
        2 => eliminate(&mut matrix[..4], &mut swaps[..2]),
        3 => eliminate(&mut matrix[..9], &mut swaps[..3]),
        _ => eliminate(matrix, swaps),
    }
}

/// Turns the right-hand sides into the unknowns.
pub(crate) fn substitute(factors: &[f64], swaps: &[usize], sides: &mut [f64]) {
    match swaps.len() {
        1 => forward_and_back(&factors[..1], &swaps[..1], &mut sides[..1]),
        2 => forward_and_back(&factors[..4], &swaps[..2], &mut sides[..2]),
        3 => forward_and_back(&factors[..9], &swaps[..3], &mut sides[..3]),
        _ => forward_and_back(factors, swaps, sides),
    }
}

#[inline(always)]
fn eliminate(matrix: &mut [f64], swaps: &mut [usize]) -> f64 {
    let (order, mut least) = (swaps.len(), f64::INFINITY);
    for (step, swap) in swaps.iter_mut().enumerate() {
        let (above, below) = matrix.split_at_mut((step + 1) * order);
        let own = &mut above[step * order..];
        let mut greatest = own[step].abs();
        *swap = step;
        for (index, row) in below.chunks_exact(order).enumerate() {
            if row[step].abs() > greatest {
                (*swap, greatest) = (step + 1 + index, row[step].abs());
            }
        }
        if *swap != step {
            own.swap_with_slice(&mut below[(*swap - step - 1) * order..][..order]);
        }
        least = if greatest.is_nan() { 0.0 } else { least.min(greatest) };
        own[step] = own[step].recip();
        for row in below.chunks_exact_mut(order).filter(|row| row[step] != 0.0) {
            let share = row[step] * own[step];
            row[step] = share;
            row[step + 1..].iter_mut().zip(&own[step + 1..]).for_each(|(entry, by)| *entry -= share * by);
        }
    }
    least
}

#[inline(always)]
fn forward_and_back(factors: &[f64], swaps: &[usize], sides: &mut [f64]) {
    let rows = || factors.chunks_exact(swaps.len()).enumerate();
    for ((step, row), &swap) in rows().zip(swaps) {
        sides.swap(step, swap);
        sides[step] -= super::dot(&row[..step], sides);
    }
    for (step, row) in rows().rev() {
        sides[step] = (sides[step] - super::dot(&row[step + 1..], &sides[step + 1..])) * row[step];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equations_that_need_swapping_are_solved() {
        let (mut matrix, mut swaps) = ([0.0, 2.0, 1.0, 1.0, 0.0, 3.0, 4.0, 1.0, 0.0], [0; 3]);
        let mut sides = [7.0, 10.0, 6.0];
        assert!(factor(&mut matrix, &mut swaps) > 1.0);
        substitute(&matrix, &swaps, &mut sides);
        assert!(sides.iter().zip([1.0, 2.0, 3.0]).all(|(found, wanted)| (found - wanted).abs() < 1e-12));
        assert_eq!(factor(&mut [1.0, 2.0, 2.0, 4.0], &mut [0; 2]), 0.0);
    }
}
