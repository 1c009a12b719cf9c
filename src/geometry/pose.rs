//! Where a rigid body is.

use kurbo::{Point, Vec2};

use super::turn;

/// A body's own axes in the plane; equally, the rigid motion that puts the plane's axes there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    pub origin: Point,
    /// The body's x axis, a unit vector.
    pub axis: Vec2,
}

impl Pose {
    pub const IDENTITY: Self = Self { origin: Point::ORIGIN, axis: Vec2::new(1.0, 0.0) };

    pub fn new(origin: Point, angle: f64) -> Self {
        Self { origin, axis: Vec2::from_angle(angle) }
    }

    /// At `origin`, with the x axis through another point.
    pub fn through(origin: Point, ahead: Point) -> Self {
        Self { origin, axis: (ahead - origin).normalize() }
    }

    pub fn angle(self) -> f64 {
        self.axis.atan2()
    }

    /// From the body's axes to the plane's.
    pub fn place(self, local: Point) -> Point {
        self.origin + turn(local.to_vec2(), self.axis)
    }

    /// From the plane's axes to the body's.
    pub fn local(self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(self.axis.dot(offset), self.axis.cross(offset))
    }

    /// A pose given in this body's axes, in the plane's.
    pub fn carry(self, local: Self) -> Self {
        Self { origin: self.place(local.origin), axis: turn(local.axis, self.axis) }
    }

    pub fn inverse(self) -> Self {
        Self { origin: self.local(Point::ORIGIN), axis: Vec2::new(self.axis.x, -self.axis.y) }
    }

    /// The motion that takes a body from `earlier` to this pose.
    pub fn since(self, earlier: Self) -> Self {
        self.carry(earlier.inverse())
    }
}
