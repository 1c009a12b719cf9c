//! Where noisy rows are level.

use std::collections::VecDeque;

use itertools::Itertools;

use super::rows::{Row, Rows, median};

#[derive(Clone, Copy, Debug)]
pub(super) struct Dwell {
    pub level: f64,
    /// Its start and its end.
    pub edges: [Edge; 2],
    /// The furthest that one of its rows lies from its level.
    pub miss: f64,
    /// By how much the mean of a third of its rows strays from its level, beyond what noise would explain.
    pub wander: f64,
}

/// A motion leaves a dwell so gently that noise hides where.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// The cam angle up to which the follower surely stands still.
    pub sure: f64,
    /// The cam angle beyond which it surely moves.
    pub latest: f64,
    /// 1 where the motion lies above the dwell, −1 where below.
    pub side: f64,
}

/// No row of a dwell is further than `reach` from its level.
pub(crate) fn find(rows: &Rows, reach: f64) -> Vec<Dwell> {
    let angle = |&(first, last): &(isize, isize)| rows.at(last).angle - rows.at(first).angle;
    let longest_first =
        level_runs(rows, 2.0 * reach).into_iter().sorted_by(|a, b| angle(b).total_cmp(&angle(a)));
    let (mut is_taken, stroke) = (vec![false; rows.0.len()], rows.stroke());
    let mut dwells = Vec::new();
    for (first, last) in longest_first {
        // Two runs that overlap and begin at different rows share an end of the shorter.
        if first < last && !is_taken[rows.wrap(first)] && !is_taken[rows.wrap(last)] {
            (first..=last).for_each(|index| is_taken[rows.wrap(index)] = true);
            dwells.extend(dwell(rows, first, last, reach, stroke));
        }
    }
    dwells
}

/// From each row, the first and the last of the rows that stay within a band of lifts.
fn level_runs(rows: &Rows, band: f64) -> Vec<(isize, isize)> {
    // The rows that are, or may become, the lowest and the highest of the run.
    let mut extremes = [(1.0, VecDeque::new()), (-1.0, VecDeque::<isize>::new())];
    let (mut runs, mut first) = (Vec::new(), 0);
    for next in 0..2 * rows.count() {
        for (sign, queue) in &mut extremes {
            while queue
                .pop_back_if(|last| *sign * (rows.at(*last).lift - rows.at(next).lift) >= 0.0)
                .is_some()
            {}
            queue.push_back(next);
        }
        while rows.at(extremes[1].1[0]).lift - rows.at(extremes[0].1[0]).lift > band {
            runs.extend((first < rows.count()).then_some((first, next - 1)));
            extremes.iter_mut().for_each(|(_, queue)| _ = queue.pop_front_if(|row| *row == first));
            first += 1;
        }
    }
    runs
}

/// A crest is level for a while too, but the motion takes longer still to get clear of it.
fn dwell(rows: &Rows, first: isize, last: isize, reach: f64, stroke: f64) -> Option<Dwell> {
    // A lift that grows as the cube of the angle is 16 times as great at 2.5 times the angle.
    const CLEAR: f64 = 16.0;
    const SHORTEST_DEGREES: f64 = 3.0;
    const WIDEST_DOUBT_DEGREES: f64 = 6.0;
    if (first..last).any(|index| rows.straddle_crest(index, reach)) {
        return None;
    }
    let quarter = (last - first) / 4;
    let middle = || (first + quarter..=last - quarter).map(|index| rows.at(index).lift);
    let level = median(middle());
    let off = |index: isize| rows.at(index).lift - level;
    let near = middle().map(|lift| (lift - level).abs()).fold(0.0, f64::max) + reach / 4.0;
    let clear = (CLEAR * near).min(stroke / 4.0).max(2.0 * near);
    // How far in from its last level row the dwell is in doubt, and that edge.
    let edge = |end: isize, way: isize| {
        let inner = (0..=quarter).map(|step| end - way * step).find(|&index| off(index).abs() <= near)?;
        let far = (1..rows.count()).map(|step| inner + way * step).find(|&index| off(index).abs() > clear)?;
        let (before, beyond) = (rows.at(far - way), rows.at(far));
        let share = (clear * off(far).signum() - off(far - way)) / (beyond.lift - before.lift);
        let latest = rows.at(inner).angle;
        let doubt = (before.angle + share * (beyond.angle - before.angle) - latest).abs();
        let sure = latest - way as f64 * doubt.min(WIDEST_DOUBT_DEGREES.to_radians());
        Some((doubt, Edge { sure, latest, side: off(far).signum() }))
    };
    let ((early, start), (late, end)) = (edge(first, -1)?, edge(last, 1)?);
    if (end.latest - start.latest - early - late).to_degrees() < SHORTEST_DEGREES {
        return None;
    }
    let core =
        (first..=last).map(|index| rows.at(index)).filter(|row| (start.sure..=end.sure).contains(&row.angle));
    let core = core.collect_vec();
    let lifts = core.iter().map(|row| row.lift).collect_vec();
    let level = match lifts.iter().copied().minmax().into_option() {
        Some((low, high)) => {
            (lifts.iter().sum::<f64>() / lifts.len() as f64).min(low + reach).max(high - reach)
        }
        None => level,
    };
    let miss = lifts.iter().map(|lift| (lift - level).abs()).fold(0.0, f64::max);
    Some(Dwell { level, edges: [start, end], miss, wander: wander(&core, level) })
}

fn wander(rows: &[Row], level: f64) -> f64 {
    const DEVIATIONS: f64 = 3.0;
    let stray = |third: &[Row]| {
        let sum: f64 = third.iter().map(|row| row.lift - level).sum();
        let variance: f64 = third.iter().map(|row| row.scatter * row.scatter).sum();
        (sum.abs() - DEVIATIONS * variance.sqrt()) / third.len() as f64
    };
    rows.chunks(rows.len().div_ceil(3).max(1)).map(stray).fold(0.0, f64::max)
}
