//! Lays a mechanism's parts out on one sheet, and finds room for their names.

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::model::Part;
use crate::base::Settings;
use crate::geometry::{Pose, bounds, polygon, turn};

/// A part's place on the sheet, and its name's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nested {
    pub pose: Pose,
    /// The middle of the name's baseline, on the sheet.
    pub name_at: Point,
    pub name_angle: f64,
    /// Of capitals.
    pub name_height: f64,
}

/// One entry a part, in their order. The sheet's corner is the origin, and parts stand a thickness apart.
pub(crate) fn nest(parts: &[Part], settings: &Settings) -> Vec<Nested> {
    let lying: Vec<(Pose, Rect)> = parts.iter().map(lie_flat).collect();
    let longest = lying.iter().map(|(_, bounds)| bounds.width()).fold(0.0, f64::max);
    let thickest = parts.iter().map(|part| part.thickness).fold(0.0, f64::max);
    let kerf = settings.parts.kerf.map_or(0.0, |kerf| kerf.value);
    let spacing = thickest.max(longest / 100.0) + 2.0 * kerf;
    let boxes: Vec<Vec2> =
        lying.iter().map(|(_, bounds)| bounds.size().to_vec2() + Vec2::new(spacing, spacing)).collect();
    let corners = pack(&boxes);
    let place = |((part, (turned, bounds)), corner): ((&Part, (Pose, Rect)), Point)| {
        let origin = corner + Vec2::new(spacing, spacing) - bounds.origin().to_vec2();
        name_on(part, Pose { origin, ..turned }, (longest / 40.0).max(settings.units.mm(4.0)))
    };
    parts.iter().zip(lying).zip(corners).map(place).collect()
}

/// The turn that gives a part its lowest box, and that box.
fn lie_flat(part: &Part) -> (Pose, Rect) {
    let straight = part.outline.spans().filter(|span| span.bulge == 0.0).map(|span| span.tangent(0.0));
    let turned = |along: Vec2| {
        let pose = Pose { origin: Point::ORIGIN, axis: along }.inverse();
        (pose, part.outline.placed(pose).bounds())
    };
    straight.take(32).map(turned).fold(turned(Vec2::new(1.0, 0.0)), |best, next| {
        if next.1.height() < 0.9 * best.1.height() { next } else { best }
    })
}

/// The lower left corners of boxes, on whichever of a few widths of sheet wastes least.
fn pack(boxes: &[Vec2]) -> Vec<Point> {
    let widest = boxes.iter().map(|size| size.x).fold(0.0, f64::max);
    let square = boxes.iter().map(|size| size.x * size.y).sum::<f64>().sqrt();
    let cost = |placed: &Vec<Rect>| {
        let sheet = placed.iter().fold(Rect::ZERO, |all, next| all.union(*next));
        sheet.area() + 0.1 * sheet.size().max_side().powi(2)
    };
    let trials = [1.0, 1.15, 1.3, 1.5, 1.75, 2.0].map(|stretch| fill(boxes, stretch * widest.max(square)));
    let best = trials.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
    best.unwrap_or_default().iter().map(Rect::origin).collect()
}

/// Puts each box, the largest first, as low and then as far left as it goes.
fn fill(boxes: &[Vec2], width: f64) -> Vec<Rect> {
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by(|&a, &b| (boxes[b].x * boxes[b].y).total_cmp(&(boxes[a].x * boxes[a].y)));
    let mut placed = vec![Rect::ZERO; boxes.len()];
    for (count, &index) in order.iter().enumerate() {
        let earlier = || order[..count].iter().map(|&other| placed[other]);
        let dropped_at = |x: f64| {
            let below = earlier().filter(|other| other.x0 < x + boxes[index].x && other.x1 > x);
            Point::new(x, below.map(|other| other.y1).fold(0.0, f64::max))
        };
        let beside = earlier().map(|other| other.x1).filter(|x| x + boxes[index].x <= width).map(dropped_at);
        let corner =
            beside.fold(
                dropped_at(0.0),
                |best, next| if (next.y, next.x) < (best.y, best.x) { next } else { best },
            );
        placed[index] = Rect::from_origin_size(corner, boxes[index].to_size());
    }
    placed
}

/// The largest name that lies on the part's material, level if it can be.
fn name_on(part: &Part, pose: Pose, tallest: f64) -> Nested {
    const LEVELS: i32 = 6;
    let grooves = part.flanks();
    let accuracy = part.outline.bounds().size().min_side() / 80.0;
    let edges = [&part.outline].into_iter().chain(part.holes().map(|hole| &hole.contour)).chain(grooves);
    let rings: Vec<Vec<Point>> = edges.map(|contour| contour.placed(pose).flatten(accuracy)).collect();
    let letters = part.name.chars().count() as f64;
    let slants = part.outline.spans().filter(|span| span.bulge == 0.0).take(8).map(|span| {
        let along = turn(span.tangent(0.0), pose.axis);
        (along.y / along.x).atan()
    });
    let views: Vec<(Pose, Vec<Vec<Point>>)> = std::iter::once(0.0)
        .chain(slants)
        .unique_by(|angle| (100.0 * angle).round() as i32)
        .map(|angle| Pose::new(Point::ORIGIN, angle))
        .map(|view| {
            (view, rings.iter().map(|ring| ring.iter().map(|&at| view.local(at)).collect()).collect())
        })
        .collect();
    let heights = std::iter::successors(Some(tallest), |height| Some(0.8 * height)).take(60);
    let found = heights.flat_map(|height| views.iter().map(move |view| (height, view))).find_map(
        |(height, (view, rings))| {
            let extent = bounds(rings[0].iter().copied())?;
            let size = Vec2::new((letters + 0.6) * height, 1.7 * height);
            let step = (extent.height() - size.y) / f64::from(2 * LEVELS + 1);
            let mut levels = (0..=LEVELS)
                .flat_map(|level| [level, -level])
                .filter(|_| step > 0.0 && size.x < extent.width());
            let middle = levels
                .find_map(|level| clear_run(rings, extent.center().y + step * f64::from(level), size))?;
            let name_at = view.place(middle - Vec2::new(0.0, 0.4 * height));
            Some(Nested { pose, name_at, name_angle: view.angle(), name_height: height })
        },
    );
    found.unwrap_or(Nested { pose, name_at: pose.origin, name_angle: 0.0, name_height: accuracy })
}

/// The middle of the longest stretch of material at height `y` that holds a box of this size.
fn clear_run(rings: &[Vec<Point>], y: f64, size: Vec2) -> Option<Point> {
    let (low, high) = (y - size.y / 2.0, y + size.y / 2.0);
    let crossing = rings.iter().flat_map(|ring| polygon::edges(ring));
    let mut blocked: Vec<(f64, f64)> = crossing
        .filter(|(a, b)| a.y.max(b.y) >= low && a.y.min(b.y) <= high)
        .map(|(a, b)| {
            let within = |end: Point| match end.y.clamp(low, high) {
                level if level == end.y => end.x,
                level => a.x + (b.x - a.x) * (level - a.y) / (b.y - a.y),
            };
            (within(a).min(within(b)), within(a).max(within(b)))
        })
        .collect();
    blocked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut reached = blocked.first()?.1;
    let runs = blocked.iter().map(|&(from, to)| {
        let run = (from - reached, Point::new(reached.midpoint(from), y));
        reached = reached.max(to);
        run
    });
    let on_material = |at: Point| rings.iter().filter(|ring| polygon::contains(ring, at)).count() % 2 == 1;
    let fitting = runs.filter(|&(length, middle)| length >= size.x && on_material(middle));
    fitting.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, middle)| middle)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Units;
    use crate::geometry::Contour;
    use crate::geometry::offset::gap;
    use crate::part::{Hole, Purpose, Sizes};

    #[test]
    fn parts_lie_apart_and_names_lie_on_them() {
        let settings = Settings::new(Units::Millimetres);
        let sizes = Sizes::suiting(100.0, &settings);
        let mut random = fastrand::Rng::with_seed(3);
        let plate = |index: usize| {
            let hole =
                |_| Hole::round(Purpose::Pin, Point::new(random.f64() * 150.0, random.f64() * 90.0), 5.0, "");
            Part::plate(
                &format!("link-{index}"),
                (0..2 + index % 2).map(hole).collect(),
                &sizes,
                settings.units,
            )
        };
        let parts: Vec<Part> = (0..9).map(plate).collect();
        let nested = nest(&parts, &settings);
        let outlines: Vec<Contour> =
            parts.iter().zip(&nested).map(|(part, at)| part.outline.placed(at.pose)).collect();
        for [a, b] in outlines.iter().array_combinations() {
            assert!(gap(a, b) > 0.999 * sizes.thickness && !a.contains(b.vertices[0].at));
        }
        for ((part, at), outline) in parts.iter().zip(&nested).zip(&outlines) {
            let text = Rect::new(-3.0 * at.name_height, 0.0, 3.0 * at.name_height, at.name_height);
            let text = Contour::rectangle(text).placed(Pose::new(at.name_at, at.name_angle));
            assert!(at.name_height > 0.5 && outline.contains(at.name_at) && gap(outline, &text) > 0.0);
            assert!(part.holes().all(|hole| gap(&hole.contour.placed(at.pose), &text) > 0.0));
        }
    }
}
