//! A record of where the paper is inked, in small square cells.

use std::ops::Range;

use kurbo::{Point, Rect};

use crate::drawing::{Item, Layer};
use crate::geometry::{Contour, bounds, polygon};

/// What a cell holds, as bits.
pub(super) const LINE: u8 = 1;
pub(super) const TEXT: u8 = 2;
/// A dimension line, a leader or an arrowhead.
pub(super) const NOTE_LINE: u8 = 4;
pub(super) const FAINT: u8 = 8;
/// The inside of a part.
pub(super) const MATERIAL: u8 = 16;
pub(super) const EXTENSION: u8 = 32;

/// What it costs to put something on a cell, for each combination of bits.
pub(super) struct Tariff([f32; 64]);

impl Tariff {
    /// The prices of the bits, lowest first.
    pub const fn new(prices: [f32; 6]) -> Self {
        let mut sums = [0.0; 64];
        let mut bits = 1_usize;
        while bits < 64 {
            sums[bits] = sums[bits & (bits - 1)] + prices[bits.trailing_zeros() as usize];
            bits += 1;
        }
        Self(sums)
    }
}

pub(super) struct Grid {
    area: Rect,
    /// The side of a cell, in mm.
    pub cell: f64,
    columns: usize,
    rows: usize,
    cells: Vec<u8>,
}

impl Grid {
    pub fn new(area: Rect) -> Self {
        const FINEST: f64 = 0.5;
        const MOST_ACROSS: f64 = 4000.0;
        let cell = FINEST.max(area.size().max_side() / MOST_ACROSS);
        let (columns, rows) = ((area.width() / cell) as usize + 1, (area.height() / cell) as usize + 1);
        Self { area, cell, columns, rows, cells: vec![0; columns * rows] }
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    pub fn at(&self, point: Point) -> u8 {
        self.index(point).map_or(0, |index| self.cells[index])
    }

    /// Records geometry.
    pub fn ink(&mut self, item: &Item) {
        match item {
            Item::Shape { contour, holes, style } => {
                let bits = if style.layer == Layer::Faint { FAINT } else { LINE };
                if style.stroked {
                    holes.iter().chain([contour]).for_each(|each| self.stroke(each, bits));
                }
                if contour.closed && (style.layer == Layer::Outline || style.fill.is_some() && style.stroked)
                {
                    let small = contour.bounds().size().max_side() < 10.0;
                    self.flood(&contour.flatten(self.cell), if small { LINE | MATERIAL } else { MATERIAL });
                }
            }
            Item::Solid { corners, .. } => self.stroke(&Contour::polygon(*corners), LINE),
            Item::Text(text) => self.cover(text.corners(0.2), TEXT),
            Item::Dimension(dimension) => dimension.strokes.iter().for_each(|stroke| self.ink(stroke)),
        }
    }

    pub fn stroke(&mut self, contour: &Contour, bits: u8) {
        for (from, to) in chords(contour) {
            for point in steps(from, to, self.cell * 0.7) {
                if let Some(index) = self.index(point) {
                    self.cells[index] |= bits;
                }
            }
        }
    }

    pub fn cover(&mut self, corners: [Point; 4], bits: u8) {
        for row in self.rows_of(&corners) {
            let stretch = self.convex_stretch(&corners, row);
            self.cells[stretch].iter_mut().for_each(|cell| *cell |= bits);
        }
    }

    /// The cost of the cells under a convex quadrilateral.
    pub fn area_cost(&self, corners: [Point; 4], tariff: &Tariff) -> f64 {
        let cells = self.rows_of(&corners).flat_map(|row| &self.cells[self.convex_stretch(&corners, row)]);
        f64::from(cells.filter(|&&bits| bits != 0).map(|&bits| tariff.0[usize::from(bits)]).sum::<f32>())
    }

    /// The cost of the cells along a line, counted no further than `budget`.
    pub fn line_cost(&self, from: Point, to: Point, tariff: &Tariff, budget: f64) -> f64 {
        let mut cost = 0.0;
        for point in steps(from, to, self.cell) {
            cost += f64::from(tariff.0[usize::from(self.at(point))]);
            if cost > budget {
                break;
            }
        }
        cost
    }

    fn flood(&mut self, corners: &[Point], bits: u8) {
        for row in self.rows_of(corners) {
            for (from, to) in polygon::inside_at(corners, self.level(row)) {
                let stretch = self.stretch(row, from, to);
                self.cells[stretch].iter_mut().for_each(|cell| *cell |= bits);
            }
        }
    }

    fn index(&self, point: Point) -> Option<usize> {
        let (x, y) = ((point.x - self.area.x0) / self.cell, (point.y - self.area.y0) / self.cell);
        let (column, row) = (x as usize, y as usize);
        (x >= 0.0 && y >= 0.0 && column < self.columns && row < self.rows)
            .then(|| row * self.columns + column)
    }

    fn level(&self, row: usize) -> f64 {
        self.area.y0 + (row as f64 + 0.5) * self.cell
    }

    fn rows_of(&self, corners: &[Point]) -> Range<usize> {
        let extent = bounds(corners.iter().copied()).unwrap_or_default();
        let row = |y: f64| (((y - self.area.y0) / self.cell + 0.5) as usize).min(self.rows);
        row(extent.y0)..row(extent.y1)
    }

    fn stretch(&self, row: usize, from: f64, to: f64) -> Range<usize> {
        let index =
            |x: f64| row * self.columns + (((x - self.area.x0) / self.cell + 0.5) as usize).min(self.columns);
        index(from.min(to))..index(to)
    }

    fn convex_stretch(&self, corners: &[Point; 4], row: usize) -> Range<usize> {
        let ends = (f64::INFINITY, f64::NEG_INFINITY);
        let (from, to) = polygon::crossings(corners, self.level(row))
            .fold(ends, |(low, high), x| (low.min(x), high.max(x)));
        self.stretch(row, from, to)
    }
}

/// A contour as chords that are close enough for placing notes.
pub(super) fn chords(contour: &Contour) -> Vec<(Point, Point)> {
    let corners = contour.flatten(0.12);
    polygon::edges(&corners).take(corners.len().saturating_sub(usize::from(!contour.closed))).collect()
}

/// Points along a line, at most `pitch` apart, with both ends.
pub(super) fn steps(from: Point, to: Point, pitch: f64) -> impl Iterator<Item = Point> {
    let count = ((to - from).length() / pitch).min(1e5) as u32 + 1;
    let step = (to - from) / f64::from(count);
    (0..=count).map(move |taken| from + step * f64::from(taken))
}
