//! A solid's boundary: planes and cylinders that share their edges and vertices.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::exchange::{Exchange, Id, instance, list, logical, real, string};
use crate::emit::common::split_arc;
use crate::emit::solid::model::{Flat, Solid, Wall};
use crate::geometry::{Arc, Span};

/// A wall's edges along its foot and along its top, each in the direction of the contour.
type Rims = [Vec<Id>; 2];

struct Shell<'a> {
    file: &'a mut Exchange,
    up: Id,
    faces: Vec<Id>,
}

/// A place on a wall's contour: at the foot and at the top.
#[derive(Clone, Copy)]
struct Corner {
    points: [Id; 2],
    vertices: [Id; 2],
    /// From foot to top.
    edge: Id,
}

pub(super) fn write(solid: &Solid, name: &str, file: &mut Exchange) -> Id {
    let mut shell = Shell { up: file.direction(Vec2::ZERO, 1.0), file, faces: Vec::new() };
    let rims: Vec<Rims> = solid.walls.iter().map(|wall| shell.wall(wall)).collect();
    solid.flats.iter().for_each(|flat| shell.flat(flat, solid.height(flat), &rims));
    let closed = instance!(shell.file, "CLOSED_SHELL('',{})", list(&shell.faces));
    instance!(file, "MANIFOLD_SOLID_BREP({},{closed})", string(name))
}

/// An arc that is within rounding of its chord is a line: its centre would lie outside any modeller's world.
fn true_arc(span: Span) -> Option<Arc> {
    const FLAT_ARC_EPS: f64 = 1e-8;
    span.arc().filter(|_| (span.bulge * span.start.distance(span.end)).abs() > FLAT_ARC_EPS)
}

impl Shell<'_> {
    fn wall(&mut self, wall: &Wall) -> Rims {
        let spans: Vec<Span> = wall.contour.spans().flat_map(|span| split_arc(span, PI)).collect();
        let upwards = instance!(self.file, "VECTOR('',{},1.)", self.up);
        let corners: Vec<Corner> =
            spans.iter().map(|span| self.corner(span.start, wall.heights, upwards)).collect();
        let mut rims = Rims::default();
        for (place, &span) in spans.iter().enumerate() {
            let (from, to) = (corners[place], corners[(place + 1) % corners.len()]);
            // A cylinder faces away from its axis, and its circles run counter-clockwise.
            let ((surface, curves), agrees) = match true_arc(span) {
                Some(arc) => (self.cylinder(arc, wall.heights), arc.sweep > 0.0),
                None => (self.plane(span, from.points), true),
            };
            let [foot, top] = [0, 1].map(|level| {
                let (start, end, curve) = (from.vertices[level], to.vertices[level], curves[level]);
                instance!(self.file, "EDGE_CURVE('',{start},{end},{curve},{})", logical(agrees))
            });
            let bound = self.bound([(foot, true), (to.edge, true), (top, false), (from.edge, false)], true);
            self.face(&[bound], surface, agrees);
            rims[0].push(foot);
            rims[1].push(top);
        }
        rims
    }

    fn corner(&mut self, at: Point, heights: [f64; 2], upwards: Id) -> Corner {
        let points = heights.map(|z| self.file.point(at, z));
        let vertices = points.map(|point| instance!(self.file, "VERTEX_POINT('',{point})"));
        let line = instance!(self.file, "LINE('',{},{upwards})", points[0]);
        let edge = instance!(self.file, "EDGE_CURVE('',{},{},{line},.T.)", vertices[0], vertices[1]);
        Corner { points, vertices, edge }
    }

    /// The surface, and the curves at its foot and top.
    fn cylinder(&mut self, arc: Arc, heights: [f64; 2]) -> (Id, [Id; 2]) {
        // The seam is put on the far side, where it cannot cross the face.
        let seam = self.file.direction(-Vec2::from_angle(arc.start + arc.sweep / 2.0), 0.0);
        let axes = heights.map(|z| {
            let centre = self.file.point(arc.centre, z);
            self.file.axes(centre, self.up, seam)
        });
        let radius = real(arc.radius);
        let circles = axes.map(|axes| instance!(self.file, "CIRCLE('',{axes},{radius})"));
        (instance!(self.file, "CYLINDRICAL_SURFACE('',{},{radius})", axes[0]), circles)
    }

    fn plane(&mut self, span: Span, starts: [Id; 2]) -> (Id, [Id; 2]) {
        let way = (span.end - span.start).normalize();
        let (along, outwards) = (self.file.direction(way, 0.0), self.file.direction(-way.turn_90(), 0.0));
        let vector = instance!(self.file, "VECTOR('',{along},1.)");
        let lines = starts.map(|start| instance!(self.file, "LINE('',{start},{vector})"));
        let axes = self.file.axes(starts[0], outwards, along);
        (instance!(self.file, "PLANE('',{axes})"), lines)
    }

    fn flat(&mut self, flat: &Flat, z: f64, rims: &[Rims]) {
        let mut bounds = Vec::new();
        for rim in &flat.rims {
            let mut edges = rims[rim.wall][usize::from(rim.top)].clone();
            if !rim.top {
                edges.reverse();
            }
            bounds.push(self.bound(edges.into_iter().map(|edge| (edge, rim.top)), bounds.is_empty()));
        }
        let (origin, x) = (self.file.point(Point::ORIGIN, z), self.file.direction(Vec2::new(1.0, 0.0), 0.0));
        let axes = self.file.axes(origin, self.up, x);
        let plane = instance!(self.file, "PLANE('',{axes})");
        self.face(&bounds, plane, flat.facing_up);
    }

    /// Each edge comes with whether the loop runs its way.
    fn bound(&mut self, edges: impl IntoIterator<Item = (Id, bool)>, outer: bool) -> Id {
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
