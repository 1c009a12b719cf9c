//! The construction of a motion that is fitted to its positions, with its errors.

use kurbo::Point;

use super::figures::MotionFigures;
use super::fitted::worst;
use crate::base::{Cell, SAME_POINT_EPS, Table, degrees, significant, trimmed};
use crate::drawing::{Chart, Colour, Layer, Scale, Sketch};
use crate::figure::linkage::Emphasis;
use crate::figure::marks::{self, MOST_POSES, way};
use crate::figure::{Panel, Stage};
use crate::geometry::{Contour, angle_between};
use crate::linkage::FourBar;
use crate::numeric::{evenly_chosen, spaced};
use crate::synthesis::guidance::{Miss, coupler_move};

impl MotionFigures {
    pub(super) fn errors_in_words(&self) -> String {
        let misses = self.chosen.misses(&self.task);
        let (distance, angle) = (worst(&misses, |miss| miss.distance).1, worst(&misses, |miss| miss.angle).1);
        let (distance, unit) = (significant(distance, self.units.decimals()), self.units.symbol());
        format!("{distance} {unit} and {}°", significant(angle.to_degrees(), 3))
    }

    pub(super) fn fitted_stage(&self) -> Stage {
        let (task, bar, units) = (&self.task, self.chosen.bar, self.units);
        let misses = if self.chosen.defect.is_none() { self.chosen.misses(task) } else { Vec::new() };
        let [a0, a, b, b0] = [bar.a0, bar.a, bar.b, bar.b0].map(|point| units.point(point));
        let [frame, crank, coupler, rocker] = bar.lengths().map(|length| units.length(length));
        let steps = vec![
            format!(
                "Plot the {} positions. A four-bar can meet only five, so its pivots are fitted by least squares.",
                task.positions.count()
            ),
            format!(
                "In the first position, which is met exactly, mark the pins A {a} and B {b} on the body. \
                 The body's angle is that of A→B plus {}.",
                degrees(angle_between(bar.b - bar.a, task.positions.poses[0].axis))
            ),
            format!(
                "Join them to the fixed pivots A₀ {a0} and B₀ {b0}: frame {frame}, crank {crank}, coupler \
                 {coupler}, rocker {rocker}."
            ),
            match self.chosen.defect {
                Some(defect) => {
                    format!("Drive the crank. The linkage fails, with the {}.", defect.describe("position"))
                }
                None => format!(
                    "Turn the crank {} {}, and stop at each of the table's angles. The body comes within {} \
                     of every position.",
                    degrees(misses.last().map_or(0.0, |last| last.turn.abs())),
                    way(self.chosen.travel),
                    self.errors_in_words()
                ),
            },
        ];
        let given = vec![(
            "The positions that are given, and how near the body comes".into(),
            self.error_table(&misses),
        )];

        let panels = [self.fitted_panel()].into_iter().chain(self.error_panel(&misses)).collect();
        Stage { given, panels, steps, charts: self.error_charts(&misses), ..Stage::default() }
    }

    fn error_table(&self, misses: &[Miss]) -> Table {
        let (units, bar) = (self.units, self.chosen.bar);
        let given = marks::position_table(&self.task.positions, &self.task.marks, units);
        let mut errors = Table::new([
            "crank (°)".into(),
            format!("error ({})", units.symbol()),
            "error of angle (°)".into(),
        ]);
        for miss in misses {
            let crank = ((bar.a - bar.a0).atan2() + miss.turn).to_degrees();
            errors.row([
                Cell::Number(crank, 2),
                Cell::Number(miss.distance, units.decimals() + 1),
                Cell::Number(miss.angle.to_degrees(), 3),
            ]);
        }
        if misses.is_empty() { given } else { given.beside(errors) }
    }

    /// The design's point, when the crank has turned so far.
    fn point_at(&self, turn: f64) -> Option<Point> {
        coupler_move(&self.chosen.bar, turn).map(|moved| moved.place(self.task.marks[0]))
    }

    fn draw_track(&self, sketch: &mut Sketch) {
        let curve = spaced(0.0, self.chosen.travel, 120).filter_map(|turn| self.point_at(turn));
        sketch.contour(Contour::polyline(curve), Layer::Construction.class("coupler-curve"));
        marks::poses(sketch, &self.task.positions, &self.task.marks, true);
    }

    fn fitted_panel(&self) -> Panel {
        let (task, bar, mut sketch) = (&self.task, self.chosen.bar, Sketch::new(self.units));
        self.draw_obstacles(&mut sketch);
        if let Some(body) = &task.body {
            marks::outlines(&mut sketch, &task.positions, body);
        }
        self.draw_regions(&mut sketch);
        self.draw_arcs(&mut sketch);
        self.draw_track(&mut sketch);
        if let Some((a, b)) = bar.drive(self.chosen.travel) {
            marks::four_bar(&mut sketch, &FourBar { a, b, ..bar }, None, Emphasis::Ghost);
        }
        marks::four_bar(&mut sketch, &bar, None, Emphasis::Main);
        for (point, name) in [(bar.a0, "A₀"), (bar.a, "A"), (bar.b, "B"), (bar.b0, "B₀")] {
            sketch.label(point, name);
        }
        if let Some(defect) = self.chosen.defect {
            self.draw_defect(&mut sketch, defect.position, defect.kind.name());
        }
        Panel::new("The positions, and the linkage in the first and the last", sketch)
    }

    /// `None` where the errors are only rounding.
    fn error_panel(&self, misses: &[Miss]) -> Option<Panel> {
        let (positions, mut sketch) = (&self.task.positions, Sketch::new(self.units));
        let (farthest, error) = Some(worst(misses, |miss| miss.distance))
            .filter(|(_, error)| *error > SAME_POINT_EPS * positions.span)?;
        self.draw_track(&mut sketch);
        let times = Scale::ruled(0.08 * positions.span / error).ratio().max(1.0);
        for position in evenly_chosen(misses.len(), 4 * MOST_POSES).chain([farthest]) {
            let wanted = positions.poses[position].origin;
            let tip = wanted.lerp(self.point_at(misses[position].turn)?, times);
            sketch.line(wanted, tip, Layer::Outline.colour(Colour::RED).class("error"));
        }
        let text = format!("greatest error {}", significant(error, self.units.decimals()));
        sketch.callout([positions.poses[farthest].origin], text).class("error");
        Some(Panel::new(
            format!("The error at each position (heavy, red), enlarged {} times", trimmed(times, 1)),
            sketch,
        ))
    }

    /// None where the table is short enough to take in, or the errors are only rounding.
    fn error_charts(&self, misses: &[Miss]) -> Vec<(String, Chart)> {
        let chart = |name: &str, unit: &str, error: fn(&Miss) -> f64| {
            let points = (1..).zip(misses).map(|(number, miss)| (f64::from(number), error(miss)));
            (
                format!("The {name} at each position"),
                Chart::new(("position", ""), (name, unit)).series(name, points),
            )
        };
        if misses.len() <= MOST_POSES
            || worst(misses, |miss| miss.distance).1 <= SAME_POINT_EPS * self.task.positions.span
        {
            return Vec::new();
        }
        vec![
            chart("error", self.units.symbol(), |miss| miss.distance),
            chart("error of angle", "°", |miss| miss.angle.to_degrees()),
        ]
    }
}
