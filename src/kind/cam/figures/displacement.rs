//! The displacement diagram at the cam's scale, and the laws and the lifts from which it is drawn.

use std::f64::consts::TAU;

use itertools::{Itertools, chain};
use kurbo::Point;

use super::CamFigures;
use crate::base::{Cell, Table, degrees};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::geometry::Contour;
use crate::law::{Law, LiftState, Source};

impl CamFigures<'_> {
    /// What dividers carry across for a lift: the lift itself, or the chord of an arm's swing.
    fn height(&self, lift: f64) -> f64 {
        let arm = self.solution.layout.trace_point().to_vec2().length();
        if self.follower().swings() { 2.0 * arm * (lift / 2.0).sin() } else { lift }
    }

    /// Under what the sketch holds, and as wide. A long last dwell is cut short.
    pub(super) fn draw_displacement(&self, sketch: &mut Sketch, stations: &[LiftState]) {
        const CLASS: &str = "displacement";
        let (program, above) = (&self.solution.program, sketch.extent().unwrap_or_default());
        let base = above.y0 - 0.1 * above.width() - self.height(program.stroke);
        let dwell = program.segments().last().filter(|last| last.law.is_none());
        let end = dwell.map_or(TAU, |dwell| (1.12 * dwell.from).min(TAU));
        let at = |angle: f64, lift: f64| {
            Point::new(above.x0 + above.width() * angle.min(end) / end, base + self.height(lift))
        };
        sketch.line(at(0.0, 0.0), at(TAU, 0.0), Layer::Thin.class(CLASS));
        sketch.line(at(0.0, program.stroke), at(TAU, program.stroke), Layer::Faint.class(CLASS));
        let curve = program.sampled(180).into_iter().map(|state| at(state.angle, state.lift.position));
        sketch.contour(Contour::polyline(curve), Layer::Outline.class(CLASS));
        for (number, station) in stations.iter().enumerate() {
            let top = at(station.angle, station.lift.position);
            sketch.line(at(station.angle, 0.0), top, Layer::Trace.class(CLASS));
            sketch.symbol(top, Symbol::Point, Layer::Thin.class(CLASS));
            sketch.label(at(station.angle, 0.0), number.to_string()).towards((0.0, -1.0).into()).class(CLASS);
        }
        sketch.line(at(TAU, 0.0), at(TAU, program.stroke), Layer::Faint.class(CLASS));
        sketch
            .label(at(TAU, 0.0), if end < TAU { "to 360°" } else { "360°" })
            .towards((0.7, 1.0).into())
            .class(CLASS);
    }

    pub(super) fn lift_table(&self, stations: &[LiftState]) -> Table {
        let (words, units) = (self.words(), self.settings.units);
        let chord = self.follower().swings().then(|| format!("chord ({})", units.symbol()));
        let runs = if chord.is_some() { 3 } else { 4 };
        let mut table =
            Table::new(chain(["no.".into(), "θ (°)".into(), format!("s ({})", words.unit(0))], chord));
        for (number, LiftState { angle, lift }) in stations.iter().enumerate() {
            let chord = self.follower().swings().then(|| self.height(lift.position));
            let lifts = chain([words.figure(0, lift.position)], chord)
                .map(|lift| Cell::Number(lift, units.decimals()));
            table.row(chain([Cell::Number(number as f64, 0), Cell::Number(angle.to_degrees(), 2)], lifts));
        }
        table.folded(runs)
    }

    /// Where the lifts come from.
    pub(super) fn law_steps(&self) -> impl Iterator<Item = String> {
        let spec = &self.solution.spec;
        let through = spec.asked.as_ref().map(|asked| format!("That is the motion of the output of {0}. Set {0} to each, and take the lift s from how far its input has moved.", asked.tool));
        let drop = (!self.solution.program.drops.is_empty()).then(|| "At a drop, draw the follower both before and after it. The step lies along the path of its edge.".to_owned());
        self.law_step().into_iter().chain(through).chain(drop)
    }

    fn law_step(&self) -> Option<String> {
        let (program, words) = self.words().asked(&self.solution.spec);
        match &program.source {
            Source::Segments(segments) => {
                let laws = segments.iter().filter_map(|segment| segment.law).unique_by(|law| law.name());
                let laws =
                    laws.map(|law| format!(" For the {} law, {}.", law.name(), law.formula())).join("");
                Some(format!(
                    "Find the lift s at each station. In a rise of h, u is the share of its angle that has \
                     passed; a fall is a rise run backwards.{laws}"
                ))
            }
            Source::Table(_) => {
                Some("Read the lift s at each station from the curve through the design's table.".into())
            }
            Source::Function(_) => self.solution.spec.disc.map(|disc| {
                let [radius, offset] = [disc.radius, disc.offset].map(|length| words.length(length));
                format!(
                    "Find the lift s at each station, where the follower touches a disc of radius {radius} \
                     whose centre is {offset} from the shaft. At θ = 0 that centre points away from the \
                     contact."
                )
            }),
        }
    }

    /// `None` for a motion that has no segments.
    pub(super) fn segment_table(&self) -> Option<Table> {
        let (program, words) = self.words().asked(&self.solution.spec);
        let Source::Segments(segments) = &program.source else { return None };
        let lift = format!("h ({})", words.unit(0));
        let mut table = Table::new(["segment", "law", "from (°)", "to (°)", &lift, "time (ms)"]);
        for segment in segments {
            let blend = (segment.blend > 0.0).then(|| format!(", blend {}", degrees(segment.blend)));
            table.row([
                Cell::from(segment.verb()),
                Cell::from(format!("{}{}", segment.law.map_or("", Law::name), blend.unwrap_or_default())),
                Cell::Number(segment.from.to_degrees(), 2),
                Cell::Number(segment.to.to_degrees(), 2),
                Cell::Number(words.figure(0, segment.rise.abs()), self.settings.units.decimals()),
                Cell::Number(1e3 * segment.span() / self.settings.omega(), 2),
            ]);
            if segment.drop > 0.0 {
                let (at, drop) = (Cell::Number(segment.to.to_degrees(), 2), words.figure(0, segment.drop));
                table.row([
                    Cell::from("drop"),
                    Cell::from(""),
                    at.clone(),
                    at,
                    Cell::Number(drop, self.settings.units.decimals()),
                    Cell::Number(0.0, 2),
                ]);
            }
        }
        if self.settings.rpm.is_none() {
            table.headings.pop();
            table.rows.iter_mut().for_each(|row| row.truncate(5));
        }
        Some(table)
    }
}
