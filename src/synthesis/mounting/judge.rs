//! How good one mounting is.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use kurbo::Point;

use super::task::{GasTask, Miss, MountTask, Mounting, STATIONS, Trial};
use crate::base::{GAS_PROGRESSION, GOOD_TRANSMISSION, JAMMING};
use crate::geometry::{Outline, circle_circle, polygon};

/// A limit is aimed for with this much to spare, since a search ends on either side of it.
const MARGIN: f64 = 1e-4;
/// A gas spring is never closed by the last of its stroke.
const RESERVE: f64 = 0.04;
/// Gas springs hold at each end even with this share more or less force, as cold and age give them.
const FORCE_SCATTER: f64 = 0.1;
/// And then still by this share of the greatest unaided hand force.
const HOLD: f64 = 0.05;

/// What the pin C does at one station.
#[derive(Clone, Copy, Default)]
struct Station {
    length: f64,
    /// How fast that grows.
    leverage: f64,
    speed: f64,
}

impl Station {
    /// Where it passes a dead centre before the next: a length that it does not get beyond.
    fn turning_length(&self, next: &Self, step: f64) -> Option<f64> {
        let share = self.leverage / (self.leverage - next.leverage);
        let ahead =
            [self.length + self.leverage * step * share, next.length - next.leverage * step * (1.0 - share)];
        let farther = if self.leverage > 0.0 { f64::max } else { f64::min };
        (self.leverage * next.leverage < 0.0).then(|| farther(ahead[0], ahead[1]))
    }
}

/// Adds up a cost, and keeps the gravest limit that is missed.
#[derive(Default)]
struct Verdict {
    cost: f64,
    miss: Option<Miss>,
}

impl Verdict {
    /// `excess` is by how much a limit is missed, as a share of a natural size; it is negative where there is room.
    fn limit(&mut self, miss: Miss, excess: f64) {
        self.cost += 60.0 * (excess + MARGIN).max(0.0);
        self.miss = self.miss.or((excess > 0.0).then_some(miss));
    }
}

impl MountTask<'_> {
    /// The cost alone where the lengths cannot be met.
    pub(super) fn judge(&self, trial: Trial) -> Result<Mounting, f64> {
        let (carrier, Trial { closed, stroke, pin, force, .. }) = (&self.carriers[trial.carrier], trial);
        let usable = stroke * if self.gas.is_some() { 1.0 - RESERVE } else { 1.0 };
        let used = usable * trial.used.clamp(0.01, 1.0);
        let longest = closed + stroke - (usable - used) * trial.spare.clamp(0.0, 1.0);
        let [first, last] = if trial.extends { [longest - used, longest] } else { [longest, longest - used] };
        let moving = [pin, carrier.last_place(pin)];
        let chord = moving[0].distance(moving[1]);
        let unmet = 1e4 + (used - chord).max(chord - first - last) / stroke;
        let fixed = circle_circle(moving[0], first, moving[1], last).ok_or(unmet)?[trial.side];

        let mut stations = [Station::default(); STATIONS + 1];
        for (station, (at, velocity)) in stations.iter_mut().zip(carrier.track(pin)) {
            let length = at.distance(fixed);
            *station =
                Station { length, leverage: (at - fixed).dot(velocity) / length, speed: velocity.hypot() };
        }
        let way = if trial.extends { 1.0 } else { -1.0 };
        let sine = stations.iter().map(|each| way * each.leverage / each.speed).fold(1.0, f64::min);
        let transmission = if sine.is_nan() { -FRAC_PI_2 } else { sine.max(-1.0).asin() };

        let mut verdict = Verdict::default();
        self.judge_places(trial, fixed, &mut verdict);
        let overrun = |length: f64| (closed + (stroke - usable) / 2.0 - length).max(length - closed - stroke);
        let turns =
            stations.iter().tuple_windows().filter_map(|(from, to)| from.turning_length(to, carrier.step));
        let lengths = stations[1..STATIONS].iter().map(|each| each.length).chain(turns);
        let overrun = lengths.map(overrun).fold(f64::MIN, f64::max);
        verdict.limit(Miss::Stroke, (overrun / stroke).max(-1.0));
        match &self.gas {
            Some(gas) => self.judge_springs(gas, trial, &stations, fixed, &mut verdict),
            None => self.judge_cylinder(trial, &stations, transmission, &mut verdict),
        }
        // These pull the shares just past their ends, where they count as exactly whole or nothing.
        let unused = 0.5 * (1.05 - trial.used).abs() + 0.02 * (trial.spare + 0.05).abs();
        let cost = verdict.cost + unused + 0.1 * trial.carrier as f64;
        let mounting = Mounting {
            carrier: trial.carrier,
            fixed,
            moving,
            closed,
            stroke,
            force,
            transmission,
            miss: verdict.miss,
            cost,
            trial,
        };
        if cost.is_finite() { Ok(mounting) } else { Err(unmet) }
    }

    fn judge_places(&self, trial: Trial, fixed: Point, verdict: &mut Verdict) {
        let (carrier, pin) = (&self.carriers[trial.carrier], trial.pin);
        let regions: [(Miss, Option<&Outline>, Point); 2] =
            [(Miss::MovingRegion, self.moving_region, pin), (Miss::FixedRegion, self.fixed_region, fixed)];
        for (miss, region, at) in regions {
            let depth = region.map_or(f64::INFINITY, |region| region.depth(at)) / self.reach;
            verdict.limit(miss, -depth);
        }
        let gaps = carrier
            .joints
            .iter()
            .map(|joint| joint.distance(pin))
            .chain(self.pivots.iter().map(|pivot| pivot.distance(fixed)));
        let (nearest, farthest) =
            gaps.fold((f64::MAX, 0.0_f64), |(least, most), gap| (least.min(gap), most.max(gap)));
        verdict.limit(Miss::Room, (self.spacing - nearest) / self.reach);
        verdict.limit(Miss::MaxLink, (farthest - self.max_link) / self.reach);
        // A pin that is off the link needs a bracket, and a mount far away a large frame.
        let off_joints = polygon::gap(&carrier.joints, &[pin]);
        let off_body = carrier.outline.as_ref().map_or(off_joints, |corners| polygon::gap(corners, &[pin]));
        let off_link = off_joints.min(off_body + 0.5 * off_joints);
        let apart = self.pivots.iter().map(|pivot| pivot.distance(fixed)).fold(f64::MAX, f64::min);
        verdict.cost +=
            (if self.moving_region.is_some() { 0.1 } else { 2.0 } * off_link + 0.02 * apart) / self.reach;
    }

    /// The best has the least peak force, and pushes rather than pulls.
    fn judge_cylinder(&self, trial: Trial, stations: &[Station], transmission: f64, verdict: &mut Verdict) {
        let greatest = self.torques.iter().fold(f64::MIN_POSITIVE, |most, torque| torque.abs().max(most));
        let force = |(station, torque): (&Station, &f64)| {
            (torque.abs() / greatest + 0.05) / station.leverage.abs().max(1e-9 * self.reach)
        };
        let peak = stations.iter().zip(&self.torques).map(force).fold(0.0, f64::max);
        let pulls = trial.extends != (self.torques.iter().sum::<f64>() >= 0.0);
        verdict.limit(Miss::Transmission, self.min_transmission.unwrap_or(JAMMING) - transmission);
        verdict.cost +=
            (peak * self.reach).ln() + 5.0 * (GOOD_TRANSMISSION + 10.0 * MARGIN - transmission).max(0.0);
        verdict.cost += if pulls { 0.1 } else { 0.0 };
    }

    /// The best leaves the hand least to do, with springs that are no stronger than they need be.
    fn judge_springs(
        &self,
        gas: &GasTask,
        trial: Trial,
        stations: &[Station],
        fixed: Point,
        verdict: &mut Verdict,
    ) {
        let unaided = |index: usize| self.torques[index] / gas.handle[index].1.hypot();
        let aid = |index: usize| {
            let closing = (trial.closed + trial.stroke - stations[index].length) / trial.stroke;
            let force = gas.count as f64 * trial.force * (1.0 + (GAS_PROGRESSION - 1.0) * closing);
            force * stations[index].leverage / gas.handle[index].1.hypot()
        };
        let greatest =
            |read: &dyn Fn(usize) -> f64| (0..=STATIONS).map(|index| read(index).abs()).fold(0.0, f64::max);
        let (before, after) = (greatest(&unaided), greatest(&|index| unaided(index) - aid(index)));
        for (miss, index, sign) in [(Miss::StaysShut, 0, 1.0), (Miss::HoldsOpen, STATIONS, -1.0)] {
            let held = sign * (unaided(index) - aid(index)) - FORCE_SCATTER * aid(index).abs();
            verdict.limit(miss, (HOLD - held / before) / 4.0);
        }
        verdict.cost += (after / before + 0.02).ln() + 0.15 * (trial.force / before).ln_1p();
        // With no region, the mount belongs behind the shut body, out of its way; but one that falls open is
        // propped from in front.
        let (handle, opening) = gas.handle[0];
        let ahead = (fixed - handle).dot(opening.normalize()) + self.spacing / 2.0;
        let is_lifted = self.fixed_region.is_none() && unaided(0) > 0.0;
        verdict.cost += if is_lifted { 20.0 * ahead.max(0.0) / self.reach } else { 0.0 };
    }
}
