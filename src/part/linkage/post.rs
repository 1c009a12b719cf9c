//! Pins, the shaft and pillars.

use kurbo::Point;

use super::needs::Hinge;
use crate::part::model::{Hole, Purpose};
use crate::part::sizes::Sizes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PostKind {
    Shaft,
    Pin,
    /// A tube between two frame plates, for a mounting screw.
    Pillar,
}

/// Whatever stands across the layers at one place.
pub(crate) struct Post {
    pub kind: PostKind,
    pub name: String,
    pub at: Point,
    pub diameter: f64,
    /// Those that it passes through. It moves with the first.
    pub plates: Vec<usize>,
    /// A plate, and the diameter of a washer on each side of it.
    pub washers: Vec<(usize, f64)>,
}

pub(super) fn pin_hole(hinge: &Hinge, sizes: &Sizes) -> Hole {
    let (purpose, diameter) =
        if hinge.is_shaft { (Purpose::Bore, sizes.bore) } else { (Purpose::Pin, sizes.pin(&hinge.name)) };
    Hole::round(purpose, hinge.at, diameter, &hinge.name)
}
