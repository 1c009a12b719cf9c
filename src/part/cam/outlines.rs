//! The outlines of followers that lie in the cam's own plane, in the follower's axes.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Point, Vec2};

use crate::geometry::{Contour, Vertex};
use crate::part::model::Feature;

pub(super) fn contour(corners: &[(f64, f64, f64)]) -> Contour {
    let vertices = corners.iter().map(|&(x, y, bulge)| Vertex { at: Point::new(x, y), bulge });
    Contour { vertices: vertices.collect(), closed: true }
}

/// An outline whose first side is a flat face.
fn faced(corners: &[(f64, f64, f64)]) -> (Contour, Feature) {
    let outline = contour(corners);
    let [toe, heel, back] = [0, 1, corners.len() - 1].map(|corner| outline.vertices[corner].at);
    (outline, Feature::FlatFace { toe, heel, back })
}

/// How far a knife's wedge runs to reach a half width. It is slim enough to clear the steepest flank.
pub(crate) fn wedge_length(half_width: f64, steepest: f64) -> f64 {
    half_width / ((FRAC_PI_2 - steepest) / 2.0).clamp(0.02, 20_f64.to_radians()).tan()
}

/// A wedge with its tip at the origin, on a stem whose round end is centred at `top`.
pub(crate) fn knife(half: f64, wedge: f64, top: f64) -> (Contour, Feature) {
    let corners =
        [(0.0, 0.0, 0.0), (half, wedge, 0.0), (half, top, 1.0), (-half, top, 0.0), (-half, wedge, 0.0)];
    let [right, left] = [half, -half].map(|x| Point::new(x, wedge));
    (contour(&corners), Feature::KnifeEdge { tip: Point::ORIGIN, right, left })
}

/// A foot that covers `face` along the x axis, on a stem whose round end is centred at `top`.
pub(crate) fn flat_foot(half: f64, face: (f64, f64), top: f64) -> (Contour, Feature) {
    let (left, right) = (face.0.min(-1.5 * half), face.1.max(1.5 * half));
    faced(&[
        (left, 0.0, 0.0),
        (right, 0.0, 0.0),
        (right, half, 0.0),
        (half, half, 0.0),
        (half, top, 1.0),
        (-half, top, 0.0),
        (-half, half, 0.0),
        (left, half, 0.0),
    ])
}

/// An arm with a hub at the origin and a face along y = −`offset`. Only the hub stands proud of the face.
pub(crate) fn flat_arm(hub: f64, offset: f64, face: (f64, f64)) -> (Contour, Feature) {
    let (level, end) = (-offset, face.0.min(-2.0 * hub));
    let back = Point::new(end, level + 1.5 * hub);
    if level > 0.2 * hub {
        let leg = [(-hub, level, 0.0), (-hub, 0.0, 1.0), (hub, 0.0, 0.0), (hub, back.y, 0.0)];
        return faced(&[&[(end, level, 0.0)], &leg[..], &[(end, back.y, 0.0)]].concat());
    }
    let tangent =
        |from: Point, side: f64| from.to_vec2().atan2() + side * (hub / from.to_vec2().length()).acos();
    let mut corners = vec![(end, level, 0.0)];
    let start = if offset < hub {
        level.atan2(-(hub * hub - offset * offset).sqrt())
    } else {
        let heel = Point::new(if face.1 < -hub { face.1 } else { hub }, level);
        corners.push((heel.x, heel.y, 0.0));
        tangent(heel, 1.0)
    };
    let sweep = (tangent(back, -1.0) - start).rem_euclid(TAU);
    let [from, to] = [start, start + sweep].map(|way| Vec2::from_angle(way) * hub);
    corners.extend([(from.x, from.y, (sweep / 4.0).tan()), (to.x, to.y, 0.0), (back.x, back.y, 0.0)]);
    faced(&corners)
}
