//! Chooses the size to buy, and searches for its best mounting.

use fastrand::Rng;
use itertools::Itertools;
use kurbo::Point;

use super::task::{MountTask, Mounting, STATIONS, Trial};
use crate::base::{GOOD_TRANSMISSION, Progress};
use crate::geometry::{Pose, bounds};
use crate::numeric::search::{multi_start, nelder_mead, uniform};

/// The strokes that catalogues have, in each power of ten.
const STROKES_MM: [f64; 8] = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5];
const STROKES_IN: [f64; 8] = [1.0, 1.2, 1.6, 2.0, 3.0, 4.0, 6.0, 8.0];

/// The best that is found, which may miss a limit; `None` if no mounting has the lengths at all.
pub(crate) fn mount(task: &MountTask, progress: &Progress) -> Option<Mounting> {
    const MOST_SIZES: usize = 8;
    let mut found = Vec::new();
    for [closed, stroke] in task.sizes().into_iter().take(MOST_SIZES) {
        let Some(best) = task.search(closed, stroke, progress) else { continue };
        let is_good = task.gas.is_some() || best.transmission >= GOOD_TRANSMISSION;
        if best.miss.is_none() && is_good && best.trial.used > 0.85 {
            return Some(best);
        }
        found.push(best);
    }
    found.into_iter().min_by(by_merit)
}

/// A mounting of the same size near an earlier one, for a load that has changed a little.
pub(crate) fn remount(task: &MountTask, earlier: &Mounting) -> Option<Mounting> {
    task.finish(earlier.trial)
}

fn by_merit(one: &Mounting, other: &Mounting) -> std::cmp::Ordering {
    one.miss.is_some().cmp(&other.miss.is_some()).then(one.cost.total_cmp(&other.cost))
}

impl MountTask<'_> {
    /// Closed lengths and strokes to try, the likeliest first.
    fn sizes(&self) -> Vec<[f64; 2]> {
        let (units, is_gas) = (self.units, self.gas.is_some());
        // What the eyes, the piston and the gland take of a closed length: so much, but in proportion on a model.
        let dead = |stroke: f64| {
            let usual = if is_gas { units.pick(60.0, 2.5) } else { units.pick(110.0, 4.5) };
            f64::min(usual, 3.0 * stroke).max(0.2 * stroke)
        };
        let carrier = &self.carriers[0];
        let chord = |&joint: &Point| joint.distance(carrier.last_place(joint));
        let tip =
            carrier.joints.iter().chain(carrier.outline.iter().flatten()).map(chord).fold(0.0, f64::max);
        let wanted = if is_gas { (0.22 * self.reach).min(0.4 * tip) } else { 0.35 * tip };
        let decade = 10f64.powf(wanted.log10().floor());
        let stock = [0.1, 1.0, 10.0]
            .into_iter()
            .cartesian_product(units.pick(STROKES_MM, STROKES_IN))
            .map(|(times, step)| times * decade * step);
        let stock = stock.sorted_by(|a, b| (a / wanted).ln().abs().total_cmp(&(b / wanted).ln().abs()));
        match (self.closed, self.stroke) {
            (Some(closed), Some(stroke)) => vec![[closed, stroke]],
            (None, Some(stroke)) => {
                [0.0, 0.5, 1.0, 2.0, 4.0].map(|more| [stroke * (1.0 + more) + dead(stroke), stroke]).into()
            }
            (Some(closed), None) => {
                let fits = |&stroke: &f64| stroke + dead(stroke) <= closed * (1.0 + 1e-9);
                stock
                    .filter(fits)
                    .sorted_by(|a, b| b.total_cmp(a))
                    .chain([closed / 4.0])
                    .map(|stroke| [closed, stroke])
                    .collect()
            }
            (None, None) => stock.map(|stroke| [stroke + dead(stroke), stroke]).collect(),
        }
    }

    fn search(&self, closed: f64, stroke: f64, progress: &Progress) -> Option<Mounting> {
        const STARTS: usize = 32;
        const FINISHED: usize = 3;
        const SEED: u64 = 13;
        let attempt = |start: usize, rng: &mut Rng| {
            self.polish(self.start(start, closed, stroke, rng), 0.1, 250, self.is_force_open())
        };
        let tried = multi_start(STARTS * self.carriers.len(), SEED, progress, attempt)
            .into_iter()
            .filter_map(|trial| self.judge(trial).ok());
        let best = tried.sorted_by(|a, b| a.cost.total_cmp(&b.cost)).take(FINISHED);
        best.filter_map(|mounting| self.finish(mounting.trial)).min_by(by_merit)
    }

    fn is_force_open(&self) -> bool {
        self.gas.as_ref().is_some_and(|gas| gas.force.is_none())
    }

    fn start(&self, number: usize, closed: f64, stroke: f64, rng: &mut Rng) -> Trial {
        let carrier = number / 4 % self.carriers.len();
        let joints = &self.carriers[carrier].joints;
        let pin = match self.moving_region.and_then(|region| bounds(region.iter().copied())) {
            Some(all) => Point::new(uniform(rng, all.x0, all.x1), uniform(rng, all.y0, all.y1)),
            None => joints[0].lerp(joints[rng.usize(1..joints.len())], uniform(rng, 0.1, 1.1)),
        };
        // About the force whose work is that of the load.
        let turn = self.carriers[carrier].track(pin).map(|(_, velocity)| velocity.hypot()).sum::<f64>()
            / (STATIONS + 1) as f64;
        let torque = self.torques.iter().map(|torque| torque.abs()).sum::<f64>() / self.torques.len() as f64;
        let force = self
            .gas
            .as_ref()
            .map_or(1.0, |gas| gas.force.unwrap_or(1.5 * torque / (turn * gas.count as f64)));
        let chord = pin.distance(self.carriers[carrier].last_place(pin));
        let used = uniform(rng, 0.8, 1.1).min(0.95 * chord / stroke);
        Trial {
            carrier,
            extends: number.is_multiple_of(2),
            side: number / 2 % 2,
            closed,
            stroke,
            pin,
            used,
            spare: uniform(rng, -0.1, 0.5),
            force,
        }
    }

    /// By the simplex method, from a first simplex of this size.
    fn polish(&self, start: Trial, step: f64, evaluations: usize, varies_force: bool) -> Trial {
        let at = |x: &[f64]| Trial {
            pin: start.pin + (x[0] * start.stroke, x[1] * start.stroke),
            used: start.used + x[2],
            spare: start.spare + x[3],
            force: start.force * x.get(4).map_or(1.0, |change| change.exp()),
            ..start
        };
        let cost = |x: &[f64]| self.judge(at(x)).map_or_else(|cost| cost, |mounting| mounting.cost);
        let count = 4 + usize::from(varies_force);
        at(&nelder_mead(cost, &vec![0.0; count], &vec![step; count], evaluations).at)
    }

    /// Settles a trial, with a force that can be ordered and, if it is all but there, its pin on the link's centre line.
    fn finish(&self, trial: Trial) -> Option<Mounting> {
        let settle = |trial: Trial, varies_force: bool| {
            [0.1, 0.03, 0.01]
                .into_iter()
                .fold(trial, |trial, step| self.polish(trial, step, 400, varies_force))
        };
        let mut trial = settle(trial, self.is_force_open());
        if self.is_force_open() {
            let step = 10f64.powf(trial.force.log10().floor() - 1.0);
            trial = settle(Trial { force: (trial.force / step).round() * step, ..trial }, false);
        }
        let (found, joints) = (self.judge(trial).ok()?, &self.carriers[trial.carrier].joints);
        let line = Pose::through(joints[0], joints[1]);
        let seen = line.local(trial.pin);
        let along = [seen.to_vec2().hypot().copysign(seen.x), seen.x];
        let tidied = along
            .into_iter()
            .filter_map(|x| self.judge(Trial { pin: line.place(Point::new(x, 0.0)), ..trial }).ok());
        tidied.into_iter().find(|tidy| tidy.miss.is_none() && tidy.cost < found.cost + 0.05).or(Some(found))
    }
}
