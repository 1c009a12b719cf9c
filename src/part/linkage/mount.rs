//! Sets a kit's plates at their heights, gives each hole its fit, and adds the hardware.
//!
//! Layers are a washer apart. A gap is widened only where a link passes over a clip, a nut or a head in it.

use itertools::Itertools;

use super::kit::Kit;
use super::needs::Needs;
use super::pieces::Pieces;
use super::post::{Post, PostKind};
use super::sweep::Shape;
use crate::base::SAME_POINT_EPS;
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Hardware, HardwareKind, Site};
use crate::part::model::{Assembly, Hole, Mounted, Purpose};
use crate::part::mounting::Mounting;
use crate::part::sizes::round_up;
use crate::part::stack::FRONT;

/// `layers` is by sheet. Also gives, by post, the plate that it stands in.
pub(super) fn mount(kit: &Kit, layers: &[usize], pieces: &Pieces, needs: &Needs) -> (Assembly, Vec<usize>) {
    let layers = kit.plates.iter().map(|plate| layers[plate.sheet]).collect_vec();
    let mut stack = Stack { kit, needs, layers, heights: Vec::new(), seats: Vec::new() };
    stack.seats = kit.posts.iter().map(|post| stack.seat(post)).collect();
    stack.space(pieces);
    let mut parts = kit.plates.iter().map(|plate| plate.part.clone()).collect_vec();
    for (post, &seat) in kit.posts.iter().zip(&stack.seats) {
        for &plate in &post.plates {
            let holes = parts[plate].holes_mut().filter(|hole| is_for(hole, post));
            holes.for_each(|hole| *hole = stack.fitted(hole, post, plate == seat));
        }
    }
    let mounted = parts.into_iter().zip(&kit.plates).enumerate().map(|(index, (part, plate))| Mounted {
        part: part.placed(plate.axes.inverse()),
        body: plate.body,
        pose: plate.axes,
        z: stack.z(index),
    });
    let mut hardware = (0..kit.posts.len()).flat_map(|post| stack.hardware(post)).collect_vec();
    hardware.extend(stack.feet(&hardware));
    let assembly = Assembly { parts: mounted.collect(), hardware, sizes: kit.sizes.clone() };
    (assembly, stack.seats)
}

fn is_for(hole: &Hole, post: &Post) -> bool {
    matches!(hole.purpose, Purpose::Pin | Purpose::Bore)
        && hole.centre.distance(post.at) <= SAME_POINT_EPS * post.diameter
}

struct Stack<'a> {
    kit: &'a Kit,
    needs: &'a Needs<'a>,
    /// By plate.
    layers: Vec<usize>,
    /// By layer: that of its back face.
    heights: Vec<f64>,
    seats: Vec<usize>,
}

/// A plate, or all that is on a post, as the gaps see it.
struct Obstacle {
    /// `None` for a frame plate, which is in the way of everything.
    shape: Option<Shape>,
    layers: [usize; 2],
    heights: [f64; 2],
}

impl Stack<'_> {
    fn z(&self, plate: usize) -> f64 {
        self.heights[self.layers[plate]]
    }

    /// The shaft stands in the driven link. A pin stands in the frame if it can, or else in its rearmost cut
    /// plate.
    fn seat(&self, post: &Post) -> usize {
        let (linkage, plates) = (self.needs.linkage, &self.kit.plates);
        let hinge = self.needs.hinges.iter().find(|hinge| hinge.name == post.name);
        let holder = match post.kind {
            PostKind::Shaft => Some(linkage.input.body()),
            _ => hinge.filter(|_| self.kit.sizes.fitting.joinery.has_inserts()).map(|hinge| hinge.holder),
        };
        let rank = |&plate: &usize| {
            let body = plates[plate].body;
            let is_gear = self.kit.gear_on(plate).is_some_and(|toothed| toothed.tie.is_some());
            (
                plates[plate].part.is_bought() || is_gear,
                Some(body) != holder,
                body != linkage.frame,
                self.layers[plate],
            )
        };
        if post.is_runner {
            post.plates[0]
        } else {
            post.plates.iter().copied().min_by_key(rank).unwrap_or(0)
        }
    }

    fn fitted(&self, hole: &Hole, post: &Post, is_seat: bool) -> Hole {
        let (sizes, rod) = (&self.kit.sizes, post.rod(&self.kit.sizes));
        match rod {
            _ if hole.finish.insert().is_some() => hole.clone(),
            Rod::Pin | Rod::Shaft(_) if is_seat => sizes.fitting.fixed_hole(hole),
            _ => sizes.fitting.running_hole(hole, rod.limits(post.diameter, sizes)),
        }
    }

    fn hardware(&self, index: usize) -> Vec<Hardware> {
        let (kit, post, seat) = (self.kit, &self.kit.posts[index], self.seats[index]);
        let (rod, mut site) = (post.rod(&kit.sizes), Site::new(&post.name, kit.plates[seat].body, post.at));
        if post.kind == PostKind::Pillar {
            let [from, to] = [self.z(post.plates[0]) + kit.sizes.thickness, self.z(post.plates[1])];
            return vec![Hardware::ring(
                HardwareKind::Pillar,
                &site,
                from,
                Mounting::new(&kit.sizes).tube(to - from),
            )];
        }
        let hole = |plate: usize| kit.plates[plate].part.holes().find(|hole| is_for(hole, post));
        site.pose.axis = hole(seat).and_then(Hole::clocking).unwrap_or(site.pose.axis);
        let pass = |&plate: &usize| Pass {
            washer: post.washers.iter().find(|washer| washer.0 == plate).map(|washer| washer.1),
            insert: hole(plate).and_then(|hole| hole.finish.insert()),
            ..Pass::new(
                self.z(plate),
                kit.plates[plate].part.thickness,
                plate == seat && !matches!(rod, Rod::Screw(_)),
            )
        };
        let plates = post.plates.iter().sorted_by_key(|&&plate| self.layers[plate]);
        let passes = plates.dedup_by(|&&a, &&b| self.layers[a] == self.layers[b]).map(pass).collect_vec();
        Column::new(site, post.diameter, rod, &kit.sizes).through(&passes)
    }

    /// From the back, each layer goes as near as it can to all that lies behind it.
    fn space(&mut self, pieces: &Pieces) {
        let (kit, sizes) = (self.kit, &self.kit.sizes);
        let (count, gap) = (self.layers.iter().max().map_or(0, |top| top + 1), sizes.gap());
        // A cylinder, a bush or a bearing may be thicker than the sheet.
        let mut depths = vec![sizes.thickness; count];
        for (plate, &layer) in kit.plates.iter().zip(&self.layers) {
            let inserts = plate.part.holes().filter_map(|hole| Some(hole.finish.insert()?.length));
            depths[layer] = inserts.fold(depths[layer].max(plate.part.thickness), f64::max);
        }
        self.heights =
            (0..count).map(|layer| depths[..layer].iter().sum::<f64>() + layer as f64 * gap).collect();
        let (mut behind, headroom) = (self.heads(), sizes.fitting.float(sizes.hole).clamp(gap / 2.0, gap));
        for layer in 0..count {
            let lack = |(lower, upper): (&Obstacle, &Obstacle)| {
                let lack = lower.heights[1] + headroom - upper.heights[0];
                let shapes = lower.shape.as_ref().zip(upper.shape.as_ref());
                let meet = || shapes.is_none_or(|(a, b)| self.needs.sweep.meet(a, b, sizes.hole / 10.0));
                (lack > SAME_POINT_EPS * gap && meet()).then_some(lack)
            };
            let starting = self.obstacles(pieces, |[rear, _]| rear == layer);
            let pairs = behind.iter().filter(|lower| lower.layers[1] < layer).cartesian_product(&starting);
            let more = round_up(pairs.filter_map(lack).fold(0.0, f64::max), gap / 2.0);
            self.heights[layer..].iter_mut().for_each(|height| *height += more);
            behind.extend(self.obstacles(pieces, |[_, fore]| fore == layer));
        }
    }

    /// Those whose rearmost and foremost layers pass a test.
    fn obstacles(&self, pieces: &Pieces, wanted: impl Fn([usize; 2]) -> bool) -> Vec<Obstacle> {
        let kit = self.kit;
        let plate = |index: usize| {
            let (plate, layers, z) = (&kit.plates[index], [self.layers[index]; 2], self.z(index));
            let is_frame = plate.body == self.needs.linkage.frame && plate.sheet <= FRONT;
            let shape = || (!is_frame).then(|| pieces.shapes[index].clone());
            wanted(layers).then(|| Obstacle {
                shape: shape(),
                layers,
                heights: [z, z + plate.part.thickness],
            })
        };
        let post = |index: usize| {
            let passed = kit.posts[index].plates.iter().map(|&plate| self.layers[plate]);
            let layers =
                passed.minmax().into_option().map(<[usize; 2]>::from).filter(|&layers| wanted(layers))?;
            let all = self.hardware(index);
            let [back, front] = [-1.0, 1.0].map(|way: f64| {
                way * all
                    .iter()
                    .map(|piece| (way * piece.z).max(way * piece.front()))
                    .fold(f64::MIN, f64::max)
            });
            let (site, diameter) =
                (&all.first()?.site, all.iter().map(Hardware::diameter).fold(0.0, f64::max));
            Some(Obstacle {
                shape: Some(Shape::round(site.body, site.at(), diameter)),
                layers,
                heights: [back, front],
            })
        };
        (0..kit.plates.len()).filter_map(plate).chain((0..kit.posts.len()).filter_map(post)).collect()
    }

    /// The plate that the mounting screws' heads are on, and its holes for them.
    fn screwed(&self) -> (usize, impl Iterator<Item = &Hole>) {
        let plates = &self.kit.plates;
        let plate = plates
            .iter()
            .rposition(|plate| plate.body == self.needs.linkage.frame && plate.sheet <= FRONT)
            .unwrap_or(0);
        (plate, plates[plate].part.holes().filter(|hole| hole.purpose == Purpose::Mounting))
    }

    /// Those of the mounting screws, where they stand among the links.
    fn heads(&self) -> Vec<Obstacle> {
        let ((plate, holes), sizes) = (self.screwed(), &self.kit.sizes);
        let head = |hole: &Hole| {
            let [diameter, height] = Mounting::new(sizes).proud_head().filter(|_| self.layers[plate] == 0)?;
            let shape = Some(Shape::round(self.needs.linkage.frame, hole.centre, diameter));
            Some(Obstacle { shape, layers: [0; 2], heights: [0.0, sizes.thickness + height] })
        };
        holes.filter_map(head).collect()
    }

    fn feet(&self, others: &[Hardware]) -> Vec<Hardware> {
        let ((plate, holes), mounting) = (self.screwed(), Mounting::new(&self.kit.sizes));
        let (front, height) = (self.z(plate) + self.kit.sizes.thickness, mounting.height(others));
        let site = |hole: &Hole| Site::new("", self.needs.linkage.frame, hole.centre);
        holes.flat_map(|hole| mounting.hardware(&site(hole), front, height)).collect()
    }
}
