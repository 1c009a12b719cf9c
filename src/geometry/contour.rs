//! A chain of lines and true arcs, open or closed.

use std::f64::consts::PI;

use kurbo::{Point, Rect, Vec2};

use super::pose::Pose;
use super::span::{Arc, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Vertex {
    pub at: Point,
    /// The bulge of the span that leaves this vertex.
    pub bulge: f64,
}

/// A closed contour does not repeat its first vertex.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Contour {
    pub vertices: Vec<Vertex>,
    pub closed: bool,
}

impl Contour {
    pub fn polyline(points: impl IntoIterator<Item = Point>) -> Self {
        Self { vertices: points.into_iter().map(|at| Vertex { at, bulge: 0.0 }).collect(), closed: false }
    }

    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> Self {
        Self { closed: true, ..Self::polyline(corners) }
    }

    pub fn line(start: Point, end: Point) -> Self {
        Self::polyline([start, end])
    }

    pub fn rectangle(rect: Rect) -> Self {
        let Rect { x0, y0, x1, y1 } = rect;
        Self::polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from))
    }

    /// Two counter-clockwise half turns, which `as_circle` knows again.
    pub fn circle(centre: Point, radius: f64) -> Self {
        let vertex = |side: f64| Vertex { at: centre + Vec2::new(side * radius, 0.0), bulge: 1.0 };
        Self { vertices: vec![vertex(1.0), vertex(-1.0)], closed: true }
    }

    pub fn arc(centre: Point, radius: f64, start: f64, sweep: f64) -> Self {
        let arc = Arc { centre, radius, start, sweep };
        let spans = if sweep.abs() > PI { 2 } else { 1 };
        let each = sweep / f64::from(spans);
        let vertex = |step: i32| Vertex {
            at: arc.at(start + each * f64::from(step)),
            bulge: if step < spans { (each / 4.0).tan() } else { 0.0 },
        };
        Self { vertices: (0..=spans).map(vertex).collect(), closed: false }
    }

    /// The centre and radius, if this is a whole circle.
    pub fn as_circle(&self) -> Option<(Point, f64)> {
        match self.vertices[..] {
            [a, b] if self.closed && a.bulge == b.bulge && a.bulge.abs() == 1.0 => {
                Some((a.at.midpoint(b.at), a.at.distance(b.at) / 2.0))
            }
            _ => None,
        }
    }

    /// Whether it has a span, and all its figures are finite.
    pub fn is_drawable(&self) -> bool {
        self.vertices.len() > 1
            && self.vertices.iter().all(|vertex| vertex.at.is_finite() && vertex.bulge.is_finite())
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> + '_ {
        let ends = self.vertices.iter().skip(1).chain(self.vertices.first().filter(|_| self.closed));
        self.vertices.iter().zip(ends).map(|(from, to)| Span {
            start: from.at,
            end: to.at,
            bulge: from.bulge,
        })
    }

    /// Applies a map that keeps shapes and does not mirror them: a shift, a turn or a uniform scale.
    pub fn map(&self, change: impl Fn(Point) -> Point) -> Self {
        let vertices =
            self.vertices.iter().map(|vertex| Vertex { at: change(vertex.at), ..*vertex }).collect();
        Self { vertices, closed: self.closed }
    }

    pub fn placed(&self, pose: Pose) -> Self {
        self.map(|point| pose.place(point))
    }

    /// Its image in the y axis.
    pub fn mirrored(&self) -> Self {
        let image =
            |vertex: &Vertex| Vertex { at: Point::new(-vertex.at.x, vertex.at.y), bulge: -vertex.bulge };
        Self { vertices: self.vertices.iter().map(image).collect(), closed: self.closed }
    }

    /// The closed contour that runs along this open one and back along another. Each end has this bulge.
    pub fn joined_to(&self, other: &Self, bulge: f64) -> Self {
        let mut sides = [self.vertices.clone(), other.reversed().vertices];
        sides.iter_mut().filter_map(|side| side.last_mut()).for_each(|end| end.bulge = bulge);
        Self { vertices: sides.concat(), closed: true }
    }

    pub fn reversed(&self) -> Self {
        let count = self.vertices.len();
        let vertex = |index: usize| Vertex {
            at: self.vertices[index].at,
            bulge: -self.vertices[(index + count - 1) % count].bulge,
        };
        Self { vertices: (0..count).rev().map(vertex).collect(), closed: self.closed }
    }

    /// The enclosed area; positive if the contour runs counter-clockwise.
    pub fn area(&self) -> f64 {
        let Some(first) = self.vertices.first() else { return 0.0 };
        let swept = |span: Span| {
            let segment = span.arc().map_or(0.0, |arc| arc.radius.powi(2) * (arc.sweep - arc.sweep.sin()));
            (span.start - first.at).cross(span.end - first.at) + segment
        };
        self.spans().map(swept).sum::<f64>() / 2.0
    }

    pub fn length(&self) -> f64 {
        self.spans().map(Span::length).sum()
    }

    pub fn bounds(&self) -> Rect {
        self.spans().map(Span::bounds).reduce(|all, next| all.union(next)).unwrap_or_default()
    }

    /// How far a point is from the line of the contour, inside or out.
    pub fn distance(&self, point: Point) -> f64 {
        self.spans().map(|span| span.distance(point)).fold(f64::INFINITY, f64::min)
    }

    /// Whether a point lies inside a closed contour.
    pub fn contains(&self, point: Point) -> bool {
        let turned = |span: Span| {
            let (from, to) = (span.start - point, span.end - point);
            let seen = from.cross(to).atan2(from.dot(to));
            // From inside its circle, an arc is always seen turning its own way.
            match span.arc() {
                Some(arc) if point.distance(arc.centre) < arc.radius && seen * arc.sweep < 0.0 => {
                    seen + 2.0 * PI * arc.sweep.signum()
                }
                _ => seen,
            }
        };
        self.spans().map(turned).sum::<f64>().abs() > PI
    }

    /// The corners of chords that stay within `accuracy`. A closed contour's first point is not repeated.
    pub fn flatten(&self, accuracy: f64) -> Vec<Point> {
        let last = self.vertices.last().filter(|_| !self.closed).map(|vertex| vertex.at);
        self.spans().flat_map(|span| span.flatten(accuracy)).chain(last).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two half circles of radius 2, whose centres are 10 apart.
    fn stadium() -> Contour {
        let corners = [(0.0, -2.0, 0.0), (10.0, -2.0, 1.0), (10.0, 2.0, 0.0), (0.0, 2.0, 1.0)];
        Contour {
            vertices: corners.map(|(x, y, bulge)| Vertex { at: Point::new(x, y), bulge }).into(),
            closed: true,
        }
    }

    #[test]
    fn measures_match_the_closed_forms_in_any_pose_and_either_way_round() {
        let pose = Pose::new(Point::new(-30.0, 7.0), 2.0);
        for (contour, sign) in [(stadium().placed(pose), 1.0), (stadium().placed(pose).reversed(), -1.0)] {
            assert!((contour.area() - sign * (40.0 + 4.0 * PI)).abs() < 1e-9);
            assert!((contour.length() - (20.0 + 4.0 * PI)).abs() < 1e-9);
            assert!((contour.bounds().width() - (10.0 * 2_f64.cos().abs() + 4.0)).abs() < 1e-9);
            assert!((contour.distance(pose.place(Point::new(13.0, 4.0))) - 3.0).abs() < 1e-9);
            for (x, y, inside) in [(11.9, 0.0, true), (11.5, 1.5, false), (5.0, 1.9, true), (-1.0, 1.0, true)]
            {
                assert_eq!(contour.contains(pose.place(Point::new(x, y))), inside);
            }
        }
    }

    #[test]
    fn chords_stay_within_the_accuracy() {
        for accuracy in [0.5, 1e-2, 1e-4] {
            let corners = Contour::circle(Point::ORIGIN, 25.0).flatten(accuracy);
            assert!(
                corners.windows(2).all(|ends| 25.0 - ends[0].midpoint(ends[1]).to_vec2().hypot() <= accuracy)
            );
        }
    }
}
