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

/// The greatest value from the first of some steps to the last; see `maximum_in_pieces`.
pub(crate) fn maximum_along(
    mut function: impl FnMut(f64) -> f64,
    steps: impl Iterator<Item = f64>,
) -> Extremum {
    let samples: Vec<Extremum> = steps.map(|at| Extremum { at, value: function(at) }).collect();
    maximum_in_pieces(|_, at| function(at), [samples]).1
}

/// The greatest value of a function that may jump between its pieces, and the index of the piece that has it.
///
/// Each piece's samples find its peaks, and golden sections climb each that could be the highest. A kink is no
/// obstacle, but a peak narrower than a step can be missed. NaN counts as lowest.
pub(crate) fn maximum_in_pieces(
    mut function: impl FnMut(usize, f64) -> f64,
    pieces: impl IntoIterator<Item: IntoIterator<Item = Extremum>>,
) -> (usize, Extremum) {
    const ALWAYS_CLIMBED: usize = 2;
    const MOST_CLIMBED: usize = 256;
    /// Rounding must not decide between equal peaks, or the place reported would be arbitrary.
    const EQUAL_HEIGHT: f64 = 1e-14;
    let defined = |at: f64, value: f64| Extremum { at, value: value.max(f64::NEG_INFINITY) };
    let (mut best, mut peaks, mut samples) = (None::<(usize, Extremum)>, Vec::new(), Vec::new());
    for (piece, sampled) in pieces.into_iter().enumerate() {
        samples.clear();
        samples.extend(sampled.into_iter().map(|sample| defined(sample.at, sample.value)));
        for (step, &here) in samples.iter().enumerate() {
            let (before, after) = (samples[step.saturating_sub(1)], *samples.get(step + 1).unwrap_or(&here));
            if (step == 0 || here.value > before.value) && here.value >= after.value {
                best = best.filter(|best| best.1.value >= here.value).or(Some((piece, here)));
                peaks.push((ceiling(&samples, step), piece, before.at, after.at));
            }
        }
    }
    peaks.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut best = best.unwrap_or((0, defined(0.0, f64::NAN)));
    for (rank, (ceiling, piece, from, to)) in peaks.into_iter().take(MOST_CLIMBED).enumerate() {
        let to_beat = (best.1.value + EQUAL_HEIGHT * best.1.value.abs()).max(best.1.value);
        if rank >= ALWAYS_CLIMBED && ceiling <= to_beat {
            break;
        }
        let top = golden_section(|at| defined(at, function(piece, at)), from, to);
        best = if top.value > to_beat { (piece, top) } else { best };
    }
    best
}

/// The most that a peak could reach. One that bulges upwards stays under its two chords, each carried on through
/// the other step. At an end, it is allowed to rise as much again as it does in two steps.
fn ceiling(samples: &[Extremum], step: usize) -> f64 {
    let (here, last) = (samples[step], samples.len() - 1);
    let carried =
        |from: Extremum, to: Extremum| (here.value - from.value) * (to.at - here.at) / (here.at - from.at);
    let rise = match step {
        0 => here.value - samples[last.min(2)].value,
        _ if step == last => here.value - samples[last.saturating_sub(2)].value,
        _ => carried(samples[step - 1], samples[step + 1]).max(carried(samples[step + 1], samples[step - 1])),
    };
    here.value + rise.abs().max(0.0)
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

/// Kiefer's golden-section search (1953).
fn golden_section(mut probe: impl FnMut(f64) -> Extremum, mut a: f64, mut b: f64) -> Extremum {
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
    if near_b.value > near_a.value { near_b } else { near_a }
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
