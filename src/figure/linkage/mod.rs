//! What every linkage shows, written once on the linkage model.

mod skeleton;

pub(crate) use skeleton::{Emphasis, skeleton};

use super::{Block, Construction, Section};
use crate::drawing::Sketch;

/// What one kind of linkage adds to that.
pub(crate) trait Story: Send + Sync {
    fn construction(&self) -> Construction;

    /// The method, with its formulas and this design's numbers.
    fn method(&self) -> Vec<Block>;

    /// Adds the kind's own dimensions to the assembly view: stroke, offset, swing.
    fn dimension(&self, _assembly: &mut Sketch) {}

    /// Fixed things that the picture and the animation show behind the linkage: obstacles, target points.
    fn scenery(&self, _sketch: &mut Sketch) {}

    /// Further sections of the report: the structural error, the runners-up.
    fn sections(&self) -> Vec<Section> {
        Vec::new()
    }
}
