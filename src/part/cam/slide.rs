//! A translating follower, with its guide pins.

use kurbo::{Point, Vec2};

use super::builder::{Builder, SPACER};
use super::coil::Coil;
use super::outlines;
use super::plate::round_size;
use crate::base::GUIDE_FRICTION;
use crate::cam::{FOLLOWER, SizedCam, Tip};
use crate::geometry::offset::{Disc, hull};
use crate::law::Peak;
use crate::numeric::Lift;
use crate::part::column::{Pass, Rod};
use crate::part::model::{Assembly, Hole, Part};
use crate::part::mounting::fixing_hole;
use crate::part::sizes::Sizes;

/// The nearer and the farther of the pins that a stem slides on.
pub(super) const GUIDE_JOINTS: [&str; 2] = ["G1", "G2"];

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
        let head = self.step_height().map_or(head, |step| head.max(step + width + hole));
        let beyond_cam = ((self.sweep + SPACER * hole).powi(2) - offset * offset).max(0.0).sqrt();
        let near = round_size((layout.rest + stroke + head).max(beyond_cam), self.settings);
        let far =
            near + round_size((0.8 * (near - layout.rest)).max(2.0 * width).max(2.0 * hole), self.settings);
        // The pins stop short of the slot's ends.
        let ends = [near - layout.rest - stroke - hole / 4.0, far - layout.rest + hole / 4.0]
            .map(|y| Point::new(0.0, y));

        let fitting = self.sizes.fitting;
        let mut holes = vec![fitting.slot(&Hole::slot(ends, hole), fitting.pin(hole))];
        let z = if layout.follower.radius() > 0.0 { self.front_z } else { self.cam_z };
        // The spring lies along the stem, from the nearer guide pin to a pin beyond the slot.
        let (anchor, mut top) = (near - layout.rest, round_size(ends[1].y + self.pitch(), self.settings));
        let coil = self.pull(top).and_then(|pull| Coil::new(pull, top - anchor, hole, self.settings.units));
        if let Some(coil) = coil {
            holes.push(self.hook(Point::new(0.0, anchor + coil.centres), z));
            top = round_size(anchor + coil.centres + self.pitch(), self.settings);
        }
        holes.push(fixing_hole(Point::new(0.0, top), &self.sizes));
        let follower = match layout.follower.tip {
            Tip::Roller(radius) => {
                holes.insert(0, self.roller(radius));
                let ends = [(0.0, self.sizes.boss(&holes[0], self.settings.units)), (top, half)];
                let outline = hull(&ends.map(|(y, radius)| Disc { centre: Point::new(0.0, y), radius }), 0.0);
                Part::new("follower", outline, holes, &self.sizes)
            }
            tip => {
                let (outline, edge) = match tip {
                    Tip::Knife => self.knife_outline(wedge, top),
                    _ => self.foot_outline(top),
                };
                Part::new("follower", outline, holes, &self.sizes).with(edge)
            }
        };
        self.mount(follower, FOLLOWER, self.pose, z);
        for (joint, y) in GUIDE_JOINTS.into_iter().zip([near, far]) {
            let stem = Pass::new(z, self.sizes.thickness, false);
            self.post(joint, Point::new(offset, y), Rod::Pin, Some(stem), f64::INFINITY);
        }
        if let Some(coil) = coil {
            self.hang(coil, GUIDE_JOINTS[0]);
        }
        for way in [-1.0, 1.0].map(|side| Vec2::new(side, 0.0)) {
            let rows = [Point::new(offset, far), Point::ORIGIN];
            self.feet.extend(rows.map(|middle| (middle + way * self.pitch(), way)));
        }
    }
}

/// Where the guide pins of a rising follower rub hardest, and the share of the cam's push that they take.
/// At 1 the follower locks. `None` for an arm.
pub(crate) fn guide_friction(sized: &SizedCam, assembly: &Assembly) -> Option<Peak> {
    let [near, far] = GUIDE_JOINTS.map(|joint| assembly.rod_at(joint).map(|pin| pin.site.at()));
    let (near, far, layout) = (near?, far?, sized.layout);
    let share = |lift: Lift| {
        let contact = layout.contact(lift);
        // A face or a knife slips on the cam, which drags it aside.
        let drag = if layout.follower.radius() > 0.0 { 0.0 } else { GUIDE_FRICTION * layout.sense };
        let push = contact.normal + contact.normal.turn_90() * drag;
        let [on_far, on_near] =
            [near, far].map(|pin| (contact.point - pin).cross(push).abs() / near.distance(far));
        if lift.velocity < 0.0 {
            0.0
        } else {
            GUIDE_FRICTION * (on_near + on_far) / (push.y * layout.follower.side()).max(1e-3)
        }
    };
    let returning = sized.returning.as_ref().and_then(|other| guide_friction(other, assembly));
    returning.into_iter().chain([sized.program.greatest(share)]).max_by(|a, b| a.value.total_cmp(&b.value))
}
