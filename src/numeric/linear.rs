//! Linear equations. Square dense ones go straight to nalgebra.

use nalgebra::{DMatrix, DVector};
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

pub(crate) fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

/// The unknowns that meet the equations best, by Householder's QR. Normal equations would lose half the digits.
///
/// `None` where a column adds less than `least` to those before it.
pub(crate) fn fit_linear(terms: DMatrix<f64>, mut sides: DVector<f64>, least: f64) -> Option<DVector<f64>> {
    let (unknowns, factors) = (terms.ncols(), (terms.nrows() >= terms.ncols()).then(|| terms.qr())?);
    factors.q_tr_mul(&mut sides);
    let upper = Some(factors.unpack_r()).filter(|upper| upper.diagonal().amin() > least)?;
    upper.solve_upper_triangular(&sides.rows(0, unknowns))
}

/// Solves sparse equations that are symmetric and positive definite. Terms are summed by row and column.
pub(crate) fn solve_sparse(
    terms: impl Iterator<Item = (usize, usize, f64)>,
    sides: Vec<f64>,
) -> Option<Vec<f64>> {
    let mut matrix = CooMatrix::new(sides.len(), sides.len());
    terms.for_each(|(row, column, term)| matrix.push(row, column, term));
    let factors = CscCholesky::factor(&CscMatrix::from(&matrix)).ok()?;
    Some(factors.solve(&DVector::from(sides)).data.into())
}

/// A largest independent set of rows, each with its index and as a unit vector square to those before it.
///
/// It is Gram–Schmidt, always taking the row with most left, down to a length of `least`. nalgebra's pivoted QR takes
/// the one with the greatest entry instead, and so does not show the rank.
pub(crate) fn orthonormalise(rows: impl Iterator<Item = Vec<f64>>, least: f64) -> Vec<(usize, Vec<f64>)> {
    let (mut left, mut basis): (Vec<_>, _) = (rows.enumerate().collect(), Vec::new());
    loop {
        let lengths = left.iter().map(|(_, row)| dot(row, row).sqrt()).enumerate();
        let longest = lengths.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, length)| *length >= least);
        let Some((best, length)) = longest else { return basis };
        let (index, mut unit) = left.swap_remove(best);
        unit.iter_mut().for_each(|entry| *entry /= length);
        for (_, row) in &mut left {
            let share = dot(row, &unit);
            if share != 0.0 {
                row.iter_mut().zip(&unit).for_each(|(entry, by)| *entry -= share * by);
            }
        }
        basis.push((index, unit));
    }
}
