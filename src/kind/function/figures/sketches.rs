//! The linkage at its precision points, and Chebyshev's semicircle.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::FunctionFigures;
use super::sweeps::{arcs, sweeps};
use crate::base::{significant, subscripted};
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::linkage::Emphasis;
use crate::figure::marks::four_bar;
use crate::figure::{Panel, label_link};
use crate::geometry::Contour;
use crate::linkage::FourBar;
use crate::synthesis::function::{Fault, Spacing, Turns};

impl FunctionFigures {
    /// As driven there; or as wanted, where a defect keeps the linkage away.
    fn bar_at(&self, point: Turns) -> FourBar {
        let generator = self.generator();
        let driven = generator.at(point.input).filter(|_| generator.fault.is_none());
        driven.unwrap_or_else(|| generator.equation.posed(point, self.task.frame))
    }

    pub(super) fn main_panel(&self) -> Panel {
        let (generator, points) = (self.generator(), self.numbered_points(6));
        let mut sketch = arcs(generator, self.units);
        for (pivot, link, sweep) in sweeps(generator) {
            for angle in [link.atan2(), link.atan2() + sweep] {
                sketch.line(pivot, pivot + Vec2::from_angle(angle) * link.hypot(), Layer::Construction);
            }
        }
        for &(number, point) in points.iter().rev() {
            let bar = self.bar_at(point);
            four_bar(&mut sketch, &bar, None, if number == 1 { Emphasis::Main } else { Emphasis::Ghost });
            sketch.label(bar.a, subscripted("A", number));
            sketch.label(bar.b, subscripted("B", number));
        }
        let first = points.first().map_or(generator.bar, |&(_, point)| self.bar_at(point));
        if points.is_empty() {
            four_bar(&mut sketch, &first, None, Emphasis::Main);
        }
        sketch.label(first.a0, "A₀");
        sketch.label(first.b0, "B₀");
        self.dimension_angles(&mut sketch, first);
        self.mark_fault(&mut sketch);
        sketch.horizontal(first.a0, first.b0).named("frame").optional();
        let FourBar { a0, a, b, b0 } = first;
        for (name, ends) in [("crank", [a0, a]), ("coupler", [a, b]), ("rocker", [b0, b])] {
            label_link(&mut sketch, name, ends, self.units);
        }
        let caption = match points.len() {
            0 => "The linkage at the start of its range".into(),
            _ => format!("The linkage at its {}s, the first in full", self.task.noun()),
        };
        Panel::new(caption, sketch)
    }

    /// The nominal angles θ₂ and θ₄. A flipped link's is that of its line produced beyond the pivot.
    fn dimension_angles(&self, sketch: &mut Sketch, bar: FourBar) {
        let links = [(bar.a0, bar.a - bar.a0, "θ₂"), (bar.b0, bar.b - bar.b0, "θ₄")];
        let size = bar.lengths().into_iter().fold(0.0, f64::max);
        for ((pivot, link, name), flipped) in links.into_iter().zip(self.generator().flipped()) {
            let (nominal, reach) = (if flipped { -link } else { link }.normalize(), 0.25 * size);
            sketch.line(pivot, pivot + Vec2::new(reach, 0.0), Layer::Construction);
            if flipped {
                sketch.line(pivot, pivot + nominal * reach, Layer::Construction);
            }
            let prefix = format!("{name} = {}", if nominal.y < 0.0 { "−" } else { "" });
            if nominal.atan2().abs() > 0.01 {
                sketch.angle(pivot, 0.0, nominal.atan2(), reach).prefix(&prefix);
            }
        }
    }

    fn mark_fault(&self, sketch: &mut Sketch) {
        let generator = self.generator();
        let Some(fault) = generator.fault else { return };
        let bar = match fault {
            Fault::Defect(defect) => Some(self.bar_at(generator.points[defect.position])),
            Fault::Open => Some(self.bar_at(generator.points[0])),
            Fault::Locks(input) => generator.at(input),
        };
        let Some(FourBar { a0, a, b, b0 }) = bar else { return };
        sketch.contour(Contour::polyline([a0, a, b, b0]), Layer::Hidden.colour(Colour::RED).class("defect"));
        sketch.callout([b], format!("{} defect", fault.kind().name())).class("defect");
    }

    /// Equal arcs of a semicircle on the range of x, dropped on to it.
    pub(super) fn chebyshev_panel(&self) -> Option<Panel> {
        let (curve, Spacing::Points(count @ ..=6)) = (self.curve()?, self.task.spacing) else { return None };
        let (mut sketch, radius) = (Sketch::schematic(self.units), 45.0);
        let ends = [Point::new(-radius, 0.0), Point::new(radius, 0.0)];
        sketch.contour(Contour::arc(Point::ORIGIN, radius, 0.0, PI), Layer::Construction);
        sketch.line(ends[0], ends[1], Layer::Outline);
        sketch.label(ends[0], significant(curve.x.0, 3));
        sketch.label(ends[1], significant(curve.x.1, 3));
        let step = PI / count as f64;
        for (index, point) in self.generator().points.iter().enumerate() {
            let above = (Vec2::from_angle(PI - step * (index as f64 + 0.5)) * radius).to_point();
            let foot = Point::new(above.x, 0.0);
            sketch.line(Point::ORIGIN, above, Layer::Construction);
            sketch.line(above, foot, Layer::Thin);
            sketch.symbol(foot, Symbol::Point, Layer::Thin);
            let x = significant(curve.x_at(point.input), 3);
            sketch.label(foot, format!("{} = {x}", subscripted("x", index + 1)));
        }
        sketch.angle(Point::ORIGIN, PI - step / 2.0, -step, radius);
        let caption = "Chebyshev spacing: equal arcs of a semicircle, dropped on to the range of x";
        Some(Panel::new(caption, sketch))
    }
}
