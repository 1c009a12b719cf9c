//! Instant centres.

use kurbo::{Point, Vec2};

use super::model::Linkage;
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

impl Linkage {
    /// The instant centre of two bodies, given rates per radian of input.
    pub fn instant_centre(&self, one: usize, other: usize, jets: &[Jet]) -> Centre {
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
            Some((_, slip)) => Centre::towards(slip.turn_90()),
            None => Centre::At(near),
        }
    }

    /// The centre of two bodies that are joined: their pin, or the normal to their slide.
    pub fn permanent_centre(&self, one: usize, other: usize, jets: &[Jet]) -> Option<Centre> {
        let (link, block) = (one.min(other), one.max(other).checked_sub(self.links.len()));
        if let Some(slider) = block.map(|block| &self.sliders[block]).filter(|slider| slider.guide == link) {
            let [from, to] = slider.along.map(|end| jets[end].position);
            return Some(Centre::towards((to - from).turn_90()));
        }
        let pin = self.body_joints(one).iter().find(|joint| self.body_joints(other).contains(joint))?;
        Some(Centre::At(jets[*pin].point()))
    }

    pub fn body_joints(&self, body: usize) -> &[usize] {
        match body.checked_sub(self.links.len()) {
            Some(slider) => std::slice::from_ref(&self.sliders[slider].joint),
            None => &self.links[body].joints,
        }
    }

    fn twist(&self, body: usize, jets: &[Jet]) -> Twist {
        let angle = self.body_angle(body, jets);
        let point = self.body_joints(body).first().map_or_else(Jet::default, |&joint| jets[joint]);
        Twist { spin: angle.velocity, spin_rate: angle.acceleration, point }
    }
}

impl Centre {
    /// Of the two opposite directions, the upward one.
    fn towards(along: Vec2) -> Self {
        let along = along.normalize();
        let is_upward = along.y > 1e-9 || (along.y > -1e-9 && along.x > 0.0);
        Self::Towards(if is_upward { along } else { -along } + Vec2::ZERO)
    }
}
