//! The report's charts: motion, pressure angle, curvature, size and loads.

use super::Figures;
use crate::base::{Measure, degrees, significant, trimmed};
use crate::cam::developed::DevelopedCam;
use crate::drawing::Chart;
use crate::figure::{Block, Panel, Section};
use crate::law::{LiftState, Peak};
use crate::numeric::{Lift, spaced};

pub(super) const RATES: [&str; 4] = ["lift", "velocity", "acceleration", "jerk"];

impl Figures<'_> {
    fn series(&self, value: impl Fn(Lift) -> f64) -> Vec<(f64, f64)> {
        self.cam
            .program
            .sampled(180)
            .into_iter()
            .map(|state| (self.settings.input.written(state.angle), value(state.lift)))
            .collect()
    }

    fn axes(&self, name: &str, unit: &str) -> Chart {
        let input = self.settings.input;
        let dividers =
            self.cam.program.segments().iter().skip(1).map(|segment| input.written(segment.from)).collect();
        Chart { dividers, ..Chart::new((self.input_name(), input.symbol()), (name, unit)) }
    }

    /// With its greatest magnitude marked.
    fn peaked(&self, name: &str, measure: Measure, value: &dyn Fn(Lift) -> f64) -> Chart {
        let (Peak { angle, lift, .. }, units) =
            (self.cam.program.greatest(|lift| value(lift).abs()), self.settings.units);
        let chart = self.axes(name, units.of(measure)).series(name, self.series(value));
        chart.mark(
            (self.settings.input.written(angle), value(lift)),
            format!("{} {}", significant(value(lift), 2), units.of(measure)),
        )
    }

    pub(super) fn motion_section(&self) -> Section {
        let (words, settings) = (self.words(), self.settings);
        let pace = match settings.speed() {
            Some(_) => format!(
                "{}. Rates are those at that speed{}.",
                self.how_it_moves(),
                settings.input.pick("", ", on the way out")
            ),
            None => format!(
                "No speed is given, so rates are per {}.",
                settings.input.pick("radian of cam angle", "length that the cam slides")
            ),
        };
        let chart = |order: usize| {
            let (name, value) = (RATES[order], |lift: Lift| words.figure(order, lift[order]));
            if order > 0 && self.cam.program.peak_rate(order).is_infinite() {
                let caption =
                    format!("The follower's {name}, which is unbounded where the {} jumps", RATES[order - 1]);
                return Block::Chart(
                    caption,
                    self.axes(name, words.unit(order)).series(name, self.series(value)),
                );
            }
            Block::Chart(format!("The follower's {name}"), self.peaked(name, words.measure(order), &value))
        };
        Section::new("Motion", [Block::Paragraph(pace)].into_iter().chain((0..4).map(chart)).collect())
    }

    fn with_pressure_limit(&self, chart: Chart) -> Chart {
        let kind = if self.cam.spec.max_pressure_angle.is_some() { "limit" } else { "rule of thumb" };
        let limit = self.cam.spec.pressure_limit().to_degrees();
        chart.limit(limit, format!("{kind} {}°", trimmed(limit, 2)))
    }

    pub(super) fn flank_section(&self) -> Section {
        let (cam, words, input, steepest) =
            (self.cam, self.words(), self.settings.input, self.cam.steepest());
        let angles = |cam: &DevelopedCam| self.series(|lift| cam.pressure_angle(lift).to_degrees());
        let mut chart = self.axes("pressure angle", "°").series("pitch cylinder", angles(cam));
        if let Some(barrel) = cam.barrel {
            chart = chart.series("floor", angles(&cam.with_radius(barrel.floor())));
        }
        let mut chart = self.with_pressure_limit(chart).mark(
            (input.written(steepest.angle), cam.pressure_angle(steepest.lift).to_degrees()),
            degrees(steepest.value),
        );
        if cam.program.least(|lift| lift.velocity).value < -1e-6 * steepest.lift.velocity.abs() {
            chart = chart.limit(-cam.spec.pressure_limit().to_degrees(), "");
        }
        let picture = Panel::new("", self.near(LiftState { angle: steepest.angle, lift: steepest.lift }));
        let mut blocks = vec![
            Block::Chart("Pressure angle".into(), chart),
            Block::Gallery(
                format!("The greatest pressure angle, {}", words.at(steepest.angle)),
                vec![picture],
                2,
            ),
        ];
        let (sharpest, _) = cam.sharpest();
        if sharpest.value.is_finite() {
            let far = 4.0 * (sharpest.value.abs() + cam.roller());
            let mut chart = Chart {
                y_within: Some((sharpest.value.min(0.0), far)),
                ..self.axes("radius of curvature", self.settings.units.symbol())
            };
            for (flank, name) in cam.flanks().zip(["lifting flank", "returning flank"]) {
                let convex = |lift: Lift| {
                    Some(cam.curvature_radius(flank, lift))
                        .filter(|&radius| radius > -flank.reach && radius < 100.0 * far)
                        .unwrap_or(f64::NAN)
                };
                chart = chart.series(name, self.series(convex));
            }
            chart.limits.extend(
                cam.spec
                    .min_curvature_radius
                    .map(|limit| (limit.value, format!("limit {}", words.length(limit.value)))),
            );
            let chart = chart.mark(
                (input.written(sharpest.angle), sharpest.value),
                format!("least {}", words.length(sharpest.value)),
            );
            blocks.push(Block::Chart(
                "Radius of curvature where a flank is convex; negative in an undercut".into(),
                chart,
            ));
        }
        Section::new("Pressure angle and curvature", blocks)
    }

    /// Only a barrel has a size to choose.
    pub(super) fn sizing_section(&self) -> Option<Section> {
        let (cam, barrel, unit) = (self.cam, self.cam.barrel?, self.settings.units.symbol());
        let radii = spaced(
            (0.5 * barrel.radius).max(barrel.depth + cam.spec.track_width()?).min(barrel.radius),
            2.0 * barrel.radius,
            24,
        );
        let chart = |name: &str, its_unit: &str, value: &dyn Fn(&DevelopedCam) -> f64| {
            let points = radii.clone().map(|radius| (radius, value(&cam.with_radius(radius))));
            Chart::new(("pitch radius", unit), (name, its_unit))
                .series(name, points)
                .mark((barrel.radius, value(cam)), "this cam")
        };
        let angle =
            self.with_pressure_limit(chart("pressure angle", "°", &|cam| cam.steepest().value.to_degrees()));
        let mut blocks = vec![Block::Chart("Greatest pressure angle against radius".into(), angle)];
        if cam.sharpest().0.value.is_finite() {
            let sharpest =
                chart("least radius", unit, &|cam| cam.sharpest().0.value).limit(0.0, "undercut below");
            blocks.push(Block::Chart("Least convex radius of curvature against radius".into(), sharpest));
        }
        Some(Section::new("Size", blocks))
    }

    /// The name and the measure of what drives the cam.
    pub(super) fn effort(&self) -> (&'static str, Measure) {
        self.settings.input.pick(("torque", Measure::Torque), ("driving force", Measure::Force))
    }

    pub(super) fn load_section(&self) -> Option<Section> {
        let loading = self.loading()?;
        let force = self.peaked("contact force", Measure::Force, &|lift| loading.contact_force(lift));
        let mut blocks = vec![match self.cam.spec.groove {
            Some(_) => Block::Chart(
                "Contact force; negative where the roller crosses to the returning flank".into(),
                force,
            ),
            None => {
                Block::Chart("Contact force".into(), force.limit(0.0, "the follower leaves the cam below"))
            }
        }];
        if self.cam.roller() > 0.0 && self.cam.is_sound() {
            let mut stress = self.peaked("contact stress", Measure::Stress, &|lift| loading.stress(lift));
            stress.limits.extend(loading.load().max_stress.map(|limit| (limit.value, "limit".into())));
            blocks.push(Block::Chart("Hertz contact stress".into(), stress));
        }
        let (name, measure) = self.effort();
        blocks.push(Block::Chart(
            format!("The {name}; negative where the follower drives the cam"),
            self.peaked(name, measure, &|lift| loading.effort(lift)),
        ));
        Some(Section::new("Loads", blocks))
    }
}
