//! A linkage's states through its travel, and the table of them.

use kurbo::{Point, Vec2};

use super::Showing;
use super::skeleton::is_shown;
use crate::geometry::wrap;
use crate::linkage::{Jet, Output, Scalar, Travel};
use crate::table::{Cell, Table};

const DECIMALS: usize = 6;

/// States at even steps of a steady input. At a toggle the rates are NaN.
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
            last += wrap(angle.value - last);
            Scalar { value: last.to_degrees(), ..angle }
        };
        self.states.iter().map(|jets| read(jets)).map(unwrapped).collect()
    }
}

impl Showing {
    pub(super) fn samples(&self, travel: Travel, per_turn: usize) -> Samples {
        let mut cursor = self.motion.cursor();
        let unknown = Vec2::new(f64::NAN, f64::NAN);
        let sample = |input: f64| {
            let jets = cursor.at(input)?;
            let is_toggle = self.motion.is_toggle(jets);
            let timed = |jet: &Jet| match is_toggle {
                true => Jet { velocity: unknown, acceleration: unknown, ..*jet },
                false => jet.timed(self.drive.omega, 0.0),
            };
            Some((input.to_degrees(), jets.iter().map(timed).collect()))
        };
        let (inputs, states) = travel.inputs(travel.intervals(per_turn)).filter_map(sample).unzip();
        Samples { inputs, states }
    }

    /// The output at every sample. A stroke is measured from its least.
    pub(super) fn readings(&self, samples: &Samples) -> Vec<Scalar> {
        let read = |jets: &[Jet]| self.output.read(self.motion.linkage(), jets);
        if self.output.is_angle() {
            return samples.angles(read);
        }
        let origin = self.extremes.map_or(0.0, |extremes| extremes.least.value);
        samples
            .states
            .iter()
            .map(|jets| read(jets))
            .map(|now| Scalar { value: now.value - origin, ..now })
            .collect()
    }

    pub(super) fn table(&self) -> Table {
        let (linkage, settings) = (self.motion.linkage(), &self.settings);
        let samples = self.samples(self.travel, if self.is_cycle() { 360 } else { 180 });
        let mut columns: Vec<(String, Vec<f64>)> = vec![("input angle (°)".into(), samples.inputs.clone())];
        if settings.rpm.is_some() {
            let seconds = |input: &f64| (input.to_radians() - self.travel.from).abs() / settings.omega();
            columns.push(("time (s)".into(), samples.inputs.iter().map(seconds).collect()));
        }
        let linear = [settings.units.symbol(), settings.linear_rate_unit(1), settings.linear_rate_unit(2)];
        let angular = ["°", settings.angular_rate_unit(1), settings.angular_rate_unit(2)];
        let mut add = |name: &str, quantities: [&str; 3], units: [&str; 3], readings: Vec<Scalar>| {
            let parts: [fn(&Scalar) -> f64; 3] =
                [|now| now.value, |now| now.velocity, |now| now.acceleration];
            for ((quantity, unit), part) in quantities.into_iter().zip(units).zip(parts) {
                columns.push((format!("{name} {quantity} ({unit})"), readings.iter().map(part).collect()));
            }
        };
        for (index, slider) in linkage.sliders.iter().enumerate() {
            let readings = match self.output {
                Output::Stroke(output) if output == index => self.readings(&samples),
                _ => samples.states.iter().map(|jets| linkage.slide(index, jets)).collect(),
            };
            add(&slider.name, ["position", "velocity", "acceleration"], linear, readings);
        }
        for link in (0..linkage.links.len()).filter(|&link| link != linkage.frame && link != linkage.input) {
            let angles = samples.angles(|jets| linkage.link_angle(link, jets));
            add(
                &linkage.links[link].name,
                ["angle", "angular velocity", "angular acceleration"],
                angular,
                angles,
            );
        }
        for joint in
            (0..linkage.joints.len()).filter(|&joint| is_shown(linkage, joint) && !linkage.is_fixed(joint))
        {
            for (names, axis) in
                [(["x", "vx", "ax"], Point::new(1.0, 0.0)), (["y", "vy", "ay"], Point::new(0.0, 1.0))]
            {
                let parts = samples.states.iter().map(|jets| jets[joint].dot(Jet::still(axis))).collect();
                add(&linkage.joints[joint].name, names, linear, parts);
            }
        }
        for dyad in self.transmissions.iter().map(|each| each.dyad) {
            let angles = samples.states.iter().map(|jets| dyad.acute_transmission(jets).to_degrees());
            columns.push((
                format!("transmission angle at {} (°)", linkage.joints[dyad.joint].name),
                angles.collect(),
            ));
        }
        let mut table = Table::new(columns.iter().map(|(heading, _)| heading.as_str()));
        for row in 0..samples.inputs.len() {
            table.row(columns.iter().map(|(_, numbers)| Cell::Number(numbers[row], DECIMALS)));
        }
        table
    }
}
