//! Dimensioned views of parts and of their assembly.

use super::Panel;
use crate::drawing::Sketch;
use crate::linkage::{Motion, Travel};
use crate::part::{Assembly, Part};
use crate::units::Units;

/// One part with every dimension needed to make it.
pub(crate) fn part_view(part: &Part, units: Units) -> Panel {
    Panel::new(part.name.clone(), Sketch::new(units))
}

/// The stack seen from the side, with spacers and pin lengths.
pub(crate) fn side_view(assembly: &Assembly, units: Units) -> Panel {
    Panel::new("side view", Sketch::new(units))
}

/// A linkage's real parts at the first of these input angles, and in phantom at the others.
pub(crate) fn assembly_view(assembly: &Assembly, motion: &Motion, inputs: &[f64], units: Units) -> Sketch {
    Sketch::new(units)
}
