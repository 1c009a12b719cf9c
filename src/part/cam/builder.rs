//! The frame, the shaft, the pins and the spacers that every cam has.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::plate::{Blank, round_size};
use super::roller::{ROLLER_JOINT, stock_follower};
use crate::base::Settings;
use crate::cam::{CAM, FRAME, SizedCam, Tip};
use crate::geometry::Pose;
use crate::machine::BodyId;
use crate::part::catalogue::StudFollower;
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Hardware, Site};
use crate::part::keyway::Keyway;
use crate::part::model::{Assembly, Hole, Mounted, Part, Purpose};
use crate::part::mounting::Mounting;
use crate::part::sizes::{Sizes, stock_rod, wall};

/// The room that a pin and its spacer need, in pin diameters.
pub(super) const SPACER: f64 = 1.6;

pub(super) struct Builder<'a> {
    pub solution: &'a SizedCam,
    pub settings: &'a Settings,
    pub sizes: Sizes,
    /// The radius that the cam's plate sweeps.
    pub sweep: f64,
    pub bought: Option<StudFollower>,
    pub contact_length: f64,

    pub cam_z: f64,
    pub front_z: f64,
    /// The follower's, at cam angle 0.
    pub pose: Pose,
    pub frame_holes: Vec<Hole>,
    /// Where the frame would best be screwed down, and the way to move a screw that has no room there.
    pub feet: Vec<(Point, Vec2)>,
    pub assembly: Assembly,
}

impl<'a> Builder<'a> {
    pub fn new(
        solution: &'a SizedCam,
        settings: &'a Settings,
        cam: &Part,
        blank: &Blank,
        grown: Option<&Sizes>,
    ) -> Self {
        let (layout, units) = (solution.layout, settings.units);
        let plate = cam.track().and(cam.outline.as_circle());
        let sweep = plate.map_or_else(|| solution.sweep(), |(_, radius)| radius);
        let lever = if layout.follower.swings() { layout.follower.lever() } else { f64::INFINITY };
        let mut sizes = Sizes::suiting((2.0 * sweep).min(1.5 * lever), settings);
        let room = layout.follower.pivot().map_or(f64::INFINITY, |pivot| pivot.x - sweep);
        if settings.parts.hole.is_none() && settings.parts.width.is_none() && room < 1.5 * sizes.hole {
            // A pivot close to the cam gets a slimmer pin, within reason.
            sizes.hole = sizes.fitting.in_stock(stock_rod((room / 1.5).max(sizes.hole / 3.0), units), false);
            sizes.width = 2.5 * sizes.hole;
        }
        if let Tip::Roller(radius) = layout.follower.tip {
            let is_stated = settings.parts.hole.is_some();
            let suits =
                if is_stated { sizes.hole / 2.0 + wall(sizes.hole) <= radius } else { sizes.hole <= radius };
            sizes.slim_pins.extend((!suits).then(|| (ROLLER_JOINT.into(), stock_rod(radius, units))));
        }
        let (thickness, contact_length) = (cam.thickness, blank.contact_length());
        let suited = Sizes { bore: blank.sizes.bore, keyway: blank.sizes.keyway, thickness, ..sizes };
        let sizes = grown.cloned().unwrap_or(suited);
        let bought = stock_follower(blank, &sizes);
        let insert = |pin: f64| sizes.fitting.insert(pin, thickness).map_or(0.0, |insert| insert.length);
        let head = Mounting::new(&sizes).proud_head().map_or(0.0, |[_, height]| height);
        // A bought roller's side plate stands out behind a plate cam.
        let behind = bought.filter(|_| blank.depth.is_none()).map_or(0.0, |bought| bought.side);
        let cam_z = (thickness + head).max(insert(sizes.bore)) + sizes.gap() + behind;
        let overhang = bought.map_or(0.0, |bought| bought.width + bought.side - contact_length);
        Self {
            solution,
            settings,
            sweep,
            bought,
            contact_length,
            cam_z,
            front_z: cam_z + thickness + overhang + sizes.gap(),
            pose: layout.follower_pose(solution.program.at(0.0).position),
            frame_holes: Vec::new(),
            feet: Vec::new(),
            assembly: Assembly { sizes: sizes.clone(), ..Assembly::default() },
            sizes,
        }
    }

    pub fn mount(&mut self, part: Part, body: BodyId, pose: Pose, z: f64) {
        self.assembly.parts.push(Mounted { part, body, pose, z });
    }

    /// A pin or a screw in the frame, and the plate that it carries, if any.
    ///
    /// What lies between them is at most `widest` across.
    pub fn post(&mut self, joint: &str, at: Point, rod: Rod, carried: Option<Pass>, widest: f64) {
        let (sizes, hole) = (&self.sizes, Hole::round(Purpose::Pin, at, self.sizes.hole, joint));
        let is_fixed = !matches!(rod, Rod::Screw(_));
        self.frame_holes.push(match is_fixed {
            true => sizes.fitting.fixed_hole(&hole),
            false => sizes.fitting.running_hole(&hole, rod.limits(sizes.hole, sizes)),
        });
        let mut column = Column::new(Site::new(joint, FRAME, at), sizes.hole, rod, sizes);
        column.widest = widest;
        let passes = [Pass::new(0.0, sizes.thickness, is_fixed)].into_iter().chain(carried).collect_vec();
        self.assembly.hardware.extend(column.through(&passes));
    }

    pub fn turning_hole(&self, centre: Point, diameter: f64, rod: Rod, joint: &str) -> Hole {
        self.sizes.turning_hole(&Hole::round(Purpose::Pin, centre, diameter, joint), rod)
    }

    /// The stretch of a flat face that is touched, with some to spare at each end.
    pub fn face(&self) -> (f64, f64) {
        let (least, most) = self.solution.cam().face_span();
        let spare = self.sizes.width / 4.0;
        (
            -round_size(spare - least, self.settings),
            if most + spare > 0.0 { round_size(most + spare, self.settings) } else { most + spare },
        )
    }

    /// From one hole to the next.
    pub fn pitch(&self) -> f64 {
        round_size(1.2 * self.sizes.width.max(2.0 * self.sizes.hole), self.settings)
    }

    /// Adds the shaft, and the frame with its screws. `keyway` is the way that the cam's points.
    pub fn frame(&mut self, keyway: Option<Vec2>) {
        let (Sizes { bore, thickness, .. }, units) = (self.sizes.clone(), self.settings.units);
        let rod = Rod::Shaft(keyway.and(Keyway::standard(bore, units)));
        let bearing = self.turning_hole(Point::ORIGIN, bore, rod, "A0");
        let mut site = Site::new("A0", CAM, Point::ORIGIN);
        site.pose.axis = keyway.unwrap_or(site.pose.axis);
        let in_frame = Pass { insert: bearing.finish.insert(), ..Pass::new(0.0, thickness, false) };
        let cams = self.assembly.parts_of(CAM).map(|cam| Pass::new(cam.z, thickness, true));
        let shaft = Column::new(site, bore, rod, &self.sizes)
            .through(&[in_frame].into_iter().chain(cams).collect_vec());
        self.assembly.hardware.splice(..0, shaft);
        self.frame_holes.insert(0, bearing);
        let mounting = Mounting::new(&self.sizes);
        let height = mounting.height(&self.assembly.hardware);
        for (wanted, way) in std::mem::take(&mut self.feet) {
            let step = round_size(self.sizes.hole / 2.0, self.settings);
            let places = (0..1000).map(|steps| wanted + way * (step * f64::from(steps)));
            let at = places.into_iter().find(|&at| self.has_room(at, mounting.boss())).unwrap_or(wanted);
            self.frame_holes.push(mounting.hole(at));
            self.assembly.hardware.extend(mounting.hardware(&Site::new("", FRAME, at), thickness, height));
        }
        let frame = Part::plate("frame", std::mem::take(&mut self.frame_holes), &self.sizes, units);
        self.mount(frame, FRAME, Pose::IDENTITY, 0.0);
    }

    /// Whether a disc on the frame clears its holes, and the collars and spacers on them.
    fn has_room(&self, centre: Point, radius: f64) -> bool {
        let holes =
            self.frame_holes.iter().map(|hole| (hole.centre, self.sizes.boss(hole, self.settings.units)));
        let is_near = |piece: &&Hardware| {
            piece.z < self.cam_z && piece.front() <= self.front_z && !piece.site.joint.is_empty()
        };
        let rings = self
            .assembly
            .hardware
            .iter()
            .filter(is_near)
            .map(|piece| (piece.site.at(), piece.diameter() / 2.0));
        holes.chain(rings).all(|(other, reach)| other.distance(centre) >= radius + reach)
    }
}
