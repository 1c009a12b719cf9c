//! A plate that stands on the frame and carries a barrel's shaft.
//!
//! It straddles the stem. Each leg has a tab that locates it in the frame, and a T-slot with a nut for a screw from
//! behind, so that it is all cut in one outline and can be taken off again.

use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Point, Rect, Vec2};

use super::rig::Rig;
use crate::base::Limits;
use crate::cam::FRAME;
use crate::geometry::{Contour, Pose, Vertex};
use crate::part::catalogue::Thread;
use crate::part::hardware::{Form, Hardware, HardwareKind, Site, Step};
use crate::part::model::{Feature, Finish, Hole, Part, Purpose};
use crate::part::sizes::{Sizes, grain, round_up, wall};

const SCREW_JOINT: &str = "T";

/// Distances across it are from the plane of the shaft and the stem.
pub(super) struct Bracket {
    part: Part,
    thread: Thread,
    /// The height of the shaft's axis.
    axis: f64,
    /// To the two sides of a tab.
    tab: [f64; 2],
    /// To a screw.
    pub screw: f64,
    /// The height of the back of a nut.
    nut_z: f64,
}

impl Bracket {
    /// The arch must clear this half width, up to this height.
    pub fn new(rig: &Rig, bearing: Hole, axis: f64, [half_arch, under]: [f64; 2]) -> Self {
        let (&Sizes { thickness, hole, width, .. }, units) = (rig.sizes, rig.settings.units);
        let mut threads = Thread::for_joints(units);
        let finest = threads.next().expect("there are threads");
        let thread = threads.rfind(|thread| thread.diameter <= hole.min(thickness)).unwrap_or(finest);
        let up = |length: f64| round_up(length, grain(thread.diameter, units) / 2.0);
        let ([flats, height], boss) = (thread.nut, rig.sizes.boss(&bearing, units));
        let play = 0.04 * thread.diameter;
        let [shank, pocket] = [thread.clearance_hole / 2.0, flats / 2.0 + play]
            .map(|half| round_up(half, units.pick(0.05, 0.002)));
        let beside = up(pocket + thread.diameter);
        // A guide pin may stand between the two mortises.
        let inner = rig.round(half_arch.max(hole / 2.0 + wall(hole.max(thickness))));
        let tab = [inner, inner + rig.round((0.75 * width).max(0.2 * axis))];
        let screw = tab[1] + beside;
        let outer = (screw + beside).max(up(1.25 * boss));

        let nut_z = thickness + up(1.5 * thread.diameter);
        let tip = thread.stock_length(nut_z + height + 1.5 * thread.pitch);
        let (nut_top, slot_top) =
            (nut_z + round_up(height + 2.0 * play, units.pick(0.1, 0.005)), up(tip + thread.pitch));
        // As heights and distances across, from the arch outwards. A tab stops short of the frame's back.
        let (arch, toe) = (thickness + up(under - thickness), thickness / 8.0);
        let leg = [
            (arch, inner),
            (toe, inner),
            (toe, tab[1]),
            (thickness, tab[1]),
            (thickness, screw - shank),
            (nut_z, screw - shank),
            (nut_z, screw - pocket),
            (nut_top, screw - pocket),
            (nut_top, screw - shank),
            (slot_top, screw - shank),
            (slot_top, screw + shank),
            (nut_top, screw + shank),
            (nut_top, screw + pocket),
            (nut_z, screw + pocket),
            (nut_z, screw + shank),
            (thickness, screw + shank),
            (thickness, outer),
            (up(slot_top + thread.diameter).max(arch), outer),
        ]
        .map(|(z, across)| Point::new(axis - z, across));
        let part = Part::new("", outline(&leg, boss), vec![bearing], rig.sizes).with(Feature::Crosswise);
        Self { part, thread, axis, tab, screw, nut_z }
    }

    /// How far the corners of a nut stand out of each face.
    pub fn overhang(&self) -> f64 {
        self.thread.nut[0] / 3_f64.sqrt() - self.part.thickness / 2.0
    }

    /// Stands one on the frame, from this y on, with its mortises, screws and nuts.
    pub fn fit(&self, rig: &mut Rig, name: &str, y: f64) {
        let (thread, thickness, units) = (self.thread, self.part.thickness, rig.settings.units);
        rig.mount(Part { name: name.into(), ..self.part.clone() }, FRAME, Point::new(0.0, y), self.axis);
        let middle = y + thickness / 2.0;
        for side in [-1.0, 1.0] {
            let ends = self.tab.map(|x| Point::new(side * x, middle));
            let contour =
                Contour::rectangle(Rect::from_points(ends[0], ends[1]).inflate(0.0, thickness / 2.0));
            let finish = Finish::Fixed(Limits::new(thickness, [0.0, units.pick(0.2, 0.008)]));
            let at = Point::new(side * self.screw, middle);
            rig.frame_holes.extend([
                Hole { contour, finish, ..Hole::slot(ends, thickness) },
                Hole::round(Purpose::Mounting, at, thread.clearance_hole, ""),
            ]);

            // The nut's flats bear on the sides of its pocket.
            let site = Site { pose: Pose::new(at, FRAC_PI_2), ..Site::new(SCREW_JOINT, FRAME, at) };
            let length = thread.stock_length(self.nut_z + thread.nut[1] + 1.5 * thread.pitch);
            let form = Form::Round(vec![
                Step::plain(thread.diameter, thread.head),
                Step::plain(length, thread.diameter),
            ]);
            rig.assembly.hardware.extend([
                Hardware::new(HardwareKind::Screw, &site, -thread.diameter, form)
                    .bought(thread.screw_name(length, false, false)),
                Hardware::new(HardwareKind::Nut, &site, self.nut_z, Form::nut(thread.nut, thread.diameter))
                    .bought(thread.nut_name()),
            ]);
        }
    }
}

/// One leg and its image in the x axis, joined by tangents to a boss round the origin.
fn outline(leg: &[Point], boss: f64) -> Contour {
    let shoulder = leg[leg.len() - 1].to_vec2();
    let tangent = shoulder.atan2() + (boss / shoulder.length()).acos();
    let image = |at: Point| Point::new(at.x, -at.y);
    let crown = (Vec2::from_angle(tangent) * boss).to_point();
    let mut outline = Contour::polygon(
        leg.iter().copied().chain([crown, image(crown)]).chain(leg.iter().rev().map(|&at| image(at))),
    );
    outline.vertices[leg.len()] = Vertex { at: crown, bulge: ((PI - tangent) / 2.0).tan() };
    outline
}
