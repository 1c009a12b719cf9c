//! Splits a linkage into the steps that place its joints, one after another.

use kurbo::Vec2;

use super::IN_LINE;
use super::group::Group;
use super::mobility::Mobility;
use super::model::{Linkage, Slider};
use super::placement::Method;
use super::step::{Bar, Step};
use crate::base::Diagnostic;
use crate::geometry::Pose;
use crate::numeric::Jet;

/// Newton's method costs the cube of this at every step.
const MOST_IN_GROUP: usize = 40;

struct Planner<'a> {
    linkage: &'a Linkage,
    drawn: Vec<Jet>,
    placed: Vec<bool>,
    /// The links that list each joint.
    links_at: Vec<Vec<usize>>,
}

/// Refuses a linkage that has too many joints to be solved together.
pub(crate) fn check_size(linkage: &Linkage) -> Result<(), Diagnostic> {
    let methods =
        if linkage.joints.len() > MOST_IN_GROUP { plan(linkage).unwrap_or_default() } else { Vec::new() };
    methods.iter().try_for_each(|method| match method {
        Method::Newton { group, .. } if group.joints.len() > MOST_IN_GROUP => {
            let count = group.joints.len();
            let message = format!("{count} joints do not split into dyads, and the limit is {MOST_IN_GROUP}");
            Err(Diagnostic::error(message).hint("drive it by another link, or analyse it in parts"))
        }
        _ => Ok(()),
    })
}

/// What follows the frame and the input link's second joint.
pub(crate) fn plan(linkage: &Linkage) -> Result<Vec<Method>, Diagnostic> {
    let joints = 0..linkage.joints.len();
    let pin = linkage.links[linkage.input].joints[1];
    let mut planner = Planner {
        linkage,
        drawn: linkage.joints.iter().map(|joint| Jet::still(joint.at)).collect(),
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
    fn unplaced(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.placed.len()).filter(|&joint| !self.placed[joint])
    }

    fn placed_on(&self, link: usize) -> Vec<usize> {
        self.linkage.links[link].joints.iter().copied().filter(|&joint| self.placed[joint]).collect()
    }

    fn apart(&self, a: usize, b: usize) -> f64 {
        self.drawn[a].point().distance(self.drawn[b].point())
    }

    fn closed_form(&self) -> Option<(usize, Step)> {
        let carried = |joint: usize| {
            let mut links = self.links_at[joint].iter();
            let base = links.find_map(|&link| self.linkage.farthest_pair(&self.placed_on(link)))?;
            Some((joint, Step::Carried { base, shape: self.linkage.shape(base, joint) }))
        };
        let is_open = |(_, step): &(usize, Step)| step.margin(&self.drawn) > 2.0 * IN_LINE;
        self.unplaced().find_map(carried).or_else(|| self.dyads().find(is_open))
    }

    /// Every dyad that hangs on placed joints, even if it is drawn in line.
    fn dyads(&self) -> impl Iterator<Item = (usize, Step)> + '_ {
        let held = |joint: usize| self.held(joint).into_iter().map(move |step| (joint, step));
        self.unplaced()
            .flat_map(held)
            .chain(self.linkage.sliders.iter().filter_map(|each| self.slotted(each)))
    }

    fn held(&self, joint: usize) -> Vec<Step> {
        let anchors = self.links_at[joint].iter().filter_map(|&link| self.placed_on(link).first().copied());
        let bars = anchors.map(|from| Bar { from, length: self.apart(from, joint) });
        let bars: Vec<Bar> = bars.filter(|bar| bar.length > 0.0).collect();
        let guides =
            self.linkage.sliders.iter().filter(|slider| slider.joint == joint).map(|slider| slider.along);
        let guides: Vec<[usize; 2]> = guides.filter(|&[a, b]| self.placed[a] && self.placed[b]).collect();
        let mut steps = Vec::new();
        for (index, &bar) in bars.iter().enumerate() {
            steps.extend(bars[index + 1..].iter().map(|&other| Step::Pinned(bar, other)));
            steps.extend(guides.iter().map(|&guide| Step::Sliding(bar, guide)));
        }
        steps.extend(guides.windows(2).map(|pair| Step::Crossed(pair[0], pair[1])));
        steps
    }

    fn slotted(&self, slider: &Slider) -> Option<(usize, Step)> {
        let (pin, &pivot) = (slider.joint, self.placed_on(slider.guide).first()?);
        let ends = slider.along.into_iter().filter(|&end| self.placed[pin] && !self.placed[end]);
        let joint = ends.max_by(|&a, &b| self.apart(pivot, a).total_cmp(&self.apart(pivot, b)))?;
        let [from, to] = slider.along.map(|end| self.drawn[end].point());
        let axes = Pose { origin: self.drawn[pivot].point(), ..Pose::through(from, to) };
        let arm: Vec2 = axes.local(self.drawn[joint].point()).to_vec2();
        Some((joint, Step::Slotted { pivot, pin, offset: axes.local(from).y, arm }))
    }

    fn side(&self, joint: usize, step: Step) -> f64 {
        let miss = |side: f64| (step.place(side, &self.drawn).position - self.drawn[joint].position).hypot2();
        if miss(1.0) <= miss(-1.0) { 1.0 } else { -1.0 }
    }

    fn group(&self) -> Result<Group, Diagnostic> {
        Group::new(self.linkage, self.core(), &self.placed).ok_or_else(|| self.refusal())
    }

    /// The unplaced joints, less those that only follow the rest and can be placed afterwards.
    fn core(&self) -> Vec<usize> {
        let mut kept = vec![true; self.placed.len()];
        while let Some(follower) = self.unplaced().find(|&joint| kept[joint] && self.holds(joint, &kept) <= 2)
        {
            kept[follower] = false;
        }
        let core: Vec<usize> = self.unplaced().filter(|&joint| kept[joint]).collect();
        if core.is_empty() { self.unplaced().collect() } else { core }
    }

    /// How many equations tie a joint to the others that are kept.
    fn holds(&self, joint: usize, kept: &[bool]) -> usize {
        let others = |&link: &usize| {
            let joints = self.linkage.links[link].joints.iter();
            joints.filter(|&&other| other != joint && kept[other]).count().min(2)
        };
        let slides =
            self.linkage.sliders.iter().map(|slider| [slider.joint, slider.along[0], slider.along[1]]);
        let slides = slides.filter(|three| three.contains(&joint) && three.iter().all(|&each| kept[each]));
        self.links_at[joint].iter().map(others).sum::<usize>() + slides.count()
    }

    fn refusal(&self) -> Diagnostic {
        let name = |joint: usize| self.linkage.joints[joint].name.as_str();
        let mobility = Mobility::of(self.linkage);
        match self.dyads().next() {
            Some((joint, _)) if mobility.by_count() == 1 => Diagnostic::error(format!(
                "the linkage stands at a toggle in its first position: the links that hold {} lie in line, so \
                 its assembly is not defined",
                name(joint)
            ))
            .hint("give the joints in another position"),
            _ if mobility.by_rank() == 0 => mobility.structure(None),
            _ => mobility.too_free(&self.unplaced().map(name).collect::<Vec<_>>().join(", ")),
        }
    }
}
