//! Small linear programs.

use std::array;

use super::linear::dot;

pub(crate) fn unit_vector<const N: usize>(axis: usize) -> [f64; N] {
    array::from_fn(|index| f64::from(index == axis))
}

/// Minimises prices·x, for x ≥ `lower` and row·x ≤ bound, by Lemke's dual simplex method (1954). Prices must be positive.
pub(crate) fn dual_simplex<const N: usize>(
    prices: &[f64; N],
    lower: [f64; N],
    rows: &[([f64; N], f64)],
) -> [f64; N] {
    const MOST_PIVOTS: usize = 80;
    const FEASIBLE: f64 = 1e-13;
    const LEAST_PIVOT: f64 = 1e-11;
    let floors: [_; N] = array::from_fn(|axis| (unit_vector::<N>(axis).map(|each| -each), -lower[axis]));
    let (mut x, mut edges): (_, [_; N]) = (lower, array::from_fn(unit_vector::<N>));
    for _ in 0..MOST_PIVOTS {
        let excesses = rows.iter().chain(&floors).map(|(row, bound)| (row, dot(row, &x) - bound));
        let Some((row, excess)) =
            excesses.filter(|(_, excess)| *excess > FEASIBLE).max_by(|a, b| a.1.total_cmp(&b.1))
        else {
            break;
        };
        let reliefs = edges.map(|edge| -dot(row, &edge));
        let least_relief = LEAST_PIVOT * reliefs.iter().fold(0.0_f64, |most, each| most.max(each.abs()));
        let rates = (0..N)
            .filter(|&edge| reliefs[edge] > least_relief)
            .map(|edge| (edge, dot(prices, &edges[edge]) / reliefs[edge]));
        let Some((leaving, _)) = rates.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        let along = edges[leaving].map(|each| each / reliefs[leaving]);
        x = array::from_fn(|axis| x[axis] + excess * along[axis]);
        edges = array::from_fn(|edge| array::from_fn(|axis| edges[edge][axis] - reliefs[edge] * along[axis]));
        edges[leaving] = along;
    }
    x
}
