//! Splits a linkage into the steps that place its joints, one after another.

use kurbo::Vec2;

use super::IN_LINE;
use super::equation::Equation;
use super::gearing::Gearing;
use super::group::Group;
use super::mobility::{Immobility, Mobility};
use super::placement::Method;
use super::step::{Bar, Step};
use crate::geometry::Pose;
use crate::machine::{BodyId, Input, JointId, Machine, Slider};
use crate::numeric::Jet;

/// Newton's method costs the cube of this at every step.
pub(crate) const MOST_IN_GROUP: usize = 40;

struct Planner<'a> {
    linkage: &'a Machine,
    drawn: Vec<Jet>,
    placed: Vec<bool>,
    /// The links that list each joint.
    links_at: Vec<Vec<BodyId>>,
}

/// The size of a group of joints that is too large to be solved, if the linkage has one.
pub(crate) fn oversized_group(linkage: &Machine) -> Option<usize> {
    let pin = driven_joint(linkage).filter(|_| linkage.joints.len() > MOST_IN_GROUP)?;
    plan(linkage, pin)
        .ok()?
        .into_iter()
        .map(|method| method.joints().len())
        .find(|&count| count > MOST_IN_GROUP)
}

/// The joint that the input places. One that places none has the jet after those of the joints.
pub(super) fn driven_joint(linkage: &Machine) -> Option<JointId> {
    match linkage.input {
        Input::Crank(_) => linkage.crank().filter(|&[a, b]| linkage.distance(a, b) > 0.0).map(|[_, pin]| pin),
        Input::Slider(slider) if slider.guide == linkage.frame => Some(slider.joint),
        Input::Slider(_) | Input::Cylinder(_) => Some(JointId(linkage.joints.len())),
    }
}

/// The jets of the first position.
pub(super) fn drawn(linkage: &Machine) -> Vec<Jet> {
    let length = Equation::of_input(linkage).map(|_| (linkage.first_input(), 0.0).into());
    linkage.joints.iter().map(|joint| joint.at).chain(length).map(Jet::still).collect()
}

/// What follows the frame and the joint that the input places.
pub(crate) fn plan(linkage: &Machine, pin: JointId) -> Result<Vec<Method>, Immobility> {
    let joints = linkage.joint_ids();
    let mut planner = Planner {
        linkage,
        drawn: drawn(linkage),
        placed: joints.clone().map(|joint| joint == pin || linkage.is_fixed(joint)).collect(),
        links_at: joints.map(|joint| linkage.links_at(joint).collect()).collect(),
    };
    let mut methods = Vec::new();
    while planner.placed.contains(&false) {
        let method = match planner.closed_form() {
            Some((joint, step)) => {
                planner.placed[joint] = true;
                Method::Closed { joint, step, side: planner.side(joint, step) }
            }
            None => {
                let group = planner.group()?;
                group.joints.iter().for_each(|&joint| planner.placed[joint] = true);
                Method::Newton { group, path: Vec::new() }
            }
        };
        methods.push(method);
    }
    Ok(methods)
}

impl Planner<'_> {
    fn unplaced(&self) -> impl Iterator<Item = JointId> + '_ {
        self.linkage.joint_ids().filter(|&joint| !self.placed[joint])
    }

    fn placed_on(&self, link: BodyId) -> Vec<JointId> {
        self.linkage[link].joints.iter().copied().filter(|&joint| self.placed[joint]).collect()
    }

    fn closed_form(&self) -> Option<(JointId, Step)> {
        let carried = |joint: JointId| {
            let mut links = self.links_at[joint].iter();
            let base = links.find_map(|&link| self.linkage.farthest_pair(&self.placed_on(link)))?;
            Some((joint, Step::Carried { base, shape: self.linkage.shape(base, joint) }))
        };
        let is_open = |(_, step): &(JointId, Step)| step.margin(&self.drawn) > 2.0 * IN_LINE;
        self.unplaced().find_map(carried).or_else(|| self.dyads().find(is_open))
    }

    /// Every dyad that hangs on placed joints, even if it is drawn in line.
    fn dyads(&self) -> impl Iterator<Item = (JointId, Step)> + '_ {
        let held = |joint: JointId| self.held(joint).into_iter().map(move |step| (joint, step));
        self.unplaced().flat_map(held).chain(self.linkage.sliders().filter_map(|each| self.slotted(each)))
    }

    fn held(&self, joint: JointId) -> Vec<Step> {
        let anchors = self.links_at[joint].iter().filter_map(|&link| self.placed_on(link).first().copied());
        let bars = anchors.map(|from| Bar { from, length: self.linkage.distance(from, joint) });
        let bars: Vec<Bar> = bars.filter(|bar| bar.length > 0.0).collect();
        let guides = self.linkage.sliders().filter(|slider| slider.joint == joint).map(|slider| slider.along);
        let guides: Vec<[JointId; 2]> = guides.filter(|&[a, b]| self.placed[a] && self.placed[b]).collect();
        let mut steps = Vec::new();
        for (index, &bar) in bars.iter().enumerate() {
            steps.extend(bars[index + 1..].iter().map(|&other| Step::Pinned(bar, other)));
            steps.extend(guides.iter().map(|&guide| Step::Sliding(bar, guide)));
        }
        steps.extend(guides.windows(2).map(|pair| Step::Crossed(pair[0], pair[1])));
        let ends = self.linkage.input_cylinder().map(|cylinder| cylinder.ends);
        let other_end = ends.filter(|ends| ends.contains(&joint)).into_iter().flatten();
        for from in other_end.filter(|&end| self.placed[end]) {
            steps.extend(bars.iter().map(|&bar| Step::Rammed(bar, from)));
            steps.extend(guides.iter().map(|&guide| Step::Pushed(from, guide)));
        }
        steps
    }

    fn slotted(&self, slider: Slider) -> Option<(JointId, Step)> {
        let (pin, &pivot) = (slider.joint, self.placed_on(slider.guide).first()?);
        let ends = slider.along.into_iter().filter(|&end| self.placed[pin] && !self.placed[end]);
        let joint = ends
            .max_by(|&a, &b| self.linkage.distance(pivot, a).total_cmp(&self.linkage.distance(pivot, b)))?;
        let [from, to] = slider.along.map(|end| self.drawn[end].point());
        let axes = Pose { origin: self.drawn[pivot].point(), ..Pose::through(from, to) };
        let arm: Vec2 = axes.local(self.drawn[joint].point()).to_vec2();
        Some((joint, Step::Slotted { pivot, pin, offset: axes.local(from).y, arm }))
    }

    fn side(&self, joint: JointId, step: Step) -> f64 {
        let miss = |side: f64| (step.place(side, &self.drawn).position - self.drawn[joint].position).hypot2();
        if miss(1.0) <= miss(-1.0) { 1.0 } else { -1.0 }
    }

    fn group(&self) -> Result<Group, Immobility> {
        let group = self.turned_by_gear().or_else(|| Group::new(self.linkage, self.core(), &self.placed));
        group.ok_or_else(|| self.refusal())
    }

    /// A joint of a link whose mate and carrier are placed. Taken alone, it leaves what follows to split into dyads.
    fn turned_by_gear(&self) -> Option<Group> {
        let carried =
            self.linkage.meshes().filter(|mesh| mesh.centres.iter().all(|&centre| self.placed[centre]));
        let joints = carried.flat_map(|mesh| mesh.links).flat_map(|link| &self.linkage[link].joints);
        let groups = joints
            .filter(|&&joint| !self.placed[joint])
            .map(|&joint| Group::new(self.linkage, vec![joint], &self.placed));
        groups.flatten().find(|group| group.turning_mesh().is_some())
    }

    /// The unplaced joints, less those that only follow the rest and can be placed afterwards.
    fn core(&self) -> Vec<JointId> {
        let mut kept = vec![true; self.placed.len()];
        while let Some(follower) = self.unplaced().find(|&joint| kept[joint] && self.holds(joint, &kept) <= 2)
        {
            kept[follower] = false;
        }
        let core: Vec<JointId> = self.unplaced().filter(|&joint| kept[joint]).collect();
        if core.is_empty() { self.unplaced().collect() } else { core }
    }

    /// How many equations tie a joint to the others that are kept.
    fn holds(&self, joint: JointId, kept: &[bool]) -> usize {
        let others = |&link: &BodyId| {
            let joints = self.linkage[link].joints.iter();
            joints.filter(|&&other| other != joint && kept[other]).count().min(2)
        };
        let slides =
            self.linkage.sliders().map(|slider| vec![slider.joint, slider.along[0], slider.along[1]]);
        let slides = slides.chain(Equation::of_input(self.linkage).map(|input| input.joints()));
        let slides = slides.filter(|tied| tied.contains(&joint) && tied.iter().all(|&each| kept[each]));
        let meshes = |without: Option<JointId>| {
            Gearing::all(self.linkage, |each| kept[each] && Some(each) != without).len()
        };
        self.links_at[joint].iter().map(others).sum::<usize>() + slides.count() + meshes(None)
            - meshes(Some(joint))
    }

    fn refusal(&self) -> Immobility {
        let mobility = Mobility::of(self.linkage);
        match self.dyads().next() {
            Some((joint, _)) if mobility.by_count() == 1 => Immobility::AtToggle(joint),
            _ if mobility.by_rank() == 0 => Immobility::Structure { mobility, binds: None },
            _ => Immobility::TooFree { mobility, loose: self.unplaced().collect() },
        }
    }
}
