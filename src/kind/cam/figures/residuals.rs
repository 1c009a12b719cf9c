//! What was made of a table's rows, and how far the curve lies from them.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::CamFigures;
use crate::base::{ZERO_ANGLE_EPS, degrees};
use crate::drawing::Chart;
use crate::figure::{Block, Section};
use crate::law::{LiftTable, Row};

/// No more outliers are named on a chart.
const NAMED: usize = 6;

impl CamFigures<'_> {
    pub(super) fn table_method(&self, table: &LiftTable) -> String {
        let count = table.rows.len();
        let curve = match table.is_smoothed {
            true => format!(
                "The lift is a quintic spline, fitted to {count} rows of the table by least squares with a penalty \
                 on its jerk. The penalty is eased wherever the curve would miss the rows by more than it may."
            ),
            false => format!("The lift is the cubic spline through {count} rows of the table."),
        };
        let span = |(from, to): (f64, f64)| {
            let from_within_turn = from.rem_euclid(TAU);
            let to = from_within_turn + (to - from);
            let to = if to > TAU + ZERO_ANGLE_EPS { to - TAU } else { to };
            format!("from {} to {}", degrees(from_within_turn), degrees(to))
        };
        let dwells = match table.spline.dwells().as_slice() {
            [] => String::new(),
            few if few.len() <= 3 => {
                let spans = few.iter().copied().map(span).join(" and ");
                format!(" Where the rows are level, {spans} of cam angle, it is a dwell.")
            }
            many => format!(" It has {} dwells, where the rows are level.", many.len()),
        };
        format!("{curve}{dwells} It is measured from its lowest point.")
    }

    /// None where every row is met.
    pub(super) fn residual_section(&self) -> Option<Section> {
        let (table, words) = (self.solution.program.table()?, self.words());
        if table.error == 0.0 && table.outliers.is_empty() {
            return None;
        }
        let point =
            |row: &Row| (row.angle.rem_euclid(TAU).to_degrees(), 1e3 * words.figure(0, table.residual(row)));
        let chart = |rows: &mut dyn Iterator<Item = &Row>| {
            let points = rows.map(point).sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
            Chart::new(("cam angle", "°"), ("residual", &format!("0.001 {}", words.unit(0))))
                .series("residual", thinned(&points))
        };
        let about = format!(
            "A residual is how far a row lies above the curve. The greatest, of the rows that were kept, is {}. \
             Noise scatters them evenly about zero; a hump is motion that the curve leaves out.",
            words.fine(table.error)
        );
        let mut blocks = vec![Block::Paragraph(about)];
        if table.error > 0.0 {
            let kept = chart(&mut table.rows.iter());
            blocks.push(Block::Chart("Residuals of the rows that were kept".into(), kept));
        }
        if !table.outliers.is_empty() {
            let name = |row: &Row| {
                if table.outliers.len() > NAMED { String::new() } else { degrees(row.angle.rem_euclid(TAU)) }
            };
            let all = chart(&mut table.rows.iter().chain(&table.outliers));
            let marked = table.outliers.iter().fold(all, |chart, row| chart.mark(point(row), name(row)));
            blocks.push(Block::Chart("Residuals with the rows that were set aside".into(), marked));
        }
        Some(Section::new("The table's rows", blocks))
    }
}

/// The least and the greatest of each half degree, with a break wherever there are no rows.
fn thinned(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    const GAP_DEGREES: f64 = 30.0;
    let mut thinned: Vec<(f64, f64)> = Vec::new();
    for near in points.chunk_by(|a, b| (2.0 * a.0).floor() == (2.0 * b.0).floor()) {
        if points.len() > 24 && thinned.last().is_some_and(|last| near[0].0 - last.0 > GAP_DEGREES) {
            thinned.push((f64::NAN, f64::NAN));
        }
        let extremes = near.iter().position_minmax_by(|a, b| a.1.total_cmp(&b.1)).into_option();
        thinned.extend(
            extremes.into_iter().flat_map(|(a, b)| [a.min(b), a.max(b)]).dedup().map(|index| near[index]),
        );
    }
    thinned
}
