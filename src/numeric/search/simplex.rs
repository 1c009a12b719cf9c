//! The simplex method of Nelder and Mead (1965), which needs no derivatives and copes with kinks and walls.

use super::Minimum;

/// The search ends when the simplex has shrunk to this share of its first size.
const SETTLED: f64 = 1e-8;

/// Minimises from `start`, with a first simplex of the given `steps`, in about so many evaluations at most.
///
/// An infinite or NaN cost is a wall. A simplex can collapse against one: starting afresh frees it.
pub(crate) fn nelder_mead(
    mut cost: impl FnMut(&[f64]) -> f64,
    start: &[f64],
    steps: &[f64],
    evaluations: usize,
) -> Minimum<Vec<f64>> {
    let used = std::cell::Cell::new(0);
    let mut probe = |at: Vec<f64>| {
        used.set(used.get() + 1);
        Minimum { cost: cost(&at).min(f64::INFINITY), at }
    };
    let last = start.len();
    let mut simplex = vec![probe(start.to_vec())];
    for (axis, step) in steps.iter().enumerate() {
        let mut corner = start.to_vec();
        corner[axis] += step;
        simplex.push(probe(corner));
    }
    loop {
        simplex.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let settled = |corner: &Minimum<Vec<f64>>| {
            (0..last).all(|axis| (corner.at[axis] - simplex[0].at[axis]).abs() <= SETTLED * steps[axis].abs())
        };
        if used.get() >= evaluations || simplex.iter().all(settled) {
            return simplex.swap_remove(0);
        }
        let mean = |axis: usize| simplex[..last].iter().map(|c| c.at[axis]).sum::<f64>() / last as f64;
        let centre: Vec<f64> = (0..last).map(mean).collect();
        let mut towards_worst = |share: f64| probe(between(&centre, &simplex[last].at, share));
        let reflected = towards_worst(-1.0);
        let better = if reflected.cost < simplex[0].cost {
            let expanded = towards_worst(-2.0);
            Some(if expanded.cost < reflected.cost { expanded } else { reflected })
        } else if reflected.cost < simplex[last - 1].cost {
            Some(reflected)
        } else {
            let contracted = towards_worst(if reflected.cost < simplex[last].cost { -0.5 } else { 0.5 });
            (contracted.cost < reflected.cost.min(simplex[last].cost)).then_some(contracted)
        };
        match better {
            Some(corner) => simplex[last] = corner,
            None => {
                for index in 1..=last {
                    simplex[index] = probe(between(&simplex[0].at, &simplex[index].at, 0.5));
                }
            }
        }
    }
}

fn between(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(from, to)| from + (to - from) * share).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_the_rosenbrock_valley() {
        let valley = |x: &[f64]| (1.0 - x[0]).powi(2) + 100.0 * (x[1] - x[0] * x[0]).powi(2);
        let found = nelder_mead(valley, &[-1.2, 1.0], &[0.5, 0.5], 600);
        assert!(found.at.iter().all(|x| (x - 1.0).abs() < 1e-6), "{found:?}");
    }

    #[test]
    fn stops_at_a_wall() {
        let found = nelder_mead(|x| if x[0] < 2.0 { f64::NAN } else { x[0] }, &[5.0], &[1.0], 200);
        assert!((found.cost - 2.0).abs() < 1e-6, "{found:?}");
    }
}
