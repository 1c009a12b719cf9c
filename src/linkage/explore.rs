//! Drives each placement away from the first position, once, to find its toggles and change points.

use std::f64::consts::TAU;

use super::crossing::Crossing;
use super::follow_dyad::follow_dyad;
use super::follow_group::follow_group;
use super::motion::{Motion, Reach, Stop};
use super::placement::{Method, Node, Placement};
use super::sampling::FastZone;
use super::step::Step;

/// What is met on the way out from the first position in one direction.
#[derive(Default)]
pub(super) struct Exploration {
    pub crossings: Vec<Crossing>,
    pub fast_zones: Vec<FastZone>,
    pub path: Vec<Node>,
    /// The turn at which the placement locks.
    pub stop: Option<f64>,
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
    let runs_away = matches!(placement.method, Method::Closed { step: Step::Crossed(..), .. });
    let stop = |turn: f64| Stop { input: motion.input_at(turn), joint, runs_away };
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
                let reach = Reach::Between([stop(behind.stop.unwrap_or(-period)), stop(end)]);
                (behind, ahead, reach)
            } else {
                let period = ahead.path.last().map_or(period, |last| last.turn);
                placement.period = Some(period);
                (Exploration::default(), ahead, Reach::Turns((period / TAU).round() as u32))
            }
        }
        Reach::Between(ends) => {
            let [behind, ahead] = ends.map(|end| go(motion.turn_at(end.input)));
            let reach = Reach::Between([behind.stop.map_or(ends[0], stop), ahead.stop.map_or(ends[1], stop)]);
            (behind, ahead, reach)
        }
    };
    placement.crossings = behind.crossings.into_iter().rev().chain(ahead.crossings).collect();
    if let Method::Newton { path, .. } = &mut placement.method {
        *path = behind.path.into_iter().skip(1).rev().chain(ahead.path).collect();
    }
    (reach, [behind.fast_zones, ahead.fast_zones].concat())
}
