//! The kinematic diagram: links as lines and plates, with the standard symbols.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::gears::draw_pitch_circles;
use crate::base::Units;
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::polygon::convex_hull;
use crate::geometry::{Contour, Pose, Span, bounds};
use crate::linkage::{Motion, sag};
use crate::machine::{BodyId, JointId, Machine, Slider, Travel};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emphasis {
    /// Heavy lines, with the frame's symbols.
    Main,
    /// Another position: dashed, and the moving links only.
    Ghost,
}

/// Draws the kinematic diagram with standard symbols and no labels.
pub(crate) fn skeleton(sketch: &mut Sketch, linkage: &Machine, positions: &[Point], emphasis: Emphasis) {
    let is_main = emphasis == Emphasis::Main;
    let (line, sign) = if is_main {
        (Layer::Link.class("link"), Layer::Thin.class("joint"))
    } else {
        (Layer::Phantom.class("ghost"), Layer::Thin.colour(Colour::GREY).class("ghost"))
    };
    let moving = linkage.moving_links();
    let hulls: Vec<Vec<Point>> = moving.map(|link| hull(linkage, link, positions)).collect();
    if is_main {
        // All fills go first, so that no plate hides a link.
        for plate in hulls.iter().filter(|hull| hull.len() > 2) {
            sketch.contour(Contour::polygon(plate.iter().copied()), Style::wash(Colour::TINT).class("link"));
        }
        for slider in linkage.sliders().filter(|slider| slider.guide == linkage.frame) {
            fixed_guide(sketch, linkage, slider, positions);
        }
        draw_pitch_circles(sketch, linkage, linkage.meshes(), positions);
    }
    for hull in hulls {
        sketch.contour(if hull.len() > 2 { Contour::polygon(hull) } else { Contour::polyline(hull) }, line);
    }
    for slider in linkage.sliders() {
        let [from, to] = slider.along.map(|end| positions[end]);
        if slider.guide != linkage.frame {
            let [from, to] = stretch(from, to, &[from, to, positions[slider.joint]], 0.0);
            sketch.line(from, to, line);
        }
        sketch.symbol(positions[slider.joint], Symbol::Block(to - from), sign);
    }
    for cylinder in &linkage.cylinders {
        let closed =
            cylinder.spec.closed.unwrap_or(0.8 * linkage.distance(cylinder.ends[0], cylinder.ends[1]));
        cylinder_symbol(sketch, cylinder.ends.map(|end| positions[end]), closed, line);
    }
    for joint in shown_joints(linkage) {
        match (linkage.is_fixed(joint), linkage.is_pin(joint)) {
            (true, true) if is_main => sketch.symbol(positions[joint], Symbol::FixedPivot, sign),
            (true, _) => {}
            (false, true) => sketch.symbol(positions[joint], Symbol::Pin, sign),
            (false, false) => sketch.symbol(positions[joint], Symbol::Point, sign),
        }
    }
}

/// A barrel at the first point and a rod to the second, for one that is `closed` long at its shortest.
pub(crate) fn cylinder_symbol(sketch: &mut Sketch, [from, to]: [Point; 2], closed: f64, line: Style) {
    let (axes, length) = (Pose::through(from, to), from.distance(to));
    let (bottom, mouth, half) = (0.12 * closed.min(length), 0.85 * closed.min(length), 0.045 * closed);
    let piston = (length - 0.8 * closed).clamp(1.3 * bottom, 0.95 * mouth);
    let at = |x: f64, y: f64| axes.place(Point::new(x, y));
    let walls = [at(mouth, half), at(bottom, half), at(bottom, -half), at(mouth, -half)];
    sketch.contour(Contour::polyline(walls), line);
    for [start, end] in
        [[from, at(bottom, 0.0)], [at(piston, -half), at(piston, half)], [at(piston, 0.0), to]]
    {
        sketch.line(start, end, line);
    }
}

/// Whether a joint is worth a symbol and a name.
pub(super) fn is_shown(linkage: &Machine, joint: JointId) -> bool {
    linkage.is_pin(joint) || !(linkage.only_guides(joint) || linkage.is_fixed(joint))
}

pub(super) fn shown_joints(linkage: &Machine) -> impl Iterator<Item = JointId> + Clone {
    linkage.joint_ids().filter(|&joint| is_shown(linkage, joint))
}

/// A body's number in diagrams: the frame is 1, and the rest follow in order.
pub(super) fn body_number(linkage: &Machine, body: BodyId) -> usize {
    if body == linkage.frame { 1 } else { body.0 + 1 + usize::from(body < linkage.frame) }
}

/// A link's corners; only its two ends where its joints are in line.
pub(super) fn hull(linkage: &Machine, link: BodyId, positions: &[Point]) -> Vec<Point> {
    let joints = linkage[link].joints.iter().filter(|&&joint| !linkage.only_guides(joint));
    let mut corners: Vec<Point> = joints.map(|&joint| positions[joint]).collect();
    // A guide is drawn as a bar of its own, which the link reaches by the shortest way: a yoke is a T.
    for slider in linkage.sliders().filter(|slider| slider.guide == link) {
        let [from, to] = slider.along.map(|end| positions[end]);
        let near = corners.first().copied().unwrap_or(from);
        let share = ((near - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
        let is_in_line = (near - from).cross(to - from).abs() < 1e-4 * from.distance_squared(to);
        corners.extend(if is_in_line { [from, to] } else { [from.lerp(to, share); 2] });
    }
    let hull = convex_hull(&corners);
    if hull.len() < 3 {
        return hull;
    }
    let outline = Contour::polygon(hull.iter().copied());
    if outline.area().abs() > 1e-4 * outline.length().powi(2) {
        return hull;
    }
    let farthest =
        |from: Point| hull.iter().copied().max_by(|a, b| from.distance(*a).total_cmp(&from.distance(*b)));
    farthest(hull[0]).into_iter().flat_map(|end| [Some(end), farthest(end)]).flatten().collect()
}

/// The piece of a line that reaches `margin` beyond the feet of some points.
fn stretch(from: Point, to: Point, points: &[Point], margin: f64) -> [Point; 2] {
    let axes = Pose::through(from, to);
    let feet = points.iter().map(|&point| axes.local(point).x);
    let (least, greatest) =
        (feet.clone().fold(f64::INFINITY, f64::min), feet.fold(f64::NEG_INFINITY, f64::max));
    [least - margin, greatest + margin].map(|x| axes.place(Point::new(x, 0.0)))
}

/// Hatched ground under a block, on the side that is lower on the page.
fn fixed_guide(sketch: &mut Sketch, linkage: &Machine, slider: Slider, positions: &[Point]) {
    let [from, to] = slider.along.map(|end| positions[end]);
    let shown = shown_joints(linkage).map(|joint| positions[joint]);
    let size = bounds(shown).map_or(0.0, |all| all.size().max_side());
    let [start, end] = stretch(from, to, &[positions[slider.joint]], 0.13 * size);
    if end.x >= start.x { sketch.ground(start, end) } else { sketch.ground(end, start) }
}

/// The paths of the traced joints.
pub(super) fn traces(sketch: &mut Sketch, motion: &Motion, travel: Travel, units: Units) {
    /// The most corners that are added to one path for its error, and to all together.
    const MOST_ADDED: [usize; 2] = [4000, 40_000];
    let (traced, size) = (&motion.linkage().traced, motion.linkage().size());
    if traced.is_empty() {
        return;
    }
    // Finer than a pen at full size, or on a small linkage enlarged to fill the page.
    let tolerance = units.mm(0.02).min(1e-4 * size);
    let steps = motion.steps(travel, motion.intervals(travel, 240));
    let most_added = MOST_ADDED[0].min(MOST_ADDED[1] / traced.len());
    let samples = motion.sample(steps, most_added, |step| sag(step, traced.iter().copied()) / tolerance);
    for &joint in traced {
        let mut corners: Vec<Point> = samples.iter().map(|(_, jets)| jets[joint].point()).collect();
        let end = corners.last().copied();
        // A joint may stand all but still while others rush.
        corners.dedup_by(|next, kept| next.distance(*kept) < tolerance / 4.0);
        corners.truncate(corners.len().max(2) - 1);
        sketch.contour(Contour::polyline(corners.into_iter().chain(end)), Layer::Trace.class("trace"));
    }
}

/// The input at which the joints stand clearest of the links, so that a picture shows them all.
pub(crate) fn openest_input(motion: &Motion, travel: Travel) -> f64 {
    const ROUND: f64 = 15_f64.to_radians();
    let (linkage, size) = (motion.linkage(), motion.linkage().size());
    let bars = linkage.bodies.iter().flat_map(|link| link.joints.array_windows::<2>()).collect_vec();
    let moving: Vec<JointId> = shown_joints(linkage).take(24).collect();
    let crowding = |input: f64| {
        let Some(positions) = motion.positions(input) else { return f64::INFINITY };
        let near = |joint: JointId| {
            let others = bars.iter().filter(|bar| !bar.contains(&joint));
            let gaps =
                others.map(|&&[a, b]| Span::line(positions[a], positions[b]).distance(positions[joint]));
            gaps.map(|gap| (gap + 0.03 * size).powi(-2)).sum::<f64>()
        };
        // Of two mirror images, the one with the crank up.
        moving.iter().map(|&joint| near(joint)).sum::<f64>()
            * linkage.crank().map_or(1.0, |_| 1.0 - 0.2 * input.sin())
    };
    let round = |input: f64| if motion.is_cycle(travel) { (input / ROUND).round() * ROUND } else { input };
    let candidates = travel.inputs(24).skip(2).take(21).map(round).map(|input| (input, crowding(input)));
    candidates.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(travel.from, |(input, _)| input)
}

/// Labels points. Those that coincide share one label.
pub(super) fn label_all(sketch: &mut Sketch, named: Vec<(Point, String)>, size: f64) {
    /// A label lists no more names than this.
    const MOST_NAMES: usize = 4;
    let mut spots: Vec<(Point, Vec<String>)> = Vec::new();
    for (at, name) in named {
        match spots.iter_mut().find(|(spot, _)| spot.distance(at) < 4e-3 * size) {
            Some((_, names)) => names.push(name),
            None => spots.push((at, vec![name])),
        }
    }
    for (at, names) in spots {
        let more = if names.len() > MOST_NAMES { ", …" } else { "" };
        sketch.label(at, names[..names.len().min(MOST_NAMES)].join(", ") + more);
    }
}

/// Names each moving link beside it.
pub(super) fn label_links(
    sketch: &mut Sketch,
    linkage: &Machine,
    positions: &[Point],
    name: impl Fn(BodyId) -> String,
) {
    for link in linkage.moving_links() {
        match hull(linkage, link, positions)[..] {
            [from, to] => {
                sketch.label_along(Contour::line(from.lerp(to, 0.2), from.lerp(to, 0.8)), name(link))
            }
            ref corners => {
                let sum = corners.iter().fold(Vec2::ZERO, |sum, corner| sum + corner.to_vec2());
                sketch.label((sum / corners.len() as f64).to_point(), name(link))
            }
        }
        .optional();
    }
    for cylinder in &linkage.cylinders {
        let [from, to] = cylinder.ends.map(|end| positions[end]);
        sketch
            .label_along(Contour::line(from.lerp(to, 0.2), from.lerp(to, 0.8)), name(cylinder.body))
            .optional();
    }
}
