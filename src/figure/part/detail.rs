//! One part, with each feature dimensioned once.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::Panel;
use crate::geometry::{Arc, Pose, Span};
use crate::part::{Hole, Part, Purpose};
use crate::units::Units;

/// One part with every dimension needed to make it.
pub(crate) fn part_view(part: &Part, units: Units) -> Panel {
    let mut sketch = Sketch::new(units);
    let holes = part.holes.iter().map(|hole| hole.contour.clone()).collect();
    sketch.plate(part.outline.clone(), holes, Layer::Outline);
    for flank in part.track.iter().flat_map(|track| [&track.outer, &track.inner]) {
        sketch.contour(flank.clone(), Layer::Track);
    }
    dimension_holes(&mut sketch, part, units);
    let mut detail = Detail { sketch, part, level: 1e-7 * part.outline.bounds().size().max_side() };
    detail.locate_holes();
    detail.dimension_outline();
    Panel::new(caption(part, units), detail.sketch)
}

/// `crank, steel, 5.00 mm thick`.
pub(crate) fn caption(part: &Part, units: Units) -> String {
    format!("{}, {}, {} thick", part.name, part.material, units.length(part.thickness))
}

/// Centre marks and diameters of a part's round holes, and the sizes of its keyway.
pub(crate) fn dimension_holes(sketch: &mut Sketch, part: &Part, units: Units) {
    let round = part.holes.iter().filter(|hole| hole.purpose != Purpose::Slot);
    let sort =
        |hole: &Hole| (units.bare(hole.diameter), hole.purpose == Purpose::Mounting, hole.seat().is_some());
    for hole in round.clone() {
        sketch.symbol(hole.centre, Symbol::CentreMark(hole.diameter / 2.0), Layer::Centre);
    }
    for hole in round.clone().rev().unique_by(|hole| sort(hole)) {
        let note = match hole.clocking() {
            // The arrow must land on the bore, and not in its keyway.
            Some(way) => {
                sketch.diameter_of_arc(hole.centre, hole.diameter / 2.0, way.atan2() + PI / 4.0, 1.5 * PI)
            }
            None => sketch.diameter(hole.centre, hole.diameter / 2.0),
        };
        note.prefix(&times(round.clone().filter(|other| sort(other) == sort(hole)).count()));
        if let Some(([first, second], way)) = hole.seat().zip(hole.clocking()) {
            sketch.linear(first, second, way.turn_90());
            sketch.linear(hole.centre - way * (hole.diameter / 2.0), first, way);
        }
    }
}

fn times(count: usize) -> String {
    if count > 1 { format!("{count}× ") } else { String::new() }
}

struct Detail<'a> {
    sketch: Sketch,
    part: &'a Part,
    /// Smaller offsets than this are rounding.
    level: f64,
}

impl Detail<'_> {
    /// A link is triangulated from its first two holes. A base is measured square from its first.
    fn locate_holes(&mut self) {
        let of = |purpose: Purpose| self.part.holes.iter().filter(move |hole| hole.purpose == purpose);
        let corners = of(Purpose::Mounting).map(|hole| hole.centre).collect_vec();
        let is_base = corners.len() == 4;
        let placed =
            |hole: &&Hole| hole.purpose != Purpose::Slot && !(is_base && hole.purpose == Purpose::Mounting);
        let holes = self.part.holes.iter().filter(placed).collect_vec();
        for hole in holes.iter().filter(|hole| !hole.joint.is_empty()) {
            self.sketch.label(hole.centre, &hole.joint);
        }
        let centres = holes.iter().map(|hole| hole.centre).collect_vec();
        let datum = centres.first().copied().unwrap_or_default();
        if let [first, second, ref others @ ..] = centres[..] {
            self.centre_line(first, second);
            let oblique = self.is_oblique(second - first);
            let spacing = self.sketch.aligned(first, second);
            if oblique {
                // The offsets fix the hole, so this is for reference.
                spacing.prefix("(").suffix(")");
                self.offsets(first, second);
            }
            others.iter().for_each(|&other| self.locate(other, [first, second], is_base));
        }
        of(Purpose::Slot).for_each(|slot| self.slot(slot, datum));
        if let [lower_left, lower_right, upper_right, _] = corners[..] {
            self.sketch.horizontal(lower_left, lower_right);
            self.sketch.vertical(lower_right, upper_right);
            self.offsets(datum, lower_left);
        }
    }

    fn locate(&mut self, hole: Point, [first, second]: [Point; 2], square: bool) {
        let (seen, base) = (Pose::through(first, second).local(hole), first.distance(second));
        // Arcs that cross at a shallow angle fix a point badly.
        let firm = (first - hole).normalize().cross((second - hole).normalize()).abs() > 0.45;
        if firm && !square {
            for from in [first, second] {
                self.centre_line(from, hole);
                self.sketch.aligned(from, hole);
            }
            return;
        }
        if seen.y.abs() <= self.level && !(0.0..=base).contains(&seen.x) {
            self.centre_line(if seen.x < 0.0 { first } else { second }, hole);
        }
        self.offsets(first, hole);
    }

    /// How far one point is along and across from another.
    fn offsets(&mut self, from: Point, to: Point) {
        for way in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            if way.dot(to - from).abs() > self.level {
                self.sketch.linear(from, to, way);
            }
        }
    }

    fn is_oblique(&self, way: Vec2) -> bool {
        way.x.abs().min(way.y.abs()) > self.level
    }

    fn centre_line(&mut self, from: Point, to: Point) {
        self.sketch.line(from, to, Layer::Centre);
    }

    fn slot(&mut self, slot: &Hole, datum: Point) {
        let Some(mut ends) = slot.slot_ends() else { return };
        ends.sort_by(|a, b| a.distance(datum).total_cmp(&b.distance(datum)));
        let [near, far] = ends;
        let (along, radius) = ((far - near).normalize(), slot.diameter / 2.0);
        for end in ends {
            self.sketch.symbol(end, Symbol::CentreMark(radius), Layer::Centre);
        }
        self.centre_line(near, far);
        self.offsets(datum, near);
        if self.is_oblique(far - near) {
            self.offsets(datum, far);
        } else {
            self.sketch.aligned(near, far);
        }
        let across = along.turn_90() * radius;
        self.sketch.aligned(far - across, far + across);
    }

    /// Corners that are centred on holes or slots need only their radii. A block gets its overall sizes.
    fn dimension_outline(&mut self) {
        const MOST_SPANS: usize = 24;
        let (outline, level) = (&self.part.outline, 100.0 * self.level);
        if let Some((centre, radius)) = outline.as_circle() {
            self.sketch.diameter(centre, radius);
            return;
        }
        let features = self
            .part
            .holes
            .iter()
            .flat_map(|hole| hole.slot_ends().unwrap_or([hole.centre; 2]))
            .collect_vec();
        let arcs = outline.spans().filter_map(Span::arc).collect_vec();
        let centred =
            |arc: &Arc| features.iter().any(|feature| feature.distance(arc.centre) <= 1e-3 * arc.radius);
        if arcs.is_empty() || !arcs.iter().all(centred) {
            let (bounds, middle) = (outline.bounds(), outline.bounds().center());
            let [left, right] = [bounds.x0, bounds.x1].map(|x| Point::new(x, middle.y));
            let [low, high] = [bounds.y0, bounds.y1].map(|y| Point::new(middle.x, y));
            if outline.vertices.len() <= 4 {
                self.sketch.horizontal(left, right);
                self.sketch.vertical(low, high);
            }
        } else if outline.vertices.len() <= MOST_SPANS || arcs.len() * 2 == outline.vertices.len() {
            let alike = |a: &Arc, b: &Arc| (a.radius - b.radius).abs() <= level.max(1e-3 * a.radius);
            let widest_first = arcs
                .iter()
                .sorted_by(|a, b| {
                    (b.sweep, b.centre.x)
                        .partial_cmp(&(a.sweep, a.centre.x))
                        .unwrap_or(std::cmp::Ordering::Equal)
                })
                .collect_vec();
            for (index, arc) in widest_first.iter().enumerate() {
                if !widest_first[..index].iter().any(|earlier| alike(arc, earlier)) {
                    let count = arcs.iter().filter(|other| alike(arc, other)).count();
                    self.sketch.radius(arc.centre, arc.radius, arc.start, arc.sweep).prefix(&times(count));
                }
            }
        }
    }
}
