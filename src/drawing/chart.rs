//! A line chart, before it is given a size.

use kurbo::Point;

#[derive(Clone, Debug)]
pub(crate) struct Series {
    /// For the legend, which appears where there are several series.
    pub name: String,
    /// A point that is not finite breaks the line.
    pub points: Vec<Point>,
}

/// A name and a unit, which may be empty. An axis in degrees gets ticks at multiples of 15°, 30° or 45°.
#[derive(Clone, Debug, Default)]
pub(crate) struct AxisTitle {
    pub text: String,
    pub in_degrees: bool,
}

impl From<(&str, &str)> for AxisTitle {
    fn from((name, unit): (&str, &str)) -> Self {
        let text = if unit.is_empty() { name.into() } else { format!("{name} ({unit})") };
        Self { text, in_degrees: unit == "°" }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    pub x_title: AxisTitle,
    pub y_title: AxisTitle,
    pub series: Vec<Series>,
    /// Level lines, with their names: `limit 40°`.
    pub limits: Vec<(f64, String)>,
    /// Points to single out, with their names (which may be empty): `least 47.20°`.
    pub marks: Vec<(Point, String)>,
    /// Upright lines, as between the segments of a cam program.
    pub dividers: Vec<f64>,
    /// The y axis goes no further than this range, for curves that run off to infinity.
    pub y_within: Option<(f64, f64)>,
}

impl Chart {
    pub fn new(x_title: (&str, &str), y_title: (&str, &str)) -> Self {
        Self { x_title: x_title.into(), y_title: y_title.into(), ..Self::default() }
    }

    pub fn series<P: Into<Point>>(
        mut self,
        name: impl Into<String>,
        points: impl IntoIterator<Item = P>,
    ) -> Self {
        self.series.push(Series { name: name.into(), points: points.into_iter().map(Into::into).collect() });
        self
    }

    pub fn limit(mut self, y: f64, name: impl Into<String>) -> Self {
        self.limits.push((y, name.into()));
        self
    }

    pub fn mark(mut self, at: impl Into<Point>, name: impl Into<String>) -> Self {
        self.marks.push((at.into(), name.into()));
        self
    }
}
