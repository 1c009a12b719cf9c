//! An oscillating follower, with its pivot and whatever clashes there.

use kurbo::Point;

use super::{Builder, SPACER, Site, round_up};
use crate::base::{Check, Diagnostic, Findings};
use crate::cam::{FOLLOWER, FRAME, Tip};
use crate::geometry::Pose;
use crate::kind::cam::outlines;
use crate::part::{HardwareKind, Hole, Part, Purpose, Sizes};

impl Builder<'_> {
    pub(super) fn arm(&mut self, pivot: f64, face_offset: f64, findings: &mut Findings) {
        let (layout, units) = (self.solution.layout, self.settings.units);
        let (hole, hub) = (self.sizes.hole, self.sizes.width / 2.0);
        let mut holes = vec![Hole::round(Purpose::Pin, Point::ORIGIN, hole, "B0")];
        let (arm, z, bulk) = match layout.follower.tip {
            Tip::Flat => {
                let outline = outlines::flat_arm(hub, face_offset, self.face());
                (
                    Part::new("arm", outline, holes, &self.sizes),
                    self.cam_z,
                    if face_offset < hub { hub } else { 0.0 },
                )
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
        let clash = self.cam_clash(pivot, face_offset, bulk).or_else(|| self.roller_clash(beside_roller));
        findings.check(Check::new("stacking", "The cam and any roller clear the arm's hub and pin"), clash);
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
        let x = round_up(pivot.max(self.sweep) + self.pitch() / 2.0, self.settings);
        self.mounting_holes([-1.0, 1.0].map(|side| Point::new(x, side * self.pitch())));
    }

    /// `bulk` is the radius of what stands in the cam's plane at the arm's pivot.
    fn cam_clash(&self, pivot: f64, face_offset: f64, bulk: f64) -> Option<Diagnostic> {
        let (solution, layout) = (self.solution, self.solution.layout);
        // A leg from the hub up to the face leans towards the cam when the arm dips below the line of centres.
        let lean =
            if face_offset < 0.0 && layout.rest < 0.0 { pivot * (1.0 - layout.rest.cos()) } else { 0.0 };
        let clashes = pivot - self.sweep - lean <= bulk
            && solution.is_sound
            && pivot > solution.cam().greatest_radius(0.0).value;
        if !clashes {
            return None;
        }
        let (what, remedy) = match layout.follower.tip {
            Tip::Flat => ("hub", "use a smaller `width`, or a greater `face_offset` or `pivot_distance`"),
            _ => ("pivot pin", "carry the pin from the front, as drawn, or increase `pivot_distance`"),
        };
        let [sweep, reach] =
            [self.sweep, pivot - lean - bulk].map(|length| self.settings.units.length(length));
        let message = format!(
            "the cam sweeps a radius of {sweep} and clashes with the arm's {what}, which comes within {reach}"
        );
        Some(Diagnostic::warning(message).at(solution.spec.follower.place).hint(remedy))
    }

    /// `gap` is from the roller's rim to the centre of the arm's pivot.
    fn roller_clash(&self, gap: f64) -> Option<Diagnostic> {
        let (units, pin, follower) =
            (self.settings.units, self.sizes.hole / 2.0, self.solution.spec.follower);
        (gap <= pin).then(|| {
            let message = format!(
                "the roller clashes with the arm's pivot pin: it comes within {} of that pin's centre",
                units.length(gap.max(0.0))
            );
            let least = units.at_least(follower.value.radius() + pin);
            Diagnostic::warning(message)
                .at(follower.place)
                .hint(format!("use an `arm` longer than {least}, or a smaller roller"))
        })
    }

    /// Adds a knife in the cam's plane, pinned behind the arm, and gives the arm's holes for it.
    fn knife(&mut self) -> Vec<Hole> {
        let Sizes { width, hole, thickness, .. } = self.sizes;
        let wedge = outlines::wedge_length(width / 2.0, self.solution.steepest.value);
        let lower = round_up(wedge, self.settings);
        let heights = [("K1", lower), ("K2", lower + round_up(width.max(2.0 * hole), self.settings))];
        let holes = |x: f64| {
            heights.map(|(joint, y)| Hole::round(Purpose::Pin, Point::new(x, y), hole, joint)).to_vec()
        };
        let tip = self.solution.layout.trace_point();
        let knife =
            Part::new("knife", outlines::knife(width / 2.0, wedge, heights[1].1), holes(0.0), &self.sizes);
        self.mount(knife, FOLLOWER, self.pose.carry(Pose { origin: tip, ..Pose::IDENTITY }), self.cam_z);
        for each in holes(tip.x) {
            let site = Site { joint: &each.joint, body: FOLLOWER, at: self.pose.place(each.centre) };
            let spacer = round_up(SPACER * hole, self.settings);
            self.add(HardwareKind::Pin, site, (0.0, hole), (self.cam_z, self.front_z + thickness));
            self.add(HardwareKind::Spacer, site, (hole, spacer), (self.cam_z + thickness, self.front_z));
        }
        holes(tip.x)
    }
}
