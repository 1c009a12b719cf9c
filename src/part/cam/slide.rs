//! A translating follower, with its guide pins.

use kurbo::Point;

use super::builder::{Builder, SPACER};
use super::outlines;
use super::plate::round_size;
use crate::cam::{FOLLOWER, Tip};
use crate::part::model::{Hole, Part};
use crate::part::plate::stadium;
use crate::part::sizes::{Sizes, running_clearance, wall};

impl Builder<'_> {
    /// A stem whose slot rides on two pins that stand beyond the cam's sweep.
    pub(super) fn slide(&mut self, offset: f64) {
        let (layout, stroke) = (self.solution.layout, self.solution.program.stroke);
        let Sizes { width, hole, .. } = self.sizes;
        let half = width / 2.0;
        let wedge = outlines::wedge_length(half, self.solution.steepest.value);
        let head = if layout.follower.tip == Tip::Knife {
            wedge + half
        } else {
            layout.follower.radius() + width.max(2.0 * hole)
        };
        let beyond_cam = ((self.sweep + SPACER * hole).powi(2) - offset * offset).max(0.0).sqrt();
        let near = round_size((layout.rest + stroke + head).max(beyond_cam), self.settings);
        let far =
            near + round_size((0.8 * (near - layout.rest)).max(2.0 * width).max(2.0 * hole), self.settings);
        // The pins stop short of the slot's ends.
        let ends = [near - layout.rest - stroke - hole / 4.0, far - layout.rest + hole / 4.0]
            .map(|y| Point::new(0.0, y));

        let across = hole + running_clearance(hole).min((width - hole - 2.0 * wall(hole)).max(0.0) / 1.5);
        let slot = Hole::slot(ends, across);
        let stem =
            |(outline, edge)| Part::new("follower", outline, vec![slot.clone()], &self.sizes).with(edge);
        let (follower, z) = match layout.follower.tip {
            Tip::Knife => (stem(outlines::knife(half, wedge, ends[1].y)), self.cam_z),
            Tip::Flat => (stem(outlines::flat_foot(half, self.face(), ends[1].y)), self.cam_z),
            Tip::Roller(radius) => {
                let (outline, holes) =
                    (stadium([Point::ORIGIN, ends[1]], width), vec![self.roller(radius), slot]);
                (Part::new("follower", outline, holes, &self.sizes), self.front_z)
            }
        };
        self.mount(follower, FOLLOWER, self.pose, z);
        for (joint, y) in [("G1", near), ("G2", far)] {
            self.post(joint, Point::new(offset, y), z, f64::INFINITY);
        }
        self.mounting_holes([-1.0, 1.0].map(|side| Point::new(offset + side * self.pitch(), far)));
    }
}
