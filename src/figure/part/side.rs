//! The stack from the side: a section through every pin, unrolled into one row.
//!
//! A plate is far too thin to read at the scale of a drawing, so this is a diagram, in millimetres of paper.

use std::cmp::Reverse;

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::unroll::{Column, Run, columns, runs};
use crate::base::{Units, trimmed};
use crate::drawing::{Colour, Dimension, Layer, Sketch, font};
use crate::figure::content::{View, ViewRole};
use crate::geometry::Contour;
use crate::part::{Assembly, Hardware, HardwareKind};

const PLATE: f64 = 4.6;
const GAP: f64 = 1.6;
/// The most that is drawn of a shaft's free end.
const TAIL: f64 = 6.0;
/// The width of the thinnest pin.
const PIN: f64 = 3.0;
/// How far a plate runs on past its last hole.
const OVERHANG: f64 = 3.5;
/// From one line of text to the next.
const LINE: f64 = 3.8;
const MOST_IN_A_ROW: usize = 8;

/// The stack seen from the side, with spacers and pin lengths.
pub(crate) fn side_view(assembly: &Assembly, units: Units) -> View {
    let mut sketch = Sketch::schematic(units);
    let columns = columns(assembly);
    let spacers =
        columns.iter().flat_map(|column| &column.rings).filter(|ring| ring.kind == HardwareKind::Spacer);
    let lengths =
        spacers.map(|ring| ring.length).sorted_by(f64::total_cmp).dedup_by_with_count(|a, b| is_same(*a, *b));
    let usual = lengths.min_by_key(|(count, _)| Reverse(*count)).map(|(_, length)| length);
    let scales = Scales::new(assembly, &columns, usual);
    let rows = columns.len().div_ceil(MOST_IN_A_ROW).max(1);
    for (index, columns) in columns.chunks(columns.len().div_ceil(rows).max(1)).enumerate() {
        let base = -(index as f64) * (scales.height() + 2.0 * TAIL + 4.0 * LINE);
        let runs = runs(&columns.iter().collect_vec(), assembly);
        let mut row = Row { assembly, columns, runs, scales: &scales, base, pitch: 0.0 };
        row.pitch = row.least_pitch(units);
        row.draw(&mut sketch, usual, units);
    }
    let spacers =
        usual.map_or(String::new(), |length| format!("; unmarked spacers are {}", units.length(length)));
    let detail = format!("through the pins, not to scale{spacers}");
    View { role: ViewRole::Side, title: "side view".into(), detail, sketch }
}

/// From true sizes to paper. Every plate is drawn equally thick, and so is every gap.
struct Scales {
    /// The height of each face, true and on paper, from the back.
    faces: Vec<(f64, f64)>,
    /// What stands out as far as this is drawn as thick as a gap.
    gap: f64,
    thinnest_pin: f64,
}

impl Scales {
    fn new(assembly: &Assembly, columns: &[Column], spacer: Option<f64>) -> Self {
        let spans =
            assembly.parts.iter().map(|mounted| mounted.z..mounted.z + mounted.part.thickness).collect_vec();
        let thinnest = spans.iter().map(|span| span.end - span.start).fold(f64::INFINITY, f64::min);
        let mut faces: Vec<(f64, f64)> = Vec::new();
        for z in spans.iter().flat_map(|span| [span.start, span.end]).sorted_by(f64::total_cmp) {
            match faces.last() {
                None => faces.push((z, 0.0)),
                Some(&(below, y)) if z - below > 1e-9 * thinnest => {
                    let solid = spans.iter().any(|span| span.contains(&below.midpoint(z)));
                    faces.push((z, y + if solid { PLATE } else { GAP }));
                }
                Some(_) => {}
            }
        }
        let thinnest_pin = columns.iter().map(|column| column.rod.diameter).fold(f64::INFINITY, f64::min);
        Self { faces, gap: spacer.unwrap_or(thinnest * GAP / PLATE), thinnest_pin }
    }

    fn height(&self) -> f64 {
        self.faces.last().map_or(0.0, |face| face.1)
    }

    fn y(&self, z: f64) -> f64 {
        let proud = |(face, y): (f64, f64)| y + (GAP * (z - face) / self.gap).clamp(-TAIL, TAIL);
        match self.faces.split_at(self.faces.partition_point(|face| face.0 <= z)) {
            ([.., (below, low)], [(above, high), ..]) => low + (high - low) * (z - below) / (above - below),
            ([.., face], []) | ([], [face, ..]) => proud(*face),
            ([], []) => 0.0,
        }
    }

    /// Half of a diameter. Large ones are drawn smaller.
    fn half(&self, diameter: f64) -> f64 {
        let (half, large) = (PIN / 2.0 * diameter / self.thinnest_pin, 1.5 * PIN);
        if half > large { large + 2.0 * (half / large).ln() } else { half }
    }
}

struct Row<'a> {
    assembly: &'a Assembly,
    columns: &'a [Column<'a>],
    runs: Vec<Run>,
    scales: &'a Scales,
    base: f64,
    pitch: f64,
}

fn is_same(length: f64, other: f64) -> bool {
    (length - other).abs() <= 1e-3 * other
}

fn width_of(text: &str) -> f64 {
    font::width(text, Dimension::TEXT_HEIGHT, false)
}

fn heading(rod: &Hardware, units: Units) -> [String; 2] {
    let name =
        if rod.inner_diameter > 0.0 { "pillar".into() } else { format!("{} {}", rod.noun(), rod.joint) };
    [name.trim_end().into(), rod.size(units)]
}

impl Row<'_> {
    /// Leaves room for each pin's heading, and for each part's name inside it.
    fn least_pitch(&self, units: Units) -> f64 {
        let headings = self.columns.iter().flat_map(|column| heading(column.rod, units));
        let headings = headings.map(|line| width_of(&line) + 4.0);
        let passes = self.columns.iter().flat_map(|column| &column.passes);
        let opening = passes.map(|pass| self.scales.half(pass.1)).fold(0.0, f64::max);
        let names = self.runs.iter().filter(|run| self.slot_round(run).is_none()).map(|run| {
            let steps = run.columns.iter().tuple_windows().map(|(from, to)| to - from).max();
            let needed = width_of(self.name(run)) + 2.0 * opening + 3.0;
            steps.map_or(needed + OVERHANG + 1.5, |steps| needed / steps as f64)
        });
        headings.chain(names).fold(2.0 * (opening + OVERHANG) + 8.0, f64::max)
    }

    fn name(&self, run: &Run) -> &str {
        &self.assembly.parts[run.part].part.name
    }

    fn x(&self, column: usize) -> f64 {
        column as f64 * self.pitch
    }

    fn y(&self, z: f64) -> f64 {
        self.base + self.scales.y(z)
    }

    fn opening(&self, run: &Run, column: usize) -> f64 {
        self.columns[column].passes.iter().find(|pass| pass.0 == run.part).map_or(0.0, |pass| pass.1)
    }

    /// For a block, the width of the slot that it lies in.
    fn slot_round(&self, run: &Run) -> Option<f64> {
        let (parts, column) = (&self.assembly.parts, run.columns[0]);
        let level = self.columns[column].passes.iter().filter(|pass| parts[pass.0].z == parts[run.part].z);
        level.map(|pass| pass.1).find(|&width| width > self.opening(run, column))
    }

    fn draw(&self, sketch: &mut Sketch, usual: Option<f64>, units: Units) {
        self.runs.iter().for_each(|run| self.plate(sketch, run));
        let ends = self.columns.iter().map(|column| self.y(column.rod.z + column.rod.length));
        let top = ends.fold(self.base + self.scales.height(), f64::max) + 2.5;
        for (index, column) in self.columns.iter().enumerate() {
            let (x, rod) = (self.x(index), column.rod);
            column.rings.iter().for_each(|ring| {
                self.ring(sketch, ring, x, usual.filter(|_| rod.inner_diameter == 0.0), units)
            });
            if rod.inner_diameter == 0.0 {
                let half = self.scales.half(rod.diameter);
                sketch.contour(self.section(rod, x - half, x + half), Layer::Outline);
            }
            sketch.line(Point::new(x, self.y(rod.z) - 2.0), Point::new(x, top), Layer::Centre);
            for (line, above) in heading(rod, units).into_iter().zip([LINE, 0.0]) {
                sketch.text(Point::new(x, top + 2.5 + above), line);
            }
        }
    }

    fn section(&self, piece: &Hardware, from: f64, to: f64) -> Contour {
        Contour::rectangle(Rect::new(from, self.y(piece.z), to, self.y(piece.z + piece.length)).abs())
    }

    fn ring(&self, sketch: &mut Sketch, ring: &Hardware, x: f64, usual: Option<f64>, units: Units) {
        let [inner, outer] = [ring.inner_diameter, ring.diameter].map(|size| self.scales.half(size));
        for side in [-1.0, 1.0] {
            let section = self.section(ring, x + side * inner, x + side * outer);
            sketch.contour(section, Layer::Thin.fill(Colour::LIGHT_GREY));
        }
        let middle = self.y(ring.z).midpoint(self.y(ring.z + ring.length));
        if ring.kind != HardwareKind::Spacer {
            let edges = [outer, -outer].map(|side| Point::new(x + side, middle));
            sketch.callout(edges, format!("{} {}", ring.noun(), ring.size(units)));
        } else if usual.is_some_and(|usual| !is_same(ring.length, usual)) {
            // A long spacer passes a layer, where there is room beside it.
            let text = trimmed(ring.length, units.decimals());
            let layers =
                self.scales.faces.iter().tuples().filter(|(back, front)| {
                    (ring.z..ring.z + ring.length).contains(&back.0.midpoint(front.0))
                });
            let layer = layers.map(|(back, front)| self.base + back.1.midpoint(front.1)).next();
            sketch.label_round(Point::new(x, layer.unwrap_or(middle)), outer, text);
        }
    }

    fn plate(&self, sketch: &mut Sketch, run: &Run) {
        let mounted = &self.assembly.parts[run.part];
        let (low, high) = (self.y(mounted.z), self.y(mounted.z + mounted.part.thickness));
        let (first, last, slot) = (run.columns[0], run.last(), self.slot_round(run));
        let half = |column: usize| self.scales.half(self.opening(run, column));
        let overhang = |column: usize| slot.map_or(half(column) + OVERHANG, |width| self.scales.half(width));
        let for_name = if first == last && slot.is_none() { width_of(self.name(run)) } else { 0.0 };
        let (left, right) = (self.x(first) - overhang(first), self.x(last) + overhang(last) + for_name);
        let sides = |&column: &usize| [self.x(column) - half(column), self.x(column) + half(column)];
        let edges = [left].into_iter().chain(run.columns.iter().flat_map(sides)).chain([right]);
        let stretches = edges.tuples().map(|(from, to)| Rect::new(from, low, to, high)).collect_vec();
        let fill = if slot.is_some() { Colour::WARM_TINT } else { Colour::TINT };
        for &stretch in &stretches {
            sketch.contour(Contour::rectangle(stretch), Layer::Outline.fill(fill));
        }
        match stretches.iter().max_by(|a, b| a.width().total_cmp(&b.width())).filter(|_| slot.is_none()) {
            Some(longest) => {
                // Between two columns, so that no centre line runs through the name.
                let (name, middle) = (self.name(run), longest.center());
                let between = self.pitch * ((middle.x / self.pitch).floor() + 0.5);
                let straddles = longest.width() > self.pitch && width_of(name) + 2.0 * PIN < self.pitch;
                sketch.text(Point::new(if straddles { between } else { middle.x }, middle.y), name);
            }
            None => {
                sketch.callout(stretches.iter().map(Rect::center), self.name(run));
            }
        }
    }
}
