//! The parts that go with a cam, dimensioned.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::CamFigures;
use super::scene::draw_part;
use crate::cam::Tip;
use crate::drawing::{Layer, Sketch};
use crate::figure::Panel;
use crate::figure::part::{caption, dimension_holes, part_view};
use crate::geometry::{Pose, Span, angle_between};
use crate::part::{Hole, Part, Purpose};

impl CamFigures<'_> {
    /// The general view of a part knows holes and rounded ends; this adds the edges that touch the cam.
    pub(super) fn follower_view(&self, part: &Part) -> Panel {
        let mut panel = part_view(part, self.settings.units);
        let corners = part.outline.vertices.iter().map(|vertex| vertex.at).collect_vec();
        let (sketch, follower) = (&mut panel.sketch, self.follower());
        match (follower.tip, &corners[..]) {
            (Tip::Flat, &[toe, heel, .., back]) => {
                sketch.horizontal(toe, heel);
                sketch.vertical(toe, back);
                sketch.horizontal(toe, Point::ORIGIN);
                if follower.swings() {
                    sketch.vertical(heel, Point::ORIGIN);
                }
            }
            (Tip::Knife, &[tip, right, _, _, left]) if part.name != "arm" => {
                let (start, sweep) = ((right - tip).atan2(), angle_between(right - tip, left - tip));
                sketch.angle(tip, start, sweep, tip.distance(right));
                if let Some(hole) = part.holes.first().filter(|hole| hole.purpose == Purpose::Pin) {
                    sketch.vertical(tip, hole.centre);
                }
            }
            _ => {}
        }
        panel
    }

    /// Every hole is measured square from the shaft.
    pub(super) fn frame_view(&self, frame: &Part) -> Panel {
        let units = self.settings.units;
        let mut sketch = Sketch::new(units);
        draw_part(&mut sketch, frame, Pose::IDENTITY, Layer::Outline.into());
        dimension_holes(&mut sketch, frame, units);
        let (mounting, pins): (Vec<&Hole>, Vec<&Hole>) =
            frame.holes.iter().partition(|hole| hole.purpose == Purpose::Mounting);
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
        Panel::new(caption(frame, units), sketch)
    }
}
