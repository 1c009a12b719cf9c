//! The stem, its guide pins and the frame, which both shapes have.

use kurbo::{Point, Vec2};

use super::blank::DevelopedBlank;
use super::linear::Rails;
use crate::base::{GUIDE_FRICTION, Settings};
use crate::cam::developed::{DevelopedCam, Profile};
use crate::cam::{CAM, FOLLOWER, FRAME};
use crate::geometry::Pose;
use crate::geometry::offset::{Disc, hull};
use crate::law::Peak;
use crate::machine::BodyId;
use crate::numeric::Lift;
use crate::part::cam::{Roller, knife, round_size, wedge_length};
use crate::part::catalogue::StudFollower;
use crate::part::check::{Flaw, FlawCause, check_part};
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Hardware, Site};
use crate::part::model::{Assembly, Hole, Mounted, Part, Purpose};
use crate::part::mounting::{Mounting, fixing_hole};
use crate::part::sizes::{Sizes, wall};
use crate::part::{Coil, Pull, ROLLER_JOINT};

/// The nearer and the farther of the pins that the stem slides on.
pub(super) const STEM_GUIDES: [&str; 2] = ["G1", "G2"];

pub(crate) struct DevelopedParts {
    /// The cam comes first.
    pub assembly: Assembly,
    pub bought: Option<StudFollower>,
    /// The height of the middle of the contact.
    pub(super) contact_z: f64,
    pub(super) rails: Option<Rails>,
}

impl DevelopedParts {
    /// A linear cam is made from its `profile`; a barrel needs none.
    pub fn new(
        blank: &DevelopedBlank,
        profile: Option<&Profile>,
        sizes: &Sizes,
        settings: &Settings,
    ) -> Self {
        let (cam, bought) = (&blank.cam, blank.bought(sizes));
        let assembly = Assembly { sizes: sizes.clone(), ..Assembly::default() };
        let mut rig = Rig {
            cam,
            settings,
            sizes,
            bought,
            contact_length: blank.contact_length(sizes),
            frame_holes: Vec::new(),
            assembly,
        };
        let (contact_z, rails) = match (cam.barrel, profile) {
            (Some(barrel), _) => (rig.barrel(barrel), None),
            (None, Some(profile)) => {
                let (contact_z, rails) = rig.linear(profile);
                (contact_z, Some(rails))
            }
            (None, None) => (0.0, None),
        };
        rig.assembly
            .parts
            .sort_by_key(|mounted| [CAM, FOLLOWER, FRAME].iter().position(|&body| body == mounted.body));
        Self { assembly: rig.assembly, bought, contact_z, rails }
    }

    /// The first hole that has too little material round it.
    pub fn flaw(&self, settings: &Settings) -> Option<Flaw> {
        let under_groove = |part: &Part| {
            let (floor, bore) = (part.groove()?.barrel.floor(), part.holes().next()?);
            let left = floor - bore.reach();
            let cause = if left > 0.0 { FlawCause::ThinWall(left) } else { FlawCause::BreaksThrough };
            let most = bore.seat().is_none().then(|| floor / (0.5 + wall(1.0)));
            (left < wall(bore.diameter)).then(|| Flaw {
                part: part.name.clone(),
                hole: bore.clone(),
                cause,
                most,
            })
        };
        self.assembly.made().find_map(|part| under_groove(part).or_else(|| check_part(part, settings)))
    }

    /// Where the stem's pins rub hardest, and the share of the cam's push that they take. At 1 the follower locks.
    ///
    /// Falls count too: a groove drives them, and a linear cam climbs them on its way back.
    pub fn guide_friction(&self, cam: &DevelopedCam) -> Option<Peak> {
        let [near, far] = self.guides(STEM_GUIDES)?;
        // A knife slips on the cam, which drags it further aside.
        let drag = if cam.roller() > 0.0 { 0.0 } else { GUIDE_FRICTION.atan() };
        let share = |lift: Lift| {
            let slope = (cam.pressure_angle(lift).abs() + drag).min(1.57).tan();
            GUIDE_FRICTION * slope * (near.y + far.y - 2.0 * lift.position) / (far.y - near.y)
        };
        Some(cam.program.greatest(share))
    }

    pub(super) fn guides(&self, joints: [&str; 2]) -> Option<[Point; 2]> {
        let [first, second] = joints.map(|joint| self.assembly.rod_at(joint).map(|pin| pin.site.at()));
        Some([first?, second?])
    }
}

pub(super) struct Rig<'a> {
    pub cam: &'a DevelopedCam,
    pub settings: &'a Settings,
    pub sizes: &'a Sizes,
    pub bought: Option<StudFollower>,
    pub contact_length: f64,
    pub frame_holes: Vec<Hole>,
    pub assembly: Assembly,
}

impl Rig<'_> {
    pub fn round(&self, length: f64) -> f64 {
        round_size(length, self.settings)
    }

    /// From one hole to the next.
    pub fn pitch(&self) -> f64 {
        self.round(1.2 * self.sizes.width.max(2.0 * self.sizes.hole))
    }

    /// From a mounting screw to the nearest hole of another sort.
    pub fn foot_room(&self) -> f64 {
        self.pitch().max(self.round(Mounting::new(self.sizes).boss() + self.sizes.width / 2.0))
    }

    /// The radius of the widest thing on a guide pin, and a little more.
    pub fn pin_room(&self) -> f64 {
        Rod::Pin.end_diameter(self.sizes.hole, self.settings.units) / 2.0 + self.sizes.gap()
    }

    pub fn mount(&mut self, part: Part, body: BodyId, origin: Point, z: f64) {
        self.assembly.parts.push(Mounted { part, body, pose: Pose { origin, ..Pose::IDENTITY }, z });
    }

    /// From the front of the contact to the plate that carries the roller.
    pub fn roller_gap(&self) -> f64 {
        self.bought.map_or(0.0, |bought| bought.width + bought.side - self.contact_length) + self.sizes.gap()
    }

    /// The stem's hole, and the roller behind a stem at this height.
    pub fn roller(&self, front_z: f64) -> (Hole, Vec<Hardware>) {
        let Self { cam, bought, contact_length, sizes, settings, .. } = *self;
        let (site, contact_z) =
            (Site::new(ROLLER_JOINT, FOLLOWER, self.trace()), front_z - self.roller_gap() - contact_length);
        Roller { radius: cam.roller(), bought, contact_length, contact_z, front_z, sizes, settings }
            .fitted(site, Point::ORIGIN)
    }

    fn trace(&self) -> Point {
        Point::new(0.0, self.cam.lift(0.0).position)
    }

    /// A slot that lets two pins, given in a part's axes at the ends of its travel, stop short of its own ends.
    pub fn guide_slot(&self, [from, to]: [Point; 2]) -> Hole {
        let Sizes { hole, fitting, .. } = *self.sizes;
        let spare: Vec2 = (to - from).normalize() * (hole / 4.0);
        fitting.slot(&Hole::slot([from - spare, to + spare], hole), fitting.pin(hole))
    }

    /// A pin of the frame, on which a plate slides at this height.
    pub fn guide_pin(&mut self, joint: &str, at: Point, z: f64) {
        let Sizes { hole, thickness, fitting, .. } = *self.sizes;
        self.frame_holes.push(fitting.fixed_hole(&Hole::round(Purpose::Pin, at, hole, joint)));
        let passes = [Pass::new(0.0, thickness, true), Pass::new(z, thickness, false)];
        self.assembly
            .hardware
            .extend(Column::new(Site::new(joint, FRAME, at), hole, Rod::Pin, self.sizes).through(&passes));
    }

    /// Adds the stem at a height, with its pins beyond `clear`, and any spring. Gives the y of the farther pin.
    pub fn stem(&mut self, roller: Option<Hole>, clear: f64, z: f64) -> f64 {
        let (&Sizes { width, hole, .. }, stroke, units) =
            (self.sizes, self.cam.program.stroke, self.settings.units);
        let wedge = wedge_length(width / 2.0, self.cam.steepest().value);
        let head =
            if roller.is_some() { self.cam.roller() + width.max(2.0 * hole) } else { wedge + width / 2.0 };
        let near = self.round((stroke + head).max(clear + self.pin_room()));
        let far = near + self.round(near.max(2.0 * width).max(2.0 * hole));
        let mut holes = Vec::from_iter(roller.clone());
        holes.push(self.guide_slot([near - stroke, far].map(|y| Point::new(0.0, y))));

        // The spring lies along the stem, from the nearer guide pin to a pin beyond the slot.
        let mut top = self.round(far + hole / 4.0 + self.pitch());
        let pull = Pull::for_follower(&self.cam.spec, top, self.sizes, self.settings);
        let coil = pull.and_then(|pull| Coil::new(pull, top - near, hole, units));
        if let Some(coil) = coil {
            let pose = Pose::new(self.trace(), 0.0);
            holes.push(self.assembly.add_hook(pose, Point::new(0.0, near + coil.centres), z));
            top = self.round(near + coil.centres + self.pitch());
        }
        holes.push(fixing_hole(Point::new(0.0, top), self.sizes));
        let stem = match roller {
            Some(hole) => {
                let ends = [(0.0, self.sizes.boss(&hole, units)), (top, width / 2.0)];
                let outline = hull(&ends.map(|(y, radius)| Disc { centre: Point::new(0.0, y), radius }), 0.0);
                Part::new("follower", outline, holes, self.sizes)
            }
            None => {
                let (outline, edge) = knife(width / 2.0, wedge, top);
                Part::new("follower", outline, holes, self.sizes).with(edge)
            }
        };
        self.mount(stem, FOLLOWER, self.trace(), z);
        for (joint, y) in STEM_GUIDES.into_iter().zip([near, far]) {
            self.guide_pin(joint, Point::new(0.0, y), z);
        }
        if let Some(coil) = coil {
            self.assembly.hang_spring(coil, STEM_GUIDES[0]);
        }
        far
    }

    /// Adds the frame, with a screw at each of these points and at its image in the y axis.
    pub fn frame(&mut self, feet: [Point; 2]) {
        let mounting = Mounting::new(self.sizes);
        let height = mounting.height(&self.assembly.hardware);
        for at in feet.into_iter().flat_map(|foot| [Point::new(-foot.x, foot.y), foot]) {
            self.frame_holes.push(mounting.hole(at));
            self.assembly.hardware.extend(mounting.hardware(
                &Site::new("", FRAME, at),
                self.sizes.thickness,
                height,
            ));
        }
        let frame =
            Part::plate("frame", std::mem::take(&mut self.frame_holes), self.sizes, self.settings.units);
        self.mount(frame, FRAME, Point::ORIGIN, 0.0);
    }
}
