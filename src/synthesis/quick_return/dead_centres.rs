//! A crank and a coupler at their two dead centres: the record of the quick-return construction.

use std::f64::consts::PI;

use kurbo::Point;

use crate::base::Direction;
use crate::geometry::{Pose, angle_between};

/// The angle β by which the slow stroke exceeds half a turn of the crank.
pub(crate) fn imbalance_of(time_ratio: f64) -> f64 {
    PI * (time_ratio - 1.0) / (time_ratio + 1.0)
}

pub(crate) fn time_ratio_of(imbalance: f64) -> f64 {
    (PI + imbalance) / (PI - imbalance)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct QuickReturn {
    /// The crank's fixed pivot.
    pub pivot: Point,
    /// The output pin with the coupler folded over the crank.
    pub folded: Point,
    /// The output pin with the coupler in line beyond the crank.
    pub extended: Point,
    pub imbalance: f64,
}

impl QuickReturn {
    pub fn chord(&self) -> f64 {
        self.folded.distance(self.extended)
    }

    /// From the pivot to the folded and to the extended pin.
    pub fn reaches(&self) -> [f64; 2] {
        [self.folded, self.extended].map(|pin| pin.distance(self.pivot))
    }

    pub fn crank(&self) -> f64 {
        let [near, far] = self.reaches();
        (far - near) / 2.0
    }

    pub fn coupler(&self) -> f64 {
        let [near, far] = self.reaches();
        (far + near) / 2.0
    }

    /// The crank pin at the folded and at the extended dead centre.
    pub fn crank_pins(&self) -> [Point; 2] {
        [(self.folded, -1.0), (self.extended, 1.0)]
            .map(|(pin, way)| self.pivot + (pin - self.pivot).normalize() * (way * self.crank()))
    }

    /// The angles that the lines from the pivot make with the chord, at the folded and at the extended pin.
    pub fn line_angles(&self) -> [f64; 2] {
        [self.folded, self.extended]
            .map(|pin| angle_between(self.extended - self.folded, pin - self.pivot).abs())
    }

    /// The centre and radius of the δ circle; `None` where the strokes take equal times and it is a line.
    pub fn delta_circle(&self) -> Option<(Point, f64)> {
        (self.imbalance > 0.0).then(|| {
            let (middle, across) =
                (self.folded.midpoint(self.extended), (self.extended - self.folded).turn_90());
            let towards_pivot = across * across.dot(self.pivot - middle).signum();
            (
                middle + towards_pivot / (2.0 * self.imbalance.tan()),
                self.chord() / (2.0 * self.imbalance.sin()),
            )
        })
    }

    /// Whether the stroke from the extended to the folded dead centre is the slow one.
    pub fn folds_slowly(&self, direction: Direction) -> bool {
        (self.extended - self.pivot).cross(self.folded - self.pivot) * direction.sign() > 0.0
    }

    /// The same figure after a rigid motion, a mirroring or a change of scale.
    pub fn map(self, change: impl Fn(Point) -> Point) -> Self {
        Self {
            pivot: change(self.pivot),
            folded: change(self.folded),
            extended: change(self.extended),
            ..self
        }
    }

    /// The same figure in the axes of a pose.
    pub fn seen_from(self, pose: Pose) -> Self {
        self.map(|point| pose.local(point))
    }
}
