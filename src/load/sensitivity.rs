//! How far the output moves when a hole or a guide is out of place.
//!
//! By virtual work, that is the force which the pin or the block puts there under a unit load on the output.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::{Axis, Point, Vec2};

use super::model::{Load, Loaded, Process, Push, Spot, Spring};
use super::reactions::Reactions;
use super::solver::Solver;
use super::timing::Timing;
use crate::base::Units;
use crate::geometry::{Pose, turn};
use crate::linkage::{Motion, Output};
use crate::machine::{BodyId, JointId, Machine, Travel};
use crate::numeric::Jet;

/// A displacement of one unit.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shift {
    /// Of a body's hole at a joint, along a direction as the body lies in the first position.
    Hole { joint: JointId, body: BodyId, way: Vec2 },
    /// Of a slider's guide, to its left.
    Guide(usize),
    /// Of the teeth of a mesh, by `gain` along their pitch circles.
    Mesh { index: usize, gain: f64 },
}

/// The linkage under a unit load on its output, or under one each way for a point that is traced.
pub(crate) struct Sensitivity {
    cases: Vec<Loaded>,
    pub is_angle: bool,
}

impl Sensitivity {
    /// `None` where the output is the input.
    pub fn new(motion: &Arc<Motion>, travel: Travel, output: Output, units: Units) -> Option<Self> {
        let linkage = motion.linkage();
        let spot =
            |joint: JointId| Some(Spot { body: linkage.bodies_at(joint).next()?, at: linkage[joint].at });
        let push = |joint: JointId, way: Vec2| Some(pushed([(spot(joint)?, Push::Force(way))]));
        let apart = |ends, inside| Load {
            springs: vec![Spring { ends, thrust: 1.0, rate: 0.0, damping: 0.0, inside }],
            ..Load::default()
        };
        let [along_x, along_y] = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)];
        let (moved, loads) = match output {
            Output::Swing(body) | Output::Angle(body) => (Some(body), vec![pushed([twist(body, 1.0)])]),
            Output::Path(joint) => (None, vec![push(joint, along_x)?, push(joint, along_y)?]),
            Output::Coordinate(joint, axis) => {
                (None, vec![push(joint, if axis == Axis::Horizontal { along_x } else { along_y })?])
            }
            Output::Length(cylinder) => (
                Some(cylinder.body),
                vec![apart([spot(cylinder.ends[0])?, spot(cylinder.ends[1])?], Some(cylinder.body))],
            ),
            Output::Stroke(slider) => {
                // From a point of the guide's line that the block never reaches.
                let line = Pose::through(linkage[slider.along[0]].at, linkage[slider.along[1]].at);
                let behind =
                    Spot { body: slider.guide, at: line.place(Point::new(-100.0 * linkage.size(), 0.0)) };
                (
                    Some(slider.block),
                    vec![apart([behind, Spot { body: slider.block, at: linkage[slider.joint].at }], None)],
                )
            }
        };
        (moved != Some(linkage.input.body()))
            .then(|| Self::under(loads, motion, travel, units, output.is_angle()))
    }

    /// That of the angle between two bodies.
    pub fn of_angle(
        motion: &Arc<Motion>,
        travel: Travel,
        [first, second]: [BodyId; 2],
        units: Units,
    ) -> Self {
        Self::under(vec![pushed([twist(first, 1.0), twist(second, -1.0)])], motion, travel, units, true)
    }

    fn under(loads: Vec<Load>, motion: &Arc<Motion>, travel: Travel, units: Units, is_angle: bool) -> Self {
        let stated = vec![None; motion.linkage().bodies.len()];
        let case = |load: Load| {
            let loaded =
                Loaded::new(motion.clone(), travel, None, units, Load { stated: stated.clone(), ..load });
            // Gears whose centres part only gain backlash, which is counted by itself.
            Loaded { flank_slope: 0.0, ..loaded }
        };
        Self { cases: loads.into_iter().map(case).collect(), is_angle }
    }

    /// Whether the output is a point, which strays in two directions.
    pub fn is_of_point(&self) -> bool {
        self.cases.len() > 1
    }

    /// A function from an input and its joints to the effect of each shift: in degrees or lengths, along x unless
    /// the output is a point. It gives `None` at a toggle.
    pub fn effects<'a>(&'a self, shifts: &'a [Shift]) -> impl FnMut(f64, &[Jet]) -> Option<Vec<Vec2>> + 'a {
        let mut solvers: Vec<Solver> = self.cases.iter().map(Loaded::solver).collect();
        let unit = if self.is_angle { 1_f64.to_degrees() } else { 1.0 };
        move |input, jets| {
            let mut effects = vec![Vec2::ZERO; shifts.len()];
            for ((case, solver), axis) in
                self.cases.iter().zip(&mut solvers).zip([Vec2::new(unit, 0.0), Vec2::new(0.0, unit)])
            {
                let now = solver.with_joints(input, jets, case.pace(0.0)).ok()?;
                effects
                    .iter_mut()
                    .zip(shifts)
                    .for_each(|(sum, &shift)| *sum += axis * effect(case, now, shift));
            }
            Some(effects)
        }
    }
}

/// For each link with two pins, its lengthening at the second.
pub(crate) fn lengthenings(linkage: &Machine) -> Vec<(BodyId, Shift)> {
    let lengthening = |body: BodyId| {
        let pins: Vec<JointId> =
            linkage[body].joints.iter().copied().filter(|&joint| linkage.is_pin(joint)).collect();
        let [first, joint] = pins[..] else { return None };
        // A gear goes with the hole at its centre.
        let is_centre =
            linkage.meshes().any(|mesh| mesh.links.into_iter().zip(mesh.centres).contains(&(body, joint)));
        let [first, joint] = if is_centre { [joint, first] } else { [first, joint] };
        let way = (linkage[joint].at - linkage[first].at).normalize();
        way.is_finite().then_some((body, Shift::Hole { joint, body, way }))
    };
    linkage.links().filter_map(lengthening).collect()
}

fn twist(body: BodyId, torque: f64) -> (Spot, Push) {
    (Spot { body, at: Point::ORIGIN }, Push::Torque(torque))
}

fn pushed<const N: usize>(pushes: [(Spot, Push); N]) -> Load {
    Load {
        processes: pushes.map(|(spot, push)| Process { spot, push, timing: Timing::default() }).into(),
        ..Load::default()
    }
}

fn effect(case: &Loaded, now: &Reactions, shift: Shift) -> f64 {
    let (joint, body, way) = match shift {
        Shift::Guide(slider) => return -now.normals[slider],
        Shift::Mesh { index, gain } => {
            return gain * now.meshes[index] * now.tangential(case.plan.meshes[index]).hypot();
        }
        Shift::Hole { joint, body, way } => (joint, body, way),
    };
    let linkage = case.linkage();
    let on = |body: BodyId| case.pin_force(now, joint, body);
    let of_pin = on(body)
        .unwrap_or_else(|| -linkage.bodies_at(joint).filter_map(on).fold(Vec2::ZERO, |sum, each| sum + each));
    let applied = case.load.processes.iter().find_map(|process| match process.push {
        Push::Force(force) if process.spot.body == body && process.spot.at == linkage[joint].at => {
            Some(force)
        }
        _ => None,
    });
    (of_pin + applied.unwrap_or_default()).dot(turn(way, now.moved(body).axis))
}
