//! A flywheel, and the disc that it would be.

use std::f64::consts::PI;

use super::content::Block;
use crate::base::{Findings, Measure, Settings, Topic, Units, trimmed};
use crate::part::STEEL;

#[derive(Clone, Copy)]
pub(crate) struct Flywheel {
    /// Of the speed.
    pub fluctuation: f64,
    pub energy: f64,
    pub inertia: f64,
}

/// To three figures or so, which is all that a load is known to.
pub(crate) fn roughly(figure: f64, measure: Measure, units: Units) -> String {
    let decimals = (2.0 - figure.abs().log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{} {}", trimmed(figure, decimals), units.of(measure))
}

impl Flywheel {
    /// One that stores this energy at a speed in rad/s.
    pub fn new(energy: f64, fluctuation: f64, speed: f64, units: Units) -> Self {
        Self { fluctuation, energy, inertia: energy * units.force_unit() / (fluctuation * speed * speed) }
    }

    pub fn record(self, units: Units, findings: &mut Findings) {
        let inertia = self.inertia / units.inertia_unit();
        findings
            .number("flywheel_inertia", "Flywheel's inertia", inertia, Measure::Inertia)
            .about(Topic::Load);
    }

    pub fn blocks(self, settings: &Settings) -> [Block; 3] {
        let Self { fluctuation, energy, inertia } = self;
        let show = |figure: f64, measure: Measure| roughly(figure, measure, settings.units);
        /// A disc's diameter, in thicknesses.
        const SLENDERNESS: f64 = 8.0;
        let (units, omega) = (settings.units, settings.omega());
        let density = units.density(STEEL.density);
        let disc = |inertia: f64| {
            let diameter = (32.0 * SLENDERNESS * inertia / (PI * density)).powf(0.2);
            let [across, thick] =
                [diameter, diameter / SLENDERNESS].map(|length| show(length, Measure::Length));
            format!(
                "{across} across and {thick} thick ({})",
                show(8.0 * inertia / diameter.max(f64::MIN_POSITIVE).powi(2), Measure::Mass)
            )
        };
        let (joules, shown) = (
            show(energy / units.joule(), Measure::In("J")),
            show(inertia / units.inertia_unit(), Measure::Inertia),
        );
        [
            paragraph!(
                "The flywheel stores ΔE, the range of the work that the torque does ahead of its mean. The \
                 mechanism's own inertia is given no credit:"
            ),
            formula!(
                "I = ΔE/(Cs·ω²) = {joules}/({} × ({} rad/s)²) = {shown}",
                trimmed(fluctuation, 4),
                trimmed(omega, 3)
            ),
            paragraph!(
                "On the input's shaft that is a steel disc {}. On a shaft that is geared to run five times \
                 as fast, it is one {}.",
                disc(inertia),
                disc(inertia / 25.0)
            ),
        ]
    }
}
