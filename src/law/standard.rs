//! The motion laws, each as a rise of 1 while u goes from 0 to 1.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::numeric::{Lift, horner};

/// A polynomial plus sine waves: the form of every stretch of every law.
#[derive(Clone, Debug, Default)]
pub(crate) struct Series {
    /// Of u⁰, u¹ and so on.
    pub coefficients: Vec<f64>,
    waves: Vec<Wave>,
}

#[derive(Clone, Copy, Debug)]
struct Wave {
    amplitude: f64,
    frequency: f64,
    phase: f64,
}

impl Series {
    pub fn polynomial(coefficients: impl Into<Vec<f64>>) -> Self {
        Self { coefficients: coefficients.into(), waves: Vec::new() }
    }

    fn plus_sine(mut self, amplitude: f64, frequency: f64, phase: f64) -> Self {
        self.waves.push(Wave { amplitude, frequency, phase });
        self
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.coefficients.iter_mut().for_each(|coefficient| *coefficient *= factor);
        self.waves.iter_mut().for_each(|wave| wave.amplitude *= factor);
        self
    }

    pub fn at(&self, u: f64) -> Lift {
        let add = |sum: Lift, wave: &Wave| sum + Lift::wave(u, wave.frequency, wave.phase) * wave.amplitude;
        self.waves.iter().fold(horner(&self.coefficients, u).into(), add)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Law {
    Cycloidal,
    Linear,
    Parabolic,
    Harmonic,
    DoubleHarmonic,
    ModifiedSine,
    ModifiedTrapezoid,
    ModifiedConstantVelocity,
    Poly345,
    Poly4567,
    /// Fitted to conditions; with none, and between dwells, it is `Poly345`.
    Polynomial,
}

impl Law {
    pub const ALL: [Self; 11] = [
        Self::Cycloidal,
        Self::Linear,
        Self::Parabolic,
        Self::Harmonic,
        Self::DoubleHarmonic,
        Self::ModifiedSine,
        Self::ModifiedTrapezoid,
        Self::ModifiedConstantVelocity,
        Self::Poly345,
        Self::Poly4567,
        Self::Polynomial,
    ];

    /// In the order of `ALL`.
    pub const NAMES: [&'static str; 11] = [
        "cycloidal",
        "linear",
        "parabolic",
        "harmonic",
        "double-harmonic",
        "modified-sine",
        "modified-trapezoid",
        "modified-constant-velocity",
        "poly-345",
        "poly-4567",
        "polynomial",
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// For a rise of h, as a construction states it.
    pub fn formula(self) -> &'static str {
        match self {
            Self::Cycloidal => "s = h·(u − sin(2πu)/2π)",
            Self::Linear => "s = h·u; a blend adds constant acceleration at each end",
            Self::Parabolic => "s = 2h·u² up to u = 1/2, then h − 2h·(1 − u)²",
            Self::Harmonic => "s = h·(1 − cos πu)/2",
            Self::DoubleHarmonic => "s = h·((1 − cos πu)/2 − (1 − cos 2πu)/8)",
            Self::ModifiedSine => {
                "s = h·(πu − sin(4πu)/4)/(4 + π) up to u = 1/8, then h·(2 + πu − 9/4·sin(4πu/3 + π/3))/(4 + π) \
             up to 1/2, and then s(u) = h − s(1 − u)"
            }
            Self::ModifiedTrapezoid => {
                "d²s/du² = 4.888·h times sin 4πu up to u = 1/8, 1 up to 3/8 and sin 4π(1/2 − u) up to 1/2, from \
             rest; then s(u) = h − s(1 − u)"
            }
            Self::ModifiedConstantVelocity => {
                "d²s/du² = 8.013·h times sin 8πu up to u = 1/16, sin(8π(1/4 − u)/3) up to 1/4 and 0 up to 1/2, \
             from rest; then s(u) = h − s(1 − u)"
            }
            Self::Poly345 => "s = h·(10u³ − 15u⁴ + 6u⁵)",
            Self::Poly4567 => "s = h·(35u⁴ − 84u⁵ + 70u⁶ − 20u⁷)",
            Self::Polynomial => "s is the polynomial of least degree that meets the conditions",
        }
    }

    /// The smooth stretches, each with the u at which it ends. `blend` is a share of the span, for `Linear`.
    pub fn stretches(self, blend: f64) -> Vec<(f64, Series)> {
        let whole = |series: Series| vec![(1.0, series)];
        let half_cosine = |level: f64| Series::polynomial([level]).plus_sine(-0.5, PI, FRAC_PI_2);
        match self {
            Self::Cycloidal => whole(Series::polynomial([0.0, 1.0]).plus_sine(-1.0 / TAU, TAU, 0.0)),
            Self::Linear if blend == 0.0 => whole(Series::polynomial([0.0, 1.0])),
            Self::Linear => integrated(&[(blend, 1, 1), (1.0 - blend, 2, 2), (1.0, 3, 3)]),
            Self::Parabolic => integrated(&[(0.5, 1, 1), (1.0, 3, 3)]),
            Self::Harmonic => whole(half_cosine(0.5)),
            Self::DoubleHarmonic => whole(half_cosine(0.375).plus_sine(0.125, TAU, FRAC_PI_2)),
            Self::ModifiedSine => integrated(&[(0.125, 0, 1), (0.875, 1, 3), (1.0, 3, 4)]),
            Self::ModifiedTrapezoid => {
                integrated(&[(0.125, 0, 1), (0.375, 1, 1), (0.625, 1, 3), (0.875, 3, 3), (1.0, 3, 4)])
            }
            Self::ModifiedConstantVelocity => {
                integrated(&[(0.0625, 0, 1), (0.25, 1, 2), (0.75, 2, 2), (0.9375, 2, 3), (1.0, 3, 4)])
            }
            Self::Poly345 | Self::Polynomial => whole(Series::polynomial([0.0, 0.0, 0.0, 10.0, -15.0, 6.0])),
            Self::Poly4567 => whole(Series::polynomial([0.0, 0.0, 0.0, 0.0, 35.0, -84.0, 70.0, -20.0])),
        }
    }
}

/// The law whose acceleration is a sine. Each stretch gives its end, and its first and last phase in quarter turns.
fn integrated(phases: &[(f64, u8, u8)]) -> Vec<(f64, Series)> {
    let (mut start, mut reached) = (0.0, Lift::default());
    let mut stretches = Vec::new();
    for &(end, first, last) in phases {
        if end - start < 1e-9 {
            continue;
        }
        let phase = f64::from(first) * FRAC_PI_2;
        let mut series = if first == last {
            Series::polynomial([0.0, 0.0, phase.sin().round() / 2.0])
        } else {
            let frequency = f64::from(last - first) * FRAC_PI_2 / (end - start);
            Series::polynomial([0.0, 0.0]).plus_sine(
                -frequency.powi(-2),
                frequency,
                phase - frequency * start,
            )
        };
        let lacking = reached - series.at(start);
        series.coefficients[0] = lacking.position - lacking.velocity * start;
        series.coefficients[1] = lacking.velocity;
        (start, reached) = (end, series.at(end));
        stretches.push((end, series));
    }
    stretches.into_iter().map(|(end, series)| (end, series.scaled(1.0 / reached.position))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::maximum;

    fn peak(law: Law, blend: f64, order: usize) -> f64 {
        let mut start = 0.0;
        let of_stretch = |(end, series): (f64, Series)| {
            maximum(|u| series.at(u)[order].abs(), std::mem::replace(&mut start, end), end, 32).value
        };
        law.stretches(blend).into_iter().map(of_stretch).fold(0.0, f64::max)
    }

    #[test]
    fn peaks_are_the_tabulated_ones() {
        let table = [
            (Law::Parabolic, [2.0, 4.0, 0.0]),
            (Law::Harmonic, [PI / 2.0, PI * PI / 2.0, PI.powi(3) / 2.0]),
            (Law::Cycloidal, [2.0, TAU, 39.478]),
            (Law::ModifiedTrapezoid, [2.0, 4.8881, 61.43]),
            (Law::ModifiedSine, [1.7596, 5.5280, 69.47]),
            (Law::ModifiedConstantVelocity, [1.2753, 8.0127, 201.38]),
            (Law::Poly345, [1.875, 5.7735, 60.0]),
            (Law::Poly4567, [2.1875, 7.5132, 52.5]),
        ];
        for (law, peaks) in table {
            for (order, want) in (1..).zip(peaks) {
                let got = peak(law, 0.0, order);
                assert!((got - want).abs() <= 1e-4 * want, "{} {order}: {got}", law.name());
            }
        }
        assert!((peak(Law::DoubleHarmonic, 0.0, 1) - 3.0 * 3.0_f64.sqrt() * PI / 8.0).abs() < 1e-9);
        assert!((peak(Law::DoubleHarmonic, 0.0, 2) - PI * PI).abs() < 1e-9);
    }

    #[test]
    fn a_blend_trades_velocity_for_a_finite_acceleration() {
        for blend in [0.1, 0.5] {
            assert!((peak(Law::Linear, blend, 1) - 1.0 / (1.0 - blend)).abs() < 1e-12);
            assert!((peak(Law::Linear, blend, 2) - 1.0 / (blend * (1.0 - blend))).abs() < 1e-12);
        }
    }

    #[test]
    fn every_law_rises_from_0_to_1_without_a_step() {
        for law in Law::ALL {
            let (mut start, mut lift) = (0.0, 0.0);
            for (end, series) in law.stretches(0.2) {
                assert!((series.at(start).position - lift).abs() < 1e-12, "{}", law.name());
                (start, lift) = (end, series.at(end).position);
            }
            assert!(start == 1.0 && (lift - 1.0).abs() < 1e-12, "{}", law.name());
        }
    }
}
