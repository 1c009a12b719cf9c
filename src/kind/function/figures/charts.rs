//! The charts and the table of a function generator.

use itertools::chain;
use kurbo::Point;

use super::FunctionFigures;
use crate::base::{Cell, Table, significant};
use crate::drawing::Chart;
use crate::geometry::wrap;
use crate::numeric::spaced;
use crate::synthesis::function::Turns;

const STEPS: usize = 180;
/// An error under this is rounding, and not worth a chart.
const EXACT: f64 = 1e-9;

impl FunctionFigures {
    fn input_degrees(&self, input: f64) -> f64 {
        (self.generator().equation.starts.input + input).to_degrees()
    }

    fn output_degrees(&self, output: f64) -> f64 {
        (self.generator().equation.starts.output + output).to_degrees()
    }

    pub(super) fn function_chart(&self) -> (String, Chart) {
        let generator = self.generator();
        let Some(curve) = self.curve() else { return self.pairs_chart() };
        let y = |output: f64| curve.y.0 + output * curve.y_scale();
        let at = |input: f64| curve.at(input);
        let point = |at: Turns, error: f64| (curve.x_at(at.input), y(at.output + error));
        let wanted = curve.inputs((0.0, curve.sweep.input)).map(at).map(|at| point(at, 0.0));
        let generated = curve.inputs(generator.reach).map(at).map(|at| point(at, generator.error(at)));
        let chart = Chart::new(("x", ""), ("y", "")).series("generated", generated).series("wanted", wanted);
        (format!("y = {}, wanted and generated", curve.formula.text()), chart)
    }

    fn pairs_chart(&self) -> (String, Chart) {
        let generator = self.generator();
        let generated = spaced(generator.reach.0, generator.reach.1, STEPS).scan(0.0, |output, input| {
            let step = generator.error(Turns { input, output: *output });
            *output += if step.is_finite() { step } else { 0.0 };
            Some(Turns { input, output: *output })
        });
        let generated: Vec<Turns> = generated.collect();
        let point = |at: Turns| Point::new(self.input_degrees(at.input), self.output_degrees(at.output));
        let mut chart = Chart::new(("input θ₂", "°"), ("output θ₄", "°"))
            .series("generated", generated.iter().copied().map(point));
        let few = generator.points.len() <= 12;
        for (number, pair) in self.numbered_points(40) {
            // A pair that is written a turn away from the curve is shown on it.
            let nearest = generated
                .iter()
                .min_by(|a, b| (a.input - pair.input).abs().total_cmp(&(b.input - pair.input).abs()));
            let output = nearest.map_or(pair.output, |near| near.output + wrap(pair.output - near.output));
            chart = chart
                .mark(point(Turns { output, ..pair }), if few { number.to_string() } else { String::new() });
        }
        ("The generated output, with the wanted pairs".into(), chart)
    }

    /// `None` where there is no error to show.
    pub(super) fn error_chart(&self) -> Option<(String, Chart)> {
        let generator = self.generator();
        let worst = generator.greatest_error(&self.task.relation);
        let (label, wanted): (_, Vec<Turns>) = match self.curve() {
            Some(curve) => (("x", ""), curve.inputs(generator.reach).map(|input| curve.at(input)).collect()),
            None => (("input θ₂", "°"), generator.points.clone()),
        };
        let across = |input: f64| self.curve().map_or(self.input_degrees(input), |curve| curve.x_at(input));
        let point = |at: Turns| Point::new(across(at.input), generator.error(at).to_degrees());
        let peak = match self.curve() {
            Some(curve) => curve.at(worst.at),
            None => *wanted.iter().find(|pair| pair.input == worst.at)?,
        };
        let mut chart =
            Chart::new(label, ("structural error", "°")).series("error", wanted.into_iter().map(point));
        chart = chart.mark(point(peak), format!("greatest {}°", significant(worst.value.to_degrees(), 3)));
        let marked =
            self.numbered_points(40).into_iter().map(|(_, at)| point(at)).filter(|at| at.is_finite());
        chart.marks.extend(marked.map(|at| (at, String::new())));
        let caption =
            format!("The output's angle less the wanted one, with the {}s marked", self.task.noun());
        (worst.value > EXACT).then_some((caption, chart))
    }

    /// `None` where the error is nowhere zero, or everywhere.
    pub(super) fn point_table(&self) -> Option<(String, Table)> {
        /// So few have room for the terms of Freudenstein's equation.
        const FEW: usize = 6;
        let points = self.numbered_points(usize::MAX);
        let formula_headings = if self.curve().is_some() { &["x", "y"][..] } else { &[] };
        let terms =
            if points.len() <= FEW { &["cos θ₄", "cos θ₂", "cos(θ₄ − θ₂)"][..] } else { &[] };
        let mut table =
            Table::new([&["no."], formula_headings, &["θ₂ (°)", "θ₄ (°)"], terms, &["error (°)"]].concat());
        for &(number, point) in &points {
            let x = self.curve().map(|curve| (curve, curve.x_at(point.input)));
            let values = x.into_iter().flat_map(|(curve, x)| [x, curve.formula.value(x)]);
            let texts = chain([number.to_string()], values.map(|value| significant(value, 5)));
            let angles @ [input, output] =
                [self.input_degrees(point.input), self.output_degrees(point.output)];
            let cosines =
                [output, input, output - input].map(|angle| Cell::Number(angle.to_radians().cos(), 6));
            let error = Cell::Number(self.generator().error(point).to_degrees(), 4);
            let angles = angles.map(|angle| Cell::Number(angle, 4));
            table.row(chain!(texts.map(Cell::Text), angles, cosines.into_iter().take(terms.len()), [error]));
        }
        let runs = if points.len() > FEW && self.curve().is_none() { 2 } else { 1 };
        let caption = format!("The {}s, with the input θ₂ and the output θ₄", self.task.noun());
        (!points.is_empty()).then(|| (caption, table.folded(runs)))
    }
}
