//! Samples a function of one variable as closely as its error calls for.

use std::collections::BTreeMap;

/// Probes some steps, which run one way, and halves each whose `error` is over 1.
///
/// `error` sees a step's start, middle and end. The worst step is halved first, so that `most_added` samples
/// are spent where they do most good. A place where the probe fails is left out.
pub(crate) fn subdivide<T>(
    steps: impl IntoIterator<Item = f64>,
    most_added: usize,
    mut probe: impl FnMut(f64) -> Option<T>,
    error: impl Fn([&(f64, T); 3]) -> f64,
) -> Vec<(f64, T)> {
    /// A step is no shorter than this share of the whole.
    const SHORTEST: f64 = 1e-12;
    let mut samples: Vec<(f64, T)> = steps.into_iter().filter_map(|at| Some((at, probe(at)?))).collect();
    let [(first, _), .., (last, _)] = samples[..] else { return samples };
    let mut judge = |samples: &[(f64, T)], [from, to]: [usize; 2]| {
        let (start, end) = (&samples[from], &samples[to]);
        let at = Some(start.0.midpoint(end.0))
            .filter(|at| (at - start.0).abs() > SHORTEST * (last - first).abs())?;
        let middle = (at, probe(at)?);
        let error = error([start, &middle, end]);
        // Positive numbers are in the same order as their bits.
        (error > 1.0).then(|| ((error.to_bits(), [from, to]), middle))
    };
    let mut coarse: BTreeMap<_, _> =
        (1..samples.len()).filter_map(|to| judge(&samples, [to - 1, to])).collect();
    for added in (samples.len()..).take(most_added) {
        let Some(((_, [from, to]), middle)) = coarse.pop_last() else { break };
        samples.push(middle);
        coarse.extend([[from, added], [added, to]].into_iter().filter_map(|half| judge(&samples, half)));
    }
    samples.sort_by(|a, b| if first < last { a.0.total_cmp(&b.0) } else { b.0.total_cmp(&a.0) });
    samples
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::spaced;

    fn root_within(tolerance: f64, most_added: usize) -> Vec<(f64, f64)> {
        let error = |[a, middle, b]: [&(f64, f64); 3]| (middle.1 - a.1.midpoint(b.1)).abs() / tolerance;
        subdivide(spaced(1.0, -1.0, 8), most_added, |x| (x >= 0.0).then(|| x.sqrt()), error)
    }

    /// The chord of √x from a² to b² lies (a − b)² ÷ 4(a + b) under it.
    fn worst_sag(samples: &[(f64, f64)]) -> f64 {
        let sag = |pair: &[(f64, f64)]| (pair[0].1 - pair[1].1).powi(2) / (4.0 * (pair[0].1 + pair[1].1));
        samples.windows(2).map(sag).fold(0.0, f64::max)
    }

    #[test]
    fn meets_a_tolerance_with_few_samples_in_the_order_given() {
        let samples = root_within(1e-4, 10_000);
        assert!(worst_sag(&samples) < 1.25e-4 && samples.len() < 120, "{}", samples.len());
        assert!(samples.is_sorted_by(|a, b| a.0 > b.0));
    }

    #[test]
    fn a_small_allowance_goes_to_the_worst_steps() {
        let samples = root_within(1e-15, 20);
        assert_eq!(samples.len(), 25);
        assert!(worst_sag(&samples) < 3e-3, "{}", worst_sag(&samples));
    }
}
