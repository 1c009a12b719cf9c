//! The charts and the tables of a Geneva drive's motion and forces.

use itertools::{Itertools, chain};

use super::GenevaFigures;
use crate::base::{Cell, Measure, Table, degrees};
use crate::drawing::Chart;
use crate::figure::{Block, Section};
use crate::machine::Travel;
use crate::numeric::{Extremum, Scalar};

impl GenevaFigures<'_> {
    /// How far the wheel has turned from the first position, counter-clockwise, with its rates at the design's speed.
    fn wheel(&self, input: f64) -> Scalar {
        let angle = self.geneva.wheel_angle(input).timed(self.geneva.sense * self.settings.omega(), 0.0);
        Scalar { position: angle.position - self.geneva.wheel_angle(self.geneva.entry()).position, ..angle }
    }

    pub(super) fn table(&self, inputs: impl Iterator<Item = f64>, decimals: usize) -> Table {
        let (settings, units) = (self.settings, self.settings.units);
        let loading = self.loaded.map(|(loaded, _)| loaded.loading);
        let motion = [
            "input (°)".into(),
            "wheel angle (°)".into(),
            format!("wheel velocity ({})", settings.angular_rate_unit(1)),
            format!("wheel acceleration ({})", settings.angular_rate_unit(2)),
        ];
        let forces = loading.map(|_| {
            [
                format!("torque ({})", units.of(Measure::Torque)),
                format!("pin force ({})", units.of(Measure::Force)),
            ]
        });
        let mut table = Table::new(chain!(motion, forces.into_iter().flatten()));
        for input in inputs {
            let wheel = self.wheel(input);
            let motion =
                [input.to_degrees(), wheel.position.to_degrees(), wheel.velocity, wheel.acceleration];
            let forces = loading.map(|loading| {
                [loading.driving_torque(input) / units.torque_unit(), loading.pin_force(input)]
            });
            table.row(
                chain!(motion, forces.into_iter().flatten()).map(|figure| Cell::Number(figure, decimals)),
            );
        }
        table
    }

    /// Over a turn that has the index in its middle, so that the jumps at both of its ends show.
    fn chart(&self, title: (&str, &str), of: impl Fn(f64) -> f64) -> Chart {
        const JUST_OUTSIDE: f64 = 1e-5;
        let (half, end) = (self.geneva.half_index(), std::f64::consts::PI);
        let index = Travel { from: -half, to: half }.inputs(240);
        let inputs = chain!([-end, -half - JUST_OUTSIDE], index, [half + JUST_OUTSIDE, end]);
        let inputs = inputs.map(|input| input.clamp(JUST_OUTSIDE - end, end));
        let chart = Chart::new(("driver angle", "°"), title)
            .series(title.0, inputs.map(|input| (input.to_degrees(), of(input))));
        Chart { dividers: vec![-half.to_degrees(), half.to_degrees()], ..chart }
    }

    /// The same, with its greatest size marked.
    fn peaked(&self, name: &str, measure: Measure, at: f64, of: impl Fn(f64) -> f64) -> Chart {
        let units = self.settings.units;
        self.chart((name, units.of(measure)), &of)
            .mark((at.to_degrees(), of(at)), units.show(of(at), measure))
    }

    pub(super) fn motion_section(&self) -> Section {
        let (geneva, settings) = (self.geneva, self.settings);
        let [speed, gain] = [1, 2].map(|order| Measure::In(settings.angular_rate_unit(order)));
        let Extremum { at, .. } = geneva.greatest_acceleration();
        let blocks = vec![
            paragraph!(
                "The driver's angle is the direction of its pin, and is 0° in the middle of an index. The pin enters at {} and leaves at {}. Angles and rates are positive counter-clockwise. The acceleration jumps by {} at both ends, as it does in any Geneva drive.",
                degrees(geneva.entry()),
                degrees(-geneva.entry()),
                settings.units.show(self.wheel(geneva.entry()).acceleration.abs(), gain)
            ),
            Block::Chart(
                "The wheel's turn from the first position".into(),
                self.chart(("wheel angle", "°"), |input| self.wheel(input).position.to_degrees()),
            ),
            Block::Chart(
                "The wheel's velocity".into(),
                self.peaked("velocity", speed, 0.0, |input| self.wheel(input).velocity),
            ),
            Block::Chart(
                "The wheel's acceleration".into(),
                self.peaked("acceleration", gain, at, |input| self.wheel(input).acceleration),
            ),
        ];
        Section::new("Motion", blocks)
    }

    pub(super) fn state_section(&self) -> Option<Section> {
        /// `states.csv` has them all.
        const MOST_LISTED: usize = 40;
        self.at.first()?;
        let table = self.table(self.at.iter().copied().take(MOST_LISTED), 3);
        Some(Section::new(
            "States",
            vec![Block::Table("The wheel at each angle that is asked for".into(), table)],
        ))
    }

    pub(super) fn load_section(&self) -> Option<Section> {
        let (units, (loaded, _)) = (self.settings.units, self.loaded?);
        let (loading, torque) =
            (loaded.loading, |torque: f64| units.show(torque / units.torque_unit(), Measure::Torque));
        let (peak, force) = (loading.peak_torque(), loading.peak_force());
        let forward =
            self.geneva.index().inputs(720).map(|input| self.geneva.sense * loading.driving_torque(input));
        let overrun =
            forward.minmax().into_option().map(|(least, _)| -least).filter(|&most| most > 0.01 * peak.value);
        let overrun = overrun.map_or(String::new(), |most| {
            format!(
                " As it slows, the wheel drives the shaft with up to {}: the pin changes flanks, and the motor or a flywheel must hold the speed.",
                torque(most)
            )
        });
        let driving = |input: f64| loading.driving_torque(input) / units.torque_unit();
        let blocks = vec![
            paragraph!(
                "The wheel and its table have an inertia J of {}, and a torque R of {} resists them. With the pin at r from B₀, and the driver at a steady speed ω:",
                units.show(loading.load.inertia / units.inertia_unit(), Measure::Inertia),
                torque(loading.load.resist)
            ),
            formula!("W = J·ω²·d²ψ/dθ² + R     pin force = W/r     driving torque = W·dψ/dθ"),
            paragraph!(
                "The shaft needs up to {}, at {}.{overrun} The pin bears on {} of the slot's depth, with a Hertz stress of up to {}.",
                torque(peak.value),
                degrees(peak.at),
                units.length(self.layout.contact_length()),
                units.show(loaded.contact_stress, Measure::Stress)
            ),
            Block::Chart(
                "The torque on the driver, counter-clockwise".into(),
                self.peaked("torque", Measure::Torque, peak.at, driving),
            ),
            Block::Chart(
                "The pin's force, which is negative while it holds the wheel back".into(),
                self.peaked("pin force", Measure::Force, force.at, |input| loading.pin_force(input)),
            ),
        ];
        Some(Section::new("Loads", blocks))
    }
}
