//! Sets of angles in a cycle.

use itertools::Itertools;

/// A stretch or a gap that is shorter than this is rounding.
const SLIVER: f64 = 1e-7;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arcs {
    period: f64,
    /// In order and apart, from 0 to the period.
    spans: Vec<[f64; 2]>,
}

impl Arcs {
    /// Each stretch runs upwards, and may lie in any cycle.
    pub fn new(stretches: impl IntoIterator<Item = [f64; 2]>, period: f64) -> Self {
        let split = |[from, to]: [f64; 2]| {
            let (start, length) = (from.rem_euclid(period), (to - from).min(period));
            [[start, (start + length).min(period)], [0.0, start + length - period]]
        };
        let pieces = stretches.into_iter().flat_map(split).filter(|[from, to]| to >= from);
        let merged = pieces
            .sorted_by(|a, b| a[0].total_cmp(&b[0]))
            .coalesce(|a, b| if b[0] <= a[1] + SLIVER { Ok([a[0], a[1].max(b[1])]) } else { Err((a, b)) });
        Self { period, spans: merged.filter(|[from, to]| to - from > SLIVER).collect() }
    }

    pub fn whole(period: f64) -> Self {
        Self::new([[0.0, period]], period)
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn spans(&self) -> &[[f64; 2]] {
        &self.spans
    }

    /// With one that passes through 0 in one piece, which ends beyond the period.
    pub fn joined(&self) -> Vec<[f64; 2]> {
        match self.spans[..] {
            [[start, end], ref middle @ .., [from, to]] if start <= SLIVER && to >= self.period - SLIVER => {
                [middle, &[[from, self.period + end]]].concat()
            }
            _ => self.spans.clone(),
        }
    }

    pub fn complement(&self) -> Self {
        let edges = [0.0].into_iter().chain(self.spans.iter().flatten().copied()).chain([self.period]);
        Self::new(edges.tuples().map(|(from, to)| [from, to]), self.period)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.spans.iter().chain(&other.spans).copied(), self.period)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    /// The shifts that make it overlap another set: their Minkowski difference.
    pub fn shifts_onto(&self, other: &Self) -> Self {
        let pairs = self.spans.iter().cartesian_product(&other.spans);
        Self::new(pairs.map(|(own, other)| [other[0] - own[1], other[1] - own[0]]), self.period)
    }

    /// The least shift, either way, that brings it against another set; infinite if one of them is empty.
    pub fn gap(&self, other: &Self) -> f64 {
        let shifts = self.shifts_onto(other).spans;
        shifts.iter().map(|[from, to]| from.min(self.period - to)).fold(f64::INFINITY, f64::min)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_wrap_round_the_cycle() {
        let (late, early) = (Arcs::new([[350.0, 380.0]], 360.0), Arcs::new([[10.0, 50.0]], 360.0));
        assert_eq!(late.joined(), [[350.0, 380.0]]);
        assert_eq!(late.intersection(&early).spans(), [[10.0, 20.0]]);
        assert_eq!(late.complement().spans(), [[20.0, 350.0]]);
        assert_eq!(late.shifts_onto(&early).joined(), [[350.0, 420.0]]);
        assert_eq!(late.gap(&Arcs::new([[45.0, 300.0]], 360.0)), 25.0);
    }
}
