//! The bill of materials, the parts list, and what goes on each pin.

use itertools::Itertools;

use crate::base::{Cell, Measure, Settings, Table, Units, trimmed};
use crate::part::{Bill, Form, HARDWARE, Hardware, HardwareKind, Item, Source, sheet_density};

/// A figure with no idle zeros.
fn exact(text: &str) -> Cell {
    Cell::Number(text.parse().unwrap_or(f64::NAN), text.split_once('.').map_or(0, |(_, digits)| digits.len()))
}

/// To four significant figures; blank if it is not known.
fn mass_cell(mass: f64) -> Cell {
    exact(&trimmed(mass, (3.0 - mass.log10().floor()).clamp(0.0, 12.0) as usize))
}

impl Item<'_> {
    fn material(&self, bill: &Bill) -> String {
        match &self.source {
            Source::Cut(part) | Source::Cylinder(part) => part.material.clone(),
            Source::Hardware(_) if !self.is_made() => "bought".into(),
            Source::Hardware(pieces) if pieces[0].is_rod() => bill.assembly.sizes.grade.name().into(),
            Source::Hardware(_) => HARDWARE.name.into(),
        }
    }

    /// A plate's blank; `⌀8 × 11`, or for a tube `⌀12/8 × 1`.
    fn size(&self, units: Units) -> String {
        match &self.source {
            Source::Cut(part) if part.groove().is_some() => {
                format!("⌀{} × {}", units.figure(part.outline.bounds().width()), units.figure(part.thickness))
            }
            Source::Cut(part) => {
                let blank = part.outline.bounds().size();
                [blank.max_side(), blank.min_side()].map(|side| units.figure(side)).join(" × ")
            }
            Source::Hardware(pieces) if matches!(pieces[0].form, Form::Round(_)) => {
                let diameters =
                    [pieces[0].diameter(), pieces[0].bore()].into_iter().filter(|&diameter| diameter > 0.0);
                format!(
                    "⌀{} × {}",
                    diameters.map(|each| units.figure(each)).join("/"),
                    units.figure(pieces[0].length())
                )
            }
            Source::Cylinder(_) => self.name.clone(),
            Source::Hardware(_) => String::new(),
        }
    }

    /// Of them all; NaN where the density is not known, and `None` where it is the maker's to give.
    fn mass(&self, settings: &Settings) -> Option<f64> {
        match &self.source {
            Source::Cut(part) => {
                Some(part.volume() * settings.units.density(sheet_density(settings).unwrap_or(f64::NAN)))
            }
            Source::Cylinder(_) => None,
            Source::Hardware(pieces) => Some(pieces.iter().map(|piece| piece.mass(settings.units)).sum()),
        }
    }
}

/// Every item with its quantity, material, size and mass. `number` is that of the assembly's drawing.
pub(crate) fn bill_of_materials(bill: &Bill, number: &str, settings: &Settings) -> Table {
    let (units, blank) = (settings.units, || Cell::Number(f64::NAN, 0));
    let (length, mass) = (units.symbol(), units.of(Measure::Mass));
    let measured = [format!("size ({length})"), format!("thickness ({length})"), format!("mass ({mass})")];
    let [first, last] = [&["part", "qty", "material"][..], &["item", "drawing"]]
        .map(|names| names.iter().map(|&name| name.to_owned()));
    let mut table = Table::new(first.chain(measured).chain(last));
    let masses = bill.items.iter().map(|item| item.mass(settings)).collect_vec();
    for (item, mass) in bill.items.iter().zip(&masses) {
        let thickness = match &item.source {
            Source::Cut(part) => Some(part.thickness),
            _ => item
                .pieces()
                .first()
                .filter(|piece| matches!(piece.kind, HardwareKind::Spacer | HardwareKind::Washer))
                .map(|ring| ring.length()),
        };
        table.row([
            if let Source::Cylinder(barrel) = item.source { &barrel.name } else { &item.name }.into(),
            Cell::Number(item.quantity() as f64, 0),
            item.material(bill).into(),
            item.size(units).into(),
            thickness.map_or_else(blank, |thickness| exact(&units.figure(thickness))),
            mass.map_or_else(blank, mass_cell),
            Cell::Number(item.number as f64, 0),
            item.drawing(number).unwrap_or_default().into(),
        ]);
    }
    let total: f64 = masses.iter().flatten().sum();
    if total.is_finite() {
        table.row([
            "total".into(),
            blank(),
            "".into(),
            "".into(),
            blank(),
            mass_cell(total),
            blank(),
            "".into(),
        ]);
    }
    table
}

/// The same for the assembly's sheet, where the parts' own drawings give the rest.
pub(crate) fn parts_list(bill: &Bill, number: &str) -> Table {
    let units = bill.assembly.sizes.fitting.units;
    let mut table = Table::new(["ITEM", "QTY", "PART", "DRAWING"]);
    for item in &bill.items {
        let about = match &item.source {
            Source::Cut(part) if part.groove().is_some() => {
                format!("{}: {}, {}", item.name, part.material, item.size(units))
            }
            Source::Cut(part) => {
                format!("{}: {}, {} thick", item.name, part.material, units.figure(part.thickness))
            }
            Source::Cylinder(barrel) => format!("{}: {}", barrel.name, item.name),
            _ if item.is_made() => format!("{}: {}, {}", item.name, item.material(bill), item.size(units)),
            _ => item.name.clone(),
        };
        let [number_cell, quantity] =
            [item.number, item.quantity()].map(|count| Cell::Number(count as f64, 0));
        table.row([
            number_cell,
            quantity,
            about.into(),
            item.drawing(number).unwrap_or("bought".into()).into(),
        ]);
    }
    table
}

/// For each joint, the items that go on its pin, in order.
pub(crate) fn joint_table(bill: &Bill) -> Table {
    let (assembly, mut table) = (bill.assembly, Table::new(["JOINT", "ON ITEM", "ITEMS, FROM THE BACK"]));
    for column in super::unroll::columns(assembly)
        .iter()
        .sorted_by_key(|column| (column.rod.site.joint.is_empty(), &column.rod.site.joint))
    {
        let ring = |ring: &&Hardware| (ring.stations()[0], Some(bill.of_piece(ring).number));
        let plate = |&(part, _): &(usize, f64)| {
            let mounted = &assembly.parts[part];
            // A cylinder's rod follows its barrel among the parts, and has its name.
            let barrel = || {
                assembly.parts.iter().find(|other| {
                    other.part.cylinder().is_some() && mounted.part.name.starts_with(&other.part.name)
                })
            };
            let item = bill.of_part(&mounted.part).or_else(|| bill.of_part(&barrel()?.part));
            (mounted.station(), item.map(|item| item.number))
        };
        let all = column.passes.iter().map(plate).chain(column.rings.iter().map(ring));
        let order = all.sorted_by(|a, b| a.0.total_cmp(&b.0)).filter_map(|(_, item)| item).join(", ");
        table.row([column.name().to_owned(), bill.of_piece(column.rod).number.to_string(), order]);
    }
    table
}
