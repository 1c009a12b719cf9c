//! Charts of a linkage over its travel.

use kurbo::{Point, Vec2};

use super::figures::LinkageFigures;
use super::samples::Samples;
use crate::base::{GOOD_TRANSMISSION, degrees, trimmed};
use crate::drawing::Chart;
use crate::figure::content::Block;

use crate::linkage::{Output, Reach};
use crate::numeric::{Jet, Scalar};

/// The most curves in one chart.
const MOST_SERIES: usize = 4;
/// The output's rates, the speeds and the transmission angles.
const MOST_CURVES: usize = 4 + 2 * MOST_SERIES;
/// The even steps in a turn, which are halved where a curve needs it.
const INTERVALS: usize = 180;

fn against(samples: &Samples, values: impl IntoIterator<Item = f64>) -> Vec<Point> {
    samples.inputs.iter().zip(values).map(|(&input, value)| Point::new(input, value)).collect()
}

impl LinkageFigures<'_> {
    pub(super) fn chart(&self, name: &str, unit: &str) -> Chart {
        Chart::new((self.settings.input.noun(), self.settings.input.symbol()), (name, unit))
    }

    /// States so close together that no curve strays visibly from its chords.
    pub(super) fn chart_samples(&self) -> Samples {
        /// The sag that is allowed, as a share of a curve's height.
        const TOLERANCE: f64 = 0.002;
        const MOST_ADDED: usize = 1500;
        let (motion, travel) = (self.motion, self.charted());
        let steps = motion.steps(travel, motion.intervals(travel, INTERVALS));
        // The height of a curve that is level but for rounding must not count as nothing.
        let mut heights = [1e-6 / motion.unit().powi(2); MOST_CURVES];
        let clear = steps.iter().filter(|&&input| self.is_clear(input));
        for jets in clear.filter_map(|&input| motion.jets(input)) {
            heights.iter_mut().zip(self.curves(&jets)).for_each(|(height, y)| *height = y.abs().max(*height));
        }
        self.timed(motion.sample(steps, MOST_ADDED, |step| {
            let [start, middle, end] = step.map(|jets| self.curves(jets));
            let sag = |(curve, &height): (usize, &f64)| {
                let [a, between, b] = [&start, &middle, &end].map(|ys| (ys[curve] / height).clamp(-2.0, 2.0));
                (between - a.midpoint(b)).abs()
            };
            heights.iter().enumerate().take(start.len()).map(sag).fold(0.0, f64::max) / TOLERANCE
        }))
    }

    /// What is charted, per radian. A position is smoother than its rates, and so is left out.
    fn curves(&self, jets: &[Jet]) -> Vec<f64> {
        let linkage = self.motion.linkage();
        let mut curves = if let Output::Path(joint) = self.output {
            let Jet { velocity, acceleration, .. } = jets[joint];
            vec![velocity.x, velocity.y, acceleration.x, acceleration.y]
        } else {
            let output = self.output.read(linkage, jets);
            vec![output.velocity, output.acceleration]
        };
        curves.extend(linkage.traced.iter().take(MOST_SERIES).map(|&joint| jets[joint].velocity.hypot()));
        let dyads = self.transmissions.iter().take(MOST_SERIES).map(|each| each.dyad);
        curves.extend(dyads.map(|dyad| dyad.acute_transmission(jets)));
        curves
    }

    /// Whether an input is well away from the toggles.
    fn is_clear(&self, input: f64) -> bool {
        let Reach::Between(stops) = self.motion.reach() else { return true };
        let margin = 0.06 * self.travel.span();
        stops.iter().all(|stop| {
            self.settings.is_driven || self.motion.linkage().input.wrapped(input - stop.input).abs() > margin
        })
    }

    /// The output's position, velocity and acceleration.
    pub(super) fn output_charts(&self, samples: &Samples) -> Vec<Block> {
        let settings = self.settings;
        let (quantities, units) = if self.output.is_angle() {
            let units = ["°", settings.angular_rate_unit(1), settings.angular_rate_unit(2)];
            (["angle", "angular velocity", "angular acceleration"], units)
        } else {
            let units = [settings.units.symbol(), settings.linear_rate_unit(1), settings.linear_rate_unit(2)];
            (["position", "velocity", "acceleration"], units)
        };
        let name = self.output.name(self.motion.linkage());
        let readings = self.readings(samples);
        let block = |order: usize| {
            let empty = self.chart(quantities[order], units[order]);
            let (chart, of) = if let Output::Path(joint) = self.output {
                let part = |jet: Jet| [jet.position, jet.velocity, jet.acceleration][order];
                let vectors: Vec<Vec2> = samples.states.iter().map(|jets| part(jets[joint])).collect();
                let both = empty
                    .series("x", against(samples, vectors.iter().map(|vector| vector.x)))
                    .series("y", against(samples, vectors.iter().map(|vector| vector.y)));
                (both, name.clone())
            } else {
                let part = |now: &Scalar| [now.position, now.velocity, now.acceleration][order];
                let of = if matches!(self.output, Output::Coordinate(..)) {
                    name.clone()
                } else {
                    format!("the {name}")
                };
                (empty.series(&name, against(samples, readings.iter().map(part))), of)
            };
            let caption = format!("The {} of {of}", quantities[order]);
            Block::Chart(caption, if order > 0 { self.clear_of_toggles(chart) } else { chart })
        };
        (0..3).map(block).collect()
    }

    /// The speeds of the traced joints along their paths.
    pub(super) fn speed_chart(&self, samples: &Samples) -> Option<Block> {
        let linkage = self.motion.linkage();
        let mut chart = self.chart("speed", self.settings.linear_rate_unit(1));
        for &joint in linkage.traced.iter().take(MOST_SERIES) {
            let speeds = samples.states.iter().map(|jets| jets[joint].velocity.hypot());
            chart = chart.series(&linkage[joint].name, against(samples, speeds));
        }
        let caption = match &chart.series[..] {
            [] => return None,
            [only] => format!("The speed of {} along its path", only.name),
            _ => "The speeds of the traced joints along their paths".into(),
        };
        Some(Block::Chart(caption, self.clear_of_toggles(chart)))
    }

    /// Rates run off to infinity at a toggle, so the axis is fitted to the rest of the travel.
    pub(super) fn clear_of_toggles(&self, mut chart: Chart) -> Chart {
        let is_clear = |point: &&Point| self.is_clear(self.settings.input.read(point.x));
        let points = || chart.series.iter().flat_map(|series| &series.points);
        if !points().all(|point| is_clear(&point)) {
            let most = points().filter(is_clear).map(|point| point.y.abs()).fold(0.0, f64::max);
            chart.y_within = (most > 0.0).then_some((-1.5 * most, 1.5 * most));
        }
        chart
    }

    pub(super) fn transmission_chart(&self, samples: &Samples) -> Option<Block> {
        let worst =
            self.transmissions.iter().map(|each| each.worst).min_by(|a, b| a.value.total_cmp(&b.value))?;
        let at = if self.is_cycle() { worst.at.rem_euclid(self.charted().to) } else { worst.at };
        let limit = self.limit.unwrap_or(GOOD_TRANSMISSION).to_degrees();
        let rule = if self.limit.is_some() { "limit" } else { "rule of thumb" };
        let mut chart = self
            .chart("transmission angle", "°")
            .limit(limit, format!("{rule} {}°", trimmed(limit, 2)))
            .mark(
                (self.settings.input.written(at), worst.value.to_degrees()),
                format!("least {}", degrees(worst.value)),
            );
        for dyad in self.transmissions.iter().take(MOST_SERIES).map(|each| each.dyad) {
            let angles = samples.states.iter().map(|jets| dyad.acute_transmission(jets).to_degrees());
            let name = format!("at {}", self.motion.linkage()[dyad.joint].name);
            chart = chart.series(name, against(samples, angles));
        }
        let caption = match &chart.series[..] {
            [only] => format!("The acute transmission angle {}", only.name),
            _ => "The acute transmission angles".into(),
        };
        Some(Block::Chart(caption, chart))
    }

    /// The leverage curve.
    pub(super) fn ratio_chart(&self, samples: &Samples) -> Block {
        let unit = self.settings.ratio_unit(self.output.is_angle());
        let chart = self.chart("velocity ratio", unit).series("", against(samples, self.ratios(samples)));
        let name = self.output.name(self.motion.linkage());
        let caption = format!("The velocity ratio, or leverage: the rate of {name} ÷ that of the input");
        Block::Chart(caption, self.clear_of_toggles(chart))
    }

    /// For a linkage with no transmission angle to judge it by.
    pub(super) fn advantage_chart(&self, samples: &Samples) -> Block {
        let advantage = |now: Scalar| (self.drive.omega / now.velocity).abs();
        let points = against(samples, self.readings(samples).into_iter().map(advantage));
        let even =
            self.readings(&self.samples(self.travel.inputs(self.motion.intervals(self.travel, INTERVALS))));
        let mut sorted: Vec<f64> = even.into_iter().map(advantage).filter(|y| y.is_finite()).collect();
        sorted.sort_by(f64::total_cmp);
        let y_within = sorted.get(sorted.len() / 2).map(|median| (0.0, 4.0 * median));
        let chart =
            self.chart(&format!("mechanical advantage{}", self.advantage_unit()), "").series("", points);
        let caption = format!("Mechanical advantage: {}", self.advantage_meaning());
        Block::Chart(caption, Chart { y_within, ..chart })
    }

    pub(super) fn advantage_unit(&self) -> String {
        match (self.output.is_angle(), self.settings.input.is_linear()) {
            (true, true) => format!(" ({})", self.settings.units.symbol()),
            (false, false) => format!(" (1/{})", self.settings.units.symbol()),
            _ => String::new(),
        }
    }

    pub(super) fn advantage_meaning(&self) -> String {
        let load = if self.output.is_angle() { "torque" } else { "force" };
        let name = self.output.name(self.motion.linkage());
        format!(
            "the {load} at {name} ÷ the input {}, without friction",
            self.settings.input.pick("torque", "force")
        )
    }
}
