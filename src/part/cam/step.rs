//! Followers that fall off a step. Nothing of them may stand on its side of their edge, until they are clear above it.

use itertools::{Itertools, chain};
use kurbo::Point;

use super::builder::Builder;
use super::outlines;
use super::plate::round_size;
use crate::geometry::Contour;
use crate::part::model::Feature;

impl Builder<'_> {
    /// How far above the follower's edge a step can stand, if the cam has one.
    pub(super) fn step_height(&self) -> Option<f64> {
        let (layout, program) = (self.solution.layout, &self.solution.program);
        let above = if layout.follower.swings() { 0.0 } else { self.sweep - layout.rest };
        (!program.drops.is_empty())
            .then(|| round_size(1.1 * above.max(program.stroke * layout.follower.lever()), self.settings))
    }

    /// On a stem whose round end is centred at `top`.
    pub(super) fn knife_outline(&self, wedge: f64, top: f64) -> (Contour, Feature) {
        let (layout, half) = (self.solution.layout, self.sizes.width / 2.0);
        let Some(step) = self.step_height() else { return outlines::knife(half, wedge, top) };
        // An arm's step curves towards the pivot, and so over a knife that it leaves on the far side.
        let curves_over = layout.follower.swings() && layout.sense > 0.0;
        let lean = if curves_over {
            (0.55 * step * step / layout.follower.lever()).min(0.7 * half * (step / wedge).min(1.0))
        } else {
            0.0
        };
        let corners = [
            (0.0, 0.0, 0.0),
            (half, wedge, 0.0),
            (half, top, 1.0),
            (-half, top, 0.0),
            (-half, step + half, 0.0),
            (lean, step, 0.0),
        ];
        let [slope, back] = [(half, wedge), (lean, step)].map(|(x, y)| Point::new(layout.sense * x, y));
        let [right, left] = if layout.sense > 0.0 { [slope, back] } else { [back, slope] };
        (self.handed(&corners), Feature::KnifeEdge { tip: Point::ORIGIN, right, left })
    }

    pub(super) fn foot_outline(&self, top: f64) -> (Contour, Feature) {
        let (layout, width, face) = (self.solution.layout, self.sizes.width, self.face());
        let (half, sense) = (width / 2.0, layout.sense);
        let Some((step, drop)) = self.step_height().zip(self.solution.program.drops.first()) else {
            return outlines::flat_foot(half, face, top);
        };
        let edge = sense * layout.along_face(drop.before);
        let (neck, bar) = ((edge + width).max(half), step + width);
        let end = (sense * face.0).max(sense * face.1).max(neck);
        let toe = [(end, half), (neck, half)].into_iter().filter(|_| end > neck);
        let shoulder = [(neck, bar), (half, bar)].into_iter().filter(|_| neck > half);
        let level = if edge < -half { bar } else { step };
        let back = [(-half, level), (edge, level)].into_iter().filter(|_| edge != -half);
        let sharp = |(x, y): (f64, f64)| (x, y, 0.0);
        let front = chain!([(edge, 0.0), (end, 0.0)], toe, shoulder).map(sharp);
        let corners = chain!(front, [(half, top, 1.0), (-half, top, 0.0)], back.map(sharp)).collect_vec();
        let [toe, heel, back] =
            [(edge, 0.0), (end, 0.0), (edge, half)].map(|(x, y)| Point::new(sense * x, y));
        (self.handed(&corners), Feature::FlatFace { toe, heel, back })
    }

    /// From corners that suit a cam which turns counter-clockwise.
    fn handed(&self, corners: &[(f64, f64, f64)]) -> Contour {
        let outline = outlines::contour(corners);
        if self.solution.layout.sense > 0.0 { outline } else { outline.mirrored().reversed() }
    }
}
