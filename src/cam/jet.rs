//! A value with its first three derivatives, and the arithmetic that keeps them exact.

use std::ops::{Add, Index, Mul, Sub};

/// Indexed by the order of the derivative.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Jet(pub [f64; 4]);

impl Jet {
    pub fn constant(value: f64) -> Self {
        Self([value, 0.0, 0.0, 0.0])
    }

    /// sin(frequency·x + phase) at x.
    pub fn wave(x: f64, frequency: f64, phase: f64) -> Self {
        let (sin, cos) = (frequency * x + phase).sin_cos();
        Self([sin, cos, -sin, -cos]).hastened(frequency)
    }

    /// With respect to a variable that the present one changes `rate` times as fast as.
    pub fn hastened(self, rate: f64) -> Self {
        Self([self[0], self[1] * rate, self[2] * rate * rate, self[3] * rate * rate * rate])
    }

    pub fn powf(self, power: f64) -> Self {
        let value = self[0].powf(power);
        let first = power * value / self[0];
        let second = (power - 1.0) * first / self[0];
        self.through([value, first, second, (power - 2.0) * second / self[0]])
    }

    pub fn asin(self) -> Self {
        let x = self[0];
        let first = (1.0 - x * x).sqrt().recip();
        self.through([x.asin(), first, x * first.powi(3), (1.0 + 2.0 * x * x) * first.powi(5)])
    }

    /// The chain rule, given the outer function's derivatives at this value.
    fn through(self, outer: [f64; 4]) -> Self {
        let [_, a, b, c] = self.0;
        Self([
            outer[0],
            outer[1] * a,
            outer[2] * a * a + outer[1] * b,
            outer[3] * a * a * a + 3.0 * outer[2] * a * b + outer[1] * c,
        ])
    }
}

impl Index<usize> for Jet {
    type Output = f64;

    fn index(&self, order: usize) -> &f64 {
        &self.0[order]
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([a + e, b + f, c + g, d + h])
    }
}

impl Add<f64> for Jet {
    type Output = Self;

    fn add(mut self, constant: f64) -> Self {
        self.0[0] += constant;
        self
    }
}

impl Sub for Jet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Jet {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let [a, b, c, d] = self.0;
        Self([a * factor, b * factor, c * factor, d * factor])
    }
}

impl Mul for Jet {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (f, g) = (self.0, other.0);
        Self([
            f[0] * g[0],
            f[1] * g[0] + f[0] * g[1],
            f[2] * g[0] + 2.0 * f[1] * g[1] + f[0] * g[2],
            f[3] * g[0] + 3.0 * (f[2] * g[1] + f[1] * g[2]) + f[0] * g[3],
        ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverse_functions_give_the_variable_back() {
        let sine = Jet::wave(0.3, 2.0, 0.1);
        let expected = [(sine.asin(), Jet([0.7, 2.0, 0.0, 0.0])), ((sine * sine).powf(0.5), sine)];
        for (got, want) in expected {
            assert!((got - want).0.iter().all(|gap| gap.abs() < 1e-12), "{got:?}");
        }
    }
}
