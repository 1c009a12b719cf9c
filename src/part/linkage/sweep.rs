//! Carries outlines through the travel, to find those that would meet if they lay in one plane.

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use crate::geometry::offset::Disc;
use crate::geometry::polygon::convex_hull;
use crate::geometry::{Contour, Pose, Span, angle_between, bounds, triangulate, turn, wrap};
use crate::linkage::{Motion, sag};
use crate::machine::{BodyId, JointId, Moving, Travel};
use crate::numeric::Jet;
use crate::part::model::Part;

/// The most that a body turns between samples, in radians; also the most that it moves, in mechanism sizes.
const STEP: f64 = 0.06;
/// The most samples that are added to the even steps.
const MOST_ADDED: usize = 5000;

/// An outline as it lies in the first position, and the body that carries it.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub body: BodyId,
    /// Between them they cover it.
    pieces: Vec<Convex>,
}

impl Shape {
    pub fn round(body: BodyId, centre: Point, diameter: f64) -> Self {
        Self { body, pieces: vec![Convex::round(body, centre, diameter)] }
    }

    pub fn hull(body: BodyId, points: &[Point]) -> Self {
        Self { body, pieces: vec![Convex::of(body, &Contour::polygon(convex_hull(points)))] }
    }

    /// With another of the same body.
    pub fn and(mut self, other: Self) -> Self {
        self.pieces.extend(other.pieces);
        self
    }

    /// An outline of the design's own is split into triangles. Any other is taken for its hull.
    pub fn of_part(body: BodyId, part: &Part) -> Self {
        if !part.has_own_outline() {
            return Self { body, pieces: vec![Convex::of(body, &part.outline)] };
        }
        let accuracy = part.outline.bounds().size().max_side() / 600.0;
        let corners = part.outline.flatten(accuracy);
        let triangle = |indices: [usize; 3]| {
            let mut piece = Convex::of(body, &Contour::polygon(indices.map(|index| corners[index])));
            piece.discs.iter_mut().for_each(|disc| disc.radius = accuracy);
            piece
        };
        Self { body, pieces: triangulate(&[&corners]).into_iter().map(triangle).collect() }
    }
}

#[derive(Clone, Debug)]
struct Convex {
    body: BodyId,
    /// The outline is their hull.
    discs: Vec<Disc>,
    /// Of its straight edges, outward.
    normals: Vec<Vec2>,
}

impl Convex {
    fn round(body: BodyId, centre: Point, diameter: f64) -> Self {
        Self { body, discs: vec![Disc { centre, radius: diameter / 2.0 }], normals: Vec::new() }
    }

    fn of(body: BodyId, outline: &Contour) -> Self {
        if let Some((centre, radius)) = outline.as_circle() {
            return Self::round(body, centre, 2.0 * radius);
        }
        let arcs = outline.spans().filter_map(|span| span.arc());
        let edges = outline.spans().filter(|span| span.bulge == 0.0);
        let joins = outline.spans().collect_vec().into_iter().circular_tuple_windows();
        let sharp = joins.filter(|(from, to): &(Span, Span)| from.bulge == 0.0 && to.bulge == 0.0);
        let corners = sharp.map(|(from, _)| Disc { centre: from.end, radius: 0.0 });
        Self {
            body,
            discs: arcs.map(|arc| Disc { centre: arc.centre, radius: arc.radius }).chain(corners).collect(),
            normals: edges.map(|edge| -(edge.end - edge.start).normalize().turn_90()).collect(),
        }
    }

    /// The room between this shape and another, measured along a unit vector.
    fn room_along(&self, way: Vec2, other: &Self, moved: Pose) -> f64 {
        let reach = |shape: &Self, way: Vec2| {
            let each = shape.discs.iter().map(|disc| way.dot(disc.centre.to_vec2()) + disc.radius);
            each.fold(f64::NEG_INFINITY, f64::max)
        };
        let back = Vec2::new(-moved.axis.dot(way), -moved.axis.cross(way));
        way.dot(moved.origin.to_vec2()) - reach(other, back) - reach(self, way)
    }

    /// The directions, one of which gives the most room: across an edge, or from one disc to another.
    fn partings<'a>(&'a self, other: &'a Self, moved: Pose) -> impl Iterator<Item = Vec2> + 'a {
        let between = self.discs.iter().flat_map(move |own| {
            other.discs.iter().map(move |disc| (moved.place(disc.centre) - own.centre).normalize())
        });
        let across = other.normals.iter().map(move |&normal| -turn(normal, moved.axis));
        self.normals.iter().copied().chain(across).chain(between).filter(|way| way.is_finite())
    }
}

struct Sample {
    input: f64,
    /// Each body's motion from the first position.
    moves: Vec<Pose>,
    /// Whether the linkage came here in one small step from the sample before.
    follows: bool,
}

pub(super) struct Sweep {
    samples: Vec<Sample>,
    /// How far a path can stray from the chord between two samples.
    pub stray: f64,
}

impl Sweep {
    /// `size` is the length of the longest moving link.
    pub fn new(motion: &Motion, travel: Travel, size: f64) -> Self {
        let linkage = motion.linkage();
        let homes = motion.first_poses();
        let mut samples = vec![Sample {
            input: motion.first_input(),
            moves: vec![Pose::IDENTITY; homes.len()],
            follows: false,
        }];
        for (input, jets) in states(motion, travel, size) {
            let positions: Vec<Point> = jets.into_iter().map(Jet::point).collect();
            let moves: Vec<Pose> =
                linkage.poses(&positions).iter().zip(&homes).map(|(now, home)| now.since(*home)).collect();
            if moves.iter().all(|moved| moved.origin.is_finite()) {
                samples.push(Sample { input, moves, follows: samples.len() > 1 });
            }
        }
        let sweep = Self { samples, stray: 0.0 };
        // A slot can reach further than its link's pins do.
        let slots = linkage.sliders().filter(|slider| slider.guide != linkage.frame);
        let reaches = slots.flat_map(|slider| {
            let origin = homes[slider.guide].origin;
            sweep
                .path(linkage[slider.joint].at, slider.block, slider.guide)
                .map(move |at| at.distance(origin))
        });
        // Two bodies may turn opposite ways, and an arc of angle θ strays by radius × θ² ÷ 8.
        let stray = reaches.fold(size, f64::max) * (2.0 * STEP).powi(2) / 8.0;
        Self { stray, ..sweep }
    }

    /// The path of a point of one body, as another body sees it from its first position.
    pub fn path(&self, point: Point, body: BodyId, seen_by: BodyId) -> impl Iterator<Item = Point> + '_ {
        self.samples.iter().map(move |sample| sample.moves[seen_by].local(sample.moves[body].place(point)))
    }

    /// The least and the greatest turn of one body on another from the first position, unwrapped.
    pub fn turns(&self, body: BodyId, on: BodyId) -> [f64; 2] {
        let mut turn = 0.0;
        let unwrapped = |sample: &Sample| {
            turn += wrap(angle_between(sample.moves[on].axis, sample.moves[body].axis) - turn);
            (sample.input, turn)
        };
        let turns = self.samples[1..].iter().map(unwrapped).collect_vec();
        let away = |&&(input, _): &&(f64, f64)| (input - self.samples[0].input).abs();
        let at_first = turns.iter().min_by(|a, b| away(a).total_cmp(&away(b))).map_or(0.0, |(_, turn)| *turn);
        let turns = turns.iter().map(|(_, turn)| turn - at_first + wrap(at_first));
        turns.fold([0.0, 0.0], |[least, greatest]: [f64; 2], turn| [least.min(turn), greatest.max(turn)])
    }

    /// The box, in these axes, round everywhere that a shape goes.
    pub fn extent(&self, shape: &Shape, axes: Pose) -> Rect {
        let swept = |disc: &Disc| {
            let path = self.samples.iter().map(|sample| sample.moves[shape.body].place(disc.centre));
            let margin = disc.radius + self.stray;
            Some(bounds(path.map(|at| axes.local(at)))?.inflate(margin, margin))
        };
        shape
            .pieces
            .iter()
            .flat_map(|piece| &piece.discs)
            .filter_map(swept)
            .reduce(|all, next| all.union(next))
            .unwrap_or_default()
    }

    /// Whether two shapes come closer than `clearance` anywhere in the travel, between samples too.
    pub fn meet(&self, first: &Shape, second: &Shape, clearance: f64) -> bool {
        let mut pairs = first.pieces.iter().cartesian_product(&second.pieces);
        pairs.any(|(own, other)| self.pieces_meet(own, other, clearance))
    }

    /// A line that parts them at both ends of a step parts them all along its chords. The last such line
    /// usually serves for the next step.
    fn pieces_meet(&self, first: &Convex, second: &Convex, clearance: f64) -> bool {
        let (own, other) =
            if first.discs.len() >= second.discs.len() { (first, second) } else { (second, first) };
        let (samples, needed) = match own.body == other.body {
            true => (&self.samples[..1], 0.0),
            false => (&self.samples[..], clearance + self.stray),
        };
        let (mut before, mut way) = (Pose::IDENTITY, None);
        for sample in samples {
            let now = sample.relative(own, other);
            let then = if sample.follows { before } else { now };
            before = now;
            if sample.follows && way.is_some_and(|way| own.room_along(way, other, now) >= needed) {
                continue;
            }
            let chords = other.discs.iter().flat_map(|disc| {
                let across = (now.place(disc.centre) - then.place(disc.centre)).normalize().turn_90();
                [across, -across].into_iter().filter(|way| way.is_finite())
            });
            let room = |way: Vec2| own.room_along(way, other, now).min(own.room_along(way, other, then));
            let widest = |ways: &mut dyn Iterator<Item = Vec2>| {
                let best = ways.map(|way| (room(way), way)).max_by(|a, b| a.0.total_cmp(&b.0));
                best.filter(|best| best.0 >= needed).map(|best| best.1)
            };
            way = widest(&mut own.partings(other, now))
                .or_else(|| widest(&mut own.partings(other, then).chain(chords)));
            if way.is_none() {
                return true;
            }
        }
        false
    }

    /// The input at which two shapes are nearest, and their gap there: negative where they overlap.
    pub fn closest(&self, first: &Shape, second: &Shape) -> (f64, f64) {
        let gap = |((first, second), sample): ((&Convex, &Convex), &Sample)| {
            let moved = sample.relative(first, second);
            let ways = first.partings(second, moved).chain([Vec2::new(1.0, 0.0)]);
            (
                sample.input,
                ways.map(|way| first.room_along(way, second, moved)).fold(f64::NEG_INFINITY, f64::max),
            )
        };
        let pairs = first.pieces.iter().cartesian_product(&second.pieces);
        pairs.cartesian_product(&self.samples).map(gap).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }
}

impl Sample {
    fn relative(&self, own: &Convex, other: &Convex) -> Pose {
        self.moves[own.body].inverse().carry(self.moves[other.body])
    }
}

/// States between which no body turns or moves by more than a step, and no joint leaves its chord by more
/// than one body's half of the stray.
pub(crate) fn states(motion: &Motion, travel: Travel, size: f64) -> Vec<(f64, Vec<Jet>)> {
    let linkage = motion.linkage();
    let axes = linkage.bodies.iter().filter_map(|link| link.joints.first_chunk::<2>().copied());
    let axes: Vec<[JointId; 2]> = axes.chain(linkage.sliders().map(|slider| slider.along)).collect();
    let error = |step @ [start, _, end]: [&[Jet]; 3]| {
        let moved = |joint: JointId| end[joint].position - start[joint].position;
        let turned = |&[a, b]: &[JointId; 2]| {
            (moved(b) - moved(a)).hypot2() / (start[b].position - start[a].position).hypot2()
        };
        let shifted = |&[origin, _]: &[JointId; 2]| moved(origin).hypot2() / (size * size);
        let slid = linkage.sliders().map(|slider| moved(slider.joint).hypot2() / (size * size));
        let steps = axes.iter().flat_map(|axis| [turned(axis), shifted(axis)]).chain(slid);
        steps.fold(4.0 * sag(step, linkage.joint_ids()) / size, f64::max) / (STEP * STEP)
    };
    let intervals = (travel.span() / motion.unit() / (0.9 * STEP)).ceil().clamp(8.0, 1000.0);
    motion.sample(motion.steps(travel, intervals as usize), MOST_ADDED, error)
}
