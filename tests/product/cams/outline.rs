//! An exported contour, read back and measured with geometry of the tests' own.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use dxf::entities::EntityType;
use kurbo::{Point, Vec2};

pub struct Arc {
    pub start: Point,
    pub end: Point,
    /// Counter-clockwise is positive.
    pub sweep: f64,
}

impl Arc {
    pub fn centre(&self) -> Point {
        self.start.midpoint(self.end) + (self.end - self.start).turn_90() / (2.0 * (self.sweep / 2.0).tan())
    }

    fn covers(&self, way: Vec2) -> bool {
        ((way.atan2() - (self.start - self.centre()).atan2()) * self.sweep.signum()).rem_euclid(TAU)
            <= self.sweep.abs()
    }

    /// The direction of travel at the start (−1) or the end (+1).
    pub fn heading(&self, end: f64) -> f64 {
        (self.end - self.start).atan2() + end * self.sweep / 2.0
    }

    /// Positive to the right of the arc; `None` for a point beyond its ends.
    fn side(&self, point: Point) -> Option<f64> {
        if self.sweep == 0.0 {
            let (chord, offset) = (self.end - self.start, point - self.start);
            let is_beside = (0.0..=chord.hypot2()).contains(&chord.dot(offset));
            return is_beside.then(|| offset.cross(chord.normalize()));
        }
        let centre = self.centre();
        self.covers(point - centre)
            .then(|| (point.distance(centre) - self.start.distance(centre)) * self.sweep.signum())
    }
}

/// Counter-clockwise.
pub struct Outline(pub Vec<Arc>);

impl Outline {
    /// Each polyline of a DXF file, with its layer.
    pub fn all_in(files: &BTreeMap<String, Vec<u8>>, path: &str) -> Vec<(String, Self)> {
        let drawing = dxf::Drawing::load(&mut &files[path][..]).unwrap();
        let outline = |entity: &dxf::entities::Entity| {
            let EntityType::LwPolyline(line) = &entity.specific else { return None };
            let pairs = line.vertices.iter().zip(line.vertices.iter().cycle().skip(1));
            let arcs = pairs.map(|(from, to)| Arc {
                start: Point::new(from.x, from.y),
                end: Point::new(to.x, to.y),
                sweep: 4.0 * from.bulge.atan(),
            });
            Some((entity.common.layer.clone(), Self(arcs.collect())))
        };
        drawing.entities().filter_map(outline).collect()
    }

    /// The only polyline of a DXF file.
    pub fn read(files: &BTreeMap<String, Vec<u8>>, path: &str) -> Self {
        let mut all = Self::all_in(files, path);
        assert_eq!(all.len(), 1);
        all.remove(0).1
    }

    /// How far a point is outside an outline that has no corners.
    pub fn outside(&self, point: Point) -> f64 {
        self.0.iter().filter_map(|arc| arc.side(point)).min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap()
    }

    /// How far the outline reaches in a unit direction.
    pub fn reach(&self, way: Vec2) -> f64 {
        let of_arc = |arc: &Arc| match arc.sweep > 0.0 && arc.covers(way) {
            true => arc.centre().to_vec2().dot(way) + arc.start.distance(arc.centre()),
            false => arc.start.to_vec2().dot(way),
        };
        self.0.iter().map(of_arc).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The change of direction at each vertex, unsigned.
    pub fn corners(&self) -> impl Iterator<Item = f64> {
        let pairs = self.0.iter().zip(self.0.iter().cycle().skip(1));
        pairs.map(|(from, to)| Vec2::from_angle(to.heading(-1.0) - from.heading(1.0)).atan2().abs())
    }
}
