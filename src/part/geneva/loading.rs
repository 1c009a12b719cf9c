//! The forces in a Geneva drive whose driver turns steadily, with no friction.

use crate::base::Units;
use crate::load::{Demand, EffortReader};
use crate::numeric::{Extremum, maximum};
use crate::synthesis::geneva::Geneva;

/// What the wheel carries.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    /// A mass × a length squared.
    pub inertia: f64,
    /// A force × a length, against the wheel's turning.
    pub resist: f64,
}

/// Torques are a force × a length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loading {
    pub geneva: Geneva,
    /// With the wheel's own inertia.
    pub load: Load,
    /// In rad/s; 0 where the design gives no speed.
    pub omega: f64,
    pub units: Units,
}

impl Loading {
    /// What the pin puts on the wheel, counter-clockwise.
    pub fn wheel_torque(&self, input: f64) -> f64 {
        let acceleration = self.geneva.wheel_angle(input).timed(self.omega, 0.0).acceleration;
        let resisted =
            if self.geneva.is_indexing(input) { -self.geneva.sense * self.load.resist } else { 0.0 };
        self.load.inertia * acceleration / self.units.force_unit() + resisted
    }

    /// What the shaft puts on the driver, counter-clockwise.
    pub fn driving_torque(&self, input: f64) -> f64 {
        self.wheel_torque(input) * self.geneva.wheel_angle(input).velocity
    }

    /// Square to the slot. It is negative while the pin holds the wheel back.
    pub fn pin_force(&self, input: f64) -> f64 {
        -self.geneva.sense * self.wheel_torque(input) / self.geneva.pin(input).distance(self.geneva.axle())
    }

    /// The greatest size of something over an index.
    pub fn peak(&self, of: impl Fn(f64) -> f64) -> Extremum {
        let half = self.geneva.half_index();
        // Scanned the way that the driver turns, so that of two equal peaks a mirror image finds the same.
        let found = maximum(|turn| of(self.geneva.sense * turn).abs(), -half, half, 90);
        Extremum { at: self.geneva.sense * found.at, ..found }
    }

    pub fn peak_torque(&self) -> Extremum {
        self.peak(|input| self.driving_torque(input))
    }

    pub fn peak_force(&self) -> Extremum {
        self.peak(|input| self.pin_force(input))
    }

    /// Over a turn, counter-clockwise. The inertia gives back all that it takes.
    pub fn mean_torque(&self) -> f64 {
        self.geneva.sense * self.load.resist / self.geneva.slots as f64
    }

    /// In W, for a torque at the shaft.
    pub fn power(&self, torque: f64) -> f64 {
        torque * self.omega / self.units.joule()
    }
}

impl Demand for Loading {
    fn reader(&self) -> EffortReader<'_> {
        Box::new(|input, _| self.driving_torque(input))
    }

    fn corners(&self) -> Vec<f64> {
        self.geneva.corners()
    }
}
