//! A loaded linkage at one input: where its bodies are, and the forces between them.

use kurbo::{Point, Vec2};

use super::model::{Loaded, Pace, Spot};
use crate::geometry::{Pose, turn};
use crate::machine::{BodyId, JointId};
use crate::numeric::Jet;

/// How a body lies and moves, with rates per unit of input.
#[derive(Clone, Copy, Debug)]
pub(super) struct BodyState {
    /// One of its points, in the first position and now.
    pub home: Point,
    pub origin: Jet,
    /// Its turn from the first position, as a unit vector.
    pub rotation: Vec2,
    pub spin: f64,
    pub spin_rate: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Reactions {
    pub input: f64,
    pub pace: Pace,
    /// Where every joint is.
    pub points: Vec<Point>,
    pub(super) bodies: Vec<BodyState>,
    /// By seat: the force of the pin on the body.
    pub(super) pins: Vec<Vec2>,
    /// By slider: the force of the guide on the block, to the left of the guide.
    pub normals: Vec<f64>,
    /// By mesh: the torque of the teeth on its first link, about that link's centre.
    pub meshes: Vec<f64>,
    /// The torque or the force that drives it, towards a greater input.
    pub effort: f64,
    /// What the inertia of the moving masses puts on the frame. The moment is about the frame's first joint.
    pub shaking_force: Vec2,
    pub shaking_moment: f64,
}

impl BodyState {
    #[inline]
    pub fn point(&self, first: Point) -> Jet {
        self.origin + Jet::turning(turn(first - self.home, self.rotation), self.spin, self.spin_rate)
    }

    /// The velocity of whichever of its points is at a place now.
    pub fn velocity_at(&self, now: Point) -> Vec2 {
        self.origin.velocity + (now - self.origin.point()).turn_90() * self.spin
    }
}

impl Reactions {
    /// In the first position, with no forces.
    pub(super) fn new(loaded: &Loaded) -> Self {
        let linkage = loaded.linkage();
        let still = |body: BodyId| {
            let home = linkage[linkage[body].joints[0]].at;
            BodyState {
                home,
                origin: Jet::still(home),
                rotation: Vec2::new(1.0, 0.0),
                spin: 0.0,
                spin_rate: 0.0,
            }
        };
        Self {
            input: loaded.motion.first_input(),
            pace: loaded.pace(0.0),
            points: linkage.first_position(),
            bodies: linkage.body_ids().map(still).collect(),
            pins: vec![Vec2::ZERO; loaded.plan.seats.len()],
            normals: vec![0.0; loaded.plan.sliders.len()],
            meshes: vec![0.0; loaded.plan.meshes.len()],
            effort: 0.0,
            shaking_force: Vec2::ZERO,
            shaking_moment: 0.0,
        }
    }

    /// Moves the bodies to these joints.
    #[inline]
    pub(super) fn place(&mut self, loaded: &Loaded, jets: &[Jet]) {
        let linkage = loaded.linkage();
        self.points.iter_mut().zip(jets).for_each(|(point, jet)| *point = jet.point());
        for ((state, axis), body) in self.bodies.iter_mut().zip(&loaded.plan.axes).zip(&linkage.bodies) {
            let Some([from, to]) = *axis else { continue };
            let (now, first) = (jets[to] - jets[from], linkage[to].at - linkage[from].at);
            let inverse = first.hypot2().recip();
            state.origin = jets[body.joints[0]];
            state.rotation = turn(now.position, Vec2::new(first.x, -first.y)) * inverse;
            state.spin = now.position.cross(now.velocity) * inverse;
            state.spin_rate = now.position.cross(now.acceleration) * inverse;
        }
        for cylinder in &linkage.cylinders {
            let (state, angle) = (&mut self.bodies[cylinder.body], linkage.angle(cylinder.body, jets));
            (state.rotation, state.spin, state.spin_rate) =
                (state.rotation.normalize(), angle.velocity, angle.acceleration);
        }
    }

    /// With rates per unit of input.
    #[inline]
    pub fn spot(&self, spot: Spot) -> Jet {
        self.bodies[spot.body].point(spot.at)
    }

    /// How a body has moved from the first position.
    pub fn moved(&self, body: BodyId) -> Pose {
        let BodyState { home, origin, rotation, .. } = self.bodies[body];
        Pose { origin: origin.point() - turn(home.to_vec2(), rotation), axis: rotation }
    }

    /// The unit vector from one joint towards another.
    pub(super) fn direction(&self, [from, to]: [JointId; 2]) -> Vec2 {
        (self.points[to] - self.points[from]).normalize()
    }

    pub fn greatest_pin_force(&self) -> f64 {
        self.pins.iter().map(|force| force.hypot2()).fold(0.0, f64::max).sqrt()
    }
}

impl Loaded {
    /// The force of the pin at a joint on a body; `None` if they do not meet.
    #[inline]
    pub fn pin_force(&self, reactions: &Reactions, joint: JointId, body: BodyId) -> Option<Vec2> {
        Some(reactions.pins[self.plan.seat(joint, body)?])
    }

    /// The greatest force that the pin at a joint puts on any body.
    pub fn pin_load(&self, reactions: &Reactions, joint: JointId) -> f64 {
        reactions.pins[self.plan.seats_at(joint)].iter().map(|force| force.hypot()).fold(0.0, f64::max)
    }

    /// The motion of any handle.
    pub(super) fn handle(&self, reactions: &Reactions) -> Option<(BodyId, Jet)> {
        self.linkage().handle.map(|(body, at)| (body, reactions.spot(Spot { body, at })))
    }

    /// The push of a hand along the handle's path, towards a greater input.
    pub fn hand_force(&self, reactions: &Reactions) -> Option<f64> {
        self.handle(reactions).map(|(_, handle)| reactions.effort / handle.velocity.hypot())
    }

    /// Whether the pins share the load in a way that statics cannot tell.
    pub fn is_redundant(&self) -> bool {
        self.plan.blocks.is_empty()
    }
}
