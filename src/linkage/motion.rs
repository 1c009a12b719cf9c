//! A linkage made ready to drive.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::crossing::Crossing;
use super::equation::{Equation, worst_miss};
use super::mobility::Mobility;
use super::model::Linkage;
use super::placement::{Method, Placement};
use super::sampling::FastZone;
use super::step::Step;
use super::{IN_LINE, explore, plan};
use crate::base::{Diagnostic, Direction};
use crate::numeric::{Jet, spaced};

/// The input link's angles in service, unwrapped, in the order in which they are passed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Travel {
    pub from: f64,
    pub to: f64,
}

impl Travel {
    pub fn is_full_turn(self) -> bool {
        (self.to - self.from).abs() >= TAU * (1.0 - 1e-12)
    }

    /// `intervals + 1` even steps, both ends included.
    pub fn inputs(self, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        spaced(self.from, self.to, intervals)
    }
}

/// Redundant constraints may miss by this share of the linkage's size, for rounded coordinates.
const SLACK: f64 = 1e-5;

/// An end of the input's range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stop {
    pub input: f64,
    /// The joint that locks.
    pub joint: usize,
    /// Whether, instead of a toggle, two guides turn parallel and the pin between them runs away.
    pub runs_away: bool,
}

/// How far the input can go from the first position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reach {
    /// All the way round. The motion repeats after so many turns: one, but for some change-point linkages.
    Turns(u32),
    /// From the lesser angle to the greater.
    Between([Stop; 2]),
}

/// Where links fall in line and the motion could go either way. It is carried on smoothly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ChangePoint {
    pub input: f64,
    pub joint: usize,
    /// Whether a redundant link rules the other way out.
    pub is_held: bool,
}

/// Two bodies that close a loop, and so have a transmission angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dyad {
    /// Where the force passes from one to the other.
    pub joint: usize,
    step: Step,
}

impl Dyad {
    /// From 0 to π: between the two links, or between the link and the normal to its guide.
    pub fn transmission(&self, jets: &[Jet]) -> f64 {
        self.step.transmission(self.joint, jets)
    }

    /// The same, folded to at most a right angle.
    pub fn acute_transmission(&self, jets: &[Jet]) -> f64 {
        let angle = self.transmission(jets);
        angle.min(TAU / 2.0 - angle)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Motion {
    linkage: Linkage,
    pub(super) drawn: Vec<Jet>,
    /// The input's angle in the first position.
    pub(super) first: f64,
    /// The input link's pivot and second joint, and their distance.
    crank: (usize, usize, f64),
    pub(super) placements: Vec<Placement>,
    pub(super) reach: Reach,
    pub(super) fast_zones: Vec<FastZone>,
    /// All the constraints, where there are more than the placements use; otherwise none.
    redundant: Vec<Equation>,
}

/// A motion with room for one state, so that its dyads can be driven without allocating.
pub(crate) struct Cursor<'a> {
    pub(super) motion: &'a Motion,
    pub(super) jets: Vec<Jet>,
}

impl Cursor<'_> {
    /// Every joint at an input angle, with rates per radian; `None` out of reach. At a toggle the rates are
    /// huge or not finite.
    pub fn at(&mut self, input: f64) -> Option<&[Jet]> {
        let jets = self.go(self.motion.within(input)? - self.motion.first);
        jets.iter().all(|jet| jet.position.is_finite()).then_some(jets)
    }

    pub(super) fn go(&mut self, turn: f64) -> &[Jet] {
        self.go_along(turn, Vec2::from_angle(self.motion.first + turn))
    }

    /// For a caller that has the input link's direction already.
    #[inline]
    pub(super) fn go_along(&mut self, turn: f64, direction: Vec2) -> &[Jet] {
        let (pivot, pin, radius) = self.motion.crank;
        let arm = direction * radius;
        self.jets[pin] = Jet::new(self.jets[pivot].position + arm, arm.turn_90(), -arm);
        for placement in &self.motion.placements {
            placement.place(turn, &mut self.jets);
        }
        &self.jets
    }
}

impl Motion {
    /// Fails where the linkage is a structure or has more freedoms than its one input.
    pub fn new(linkage: Linkage) -> Result<Self, Diagnostic> {
        Self::planned(linkage, plan::plan)
    }

    pub(super) fn planned(
        linkage: Linkage,
        plan: fn(&Linkage) -> Result<Vec<Method>, Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let drawn: Vec<Jet> = linkage.joints.iter().map(|joint| Jet::still(joint.at)).collect();
        let crank = match linkage.links[linkage.input].joints[..] {
            [pivot, pin, ..] => (pivot, pin, drawn[pivot].point().distance(drawn[pin].point())),
            _ => (0, 0, 0.0),
        };
        if crank.2 == 0.0 || !drawn.iter().all(|jet| jet.is_finite()) {
            return Err(Diagnostic::error(
                "the linkage is degenerate: a link has no length, or no finite one",
            ));
        }
        let methods = plan(&linkage)?;
        let mut redundant = Equation::all(&linkage, |_| true);
        let moving = (0..drawn.len()).filter(|&joint| !linkage.is_fixed(joint)).count();
        if redundant.len() < 2 * moving {
            redundant.clear();
        }
        let (first, reach) = (linkage.first_input(), Reach::Turns(1));
        let (placements, fast_zones) = (Vec::new(), Vec::new());
        let mut motion = Self { linkage, drawn, first, crank, placements, reach, fast_zones, redundant };
        let moves = !motion.linkage.is_fixed(crank.1)
            && methods.into_iter().all(|method| explore::extend(&mut motion, method).is_some());
        match moves.then(|| motion.binds()) {
            Some(None) => Ok(motion),
            binds => Err(Mobility::of(&motion.linkage).structure(binds.flatten())),
        }
    }

    pub fn linkage(&self) -> &Linkage {
        &self.linkage
    }

    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// All that the input can reach: one cycle from the first position, or from toggle to toggle.
    pub fn whole_travel(&self, direction: Direction) -> Travel {
        match self.reach {
            Reach::Turns(turns) => {
                Travel { from: self.first, to: self.first + direction.sign() * TAU * f64::from(turns) }
            }
            Reach::Between([least, greatest]) => Travel { from: least.input, to: greatest.input },
        }
    }

    /// Whether a travel comes back to its start. A rocking input can go more than a turn, and does not.
    pub fn is_cycle(&self, travel: Travel) -> bool {
        matches!(self.reach, Reach::Turns(turns) if (travel.to - travel.from).abs() > TAU * f64::from(turns) - 1e-9)
    }

    /// As much of a travel as lies between the input's toggles.
    pub fn reachable(&self, travel: Travel) -> Travel {
        let Reach::Between([least, greatest]) = self.reach else { return travel };
        let Some(start) = self.within(travel.from) else {
            return Travel { from: least.input, to: greatest.input };
        };
        let shift = ((travel.from - start) / TAU).round() * TAU;
        Travel { to: travel.to.max(least.input + shift).min(greatest.input + shift), ..travel }
    }

    /// The angle itself if it is in reach, or else one that is whole turns from it and is.
    pub fn within(&self, input: f64) -> Option<f64> {
        const ROUNDING: f64 = 1e-12;
        let Reach::Between([least, greatest]) = self.reach else {
            return input.is_finite().then_some(input);
        };
        let (least, greatest) = (least.input - ROUNDING, greatest.input + ROUNDING);
        let input =
            if (least..=greatest).contains(&input) { input } else { least + (input - least).rem_euclid(TAU) };
        (input <= greatest).then(|| input.min(greatest - ROUNDING).max(least + ROUNDING))
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { motion: self, jets: self.drawn.clone() }
    }

    /// Every joint at an input angle, on the assembly of the first position; `None` out of reach.
    pub fn positions(&self, input: f64) -> Option<Vec<Point>> {
        Some(self.cursor().at(input)?.iter().map(|jet| jet.point()).collect())
    }

    /// The same with their rates, per radian of input.
    pub fn jets(&self, input: f64) -> Option<Vec<Jet>> {
        self.cursor().at(input).map(<[Jet]>::to_vec)
    }

    /// The dyads whose transmission angle varies. That of a radial slot is always a right angle.
    pub fn dyads(&self) -> Vec<Dyad> {
        let dyad = |placement: &Placement| match placement.method {
            Method::Closed { step: Step::Carried { .. }, .. } | Method::Newton { .. } => None,
            Method::Closed { step: step @ Step::Slotted { pin, offset, arm, .. }, .. } => {
                (offset.abs() > IN_LINE * arm.hypot()).then_some(Dyad { joint: pin, step })
            }
            Method::Closed { joint, step, .. } => Some(Dyad { joint, step }),
        };
        self.placements.iter().filter_map(dyad).collect()
    }

    /// The joints in the order in which they are placed, each set with its closed form if it has one.
    pub fn order(&self) -> impl Iterator<Item = (&[usize], Option<Step>)> {
        self.placements.iter().map(|placement| match placement.method {
            Method::Closed { step, .. } => (placement.joints(), Some(step)),
            Method::Newton { .. } => (placement.joints(), None),
        })
    }

    /// The sets of joints that do not split into dyads.
    pub fn groups(&self) -> Vec<&[usize]> {
        let groups =
            self.placements.iter().filter(|placement| matches!(placement.method, Method::Newton { .. }));
        groups.map(Placement::joints).collect()
    }

    /// The change points inside a travel, in order of input angle.
    pub fn change_points(&self, travel: Travel) -> Vec<ChangePoint> {
        let shift = self.within(travel.from).map_or(0.0, |within| travel.from - within);
        let (least, greatest) = (travel.from.min(travel.to), travel.from.max(travel.to));
        let mut found = Vec::new();
        for (index, placement) in self.placements.iter().enumerate() {
            for crossing in &placement.crossings {
                let (input, period) =
                    (self.first + crossing.turn + shift, placement.period.unwrap_or(f64::MAX));
                let input =
                    placement.period.map_or(input, |period| least + (input - least).rem_euclid(period));
                let repeats = std::iter::successors(Some(input), |input| Some(input + period));
                let inside = repeats.take_while(|input| (least..=greatest).contains(input));
                let (joint, is_held) = (placement.joints()[0], self.is_held(index, crossing));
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
        worst_miss(&self.redundant, &cursor.jets) > SLACK * self.linkage.size()
    }

    /// The input angle nearest to the first position at which a redundant constraint is seen to fail.
    fn binds(&self) -> Option<f64> {
        if self.redundant.is_empty() {
            return None;
        }
        let (mut cursor, slack) = (self.cursor(), SLACK * self.linkage.size());
        let inside = self.whole_travel(Direction::Counterclockwise).inputs(180).skip(1).take(179);
        let broken = inside
            .filter(|&input| cursor.at(input).is_none_or(|jets| worst_miss(&self.redundant, jets) > slack));
        broken.min_by(|a, b| (a - self.first).abs().total_cmp(&(b - self.first).abs()))
    }
}
