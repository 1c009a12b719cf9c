//! The cam, its follower and their frame as parts, stacked with their shaft, pins, roller and spacers.
//!
//! From the back: the frame; the cam, with whatever touches it; and in front, what carries a roller or a knife.

mod arm;
mod plate;
mod slide;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use kurbo::Point;

use self::plate::cam_plate;
use crate::base::{Check, Findings, Settings};
use crate::cam::{CAM, FOLLOWER, FRAME, Mount, Solution};
use crate::geometry::Pose;
use crate::machine::BodyId;
use crate::part::{
    Assembly, Hardware, HardwareKind, Hole, Mounted, Part, Purpose, Sizes, check_material, check_part,
    stock_rod, wall,
};

pub(crate) use plate::{GROOVE_SHARE, room_for_bore};

/// A spacer's diameter, in diameters of what it sits on.
const SPACER: f64 = 1.6;

/// The assembly, with the cam first and the frame last, and the length of the contact across the cam.
pub(crate) fn assemble(
    solution: &Solution,
    settings: &Settings,
    least_thickness: f64,
    findings: &mut Findings,
) -> (Assembly, f64) {
    let cam = cam_plate(solution, settings, least_thickness, findings);
    let mut builder = Builder::new(solution, settings, &cam);
    let contact_length = builder.roller_place().1;
    builder.mount(cam, CAM, Pose::IDENTITY, builder.cam_z);
    match solution.layout.follower.mount {
        Mount::Slide { offset } => builder.slide(offset),
        Mount::Arm { pivot, face_offset, .. } => builder.arm(pivot, face_offset, findings),
    }
    builder.frame();
    findings.choices.extend(chosen_sizes(&builder.sizes, settings));
    let others = builder.assembly.parts[1..].iter().find_map(|mounted| check_part(&mounted.part, settings));
    findings.check(Check::new("walls", "The follower and the frame have material round every hole"), others);
    findings.diagnostics.extend(check_material(settings));
    (builder.assembly, contact_length)
}

fn chosen_sizes(sizes: &Sizes, settings: &Settings) -> Option<String> {
    let stated = &settings.parts;
    let all = [
        ("bore", stated.bore, sizes.bore),
        ("thickness", stated.thickness, sizes.thickness),
        ("pins", stated.hole, sizes.hole),
        ("width", stated.width, sizes.width),
    ];
    let open = all.into_iter().filter(|(_, given, _)| given.is_none());
    let list = open.map(|(name, _, size)| format!("{name} {}", settings.units.length(size))).join(", ");
    (!list.is_empty())
        .then(|| format!("Part sizes that are not given are stock sizes that suit the cam: {list}."))
}

/// Up to two significant figures in mm, and to a binary fraction in inches.
fn round_up(length: f64, settings: &Settings) -> f64 {
    let step = settings
        .units
        .pick(10f64.powf((length / 10.0).log10().floor()), (length / 16.0).log2().floor().exp2());
    (length / step - 1e-9).ceil() * step
}

/// Where hardware stands.
#[derive(Clone, Copy)]
struct Site<'a> {
    joint: &'a str,
    body: BodyId,
    at: Point,
}

struct Builder<'a> {
    solution: &'a Solution,
    settings: &'a Settings,
    sizes: Sizes,
    /// The radius that the cam's plate sweeps.
    sweep: f64,
    groove_depth: Option<f64>,
    /// Between layers.
    gap: f64,
    cam_z: f64,
    front_z: f64,
    /// The follower's, at cam angle 0.
    pose: Pose,
    frame_holes: Vec<Hole>,
    assembly: Assembly,
}

impl<'a> Builder<'a> {
    fn new(solution: &'a Solution, settings: &'a Settings, cam: &Part) -> Self {
        let (layout, units) = (solution.layout, settings.units);
        let plate = cam.track.as_ref().and(cam.outline.as_circle());
        let sweep = plate.map_or_else(|| solution.cam().greatest_radius(0.0).value, |(_, radius)| radius);
        let lever = if layout.follower.swings() { layout.follower.lever() } else { f64::INFINITY };
        let mut sizes = Sizes::suiting((2.0 * sweep).min(1.5 * lever), settings);
        let room = layout.follower.pivot().map_or(f64::INFINITY, |pivot| pivot.x - sweep);
        if settings.parts.hole.is_none() && settings.parts.width.is_none() && room < 1.5 * sizes.hole {
            // A pivot close to the cam gets a slimmer pin, within reason.
            sizes.hole = stock_rod((room / 1.5).max(sizes.hole / 3.0), units);
            sizes.width = 2.5 * sizes.hole;
        }
        let (thickness, gap) = (cam.thickness, stock_rod(cam.thickness / 8.0, units));
        Self {
            solution,
            settings,
            sizes: Sizes { bore: cam.holes[0].diameter, thickness, ..sizes },
            sweep,
            groove_depth: cam.track.as_ref().map(|track| track.depth),
            gap,
            cam_z: thickness + gap,
            front_z: 2.0 * (thickness + gap),
            pose: layout.follower_pose(solution.program.at(0.0).position),
            frame_holes: Vec::new(),
            assembly: Assembly::default(),
        }
    }

    fn mount(&mut self, part: Part, body: BodyId, pose: Pose, z: f64) {
        self.assembly.parts.push(Mounted { part, body, pose, z });
    }

    /// `diameters` are the inner and the outer, and `heights` those of the back and the front.
    fn add(&mut self, kind: HardwareKind, site: Site, diameters: (f64, f64), heights: (f64, f64)) {
        let ((inner_diameter, diameter), (z, front), Site { joint, body, at }) = (diameters, heights, site);
        let (joint, length) = (joint.into(), front - z);
        self.assembly.hardware.push(Hardware { kind, joint, body, at, diameter, inner_diameter, z, length });
    }

    /// A pin in the frame that carries a part whose back is at `z`, between spacers.
    ///
    /// The one behind is at most `widest` across.
    fn post(&mut self, joint: &str, at: Point, z: f64, widest: f64) {
        let Sizes { hole, thickness, .. } = self.sizes;
        let site = Site { joint, body: FRAME, at };
        self.frame_holes.push(Hole::round(Purpose::Pin, at, hole, joint));
        self.add(HardwareKind::Pin, site, (0.0, hole), (0.0, z + thickness + self.gap));
        let diameter = round_up(SPACER * hole, self.settings).min(widest);
        if diameter > 1.1 * hole {
            self.add(HardwareKind::Spacer, site, (hole, diameter), (thickness, z));
        }
        let (end, front) = (round_up(SPACER * hole, self.settings), z + thickness);
        self.add(HardwareKind::Spacer, site, (hole, end), (front, front + self.gap));
    }

    /// The height of the back of what touches the cam, and its length. In a groove it stands clear of the floor.
    fn roller_place(&self) -> (f64, f64) {
        let length =
            self.groove_depth.map_or(self.sizes.thickness, |depth| depth - self.gap.min(depth / 4.0));
        (self.cam_z + self.sizes.thickness - length, length)
    }

    /// Adds the roller on its pin, and gives the hole for that pin.
    fn roller(&mut self, radius: f64) -> Hole {
        let (centre, (z, length)) = (self.solution.layout.trace_point(), self.roller_place());
        let hole = self.sizes.hole;
        let suits = if self.settings.parts.hole.is_some() {
            hole / 2.0 + wall(hole) <= radius
        } else {
            hole <= radius
        };
        let pin = if suits { hole } else { stock_rod(radius, self.settings.units) };
        let site = Site { joint: "B", body: FOLLOWER, at: self.pose.place(centre) };
        let front = self.front_z + self.sizes.thickness;
        self.add(HardwareKind::Roller, site, (pin, 2.0 * radius), (z, z + length));
        // The end spacer that keeps the roller on takes half of the room behind it.
        let back = z - self.groove_depth.map_or(self.gap, |depth| depth - length) / 2.0;
        self.add(HardwareKind::Pin, site, (0.0, pin), (back, front));
        let spacer = round_up(SPACER * pin, self.settings).min(radius + pin / 2.0);
        self.add(HardwareKind::Spacer, site, (pin, spacer), (back, z));
        self.add(HardwareKind::Spacer, site, (pin, spacer), (z + length, self.front_z));
        Hole::round(Purpose::Pin, centre, pin, "B")
    }

    /// The stretch of a flat face that is touched, with some to spare at each end.
    fn face(&self) -> (f64, f64) {
        let (least, most) = self.solution.cam().face_span();
        let spare = self.sizes.width / 4.0;
        (
            -round_up(spare - least, self.settings),
            if most + spare > 0.0 { round_up(most + spare, self.settings) } else { most + spare },
        )
    }

    /// From a pin to a mounting hole.
    fn pitch(&self) -> f64 {
        round_up(1.2 * self.sizes.width.max(2.0 * self.sizes.hole), self.settings)
    }

    fn mounting_holes(&mut self, centres: [Point; 2]) {
        self.frame_holes
            .extend(centres.map(|centre| Hole::round(Purpose::Mounting, centre, self.sizes.hole, "")));
    }

    fn frame(&mut self) {
        let Sizes { bore, thickness, .. } = self.sizes;
        let site = Site { joint: "A0", body: CAM, at: Point::ORIGIN };
        self.add(HardwareKind::Shaft, site, (0.0, bore), (-2.0 * thickness, self.cam_z + thickness));
        let spacer = round_up(1.5 * bore, self.settings);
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
