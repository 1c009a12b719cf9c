//! Puts gears on plates.
//!
//! A gear is cut in one piece with its link where it can be. Where the link would then strike another gear of the same
//! layer, or is the frame, or has several gears, the gear is a plate of its own, and a pin ties it to the link.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::gear::Gear;
use super::kit::{Kit, link_plate};
use super::needs::Needs;
use super::post::{Post, PostKind, link_hole};
use super::sweep::Shape;
use crate::geometry::offset::{Disc, hull, union};
use crate::geometry::{Contour, Pose};
use crate::machine::{BodyId, Machine, Mesh};
use crate::part::check::stand_apart;
use crate::part::plate::least_span;
use crate::part::sizes::{grain, wall};
use crate::part::{Assembly, Feature, Hole, Part, Purpose, Sizes};

/// A gear on its plate, in the first position.
#[derive(Clone)]
pub(crate) struct Toothed {
    pub gear: Gear,
    /// Its place in the kit.
    pub plate: usize,
    /// The plate as it is before the teeth are added.
    pub blank: Part,
    /// For a plate of its own: the hole for the pin that ties it to its link.
    pub tie: Option<Hole>,
    /// The root radius that its holes call for.
    pub needed_root: f64,
    /// Another gear of its layer that it strikes, by index, and the input at which it does.
    pub clash: Option<(usize, f64)>,
}

/// `holes` is by link, and gets one more for each tie. The plates are not yet numbered.
pub(super) fn plan(needs: &Needs, holes: &mut [Vec<Hole>], sizes: &Sizes) -> Vec<Toothed> {
    let may_be_joined = |gear: &Gear| {
        gear.link != needs.linkage.frame
            && needs.gears.iter().filter(|other| other.link == gear.link).count() == 1
    };
    let joined =
        |gear: &Gear| may_be_joined(gear).then(|| Toothed::joined(gear, needs, &holes[gear.link], sizes));
    let mut joined = needs.gears.iter().map(joined).collect_vec();
    let clearance = |gear: &Gear| gear.form.module / 10.0;
    // First the links that strike teeth, since those that only strike such a link can then stay.
    for with_blanks in [false, true] {
        for (index, gear) in needs.gears.iter().enumerate().rev() {
            let Some(own) = joined[index].as_ref().filter(|own| !own.is_within_root()) else { continue };
            let others = needs
                .gears
                .iter()
                .enumerate()
                .filter(|&(at, other)| at != index && other.train == gear.train);
            let shape = |(at, other): (usize, &Gear)| match with_blanks {
                true => joined[at].as_ref().map(Toothed::blank_shape),
                false => Some(other.shape()),
            };
            let own = own.blank_shape();
            if others.filter_map(shape).any(|other| needs.sweep.meet(&own, &other, clearance(gear))) {
                joined[index] = None;
            }
        }
    }
    let made = |(index, (gear, joined)): (usize, (&Gear, Option<Toothed>))| {
        joined.unwrap_or_else(|| Toothed::separate(index, gear, needs, &mut holes[gear.link], sizes))
    };
    let mut all = needs.gears.iter().zip(joined).enumerate().map(made).collect_vec();
    for [first, second] in (0..all.len()).array_combinations() {
        let (one, other) = (&all[first].gear, &all[second].gear);
        let is_beside = one.train == other.train && !one.meshes_with(other);
        if is_beside && needs.sweep.meet(&one.shape(), &other.shape(), clearance(one)) {
            all[first].clash = Some((second, needs.sweep.closest(&one.shape(), &other.shape()).0));
        }
    }
    all
}

/// How far the material round a hole must reach from its centre.
fn least_boss(hole: &Hole) -> f64 {
    hole.reach() + wall(hole.diameter)
}

/// A plate round some holes, whose bosses keep below the teeth where there is room for that.
fn blank(gear: &Gear, name: &str, holes: Vec<Hole>, sizes: &Sizes) -> Part {
    let (units, root) = (sizes.fitting.units, gear.form.root_radius());
    let bosses = holes.iter().flat_map(|hole| {
        sizes.bosses(hole, units).into_iter().map(|boss| {
            let (room, step) =
                (0.97 * root - boss.centre.distance(gear.centre), grain(hole.diameter, units) / 4.0);
            let radius = ((room / step).floor() * step).max(least_boss(hole));
            let is_cut_back = radius <= root - boss.centre.distance(gear.centre) && gear.faces(boss);
            Disc { radius: if is_cut_back { radius.min(boss.radius) } else { boss.radius }, ..boss }
        })
    });
    Part::new(name, hull(&bosses.collect_vec(), least_span(units).min(sizes.width / 50.0)), holes, sizes)
}

impl Toothed {
    fn new(gear: &Gear, blank: Part, tie: Option<Hole>, needed_root: f64) -> Self {
        Self { gear: gear.clone(), plate: gear.link.0, blank, tie, needed_root, clash: None }
    }

    fn joined(gear: &Gear, needs: &Needs, holes: &[Hole], sizes: &Sizes) -> Self {
        let plain = link_plate(needs, gear.link, holes.to_vec(), sizes, sizes.fitting.units).part;
        let holes = plain.holes().cloned().collect_vec();
        let needed_root = holes.first().map_or(0.0, least_boss);
        let blank = if plain.has_own_outline() { plain } else { blank(gear, &plain.name, holes, sizes) };
        Self::new(gear, blank, None, needed_root)
    }

    /// The tie goes as far out as it can, and along the link if there is room.
    fn separate(index: usize, gear: &Gear, needs: &Needs, holes: &mut Vec<Hole>, sizes: &Sizes) -> Self {
        let (linkage, units) = (needs.linkage, sizes.fitting.units);
        let hinge = &needs.hinges[needs.hinge_at[gear.joint].unwrap_or_default()];
        let pivot = link_hole(hinge, gear.link, sizes);
        let twins = needs.gears[..index].iter().filter(|other| other.joint == gear.joint).count();
        let name = format!("{}.g{}", hinge.name, twins + 1);
        let hole = |at: Point| Hole::round(Purpose::Pin, at, sizes.hole, &name);
        // A washer's room keeps the hardware of two pins apart.
        let step = grain(sizes.hole, units);
        let widest =
            holes.iter().find(|hole| hole.joint == hinge.name).map_or(0.0, Hole::reach).max(pivot.reach());
        let nearest = ((widest + 1.5 * sizes.hole) / step).ceil();
        let boss = least_boss(&hole(gear.centre)) + sizes.fitting.clearance(sizes.hole);
        let joints = linkage[gear.link].joints.iter().map(|&joint| linkage[joint].at - gear.centre);
        let arm = joints.max_by(|a, b| a.hypot2().total_cmp(&b.hypot2())).unwrap_or_default();
        let room = (0.97 * gear.form.root_radius() - boss).min(arm.hypot().max(2.0 * sizes.width));
        let radii =
            (nearest as i64..=(room / step).floor() as i64).rev().take(200).map(|steps| steps as f64 * step);
        let along = arm.atan2() + if gear.link == linkage.frame { PI } else { 0.0 };
        let ways =
            [0.0, PI, FRAC_PI_2, -FRAC_PI_2, FRAC_PI_4, -FRAC_PI_4].map(|way| Vec2::from_angle(along + way));
        let marks = needs.marks_of(gear.link).map(|joint| linkage[joint].at).collect_vec();
        let is_free = |tie: &Hole| {
            let is_apart = |other: &Hole| {
                stand_apart(other, tie)
                    && (other.joint == hinge.name || other.centre.distance(tie.centre) >= sizes.width)
            };
            holes.iter().all(is_apart)
                && marks.iter().all(|mark| mark.distance(tie.centre) >= 1.5 * sizes.hole)
        };
        let places =
            ways.into_iter().cartesian_product(radii).map(|(way, radius)| hole(gear.centre + way * radius));
        let (tie, needed_root) = match places.into_iter().find(is_free) {
            Some(tie) => (tie, least_boss(&pivot)),
            None => {
                let least = (nearest * step + boss) / 0.97;
                let is_crowded = least <= gear.form.root_radius();
                (
                    hole(gear.centre + ways[0] * (nearest * step)),
                    if is_crowded { gear.form.root_radius() + sizes.width } else { least },
                )
            }
        };
        holes.push(tie.clone());
        let plate =
            blank(gear, &needs.names[linkage.bodies.len() + 1 + index], vec![pivot, tie.clone()], sizes);
        Self::new(gear, plate, Some(tie), needed_root)
    }

    pub fn has_room(&self) -> bool {
        self.needed_root <= self.gear.form.root_radius()
    }

    fn is_within_root(&self) -> bool {
        let (centre, root) = (self.gear.centre, self.gear.form.root_radius());
        self.blank.outline.flatten(root / 2000.0).iter().all(|at| at.distance(centre) < root)
    }

    fn blank_shape(&self) -> Shape {
        Shape::of_part(self.gear.link, &self.blank)
    }

    pub(super) fn shape(&self) -> Shape {
        self.blank_shape().and(self.gear.shape())
    }

    /// The blank, with a whole gear's root circle: what bears the load between the holes.
    pub fn core(&self) -> Contour {
        let disc = Contour::circle(self.gear.centre, self.gear.form.root_radius());
        match self.gear.is_whole() {
            true if self.is_within_root() => disc,
            true => union(&disc, &self.blank.outline, 0.0).unwrap_or(disc),
            false => self.blank.outline.clone(),
        }
    }

    /// The blank with its teeth; `None` if the two make no single piece.
    pub(super) fn part(&self, sizes: &Sizes) -> Option<Part> {
        // A little inside the boss, so that the two outlines cross and do not graze.
        let hub = 0.9 * self.blank.outline.distance(self.gear.centre).min(self.gear.form.root_radius());
        let outline = union(&self.gear.outline(hub), &self.blank.outline, least_span(sizes.fitting.units))?;
        Some(
            Part::new(&self.blank.name, outline, self.blank.holes().cloned().collect(), sizes)
                .with(Feature::OwnOutline),
        )
    }

    /// Those of a plate of its own.
    pub(super) fn axes(&self) -> Option<Pose> {
        Some(Pose::through(self.gear.centre, self.tie.as_ref()?.centre))
    }

    pub(super) fn tie_post(&self) -> Option<Post> {
        let (tie, BodyId(link)) = (self.tie.as_ref()?, self.gear.link);
        Some(Post {
            kind: PostKind::Pin,
            name: tie.joint.clone(),
            at: tie.centre,
            diameter: tie.diameter,
            is_runner: false,
            plates: vec![link, self.plate],
            washers: Vec::new(),
        })
    }
}

impl Kit {
    /// How far the tolerances and the play can part the centres of a mesh.
    pub fn mesh_spread(&self, mesh: Mesh, assembly: &Assembly, linkage: &Machine) -> f64 {
        let (mut placed, mut loose) = (0.0, 0.0);
        for (link, centre) in mesh.links.into_iter().zip(mesh.centres) {
            let holes = |body: BodyId| {
                let holes = assembly.parts_of(body).flat_map(|mounted| mounted.part.holes().enumerate());
                holes.filter(move |(_, hole)| hole.joint == linkage[centre].name)
            };
            let play = |body: BodyId| holes(body).map(|(_, hole)| hole.finish.play()).fold(0.0, f64::max);
            // A plate's first hole is its datum.
            placed += holes(mesh.carrier)
                .filter(|&(number, _)| number > 0)
                .find_map(|(_, hole)| hole.spacing)
                .unwrap_or(0.0);
            loose += (play(link) + play(mesh.carrier)) / 2.0;
        }
        placed + loose
    }

    /// Along the pitch circles: as it is drawn, and the greatest. `None` if no teeth are cut.
    pub fn mesh_backlash(
        &self,
        index: usize,
        mesh: Mesh,
        assembly: &Assembly,
        linkage: &Machine,
    ) -> Option<[f64; 2]> {
        let forms = self.gears_of(index, mesh)?.map(|gear| self.gears[gear].gear.form);
        let drawn: f64 = forms.iter().map(|form| form.thinning).sum();
        let thinner: f64 = forms.iter().map(|form| form.thickness_tolerance()).sum();
        let spread = self.mesh_spread(mesh, assembly, linkage);
        Some([drawn, drawn + thinner + 2.0 * Mesh::PRESSURE_ANGLE.tan() * spread])
    }
}
