//! One part, with each feature dimensioned once.

use std::cmp::Ordering;
use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::base::Units;
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::View;
use crate::geometry::{Arc, Pose, Span, angle_between};
use crate::part::{Feature, Hole, Part, Purpose};

/// One part with every dimension needed to make it.
pub(crate) fn part_view(part: &Part, units: Units) -> View {
    let mut sketch = Sketch::new(units);
    let holes = part.holes().map(|hole| hole.contour.clone()).collect();
    sketch.plate(part.outline.clone(), holes, Layer::Outline);
    for flank in part.flanks() {
        sketch.contour(flank.clone(), Layer::Track);
    }
    dimension_holes(&mut sketch, part, units);
    let mut detail = Detail::new(sketch, part);
    detail.locate_holes();
    detail.dimension_outline();
    part.features.iter().for_each(|feature| detail.dimension_edge(feature));
    View::of_part(part, detail.sketch, units)
}

/// Centre marks and diameters of a part's round holes, and the sizes of its keyway.
pub(crate) fn dimension_holes(sketch: &mut Sketch, part: &Part, units: Units) {
    let round = part.holes().filter(|hole| !hole.is_slot());
    let sort = |hole: &Hole| (units.bare(hole.diameter), hole.seat().is_some());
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
    /// The first hole, or else the end of a slot.
    datum: Point,
    /// The offsets from it, along and across, that are dimensioned already.
    given: [Vec<f64>; 2],
}

impl<'a> Detail<'a> {
    fn new(sketch: Sketch, part: &'a Part) -> Self {
        let level = 1e-7 * part.outline.bounds().size().max_side();
        let hole = part.holes().find(|hole| !hole.is_slot()).map(|hole| hole.centre);
        let slot_ends = part.holes().filter_map(Hole::slot_ends).flatten();
        let slot_end = slot_ends.min_by(|a, b| a.to_vec2().hypot2().total_cmp(&b.to_vec2().hypot2()));
        let datum = hole.or(slot_end).unwrap_or_default();
        Self { sketch, part, level, datum, given: [vec![0.0], vec![0.0]] }
    }

    /// A link is triangulated from its first two holes. A frame is measured square from its first.
    fn locate_holes(&mut self) {
        let of = |purpose: Purpose| self.part.holes().filter(move |hole| hole.purpose == purpose);
        let corners = self.part.features.iter().find_map(|feature| match feature {
            Feature::CornerHoles(centres) => Some(centres),
            _ => None,
        });
        let is_base = corners.is_some();
        let placed = |hole: &&Hole| !(hole.is_slot() || (is_base && hole.purpose == Purpose::Mounting));
        let holes = self.part.holes().filter(placed).collect_vec();
        for hole in holes.iter().filter(|hole| !hole.joint.is_empty()) {
            self.sketch.label_round(hole.centre, hole.diameter / 2.0, &hole.joint);
        }
        if let [_, second, ref others @ ..] = holes[..] {
            self.sketch.line(self.datum, second.centre, Layer::Centre);
            let oblique = self.is_oblique(second.centre - self.datum);
            if oblique && is_base {
                // The offsets fix the hole, so its distance is for reference.
                self.sketch.aligned(self.datum, second.centre).prefix("(").suffix(")");
            }
            self.offsets(second.centre);
            for other in others {
                let square = is_base || oblique || other.purpose == Purpose::Mounting;
                self.locate(other.centre, second.centre, square);
            }
        }
        of(Purpose::Guide).for_each(|slot| self.slot(slot));
        for slot in of(Purpose::Guide).unique_by(|slot| slot.diameter.to_bits()) {
            self.slot_width(slot, of(Purpose::Guide).filter(|other| other.diameter == slot.diameter).count());
        }
        if let Some(corners) = corners {
            let away = |corner: usize| corners[corner].distance(self.datum) + self.level * corner as f64;
            let near = (0..4).min_by(|&a, &b| away(a).total_cmp(&away(b))).unwrap_or(0);
            self.offsets(corners[near]);
            self.sketch.horizontal(corners[near], corners[near ^ 1]);
            self.sketch.vertical(corners[near], corners[3 - near]);
        }
    }

    fn locate(&mut self, hole: Point, second: Point, square: bool) {
        let first = self.datum;
        // Arcs that cross at a shallow angle fix a point badly.
        let firm = (first - hole).normalize().cross((second - hole).normalize()).abs() > 0.45;
        if firm && !square {
            for from in [first, second] {
                self.sketch.line(from, hole, Layer::Centre);
                self.sketch.aligned(from, hole);
            }
            return;
        }
        let seen = Pose::through(first, second).local(hole);
        if seen.y.abs() <= self.level && !(0.0..=first.distance(second)).contains(&seen.x) {
            self.sketch.line(if seen.x < 0.0 { first } else { second }, hole, Layer::Centre);
        }
        self.offsets(hole);
    }

    /// How far a point is along and across from the datum, unless it is in line with one that is dimensioned.
    fn offsets(&mut self, to: Point) {
        for (way, given) in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].into_iter().zip(&mut self.given) {
            let offset = way.dot(to - self.datum);
            if given.iter().all(|other| (offset - other).abs() > self.level) {
                self.sketch.linear(self.datum, to, way);
                given.push(offset);
            }
        }
    }

    fn is_oblique(&self, way: Vec2) -> bool {
        way.x.abs().min(way.y.abs()) > self.level
    }

    fn slot(&mut self, slot: &Hole) {
        let Some([near, far]) = self.ends(slot) else { return };
        for end in [near, far] {
            self.sketch.symbol(end, Symbol::CentreMark(slot.diameter / 2.0), Layer::Centre);
        }
        self.sketch.line(near, far, Layer::Centre);
        self.offsets(near);
        if self.is_oblique(far - near) {
            self.offsets(far);
        } else {
            self.sketch.aligned(near, far);
        }
    }

    fn slot_width(&mut self, slot: &Hole, count: usize) {
        let Some([near, far]) = self.ends(slot) else { return };
        let across = (far - near).normalize().turn_90() * (slot.diameter / 2.0);
        self.sketch.aligned(far - across, far + across).prefix(&times(count));
    }

    /// The one nearer the datum first.
    fn ends(&self, slot: &Hole) -> Option<[Point; 2]> {
        let [a, b] = slot.slot_ends()?;
        Some(if b.distance(self.datum) < a.distance(self.datum) - self.level { [b, a] } else { [a, b] })
    }

    /// A corner that is centred on a hole or a slot needs only its radius. Others are measured from the datum.
    fn dimension_outline(&mut self) {
        /// With more spans than this, an outline is a curve, which only its cut file can give.
        const MOST_SPANS: usize = 16;
        let outline = &self.part.outline;
        if let Some((centre, radius)) = outline.as_circle() {
            self.sketch.diameter(centre, radius);
            return;
        }
        let features =
            self.part.holes().flat_map(|hole| hole.slot_ends().unwrap_or([hole.centre; 2])).collect_vec();
        let arcs = outline.spans().filter_map(Span::arc).collect_vec();
        let centred =
            |arc: &&Arc| features.iter().any(|feature| feature.distance(arc.centre) <= 1e-2 * arc.radius);
        let loose = arcs.iter().filter(|arc| !centred(arc)).map(|arc| arc.centre).collect_vec();
        let bounds = outline.bounds();
        if self.part.features.iter().any(|feature| matches!(feature, Feature::Shoe)) {
            let [left, right] = [bounds.x0, bounds.x1].map(|x| Point::new(x, self.datum.y));
            let [low, high] =
                [bounds.y0, bounds.y1].map(|y| Point::new(bounds.x1 - bounds.height() / 2.0, y));
            self.sketch.horizontal(left, right);
            self.sketch.vertical(low, high);
            let ends =
                arcs.iter().flat_map(|arc| [0.25, 0.75].map(|share| arc.at(arc.start + share * arc.sweep)));
            self.sketch.callout(ends, "FULL R");
        } else if loose.is_empty() || outline.vertices.len() <= MOST_SPANS {
            let joins = outline.spans().collect_vec().into_iter().circular_tuple_windows();
            let sharp =
                joins.filter(|(from, to): &(Span, Span)| from.tangent(1.0).dot(to.tangent(0.0)) < 0.999);
            sharp.map(|(from, _)| from.end).chain(loose).for_each(|corner| self.offsets(corner));
            self.radii(arcs);
        }
    }

    /// The edge that touches a cam, from the part's origin.
    fn dimension_edge(&mut self, feature: &Feature) {
        let sketch = &mut self.sketch;
        match *feature {
            Feature::FlatFace { toe, heel, back } => {
                sketch.horizontal(toe, heel);
                sketch.vertical(toe, back);
                sketch.horizontal(toe, Point::ORIGIN);
                sketch.vertical(heel, Point::ORIGIN);
            }
            Feature::KnifeEdge { tip, right, left } => {
                let (first, second) = (right - tip, left - tip);
                sketch.angle(tip, first.atan2(), angle_between(first, second), first.length());
                if let Some(hole) = self.part.holes().find(|hole| hole.purpose == Purpose::Pin) {
                    sketch.vertical(tip, hole.centre);
                }
            }
            _ => {}
        }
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
