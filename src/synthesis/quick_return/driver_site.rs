//! Finds the driver another place where its usual one breaks a limit of the design.
//!
//! The dyad can be scaled about the rocked link's pivot, and turned about it by putting the pin C off the line
//! A0–A. So the motor can stand almost anywhere, and only its room and its transmission angle set bounds.

use std::f64::consts::TAU;

use itertools::{Itertools, iproduct};
use kurbo::Point;

use super::driver::{Driver, Placing, Rocked, place};
use super::family::Member;
use super::selection::{DyadLimits, Selection, SelectionBasis};
use crate::base::{GOOD_TRANSMISSION, ON_THE_LIMIT, SMOOTH_COUPLER_RATIO};
use crate::geometry::{Outline, Pose, angle_between, bounds, line_circle, polygon, wrap};
use crate::linkage::FourBar;
use crate::numeric::spaced;
use crate::synthesis::guidance::first_crossed;
use crate::synthesis::limits::Reason;

/// A0–C as shares of A0–A, for a driver that has to move.
const SHARES: [f64; 18] =
    [0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0, 1.3, 1.5, 1.75, 2.0, 3.0, 4.0, 6.0];
/// A shorter coupler brings the motor nearer.
const RATIOS: [f64; 9] = [5.0, 4.0, 3.5, 3.0, 2.5, 2.25, 2.0, 1.75, 1.5];
/// No place is worth a worse transmission angle than this, unless the usual one has it too.
const POOREST_TRANSMISSION: f64 = 30f64.to_radians();
/// Nor is it worth less than this share of the room that parts of the default size like to have.
const LEAST_ROOM: f64 = 0.6;

/// `Arm` is the side of the rocked link that carries C.
#[derive(Clone, Copy, Debug)]
pub(crate) enum DriverLink {
    Crank,
    Coupler,
    Arm,
}

/// What the design says of the frame round the driver.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Site<'a> {
    /// Where the motor's pivot may lie.
    pub region: Option<&'a Outline>,
    /// Where the pin C may lie, in the first position.
    pub pin_region: Option<&'a Outline>,
    pub obstacles: &'a [Outline],
}

impl Site<'_> {
    /// How far the motor's pivot and the pin C both lie inside their regions; negative outside.
    fn depth(&self, driver: &Driver) -> f64 {
        let motor = driver.dyad.construction.pivot;
        let depth =
            |region: Option<&Outline>, at: Point| region.map_or(f64::INFINITY, |region| region.depth(at));
        depth(self.region, motor).min(depth(self.pin_region, driver.four_bar().b))
    }

    /// How far the motor's pivot lies outside the region, if it does.
    pub fn outside(&self, driver: &Driver) -> Option<f64> {
        Some(-self.depth(driver)).filter(|&distance| distance > ON_THE_LIMIT * driver.dyad.frame())
    }

    /// A link of the driver that crosses an obstacle as the motor turns, and the index of that obstacle.
    pub fn crossing_link(&self, driver: &Driver) -> Option<(DriverLink, usize)> {
        const STEPS: usize = 120;
        let (bar, crank) = (driver.four_bar(), driver.dyad.construction.crank());
        let FourBar { a0: motor, b0: pivot, .. } = bar;
        let is_swept = |obstacle: &Outline| obstacle.depth(motor) > -crank;
        if let Some(obstacle) = self.obstacles.iter().position(is_swept) {
            return Some((DriverLink::Crank, obstacle));
        }
        let pins = || spaced(0.0, TAU, STEPS).filter_map(|turn| bar.drive(turn));
        let coupler = first_crossed(pins().map(|(d, c)| [d, c]), self.obstacles);
        // The pin C makes the rocked link a triangle, which has two more sides.
        let rocked_pin =
            |c: Point| Pose::through(pivot, c).since(Pose::through(pivot, bar.b)).place(driver.rocked.pin);
        let arm = || {
            first_crossed(pins().map(|(_, c)| [pivot, c]), self.obstacles)
                .or_else(|| first_crossed(pins().map(|(_, c)| [rocked_pin(c), c]), self.obstacles))
        };
        coupler.map(|obstacle| (DriverLink::Coupler, obstacle)).or_else(|| Some((DriverLink::Arm, arm()?)))
    }

    /// The limits that a driver breaks, of those that are quick to test, the gravest first.
    fn faults(&self, driver: &Driver) -> [bool; 2] {
        [self.outside(driver).is_some(), driver.is_too_long()]
    }

    /// The `usual` driver if it suits the site. Otherwise the best of those that break the fewest limits.
    ///
    /// `best` is the shape that transmits best.
    pub(super) fn settle(&self, usual: Driver, best: Member) -> Driver {
        /// The pairs of a driver and an obstacle's corner that are worth the time.
        const MOST_TESTS: usize = 100_000;
        let selection = usual.dyad.selection;
        let (shape, limits) = (selection.member, selection.task.limits);
        if self.faults(&usual) == [false; 2] && self.crossing_link(&usual).is_none() {
            return usual;
        }
        let least_transmission =
            limits.transmission.unwrap_or(POOREST_TRANSMISSION).min(shape.transmission());
        let rocked = &usual.rocked;
        let least_room = usual.room().min(LEAST_ROOM.max(rocked.hole_spacing / rocked.spacing()));
        let shapes = shapes(best, shape, limits).filter(|each| each.transmission() >= least_transmission);
        let mut others = Vec::new();
        let places = self.pin_places(rocked);
        let shares = SHARES.into_iter().chain(places.iter().map(|(share, _)| *share));
        for (member, share, starts_extended) in iproduct!(shapes, shares, [true, false]) {
            let put = |offset: f64| {
                place(rocked, Selection { member, ..selection }, Placing { share, offset, starts_extended })
            };
            let own = places.iter().filter(|place| place.0 == share).map(|(_, offset)| *offset);
            let drivers =
                self.offsets(rocked, put(0.0).dyad.construction.pivot).into_iter().chain(own).map(put);
            let sound =
                drivers.filter(|each| each.room() >= least_room && each.longest_own() <= rocked.max_link);
            others.extend(sound.map(|each| (self.faults(&each), self.cost(&each, member), each, member)));
        }
        let fewest = others.iter().map(|other| other.0).fold(self.faults(&usual), Ord::min);
        others.retain(|other| other.0 == fewest);
        others.sort_by(|a, b| a.1.total_cmp(&b.1));
        let is_usual_as_good = self.faults(&usual) == fewest;
        if is_usual_as_good && self.crossing_link(&usual).is_none() {
            return usual;
        }
        let stride = 1 + others.len() * self.obstacles.iter().map(|obstacle| obstacle.len()).sum::<usize>()
            / MOST_TESTS;
        // Crossing an obstacle gets a warning, but so does a poor shape, and that one cannot be mounted away.
        let is_fair = |member: Member| {
            member.transmission() >= shape.transmission().min(GOOD_TRANSMISSION)
                && member.ratio >= shape.ratio.min(SMOOTH_COUPLER_RATIO)
        };
        let mut fair = others.iter().step_by(stride).filter(|other| is_fair(other.3));
        let clear = fair.find(|other| self.crossing_link(&other.2).is_none());
        let Some((.., moved, member)) = clear.or(others.first().filter(|_| !is_usual_as_good)) else {
            return usual;
        };
        let limit = self.reason(&usual, moved);
        let mut moved = Driver { moved_for: Some(limit), ..moved.clone() };
        if member.ratio != shape.ratio {
            moved.dyad.selection.basis = SelectionBasis::Moved(limit);
        }
        moved
    }

    /// A grid of points in the region for the pin C, each as the share and the offset of its `Placing`.
    fn pin_places(&self, rocked: &Rocked) -> Vec<(f64, f64)> {
        let (corners, arm) = (self.pin_region.map_or(&[][..], |region| region), rocked.pin - rocked.pivot);
        let Some(all) = bounds(corners.iter().copied()) else { return Vec::new() };
        let inner = |from: f64, to: f64| spaced(from, to, 6).skip(1).take(5);
        let across = |y: f64| {
            polygon::inside_at(corners, y)
                .into_iter()
                .take(2)
                .flat_map(move |(from, to)| inner(from, to).map(move |x| Point::new(x, y)))
        };
        let placing =
            |at: Point| (at.distance(rocked.pivot) / arm.hypot(), angle_between(arm, at - rocked.pivot));
        inner(all.y0, all.y1).flat_map(across).map(placing).collect()
    }

    /// Turns of the driver about the rocked link's pivot: round ones, and those that put the motor in the middle
    /// of each arc of its circle that the region's edges cut off, however short.
    fn offsets(&self, rocked: &Rocked, motor: Point) -> Vec<f64> {
        const MOST_ARCS: usize = 24;
        let (centre, spoke) = (rocked.pivot, motor - rocked.pivot);
        let cuts = polygon::edges(self.region.map_or(&[], |region| region)).flat_map(|(a, b)| {
            let both = line_circle(a, b - a, centre, spoke.hypot()).into_iter().flatten();
            both.filter(move |&cut| (cut - a).dot(cut - b) <= 0.0)
        });
        let cuts = cuts.map(|cut| angle_between(spoke, cut - centre)).sorted_by(f64::total_cmp).collect_vec();
        let arcs = cuts.iter().circular_tuple_windows().take(MOST_ARCS);
        let middles = arcs.map(|(from, to)| wrap(from + (to - from).rem_euclid(TAU) / 2.0));
        (-11..=12).map(|step| (15.0 * f64::from(step)).to_radians()).chain(middles).collect()
    }

    /// In degrees of transmission angle.
    fn cost(&self, driver: &Driver, member: Member) -> f64 {
        let Placing { share, offset, .. } = driver.placing;
        let poor = 2.0 * (GOOD_TRANSMISSION - member.transmission()).max(0.0).to_degrees();
        let harsh = if member.ratio < SMOOTH_COUPLER_RATIO { 15.0 } else { 0.0 };
        let cramped = 40.0 * (1.0 - driver.room()).max(0.0);
        let at_rim = 10.0 * (1.0 - self.depth(driver) / driver.rocked.spacing()).clamp(0.0, 1.0);
        // A straight link is the easiest to make and to stack, and a short arm the most compact.
        let bent = if offset == 0.0 { 0.0 } else { 3.0 + offset.abs() };
        let bulky = 4.0 * (share / 0.5).ln().abs();
        poor + harsh + cramped + at_rim + bent + bulky - member.transmission().to_degrees()
    }

    /// The limit that made the driver move.
    fn reason(&self, usual: &Driver, moved: &Driver) -> Reason {
        match (self.faults(usual), self.faults(moved)) {
            ([true, _], [false, _]) => Reason::FixedRegion,
            ([_, true], [_, false]) => Reason::MaxLink,
            _ => Reason::Obstacle,
        }
    }
}

/// The usual shape, and those with a coupler no longer than the best one's that the limits allow.
fn shapes(best: Member, usual: Member, limits: DyadLimits) -> impl Iterator<Item = Member> + Clone {
    let shortest = limits.low();
    let ratios = [usual.ratio, best.ratio, shortest].into_iter().chain(RATIOS);
    let allowed = ratios.filter(move |ratio| (shortest..=best.ratio).contains(ratio));
    allowed.unique_by(|ratio| ratio.to_bits()).map(move |ratio| best.family.member(ratio))
}
