//! Each force and couple that acts on a body. Inertia counts as one of them, after d'Alembert.

use kurbo::{Point, Vec2};

use super::model::{Loaded, Pace, Push, Spot, Spring, Torsion};
use super::reactions::Reactions;
use crate::geometry::{angle_between, wrap};
use crate::machine::{BodyId, Input, JointId};

/// A rate of turning, or of sliding in sizes of the linkage, that is this small has no direction.
const AT_REST: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Pin(JointId),
    /// Between this block and its guide.
    Guide(BodyId),
    /// Between the teeth of the mesh with this index.
    Mesh(usize),
    Input,
    Process,
    /// A mechanism that this one drives.
    Driven,
    Spring,
    Weight,
    Inertia,
    Friction,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Action {
    pub cause: Cause,
    pub body: BodyId,
    pub at: Point,
    pub force: Vec2,
    /// Counter-clockwise.
    pub couple: f64,
}

impl Action {
    pub(super) fn force(cause: Cause, body: BodyId, at: Point, force: Vec2) -> Self {
        Self { cause, body, at, force, couple: 0.0 }
    }

    pub(super) fn couple(cause: Cause, body: BodyId, at: Point, couple: f64) -> Self {
        Self { cause, body, at, force: Vec2::ZERO, couple }
    }

    /// With its reaction on another body.
    fn against(self, other: BodyId) -> [Self; 2] {
        [self, Self { body: other, force: -self.force, couple: -self.couple, ..self }]
    }

    pub fn moment_about(&self, point: Point) -> f64 {
        (self.at - point).cross(self.force) + self.couple
    }
}

impl Loaded {
    /// The weight and the inertia of each mass.
    #[inline(always)]
    pub(super) fn of_masses(&self, now: &Reactions) -> impl Iterator<Item = [Action; 2]> {
        let Pace { speed, acceleration, .. } = now.pace;
        let (squared, per_force) = (speed * speed, -self.units.force_unit().recip());
        self.lumps.iter().map(move |lump| {
            let (body, mass, state) = (lump.body, lump.mass, &now.bodies[lump.body]);
            let centre = state.point(mass.centre);
            let force =
                (centre.acceleration * squared + centre.velocity * acceleration) * (mass.amount * per_force);
            let couple = (state.spin_rate * squared + state.spin * acceleration) * mass.inertia * per_force;
            [
                Action::force(Cause::Weight, body, centre.point(), self.load.gravity * mass.amount),
                Action { cause: Cause::Inertia, body, at: centre.point(), force, couple },
            ]
        })
    }

    /// What else acts whatever the pins do.
    #[inline]
    pub(super) fn of_loads(&self, now: &Reactions, mut act: impl FnMut(Action)) {
        let sense = now.pace.sense;
        for process in &self.load.processes {
            let (point, body) = (now.spot(process.spot), process.spot.body);
            let (force, couple) = match process.push {
                Push::Force(force) => (force, 0.0),
                Push::Drag(size) => (self.heading(point.velocity) * (-size * sense), 0.0),
                Push::Torque(torque) => (Vec2::ZERO, torque),
                Push::Brake(size) => (Vec2::ZERO, -size * sense * self.turning(now.bodies[body].spin)),
            };
            let factor = process.timing.factor(now.input);
            act(Action {
                cause: Cause::Process,
                body,
                at: point.point(),
                force: force * factor,
                couple: couple * factor,
            });
        }
        for (port, burden) in &self.load.burdens {
            let (at, size) =
                (now.spot(Spot { body: port.body, at: port.at }).point(), -burden.at(now.input, now.pace));
            act(match port.heading {
                Some(heading) => Action::force(Cause::Driven, port.body, at, heading * size),
                None => Action::couple(Cause::Driven, port.body, at, size),
            });
        }
        for spring in self.load.springs.iter().filter(|spring| spring.inside.is_none()) {
            let [from, to] = spring.ends.map(|end| now.spot(end).point());
            let push = if from == to { Vec2::ZERO } else { (to - from).normalize() * spring.push(now) };
            act(Action::force(Cause::Spring, spring.ends[0].body, from, -push));
            act(Action::force(Cause::Spring, spring.ends[1].body, to, push));
        }
        for spring in &self.load.torsions {
            let action =
                Action::couple(Cause::Spring, spring.bodies[1], now.points[spring.joint], spring.torque(now));
            action.against(spring.bodies[0]).into_iter().for_each(&mut act);
        }
    }

    /// Adds a mass's inertia to the shaking force and its moment.
    #[inline]
    pub(super) fn shake(&self, now: &Reactions, inertia: &Action, force: &mut Vec2, moment: &mut f64) {
        *force += inertia.force;
        *moment += inertia.moment_about(now.bodies[self.linkage().frame].home);
    }

    /// What friction makes of the forces in the pins and the guides.
    pub(super) fn friction(&self, now: &Reactions, mut act: impl FnMut(Action)) {
        let (friction, seats) = (self.load.friction, &self.plan.seats);
        for (seat, force) in seats.iter().zip(&now.pins) {
            let holder = seats[seat.holder].body;
            let turning = now.pace.sense * self.turning(now.bodies[seat.body].spin - now.bodies[holder].spin);
            let couple = -turning * friction.pins * self.radii[seat.joint] * force.hypot();
            let action = Action::couple(Cause::Friction, seat.body, now.points[seat.joint], couple);
            action.against(holder).into_iter().for_each(&mut act);
        }
        for (slider, normal) in self.plan.sliders.iter().zip(&now.normals) {
            let at = now.points[slider.joint];
            let slip = now.bodies[slider.block].origin.velocity - now.bodies[slider.guide].velocity_at(at);
            let force = self.heading(slip) * (-now.pace.sense * friction.slides * normal.abs());
            Action::force(Cause::Friction, slider.block, at, force)
                .against(slider.guide)
                .into_iter()
                .for_each(&mut act);
        }
    }

    /// What an effort of 1 does. A cylinder's is in the forces of its pins.
    #[inline(always)]
    pub(super) fn driving(&self, now: &Reactions) -> Option<[Action; 2]> {
        let linkage = self.linkage();
        Some(match (linkage.input, self.handle(now)) {
            (_, Some((body, handle))) => {
                let force = handle.velocity / handle.velocity.hypot2();
                Action::force(Cause::Input, body, handle.point(), force).against(linkage.frame)
            }
            (Input::Crank(body), _) => {
                Action::couple(Cause::Input, body, now.bodies[body].origin.point(), 1.0)
                    .against(linkage.frame)
            }
            (Input::Slider(slider), _) => Action::force(
                Cause::Input,
                slider.block,
                now.points[slider.joint],
                now.direction(slider.along),
            )
            .against(slider.guide),
            (Input::Cylinder(_), _) => return None,
        })
    }

    /// By body, all that holds it in equilibrium.
    pub fn free_bodies(&self, now: &Reactions) -> Vec<Vec<Action>> {
        let mut bodies = vec![Vec::new(); now.bodies.len()];
        let mut act = |action: Action| {
            if action.force != Vec2::ZERO || action.couple != 0.0 {
                bodies[action.body].push(action);
            }
        };
        for (seat, &force) in self.plan.seats.iter().zip(&now.pins) {
            act(Action::force(Cause::Pin(seat.joint), seat.body, now.points[seat.joint], force));
        }
        for unit in self.driving(now).into_iter().flatten() {
            act(Action { force: unit.force * now.effort, couple: unit.couple * now.effort, ..unit });
        }
        (0..now.meshes.len()).flat_map(|index| self.of_mesh(now, index)).for_each(&mut act);
        self.of_masses(now).flatten().for_each(&mut act);
        self.of_loads(now, &mut act);
        self.friction(now, &mut act);
        for (slider, &normal) in self.plan.sliders.iter().zip(&now.normals) {
            let (at, force) = (now.points[slider.joint], now.direction(slider.along).turn_90() * normal);
            let couple = -bodies[slider.block].iter().map(|action| action.moment_about(at)).sum::<f64>();
            for action in
                (Action { cause: Cause::Guide(slider.block), body: slider.block, at, force, couple })
                    .against(slider.guide)
            {
                bodies[action.body].push(action);
            }
        }
        bodies
    }

    /// The sign of a rate of turning.
    fn turning(&self, spin: f64) -> f64 {
        if spin.abs() * self.motion.unit() > AT_REST { spin.signum() } else { 0.0 }
    }

    /// The direction of a velocity.
    fn heading(&self, velocity: Vec2) -> Vec2 {
        let speed = velocity.hypot();
        if speed * self.motion.unit() > AT_REST * self.plan.size { velocity / speed } else { Vec2::ZERO }
    }
}

impl Spring {
    /// Its ends apart.
    pub(super) fn push(&self, now: &Reactions) -> f64 {
        let [from, to]: [Spot; 2] = self.ends;
        let [length, _] = (now.spot(to) - now.spot(from)).polar();
        self.thrust
            - self.rate * length.position
            - self.damping * length.velocity * now.pace.sense * now.pace.speed
    }
}

impl Torsion {
    fn torque(&self, now: &Reactions) -> f64 {
        let [first, second] = self.bodies.map(|body| now.bodies[body]);
        let twist = self.middle + wrap(angle_between(first.rotation, second.rotation) - self.middle);
        self.preload
            - self.rate * twist
            - self.damping * (second.spin - first.spin) * now.pace.sense * now.pace.speed
    }
}
