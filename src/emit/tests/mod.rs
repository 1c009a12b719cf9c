//! Each format is read back by a parser that is not ours, and measured against the shapes that went in.

mod dxf;
mod pdf;
mod solid;
mod svg;

use std::f64::consts::PI;

use kurbo::{Point, Size, Vec2};

use crate::base::Units;
use crate::drawing::{Drawing, Item, Layer, Sketch};
use crate::geometry::{Contour, Vertex};

/// A bar with round ends, whose centres are the origin and (`length`, 0).
fn bar(length: f64, radius: f64) -> Contour {
    let corners = [(0.0, -radius, 0.0), (length, -radius, 1.0), (length, radius, 0.0), (0.0, radius, 1.0)];
    Contour {
        vertices: corners.map(|(x, y, bulge)| Vertex { at: Point::new(x, y), bulge }).into(),
        closed: true,
    }
}

const LENGTH: f64 = 94.094_857_311_375;

/// A bar with a hole at its far end.
fn cut() -> Vec<Item> {
    let holes = vec![Contour::circle(Point::new(LENGTH, 0.0), 3.0)];
    vec![Item::Shape { contour: bar(LENGTH, 10.0), holes, style: Layer::Cut.into() }]
}

/// The bar with every kind of dimension, and its scale.
fn dimensioned(units: Units) -> (Drawing, f64) {
    let (end, apex) = (Point::new(LENGTH, 0.0), Point::new(30.0, 40.0));
    let mut sketch = Sketch::new(units);
    sketch.plate(bar(LENGTH, 10.0), vec![Contour::circle(end, 3.0)], Layer::Outline);
    sketch.line(Point::ORIGIN, apex, Layer::Centre.class("bisector"));
    sketch.horizontal(Point::ORIGIN, end).named("crank");
    sketch.aligned(Point::ORIGIN, apex);
    sketch.diameter(end, 3.0);
    sketch.radius(Point::ORIGIN, 10.0, PI / 2.0, PI);
    sketch.angle(Point::ORIGIN, 0.0, Vec2::new(30.0, 40.0).atan2(), 25.0);
    sketch.angle(end, 0.5, 4.0, 18.0);
    sketch.angle(apex, 0.0, PI, 12.0);
    sketch.label(apex, "θ₁ <b> & \"Жук\" (x)\\");
    let (drawing, scale) = sketch.fit(Size::new(250.0, 180.0));
    (drawing, scale.paper_per_unit(units))
}
