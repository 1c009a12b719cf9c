//! Plates with holes, and how they are stacked into a mechanism.

mod model;

pub(crate) use model::{Assembly, Hardware, HardwareKind, Hole, Mounted, Part, Purpose, Track};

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
