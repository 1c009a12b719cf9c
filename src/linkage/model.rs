//! A planar linkage as it stands in its first position.

use kurbo::{Point, Vec2};

use crate::geometry::{Pose, bounds};

#[derive(Clone, Debug)]
pub(crate) struct Joint {
    pub name: String,
    pub at: Point,
}

/// A rigid body. A joint that two or more links list is a pin through them; one that only it lists is a point.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub name: String,
    pub joints: Vec<usize>,
}

/// A block that is pinned at `joint` and slides on the line through two joints of the link `guide`.
#[derive(Clone, Debug)]
pub(crate) struct Slider {
    /// The block's name, as a link and as a part: `slider`, `block`, `ram`.
    pub name: String,
    pub joint: usize,
    pub guide: usize,
    pub along: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Linkage {
    pub joints: Vec<Joint>,
    pub links: Vec<Link>,
    pub sliders: Vec<Slider>,
    /// The fixed link. It may have a single joint.
    pub frame: usize,
    /// The driven link, pinned to the frame at its first joint.
    pub input: usize,
    /// The joints whose paths are drawn.
    pub traced: Vec<usize>,
}

impl Linkage {
    /// Adds a joint and returns its index.
    pub fn add_joint(&mut self, name: &str, at: Point) -> usize {
        self.joints.push(Joint { name: name.into(), at });
        self.joints.len() - 1
    }

    /// Adds a link and returns its index.
    pub fn add_link(&mut self, name: &str, joints: &[usize]) -> usize {
        self.links.push(Link { name: name.into(), joints: joints.to_vec() });
        self.links.len() - 1
    }

    pub fn joint(&self, name: &str) -> Option<usize> {
        self.joints.iter().position(|joint| joint.name == name)
    }

    pub fn link(&self, name: &str) -> Option<usize> {
        self.links.iter().position(|link| link.name == name)
    }

    /// Where every joint is in the first position.
    pub fn first_position(&self) -> Vec<Point> {
        self.joints.iter().map(|joint| joint.at).collect()
    }

    /// A link's own axes, given where the joints are: at its first joint, with x towards its second.
    pub fn link_pose(&self, link: usize, positions: &[Point]) -> Pose {
        match self.links[link].joints[..] {
            [first, second, ..] => Pose::through(positions[first], positions[second]),
            [only] => Pose::new(positions[only], 0.0),
            [] => Pose::IDENTITY,
        }
    }

    /// A block's own axes: at its pin, with x along its guide.
    pub fn slider_pose(&self, slider: usize, positions: &[Point]) -> Pose {
        let Slider { joint, along, .. } = self.sliders[slider];
        Pose { origin: positions[joint], ..Pose::through(positions[along[0]], positions[along[1]]) }
    }

    /// The input link's angle in the first position.
    pub fn first_input(&self) -> f64 {
        self.link_pose(self.input, &self.first_position()).angle()
    }

    /// The diagonal of the box round the first position.
    pub fn size(&self) -> f64 {
        bounds(self.joints.iter().map(|joint| joint.at)).map_or(0.0, |all| all.size().to_vec2().hypot())
    }

    pub fn is_fixed(&self, joint: usize) -> bool {
        self.links[self.frame].joints.contains(&joint)
    }

    /// The links that list a joint.
    pub fn links_at(&self, joint: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.links.len()).filter(move |&link| self.links[link].joints.contains(&joint))
    }

    /// How many links and blocks meet at a joint. It is a pin where there are two or more.
    pub fn bodies_at(&self, joint: usize) -> usize {
        self.links_at(joint).count() + self.sliders.iter().filter(|slider| slider.joint == joint).count()
    }

    /// Whether a joint does nothing but define the line of a guide.
    pub fn only_guides(&self, joint: usize) -> bool {
        self.bodies_at(joint) == 1
            && !self.traced.contains(&joint)
            && self.sliders.iter().any(|slider| slider.along.contains(&joint))
    }

    /// The names of the links, then of the blocks. A body is an index into this list.
    pub fn body_names(&self) -> Vec<&str> {
        let blocks = self.sliders.iter().map(|slider| slider.name.as_str());
        self.links.iter().map(|link| link.name.as_str()).chain(blocks).collect()
    }

    /// A body's number in diagrams: the frame is 1, and the rest follow in order.
    pub fn body_number(&self, body: usize) -> usize {
        if body == self.frame { 1 } else { body + 1 + usize::from(body < self.frame) }
    }

    /// The two of these joints that lie farthest apart; `None` if all are at one place.
    pub(super) fn farthest_pair(&self, joints: &[usize]) -> Option<[usize; 2]> {
        let apart = |[a, b]: [usize; 2]| self.joints[a].at.distance_squared(self.joints[b].at);
        let pairs =
            joints.iter().enumerate().flat_map(|(n, &a)| joints[n + 1..].iter().map(move |&b| [a, b]));
        pairs.filter(|&pair| apart(pair) > 0.0).max_by(|&one, &other| apart(one).total_cmp(&apart(other)))
    }

    /// The complex number that takes the vector between a pair of joints to the vector to a third.
    pub(super) fn shape(&self, [from, to]: [usize; 2], joint: usize) -> Vec2 {
        let [base, arm] = [to, joint].map(|end| self.joints[end].at - self.joints[from].at);
        Vec2::new(base.dot(arm), base.cross(arm)) / base.hypot2()
    }
}
