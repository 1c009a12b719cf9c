//! Shares a room among several figures, so that each is as large as it can be.

use kurbo::Size;

use super::panel::{cell_width, natural_height, row};
use crate::drawing::Drawing;
use crate::figure::Panel;
use crate::numeric::boundary;

pub(crate) struct Tableau {
    /// The rows overflow the room rather than be cut down to less than this.
    pub least_row: f64,
    /// How much taller than the others the first row may be.
    pub emphasis: f64,
    /// The space that the caller leaves between rows.
    pub gap: f64,
}

impl Tableau {
    /// The panels in rows of one, two or three, each with its scale.
    pub fn arrange(&self, panels: &[Panel], room: Size) -> Vec<Drawing> {
        let (main, others) = panels.split_at(panels.len().min(1));
        let main_alone = [main].into_iter().chain(others.chunks(2)).collect();
        let plans =
            [panels.chunks(3).collect(), panels.chunks(2).collect(), main_alone, panels.chunks(1).collect()];
        let sized = plans.into_iter().map(|rows: Vec<&[Panel]>| {
            let heights = self.share_height(&rows, room);
            let overflow = (heights.iter().sum::<f64>() / room.height.max(1.0)).max(1.0);
            let spans = rows.iter().zip(&heights).flat_map(|(row, &height)| {
                row.iter()
                    .map(move |panel| shown_size(panel, Size::new(cell_width(row.len(), room.width), height)))
            });
            (spans.map(|span| (span / overflow.powi(4)).ln()).sum::<f64>(), rows, heights)
        });
        let (_, rows, heights) = sized.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let filled = rows.into_iter().zip(heights).filter(|(panels, _)| !panels.is_empty());
        filled.map(|(panels, height)| row(panels, Size::new(room.width, height), true)).collect()
    }

    /// Each row's natural height, capped so that all fit.
    fn share_height(&self, rows: &[&[Panel]], room: Size) -> Vec<f64> {
        let natural: Vec<f64> = rows.iter().map(|row| natural_height(row, room.width)).collect();
        let capped = |cap: f64| {
            natural
                .iter()
                .enumerate()
                .map(move |(index, height)| height.min(if index == 0 { self.emphasis * cap } else { cap }))
        };
        let fits =
            |cap: f64| capped(cap).map(|height| height + self.gap).sum::<f64>() <= room.height + self.gap;
        capped(boundary(fits, self.least_row, room.height.max(self.least_row))).collect()
    }
}

/// About how long a panel's diagonal comes out in a room.
fn shown_size(panel: &Panel, room: Size) -> f64 {
    let extent = panel.sketch.extent().unwrap_or_default().size();
    let scale = ((room.width - 26.0) / extent.width).min((room.height - 26.0) / extent.height);
    (extent.to_vec2().hypot() * if panel.sketch.is_schematic() { scale.min(1.0) } else { scale }).max(1.0)
}
