//! The closed-form steps, each of which places one joint from joints that are already placed.

use kurbo::Vec2;

use super::equation::input_length;
use crate::geometry::{close_dyad, turn};
use crate::machine::JointId;
use crate::numeric::{Jet, Scalar};

/// The sine of the least angle at which two guides may cross. Their pin runs off to infinity beyond it.
const LEAST_CROSSING: f64 = 0.05;

/// A link of this length from a placed joint.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub from: JointId,
    pub length: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// A further joint of a link that has two joints placed.
    Carried { base: [JointId; 2], shape: Vec2 },
    /// Two links pinned together (RRR).
    Pinned(Bar, Bar),
    /// A link whose end slides on a guide (RRP).
    Sliding(Bar, [JointId; 2]),
    /// Two blocks pinned together (PRP).
    Crossed([JointId; 2], [JointId; 2]),
    /// A link that turns about `pivot` while its guide passes through `pin` (RPR).
    ///
    /// In axes along the guide, the guide is `offset` to the left of the pivot and the joint is at `arm`.
    Slotted { pivot: JointId, pin: JointId, offset: f64, arm: Vec2 },
    /// A link whose end is pushed by the input, a cylinder from a placed joint.
    Rammed(Bar, JointId),
    /// A block on a guide, pushed in the same way.
    Pushed(JointId, [JointId; 2]),
}

impl Step {
    /// The joint, on the assembly that `side` (+1 or −1) selects. Beyond a toggle the dyad is left in line.
    #[inline(always)]
    pub fn place(&self, side: f64, jets: &[Jet]) -> Jet {
        match *self {
            Self::Carried { base: [from, to], shape } => jets[from] + (jets[to] - jets[from]).times(shape),
            Self::Pinned(first, second) => {
                let (p, q) = (&jets[first.from], &jets[second.from]);
                let squares = [first.length * first.length, second.length * second.length];
                held(p.position + close_dyad(q.position - p.position, squares, side).0, Circle(p), Circle(q))
            }
            Self::Sliding(bar, [from, to]) => {
                let (centre, guide) = (&jets[bar.from], Line::through(jets, [from, to]));
                let axis = guide.along.position.normalize();
                let height = axis.cross(centre.position - guide.start.position);
                let run = side * ((bar.length - height) * (bar.length + height)).max(0.0).sqrt();
                held(centre.position + turn(axis, Vec2::new(run, -height)), Circle(centre), guide)
            }
            Self::Crossed(first, second) => {
                let (one, other) = (Line::through(jets, first), Line::through(jets, second));
                let (u, w) = (one.along.position, other.along.position);
                let share = (other.start.position - one.start.position).cross(w) / u.cross(w);
                held(one.start.position + u * share, one, other)
            }
            Self::Slotted { pivot, pin, offset, arm } => {
                let reach = jets[pin] - jets[pivot];
                let square = reach.position.hypot2();
                let run = side * (square - offset * offset).max(0.0).sqrt();
                let axis = turn(reach.position, Vec2::new(run, -offset))
                    / (square * square.max(offset * offset)).sqrt();
                let omega = axis.cross(reach.velocity) / run;
                let coriolis = 2.0 * omega * axis.dot(reach.velocity);
                let alpha = (axis.cross(reach.acceleration) - coriolis - omega * omega * offset) / run;
                jets[pivot] + Jet::turning(turn(arm, axis), omega, alpha)
            }
            Self::Rammed(..) | Self::Pushed(..) => self.place_by_cylinder(side, jets),
        }
    }

    #[inline]
    pub fn takes_input(&self) -> bool {
        matches!(self, Self::Rammed(..) | Self::Pushed(..))
    }

    #[inline(never)]
    fn place_by_cylinder(&self, side: f64, jets: &[Jet]) -> Jet {
        let (position, radius) = (self.frozen(jets).place(side, jets).position, input_length(jets));
        match *self {
            Self::Rammed(bar, from) => {
                held(position, Circle(&jets[bar.from]), Growing(Circle(&jets[from]), radius))
            }
            Self::Pushed(from, guide) => {
                held(position, Growing(Circle(&jets[from]), radius), Line::through(jets, guide))
            }
            _ => self.place(side, jets),
        }
    }

    /// With any cylinder taken for a link of its present length.
    fn frozen(&self, jets: &[Jet]) -> Self {
        let cylinder = |from: JointId| Bar { from, length: input_length(jets).position };
        match *self {
            Self::Rammed(bar, from) => Self::Pinned(bar, cylinder(from)),
            Self::Pushed(from, guide) => Self::Sliding(cylinder(from), guide),
            other => other,
        }
    }

    /// The link on which the joint turns about a placed one. Two blocks have none.
    pub fn bar(&self) -> Option<Bar> {
        match *self {
            Self::Pinned(bar, _) | Self::Sliding(bar, _) | Self::Rammed(bar, _) => Some(bar),
            Self::Slotted { pivot, arm, .. } => Some(Bar { from: pivot, length: arm.hypot() }),
            Self::Carried { .. } | Self::Crossed(..) | Self::Pushed(..) => None,
        }
    }

    /// An estimate of the joint, put back on the end of its bar, rates and all.
    pub fn restored(&self, estimate: Jet, jets: &[Jet]) -> Jet {
        let Some(Bar { from, length }) = self.bar() else { return estimate };
        let arm = estimate - jets[from];
        let angle = arm.direction();
        jets[from] + Jet::turning(arm.position.normalize() * length, angle.velocity, angle.acceleration)
    }

    /// How far a joint on the end of its bar is from closing the dyad, as a share of the dyad's size.
    pub fn miss(&self, joint: Vec2, jets: &[Jet]) -> f64 {
        let from = |other: JointId| joint - jets[other].position;
        let share = match *self {
            Self::Pinned(first, second) => {
                (from(second.from).hypot() - second.length) / (first.length + second.length)
            }
            Self::Sliding(bar, [a, b]) => (from(a) - from(b)).normalize().cross(from(a)) / bar.length,
            Self::Slotted { pivot, pin, offset, arm } => {
                let axis = turn(from(pivot), Vec2::new(arm.x, -arm.y)).normalize();
                (axis.cross(from(pivot) - from(pin)) - offset) / arm.hypot()
            }
            Self::Rammed(..) | Self::Pushed(..) => self.frozen(jets).miss(joint, jets),
            Self::Carried { .. } | Self::Crossed(..) => 0.0,
        };
        share.abs()
    }

    /// How far the dyad is from falling in line, as a share of its size; negative where it cannot close.
    pub fn margin(&self, jets: &[Jet]) -> f64 {
        let from = |a: JointId, b: JointId| jets[b].position - jets[a].position;
        match *self {
            Self::Carried { .. } => 1.0,
            Self::Rammed(..) | Self::Pushed(..) => self.frozen(jets).margin(jets),
            Self::Pinned(first, second) => {
                let (apart, sum) = (from(first.from, second.from).hypot(), first.length + second.length);
                (sum - apart).min(apart - (first.length - second.length).abs()) / sum
            }
            Self::Sliding(bar, [a, b]) => {
                1.0 - from(a, b).normalize().cross(from(a, bar.from)).abs() / bar.length
            }
            Self::Crossed([a, b], [c, d]) => sine(from(a, b), from(c, d)) - LEAST_CROSSING,
            Self::Slotted { pivot, pin, offset, arm } => {
                (from(pivot, pin).hypot() - offset.abs()) / arm.hypot()
            }
        }
    }

    /// The transmission angle once `joint` is placed, from 0 to π: between two links, or between a link and
    /// the normal to a guide.
    pub fn transmission(&self, joint: JointId, jets: &[Jet]) -> f64 {
        let from = |a: JointId, b: JointId| jets[b].position - jets[a].position;
        let (one, other) = match *self {
            Self::Carried { .. } => return std::f64::consts::FRAC_PI_2,
            Self::Pinned(first, Bar { from: other, .. }) | Self::Rammed(first, other) => {
                (from(joint, first.from), from(joint, other))
            }
            Self::Sliding(Bar { from: other, .. }, [a, b]) | Self::Pushed(other, [a, b]) => {
                (from(joint, other), from(a, b).turn_90())
            }
            Self::Crossed([a, b], [c, d]) => (from(a, b), from(c, d)),
            Self::Slotted { pivot, pin, offset, .. } => {
                return (offset / from(pivot, pin).hypot()).clamp(-1.0, 1.0).acos();
            }
        };
        one.cross(other).abs().atan2(one.dot(other))
    }
}

fn sine(one: Vec2, other: Vec2) -> f64 {
    one.normalize().cross(other.normalize()).abs()
}

/// A moving curve on which a joint must stay. It fixes the joint's rates along its normal.
trait Hold {
    fn normal(&self, at: Vec2) -> Vec2;
    /// What `normal · velocity` must be.
    fn velocity(&self, at: Vec2) -> f64;
    /// What `normal · acceleration` must be.
    fn acceleration(&self, at: Vec2, velocity: Vec2) -> f64;
}

struct Circle<'a>(&'a Jet);

impl Hold for Circle<'_> {
    fn normal(&self, at: Vec2) -> Vec2 {
        at - self.0.position
    }

    fn velocity(&self, at: Vec2) -> f64 {
        self.normal(at).dot(self.0.velocity)
    }

    fn acceleration(&self, at: Vec2, velocity: Vec2) -> f64 {
        self.normal(at).dot(self.0.acceleration) - (velocity - self.0.velocity).hypot2()
    }
}

/// A circle whose radius changes.
struct Growing<'a>(Circle<'a>, Scalar);

impl Hold for Growing<'_> {
    fn normal(&self, at: Vec2) -> Vec2 {
        self.0.normal(at)
    }

    fn velocity(&self, at: Vec2) -> f64 {
        self.0.velocity(at) + self.1.position * self.1.velocity
    }

    fn acceleration(&self, at: Vec2, velocity: Vec2) -> f64 {
        self.0.acceleration(at, velocity) + self.1.velocity.powi(2) + self.1.position * self.1.acceleration
    }
}

struct Line {
    start: Jet,
    along: Jet,
}

impl Line {
    fn through(jets: &[Jet], [from, to]: [JointId; 2]) -> Self {
        Self { start: jets[from], along: jets[to] - jets[from] }
    }
}

impl Hold for Line {
    fn normal(&self, _: Vec2) -> Vec2 {
        self.along.position.turn_90()
    }

    fn velocity(&self, at: Vec2) -> f64 {
        self.along.position.cross(self.start.velocity) - self.along.velocity.cross(at - self.start.position)
    }

    fn acceleration(&self, at: Vec2, velocity: Vec2) -> f64 {
        let coriolis = 2.0 * self.along.velocity.cross(velocity - self.start.velocity);
        self.along.position.cross(self.start.acceleration)
            - self.along.acceleration.cross(at - self.start.position)
            - coriolis
    }
}

/// The rates of a joint at `position` that two curves hold.
#[inline(always)]
fn held(position: Vec2, first: impl Hold, second: impl Hold) -> Jet {
    let (one, other) = (first.normal(position), second.normal(position));
    let inverse = one.cross(other).recip();
    let solve = |a: f64, b: f64| (one * b - other * a).turn_90() * inverse;
    let velocity = solve(first.velocity(position), second.velocity(position));
    let acceleration = solve(first.acceleration(position, velocity), second.acceleration(position, velocity));
    Jet::new(position, velocity, acceleration)
}
