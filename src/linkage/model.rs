//! A planar linkage as it stands in its first position.

use kurbo::Point;

use crate::geometry::Pose;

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
}
