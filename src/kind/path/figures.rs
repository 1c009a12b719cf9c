//! The coupler curve, its targets and their errors.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use crate::base::{Cell, Measure, SAME_POINT_EPS, Table, Units, degrees, significant};
use crate::drawing::{Chart, Colour, Layer, Sketch, Symbol};
use crate::figure::linkage::{Emphasis, KindFigures, four_bar_in_words};
use crate::figure::marks::{self, way};
use crate::figure::{Block, Construction, Panel, Section, Stage};
use crate::geometry::{Contour, Pose, bounds, turn};
use crate::kind::shared::{Entry, Ranking, merit_rule};
use crate::linkage::FourBar;
use crate::numeric::{evenly_chosen, spaced, subdivide};
use crate::synthesis::{PathGenerator, PathRanking, PathTask};

/// Beyond so many points, only some are numbered, marked in small pictures and tabulated.
const MOST_SHOWN: usize = 40;

pub(crate) struct PathFigures {
    pub task: PathTask,
    pub found: PathRanking,
    /// The index of the chosen one among those on offer.
    pub picked: usize,
    pub units: Units,
}

/// The coupler curve in so many steps, each halved until it sags no more than one of a circle of the curve's width.
fn curve(tracer: &PathGenerator, intervals: usize) -> Contour {
    let turns = spaced(0.0, TAU, intervals);
    let width =
        bounds(turns.clone().filter_map(|turn| tracer.at(turn))).map_or(0.0, |all| all.size().max_side());
    let allowed = width * (TAU / intervals as f64).powi(2) / 8.0;
    let sag = |[start, middle, end]: [&(f64, Point); 3]| middle.1.distance(start.1.midpoint(end.1)) / allowed;
    let samples = subdivide(turns, 4 * intervals, |turn| tracer.at(turn), sag);
    Contour::polygon(samples.into_iter().skip(1).map(|(_, corner)| corner))
}

impl PathFigures {
    fn chosen(&self) -> &PathGenerator {
        &self.found.offered[self.picked]
    }

    fn errors(&self) -> Vec<f64> {
        self.chosen().errors(&self.task.points)
    }

    fn worst(&self) -> (usize, f64) {
        self.errors().into_iter().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    /// Whether the errors are too small to show in the drawing's decimals.
    fn is_exact(&self) -> bool {
        self.worst().1 < SAME_POINT_EPS * self.task.size()
    }

    /// Whether a picture of the targets alone would show more than that of the whole linkage.
    fn has_visible_error(&self) -> bool {
        self.worst().1 > 0.004 * self.task.size()
    }

    /// The indices of an even selection of the points.
    fn shown(&self) -> impl Iterator<Item = usize> {
        (0..self.task.points.len()).step_by(self.task.points.len().div_ceil(MOST_SHOWN))
    }

    fn linkage_panel(&self) -> Panel {
        let (tracer, mut sketch) = (self.chosen(), Sketch::new(self.units));
        let (bar, crank) = (tracer.bar, tracer.bar.a - tracer.bar.a0);
        marks::four_bar(&mut sketch, &bar, Some(tracer.point), Emphasis::Main);
        sketch.circle(bar.a0, crank.length(), Layer::Centre.class("crank-circle"));
        sketch.contour(curve(tracer, 240), Layer::Trace.class("coupler-curve"));
        self.scenery(&mut sketch);
        for point in self.shown().skip(1) {
            let pin = bar.a0 + turn(crank, Vec2::from_angle(tracer.turns[point]));
            sketch.symbol(pin, Symbol::Point, Layer::Construction.class("crank-circle"));
            sketch.label(pin, (point + 1).to_string()).class("crank-circle").optional();
            if !self.has_visible_error() {
                let label = sketch.label(self.task.points[point], (point + 1).to_string()).class("target");
                if point != self.worst().0 {
                    label.optional();
                }
            }
        }

        for (point, name) in
            [(bar.a0, "A₀"), (bar.a, "A"), (bar.b, "B"), (bar.b0, "B₀"), (tracer.point, "P, 1")]
        {
            sketch.label(point, name);
        }
        Panel::new("The linkage at the first point, with the crank pin's place at the others", sketch)
    }

    fn error_panel(&self) -> Panel {
        let (tracer, mut sketch) = (self.chosen(), Sketch::new(self.units));
        sketch.backdrop(curve(tracer, 360), Layer::Trace.class("coupler-curve"));
        let reached = tracer.turns.iter().filter_map(|&turn| tracer.at(turn));
        for (&target, reached) in self.task.points.iter().zip(reached) {
            sketch.line(target, reached, Layer::Thin.colour(Colour::RED).class("error"));
        }
        for point in self.shown() {
            sketch.label(self.task.points[point], (point + 1).to_string()).class("target").optional();
            if let Some(reached) = tracer.at(tracer.turns[point]) {
                sketch.symbol(reached, Symbol::Point, Layer::Construction.class("error"));
            }
        }
        self.scenery(&mut sketch);

        let (point, error) = self.worst();
        let text = format!("greatest error {}", self.units.length(error));
        sketch.callout([self.task.points[point]], text).class("error");
        Panel::new("The targets (×), each joined to where P is at its crank angle", sketch)
    }

    fn error_chart(&self) -> (String, Chart) {
        let (point, error) = self.worst();
        let errors = self.errors().into_iter().enumerate().map(|(index, error)| (index as f64 + 1.0, error));
        let chart = Chart::new(("point", ""), ("error", self.units.symbol())).series("error", errors);
        let chart = chart.mark((point as f64 + 1.0, error), self.units.length(error));
        ("The distance from each target".into(), chart)
    }

    fn point_table(&self) -> (String, Table) {
        /// The design has them all.
        const MOST_ROWS: usize = 400;
        let (tracer, units, errors) = (self.chosen(), self.units, self.errors());
        let [target, error] = ["target", "error"].map(|name| format!("{name} ({})", units.symbol()));
        let mut table = Table::new(["no.", &target, "crank (°)", &error]);
        let first = (tracer.bar.a - tracer.bar.a0).atan2();
        for point in evenly_chosen(errors.len(), MOST_ROWS) {
            table.row([
                (point + 1).to_string().into(),
                units.point(self.task.points[point]).into(),
                Cell::Number((first + tracer.turns[point]).rem_euclid(TAU).to_degrees(), 2),
                Cell::Number(errors[point], units.decimals() + 1),
            ]);
        }
        let which = if errors.len() > MOST_ROWS {
            format!("{MOST_ROWS} of the {}", errors.len())
        } else {
            "The".into()
        };
        (format!("{which} targets, with the crank's angle and the error there"), table.folded(2))
    }

    /// `None` where P is at a pin, so that the curve is a circle and the cognates shrink to nothing.
    fn cognate_section(&self) -> Option<Section> {
        let (tracer, units) = (self.chosen(), self.units);
        let FourBar { a, b, .. } = tracer.bar;
        if tracer.point.distance(a).min(tracer.point.distance(b)) < 0.01 * a.distance(b) {
            return None;
        }
        let picture = |bar: FourBar| {
            let mut sketch = Sketch::new(units);
            marks::four_bar(&mut sketch, &bar, Some(tracer.point), Emphasis::Main);
            sketch.contour(curve(tracer, 120), Layer::Trace);
            Panel::new(format!("{}, frame {}", bar.grashof().name(), units.length(bar.lengths()[0])), sketch)
        };
        let words = "Three four-bars trace any coupler curve (Roberts–Chebyshev). These are the one that is built and its two \
                     cognates. The search tried each cognate whose crank turns fully, and keeps step where the timing is given.";
        let bars = [tracer.bar].into_iter().chain(tracer.cognates());
        let gallery = Block::Gallery("The three cognates".into(), bars.map(picture).collect(), 3);
        Some(Section::new("Cognates", vec![Block::Paragraph(words.into()), gallery]))
    }

    fn entry(&self, tracer: &PathGenerator) -> Entry {
        let mut behind = Sketch::new(self.units);
        marks::four_bar(&mut behind, &tracer.bar, Some(tracer.point), Emphasis::Main);
        behind.contour(curve(tracer, 90), Layer::Trace);
        self.scenery(&mut behind);
        let worst = tracer.greatest_error(&self.task.points);
        let figures = vec![Cell::Number(worst, self.units.decimals() + 2)];
        Entry { bar: tracer.bar, transmission: tracer.transmission, figures, behind }
    }
}

impl KindFigures for PathFigures {
    fn answer(&self) -> String {
        let (links, count) = (four_bar_in_words(&self.chosen().bar, self.units), self.task.points.len());
        let error = format!(
            "within {} {} of",
            significant(self.worst().1, self.units.decimals()),
            self.units.symbol()
        );
        format!(
            "{links} carry a point P {} all {count} points.",
            if self.is_exact() { "through" } else { &error }
        )
    }

    fn construction(&self) -> Construction {
        let (tracer, units, (point, error)) = (self.chosen(), self.units, self.worst());
        let (bar, sweep) = (tracer.bar, tracer.turns[tracer.turns.len() - 1]);
        let [frame, crank, coupler, rocker] = bar.lengths().map(|length| units.length(length));
        let on_coupler = Pose::through(bar.a, bar.b).local(tracer.point);
        let is_timed = self.task.timing.is_some();
        let timing =
            if is_timed { "at the crank angles given" } else { "at whatever crank angles suit them" };
        let (error, farthest) =
            (format!("{} {}", significant(error, units.decimals()), units.symbol()), point + 1);
        let outcome = match self.is_exact() {
            true => "P passes through every target.".into(),
            false => format!("P comes within {error} of every target; point {farthest} is the farthest."),
        };
        let ([a0, b0], turn) = ([bar.a0, bar.b0].map(|pivot| units.point(pivot)), degrees(sweep.abs()));
        let steps = vec![
            format!("Plot the {} targets, which are to be met in order {timing}.", self.task.points.len()),
            format!(
                "Set the fixed pivots A₀ {a0} and B₀ {b0}, {frame} apart, which a numerical search found."
            ),
            format!(
                "Draw the crank, {crank} long, at {}, and close the loop with the coupler, {coupler}, and \
                 the rocker, {rocker}, with B to the {} of A→B₀.",
                degrees((bar.a - bar.a0).atan2().rem_euclid(TAU)),
                marks::side(bar.a, bar.b0, bar.b)
            ),
            format!(
                "Mark P on the coupler, {} along A→B and {} to its {}.",
                units.length(on_coupler.x),
                units.length(on_coupler.y.abs()),
                if on_coupler.y > 0.0 { "left" } else { "right" }
            ),
            format!("Turn the crank {turn} {} from the first target to the last. {outcome}", way(sweep)),
        ];
        let charts = Vec::from_iter(
            (!self.is_exact() && self.task.points.len() > marks::MOST_POSES).then(|| self.error_chart()),
        );
        let panels = [self.linkage_panel()]
            .into_iter()
            .chain(self.has_visible_error().then(|| self.error_panel()))
            .collect();
        Stage { given: vec![self.point_table()], panels, steps, charts, ..Stage::default() }
            .tabulating(&["points", "crank_angles"])
    }

    fn method(&self) -> Vec<Block> {
        let (tracer, units) = (self.chosen(), self.units);
        let squared = self.errors().iter().map(|error| error * error).sum();
        let squared = units.show(squared, Measure::In(units.pick("mm²", "in²")));
        let is_timed = self.task.timing.is_some();
        let angles = if is_timed { "the crank's first angle" } else { "the crank's angle at each point" };
        vec![
            paragraph!(
                "With the crank at θ₂ and the coupler at θ₃, the coupler point is, in complex numbers:"
            ),
            formula!("P = z₀ + u·exp(iθ₂) + w·exp(iθ₃)"),
            paragraph!(
                "Here z₀ = A₀, |u| is the crank and |w| = AP = {}. For given link ratios and crank angles, the z₀, u and w that \
                 come nearest to the targets follow from linear least squares. That leaves three ratios and {angles} to be \
                 searched: from {} seeded starts by the Levenberg–Marquardt method, with the limits as penalties. The best \
                 and their cognates were polished, and then driven to measure the error at each target T:",
                units.length(tracer.point.distance(tracer.bar.a)),
                self.found.starts
            ),
            formula!("Σ |P − T|² = {squared}"),
        ]
    }

    fn scenery(&self, sketch: &mut Sketch) {
        let style = Layer::Thin.colour(Colour::RED).class("target");
        if self.task.points.len() > MOST_SHOWN {
            let path = Contour::polyline(self.task.points.iter().copied());
            sketch.contour(path, Layer::Hidden.colour(Colour::RED).class("target"));
        }
        self.shown().for_each(|point| sketch.symbol(self.task.points[point], Symbol::Cross, style));
    }

    fn sheet_note(&self) -> Option<String> {
        Some(format!("P meets the points in order when the crank turns {}.", way(self.chosen().turns[1])))
    }

    fn sections(&self) -> Vec<Section> {
        let limits = &self.task.limits;
        let rule = match limits.max_link {
            Some(_) => {
                "Since the design bounds the links, linkages are ranked by their root-mean-square error. \
                 Those that pass through every point come first, the compact ones that transmit well \
                 leading."
                    .into()
            }
            None => merit_rule(self.task.size(), true, self.units),
        };
        let headings = vec![format!("greatest error ({})", self.units.symbol())];
        let entries = self.found.offered.iter().map(|tracer| self.entry(tracer)).collect();
        let ranking =
            Ranking { rule, headings, entries, picked: self.picked, tally: &self.found.tally, limits };
        let sections = [self.cognate_section(), Some(ranking.section(self.units))];
        sections.into_iter().flatten().collect()
    }
}
