//! A linkage at the inputs that a design asks about.

use super::measure::Output;
use crate::base::Settings;
use crate::machine::{Machine, Travel};
use crate::numeric::Jet;

pub(crate) struct States {
    pub drive: Drive,
    pub snapshots: Vec<Snapshot>,
}

/// How the input moves, a second and a second squared: radians or lengths, both signed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Drive {
    pub omega: f64,
    pub alpha: f64,
}

impl Drive {
    pub fn new(settings: &Settings, travel: Travel, alpha: f64) -> Self {
        let sign = settings.input.pick(settings.direction.sign(), (travel.to - travel.from).signum());
        Self { omega: sign * settings.omega(), alpha }
    }

    /// A travel as the input passes through it.
    pub fn run(self, travel: Travel) -> Travel {
        let Travel { from, to } = travel;
        if (to - from) * self.omega < 0.0 { Travel { from: to, to: from } } else { travel }
    }

    pub fn timed(self, jets: &[Jet]) -> Vec<Jet> {
        jets.iter().map(|jet| jet.timed(self.omega, self.alpha)).collect()
    }
}

/// A linkage at one input, with rates per unit of it.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    /// As written: a length, or degrees.
    pub input: f64,
    pub jets: Vec<Jet>,
}

impl Snapshot {
    /// The velocity ratio, output ÷ input, and the mechanical advantage, which is infinite at a dead centre.
    pub fn ratios(&self, linkage: &Machine, output: Output) -> (f64, f64) {
        let ratio = output.read(linkage, &self.jets).velocity;
        const STILL: f64 = 1e-12;
        let still = STILL * if output.is_angle() { 1.0 } else { linkage.size() };
        if ratio.abs() < still { (0.0, f64::INFINITY) } else { (ratio, ratio.abs().recip()) }
    }
}
