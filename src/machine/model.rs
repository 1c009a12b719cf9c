//! A machine as it stands in its first position, and where its bodies go from there.

use std::ops::Index;

use kurbo::Point;

use super::course::Port;
use super::id::{BodyId, JointId};
use super::pair::{Cylinder, CylinderSpec, Input, Mesh, Pair, Slider};
use crate::geometry::{Pose, bounds};

#[derive(Clone, Debug)]
pub(crate) struct Joint {
    pub name: String,
    pub at: Point,
}

/// A link, a slider's block, a cylinder or a cam. A joint that no other body has is a mere point of it.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub name: String,
    pub joints: Vec<JointId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub joints: Vec<Joint>,
    /// The links, then the blocks, then the cylinders.
    pub bodies: Vec<Body>,
    pub pairs: Vec<Pair>,
    pub cylinders: Vec<Cylinder>,
    /// It may have a single joint.
    pub frame: BodyId,
    pub input: Input,
    /// Where a hand moves it, in place of a shaft: a body, and a point of it in the first position.
    pub handle: Option<(BodyId, Point)>,
    /// The joints whose paths are drawn.
    pub traced: Vec<JointId>,
}

/// A machine that can be put at any input that it reaches.
pub(crate) trait Moving {
    fn machine(&self) -> &Machine;

    /// Each body's own axes in the first position.
    fn first_poses(&self) -> Vec<Pose>;

    /// The same at an input; `None` out of reach.
    fn poses(&self, input: f64) -> Option<Vec<Pose>>;

    /// How each body has moved from the first position.
    fn moves(&self, input: f64) -> Option<Vec<Pose>> {
        Some(
            self.poses(input)?
                .into_iter()
                .zip(self.first_poses())
                .map(|(now, first)| now.since(first))
                .collect(),
        )
    }
}

impl Index<JointId> for Machine {
    type Output = Joint;

    fn index(&self, joint: JointId) -> &Joint {
        &self.joints[joint]
    }
}

impl Index<BodyId> for Machine {
    type Output = Body;

    fn index(&self, body: BodyId) -> &Body {
        &self.bodies[body]
    }
}

impl Machine {
    pub fn add_joint(&mut self, name: &str, at: Point) -> JointId {
        self.joints.push(Joint { name: name.into(), at });
        JointId(self.joints.len() - 1)
    }

    pub fn add_body(&mut self, name: &str, joints: &[JointId]) -> BodyId {
        let body = BodyId(self.bodies.len());
        self.bodies.push(Body { name: name.into(), joints: Vec::new() });
        joints.iter().for_each(|&joint| self.attach(body, joint));
        body
    }

    pub fn add_slider(&mut self, name: &str, joint: JointId, guide: BodyId, along: [JointId; 2]) -> Slider {
        let slider = Slider { block: self.add_body(name, &[joint]), joint, guide, along };
        self.pairs.push(Pair::Slide(slider));
        slider
    }

    pub fn add_cylinder(&mut self, name: &str, ends: [JointId; 2], spec: CylinderSpec) -> Cylinder {
        let cylinder = Cylinder { body: self.add_body(name, &ends), ends, spec };
        *self.cylinders.push_mut(cylinder)
    }

    /// Gives a body a joint, which pins it to any others that have that joint.
    pub fn attach(&mut self, body: BodyId, joint: JointId) {
        self.bodies[body].joints.push(joint);
        self.pairs.retain(|pair| !matches!(pair, Pair::Pin { joint: other, .. } if *other == joint));
        let bodies: Vec<BodyId> = self.bodies_at(joint).collect();
        self.pairs.extend((bodies.len() > 1).then_some(Pair::Pin { joint, bodies }));
    }

    /// Adds a point of a body, whose path is drawn.
    pub fn add_traced(&mut self, name: &str, at: Point, body: BodyId) -> JointId {
        let joint = self.add_joint(name, at);
        self.attach(body, joint);
        *self.traced.push_mut(joint)
    }

    pub fn joint_ids(&self) -> impl Iterator<Item = JointId> + Clone + use<> {
        (0..self.joints.len()).map(JointId)
    }

    pub fn body_ids(&self) -> impl DoubleEndedIterator<Item = BodyId> + Clone + use<> {
        (0..self.bodies.len()).map(BodyId)
    }

    pub fn joint_named(&self, name: &str) -> Option<JointId> {
        self.joint_ids().find(|&joint| self[joint].name == name)
    }

    pub fn body_named(&self, name: &str) -> Option<BodyId> {
        self.body_ids().find(|&body| self[body].name == name)
    }

    /// The links and the blocks.
    pub fn rigid_bodies(&self) -> impl DoubleEndedIterator<Item = BodyId> + Clone + use<> {
        (0..self.bodies.len() - self.cylinders.len()).map(BodyId)
    }

    pub fn links(&self) -> impl DoubleEndedIterator<Item = BodyId> + Clone {
        self.rigid_bodies().filter(|&body| self.slider_of(body).is_none())
    }

    pub fn cylinder_of(&self, body: BodyId) -> Option<Cylinder> {
        let index = body.0.checked_sub(self.bodies.len() - self.cylinders.len())?;
        self.cylinders.get(index).copied()
    }

    pub fn input_cylinder(&self) -> Option<Cylinder> {
        self.cylinder_of(self.input.body())
    }

    /// The cylinder that a body is, if it follows freely.
    #[inline]
    pub fn free_cylinder(&self, body: BodyId) -> Option<Cylinder> {
        self.cylinder_of(body).filter(|_| body != self.input.body())
    }

    /// A cylinder's body stands for its barrel. Its rod has a pose too, which follows those of all the bodies.
    pub fn rod_of(&self, cylinder: Cylinder) -> BodyId {
        BodyId(cylinder.body.0 + self.cylinders.len())
    }

    pub fn moving_links(&self) -> impl DoubleEndedIterator<Item = BodyId> + Clone {
        self.links().filter(|&link| link != self.frame)
    }

    /// Each pin's joint and bodies.
    pub fn pins(&self) -> impl Iterator<Item = (JointId, &[BodyId])> {
        self.pairs.iter().filter_map(|pair| match pair {
            Pair::Pin { joint, bodies } => Some((*joint, &bodies[..])),
            _ => None,
        })
    }

    pub fn sliders(&self) -> impl DoubleEndedIterator<Item = Slider> + Clone {
        self.pairs.iter().filter_map(|pair| if let Pair::Slide(slider) = pair { Some(*slider) } else { None })
    }

    pub fn meshes(&self) -> impl Iterator<Item = Mesh> + Clone {
        self.pairs.iter().filter_map(|pair| if let Pair::Gears(mesh) = pair { Some(*mesh) } else { None })
    }

    pub fn is_geared(&self) -> bool {
        self.meshes().next().is_some()
    }

    pub fn slider_of(&self, block: BodyId) -> Option<Slider> {
        (self[block].joints.len() == 1).then(|| self.sliders().find(|slider| slider.block == block))?
    }

    pub fn bodies_at(&self, joint: JointId) -> impl Iterator<Item = BodyId> {
        self.body_ids().filter(move |&body| self[body].joints.contains(&joint))
    }

    pub fn links_at(&self, joint: JointId) -> impl Iterator<Item = BodyId> {
        self.bodies_at(joint)
            .filter(|&body| self.slider_of(body).is_none() && self.cylinder_of(body).is_none())
    }

    pub fn is_pin(&self, joint: JointId) -> bool {
        self.pins().any(|(pin, _)| pin == joint)
    }

    pub fn is_fixed(&self, joint: JointId) -> bool {
        self[self.frame].joints.contains(&joint)
    }

    /// Whether a joint does nothing but define the line of a guide.
    pub fn only_guides(&self, joint: JointId) -> bool {
        !self.is_pin(joint)
            && !self.traced.contains(&joint)
            && self.sliders().any(|each| each.along.contains(&joint))
    }

    /// The pivot and the second joint of an input that is a crank.
    pub fn crank(&self) -> Option<[JointId; 2]> {
        self.input.period().and(self[self.input.body()].joints.first_chunk().copied())
    }

    /// One thing for an input that is turned, and another for one that is pushed.
    pub fn by_effort<T>(&self, torque: T, force: T) -> T {
        if self.crank().is_some() { torque } else { force }
    }

    /// Where a link turns on the frame, or a block slides on it.
    pub fn port(&self, body: BodyId) -> Option<Port> {
        let (joint, heading) = match self.slider_of(body) {
            Some(Slider { joint, guide, along: [a, b], .. }) => {
                (Some(joint).filter(|_| guide == self.frame)?, Some((self[b].at - self[a].at).normalize()))
            }
            None if body == self.frame || self.cylinder_of(body).is_some() => return None,
            None => (self[body].joints.iter().copied().find(|&joint| self.is_fixed(joint))?, None),
        };
        Some(Port { body, joint: self[joint].name.clone(), at: self[joint].at, heading })
    }

    /// The joint at which a shaft turns the input.
    pub fn shaft(&self) -> Option<JointId> {
        self.crank().filter(|_| self.handle.is_none()).map(|[pivot, _]| pivot)
    }

    /// Where every joint is in the first position.
    pub fn first_position(&self) -> Vec<Point> {
        self.joints.iter().map(|joint| joint.at).collect()
    }

    pub fn first_input(&self) -> f64 {
        match self.input {
            Input::Crank(_) => {
                self.crank().map_or(0.0, |[a, b]| Pose::through(self[a].at, self[b].at).angle())
            }
            Input::Slider(Slider { joint, along: [a, b], .. }) => {
                Pose::through(self[a].at, self[b].at).local(self[joint].at).x
            }
            Input::Cylinder(body) => self.distance(self[body].joints[0], self[body].joints[1]),
        }
    }

    pub fn distance(&self, from: JointId, to: JointId) -> f64 {
        self[from].at.distance(self[to].at)
    }

    /// The diagonal of the box round the first position.
    pub fn size(&self) -> f64 {
        bounds(self.joints.iter().map(|joint| joint.at)).map_or(0.0, |all| all.size().to_vec2().hypot())
    }
}
