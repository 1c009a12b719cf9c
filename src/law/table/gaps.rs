//! Stretches of the turn for which a table has no rows.

use super::rows::{Row, Rows, median};
use crate::base::is_under;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub from: f64,
    pub to: f64,
    /// Of the rows beside it.
    pub spacing: f64,
    pub filling: Filling,
    /// Whether it is base circle beside a lobe whose record stops short of it.
    pub is_cut_off: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filling {
    /// Both ends are at the lowest lift.
    BaseCircle,
    /// Its ends are level.
    Dwell,
    /// Nothing says what the follower does.
    Guess,
}

/// Finds the gaps, and adds level rows at the ends of those that are dwells. A row may be off by `reach`.
pub(super) fn fill(rows: &mut Rows, reach: f64) -> Vec<Gap> {
    const WIDER: f64 = 3.0;
    const LEAST_DEGREES: f64 = 10.0;
    // A lobe's record often starts and ends part of the way up its ramps.
    const RAMP: f64 = 0.02;
    let low = rows.lowest() + (RAMP * rows.stroke()).max(2.0 * reach);
    let (mut gaps, mut added) = (Vec::new(), Vec::new());
    for index in (0..rows.count()).filter(|&index| rows.width(index).to_degrees() > LEAST_DEGREES) {
        let steps = 1..=(rows.count() - 1).min(3);
        let [before, after] =
            [-1, 1].map(|way| median(steps.clone().map(|step| rows.width(index + way * step))));
        let (start, end, spacing) = (rows.at(index), rows.at(index + 1), before.max(after));
        if is_under(rows.width(index), WIDER * spacing) && !is_seam_of_lobe(rows, index, low) {
            continue;
        }
        let filling = match (end.lift - start.lift).abs() <= 2.0 * reach {
            _ if rows.straddle_crest(index, 0.0) => Filling::Guess,
            _ if start.lift.max(end.lift) <= low => Filling::BaseCircle,
            true => Filling::Dwell,
            false => Filling::Guess,
        };
        let is_cut_off = filling == Filling::BaseCircle && is_cut_off(rows, index, reach);
        gaps.push(Gap { from: start.angle, to: end.angle, spacing, filling, is_cut_off });
        if filling != Filling::Guess {
            added.extend(level_rows(rows, index, spacing, reach));
        }
    }
    rows.0.extend(added);
    rows.0.sort_by(|a, b| a.angle.total_cmp(&b.angle));
    gaps
}

/// However few its rows, a table that covers half a turn or less, from low to low, is a lobe.
fn is_seam_of_lobe(rows: &Rows, index: isize, low: f64) -> bool {
    let ends = [index, index + 1].map(|end| rows.at(end).lift);
    index == rows.count() - 1 && rows.width(index).to_degrees() > 179.99 && ends.iter().all(|end| *end <= low)
}

/// Whether the follower is still moving at both ends. A record that starts at a checking lift lacks the ramps.
fn is_cut_off(rows: &Rows, index: isize, reach: f64) -> bool {
    const STRIDE_DEGREES: f64 = 3.0;
    let arrival = |end: isize, way: isize| rows.arrival(end, way, STRIDE_DEGREES.to_radians());
    let samples = (0..rows.count()).step_by(rows.0.len().div_ceil(360));
    let fastest = samples.map(|end| arrival(end, 1).velocity.abs()).fold(0.0, f64::max);
    // A ramp that is followed down to zero ends on the base circle, though it is still moving.
    let is_raised = (2.0 * reach..0.25 * rows.stroke()).contains(&(rows.lowest() - 0.002 * rows.stroke()));
    let least = fastest * if is_raised { 0.01 } else { 0.15 };
    [arrival(index, 1), arrival(index + 1, -1)]
        .iter()
        .all(|end| -end.velocity > least && -end.rise > 2.0 * reach)
}

/// Enough of them that the rows beside the gap have neighbours on both sides.
fn level_rows(rows: &Rows, index: isize, spacing: f64, reach: f64) -> Vec<Row> {
    const EACH_SIDE: i32 = 6;
    let (width, level) = (rows.width(index), rows.at(index).lift.min(rows.at(index + 1).lift));
    let step = spacing.min(width / f64::from(5 * EACH_SIDE));
    let side = |end: isize, way: isize| {
        let (row, behind) = (rows.at(end), rows.at(end - way));
        // The higher end runs on and comes to rest, with a lift that goes as the cube of the angle still to go.
        let [root, root_behind] = [row, behind].map(|row| (row.lift - level).cbrt());
        let descent = (root_behind - root) / (behind.angle - row.angle).abs();
        let run_out = match row.lift - level <= 2.0 * reach {
            true => step,
            false if descent > 0.0 => (root / descent).clamp(0.1 * step, width / 4.0),
            false => width / 4.0,
        };
        let angle = move |count: i32| row.angle + way as f64 * (run_out + step * f64::from(count));
        (0..EACH_SIDE).map(move |count| Row { angle: angle(count), lift: level, ..row })
    };
    side(index, 1).chain(side(index + 1, -1)).collect()
}
