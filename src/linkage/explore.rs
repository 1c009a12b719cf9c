//! Drives each stage away from the first position, once, to find its toggles and change points.

use std::f64::consts::TAU;

use super::crossing::Crossing;
use super::follow_dyad::follow_dyad;
use super::follow_group::follow_group;
use super::motion::{Motion, Reach, Stop};
use super::sampling::Rush;
use super::stage::{Method, Node, Stage};
use super::step::Step;

/// What is met on the way out from the first position in one direction.
#[derive(Default)]
pub(super) struct Way {
    pub crossings: Vec<Crossing>,
    pub rushes: Vec<Rush>,
    pub path: Vec<Node>,
    /// The turn at which the stage locks.
    pub stop: Option<f64>,
}

/// Adds a stage to a motion, and narrows or lengthens the motion's reach to suit. `None` if it cannot move.
pub(crate) fn extend(motion: &mut Motion, method: Method) -> Option<()> {
    let mut stage = Stage::new(method);
    if !matches!(stage.method, Method::Closed { step: Step::Carried { .. }, .. }) {
        let (reach, rushes) = explore(motion, &mut stage);
        motion.reach = reach;
        rushes.into_iter().for_each(|rush| motion.note(rush));
    }
    let is_stuck = matches!(&stage.method, Method::Newton { path, .. } if path.len() < 2);
    (!is_stuck).then(|| motion.stages.push(stage))
}

fn explore(motion: &Motion, stage: &mut Stage) -> (Reach, Vec<Rush>) {
    let mut cursor = motion.cursor();
    let mut go = |limit: f64| match &stage.method {
        Method::Closed { step, side, .. } => follow_dyad(&mut cursor, step, *side, limit),
        Method::Newton { group, .. } => follow_group(&mut cursor, group, limit),
    };
    let joint = stage.joints()[0];
    let runs_away = matches!(stage.method, Method::Closed { step: Step::Crossed(..), .. });
    let stop = |turn: f64| Stop { input: motion.first + turn, joint, runs_away };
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
                stage.period = Some(period);
                (Way::default(), ahead, Reach::Turns((period / TAU).round() as u32))
            }
        }
        Reach::Between(ends) => {
            let [behind, ahead] = ends.map(|end| go(end.input - motion.first));
            let reach = Reach::Between([behind.stop.map_or(ends[0], stop), ahead.stop.map_or(ends[1], stop)]);
            (behind, ahead, reach)
        }
    };
    stage.crossings = behind.crossings.into_iter().rev().chain(ahead.crossings).collect();
    if let Method::Newton { path, .. } = &mut stage.method {
        *path = behind.path.into_iter().skip(1).rev().chain(ahead.path).collect();
    }
    (reach, [behind.rushes, ahead.rushes].concat())
}
