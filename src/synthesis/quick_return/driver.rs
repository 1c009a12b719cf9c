//! The crank dyad that rocks a link between two positions.

use std::cmp::Ordering;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

use itertools::iproduct;
use kurbo::{Point, Vec2};

use super::crank_rocker::CrankRocker;
use super::dead_centres::{QuickReturn, imbalance_of};
use super::driver_site::Site;
use super::family::{Family, Member};
use super::selection::{DyadLimits, DyadTask, Selection};
use crate::base::{Diagnostic, GOOD_TRANSMISSION, degrees, trimmed};
use crate::geometry::{Pose, circle_circle, turn};
use crate::linkage::FourBar;
use crate::numeric::boundary;

/// Where the pin C may go, as shares of the way from A0 to A, the most compact and best supported first.
const SHARES: [f64; 12] = [0.5, 0.6, 0.7, 0.4, 0.3, 0.2, 1.3, 1.5, 2.0, 3.0, 4.0, 6.0];
/// C goes further out than this only to make room for parts of a stated size.
const USUAL_SHARE: f64 = 2.0;
/// No crank is worth making for less of a swing than this.
const LEAST_SWING: f64 = 0.01f64.to_radians();
const SWINGS: Range<f64> = LEAST_SWING..PI - LEAST_SWING;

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
    /// The key of the design that kept it from its usual place.
    pub moved_for: Option<&'static str>,
    pub rocked: Rocked,
}

pub(crate) fn synthesise(
    rocked: Rocked,
    site: Site,
    time_ratio: f64,
    limits: DyadLimits,
) -> Result<Driver, Diagnostic> {
    let swing = rocked.travel.abs();
    if !SWINGS.contains(&swing) {
        let message = format!(
            "a crank dyad rocks a link through more than 0° and less than 180°, but this one turns {}",
            degrees(swing)
        );
        return Err(Diagnostic::error(message)
            .hint("change the positions or the pivots, or leave `driver` out and drive the link itself"));
    }
    let task = DyadTask { name: "driver", imbalance: imbalance_of(time_ratio), swing, limits };
    let best = task.choose()?;
    let crank_at = |share: f64| share * rocked.pivot.distance(rocked.pin) * (swing / 2.0).sin();
    let needs_long_arm = crank_at(USUAL_SHARE) < rocked.hole_spacing;
    let shares = SHARES.into_iter().filter(|&share| share <= USUAL_SHARE || needs_long_arm);
    let shapes = shares.filter_map(|share| Some((share, fit_within(&rocked, &task, &best, share)?)));
    let placings = iproduct!(shapes, [true, false]).map(|((share, (member, selection)), starts_extended)| {
        (place(&rocked, member, selection, Placing { share, offset: 0.0, starts_extended }), member)
    });
    // Room beyond what is needed counts for nothing, so the first placing that has enough wins.
    let demerit = |(driver, member): &(Driver, Member)| (-driver.room().min(1.0), -member.transmission());
    let chosen = placings.min_by(|a, b| demerit(a).partial_cmp(&demerit(b)).unwrap_or(Ordering::Equal));
    chosen.map(|(usual, shape)| site.settle(usual, shape, best.0, limits)).ok_or_else(|| {
        Diagnostic::error("no driver within the limits has links as short as `max_link`")
            .hint("raise `max_link`")
    })
}

/// The least transmission angle of the best driver for a swing; `None` where there is no driver.
pub(crate) fn best_transmission(swing: f64, time_ratio: f64, limits: DyadLimits) -> Option<f64> {
    let task = DyadTask { name: "driver", imbalance: imbalance_of(time_ratio), swing, limits };
    task.best().filter(|_| SWINGS.contains(&swing)).map(Member::transmission)
}

/// The best shape, with its coupler shortened as far as `max_link` demands when the pin is at `share`.
fn fit_within(
    rocked: &Rocked,
    task: &DyadTask,
    best: &(Member, Selection),
    share: f64,
) -> Option<(Member, Selection)> {
    let (free, arm) = (best.0, share * rocked.pivot.distance(rocked.pin));
    let fits = |ratio: f64| {
        let member = free.family.member(ratio);
        member.frame().max(member.coupler()).max(member.rocker()) * arm / member.rocker() <= rocked.max_link
    };
    if fits(free.ratio) {
        return Some(best.clone());
    }
    let shortest = task.limits.min_ratio.map_or(1.0, |ratio| ratio.value);
    let member = free.family.member(boundary(fits, shortest, free.ratio));
    let reason = format!(
        "The driver's coupler was made {} times its crank, the most that `max_link` allows.",
        trimmed(member.ratio, 3)
    );
    let advice =
        if member.transmission() < GOOD_TRANSMISSION { "raise `max_link`".into() } else { String::new() };
    let works = fits(member.ratio) && member.transmission() > task.limits.transmission.unwrap_or(LEAST_SWING);
    works.then_some((member, Selection { reason: Some(reason), advice }))
}

pub(super) fn place(rocked: &Rocked, member: Member, selection: Selection, placing: Placing) -> Driver {
    let arm = turn(rocked.pin - rocked.pivot, Vec2::from_angle(placing.offset)) * placing.share;
    let (first, last) = (rocked.pivot + arm, rocked.pivot + turn(arm, Vec2::from_angle(rocked.travel)));
    let (folded, extended) = if placing.starts_extended { (last, first) } else { (first, last) };
    let (chord, length) = (Pose::through(folded, extended), folded.distance(extended));
    let up = -length * chord.local(rocked.pivot).y.signum();
    let pivot = chord.place(Point::new(member.pivot().x * length, member.pivot().y * up));
    let construction = QuickReturn { pivot, folded, extended, imbalance: member.family.imbalance };
    let Family { swing, side, .. } = member.family;
    let dyad = CrankRocker { construction, rocker_pivot: rocked.pivot, swing, side, selection };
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

    /// `30.00° clockwise from A0–A`, with that name for the line; `None` where C is on it.
    pub fn bearing(&self, line: &str) -> Option<String> {
        let offset = self.placing.offset;
        let way = if offset > 0.0 { "counter-clockwise" } else { "clockwise" };
        (offset != 0.0).then(|| format!("{} {way} from {line}", degrees(offset.abs())))
    }

    pub fn is_too_long(&self) -> bool {
        self.longest_link() > self.rocked.max_link * (1.0 + 1e-9)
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
