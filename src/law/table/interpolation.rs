//! The spline that meets every row: cubic, and at rest wherever the rows are level.

use itertools::Itertools;

use super::rows::Rows;
use super::spline::{Knot, Spline};
use crate::numeric::solve_sparse;

/// The share of the stroke by which a crest may rise between two rows.
pub(crate) const CREST: f64 = 0.02;

pub(super) fn through(rows: &Rows) -> Spline {
    let stroke = rows.stroke();
    let dwells = (0..rows.count()).map(|index| is_dwell(rows, index, stroke)).collect_vec();
    let mut curve = Cubic { velocities: vec![0.0; dwells.len()], knots: rows.clone(), dwells };
    curve.solve();
    for _ in 0..4 {
        if !curve.delay_starts(rows) {
            break;
        }
        curve.solve();
    }
    let mut knots = (0..rows.count()).map(|index| curve.knot(index)).collect_vec();
    ease_edges(&mut knots);
    Spline::new(knots)
}

/// Whether the follower stands still from this row to the next. Two level rows may only straddle a crest.
fn is_dwell(rows: &Rows, index: isize, stroke: f64) -> bool {
    if rows.rise(index) != 0.0 || rows.straddle_crest(index, 0.0) {
        return false;
    }
    let width = rows.width(index);
    let is_crest_beside = |beside: isize| {
        let other = rows.width(beside);
        let height_of_parabola = rows.rise(beside).abs() * width * width / (4.0 * other * (other + width));
        width <= 1.5 * other && height_of_parabola < CREST * stroke
    };
    let turns_back = rows.rise(index - 1) * rows.rise(index + 1) < 0.0;
    !(turns_back && is_crest_beside(index - 1) && is_crest_beside(index + 1))
}

struct Cubic {
    knots: Rows,
    /// From each knot to the next.
    dwells: Vec<bool>,
    velocities: Vec<f64>,
}

impl Cubic {
    fn dwells(&self, index: isize) -> bool {
        self.dwells[self.knots.wrap(index)]
    }

    fn velocity(&self, index: isize) -> f64 {
        self.velocities[self.knots.wrap(index)]
    }

    /// The velocities that make the acceleration continuous. They are zero beside a dwell.
    fn solve(&mut self) {
        let (knots, moves) = (&self.knots, |index: isize| !self.dwells(index - 1) && !self.dwells(index));
        let (mut terms, mut sides) = (Vec::new(), vec![0.0; self.dwells.len()]);
        for index in 0..knots.count() {
            let [own, next] = [index, index + 1].map(|knot| knots.wrap(knot));
            let stiffness = knots.width(index).recip();
            for end in [own, next] {
                terms.push((end, end, 2.0 * stiffness));
                sides[end] +=
                    f64::from(moves(end as isize)) * 3.0 * knots.rise(index) * stiffness * stiffness;
            }
            if moves(index) && moves(index + 1) {
                terms.extend([(own, next, stiffness), (next, own, stiffness)]);
            }
        }
        // Each equation's own term is twice the others together, so they always have a solution.
        self.velocities = solve_sparse(terms.into_iter(), sides).unwrap_or(vec![0.0; self.dwells.len()]);
    }

    /// A motion that starts between two rows would first back off. This moves the edge of its dwell up to where a
    /// plain cubic starts, and gives whether any edge moved.
    fn delay_starts(&mut self, rows: &Rows) -> bool {
        let mut moved = false;
        for (edge, way) in (0..rows.count()).cartesian_product([1, -1]) {
            let (behind, ahead) = if way == 1 { (edge - 1, edge) } else { (edge, edge - 1) };
            let (rest, next) = (rows.at(edge), rows.at(edge + way));
            let (room, needed) = (
                (next.angle - rest.angle).abs(),
                3.0 * (next.lift - rest.lift) / (way as f64 * self.velocity(edge + way)),
            );
            if self.dwells(behind) && !self.dwells(ahead) && needed > 0.0 && needed.is_finite() {
                let angle = rest.angle + way as f64 * (room - needed.clamp(0.05 * room, room));
                moved |= (angle - self.knots.at(edge).angle).abs() > 0.01 * room;
                self.knots.0[edge as usize].angle = angle;
            }
        }
        moved
    }

    fn knot(&self, index: isize) -> Knot {
        let (row, dwells) = (self.knots.at(index), self.dwells(index));
        let (way, span) = if dwells { (-1, index - 1) } else { (1, index) };
        let (width, velocity) = (self.knots.width(span), self.velocity(index));
        let bend = 6.0 * self.knots.rise(span) / width - 4.0 * velocity - 2.0 * self.velocity(index + way);
        Knot { angle: row.angle, lift: row.lift, velocity, acceleration: way as f64 * bend / width, dwells }
    }
}

/// Starts and ends each motion with no acceleration, unless its rows show that the acceleration jumps there.
fn ease_edges(knots: &mut [Knot]) {
    const ENOUGH_TO_SHOW: usize = 8;
    const JUMP: f64 = 0.5;
    let count = knots.len();
    let starts =
        (0..count).filter(|&index| knots[(index + count - 1) % count].dwells && !knots[index].dwells);
    for start in starts.collect_vec() {
        let length = (1..count).find(|step| knots[(start + step) % count].dwells).unwrap_or(count);
        let sizes = (start..=start + length).map(|index| knots[index % count].acceleration.abs());
        let peak = sizes.fold(0.0, f64::max);
        for edge in [start, (start + length) % count] {
            if length < ENOUGH_TO_SHOW || knots[edge].acceleration.abs() < JUMP * peak {
                knots[edge].acceleration = 0.0;
            }
        }
    }
}
