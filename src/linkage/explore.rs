//! Drives each placement away from the first position, once, to find its toggles and change points.

use std::f64::consts::TAU;

use kurbo::Vec2;

use super::crossing::FastZone;
use super::equation::Equation;
use super::follow_dyad::follow_dyad;
use super::follow_group::follow_group;
use super::mobility::{Immobility, Mobility};
use super::motion::{InputJoint, Motion};
use super::placement::{Method, Placement};
use super::plan::{self, driven_joint};
use super::reach::{Exploration, Reach, Stop, StopCause};
use super::step::Step;
use crate::machine::{Input, JointId, Machine, Slider};

impl Motion {
    /// Fails where the linkage is a structure or has more freedoms than its one input.
    pub fn new(linkage: Machine) -> Result<Self, Immobility> {
        Self::planned(linkage, plan::plan)
    }

    pub(super) fn planned(
        linkage: Machine,
        plan: fn(&Machine, JointId) -> Result<Vec<Method>, Immobility>,
    ) -> Result<Self, Immobility> {
        let drawn = plan::drawn(&linkage);
        let pin = driven_joint(&linkage).filter(|_| drawn.iter().all(|jet| jet.is_finite()));
        let pin = pin.ok_or(Immobility::Degenerate)?;
        let (methods, first) = (plan(&linkage, pin)?, linkage.first_input());
        let (input_joint, unit, reach) = match linkage.input {
            Input::Crank(body) => {
                let pivot = linkage[linkage[body].joints[0]].at;
                (
                    InputJoint::Crank {
                        pivot: pivot.to_vec2(),
                        pin,
                        radius: pivot.distance(linkage[pin].at),
                    },
                    1.0,
                    Reach::Turns(1),
                )
            }
            input => {
                let axis = match input {
                    Input::Slider(Slider { guide, along: [a, b], .. }) if guide == linkage.frame => {
                        (linkage[b].at - linkage[a].at).normalize()
                    }
                    _ => Vec2::new(1.0, 0.0),
                };
                let size = linkage.size();
                let joint = InputJoint::Slider { pin, start: drawn[pin].position, step: axis * size };
                (joint, size, unstopped(&linkage))
            }
        };
        let mut redundant = Equation::all(&linkage, |_| true);
        let moving = linkage.joint_ids().filter(|&joint| !linkage.is_fixed(joint)).count();
        if redundant.len() < 2 * moving {
            redundant.clear();
        }

        let (placements, fast_zones) = (Vec::new(), Vec::new());
        let mut motion = Self {
            linkage,
            drawn,
            first,
            unit,
            input_joint,
            placements,
            reach,
            fast_zones,
            redundant,
            driver: None,
        };
        let is_driven =
            Equation::of_input(motion.linkage()).is_none() || methods.iter().any(Method::takes_input);
        let moves = is_driven
            && !motion.linkage().is_fixed(pin)
            && methods.into_iter().all(|method| extend(&mut motion, method).is_some());
        match moves.then(|| motion.binds()) {
            Some(None) => Ok(motion),
            binds => Err(Immobility::Structure {
                mobility: Mobility::of(motion.linkage()),
                binds: binds.flatten(),
            }),
        }
    }
}

/// As far as a linear input is followed. No chain of the links reaches further, and no cylinder is so short.
fn unstopped(linkage: &Machine) -> Reach {
    let (first, joint) = (linkage.first_input(), linkage[linkage.input.body()].joints[0]);
    let far = linkage.size() * linkage.bodies.len() as f64;
    let least = if matches!(linkage.input, Input::Cylinder(_)) { first / 100.0 } else { first - far };
    Reach::Between([least, first + far].map(|input| Stop { input, joint, cause: StopCause::None }))
}

/// Adds a placement to a motion, and narrows or lengthens the motion's reach to suit. `None` if it cannot move.
pub(crate) fn extend(motion: &mut Motion, method: Method) -> Option<()> {
    let mut placement = Placement::new(method);
    if !matches!(placement.method, Method::Closed { step: Step::Carried { .. }, .. }) {
        let (reach, fast_zones) = explore(motion, &mut placement);
        motion.reach = reach;
        fast_zones.into_iter().for_each(|zone| motion.note(zone));
    }
    let is_stuck = matches!(&placement.method, Method::Newton { path, .. } if path.len() < 2);
    (!is_stuck).then(|| motion.placements.push(placement))
}

fn explore(motion: &Motion, placement: &mut Placement) -> (Reach, Vec<FastZone>) {
    let mut cursor = motion.cursor();
    let mut go = |limit: f64| match &placement.method {
        Method::Closed { step, side, .. } => follow_dyad(&mut cursor, step, *side, limit),
        Method::Newton { group, .. } => follow_group(&mut cursor, group, limit),
    };
    let joint = placement.method.joints()[0];
    let cause = match placement.method {
        Method::Closed { step: Step::Crossed(..), .. } => StopCause::ParallelGuides,
        _ => StopCause::Toggle,
    };
    let stop = |way: &Exploration, turn: f64| Stop {
        input: motion.input_at(turn),
        joint,
        cause: if way.is_endless { StopCause::None } else { cause },
    };
    let (behind, ahead, reach) = match motion.reach {
        Reach::Turns(turns) => {
            let mut period = TAU * f64::from(turns);
            let mut ahead = go(period);
            // After an odd number of change points a dyad is on its other assembly, and needs as long again.
            if ahead.stop.is_none() && ahead.path.is_empty() && ahead.crossings.len() % 2 == 1 {
                ahead = go(2.0 * period);
                period *= 2.0;
            }
            if let Some(end) = ahead.stop {
                let behind = go(-period);
                let reach =
                    Reach::Between([stop(&behind, behind.stop.unwrap_or(-period)), stop(&ahead, end)]);
                (behind, ahead, reach)
            } else {
                let period = ahead.path.last().map_or(period, |last| last.turn);
                placement.period = Some(period);
                (Exploration::default(), ahead, Reach::Turns((period / TAU).round() as u32))
            }
        }
        Reach::Between(ends) => {
            let [behind, ahead] = ends.map(|end| go(motion.turn_at(end.input)));
            let end = |way: &Exploration, earlier: Stop| way.stop.map_or(earlier, |turn| stop(way, turn));
            let reach = Reach::Between([end(&behind, ends[0]), end(&ahead, ends[1])]);
            (behind, ahead, reach)
        }
    };
    placement.crossings = behind.crossings.into_iter().rev().chain(ahead.crossings).collect();
    if let Method::Newton { path, .. } = &mut placement.method {
        *path = behind.path.into_iter().skip(1).rev().chain(ahead.path).collect();
    }
    (reach, [behind.fast_zones, ahead.fast_zones].concat())
}
