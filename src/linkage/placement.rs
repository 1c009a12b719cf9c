//! A step or a group, with what is needed to keep it on its assembly at any input.
//!
//! A `turn` is how far the input is from the first position: a crank's angle, unwrapped, or a length in
//! sizes of the linkage.

use super::crossing::Crossing;
use super::group::Group;
use super::step::Step;
use crate::machine::JointId;
use crate::numeric::{Jet, horner};

/// A placement's joints at one turn.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub turn: f64,
    pub jets: Vec<Jet>,
    /// By mesh. Only those of its own group are kept up.
    pub windings: Vec<f64>,
}

impl Node {
    pub fn new(turn: f64, joints: &[JointId], jets: &[Jet], windings: Vec<f64>) -> Self {
        Self { turn, windings, jets: joints.iter().map(|&joint| jets[joint]).collect() }
    }

    /// Places the joints on the smooth curve from this node to another.
    pub fn blend(&self, other: &Self, turn: f64, joints: &[JointId], jets: &mut [Jet]) {
        let span = other.turn - self.turn;
        for ((&joint, start), &end) in joints.iter().zip(&self.jets).zip(&other.jets) {
            let [position, velocity, acceleration, _] =
                horner(&start.hermite(end, span), (turn - self.turn) / span);
            jets[joint] = Jet::new(position, velocity, acceleration).timed(span.recip(), 0.0);
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Method {
    /// `side` is the assembly in the first position.
    Closed { joint: JointId, step: Step, side: f64 },
    /// `path` holds the first guesses, in order of turn.
    Newton { group: Group, path: Vec<Node> },
}

impl Method {
    pub fn joints(&self) -> &[JointId] {
        match self {
            Self::Closed { joint, .. } => std::slice::from_ref(joint),
            Self::Newton { group, .. } => &group.joints,
        }
    }

    /// Whether the length of a linear input is among what places its joints.
    pub fn takes_input(&self) -> bool {
        match self {
            Self::Closed { step, .. } => step.takes_input(),
            Self::Newton { group, .. } => group.takes_input(),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Placement {
    pub method: Method,
    /// The turn after which it repeats; `None` where the input cannot go round.
    pub period: Option<f64>,
    pub crossings: Vec<Crossing>,
}

impl Placement {
    pub fn new(method: Method) -> Self {
        Self { method, period: None, crossings: Vec::new() }
    }

    #[inline(always)]
    pub fn place(&self, turn: f64, jets: &mut [Jet]) {
        match &self.method {
            Method::Closed { joint, step, side } if self.crossings.is_empty() && !step.takes_input() => {
                jets[*joint] = step.place(*side, jets);
            }
            _ => self.place_by_history(turn, 1.0, jets),
        }
    }

    /// For a placement whose assembly depends on the way that it came, or that is too rare for the quick way.
    /// A `branch` of −1 takes a dyad's other one.
    #[inline(never)]
    pub fn place_by_history(&self, turn: f64, branch: f64, jets: &mut [Jet]) {
        let turn = self.period.map_or(turn, |period| turn.rem_euclid(period));
        if let Some(bridged) = self.crossings.iter().find_map(|near| near.joints(turn, self.period)) {
            self.method.joints().iter().zip(bridged).for_each(|(&joint, jet)| jets[joint] = jet);
            if let Method::Closed { joint, step, .. } = &self.method {
                jets[*joint] = step.restored(jets[*joint], jets);
            }
            return;
        }
        match &self.method {
            Method::Closed { joint, step, side } => {
                let passed = self.crossings.iter().filter(|each| (each.turn > 0.0) == (turn > each.turn));
                jets[*joint] = step.place(passed.fold(side * branch, |side, _| -side), jets);
            }
            Method::Newton { group, path } => {
                let next = path.partition_point(|node| node.turn < turn).clamp(1, path.len() - 1);
                let (before, after) = (&path[next - 1], &path[next]);
                let guess = |jets: &mut [Jet]| {
                    before.blend(after, turn.clamp(before.turn, after.turn), &group.joints, jets);
                };
                guess(jets);
                // Only within rounding of a toggle does it fail to settle, and there the guess is as good.
                if group.settle(jets, &before.windings).is_none() {
                    guess(jets);
                }
            }
        }
    }
}
