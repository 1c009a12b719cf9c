//! Parts and their assembly, at nominal size.

use kurbo::Point;

use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Pin,
    /// For the driving shaft, perhaps with a keyway.
    Bore,
    Mounting,
    Slot,
    /// A timing mark or a tracing point.
    Mark,
}

#[derive(Clone, Debug)]
pub(crate) struct Hole {
    /// Closed and counter-clockwise.
    pub contour: Contour,
    pub purpose: Purpose,
    pub centre: Point,
    /// A slot's width.
    pub diameter: f64,
    /// The joint that it is for; empty if none.
    pub joint: String,
}

/// A closed groove in a part's front face. Both flanks run counter-clockwise.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub outer: Contour,
    pub inner: Contour,
    pub depth: f64,
}

/// A plate in its own axes, lying from z = 0 to its thickness.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Unique in its mechanism, and safe as a file name.
    pub name: String,
    /// Closed and counter-clockwise.
    pub outline: Contour,
    pub holes: Vec<Hole>,
    pub track: Option<Track>,
    pub thickness: f64,
    pub material: String,
}

/// A part in the mechanism's first position.
#[derive(Clone, Debug)]
pub(crate) struct Mounted {
    pub part: Part,
    /// What it moves with.
    pub body: BodyId,
    pub pose: Pose,
    /// The height of its back face.
    pub z: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum HardwareKind {
    Shaft,
    Pin,
    Spacer,
    Roller,
}

/// A round piece that is bought or turned, not cut from the sheet. It stands along z.
#[derive(Clone, Debug)]
pub(crate) struct Hardware {
    pub kind: HardwareKind,
    /// What the drawings call the place where it stands.
    pub joint: String,
    /// What it moves with.
    pub body: BodyId,
    /// In the first position.
    pub at: Point,
    pub diameter: f64,
    /// 0 for a solid piece.
    pub inner_diameter: f64,
    pub z: f64,
    pub length: f64,
}

impl Hardware {
    pub fn is_rod(&self) -> bool {
        matches!(self.kind, HardwareKind::Pin | HardwareKind::Shaft)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Assembly {
    pub parts: Vec<Mounted>,
    pub hardware: Vec<Hardware>,
}

impl Assembly {
    pub fn parts_of(&self, body: BodyId) -> impl Iterator<Item = &Mounted> {
        self.parts.iter().filter(move |mounted| mounted.body == body)
    }
}
