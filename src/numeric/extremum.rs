//! The greatest and least values of a function of one variable: located, not sampled.

use super::spaced;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extremum {
    pub at: f64,
    pub value: f64,
}

/// The greatest value on a closed range. Even steps find the peaks, and golden sections climb the highest.
///
/// A kink is no obstacle, but a peak narrower than a step can be missed. NaN counts as lowest.
pub(crate) fn maximum(
    mut function: impl FnMut(f64) -> f64,
    from: f64,
    to: f64,
    intervals: usize,
) -> Extremum {
    const PEAKS_CLIMBED: usize = 4;
    let mut probe = |at: f64| Extremum { at, value: function(at).max(f64::NEG_INFINITY) };
    let samples: Vec<Extremum> = spaced(from, to, intervals).map(&mut probe).collect();
    let beside = |index: usize| (samples[index.saturating_sub(1)], samples[(index + 1).min(intervals)]);
    let is_peak = |&index: &usize| {
        let ((before, after), here) = (beside(index), samples[index].value);
        (index == 0 || here > before.value) && here >= after.value
    };
    let mut peaks: Vec<usize> = (0..=intervals).filter(is_peak).collect();
    peaks.sort_by(|&a, &b| samples[b].value.total_cmp(&samples[a].value));
    peaks.into_iter().take(PEAKS_CLIMBED).fold(samples[0], |best, index| {
        let (before, after) = beside(index);
        higher(best, higher(samples[index], climb(&mut probe, before.at, after.at)))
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
}
