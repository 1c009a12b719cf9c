//! Whether the sides of a knife clear the cam that its tip follows.

use std::f64::consts::TAU;

use kurbo::Point;

use crate::base::{Check, Diagnostic, Findings};
use crate::cam::{CAM, FOLLOWER, Solution, Tip, Wording};
use crate::machine::Moving;
use crate::numeric::spaced;
use crate::part::Mounted;

/// A wedge is slim enough for the slope at its tip, but a steep flank can curl over it further up.
pub(super) fn check(solution: &Solution, knife: &Mounted, words: Wording, findings: &mut Findings) {
    const STEEP: f64 = 45_f64.to_radians();
    let (layout, surface) = (solution.layout, &solution.shapes.surface);
    if layout.follower.tip != Tip::Knife || !solution.is_sound || solution.steepest.value < STEEP {
        return;
    }

    let sides =
        knife.part.outline.spans().flat_map(|span| spaced(0.1, 0.9, 8).map(move |share| span.at(share)));
    let sides: Vec<Point> = sides.map(|point| knife.pose.place(point)).collect();
    let reach = solution.cam().greatest_radius(0.0).value;
    let depth = |angle: f64| {
        let moves = solution.moves(angle)?;
        let onto_cam = moves[CAM].inverse().carry(moves[FOLLOWER]);
        let near =
            sides.iter().map(|&point| onto_cam.place(point)).filter(|at| at.to_vec2().length() < reach);
        Some((
            near.filter(|&at| surface.contains(at)).map(|at| surface.distance(at)).fold(0.0, f64::max),
            angle,
        ))
    };
    let deepest = spaced(0.0, TAU, 360).filter_map(depth).max_by(|a, b| a.0.total_cmp(&b.0));
    let complaint =
        deepest.filter(|(depth, _)| *depth > 2.0 * words.settings.tolerance).map(|(depth, angle)| {
            let (depth, at) = (words.length(depth), words.at(angle));
            Diagnostic::warning(format!("the side of the knife clashes with the cam {at}, by about {depth}"))
                .at(solution.spec.follower.place)
                .hint("use a larger `base_radius`, or more cam angle for the steepest motion")
        });
    findings.check(Check::new("knife_clearance", "The sides of the knife clear the cam"), complaint);
}
