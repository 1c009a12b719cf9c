//! Binary STL, in mm.

use itertools::Itertools;
use kurbo::Point;
use nalgebra::Vector3;

use super::model::Solid;
use super::triangulate::triangulate;
use crate::base::Units;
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
    let rims: Vec<Vec<Point>> = solid
        .walls
        .iter()
        .map(|wall| wall.contour.flatten(tolerance).into_iter().map(written).dedup().collect())
        .collect();
    let at = |point: Point, z: f64| Vector3::new(point.x, point.y, z * in_mm);
    let mut facets = Vec::new();
    for (wall, rim) in solid.walls.iter().zip(&rims) {
        let [foot, top] = wall.heights;
        for (&from, &to) in rim.iter().circular_tuple_windows() {
            facets.push([at(from, foot), at(to, foot), at(to, top)]);
            facets.push([at(from, foot), at(to, top), at(from, top)]);
        }
    }
    for flat in &solid.flats {
        let loops: Vec<&[Point]> = flat.rims.iter().map(|rim| &rims[rim.wall][..]).collect();
        let (corners, z) = (loops.concat(), solid.height(flat));
        for [a, b, c] in triangulate(&loops) {
            facets.push(
                if flat.facing_up { [a, b, c] } else { [a, c, b] }.map(|corner| at(corners[corner], z)),
            );
        }
    }
    facets
}
