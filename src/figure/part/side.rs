//! The stack from the side: a section through every pin, unrolled into one row.
//!
//! A plate is far too thin to read at the scale of a drawing, so this is a diagram, in millimetres of paper.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::pending::Pending;
use crate::drawing::{Colour, Layer, Sketch, font};
use crate::figure::Panel;
use crate::geometry::Contour;
use crate::part::{Assembly, Hardware, HardwareKind, Mounted};
use crate::units::{Units, trimmed};

/// Of the thinnest plate.
const THICKNESS: f64 = 4.6;
/// Of the thinnest pin.
const PIN: f64 = 3.0;
/// How far a plate runs on past its last pin.
const OVERHANG: f64 = 3.5;
const LETTER: f64 = 2.2;
const LINE: f64 = 3.8;
const MOST_IN_A_ROW: usize = 9;

/// The stack seen from the side, with spacers and pin lengths.
pub(crate) fn side_view(assembly: &Assembly, units: Units) -> Panel {
    let mut sketch = Sketch::schematic(units);
    let columns = ordered(columns(assembly), assembly);
    let thinnest = |sizes: &mut dyn Iterator<Item = f64>| sizes.fold(f64::INFINITY, f64::min);
    let across = PIN / thinnest(&mut columns.iter().map(|column| column.rod.diameter));
    let up = THICKNESS / thinnest(&mut assembly.parts.iter().map(|mounted| mounted.part.thickness));
    let rings =
        columns.iter().flat_map(|column| &column.rings).filter(|ring| ring.kind == HardwareKind::Spacer);
    let usual = rings.map(|ring| ring.length).min_by(f64::total_cmp);
    let mut base = 0.0;
    for columns in columns.chunks(columns.len().div_ceil(columns.len().div_ceil(MOST_IN_A_ROW).max(1)).max(1))
    {
        let row = Row::new(assembly, columns, across, up, base);
        row.draw(&mut sketch, usual, units);
        base = row.y(row.floor) - (row.ceiling - row.floor) * up - 10.0 * LINE;
    }
    let spacers = usual
        .map_or(String::new(), |length| format!("; spacers {} long unless marked", units.length(length)));
    Panel::new(format!("side view, unrolled through the pins, not to scale{spacers}"), sketch)
}

/// What stands at one pin.
struct Column<'a> {
    rod: &'a Hardware,
    rings: Vec<&'a Hardware>,
    /// The parts that it passes through, and the width of the opening in each.
    passes: Vec<(usize, f64)>,
}

fn columns(assembly: &Assembly) -> Vec<Column<'_>> {
    let is_rod = |piece: &&Hardware| matches!(piece.kind, HardwareKind::Pin | HardwareKind::Shaft);
    let with = |rod: &Hardware, piece: &Hardware| piece.joint == rod.joint && piece.at == rod.at;
    let rods = assembly.hardware.iter().filter(is_rod);
    let pillar = assembly.hardware.iter().find(|piece| !rods.clone().any(|rod| with(rod, piece)));
    let column = |rod| {
        let rings = assembly.hardware.iter().filter(|piece| !is_rod(piece) && with(rod, piece)).collect();
        let passes =
            assembly.parts.iter().enumerate().filter_map(|(index, part)| Some((index, opening(part, rod)?)));
        Column { rod, rings, passes: passes.collect() }
    };
    rods.clone().chain(pillar).map(column).collect()
}

/// The width of the hole or slot by which a pin passes through a part, or on which a pillar stands.
fn opening(mounted: &Mounted, rod: &Hardware) -> Option<f64> {
    let (part, at) = (&mounted.part, mounted.pose.local(rod.at));
    let reach = if rod.inner_diameter > 0.0 { 1e-6 } else { -1e-6 } * part.thickness;
    let level = mounted.z < rod.z + rod.length + reach && mounted.z + part.thickness > rod.z - reach;
    let hole = part.holes.iter().find(|hole| level && hole.contour.contains(at))?;
    Some(hole.diameter)
}

/// A part drawn in one piece from one column to another.
struct Run {
    part: usize,
    columns: Vec<usize>,
}

/// A part is broken off where another pin or part is in its way.
fn runs(columns: &[&Column], assembly: &Assembly) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        for &(part, _) in &column.passes {
            let z = assembly.parts[part].z + assembly.parts[part].part.thickness / 2.0;
            let blocks = |other: &&Column| (other.rod.z..other.rod.z + other.rod.length).contains(&z);
            let reaches = |run: &&mut Run| {
                run.part == part && !columns[run.columns[run.columns.len() - 1] + 1..index].iter().any(blocks)
            };
            match runs.iter_mut().find(reaches) {
                Some(run) => run.columns.push(index),
                None => runs.push(Run { part, columns: vec![index] }),
            }
        }
    }
    runs
}

/// Puts each column in turn where it breaks fewest parts, and then keeps them shortest.
fn ordered<'a>(columns: Vec<Column<'a>>, assembly: &Assembly) -> Vec<Column<'a>> {
    const MOST_ORDERED: usize = 16;
    let cost = |order: &[usize]| {
        let runs = runs(&order.iter().map(|&index| &columns[index]).collect_vec(), assembly);
        let length: usize = runs.iter().map(|run| run.columns[run.columns.len() - 1] - run.columns[0]).sum();
        (runs.len(), length)
    };
    let mut order = (0..columns.len()).collect_vec();
    for moved in
        (0..columns.len()).cycle().take(if columns.len() <= MOST_ORDERED { 2 * columns.len() } else { 0 })
    {
        let others = order.iter().copied().filter(|&index| index != moved).collect_vec();
        let trials = (0..=others.len()).map(|place| [&others[..place], &[moved], &others[place..]].concat());
        order = [order.clone()].into_iter().chain(trials).min_by_key(|trial| cost(trial)).unwrap_or(order);
    }
    let mut placed = columns.into_iter().enumerate().collect_vec();
    placed.sort_by_key(|(index, _)| order.iter().position(|other| other == index));
    placed.into_iter().map(|(_, column)| column).collect()
}

struct Row<'a> {
    assembly: &'a Assembly,
    columns: &'a [Column<'a>],
    runs: Vec<Run>,
    across: f64,
    up: f64,
    base: f64,
    pitch: f64,
    /// The least and greatest heights that are drawn: a long shaft is cut short.
    floor: f64,
    ceiling: f64,
}

impl<'a> Row<'a> {
    fn new(assembly: &'a Assembly, columns: &'a [Column<'a>], across: f64, up: f64, base: f64) -> Self {
        let faces = assembly.parts.iter().flat_map(|mounted| [mounted.z, mounted.z + mounted.part.thickness]);
        let (low, high) = faces.minmax().into_option().unwrap_or_default();
        let (floor, ceiling) = (low - 1.3 * THICKNESS / up, high + 1.3 * THICKNESS / up);
        let runs = runs(&columns.iter().collect_vec(), assembly);
        let mut row = Self { assembly, columns, runs, across, up, base, pitch: 0.0, floor, ceiling };
        let needed = |run: &Run| {
            let spare = if run.columns.len() > 1 { 12.0 } else { 20.0 };
            (row.name_width(run) + spare)
                / (run.columns[run.columns.len() - 1] - run.columns[0]).max(1) as f64
        };
        row.pitch = row.runs.iter().filter(|run| !row.is_block(run)).map(needed).fold(27.0, f64::max);
        row
    }

    fn name_width(&self, run: &Run) -> f64 {
        font::width(&self.assembly.parts[run.part].part.name, LETTER, false)
    }

    fn x(&self, column: usize) -> f64 {
        column as f64 * self.pitch
    }

    fn y(&self, z: f64) -> f64 {
        self.base + z.clamp(self.floor, self.ceiling) * self.up
    }

    /// Half of a diameter, on paper. Large ones are drawn smaller.
    fn half(&self, diameter: f64) -> f64 {
        let half = diameter * self.across / 2.0;
        if half > 4.5 { 4.5 + (half / 4.5).ln() } else { half }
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

    fn is_block(&self, run: &Run) -> bool {
        self.slot_round(run).is_some()
    }

    fn draw(&self, sketch: &mut Sketch, usual: Option<f64>, units: Units) {
        self.runs.iter().for_each(|run| self.plate(sketch, run));
        let top = self
            .columns
            .iter()
            .map(|column| self.y(column.rod.z + column.rod.length))
            .fold(self.y(self.ceiling) - 1.3 * THICKNESS, f64::max);
        for (index, column) in self.columns.iter().enumerate() {
            let (x, rod) = (self.x(index), column.rod);
            let piece = |from: f64, to: f64, piece: &Hardware| {
                Contour::rectangle(
                    Rect::new(x + from, self.y(piece.z), x + to, self.y(piece.z + piece.length)).abs(),
                )
            };
            for (ring, side) in column.rings.iter().cartesian_product([-1.0, 1.0]) {
                let [inner, outer] = [ring.inner_diameter, ring.diameter].map(|size| side * self.half(size));
                sketch.contour(piece(inner, outer, ring), Layer::Thin.fill(Colour::LIGHT_GREY));
            }
            for ring in
                column.rings.iter().filter(|ring| ring.inner_diameter > 0.0 && !std::ptr::eq(**ring, rod))
            {
                if ring.kind != HardwareKind::Spacer || usual.is_some_and(|usual| ring.length > 1.001 * usual)
                {
                    let tips = [1.0, -1.0].map(|side| {
                        Point::new(x + side * self.half(ring.diameter), self.y(ring.z + ring.length / 2.0))
                    });
                    let text = if ring.kind == HardwareKind::Spacer {
                        trimmed(ring.length, units.decimals())
                    } else {
                        ring.noun().into()
                    };
                    sketch.callout(tips, text);
                }
            }
            if rod.inner_diameter == 0.0 {
                sketch.contour(piece(-self.half(rod.diameter), self.half(rod.diameter), rod), Layer::Outline);
            }
            sketch.line(Point::new(x, self.y(rod.z) - 2.0), Point::new(x, top + 2.5), Layer::Centre);
            let name = if rod.inner_diameter > 0.0 {
                "pillar".into()
            } else {
                format!("{} {}", rod.noun(), rod.joint)
            };
            sketch.text(Point::new(x, top + 5.0 + LINE), name.trim_end());
            sketch.text(Point::new(x, top + 5.0), rod.size(units));
        }
    }

    fn plate(&self, sketch: &mut Sketch, run: &Run) {
        let mounted = &self.assembly.parts[run.part];
        let (low, high) = (self.y(mounted.z), self.y(mounted.z + mounted.part.thickness));
        let (first, last) = (run.columns[0], run.columns[run.columns.len() - 1]);
        let slot = self.slot_round(run);
        let overhang = |column: usize| {
            slot.map_or(self.half(self.opening(run, column)) + OVERHANG, |width| self.half(width) - 0.2)
        };
        let (left, mut right) = (self.x(first) - overhang(first), self.x(last) + overhang(last));
        if first == last && slot.is_none() {
            right += self.name_width(run);
        }
        let sides = run.columns.iter().flat_map(|&column| {
            let half = self.half(self.opening(run, column));
            [self.x(column) - half, self.x(column) + half]
        });
        let stretches: Vec<(f64, f64)> = [left].into_iter().chain(sides).chain([right]).tuples().collect();
        let fill = if slot.is_some() { Colour::WARM_TINT } else { Colour::TINT };
        for &(from, to) in &stretches {
            sketch.contour(Contour::rectangle(Rect::new(from, low, to, high)), Layer::Outline.fill(fill));
        }
        let longest = stretches.iter().max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)));
        match longest.filter(|_| slot.is_none()) {
            Some((from, to)) => {
                sketch.text(Point::new(from.midpoint(*to), low.midpoint(high)), &mounted.part.name)
            }
            None => {
                let tips =
                    stretches.iter().map(|(from, to)| Point::new(from.midpoint(*to), low.midpoint(high)));
                sketch.callout(tips, &mounted.part.name);
            }
        }
    }
}
