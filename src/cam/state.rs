//! A cam and its follower at one cam angle.

use kurbo::{Point, Vec2};

use super::follower::{Contact, Layout};
use crate::linkage::Centre;
use crate::numeric::Lift;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CamState {
    /// In degrees, as written.
    pub input: f64,
    /// Its rates are per radian of cam angle.
    pub lift: Lift,
    pub contact: Contact,
    pub pressure_angle: f64,
    /// Of the cam and the follower: where the common normal cuts the line of their own centres.
    pub centre: Centre,
    /// Of the follower and the frame.
    pub follower_centre: Centre,
}

impl Layout {
    pub fn state(&self, input: f64, lift: Lift) -> CamState {
        /// An arm that turns this nearly as the cam does only translates relative to it.
        const SAME_RATE: f64 = 1e-9;
        let (contact, sideways) = (self.contact(lift), Centre::Towards(Vec2::new(1.0, 0.0)));
        // The point of the x axis that moves as fast on the cam as on the follower.
        let on_axis = |x: f64| Centre::At(Point::new(x, 0.0));
        let centre = match self.follower.pivot() {
            None => on_axis(self.sense * lift.velocity),
            Some(_) if (self.sense + lift.velocity).abs() < SAME_RATE => sideways,
            Some(pivot) => on_axis(pivot.x * lift.velocity / (self.sense + lift.velocity)),
        };
        let follower_centre = self.follower.pivot().map_or(sideways, Centre::At);
        CamState {
            input,
            lift,
            contact,
            pressure_angle: self.pressure_angle(&contact),
            centre,
            follower_centre,
        }
    }
}
