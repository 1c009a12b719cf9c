//! The springs of a load, in pictures and in the animation.

use kurbo::Point;

use super::LoadFigures;
use crate::drawing::{Colour, Layer, MovingSketch, Sketch, Style};
use crate::geometry::{Contour, Pose};
use crate::load::Spring;
use crate::machine::Moving;
use crate::numeric::spaced;

const COILS: usize = 10;
/// Where the coils start and end, as shares of the length.
const COILED: [f64; 2] = [0.2, 0.8];

fn style() -> Style {
    Layer::Trace.colour(Colour::GREEN).class("spring")
}

impl LoadFigures<'_> {
    fn drawn_springs(&self) -> impl Iterator<Item = &Spring> {
        self.loaded.load.springs.iter().filter(|spring| spring.inside.is_none())
    }

    fn ends(&self, spring: &Spring, input: f64) -> Option<[Point; 2]> {
        let moves = self.figures.motion.moves(input)?;
        Some(spring.ends.map(|end| moves[end.body].place(end.at)))
    }

    /// Each as a zigzag.
    pub fn springs(&self, sketch: &mut Sketch, input: f64) {
        for [from, to] in self.drawn_springs().filter_map(|spring| self.ends(spring, input)) {
            let across = (to - from).turn_90() * 0.04;
            let side =
                |index: usize| if index.is_multiple_of(2 * COILS) { 0.0 } else { [1.0, -1.0][index % 2] };
            let coils = spaced(COILED[0], COILED[1], 2 * COILS)
                .enumerate()
                .map(|(index, share)| from.lerp(to, share) + across * side(index));
            sketch.contour(Contour::polyline([from].into_iter().chain(coils).chain([to])), style());
        }
    }

    /// Nothing in an animation stretches, so each coil is a stroke that moves by itself.
    pub fn moving_springs(&self, inputs: &[f64]) -> Vec<MovingSketch> {
        let mut pieces = Vec::new();
        for spring in self.drawn_springs() {
            let ends: Vec<[Point; 2]> = inputs.iter().filter_map(|&input| self.ends(spring, input)).collect();
            let shortest = ends.iter().map(|[from, to]| from.distance(*to)).fold(f64::INFINITY, f64::min);
            let coils =
                spaced(COILED[0], COILED[1], COILS).map(|share| (share, [(-0.015, -0.05), (0.015, 0.05)]));
            for (share, stroke) in
                coils.chain([(0.0, [(0.0, 0.0), (0.7, 0.0)]), (1.0, [(-0.7, 0.0), (0.0, 0.0)])])
            {
                let mut sketch = Sketch::new(self.settings.units);
                sketch.contour(
                    Contour::polyline(stroke.map(|(x, y)| Point::new(x * shortest, y * shortest))),
                    style(),
                );
                let poses =
                    ends.iter().map(|&[from, to]| Pose::new(from.lerp(to, share), (to - from).atan2()));
                pieces.push(MovingSketch { sketch, poses: poses.collect() });
            }
        }
        pieces
    }
}
