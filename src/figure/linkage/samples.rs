//! A linkage's states through its travel, and the table of them.

use kurbo::Vec2;

use super::figures::LinkageFigures;
use super::skeleton::shown_joints;
use crate::base::{Cell, Table};
use crate::geometry::wrap;
use crate::linkage::{Output, Sample};
use crate::numeric::{Jet, Scalar};

const DECIMALS: usize = 6;

/// States of a steady input. At a toggle the rates are NaN.
pub(super) struct Samples {
    /// In degrees.
    pub inputs: Vec<f64>,
    pub states: Vec<Vec<Jet>>,
}

impl Samples {
    /// An angle at every sample, in degrees and without jumps.
    pub fn angles(&self, read: impl Fn(&[Jet]) -> Scalar) -> Vec<Scalar> {
        let mut last = 0.0;
        let unwrapped = |angle: Scalar| {
            last += wrap(angle.position - last);
            Scalar { position: last.to_degrees(), ..angle }
        };
        self.states.iter().map(|jets| read(jets)).map(unwrapped).collect()
    }
}

impl LinkageFigures<'_> {
    pub(super) fn timed(&self, samples: Vec<Sample>) -> Samples {
        let unknown = Vec2::new(f64::NAN, f64::NAN);
        let sample = |(input, jets): Sample| {
            let is_toggle = self.motion.is_toggle(&jets);
            let timed = |jet: Jet| match is_toggle {
                true => Jet { velocity: unknown, acceleration: unknown, ..jet },
                false => jet.timed(self.drive.omega, 0.0),
            };
            (input.to_degrees(), jets.into_iter().map(timed).collect())
        };
        let (inputs, states) = samples.into_iter().map(sample).unzip();
        Samples { inputs, states }
    }

    /// The states at those of some input angles that are in reach.
    pub(super) fn samples(&self, inputs: impl IntoIterator<Item = f64>) -> Samples {
        let mut cursor = self.motion.cursor();
        self.timed(inputs.into_iter().filter_map(|input| Some((input, cursor.at(input)?.to_vec()))).collect())
    }

    /// The output at every sample. A stroke is measured from its least.
    pub(super) fn readings(&self, samples: &Samples) -> Vec<Scalar> {
        let read = |jets: &[Jet]| self.output.read(self.motion.linkage(), jets);
        if self.output.is_angle() {
            return samples.angles(read);
        }
        let origin = self.extremes.map_or(0.0, |extremes| extremes.least.value);
        let readings = samples.states.iter().map(|jets| read(jets));
        readings.map(|now| Scalar { position: now.position - origin, ..now }).collect()
    }

    pub(super) fn table(&self) -> Table {
        let (linkage, settings) = (self.motion.linkage(), self.settings);
        let run = self.run();
        let intervals = self.motion.intervals(run, if self.is_cycle() { 360 } else { 180 });
        // The rows are at even steps, but a link may go right round between two, which its angle must count.
        let samples = self.samples(self.motion.steps(run, intervals));
        let even: Vec<f64> = run.inputs(intervals).map(f64::to_degrees).collect();
        let mut columns: Vec<(String, Vec<f64>)> = vec![("input angle (°)".into(), samples.inputs.clone())];
        if settings.rpm.is_some() {
            let seconds = |input: &f64| (input.to_radians() - run.from).abs() / settings.omega();
            columns.push(("time (s)".into(), samples.inputs.iter().map(seconds).collect()));
        }
        let linear = [settings.units.symbol(), settings.linear_rate_unit(1), settings.linear_rate_unit(2)];
        let angular = ["°", settings.angular_rate_unit(1), settings.angular_rate_unit(2)];
        let mut add = |name: &str, quantities: [&str; 3], units: [&str; 3], readings: Vec<Scalar>| {
            let parts: [fn(&Scalar) -> f64; 3] =
                [|now| now.position, |now| now.velocity, |now| now.acceleration];
            for ((quantity, unit), part) in quantities.into_iter().zip(units).zip(parts) {
                columns.push((format!("{name} {quantity} ({unit})"), readings.iter().map(part).collect()));
            }
        };
        for slider in linkage.sliders() {
            let readings = match self.output {
                Output::Stroke(output) if output == slider => self.readings(&samples),
                _ => samples.states.iter().map(|jets| slider.slide(jets)).collect(),
            };
            add(&linkage[slider.block].name, ["position", "velocity", "acceleration"], linear, readings);
        }
        for link in linkage.moving_links().filter(|&link| link != linkage.input.body()) {
            let angles = samples.angles(|jets| linkage.angle(link, jets));
            add(&linkage[link].name, ["angle", "angular velocity", "angular acceleration"], angular, angles);
        }
        for joint in shown_joints(linkage).filter(|&joint| !linkage.is_fixed(joint)) {
            for (names, axis) in [(["x", "vx", "ax"], (1.0, 0.0)), (["y", "vy", "ay"], (0.0, 1.0))] {
                let parts =
                    samples.states.iter().map(|jets| jets[joint].dot(Jet::still(axis.into()))).collect();
                add(&linkage[joint].name, names, linear, parts);
            }
        }
        for dyad in self.transmissions.iter().map(|each| each.dyad) {
            let angles = samples.states.iter().map(|jets| dyad.acute_transmission(jets).to_degrees());
            columns
                .push((format!("transmission angle at {} (°)", linkage[dyad.joint].name), angles.collect()));
        }
        let mut table = Table::new(columns.iter().map(|(heading, _)| heading.as_str()));
        for row in (0..samples.inputs.len()).filter(|&row| even.contains(&samples.inputs[row])) {
            table.row(columns.iter().map(|(_, numbers)| Cell::Number(numbers[row], DECIMALS)));
        }
        table
    }
}
