//! What the sheets say in words of how the parts are made and put together.

use itertools::Itertools;

use crate::base::{Settings, Units, is_over, trimmed};
use crate::part::{Assembly, Bill, Finish, Grade, Hardware, HardwareKind, Hole, Item, Part, Purpose, Source};

/// For a title block.
pub(crate) fn material_of(item: &Item, bill: &Bill) -> String {
    let units = bill.assembly.sizes.fitting.units;
    match (&item.source, item.pieces().first()) {
        (Source::Cut(part), _) if part.groove().is_some() => format!("{}, round bar", part.material),
        (Source::Cut(part), _) => format!("{}, {} thick", part.material, units.size(part.thickness)),
        (_, Some(piece)) if piece.kind == HardwareKind::Roller => {
            units.pick("steel C45, 50 to 55 HRC", "steel 1045, 50 to 55 HRC").into()
        }
        (_, Some(piece)) if piece.is_rod() && bill.assembly.sizes.grade == Grade::Alloy => {
            units.pick("steel 42CrMo4 +QT", "steel 4140, quenched and tempered").into()
        }
        _ => units.pick("bright steel C45 +C", "cold-drawn steel 1045").into(),
    }
}

/// The same.
pub(crate) fn finish_of(item: &Item, settings: &Settings) -> String {
    let (process, units) = (settings.parts.process.value, settings.units);
    match item.source {
        Source::Cut(part) if process.is_as_cut() && part.groove().is_none() => {
            format!("as {}", process.participle())
        }
        Source::Cut(_) => units.pick("Ra 6.3; fits Ra 1.6", "250 µin; fits 63 µin").into(),
        _ => units.pick("Ra 3.2; fits Ra 0.8", "125 µin; fits 32 µin").into(),
    }
}

/// What every part's sheet says after its own notes. `size` is the part's greatest.
pub(crate) fn part_notes(item: &Item, size: f64, settings: &Settings) -> Vec<String> {
    let (units, mut notes) = (settings.units, Vec::new());
    if let Source::Cut(part) = item.source
        && part.groove().is_none()
    {
        notes.push(cut_file_note(part, settings));
    }
    notes.push(match item.pieces().first() {
        Some(piece) if piece.is_rod() => {
            "Break sharp edges, but leave the sides of any groove square.".into()
        }
        _ => "Break sharp edges. All holes go right through.".into(),
    });
    if units == Units::Inches {
        let ranges = settings.parts.general_tolerance.ranges(units).collect_vec();
        let ranges = ranges.chunk_by(|a, b| a.1 == b.1).filter_map(|alike| alike.last());
        let range = |&(most, tolerance): &(f64, f64)| {
            format!("±{} up to {}", trimmed(tolerance, 3), trimmed(most, 2))
        };
        notes.push(format!(
            "General tolerances: {}.",
            ranges.take_while_inclusive(|range| range.0 < size).map(range).join(", ")
        ));
    }
    // The standard starts at 0.5 mm, and its tolerances would swallow the walls of so small a part.
    if size < units.mm(15.0) && settings.parts.general_tolerance.on(0.0, units) > size / 50.0 {
        notes.push(format!(
            "Hold sizes under {} to ±{}.",
            units.pick("3", "0.12"),
            units.pick("0.02", "0.001")
        ));
    }
    notes
}

fn cut_file_note(part: &Part, settings: &Settings) -> String {
    let kerf = match settings.parts.kerf.filter(|kerf| kerf.value > 0.0) {
        Some(kerf) => format!("allows for a kerf of {}", settings.units.size(kerf.value)),
        None => "allows nothing for kerf".into(),
    };
    let (holes, remedy) = match settings.parts.process.value.is_as_cut() {
        true => ("has each hole at the size shown", " Ream or file any fit that is cut too tight."),
        false => ("has each hole at its nominal size", ""),
    };
    format!("The file cut/{}.dxf {holes}, and {kerf}.{remedy}", part.name)
}

/// How it is put together.
pub(crate) fn assembly_notes(bill: &Bill) -> Vec<String> {
    let (assembly, fitting) = (bill.assembly, bill.assembly.sizes.fitting);
    let items = |wanted: &dyn Fn(&Item) -> bool| {
        let numbers = bill.items.iter().filter(|item| wanted(item)).map(|item| item.number).collect_vec();
        (!numbers.is_empty()).then(|| {
            format!("item{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.iter().join(", "))
        })
    };
    let of_kinds =
        |kinds: &[HardwareKind]| items(&|item| item.kind().is_some_and(|kind| kinds.contains(&kind)));

    let fix = if fitting.is_pressed() { "Press" } else { "Bond" };
    let depth = match fitting.pin(1.0) == fitting.pin_seat(1.0) {
        true => "each up to its clip, or flush with its plate where it has none",
        false => "each until its slightly thicker length just fills the plate, or flush if it has none",
    };
    let pins = assembly
        .hardware
        .iter()
        .filter(|piece| !piece.site.joint.is_empty())
        .filter_map(|piece| piece.journal);
    let floats = pins.map(|pin| fitting.float(pin.nominal)).sorted_by(f64::total_cmp).dedup();
    let float = floats.map(|float| fitting.units.figure(float)).collect_vec();
    let is_loose = |item: &Item| {
        item.pieces().first().is_some_and(|nut| {
            nut.kind == HardwareKind::Nut
                && assembly
                    .rod_at(&nut.site.joint)
                    .is_some_and(|rod| rod.kind == HardwareKind::Screw && rod.journal.is_some())
        })
    };
    let is_pressed_on = |item: &Item| item.is_made() && item.kind() == Some(HardwareKind::Collar);
    let shaft = items(&|item| item.kind() == Some(HardwareKind::Shaft) && !item.pieces()[0].is_crosswise())
        .map_or("", |_| ", and a hole through which the shaft's tail can be coupled");
    let sides = bill
        .items
        .iter()
        .find(|item| matches!(item.source, Source::Cylinder(_)) && item.quantity() > 1)
        .map(|item| {
            let (number, count) = (item.number, item.quantity());
            format!(
                "This is one of {count} sides, each with one of item {number}. Make {count} sets of all the \
                 other items."
            )
        });
    let notes = [
        assembly.made().flat_map(Part::holes).any(Hole::is_for_aligning).then(|| {
            "First clamp the two frame plates together, on a rod through each hole marked TO ALIGN. Open \
             the holes for the pillars' screws through both, until they agree."
                .into()
        }),
        of_kinds(&[HardwareKind::Shaft, HardwareKind::Pin])
            .map(|items| format!("{fix} {items} into the FIXED holes: {depth}.")),
        of_kinds(&[HardwareKind::Bush, HardwareKind::Bearing]).map(|items| {
            let set = if fitting.process.is_as_cut() { "Set" } else { "Press" };
            format!("{set} {items} in flush with the back of each plate, with retaining compound.")
        }),
        Some(format!(
            "Each joint has an end float of {}. Shim any plate that is off its thickness, and oil all that \
             turns or slides.",
            [float.first(), float.last()].into_iter().flatten().dedup().join(" to ")
        )),
        items(&is_loose).map(|items| {
            format!("Run each locknut ({items}) down, and then back it off to give that float.")
        }),
        items(&is_pressed_on).map(|items| format!("Press {items} on last, to give that float.")),
        of_kinds(&[HardwareKind::StandOff]).map(|items| {
            format!(
                "Screw the frame through {items} to a flat base, before any part covers its screws. The \
                 base needs a tapped hole for each screw{shaft}."
            )
        }),
        fixing_note(assembly),
        sides,
        items(&|item| matches!(item.source, Source::Cylinder(_)))
            .map(|items| format!("Only the room that is left for {items} is drawn.")),
    ];
    notes.into_iter().flatten().collect()
}

/// Where the load is fixed, and how far it must stand off to clear the pins.
fn fixing_note(assembly: &Assembly) -> Option<String> {
    let (units, is_fixing) = (assembly.sizes.fitting.units, |hole: &&Hole| hole.purpose == Purpose::Fixing);
    let carrier = assembly
        .parts
        .iter()
        .filter(|mounted| !mounted.part.has_profile())
        .find(|mounted| mounted.part.holes().any(|hole| is_fixing(&hole)))?;
    let holes = carrier.part.holes().filter(is_fixing).collect_vec();
    let how = match holes[0].finish {
        Finish::Tapped(thread) => {
            format!("the {} tapped holes, with screws that do not stand out behind", thread.name)
        }
        _ => "the holes for screws".into(),
    };
    let place = |hole: &&Hole| format!("({})", units.figures(carrier.pose.place(hole.centre)));
    let face = carrier.z + carrier.part.thickness;
    let proud = assembly
        .hardware
        .iter()
        .filter(|piece| !piece.is_crosswise())
        .map(Hardware::front)
        .fold(face, f64::max)
        - face;
    let clear = match is_over(face + proud, face) {
        true => format!(
            " The hardware stands up to {} in front of that face: raise the load on spacers to clear it.",
            units.figure(proud)
        ),
        false => String::new(),
    };
    Some(format!(
        "Fix the load at {how}: at {} in the design's coordinates.{clear}",
        holes.iter().map(place).join(" and ")
    ))
}
