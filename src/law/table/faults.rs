//! Readings that no cam could give: lone outliers, and steps.
//!
//! A row that misfits its neighbours may also mark a corner of the motion. So a fault counts only if one polynomial
//! fits the rows on both sides once the fault is allowed for.

use std::ops::RangeInclusive;

use itertools::Itertools;
use nalgebra::{DMatrix, DVector};

use super::noise::{SPARSE, misfit};
use super::rows::{Row, Rows};
use crate::numeric::fit_linear;

/// In standard deviations: a misfit that draws attention, and a miss that makes a fault.
const SUSPECT: f64 = 5.0;
const FAULTY: f64 = 6.0;

/// How many rows on each side must agree.
const WITNESSES: isize = 5;

/// A speck spoils the readings over at most so many degrees, or else two rows.
const SPECK: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// The angles of the rows on its two sides.
    pub from: f64,
    pub to: f64,
    pub rise: f64,
    /// Whether it was small enough to take out as a drift of the instrument.
    pub is_spread: bool,
}

/// Removes the outliers, and gives their angles.
pub(super) fn set_outliers_aside(rows: &mut Rows) -> Vec<f64> {
    let suspects = suspects(rows);
    // The two edges of a broad speck are suspect, and its top is not.
    let edges = suspects.iter().circular_tuple_windows().map(|(first, next)| {
        let turn = if next.start() <= first.start() { rows.count() } else { 0 };
        *first.start()..=next.end() + turn
    });
    // In a coarse table, the junctions of the motion lengthen the stretch round a slip of the pen.
    let size = |index: &isize| misfit(rows, *index, 1).abs();
    let worst =
        suspects.iter().filter_map(|stretch| stretch.clone().max_by(|a, b| size(a).total_cmp(&size(b))));
    let mut is_faulty = vec![false; rows.0.len()];
    for stretch in suspects.iter().cloned().chain(edges).chain(worst.map(|index| index..=index)) {
        let spoilt = spoilt_rows(rows, &stretch);
        // Without the row beside it, a step may pass for a steep stretch of the curve.
        let is_beside_step =
            |&row: &isize| (row - 2..=row + 1).any(|index| step_after(rows, index).is_some());
        if [spoilt.first(), spoilt.last()].into_iter().flatten().any(is_beside_step) {
            continue;
        }
        spoilt.into_iter().for_each(|index| is_faulty[rows.wrap(index)] = true);
    }
    let (faulty, kept): (Vec<_>, Vec<_>) =
        rows.0.iter().zip(is_faulty).partition(|(_, is_faulty)| *is_faulty);
    let kept = Rows(kept.into_iter().map(|(row, _)| *row).collect());
    // A lone high row among level ones is all the motion that there is.
    if kept.stroke() <= 4.0 * FAULTY * kept.0.iter().map(|row| row.scatter).fold(0.0, f64::max) {
        return Vec::new();
    }
    let angles = faulty.into_iter().map(|(row, _)| row.angle).collect();
    *rows = kept;
    angles
}

pub(super) fn steps(rows: &Rows) -> Vec<Step> {
    let best = |stretch: RangeInclusive<isize>| {
        let found = (stretch.start() - 1..=*stretch.end())
            .filter_map(|index| step_after(rows, rows.wrap(index) as isize));
        found.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, step)| step)
    };
    suspects(rows).into_iter().filter_map(best).collect()
}

/// The step between this row and the next, if there is one, and what it leaves unexplained.
fn step_after(rows: &Rows, index: isize) -> Option<(f64, Step)> {
    // The witnesses reach past any speck, whose edges are no steps.
    let is_past = |count: &isize| {
        (rows.at(index + count).angle - rows.at(index + 1 - count).angle).to_degrees() > 2.5 * SPECK
    };
    let count = (WITNESSES..20 * WITNESSES).find(is_past).unwrap_or(20 * WITNESSES);
    let sides = (index + 1 - count..=index + count).map(|other| rows.at(other)).collect_vec();
    let (from, to) = (rows.at(index), rows.at(index + 1));
    let fit = Local::fitted(&sides, Some(to.angle))?;
    // The polynomial can take up much of a step, so its height is less sure than one reading.
    // Between coarse rows, a jump in the acceleration looks like a step that is small beside their bend.
    let least = (2.0 * FAULTY * from.scatter).max(fit.bend(&sides) / 3.0);
    (fit.step.abs() > least && fit.explains(fit.step, from.scatter))
        .then_some((fit.residue, Step { from: from.angle, to: to.angle, rise: fit.step, is_spread: false }))
}

/// Takes a step out, by a correction that grows with the follower's travel, so that level rows stay level.
pub(super) fn spread(rows: &mut Rows, step: &Step) {
    let first = rows.0.partition_point(|row| row.angle < step.from.midpoint(step.to)) as isize;
    let rises = (first..first + rows.count() - 1).map(|index| rows.rise(index).abs()).collect_vec();
    let (whole, mut travelled) = (rises.iter().sum::<f64>().max(f64::MIN_POSITIVE), 0.0);
    for (index, rise) in (first..).zip(rises.into_iter().chain([0.0])) {
        let index = rows.wrap(index);
        rows.0[index].lift += step.rise * (travelled / whole - 0.5);
        travelled += rise;
    }
    // Level rows on the two sides of the step are level again only to within rounding.
    let (level, rounding) = (rows.at(first).lift, 1e-9 * rows.stroke());
    rows.0.iter_mut().filter(|row| (row.lift - level).abs() < rounding).for_each(|row| row.lift = level);
}

/// Stretches of rows that misfit their neighbours. One may run on past the last row.
fn suspects(rows: &Rows) -> Vec<RangeInclusive<isize>> {
    const APART: isize = 3;
    if rows.count() < 4 * WITNESSES {
        return Vec::new();
    }
    let is_suspect = |&index: &isize| misfit(rows, index, 1).abs() > SUSPECT * rows.at(index).scatter;
    let mut stretches = (0..rows.count())
        .filter(is_suspect)
        .map(|index| index..=index)
        .coalesce(|a, b| if b.start() - a.end() <= APART { Ok(*a.start()..=*b.end()) } else { Err((a, b)) })
        .collect_vec();
    if let [first, .., last] = stretches.as_mut_slice()
        && first.start() + rows.count() - last.end() <= APART
    {
        *last = *last.start()..=first.end() + rows.count();
        stretches.remove(0);
    }
    stretches
}

/// The fewest rows of a suspect stretch without which the others agree.
fn spoilt_rows(rows: &Rows, stretch: &RangeInclusive<isize>) -> Vec<isize> {
    // A fault casts suspicion on up to three sound rows at each side.
    let runs =
        (0..=3).cartesian_product(0..=3).map(|(early, late)| (stretch.start() + early, stretch.end() - late));
    let is_brief =
        |first: isize, last: isize| (rows.at(last + 1).angle - rows.at(first).angle).to_degrees() <= SPECK;
    let spoilt = |(first, last): (isize, isize)| {
        let side = WITNESSES.max(last - first + 1);
        let witnesses = (first - side..first).chain(last + 1..=last + side).map(|index| rows.at(index));
        let fit = Local::fitted(&witnesses.collect_vec(), None)?;
        let miss = |index: isize| (rows.at(index).lift - fit.lift(rows.at(index).angle)).abs();
        let (scatter, worst) = (rows.at(first).scatter, (first..=last).map(miss).fold(0.0, f64::max));
        let least = (FAULTY * scatter).max(FAULTY * fit.residue);
        let spoilt = (first..=last).filter(|&index| miss(index) > least).collect_vec();
        let is_lone = !spoilt.is_empty() && (spoilt.len() <= 2 || is_brief(first, last));
        (is_lone && fit.explains(worst, scatter)).then_some(spoilt)
    };
    runs.filter(|&(first, last)| first <= last && (last - first < 2 * WITNESSES || is_brief(first, last)))
        .filter(|&(first, last)| 3 * (last - first + 1) < rows.count())
        .sorted_by_key(|(first, last)| last - first)
        .find_map(spoilt)
        .unwrap_or_default()
}

/// The quintic that best fits a few rows, with a step if one is asked for.
struct Local {
    middle: f64,
    half_width: f64,
    coefficients: DVector<f64>,
    step: f64,
    /// The root mean square of what it leaves.
    residue: f64,
}

impl Local {
    const TERMS: usize = 6;

    /// `None` where the rows are too far apart to bear witness.
    fn fitted(rows: &[Row], step_before: Option<f64>) -> Option<Self> {
        let (first, last) = (rows.first()?.angle, rows.last()?.angle);
        if (last - first).to_degrees() > SPARSE * rows.len() as f64 {
            return None;
        }
        let (middle, half_width) = (first.midpoint(last), (last - first) / 2.0);
        let term = |row: usize, power: usize| match step_before {
            Some(angle) if power == Self::TERMS => f64::from(rows[row].angle >= angle),
            _ => ((rows[row].angle - middle) / half_width).powi(power as i32),
        };
        let terms = DMatrix::from_fn(rows.len(), Self::TERMS + usize::from(step_before.is_some()), term);
        let lifts = DVector::from_fn(rows.len(), |row, _| rows[row].lift);
        let coefficients = fit_linear(terms.clone(), lifts.clone(), 0.0)?;
        let residue = (terms * &coefficients - lifts).norm() / (rows.len() as f64).sqrt();
        let step = coefficients.get(Self::TERMS).copied().unwrap_or(0.0);
        Some(Self { middle, half_width, coefficients, step, residue })
    }

    fn lift(&self, angle: f64) -> f64 {
        let along = (angle - self.middle) / self.half_width;
        (0..Self::TERMS).rev().fold(0.0, |sum, power| sum * along + self.coefficients[power])
    }

    /// The greatest second difference over these rows.
    fn bend(&self, rows: &[Row]) -> f64 {
        let lifts = rows.iter().map(|row| self.lift(row.angle));
        lifts.tuple_windows().map(|(a, b, c)| (a - 2.0 * b + c).abs()).fold(0.0, f64::max)
    }

    /// Whether what is left is mere noise, or next to nothing beside a fault of this size.
    fn explains(&self, fault: f64, scatter: f64) -> bool {
        self.residue <= (1.5 * scatter).max(0.01 * fault.abs())
    }
}
