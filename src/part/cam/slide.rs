//! A translating follower, with its guide pins.

use kurbo::Point;

use super::builder::{Builder, SPACER};
use super::outlines;
use super::plate::round_size;
use crate::cam::{FOLLOWER, Tip};
use crate::geometry::offset::{Disc, hull};
use crate::part::model::{Hole, Part, Purpose};
use crate::part::plate::least_span;
use crate::part::sizes::{Sizes, running_clearance, wall};

impl Builder<'_> {
    /// A stem whose slot rides on two pins that stand beyond the cam's sweep.
    pub(super) fn slide(&mut self, offset: f64) {
        let (layout, stroke) = (self.solution.layout, self.solution.program.stroke);
        let Sizes { width, hole, .. } = self.sizes;
        let (half, span) = (width / 2.0, least_span(self.settings.units));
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
        let stadium =
            |from: Point, radius: f64| hull(&[from, ends[1]].map(|centre| Disc { centre, radius }), span);
        let across = hole + running_clearance(hole).min((width - hole - 2.0 * wall(hole)).max(0.0) / 1.5);
        let slot = Hole {
            contour: stadium(ends[0], across / 2.0),
            ..Hole::round(Purpose::Slot, ends[0].midpoint(ends[1]), across, "")
        };
        let (outline, holes, z) = match layout.follower.tip {
            Tip::Roller(radius) => {
                (stadium(Point::ORIGIN, half), vec![self.roller(radius), slot], self.front_z)
            }
            Tip::Knife => (outlines::knife(half, wedge, ends[1].y), vec![slot], self.cam_z),
            Tip::Flat => (outlines::flat_foot(half, self.face(), ends[1].y), vec![slot], self.cam_z),
        };
        self.mount(Part::new("follower", outline, holes, &self.sizes), FOLLOWER, self.pose, z);
        for (joint, y) in [("G1", near), ("G2", far)] {
            self.post(joint, Point::new(offset, y), z, f64::INFINITY);
        }
        self.mounting_holes([-1.0, 1.0].map(|side| Point::new(offset + side * self.pitch(), far)));
    }
}
