//! What a linkage needs of its parts, whatever their sizes.

use itertools::Itertools;
use kurbo::Point;

use super::names::Names;
use super::sweep::Sweep;
use crate::linkage::{Linkage, Motion, Travel};

/// A place where bodies are pinned together. Joints of one link that coincide share a pin.
pub(super) struct Hinge {
    pub name: String,
    pub at: Point,
    /// Links by their index, then blocks.
    pub bodies: Vec<usize>,
    pub is_shaft: bool,
}

pub(super) struct Needs<'a> {
    pub linkage: &'a Linkage,
    pub hinges: Vec<Hinge>,
    /// By joint.
    pub hinge_at: Vec<Option<usize>>,
    /// Of each body's part, and last of a second frame plate.
    pub names: Vec<String>,
    /// A link and the polygons of the body that it guides.
    pub carried: Option<&'a (usize, Vec<Vec<Point>>)>,
    pub sweep: Sweep,
    /// The greatest distance across a moving link.
    pub longest: f64,
    /// The least distance between two pins of one link.
    pub closest: f64,
}

impl<'a> Needs<'a> {
    pub fn new(motion: &'a Motion, travel: Travel, carried: Option<&'a (usize, Vec<Vec<Point>>)>) -> Self {
        let linkage = motion.linkage();
        let moving = || (0..linkage.links.len()).filter(|&link| link != linkage.frame);
        let across = |joints: &mut dyn Iterator<Item = &usize>| -> Vec<f64> {
            let points: Vec<Point> = joints.map(|&joint| linkage.joints[joint].at).collect();
            points.iter().array_combinations().map(|[a, b]| a.distance(*b)).collect()
        };
        let span =
            moving().flat_map(|link| across(&mut linkage.links[link].joints.iter())).fold(0.0, f64::max);
        let (hinges, hinge_at) = hinges(linkage, 1e-9 * span);
        let made = |link: usize| {
            let has_hole = |joint: &&usize| hinge_at[**joint].is_some() || is_marked(linkage, **joint);
            across(&mut linkage.links[link].joints.iter().filter(has_hole))
        };
        let longest = moving().flat_map(made).reduce(f64::max).filter(|&length| length > 0.0).unwrap_or(span);
        let pinned = linkage.links.iter().flat_map(|link| {
            across(
                &mut link
                    .joints
                    .iter()
                    .filter(|&&joint| hinge_at[joint].is_some())
                    .unique_by(|&&joint| hinge_at[joint]),
            )
        });
        let closest = pinned.fold(longest, f64::min);
        let links = linkage.links.iter().map(|link| link.name.clone());
        let blocks = linkage.sliders.iter().map(|slider| slider.name.clone());
        let front = format!("{}-front", linkage.links[linkage.frame].name);
        let mut taken = Names::default();
        let names = links.chain(blocks).chain([front]).map(|name| taken.claim(&name)).collect();
        let sweep = Sweep::new(motion, travel, longest);
        Self { linkage, hinges, hinge_at, names, carried, sweep, longest, closest }
    }

    /// A link's pins, in the order of its joints.
    pub fn hinges_of(&self, link: usize) -> impl Iterator<Item = &Hinge> {
        let indices = self.linkage.links[link].joints.iter().filter_map(|&joint| self.hinge_at[joint]);
        indices.unique().map(|hinge| &self.hinges[hinge])
    }

    /// A link's points that are not pins but get a small hole.
    pub fn marks_of(&self, link: usize) -> impl Iterator<Item = usize> {
        let joints = self.linkage.links[link].joints.iter().copied();
        joints.filter(|&joint| self.hinge_at[joint].is_none() && is_marked(self.linkage, joint))
    }

    /// The pins that could stand on a second frame plate.
    pub fn idle_pivots(&self) -> Vec<usize> {
        let idle = |hinge: &Hinge| !hinge.is_shaft && hinge.bodies.contains(&self.linkage.frame);
        self.hinges.iter().positions(idle).collect()
    }
}

/// A point that only sets the line of a slider is not made.
fn is_marked(linkage: &Linkage, joint: usize) -> bool {
    linkage.traced.contains(&joint) || linkage.sliders.iter().all(|slider| !slider.along.contains(&joint))
}

fn hinges(linkage: &Linkage, coincident: f64) -> (Vec<Hinge>, Vec<Option<usize>>) {
    let count = linkage.joints.len();
    let mut leader: Vec<usize> = (0..count).collect();
    for [&a, &b] in linkage.links.iter().flat_map(|link| link.joints.iter().array_combinations()) {
        if linkage.joints[a].at.distance(linkage.joints[b].at) <= coincident {
            let (kept, joined) = (leader[a].min(leader[b]), leader[a].max(leader[b]));
            leader.iter_mut().filter(|leader| **leader == joined).for_each(|leader| *leader = kept);
        }
    }
    let mut bodies = vec![Vec::new(); count];
    let links = linkage.links.iter().map(|link| &link.joints[..]);
    let blocks = linkage.sliders.iter().map(|slider| std::slice::from_ref(&slider.joint));
    for (body, joints) in links.chain(blocks).enumerate() {
        joints.iter().map(|&joint| leader[joint]).unique().for_each(|joint| bodies[joint].push(body));
    }
    let shaft = linkage.links[linkage.input].joints.first().map(|&joint| leader[joint]);
    let (mut hinges, mut index) = (Vec::new(), vec![None; count]);
    for (joint, bodies) in bodies.into_iter().enumerate().filter(|(_, bodies)| bodies.len() > 1) {
        index[joint] = Some(hinges.len());
        let (name, at) = (linkage.joints[joint].name.clone(), linkage.joints[joint].at);
        hinges.push(Hinge { name, at, bodies, is_shaft: shaft == Some(joint) });
    }
    (hinges, leader.into_iter().map(|joint| index[joint]).collect())
}
