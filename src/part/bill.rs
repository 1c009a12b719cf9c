//! Numbers the parts of an assembly. Like pieces are one item.

use itertools::Itertools;

use super::hardware::{Hardware, HardwareKind, Step};
use super::model::{Assembly, Part};
use super::names::Names;
use crate::base::{Measure, Units, trimmed};

#[derive(Clone)]
pub(crate) enum Source<'a> {
    Cut(&'a Part),
    /// The barrel of a cylinder or a gas spring.
    Cylinder(&'a Part),
    /// All that are alike.
    Hardware(Vec<&'a Hardware>),
}

#[derive(Clone)]
pub(crate) struct Item<'a> {
    /// From 1.
    pub number: usize,
    /// Of what is made, its name, which is safe for a file. Of what is bought, as one would order it.
    pub name: String,
    pub source: Source<'a>,
}

/// What is cut, then what is turned, then what is bought.
pub(crate) struct Bill<'a> {
    pub assembly: &'a Assembly,
    pub items: Vec<Item<'a>>,
}

impl<'a> Item<'a> {
    pub fn is_made(&self) -> bool {
        match &self.source {
            Source::Cut(_) => true,
            Source::Cylinder(_) => false,
            Source::Hardware(pieces) => pieces[0].order.is_none(),
        }
    }

    pub fn pieces(&self) -> &[&'a Hardware] {
        if let Source::Hardware(pieces) = &self.source { pieces } else { &[] }
    }

    /// `None` unless it is hardware.
    pub fn kind(&self) -> Option<HardwareKind> {
        self.pieces().first().map(|piece| piece.kind)
    }

    pub fn quantity(&self) -> usize {
        match &self.source {
            Source::Cut(_) => 1,
            Source::Cylinder(barrel) => {
                barrel.cylinder().and_then(|bought| bought.gas).map_or(1, |gas| gas.0)
            }
            Source::Hardware(pieces) => pieces.len(),
        }
    }

    /// The number of its own drawing, given that of the assembly's.
    pub fn drawing(&self, assembly: &str) -> Option<String> {
        self.is_made().then(|| format!("{assembly}-{:02}", self.number))
    }
}

impl<'a> Bill<'a> {
    pub fn new(assembly: &'a Assembly) -> Self {
        let (mut names, units) = (Names::default(), assembly.sizes.fitting.units);
        let cut = assembly.made().map(|part| (names.claim(&part.name), Source::Cut(part))).collect_vec();
        let mut groups: Vec<(String, Vec<&Hardware>)> = Vec::new();
        for piece in &assembly.hardware {
            let key = likeness(piece);
            match groups.iter_mut().find(|(own, _)| *own == key) {
                Some((_, alike)) => alike.push(piece),
                None => groups.push((key, vec![piece])),
            }
        }
        groups.sort_by_key(|(_, alike)| (alike[0].order.is_some(), alike[0].kind));
        let hardware = groups.into_iter().map(|(_, alike)| {
            let name = alike[0].order.clone().unwrap_or_else(|| names.claim(&turned_name(alike[0])));
            (name, Source::Hardware(alike))
        });
        let barrels = assembly.parts.iter().map(|mounted| &mounted.part);
        let cylinders =
            barrels.filter_map(|part| Some((cylinder_name(part, units)?, Source::Cylinder(part))));
        let all = (1..).zip(cut.into_iter().chain(hardware).chain(cylinders));
        Self { assembly, items: all.map(|(number, (name, source))| Item { number, name, source }).collect() }
    }

    /// `None` for a cylinder's rod, which comes with its barrel.
    pub fn of_part(&self, part: &Part) -> Option<&Item<'a>> {
        let is_it = |item: &&Item| matches!(item.source, Source::Cut(own) | Source::Cylinder(own) if std::ptr::eq(own, part));
        self.items.iter().find(is_it)
    }

    pub fn of_piece(&self, piece: &Hardware) -> &Item<'a> {
        let is_it = |item: &&Item| item.pieces().iter().any(|&own| std::ptr::eq(own, piece));
        self.items.iter().find(is_it).expect("every piece of the assembly is in its bill")
    }
}

/// Equal for pieces that are one item.
fn likeness(piece: &Hardware) -> String {
    let step = |step: &Step| {
        let sizes = [step.length, step.diameter, step.bore].map(|size| trimmed(size, 7));
        format!("{sizes:?} {:?} {}", step.limits.map(|limits| limits.class), step.keyseat.is_some())
    };
    piece
        .order
        .clone()
        .unwrap_or_else(|| format!("{:?} {}", piece.kind, piece.steps().iter().map(step).join(" ")))
}

fn turned_name(piece: &Hardware) -> String {
    match piece.kind {
        HardwareKind::Shaft | HardwareKind::Roller | HardwareKind::Pillar => piece.kind.noun().into(),
        kind => format!("{}-{}", kind.noun(), piece.site.joint),
    }
}

fn cylinder_name(barrel: &Part, units: Units) -> Option<String> {
    let bought = barrel.cylinder()?;
    let [closed, open] = bought.lengths.map(|length| units.figure(length));
    let eye = units.figure(barrel.holes().next()?.nominal());
    let what = bought.gas.map_or("cylinder".into(), |(_, force)| {
        format!("gas spring, {} {}", trimmed(force, 2), units.of(Measure::Force))
    });
    Some(format!(
        "{what}, {closed} closed, {open} open, eyes ⌀{eye}, shimmed to {} wide",
        units.figure(barrel.thickness)
    ))
}
