//! A mechanism's parts, put together.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::hidden::{Cover, Sight, sight, split};
use crate::base::{SAME_POINT_EPS, Units};
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::{Contour, Pose};
use crate::linkage::{Motion, Reach};
use crate::machine::{BodyId, Machine, Moving};
use crate::part::{Assembly, Bill, Coil, Hardware, HardwareKind, Mounted, Part, Purpose};

const DEEPER_TINT: Colour = Colour(193, 210, 231);

/// A linkage's real parts at the first of these inputs, and in phantom at the others.
pub(crate) fn assembly_view(bill: &Bill, motion: &Motion, inputs: &[f64], units: Units) -> Sketch {
    let (linkage, assembly) = (motion.linkage(), bill.assembly);
    let mut stations = inputs.iter().filter_map(|&input| motion.positions(input).zip(motion.moves(input)));
    let (shown, moves) = stations
        .next()
        .unwrap_or_else(|| (linkage.first_position(), vec![Pose::IDENTITY; motion.first_poses().len()]));
    let mut sketch = Sketch::new(units);
    draw_assembly(&mut sketch, bill, linkage.frame, &moves);
    let plates = lay(assembly, linkage.frame, &moves);
    let solid = plates.iter().skip_while(|plate| plate.fixed).map(|plate| &plate.cover).collect_vec();
    for (positions, moves) in stations {
        phantom(&mut sketch, &lay(assembly, linkage.frame, &moves), &solid);
        arms(&mut sketch, linkage, &positions);
    }
    arms(&mut sketch, linkage, &shown);
    if let (Reach::Turns(_), Some([shaft, pin])) = (motion.reach(), linkage.crank())
        && linkage.is_pin(pin)
    {
        sketch.circle(shown[shaft], shown[shaft].distance(shown[pin]), Layer::Centre);
    }
    lengths(&mut sketch, linkage, &shown);
    sketch
}

/// The parts with their bodies so moved, their hidden edges dashed, and a balloon on each.
pub(crate) fn draw_assembly(sketch: &mut Sketch, bill: &Bill, frame: BodyId, moves: &[Pose]) {
    let plates = lay(bill.assembly, frame, moves);
    let layers = plates.iter().map(|plate| plate.z).dedup().collect_vec();
    for plate in &plates {
        // Neighbouring layers differ, so that links in line at a dead centre can be told apart.
        let layer = layers.iter().take_while(|&&z| z < plate.z).count();
        let fill = if plate.fixed { Colour::SHADE } else { [Colour::TINT, DEEPER_TINT][layer % 2] };
        sketch.plate(plate.cover.outline.clone(), plate.cover.windows.clone(), Style::wash(fill));
    }
    for (index, plate) in plates.iter().enumerate() {
        let handles =
            plate.draw(sketch, &plates[index + 1..].iter().map(|before| &before.cover).collect_vec());
        if let Some(item) = plate.part.and_then(|part| bill.of_part(part)) {
            sketch.balloon(handles, item.number);
        }
    }
    for piece in &bill.assembly.hardware {
        if piece.is_rod() && !piece.site.joint.is_empty() && !piece.is_crosswise() {
            rod_end(sketch, piece, moves[piece.site.body].place(piece.site.at()), &plates);
        }
    }
    if let Some((piece, coil)) = bill.assembly.spring() {
        let handles = draw_spring(sketch, piece.site.pose, coil);
        sketch.balloon(handles, bill.of_piece(piece).number);
    }
}

/// A zigzag between two loops. Gives its peaks.
pub(crate) fn draw_spring(sketch: &mut Sketch, axes: Pose, coil: Coil) -> Vec<Point> {
    let centres = coil.centres;
    let (radius, peaks) = (coil.diameter / 2.0, 2 * (coil.turns.round() as usize).clamp(4, 10));
    let (neck, at) = (radius.min(centres / 4.0), |x: f64, y: f64| axes.place(Point::new(x, y)));
    let peak = |index: usize| {
        let x = neck + (centres - 2.0 * neck) * (index as f64 + 0.5) / peaks as f64;
        at(x, if index.is_multiple_of(2) { radius } else { -radius })
    };
    let (peaks, eye) = ((0..peaks).map(peak).collect_vec(), 0.7 * coil.groove);
    let [start, end] = [[at(eye, 0.0), at(neck, 0.0)], [at(centres - neck, 0.0), at(centres - eye, 0.0)]];
    sketch.contour(Contour::polyline(start.into_iter().chain(peaks.clone()).chain(end)), Layer::Trace);
    peaks
}

/// The distance between each link's first two pins. The parts' own sheets give those that they are made to.
fn lengths(sketch: &mut Sketch, linkage: &Machine, positions: &[Point]) {
    const MOST_LINKS: usize = 6;
    for link in linkage.links().filter(|_| linkage.links().count() <= MOST_LINKS) {
        let pins = linkage[link].joints.iter().filter(|&&joint| linkage.is_pin(joint));
        if let Some((&first, &second)) = pins.into_iter().next_tuple() {
            sketch.aligned(positions[first], positions[second]).for_reference();
        }
    }
}

/// The centre line of each link that turns on the frame, from which its angles are measured.
fn arms(sketch: &mut Sketch, linkage: &Machine, positions: &[Point]) {
    let fixed = &linkage[linkage.frame].joints;
    for link in linkage.moving_links().filter(|&link| linkage.sliders().all(|slider| slider.guide != link)) {
        if let [first, second, ..] = linkage[link].joints[..]
            && (fixed.contains(&first) || fixed.contains(&second))
        {
            sketch.line(positions[first], positions[second], Layer::Centre);
        }
    }
}

/// A plate, or a roller, as it lies in the view.
struct Laid<'a> {
    part: Option<&'a Part>,
    z: f64,
    pose: Pose,
    cover: Cover,
    fixed: bool,
}

/// From back to front, with their bodies so moved.
fn lay<'a>(assembly: &'a Assembly, frame: BodyId, moves: &[Pose]) -> Vec<Laid<'a>> {
    let laid = |mounted: &'a Mounted| {
        let pose = moves[mounted.body].carry(mounted.pose);
        if mounted.part.is_crosswise() {
            let cover = Cover::new(mounted.silhouette().placed(pose), Vec::new());
            return Laid {
                part: Some(&mounted.part),
                z: mounted.heights()[1],
                pose,
                cover,
                fixed: mounted.body == frame,
            };
        }
        let slots = mounted.part.holes().filter(|hole| hole.is_slot()).map(|slot| slot.contour.placed(pose));
        let cover = Cover::new(mounted.part.outline.placed(pose), slots.collect());
        Laid { part: Some(&mounted.part), z: mounted.z, pose, cover, fixed: mounted.body == frame }
    };
    let roller = |piece: &Hardware| {
        let pose = moves[piece.site.body].carry(piece.site.pose);
        let cover = Cover::new(Contour::circle(pose.origin, piece.diameter() / 2.0), Vec::new());
        Laid { part: None, z: piece.z, pose, cover, fixed: false }
    };
    let rollers = assembly
        .hardware
        .iter()
        .filter(|piece| matches!(piece.kind, HardwareKind::Roller | HardwareKind::Follower));
    let lying = |piece: &Hardware| {
        let (pose, radius) = (moves[piece.site.body].carry(piece.site.pose), piece.diameter() / 2.0);
        let cover = Cover::new(
            Contour::rectangle(Rect::new(-radius, 0.0, radius, piece.length())).placed(pose),
            Vec::new(),
        );
        Laid { part: None, z: piece.front(), pose, cover, fixed: true }
    };
    let crosswise =
        assembly.hardware.iter().filter(|piece| piece.is_crosswise() && piece.kind != HardwareKind::Key);
    assembly
        .parts
        .iter()
        .map(laid)
        .chain(rollers.map(roller))
        .chain(crosswise.map(lying))
        .sorted_by(|a, b| a.z.total_cmp(&b.z))
        .collect()
}

impl Laid<'_> {
    /// Its edges, dashed where they are behind `covers`. Gives points that a leader may touch.
    fn draw(&self, sketch: &mut Sketch, covers: &[&Cover]) -> Vec<Point> {
        let outline = split(&self.cover.outline, covers);
        let handles = pointable(&outline);
        outline.into_iter().for_each(|(sight, stretch)| stroke(sketch, sight, stretch));
        let Some(part) = self.part else { return handles };
        let mut edges = part.flanks().cloned().collect_vec();
        edges.extend(part.groove().into_iter().flat_map(|groove| groove.edges_from(std::f64::consts::PI)));
        for hole in part.holes().filter(|_| !part.is_crosswise()) {
            let centre = self.pose.place(hole.centre);
            let is_open = matches!(hole.purpose, Purpose::Mounting | Purpose::Fixing | Purpose::Mark);
            if is_open || hole.is_slot() || hole.seat().is_some() || hole.finish.insert().is_some() {
                edges.push(
                    hole.countersink()
                        .map_or_else(|| hole.contour.clone(), |_| Contour::circle(hole.centre, hole.reach())),
                );
            }
            if is_open {
                sketch.symbol(centre, Symbol::CentreMark(hole.reach()), Layer::Centre);
            }
            if hole.purpose == Purpose::Mark {
                sketch.label_round(centre, hole.reach(), &hole.joint);
            }
            if let Some([from, to]) = hole.slot_ends() {
                sketch.line(self.pose.place(from), self.pose.place(to), Layer::Centre);
            }
        }
        let stretches = edges.iter().flat_map(|edge| split(&edge.placed(self.pose), covers));
        stretches.for_each(|(sight, stretch)| stroke(sketch, sight, stretch));
        handles
    }
}

fn stroke(sketch: &mut Sketch, sight: Sight, line: Contour) {
    match sight {
        Sight::Seen => sketch.contour(line, Layer::Outline),
        Sight::Hidden => sketch.contour(line, Layer::Hidden),
        Sight::Doubled => {}
    }
}

/// Points on the longer pieces of an outline, which a leader cannot mistake: seen ones if there are any.
fn pointable(stretches: &[(Sight, Contour)]) -> Vec<Point> {
    let clearest = stretches.iter().map(|stretch| stretch.0).min();
    let clear = stretches.iter().filter(|stretch| Some(stretch.0) == clearest);
    let spans = clear.flat_map(|stretch| stretch.1.spans()).collect_vec();
    let longest = spans.iter().map(|span| span.length()).fold(0.0, f64::max);
    let long = spans.iter().filter(|span| span.length() >= 0.4 * longest);
    long.flat_map(|span| [0.5, 0.3, 0.7].map(|share| span.at(share))).collect()
}

/// The moving parts in another position, as far as neither `solid` parts nor their own hide them.
fn phantom(sketch: &mut Sketch, plates: &[Laid], solid: &[&Cover]) {
    let moving = plates.iter().filter(|plate| !plate.fixed).collect_vec();
    for (index, plate) in moving.iter().enumerate() {
        let covers =
            moving[index + 1..].iter().map(|before| &before.cover).chain(solid.iter().copied()).collect_vec();
        let stretches = plate.cover.edges().flat_map(|edge| split(edge, &covers));
        stretches
            .filter(|stretch| stretch.0 == Sight::Seen)
            .for_each(|(_, line)| sketch.contour(line, Layer::Phantom));
    }
    let holes = moving
        .iter()
        .flat_map(|plate| plate.part.into_iter().flat_map(Part::holes).map(move |hole| (plate.pose, hole)));
    for (pose, hole) in holes.filter(|(_, hole)| !hole.joint.is_empty()).unique_by(|(_, hole)| &hole.joint) {
        if sight(pose.place(hole.centre), solid) == Sight::Seen {
            sketch.symbol(pose.place(hole.centre), Symbol::CentreMark(hole.diameter / 4.0), Layer::Centre);
        }
    }
}

fn rod_end(sketch: &mut Sketch, rod: &Hardware, at: Point, plates: &[Laid]) {
    let radius = rod.journal.map_or(rod.diameter(), |journal| journal.nominal) / 2.0;
    let before = plates.iter().filter(|plate| plate.z > rod.front() - SAME_POINT_EPS * rod.length());
    for (sight, line) in split(&Contour::circle(at, radius), &before.map(|plate| &plate.cover).collect_vec())
    {
        stroke(sketch, sight, line);
    }
    sketch.symbol(at, Symbol::CentreMark(radius), Layer::Centre);
    sketch.label_round(at, radius, &rod.site.joint);
}
