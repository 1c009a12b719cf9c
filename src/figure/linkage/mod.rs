//! What every linkage shows, written once on the linkage model.

mod centres;
mod charts;
mod diagram;
mod moving;
mod polygons;
mod samples;
mod showing;
mod skeleton;
mod states;
mod words;

use super::content::{Block, Construction, Section};
use crate::drawing::Sketch;

pub(crate) use diagram::Diagram;
pub(crate) use showing::Showing;
pub(crate) use skeleton::{Emphasis, openest_input, skeleton};
pub(crate) use states::{Drive, Snapshot};
pub(crate) use words::{heading, input_angle};

/// The transmission angle below which a linkage gets a warning, unless its design states a limit.
pub(crate) const RULE_OF_THUMB: f64 = 40_f64.to_radians();

/// What one kind of linkage adds to that.
pub(crate) trait Story: Send + Sync {
    fn construction(&self) -> Construction;

    /// The method, with its formulas and this design's numbers.
    fn method(&self) -> Vec<Block>;

    /// Adds the kind's own dimensions to the assembly view: stroke, offset, swing.
    fn dimension(&self, _assembly: &mut Sketch) {}

    /// A further note for the drawing.
    fn sheet_note(&self) -> Option<String> {
        None
    }

    /// Fixed things that the picture and the animation show behind the linkage: obstacles, target points.
    fn scenery(&self, _sketch: &mut Sketch) {}

    /// Further sections of the report: the structural error, the runners-up.
    fn sections(&self) -> Vec<Section> {
        Vec::new()
    }
}
