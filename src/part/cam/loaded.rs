//! The stresses in a loaded cam's shaft, pins and follower, and the sizes that bear them.

use kurbo::{Point, Vec2};

use super::CamParts;
use super::arm::ANCHOR_JOINT;
use super::roller::ROLLER_JOINT;
use super::slide::GUIDE_JOINTS;
use super::spring::HOOK_JOINT;
use super::strength::StrongCam;
use crate::base::Settings;
use crate::cam::{CAM, FOLLOWER, Loading, Mount, Shapes, Tip};
use crate::law::LiftState;
use crate::part::hardware::HardwareKind;
use crate::part::model::Hole;
use crate::part::sizes::{Sizes, wall};
use crate::part::strength::{Cantilever, Growth, Mode, Open, Strengths, Stress, Trial, buckling_load};

pub(crate) struct LoadedCam {
    pub parts: CamParts,
    pub stresses: Vec<Stress>,
    /// The sizes that suit the cam, and their safety factor, if those were too weak.
    pub outgrown: Option<(Sizes, f64)>,
}

impl Trial for LoadedCam {
    fn sizes(&self) -> &Sizes {
        &self.parts.sizes
    }

    fn stresses(&self) -> &[Stress] {
        &self.stresses
    }
}

impl LoadedCam {
    /// The cam's own radius and thickness stay. `None` where it has no load, or none that is bounded.
    ///
    /// A spring's pins count only `with_spring`: they are no reason for a larger cam.
    pub fn new(
        cam: &StrongCam,
        shapes: &Shapes,
        strengths: Strengths,
        target: f64,
        open: Open,
        with_spring: bool,
        settings: &Settings,
    ) -> Option<Self> {
        let (StrongCam { sized, blank, .. }, loading) = (cam, cam.loading(settings)?);
        let layout = sized.layout;
        let make = |grown: Option<&Sizes>| {
            let parts = CamParts::sized(sized, shapes, blank, grown, settings);
            let mut gauges = Gauges { parts: &parts, loading, strengths, stresses: Vec::new() };
            gauges.read(with_spring);
            Self { stresses: gauges.stresses, parts, outgrown: None }
        };
        let first = make(None);
        let (suited, factor) = (first.sizes().clone(), first.safety_factor());
        let (sweep, base) = (
            sized.sweep(),
            sized.returning.as_ref().map_or(layout.base, |other| other.layout.base.min(layout.base)),
        );
        let fits = |sizes: &Sizes| {
            let bore = Hole::bore(Point::ORIGIN, sizes, 0.0, settings.units);
            let has_bore = (sizes.bore, sizes.keyway) == (suited.bore, suited.keyway)
                || bore.reach() + wall(sizes.bore) < 0.99 * base;
            let has_roller = sizes.suit_roller(layout.follower.radius(), &suited);
            let room = layout.follower.pivot().map_or(f64::INFINITY, |pivot| {
                (pivot.x - sweep).min(layout.follower.lever() - layout.follower.radius())
            });
            let hub = if layout.follower.tip == Tip::Flat { sizes.width } else { 1.5 * sizes.hole };
            has_bore
                && has_roller
                && (hub / 2.0 < room || (sizes.hole, sizes.width) == (suited.hole, suited.width))
        };
        let open = Open { thickness: false, ..open };
        let growth = Growth {
            open,
            strengths,
            target,
            length: (2.0 * sweep).max(layout.follower.lever()),
            prefers_slim: false,
            fits: &fits,
        };
        let grown = growth.strengthen(first, |ladder| make(Some(&ladder[0].for_cam())));
        Some(Self { outgrown: (*grown.sizes() != suited).then_some((suited, factor)), ..grown })
    }
}

struct Gauges<'a> {
    parts: &'a CamParts,
    loading: Loading<'a>,
    strengths: Strengths,
    stresses: Vec<Stress>,
}

impl Gauges<'_> {
    fn read(&mut self, with_spring: bool) {
        let (assembly, loading) = (&self.parts.assembly, self.loading);
        let (Some(cam), Some(follower)) = (assembly.parts.first(), assembly.parts_of(FOLLOWER).last()) else {
            return;
        };
        let thickness = cam.part.thickness;
        let contact_height = cam.z + thickness - loading.contact_length / 2.0;
        let force = move |now: LiftState| loading.contact_force(now).abs();
        let second = assembly.parts_of(CAM).nth(1).map_or(contact_height, |cam| cam.z + thickness / 2.0);
        self.shaft(|now| {
            if loading.returning_contact(now).is_some() {
                second - thickness
            } else {
                contact_height - thickness
            }
        });
        if assembly.hardware.iter().any(|piece| piece.kind == HardwareKind::Roller) {
            self.pin(ROLLER_JOINT, follower.z - contact_height, force);
        }
        let lever = follower.z - thickness / 2.0;
        match loading.cam.layout.follower.mount {
            Mount::Arm { .. } => self.arm(&follower.part.name, lever),
            Mount::Slide { .. } => self.slide(&follower.part.name, lever),
        }
        if with_spring {
            self.spring(follower.z + thickness);
        }
    }

    /// The spring bends its two pins. That on the frame is the longer.
    fn spring(&mut self, hook_seat: f64) {
        let (assembly, swings) = (&self.parts.assembly, self.loading.cam.layout.follower.swings());
        let Some((piece, coil)) = assembly.spring() else { return };
        let stroke = self.loading.cam.program.stroke;
        let pull = |now: LiftState| {
            coil.pull.preload + coil.pull.rate * coil.pull.travel * now.lift.position / stroke
        };
        self.pin(HOOK_JOINT, piece.z - hook_seat, pull);
        self.pin(
            if swings { ANCHOR_JOINT } else { GUIDE_JOINTS[0] },
            piece.z - self.parts.sizes.thickness,
            pull,
        );
    }

    fn add(&mut self, mode: Mode, subject: &str, capacity: Option<f64>, demand: impl Fn(LiftState) -> f64) {
        let peak = self.loading.greatest(demand);
        let capacity = capacity.unwrap_or_else(|| self.strengths.capacity(mode, &self.parts.sizes));
        if peak.value > 0.0 {
            self.stresses.push(Stress {
                mode,
                subject: subject.into(),
                demand: peak.value,
                capacity,
                input: peak.angle,
                overhung: 0.0,
            });
        }
    }

    fn shaft(&mut self, lever: impl Fn(LiftState) -> f64) {
        let (loading, Sizes { bore, thickness, fitting, .. }) = (self.loading, &self.parts.sizes);
        let rod = Cantilever { diameter: *bore, seat: *thickness };
        let force = |now: LiftState| loading.contact_force(now).abs();
        let torque = |now: LiftState| loading.torque(now).abs() * loading.settings.units.torque_unit();
        self.add(Mode::Shaft, "A0", None, |now| rod.bending(force(now) * lever(now), torque(now)));
        self.add(Mode::ShaftBearing, "A0", None, |now| rod.bearing(force(now), force(now) * lever(now)));
        self.add(Mode::Hub, "A0", None, torque);
        if let Some(insert) = fitting.insert(*bore, *thickness) {
            let load = |now: LiftState| {
                insert.equivalent_load(force(now), force(now) * (lever(now) + thickness / 2.0))
            };
            self.add(Mode::ShaftRating, "A0", Some(insert.rating()), load);
        }
    }

    fn pin(&mut self, joint: &str, lever: f64, force: impl Fn(LiftState) -> f64) {
        let rod = Cantilever { diameter: self.parts.sizes.pin(joint), seat: self.parts.sizes.thickness };
        self.add(Mode::PinBending, joint, None, |now| rod.bending(force(now) * lever, 0.0));
        self.add(Mode::PinShear, joint, None, |now| rod.shear(force(now)));
        self.add(Mode::PinBearing, joint, None, |now| rod.bearing(force(now), force(now) * lever));
    }

    /// The cam pushes at the contact, and the load pushes back at its own radius.
    fn arm(&mut self, name: &str, lever: f64) {
        let (loading, Sizes { width, hole, thickness, .. }) = (self.loading, self.parts.sizes.clone());
        let depth = if loading.cam.layout.follower.tip == Tip::Flat { 0.75 * width } else { width };
        let forces = |now: LiftState| {
            let pose = match loading.returning.filter(|_| loading.drive(now) < 0.0) {
                Some(other) => other.follower_pose(loading.cam.program.stroke - now.lift.position),
                None => loading.cam.layout.follower_pose(now.lift.position),
            };
            let (at, force) = contact(loading, now);
            (-pose.local(at).x, pose.local(pose.origin + force).to_vec2(), loading.drive(now))
        };
        let at_pivot = |now: LiftState| {
            let (_, force, drive) = forces(now);
            (force - Vec2::new(0.0, drive)).hypot()
        };
        self.pin("B0", lever, at_pivot);
        if let Some(insert) = self.parts.sizes.fitting.insert(hole, thickness) {
            self.add(Mode::PinRating, "B0", Some(insert.rating()), at_pivot);
        }
        self.add(Mode::HoleTension, name, None, |now| {
            at_pivot(now).max(forces(now).1.hypot()) / ((width - hole) * thickness)
        });
        self.add(Mode::Bending, name, None, |now| {
            let ((reach, force, drive), radius) = (forces(now), loading.load.radius);
            let moment = if radius < reach { force.y * (reach - radius) } else { drive * (radius - reach) };
            force.x.abs() / (depth * thickness) + 6.0 * moment.abs() / (thickness * depth * depth)
        });
    }

    /// The stem overhangs its two guide pins, and the load pushes back along it.
    fn slide(&mut self, name: &str, lever: f64) {
        let (loading, Sizes { width, hole, thickness, .. }) = (self.loading, self.parts.sizes.clone());
        let [Some(near), Some(far)] =
            GUIDE_JOINTS.map(|joint| Some(self.parts.assembly.rod_at(joint)?.site.at()))
        else {
            return;
        };
        let moment = |now: LiftState, about: Point| {
            let (at, force) = contact(loading, now);
            (at - about).cross(force).abs()
        };
        self.pin(GUIDE_JOINTS[0], lever, |now| moment(now, far) / near.distance(far));
        if loading.returning.is_some() {
            self.pin(GUIDE_JOINTS[1], lever, |now| moment(now, near) / near.distance(far));
        }
        let (area, modulus) =
            ((width - hole) * thickness, thickness * (width.powi(3) - hole.powi(3)) / (6.0 * width));
        // A flat foot is half as deep as the stem is wide.
        let foot = |now: LiftState| {
            let (at, force) = contact(loading, now);
            let overhang = if loading.cam.layout.follower.tip == Tip::Flat {
                (at.x - near.x).abs() - width / 2.0
            } else {
                0.0
            };
            24.0 * force.y.abs() * overhang / (thickness * width * width)
        };
        self.add(Mode::Bending, name, None, |now| {
            // A yoke has a pin beyond each roller.
            let nearest = if loading.returning_contact(now).is_some() { far } else { near };
            (loading.drive(now).abs() / area + moment(now, nearest) / modulus).max(foot(now))
        });
        let length = 2.0 * (near.y - loading.cam.layout.rest);
        let buckling =
            buckling_load([width - hole, thickness], length, self.strengths.modulus, self.strengths.plate);
        self.add(Mode::Buckling, name, Some(buckling), |now| loading.drive(now));
    }
}

/// Where the cam pushes the follower, and with what force.
fn contact(loading: Loading, now: LiftState) -> (Point, Vec2) {
    let (contact, sign) = loading
        .returning_contact(now)
        .map_or_else(|| (loading.cam.layout.contact(now.lift), 1.0), |contact| (contact, -1.0));
    (contact.point, contact.normal * (sign * loading.contact_force(now)))
}
