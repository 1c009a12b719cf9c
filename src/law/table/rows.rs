//! A table's rows, which repeat every turn.

use std::f64::consts::TAU;

use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Row {
    pub angle: f64,
    pub lift: f64,
    /// The standard deviation of the noise in the lifts round it.
    pub(super) scatter: f64,
}

/// In order of cam angle, through less than a turn.
#[derive(Clone, Debug)]
pub(crate) struct Rows(pub Vec<Row>);

pub(crate) struct Arrival {
    /// Over the last stride.
    pub rise: f64,
    pub velocity: f64,
    pub acceleration: f64,
}

impl Rows {
    pub fn count(&self) -> isize {
        self.0.len() as isize
    }

    pub fn wrap(&self, index: isize) -> usize {
        index.rem_euclid(self.count()) as usize
    }

    /// Counting on into the next turn, or back into the last.
    pub fn at(&self, index: isize) -> Row {
        let row = self.0[self.wrap(index)];
        Row { angle: row.angle + TAU * index.div_euclid(self.count()) as f64, ..row }
    }

    /// The angle from a row to the next.
    pub fn width(&self, index: isize) -> f64 {
        self.at(index + 1).angle - self.at(index).angle
    }

    pub fn rise(&self, index: isize) -> f64 {
        self.at(index + 1).lift - self.at(index).lift
    }

    pub fn lowest(&self) -> f64 {
        self.0.iter().map(|row| row.lift).fold(f64::INFINITY, f64::min)
    }

    pub fn stroke(&self) -> f64 {
        self.0.iter().map(|row| row.lift).fold(f64::NEG_INFINITY, f64::max) - self.lowest()
    }

    /// The velocity and acceleration with which the follower comes to a row, going forwards (1) or back (−1), from
    /// two rows behind it that are at least `stride` apart.
    pub fn arrival(&self, index: isize, way: isize, stride: f64) -> Arrival {
        let behind = |from: isize| {
            let is_far =
                |step: &isize| (self.at(from - way * step).angle - self.at(from).angle).abs() > 0.99 * stride;
            from - way * (1..self.count()).find(is_far).unwrap_or(1)
        };
        let near = behind(index);
        let [here, near, far] = [index, near, behind(near)].map(|index| self.at(index));
        let slope = |to: Row, from: Row| (to.lift - from.lift) / (to.angle - from.angle).abs();
        let acceleration = 2.0 * (slope(here, near) - slope(near, far)) / (here.angle - far.angle).abs();
        let velocity = slope(here, near) + acceleration * (here.angle - near.angle).abs() / 2.0;
        Arrival { rise: here.lift - near.lift, velocity, acceleration }
    }

    /// Whether this row and the next, though level, lie on the two sides of a crest or a trough: the follower comes
    /// to both still moving, and slowing so as to turn between them. A row may be off by `reach`.
    pub fn straddle_crest(&self, index: isize, reach: f64) -> bool {
        const WIDEST_DEGREES: f64 = 90.0;
        let width = self.width(index);
        let sides = [(index, 1), (index + 1, -1)].map(|(end, way)| self.arrival(end, way, width / 8.0));
        let turns = |side: &Arrival| {
            let to_rest = -side.velocity / side.acceleration;
            side.rise.abs() > 2.0 * reach
                && side.rise * side.velocity > 0.0
                && (0.03..=1.0).contains(&(to_rest / width))
        };
        width.to_degrees() < WIDEST_DEGREES && sides[0].rise * sides[1].rise > 0.0 && sides.iter().all(turns)
    }

    /// The usual angle between rows where the follower moves.
    pub fn spacing(&self) -> f64 {
        let moving = (0..self.count()).filter(|&index| self.rise(index) != 0.0);
        median(moving.map(|index| self.width(index)))
    }
}

/// The upper of the middle two where the count is even, and 0 of nothing.
pub(super) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = values.collect_vec();
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}
