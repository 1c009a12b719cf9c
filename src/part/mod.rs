//! Plates with holes, and how they are stacked into a mechanism.

mod check;
mod kerf;
mod keyway;
mod model;
mod nest;
mod plate;
mod sizes;

pub(crate) use check::{check_part, wall_round};
pub(crate) use kerf::for_cutting;
pub(crate) use keyway::Keyway;
pub(crate) use model::{
    Assembly, Carrier, Carriers, Hardware, HardwareKind, Hole, Mounted, Part, Purpose, Track,
};
pub(crate) use nest::{Nested, nest};
pub(crate) use sizes::{Sizes, stock_rod, wall};

use crate::findings::Findings;
use crate::geometry::Contour;
use crate::linkage::{Motion, Travel};
use crate::settings::Settings;
use crate::table::Table;

/// Makes and stacks the parts of a linkage. Sizes that cannot work and clashes go into `findings`.
pub(crate) fn linkage_assembly(
    motion: &Motion,
    travel: Travel,
    settings: &Settings,
    findings: &mut Findings,
) -> Assembly {
    Assembly::default()
}

/// Parts, pins and spacers, with quantity, material, thickness and mass.
pub(crate) fn bill_of_materials(assembly: &Assembly, settings: &Settings) -> Table {
    Table::default()
}
