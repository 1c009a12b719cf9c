//! Quantities that carry their derivatives, and the arithmetic that keeps those exact: forward differentiation.

use std::ops::{Add, Index, Mul, Sub};

use kurbo::Vec2;

/// A moving point, unless `T` says otherwise. Rates are per unit of input unless `timed`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Jet<T = Vec2, J = NoJerk> {
    pub position: T,
    pub velocity: T,
    pub acceleration: T,
    pub jerk: J,
}

/// A changing angle, or a distance along a guide.
pub(crate) type Scalar = Jet<f64>;
/// A follower's lift. It is indexed by the order of the derivative.
pub(crate) type Lift = Jet<f64, f64>;

/// Stands for a jerk that is not worked out, and costs nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct NoJerk;

/// What can be added and scaled.
pub(crate) trait Linear: Copy + Default + Add<Output = Self> + Mul<f64, Output = Self> {}
impl<T: Copy + Default + Add<Output = T> + Mul<f64, Output = T>> Linear for T {}

/// A polynomial and its first three derivatives at `x`, by Horner's rule. The constant term comes first.
pub(crate) fn horner<T: Linear>(coefficients: &[T], x: f64) -> [T; 4] {
    let term = |[s, v, a, j]: [T; 4], &next: &T| [s * x + next, v * x + s, a * x + v * 2.0, j * x + a * 3.0];
    coefficients.iter().rev().fold([T::default(); 4], term)
}

impl<T: Linear> Jet<T> {
    pub fn new(position: T, velocity: T, acceleration: T) -> Self {
        Self { position, velocity, acceleration, jerk: NoJerk }
    }

    /// With rates per second, by the chain rule, where the input has this velocity and acceleration.
    pub fn timed(self, omega: f64, alpha: f64) -> Self {
        let acceleration = self.acceleration * (omega * omega) + self.velocity * alpha;
        Self::new(self.position, self.velocity * omega, acceleration)
    }

    /// The quintic Hermite interpolant from this jet to one that is `span` further on, in shares of that span.
    pub fn hermite(self, end: Self, span: f64) -> [T; 6] {
        let [start, end] = [self, end].map(|jet| jet.timed(span, 0.0));
        let (c1, c2) = (start.velocity, start.acceleration * 0.5);
        // What the parabola from the start leaves to be made up at the end.
        let position = end.position + start.position * -1.0 + c1 * -1.0 + c2 * -1.0;
        let velocity = end.velocity + c1 * -1.0 + c2 * -2.0;
        let acceleration = end.acceleration + c2 * -2.0;
        let term = |p: f64, v: f64, a: f64| position * p + velocity * v + acceleration * a;
        [start.position, c1, c2, term(10.0, -4.0, 0.5), term(-15.0, 7.0, -1.0), term(6.0, -3.0, 0.5)]
    }
}

impl Lift {
    pub fn constant(position: f64) -> Self {
        Self { position, ..Self::default() }
    }

    /// sin(frequency·x + phase) at x.
    pub fn wave(x: f64, frequency: f64, phase: f64) -> Self {
        let (sin, cos) = (frequency * x + phase).sin_cos();
        Self::from([sin, cos, -sin, -cos]).at_rate(frequency)
    }

    /// By the chain rule, with respect to a variable that the present one changes `rate` times as fast as.
    pub fn at_rate(self, rate: f64) -> Self {
        let Self { position, velocity, acceleration, jerk } = self;
        Self::from([position, velocity * rate, acceleration * rate * rate, jerk * rate * rate * rate])
    }

    pub fn powf(self, power: f64) -> Self {
        let (x, value) = (self.position, self.position.powf(power));
        let first = power * value / x;
        let second = (power - 1.0) * first / x;
        self.compose([value, first, second, (power - 2.0) * second / x])
    }

    pub fn asin(self) -> Self {
        let x = self.position;
        let first = (1.0 - x * x).sqrt().recip();
        self.compose([x.asin(), first, x * first.powi(3), (1.0 + 2.0 * x * x) * first.powi(5)])
    }

    /// Faà di Bruno's formula, given the outer function's derivatives at this position.
    pub fn compose(self, [f, f1, f2, f3]: [f64; 4]) -> Self {
        let Self { velocity: v, acceleration: a, jerk: j, .. } = self;
        Self::from([f, f1 * v, f2 * v * v + f1 * a, f3 * v * v * v + 3.0 * f2 * v * a + f1 * j])
    }
}

impl From<[f64; 4]> for Lift {
    fn from([position, velocity, acceleration, jerk]: [f64; 4]) -> Self {
        Self { position, velocity, acceleration, jerk }
    }
}

impl Index<usize> for Lift {
    type Output = f64;

    fn index(&self, order: usize) -> &f64 {
        [&self.position, &self.velocity, &self.acceleration, &self.jerk][order]
    }
}

impl<T: Linear, J: Linear> Add for Jet<T, J> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            position: self.position + other.position,
            velocity: self.velocity + other.velocity,
            acceleration: self.acceleration + other.acceleration,
            jerk: self.jerk + other.jerk,
        }
    }
}

impl<T: Linear, J: Linear> Sub for Jet<T, J> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl<T: Linear, J: Linear> Mul<f64> for Jet<T, J> {
    type Output = Self;

    fn mul(self, by: f64) -> Self {
        let Self { position: p, velocity: v, acceleration: a, jerk: j } = self;
        Self { position: p * by, velocity: v * by, acceleration: a * by, jerk: j * by }
    }
}

impl Add<f64> for Lift {
    type Output = Self;

    fn add(self, constant: f64) -> Self {
        Self { position: self.position + constant, ..self }
    }
}

impl Mul for Lift {
    type Output = Self;

    fn mul(self, g: Self) -> Self {
        let f = self;
        Self::from([
            f[0] * g[0],
            f[1] * g[0] + f[0] * g[1],
            f[2] * g[0] + 2.0 * f[1] * g[1] + f[0] * g[2],
            f[3] * g[0] + 3.0 * (f[2] * g[1] + f[1] * g[2]) + f[0] * g[3],
        ])
    }
}

impl Add for NoJerk {
    type Output = Self;

    fn add(self, _: Self) -> Self {
        self
    }
}

impl Mul<f64> for NoJerk {
    type Output = Self;

    fn mul(self, _: f64) -> Self {
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverse_functions_give_the_variable_back() {
        let sine = Lift::wave(0.3, 2.0, 0.1);
        let expected = [(sine.asin(), Lift::from([0.7, 2.0, 0.0, 0.0])), ((sine * sine).powf(0.5), sine)];
        for (got, want) in expected {
            assert!((0..4).all(|order| (got - want)[order].abs() < 1e-12), "{got:?}");
        }
    }
}
