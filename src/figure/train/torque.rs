//! The summed torque on a shaft, its motor and its flywheel.

use itertools::{Itertools, chain};

use super::TrainFigures;
use crate::base::{Cell, Measure, Table, degrees, trimmed};
use crate::drawing::Chart;
use crate::figure::{Block, Section, roughly};
use crate::load::Work;
use crate::numeric::spaced;

/// Beside the sum, so many mechanisms are charted.
const MOST_SERIES: usize = 3;

impl TrainFigures<'_> {
    pub(super) fn torque_section(&self) -> Option<Section> {
        let (torque, units) = (self.whole.torque.as_ref()?, self.settings.units);
        let show = |torque: f64| roughly(torque / units.torque_unit(), Measure::Torque, units);
        let curve = |read: &dyn Fn(&[f64]) -> f64| {
            torque
                .samples
                .iter()
                .map(|(angle, each)| (angle.to_degrees(), read(each) / units.torque_unit()))
                .collect_vec()
        };
        let chart = Chart::new(("shaft angle", "°"), ("torque", units.of(Measure::Torque)));
        let mut chart = chart.series("sum", curve(&|each| each.iter().sum()));
        let size =
            |place: &usize| torque.samples.iter().map(|(_, each)| each[*place].abs()).fold(0.0, f64::max);
        let greatest = (0..torque.members.len())
            .map(|place| (place, size(&place)))
            .sorted_by(|a, b| b.1.total_cmp(&a.1));
        for (place, _) in greatest.take(if torque.members.len() > 1 { MOST_SERIES } else { 0 }) {
            chart = chart.series(&self.whole.names[torque.members[place]], curve(&|each| each[place]));
        }
        let (Work { mean, rms, .. }, peak, at) =
            (torque.work, show(torque.peak.value), degrees(torque.peak.at));
        let motor = match self.settings.speed().zip(self.settings.rpm) {
            Some((speed, rpm)) => {
                let [alone, evened] = [rms, mean.abs()]
                    .map(|torque| roughly(torque * speed / units.joule(), Measure::In("W"), units));
                paragraph!(
                    "The motor must give {} at {} rpm without overheating, which is {alone}, and {peak} for a moment at \
                     {at}. With the flywheel, it need give only the mean, which is {evened}. Add the losses of any \
                     gearbox, and a margin of a quarter or more.",
                    show(rms),
                    trimmed(rpm.value, 2)
                )
            }
            None => paragraph!("The motor or the handle must give {peak} at {at}."),
        };
        let chart = chart.limit(mean / units.torque_unit(), format!("mean {}", show(mean)));
        let flywheel = self.whole.flywheel.into_iter().flat_map(|flywheel| flywheel.blocks(self.settings));
        let chart = Block::Chart("The torque on the shaft, the way that it turns".into(), chart);
        Some(Section::new("The drive", chain!([motor], flywheel, [chart]).collect()))
    }

    /// The rows are those of the timing table.
    pub(super) fn torque_table(&self) -> Option<Table> {
        let (torque, units, period) =
            (self.whole.torque.as_ref()?, self.settings.units, self.whole.timetable.period);
        let names = chain(["total"], torque.members.iter().map(|&member| self.whole.names[member].as_str()));
        let headings = names.map(|name| format!("{name} torque ({})", units.of(Measure::Torque)));
        let mut table = Table::new(chain(["shaft angle (°)".to_owned()], headings));
        for angle in spaced(0.0, period, period.to_degrees().round() as usize) {
            let (_, each) = &torque.samples[torque.samples.partition_point(|sample| sample.0 < angle)];
            let torques = chain([each.iter().sum()], each.iter().copied())
                .map(|torque: f64| torque / units.torque_unit());
            table.row(chain([angle.to_degrees()], torques).map(|figure| Cell::Number(figure, 6)));
        }
        Some(table)
    }
}
