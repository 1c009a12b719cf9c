//! The frame of a cam, dimensioned.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::CamFigures;
use super::scene::draw_part;
use crate::drawing::{Layer, Sketch};
use crate::figure::View;
use crate::figure::part::dimension_holes;
use crate::geometry::{Pose, Span};
use crate::part::{Hole, Part, Purpose};

impl CamFigures<'_> {
    /// Every hole is measured square from the shaft.
    pub(super) fn frame_view(&self, frame: &Part) -> View {
        let units = self.settings.units;
        let mut sketch = Sketch::new(units);
        draw_part(&mut sketch, frame, Pose::IDENTITY, Layer::Outline.into());
        dimension_holes(&mut sketch, frame, units);
        let (mounting, pins): (Vec<&Hole>, Vec<&Hole>) =
            frame.holes().partition(|hole| hole.purpose == Purpose::Mounting);
        for pin in &pins {
            sketch.label(pin.centre, &pin.joint);
        }
        for way in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            let centres = pins.iter().chain(&mounting).map(|hole| hole.centre);
            for centre in centres.unique_by(|centre| units.bare(way.dot(centre.to_vec2()))).skip(1) {
                sketch.linear(Point::ORIGIN, centre, way);
            }
        }
        let corners = frame.outline.spans().filter_map(Span::arc).collect_vec();
        for arc in corners.iter().unique_by(|arc| units.bare(arc.radius)) {
            let alike =
                corners.iter().filter(|other| units.bare(other.radius) == units.bare(arc.radius)).count();
            let note = sketch.radius(arc.centre, arc.radius, arc.start, arc.sweep);
            if alike > 1 {
                note.prefix(&format!("{alike}× "));
            }
        }
        View::of_part(frame, sketch, units)
    }
}
