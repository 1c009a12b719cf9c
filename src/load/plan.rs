//! Numbers the equations of equilibrium and their unknowns, and splits them into blocks that can be solved in turn.
//!
//! The body that is placed last is solved first, so a linkage of dyads costs one small solve for each.

use std::ops::Range;

use itertools::Itertools;

use crate::linkage::Motion;
use crate::machine::{BodyId, Input, JointId, Machine, Slider};

/// Where a pin meets one body.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seat {
    pub joint: JointId,
    pub body: BodyId,
    /// The seat of the body that is taken to hold the pin: the first to be placed. It may be this one.
    pub holder: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Unknown {
    /// Two columns: the force on the body of a seat that does not hold its pin.
    Pin(usize),
    /// The force across the guide of the slider with this index.
    Normal(usize),
    /// What drives the input. A cylinder needs none: it is solved as a link, and its thrust is read off.
    Effort,
}

/// A moving body's equations: x, y, moment and, for a cylinder that follows freely, thrust.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows {
    pub first: usize,
    /// Moments are taken about it.
    pub pivot: JointId,
    /// And divided by this, so that all terms are of one size.
    pub span: f64,
    /// A block has no equation of moments. It passes them to its guide.
    pub guide: Option<BodyId>,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// In the order of their joints.
    pub seats: Vec<Seat>,
    pub sliders: Vec<Slider>,
    /// By body: two joints whose direction turns with it. The frame has none.
    pub axes: Vec<Option<[JointId; 2]>>,
    pub rows: Vec<Option<Rows>>,
    pub equations: usize,
    /// Of the linkage.
    pub size: f64,
    /// In the order of their columns.
    pub unknowns: Vec<Unknown>,
    /// The rows and columns of each, in the order of solving. There are none if some constraints are redundant.
    pub blocks: Vec<Range<usize>>,
}

impl Plan {
    pub fn new(motion: &Motion) -> Self {
        let (linkage, ranks) = (motion.linkage(), ranks(motion));
        let (mut seats, sliders) = (Vec::new(), linkage.sliders().collect_vec());
        let mut unknowns = Vec::new();
        for (joint, bodies) in linkage.pins().sorted() {
            let holder = seats.len();
            for &body in bodies.iter().sorted_by_key(|&&body| (ranks[body], body != linkage.frame)) {
                unknowns.extend((seats.len() > holder).then_some((body, Unknown::Pin(seats.len()))));
                seats.push(Seat { joint, body, holder });
            }
        }
        unknowns
            .extend(sliders.iter().enumerate().map(|(index, slider)| (slider.block, Unknown::Normal(index))));
        if !matches!(linkage.input, Input::Cylinder(_)) {
            unknowns.push((linkage.handle.map_or(linkage.input.body(), |(body, _)| body), Unknown::Effort));
        }
        unknowns.sort_by_key(|&(body, _)| std::cmp::Reverse(ranks[body]));

        let (mut rows, mut blocks) = (vec![None; linkage.bodies.len()], Vec::<Range<usize>>::new());
        let (mut equations, mut columns) = (0, 0);
        let moving = linkage.body_ids().filter(|&body| body != linkage.frame);
        for (rank, bodies) in
            &moving.sorted_by_key(|&body| std::cmp::Reverse(ranks[body])).chunk_by(|&body| ranks[body])
        {
            for body in bodies {
                let own = Rows::new(linkage, body, equations, &seats, &ranks);
                let is_free = linkage.cylinder_of(body).is_some() && body != linkage.input.body();
                equations += 3 + usize::from(is_free) - usize::from(own.guide.is_some());
                rows[body] = Some(own);
            }
            columns += unknowns
                .iter()
                .filter(|(body, _)| ranks[*body] == rank)
                .map(|(_, each)| each.width())
                .sum::<usize>();
            if columns == equations {
                blocks.push(blocks.last().map_or(0, |last| last.end)..equations);
            }
        }
        if columns != equations {
            blocks.clear();
        }
        let axis = |body: BodyId| match linkage.slider_of(body) {
            Some(slider) => Some(slider.along),
            None => linkage.farthest_pair(&linkage[body].joints).filter(|_| body != linkage.frame),
        };
        let unknowns = unknowns.into_iter().map(|(_, unknown)| unknown).collect();
        Self {
            seats,
            sliders,
            axes: linkage.body_ids().map(axis).collect(),
            rows,
            equations,
            size: linkage.size(),
            unknowns,
            blocks,
        }
    }

    /// The indices of a pin's seats.
    pub fn seats_at(&self, joint: JointId) -> Range<usize> {
        self.seats.partition_point(|seat| seat.joint < joint)
            ..self.seats.partition_point(|seat| seat.joint <= joint)
    }

    pub fn seat(&self, joint: JointId, body: BodyId) -> Option<usize> {
        self.seats_at(joint).find(|&seat| self.seats[seat].body == body)
    }
}

impl Unknown {
    pub fn width(self) -> usize {
        if matches!(self, Self::Pin(_)) { 2 } else { 1 }
    }
}

impl Rows {
    fn new(linkage: &Machine, body: BodyId, first: usize, seats: &[Seat], ranks: &[usize]) -> Self {
        // Only the forces that are solved for together with the body decide how well it is held.
        let is_solved_with_it = |joint: &JointId| {
            seats
                .iter()
                .any(|seat| seat.joint == *joint && seat.body != body && ranks[seat.body] <= ranks[body])
        };
        let joints = linkage[body].joints.iter().copied();
        let slides =
            linkage.sliders().filter(|slider| slider.guide == body && ranks[slider.block] == ranks[body]);
        let held =
            joints.clone().filter(is_solved_with_it).chain(slides.map(|slider| slider.joint)).collect_vec();
        let pivot = held.first().copied().unwrap_or(linkage[body].joints[0]);
        let reach = |joints: &[JointId]| {
            joints
                .iter()
                .map(|&joint| linkage.distance(pivot, joint))
                .reduce(f64::max)
                .filter(|&span| span > 0.0)
        };
        let span = reach(&held).or(reach(&linkage[body].joints)).unwrap_or(1.0);
        Self { first, pivot, span, guide: linkage.slider_of(body).map(|slider| slider.guide) }
    }
}

/// By body, how late it is placed.
fn ranks(motion: &Motion) -> Vec<usize> {
    let linkage = motion.linkage();
    let mut joints = linkage.joint_ids().map(|joint| usize::from(!linkage.is_fixed(joint))).collect_vec();
    for (index, (placed, _)) in motion.order().enumerate() {
        placed.iter().for_each(|&joint| joints[joint] = 2 + index);
    }
    let by_two_joints =
        |body: BodyId| linkage[body].joints.iter().map(|&joint| joints[joint]).sorted().nth(1).unwrap_or(0);
    let rank = |body: BodyId| match linkage.slider_of(body) {
        Some(slider) => joints[slider.joint].max(by_two_joints(slider.guide)),
        None if linkage.cylinder_of(body).is_some() && body != linkage.input.body() => usize::MAX - body.0,
        None => by_two_joints(body),
    };
    linkage.body_ids().map(rank).collect()
}
