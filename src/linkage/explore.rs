//! Drives each stage away from the first position, once, to find its toggles and change points.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::group::Group;
use super::motion::Cursor;
use super::stage::{Crossing, Method, Node, Stage};
use super::step::Step;
use super::{IN_LINE, Jet, Motion, Reach, Stop};
use crate::numeric::{boundary, minimum, root, spaced};

/// A motion that has not repeated after so many turns of the input is followed no further.
const MOST_TURNS: f64 = 8.0;

/// What is met on the way out from the first position in one direction.
#[derive(Default)]
struct Way {
    crossings: Vec<Crossing>,
    path: Vec<Node>,
    /// The turn at which the stage locks.
    stop: Option<f64>,
}

/// Adds a stage to a motion, and narrows or lengthens the motion's reach to suit. `None` if it cannot move.
pub(super) fn extend(motion: &mut Motion, method: Method) -> Option<()> {
    let mut stage = Stage::new(method);
    if !matches!(stage.method, Method::Closed { step: Step::Carried { .. }, .. }) {
        motion.reach = explore(motion, &mut stage);
    }
    let is_stuck = matches!(&stage.method, Method::Newton { path, .. } if path.len() < 2);
    (!is_stuck).then(|| motion.stages.push(stage))
}

fn explore(motion: &Motion, stage: &mut Stage) -> Reach {
    let mut cursor = motion.cursor();
    let mut go = |limit: f64| match &stage.method {
        Method::Closed { joint, step, side } => follow_dyad(&mut cursor, *joint, step, *side, limit),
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
    reach
}

/// Watches a dyad's margin. It locks where that turns negative, and changes sides where it touches zero.
fn follow_dyad(cursor: &mut Cursor, joint: usize, step: &Step, mut side: f64, limit: f64) -> Way {
    let intervals = 60 + (limit.abs() * 20.0) as usize;
    // Joints move ever faster towards an earlier stage's toggle, so the samples crowd towards the limit.
    let turns = spaced(0.0, FRAC_PI_2, intervals).map(|phase| limit * phase.sin());
    let samples: Vec<(f64, f64)> = turns.map(|turn| (turn, step.margin(cursor.go(turn)))).collect();
    let mut way = Way::default();
    for (index, &(turn, margin)) in samples.iter().enumerate() {
        let (before, after) = (samples[index.saturating_sub(1)], samples[(index + 1).min(intervals)]);
        let is_dip = (index == 0 || margin < before.1) && margin <= after.1;
        let may_touch = margin < 2.0 * (before.1.max(after.1) - margin);
        let (lowest, least) = if is_dip && may_touch && margin >= -IN_LINE {
            let found = minimum(|turn| step.margin(cursor.go(turn)), before.0, after.0, 2);
            (found.at, found.value)
        } else if margin >= -IN_LINE {
            continue;
        } else {
            (turn, margin)
        };
        if least < -IN_LINE || least.is_nan() {
            let closes = |turn: f64| step.margin(cursor.go(turn)) > 1e-14;
            let open = samples[..index]
                .iter()
                .rev()
                .find(|sample| sample.1 > IN_LINE)
                .map_or(0.0, |sample| sample.0);
            way.stop = Some(boundary(closes, open, lowest));
            break;
        }
        if least <= IN_LINE && (limit - lowest).abs() > 1e-6 {
            way.crossings.push(cross_dyad(cursor, joint, step, side * limit.signum(), lowest));
            side = -side;
        }
    }
    way
}

/// `side` is the dyad's assembly at turns just less than `turn`.
fn cross_dyad(cursor: &mut Cursor, joint: usize, step: &Step, side: f64, turn: f64) -> Crossing {
    let mut closes = |turn: f64| {
        let jets = cursor.go(turn);
        step.margin(jets) > 0.0 && step.place(side, jets).is_finite()
    };
    let mut widths = (0..12).map(|halvings| Crossing::HALF_WIDTH / f64::from(1 << halvings));
    let width = widths.find(|width| closes(turn - 4.0 * width) && closes(turn + 4.0 * width));
    let width = width.unwrap_or(Crossing::HALF_WIDTH);
    let [before, after] = [(turn - width, side), (turn + width, -side)].map(|(turn, side)| {
        cursor.go(turn);
        cursor.jets[joint] = step.place(side, &cursor.jets);
        Node::new(turn, &[joint], &cursor.jets)
    });
    Crossing { turn, before, after }
}

/// Continuation: predict from the rates, correct by Newton's method, and halve the step where they disagree.
/// The steps shrink to nothing at a toggle.
fn follow_group(cursor: &mut Cursor, group: &Group, mut limit: f64) -> Way {
    // Not a round number of degrees, which is where change points tend to be.
    const LONGEST_STEP: f64 = 0.0437;
    const SHORTEST_STEP: f64 = 1e-11;
    const MOST_NODES: usize = 20_000;
    let (motion, period) = (cursor.motion, limit);
    let size = motion.linkage().size();
    let drawn = Node::new(0.0, &group.joints, &motion.drawn);
    let Some((start, mut determinant)) = advance(cursor, group, &drawn, 0.0) else {
        return Way { stop: Some(0.0), ..Way::default() };
    };
    let mut way = Way { path: vec![start], ..Way::default() };
    let mut stride = LONGEST_STEP;
    loop {
        let last = &way.path[way.path.len() - 1];
        let is_round = matches!(motion.reach, Reach::Turns(_));
        if last.turn == limit {
            let is_home =
                greatest(last, &way.path[0], |a, b| (a.position - b.position).hypot()) < 1e-7 * size;
            if is_home || !is_round {
                return way;
            }
            limit += period;
        }
        if stride < SHORTEST_STEP || way.path.len() > MOST_NODES || last.turn.abs() > MOST_TURNS * TAU {
            way.stop = (is_round || (limit - last.turn).abs() > 1e-9).then_some(last.turn);
            return way;
        }
        let turn =
            if stride >= (limit - last.turn).abs() { limit } else { last.turn + stride.copysign(limit) };
        let next = advance(cursor, group, last, turn).filter(|(next, _)| is_smooth(last, next, size));
        let next = next.filter(|(next, now)| {
            (*now > 0.0) == (determinant > 0.0)
                || cross_group(cursor, group, last, next).map(|found| way.crossings.push(found)).is_some()
        });
        match next {
            Some((next, now)) => {
                way.path.push(next);
                (determinant, stride) = (now, LONGEST_STEP.min(1.5 * stride));
            }
            None => stride /= 2.0,
        }
    }
}

fn advance(cursor: &mut Cursor, group: &Group, from: &Node, turn: f64) -> Option<(Node, f64)> {
    let stride = turn - from.turn;
    cursor.go(turn);
    for (&joint, jet) in group.joints.iter().zip(&from.jets) {
        cursor.jets[joint].position =
            jet.position + (jet.velocity + jet.acceleration * (0.5 * stride)) * stride;
    }
    let determinant = group.settle(&mut cursor.jets, &mut cursor.system)?;
    let node = Node::new(turn, &group.joints, &cursor.jets);
    node.jets.iter().all(|jet| jet.is_finite()).then_some((node, determinant))
}

fn greatest(one: &Node, other: &Node, measure: impl Fn(&Jet, &Jet) -> f64) -> f64 {
    one.jets.iter().zip(&other.jets).map(|(a, b)| measure(a, b)).fold(0.0, f64::max)
}

/// Whether the next node is where the last one's rates point, and so on the same branch.
fn is_smooth(last: &Node, next: &Node, size: f64) -> bool {
    let stride = next.turn - last.turn;
    let speed = greatest(last, last, |jet, _| jet.velocity.hypot()) + 0.01 * size;
    let swerve = greatest(last, next, |a, b| (b.velocity - a.velocity - a.acceleration * stride).hypot());
    let jump = greatest(last, next, |a, b| {
        (b.position - a.position - (a.velocity + b.velocity) * (0.5 * stride)).hypot()
    });
    swerve <= 0.05 * speed && jump <= 0.05 * speed * stride.abs() + 1e-12 * size
}

/// The change point between two nodes whose determinants differ in sign; `None` if the step has only
/// jumped the gap between two branches that pass close by.
fn cross_group(cursor: &mut Cursor, group: &Group, last: &Node, next: &Node) -> Option<Crossing> {
    let blend = |cursor: &mut Cursor, from: &Node, to: &Node, turn: f64| {
        cursor.go(turn);
        from.blend(to, turn, &group.joints, &mut cursor.jets);
    };
    let determinant = |turn: f64| {
        blend(cursor, last, next, turn);
        group.determinant(&cursor.jets, &mut cursor.system)
    };
    let turn = root(determinant, last.turn, next.turn)?;
    let before = advance(cursor, group, last, turn - Crossing::HALF_WIDTH)?.0;
    let after = advance(cursor, group, last, turn + Crossing::HALF_WIDTH)?.0;
    blend(cursor, &before, &after, turn);
    let closes = group.miss(&cursor.jets) <= IN_LINE * cursor.motion.linkage().size();
    closes.then_some(Crossing { turn, before, after })
}
