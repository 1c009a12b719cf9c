//! Lays a chart out on paper.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Rect, Size};

use super::chart::Chart;
use super::item::{Anchor, Drawing, Item, Text};
use super::layer::{Colour, Layer, Style};
use super::layout::annotate::annotate;
use super::layout::clip;
use super::note::{Note, Subject};
use super::typeset::Lettering;
use crate::base::{ON_THE_LIMIT, WHOLE_STEP_EPS, fixed};
use crate::geometry::{Contour, Span};

const TICKS: Lettering = Lettering::plain(1.9);
const TITLES: Lettering = Lettering::plain(2.1);
/// The room left of the plot. It is the same for every chart, so that charts on a page line up.
const LEFT: f64 = 19.0;
const BELOW: f64 = 9.5;
const RIGHT: f64 = 4.0;

/// A range with round ticks.
struct Axis {
    low: f64,
    high: f64,
    step: f64,
}

impl Axis {
    /// Exactly this range, with at most so many steps.
    fn over(low: f64, high: f64, most_steps: f64, in_degrees: bool) -> Self {
        let size = low.abs().max(high.abs());
        // A curve that is level but for rounding is drawn level.
        let pad = if high - low > 1e-7 * size + 1e-9 {
            0.0
        } else if size > 1e-9 {
            0.1 * size
        } else {
            1.0
        };
        let (low, high) = (low - pad, high + pad);
        let least = (high - low) / most_steps;
        let decade = 10_f64.powf(least.log10().floor());
        let round = [1.0, 2.0, 5.0, 10.0].map(|figure| figure * decade);
        let angles = [15.0, 30.0, 45.0, 60.0, 90.0].into_iter().filter(|_| in_degrees && least > 10.0);
        let step = angles.chain(round).find(|step| *step >= least * (1.0 - ON_THE_LIMIT)).unwrap_or(least);
        Self { low, high, step }
    }

    /// Widened to whole steps.
    fn rounded(self) -> Self {
        let Self { low, high, step } = self;
        Self {
            low: (low / step + WHOLE_STEP_EPS).floor() * step,
            high: (high / step - WHOLE_STEP_EPS).ceil() * step,
            step,
        }
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let (first, last) = (
            (self.low / self.step - WHOLE_STEP_EPS).ceil() as i64,
            (self.high / self.step + WHOLE_STEP_EPS).floor() as i64,
        );
        let decimals = (-(self.step * 1.000_001).log10().floor()).max(0.0) as usize;
        let power = self.step.log10().floor();
        (first..=last).take(50).map(move |count| {
            let value = count as f64 * self.step;
            let long = count != 0 && !(-4.0..=5.0).contains(&power);
            let text = if long {
                format!("{}e{power}", fixed(value / 10_f64.powf(power), 0))
            } else {
                fixed(value, if count == 0 { 0 } else { decimals })
            };
            (value, text.replace('-', "−"))
        })
    }
}

impl Chart {
    pub fn lay_out(&self, size: Size) -> Drawing {
        let mut drawing = Drawing::blank(size);
        let legend_height = self.legend(&mut drawing);
        let plot = Rect::new(LEFT, BELOW, size.width - RIGHT, size.height - 1.5 - legend_height);
        let (x_axis, y_axis) = self.axes(plot);
        let place = |point: Point| {
            Point::new(
                plot.x0 + plot.width() * x_axis.share(point.x),
                plot.y0 + plot.height() * y_axis.share(point.y),
            )
        };
        let level =
            |y: f64| Contour::line(place(Point::new(x_axis.low, y)), place(Point::new(x_axis.high, y)));
        let upright =
            |x: f64| Contour::line(place(Point::new(x, y_axis.low)), place(Point::new(x, y_axis.high)));
        let grid = Layer::Faint.colour(Colour(210, 210, 210));
        for (x, text) in x_axis.ticks() {
            drawing.add(Item::shape(upright(x), grid));
            drawing
                .add(TICKS.at(text, (place(Point::new(x, 0.0)).x, plot.y0 - 3.4)).anchored(Anchor::Middle));
        }
        for (y, text) in y_axis.ticks() {
            drawing.add(Item::shape(level(y), if y == 0.0 { grid.colour(Colour::GREY) } else { grid }));
            let at = (plot.x0 - 1.2, place(Point::new(0.0, y)).y - TICKS.height / 2.0);
            drawing.add(TICKS.squeezed(&text, LEFT - 6.0, at).anchored(Anchor::End));
        }
        drawing.add(TITLES.at(&self.x_title.text, (plot.center().x, 1.4)).anchored(Anchor::Middle));
        let y_title = TITLES.squeezed(&self.y_title.text, size.height - 4.0, (2.8, size.height / 2.0 + 2.0));
        let centred = (size.height - y_title.width() / 2.0 - 0.5).min(plot.center().y);
        drawing.add(Text {
            angle: FRAC_PI_2,
            at: Point::new(2.8, centred),
            ..y_title.anchored(Anchor::Middle)
        });

        let mut curves = vec![Item::shape(Contour::rectangle(plot), Layer::Thin)];
        let mut show = |contour: Contour, style: Style| {
            curves.extend(
                clip(&contour, plot.inflate(0.01, 0.01)).into_iter().map(|part| Item::shape(part, style)),
            );
        };
        self.dividers.iter().for_each(|&x| show(upright(x), Layer::Faint.colour(Colour::GREY)));
        let mut notes = Vec::new();
        for (y, name) in &self.limits {
            show(level(*y), Layer::Hidden.colour(Colour::RED));
            notes.push(Note::new(Subject::Curve(level(*y)), name, Layer::Text.colour(Colour::RED)));
        }
        for (index, series) in self.series.iter().enumerate() {
            for run in series.points.split(|point| !point.is_finite()) {
                show(
                    Contour::polyline(thinned(run.iter().copied().map(place).collect())),
                    series_style(index),
                );
            }
        }
        for (at, name) in self.marks.iter().map(|(at, name)| (place(*at), name)) {
            if plot.inflate(0.01, 0.01).contains(at) {
                curves.push(Item::shape(Contour::circle(at, 0.6), Layer::Thin.fill(Colour::BLACK)));
                notes.push(Note::new(Subject::Point(at, 0.0), name, Layer::Text.into()));
            }
        }
        notes.retain(|note| !note.inscription.text().is_empty());
        notes.iter_mut().for_each(|note| note.height = TICKS.height);
        annotate(&mut curves, notes, plot, Some(plot));
        drawing.items.append(&mut curves);
        drawing
    }

    fn axes(&self, plot: Rect) -> (Axis, Axis) {
        let points =
            || self.series.iter().flat_map(|series| &series.points).filter(|point| point.is_finite());
        let range = |values: &mut dyn Iterator<Item = f64>| {
            values
                .filter(|value| value.is_finite())
                .map(|value| (value, value))
                .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
                .unwrap_or((0.0, 1.0))
        };
        let (left, right) = range(&mut points().map(|point| point.x));
        let (floor, ceiling) = self.y_within.unwrap_or((f64::NEG_INFINITY, f64::INFINITY));
        let heights = points().map(|point| point.y.max(floor).min(ceiling));
        let (low, high) = range(&mut heights.chain(self.limits.iter().map(|(y, _)| *y)));
        // A curve or a limit on the frame would be lost in it, unless it rests on zero.
        let pad = 0.04 * (high - low);
        let low = if low.abs() < pad * 1e-3 {
            0.0
        } else if low > 0.0 {
            (low - pad).max(0.0)
        } else {
            low - pad
        };

        let y_axis =
            Axis::over(low, high + pad, (plot.height() / 5.5).max(2.0), self.y_title.in_degrees).rounded();
        (Axis::over(left, right, (plot.width() / 12.0).max(2.0), self.x_title.in_degrees), y_axis)
    }

    /// Names the series above the plot where there are several, and returns the height that this takes.
    fn legend(&self, drawing: &mut Drawing) -> f64 {
        const SAMPLE: f64 = 9.0;
        if self.series.len() < 2 {
            return 0.0;
        }
        let (mut x, mut rows) = (LEFT, 1.0);
        for (index, series) in self.series.iter().enumerate().take(12) {
            let mut name = TICKS.squeezed(&series.name, 60.0, Point::ORIGIN);
            if x + SAMPLE + 1.5 + name.width() > drawing.size.width {
                (x, rows) = (LEFT, rows + 1.0);
            }
            let y = drawing.size.height - (rows - 0.4) * TICKS.pitch();
            drawing.add(Item::line(Point::new(x, y), Point::new(x + SAMPLE, y), series_style(index)));
            name.at = Point::new(x + SAMPLE + 1.5, y - TICKS.height / 2.0);
            x = name.at.x + name.width() + 5.0;
            drawing.add(name);
        }
        rows * TICKS.pitch()
    }
}

/// Series differ in their dashes as well as their colour.
fn series_style(index: usize) -> Style {
    const LAYERS: [Layer; 4] = [Layer::Trace, Layer::Hidden, Layer::Phantom, Layer::Centre];
    const COLOURS: [Colour; 5] = [Colour::BLUE, Colour::BLACK, Colour::GREEN, Colour::AMBER, Colour::RED];
    LAYERS[index % LAYERS.len()].colour(COLOURS[index % COLOURS.len()])
}

/// Leaves out the points that the eye would not miss, by Douglas and Peucker's method.
fn thinned(points: Vec<Point>) -> Vec<Point> {
    const ACCURACY: f64 = 0.02;
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let mut pending = if points.len() > 1 { vec![(0, points.len() - 1)] } else { Vec::new() };
    while let Some((first, last)) = pending.pop() {
        let chord = Span::line(points[first], points[last]);
        let strays = (first + 1..last).map(|index| (index, chord.distance(points[index])));
        match strays.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, stray)) if stray > ACCURACY => pending.extend([(index, last), (first, index)]),
            _ => kept.push(points[last]),
        }
    }
    kept
}
