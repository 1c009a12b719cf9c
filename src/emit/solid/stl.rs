//! Binary STL, in mm.

mod groove;

use itertools::Itertools;
use kurbo::Point;
use nalgebra::Vector3;

use super::model::Solid;
use crate::base::Units;
use crate::geometry::{Contour, triangulate};
use crate::part::Part;

/// Counter-clockwise, seen from outside.
type Facet = [Vector3<f64>; 3];

/// `tolerance` is how far facets may lie from the true faces, in the design's unit.
pub(crate) fn stl(part: &Part, units: Units, tolerance: f64) -> Vec<u8> {
    /// As a share of the part's size. The format's numbers have seven digits, so finer facets would be no truer.
    const FINEST_TOLERANCE: f64 = 1e-6;
    let tolerance = tolerance.max(FINEST_TOLERANCE * part.outline.bounds().size().max_side());
    let facets = facets(&Solid::of_part(part), units.in_mm(), tolerance);
    // A header that starts with "solid" would be taken for the text form.
    let name = part.name.chars().filter(char::is_ascii_graphic);
    let mut out: Vec<u8> = "kinedraft, mm: ".chars().chain(name).map(|letter| letter as u8).collect();
    out.resize(80, b' ');
    out.extend((facets.len() as u32).to_le_bytes());
    for [a, b, c] in facets {
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        out.extend([normal, a, b, c].iter().flatten().flat_map(|&value| (value as f32).to_le_bytes()));
        out.extend([0, 0]);
    }
    out
}

fn facets(solid: &Solid, in_mm: f64, tolerance: f64) -> Vec<Facet> {
    // Rounded first, so that the triangles are right for the corners as they are written.
    let written =
        |point: Point| Point::new(((point.x * in_mm) as f32).into(), ((point.y * in_mm) as f32).into());
    // Each rim is split one way, whichever way a face runs round it, so that no crack opens between two faces.
    let corners = |rim: &Contour| {
        let is_reversed = rim.area() < 0.0;
        let forward = if is_reversed { &rim.reversed() } else { rim };
        let mut corners = forward.flatten(tolerance).into_iter().map(written).dedup().collect_vec();
        if is_reversed {
            corners.reverse();
        }
        corners
    };
    let at = |point: Point, z: f64| Vector3::new(point.x, point.y, z * in_mm);
    let mut facets = Vec::new();
    for wall in &solid.walls {
        let ([low, high], [foot, top]) = (wall.heights, wall.rims.each_ref().map(corners));
        // A cone's rims have different numbers of corners, so the one that lags goes on next.
        let (mut below, mut above) = (0, 0);
        let [foot_at, top_at] =
            [(&foot, low), (&top, high)].map(|(rim, z)| move |index: usize| at(rim[index % rim.len()], z));
        while below < foot.len() || above < top.len() {
            if (below + 1) * top.len() <= (above + 1) * foot.len() {
                facets.push([foot_at(below), foot_at(below + 1), top_at(above)]);
                below += 1;
            } else {
                facets.push([foot_at(below), top_at(above + 1), top_at(above)]);
                above += 1;
            }
        }
    }
    if let Some(grooved) = &solid.grooved {
        facets.extend(groove::facets(grooved, &corners(&grooved.rim()), in_mm, tolerance));
    }
    for flat in &solid.flats {
        let rims = flat.rims.iter().map(corners).collect_vec();
        let loops = rims.iter().map(Vec::as_slice).collect_vec();
        let (corners, z) = (rims.concat(), flat.height);
        for [a, b, c] in triangulate(&loops) {
            facets.push(
                if flat.facing_up { [a, b, c] } else { [a, c, b] }.map(|corner| at(corners[corner], z)),
            );
        }
    }
    facets
}
