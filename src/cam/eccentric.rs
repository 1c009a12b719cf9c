//! The motion that a plain disc on an off-centre shaft gives its follower.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;

use super::follower::{Layout, Mount, Tip};
use crate::law::Source;
use crate::numeric::Lift;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Eccentric {
    pub radius: f64,
    pub offset: f64,
    /// On the base radius `radius − offset`.
    pub layout: Layout,
}

impl Eccentric {
    /// At cam angle 0: straight away from the follower, which is then at its lowest.
    pub fn centre(&self) -> Point {
        (self.layout.contact(Lift::default()).normal * -self.offset).to_point()
    }

    /// Whether the follower can touch the disc all the way round.
    pub fn is_followed(&self) -> bool {
        let follower = self.layout.follower;
        let (reach, offset) = (self.radius + follower.radius(), self.offset);
        match (follower.mount, follower.tip) {
            (Mount::Slide { .. }, Tip::Flat) => true,
            (Mount::Slide { offset: line }, _) => line.abs() + offset < reach,
            (Mount::Arm { pivot, face_offset, .. }, Tip::Flat) => {
                (reach + face_offset).abs() < pivot - offset
            }
            (Mount::Arm { pivot, length, .. }, _) => {
                (reach - length).abs() < pivot - offset && pivot + offset < reach + length
            }
        }
    }

    pub fn source(self) -> Source {
        let start = self.centre().to_vec2().atan2();
        Source::Function(std::sync::Arc::new(move |angle| self.lift(start, angle)))
    }

    /// `start` is the direction of the disc's centre at cam angle 0.
    fn lift(&self, start: f64, angle: f64) -> Lift {
        let Layout { follower, sense, rest, .. } = self.layout;
        let [x, y] = [FRAC_PI_2, 0.0].map(|phase| Lift::wave(angle, sense, start + phase) * self.offset);
        let reach = self.radius + follower.radius();
        let position = match follower.mount {
            Mount::Slide { .. } if follower.tip == Tip::Flat => y + reach,
            Mount::Slide { offset } => y + ((x + -offset) * (x + -offset) * -1.0 + reach * reach).powf(0.5),
            Mount::Arm { pivot, length, face_offset } => {
                let apart_squared = (x + -pivot) * (x + -pivot) + y * y;
                let inverse = apart_squared.powf(-0.5);
                // The arm's angle to the line from its pivot to the disc's centre, plus that line's own.
                let to_centre_line = if follower.tip == Tip::Flat {
                    (inverse * (reach + face_offset)).asin()
                } else {
                    let cosine =
                        (apart_squared + (length * length - reach * reach)) * inverse * (0.5 / length);
                    Lift::constant(FRAC_PI_2) - cosine.asin()
                };
                to_centre_line + (y * inverse).asin()
            }
        };
        position + -rest
    }
}
