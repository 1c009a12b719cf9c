//! A program through a table of lifts: the periodic cubic spline, and whether it ripples.

use std::f64::consts::TAU;

use super::law::Series;
use super::program::{Piece, Shape};

/// The share of the stroke by which a crest may rise between two rows.
const CREST: f64 = 0.02;

#[derive(Clone, Debug)]
pub(crate) struct Spline {
    /// Cam angles, rising through less than a turn, and lifts.
    pub rows: Vec<(f64, f64)>,
    /// The second derivative at each row.
    bends: Vec<f64>,
}

/// Where a spline wavers in a way that the table cannot have meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ripple {
    /// The acceleration zigzags from row to row, so many times; at worst by this share of its peak.
    Noise { angle: f64, rows: usize, share: f64 },
    /// The lift strays so far between rows that are level.
    Wander { angle: f64, lift: f64 },
    /// The stroke is greater than the rows' own, which is this.
    Overshoot { tabled: f64 },
}

impl Spline {
    pub fn through(rows: Vec<(f64, f64)>) -> Self {
        let count = rows.len();
        let mut spline = Self { rows, bends: vec![0.0; count] };
        let steps: Vec<(f64, f64)> = (0..count).map(|row| spline.step(row)).collect();
        // Each equation's own term is twice the others together, so every sweep at least halves the error.
        for _ in 0..56 {
            for row in 0..count {
                let (previous, next) = ((row + count - 1) % count, (row + 1) % count);
                let ((before, slope_before), (after, slope_after)) = (steps[previous], steps[row]);
                let others = before * spline.bends[previous] + after * spline.bends[next];
                spline.bends[row] = (6.0 * (slope_after - slope_before) - others) / (2.0 * (before + after));
            }
        }
        spline
    }

    /// The angle and the slope from a row to the next.
    fn step(&self, row: usize) -> (f64, f64) {
        let (here, next) = (self.rows[row], self.rows[(row + 1) % self.rows.len()]);
        let width = (next.0 - here.0).rem_euclid(TAU);
        (width, (next.1 - here.1) / width)
    }

    /// In the angle from the row.
    fn cubic(&self, row: usize) -> Series {
        let ((width, slope), here, next) = (self.step(row), self.bends[row], self.bend(row + 1));
        let velocity = slope - width * (2.0 * here + next) / 6.0;
        Series::polynomial([self.rows[row].1, velocity, here / 2.0, (next - here) / (6.0 * width)])
    }

    fn bend(&self, row: usize) -> f64 {
        self.bends[row % self.bends.len()]
    }

    /// From cam angle 0 to a full turn, wherever the table starts.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (row, (angle, _)) in self.rows.iter().enumerate() {
            let start = angle.rem_euclid(TAU);
            for origin in [start - TAU, start] {
                let (from, to) = (origin.max(0.0), (origin + self.step(row).0).min(TAU));
                if to - from > 1e-12 {
                    let shape = Shape::Series { series: self.cubic(row), origin, unit: 1.0 };
                    let intervals = ((to - from).to_degrees() / 2.0).ceil().clamp(2.0, 32.0) as usize;
                    pieces.push(Piece { intervals, ..Piece::new(from, to, shape) });
                }
            }
        }
        pieces.sort_by(|a, b| a.from.total_cmp(&b.from));
        pieces
    }

    pub fn ripple(&self, stroke: f64) -> Option<Ripple> {
        let (least, most) =
            self.rows.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), row| {
                (least.min(row.1), most.max(row.1))
            });
        let overshoot =
            (stroke > (1.0 + CREST) * (most - least)).then_some(Ripple::Overshoot { tabled: most - least });
        self.noise().or_else(|| self.wander(stroke)).or(overshoot)
    }

    fn noise(&self) -> Option<Ripple> {
        // In a shorter table, the motion itself may turn at every row.
        const LEAST_ROWS: usize = 16;
        const NOTICEABLE: f64 = 0.1;
        let peak = self.bends.iter().fold(0.0_f64, |peak, bend| peak.max(bend.abs()));
        let zigzag = |row: usize| {
            let [a, b, c] = [0, 1, 2].map(|step| self.bend(row + step + 1) - self.bend(row + step));
            let share = a.abs().min(b.abs()).min(c.abs()) / peak;
            (a * b < 0.0 && b * c < 0.0 && share > NOTICEABLE).then_some((row + 1, share))
        };
        let zigzags: Vec<(usize, f64)> = (0..self.rows.len()).filter_map(zigzag).collect();
        let &(row, share) = zigzags.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let angle = self.rows[row % self.rows.len()].0.rem_euclid(TAU);
        (self.rows.len() >= LEAST_ROWS && zigzags.len() >= 3).then_some(Ripple::Noise {
            angle,
            rows: zigzags.len(),
            share,
        })
    }

    fn wander(&self, stroke: f64) -> Option<Ripple> {
        const NOTICEABLE: f64 = 0.005;
        // Two level rows may straddle a crest; three are a dwell.
        let count = self.rows.len();
        let is_level = |row: usize| self.step(row % count).1 == 0.0;
        let strays = |row: usize| {
            let is_dwell = is_level(row + 1) || is_level(row + count - 1);
            let allowed = stroke * if is_dwell { NOTICEABLE } else { CREST };
            let ((start, level), width) = (self.rows[row], self.step(row).0);
            let stray =
                |along: f64| ((start + along).rem_euclid(TAU), (self.cubic(row).at(along)[0] - level).abs());
            [0.25, 0.5, 0.75]
                .map(|share| stray(share * width))
                .into_iter()
                .filter(move |(_, lift)| *lift > allowed)
        };
        let (angle, lift) =
            (0..count).filter(|&row| is_level(row)).flat_map(strays).max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Ripple::Wander { angle, lift })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sampled(degrees: impl Iterator<Item = i32>, lift: impl Fn(f64) -> f64) -> Spline {
        Spline::through(
            degrees.map(|angle| f64::from(angle).to_radians()).map(|angle| (angle, lift(angle))).collect(),
        )
    }

    #[test]
    fn uneven_rows_from_any_start_give_the_curve_back() {
        let spline =
            sampled((-40..320).filter(|angle| angle % 7 == 0 || angle % 10 == 0), |angle| angle.sin());
        let pieces = spline.pieces();
        assert_eq!((pieces[0].from, pieces[pieces.len() - 1].to), (0.0, TAU));
        for piece in pieces {
            let angle = piece.from.midpoint(piece.to);
            let lift = piece.at(angle);
            assert!((lift[0] - angle.sin()).abs() < 5e-6 && (lift[2] + angle.sin()).abs() < 2e-3);
        }
    }

    #[test]
    fn rounding_ripples_and_clean_data_does_not() {
        let exact = |angle: f64| 10.0 - 10.0 * angle.cos();
        assert_eq!(sampled((0..360).step_by(2), exact).ripple(20.0), None);
        let rounded = sampled((0..360).step_by(2), |angle| (exact(angle) * 100.0).round() / 100.0);
        assert!(matches!(rounded.ripple(20.0), Some(Ripple::Noise { .. })));
        let stepped = sampled((0..360).step_by(30), |angle| if angle < 3.0 { 0.0 } else { 20.0 });
        assert!(matches!(stepped.ripple(20.0), Some(Ripple::Wander { .. })));
    }
}
