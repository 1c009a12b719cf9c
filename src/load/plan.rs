//! Numbers the equations of equilibrium and their unknowns, and splits them into blocks that can be solved in turn.
//!
//! The body that is placed last is solved first, so a linkage of dyads costs one small solve for each. Moments are taken
//! about the pin that a body hangs on. That pin's force is then in no moment, and is read off after the others.

use std::cmp::Reverse;
use std::mem::take;
use std::ops::Range;

use itertools::Itertools;

use crate::linkage::Motion;
use crate::machine::{BodyId, Input, JointId, Machine, Mesh, Slider};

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
    /// The torque of the teeth in the mesh with this index.
    Mesh(usize),
    /// What drives the input. A cylinder needs none: it is solved as a link, and its thrust is read off.
    Effort,
}

/// A moving body's equations.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows {
    /// That of the forces along x; the next is along y.
    pub forces: usize,
    /// That of the moments; for a cylinder that follows freely, the next sets its thrust.
    pub moments: usize,
    /// Moments are taken about it.
    pub pivot: JointId,
    /// One over the body's span. Moments are multiplied by it, so that all terms are of one size.
    pub scale: f64,
    /// A block has no equation of moments. It passes them to its guide.
    pub guide: Option<BodyId>,
}

/// Some rows, and the columns with the same numbers.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub range: Range<usize>,
    /// Whether each row has one unknown, which is simply its right-hand side.
    pub is_read_off: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// In the order of their joints.
    pub seats: Vec<Seat>,
    by_joint: Vec<Range<usize>>,
    pub sliders: Vec<Slider>,
    pub meshes: Vec<Mesh>,
    /// By mesh: the torque that one unit of its unknown stands for.
    pub mesh_scales: Vec<f64>,
    /// By body: two joints whose direction turns with it. The frame has none.
    pub axes: Vec<Option<[JointId; 2]>>,
    pub rows: Vec<Option<Rows>>,
    pub equations: usize,
    /// Of the linkage.
    pub size: f64,
    /// In the order of their columns.
    pub unknowns: Vec<Unknown>,
    /// In the order of solving. There are none if some constraints are redundant.
    pub blocks: Vec<Block>,
}

impl Plan {
    pub fn new(motion: &Motion) -> Self {
        let (linkage, ranks) = (motion.linkage(), ranks(motion));
        let (mut seats, sliders) = (Vec::new(), linkage.sliders().collect_vec());
        let (mut unknowns, mut by_joint) = (Vec::new(), vec![0..0; linkage.joints.len()]);
        for (joint, bodies) in linkage.pins().sorted() {
            let holder = seats.len();
            for &body in bodies.iter().sorted_by_key(|&&body| (ranks[body], body != linkage.frame)) {
                unknowns.extend((seats.len() > holder).then_some((body, Unknown::Pin(seats.len()))));
                seats.push(Seat { joint, body, holder });
            }
            by_joint[joint] = holder..seats.len();
        }
        unknowns
            .extend(sliders.iter().enumerate().map(|(index, slider)| (slider.block, Unknown::Normal(index))));
        let meshes = linkage.meshes().collect_vec();
        // A mesh is solved with whichever of its links is placed later.
        let later = |mesh: &Mesh| usize::from(ranks[mesh.links[1]] >= ranks[mesh.links[0]]);
        unknowns.extend(
            meshes.iter().enumerate().map(|(index, mesh)| (mesh.links[later(mesh)], Unknown::Mesh(index))),
        );
        if !matches!(linkage.input, Input::Cylinder(_)) {
            unknowns.push((linkage.handle.map_or(linkage.input.body(), |(body, _)| body), Unknown::Effort));
        }
        let mut numbering = Numbering {
            linkage,
            seats: &seats,
            rows: linkage
                .body_ids()
                .map(|body| (body != linkage.frame).then(|| Rows::new(linkage, body, &seats, &ranks)))
                .collect(),
            equations: 0,
            unknowns: Vec::new(),
            blocks: Vec::new(),
        };
        let (mut bodies, mut group) = (Vec::new(), Vec::new());
        let moving = linkage.body_ids().filter(|&body| body != linkage.frame);
        for (rank, placed) in
            &moving.sorted_by_key(|&body| Reverse(ranks[body])).chunk_by(|&body| ranks[body])
        {
            bodies.extend(placed);
            group.extend(unknowns.iter().filter(|(body, _)| ranks[*body] == rank).map(|&(_, each)| each));
            let equations: usize = bodies.iter().map(|&body| 2 + numbering.other_equations(body)).sum();
            if equations == group.iter().map(|each| each.width()).sum::<usize>() {
                numbering.add(&take(&mut bodies), take(&mut group));
            }
        }
        if !bodies.is_empty() {
            numbering.add(&bodies, group);
            numbering.blocks.clear();
        }
        let Numbering { rows, equations, unknowns, blocks, .. } = numbering;
        let axis = |body: BodyId| match linkage.slider_of(body) {
            Some(slider) => Some(slider.along),
            None => linkage.farthest_pair(&linkage[body].joints).filter(|_| body != linkage.frame),
        };

        let mesh_scale = |mesh: &Mesh| {
            let span = rows[mesh.links[later(mesh)]].map_or(1.0, |rows| rows.scale.recip());
            span * [1.0, mesh.ratio.abs()][later(mesh)]
        };
        Self {
            seats,
            by_joint,
            sliders,
            mesh_scales: meshes.iter().map(mesh_scale).collect(),
            meshes,
            axes: linkage.body_ids().map(axis).collect(),
            rows,
            equations,
            size: linkage.size(),
            unknowns,
            blocks,
        }
    }

    /// The indices of a pin's seats.
    #[inline]
    pub fn seats_at(&self, joint: JointId) -> Range<usize> {
        self.by_joint.get(joint.0).cloned().unwrap_or_default()
    }

    #[inline]
    pub fn seat(&self, joint: JointId, body: BodyId) -> Option<usize> {
        self.seats_at(joint).find(|&seat| self.seats[seat].body == body)
    }
}

/// Gives out the rows and the columns.
struct Numbering<'a> {
    linkage: &'a Machine,
    seats: &'a [Seat],
    rows: Vec<Option<Rows>>,
    equations: usize,
    unknowns: Vec<Unknown>,
    blocks: Vec<Block>,
}

impl Numbering<'_> {
    fn is_free(&self, body: BodyId) -> bool {
        self.linkage.free_cylinder(body).is_some()
    }

    /// Besides the two of its forces.
    fn other_equations(&self, body: BodyId) -> usize {
        usize::from(self.linkage.slider_of(body).is_none()) + usize::from(self.is_free(body))
    }

    /// Bodies that must be solved together, and the unknowns that they settle.
    fn add(&mut self, bodies: &[BodyId], unknowns: Vec<Unknown>) {
        let hanging = |unknown: &Unknown| {
            let &Unknown::Pin(index) = unknown else { return None };
            let Seat { joint, body, holder } = self.seats[index];
            let is_hung = self.rows[body]?.pivot == joint && !bodies.contains(&self.seats[holder].body);
            (is_hung && !self.is_free(body)).then_some(body)
        };
        let hung = unknowns.iter().filter_map(hanging).collect_vec();
        let (read_off, solved): (Vec<_>, Vec<_>) =
            unknowns.into_iter().partition(|each| hanging(each).is_some());
        self.unknowns.extend(solved.into_iter().chain(read_off));

        let start = self.equations;
        for &body in bodies {
            self.number(body, |rows| &mut rows.moments, self.other_equations(body));
            self.number(body, |rows| &mut rows.forces, if hung.contains(&body) { 0 } else { 2 });
        }
        let middle = self.equations;
        hung.into_iter().for_each(|body| self.number(body, |rows| &mut rows.forces, 2));
        let blocks = [(start..middle, false), (middle..self.equations, true)].into_iter();
        let blocks = blocks.map(|(range, is_read_off)| Block { range, is_read_off });
        self.blocks.extend(blocks.filter(|block| !block.range.is_empty()));
    }

    fn number(&mut self, body: BodyId, which: fn(&mut Rows) -> &mut usize, count: usize) {
        self.rows[body].iter_mut().for_each(|rows| *which(rows) = self.equations);
        self.equations += count;
    }
}

impl Block {
    /// How many terms its matrix has to keep.
    pub fn area(&self) -> usize {
        if self.is_read_off { 0 } else { self.range.len().pow(2) }
    }
}

impl Unknown {
    pub fn width(self) -> usize {
        if matches!(self, Self::Pin(_)) { 2 } else { 1 }
    }
}

impl Rows {
    /// Not yet numbered.
    fn new(linkage: &Machine, body: BodyId, seats: &[Seat], ranks: &[usize]) -> Self {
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
        Self {
            forces: 0,
            moments: 0,
            pivot,
            scale: span.recip(),
            guide: linkage.slider_of(body).map(|slider| slider.guide),
        }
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
        None if linkage.free_cylinder(body).is_some() => usize::MAX - body.0,
        None => by_two_joints(body),
    };
    linkage.body_ids().map(rank).collect()
}
