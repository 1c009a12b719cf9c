//! A cut part, with each feature dimensioned once, from one datum.

use std::cmp::Ordering;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::holes::{dimension_holes, times};
use crate::base::{Cell, Table, Units};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::{SheetContent, View, ViewRole};
use crate::geometry::{Arc, Pose, Span, angle_between, line_line};
use crate::part::{Feature, Fitting, Hole, Part};

/// Every dimension that is needed to make it, but for its thickness.
pub(crate) fn plate_sheet(part: &Part, fitting: Fitting) -> SheetContent {
    let units = fitting.units;
    // The paper lies on its side, and so does a tall part. A table of corners keeps the cut file's axes.
    let size = part.outline.bounds().size();
    let is_tall = size.height > 1.3 * size.width && !part.has_own_outline() && !part.has_profile();
    // One that stands on the frame is drawn standing.
    let is_turned = is_tall || part.is_crosswise();
    let part = &part.placed(Pose {
        axis: if is_turned { Vec2::new(0.0, -1.0) } else { Vec2::new(1.0, 0.0) },
        ..Pose::IDENTITY
    });
    let mut sketch = Sketch::new(units);
    sketch.plate(
        part.outline.clone(),
        part.holes().map(|hole| hole.contour.clone()).collect(),
        Layer::Outline,
    );
    let enlarged = dimension_holes(&mut sketch, part, fitting);
    let mut plate = Plate::new(sketch, part, units);
    plate.locate_holes();
    plate.dimension_outline();
    let Plate { sketch, mut content, .. } = plate;
    content.views = [View::new(ViewRole::Main, &part.name, sketch)].into_iter().chain(enlarged).collect();
    content
}

struct Plate<'a> {
    sketch: Sketch,
    content: SheetContent,
    part: &'a Part,
    units: Units,
    /// Smaller offsets than this are rounding.
    level: f64,
    datum: Point,
    /// The offsets from it, along and across, that are dimensioned already.
    given: [Vec<f64>; 2],
}

impl<'a> Plate<'a> {
    fn new(sketch: Sketch, part: &'a Part, units: Units) -> Self {
        let (datum, name) = match part.datum() {
            Some(hole) if hole.joint.is_empty() => {
                (hole.centre, "the centre of the hole that they start at".into())
            }
            Some(hole) => (hole.centre, format!("the centre of hole {}", hole.joint)),
            None => (Point::ORIGIN, "the working edge, on the centre line".into()),
        };
        let content =
            SheetContent { notes: vec![format!("Distances are from {name}.")], ..SheetContent::default() };
        let level = 1e-7 * part.outline.bounds().size().max_side();
        Self { sketch, content, part, units, level, datum, given: [vec![0.0], vec![0.0]] }
    }

    /// Where two holes are level, the closer tolerance is the one that is shown.
    fn locate_holes(&mut self) {
        let tolerance = |hole: &Hole| hole.spacing.unwrap_or(f64::MAX);
        for hole in self.part.holes().sorted_by(|a, b| tolerance(a).total_cmp(&tolerance(b))) {
            if hole.is_slot() {
                self.slot(hole);
                continue;
            }
            self.sketch.label_round(hole.centre, hole.diameter / 2.0, &hole.joint);
            self.offsets(hole.centre, [hole.spacing; 2]);
        }
        let centres = self.part.holes().flat_map(Hole::centres).collect_vec();
        for way in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            let in_line = centres
                .iter()
                .chain([&self.datum])
                .filter(|&&at| way.cross(at - self.datum).abs() <= self.level);
            if let Some((&from, &to)) = in_line
                .minmax_by_key(|&&at| way.dot(at.to_vec2()))
                .into_option()
                .filter(|ends| ends.0 != ends.1)
            {
                self.sketch.line(from, to, Layer::Centre);
            }
        }
        let slots = self.part.holes().filter(|hole| hole.slot_ends().is_some());
        for slot in slots.clone().unique_by(|slot| slot.diameter.to_bits()) {
            let Some([near, far]) = self.ends(slot) else { continue };
            let across = (far - near).normalize().turn_90() * (slot.diameter / 2.0);
            let count = slots.clone().filter(|other| other.diameter == slot.diameter).count();
            self.sketch
                .aligned(far - across, far + across)
                .within(slot.finish.limits())
                .prefix(&times(count));
        }
    }

    /// How far a point is along and across from the datum, unless it is in line with one that is dimensioned.
    fn offsets(&mut self, to: Point, tolerances: [Option<f64>; 2]) {
        let ways = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].into_iter().zip(tolerances);
        for ((way, tolerance), given) in ways.zip(&mut self.given) {
            let offset = way.dot(to - self.datum);
            if given.iter().all(|other| (offset - other).abs() > self.level) {
                self.sketch.linear(self.datum, to, way).plus_or_minus(tolerance);
                given.push(offset);
            }
        }
    }

    /// Its line matters, and its ends do not.
    fn slot(&mut self, slot: &Hole) {
        let Some([near, far]) = self.ends(slot) else { return };
        let way = far - near;
        for end in [near, far] {
            self.sketch.symbol(end, Symbol::CentreMark(slot.diameter / 2.0), Layer::Centre);
            self.offsets(end, [way.y, way.x].map(|lean| slot.spacing.filter(|_| lean.abs() > self.level)));
        }
        if way.cross(near - self.datum).abs() > self.level * way.length()
            || way.x.abs().min(way.y.abs()) > self.level
        {
            self.sketch.line(near, far, Layer::Centre);
        } else if let Some(spacing) = slot.spacing {
            let note = format!("The slot lies on the centre line within ±{}.", self.units.figure(spacing));
            match self.content.notes.iter_mut().find(|other| **other == note) {
                Some(other) => *other = note.replace("The slot lies", "The slots lie"),
                None => self.content.notes.push(note),
            }
        }
    }

    /// The one nearer the datum first.
    fn ends(&self, slot: &Hole) -> Option<[Point; 2]> {
        let [a, b] = slot.slot_ends()?;
        Some(if b.distance(self.datum) < a.distance(self.datum) - self.level { [b, a] } else { [a, b] })
    }

    /// A corner that is centred on a hole or a slot needs only its radius. Others are measured from the datum.
    fn dimension_outline(&mut self) {
        let outline = &self.part.outline;
        if let Some((centre, radius)) = outline.as_circle() {
            self.sketch.diameter(centre, radius);
            return;
        }
        let (arcs, bounds) = (outline.spans().filter_map(Span::arc).collect_vec(), outline.bounds());
        for feature in &self.part.features {
            match *feature {
                Feature::OwnOutline => return self.tabulate_corners(),
                Feature::Profile(_) => {
                    // The cam's own sheet gives the rest.
                    let corners = [bounds.origin(), Point::new(bounds.x1, bounds.y0)];
                    return corners.into_iter().for_each(|corner| self.offsets(corner, [None; 2]));
                }
                Feature::Shoe(width) => {
                    let [left, right] = [bounds.x0, bounds.x1].map(|x| Point::new(x, self.datum.y));
                    let [low, high] =
                        [bounds.y0, bounds.y1].map(|y| Point::new(bounds.x1 - bounds.height() / 2.0, y));
                    self.sketch.horizontal(left, right);
                    self.sketch.vertical(low, high).within(width);
                    let ends = arcs
                        .iter()
                        .flat_map(|arc| [0.25, 0.75].map(|share| arc.at(arc.start + share * arc.sweep)));
                    self.sketch.callout(ends, "FULL R");
                    self.content
                        .notes
                        .push("It is symmetric about the hole, and slides on its two flats.".into());
                    return;
                }
                Feature::FlatFace { toe, heel, .. } => {
                    self.sketch.callout([0.2, 0.5, 0.8].map(|share| toe.lerp(heel, share)), "WORKING FACE");
                    self.finish("face flat, and square to the plate");
                }
                Feature::KnifeEdge { tip, right, left } => {
                    let (first, second) = (right - tip, left - tip);
                    self.sketch
                        .angle(tip, first.atan2(), angle_between(first, second), first.length())
                        .for_reference();
                    self.finish("edge square to the plate");
                }
                _ => {}
            }
        }
        let centres = self.part.holes().flat_map(Hole::centres).collect_vec();
        let is_loose =
            |arc: &&Arc| centres.iter().all(|centre| centre.distance(arc.centre) > 1e-2 * arc.radius);
        let joins = outline.spans().collect_vec().into_iter().circular_tuple_windows();
        // Where a line cuts an arc, the two fix their own corner.
        let sharp = joins.filter(|(from, to): &(Span, Span)| from.bulge == 0.0 && to.bulge == 0.0);
        let corners =
            sharp.map(|(from, _)| from.end).chain(arcs.iter().filter(is_loose).map(|arc| arc.centre));
        let mut corners = corners.collect_vec();
        if self.part.is_crosswise() {
            corners.retain(|corner| corner.x >= self.datum.x);
            self.content.notes.push("It is symmetric about the upright line through that hole.".into());
        }
        corners.into_iter().for_each(|corner| self.offsets(corner, [None; 2]));
        self.radii(arcs);
        let [length, width] = [bounds.width(), bounds.height()].map(|size| self.units.figure(size));
        self.content.notes.push(format!(
            "Each radius is centred on a hole or a slot's end, unless its centre is dimensioned. Straight \
             edges are tangent to the radii, except at a sharp corner. Overall: ({length} × {width})."
        ));
    }

    /// What rubs on a cam.
    fn finish(&mut self, how: &str) {
        let closest = self.part.holes().filter_map(|hole| hole.spacing).reduce(f64::min);
        let within =
            closest.map_or(String::new(), |tolerance| format!(" within {}", self.units.figure(tolerance)));
        self.content
            .notes
            .push(format!("Finish the working {how}{within}, to {}.", self.units.pick("Ra 0.8", "32 µin")));
    }

    /// The corners of an outline of the design's own, as they are before they are rounded.
    fn tabulate_corners(&mut self) {
        let (mut table, spans) =
            (Table::new(["CORNER", "X", "Y", "RADIUS"]), self.part.outline.spans().collect_vec());
        for (before, span) in spans.iter().circular_tuple_windows() {
            let (corner, on_edge, radius) = match span.arc() {
                Some(arc) => {
                    let corner = line_line(span.start, span.tangent(0.0), span.end, span.tangent(1.0));
                    (corner.unwrap_or(span.start), span.at(0.5), arc.radius)
                }
                None if before.bulge == 0.0 => (span.start, span.start, 0.0),
                None => continue,
            };
            let (name, offset) = (format!("P{}", table.rows.len() + 1), corner - self.datum);
            self.sketch.label(on_edge, &name);
            table.row(
                [name]
                    .into_iter()
                    .chain([offset.x, offset.y, radius].map(|size| self.units.figure(size)))
                    .map(Cell::from),
            );
        }
        let bounds = self.part.outline.bounds();
        self.sketch.horizontal(bounds.origin(), Point::new(bounds.x1, bounds.y0)).for_reference();
        self.content
            .notes
            .push("The outline runs straight from corner to corner. X is to the right, and Y is up.".into());
        self.content.tables.push(("CORNERS, BEFORE ROUNDING".into(), table));
    }

    /// Each radius once, on its widest arc.
    fn radii(&mut self, mut arcs: Vec<Arc>) {
        let openness = |arc: &Arc| ((100.0 * arc.sweep.abs()).round(), arc.centre.x - 0.1 * arc.centre.y);
        arcs.sort_by(|a, b| openness(b).partial_cmp(&openness(a)).unwrap_or(Ordering::Equal));
        while let Some(&arc) = arcs.first() {
            let before = arcs.len();
            arcs.retain(|other| (other.radius - arc.radius).abs() > 1e-3 * arc.radius);
            self.sketch
                .radius(arc.centre, arc.radius, arc.start, arc.sweep)
                .prefix(&times(before - arcs.len()));
        }
    }
}
