//! Follows a group of joints by continuation, through its change points and up to its toggles.

use std::f64::consts::TAU;

use super::crossing::{Branch, Crossing, FastZone};
use super::gearing::MOST_GEARED_TURNS;
use super::group::Group;
use super::motion::Cursor;
use super::placement::Node;
use super::reach::{Exploration, Reach};
use crate::base::ZERO_ANGLE_EPS;
use crate::numeric::{Jet, root};

/// A motion that has not repeated after so many turns of the input is followed no further.
const MOST_TURNS: f64 = 8.0;

/// Continuation: predict from the rates, correct by Newton's method, and halve the step where they disagree.
/// The steps shrink to nothing at a toggle.
pub(super) fn follow_group(cursor: &mut Cursor, group: &Group, mut limit: f64) -> Exploration {
    // Not a round number of degrees, which is where change points tend to be.
    const LONGEST_STEP: f64 = 0.0437;
    const SHORTEST_STEP: f64 = 1e-11;
    const MOST_NODES: usize = 20_000;
    let (motion, period) = (cursor.motion, limit);
    let size = motion.linkage().size();
    let drawn = Node::new(0.0, &group.joints, &motion.drawn, vec![0.0; motion.linkage().meshes().count()]);
    let is_geared = motion.linkage().is_geared();
    let most_turns = if is_geared { MOST_GEARED_TURNS } else { MOST_TURNS };
    let Some((start, mut determinant)) = advance(cursor, group, &drawn, 0.0) else {
        return Exploration { stop: Some(0.0), ..Exploration::default() };
    };
    let mut way = Exploration { path: vec![start], ..Exploration::default() };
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
        if stride < SHORTEST_STEP || way.path.len() > MOST_NODES || last.turn.abs() > most_turns * TAU {
            way.is_endless = is_geared && stride >= SHORTEST_STEP;
            way.stop = (is_round || (limit - last.turn).abs() > ZERO_ANGLE_EPS).then_some(last.turn);
            return way;
        }
        stride = stride.min(motion.longest_step(last.turn).max(SHORTEST_STEP));
        let turn =
            if stride >= (limit - last.turn).abs() { limit } else { last.turn + stride.copysign(limit) };
        let next = advance(cursor, group, last, turn).filter(|(next, _)| is_smooth(last, next, size));
        let next = next.filter(|(next, now)| {
            (*now > 0.0) == (determinant > 0.0)
                || cross(cursor, group, [last, next], determinant)
                    .map(|found| way.crossings.push(found))
                    .is_some()
        });
        match next {
            Some((next, now)) => {
                // A short step in which the joints go far is part of a fast zone.
                if greatest(last, &next, |a, b| (a.position - b.position).hypot()) > 0.002 * size {
                    way.fast_zones.push(FastZone { turn, width: stride / FastZone::STEP });
                }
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
    let determinant = group.settle(&mut cursor.jets, &from.windings)?;
    let mut windings = from.windings.clone();
    for gearing in group.gearings() {
        let (before, now) = (windings[gearing.index], gearing.winding(&cursor.jets, windings[gearing.index]));
        // A longer step could lose count of the turns.
        windings[gearing.index] = Some(now).filter(|now| (now - before).abs() < 1.0)?;
    }
    let node = Node::new(turn, &group.joints, &cursor.jets, windings);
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
fn cross(cursor: &mut Cursor, group: &Group, ends: [&Node; 2], determinant: f64) -> Option<Crossing> {
    let [last, next] = ends;
    let blended = |turn: f64| {
        cursor.go(turn);
        last.blend(next, turn, &group.joints, &mut cursor.jets);
        group.jacobian(&cursor.jets).determinant()
    };
    let (turn, size) = (root(blended, last.turn, next.turn)?, cursor.motion.linkage().size());
    let narrowest = (next.turn - last.turn).abs() / 64.0;
    let mut branch = Continued { cursor, group, ends, determinant, turn, size };
    Some(Crossing::new(&mut branch, turn, size, narrowest)).filter(Crossing::closes)
}

/// The branch through two nodes on either side of `turn`. `determinant` is that of the first.
struct Continued<'a, 'b> {
    cursor: &'a mut Cursor<'b>,
    group: &'a Group,
    ends: [&'a Node; 2],
    determinant: f64,
    turn: f64,
    size: f64,
}

impl Branch for Continued<'_, '_> {
    fn solve(&mut self, turn: f64) -> Option<Vec<Jet>> {
        let is_beyond = (turn > self.turn) == (self.ends[1].turn > self.ends[0].turn);
        let (node, determinant) = advance(self.cursor, self.group, self.ends[usize::from(is_beyond)], turn)?;
        // The other branch has the other sign.
        ((determinant * self.determinant < 0.0) == is_beyond).then_some(node.jets)
    }

    fn miss(&mut self, turn: f64, joints: &[Jet]) -> f64 {
        self.cursor.go(turn);
        self.group.joints.iter().zip(joints).for_each(|(&joint, &jet)| self.cursor.jets[joint] = jet);
        self.group.miss(&self.cursor.jets, &self.ends[0].windings) / self.size
    }
}
