//! The envelope of a roller that moves along a line, or round a cylinder with its axis radial.
//!
//! At a distance ρ from a barrel's axis, the roller touches the flank where tan φ = s′/ρ. So the line of contact
//! winds a little round the roller, and its points lie beside the plane of the two axes.

use kurbo::Point;

use crate::numeric::Lift;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Flank {
    /// −1 for the one that lifts the follower, and +1 for the one that brings it back.
    pub side: f64,
    /// From the pitch curve.
    pub reach: f64,
}

impl Flank {
    pub const PITCH_CURVE: Self = Self { side: -1.0, reach: 0.0 };

    /// The distance ρ at which the roller touches this flank on a cylinder, whose radius must be over `reach`.
    fn touching(self, lift: Lift, cylinder: f64) -> f64 {
        // The root of ρ² + (reach·sin φ)² = cylinder², which is a quadratic in ρ².
        let [outer, rate, reach] = [cylinder, lift.velocity, self.reach].map(|size| size * size);
        let root = ((outer - rate).powi(2) + 4.0 * rate * (outer - reach)).sqrt();
        (0.5 * (outer - rate + root)).sqrt()
    }

    /// Its point for an input: on a linear cam, or on the development of one of a barrel's cylinders.
    pub fn point(self, input: f64, lift: Lift, cylinder: Option<f64>) -> Point {
        let scale = cylinder.map_or(1.0, |cylinder| self.touching(lift, cylinder));
        let (sin, cos) = lift.velocity.atan2(scale).sin_cos();
        let ahead = -self.side * self.reach * sin;
        let x = cylinder.map_or(input + ahead, |cylinder| cylinder * (input + ahead.atan2(scale)));
        Point::new(x, lift.position + self.side * self.reach * cos)
    }

    /// The pitch curve's curvature, positive where this flank is convex. At 1 ÷ `reach` the flank is undercut.
    pub fn sharpness(self, lift: Lift, cylinder: Option<f64>) -> f64 {
        let scale = cylinder.map_or(1.0, |cylinder| self.touching(lift, cylinder));
        let speed = scale.hypot(lift.velocity);
        // The winding of the line of contact brings a barrel's cusp on a little sooner.
        let twist = cylinder.map_or(0.0, |_| self.reach * lift.velocity / (speed * speed));
        self.side * lift.acceleration * scale / speed.powi(3) / (1.0 - twist * twist)
    }
}
