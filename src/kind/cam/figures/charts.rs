//! The report's charts: motion, pressure angle, curvature, sizing and loads.

use kurbo::Point;

use super::CamFigures;
use crate::base::{Measure, ZERO_ANGLE_EPS, degrees, significant, trimmed};
use crate::cam::{Loading, Mount, Tip};
use crate::drawing::Chart;
use crate::figure::{Block, Panel, Section};
use crate::law::{LiftState, Peak};
use crate::numeric::{Lift, spaced};

pub(super) const RATES: [&str; 4] = ["lift", "velocity", "acceleration", "jerk"];

impl CamFigures<'_> {
    fn over_turn(&self, name: &str, unit: &str, value: impl Fn(Lift) -> f64) -> Chart {
        self.by_state(name, unit, |now| value(now.lift))
    }

    pub(super) fn by_state(&self, name: &str, unit: &str, value: impl Fn(LiftState) -> f64) -> Chart {
        let program = &self.solution.program;
        let points = program.sampled(180).into_iter().map(|state| (state.angle.to_degrees(), value(state)));
        let dividers = program.segments().iter().skip(1).map(|segment| segment.from.to_degrees()).collect();
        Chart { dividers, ..Chart::new(("cam angle", "°"), (name, unit)).series(name, points) }
    }

    pub(super) fn rate_chart(&self, order: usize) -> Chart {
        let words = self.words();
        self.over_turn(RATES[order], words.unit(order), |lift| words.figure(order, lift[order]))
    }

    pub(super) fn motion_section(&self) -> Section {
        let (words, program) = (self.words(), &self.solution.program);
        let pace = match self.settings.rpm {
            Some(rpm) => format!("Rates are those at {} rpm.", trimmed(rpm.value, 2)),
            None => "No speed is given, so rates are per radian of cam angle.".into(),
        };
        let chart = |order: usize| {
            let peak = program.greatest(|lift| lift[order].abs());
            let value = words.figure(order, peak.lift[order]);
            let (caption, chart) = (format!("The follower's {}", RATES[order]), self.rate_chart(order));
            if program.peak_rate(order.max(1)).is_infinite() {
                let caption = format!("{caption}, which is unbounded where the {} jumps", RATES[order - 1]);
                return Block::Chart(caption, chart);
            }
            Block::Chart(caption, chart.mark((peak.angle.to_degrees(), value), significant(value, 2)))
        };
        Section::new("Motion", [Block::Paragraph(pace)].into_iter().chain((0..4).map(chart)).collect())
    }

    pub(super) fn surface_section(&self) -> Section {
        let (layout, words, steepest) = (self.solution.layout, self.words(), self.solution.steepest);
        let mut blocks = Vec::new();
        if steepest.value > ZERO_ANGLE_EPS {
            let signed = |lift: Lift| layout.pressure_angle(&layout.contact(lift)).to_degrees();
            let limit = self.solution.spec.pressure_limit().to_degrees();
            let chart =
                self.over_turn("pressure angle", "°", signed).limit(limit, self.pressure_limit_name());
            let chart = chart
                .limit(-limit, "")
                .mark((steepest.angle.to_degrees(), signed(steepest.lift)), degrees(steepest.value));
            blocks.push(Block::Chart("Pressure angle".into(), chart));
            let caption = format!("The greatest pressure angle, {}", words.at(steepest.angle));
            blocks.push(Block::Gallery(caption, vec![Panel::new("", self.at_steepest())], 2));
        } else {
            blocks.push(paragraph!(
                "The face is square to its travel, so the pressure angle is zero throughout."
            ));
        }
        let caption = "Radius of curvature of the surface; negative in a hollow or an undercut";
        blocks.push(Block::Chart(caption.into(), self.curvature_chart()));
        if layout.follower.tip == Tip::Flat {
            let (origin, sign) = if layout.follower.swings() { ("pivot", -1.0) } else { ("axis", 1.0) };
            let (name, unit) = (format!("contact from the {origin}"), self.settings.units.symbol());
            let chart = self.over_turn(&name, unit, |lift| sign * layout.along_face(lift));
            blocks.push(Block::Chart("Where the cam touches the face".into(), chart));
        }
        Section::new("Pressure angle and curvature", blocks)
    }

    fn pressure_limit_name(&self) -> String {
        let spec = &self.solution.spec;
        let kind = if spec.max_pressure_angle.is_some() { "limit" } else { "rule of thumb" };
        format!("{kind} {}°", trimmed(spec.pressure_limit().to_degrees(), 2))
    }

    fn curvature_chart(&self) -> Chart {
        let (layout, words, sharpest) = (self.solution.layout, self.words(), self.solution.least_radius());
        let unit = self.settings.units.symbol();
        let mut chart = self.over_turn("radius of curvature", unit, |lift| layout.contact(lift).radius);
        if layout.follower.tip != Tip::Flat {
            // The radius passes through infinity where the surface turns from convex to hollow.
            let roller = layout.follower.radius();
            let points = std::mem::take(&mut chart.series[0].points);
            let flips = |pair: &[Point]| (pair[0].y + roller) * (pair[1].y + roller) < 0.0;
            let with_gaps = points
                .windows(2)
                .flat_map(|pair| [Some(pair[0]), flips(pair).then_some(Point::new(f64::NAN, f64::NAN))]);
            chart.series[0].points = with_gaps.flatten().chain(points.last().copied()).collect();
            let far = 3.0 * (layout.prime() + self.solution.program.stroke * layout.follower.lever());
            chart.y_within = Some((-far, far));
        }
        if let Some(limit) = self.solution.spec.min_curvature_radius {
            chart = chart.limit(limit.value, format!("limit {}", words.length(limit.value)));
        }
        let flank = if self.solution.sharper_outer.is_some() { ", outer flank" } else { "" };
        let name = format!("least {}{flank}", words.length(sharpest.value));
        chart.mark((sharpest.angle.to_degrees(), sharpest.value), name)
    }

    pub(super) fn sizing_section(&self) -> Option<Section> {
        let (cam, words, spec) = (self.cam(), self.words(), &self.solution.spec);
        if cam.disc.is_some() {
            return None;
        }
        let (base, unit) = (cam.layout.base, self.settings.units.symbol());
        let (least, most) = cam.layout.follower.reach(cam.program.stroke);
        let from = (0.3 * base).max(least + 0.1 * (base - least));
        let bases = spaced(from, (2.5 * base).min(most - 0.05 * (most - base)), 30);

        let against_base = |name: &str, its_unit: &str, value: &dyn Fn(f64) -> f64, here: f64| {
            let chart = Chart::new(("base radius", unit), (name, its_unit));
            chart.series(name, bases.clone().map(|base| (base, value(base)))).mark((base, here), "this cam")
        };
        let mut blocks = vec![Block::Paragraph(self.sizing_advice())];
        if self.solution.steepest.value > ZERO_ANGLE_EPS {
            let steepest = |base: f64| cam.with_base(base).roughly().steepest().value.to_degrees();
            let chart =
                against_base("pressure angle", "°", &steepest, self.solution.steepest.value.to_degrees());
            let chart = chart.limit(spec.pressure_limit().to_degrees(), self.pressure_limit_name());
            blocks.push(Block::Chart("Greatest pressure angle against base radius".into(), chart));
        }
        let sharpest = |base: f64| cam.with_base(base).roughly().sharpest().value;
        let chart = against_base("least radius", unit, &sharpest, self.solution.sharpest.value);
        let chart = match spec.min_curvature_radius {
            Some(limit) => chart.limit(limit.value, format!("limit {}", words.length(limit.value))),
            None if cam.layout.follower.tip == Tip::Knife => chart,
            None => chart.limit(0.0, "undercut below"),
        };
        blocks.push(Block::Chart(
            "Least convex radius of the working surface, corners aside, against base radius".into(),
            chart,
        ));
        Some(Section::new("Size", blocks))
    }

    fn sizing_advice(&self) -> String {
        let (cam, words, goals) = (self.cam(), self.words(), self.solution.goals);
        let aims = "the limits and rules of thumb";
        let Some(least) = goals.smallest(&cam) else {
            return format!("With this follower, no base radius meets all {aims}.");
        };
        let smallest = words.length(least);
        if let Some(most) = goals.largest(&cam).map(|most| words.length(most)) {
            return format!("The base radii that meet {aims} form a window, from {smallest} to {most}.");
        }
        let Mount::Slide { offset: present } = cam.layout.follower.mount else { return String::new() };
        let offset = match goals.best_offset(&cam) {
            Some((offset, base)) if base < 0.999 * least && (offset - present).abs() > 1e-3 * least => {
                let [offset, base] = [offset, base].map(|length| words.length(length));
                format!(
                    "A follower offset of {offset} would give a smaller cam, with a base radius of {base}."
                )
            }
            Some(_) => "No other follower offset gives a smaller cam.".into(),
            None => "A flat face's offset does not change the cam.".into(),
        };
        format!("The smallest base radius that meets {aims} is {smallest}. {offset}")
    }

    pub(super) fn load_section(&self) -> Option<Section> {
        let (loading, units) = (self.loading()?, self.settings.units);
        let chart = |name: &str, measure: Measure, value: &dyn Fn(LiftState) -> f64| {
            let Peak { angle, lift, .. } = loading.greatest(|now| value(now).abs());
            let peak = value(LiftState { angle, lift });
            self.by_state(name, units.of(measure), value)
                .mark((angle.to_degrees(), peak), units.show(peak, measure))
        };
        let force = chart("contact force", Measure::Force, &|now| loading.contact_force(now));
        let (remark, force) = match loading.clearance {
            Some(_) => ("; negative where the roller crosses to the outer flank", force),
            None if loading.is_closed() => ("; negative where the return cam bears it", force),
            None => ("", force.limit(0.0, "the follower leaves the cam below")),
        };
        let mut blocks = vec![Block::Chart(format!("Contact force{remark}"), force)];
        if self.follower().tip != Tip::Knife && self.solution.is_sound {
            let mut stress = chart("contact stress", Measure::Stress, &|now| loading.stress(now));
            stress.limits.extend(loading.load.max_stress.map(|limit| (limit.value, "limit".into())));
            blocks.push(Block::Chart("Hertz contact stress".into(), stress));
        }
        let torque = chart("torque", Measure::Torque, &|now| loading.torque(now));
        blocks.push(Block::Chart("Shaft torque; negative where the follower drives the cam".into(), torque));
        if !loading.is_closed() && loading.has_mass() {
            let ceiling = loading.separation().value;
            if ceiling > 0.0 && ceiling.is_finite() {
                let chart = self.separation_chart(&loading, ceiling);
                blocks.push(Block::Chart("Least force on the follower against speed".into(), chart));
            }
        }
        Some(Section::new("Loads", blocks))
    }

    fn separation_chart(&self, loading: &Loading, ceiling: f64) -> Chart {
        let units = self.settings.units;
        let running = self.settings.rpm.map(|rpm| rpm.value);
        let least = |rpm: f64| {
            let omega = rpm * std::f64::consts::PI / 30.0;
            (rpm, loading.least(|now| loading.drive_at(now, omega)).value)
        };
        let points = spaced(0.0, 1.15 * ceiling.max(running.unwrap_or(0.0)), 46).map(least);
        let chart = Chart::new(("speed", "rpm"), ("least force", units.of(Measure::Force)))
            .series("least force", points);
        let chart = chart.limit(0.0, "").mark((ceiling, 0.0), format!("separation at {ceiling:.2} rpm"));
        running.into_iter().fold(chart, |chart, rpm| chart.mark(least(rpm), "running speed"))
    }
}
