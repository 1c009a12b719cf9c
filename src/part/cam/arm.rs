//! An oscillating follower, with its pivot and whatever clashes there.

use kurbo::{Point, Vec2};

use super::builder::Builder;
use super::coil::Coil;
use super::outlines;
use super::plate::round_size;
use crate::cam::{FOLLOWER, FRAME, Tip};
use crate::geometry::Pose;
use crate::geometry::offset::{Disc, hull, union};
use crate::part::check::{stand_apart, wall_round};
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Hardware, HardwareKind, Site, Step};
use crate::part::model::{Feature, Hole, Part, Purpose};
use crate::part::mounting::fixing_hole;
use crate::part::plate::least_span;
use crate::part::sizes::{Sizes, wall};

/// The frame's pin for an arm's spring.
pub(super) const ANCHOR_JOINT: &str = "S0";

/// What strikes the arm's pivot.
#[derive(Clone, Copy)]
pub(crate) enum ArmClash {
    /// The cam sweeps this radius, and the hub or the pin comes within `reach` of its centre.
    Cam { sweep: f64, reach: f64 },
    /// The roller's rim comes within `gap` of the centre of a pin of this radius.
    Roller { gap: f64, pin: f64 },
    /// A conjugate pair's arm comes too near the shaft.
    Shaft { by: f64 },
}

impl Builder<'_> {
    pub(super) fn arm(&mut self, pivot: f64, face_offset: f64) -> Option<ArmClash> {
        let (layout, units) = (self.solution.layout, self.settings.units);
        let (hole, thickness, is_flat) =
            (self.sizes.hole, self.sizes.thickness, layout.follower.tip == Tip::Flat);
        let (at, room) = (Point::new(pivot, 0.0), pivot - self.sweep);
        let is_on_frame = room > hole / 2.0 || is_flat;
        let rod = if is_on_frame { Rod::of_joint(hole, &self.sizes) } else { Rod::Dowel };
        let bearing = self.turning_hole(Point::ORIGIN, hole, rod, "B0");
        let (hub, z) = (self.sizes.boss(&bearing, units), if is_flat { self.cam_z } else { self.front_z });
        let pass = Pass { insert: bearing.finish.insert(), ..Pass::new(z, thickness, false) };
        let mut holes = vec![bearing];
        match layout.follower.tip {
            Tip::Roller(radius) => holes.push(self.roller(radius)),
            Tip::Knife => holes.extend(self.knife()),
            Tip::Flat => {}
        }
        holes.extend(self.return_roller());
        let (spring, mut at_shaft) = (self.tail(hub), None);
        holes.extend(spring.map(|(tail, ..)| self.hook(tail, z)));
        let arm = if is_flat {
            let (outline, face) = outlines::flat_arm(hub, face_offset, self.face());
            let tailed = spring.and_then(|(tail, ..)| {
                let ends = [
                    Disc { centre: Point::ORIGIN, radius: 0.8 * hub },
                    Disc { centre: tail, radius: self.sizes.width / 2.0 },
                ];
                union(&outline, &hull(&ends, 0.0), least_span(units))
            });
            Part::new("arm", tailed.unwrap_or(outline), holes, &self.sizes).with(face)
        } else if self.solution.returning.is_some() {
            let (fork, by) = self.fork(holes);
            at_shaft = by.map(|by| ArmClash::Shaft { by });
            fork
        } else {
            Part::plate("arm", holes, &self.sizes, units)
        };
        let fixing = self.place_for_load(&arm, if is_flat { 0.75 * hub - face_offset } else { 0.0 });
        self.mount(fixing.into_iter().map(Feature::Hole).fold(arm, Part::with), FOLLOWER, self.pose, z);
        let roller = layout.follower.radius();
        let beside_roller =
            if roller > 0.0 { layout.trace_point().to_vec2().length() - roller } else { f64::INFINITY };
        if is_on_frame {
            self.post(
                "B0",
                at,
                rod,
                Some(pass),
                if is_flat { f64::INFINITY } else { 1.9 * room.min(beside_roller) },
            );
        } else {
            let journal = self.sizes.fitting.pin(hole);
            let pin = Hardware::ring(
                HardwareKind::Pin,
                &Site::new("B0", FRAME, at),
                z,
                Step::within(2.0 * thickness, journal),
            );
            self.assembly.hardware.push(Hardware { journal: Some(journal), ..pin });
        }
        if let Some((_, anchor, coil)) = spring {
            self.post(ANCHOR_JOINT, anchor, Rod::Dowel, None, f64::INFINITY);
            self.hang(coil, ANCHOR_JOINT);
        }
        let x = round_size(pivot.max(self.sweep) + self.pitch() / 2.0, self.settings);
        for way in [-1.0, 1.0].map(|side| Vec2::new(0.0, side)) {
            self.feet.extend([x, 0.0].map(|x| (Point::new(x, 0.0) + way * self.pitch(), way)));
        }
        let roller =
            (beside_roller <= hole / 2.0).then_some(ArmClash::Roller { gap: beside_roller, pin: hole / 2.0 });
        let bulk = match is_flat {
            true if face_offset < hub => hub,
            true => 0.0,
            false => hole / 2.0,
        };
        at_shaft.or(self.cam_clash(pivot, face_offset, bulk)).or(roller)
    }

    /// The spring pulls on a tail beyond the pivot, square to it at half the swing. Gives its hook in the arm's
    /// axes, its anchor on the frame, and its coil.
    fn tail(&self, hub: f64) -> Option<(Point, Point, Coil)> {
        let (layout, swing) = (self.solution.layout, self.solution.program.stroke);
        let Sizes { width, hole, .. } = self.sizes;
        let lever = layout.follower.lever();
        let radius = self.solution.spec.load.map_or(lever, |load| load.value.radius);
        let tail = Point::new(round_size((0.5 * lever).max(hub + width), self.settings), 0.0);
        let (pull, lowest) =
            (self.pull(lever)?.at_share(tail.x / radius), layout.follower_pose(0.0).place(tail));
        let way = layout.follower_pose(swing / 2.0).axis.turn_90();
        // The chord of the hook's arc lies along `way`.
        let is_clear = |centres: &f64| (lowest + way * *centres).to_vec2().length() > self.sweep + width;
        let least = (2..200).map(|widths| width * f64::from(widths)).find(is_clear)?;
        let coil = Coil::new(pull, least, hole, self.settings.units)?;
        Some((tail, lowest + way * coil.centres, coil))
    }

    /// A tapped hole at the radius where the load acts, or else as far out as the arm has room for one.
    fn place_for_load(&self, arm: &Part, y: f64) -> Option<Hole> {
        let lever = self.solution.layout.follower.lever();
        let stated = self.solution.spec.load.map(|load| load.value.radius);
        let others = [0.75, 0.6, 0.5, 0.4, 0.3, -0.25]
            .map(|share: f64| round_size(share.abs() * lever, self.settings).copysign(share));
        // A screw must not stand where a second cam passes in front.
        let is_open = |at: Point| {
            self.solution.returning.is_none()
                || self.solution.layout.follower_pose(0.0).place(at).to_vec2().length()
                    > self.sweep + self.sizes.hole
        };
        let has_room = |hole: &Hole| {
            is_open(hole.centre)
                && wall_round(arm, hole) >= wall(hole.diameter)
                && arm.holes().all(|other| {
                    stand_apart(other, hole) && other.centre.distance(hole.centre) >= self.sizes.width
                })
        };
        let heights = [y, 0.0, self.sizes.width / 2.0];
        let places =
            stated.into_iter().chain(others).flat_map(|radius| heights.map(|y| Point::new(-radius, y)));
        places.map(|at| fixing_hole(at, &self.sizes)).find(has_room)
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
        let Sizes { width, hole, thickness, fitting, .. } = self.sizes;
        let wedge = outlines::wedge_length(width / 2.0, self.solution.steepest.value);
        let lower =
            round_size(self.step_height().map_or(wedge, |step| wedge.max(step + width)), self.settings);
        let heights = [("K1", lower), ("K2", lower + round_size(width.max(2.0 * hole), self.settings))];
        let holes = |x: f64| {
            heights
                .map(|(joint, y)| {
                    fitting.fixed_hole(&Hole::round(Purpose::Pin, Point::new(x, y), hole, joint))
                })
                .to_vec()
        };
        let tip = self.solution.layout.trace_point();
        let (outline, edge) = self.knife_outline(wedge, heights[1].1);
        let knife = Part::new("knife", outline, holes(0.0), &self.sizes).with(edge);
        self.mount(knife, FOLLOWER, self.pose.carry(Pose { origin: tip, ..Pose::IDENTITY }), self.cam_z);
        for each in holes(tip.x) {
            let site = Site::new(&each.joint, FOLLOWER, self.pose.place(each.centre));
            let passes = [self.cam_z, self.front_z].map(|z| Pass::new(z, thickness, true));
            self.assembly.hardware.extend(Column::new(site, hole, Rod::Dowel, &self.sizes).through(&passes));
        }
        holes(tip.x)
    }
}
