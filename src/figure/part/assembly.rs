//! A linkage's parts, put together.

use itertools::Itertools;
use kurbo::Point;

use super::hidden::{Cover, Sight, sight, split};
use crate::base::{SAME_POINT_EPS, Units};
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::{Contour, Pose};
use crate::linkage::{Motion, Reach};
use crate::machine::{BodyId, Machine, Moving};
use crate::part::{Assembly, Feature, Hardware, Mounted, Purpose};

const DEEPER_TINT: Colour = Colour(193, 210, 231);

/// A linkage's real parts at the first of these inputs, and in phantom at the others.
pub(crate) fn assembly_view(assembly: &Assembly, motion: &Motion, inputs: &[f64], units: Units) -> Sketch {
    let linkage = motion.linkage();

    let mut stations = inputs.iter().filter_map(|&input| motion.positions(input).zip(motion.moves(input)));
    let (shown, moves) = stations
        .next()
        .unwrap_or_else(|| (linkage.first_position(), vec![Pose::IDENTITY; motion.first_poses().len()]));
    let mut sketch = Sketch::new(units);
    let plates = lay(assembly, linkage.frame, &moves);
    let layers = plates.iter().map(|plate| plate.mounted.z).dedup().collect_vec();
    for plate in &plates {
        // Neighbouring layers differ, so that links in line at a dead centre can be told apart.
        let layer = layers.iter().take_while(|&&z| z < plate.mounted.z).count();
        let fill = if plate.fixed { Colour::SHADE } else { [Colour::TINT, DEEPER_TINT][layer % 2] };
        sketch.plate(plate.cover.outline.clone(), plate.cover.windows.clone(), Style::wash(fill));
    }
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
    for (index, plate) in plates.iter().enumerate() {
        plate.draw(&mut sketch, &plates[index + 1..].iter().map(|before| &before.cover).collect_vec());
    }
    for rod in assembly.hardware.iter().filter(|piece| piece.is_rod()) {
        let is_at_joint =
            linkage.pins().any(|(pin, bodies)| linkage[pin].at == rod.at && bodies.contains(&rod.body));
        rod_end(&mut sketch, rod, moves[rod.body].place(rod.at), &plates, is_at_joint);
    }
    sketch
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

struct Laid<'a> {
    mounted: &'a Mounted,
    pose: Pose,
    cover: Cover,
    fixed: bool,
}

/// The parts from back to front, with their bodies so moved.
fn lay<'a>(assembly: &'a Assembly, frame: BodyId, moves: &[Pose]) -> Vec<Laid<'a>> {
    let laid = |mounted: &'a Mounted| {
        let pose = moves[mounted.body].carry(mounted.pose);
        let slots = mounted.part.holes().filter(|hole| hole.is_slot()).map(|slot| slot.contour.placed(pose));
        let cover = Cover::new(mounted.part.outline.placed(pose), slots.collect());
        Laid { mounted, pose, cover, fixed: mounted.body == frame }
    };
    assembly.parts.iter().map(laid).sorted_by(|a, b| a.mounted.z.total_cmp(&b.mounted.z)).collect()
}

impl Laid<'_> {
    /// Its edges, dashed where they are behind `covers`, and its name.
    fn draw(&self, sketch: &mut Sketch, covers: &[&Cover]) {
        let part = &self.mounted.part;
        let mut handles = Vec::new();
        for (index, edge) in self.cover.edges().enumerate() {
            for (sight, stretch) in split(edge, covers) {
                if index == 0 {
                    handles.push((sight, stretch.clone()));
                }
                stroke(sketch, sight, stretch);
            }
        }
        let open = |purpose| matches!(purpose, Purpose::Mounting | Purpose::Mark);
        for hole in part.holes().filter(|hole| open(hole.purpose) || hole.seat().is_some()) {
            let centre = self.pose.place(hole.centre);
            split(&hole.contour.placed(self.pose), covers)
                .into_iter()
                .for_each(|(sight, line)| stroke(sketch, sight, line));
            if open(hole.purpose) {
                sketch.symbol(centre, Symbol::CentreMark(hole.diameter / 2.0), Layer::Centre);
            }
            if hole.purpose == Purpose::Mark {
                sketch.label_round(centre, hole.diameter / 2.0, &hole.joint);
            }
        }
        for [from, to] in part.holes().filter_map(|hole| hole.slot_ends()) {
            sketch.line(self.pose.place(from), self.pose.place(to), Layer::Centre);
        }
        if !part.features.iter().any(|feature| matches!(feature, Feature::Rod)) {
            sketch.callout(pointable(&handles), &part.name);
        }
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
    let holes =
        moving.iter().flat_map(|plate| plate.mounted.part.holes().map(move |hole| (plate.pose, hole)));
    for (pose, hole) in holes.filter(|(_, hole)| !hole.joint.is_empty()).unique_by(|(_, hole)| &hole.joint) {
        if sight(pose.place(hole.centre), solid) == Sight::Seen {
            sketch.symbol(pose.place(hole.centre), Symbol::CentreMark(hole.diameter / 4.0), Layer::Centre);
        }
    }
}

fn rod_end(sketch: &mut Sketch, rod: &Hardware, at: Point, plates: &[Laid], named: bool) {
    let before =
        plates.iter().filter(|plate| plate.mounted.z > rod.z + rod.length - SAME_POINT_EPS * rod.length);
    let covers = before.map(|plate| &plate.cover).collect_vec();
    for (sight, line) in split(&Contour::circle(at, rod.diameter / 2.0), &covers) {
        stroke(sketch, sight, line);
    }
    sketch.symbol(at, Symbol::CentreMark(rod.diameter / 2.0), Layer::Centre);
    if named {
        sketch.label_round(at, rod.diameter / 2.0, &rod.joint);
    }
}
