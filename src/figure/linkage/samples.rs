//! A linkage's states through its travel, and the table of them.

use kurbo::Vec2;

use super::figures::LinkageFigures;
use super::skeleton::shown_joints;
use crate::base::{Cell, Table};
use crate::geometry::wrap;
use crate::linkage::{Output, Sample};
use crate::machine::BodyId;
use crate::numeric::{Jet, Scalar};

const DECIMALS: usize = 6;

/// States of a steady input. At a toggle the rates are NaN.
pub(super) struct Samples {
    /// As written: degrees or lengths.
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
            (self.settings.input.written(input), jets.into_iter().map(timed).collect())
        };
        let (inputs, states) = samples.into_iter().map(sample).unzip();
        Samples { inputs, states }
    }

    /// The states at those of some inputs that are in reach.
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
        let is_stroke = matches!(self.output, Output::Stroke(_));
        let origin = self.extremes.filter(|_| is_stroke).map_or(0.0, |extremes| extremes.least.value);
        let readings = samples.states.iter().map(|jets| read(jets));
        readings.map(|now| Scalar { position: now.position - origin, ..now }).collect()
    }

    /// The output's rate ÷ the input's.
    pub(super) fn ratios(&self, samples: &Samples) -> impl Iterator<Item = f64> {
        self.readings(samples).into_iter().map(|now| now.velocity / self.drive.omega)
    }

    pub(super) fn ratio_heading(&self) -> String {
        match self.settings.ratio_unit(self.output.is_angle()) {
            "" => "velocity ratio".into(),
            unit => format!("velocity ratio ({unit})"),
        }
    }

    /// How many even steps the rows of a table take.
    pub(super) fn table_intervals(&self) -> usize {
        self.motion.intervals(self.travel, if self.is_cycle() { 360 } else { 180 })
    }

    /// The columns that every table starts with, for these inputs as they are written.
    pub(super) fn first_columns(&self, inputs: &[f64]) -> Vec<(String, Vec<f64>)> {
        let (measure, from) = (self.settings.input, self.run().from);
        let seconds =
            |speed: f64| inputs.iter().map(|&input| (measure.read(input) - from).abs() / speed).collect();
        let time = self.settings.speed().map(|speed| ("time (s)".into(), seconds(speed)));
        [(format!("{} ({})", measure.noun(), measure.symbol()), inputs.to_vec())]
            .into_iter()
            .chain(time)
            .collect()
    }

    pub(super) fn table(&self) -> Table {
        let (linkage, settings) = (self.motion.linkage(), self.settings);
        let (run, intervals) = (self.run(), self.table_intervals());
        // The rows are at even steps, but a link may go right round between two, which its angle must count.
        let samples = self.samples(self.motion.steps(run, intervals));
        let even: Vec<f64> = run.inputs(intervals).map(|input| settings.input.written(input)).collect();
        let mut columns = self.first_columns(&samples.inputs);
        let linear = [settings.units.symbol(), settings.linear_rate_unit(1), settings.linear_rate_unit(2)];
        let angular = ["°", settings.angular_rate_unit(1), settings.angular_rate_unit(2)];
        let mut add = |name: &str, quantities: [&str; 3], units: [&str; 3], readings: Vec<Scalar>| {
            let parts: [fn(&Scalar) -> f64; 3] =
                [|now| now.position, |now| now.velocity, |now| now.acceleration];
            for ((quantity, unit), part) in quantities.into_iter().zip(units).zip(parts) {
                columns.push((format!("{name} {quantity} ({unit})"), readings.iter().map(part).collect()));
            }
        };
        if let Output::Coordinate(..) = self.output {
            let quantities = ["position", "velocity", "acceleration"];
            add(&self.output.name(linkage), quantities, linear, self.readings(&samples));
        }
        let is_driven = |body: BodyId| body == linkage.input.body();
        for cylinder in linkage.cylinders.iter().filter(|cylinder| !is_driven(cylinder.body)) {
            let lengths = samples.states.iter().map(|jets| cylinder.length(jets)).collect();
            add(&linkage[cylinder.body].name, ["length", "velocity", "acceleration"], linear, lengths);
        }
        for slider in linkage.sliders().filter(|slider| !is_driven(slider.block)) {
            let readings = match self.output {
                Output::Stroke(output) if output == slider => self.readings(&samples),
                _ => samples.states.iter().map(|jets| slider.slide(jets)).collect(),
            };
            add(&linkage[slider.block].name, ["position", "velocity", "acceleration"], linear, readings);
        }
        for link in linkage.moving_links().filter(|&link| !is_driven(link)) {
            let angles = samples.angles(|jets| linkage.angle(link, jets));
            add(&linkage[link].name, ["angle", "angular velocity", "angular acceleration"], angular, angles);
        }
        let moving = shown_joints(linkage)
            .filter(|&joint| !linkage.is_fixed(joint) && !self.late_joints.contains(&joint));
        for joint in moving.chain(self.late_joints.iter().copied()) {
            for (names, axis) in [(["x", "vx", "ax"], (1.0, 0.0)), (["y", "vy", "ay"], (0.0, 1.0))] {
                let parts =
                    samples.states.iter().map(|jets| jets[joint].dot(Jet::still(axis.into()))).collect();
                add(&linkage[joint].name, names, linear, parts);
            }
        }
        let late = columns.split_off(columns.len() - 6 * self.late_joints.len());
        for dyad in self.transmissions.iter().map(|each| each.dyad) {
            let angles = samples.states.iter().map(|jets| dyad.acute_transmission(jets).to_degrees());
            columns
                .push((format!("transmission angle at {} (°)", linkage[dyad.joint].name), angles.collect()));
        }
        if self.is_about_leverage {
            columns.push((self.ratio_heading(), self.ratios(&samples).collect()));
        }
        columns.extend(late);
        tabulated(&columns, (0..samples.inputs.len()).filter(|&row| even.contains(&samples.inputs[row])))
    }
}

/// Some rows of some headed columns.
pub(super) fn tabulated(columns: &[(String, Vec<f64>)], rows: impl Iterator<Item = usize>) -> Table {
    let mut table = Table::new(columns.iter().map(|(heading, _)| heading.as_str()));
    for row in rows {
        table.row(columns.iter().map(|(_, numbers)| Cell::Number(numbers[row], DECIMALS)));
    }
    table
}
