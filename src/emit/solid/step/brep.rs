//! A solid's boundary: planes, cylinders and cones that share their edges and vertices.

mod groove;

use std::collections::HashMap;
use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::exchange::{Exchange, Id, instance, list, logical, real, string};
use crate::emit::common::split_arc;
use crate::emit::solid::model::{Flat, Solid, Wall};
use crate::geometry::{Arc, Contour, Span};

/// A place, rounded so that two faces find the same corner.
type Key = [i64; 3];

/// An edge, and whether a loop runs its way.
type Use = (Id, bool);

struct Shell<'a> {
    file: &'a mut Exchange,
    up: Id,
    faces: Vec<Id>,
    /// Each corner's point and vertex.
    corners: HashMap<Key, [Id; 2]>,
    /// By their two ends, and by the side to which they bulge.
    edges: HashMap<(Key, Key, i8), Id>,
}

pub(super) fn write(solid: &Solid, name: &str, file: &mut Exchange) -> Id {
    let up = file.direction(Vec2::ZERO, 1.0);
    let mut shell = Shell { up, file, faces: Vec::new(), corners: HashMap::new(), edges: HashMap::new() };
    solid.walls.iter().for_each(|wall| shell.wall(wall));
    solid.grooved.iter().for_each(|grooved| shell.grooved(grooved));
    solid.flats.iter().for_each(|flat| shell.flat(flat));
    let closed = instance!(shell.file, "CLOSED_SHELL('',{})", list(&shell.faces));
    instance!(file, "MANIFOLD_SOLID_BREP({},{closed})", string(name))
}

/// An arc that is within rounding of its chord is a line: its centre would lie outside any modeller's world.
fn true_arc(span: Span) -> Option<Arc> {
    const FLAT_ARC_EPS: f64 = 1e-8;
    span.arc().filter(|_| (span.bulge * span.start.distance(span.end)).abs() > FLAT_ARC_EPS)
}

fn back((edge, forwards): Use) -> Use {
    (edge, !forwards)
}

fn spans(rim: &Contour) -> impl Iterator<Item = Span> {
    rim.spans().flat_map(|span| split_arc(span, PI))
}

fn key(at: Point, z: f64) -> Key {
    // An odd step, so that no round figure lies between two.
    const SAME_CORNER_EPS: f64 = 1.234_567e-7;
    [at.x, at.y, z].map(|each| (each / SAME_CORNER_EPS).round() as i64)
}

impl Shell<'_> {
    fn wall(&mut self, Wall { rims, heights }: &Wall) {
        let [low, high] = *heights;
        for (foot, top) in spans(&rims[0]).zip(spans(&rims[1])) {
            // A cylinder or a cone faces away from its axis.
            let (surface, agrees) = match true_arc(foot).zip(true_arc(top)) {
                Some((arc, above)) => (self.round(arc, above.radius - arc.radius, *heights), arc.sweep > 0.0),
                None => (self.plane(foot, low), true),
            };

            let edges = [
                self.level_edge(foot, low),
                self.line((foot.end, low), (top.end, high)),
                back(self.level_edge(top, high)),
                self.line((top.start, high), (foot.start, low)),
            ];
            let bound = self.bound(edges, true);
            self.face(&[bound], surface, agrees);
        }
    }

    fn corner(&mut self, at: Point, z: f64) -> [Id; 2] {
        *self.corners.entry(key(at, z)).or_insert_with(|| {
            let point = self.file.point(at, z);
            [point, instance!(self.file, "VERTEX_POINT('',{point})")]
        })
    }

    /// The edge between two corners, made on its `curve` if no face has it yet.
    fn edge(&mut self, ends: [(Point, f64); 2], side: i8, curve: impl FnOnce(&mut Self, Id) -> Id) -> Use {
        let [from, to] = ends.map(|(at, z)| key(at, z));
        let known = |key| self.edges.get(&key).copied();
        if let Some(found) = known((from, to, side))
            .map(|edge| (edge, true))
            .or(known((to, from, -side)).map(|edge| (edge, false)))
        {
            return found;
        }
        let [[point, start], [_, end]] = ends.map(|(at, z)| self.corner(at, z));
        let curve = curve(self, point);
        // A circle runs counter-clockwise.
        let edge = instance!(self.file, "EDGE_CURVE('',{start},{end},{curve},{})", logical(side >= 0));
        self.edges.insert((from, to, side), edge);
        (edge, true)
    }

    fn line(&mut self, from: (Point, f64), to: (Point, f64)) -> Use {
        self.edge([from, to], 0, |shell, start| {
            let (level, rise) = (to.0 - from.0, to.1 - from.1);
            let length = level.length().hypot(rise);
            let way = shell.file.direction(level / length, rise / length);
            let vector = instance!(shell.file, "VECTOR('',{way},1.)");
            instance!(shell.file, "LINE('',{start},{vector})")
        })
    }

    fn level_edge(&mut self, span: Span, z: f64) -> Use {
        let Some(arc) = true_arc(span) else { return self.line((span.start, z), (span.end, z)) };
        self.edge([(span.start, z), (span.end, z)], arc.sweep.signum() as i8, |shell, _| {
            let axes = shell.axes(arc, z, shell.up);
            instance!(shell.file, "CIRCLE('',{axes},{})", real(arc.radius))
        })
    }

    /// The seam is put on the far side, where it cannot cross the face.
    fn axes(&mut self, arc: Arc, z: f64, axis: Id) -> Id {
        let seam = self.file.direction(-Vec2::from_angle(arc.start + arc.sweep / 2.0), 0.0);
        let centre = self.file.point(arc.centre, z);
        self.file.axes(centre, axis, seam)
    }

    /// A cylinder, or a cone that widens upwards by this much on its radius.
    fn round(&mut self, arc: Arc, widening: f64, [low, high]: [f64; 2]) -> Id {
        let (axes, radius) = (self.axes(arc, low, self.up), real(arc.radius));
        match widening > 1e-9 * arc.radius {
            true => instance!(
                self.file,
                "CONICAL_SURFACE('',{axes},{radius},{})",
                real(widening.atan2(high - low))
            ),
            false => instance!(self.file, "CYLINDRICAL_SURFACE('',{axes},{radius})"),
        }
    }

    fn plane(&mut self, span: Span, z: f64) -> Id {
        let way = (span.end - span.start).normalize();
        let (along, outwards) = (self.file.direction(way, 0.0), self.file.direction(-way.turn_90(), 0.0));
        let [origin, _] = self.corner(span.start, z);
        let axes = self.file.axes(origin, outwards, along);
        instance!(self.file, "PLANE('',{axes})")
    }

    fn flat(&mut self, flat: &Flat) {
        let mut bounds = Vec::new();
        for rim in &flat.rims {
            let rim = if flat.facing_up { rim } else { &rim.reversed() };
            let edges = spans(rim).map(|span| self.level_edge(span, flat.height)).collect_vec();
            bounds.push(self.bound(edges, bounds.is_empty()));
        }
        let (origin, x) =
            (self.file.point(Point::ORIGIN, flat.height), self.file.direction(Vec2::new(1.0, 0.0), 0.0));
        let axes = self.file.axes(origin, self.up, x);
        let plane = instance!(self.file, "PLANE('',{axes})");
        self.face(&bounds, plane, flat.facing_up);
    }

    fn bound(&mut self, edges: impl IntoIterator<Item = Use>, outer: bool) -> Id {
        let oriented =
            |(edge, forwards)| instance!(self.file, "ORIENTED_EDGE('',*,*,{edge},{})", logical(forwards));
        let edges: Vec<Id> = edges.into_iter().map(oriented).collect();
        let ring = instance!(self.file, "EDGE_LOOP('',{})", list(&edges));
        instance!(self.file, "{}('',{ring},.T.)", if outer { "FACE_OUTER_BOUND" } else { "FACE_BOUND" })
    }

    fn face(&mut self, bounds: &[Id], surface: Id, agrees: bool) {
        let (bounds, agrees) = (list(bounds), logical(agrees));
        self.faces.push(instance!(self.file, "ADVANCED_FACE('',{bounds},{surface},{agrees})"));
    }
}
