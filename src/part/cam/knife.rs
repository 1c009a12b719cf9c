//! Whether the sides of a knife clear the cam that its tip follows.

use std::f64::consts::TAU;

use kurbo::Point;

use crate::cam::{CAM, FOLLOWER, SizedCam};
use crate::geometry::Contour;
use crate::machine::Moving;
use crate::numeric::{Extremum, spaced};
use crate::part::model::Mounted;

/// The cam angle at which a knife is deepest in the cam, and that depth. A wedge is slim enough for the slope at its
/// tip, but a steep flank can curl over it further up.
pub(crate) fn knife_depth(sized: &SizedCam, surface: &Contour, knife: &Mounted) -> Option<Extremum> {
    let sides =
        knife.part.outline.spans().flat_map(|span| spaced(0.1, 0.9, 8).map(move |share| span.at(share)));
    let sides: Vec<Point> = sides.map(|point| knife.pose.place(point)).collect();
    let reach = sized.cam().greatest_radius(0.0).value;
    let depth = |angle: f64| {
        let onto_cam = sized.moves(angle).map(|moves| moves[CAM].inverse().carry(moves[FOLLOWER]))?;
        let near =
            sides.iter().map(|&point| onto_cam.place(point)).filter(|at| at.to_vec2().length() < reach);
        let value =
            near.filter(|&at| surface.contains(at)).map(|at| surface.distance(at)).fold(0.0, f64::max);
        Some(Extremum { at: angle, value })
    };
    spaced(0.0, TAU, 360).filter_map(depth).max_by(|a, b| a.value.total_cmp(&b.value))
}
