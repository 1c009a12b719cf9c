//! Steps through a motion that miss none of it.
//!
//! Where a dyad all but falls in line, its links can go right round within a hair of the input. Even steps
//! may show no sign of that, so such places are noted as the motion is explored.

use std::f64::consts::TAU;

use super::SAME_INPUT;
use super::crossing::FastZone;
use super::motion::Motion;
use crate::machine::{JointId, Travel};
use crate::numeric::{Jet, subdivide};

/// An input, and every joint there.
pub(crate) type Sample = (f64, Vec<Jet>);

impl Motion {
    /// So many steps for each turn or part of one. An input that does not turn gets as many as one turn would.
    pub fn intervals(&self, travel: Travel, per_turn: usize) -> usize {
        let period = self.driver.as_ref().map_or(self.linkage().input.period(), |_| Some(TAU));
        let turns = period.map_or(1.0, |period| travel.span() / period);
        per_turn * ((turns - SAME_INPUT).ceil() as usize).clamp(1, 8)
    }

    /// Keeps a fast zone, unless the steps there are short enough already.
    pub(super) fn note(&mut self, zone: FastZone) {
        if zone.width < FastZone::WIDEST && FastZone::STEP * zone.width < 0.7 * self.longest_step(zone.turn) {
            self.fast_zones.push(zone);
        }
    }

    /// The longest step about a turn that cannot skip a fast zone.
    pub(super) fn longest_step(&self, turn: f64) -> f64 {
        let input = self.linkage().input;
        let each = self.fast_zones.iter().map(|zone| input.wrapped(turn - zone.turn).hypot(zone.width));
        FastZone::STEP * each.fold(f64::INFINITY, f64::min)
    }

    /// These turns, with more between them where the motion is fast.
    pub(super) fn resolved(&self, turns: impl Iterator<Item = f64>) -> Vec<f64> {
        self.refined(turns, 0.0, 1.0)
    }

    /// Even steps through a travel, both ends included, with more between them where the motion is fast.
    pub fn steps(&self, travel: Travel, intervals: usize) -> Vec<f64> {
        match &self.driver {
            Some(driver) => self.driven_steps(driver, travel, intervals),
            None => self.refined(travel.inputs(intervals), self.first, self.unit),
        }
    }

    fn refined(&self, angles: impl Iterator<Item = f64>, first: f64, unit: f64) -> Vec<f64> {
        const MOST_ADDED: usize = 3000;
        if self.fast_zones.is_empty() {
            return angles.collect();
        }
        let error = |[a, middle, b]: [&(f64, ()); 3]| {
            (b.0 - a.0).abs() / unit / self.longest_step((middle.0 - first) / unit)
        };
        subdivide(angles, MOST_ADDED, |_| Some(()), error).into_iter().map(|(angle, ())| angle).collect()
    }

    /// The states at `steps`, and at up to `most_added` more inputs so that no step's `error` is over 1.
    ///
    /// `error` sees the joints at a step's start, middle and end.
    pub fn sample(
        &self,
        steps: Vec<f64>,
        most_added: usize,
        error: impl Fn([&[Jet]; 3]) -> f64,
    ) -> Vec<Sample> {
        let mut cursor = self.cursor();
        let probe = |input: f64| cursor.at(input).map(<[Jet]>::to_vec);
        subdivide(steps, most_added, probe, |three| error(three.map(|(_, jets)| &jets[..])))
    }
}

/// How far the farthest of some joints is from the middle of its chord, in the middle of a step.
pub(crate) fn sag([start, middle, end]: [&[Jet]; 3], joints: impl IntoIterator<Item = JointId>) -> f64 {
    let own =
        |joint: JointId| middle[joint].point().distance(start[joint].point().midpoint(end[joint].point()));
    joints.into_iter().map(own).fold(0.0, f64::max)
}
