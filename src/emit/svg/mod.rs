//! SVG: pages, cut files and animations.

mod canvas;
mod film;

use canvas::Canvas;
pub(crate) use film::svg_film;
use kurbo::{Rect, Size};
use svg::Document;
use svg::node::element::{Rectangle, Title};

use super::{TrueSize, extent, printable};
use crate::base::{Units, trimmed};
use crate::drawing::Drawing;

pub(crate) fn svg_page(page: &Drawing, title: &str) -> Vec<u8> {
    finish(&paper(page.size, title).add(Canvas::on_paper(page.size.height).draw(&page.items)))
}

/// A user unit is the design's unit, and the origin is the part's.
pub(crate) fn svg_true_size(content: &TrueSize) -> Vec<u8> {
    let mm = content.units.mm(1.0);
    let Rect { x0, y0, x1, y1 } = extent(content.items).inflate(mm, mm);
    let canvas = Canvas { top: 0.0, decimals: 10, mm, for_cutting: true };
    finish(&root(Rect::new(x0, -y1, x1, -y0), content.units, content.title).add(canvas.draw(content.items)))
}

fn root(view: Rect, units: Units, title: &str) -> Document {
    let [x, y, width, height] = [view.x0, view.y0, view.width(), view.height()].map(|size| trimmed(size, 4));
    Document::new()
        .set("viewBox", format!("{x} {y} {width} {height}"))
        .set("width", width + units.symbol())
        .set("height", height + units.symbol())
        // Verdana is as wide as DejaVu Sans, so the layout holds where that is not installed.
        .set("font-family", "DejaVu Sans, Verdana, sans-serif")
        .add(Title::new(printable(title)))
}

/// A white page, so that black lines show in a viewer with a dark background.
fn paper(size: Size, title: &str) -> Document {
    let white = Rectangle::new().set("class", "paper").set("fill", "#ffffff");
    root(size.to_rect(), Units::Millimetres, title)
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round")
        .set("text-rendering", "geometricPrecision")
        .add(white.set("width", trimmed(size.width, 4)).set("height", trimmed(size.height, 4)))
}

fn finish(root: &Document) -> Vec<u8> {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n").into_bytes()
}
