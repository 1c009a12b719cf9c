//! The crank dyad that rocks a link between two positions.

use std::f64::consts::{PI, TAU};

use itertools::{Itertools, iproduct};
use kurbo::{Point, Vec2};

use super::crank_rocker::CrankRocker;
use super::family::{Family, Member};
use super::selection::Task;
use super::{LONGEST_RATIO, Limits, QuickReturn, Selection, imbalance_of};
use crate::diagnostic::Diagnostic;
use crate::geometry::{Pose, circle_circle, turn};
use crate::linkage::FourBar;
use crate::numeric::{boundary, spaced};
use crate::units::degrees;

/// Where the pin C may go, as shares of the way from A0 to A, the most compact and best supported first.
const SHARES: [f64; 10] = [0.5, 0.6, 0.7, 0.4, 1.3, 1.5, 2.0, 3.0, 4.0, 6.0];
/// No crank is worth making for less of a swing than this.
const LEAST_SWING: f64 = 0.01f64.to_radians();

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
}

#[derive(Clone, Debug)]
pub(crate) struct Driver {
    /// D0, C and A0 as a crank-rocker of their own.
    pub dyad: CrankRocker,
    /// Whether the first position is the extended dead centre rather than the folded one.
    pub starts_extended: bool,
    /// A0–C as a share of A0–A.
    pub share: f64,
    pub rocked: Rocked,
}

pub(crate) fn synthesise(rocked: Rocked, time_ratio: f64, limits: Limits) -> Result<Driver, Diagnostic> {
    let swing = rocked.travel.abs();
    if !(LEAST_SWING..PI - LEAST_SWING).contains(&swing) {
        let message = format!(
            "a crank dyad rocks a link through more than 0° and less than 180°, but this one turns {}",
            degrees(swing)
        );
        return Err(Diagnostic::error(message)
            .hint("change the positions or the pivots, or leave `driver` out and drive the link itself"));
    }
    let (member, selection) =
        Task { name: "driver", imbalance: imbalance_of(time_ratio), swing, limits }.choose()?;
    let placings = iproduct!(SHARES, [true, false])
        .map(|(share, extended)| place(&rocked, member, &selection, share, extended));
    // Room beyond what is needed counts for nothing, so the first placing that has enough wins.
    let shortfall = |driver: &Driver| -driver.room().min(1.0);
    let best = placings.min_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
    best.ok_or_else(|| Diagnostic::error("there is no place for the driver's pin"))
}

/// The greatest travel for which a driver meets the limits; 0 if it meets them for none.
pub(crate) fn greatest_travel(time_ratio: f64, limits: Limits) -> f64 {
    const STEPS: usize = 36;
    let low = limits.min_ratio.map_or(1.0, |ratio| ratio.value);
    let high = limits.max_ratio.map_or(LONGEST_RATIO, |ratio| ratio.value);
    let works = |swing: f64| {
        let families = Family::all(imbalance_of(time_ratio), swing);
        let mut best = families.iter().filter_map(|family| family.best(low, high));
        best.any(|member| member.transmission() >= limits.transmission.unwrap_or(0.0))
    };
    let downwards = spaced(PI - LEAST_SWING, LEAST_SWING, STEPS);
    downwards
        .tuple_windows()
        .find(|&(_, less)| works(less))
        .map_or(0.0, |(more, less)| boundary(works, less, more))
}

fn place(
    rocked: &Rocked,
    member: Member,
    selection: &Selection,
    share: f64,
    starts_extended: bool,
) -> Driver {
    let arm = (rocked.pin - rocked.pivot) * share;
    let (first, last) = (rocked.pivot + arm, rocked.pivot + turn(arm, Vec2::from_angle(rocked.travel)));
    let (folded, extended) = if starts_extended { (last, first) } else { (first, last) };
    let (chord, length) = (Pose::through(folded, extended), folded.distance(extended));
    let up = -length * chord.local(rocked.pivot).y.signum();
    let pivot = chord.place(Point::new(member.pivot().x * length, member.pivot().y * up));
    let construction = QuickReturn { pivot, folded, extended, imbalance: member.family.imbalance };
    let Family { swing, side, .. } = member.family;
    let dyad =
        CrankRocker { construction, rocker_pivot: rocked.pivot, swing, side, selection: selection.clone() };
    Driver { dyad, starts_extended, share, rocked: rocked.clone() }
}

impl Driver {
    /// D0, D, C and A0 in the first position.
    pub fn four_bar(&self) -> FourBar {
        self.dyad.dead_centres()[usize::from(self.starts_extended)]
    }

    /// The tightest of the gaps between holes, and between the motor's crank and the pivots, as a share of
    /// what is needed.
    fn room(&self) -> f64 {
        let FourBar { a0: motor, b: pin, .. } = self.four_bar();
        let Rocked { pivot, pin: rocked_pin, other_pivots, hole_spacing, .. } = &self.rocked;
        let crank = self.dyad.construction.crank();
        let needed = hole_spacing.max(pivot.distance(*rocked_pin) / 5.0);
        let holes = [crank, pin.distance(*pivot), pin.distance(*rocked_pin)];
        let clearances = other_pivots.iter().chain([pivot]).map(|other| other.distance(motor) - crank);
        clearances.chain(holes).fold(f64::INFINITY, f64::min) / needed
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
        let last_pin = self.dyad.dead_centres()[usize::from(!self.starts_extended)].a;
        let (crank, coupler) = (self.dyad.construction.crank(), self.dyad.construction.coupler());
        let pin = pivot + turn(first - pivot, Vec2::from_angle(turned));
        let side = usize::from((sense > 0.0) != self.starts_extended);
        let between = circle_circle(motor, crank, pin, coupler).filter(|_| share < 1.0 - AT_AN_END);
        let direction = (between.map_or(last_pin, |both| both[side]) - motor).atan2();
        start + sense * (sense * (direction - start)).rem_euclid(TAU)
    }
}
