//! What a linkage needs of its parts, whatever their sizes.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::gear::{Gear, gears};
use super::sweep::Sweep;
use crate::base::Settings;
use crate::linkage::Motion;
use crate::machine::{BodyId, Joint, JointId, Machine, Travel};
use crate::part::names::Names;

/// Joints of one link that are nearer than this share of the longest share a pin.
const COINCIDENT: f64 = 1e-9;

/// A place where bodies are pinned together.
#[derive(Clone, Default)]
pub(super) struct Hinge {
    pub name: String,
    pub at: Point,
    pub bodies: Vec<BodyId>,
    pub is_shaft: bool,
    /// Where bushes or bearings are used: the body that holds the pin, and so needs none.
    pub holder: BodyId,
}

#[derive(Clone)]
pub(super) struct Needs<'a> {
    pub linkage: &'a Machine,
    pub motion: &'a Motion,
    pub travel: Travel,
    pub hinges: Vec<Hinge>,
    /// By joint.
    pub hinge_at: Vec<Option<usize>>,
    /// Of each body's part, then of a second frame plate, and then of each gear that may need a plate of its own.
    pub names: Vec<String>,
    /// A link and the outline of the body that it guides.
    pub carried: Option<&'a (BodyId, Vec<Point>)>,
    /// The links that have outlines of their own.
    pub outlines: Vec<(BodyId, Vec<Point>)>,
    /// A link, its pivot, and the volume × arm that is to be added to it there.
    pub counterweights: Vec<(BodyId, Point, Vec2)>,
    /// By hinge: how much more it matters to keep its pin short. Where there are none, all count alike.
    pub pin_weights: Vec<u64>,
    /// The way that the keyway must point, on a shared shaft.
    pub clocking: Option<f64>,
    pub sweep: Arc<Sweep>,
    pub gears: Vec<Gear>,
    /// The greatest distance across a moving link.
    pub longest: f64,
    /// The least distance between two pins of one link.
    pub closest: f64,
}

impl<'a> Needs<'a> {
    pub fn new(
        motion: &'a Motion,
        travel: Travel,
        carried: Option<&'a (BodyId, Vec<Point>)>,
        settings: &Settings,
    ) -> Self {
        let linkage = motion.linkage();

        let across = |joints: &mut dyn Iterator<Item = &JointId>| -> Vec<f64> {
            let points: Vec<Point> = joints.map(|&joint| linkage[joint].at).collect();
            points.iter().array_combinations().map(|[a, b]| a.distance(*b)).collect()
        };
        let spans = linkage.moving_links().flat_map(|link| across(&mut linkage[link].joints.iter()));
        // A cylinder that pushes a block needs no link at all.
        let of_frame =
            || across(&mut linkage[linkage.frame].joints.iter()).into_iter().fold(0.0, f64::max) / 2.0;
        let span = spans.reduce(f64::max).filter(|&span| span > 0.0).unwrap_or_else(of_frame);
        let (hinges, hinge_at) = hinges(linkage, COINCIDENT * span);
        let made = |link: BodyId| {
            let has_hole = |joint: &&JointId| hinge_at[**joint].is_some() || is_marked(linkage, **joint);
            across(&mut linkage[link].joints.iter().filter(has_hole))
        };
        let longest = linkage
            .moving_links()
            .flat_map(made)
            .reduce(f64::max)
            .filter(|&length| length > 0.0)
            .unwrap_or(span);
        let pitch_radii =
            linkage.meshes().filter(|mesh| mesh.teeth.is_some()).filter_map(|mesh| mesh.pitch_radii(linkage));
        let longest = pitch_radii.flatten().map(|radius| 2.0 * radius).fold(longest, f64::max);
        let pinned = linkage.bodies.iter().flat_map(|link| {
            let pins = link.joints.iter().filter(|&&joint| hinge_at[joint].is_some());
            across(&mut pins.unique_by(|&&joint| hinge_at[joint]))
        });
        let closest = pinned.fold(longest, f64::min);

        let front = format!("{}-front", linkage[linkage.frame].name);
        let mut taken = Names::default();
        let mut names: Vec<String> = linkage
            .bodies
            .iter()
            .map(|body| &body.name)
            .chain([&front])
            .map(|name| taken.claim(name))
            .collect();
        let outlines = settings.parts.outlines.iter();
        let outlines = outlines
            .filter_map(|(name, corners)| {
                Some((linkage.links().find(|&link| linkage[link].name == name.value)?, corners.clone()))
            })
            .collect_vec();
        let reaches =
            outlines.iter().filter(|(link, _)| *link != linkage.frame).flat_map(|(link, corners)| {
                corners.iter().map(|corner| corner.distance(linkage[linkage[*link].joints[0]].at))
            });
        let sweep = Arc::new(Sweep::new(motion, travel, reaches.fold(longest, f64::max)));
        let gears = gears(linkage, &sweep, settings);
        names.extend(gears.iter().map(|gear| taken.claim(&format!("{}-gear", linkage[gear.link].name))));
        Self {
            linkage,
            motion,
            travel,
            hinges,
            hinge_at,
            names,
            carried,
            outlines,
            counterweights: Vec::new(),
            pin_weights: Vec::new(),
            clocking: settings.parts.clocking,
            sweep,
            gears,
            longest,
            closest,
        }
    }

    /// A link's pins, in the order of its joints. A gear's centre goes first, since its teeth are measured from that.
    pub fn hinges_of(&self, link: BodyId) -> impl Iterator<Item = &Hinge> {
        let centre = self
            .gears
            .iter()
            .find(|gear| gear.link == link && link != self.linkage.frame)
            .map(|gear| &gear.joint);
        let indices =
            centre.into_iter().chain(&self.linkage[link].joints).filter_map(|&joint| self.hinge_at[joint]);
        indices.unique().map(|hinge| &self.hinges[hinge])
    }

    /// A link's points that are not pins but get a small hole.
    pub fn marks_of(&self, link: BodyId) -> impl Iterator<Item = JointId> {
        let joints = self.linkage[link].joints.iter().copied();
        joints.filter(|&joint| self.hinge_at[joint].is_none() && is_marked(self.linkage, joint))
    }

    pub fn outline_of(&self, link: BodyId) -> Option<&[Point]> {
        self.outlines.iter().find(|(own, _)| *own == link).map(|(_, corners)| &corners[..])
    }

    /// The pins that could stand on a second frame plate.
    pub fn idle_pivots(&self) -> Vec<usize> {
        let idle = |hinge: &Hinge| !hinge.is_shaft && hinge.bodies.contains(&self.linkage.frame);
        let has_pillars = self.outline_of(self.linkage.frame).is_none();
        self.hinges.iter().positions(|hinge| has_pillars && idle(hinge)).collect()
    }
}

/// A point that only sets the line of a slider is not made.
fn is_marked(linkage: &Machine, joint: JointId) -> bool {
    linkage.traced.contains(&joint) || linkage.sliders().all(|slider| !slider.along.contains(&joint))
}

fn hinges(linkage: &Machine, coincident: f64) -> (Vec<Hinge>, Vec<Option<usize>>) {
    let find = |hinges: &[Hinge], joint: JointId| {
        let is_here = |hinge: &Hinge| hinge.at.distance(linkage[joint].at) <= coincident;
        hinges.iter().position(|hinge| {
            is_here(hinge) && linkage.bodies_at(joint).any(|body| hinge.bodies.contains(&body))
        })
    };
    let mut hinges: Vec<Hinge> = Vec::new();
    for (joint, bodies) in linkage.pins().sorted() {
        let index = find(&hinges, joint).unwrap_or_else(|| {
            let Joint { name, at } = linkage[joint].clone();
            hinges.push(Hinge { name, at, ..Hinge::default() });
            hinges.len() - 1
        });
        hinges[index].bodies = hinges[index].bodies.iter().merge(bodies).dedup().copied().collect();
        hinges[index].is_shaft |= linkage.shaft() == Some(joint);
    }
    for hinge in &mut hinges {
        // Whichever has least room for a bearing, or turns least.
        let rank = |&body: &BodyId| match body {
            _ if linkage.cylinder_of(body).is_some() => 4,
            _ if body == linkage.frame => 3 * u8::from(hinge.is_shaft),
            _ if linkage.slider_of(body).is_some() => 1 + 2 * u8::from(hinge.is_shaft),
            _ => 3 - u8::from(body == linkage.input.body()),
        };
        hinge.holder = hinge.bodies.iter().copied().min_by_key(rank).unwrap_or_default();
    }
    let hinge_at = linkage.joint_ids().map(|joint| find(&hinges, joint)).collect();
    (hinges, hinge_at)
}
