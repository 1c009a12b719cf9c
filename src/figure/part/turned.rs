//! A turned part: a pin, the shaft, a roller or a spacer. Its back is on the left.

use std::f64::consts::{FRAC_PI_2, PI};

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::holes::FINE;
use crate::base::{Class, Limits, Units};
use crate::drawing::{Layer, Note, Sketch, Symbol};
use crate::figure::content::{SheetContent, View, ViewRole};
use crate::geometry::{Contour, Pose, Vertex};
use crate::part::{Fitting, Hardware, HardwareKind, Keyway, Step};

/// A step, and where it starts and ends.
type Placed = (Step, [f64; 2]);

pub(crate) fn turned_sheet(
    piece: &Hardware,
    name: &str,
    fitting: Fitting,
    is_third_angle: bool,
) -> SheetContent {
    let place = |x: &mut f64, &step: &Step| {
        *x += step.length;
        Some((step, [*x - step.length, *x]))
    };
    let steps = piece.steps().iter().scan(0.0, place).collect_vec();
    let (units, length, bore) = (fitting.units, piece.length(), piece.bore());
    // The lengths on a pin may use up half of its end float between them.
    let tolerance = fitting.float(piece.journal.map_or(bore, |journal| journal.nominal)) / 4.0;
    let (mut sketch, mut content) = (Sketch::new(units), SheetContent::default());
    sketch.line(Point::new(-0.04 * length, 0.0), Point::new(1.04 * length, 0.0), Layer::Centre);
    if bore > 0.0 {
        tube(&mut sketch, &steps, (piece.kind != HardwareKind::Collar).then_some(tolerance));
        // The left end is the one with any recess, and the projection says on which side its view goes.
        let aside = 0.9 * piece.diameter() + 0.1 * length;
        end_view(
            &mut sketch,
            &steps,
            Point::new(if is_third_angle { -aside } else { length + aside }, 0.0),
            units,
        );
        let notes = vec!["The two ends are flat, and square to the bore.".into()];
        return SheetContent { views: vec![View::new(ViewRole::Main, name, sketch)], notes, ..content };
    }
    outline(&mut sketch, &steps, Layer::Outline);
    let datum = Point::new(0.0, -steps[0].0.diameter / 2.0);
    let size = |step: &Step| {
        (step.diameter.to_bits(), step.limits.map(|limits| limits.deviations.map(f64::to_bits)))
    };
    let mut letters = ["X", "Y", "Z"].into_iter();
    for (index, &(step, [_, end])) in steps.iter().enumerate() {
        let next = steps.get(index + 1).map(|next| next.0);
        // A groove is placed by the side that its clip bears on, which is the side nearer its end of the pin.
        let is_rear = |x: f64| x < length / 2.0 && index < 2;
        let (is_loaded, is_given) = match (step.groove, next.and_then(|next| next.groove)) {
            (Some(_), _) => (true, !is_rear(end)),
            (_, Some(_)) => (true, is_rear(end)),
            _ => (next.is_some_and(|next| next.diameter < step.diameter && index == 0), true),
        };
        if is_given {
            let radius = next.map_or(step.diameter, |next| next.diameter.max(step.diameter)) / 2.0;
            sketch.horizontal(datum, Point::new(end, -radius)).plus_or_minus(is_loaded.then_some(tolerance));
        }
        let alike = steps.iter().filter(|(other, _)| size(other) == size(&step)).collect_vec();
        if step.groove.is_some()
            && step.length < FINE * length
            && let Some(letter) = letters.next()
        {
            content.views.push(groove_detail(&mut sketch, &steps, index, letter, units));
        } else if step.groove.is_some() {
            groove(&mut sketch, steps[index], alike.len());
        } else if alike
            .iter()
            .max_by(|a, b| a.0.length.total_cmp(&b.0.length))
            .is_some_and(|longest| longest.1[1] == end)
        {
            across(&mut sketch, steps[index], alike.len()).in_place();
        }
        if let Some(key) = step.keyseat.filter(|_| next.is_none_or(|next| next.keyseat.is_none())) {
            let from = steps[..=index]
                .iter()
                .rev()
                .take_while(|(step, _)| step.keyseat.is_some())
                .last()
                .map_or(0.0, |first| first.1[0]);
            keyseat(&mut sketch, key, [from, end], length);
            content.views.insert(0, keyseat_section(key, step.diameter, units));
            content.notes.push("The keyseat has its full width and depth between its dimensions.".into());
        }
    }
    content.views.insert(0, View::new(ViewRole::Main, name, sketch));
    content.notes.insert(0, "Lengths are from the left end, which goes to the back.".into());
    content
}

fn rectangle([from, to]: [f64; 2], [low, high]: [f64; 2]) -> Contour {
    Contour::rectangle(Rect::new(from, low, to, high).abs())
}

/// A thin line parts two lengths that differ only in their limits. `ends` is the pen for the two ends.
fn outline(sketch: &mut Sketch, steps: &[Placed], ends: Layer) {
    let edge = |side: f64| {
        steps.iter().flat_map(move |(step, ends)| ends.map(|x| Point::new(x, side * step.diameter / 2.0)))
    };
    [-1.0, 1.0]
        .into_iter()
        .for_each(|side| sketch.contour(Contour::polyline(edge(side).dedup()), Layer::Outline));
    let across = || edge(-1.0).zip(edge(1.0));
    across().next().into_iter().chain(across().last()).for_each(|(low, high)| sketch.line(low, high, ends));
    for ((left, [_, x]), (right, _)) in steps.iter().tuple_windows() {
        let radius = left.diameter.min(right.diameter) / 2.0;
        let layer = if left.diameter == right.diameter { Layer::Thin } else { Layer::Outline };
        if left.limits != right.limits || left.diameter != right.diameter {
            sketch.line(Point::new(*x, -radius), Point::new(*x, radius), layer);
        }
    }
}

/// The diameter of a step, and of all the places that share it.
fn across(sketch: &mut Sketch, (step, [from, to]): Placed, places: usize) -> &mut Note {
    let [low, high] = [-0.5, 0.5].map(|side| Point::new(from + 0.6 * (to - from), side * step.diameter));
    let places = if places > 1 { format!(", {places} PLACES") } else { String::new() };
    sketch.vertical(low, high).prefix("⌀").within(step.limits).suffix(&places)
}

fn groove(sketch: &mut Sketch, placed @ (step, ends): Placed, places: usize) {
    across(sketch, placed, places);
    // The lengths from the datum are all below.
    let [from, to] = ends.map(|x| Point::new(x, step.diameter / 2.0));
    sketch.horizontal(from, to).within(step.groove);
}

fn groove_detail(main: &mut Sketch, steps: &[Placed], index: usize, letter: &str, units: Units) -> View {
    let (step, [from, to]) = steps[index];
    let (mut sketch, beside) = (Sketch::new(units), steps[index - 1].0.diameter);
    let [left, right] = [from - beside / 4.0, to + beside / 4.0];
    let near = steps[index - 1..=index + 1]
        .iter()
        .map(|&(step, [from, to])| (step, [from.max(left), to.min(right)]));
    outline(&mut sketch, &near.collect_vec(), Layer::Phantom);
    groove(&mut sketch, (step, [from, to]), 1);
    main.callout(
        [-0.5, 0.5].map(|side| Point::new(from.midpoint(to), side * step.diameter)),
        format!("DETAIL {letter}"),
    );
    View::new(ViewRole::Detail, format!("detail {letter}"), sketch)
}

/// Seen from above. The cutter leaves a round end wherever the seat stops short of the shaft's.
fn keyseat(sketch: &mut Sketch, key: Keyway, [from, to]: [f64; 2], length: f64) {
    let (half, bulge) = (key.width / 2.0, if to < length * (1.0 - 1e-9) { 1.0 } else { 0.0 });
    let corners = [
        (from, -half, 0.0),
        (to, -half, bulge),
        (to, half, 0.0),
        (from, half, if from > 0.0 { 1.0 } else { 0.0 }),
    ];
    let vertices = corners.map(|(x, y, bulge)| Vertex { at: Point::new(x, y), bulge });
    sketch.contour(Contour { vertices: vertices.into(), closed: true }, Layer::Outline);
}

fn keyseat_section(key: Keyway, diameter: f64, units: Units) -> View {
    let (mut sketch, radius) = (Sketch::new(units), diameter / 2.0);
    let section = key.section(diameter, true).placed(Pose::new(Point::ORIGIN, FRAC_PI_2));
    sketch.hatch(section.clone(), Layer::Thin);
    sketch.contour(section, Layer::Outline);
    sketch.symbol(Point::ORIGIN, Symbol::CentreMark(radius), Layer::Centre);
    let [left, right] = [-0.5, 0.5].map(|side| Point::new(side * key.width, key.floor));
    sketch.horizontal(left, right).within(key.width_in_shaft(units));
    let left_over = Limits::new(radius + key.floor, [-key.depth_tolerance(units), 0.0]);
    sketch.vertical((Vec2::from_angle(1.5 * PI) * radius).to_point(), right).within(left_over);
    View::new(ViewRole::Main, "section through the keyseat", sketch)
}

fn tube(sketch: &mut Sketch, steps: &[Placed], tolerance: Option<f64>) {
    let (radius, length) = (steps[0].0.diameter / 2.0, steps[steps.len() - 1].1[1]);
    for side in [-1.0, 1.0] {
        let bore = steps.iter().flat_map(|(step, ends)| ends.map(|x| Point::new(x, side * step.bore / 2.0)));
        let wall = Contour::polygon(bore.chain([length, 0.0].map(|x| Point::new(x, side * radius))));
        sketch.hatch(wall.clone(), Layer::Thin);
        sketch.contour(wall, Layer::Outline);
    }
    for &(step, ends) in steps {
        sketch.contour(rectangle(ends, [-step.bore / 2.0, step.bore / 2.0]), Layer::Outline);
        let y = if ends[1] < length { -step.bore / 2.0 } else { radius };
        sketch.horizontal(Point::new(0.0, y), Point::new(ends[1], y)).plus_or_minus(tolerance);
    }
}

fn end_view(sketch: &mut Sketch, steps: &[Placed], centre: Point, units: Units) {
    let radius = steps[0].0.diameter / 2.0;
    let bores = steps.iter().map(|(step, _)| (step.bore / 2.0, step.limits));
    // A roller's rim sets the follower's height.
    let rim = (steps.len() > 1).then(|| Class::Iso('h', 8).limits(2.0 * radius, units));
    for (radius, limits) in bores.chain([(radius, rim)]) {
        sketch.circle(centre, radius, Layer::Outline);
        sketch.diameter(centre, radius).within(limits);
    }
    sketch.symbol(centre, Symbol::CentreMark(radius), Layer::Centre);
}
