//! Holes by which a guided body is fixed to the link that carries it.

use itertools::Itertools;
use kurbo::Point;

use crate::geometry::{bounds, polygon};
use crate::part::check::stand_apart;
use crate::part::{Hole, Purpose, Sizes};

/// Up to two holes under the body, well apart and as near the link's pins as can be.
pub(super) fn fixing_holes(body: &[Vec<Point>], holes: &[Hole], sizes: &Sizes) -> Vec<Hole> {
    let hole = |at: Point| Hole::round(Purpose::Mounting, at, sizes.hole, "");
    let pins = polygon::convex_hull(&holes.iter().map(|hole| hole.centre).collect_vec());
    let free = |at: &Point| {
        holes.iter().all(|other| other.centre.distance(*at) >= sizes.width && stand_apart(other, &hole(*at)))
    };
    let places: Vec<(Point, f64)> = (body.iter().flat_map(|corners| places_in(corners, &pins, sizes.hole)))
        .filter(free)
        .map(|at| (at, polygon::gap(&pins, &[at])))
        .collect();
    let Some(extent) = bounds(places.iter().map(|place| place.0)) else { return Vec::new() };
    let wanted = (extent.size().max_side() / 2.0).max(sizes.width);
    let cost = |[a, b]: &[&(Point, f64); 2]| a.1 + b.1 + 3.0 * (wanted - a.0.distance(b.0)).max(0.0);
    let pairs = places.iter().array_combinations().filter(|[a, b]| a.0.distance(b.0) >= sizes.width);
    match pairs.min_by(|a, b| cost(a).total_cmp(&cost(b))) {
        Some([a, b]) => vec![hole(a.0), hole(b.0)],
        None => vec![hole(places[0].0)],
    }
}

/// Points with material round them in a polygon; or the points themselves, where they enclose nothing.
fn places_in(corners: &[Point], pins: &[Point], margin: f64) -> Vec<Point> {
    const ACROSS: u8 = 8;
    let Some(extent) = bounds(corners.iter().copied()).filter(|_| corners.len() > 2) else {
        return corners.to_vec();
    };
    let shares = || (0..ACROSS).map(|step| (f64::from(step) + 0.5) / f64::from(ACROSS));
    let grid = (shares().cartesian_product(shares()))
        .map(|(x, y)| Point::new(extent.x0 + x * extent.width(), extent.y0 + y * extent.height()));
    let on_link =
        polygon::edges(pins).take(1).flat_map(|(from, to)| shares().map(move |share| from.lerp(to, share)));
    let inside = on_link.chain(grid).filter(|&at| polygon::contains(corners, at)).collect_vec();
    let deepest = inside.iter().map(|&at| polygon::edge_distance(corners, at)).fold(0.0, f64::max);
    inside
        .into_iter()
        .filter(|&at| polygon::edge_distance(corners, at) >= margin.min(0.7 * deepest))
        .collect()
}
