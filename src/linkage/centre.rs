//! Instant centres.

use kurbo::{Point, Vec2};

use crate::base::ZERO_ANGLE_EPS;
use crate::machine::{BodyId, Machine, Pair, Slider};
use crate::numeric::Jet;

/// The point at which two bodies have the same velocity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Centre {
    At(Point),
    /// At infinity along this unit vector: one body translates relative to the other.
    Towards(Vec2),
}

/// How a body moves at one instant, per radian of input.
#[derive(Clone, Copy, Debug)]
struct Twist {
    spin: f64,
    spin_rate: f64,
    /// Any point of the body.
    point: Jet,
}

impl Twist {
    fn at(self, point: Point) -> Jet {
        self.point + Jet::turning(point - self.point.point(), self.spin, self.spin_rate)
    }
}

impl Machine {
    /// The instant centre of two bodies, given rates per radian of input.
    pub fn instant_centre(&self, one: BodyId, other: BodyId, jets: &[Jet]) -> Centre {
        /// Relative rates below this, per radian and per size, are rounding.
        const STILL: f64 = 1e-9;
        if let Some(centre) = self.permanent_centre(one, other, jets) {
            return centre;
        }
        let (first, second) = (self.twist(one, jets), self.twist(other, jets));
        let (near, size) = (first.point.point(), self.size());
        let slip = first.at(near) - second.at(near);
        // Where the two are at relative rest, the centre is the limit that their accelerations give.
        let orders = [
            (first.spin - second.spin, slip.velocity),
            (first.spin_rate - second.spin_rate, slip.acceleration),
        ];
        match orders.into_iter().find(|(spin, slip)| spin.abs().max(slip.hypot() / size) > STILL) {
            Some((spin, slip)) if spin.abs() * size > STILL * slip.hypot() => {
                Centre::At(near + slip.turn_90() / spin)
            }
            Some((_, slip)) => Centre::at_infinity(slip.turn_90()),
            None => Centre::At(near),
        }
    }

    /// The centre of two bodies that are joined: their pin, their pitch point, or the normal to their slide.
    pub fn permanent_centre(&self, one: BodyId, other: BodyId, jets: &[Jet]) -> Option<Centre> {
        self.pairs.iter().filter(|pair| pair.joins(one) && pair.joins(other)).find_map(|pair| match *pair {
            Pair::Pin { joint, .. } => Some(Centre::At(jets[joint].point())),
            Pair::Slide(Slider { along: [from, to], .. }) => {
                Some(Centre::at_infinity((jets[to] - jets[from]).position.turn_90()))
            }
            Pair::Gears(mesh) => {
                mesh.pitch_point(mesh.centres.map(|centre| jets[centre].point())).map(Centre::At)
            }
            Pair::Cam(_) => None,
        })
    }

    fn twist(&self, body: BodyId, jets: &[Jet]) -> Twist {
        let angle = self.angle(body, jets);
        let point = self[body].joints.first().map_or_else(Jet::default, |&joint| jets[joint]);
        Twist { spin: angle.velocity, spin_rate: angle.acceleration, point }
    }
}

impl Centre {
    /// Of the two opposite directions, the upward one.
    fn at_infinity(along: Vec2) -> Self {
        let along = along.normalize();
        let is_upward = along.y > ZERO_ANGLE_EPS || (along.y > -ZERO_ANGLE_EPS && along.x > 0.0);
        Self::Towards(if is_upward { along } else { -along } + Vec2::ZERO)
    }
}
