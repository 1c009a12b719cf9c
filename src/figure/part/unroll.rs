//! Sets the pins of an assembly in a row, so that the parts between them can be drawn in few pieces.

use itertools::Itertools;

use crate::base::SAME_POINT_EPS;
use crate::part::{Assembly, Hardware, HardwareKind, Mounted};

/// What stands at one pin.
pub(super) struct Column<'a> {
    pub rod: &'a Hardware,
    pub rings: Vec<&'a Hardware>,
    /// The parts that it passes through, and the width of the opening in each.
    pub passes: Vec<(usize, f64)>,
}

impl Column<'_> {
    pub fn name(&self) -> &str {
        if self.rod.site.joint.is_empty() { "mounting" } else { &self.rod.site.joint }
    }
}

pub(super) fn columns(assembly: &Assembly) -> Vec<Column<'_>> {
    let is_on = |rod: &Hardware, piece: &Hardware| {
        (piece.site == rod.site || piece.is_crosswise() && rod.is_crosswise())
            && !piece.is_rod()
            && piece.kind != HardwareKind::Spring
    };
    // The mounting screws are all alike, so one stands for them.
    let rods = assembly.hardware.iter().filter(|piece| piece.is_rod()).unique_by(|rod| &rod.site.joint);
    let column = |rod| {
        let rings = assembly.hardware.iter().filter(|piece| is_on(rod, piece)).collect();
        let passes =
            assembly.parts.iter().enumerate().filter_map(|(index, part)| Some((index, opening(part, rod)?)));
        Column { rod, rings, passes: passes.collect() }
    };
    ordered(rods.map(column).collect(), assembly)
}

/// The width of the hole or slot by which a pin passes through a part.
fn opening(mounted: &Mounted, rod: &Hardware) -> Option<f64> {
    if mounted.part.is_crosswise() || rod.is_crosswise() {
        let hole =
            mounted.part.holes().find(|hole| hole.joint == rod.site.joint && mounted.part.is_crosswise());
        return hole.map(|hole| hole.diameter);
    }
    let (part, at) = (&mounted.part, mounted.pose.local(rod.site.at()));
    let margin = SAME_POINT_EPS * part.thickness;
    let level = mounted.z < rod.front() - margin && mounted.z + part.thickness > rod.z + margin;
    let hole = part.holes().find(|hole| level && hole.contour.contains(at))?;
    Some(hole.diameter)
}

/// A part drawn in one piece from one column to another.
pub(super) struct Run {
    pub part: usize,
    pub columns: Vec<usize>,
}

impl Run {
    pub fn last(&self) -> usize {
        self.columns[self.columns.len() - 1]
    }
}

/// A part is broken off where another pin or part is in its way.
pub(super) fn runs(columns: &[&Column], assembly: &Assembly) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        for &(part, _) in &column.passes {
            let z = assembly.parts[part].z + assembly.parts[part].part.thickness / 2.0;
            let blocks = |other: &&Column| (other.rod.z..other.rod.front()).contains(&z);
            let reaches =
                |run: &&mut Run| run.part == part && !columns[run.last() + 1..index].iter().any(blocks);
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
        let length: usize = runs.iter().map(|run| run.last() - run.columns[0]).sum();
        // A part drawn across the end of a pin that it does not join reads as a joint.
        let crossed = |run: &Run| {
            let passed = (run.columns[0]..run.last()).filter(|place| !run.columns.contains(place));
            let z = assembly.parts[run.part].z;
            passed.filter(|&place| columns[order[place]].rod.z < z && z > 0.0).count()
        };
        (runs.len(), length + 2 * runs.iter().map(crossed).sum::<usize>())
    };
    let mut order = (0..columns.len()).collect_vec();
    let rounds = if columns.len() <= MOST_ORDERED { 2 } else { 0 };
    for moved in (0..columns.len()).cycle().take(rounds * columns.len()) {
        let others = order.iter().copied().filter(|&index| index != moved).collect_vec();
        let trials = (0..=others.len()).map(|place| [&others[..place], &[moved], &others[place..]].concat());
        order = [order.clone()].into_iter().chain(trials).min_by_key(|trial| cost(trial)).unwrap_or(order);
    }
    let mut placed = columns.into_iter().enumerate().collect_vec();
    placed.sort_by_key(|(index, _)| order.iter().position(|other| other == index));
    placed.into_iter().map(|(_, column)| column).collect()
}
