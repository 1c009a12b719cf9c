//! Freudenstein's equation (1955): K₁·cos θ₄ − K₂·cos θ₂ + K₃ = cos(θ₄ − θ₂).

use std::f64::consts::PI;

use kurbo::{Point, Vec2};
use nalgebra::{DMatrix, DVector};

use super::relation::Turns;
use super::task::Arms;
use crate::geometry::{angle_between, circle_circle, close_dyad, cosine_rule, turn, wrap};
use crate::linkage::FourBar;
use crate::numeric::fit_linear;
use crate::synthesis::limits::link_ratio;

/// The equations are dependent where a column adds less than this to the others.
const SINGULAR: f64 = 1e-10;
/// Links that differ by more than this make no four-bar: the longer one stands for a slider.
pub(crate) const ABSURD_RATIO: f64 = 1000.0;

/// A wanted position as two unit vectors, which a change of start angles only has to turn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub input: Vec2,
    pub output: Vec2,
}

impl From<Turns> for Target {
    fn from(turns: Turns) -> Self {
        Self { input: Vec2::from_angle(turns.input), output: Vec2::from_angle(turns.output) }
    }
}

impl Target {
    pub fn turned_by(self, starts: Self) -> Self {
        Self { input: turn(self.input, starts.input), output: turn(self.output, starts.output) }
    }
}

/// A four-bar with a unit frame, and the nominal angles at which its range starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Freudenstein {
    pub k: [f64; 3],
    pub starts: Turns,
}

impl Freudenstein {
    /// Exact for as many targets as the arms leave unknowns, and by least squares for more; `None` where the
    /// system is singular.
    pub(super) fn fit(targets: &[Target], starts: Turns, arms: &Arms) -> Option<Self> {
        let (from, known) = (Target::from(starts), arms.coefficients());
        let row = |target: &Target| {
            let Target { input, output } = target.turned_by(from);
            let side =
                input.dot(output) - known[0].unwrap_or(0.0) * output.x + known[1].unwrap_or(0.0) * input.x;
            let terms = match known {
                [None, None] if arms.are_equal => [1.0, output.x - input.x, 0.0],
                [Some(_), _] => [1.0, -input.x, 0.0],
                _ => [1.0, output.x, -input.x],
            };
            (terms, side)
        };
        let rows: Vec<([f64; 3], f64)> = targets.iter().map(row).collect();
        let terms = DMatrix::from_fn(rows.len(), arms.unknowns(), |row, column| rows[row].0[column]);
        let found = fit_linear(terms, DVector::from_fn(rows.len(), |row, _| rows[row].1), SINGULAR)?;
        Some(Self::completed(found.iter().skip(1).copied(), found[0], starts, arms))
    }

    /// With `open` as those of K₁ and K₂ that the arms leave open. Mirrored arms settle K₃ and the output's
    /// start.
    pub(super) fn completed(
        mut open: impl Iterator<Item = f64>,
        k3: f64,
        starts: Turns,
        arms: &Arms,
    ) -> Self {
        let [crank, rocker] = arms.coefficients();
        let k1 = crank.or_else(|| open.next()).unwrap_or_default();
        let k2 = rocker.or(arms.are_equal.then_some(k1)).or_else(|| open.next()).unwrap_or_default();
        let Some(mirror) = arms.mirror else { return Self { k: [k1, k2, k3], starts } };
        let (angle, output) = (starts.input + mirror.input, Arms::mirrored(mirror, starts.input));
        Self { k: [k1, k2, 2.0 * k1 * angle.cos() - (2.0 * angle).cos()], starts: Turns { output, ..starts } }
    }

    /// From signed lengths, as `links` gives them.
    pub(super) fn with_links([crank, coupler, rocker]: [f64; 3], starts: Turns) -> Self {
        let k3 = (1.0 + crank * crank - coupler * coupler + rocker * rocker) / (2.0 * crank * rocker);
        Self { k: [1.0 / crank, 1.0 / rocker, k3], starts }
    }

    /// Crank, coupler and rocker. A negative one points 180° from its nominal angle.
    pub fn links(&self) -> [f64; 3] {
        let (crank, rocker) = (1.0 / self.k[0], 1.0 / self.k[1]);
        let square = 1.0 + crank * crank + rocker * rocker - 2.0 * crank * rocker * self.k[2];
        [crank, square.max(0.0).sqrt(), rocker]
    }

    /// Frame, crank, coupler and rocker, unsigned.
    pub fn lengths(&self, frame: f64) -> [f64; 4] {
        let [crank, coupler, rocker] = self.links();
        [1.0, crank, coupler, rocker].map(|link| link.abs() * frame)
    }

    pub(super) fn is_absurd(&self) -> bool {
        let lengths = self.lengths(1.0);
        !lengths.iter().all(|length| length.is_finite()) || link_ratio(lengths) > ABSURD_RATIO
    }

    /// The same linkage, with each start that is `free` turned by 180° if that spares flipping its link.
    pub(super) fn unflipped(mut self, free: [bool; 2]) -> Self {
        let starts = [&mut self.starts.input, &mut self.starts.output];
        for (side, start) in starts.into_iter().enumerate().filter(|&(side, _)| free[side]) {
            if self.k[side] < 0.0 {
                (self.k[side], self.k[2], *start) = (-self.k[side], -self.k[2], *start + PI);
            }
            *start = wrap(*start);
        }
        self
    }

    /// The links at exactly the wanted angles. Only at a precision point is A–B the coupler's length.
    pub fn posed(&self, turns: Turns, frame: f64) -> FourBar {
        let Target { input, output } = Target::from(turns).turned_by(self.starts.into());
        let b0 = Point::new(frame, 0.0);
        FourBar {
            a0: Point::ORIGIN,
            a: (input * (frame / self.k[0])).to_point(),
            b: b0 + output * (frame / self.k[1]),
            b0,
        }
    }

    /// The assembly that is nearest to a wanted position: +1 with B to the left of A→B0, or else −1.
    pub(super) fn assembly_at(&self, turns: Turns) -> f64 {
        let FourBar { a, b, b0, .. } = self.posed(turns, 1.0);
        (b0 - a).cross(b - a).signum()
    }

    /// The linkage after the input has turned; `None` where its loop does not close.
    pub(super) fn assembled(&self, input: f64, assembly: f64, frame: f64) -> Option<FourBar> {
        let (posed, [.., coupler, rocker]) =
            (self.posed(Turns { input, output: 0.0 }, frame), self.lengths(frame));
        let b = circle_circle(posed.a, coupler, posed.b0, rocker)?[usize::from(assembly < 0.0)];
        b.is_finite().then_some(FourBar { b, ..posed })
    }

    /// The output's error at each target. An open loop counts as just closed, which keeps this continuous.
    pub(super) fn errors(&self, targets: &[Target], assembly: f64) -> Vec<f64> {
        let ([crank, coupler, rocker], from) = (self.links(), Target::from(self.starts));
        let error = |target: &Target| {
            let Target { input, output } = target.turned_by(from);
            let diagonal = input * crank - Vec2::new(1.0, 0.0);
            angle_between(
                output * rocker,
                close_dyad(diagonal, [rocker * rocker, coupler * coupler], -assembly).0,
            )
        };
        targets.iter().map(error).collect()
    }

    /// The cosine of the angle at B at both ends of a travel, and where between them A is nearest to B0 and
    /// furthest from it. Beyond ±1 the loop is open.
    pub(super) fn transmission_cosines(&self, travel: f64) -> [f64; 4] {
        let [crank, coupler, rocker] = self.links();
        let (from, to) = (self.starts.input + travel.min(0.0), self.starts.input + travel.max(0.0));
        let or_an_end = |angle: f64| (from + (angle - from).rem_euclid(2.0 * PI)).min(to);
        [from, to, or_an_end(0.0), or_an_end(PI)]
            .map(|angle| cosine_rule(coupler, rocker.abs(), 1.0 + crank * crank - 2.0 * crank * angle.cos()))
    }
}
