//! The crank dyad that rocks a link between two positions.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::crank_rocker::CrankRocker;
use super::dead_centres::QuickReturn;
use super::selection::Selection;
use crate::base::is_over;
use crate::geometry::{Pose, circle_circle, turn};
use crate::linkage::FourBar;
use crate::synthesis::limits::Reason;

/// The link to be rocked, in the first position.
#[derive(Clone, Debug)]
pub(crate) struct Rocked {
    pub pivot: Point,
    pub pin: Point,
    /// Signed, from the first position to the last.
    pub travel: f64,
    /// The frame's other pivots, which the motor's crank should not sweep over.
    pub other_pivots: Vec<Point>,
    /// The least distance between holes that the design's part sizes call for; 0 if it states none.
    pub hole_spacing: f64,
    /// No link of the driver may be longer; infinite if the design states no limit.
    pub max_link: f64,
}

impl Rocked {
    /// The distance between holes that leaves enough room.
    pub(super) fn spacing(&self) -> f64 {
        self.hole_spacing.max(self.pivot.distance(self.pin) / 6.0)
    }
}

/// Where the pin C is on the rocked link, and which way its coupler leads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placing {
    /// A0–C as a share of A0–A.
    pub share: f64,
    /// The angle from A0–A to A0–C.
    pub offset: f64,
    /// Whether the first position is the extended dead centre rather than the folded one.
    pub starts_extended: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Driver {
    /// D0, C and A0 as a crank-rocker of their own.
    pub dyad: CrankRocker,
    pub placing: Placing,
    /// The limit that kept it from its usual place.
    pub moved_for: Option<Reason>,
    pub rocked: Rocked,
}

pub(super) fn place(rocked: &Rocked, selection: Selection, placing: Placing) -> Driver {
    let member = selection.member;
    let arm = turn(rocked.pin - rocked.pivot, Vec2::from_angle(placing.offset)) * placing.share;
    let (first, last) = (rocked.pivot + arm, rocked.pivot + turn(arm, Vec2::from_angle(rocked.travel)));
    let (folded, extended) = if placing.starts_extended { (last, first) } else { (first, last) };
    let (chord, length) = (Pose::through(folded, extended), folded.distance(extended));
    let up = -length * chord.local(rocked.pivot).y.signum();
    let pivot = chord.place(Point::new(member.pivot().x * length, member.pivot().y * up));
    let construction = QuickReturn { pivot, folded, extended, imbalance: member.family.imbalance };

    let dyad = CrankRocker { construction, rocker_pivot: rocked.pivot, selection };
    Driver { dyad, placing, moved_for: None, rocked: rocked.clone() }
}

impl Driver {
    /// D0, D, C and A0 in the first position.
    pub fn four_bar(&self) -> FourBar {
        self.dyad.dead_centres()[usize::from(self.placing.starts_extended)]
    }

    /// The tightest of the gaps between holes, and between the motor's crank and the pivots, as a share of
    /// what is needed.
    pub fn room(&self) -> f64 {
        let FourBar { a0: motor, b: pin, .. } = self.four_bar();
        let Rocked { pivot, pin: rocked_pin, other_pivots, .. } = &self.rocked;
        let crank = self.dyad.construction.crank();
        let holes = [crank, pin.distance(*pivot), pin.distance(*rocked_pin)];
        let clearances = other_pivots.iter().chain([pivot]).map(|other| other.distance(motor) - crank);
        clearances.chain(holes).fold(f64::INFINITY, f64::min) / self.rocked.spacing()
    }

    /// The longest of the dyad's own four links.
    pub(super) fn longest_own(&self) -> f64 {
        self.four_bar().lengths().into_iter().fold(0.0, f64::max)
    }

    /// The greatest distance between two pins of one link that the driver adds, the frame's included.
    pub fn longest_link(&self) -> f64 {
        let FourBar { a0: motor, b: pin, .. } = self.four_bar();
        let across_frame = self.rocked.other_pivots.iter().map(|other| other.distance(motor));
        across_frame.fold(self.longest_own().max(pin.distance(self.rocked.pin)), f64::max)
    }

    pub fn is_too_long(&self) -> bool {
        is_over(self.longest_link(), self.rocked.max_link)
    }

    /// The motor's angle, unwrapped from its first, at which the rocked link has turned by `turned` on its way
    /// from the first position to the last. `sense` is +1 for a motor that turns counter-clockwise.
    pub fn motor_angle(&self, turned: f64, sense: f64) -> f64 {
        const AT_AN_END: f64 = 1e-9;
        let FourBar { a0: motor, a: first_pin, b: first, b0: pivot } = self.four_bar();
        let (start, share) = ((first_pin - motor).atan2(), turned / self.rocked.travel);
        if share < AT_AN_END {
            return start;
        }
        let last_pin = self.dyad.dead_centres()[usize::from(!self.placing.starts_extended)].a;
        let (crank, coupler) = (self.dyad.construction.crank(), self.dyad.construction.coupler());
        let pin = pivot + turn(first - pivot, Vec2::from_angle(turned));
        let side = usize::from((sense > 0.0) != self.placing.starts_extended);
        let between = circle_circle(motor, crank, pin, coupler).filter(|_| share < 1.0 - AT_AN_END);
        let direction = (between.map_or(last_pin, |both| both[side]) - motor).atan2();
        start + sense * (sense * (direction - start)).rem_euclid(TAU)
    }
}
