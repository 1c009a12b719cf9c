//! The greatest and least values of a function of one variable: located, not sampled.

use super::spaced;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extremum {
    pub at: f64,
    pub value: f64,
}

/// The greatest value on a closed range, scanned in even steps; see `maximum_along`.
pub(crate) fn maximum(function: impl FnMut(f64) -> f64, from: f64, to: f64, intervals: usize) -> Extremum {
    maximum_along(function, spaced(from, to, intervals))
}

/// The greatest value from the first of some steps to the last.
///
/// The steps find the peaks, and golden sections climb each that could be the highest. A kink is no obstacle,
/// but a peak narrower than a step can be missed. NaN counts as lowest.
pub(crate) fn maximum_along(
    mut function: impl FnMut(f64) -> f64,
    steps: impl Iterator<Item = f64>,
) -> Extremum {
    const ALWAYS_CLIMBED: usize = 4;
    let mut probe = |at: f64| Extremum { at, value: function(at).max(f64::NEG_INFINITY) };
    let samples: Vec<Extremum> = steps.map(&mut probe).collect();
    let last = samples.len() - 1;
    let beside = |index: usize| (samples[index.saturating_sub(1)], samples[(index + 1).min(last)]);
    let is_peak = |&index: &usize| {
        let ((before, after), here) = (beside(index), samples[index].value);
        (index == 0 || here > before.value) && here >= after.value
    };
    let mut peaks: Vec<usize> = (0..=last).filter(is_peak).collect();
    peaks.sort_by(|&a, &b| samples[b].value.total_cmp(&samples[a].value));
    peaks.into_iter().enumerate().fold(samples[0], |best, (rank, index)| {
        let ((before, after), here) = (beside(index), samples[index]);
        // A peak that bulges upwards stays under its two chords, each carried on through the other step.
        let carried = |from: Extremum, to: Extremum| {
            here.value + (here.value - from.value) * (to.at - here.at) / (here.at - from.at)
        };
        let hope = carried(before, after).max(carried(after, before));
        let is_promising = index == 0 || index == last || hope > best.value + 1e-13 * best.value.abs();
        if rank < ALWAYS_CLIMBED || is_promising {
            higher(best, higher(here, climb(&mut probe, before.at, after.at)))
        } else {
            best
        }
    })
}

/// The least value on a closed range; see `maximum`.
pub(crate) fn minimum(
    mut function: impl FnMut(f64) -> f64,
    from: f64,
    to: f64,
    intervals: usize,
) -> Extremum {
    let found = maximum(|x| -function(x), from, to, intervals);
    Extremum { value: -found.value, ..found }
}

fn higher(first: Extremum, second: Extremum) -> Extremum {
    if second.value > first.value { second } else { first }
}

fn climb(probe: &mut impl FnMut(f64) -> Extremum, mut a: f64, mut b: f64) -> Extremum {
    const GOLDEN: f64 = 0.618_033_988_749_894_9;
    let (mut near_a, mut near_b) = (probe(b - GOLDEN * (b - a)), probe(a + GOLDEN * (b - a)));
    for _ in 0..44 {
        if near_a.value >= near_b.value {
            (b, near_b) = (near_b.at, near_a);
            near_a = probe(b - GOLDEN * (b - a));
        } else {
            (a, near_a) = (near_a.at, near_b);
            near_b = probe(a + GOLDEN * (b - a));
        }
    }
    higher(near_a, near_b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn locates_smooth_peaks_kinks_and_ends() {
        let smooth = maximum(|x| x * (-x).exp(), 0.0, 7.3, 9);
        assert!((smooth.value - (-1_f64).exp()).abs() < 1e-15 && (smooth.at - 1.0).abs() < 1e-7);
        assert!(minimum(|x| (x - 0.123).abs(), -1.0, 1.0, 7).value < 1e-9);
        assert_eq!(maximum(|x| x, 3.0, -1.0, 4), Extremum { at: 3.0, value: 3.0 });
    }

    #[test]
    fn finds_the_highest_of_many_peaks_wherever_the_steps_fall() {
        for crest in 1..40 {
            let top = f64::from(crest) * std::f64::consts::TAU;
            let found = maximum(|x| x.cos() - 1e-7 * (x - top).powi(2), 0.3, 251.0, 233);
            assert!((found.value - 1.0).abs() < 1e-14 && (found.at - top).abs() < 1e-6, "{found:?}");
        }
    }
}
