//! The cam, its follower and their frame as parts, stacked with their shaft, pins, roller and spacers.
//!
//! From the back: the frame; the cam, with whatever touches it; and in front, what carries a roller or a knife.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use kurbo::Point;

use super::outlines;
use crate::cam::{Mount, Solution, Tip};
use crate::diagnostic::Diagnostic;
use crate::findings::{Check, Findings};
use crate::geometry::offset::{Disc, hull};
use crate::geometry::{Contour, Pose};
use crate::part::{
    Assembly, Hardware, HardwareKind, Hole, Keyway, Mounted, Part, Purpose, Sizes, Track, check_material,
    check_part, least_span, running_clearance, stock_rod, wall,
};
use crate::settings::Settings;

/// A spacer's diameter, in diameters of what it sits on.
const SPACER: f64 = 1.6;
/// A groove's depth as a share of the cam's thickness, where either is left open.
const GROOVE_SHARE: f64 = 0.6;

/// The radius that a stated bore or keyway needs.
pub(super) fn room_for_bore(settings: &Settings) -> Option<f64> {
    let sizes = Sizes::for_disc(settings.units.mm(1.0), 0.0, settings);
    let bore = Hole::bore(Point::ORIGIN, &sizes, 0.0, settings.units);
    // The outline may lie a tolerance inside the base circle.
    (settings.parts.bore.is_some() || sizes.keyway).then(|| (bore.reach() + wall(sizes.bore)) * 1.01)
}

/// The assembly, with the cam first and the frame last, and the length of the contact across the cam.
pub(super) fn assemble(solution: &Solution, settings: &Settings, findings: &mut Findings) -> (Assembly, f64) {
    let cam = cam_plate(solution, settings, findings);
    let mut builder = Builder::new(solution, settings, &cam);
    let contact_length = builder.roller_place().1;
    builder.mount(cam, Pose::IDENTITY, builder.cam_z);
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

fn cam_plate(solution: &Solution, settings: &Settings, findings: &mut Findings) -> Part {
    let (units, base, shapes) = (settings.units, solution.layout.base, &solution.shapes);
    let follower = solution.layout.follower;
    let mut sizes =
        Sizes::for_disc(base, solution.program.stroke * follower.lever() + follower.radius(), settings);
    if sizes.keyway && settings.parts.bore.is_none() {
        sizes.bore = sizes.bore.min(stock_rod(Keyway::greatest_bore(units), units));
    }
    let stated_depth = solution.spec.groove.and_then(|groove| groove.depth);
    if let Some(depth) = stated_depth.filter(|_| settings.parts.thickness.is_none()) {
        sizes.thickness = sizes.thickness.max(round_up(depth.value / GROOVE_SHARE, settings));
    }
    let bore = Hole::bore(Point::ORIGIN, &sizes, FRAC_PI_2, units);
    let mut cam = Part::new("cam", shapes.surface.clone(), vec![bore], &sizes);
    if let (Some(outer), Some(width)) = (&shapes.outer_flank, solution.spec.track_width()) {
        let depth = stated_depth.map_or(GROOVE_SHARE * sizes.thickness, |depth| depth.value);
        let reach = solution.cam().greatest_radius(width).value;
        cam.outline =
            Contour::circle(Point::ORIGIN, round_up(reach + (width / 4.0).max(reach / 16.0), settings));
        cam.track = Some(Track {
            outer: outer.clone(),
            inner: shapes.surface.clone(),
            depth: depth.min(0.99 * sizes.thickness),
        });
        findings.length("groove_width", "Groove width", width);
        findings.length("groove_depth", "Groove depth", depth);
        let through = stated_depth.filter(|_| depth > 0.9 * sizes.thickness).map(|given| {
            let [deep, thick] = [depth, sizes.thickness].map(|size| units.length(size));
            let most = units.at_most(0.9 * sizes.thickness * (1.0 - 1e-6));
            let error =
                Diagnostic::error(format!("a groove {deep} deep leaves no floor in a cam {thick} thick"));
            error.at(given.place).hint(format!("use a `depth` of at most {most}, or a greater `thickness`"))
        });
        findings.check(Check::new("groove_floor", "The groove leaves a floor"), through);
    }
    // Within the base circle there is no need to measure against every arc.
    let fits = cam.holes[0].reach() + wall(sizes.bore) < 0.99 * base
        && sizes.keyway == cam.holes[0].seat().is_some();
    let complaint = (!fits && solution.is_sound).then(|| check_part(&cam, settings)).flatten();
    findings.check(Check::new("bore", "The bore and its keyway leave a wall"), complaint);
    cam.holes.extend(timing_mark(&cam.holes[0], base, settings));
    cam
}

/// A small hole on +y, which a cut file can carry. Where a stated keyway leaves it no room, that is the mark.
fn timing_mark(bore: &Hole, base: f64, settings: &Settings) -> Option<Hole> {
    let (units, room) = (settings.units, base - bore.reach());
    let kerf = settings.parts.kerf.map_or(0.0, |kerf| kerf.value);
    let diameter = stock_rod((0.08 * base).max(3.0 * kerf).min(0.4 * room.max(1e-3 * base)), units);
    let height = bore.reach() + 0.55 * room;
    let rounded = round_up(height, settings);
    let centre = Point::new(0.0, if rounded - height < 0.1 * room { rounded } else { height });
    let can_be_cut = room > 0.05 * base && diameter > 1.2 * kerf + units.mm(0.02);
    can_be_cut.then(|| Hole::round(Purpose::Mark, centre, diameter, ""))
}

/// Up to two significant figures in mm, and to a binary fraction in inches.
fn round_up(length: f64, settings: &Settings) -> f64 {
    let step = settings
        .units
        .pick(10f64.powf((length / 10.0).log10().floor()), (length / 16.0).log2().floor().exp2());
    (length / step - 1e-9).ceil() * step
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
            pose: layout.follower_pose(solution.program.at(0.0)[0]),
            frame_holes: Vec::new(),
            assembly: Assembly::default(),
        }
    }

    fn mount(&mut self, part: Part, pose: Pose, z: f64) {
        self.assembly.parts.push(Mounted { part, pose, z });
    }

    /// `diameters` are the inner and the outer, and `heights` those of the back and the front.
    fn add(
        &mut self,
        kind: HardwareKind,
        joint: &str,
        at: Point,
        diameters: (f64, f64),
        heights: (f64, f64),
    ) {
        let ((inner_diameter, diameter), (z, front)) = (diameters, heights);
        self.assembly.hardware.push(Hardware {
            kind,
            joint: joint.into(),
            at,
            diameter,
            inner_diameter,
            z,
            length: front - z,
        });
    }

    /// A pin in the frame that carries a part whose back is at `z`, between spacers.
    ///
    /// The one behind is at most `widest` across.
    fn post(&mut self, joint: &str, at: Point, z: f64, widest: f64) {
        let Sizes { hole, thickness, .. } = self.sizes;
        self.frame_holes.push(Hole::round(Purpose::Pin, at, hole, joint));
        self.add(HardwareKind::Pin, joint, at, (0.0, hole), (0.0, z + thickness + self.gap));
        let diameter = round_up(SPACER * hole, self.settings).min(widest);
        if diameter > 1.1 * hole {
            self.add(HardwareKind::Spacer, joint, at, (hole, diameter), (thickness, z));
        }
        let (end, front) = (round_up(SPACER * hole, self.settings), z + thickness);
        self.add(HardwareKind::Spacer, joint, at, (hole, end), (front, front + self.gap));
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
        let (at, front) = (self.pose.place(centre), self.front_z + self.sizes.thickness);
        self.add(HardwareKind::Roller, "B", at, (pin, 2.0 * radius), (z, z + length));
        // The end spacer that keeps the roller on takes half of the room behind it.
        let back = z - self.groove_depth.map_or(self.gap, |depth| depth - length) / 2.0;
        self.add(HardwareKind::Pin, "B", at, (0.0, pin), (back, front));
        let spacer = round_up(SPACER * pin, self.settings).min(radius + pin / 2.0);
        self.add(HardwareKind::Spacer, "B", at, (pin, spacer), (back, z));
        self.add(HardwareKind::Spacer, "B", at, (pin, spacer), (z + length, self.front_z));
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

    /// A stem whose slot rides on two pins that stand beyond the cam's sweep.
    fn slide(&mut self, offset: f64) {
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
        let near = round_up((layout.rest + stroke + head).max(beyond_cam), self.settings);
        let far =
            near + round_up((0.8 * (near - layout.rest)).max(2.0 * width).max(2.0 * hole), self.settings);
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
        self.mount(Part::new("follower", outline, holes, &self.sizes), self.pose, z);
        for (joint, y) in [("G1", near), ("G2", far)] {
            self.post(joint, Point::new(offset, y), z, f64::INFINITY);
        }
        self.mounting_holes([-1.0, 1.0].map(|side| Point::new(offset + side * self.pitch(), far)));
    }

    fn arm(&mut self, pivot: f64, face_offset: f64, findings: &mut Findings) {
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
        self.mount(arm, self.pose, z);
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
            self.add(HardwareKind::Pin, "B0", at, (0.0, hole), (z, z + 2.0 * self.sizes.thickness));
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
        self.mount(knife, self.pose.carry(Pose { origin: tip, ..Pose::IDENTITY }), self.cam_z);
        for each in holes(tip.x) {
            let (at, spacer) = (self.pose.place(each.centre), round_up(SPACER * hole, self.settings));
            self.add(HardwareKind::Pin, &each.joint, at, (0.0, hole), (self.cam_z, self.front_z + thickness));
            self.add(
                HardwareKind::Spacer,
                &each.joint,
                at,
                (hole, spacer),
                (self.cam_z + thickness, self.front_z),
            );
        }
        holes(tip.x)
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
        self.add(
            HardwareKind::Shaft,
            "A0",
            Point::ORIGIN,
            (0.0, bore),
            (-2.0 * thickness, self.cam_z + thickness),
        );
        let spacer = round_up(1.5 * bore, self.settings);
        for heights in [(-self.gap, 0.0), (thickness, self.cam_z)] {
            self.add(HardwareKind::Spacer, "A0", Point::ORIGIN, (bore, spacer), heights);
        }
        let holes = [
            vec![Hole::round(Purpose::Pin, Point::ORIGIN, bore, "A0")],
            std::mem::take(&mut self.frame_holes),
        ];
        self.mount(
            Part::plate("frame", holes.concat(), &self.sizes, self.settings.units),
            Pose::IDENTITY,
            0.0,
        );
    }
}

#[cfg(test)]
mod tests;
