//! The rates of points, vectors and bodies in the plane.

use kurbo::{Point, Vec2};

use super::model::{Linkage, Slider};
use crate::geometry::{turn, wrap};
use crate::numeric::{Jet, Scalar};

impl Jet {
    pub fn still(at: Point) -> Self {
        Self { position: at.to_vec2(), ..Self::default() }
    }

    /// A vector of fixed length that turns at these rates.
    pub fn turning(arm: Vec2, velocity: f64, acceleration: f64) -> Self {
        Self::new(arm, arm.turn_90() * velocity, arm.turn_90() * acceleration - arm * (velocity * velocity))
    }

    pub fn point(self) -> Point {
        self.position.to_point()
    }

    pub fn is_finite(self) -> bool {
        self.position.is_finite() && self.velocity.is_finite() && self.acceleration.is_finite()
    }

    /// Turned and scaled by a constant complex number.
    pub fn times(self, by: Vec2) -> Self {
        Self::new(turn(self.position, by), turn(self.velocity, by), turn(self.acceleration, by))
    }

    pub fn dot(self, other: Self) -> Scalar {
        let (a, b) = (self, other);
        Scalar::new(
            a.position.dot(b.position),
            a.velocity.dot(b.position) + a.position.dot(b.velocity),
            a.acceleration.dot(b.position)
                + 2.0 * a.velocity.dot(b.velocity)
                + a.position.dot(b.acceleration),
        )
    }

    pub fn cross(self, other: Self) -> Scalar {
        self.times(Vec2::new(0.0, 1.0)).dot(other)
    }

    /// The direction of a vector of fixed length.
    pub fn direction(self) -> Scalar {
        let inverse = self.position.hypot2().recip();
        let rate = |of: Vec2| self.position.cross(of) * inverse;
        Scalar::new(wrap(self.position.atan2()), rate(self.velocity), rate(self.acceleration))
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
        guide.dot(jets[joint] - jets[from]) * guide.position.hypot().recip()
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
        jets[from] + guide.times(Vec2::new(self.slide(slider, jets).position / guide.position.hypot(), 0.0))
    }
}
