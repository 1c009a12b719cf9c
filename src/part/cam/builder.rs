//! The frame, the shaft, the pins and the spacers that every cam has.

use kurbo::Point;

use super::plate::{Blank, round_size};
use crate::base::Settings;
use crate::cam::{CAM, FOLLOWER, FRAME, SizedCam, Tip};
use crate::geometry::Pose;
use crate::machine::BodyId;
use crate::part::model::{Assembly, Hardware, HardwareKind, Hole, Mounted, Part, Purpose};
use crate::part::sizes::{Sizes, stock_rod, wall};

/// A spacer's diameter, in diameters of what it sits on.
pub(super) const SPACER: f64 = 1.6;

pub(crate) const ROLLER_JOINT: &str = "B";

/// Where hardware stands.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub joint: &'a str,
    pub body: BodyId,
    pub at: Point,
}

pub(super) struct Builder<'a> {
    pub solution: &'a SizedCam,
    pub settings: &'a Settings,
    pub sizes: Sizes,
    /// The radius that the cam's plate sweeps.
    pub sweep: f64,
    pub groove_depth: Option<f64>,
    pub contact_length: f64,
    /// Between layers.
    pub gap: f64,
    pub cam_z: f64,
    pub front_z: f64,
    /// The follower's, at cam angle 0.
    pub pose: Pose,
    pub frame_holes: Vec<Hole>,
    pub assembly: Assembly,
}

impl<'a> Builder<'a> {
    pub fn new(solution: &'a SizedCam, settings: &'a Settings, cam: &Part, blank: &Blank) -> Self {
        let (layout, units) = (solution.layout, settings.units);
        let plate = cam.track().and(cam.outline.as_circle());
        let sweep = plate.map_or_else(|| solution.cam().greatest_radius(0.0).value, |(_, radius)| radius);
        let lever = if layout.follower.swings() { layout.follower.lever() } else { f64::INFINITY };
        let mut sizes = Sizes::suiting((2.0 * sweep).min(1.5 * lever), settings);
        let room = layout.follower.pivot().map_or(f64::INFINITY, |pivot| pivot.x - sweep);
        if settings.parts.hole.is_none() && settings.parts.width.is_none() && room < 1.5 * sizes.hole {
            // A pivot close to the cam gets a slimmer pin, within reason.
            sizes.hole = stock_rod((room / 1.5).max(sizes.hole / 3.0), units);
            sizes.width = 2.5 * sizes.hole;
        }
        if let Tip::Roller(radius) = layout.follower.tip {
            let is_stated = settings.parts.hole.is_some();
            let suits =
                if is_stated { sizes.hole / 2.0 + wall(sizes.hole) <= radius } else { sizes.hole <= radius };
            sizes.slim_pins.extend((!suits).then(|| (ROLLER_JOINT.into(), stock_rod(radius, units))));
        }
        let (thickness, gap) = (cam.thickness, blank.gap);
        Self {
            solution,
            settings,
            sizes: Sizes { bore: blank.sizes.bore, keyway: blank.sizes.keyway, thickness, ..sizes },
            sweep,
            groove_depth: blank.groove_depth(),
            contact_length: blank.contact_length(),
            gap,
            cam_z: thickness + gap,
            front_z: 2.0 * (thickness + gap),
            pose: layout.follower_pose(solution.program.at(0.0).position),
            frame_holes: Vec::new(),
            assembly: Assembly::default(),
        }
    }

    pub fn mount(&mut self, part: Part, body: BodyId, pose: Pose, z: f64) {
        self.assembly.parts.push(Mounted { part, body, pose, z });
    }

    /// `diameters` are the inner and the outer, and `heights` those of the back and the front.
    pub fn add(&mut self, kind: HardwareKind, site: Site, diameters: (f64, f64), heights: (f64, f64)) {
        let ((inner_diameter, diameter), (z, front), Site { joint, body, at }) = (diameters, heights, site);
        let (joint, length) = (joint.into(), front - z);
        self.assembly.hardware.push(Hardware { kind, joint, body, at, diameter, inner_diameter, z, length });
    }

    /// A pin in the frame that carries a part whose back is at `z`, between spacers.
    ///
    /// The one behind is at most `widest` across.
    pub fn post(&mut self, joint: &str, at: Point, z: f64, widest: f64) {
        let Sizes { hole, thickness, .. } = self.sizes;
        let site = Site { joint, body: FRAME, at };
        self.frame_holes.push(Hole::round(Purpose::Pin, at, hole, joint));
        self.add(HardwareKind::Pin, site, (0.0, hole), (0.0, z + thickness + self.gap));
        let diameter = round_size(SPACER * hole, self.settings).min(widest);
        if diameter > 1.1 * hole {
            self.add(HardwareKind::Spacer, site, (hole, diameter), (thickness, z));
        }
        let (end, front) = (round_size(SPACER * hole, self.settings), z + thickness);
        self.add(HardwareKind::Spacer, site, (hole, end), (front, front + self.gap));
    }

    /// Adds the roller on its pin, and gives the hole for that pin.
    pub fn roller(&mut self, radius: f64) -> Hole {
        let (centre, length) = (self.solution.layout.trace_point(), self.contact_length);
        let (z, pin) = (self.cam_z + self.sizes.thickness - length, self.sizes.pin(ROLLER_JOINT));
        let site = Site { joint: ROLLER_JOINT, body: FOLLOWER, at: self.pose.place(centre) };
        let front = self.front_z + self.sizes.thickness;
        self.add(HardwareKind::Roller, site, (pin, 2.0 * radius), (z, z + length));
        // The end spacer that keeps the roller on takes half of the room behind it.
        let back = z - self.groove_depth.map_or(self.gap, |depth| depth - length) / 2.0;
        self.add(HardwareKind::Pin, site, (0.0, pin), (back, front));
        let spacer = round_size(SPACER * pin, self.settings).min(radius + pin / 2.0);
        self.add(HardwareKind::Spacer, site, (pin, spacer), (back, z));
        self.add(HardwareKind::Spacer, site, (pin, spacer), (z + length, self.front_z));
        Hole::round(Purpose::Pin, centre, pin, ROLLER_JOINT)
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

    /// From a pin to a mounting hole.
    pub fn pitch(&self) -> f64 {
        round_size(1.2 * self.sizes.width.max(2.0 * self.sizes.hole), self.settings)
    }

    pub fn mounting_holes(&mut self, centres: [Point; 2]) {
        self.frame_holes
            .extend(centres.map(|centre| Hole::round(Purpose::Mounting, centre, self.sizes.hole, "")));
    }

    pub fn frame(&mut self) {
        let Sizes { bore, thickness, .. } = self.sizes;
        let site = Site { joint: "A0", body: CAM, at: Point::ORIGIN };
        self.add(HardwareKind::Shaft, site, (0.0, bore), (-2.0 * thickness, self.cam_z + thickness));
        let spacer = round_size(1.5 * bore, self.settings);
        for heights in [(-self.gap, 0.0), (thickness, self.cam_z)] {
            self.add(HardwareKind::Spacer, site, (bore, spacer), heights);
        }
        let holes = [
            vec![Hole::round(Purpose::Pin, Point::ORIGIN, bore, "A0")],
            std::mem::take(&mut self.frame_holes),
        ];
        self.mount(
            Part::plate("frame", holes.concat(), &self.sizes, self.settings.units),
            FRAME,
            Pose::IDENTITY,
            0.0,
        );
    }
}
