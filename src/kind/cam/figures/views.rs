//! The view of a cam's assembly, and its notes.

use std::f64::consts::TAU;

use kurbo::Point;

use super::CamFigures;
use crate::base::{Measure, trimmed};
use crate::cam::{FOLLOWER, FRAME, Mount, Tip};
use crate::drawing::{Layer, Sketch};
use crate::figure::part::draw_assembly;
use crate::geometry::Pose;
use crate::part::{Bill, Purpose, profile_tolerance};

impl CamFigures<'_> {
    pub(super) fn layout_view(&self, bill: &Bill) -> Sketch {
        let (layout, program) = (self.solution.layout, &self.solution.program);
        let mut sketch = Sketch::new(self.settings.units);
        draw_assembly(&mut sketch, bill, FRAME, &[Pose::IDENTITY; 3]);
        self.draw_turning_arrow(&mut sketch);
        match self.solution.spec.disc {
            Some(disc) => {
                sketch.radius(disc.centre(), disc.radius, 0.0, TAU).for_reference();
                sketch.aligned(Point::ORIGIN, disc.centre()).for_reference();
            }
            None => {
                sketch.circle(Point::ORIGIN, layout.base, Layer::Centre);
                sketch.radius(Point::ORIGIN, layout.base, 0.0, TAU).for_reference().suffix(" BASE");
            }
        }
        if let Some(other) = self.returning() {
            sketch.circle(Point::ORIGIN, other.solution.layout.base, Layer::Centre);
        }
        let (now, face, trace) = (program.at(0.0).position, self.face(), layout.trace_point());
        let [low, here, high] = [0.0, now, program.stroke].map(|lift| layout.follower_pose(lift));
        for (lift, pose) in [(0.0, low), (program.stroke, high)] {
            if (lift - now).abs() > 1e-3 * program.stroke {
                sketch.contour(self.tip_outline(pose, face), Layer::Phantom);
            }
        }

        match layout.follower.mount {
            Mount::Slide { offset } => {
                let top = self.part_of(FOLLOWER).outline.bounds().y1;
                sketch.line(Point::new(offset, 0.0), here.place(Point::new(0.0, 1.04 * top)), Layer::Centre);
                sketch.vertical(low.origin, high.origin).suffix(" STROKE");
                sketch.horizontal(Point::ORIGIN, Point::new(offset, 0.0)).suffix(" OFFSET");
            }
            Mount::Arm { face_offset, .. } => {
                let (pivot, on_axis) = (here.origin, Point::new(trace.x, 0.0));
                for pose in [low, high] {
                    sketch.line(pivot, pose.place(on_axis), Layer::Centre);
                }
                sketch.line(Point::ORIGIN, pivot, Layer::Centre);
                sketch.horizontal(Point::ORIGIN, pivot);
                sketch.angle(pivot, (-low.axis).atan2(), -program.stroke, -trace.x).suffix(" SWING");
                if layout.follower.tip == Tip::Flat {
                    let on_face = here.place(Point::new(face.1, -face_offset));
                    sketch.linear(pivot, on_face, here.axis.turn_90());
                } else {
                    sketch.aligned(pivot, here.place(trace)).suffix(" ARM");
                }
            }
        }
        match layout.follower.tip {
            Tip::Roller(radius) => _ = sketch.diameter(here.place(trace), radius).suffix(" ROLLER"),
            Tip::Flat => {
                let [from, to] = [face.0, face.1].map(|x| here.place(Point::new(x, trace.y)));
                sketch.aligned(from, to).suffix(" CONTACT");
            }
            Tip::Knife => {}
        }
        sketch
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let (settings, spec) = (self.settings, &self.solution.spec);
        let speed = settings.rpm.map_or_else(String::new, |rpm| format!(" at {} rpm", trimmed(rpm.value, 2)));
        let pointer = self
            .pointer()
            .map_or_else(String::new, |pointer| format!(", when its {pointer} points straight up"));
        let turning = format!(
            "The cam turns {}{speed}. It is drawn at cam angle 0{pointer}.",
            settings.direction.name()
        );
        let holding = match self.assembly.spring() {
            Some((_, coil)) => {
                let [least, most] = [coil.pull.preload, coil.pull.greatest()].map(|force| trimmed(force, 2));
                format!(
                    "Hook the spring in the grooves of its two pins. It pulls with {least} to {most} {}.",
                    settings.units.of(Measure::Force)
                )
            }
            None if spec.groove.is_some() => "The groove drives the follower both ways.".into(),
            None if spec.is_conjugate => format!(
                "Both cams go on the same way up as they are drawn. The rollers have no clearance, and the profiles may be out by {} together: turn the shaft by hand, and ease any tight spot on the return cam.",
                settings.units.figure(2.0 * profile_tolerance(self.solution, settings))
            ),
            None => "No spring is fitted: the load must hold the follower on the cam.".into(),
        };
        let step = (!self.solution.program.drops.is_empty())
            .then(|| "Never turn it backwards: the step would strike the follower.".into());
        [turning, holding].into_iter().chain(step).collect()
    }

    /// What on the cam shows its angle.
    pub(super) fn pointer(&self) -> Option<&'static str> {
        let has_mark = self.plate().holes().any(|hole| hole.purpose == Purpose::Mark);
        self.bore()
            .seat()
            .filter(|_| self.settings.parts.clocking.is_none())
            .map(|_| "keyway")
            .or(has_mark.then_some("timing mark"))
    }
}
