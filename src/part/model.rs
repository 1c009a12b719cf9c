//! Parts and their assembly, at nominal size.

use kurbo::Point;

use crate::geometry::{Contour, Pose};
use crate::linkage::Linkage;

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
    /// The joint that it stands at.
    pub joint: String,
    /// In the first position.
    pub at: Point,
    pub diameter: f64,
    /// 0 for a solid piece.
    pub inner_diameter: f64,
    pub z: f64,
    pub length: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Assembly {
    pub parts: Vec<Mounted>,
    pub hardware: Vec<Hardware>,
    /// Empty for a cam.
    pub carriers: Carriers,
}

/// A rigid body of a linkage, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carrier {
    Link(usize),
    Slider(usize),
}

impl Carrier {
    /// The links, then the blocks.
    pub fn all(linkage: &Linkage) -> impl Iterator<Item = Self> + use<> {
        (0..linkage.links.len()).map(Self::Link).chain((0..linkage.sliders.len()).map(Self::Slider))
    }

    /// Axes that move with the body, given where the joints are.
    pub fn pose(self, linkage: &Linkage, positions: &[Point]) -> Pose {
        match self {
            Self::Link(link) => {
                // Joints may coincide, so the farthest gives the direction.
                let joints = &linkage.links[link].joints;
                let away =
                    |joint: usize| linkage.joints[joint].at.distance_squared(linkage.joints[joints[0]].at);
                match joints.iter().copied().max_by(|&a, &b| away(a).total_cmp(&away(b))) {
                    Some(far) if away(far) > 0.0 => Pose::through(positions[joints[0]], positions[far]),
                    _ => Pose::IDENTITY,
                }
            }
            Self::Slider(slider) => linkage.slider_pose(slider, positions),
        }
    }

    /// How the body has moved from the first position.
    pub fn moved(self, linkage: &Linkage, positions: &[Point]) -> Pose {
        self.pose(linkage, positions).since(self.pose(linkage, &linkage.first_position()))
    }
}

/// What each part and each piece of hardware moves with, in their order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Carriers {
    pub parts: Vec<Carrier>,
    pub hardware: Vec<Carrier>,
}
