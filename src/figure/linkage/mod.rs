//! What every linkage shows, written once on the linkage model.

use kurbo::Point;

use super::{Block, Construction, Section};
use crate::drawing::Sketch;
use crate::linkage::Linkage;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emphasis {
    /// Heavy lines, with the frame's symbols.
    Main,
    /// Another position: dashed, and the moving links only.
    Ghost,
}

/// Draws the kinematic diagram with standard symbols and no labels.
pub(crate) fn skeleton(sketch: &mut Sketch, linkage: &Linkage, positions: &[Point], emphasis: Emphasis) {
    todo!()
}
