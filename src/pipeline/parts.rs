//! The parts and the hardware in `results.json`.

use itertools::Itertools;
use serde_json::{Map, Value, json};

use crate::base::{Limits, Settings};
use crate::part::{Bill, Finish, Hardware, Hole, Item, Source};

/// By name, all that is to be made. `number` is that of the assembly's drawing.
pub(super) fn parts(bill: &Bill, number: &str, settings: &Settings) -> Value {
    let part = |item: &Item| {
        let holes = if let Source::Cut(part) = item.source { part.holes().collect() } else { Vec::new() };
        let [holes, slots] = [false, true].map(|are_slots| {
            holes
                .iter()
                .filter(|each| each.is_slot() == are_slots)
                .map(|each| hole(each, settings))
                .collect::<Value>()
        });
        let entry = json!({
            "item": item.number,
            "number": item.drawing(number),
            "quantity": item.quantity(),
            "holes": holes,
            "slots": slots,
        });
        (item.name.clone(), entry)
    };
    bill.items.iter().filter(|item| item.is_made()).map(part).collect::<Map<_, _>>().into()
}

fn hole(hole: &Hole, settings: &Settings) -> Value {
    let general =
        Limits::even(hole.diameter, settings.parts.general_tolerance.on(hole.diameter, settings.units));
    let joint = Some(&hole.joint).filter(|joint| !joint.is_empty());
    let mut entry =
        json!({ "joint": joint, "role": hole.role(), "centre": [hole.centre.x + 0.0, hole.centre.y + 0.0] });
    add_size(&mut entry, hole.finish.limits().unwrap_or(general));
    if let Finish::Tapped(thread) = hole.finish {
        entry["thread"] = thread.name.into();
    }
    if let Some(tolerance) = hole.spacing {
        entry["spacing_tolerance"] = tolerance.into();
    }
    entry
}

fn add_size(entry: &mut Value, size: Limits) {
    entry["diameter"] = size.nominal.into();
    entry["limits"] = json!([size.least(), size.greatest()].map(|limit| (limit * 1e9).round() / 1e9));
    if let Some(class) = size.class {
        entry["fit"] = class.to_string().into();
    }
}

/// An entry for each item, and for each joint of an item that joints turn on.
pub(super) fn hardware(bill: &Bill) -> Value {
    let units = bill.assembly.sizes.fitting.units;
    let entry = |item: &Item, kind: &str, name: String, quantity: usize| json!({ "item": item.number, "kind": kind, "name": name, "quantity": quantity });
    let entries = bill.items.iter().flat_map(|item| {
        let name = |piece: &Hardware| {
            let [diameter, length] = [piece.diameter(), piece.length()].map(|size| units.figure(size));
            piece.order.clone().unwrap_or_else(|| {
                format!("{} ⌀{diameter} × {length}, turned as `{}`", piece.kind.noun(), item.name)
            })
        };
        let (rods, others): (Vec<&Hardware>, Vec<&Hardware>) =
            item.pieces().iter().partition(|piece| piece.journal.is_some());
        let at_joints = rods.into_iter().filter_map(|rod| {
            let mut entry = entry(item, rod.kind.noun(), name(rod), 1);
            entry["joint"] = rod.site.joint.as_str().into();
            add_size(&mut entry, rod.journal?);
            Some(entry)
        });
        let rest = match item.source {
            Source::Cylinder(_) => Some(entry(item, "cylinder", item.name.clone(), item.quantity())),
            _ => others.first().map(|piece| entry(item, piece.kind.noun(), name(piece), others.len())),
        };
        at_joints.chain(rest).collect_vec()
    });
    entries.collect()
}
