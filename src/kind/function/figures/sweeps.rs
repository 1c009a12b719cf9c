//! The linkage, and the arcs that its input and output sweep.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::base::Units;
use crate::drawing::{Layer, Sketch};
use crate::figure::linkage::Emphasis;
use crate::figure::marks::four_bar;
use crate::geometry::{Contour, angle_between};
use crate::numeric::spaced;
use crate::synthesis::function::Generator;

/// For the crank and the rocker: the pivot, the link in the first position, and its turn to the last.
pub(super) fn sweeps(generator: &Generator) -> [(Point, Vec2, f64); 2] {
    let (bar, (from, to)) = (generator.bar, generator.reach);
    let rockers = spaced(from, to, 36).filter_map(|input| generator.at(input)).map(|at| at.b - at.b0);
    let swing = rockers.tuple_windows().map(|(before, after)| angle_between(before, after)).sum();
    [(bar.a0, bar.a - bar.a0, to - from), (bar.b0, bar.b - bar.b0, swing)]
}

/// The arcs of both pins, and the linkage at the end of its range.
pub(super) fn range_behind(generator: &Generator, units: Units) -> Sketch {
    let mut sketch = arcs(generator, units);
    generator.at(generator.reach.1).inspect(|bar| four_bar(&mut sketch, bar, None, Emphasis::Ghost));
    sketch
}

pub(super) fn arcs(generator: &Generator, units: Units) -> Sketch {
    let mut sketch = Sketch::new(units);
    for (pivot, link, sweep) in sweeps(generator) {
        sketch.contour(Contour::arc(pivot, link.hypot(), link.atan2(), sweep), Layer::Centre);
    }
    sketch
}

pub(super) fn dimension_sweeps(generator: &Generator, sketch: &mut Sketch) {
    for ((pivot, link, sweep), name) in sweeps(generator).into_iter().zip([" INPUT", " OUTPUT"]) {
        if (0.01..1.99 * PI).contains(&sweep.abs()) {
            sketch.angle(pivot, link.atan2(), sweep, link.hypot()).suffix(name);
        }
    }
}
