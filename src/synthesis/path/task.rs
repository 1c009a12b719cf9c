//! What is asked of a path, and the linkages that are offered for it.

use kurbo::Point;

use crate::geometry::{Pose, bounds, turn};
use crate::linkage::FourBar;
use crate::synthesis::guidance::coupler_move;
use crate::synthesis::limits::{Breach, SearchLimits, Tally};

/// The greatest least transmission angle of a crank that turns fully among links of this ratio.
///
/// It is reached with coupler and rocker equal, where the ratio is tan(45° + μ/2).
pub(crate) fn best_transmission(ratio: f64) -> f64 {
    2.0 * ratio.atan() - std::f64::consts::FRAC_PI_2
}

#[derive(Clone, Debug)]
pub(crate) struct PathTask {
    pub points: Vec<Point>,
    /// The crank's turn from the first point to each: rising or falling, within one turn.
    pub timing: Option<Vec<f64>>,
    pub limits: SearchLimits,
    /// The distance that the stated parts need between two pins.
    pub room: f64,
}

impl PathTask {
    /// The diagonal of the box round the points.
    pub fn size(&self) -> f64 {
        bounds(self.points.iter().copied()).map_or(0.0, |space| space.size().to_vec2().length())
    }
}

/// A linkage as it stands at the first point.
#[derive(Clone, Debug)]
pub(crate) struct PathGenerator {
    pub bar: FourBar,
    pub point: Point,
    /// The crank's turn from the first point to each.
    pub turns: Vec<f64>,
    /// The least transmission angle over a full turn.
    pub transmission: f64,
    pub breach: Option<Breach>,
}

impl PathGenerator {
    /// The coupler point when the crank has turned so far.
    pub fn at(&self, turn: f64) -> Option<Point> {
        coupler_move(&self.bar, turn).map(|moved| moved.place(self.point))
    }

    /// How far the coupler point is from each target, measured by driving the linkage.
    pub fn errors(&self, targets: &[Point]) -> Vec<f64> {
        let error =
            |(&turn, target): (&f64, &Point)| self.at(turn).map_or(f64::INFINITY, |at| at.distance(*target));
        self.turns.iter().zip(targets).map(error).collect()
    }

    pub fn greatest_error(&self, targets: &[Point]) -> f64 {
        self.errors(targets).into_iter().fold(0.0, f64::max)
    }

    /// The two other four-bars that trace the same curve, by Roberts's construction.
    pub fn cognates(&self) -> [FourBar; 2] {
        let (FourBar { a0, a, b, b0 }, p) = (self.bar, self.point);
        let shape = Pose::through(a, b).local(p).to_vec2() / a.distance(b);
        let similar = |from: Point, to: Point| from + turn(to - from, shape);
        let (third, beside_a, beside_b) = (similar(a0, b0), a0 + (p - a), b0 + (p - b));
        [
            FourBar { a0, a: beside_a, b: similar(beside_a, p), b0: third },
            FourBar { a0: third, a: similar(p, beside_b), b: beside_b, b0 },
        ]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PathRanking {
    /// Distinct linkages within the limits, the best first.
    pub offered: Vec<PathGenerator>,
    pub tally: Tally,
    /// How many starts the search took.
    pub starts: usize,
}
