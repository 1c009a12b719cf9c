//! The stack from the side: a section through every pin, unrolled into a row.
//!
//! Each joint is in true proportion, but the joints are evenly spaced. So this is a diagram, in mm of paper.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::unroll::{Column, Run, columns, runs};
use crate::drawing::{Colour, Layer, Sketch};
use crate::figure::content::{View, ViewRole};
use crate::geometry::Contour;
use crate::part::{Bill, Form, Hardware, HardwareKind, Step};

/// The thickness of a plate, unless the stack would then be higher or its pieces wider than the next two.
const PLATE: f64 = 7.0;
const HIGHEST: f64 = 75.0;
const WIDEST: f64 = 24.0;
/// How far a plate runs on past its last hole.
const OVERHANG: f64 = 4.0;
/// What is left between two joints, for balloons.
const BETWEEN: f64 = 22.0;
const LONGEST_ROW: f64 = 205.0;

/// A view for each row, and one for any crosswise shaft. Every item gets one balloon.
pub(crate) fn side_views(bill: &Bill) -> Vec<View> {
    let (crosswise, upright): (Vec<Column>, Vec<Column>) =
        columns(bill.assembly).into_iter().partition(|column| column.rod.is_crosswise());
    let mut numbered = Vec::new();
    let groups = [(upright, "the front is at the top"), (crosswise, "the driven end is at the bottom")];
    groups.iter().flat_map(|(columns, way_up)| rows(bill, columns, way_up, &mut numbered)).collect()
}

fn rows(bill: &Bill, columns: &[Column], way_up: &str, numbered: &mut Vec<usize>) -> Vec<View> {
    let assembly = bill.assembly;
    let pieces =
        || columns.iter().flat_map(|column| [column.rod].into_iter().chain(column.rings.iter().copied()));
    let thinnest = assembly.parts.iter().map(|mounted| mounted.part.thickness).fold(f64::MAX, f64::min);
    let Some((back, front)) = pieces().flat_map(Hardware::stations).minmax().into_option() else {
        return Vec::new();
    };
    let widest = pieces().map(Hardware::diameter).fold(0.0, f64::max);
    let factor = (PLATE / thinnest).min(HIGHEST / (front - back)).min(WIDEST / widest);
    let pitch = widest * factor + BETWEEN;
    let count = columns.len().div_ceil((LONGEST_ROW / pitch) as usize);
    let view = |columns: &[Column]| {
        let mut row = Row {
            bill,
            columns,
            factor,
            pitch,
            numbered,
            sketch: Sketch::schematic(assembly.sizes.fitting.units),
        };
        row.draw();
        let title = format!("section through {}", columns.iter().map(Column::name).join(", "));
        View { detail: format!("{way_up}; not to scale"), ..View::new(ViewRole::Diagram, title, row.sketch) }
    };
    columns.chunks(columns.len().div_ceil(count)).map(view).collect()
}

struct Row<'a> {
    bill: &'a Bill<'a>,
    columns: &'a [Column<'a>],
    /// From true sizes to paper.
    factor: f64,
    pitch: f64,
    /// The items that have their balloons.
    numbered: &'a mut Vec<usize>,
    sketch: Sketch,
}

impl Row<'_> {
    fn draw(&mut self) {
        runs(&self.columns.iter().collect_vec(), self.bill.assembly).iter().for_each(|run| self.plate(run));
        let top = self.columns.iter().map(|column| column.rod.stations()[1]).fold(0.0, f64::max)
            * self.factor
            + 2.5;
        for (index, column) in self.columns.iter().enumerate() {
            let (x, rod) = (index as f64 * self.pitch, column.rod);
            self.piece(rod, x);
            column.rings.iter().for_each(|ring| self.piece(ring, x));
            self.sketch.line(
                Point::new(x, rod.stations()[0] * self.factor - 2.0),
                Point::new(x, top),
                Layer::Centre,
            );
            self.sketch.text(Point::new(x, top + 2.5), column.name());
        }
    }

    fn balloon(&mut self, item: usize, points: Vec<Point>) {
        if !self.numbered.contains(&item) {
            self.numbered.push(item);
            self.sketch.balloon(points, item);
        }
    }

    /// What is solid is drawn whole, and a ring is cut.
    fn piece(&mut self, piece: &Hardware, x: f64) {
        let (factor, [back, front]) = (self.factor, piece.stations());
        let at = |radius: f64, z: f64| Point::new(x + radius * factor, z * factor);
        let (middle, item) = (back.midpoint(front), self.bill.of_piece(piece).number);
        let steps = match &piece.form {
            Form::Prism { outline, bore: 0.0, .. } => {
                let Rect { x0, x1, .. } = outline.bounds();
                let key = Rect::from_points(at(x0, back), at(x1, front));
                self.sketch.contour(Contour::rectangle(key), Layer::Thin.fill(Colour::LIGHT_GREY));
                return self.balloon(item, vec![key.center()]);
            }
            &Form::Prism { bore, length, .. } => vec![Step::tube(length, piece.diameter(), bore)],
            _ => piece.steps_in_place(),
        };
        let edge = |radius: &dyn Fn(&Step) -> [f64; 2], side: f64| {
            let ends = steps.iter().scan(back, |z, step| {
                let ([foot, top], from) = (radius(step), *z);
                *z += step.length;
                Some([at(side * foot, from), at(side * top, *z)])
            });
            ends.flatten().dedup().collect_vec()
        };
        let outside = |step: &Step| [step.diameter / 2.0, (step.diameter + step.flare) / 2.0];
        let closed =
            |up: Vec<Point>, down: Vec<Point>| Contour::polygon(up.into_iter().chain(down.into_iter().rev()));
        if steps[0].bore == 0.0 {
            self.sketch
                .contour(closed(edge(&outside, 1.0), edge(&outside, -1.0)), Layer::Thin.fill(Colour::WHITE));
            let ends = [(&steps[0], back), (&steps[steps.len() - 1], front)];
            return self.balloon(
                item,
                ends.iter()
                    .flat_map(|(step, z)| [-0.3, 0.3].map(|share| at(share * step.diameter, *z)))
                    .collect(),
            );
        }
        let fill = if matches!(piece.kind, HardwareKind::Clip | HardwareKind::Bush) {
            Colour::GREY
        } else {
            Colour::LIGHT_GREY
        };
        for side in [-1.0, 1.0] {
            let section = closed(edge(&outside, side), edge(&|step| [step.bore / 2.0; 2], side));
            self.sketch.contour(section, Layer::Thin.fill(fill));
            if piece.kind == HardwareKind::Bearing {
                let Step { diameter, bore, length, .. } = steps[0];
                let ball = 0.3 * length.min((diameter - bore) / 2.0) * factor;
                self.sketch.circle(
                    at(side * (diameter + bore) / 4.0, middle),
                    ball,
                    Layer::Thin.fill(Colour::WHITE),
                );
            }
        }
        self.balloon(item, [-0.5, 0.5].map(|side| at(side * piece.diameter(), middle)).into());
    }

    fn plate(&mut self, run: &Run) {
        let (parts, factor) = (&self.bill.assembly.parts, self.factor);
        let mounted = &parts[run.part];
        let (low, high) = (mounted.station() * factor, (mounted.station() + mounted.part.thickness) * factor);
        let x = |column: usize| column as f64 * self.pitch;
        let opening = |column: usize| {
            self.columns[column].passes.iter().find(|pass| pass.0 == run.part).map_or(0.0, |pass| pass.1)
        };
        let (first, last) = (run.columns[0], run.last());
        // A block ends at the sides of the slot that it lies in.
        let level =
            self.columns[first].passes.iter().filter(|pass| parts[pass.0].station() == mounted.station());
        let slot = level.map(|pass| pass.1).find(|&width| width > opening(first));
        let reach = |column: usize| {
            slot.map_or(opening(column) * factor / 2.0 + OVERHANG, |width| width * factor / 2.0)
        };
        // The half-widths of a hole at the back, at the foot of any countersink, and at the front.
        let side = |column: usize, way: f64| {
            let rod = self.columns[column].rod.site.at();
            let hole = mounted.part.holes().find(|hole| hole.contour.contains(mounted.pose.local(rod)));
            let (half, sunk) = (opening(column) / 2.0, hole.and_then(|hole| hole.countersink()));
            let (mouth, depth) =
                sunk.map_or((half, 0.0), |thread| (thread.countersink / 2.0, thread.cone_depth(2.0 * half)));
            [(half, low), (half, high - depth * factor), (mouth, high)]
                .map(|(half, y)| Point::new(x(column) + way * half * factor, y))
        };
        let end = |x: f64| [low, low, high].map(|y| Point::new(x, y));
        let holes = run.columns.iter().flat_map(|&column| [side(column, -1.0), side(column, 1.0)]);
        let edges =
            [end(x(first) - reach(first))].into_iter().chain(holes).chain([end(x(last) + reach(last))]);
        let stretches =
            edges.tuples().map(|(left, right)| right.into_iter().chain(left.into_iter().rev()).dedup());
        let stretches = stretches.map(Contour::polygon).collect_vec();
        let handles = stretches.iter().map(Contour::bounds).sorted_by(|a, b| b.width().total_cmp(&a.width()));
        let handles =
            handles.take(2).flat_map(|all| [all.y0, all.y1].map(|y| Point::new(all.center().x, y))).collect();
        let fill = if slot.is_some() { Colour::WARM_TINT } else { Colour::TINT };
        stretches.into_iter().for_each(|stretch| self.sketch.contour(stretch, Layer::Outline.fill(fill)));
        if let Some(item) = self.bill.of_part(&mounted.part) {
            self.balloon(item.number, handles);
        }
    }
}
