//! The four-bar in closed form, cheap enough to screen candidates in a search.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::IN_LINE;
use crate::geometry::{self, angle_between, close_dyad, cosine_rule, wrap};
use crate::machine::Input;
use crate::machine::{BodyId, Machine};
use crate::numeric::Extremum;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grashof {
    CrankRocker,
    DoubleCrank,
    DoubleRocker,
    RockerCrank,
    ChangePoint,
    TripleRocker,
}

impl Grashof {
    /// From the lengths of frame, crank, coupler and rocker.
    pub fn of(lengths: [f64; 4]) -> Self {
        let shortest = lengths.into_iter().fold(f64::INFINITY, f64::min);
        let longest = lengths.into_iter().fold(0.0, f64::max);
        let excess = 2.0 * (shortest + longest) - lengths.iter().sum::<f64>();
        if excess.abs() <= IN_LINE * (lengths[2] + lengths[3]) {
            return Self::ChangePoint;
        }
        match lengths.iter().position(|&length| length == shortest && excess < 0.0) {
            Some(0) => Self::DoubleCrank,
            Some(1) => Self::CrankRocker,
            Some(2) => Self::DoubleRocker,
            Some(_) => Self::RockerCrank,
            None => Self::TripleRocker,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::CrankRocker => "crank-rocker",
            Self::DoubleCrank => "double-crank",
            Self::DoubleRocker => "double-rocker",
            Self::RockerCrank => "rocker-crank",
            Self::ChangePoint => "change-point",
            Self::TripleRocker => "triple-rocker",
        }
    }
}

/// Fixed pivots `a0` (driven) and `b0`, and pins `a` and `b`, in the first position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FourBar {
    pub a0: Point,
    pub a: Point,
    pub b: Point,
    pub b0: Point,
}

impl FourBar {
    /// Two of the bodies of `linkage`.
    pub const COUPLER: BodyId = BodyId(2);
    pub const ROCKER: BodyId = BodyId(3);

    /// Frame, crank, coupler and rocker.
    pub fn lengths(&self) -> [f64; 4] {
        [
            self.a0.distance(self.b0),
            self.a0.distance(self.a),
            self.a.distance(self.b),
            self.b0.distance(self.b),
        ]
    }

    pub fn grashof(&self) -> Grashof {
        Grashof::of(self.lengths())
    }

    /// A and B after the crank has turned by `turn`, on the same assembly; `None` where the loop is open.
    pub fn drive(&self, turn: f64) -> Option<(Point, Point)> {
        let a = self.a0 + geometry::turn(self.a - self.a0, Vec2::from_angle(turn));
        let squares = [self.a.distance_squared(self.b), self.b0.distance_squared(self.b)];
        let (coupler, height) = close_dyad(self.b0 - a, squares, (self.b0 - self.a).cross(self.b - self.a));
        (height >= 0.0).then(|| (a, a + coupler))
    }

    /// The least acute angle at B while the crank turns from 0 to `turn`, and the turn at which it occurs.
    /// `None` where a toggle is in the way.
    pub fn least_transmission(&self, turn: f64) -> Option<Extremum> {
        let (crank, frame) = (self.a - self.a0, self.b0 - self.a0);
        let (coupler, rocker) = (self.a.distance_squared(self.b), self.b0.distance_squared(self.b));
        let (start, product) = (angle_between(frame, crank), (crank.hypot2() * frame.hypot2()).sqrt());
        let constant = coupler + rocker - crank.hypot2() - frame.hypot2();
        let cosine = |dot: f64| (constant + 2.0 * dot).abs();
        let mut worst = Extremum { at: 0.0, value: cosine(crank.dot(frame)) };
        let mut consider = |at: f64, dot: f64| {
            if cosine(dot) > worst.value {
                worst = Extremum { at, value: cosine(dot) };
            }
        };
        consider(turn, product * (start + turn).cos());
        // Between the ends, the angle is at its extremes where the crank lies along the frame.
        for (direction, dot) in [(0.0, product), (PI, -product)] {
            let ahead = ((direction - start) * turn.signum()).rem_euclid(2.0 * PI);
            if ahead < turn.abs() {
                consider(ahead.copysign(turn), dot);
            }
        }
        let cosine = worst.value / (2.0 * (coupler * rocker).sqrt());
        (cosine < 1.0 - 1e-12).then(|| Extremum { value: cosine.acos(), ..worst })
    }

    /// The crank's directions at which coupler and rocker lock in line, on any assembly, ascending.
    pub fn toggles(&self) -> Vec<f64> {
        let base = (self.b0 - self.a0).atan2();
        let [near, far] = Self::crank_limits(self.lengths());
        let locks = [near, far].into_iter().filter(|&limit| limit > 0.0 && limit < PI);
        let mut toggles: Vec<f64> =
            locks.flat_map(|limit| [wrap(base - limit), wrap(base + limit)]).collect();
        toggles.sort_by(f64::total_cmp);
        toggles
    }

    /// The least and the greatest angle, from 0 to π, between crank and frame at which the loop closes.
    pub fn crank_limits([frame, crank, coupler, rocker]: [f64; 4]) -> [f64; 2] {
        let rounding = IN_LINE * (coupler + rocker);
        [(coupler - rocker).abs(), coupler + rocker].map(|diagonal| {
            if diagonal <= (frame - crank).abs() + rounding {
                0.0
            } else if diagonal >= frame + crank - rounding {
                PI
            } else {
                cosine_rule(frame, crank, diagonal * diagonal).acos()
            }
        })
    }

    /// Joints `A0`, `A`, `B`, `B0` and links `frame`, `crank`, `coupler`, `rocker`, in those orders.
    pub fn linkage(&self) -> Machine {
        let mut linkage = Machine::default();
        let named = [("A0", self.a0), ("A", self.a), ("B", self.b), ("B0", self.b0)];
        let [a0, a, b, b0] = named.map(|(name, at)| linkage.add_joint(name, at));
        linkage.frame = linkage.add_body("frame", &[a0, b0]);
        linkage.input = Input::Crank(linkage.add_body("crank", &[a0, a]));
        linkage.add_body("coupler", &[a, b]);
        linkage.add_body("rocker", &[b0, b]);
        linkage
    }
}
