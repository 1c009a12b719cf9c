//! A linkage made ready to drive.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::SAME_INPUT;
use super::crossing::{Crossing, FastZone};
use super::equation::{Equation, worst_miss};
use super::group::Group;
use super::placement::{Method, Placement};
use super::reach::{Reach, Stop, StopCause};
use super::step::Step;
use crate::base::Direction;
use crate::geometry::Pose;
use crate::machine::{Course, Input, JointId, Machine, Mesh, Moving, Passage, Slider, Travel};
use crate::numeric::{Jet, Scalar};

/// Redundant constraints may miss by this share of the linkage's size, for rounded coordinates.
const SLACK: f64 = 1e-5;

/// Where links fall in line and the motion could go either way. It is carried on smoothly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ChangePoint {
    pub input: f64,
    pub joint: JointId,
    /// Whether a redundant link rules the other way out.
    pub is_held: bool,
}

/// How the input places its joint.
#[derive(Clone, Copy, Debug)]
pub(super) enum InputJoint {
    Crank {
        pivot: Vec2,
        pin: JointId,
        radius: f64,
    },
    /// A block on the frame. Or else an input that places no joint by itself, whose length is then the x of one more
    /// jet after those of the joints.
    Slider {
        pin: JointId,
        start: Vec2,
        step: Vec2,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Motion {
    pub(super) linkage: Machine,
    pub(super) drawn: Vec<Jet>,
    /// The input in the first position.
    pub(super) first: f64,
    /// How much input makes a `turn` of 1.
    pub(super) unit: f64,
    pub(super) input_joint: InputJoint,
    pub(super) placements: Vec<Placement>,
    pub(super) reach: Reach,
    pub(super) fast_zones: Vec<FastZone>,
    /// All the constraints, where there are more than the placements use; otherwise none.
    pub(super) redundant: Vec<Equation>,
    /// How another mechanism moves its input link. Every input outside this module is then that mechanism's.
    pub(super) driver: Option<Course>,
}

/// A motion with room for one state, so that its dyads can be driven without allocating.
pub(crate) struct Cursor<'a> {
    pub(super) motion: &'a Motion,
    pub(super) jets: Vec<Jet>,
}

impl Cursor<'_> {
    /// Every joint at an input, with rates per unit of it; `None` out of reach. At a toggle the rates are
    /// huge or not finite.
    #[inline(never)]
    pub fn at(&mut self, input: f64) -> Option<&[Jet]> {
        let (motion, moved) = (self.motion, self.motion.driver.as_ref().map(|driver| driver.at(input)));
        let own = match moved {
            Some(moved) => motion.within(input).and(motion.own_within(motion.first + moved.position))?,
            None => motion.own_within(input)?,
        };
        self.go(motion.turn_at(own));
        if moved.is_some() || motion.unit != 1.0 {
            let rates = moved.unwrap_or(Scalar::new(0.0, 1.0, 0.0)) * motion.unit.recip();
            self.jets.iter_mut().for_each(|jet| *jet = jet.timed(rates.velocity, rates.acceleration));
        }
        let joints = &self.jets[..self.motion.linkage.joints.len()];
        joints.iter().all(|jet| jet.position.is_finite()).then_some(joints)
    }

    pub(super) fn go(&mut self, turn: f64) -> &[Jet] {
        self.go_along(turn, Vec2::from_angle(self.motion.first + turn))
    }

    /// For a caller that has a crank's direction already.
    #[inline(always)]
    pub(super) fn go_along(&mut self, turn: f64, direction: Vec2) -> &[Jet] {
        match self.motion.input_joint {
            InputJoint::Crank { pivot, pin, radius } => {
                let arm = direction * radius;
                self.jets[pin] = Jet::new(pivot + arm, arm.turn_90(), -arm);
            }
            InputJoint::Slider { pin, start, step } => {
                self.jets[pin] = Jet::new(start + step * turn, step, Vec2::ZERO)
            }
        }
        for placement in &self.motion.placements {
            placement.place(turn, &mut self.jets);
        }
        &self.jets
    }
}

impl Motion {
    pub fn linkage(&self) -> &Machine {
        &self.linkage
    }

    pub(super) fn turn_at(&self, input: f64) -> f64 {
        (input - self.first) / self.unit
    }

    pub(super) fn input_at(&self, turn: f64) -> f64 {
        self.first + turn * self.unit
    }

    /// How much input moves the linkage about as far as a radian of a crank does.
    pub fn unit(&self) -> f64 {
        if self.driver.is_some() { 1.0 } else { self.unit }
    }

    pub fn reach(&self) -> Reach {
        self.driven_reach().unwrap_or(self.reach)
    }

    /// All that the input can reach: one cycle from the first position, or from toggle to toggle. Where nothing stops
    /// it, a block goes to the end of its guide, and a cylinder by a quarter of its length.
    pub fn whole_travel(&self, direction: Direction) -> Travel {
        if let Some(driver) = &self.driver {
            return driver.passage.travel;
        }
        let (first, stops) = match self.reach {
            Reach::Turns(turns) => {
                return Travel {
                    from: self.first,
                    to: self.first + direction.sign() * TAU * f64::from(turns),
                };
            }
            Reach::Between(stops) => (self.first, stops),
        };
        let usual = match self.linkage.input {
            Input::Crank(_) => stops.map(|stop| stop.input),
            Input::Slider(Slider { along: [a, b], .. }) => {
                [first.min(0.0), first.max(self.linkage.distance(a, b))]
            }
            _ => [0.75 * first, 1.25 * first],
        };
        let end = |stop: Stop, usual: f64| if stop.cause == StopCause::None { usual } else { stop.input };
        Travel { from: end(stops[0], usual[0]), to: end(stops[1], usual[1]) }
    }

    /// Whether a travel comes back to its start. A rocking input can go more than a turn, and does not.
    pub fn is_cycle(&self, travel: Travel) -> bool {
        matches!(self.reach(), Reach::Turns(turns) if travel.span() > TAU * f64::from(turns) - SAME_INPUT)
    }

    /// As much of a travel as lies between the input's toggles.
    pub fn reachable(&self, travel: Travel) -> Travel {
        let (Reach::Between([least, greatest]), None) = (self.reach, &self.driver) else { return travel };
        let Some(start) = self.within(travel.from) else {
            let start = travel.from.clamp(least.input, greatest.input);
            let clipped = Travel { from: start, to: travel.to.clamp(least.input, greatest.input) };
            let is_left = self.linkage.input.period().is_none() && clipped.span() > SAME_INPUT * self.unit;
            return if is_left { clipped } else { self.whole_travel(Direction::Counterclockwise) };
        };
        let shift = ((travel.from - start) / TAU).round() * TAU;
        Travel { to: travel.to.max(least.input + shift).min(greatest.input + shift), ..travel }
    }

    /// The input itself if it is in reach, or else one that is whole periods from it and is.
    pub fn within(&self, input: f64) -> Option<f64> {
        let Some(Passage { travel, is_cycle, .. }) = self.driver.as_ref().map(|driver| &driver.passage)
        else {
            return self.own_within(input);
        };
        let [least, greatest] = travel.ends();
        (*is_cycle || (least - SAME_INPUT..=greatest + SAME_INPUT).contains(&input)).then_some(input)
    }

    fn own_within(&self, input: f64) -> Option<f64> {
        /// So far beyond a stop, in turns, an input still counts as at it.
        const OVERSHOOT: f64 = 1e-12;
        let Reach::Between([least, greatest]) = self.reach else {
            return input.is_finite().then_some(input);
        };
        let slack = OVERSHOOT * self.unit;
        // Beyond where it was followed, the same angle of the input is another state.
        let period = self
            .linkage
            .input
            .period()
            .filter(|_| least.cause != StopCause::None && greatest.cause != StopCause::None);
        let (least, greatest) = (least.input - slack, greatest.input + slack);
        let input = match (least..=greatest).contains(&input) {
            true => input,
            false => least + (input - least).rem_euclid(period?),
        };
        (input <= greatest).then(|| input.min(greatest - slack).max(least + slack))
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { motion: self, jets: self.drawn.clone() }
    }

    /// Every joint at an input, on the assembly of the first position; `None` out of reach.
    pub fn positions(&self, input: f64) -> Option<Vec<Point>> {
        Some(self.cursor().at(input)?.iter().map(|jet| jet.point()).collect())
    }

    /// The same with their rates, per unit of input.
    pub fn jets(&self, input: f64) -> Option<Vec<Jet>> {
        self.cursor().at(input).map(<[Jet]>::to_vec)
    }

    /// The joints in the order in which they are placed, each set with its closed form if it has one.
    pub fn order(&self) -> impl Iterator<Item = (&[JointId], Option<Step>)> {
        self.placements.iter().map(|placement| match placement.method {
            Method::Closed { step, .. } => (placement.method.joints(), Some(step)),
            Method::Newton { .. } => (placement.method.joints(), None),
        })
    }

    /// The sets of joints that do not split into dyads, and are not simply turned by a gear.
    pub fn groups(&self) -> Vec<&[JointId]> {
        let groups = self.newton_groups().filter(|group| group.turning_mesh().is_none());
        groups.map(|group| &group.joints[..]).collect()
    }

    /// The mesh that places a joint by itself.
    pub fn mesh_placing(&self, joint: JointId) -> Option<Mesh> {
        self.linkage.meshes().nth(self.newton_groups().find(|group| group.joints == [joint])?.turning_mesh()?)
    }

    fn newton_groups(&self) -> impl Iterator<Item = &Group> {
        self.placements.iter().filter_map(|placement| match &placement.method {
            Method::Newton { group, .. } => Some(group),
            Method::Closed { .. } => None,
        })
    }

    /// For each way, whether a crank goes on for as far as it was followed, and the motion does not repeat.
    pub fn is_endless(&self) -> [bool; 2] {
        match self.reach {
            Reach::Between(stops) if self.linkage.crank().is_some() => {
                stops.map(|stop| stop.cause == StopCause::None)
            }
            _ => [false; 2],
        }
    }

    /// The change points inside a travel, in order of input.
    pub fn change_points(&self, travel: Travel) -> Vec<ChangePoint> {
        self.driven_change_points().unwrap_or_else(|| self.own_change_points(travel))
    }

    pub(super) fn own_change_points(&self, travel: Travel) -> Vec<ChangePoint> {
        let shift = self.own_within(travel.from).map_or(0.0, |within| travel.from - within);
        let (least, greatest) = (travel.from.min(travel.to), travel.from.max(travel.to));
        let mut found = Vec::new();
        for (index, placement) in self.placements.iter().enumerate() {
            for crossing in &placement.crossings {
                let (input, period) =
                    (self.input_at(crossing.turn) + shift, placement.period.unwrap_or(f64::MAX));
                let input =
                    placement.period.map_or(input, |period| least + (input - least).rem_euclid(period));
                let repeats = std::iter::successors(Some(input), |input| Some(input + period));
                let inside = repeats.take_while(|input| (least..=greatest).contains(input));
                let (joint, is_held) = (placement.method.joints()[0], self.is_held(index, crossing));
                found.extend(inside.map(|input| ChangePoint { input, joint, is_held }));
            }
        }
        found.sort_by(|a, b| a.input.total_cmp(&b.input));
        found
    }

    /// Whether the other branch beyond a placement's change point breaks a redundant constraint.
    fn is_held(&self, folded: usize, crossing: &Crossing) -> bool {
        let (mut cursor, turn) = (self.cursor(), crossing.turn + 0.2);
        cursor.go(turn);
        for (index, placement) in self.placements.iter().enumerate().skip(folded) {
            let branch = if index == folded { -1.0 } else { 1.0 };
            placement.place_by_history(turn, branch, &mut cursor.jets);
        }
        worst_miss(&self.redundant, &cursor.jets, &[]) > SLACK * self.linkage.size()
    }

    /// The input nearest to the first position at which a redundant constraint is seen to fail.
    pub fn binds(&self) -> Option<f64> {
        if self.redundant.is_empty() {
            return None;
        }
        let (mut cursor, slack) = (self.cursor(), SLACK * self.linkage.size());
        let inside = self.whole_travel(Direction::Counterclockwise).inputs(180).skip(1).take(179);
        let broken = inside.filter(|&input| {
            cursor.at(input).is_none_or(|jets| worst_miss(&self.redundant, jets, &[]) > slack)
        });
        broken.min_by(|a, b| (a - self.first).abs().total_cmp(&(b - self.first).abs()))
    }
}

impl Moving for Motion {
    fn machine(&self) -> &Machine {
        &self.linkage
    }

    fn first_poses(&self) -> Vec<Pose> {
        self.linkage.poses(&self.linkage.first_position())
    }

    fn poses(&self, input: f64) -> Option<Vec<Pose>> {
        Some(self.linkage.poses(&self.positions(input)?))
    }
}
