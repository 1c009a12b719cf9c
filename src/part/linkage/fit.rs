//! Chooses sizes that the joints leave room for.

use itertools::Itertools;

use super::kit::pin_holes;
use super::needs::Needs;
use super::outline::own_plate;
use super::toothed::{self, Toothed};
use crate::base::{Given, PartSettings, Settings, is_under};
use crate::numeric::boundary;
use crate::part::check::{Flaw, merging, missing_key, thin_wall};
use crate::part::keyway::Keyway;
use crate::part::model::{Part, Purpose};
use crate::part::sizes::{Sizes, length_to_carry, sheets_from, stock_rod, wall};

/// How many stock sizes a default pin may shrink by, below the one that suits the linkage.
const SHRINKS: usize = 4;

/// Why the sizes that a design states cannot work.
pub(crate) enum Misfit {
    TooNarrow {
        width: Given<f64>,
        hole: f64,
        needed: f64,
    },
    /// With a remedy that serves every link, and not only the one that has the flaw.
    Crowded(Box<Flaw>, Option<Remedy>),
}

pub(crate) enum Remedy {
    /// The greatest diameter for holes of one purpose.
    Smaller(Purpose, f64),
    NoKeyway,
    /// The greatest diameter for the pins and the shaft together, with no keyway.
    AllSmaller(f64),
}

/// The sizes that suit the linkage, then smaller ones, as far as the design leaves them open.
pub(super) fn ladder(needs: &Needs, settings: &Settings) -> Vec<Sizes> {
    let units = settings.units;
    let length = needs.carried.map_or(0.0, |(_, body)| length_to_carry(body)).max(needs.longest);
    let suited = Sizes::pin_for(length, settings).min(stock_rod(needs.closest / 2.5, units));
    let pins = std::iter::successors(Some(suited), |&pin| Some(stock_rod(0.95 * pin, units)));
    let sizes = pins.take(1 + SHRINKS).map(|pin| Sizes::with_pin(pin, settings)).dedup();
    let suit = |sizes: Sizes| Sizes {
        slim_pins: gas_spring_pins(needs, sizes.hole, settings),
        thickness: face_width(needs, &sizes, settings),
        ..sizes
    };
    sizes.map(suit).collect()
}

/// Thin gears can ride past each other, so an open thickness suits their teeth as far as the pins can hold it.
fn face_width(needs: &Needs, sizes: &Sizes, settings: &Settings) -> f64 {
    const IN_MODULES: f64 = 1.5;
    let modules =
        needs.gears.iter().map(|gear| gear.form.module).filter(|_| settings.parts.thickness.is_none());
    let least = IN_MODULES * modules.fold(0.0, f64::max).min(sizes.hole);
    sheets_from(sizes.thickness, settings.units)
        .find(|&sheet| !is_under(sheet, least))
        .unwrap_or(sizes.thickness)
}

/// A gas spring's eyes go by its force, however long the body that it lifts.
fn gas_spring_pins(needs: &Needs, hole: f64, settings: &Settings) -> Vec<(String, f64)> {
    /// The greatest force of each size in N, and its pin in mm and in inches.
    const EYES: [(f64, f64, f64); 3] = [(400.0, 6.0, 0.25), (1200.0, 8.0, 0.3125), (2500.0, 10.0, 0.375)];
    let units = settings.units;
    let pins =
        needs.linkage.cylinders.iter().filter(|_| settings.parts.hole.is_none()).filter_map(|cylinder| {
            let newtons = cylinder.spec.gas?.1 / units.newtons(1.0);
            let pin =
                EYES.iter().find(|size| newtons <= size.0).map(|&(_, mm, inch)| units.pick(mm, inch))?;
            (pin < hole).then(|| cylinder.ends.map(|end| (needs.linkage[end].name.clone(), pin)))
        });
    pins.flatten().sorted_by(|a, b| a.0.cmp(&b.0)).collect()
}

/// Why the links cannot be drilled at these sizes, if they cannot.
pub(super) fn crowding(needs: &Needs, sizes: &Sizes, settings: &Settings) -> Option<Flaw> {
    needs.linkage.links().find_map(|link| {
        let holes = pin_holes(needs, link, sizes, settings.units);
        let drilled = match needs.outline_of(link) {
            Some(corners) => own_plate(&needs.names[link], corners, holes, sizes),
            None => Part::new(&needs.names[link], Default::default(), holes, sizes),
        };
        missing_key(&drilled, settings)
            .filter(|_| link == needs.linkage.input.body())
            .or_else(|| merging(&drilled, settings))
            .or_else(|| drilled.has_own_outline().then(|| thin_wall(&drilled, settings.units))?)
    })
}

/// A stated width that leaves no wall round a stated hole.
pub(super) fn too_narrow(settings: &Settings) -> Option<Misfit> {
    let (width, hole) = (settings.parts.width?, settings.parts.hole?.value);
    let needed = hole + 2.0 * wall(hole);
    is_under(width.value, needed).then_some(Misfit::TooNarrow { width, hole, needed })
}

/// The mildest change that ends all crowding; `None` where the bore has no standard key.
pub(super) fn remedy(needs: &Needs, settings: &Settings) -> Option<Remedy> {
    let (units, stated) = (settings.units, &settings.parts);
    let keyed = stated.keyway.is_some_and(|keyway| keyway.value);
    if keyed && stated.bore.is_some_and(|bore| Keyway::standard(bore.value, units).is_none()) {
        return None;
    }
    let works = |parts: PartSettings| {
        let trial = Settings { parts, ..settings.clone() };
        ladder(needs, &trial).iter().any(|sizes| crowding(needs, sizes, &trial).is_none())
    };
    let smaller = |purpose: Purpose| {
        let is_bore = purpose == Purpose::Bore;
        let works_at = |value: f64| {
            let mut parts = stated.clone();
            *(if is_bore { &mut parts.bore } else { &mut parts.hole }) =
                Some(Given { value, ..Given::default() });
            works(parts)
        };
        let least = if keyed && is_bore { Keyway::least_bore(units) } else { needs.closest / 20.0 };
        let given = purpose.stated(settings).filter(|_| works_at(least))?.value;
        let most = boundary(works_at, least, given);
        Some((most / given, Remedy::Smaller(purpose, most)))
    };
    let single =
        [Purpose::Bore, Purpose::Pin].into_iter().filter_map(smaller).max_by(|a, b| a.0.total_cmp(&b.0));
    let unkeyed = stated.keyway.is_some() && works(PartSettings { keyway: None, ..stated.clone() });
    let otherwise =
        if unkeyed { Remedy::NoKeyway } else { Remedy::AllSmaller(needs.closest / (1.0 + wall(1.0))) };
    Some(single.map_or(otherwise, |(_, mildest)| mildest))
}

/// Whether the holes of every gear lie inside its teeth.
pub(super) fn gears_have_room(needs: &Needs, sizes: &Sizes) -> bool {
    let holes = needs.linkage.links().map(|link| pin_holes(needs, link, sizes, sizes.fitting.units));
    needs.gears.is_empty()
        || toothed::plan(needs, &mut holes.collect_vec(), sizes).iter().all(Toothed::has_room)
}
