//! The bill of materials.

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_4;

use itertools::Itertools;

use crate::base::{Cell, Measure, Settings, Table, Units, significant, trimmed};
use crate::part::{Assembly, Bought, Feature, HARDWARE, Hardware, HardwareKind, Keyway, Part, sheet_density};

struct Entry {
    name: String,
    quantity: usize,
    material: String,
    size: String,
    /// A plate's thickness, or a pin's length.
    thickness: f64,
    /// Of them all; NaN where the density is not known.
    mass: f64,
}

/// Parts, pins and spacers, with quantity, material, thickness and mass.
pub(crate) fn bill_of_materials(assembly: &Assembly, settings: &Settings) -> Table {
    let units = settings.units;
    let parts = assembly.made();
    let bought = assembly.parts.iter().filter_map(|mounted| cylinder(&mounted.part, units));
    let keys = parts.clone().filter_map(|part| key(part, units));
    let entries = parts
        .clone()
        .map(|part| plate(part, settings))
        .chain(hardware(assembly, units))
        .chain(keys)
        .collect_vec();
    // The lightest cut part shows two figures; a washer may round to nothing.
    let lightest = entries.iter().take(parts.count()).map(|entry| entry.mass).fold(1.0, f64::min);
    let decimals = decimals_of(lightest, 4);
    let (length, mass) = (units.symbol(), units.of(Measure::Mass));
    let measured = [format!("size ({length})"), format!("thickness ({length})"), format!("mass ({mass})")];
    let mut table = Table::new(["part", "qty", "material"].map(String::from).into_iter().chain(measured));
    let total: f64 = entries.iter().map(|entry| entry.mass).sum();
    for Entry { name, quantity, material, size, thickness, mass } in entries.into_iter().chain(bought) {
        let thickness = Cell::Number(thickness, decimals_of(thickness, units.decimals()));
        let (quantity, mass) = (Cell::Number(quantity as f64, 0), Cell::Number(mass, decimals));
        table.row([name.into(), quantity, material.into(), size.into(), thickness, mass]);
    }
    if total.is_finite() {
        let blank = || Cell::Number(f64::NAN, 0);
        table.row(["total".into(), blank(), "".into(), "".into(), blank(), Cell::Number(total, decimals)]);
    }
    table
}

fn decimals_of(value: f64, least: usize) -> usize {
    significant(value, least).split_once('.').map_or(least, |(_, digits)| digits.len())
}

fn mass(volume: f64, density: Option<f64>, units: Units) -> f64 {
    volume * units.density(density.unwrap_or(f64::NAN))
}

fn figure(length: f64, units: Units) -> String {
    trimmed(length, decimals_of(length, units.decimals()))
}

fn plate(part: &Part, settings: &Settings) -> Entry {
    let (units, blank) = (settings.units, part.outline.bounds().size());

    Entry {
        name: part.name.clone(),
        quantity: 1,
        material: part.material.clone(),
        size: format!("{} × {}", figure(blank.max_side(), units), figure(blank.min_side(), units)),
        thickness: part.thickness,
        mass: mass(part.volume(), sheet_density(settings), units),
    }
}

/// Its mass is its maker's to give, and is not in the total.
fn cylinder(barrel: &Part, units: Units) -> Option<Entry> {
    let &Bought { lengths, gas } = barrel.features.iter().find_map(|feature| match feature {
        Feature::Barrel(bought) => Some(bought),
        _ => None,
    })?;
    let [closed, open] = lengths.map(|length| figure(length, units));
    let force = gas.map(|(_, force)| format!(", {} {}", trimmed(force, 2), units.of(Measure::Force)));
    Some(Entry {
        name: barrel.name.clone(),
        quantity: gas.map_or(1, |(count, _)| count),
        material: barrel.material.clone(),
        size: format!("{closed} closed, {open} open{}", force.unwrap_or_default()),
        thickness: f64::NAN,
        mass: f64::NAN,
    })
}

impl Hardware {
    /// `⌀8 × 11`, or for a tube `⌀12/8 × 1`.
    pub fn size(&self, units: Units) -> String {
        let diameters = [self.diameter, self.inner_diameter].into_iter().filter(|&diameter| diameter > 0.0);
        format!("⌀{} × {}", diameters.map(|each| figure(each, units)).join("/"), figure(self.length, units))
    }
}

/// Like pieces share a row.
fn hardware(assembly: &Assembly, units: Units) -> Vec<Entry> {
    const MOST_JOINTS_NAMED: usize = 3;
    let rank = |piece: &Hardware| (piece.kind, piece.diameter, piece.inner_diameter, piece.length);
    let by_rank = |a: &&Hardware, b: &&Hardware| rank(a).partial_cmp(&rank(b)).unwrap_or(Ordering::Equal);
    let sorted = assembly.hardware.iter().sorted_by(by_rank);
    let entry = |((noun, size), alike): ((&str, String), Vec<&Hardware>)| {
        let joints = alike.iter().map(|piece| piece.joint.as_str()).filter(|joint| !joint.is_empty());
        let joints = joints.sorted().collect_vec();
        let named = alike[0].kind == HardwareKind::Pin && (1..=MOST_JOINTS_NAMED).contains(&joints.len());
        let volume = |piece: &&Hardware| {
            FRAC_PI_4 * (piece.diameter.powi(2) - piece.inner_diameter.powi(2)) * piece.length
        };
        Entry {
            name: if named { format!("{noun} {}", joints.join(", ")) } else { noun.into() },
            quantity: alike.len(),
            material: if alike[0].is_rod() { assembly.grade.name() } else { HARDWARE.name }.into(),
            size,
            thickness: if alike[0].inner_diameter > 0.0 { alike[0].length } else { f64::NAN },
            mass: mass(alike.iter().map(volume).sum(), Some(HARDWARE.density), units),
        }
    };
    let groups = sorted.chunk_by(|piece| (piece.noun(), piece.size(units)));
    groups.into_iter().map(|(kind, alike)| entry((kind, alike.collect()))).collect()
}

/// The parallel key for a part's keyed bore, as long as the part is thick.
fn key(part: &Part, units: Units) -> Option<Entry> {
    let bore = part.holes().find(|hole| hole.seat().is_some())?;
    let key = Keyway::standard(bore.diameter, units)?;
    let sides = [key.width, key.key_height, part.thickness];
    Some(Entry {
        name: "key".into(),
        quantity: 1,
        material: HARDWARE.name.into(),
        size: sides.map(|side| figure(side, units)).join(" × "),
        thickness: f64::NAN,
        mass: mass(sides.iter().product(), Some(HARDWARE.density), units),
    })
}
