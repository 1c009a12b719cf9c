//! A drawing sheet's border and title block.

use kurbo::{Point, Rect, Size};

use super::Identity;
use crate::drawing::{Anchor, Drawing, Item, Layer, Lettering, Scale};
use crate::geometry::Contour;

pub(crate) const SIZE: Size = Size::new(170.0, 30.0);
const MARGIN: f64 = 10.0;

/// The space inside the border.
pub(crate) fn inside_border(paper: Size) -> Rect {
    paper.to_rect().inset(-MARGIN)
}

/// A blank sheet with its border, and lettered and numbered zones round it.
pub(crate) fn bordered(paper: Size) -> Drawing {
    const ZONE: f64 = 50.0;
    const ZONES: Lettering = Lettering::plain(2.2);
    let inner = inside_border(paper);
    let outer = inner.inset(5.0);
    let mut sheet = Drawing::blank(paper);
    sheet.add(Item::shape(Contour::rectangle(outer), Layer::Thin));
    sheet.add(Item::shape(Contour::rectangle(inner), Layer::Border));
    let mut zones = |length: f64, name: fn(u8) -> String, place: &dyn Fn(f64, Rect) -> [Point; 2]| {
        let count = (2.0 * (length / ZONE / 2.0).round()).clamp(2.0, 24.0);
        for zone in 0..count as u8 {
            let share = f64::from(zone) / count;
            for (from, to) in place(share, inner).into_iter().zip(place(share, outer)).filter(|_| zone > 0) {
                sheet.add(Item::line(from, to, Layer::Thin));
            }
            for at in place(share + 0.5 / count, inner.inset(2.5)) {
                sheet.add(ZONES.at(name(zone), (at.x, at.y - ZONES.height / 2.0)).anchored(Anchor::Middle));
            }
        }
    };
    zones(inner.width(), |zone| (zone + 1).to_string(), &|share, edge| {
        [edge.y0, edge.y1].map(|y| Point::new(inner.x0 + share * inner.width(), y))
    });
    zones(
        inner.height(),
        |zone| char::from(b"ABCDEFGHJKLMNPQRSTUVWXYZ"[usize::from(zone)]).into(),
        &|share, edge| [edge.x0, edge.x1].map(|x| Point::new(x, inner.y1 - share * inner.height())),
    );
    sheet
}

pub(crate) fn title_block(identity: Identity, scale: Scale, paper: &str) -> Drawing {
    let mut block = Drawing::blank(SIZE);
    let mut cell = |[x0, y0, x1, y1]: [f64; 4], heading: &str, entry: &str, lettering: Lettering| {
        block.add(Item::shape(Contour::rectangle(Rect::new(x0, y0, x1, y1)), Layer::Thin));
        block.add(Lettering::plain(1.4).at(heading, (x0 + 1.2, y1 - 2.5)));
        if !entry.is_empty() {
            let baseline = y0 + (y1 - y0 - 2.5 - lettering.height) / 2.0;
            block.add(lettering.squeezed(entry, x1 - x0 - 4.0, (x0 + 2.0, baseline)));
        }
    };
    let (sheet, plain) = (identity.sheet, Lettering::plain(2.5));
    let stated = |entry: &Option<String>| entry.clone().unwrap_or_default();
    cell([0.0, 18.0, 120.0, 30.0], "TITLE", identity.design, Lettering::bold(3.8));
    cell([120.0, 18.0, 170.0, 30.0], "DRAWING NUMBER", &stated(&sheet.number), Lettering::bold(3.0));
    cell([0.0, 9.0, 75.0, 18.0], "MECHANISM", identity.mechanism, plain);
    cell([75.0, 9.0, 120.0, 18.0], "KIND", identity.kind, plain);
    cell([120.0, 9.0, 150.0, 18.0], "DATE", &stated(&sheet.date), plain);
    cell([150.0, 9.0, 170.0, 18.0], "REVISION", &stated(&sheet.revision), plain);
    cell([0.0, 0.0, 75.0, 9.0], "DRAWN BY", &stated(&sheet.author), plain);
    cell([75.0, 0.0, 120.0, 9.0], "UNITS", identity.units.pick("mm, degrees", "inches, degrees"), plain);
    cell([120.0, 0.0, 150.0, 9.0], "SCALE", &scale.to_string(), plain);
    cell([150.0, 0.0, 170.0, 9.0], "SHEET", paper, plain);
    block.add(Item::shape(Contour::rectangle(SIZE.to_rect()), Layer::Border));
    block
}
