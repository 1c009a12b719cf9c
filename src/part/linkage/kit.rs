//! The plates and pins of a linkage at given sizes, before they are stacked.

use std::f64::consts::PI;

use itertools::Itertools;

use super::counterweight::counterweighted;
use super::cylinder::barrel_and_rod;
use super::fixing::fixing_holes;
use super::frame;
use super::guide::{Block, Slide};
use super::needs::{Hinge, Needs};
use super::outline::own_plate;
use super::post::{Post, PostKind, link_hole, pin_hole};
use super::sweep::Shape;
use super::toothed::{self, Toothed};
use crate::base::Units;
use crate::geometry::Pose;
use crate::machine::{BodyId, Mesh};
use crate::part::check::stand_apart;
use crate::part::model::{Finish, Hole, Part, Purpose};
use crate::part::mounting::{Mounting, fixing_hole};
use crate::part::sizes::{Sizes, stock_rod};
use crate::part::stack::{BACK, FRONT};

pub(crate) struct Plate {
    /// As it lies in the first position.
    pub part: Part,
    /// Its own axes.
    pub axes: Pose,
    pub body: BodyId,
    /// Plates of one sheet lie in one layer: a guide and the blocks in its slots, or gears that mesh.
    pub sheet: usize,
}

/// The choices that are tried in turn until the parts can be stacked.
#[derive(Clone, Debug)]
pub(super) struct Arrangement {
    pub sizes: Sizes,
    /// For each block in turn that cannot lie in its slot, how many places for a carriage to pass over.
    /// `None` allows no carriage.
    pub carriages: Option<Vec<usize>>,
    /// The hinges that stand on a second frame plate, in front.
    pub in_front: Vec<usize>,
}

/// Plates are in the order of their bodies, then the rods of cylinders, then the gears that are plates of their
/// own, and any second frame plate last.
pub(crate) struct Kit {
    pub sizes: Sizes,
    pub plates: Vec<Plate>,
    pub posts: Vec<Post>,
    pub gears: Vec<Toothed>,
}

/// A link's holes for its pins. The driven link's keyway points along the link, where there is most material.
pub(super) fn pin_holes(needs: &Needs, link: BodyId, sizes: &Sizes, units: Units) -> Vec<Hole> {
    let hole = |hinge: &Hinge| match hinge.is_shaft && link == needs.linkage.input.body() {
        true => Hole {
            joint: hinge.name.clone(),
            ..Hole::bore(
                hinge.at,
                sizes,
                needs
                    .clocking
                    .unwrap_or(needs.linkage.first_input() + if sizes.keyway_behind { PI } else { 0.0 }),
                units,
            )
        },
        false => link_hole(hinge, link, sizes),
    };
    needs.hinges_of(link).map(hole).collect()
}

impl Kit {
    /// `None` where a slot cannot be cut as the arrangement asks.
    pub(super) fn new(needs: &Needs, arrangement: &Arrangement, units: Units) -> Option<Self> {
        let (linkage, sizes) = (needs.linkage, &arrangement.sizes);
        let mut holes = linkage.links().map(|link| pin_holes(needs, link, sizes, units)).collect_vec();
        let mut skips =
            arrangement.carriages.as_ref().map(|skips| skips.iter().copied().chain(std::iter::repeat(0)));
        let slides = linkage.sliders().map(|slider| Slide::new(needs, slider, sizes, units)).collect_vec();
        // A carriage's slot can go elsewhere, so the other slots are cut first.
        let in_slots = slides.iter().map(|slide| slide.in_slot(&mut holes[slide.guide])).collect_vec();
        let block = |(slide, in_slot): (&Slide, Option<Block>)| {
            in_slot.or_else(|| slide.on_carriage(&mut holes[slide.guide], skips.as_mut()?.next()?))
        };
        let blocks: Vec<Block> = slides.iter().zip(in_slots).map(block).collect::<Option<_>>()?;
        let gears = toothed::plan(needs, &mut holes, sizes);
        let mut kit = Self::of_links(needs, holes, sizes, units);
        // A block lies in the layer of its guide, so that is settled first.
        for joined in gears.iter().filter(|toothed| toothed.tie.is_none()) {
            kit.plates[joined.plate].sheet = train_sheet(needs, joined);
        }
        for (slider, block) in linkage.sliders().zip(blocks) {
            kit.add_block(block, slider.guide, needs.hinge_at[slider.joint]);
        }
        kit.add_cylinders(needs, units)?;
        for toothed in gears {
            kit.add_gear(needs, toothed)?;
        }
        if !arrangement.in_front.is_empty() {
            kit.add_front(needs, &arrangement.in_front, units);
        }
        Some(kit)
    }

    /// How many blocks ride on carriages.
    pub(super) fn carriages(&self, needs: &Needs) -> usize {
        needs
            .linkage
            .sliders()
            .filter(|slider| self.plates[slider.block].sheet == own_sheet(slider.block))
            .count()
    }

    /// The links with these holes, and a post at each hinge.
    pub(super) fn of_links(needs: &Needs, holes: Vec<Vec<Hole>>, sizes: &Sizes, units: Units) -> Self {
        let plates = needs
            .linkage
            .links()
            .zip(holes)
            .map(|(link, holes)| link_plate(needs, link, holes, sizes, units))
            .collect_vec();
        let post = |hinge: &Hinge| Post {
            kind: if hinge.is_shaft { PostKind::Shaft } else { PostKind::Pin },
            name: hinge.name.clone(),
            at: hinge.at,
            diameter: pin_hole(hinge, sizes).diameter,
            is_runner: false,
            plates: hinge.bodies.iter().map(|body| body.0).filter(|&plate| plate < plates.len()).collect(),
            washers: Vec::new(),
        };
        Self {
            sizes: sizes.clone(),
            posts: needs.hinges.iter().map(post).collect(),
            plates,
            gears: Vec::new(),
        }
    }

    fn add_block(&mut self, block: Block, guide: BodyId, hinge: Option<usize>) {
        let (body, in_slot) = (BodyId(self.plates.len()), block.runners.is_empty());
        let sheet = if in_slot { self.plates[guide].sheet } else { own_sheet(body) };
        self.plates.push(Plate { part: block.part, axes: block.axes, body, sheet });
        if let Some(hinge) = hinge {
            self.posts[hinge].plates.push(body.0);
            self.posts[hinge].washers.extend(in_slot.then_some((body.0, block.washer)));
        }
        self.posts.extend(block.runners);
    }

    fn add_cylinders(&mut self, needs: &Needs, units: Units) -> Option<()> {
        let linkage = needs.linkage;
        let halves =
            linkage.cylinders.iter().map(|&cylinder| barrel_and_rod(needs, cylinder, &self.sizes, units));
        let halves: Vec<[(Part, Pose); 2]> = halves.collect::<Option<_>>()?;
        for end in 0..2 {
            for (&cylinder, halves) in linkage.cylinders.iter().zip(&halves) {
                let ((part, axes), body) =
                    (halves[end].clone(), [cylinder.body, linkage.rod_of(cylinder)][end]);
                self.posts[needs.hinge_at[cylinder.ends[end]]?].plates.push(self.plates.len());
                self.plates.push(Plate { part, axes, body, sheet: own_sheet(cylinder.body) });
            }
        }
        Some(())
    }

    fn add_gear(&mut self, needs: &Needs, mut toothed: Toothed) -> Option<()> {
        let part = toothed.part(&self.sizes)?;
        match toothed.axes() {
            None => self.plates[toothed.plate].part = part,
            Some(axes) => {
                toothed.plate = self.plates.len();
                self.plates.push(Plate {
                    part,
                    axes,
                    body: toothed.gear.link,
                    sheet: train_sheet(needs, &toothed),
                });
                self.posts[needs.hinge_at[toothed.gear.joint]?].plates.push(toothed.plate);
                self.posts.extend(toothed.tie_post());
            }
        }
        self.gears.push(toothed);
        Some(())
    }

    pub fn gear_on(&self, plate: usize) -> Option<&Toothed> {
        self.gears.iter().find(|toothed| toothed.plate == plate)
    }

    /// The two gears of a mesh, by index and in the order of its links; `None` if they are not cut.
    pub fn gears_of(&self, index: usize, mesh: Mesh) -> Option<[usize; 2]> {
        let [first, second] = mesh.links.map(|link| {
            self.gears.iter().position(|each| each.gear.link == link && each.gear.meshes.contains(&index))
        });
        Some([first?, second?])
    }

    pub(super) fn shape(&self, plate: usize) -> Shape {
        let plain = || Shape::of_part(self.plates[plate].body, &self.plates[plate].part);
        self.gear_on(plate).map_or_else(plain, Toothed::shape)
    }

    /// Lengthens the frame past all that moves, and sets a second plate on pillars at its corners.
    fn add_front(&mut self, needs: &Needs, hinges: &[usize], units: Units) {
        let (back, front) = (needs.linkage.frame, self.plates.len());
        let axes = self.plates[back].axes;
        let moving = self.plates.iter().positions(|plate| plate.body != back || plate.sheet != BACK);
        let swept = moving.map(|plate| needs.sweep.extent(&self.shape(plate), axes));
        let swept = swept.reduce(|all, next| all.union(next));
        let own = self.plates[back].part.holes().filter(|hole| hole.purpose != Purpose::Mounting);
        let mut base = frame::base(&needs.names[back], own.cloned().collect(), swept, &self.sizes, units);
        let mounting = base.holes().filter(|hole| hole.purpose == Purpose::Mounting).cloned().collect_vec();
        for &hinge in hinges {
            self.posts[hinge]
                .plates
                .iter_mut()
                .filter(|plate| **plate == back.0)
                .for_each(|plate| *plate = front);
        }
        self.posts.extend(mounting.iter().map(|hole| Post {
            kind: PostKind::Pillar,
            name: String::new(),
            at: hole.centre,
            diameter: Mounting::new(&self.sizes).diameter(),
            is_runner: false,
            plates: vec![back.0, front],
            washers: Vec::new(),
        }));
        let pivots = hinges.iter().map(|&hinge| pin_hole(&needs.hinges[hinge], &self.sizes));
        let part = Part::new(
            &needs.names[needs.linkage.bodies.len()],
            base.outline.clone(),
            pivots.chain(mounting).collect(),
            &self.sizes,
        );

        // The screws' heads are on the front plate.
        base.holes_mut()
            .filter(|hole| hole.countersink().is_some())
            .for_each(|hole| hole.finish = Finish::Plain);
        self.plates[back].part = base;
        self.plates.push(Plate { part, axes, body: back, sheet: FRONT });
    }
}

fn own_sheet(body: BodyId) -> usize {
    FRONT + 1 + body.0
}

fn train_sheet(needs: &Needs, toothed: &Toothed) -> usize {
    own_sheet(BodyId(needs.linkage.bodies.len() + toothed.gear.train))
}

pub(super) fn link_plate(
    needs: &Needs,
    link: BodyId,
    mut holes: Vec<Hole>,
    sizes: &Sizes,
    units: Units,
) -> Plate {
    for joint in needs.marks_of(link).map(|joint| &needs.linkage[joint]) {
        let mark = Hole::round(Purpose::Mark, joint.at, stock_rod(sizes.hole / 2.0, units), &joint.name);
        if holes.iter().all(|hole| stand_apart(hole, &mark)) {
            holes.push(mark);
        }
    }
    if let Some((_, body)) = needs.carried.filter(|carried| carried.0 == link) {
        holes.extend(fixing_holes(needs.outline_of(link).unwrap_or(body), &holes, sizes, |at| {
            fixing_hole(at, sizes)
        }));
    }
    holes.sort_by_key(|hole| hole.is_slot());
    let (name, joints) = (&needs.names[link], &needs.linkage[link].joints);
    if link == needs.linkage.frame {
        let axes = frame::axes(&holes, sizes);
        let part = match needs.outline_of(link) {
            Some(corners) => {
                holes.extend(fixing_holes(corners, &holes, sizes, |at| Mounting::new(sizes).hole(at)));
                own_plate(name, corners, holes, sizes)
            }
            None => frame::base(name, holes, None, sizes, units),
        };
        return Plate { part, axes, body: link, sheet: BACK };
    }
    let axes = match &holes[..] {
        [first, second, ..] => match second.slot_ends() {
            Some([from, to]) => {
                let along = (to - from).normalize();
                Pose {
                    origin: first.centre,
                    axis: along * 1f64.copysign(along.dot(second.centre - first.centre)),
                }
            }
            None => Pose::through(first.centre, second.centre),
        },
        _ => Pose::through(needs.linkage[joints[0]].at, needs.linkage[joints[1]].at),
    };
    if let Some(corners) = needs.outline_of(link) {
        return Plate {
            part: own_plate(name, corners, holes, sizes),
            axes,
            body: link,
            sheet: own_sheet(link),
        };
    }
    let plain = Part::plate(name, holes, sizes, units);
    let part = match needs.counterweights.iter().find(|(own, ..)| *own == link) {
        Some(&(_, pivot, moment)) => counterweighted(plain, pivot, moment / sizes.thickness, sizes, units),
        None => plain,
    };
    Plate { part, axes, body: link, sheet: own_sheet(link) }
}
