//! Pins and shafts that stand out of one plate, and struts.

use std::f64::consts::PI;

/// A round bar that is held in a plate and loaded beyond it.
#[derive(Clone, Copy)]
pub(crate) struct Cantilever {
    pub diameter: f64,
    /// The thickness of the plate that holds it.
    pub seat: f64,
}

impl Cantilever {
    /// From the moment at the face of its plate. With a torque, it is von Mises's stress.
    pub fn bending(self, moment: f64, torque: f64) -> f64 {
        32.0 * moment.hypot(0.75_f64.sqrt() * torque) / (PI * self.diameter.powi(3))
    }

    /// At the axis, where it is a third over the mean.
    pub fn shear(self, force: f64) -> f64 {
        16.0 * force / (3.0 * PI * self.diameter.powi(2))
    }

    /// At the mouth of its seat, with a pressure that varies in a straight line along it.
    pub fn bearing(self, force: f64, moment: f64) -> f64 {
        (4.0 * force + 6.0 * moment / self.seat) / (self.diameter * self.seat)
    }
}

/// Of a flat strut that bows across its thickness: Euler's load, or Johnson's parabola where it is stocky.
///
/// `length` is that of the pinned strut to which it is equal.
pub(crate) fn buckling_load([width, thickness]: [f64; 2], length: f64, modulus: f64, strength: f64) -> f64 {
    let euler = PI * PI * modulus * width * thickness.powi(3) / (12.0 * length * length);
    let crushing = strength * width * thickness;
    if euler < crushing / 2.0 { euler } else { crushing * (1.0 - crushing / (4.0 * euler)) }
}
