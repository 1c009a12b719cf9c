//! Cuts across a plate, for the stress that beam theory gives.

use kurbo::{Point, Vec2};

use crate::geometry::{Contour, Pose, polygon};
use crate::part::model::Part;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Section {
    /// The centre of its area, in the beam's axes.
    pub centre: Point,
    pub area: f64,
    /// The second moment ÷ the distance to the farthest edge.
    pub modulus: f64,
}

impl Section {
    /// Those of a part at some distances along the x axis of `axes`, less its holes.
    pub fn along(part: &Part, axes: Pose, stations: &[f64]) -> Vec<Self> {
        let accuracy = 1e-3 * part.holes().map(|hole| hole.diameter).fold(part.thickness, f64::min);
        // Turned over, so that each cut is a level line.
        let corners = |contour: &Contour| -> Vec<Point> {
            contour
                .flatten(accuracy)
                .into_iter()
                .map(|at| axes.local(at))
                .map(|at| Point::new(at.y, at.x))
                .collect()
        };
        let outline = corners(&part.outline);
        let holes: Vec<Vec<Point>> = part.holes().map(|hole| corners(&hole.contour)).collect();
        let cut = |&x: &f64| {
            let solid = polygon::inside_at(&outline, x);
            let void: Vec<(f64, f64)> = holes.iter().flat_map(|hole| polygon::inside_at(hole, x)).collect();
            let moment = |order: i32, about: f64| {
                let sum = |stretches: &[(f64, f64)]| -> f64 {
                    stretches
                        .iter()
                        .map(|(low, high)| (high - about).powi(order + 1) - (low - about).powi(order + 1))
                        .sum()
                };
                (sum(&solid) - sum(&void)) * part.thickness / f64::from(order + 1)
            };
            let (area, (low, high)) = (moment(0, 0.0), (solid.first()?.0, solid.last()?.1));
            let y = moment(1, 0.0) / area;
            (area > 0.0).then(|| Self {
                centre: Point::new(x, y),
                area,
                modulus: moment(2, y) / (high - y).max(y - low),
            })
        };
        stations.iter().filter_map(cut).collect()
    }

    /// The greatest normal stress under a force and a moment about its centre.
    pub fn stress(&self, force: Vec2, moment: f64) -> f64 {
        force.x.abs() / self.area + moment.abs() / self.modulus
    }
}
