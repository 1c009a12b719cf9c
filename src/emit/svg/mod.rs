//! SVG: pages, cut files and animations.

mod canvas;

use canvas::Canvas;
use itertools::Itertools;
use kurbo::{Rect, Size};
use svg::node::element::{AnimateTransform, Group, Rectangle, Title};
use svg::{Document, Node};

use super::common::{TrueSize, printable};
use super::number::decimal;
use crate::base::{Units, trimmed};
use crate::drawing::{Drawing, Film, Reel, extent};
use crate::geometry::wrap;

pub(crate) fn svg_page(page: &Drawing, title: &str) -> Vec<u8> {
    finish(&Canvas::on_paper(page.size.height).draw(&page.items, paper(page.size, title)))
}

/// A user unit is the design's unit, and the origin is the part's.
pub(crate) fn svg_true_size(content: &TrueSize) -> Vec<u8> {
    let mm = content.units.mm(1.0);
    let Rect { x0, y0, x1, y1 } = extent(content.items).inflate(mm, mm);
    let canvas = Canvas { top: 0.0, decimals: 10, mm, for_cutting: true };
    finish(&canvas.draw(content.items, root(Rect::new(x0, -y1, x1, -y0), content.units, content.title)))
}

/// Moving bodies, in SMIL. Each group's own transform is the first frame, for viewers that do not animate.
pub(crate) fn svg_film(film: &Film, title: &str) -> Vec<u8> {
    let inputs = frames(film.inputs.iter().map(|&input| [input]), " ");
    let seconds = trimmed(film.seconds, 4);
    let mut root = paper(film.size, title)
        .set("data-inputs", inputs)
        .set("data-input-unit", film.input_unit)
        .set("data-seconds", seconds.as_str());
    let mut timing =
        AnimateTransform::new().set("dur", format!("{seconds}s")).set("repeatCount", "indefinite");
    if let Some(times) = &film.times {
        let listed = |separator: &str| times.iter().map(|&time| trimmed(time, 7)).join(separator);
        root.assign("data-times", listed(" "));
        timing.assign("keyTimes", listed(";"));
    }
    for reel in &film.reels {
        root.append(moving(reel, film.size.height, &timing));
    }
    finish(&root)
}

fn moving(reel: &Reel, top: f64, timing: &AnimateTransform) -> Group {
    let places = frames(reel.poses.iter().map(|pose| [pose.origin.x, top - pose.origin.y]), ";");
    // Unwrapped, or a crank would spin backwards between two frames.
    let angles = reel.poses.iter().scan(0.0, |angle: &mut f64, pose| {
        *angle += wrap(pose.angle() - *angle);
        Some([-angle.to_degrees()])
    });
    let turning = transformed("rotate", frames(angles, ";"), timing);
    transformed("translate", places, timing).add(Canvas::on_paper(0.0).draw(&reel.items, turning))
}

fn transformed(kind: &str, values: String, timing: &AnimateTransform) -> Group {
    let first = values.split(';').next().filter(|first| !first.is_empty()).unwrap_or("0");
    let group = Group::new().set("transform", format!("{kind}({first})"));
    if values.split(';').all(|value| value == first || value.is_empty()) {
        return group;
    }
    group.add(timing.clone().set("attributeName", "transform").set("type", kind).set("values", values))
}

fn frames<const N: usize>(values: impl Iterator<Item = [f64; N]>, separator: &str) -> String {
    values.map(|frame| frame.map(|value| decimal(value, 3)).join(" ")).join(separator)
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
