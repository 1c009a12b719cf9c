//! The torque of several mechanisms on one shaft.

use itertools::Itertools;

use super::effort::Effort;
use super::model::Pace;
use super::work::Work;
use crate::machine::Timetable;
use crate::numeric::{Extremum, evenly_chosen, maximum_in_pieces, spaced};

/// Torques count the way that the shaft turns.
pub(crate) struct ShaftTorque {
    /// The mechanisms that have a load, by their places in the timetable.
    pub members: Vec<usize>,
    /// An angle, and each member's torque there.
    pub samples: Vec<(f64, Vec<f64>)>,
    /// Of the size of the sum.
    pub peak: Extremum,
    pub work: Work,
}

impl ShaftTorque {
    /// Each effort must be bounded. With no `speed` the torque is static.
    pub fn new(efforts: &[(usize, &Effort)], timetable: &Timetable, speed: Option<f64>) -> Self {
        /// A jump is sampled this far to each side.
        const ASIDE: f64 = 1e-7;
        /// Each step asks every member, so more would grow as their square.
        const MOST_CORNERS: usize = 240;
        let (outputs, period) = (&timetable.outputs, timetable.period);
        let mut readers =
            efforts.iter().map(|(index, effort)| (&outputs[*index], effort.demand.reader())).collect_vec();
        let mut each = |angle: f64| {
            let torques = readers.iter_mut().map(|(output, read)| {
                let pace = Pace { sense: output.sense, speed: speed.unwrap_or(0.0), acceleration: 0.0 };
                output.sense * read(output.input(angle), pace)
            });
            torques.collect_vec()
        };
        let corners = efforts
            .iter()
            .flat_map(|(index, effort)| outputs[*index].corners(&effort.demand.corners(), period));
        let corners = corners.sorted_by(f64::total_cmp).dedup_by(|a, b| b - a < ASIDE).collect_vec();
        let sides = evenly_chosen(corners.len(), MOST_CORNERS)
            .flat_map(|at| [corners[at] - ASIDE, corners[at] + ASIDE]);
        let even = spaced(0.0, period, (period.to_degrees().round() as usize).max(180));
        let angles = even
            .chain(sides.filter(|angle| (0.0..period).contains(angle)))
            .sorted_by(f64::total_cmp)
            .collect_vec();
        let samples = angles.iter().map(|&angle| (angle, each(angle))).collect_vec();
        let mut sum = |angle: f64| each(angle).iter().sum::<f64>();
        let sizes =
            samples.iter().map(|(at, each)| Extremum { at: *at, value: each.iter().sum::<f64>().abs() });
        let peak = maximum_in_pieces(|_, angle| sum(angle).abs(), [sizes]).1;
        // Torques that cancel leave only rounding, which is no measure for the integral.
        let scale = efforts.iter().map(|(_, effort)| effort.peak).fold(peak.value, f64::max);
        let work = Work::new(sum, &angles, scale);
        Self { members: efforts.iter().map(|(index, _)| *index).collect(), samples, peak, work }
    }

    /// For mechanisms in their order from the motor, the greatest torque in the shaft behind each.
    pub fn by_section(&self, order: &[usize]) -> Vec<f64> {
        let (mut sums, mut greatest) = (vec![0.0; self.samples.len()], Vec::new());
        for member in order.iter().rev() {
            if let Some(place) = self.members.iter().position(|own| own == member) {
                sums.iter_mut().zip(&self.samples).for_each(|(sum, (_, each))| *sum += each[place]);
            }
            greatest.push(sums.iter().map(|sum| sum.abs()).fold(0.0, f64::max));
        }
        greatest.reverse();
        greatest
    }

    /// The greatest torque that goes to some of the members together.
    pub fn carried(&self, counts: impl Fn(usize) -> bool) -> f64 {
        let counted = self.members.iter().positions(|&member| counts(member)).collect_vec();
        let sums =
            self.samples.iter().map(|(_, each)| counted.iter().map(|&place| each[place]).sum::<f64>().abs());
        sums.fold(0.0, f64::max)
    }
}
