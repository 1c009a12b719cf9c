//! Charts of the forces over the travel.

use itertools::Itertools;
use kurbo::Point;

use super::LoadFigures;
use crate::base::Measure;
use crate::drawing::Chart;
use crate::figure::content::Block;
use crate::load::{Reactions, Run, shaking};
use crate::machine::JointId;

const MOST_SERIES: usize = 4;

impl LoadFigures<'_> {
    /// A stall breaks it.
    pub(super) fn curve(&self, run: &Run, read: impl Fn(&Reactions) -> f64) -> Vec<Point> {
        let points = run
            .samples
            .iter()
            .map(|(input, now)| Point::new(self.charted(*input), now.as_ref().map_or(f64::NAN, &read)));
        let mut points = points.sorted_by(|a, b| a.x.total_cmp(&b.x)).collect_vec();
        if self.figures.is_cycle() {
            let turn = self.figures.charted().to.to_degrees();
            let ends = points
                .last()
                .zip(points.first())
                .map(|(last, first)| [(0.0, last.y.midpoint(first.y)), (turn, last.y.midpoint(first.y))]);
            for (index, end) in [0, points.len() + 1].into_iter().zip(ends.into_iter().flatten()) {
                points.insert(index, end.into());
            }
        }
        points
    }

    /// With a curve for each way, where the way back differs.
    pub(super) fn both_ways(&self, name: &str, unit: &str, read: impl Fn(&Reactions) -> f64) -> Chart {
        let series = |chart: Chart, run: &Run| {
            let is_onward = run.sense * (self.figures.travel.to - self.figures.travel.from) > 0.0;
            let way = match self.linkage.handle {
                _ if self.survey.runs.len() == 1 => name,
                Some(_) => {
                    if is_onward {
                        "opening"
                    } else {
                        "closing"
                    }
                }
                None => {
                    if run.sense > 0.0 {
                        "as the input rises"
                    } else {
                        "as it falls"
                    }
                }
            };
            chart.series(way, self.curve(run, &read))
        };
        self.survey.runs.iter().fold(self.figures.chart(name, unit), series)
    }

    /// Where the forces run away, the axis is fitted to the most of the travel.
    pub(super) fn bounded(&self, mut chart: Chart, caption: String) -> Block {
        if !self.survey.stalls.is_empty() {
            let sizes = chart.series.iter().flat_map(|series| &series.points).map(|point| point.y.abs());
            let sizes = sizes.filter(|size| size.is_finite()).sorted_by(f64::total_cmp).collect_vec();
            chart.y_within = sizes
                .get(sizes.len() * 3 / 4)
                .filter(|size| **size > 0.0)
                .map(|size| (-3.0 * size, 3.0 * size));
        }
        Block::Chart(caption, chart)
    }

    pub(super) fn effort_chart(&self) -> Block {
        let (loaded, peak, measure) = (self.loaded, self.borne.peak, self.effort_measure());
        let effort = |now: &Reactions| loaded.written(now.effort);
        let mut chart = self.both_ways(self.effort_name(), self.settings.units.of(measure), effort);
        if let Some(before) = &self.borne.unbalanced {
            chart = chart.series("without counterweights", self.curve(&before.runs[0], effort));
        }
        if let (Ok(now), true) =
            (loaded.solver().at(peak.input, loaded.pace(peak.sense)), peak.value.is_finite())
        {
            chart = chart.mark(
                (self.charted(peak.input), effort(now)),
                format!("peak {}", self.show(effort(now).abs(), measure)),
            );
            if let Some(limit) = self.borne.limit {
                chart =
                    chart.limit(limit.copysign(now.effort), format!("limit {}", self.show(limit, measure)));
            }
        }
        if let Some(work) = self.borne.work.as_ref().filter(|_| self.borne.flywheel.is_some()) {
            chart = chart.limit(
                loaded.written(work.mean),
                format!("mean {}", self.show(loaded.written(work.mean), measure)),
            );
        }
        let sign = self.linkage.by_effort("counter-clockwise", "towards a greater input");
        self.bounded(chart, format!("The {}, {sign}", self.effort_name()))
    }

    pub(super) fn power_chart(&self) -> Option<Block> {
        self.loaded.power(0.0)?;
        let chart = self.both_ways("power", "W", |now| {
            self.loaded.power(now.effort * now.pace.sense).unwrap_or(f64::NAN)
        });
        Some(self.bounded(
            chart,
            "The power that the input supplies; where it is negative, the input brakes".into(),
        ))
    }

    /// `pins` has the most loaded first.
    pub(super) fn pin_chart(&self, pins: &[JointId]) -> Block {
        let chart = self.figures.chart("pin force", self.settings.units.of(Measure::Force));
        let shown = &pins[..pins.len().min(MOST_SERIES)];
        let series = |chart: Chart, &pin: &JointId| {
            chart.series(
                format!("at {}", self.linkage[pin].name),
                self.greater_way(|now| self.loaded.pin_load(now, pin)),
            )
        };
        let which = if shown.len() < pins.len() { "the most loaded pins" } else { "the pins" };
        self.bounded(shown.iter().fold(chart, series), format!("The forces in {which}"))
    }

    pub(super) fn side_load_chart(&self) -> Option<Block> {
        let mut chart = self.figures.chart("side load", self.settings.units.of(Measure::Force));
        for (index, slider) in self.linkage.sliders().enumerate().take(MOST_SERIES) {
            chart =
                chart.series(&self.linkage[slider.block].name, self.greater_way(|now| now.normals[index]));
        }
        (!chart.series.is_empty()).then(|| {
            self.bounded(chart, "The force of each guide on its block, positive to the guide's left".into())
        })
    }

    /// At each input, whichever of the two ways gives the greater size.
    fn greater_way(&self, read: impl Fn(&Reactions) -> f64) -> Vec<Point> {
        let greater = |(one, other): (Point, Point)| if other.y.abs() > one.y.abs() { other } else { one };
        let curves = self.survey.runs.iter().map(|run| self.curve(run, &read));
        curves.reduce(|one, other| one.into_iter().zip(other).map(greater).collect()).unwrap_or_default()
    }

    pub(super) fn shaking_blocks(&self) -> Vec<Block> {
        let (units, run) = (self.settings.units, &self.survey.runs[0]);
        let mut blocks = Vec::from_iter(self.balance_words());
        if self.loaded.speed.is_none() || self.loaded.lumps.is_empty() || !self.figures.is_cycle() {
            return blocks;
        }
        let chart = self.figures.chart("shaking force", units.of(Measure::Force));
        let chart = match &self.borne.unbalanced {
            Some(before) => {
                let size = |now: &Reactions| now.shaking_force.hypot();
                chart
                    .series("with counterweights", self.curve(run, size))
                    .series("without", self.curve(&before.runs[0], size))
            }
            None => chart
                .series("x", self.curve(run, |now| now.shaking_force.x))
                .series("y", self.curve(run, |now| now.shaking_force.y)),
        };
        blocks.push(self.bounded(
            chart,
            "The shaking force: what the inertia of the moving masses puts on the frame".into(),
        ));
        blocks
    }

    fn balance_words(&self) -> Option<Block> {
        let before = self.borne.unbalanced.as_ref()?;
        let weighted = self
            .figures
            .assembly
            .made()
            .filter(|part| part.counterweight().is_some())
            .map(|part| &part.name)
            .join(" and ");
        if weighted.is_empty() {
            return Some(paragraph!(
                "No counterweight on a link that turns on the frame would lessen the shaking force."
            ));
        }
        let change = |was: f64, is: f64, measure: Measure| match was.is_finite() && is.is_finite() {
            true => format!(
                "from {} to {}",
                self.show(was, measure),
                self.show(if is < 1e-4 * was { 0.0 } else { is }, measure)
            ),
            false => "nowhere, as it is unbounded".into(),
        };
        let [was, is] = [before.peak_effort(), self.borne.peak].map(|peak| self.loaded.written(peak.value));
        let shaken = self.loaded.speed.map(|speed| {
            let [was, is] =
                [&before.loaded, self.loaded].map(|each| shaking(each).map(|figure| figure * speed * speed));
            let unit = self.settings.units.torque_unit();
            let (force, moment) =
                (change(was[0], is[0], Measure::Force), change(was[1] / unit, is[1] / unit, Measure::Torque));
            format!(" The shaking force goes {force}, and the shaking moment {moment}.")
        });
        Some(paragraph!(
            "Counterweights are cut in one piece with the {weighted}, to hold the centre of mass as still \
             as can be. The peak {} goes {}.{}",
            self.effort_name(),
            change(was, is, self.effort_measure()),
            shaken.unwrap_or_default()
        ))
    }
}
