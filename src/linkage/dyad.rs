//! The places where a linkage has a transmission angle.

use std::f64::consts::PI;

use super::IN_LINE;
use super::motion::Motion;
use super::placement::{Method, Placement};
use super::step::Step;
use crate::machine::{Input, JointId, Slider};
use crate::numeric::Jet;

/// Two bodies that close a loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dyad {
    /// Where the force passes from one to the other.
    pub joint: JointId,
    form: Form,
}

#[derive(Clone, Copy, Debug)]
enum Form {
    Closed(Step),
    /// A linear input that pushes along `line` at a joint which no closed form places. `base` is two joints of the
    /// body that it pushes from, unless that is the frame.
    Thrust {
        line: [JointId; 2],
        base: Option<[JointId; 2]>,
    },
}

impl Dyad {
    /// From 0 to π: between the push and the normal to the path of the joint that is pushed.
    pub fn transmission(&self, jets: &[Jet]) -> f64 {
        match self.form {
            Form::Closed(step) => step.transmission(self.joint, jets),
            Form::Thrust { line: [from, to], base } => {
                let carried = base.map_or_else(Jet::default, |[origin, other]| {
                    let spin = (jets[other] - jets[origin]).direction().velocity;
                    jets[origin] + Jet::turning((jets[self.joint] - jets[origin]).position, spin, 0.0)
                });
                let (path, push) = ((jets[self.joint] - carried).velocity, (jets[to] - jets[from]).position);
                push.dot(path).abs().atan2(push.cross(path))
            }
        }
    }

    /// The same, folded to at most a right angle.
    pub fn acute_transmission(&self, jets: &[Jet]) -> f64 {
        let angle = self.transmission(jets);
        angle.min(PI - angle)
    }
}

impl Motion {
    /// The dyads whose transmission angle varies. That of a radial slot is always a right angle.
    pub fn dyads(&self) -> Vec<Dyad> {
        let dyad = |placement: &Placement| match placement.method {
            Method::Closed { step: Step::Carried { .. }, .. } => None,
            Method::Closed { step: step @ Step::Slotted { pin, offset, arm, .. }, .. } => (offset.abs()
                > IN_LINE * arm.hypot())
            .then_some(Dyad { joint: pin, form: Form::Closed(step) }),
            Method::Closed { joint, step, .. } => Some(Dyad { joint, form: Form::Closed(step) }),
            Method::Newton { .. } => self.thrust().filter(|_| placement.method.takes_input()),
        };
        self.placements.iter().filter_map(dyad).collect()
    }

    /// The driven end of a linear input: the one that is not on the frame, or else a cylinder's rod.
    fn thrust(&self) -> Option<Dyad> {
        let linkage = self.linkage();
        let (joint, line, base) = match linkage.input {
            Input::Crank(_) => return None,
            Input::Slider(Slider { joint, guide, along, .. }) => {
                let is_pivoted = linkage[guide].joints.iter().any(|&joint| linkage.is_fixed(joint));
                (is_pivoted && !linkage.is_fixed(joint)).then_some((joint, along, None))?
            }
            Input::Cylinder(body) => {
                let [barrel, rod] = linkage.cylinder_of(body)?.ends;
                let [from, to] = if linkage.is_fixed(rod) { [rod, barrel] } else { [barrel, rod] };
                let base = linkage.links_at(from).next().filter(|_| !linkage.is_fixed(from));
                (to, [from, to], base.and_then(|base| linkage.farthest_pair(&linkage[base].joints)))
            }
        };
        Some(Dyad { joint, form: Form::Thrust { line, base } })
    }
}
