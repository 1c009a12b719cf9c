//! The rates of points, vectors and bodies in the plane.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::geometry::{Pose, turn, wrap};
use crate::machine::{BodyId, Cylinder, JointId, Machine, Slider};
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

    /// The length and the direction of any vector.
    pub fn polar(self) -> [Scalar; 2] {
        let (length, angle) = (self.position.hypot(), self.direction());
        let [speed, pace] = [self.velocity, self.acceleration].map(|rate| self.position.dot(rate) / length);
        let coriolis = 2.0 * angle.velocity * speed / length;
        [
            Scalar::new(length, speed, pace + length * angle.velocity.powi(2)),
            Scalar { acceleration: angle.acceleration - coriolis, ..angle },
        ]
    }
}

impl Machine {
    /// The direction from a link's first joint to its second, or that of a block's guide.
    pub fn angle(&self, body: BodyId, jets: &[Jet]) -> Scalar {
        if let Some(Cylinder { ends: [from, to], .. }) = self.cylinder_of(body) {
            return (jets[to] - jets[from]).polar()[1];
        }
        let axis =
            self.slider_of(body).map(|slider| slider.along).or(self[body].joints.first_chunk().copied());
        let axis = axis.map(|[from, to]| jets[to] - jets[from]).filter(|axis| axis.position != Vec2::ZERO);
        axis.map_or_else(Scalar::default, Jet::direction)
    }

    /// Axes that move with a body, given where the joints are. A block's are at its pin, with x along its guide.
    pub fn pose(&self, body: BodyId, positions: &[Point]) -> Pose {
        if let Some(Slider { joint, along: [from, to], .. }) = self.slider_of(body) {
            return Pose { origin: positions[joint], ..Pose::through(positions[from], positions[to]) };
        }
        // Joints may coincide, so the farthest gives the direction.
        let joints = &self[body].joints;
        let away = |joint: JointId| self[joint].at.distance_squared(self[joints[0]].at);
        match joints.iter().copied().max_by(|&a, &b| away(a).total_cmp(&away(b))) {
            Some(far) if away(far) > 0.0 && body != self.frame => {
                Pose::through(positions[joints[0]], positions[far])
            }
            _ => Pose::IDENTITY,
        }
    }

    /// In the first position: the axes in which a design gives a body's points. A link's run from its first
    /// joint to its second.
    pub fn own_axes(&self, body: BodyId) -> Pose {
        match self[body].joints[..] {
            [first, second, ..] => Pose::through(self[first].at, self[second].at),
            _ => self.pose(body, &self.first_position()),
        }
    }

    pub fn poses(&self, positions: &[Point]) -> Vec<Pose> {
        let rod = |cylinder: &Cylinder| Pose {
            origin: positions[cylinder.ends[1]],
            ..self.pose(cylinder.body, positions)
        };
        self.body_ids().map(|body| self.pose(body, positions)).chain(self.cylinders.iter().map(rod)).collect()
    }

    /// The two of these joints that lie farthest apart; `None` if all are at one place.
    pub fn farthest_pair(&self, joints: &[JointId]) -> Option<[JointId; 2]> {
        let apart = |[a, b]: [JointId; 2]| self[a].at.distance_squared(self[b].at);
        let pairs = joints.iter().copied().array_combinations().filter(|&pair| apart(pair) > 0.0);
        pairs.max_by(|&one, &other| apart(one).total_cmp(&apart(other)))
    }

    /// The complex number that takes the vector between a pair of joints to the vector to a third.
    pub(super) fn shape(&self, [from, to]: [JointId; 2], joint: JointId) -> Vec2 {
        let [base, arm] = [to, joint].map(|end| self[end].at - self[from].at);
        Vec2::new(base.dot(arm), base.cross(arm)) / base.hypot2()
    }
}

impl Cylinder {
    /// Between its pins.
    pub fn length(self, jets: &[Jet]) -> Scalar {
        (jets[self.ends[1]] - jets[self.ends[0]]).polar()[0]
    }
}

impl Slider {
    fn axis(self, jets: &[Jet]) -> Jet {
        jets[self.along[1]] - jets[self.along[0]]
    }

    /// How far the block is along its guide, from the first of the two joints that define it.
    pub fn slide(self, jets: &[Jet]) -> Scalar {
        self.axis(jets).dot(jets[self.joint] - jets[self.along[0]]) * self.axis(jets).position.hypot().recip()
    }

    /// The part 2ω × v of the block's acceleration that comes of sliding along a guide that turns.
    pub fn coriolis(self, jets: &[Jet]) -> Vec2 {
        self.axis(jets).velocity * (2.0 * self.slide(jets).velocity / self.axis(jets).position.hypot())
    }

    /// The point of the guide that lies under the block's pin at this instant.
    pub fn under_block(self, jets: &[Jet]) -> Jet {
        jets[self.along[0]] + self.axis(jets) * (self.slide(jets).position / self.axis(jets).position.hypot())
    }
}
