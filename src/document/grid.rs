//! Shares a room among several figures, so that each is as large as it can be.

use std::ops::Range;

use kurbo::Size;

use super::panel::{Demand, cell_width, row};
use crate::drawing::Drawing;
use crate::figure::Panel;

const MOST_COLUMNS: usize = 3;
/// The extra weight of the panel that falls furthest short of its least size.
const ILLEGIBLE: f64 = 12.0;
/// Beyond so many panels, there are too many ways to break them into rows to try them all.
pub(crate) const MOST_SEARCHED: usize = 8;

pub(crate) struct PanelGrid<'a> {
    panels: &'a [Panel],
    width: f64,
    /// Of each panel, in a row of one, of two and so on.
    demands: Vec<Vec<Demand>>,
    spacing: Spacing,
}

pub(crate) struct Spacing {
    /// The rows overflow the room rather than be cut down to less than this.
    pub least_row: f64,
    /// Beyond so many times its least legible size, a figure gains nothing.
    pub ample: f64,
    /// The space that the caller leaves between rows.
    pub gap: f64,
}

/// A way to set some of the panels.
#[derive(Default)]
pub(crate) struct Plan {
    /// The panels of each row, and its height.
    rows: Vec<(Range<usize>, f64)>,
    merit: f64,
    /// 1 where every panel is large enough for its notes, less where one is not, and 0 where the rows overflow.
    pub legibility: f64,
}

impl<'a> PanelGrid<'a> {
    pub fn new(panels: &'a [Panel], width: f64, spacing: Spacing) -> Self {
        let in_row =
            |columns| panels.iter().map(|panel| Demand::of(panel, cell_width(columns, width))).collect();
        Self { panels, width, demands: (1..=MOST_COLUMNS).map(in_row).collect(), spacing }
    }

    /// The best rows for some of the panels, within a height.
    pub fn plan(&self, panels: Range<usize>, room: f64) -> Plan {
        let plans = breaks(panels).into_iter().map(|rows| self.rate(rows, room));
        plans.max_by(|a, b| a.merit.total_cmp(&b.merit)).unwrap_or_default()
    }

    pub fn draw(&self, plan: Plan) -> impl Iterator<Item = Drawing> {
        plan.rows.into_iter().map(|(panels, height)| row(&self.panels[panels], Size::new(self.width, height)))
    }

    fn rate(&self, rows: Vec<Range<usize>>, room: f64) -> Plan {
        let demands: Vec<&[Demand]> =
            rows.iter().map(|row| &self.demands[row.len() - 1][row.clone()]).collect();
        let heights = self.spacing.share_height(&demands, room);
        let overflow = (heights.iter().sum::<f64>() / room.max(1.0)).max(1.0);
        let rows_at = demands.iter().zip(&heights);
        let cells = rows_at.flat_map(|(row, &height)| row.iter().map(move |cell| (cell, height)));
        let merits = cells.clone().map(|(cell, height)| {
            let size = cell.shown_size(height).min(self.spacing.ample * cell.least_size);
            cell.weight * (size / overflow.powi(4)).ln()
        });
        let legibility =
            cells.clone().map(|(cell, height)| cell.shown_size(height) / cell.least_size).fold(1.0, f64::min);
        Plan {
            merit: merits.sum::<f64>() + ILLEGIBLE * legibility.ln(),
            legibility: if overflow < 1.001 { legibility } else { 0.0 },
            rows: rows.into_iter().zip(heights).collect(),
        }
    }
}

impl Spacing {
    /// Rows first get what they need to be legible, and then share what is left, up to what they can use.
    fn share_height(&self, rows: &[&[Demand]], room: f64) -> Vec<f64> {
        let heights = |size: &dyn Fn(&Demand) -> f64| -> Vec<f64> {
            rows.iter()
                .map(|row| row.iter().map(|cell| cell.height_for(size(cell))).fold(0.0, f64::max))
                .collect()
        };
        let needed = heights(&|cell| cell.least_size);
        let free = room + self.gap - self.gap * rows.len() as f64;
        let (low, high) = if needed.iter().sum::<f64>() > free {
            (needed.iter().map(|height| height.min(self.least_row)).collect(), needed)
        } else {
            (needed, heights(&|cell| self.ample * cell.least_size))
        };
        let [least, most] = [&low, &high].map(|heights| heights.iter().sum::<f64>());
        let share = if most > least { ((free - least) / (most - least)).clamp(0.0, 1.0) } else { 0.0 };
        low.iter().zip(high).map(|(low, high)| low + share * (high - low)).collect()
    }
}

/// The ways to break some panels into rows.
fn breaks(Range { start, end }: Range<usize>) -> Vec<Vec<Range<usize>>> {
    let even =
        |columns: usize| (start..end).step_by(columns).map(|first| first..end.min(first + columns)).collect();
    let after = |columns: usize| {
        let rests = breaks(start + columns..end).into_iter();
        rests.map(move |rest| std::iter::once(start..start + columns).chain(rest).collect())
    };
    match end - start {
        0 => vec![Vec::new()],
        count @ ..=MOST_SEARCHED => (1..=MOST_COLUMNS.min(count)).rev().flat_map(after).collect(),
        _ => (1..=MOST_COLUMNS).rev().map(even).collect(),
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Point;

    use super::*;
    use crate::base::Units;
    use crate::drawing::{Layer, Sketch};

    fn diagonal(width: f64, height: f64) -> Panel {
        let mut sketch = Sketch::new(Units::Millimetres);
        sketch.line(Point::ORIGIN, Point::new(width, height), Layer::Link);
        Panel::new("a line", sketch)
    }

    #[test]
    fn tall_figures_share_a_row_and_a_long_one_has_its_own() {
        let panels = [diagonal(10.0, 20.0), diagonal(10.0, 20.0), diagonal(100.0, 2.0)];
        let room = Size::new(180.0, 170.0);
        let grid = PanelGrid::new(&panels, room.width, Spacing { least_row: 30.0, ample: 10.0, gap: 4.0 });
        let rows: Vec<Drawing> = grid.draw(grid.plan(0..3, room.height)).collect();
        let [tall, long] = &rows[..] else { panic!("{} rows", rows.len()) };
        assert!(tall.size.height > 100.0 && tall.size.height + 4.0 + long.size.height <= room.height);
        assert!(long.items.iter().any(|item| item.bounds().width() > 140.0));
    }
}
