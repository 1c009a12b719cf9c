//! One mechanism among those that are stacked into a machine.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::base::{SAME_POINT_EPS, Units, is_over, is_under};
use crate::geometry::offset::{Disc, hull, union};
use crate::geometry::{Pose, Span};
use crate::machine::{BodyId, Port};
use crate::part::Form;
use crate::part::column::Pass;
use crate::part::model::{Feature, Hole, Purpose};
use crate::part::mounting::Mounting;
use crate::part::plate::least_span;
use crate::part::{Assembly, Finish, Hardware, HardwareKind, Mounted, Part};

#[derive(Clone)]
pub(crate) struct Station {
    pub name: String,
    /// In its own coordinates, and its first position.
    pub assembly: Assembly,
    pub frame: BodyId,
    pub input: Port,
    pub output: Option<Port>,
    /// The station that drives it, which comes before it.
    pub driver: Option<usize>,
    /// Whether its input is a crank, whose pin could be drawn out to a second web.
    pub has_crank: bool,
    /// At each of the machine's steps, how each body has moved from the first position.
    pub moves: Arc<[Vec<Pose>]>,
    /// From its own coordinates to the machine's, and the height of its frame's back.
    pub shift: Vec2,
    pub z: f64,
    /// What is added to its bodies' numbers to make them the machine's.
    pub first_body: usize,
}

/// Something round that stands across the stack, in the machine's coordinates.
pub(super) struct Probe {
    pub what: String,
    /// Where it is at each step.
    pub path: Vec<Point>,
    pub radius: f64,
    pub heights: [f64; 2],
    /// The stations' joints whose plates and hardware it belongs among.
    pub joints: Vec<(usize, String)>,
}

impl Probe {
    /// The first step at which it meets another. Those on one axis go together.
    pub fn meets(&self, other: &Self) -> Option<usize> {
        let is_level = self.heights[0] < other.heights[1] && other.heights[0] < self.heights[1];
        let mut gaps = self.path.iter().zip(&other.path).map(|(own, other)| own.distance(*other));
        let is_apart = is_level && self.path[0].distance(other.path[0]) > SAME_POINT_EPS * self.radius;
        is_apart.then(|| gaps.position(|gap| gap < self.radius + other.radius))?
    }
}

impl Station {
    pub fn body(&self, own: BodyId) -> BodyId {
        BodyId(self.first_body + own.0)
    }

    /// How a body has moved at a step, in the machine's coordinates.
    pub fn moved(&self, body: BodyId, step: usize) -> Pose {
        let shift = Pose::new(self.shift.to_point(), 0.0);
        shift.carry(self.moves[step][body]).carry(shift.inverse())
    }

    /// Each part that has a round hole for a joint, and where that hole is among its features.
    pub(super) fn drilled(&self, joint: &str) -> Vec<[usize; 2]> {
        let is_it = |feature: &Feature| matches!(feature, Feature::Hole(hole) if hole.joint == joint && !hole.is_slot());
        let parts = self.assembly.parts.iter().enumerate();
        parts
            .filter_map(|(index, mounted)| Some([index, mounted.part.features.iter().position(is_it)?]))
            .collect()
    }

    pub(super) fn hole(&self, [part, feature]: [usize; 2]) -> Option<&Hole> {
        if let Feature::Hole(hole) = &self.assembly.parts[part].part.features[feature] {
            Some(hole)
        } else {
            None
        }
    }

    /// The part of a port's body that its pin or its shaft is in.
    pub fn hub(&self, port: &Port) -> Option<(&Mounted, &Hole)> {
        let mut places = self.drilled(&port.joint).into_iter();
        let place = places.find(|&[part, _]| self.assembly.parts[part].body == port.body)?;
        Some((&self.assembly.parts[place[0]], self.hole(place)?))
    }

    /// Makes a stem's place for a load into a joint, so that it can drive something.
    pub(super) fn name_output(&mut self) {
        const JOINT: &str = "T";
        let Some(port) = self.output.as_mut().filter(|port| port.joint.is_empty()) else { return };
        for mounted in self.assembly.parts.iter_mut().filter(|mounted| mounted.body == port.body) {
            if let Some(hole) = mounted.part.holes_mut().find(|hole| hole.purpose == Purpose::Fixing) {
                (hole.joint, port.joint, port.at) =
                    (JOINT.into(), JOINT.into(), mounted.pose.place(hole.centre));
            }
        }
    }

    /// The plates at a joint, at their heights in the machine.
    pub(super) fn passes(&self, joint: &str) -> Vec<Pass> {
        let washers = self
            .assembly
            .hardware
            .iter()
            .filter(|piece| piece.site.joint == joint && piece.kind == HardwareKind::Washer);
        let washer = washers.map(Hardware::diameter).reduce(f64::max);
        let pass = |place @ [part, _]: [usize; 2]| {
            let (Mounted { part, z, .. }, finish) = (&self.assembly.parts[part], self.hole(place)?.finish);
            let plain = Pass::new(self.z + z, part.thickness, matches!(finish, Finish::Fixed(_)));
            Some(Pass { insert: finish.insert(), washer: washer.filter(|_| is_shoe(part)), ..plain })
        };
        self.drilled(joint).into_iter().filter_map(pass).collect()
    }

    /// Takes off all that is on a joint's pin or shaft, which the machine makes anew.
    pub(super) fn strip(&mut self, joint: &str) {
        self.assembly.hardware.retain(|piece| piece.site.joint != joint);
    }

    /// Takes the frame off its stand-offs, and gives their places. Screws that hold pillars stay, with nuts.
    pub(super) fn unmount(&mut self) -> Vec<Point> {
        let Assembly { parts, hardware, sizes } = &mut self.assembly;
        let feet = hardware.extract_if(.., |piece| piece.kind == HardwareKind::StandOff).collect_vec();
        if hardware.iter().any(|piece| piece.kind == HardwareKind::Pillar) {
            let thread = Mounting::new(sizes).thread();
            let nut = Form::nut(thread.nut, thread.diameter);
            let nuts = feet
                .iter()
                .map(|foot| Hardware::new(HardwareKind::Nut, &foot.site, -thread.nut[1], nut.clone()));
            hardware.extend(nuts.map(|nut| nut.bought(thread.nut_name())));
        } else {
            hardware.retain(|piece| feet.iter().all(|foot| foot.site != piece.site));
            let is_mounting = |feature: &Feature| matches!(feature, Feature::Hole(hole) if hole.purpose == Purpose::Mounting);
            parts
                .iter_mut()
                .for_each(|mounted| mounted.part.features.retain(|feature| !is_mounting(feature)));
        }
        feet.iter().map(|foot| foot.site.at()).collect()
    }

    /// The heights of all that it has, but for what is on its input's shaft.
    pub(super) fn depth(&self) -> [f64; 2] {
        let plates =
            self.assembly.parts.iter().map(|mounted| [mounted.z, mounted.z + mounted.part.thickness]);
        let is_kept =
            |piece: &&Hardware| self.input.heading.is_some() || piece.site.joint != self.input.joint;
        let pieces = self.assembly.hardware.iter().filter(is_kept).map(|piece| match piece.form {
            Form::Spring(coil) => [piece.z, piece.front() + coil.diameter / 2.0],
            _ => [piece.z, piece.front()],
        });
        plates.chain(pieces).fold([0.0, 0.0], |[back, front], [from, to]| [back.min(from), front.max(to)])
    }

    /// The name of the first thing that a probe meets, and the step at which it does.
    ///
    /// `index` is this station's own.
    pub(super) fn meets(&self, probe: &Probe, index: usize) -> Option<(String, usize)> {
        let joint = probe.joints.iter().find(|(own, _)| *own == index).map(|(_, joint)| joint.as_str());
        let (place, [back, front]) =
            (|step: usize| probe.path[step] - self.shift, probe.heights.map(|z| z - self.z));
        let margin = SAME_POINT_EPS * self.assembly.sizes.thickness;
        let is_level = |from: f64, to: f64| from < front - margin && to > back + margin;
        let steps = || 0..self.moves.len();
        let plate = |Mounted { part, body, pose, z }: &Mounted| {
            let is_own = part.holes().any(|hole| Some(&*hole.joint) == joint);
            let near = (!is_own && is_level(*z, z + part.thickness)).then(|| part.outline.bounds())?;
            let near = near.inflate(probe.radius, probe.radius);
            let is_met = |&step: &usize| {
                let at = self.moves[step][*body].carry(*pose).local(place(step));
                let is_in = |slot: &Hole| {
                    slot.is_slot()
                        && slot.contour.contains(at)
                        && !is_under(slot.contour.distance(at), probe.radius)
                };
                let is_through = || {
                    part.holes()
                        .any(|hole| !hole.is_slot() && hole.centre.distance(at) <= margin || is_in(hole))
                };
                near.contains(at)
                    && (part.outline.distance(at) < probe.radius || part.outline.contains(at))
                    && !is_through()
            };
            Some((format!("`{}`", part.name), steps().find(is_met)?))
        };
        let piece = |piece: &Hardware| {
            let reach = probe.radius + piece.diameter() / 2.0;
            let is_met = |&step: &usize| {
                self.moves[step][piece.site.body].place(piece.site.at()).distance(place(step)) < reach
            };
            let step = (Some(&*piece.site.joint) != joint && is_level(piece.z, piece.front()))
                .then(|| steps().find(is_met))??;
            let at =
                if piece.site.joint.is_empty() { String::new() } else { format!(" at {}", piece.site.joint) };
            Some((format!("the {}{at}", piece.kind.noun()), step))
        };
        self.assembly.parts.iter().find_map(plate).or_else(|| self.assembly.hardware.iter().find_map(piece))
    }
}

pub(super) fn is_shoe(part: &Part) -> bool {
    part.features.iter().any(|feature| matches!(feature, Feature::Shoe(_)))
}

/// Draws a plate's outline out, if need be, to hold a disc.
pub(super) fn reach_round(part: &mut Part, disc: Disc, units: Units) {
    let is_held =
        part.outline.contains(disc.centre) && !is_under(part.outline.distance(disc.centre), disc.radius);
    if is_held || is_shoe(part) {
        return;
    }
    if part.features.iter().all(|feature| matches!(feature, Feature::Hole(_) | Feature::Counterweight(_))) {
        let arcs = part
            .outline
            .spans()
            .filter_map(Span::arc)
            .map(|arc| Disc { centre: arc.centre, radius: arc.radius });
        let corners = part.outline.vertices.iter().map(|corner| Disc { centre: corner.at, radius: 0.0 });
        let arcs = arcs.collect_vec();
        let is_sharp = |corner: &Disc| {
            arcs.iter().all(|arc| is_over(arc.centre.distance(corner.centre), 1.001 * arc.radius))
        };
        let discs = corners.filter(is_sharp).chain(arcs.iter().copied()).chain([disc]).collect_vec();
        part.outline = hull(&discs, least_span(units));
        return;
    }
    let nearest = part
        .holes()
        .map(|hole| hole.centre)
        .min_by(|a, b| a.distance(disc.centre).total_cmp(&b.distance(disc.centre)));
    let lug = hull(
        &[disc, Disc { centre: nearest.unwrap_or(disc.centre), radius: 0.9 * disc.radius }],
        least_span(units),
    );
    if let Some(outline) = union(&part.outline, &lug, least_span(units)) {
        part.outline = outline;
    }
}
