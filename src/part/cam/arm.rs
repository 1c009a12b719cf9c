//! An oscillating follower, with its pivot and whatever clashes there.

use kurbo::Point;

use super::builder::{Builder, SPACER, Site};
use super::outlines;
use super::plate::round_size;
use crate::cam::{FOLLOWER, FRAME, Tip};
use crate::geometry::Pose;
use crate::part::model::{HardwareKind, Hole, Part, Purpose};
use crate::part::sizes::Sizes;

/// What strikes the arm's pivot.
#[derive(Clone, Copy)]
pub(crate) enum ArmClash {
    /// The cam sweeps this radius, and the hub or the pin comes within `reach` of its centre.
    Cam { sweep: f64, reach: f64 },
    /// The roller's rim comes within `gap` of the centre of a pin of this radius.
    Roller { gap: f64, pin: f64 },
}

impl Builder<'_> {
    pub(super) fn arm(&mut self, pivot: f64, face_offset: f64) -> Option<ArmClash> {
        let (layout, units) = (self.solution.layout, self.settings.units);
        let (hole, hub) = (self.sizes.hole, self.sizes.width / 2.0);
        let mut holes = vec![Hole::round(Purpose::Pin, Point::ORIGIN, hole, "B0")];
        let (arm, z, bulk) = match layout.follower.tip {
            Tip::Flat => {
                let (outline, face) = outlines::flat_arm(hub, face_offset, self.face());
                let bulk = if face_offset < hub { hub } else { 0.0 };
                (Part::new("arm", outline, holes, &self.sizes).with(face), self.cam_z, bulk)
            }
            tip => {
                holes.extend(if let Tip::Roller(radius) = tip {
                    vec![self.roller(radius)]
                } else {
                    self.knife()
                });
                (Part::plate("arm", holes, &self.sizes, units), self.front_z, hole / 2.0)
            }
        };
        self.mount(arm, FOLLOWER, self.pose, z);
        let (at, room) = (Point::new(pivot, 0.0), pivot - self.sweep);
        let roller = layout.follower.radius();
        let beside_roller =
            if roller > 0.0 { layout.trace_point().to_vec2().length() - roller } else { f64::INFINITY };

        if room > hole / 2.0 || layout.follower.tip == Tip::Flat {
            self.post(
                "B0",
                at,
                z,
                if z > self.cam_z { 1.9 * room.min(beside_roller) } else { f64::INFINITY },
            );
        } else {
            let site = Site { joint: "B0", body: FRAME, at };
            self.add(HardwareKind::Pin, site, (0.0, hole), (z, z + 2.0 * self.sizes.thickness));
        }
        let x = round_size(pivot.max(self.sweep) + self.pitch() / 2.0, self.settings);
        self.mounting_holes([-1.0, 1.0].map(|side| Point::new(x, side * self.pitch())));
        let roller =
            (beside_roller <= hole / 2.0).then_some(ArmClash::Roller { gap: beside_roller, pin: hole / 2.0 });
        self.cam_clash(pivot, face_offset, bulk).or(roller)
    }

    /// `bulk` is the radius of what stands in the cam's plane at the arm's pivot.
    fn cam_clash(&self, pivot: f64, face_offset: f64, bulk: f64) -> Option<ArmClash> {
        let (solution, layout) = (self.solution, self.solution.layout);
        // A leg from the hub up to the face leans towards the cam when the arm dips below the line of centres.
        let lean =
            if face_offset < 0.0 && layout.rest < 0.0 { pivot * (1.0 - layout.rest.cos()) } else { 0.0 };
        let clashes = pivot - self.sweep - lean <= bulk
            && solution.is_sound
            && pivot > solution.cam().greatest_radius(0.0).value;
        clashes.then_some(ArmClash::Cam { sweep: self.sweep, reach: pivot - lean - bulk })
    }

    /// Adds a knife in the cam's plane, pinned behind the arm, and gives the arm's holes for it.
    fn knife(&mut self) -> Vec<Hole> {
        let Sizes { width, hole, thickness, .. } = self.sizes;
        let wedge = outlines::wedge_length(width / 2.0, self.solution.steepest.value);
        let lower = round_size(wedge, self.settings);
        let heights = [("K1", lower), ("K2", lower + round_size(width.max(2.0 * hole), self.settings))];
        let holes = |x: f64| {
            heights.map(|(joint, y)| Hole::round(Purpose::Pin, Point::new(x, y), hole, joint)).to_vec()
        };
        let tip = self.solution.layout.trace_point();
        let (outline, edge) = outlines::knife(width / 2.0, wedge, heights[1].1);
        let knife = Part::new("knife", outline, holes(0.0), &self.sizes).with(edge);
        self.mount(knife, FOLLOWER, self.pose.carry(Pose { origin: tip, ..Pose::IDENTITY }), self.cam_z);
        for each in holes(tip.x) {
            let site = Site { joint: &each.joint, body: FOLLOWER, at: self.pose.place(each.centre) };
            let spacer = round_size(SPACER * hole, self.settings);
            self.add(HardwareKind::Pin, site, (0.0, hole), (self.cam_z, self.front_z + thickness));
            self.add(HardwareKind::Spacer, site, (hole, spacer), (self.cam_z + thickness, self.front_z));
        }
        holes(tip.x)
    }
}
