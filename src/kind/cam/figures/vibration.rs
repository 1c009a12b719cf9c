//! The true motion of the follower's mass, and the speed at which it jumps.

use std::f64::consts::TAU;

use itertools::{Itertools, chain};

use super::CamFigures;
use crate::base::{Cell, Measure, Table, significant, trimmed};
use crate::cam::{LEAST_DAMPING, Response, Vibration};
use crate::drawing::Chart;
use crate::figure::{Attachment, Block, Section};
use crate::numeric::{evenly_chosen, spaced};

/// Of a curve's points, the least and the greatest of so many runs are kept.
const RUNS: usize = 500;

fn thinned(response: &[Response], read: impl Fn(&Response) -> f64) -> Vec<(f64, f64)> {
    let ends = |run: &[Response]| {
        let extremes = run.iter().map(&read).position_minmax_by(f64::total_cmp).into_option();
        let places = extremes.into_iter().flat_map(|(a, b)| [a.min(b), a.max(b)]).dedup();
        places.map(|place| (run[place].state.angle.to_degrees(), read(&run[place]))).collect_vec()
    };
    response.chunks(response.len().div_ceil(RUNS)).flat_map(ends).collect()
}

impl CamFigures<'_> {
    pub(super) fn vibration(&self) -> Option<Vibration<'_>> {
        self.loading()?.vibration()
    }

    pub(super) fn vibration_section(&self) -> Option<Section> {
        let (vibration, words, units) = (self.vibration()?, self.words(), self.settings.units);
        let damping = vibration.train.damping_ratio;
        let floor = (damping < LEAST_DAMPING)
            .then(|| format!(" No train is free of damping, so they take ζ as {LEAST_DAMPING}."));
        let mut blocks = vec![
            paragraph!(
                "The train is one mass m on a stiffness k, with a damping ratio ζ = {}, held by a spring of rate c. The \
                 mass lags its place of rest by e. The charts are of the motion once it repeats from turn to turn.{}",
                trimmed(damping, 3),
                floor.unwrap_or_default()
            ),
            formula!("ω₀ = √((k + c)/m) = 2π × {} Hz", significant(vibration.natural() / TAU, 2)),
            formula!("d²e/dt² + 2ζω₀·de/dt + ω₀²·e = −k/(k + c)·d²s/dt²"),
        ];
        if let Some(speed) = self.settings.speed() {
            let (response, left, newtons) =
                (vibration.response(speed), vibration.residual(speed), units.of(Measure::Force));
            blocks.push(paragraph!(
                "Begun at rest, the segment that ends {} leaves it ringing most, by {}.",
                words.at(left.at),
                words.fine(left.value)
            ));
            let chart = |name: &str, unit: &str| Chart::new(("cam angle", "°"), (name, unit));
            let lift = chart("lift", words.unit(0))
                .series("the cam's", thinned(&response, |now| words.figure(0, now.state.lift.position)))
                .series(
                    "the mass's",
                    thinned(&response, |now| words.figure(0, now.state.lift.position + now.error)),
                );
            let error =
                chart("lead", words.unit(0)).series("", thinned(&response, |now| words.figure(0, now.error)));
            let force = chart("force", newtons)
                .series("with vibration", thinned(&response, |now| now.force))
                .series("rigid", thinned(&response, |now| vibration.loading.drive(now.state)));
            let charts = [
                ("The true motion", lift),
                ("The mass's lift less the cam's", error),
                ("The force in the train", force),
            ];
            blocks.extend(charts.map(|(caption, chart)| Block::Chart(caption.into(), chart)));
        }
        if !vibration.loading.is_closed() {
            let (sweep, rpm) = (vibration.sweep(), |speed: f64| speed * 60.0 / TAU);
            let rigid =
                |speed: f64| vibration.loading.least(|now| vibration.loading.drive_at(now, speed)).value;
            let most = sweep.iter().map(|(_, force)| *force).fold(0.0, f64::max);
            let mut chart = Chart::new(("speed", "rpm"), ("least force", units.of(Measure::Force)))
                .series("with vibration", sweep.iter().map(|&(speed, force)| (rpm(speed), force)))
                .series(
                    "rigid",
                    evenly_chosen(sweep.len(), 30).map(|at| (rpm(sweep[at].0), rigid(sweep[at].0))),
                )
                .limit(0.0, "");
            chart.y_within = (most > 0.0).then_some((-most, 1.5 * most));
            let jump = rpm(vibration.jump_speed(&sweep));
            chart
                .marks
                .extend(jump.is_finite().then(|| ((jump, 0.0).into(), format!("jump at {jump:.2} rpm"))));
            blocks.push(Block::Chart("Least force in the train against speed".into(), chart));
        }
        Some(Section::new("Vibration", blocks))
    }

    /// At every tenth of a degree.
    pub(super) fn vibration_file(&self) -> Option<Attachment> {
        let (words, response) = (self.words(), self.vibration()?.response(self.settings.speed()?));
        let lifts = ["lift", "true lift"].map(|name| format!("{name} ({})", words.unit(0)));
        let force = format!("train force ({})", self.settings.units.of(Measure::Force));
        let mut table = Table::new(chain!(["cam angle (°)".to_owned()], lifts, [force]));
        for angle in spaced(0.0, TAU, 3600) {
            let next = response.partition_point(|now| now.state.angle <= angle).clamp(1, response.len() - 1);
            let (before, after, lift) =
                (response[next - 1], response[next], self.solution.program.at(angle).position);
            let share = (angle - before.state.angle) / (after.state.angle - before.state.angle);
            let [error, force] =
                [[before.error, after.error], [before.force, after.force]].map(|[a, b]| a + share * (b - a));
            let figures = [angle.to_degrees(), words.figure(0, lift), words.figure(0, lift + error), force];
            table.row(figures.map(|figure| Cell::Number(figure, 6)));
        }
        Some(Attachment::Table { name: "vibration", table })
    }
}
