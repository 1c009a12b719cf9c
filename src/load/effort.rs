//! What it takes to drive a mechanism, for the shaft or the mechanism that must supply it.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::model::{Loaded, Pace};
use super::survey::NEAR_CHANGE_POINT;

/// From an input and its pace, the torque or the force on the input link, towards a greater input.
pub(crate) type EffortReader<'a> = Box<dyn FnMut(f64, Pace) -> f64 + 'a>;

/// A mechanism under its load.
pub(crate) trait Demand: Send + Sync {
    fn reader(&self) -> EffortReader<'_>;

    /// The inputs at which it may jump.
    fn corners(&self) -> Vec<f64>;

    /// Whether it depends on which way the input is going.
    fn has_losses(&self) -> bool {
        false
    }
}

#[derive(Clone)]
pub(crate) struct Effort {
    pub demand: Arc<dyn Demand>,
    /// Its greatest size; infinite where the mechanism stalls or is struck.
    pub peak: f64,
}

/// A driven mechanism, as its driver feels it.
#[derive(Clone, Debug)]
pub(crate) struct Burden {
    pub effort: Effort,
    /// +1 where its input grows with its driver's output, or −1.
    pub sign: f64,
}

impl Burden {
    /// What the driver's output must supply, towards a greater output.
    pub fn at(&self, input: f64, pace: Pace) -> f64 {
        self.sign * self.effort.demand.reader()(input, pace)
    }
}

impl Demand for Loaded {
    fn reader(&self) -> EffortReader<'_> {
        let (mut solver, aside) = (self.solver(), NEAR_CHANGE_POINT * self.motion.unit());
        Box::new(move |input, pace| {
            let mut effort = |input: f64| solver.at(input, pace).ok().map(|now| now.effort);
            // At a change point the equations are singular, but the effort runs smoothly through.
            effort(input).unwrap_or_else(|| {
                let sides = [input - aside, input + aside].into_iter().filter_map(effort).collect_vec();
                sides.iter().sum::<f64>() / sides.len().max(1) as f64
            })
        })
    }

    fn corners(&self) -> Vec<f64> {
        let own = self.load.processes.iter().flat_map(|process| process.timing.corners(self.run));
        let passed_back = self.load.burdens.iter().flat_map(|(_, burden)| burden.effort.demand.corners());
        let passed_on =
            self.motion.driver().into_iter().flat_map(|driver| driver.passage.corners_in(self.run));
        own.chain(passed_back).chain(passed_on).collect()
    }

    fn has_losses(&self) -> bool {
        self.load.has_losses()
    }
}

impl fmt::Debug for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Effort").field("peak", &self.peak).finish_non_exhaustive()
    }
}
