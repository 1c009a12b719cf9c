//! Quantities that carry their first and second derivatives.

use std::ops::{Add, Sub};

use kurbo::{Point, Vec2};

use super::model::{Linkage, Slider};
use crate::geometry::{turn, wrap};

/// A moving point or vector. Rates are per radian of input unless `timed`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Jet {
    pub position: Vec2,
    pub velocity: Vec2,
    pub acceleration: Vec2,
}

/// A changing number: an angle, or a distance along a guide.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Scalar {
    pub value: f64,
    pub velocity: f64,
    pub acceleration: f64,
}

impl Jet {
    pub fn still(at: Point) -> Self {
        Self { position: at.to_vec2(), ..Self::default() }
    }

    /// A vector of fixed length that turns at these rates.
    pub fn turning(arm: Vec2, velocity: f64, acceleration: f64) -> Self {
        Self {
            position: arm,
            velocity: arm.turn_90() * velocity,
            acceleration: arm.turn_90() * acceleration - arm * (velocity * velocity),
        }
    }

    pub fn point(self) -> Point {
        self.position.to_point()
    }

    pub fn is_finite(self) -> bool {
        self.position.is_finite() && self.velocity.is_finite() && self.acceleration.is_finite()
    }

    /// Turned and scaled by a constant complex number.
    pub fn times(self, by: Vec2) -> Self {
        Self {
            position: turn(self.position, by),
            velocity: turn(self.velocity, by),
            acceleration: turn(self.acceleration, by),
        }
    }

    pub fn dot(self, other: Self) -> Scalar {
        Scalar {
            value: self.position.dot(other.position),
            velocity: self.velocity.dot(other.position) + self.position.dot(other.velocity),
            acceleration: self.acceleration.dot(other.position)
                + 2.0 * self.velocity.dot(other.velocity)
                + self.position.dot(other.acceleration),
        }
    }

    pub fn cross(self, other: Self) -> Scalar {
        self.times(Vec2::new(0.0, 1.0)).dot(other)
    }

    /// The direction of a vector of fixed length.
    pub fn direction(self) -> Scalar {
        let inverse = self.position.hypot2().recip();
        Scalar {
            value: wrap(self.position.atan2()),
            velocity: self.position.cross(self.velocity) * inverse,
            acceleration: self.position.cross(self.acceleration) * inverse,
        }
    }

    /// With rates per second, where the input has this angular velocity and acceleration.
    pub fn timed(self, omega: f64, alpha: f64) -> Self {
        Self {
            position: self.position,
            velocity: self.velocity * omega,
            acceleration: self.acceleration * (omega * omega) + self.velocity * alpha,
        }
    }

    /// The quintic that has this jet at 0 and `end` at `span`, at `offset`.
    pub(super) fn towards(self, end: Self, span: f64, offset: f64) -> Self {
        let (c1, c2) = (self.velocity * span, self.acceleration * (0.5 * span * span));
        let p = end.position - self.position - c1 - c2;
        let v = end.velocity * span - c1 - c2 * 2.0;
        let a = end.acceleration * (span * span) - c2 * 2.0;
        let (c3, c4, c5) =
            (p * 10.0 - v * 4.0 + a * 0.5, v * 7.0 - p * 15.0 - a, p * 6.0 - v * 3.0 + a * 0.5);
        let t = offset / span;
        Self {
            position: self.position + (c1 + (c2 + (c3 + (c4 + c5 * t) * t) * t) * t) * t,
            velocity: (c1 + (c2 * 2.0 + (c3 * 3.0 + (c4 * 4.0 + c5 * (5.0 * t)) * t) * t) * t) / span,
            acceleration: (c2 * 2.0 + (c3 * 6.0 + (c4 * 12.0 + c5 * (20.0 * t)) * t) * t) / (span * span),
        }
    }
}

impl Scalar {
    pub fn scaled(self, by: f64) -> Self {
        Self { value: self.value * by, velocity: self.velocity * by, acceleration: self.acceleration * by }
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            position: self.position + other.position,
            velocity: self.velocity + other.velocity,
            acceleration: self.acceleration + other.acceleration,
        }
    }
}

impl Sub for Jet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            position: self.position - other.position,
            velocity: self.velocity - other.velocity,
            acceleration: self.acceleration - other.acceleration,
        }
    }
}

impl Linkage {
    /// A link's angle: the direction from its first joint to its second.
    pub fn link_angle(&self, link: usize, jets: &[Jet]) -> Scalar {
        match self.links[link].joints[..] {
            [first, second, ..] if jets[first].position != jets[second].position => {
                (jets[second] - jets[first]).direction()
            }
            _ => Scalar::default(),
        }
    }

    /// The angle of a link, or of a block's guide.
    pub fn body_angle(&self, body: usize, jets: &[Jet]) -> Scalar {
        match body.checked_sub(self.links.len()).map(|slider| self.sliders[slider].along) {
            Some([from, to]) => (jets[to] - jets[from]).direction(),
            None => self.link_angle(body, jets),
        }
    }

    /// How far a block is along its guide, from the first of the two joints that define it.
    pub fn slide(&self, slider: usize, jets: &[Jet]) -> Scalar {
        let Slider { joint, along: [from, to], .. } = self.sliders[slider];
        let guide = jets[to] - jets[from];
        guide.dot(jets[joint] - jets[from]).scaled(guide.position.hypot().recip())
    }

    /// The part 2ω × v of a block's acceleration that comes of sliding along a guide that turns.
    pub fn coriolis(&self, slider: usize, jets: &[Jet]) -> Vec2 {
        let [from, to] = self.sliders[slider].along;
        (jets[to] - jets[from]).velocity
            * (2.0 * self.slide(slider, jets).velocity / jets[from].point().distance(jets[to].point()))
    }

    /// The point of a block's guide that lies under its pin at this instant.
    pub fn under_block(&self, slider: usize, jets: &[Jet]) -> Jet {
        let [from, to] = self.sliders[slider].along;
        let guide = jets[to] - jets[from];
        jets[from] + guide.times(Vec2::new(self.slide(slider, jets).value / guide.position.hypot(), 0.0))
    }
}
