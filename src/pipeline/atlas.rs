//! All the chains of one size, drawn on one sheet.

use itertools::Itertools;
use kurbo::{Point, Size};
use rayon::prelude::*;

use super::chains::{Chain, Chains};
use crate::base::Diagnostic;
use crate::drawing::{Anchor, Colour, Drawing, Item, Layer, Lettering};
use crate::emit::svg_page;
use crate::figure::chain;
use crate::geometry::polygon::convex_hull;
use crate::geometry::{Contour, bounds};

const MOST_DRAWN: usize = 1000;
/// In mm.
const CELL: Size = Size::new(44.0, 46.0);
const MARGIN: f64 = 8.0;

impl Chains {
    /// An SVG sheet with a sketch of every chain, numbered from 1. Fails for more than 1,000 chains.
    pub fn atlas(&self) -> Result<Vec<u8>, Diagnostic> {
        let count = self.chains.len();
        if count > MOST_DRAWN {
            let error = error!("there are {count} chains, and an atlas holds at most {MOST_DRAWN}");
            return Err(error.hint("list them without drawing them, or ask for fewer links"));
        }
        let columns = ((count as f64).sqrt().ceil() as usize).clamp(2, 12);
        let (heading, rows) = (12.0, count.div_ceil(columns));
        let (across, down) = (columns as f64 * CELL.width, rows as f64 * CELL.height + heading);
        let size = Size::new(across + 2.0 * MARGIN, down + 2.0 * MARGIN);
        let noun = if count == 1 { "chain" } else { "chains" };
        let title = format!("{count} {noun} of {} links, mobility {}", self.links, self.freedoms);
        let (mut sheet, top, width) = (Drawing::blank(size), size.height - MARGIN, size.width - 2.0 * MARGIN);
        sheet.add(Lettering::bold(3.2).squeezed(&title, width, (MARGIN, top - 3.2)));
        let legend = "In brackets: how many links have 2, 3, … joints";
        sheet.add(Lettering::plain(2.0).squeezed(legend, width, (MARGIN, top - 8.0)));
        let cells: Vec<Drawing> =
            self.chains.par_iter().enumerate().map(|(index, chain)| self.cell(index + 1, chain)).collect();
        for (index, cell) in cells.into_iter().enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns + 1) as f64);
            sheet.paste(cell, (MARGIN + column * CELL.width, top - heading - row * CELL.height));
        }
        Ok(svg_page(&sheet, &title))
    }

    fn cell(&self, number: usize, chain: &Chain) -> Drawing {
        let joints_of = |link: usize| chain.joints.iter().positions(|joint| joint.contains(&link)).collect();
        let links: Vec<Vec<usize>> = (0..self.links).map(joints_of).collect();
        let points = chain::place(&links, chain.joints.len());
        let extent = bounds(points.iter().copied()).unwrap_or_default();
        let factor = (CELL.width - 9.0) / extent.size().max_side();
        let middle = Point::new(CELL.width / 2.0, CELL.height / 2.0 + 2.5);
        let points: Vec<Point> =
            points.into_iter().map(|point| middle + (point - extent.center()) * factor).collect();
        let mut cell = Drawing::blank(CELL);
        for link in &links {
            let hull = convex_hull(&link.iter().map(|&joint| points[joint]).collect_vec());
            cell.add(match hull.len() {
                2 => Item::shape(Contour::polyline(hull), Layer::Outline),
                _ => Item::shape(Contour::polygon(hull), Layer::Outline.fill(Colour::TINT)),
            });
        }
        points.into_iter().for_each(|joint| {
            cell.add(Item::shape(Contour::circle(joint, 0.9), Layer::Thin.fill(Colour::WHITE)))
        });
        let caption = format!("{number}  ({})", chain.assortment.iter().join(", "));
        cell.add(Lettering::plain(2.0).at(caption, (CELL.width / 2.0, 3.0)).anchored(Anchor::Middle));
        cell
    }
}
