//! The six followers, and where each touches the cam.
//!
//! Everything here is in the fixed frame and depends on the lift and its derivatives alone. Seen from the cam,
//! the follower is a moving circle (of no size, for a knife edge) or a moving line, and the surface is its envelope.

use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Point, Vec2};

use crate::geometry::{Pose, angle_between, cosine_rule};
use crate::numeric::Lift;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tip {
    Roller(f64),
    Knife,
    Flat,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mount {
    /// Along +y, on the line x = offset.
    Slide { offset: f64 },
    /// About the point (pivot, 0). A flat face has no use for `length`, nor the other tips for `face_offset`.
    Arm { pivot: f64, length: f64, face_offset: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Follower {
    pub tip: Tip,
    pub mount: Mount,
    /// The second roller of a conjugate pair lies across the x axis from the first, and lifts as that one falls.
    pub is_return: bool,
}

impl Follower {
    /// The roller's; 0 for the other tips.
    pub fn radius(self) -> f64 {
        if let Tip::Roller(radius) = self.tip { radius } else { 0.0 }
    }

    pub fn pivot(self) -> Option<Point> {
        if let Mount::Arm { pivot, .. } = self.mount { Some(Point::new(pivot, 0.0)) } else { None }
    }

    pub fn swings(self) -> bool {
        self.pivot().is_some()
    }

    /// −1 for an arm, which turns clockwise as it lifts, and +1 for a slide.
    pub fn sign(self) -> f64 {
        if self.swings() { -1.0 } else { 1.0 }
    }

    /// One whose lifts are angles, or are lengths: for the wording of another's motion.
    pub fn moving_as(self, swings: bool) -> Self {
        let length = self.lever();
        Self {
            mount: if swings {
                Mount::Arm { pivot: length, length, face_offset: 0.0 }
            } else {
                Mount::Slide { offset: 0.0 }
            },
            ..self
        }
    }

    /// The sign of y on its side of the cam.
    pub fn side(self) -> f64 {
        if self.is_return { -1.0 } else { 1.0 }
    }

    /// About how far the contact moves for a unit of lift.
    pub fn lever(self) -> f64 {
        match self.mount {
            Mount::Slide { .. } => 1.0,
            Mount::Arm { pivot, .. } if self.tip == Tip::Flat => pivot,
            Mount::Arm { length, .. } => length,
        }
    }

    /// The base radii, ends excluded, that the follower can touch and go on rising from for this stroke.
    pub fn reach(self, stroke: f64) -> (f64, f64) {
        let (least, most) = match (self.mount, self.tip) {
            (Mount::Slide { .. }, Tip::Flat) => (0.0, f64::INFINITY),
            (Mount::Slide { offset }, _) => (offset.abs(), f64::INFINITY),
            (Mount::Arm { pivot, face_offset, .. }, Tip::Flat) => {
                (-pivot - face_offset, pivot * (FRAC_PI_2 - stroke.min(PI)).sin() - face_offset)
            }
            (Mount::Arm { pivot, length, .. }, _) => {
                let straightest = Vec2::new(pivot, 0.0) + Vec2::from_angle(stroke.min(PI)) * length;
                ((pivot - length).abs(), straightest.length())
            }
        };
        ((least - self.radius()).max(0.0), most - self.radius())
    }
}

/// A follower on a base circle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub follower: Follower,
    pub base: f64,
    /// +1 where the cam turns counter-clockwise, −1 where clockwise.
    pub sense: f64,
    /// At no lift: a slide's height, or an arm's angle to the line from its pivot to the cam's centre.
    pub rest: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    /// The point of the follower that draws the pitch curve.
    pub trace: Point,
    pub point: Point,
    /// Out of the cam; a unit vector.
    pub normal: Vec2,
    /// How the point that takes the load moves for a unit of lift.
    pub travel: Vec2,
    /// The surface's radius of curvature: negative in a hollow, and where it is undercut.
    pub radius: f64,
    /// Grows as the surface gets more convex, on through an undercut: the pitch curve's curvature, or for a
    /// flat face the negated radius.
    pub sharpness: f64,
}

impl Layout {
    /// The base radius must lie within `Follower::reach`.
    pub fn new(follower: Follower, base: f64, sense: f64) -> Self {
        let prime = base + follower.radius();
        let rest = match (follower.mount, follower.tip) {
            (Mount::Slide { .. }, Tip::Flat) => base,
            (Mount::Slide { offset }, _) => ((prime - offset) * (prime + offset)).sqrt(),
            (Mount::Arm { pivot, face_offset, .. }, Tip::Flat) => ((base + face_offset) / pivot).asin(),
            (Mount::Arm { pivot, length, .. }, _) => cosine_rule(pivot, length, prime * prime).acos(),
        };
        Self { follower, base, sense, rest }
    }

    pub fn prime(&self) -> f64 {
        self.base + self.follower.radius()
    }

    /// The cam's axes at a cam angle.
    pub fn cam_pose(&self, angle: f64) -> Pose {
        Pose::new(Point::ORIGIN, self.sense * angle)
    }

    /// The follower's own axes, whose +y points away from the cam. A slide's origin is its trace point; an
    /// arm's is its pivot, and the arm lies along −x.
    pub fn follower_pose(&self, lift: f64) -> Pose {
        let side = self.follower.side();
        match self.follower.mount {
            Mount::Slide { offset } => {
                Pose { origin: Point::new(offset, side * (self.rest + lift)), axis: Vec2::new(side, 0.0) }
            }
            Mount::Arm { pivot, .. } => Pose::new(Point::new(pivot, 0.0), -side * (self.rest + lift)),
        }
    }

    /// In the follower's axes: the roller's centre, the knife's tip, a slide's axis on its face, or the point
    /// of an arm's face that touches the base circle.
    pub fn trace_point(&self) -> Point {
        match self.follower.mount {
            Mount::Slide { .. } => Point::ORIGIN,
            Mount::Arm { pivot, face_offset, .. } if self.follower.tip == Tip::Flat => {
                Point::new(-pivot * self.rest.cos(), -face_offset)
            }
            Mount::Arm { length, .. } => Point::new(-length, 0.0),
        }
    }

    pub fn contact(&self, lift: Lift) -> Contact {
        let pose = self.follower_pose(lift.position);
        if self.follower.tip == Tip::Flat {
            self.line_contact(pose, lift)
        } else {
            self.circle_contact(pose, lift)
        }
    }

    /// Positive where the surface pushes back against the cam's turning, as it does in a rise.
    pub fn pressure_angle(&self, contact: &Contact) -> f64 {
        self.sense * angle_between(contact.travel, contact.normal)
    }

    /// Where the contact lies along a flat face, on the follower's x axis.
    pub fn along_face(&self, lift: Lift) -> f64 {
        self.follower_pose(lift.position).local(self.contact(lift).point).x
    }

    /// How a point of the follower moves for a unit of lift.
    fn travel(&self, point: Point) -> Vec2 {
        self.follower.pivot().map_or(Vec2::new(0.0, 1.0), |pivot| (pivot - point).turn_90())
            * self.follower.side()
    }

    fn circle_contact(&self, pose: Pose, lift: Lift) -> Contact {
        let trace = pose.place(self.trace_point());
        let travel = self.travel(trace);
        let inward = self.follower.pivot().map_or(Vec2::ZERO, |pivot| pivot - trace);
        let (centre, moving) = (trace.to_vec2(), travel * lift.velocity);
        // The pitch curve's derivatives: the centre's own, less the turning of the cam under it.
        let velocity = moving - centre.turn_90() * self.sense;
        let acceleration = travel * lift.acceleration + inward * (lift.velocity * lift.velocity)
            - moving.turn_90() * (2.0 * self.sense)
            - centre;
        let speed = velocity.length();
        let normal = velocity.turn_90() * (self.sense / speed);
        let sharpness = -normal.dot(acceleration) / (speed * speed);
        let roller = self.follower.radius();
        Contact {
            trace,
            point: trace - normal * roller,
            normal,
            travel,
            radius: 1.0 / sharpness - roller,
            sharpness,
        }
    }

    /// A line at the distance p(α) from the cam's centre, where α is the direction of its normal on the cam,
    /// touches its envelope dp/dα along itself, and the radius of curvature there is p + d²p/dα².
    fn line_contact(&self, pose: Pose, lift: Lift) -> Contact {
        let (trace, normal) = (pose.place(self.trace_point()), pose.axis.turn_90());
        let distance = normal.dot(trace.to_vec2());
        let (rate, second_rate, swing) = match self.follower.pivot() {
            None => (lift.velocity, lift.acceleration, Lift::default()),
            Some(pivot) => {
                let (along, across) = (pivot.x * pose.axis.x, -pivot.x * pose.axis.y);
                (
                    along * lift.velocity,
                    along * lift.acceleration - across * lift.velocity * lift.velocity,
                    lift,
                )
            }
        };
        let turning = -(swing.velocity + self.sense);
        let aside = rate / turning;
        let radius = distance + (second_rate + aside * swing.acceleration) / (turning * turning);
        let point = (normal * distance + normal.turn_90() * aside).to_point();
        Contact { trace, point, normal, travel: self.travel(point), radius, sharpness: -radius }
    }
}
