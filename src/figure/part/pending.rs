//! Stand-ins for requests that a sketch does not take yet.

use kurbo::Point;

use crate::drawing::Sketch;
use crate::units::Units;

pub(super) trait Pending {
    fn schematic(units: Units) -> Sketch;
    fn text(&mut self, at: Point, text: impl Into<String>);
}

impl Pending for Sketch {
    fn schematic(units: Units) -> Sketch {
        Sketch::new(units)
    }

    fn text(&mut self, at: Point, text: impl Into<String>) {
        self.label(at, text);
    }
}
