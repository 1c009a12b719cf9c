//! How noisy a table is, judged from its own rows.
//!
//! Each row is held against the polynomial through its neighbours, which follows the motion but not the noise. This
//! is the estimate of Gasser, Sroka and Jennen-Steinmetz (1986), with six neighbours in place of two, and a median.

use itertools::Itertools;

use super::rows::{Rows, median};
use crate::base::WHOLE_STEP_EPS;

/// Rows further apart than this, in degrees, cannot tell noise from motion.
pub(super) const SPARSE: f64 = 7.4;

/// The median size of normal noise, in standard deviations.
const MEDIAN_DEVIATION: f64 = 0.6745;

const NEIGHBOURS: [isize; 6] = [-3, -2, -1, 1, 2, 3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Noise {
    /// The standard deviation.
    pub scatter: f64,
    /// The part that neighbouring rows share, which no averaging removes.
    pub shared: f64,
}

impl Noise {
    /// `None` for a sparse table, and for one whose noise does not show in the acceleration.
    pub fn of(rows: &Rows) -> Option<Self> {
        // The scatter of a cubic spline's acceleration, in that of its rows over their spacing squared.
        const GAIN: f64 = 5.4;
        const NOTICEABLE: f64 = 0.01;
        // In a shorter motion, the junctions of a law disturb most rows, and pass for noise.
        const ENOUGH_ROWS: usize = 48;
        let spacing = rows.spacing();
        if spacing.to_degrees() > SPARSE || rows.count() < 16 {
            return None;
        }
        let (seen, last_digit) = (typical_misfit(rows, 1), last_digit(rows));
        let rounding = last_digit / 12f64.sqrt();
        // Round figures that fit one another perfectly were not rounded.
        if seen < 0.1 * rounding {
            return None;
        }
        let scatter = match longest_motion(rows) < ENOUGH_ROWS {
            true => Some(rounding).filter(|_| is_graduation(last_digit))?,
            false => seen.max(rounding),
        };
        if GAIN * scatter / spacing.powi(2) <= NOTICEABLE * broad_acceleration(rows, spacing) {
            return None;
        }
        // A slow flank is rounded the same way for many rows, unless other noise stirs it.
        let stairs = if scatter < 2.0 * rounding { 0.35 * last_digit } else { 0.0 };
        // A filtered signal is smooth from row to row, and shows its noise only over a degree or so.
        let slow = typical_misfit(rows, stride(1.0, spacing));
        let filtered = if spacing.to_degrees() < 0.6 && slow > 1.5 * scatter { 3.0 * slow } else { 0.0 };
        Some(Self { scatter, shared: (0.3 * scatter).max(stairs).max(filtered) })
    }

    /// How far a sound row may lie from the truth.
    pub fn reach(self) -> f64 {
        4.0 * self.scatter + self.shared
    }
}

/// Gives each row the scatter of those round it, or `least`. An error in the angle makes the flanks the noisiest part.
pub(super) fn rate(rows: &mut Rows, least: f64) {
    const AROUND: isize = 20;
    let misfits = (0..rows.count()).map(|index| misfit(rows, index, 1).abs()).collect_vec();
    for index in 0..rows.count() {
        let near = (index - AROUND..=index + AROUND).map(|other| misfits[rows.wrap(other)]);
        rows.0[index as usize].scatter = least.max(median(near) / MEDIAN_DEVIATION);
    }
}

/// How far a row lies from the quintic through its neighbours, scaled to have the scatter of one row.
pub(super) fn misfit(rows: &Rows, index: isize, stride: isize) -> f64 {
    let (here, others) = (rows.at(index), NEIGHBOURS.map(|step| rows.at(index + step * stride)));
    let (mut miss, mut variance) = (0.0, 1.0);
    for row in &others {
        let rest = others.iter().filter(|other| other.angle != row.angle);
        let weight: f64 = rest.map(|other| (here.angle - other.angle) / (row.angle - other.angle)).product();
        miss += weight * (here.lift - row.lift);
        variance += weight * weight;
    }
    miss / variance.sqrt()
}

/// Leaves out dwells, which a measuring program may have set to zero.
fn typical_misfit(rows: &Rows, stride: isize) -> f64 {
    let moves = |&index: &isize| {
        NEIGHBOURS.iter().any(|step| rows.at(index + step * stride).lift != rows.at(index).lift)
    };
    median((0..rows.count()).filter(moves).map(|index| misfit(rows, index, stride).abs())) / MEDIAN_DEVIATION
}

/// The step to which the lifts are rounded, in whatever unit they were read: their greatest common divisor.
fn last_digit(rows: &Rows) -> f64 {
    let finest = 1e-8 * rows.stroke();
    let lifts = rows.0.iter().map(|row| row.lift).sorted_by(f64::total_cmp);
    let steps = lifts.tuple_windows().map(|(low, high)| high - low).filter(|step| *step > finest);
    let common = |digit: f64, step: f64| {
        let (mut divisor, mut rest) = (step, digit);
        while rest > finest {
            (divisor, rest) = (rest, (divisor - rest * (divisor / rest).round()).abs());
        }
        // Euclid's steps multiply the error of floating point, and this sheds it.
        step / (step / divisor).round()
    };
    steps.sorted_by(f64::total_cmp).reduce(common).unwrap_or(0.0)
}

/// Whether an instrument might read in such steps, and they are not merely common to a law's round figures.
fn is_graduation(step: f64) -> bool {
    let in_either_unit = [step, step * 25.4, step / 25.4].into_iter();
    let mut decades = in_either_unit.flat_map(|step| [step, 2.0 * step]).map(f64::log10);
    decades.any(|decade| (decade - decade.round()).abs() < WHOLE_STEP_EPS)
}

/// In rows, between dwells.
fn longest_motion(rows: &Rows) -> usize {
    let moves = |index: &isize| rows.rise(*index) != 0.0 || rows.rise(index + 1) != 0.0;
    let stretches = (0..2 * rows.count()).chunk_by(moves);
    let lengths = stretches.into_iter().filter(|(moves, _)| *moves).map(|(_, stretch)| stretch.count());
    lengths.max().unwrap_or(0).min(rows.0.len())
}

/// The greatest acceleration, over steps so long that noise plays no part.
fn broad_acceleration(rows: &Rows, spacing: f64) -> f64 {
    let stride = stride(6.0, spacing);
    let at = |index: isize| {
        let [before, here, after] = [-stride, 0, stride].map(|step| rows.at(index + step));
        let slopes = [(before, here), (here, after)].map(|(a, b)| (b.lift - a.lift) / (b.angle - a.angle));
        2.0 * (slopes[1] - slopes[0]).abs() / (after.angle - before.angle)
    };
    (0..rows.count()).map(at).fold(0.0, f64::max)
}

/// How many rows make up so many degrees.
fn stride(degrees: f64, spacing: f64) -> isize {
    ((degrees / spacing.to_degrees()).round() as isize).max(1)
}
