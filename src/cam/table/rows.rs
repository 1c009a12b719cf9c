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
pub(super) struct Rows(pub Vec<Row>);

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
