//! The constructions and methods of quick returns and function generators.

mod crank_rocker;
mod driver;
mod function;
mod quick_return;
mod shaper;
mod slider_crank;

use kurbo::Point;

use crate::base::Units;
use crate::drawing::Sketch;
use crate::geometry::Contour;

pub(crate) use crank_rocker::CrankRockerStory;
pub(crate) use driver::DriverStory;
pub(crate) use function::FunctionStory;
pub(crate) use shaper::ShaperStory;
pub(crate) use slider_crank::SliderCrankStory;

/// Writes a link's name and length beside it, if there is room.
fn label_link(sketch: &mut Sketch, name: &str, [from, to]: [Point; 2], units: Units) {
    let middle = Contour::line(from.lerp(to, 0.2), from.lerp(to, 0.8));
    sketch.label_along(middle, format!("{name} {}", units.bare(from.distance(to)))).optional();
}
