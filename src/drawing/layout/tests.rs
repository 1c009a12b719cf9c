//! Random sketches are laid out, and the result is measured with exact geometry, not with the grid.

use std::f64::consts::TAU;

use fastrand::Rng;
use itertools::Itertools;
use kurbo::{Point, Rect, Size};

use super::clip::clip;
use crate::base::Units;
use crate::drawing::item::{Drawing, Item, Measured, Text};
use crate::drawing::layer::Layer;
use crate::drawing::sketch::{Sketch, Symbol};
use crate::geometry::{Contour, polygon};

const ROOM: Size = Size::new(180.0, 140.0);

/// A chain of four links, labelled and dimensioned, about `size` across.
fn chain(random: &mut Rng, size: f64) -> Sketch {
    let mut sketch = Sketch::new(Units::Millimetres);
    let joints: Vec<Point> = (0..5).map(|_| Point::new(random.f64() * size, random.f64() * size)).collect();
    for (index, (&from, &to)) in joints.iter().tuple_windows().enumerate() {
        sketch.line(from, to, Layer::Link);
        sketch.symbol(from, Symbol::Pin, Layer::Link);
        sketch.label(from, format!("J{index}"));
        sketch.aligned(from, to);
    }
    sketch.circle(joints[4], size / 10.0, Layer::Outline);
    sketch.diameter(joints[4], size / 10.0);
    sketch.angle(joints[0], (joints[1] - joints[0]).atan2(), 0.7, 0.0);
    sketch.label_along(Contour::line(joints[1], joints[2]), "coupler");
    sketch
}

fn texts(drawing: &Drawing) -> Vec<&Text> {
    let texts = drawing.items.iter().filter_map(|item| match item {
        Item::Text(text) => Some(text),
        Item::Dimension(dimension) => Some(&dimension.text),
        _ => None,
    });
    texts.collect()
}

#[test]
fn notes_keep_off_each_other_and_off_the_geometry_at_any_size() {
    let mut random = Rng::with_seed(1);
    for size in [5.0, 120.0, 2000.0].repeat(8) {
        let (drawing, _) = chain(&mut random, size).fit(ROOM);
        assert!(drawing.size.width <= ROOM.width + 1e-9 && drawing.size.height <= ROOM.height + 1e-9);
        let boxes: Vec<[Point; 4]> = texts(&drawing).iter().map(|text| text.corners(0.0)).collect();
        assert_eq!(boxes.len(), 11);
        assert!(boxes.iter().flatten().all(|corner| drawing.size.to_rect().contains(*corner)));
        assert!(boxes.iter().array_combinations().all(|[a, b]| polygon::gap(a, b) > 0.0));
        for item in &drawing.items {
            if let Item::Shape { contour, style, .. } = item
                && matches!(style.layer, Layer::Link | Layer::Outline)
            {
                let clear = |(from, to)| boxes.iter().all(|text| polygon::gap(text, &[from, to]) > 0.0);
                assert!(contour.flatten(0.01).into_iter().tuple_windows().all(clear));
            }
        }
    }
}

#[test]
fn a_dimension_reads_what_its_points_span() {
    let (drawing, scale) = chain(&mut Rng::with_seed(2), 300.0).fit(ROOM);
    let dimensions = drawing
        .items
        .iter()
        .filter_map(|item| if let Item::Dimension(each) = item { Some(each) } else { None });
    let agreeing = dimensions.filter(|dimension| {
        let spanned = match dimension.measured {
            Measured::Aligned { from, to, .. } => from.distance(to) / scale.ratio(),
            Measured::Diameter { centre, on } => 2.0 * centre.distance(on) / scale.ratio(),
            Measured::Angle { vertex, from, to, .. } => {
                ((to - vertex).atan2() - (from - vertex).atan2()).rem_euclid(TAU).to_degrees()
            }
            _ => f64::NAN,
        };
        let read: f64 = dimension.text.text.trim_matches(['⌀', '°']).parse().unwrap();
        (read - spanned).abs() <= 0.005
    });
    assert_eq!(agreeing.count(), 6);
}

#[test]
fn what_is_not_finite_or_has_no_size_is_left_out() {
    let mut sketch = Sketch::new(Units::Inches);
    let (here, nowhere) = (Point::new(1.0, 1.0), Point::new(f64::NAN, f64::INFINITY));
    sketch.line(Point::ORIGIN, here, Layer::Thin);
    sketch.arrow(here, nowhere, Layer::Thin);

    sketch.backdrop(Contour::circle(here, f64::INFINITY), Layer::Thin);
    sketch.label(nowhere, "lost");
    sketch.aligned(here, here);
    sketch.radius(here, 0.0, 0.0, 1.0);
    sketch.angle(here, 0.0, 0.0, 1.0);
    assert_eq!(sketch.fit(ROOM).0.items.len(), 1);
}

#[test]
fn clipping_keeps_the_arc_that_is_inside() {
    // x ≥ 5 cuts a third off a circle of radius 10.
    let pieces = clip(&Contour::circle(Point::ORIGIN, 10.0), Rect::new(5.0, -20.0, 20.0, 20.0));
    assert!((pieces.iter().map(Contour::length).sum::<f64>() - TAU * 10.0 / 3.0).abs() < 1e-9);
}
