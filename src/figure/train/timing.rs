//! The timing chart: each output in a strip of its own, against the shaft's angle.

use itertools::{Itertools, chain};
use kurbo::{Point, Rect};

use super::TrainFigures;
use crate::base::{Cell, Measure, Table, WHOLE_STEP_EPS, degrees, trimmed};
use crate::drawing::{Colour, Layer, Sketch, Style};
use crate::figure::{Block, Panel, Section};
use crate::geometry::Contour;
use crate::machine::Zone;
use crate::numeric::spaced;

/// In mm of paper.
const WIDTH: f64 = 140.0;
const STRIP: f64 = 18.0;
const GAP: f64 = 10.0;
/// So many strips fit a page of the report.
const STRIPS_A_PAGE: usize = 6;
const BROKEN: Colour = Colour(247, 200, 200);

impl TrainFigures<'_> {
    pub(super) fn timing_table(&self) -> Table {
        let (whole, period) = (self.whole, self.whole.timetable.period);
        let outputs = whole
            .names
            .iter()
            .enumerate()
            .map(|(member, name)| format!("{name} ({})", whole.unit(member, self.settings.units)));
        let mut table = Table::new(chain(["shaft angle (°)".to_owned()], outputs));
        for angle in
            spaced(0.0, period, if self.is_cycle() { period.to_degrees().round() as usize } else { 180 })
        {
            let readings = whole
                .timetable
                .outputs
                .iter()
                .enumerate()
                .map(|(member, output)| whole.written(member, output.reading(angle)));
            table.row(chain([angle.to_degrees()], readings).map(|figure| Cell::Number(figure, 6)));
        }
        table
    }

    pub(super) fn timing_chart(&self, members: &[usize]) -> Sketch {
        let (mut sketch, period) = (Sketch::schematic(self.settings.units), self.whole.timetable.period);
        let steps = [1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 90.0, 180.0, 360.0].map(f64::to_radians);
        let step = steps.into_iter().find(|step| period / step < 12.5).unwrap_or(period);
        let ticks =
            (0..=(period / step + WHOLE_STEP_EPS) as u32).map(|count| step * f64::from(count)).collect_vec();
        for (row, &member) in members.iter().rev().enumerate() {
            self.strip(&mut sketch, member, row as f64 * (STRIP + GAP), &ticks);
        }
        for &tick in &ticks {
            sketch.text(Point::new(WIDTH * tick / period, -3.5), trimmed(tick.to_degrees(), 0));
        }
        sketch.text(Point::new(WIDTH / 2.0, -9.0), "shaft angle (°)");
        let top = members.len() as f64 * (STRIP + GAP);
        [(-20.0, -11.0), (WIDTH + 6.0, top - 3.0)]
            .into_iter()
            .for_each(|corner| sketch.include(corner.into()));
        sketch
    }

    fn strip(&self, sketch: &mut Sketch, member: usize, foot: f64, ticks: &[f64]) {
        let (whole, timetable) = (self.whole, &self.whole.timetable);
        let (output, period) = (&timetable.outputs[member], timetable.period);
        let [least, greatest] = output.range();
        let at = |angle: f64, reading: f64| {
            let share = (reading - least) / (greatest - least).max(f64::MIN_POSITIVE);
            Point::new(WIDTH * angle / period, foot + STRIP * share.clamp(0.0, 1.0))
        };
        let block = |[from, to]: [f64; 2], [low, high]: [f64; 2]| {
            Contour::rectangle(Rect::from_points(at(from, low), at(to, high)))
        };
        for interlock in &whole.interlocks {
            let zones = |zones: &[Zone]| {
                zones.iter().filter(|zone| zone.mechanism == member).map(|zone| zone.range).collect_vec()
            };
            for (&span, range) in
                timetable.in_force(interlock).spans().iter().cartesian_product(zones(&interlock.when))
            {
                sketch.contour(block(span, range), Style::wash(Colour::WARM_TINT).class("interlock"));
            }
            for [low, high] in zones(&interlock.keep) {
                for &span in timetable.broken(interlock).spans() {
                    sketch.contour(block(span, [least, greatest]), Style::wash(BROKEN).class("broken"));
                }
                let barred = [[least, low], [high, greatest]].into_iter().filter(|[from, to]| to > from);
                for (&span, range) in timetable.in_force(interlock).spans().iter().cartesian_product(barred) {
                    let style = Layer::Thin.colour(Colour::RED).class("interlock");
                    sketch.hatch(block(span, range), style);
                    sketch.contour(block(span, range), style);
                }
            }
        }
        ticks.iter().for_each(|&tick| sketch.line(at(tick, least), at(tick, greatest), Layer::Faint));
        sketch.contour(block([0.0, period], [least, greatest]), Layer::Thin);
        let corners = output.corners(
            &chain(&output.course.passage.corners, [&output.course.passage.first]).copied().collect_vec(),
            period,
        );
        let sides = corners
            .into_iter()
            .flat_map(|corner| [corner - 1e-6, corner + 1e-6])
            .filter(|angle| (0.0..period).contains(angle));
        let angles = chain(spaced(0.0, period - 1e-6, 360), sides).sorted_by(f64::total_cmp);
        let curve = Contour::polyline(angles.map(|angle| at(angle, output.reading(angle))));
        sketch.contour(curve, Layer::Outline.colour(Colour::BLUE).class("output"));
        let phase = (whole.is_shaft && output.root == member)
            .then(|| format!(", phase {}°", trimmed(output.phase.to_degrees(), 2)));
        let unit = whole.unit(member, self.settings.units);
        sketch.text(
            Point::new(WIDTH / 2.0, foot + STRIP + 3.0),
            format!("{} ({unit}){}", whole.names[member], phase.unwrap_or_default()),
        );
        for reading in [least, greatest] {
            let figure = trimmed(whole.written(member, reading), self.settings.units.decimals());
            sketch.text(at(0.0, reading) - (2.0 + 1.1 * figure.len() as f64, 0.0), figure);
        }
    }

    pub(super) fn timing_section(&self) -> Section {
        let (whole, units) = (self.whole, self.settings.units);
        let key = match whole.interlocks.is_empty() {
            true => "",
            false => {
                " An interlock applies where a strip is tinted, and the output that it keeps must stay out of what is hatched."
            }
        };
        let mut blocks =
            vec![paragraph!("Each output counts from its lowest, and timing.csv has every degree.{key}")];
        let members = (0..whole.names.len()).collect_vec();
        blocks.extend(
            members
                .chunks(STRIPS_A_PAGE)
                .map(|some| Block::Figure(Panel::new("The timing chart", self.timing_chart(some)))),
        );
        let mut table = Table::new(["interlock", "applies", "to spare"]);
        for interlock in &whole.interlocks {
            let stretch = |ends: [f64; 2]| {
                ends.map(|end| {
                    degrees(if end > whole.timetable.period { end - whole.timetable.period } else { end })
                })
                .join(" to ")
            };
            let spare = match whole.timetable.broken(interlock).is_empty() {
                true => units.show(whole.timetable.margin(interlock).to_degrees(), Measure::Angle),
                false => "broken".into(),
            };
            let applies =
                whole.timetable.in_force(interlock).joined().into_iter().take(4).map(stretch).join(", ");
            table.row([whole.rule(interlock, units).replace('`', ""), applies, spare]);
        }
        blocks.extend((!table.rows.is_empty()).then_some(Block::Table("The interlocks".into(), table)));
        Section::new("Timing", blocks)
    }
}
