//! Parts and their assembly, at nominal size.

use kurbo::{Point, Rect};

use super::cam::Coil;
use super::catalogue::{Insert, Thread};
use super::hardware::{Form, Hardware};
use super::sizes::Sizes;
use crate::base::Limits;
use crate::cam::developed::BarrelGroove;
use crate::geometry::{Contour, Moments, Pose};
use crate::machine::BodyId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Pin,
    /// For the driving shaft, perhaps with a keyway.
    Bore,
    /// For a screw that holds the frame.
    Mounting,
    /// For a screw that holds a body or a load.
    Fixing,
    /// For a block or a pin to slide in.
    Guide,
    /// A timing mark or a tracing point.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum HoleShape {
    Round,
    /// With the two corners at the floor of its keyway.
    Keyed {
        seat: [Point; 2],
    },
    /// With the centres of its round ends, in the order of its contour.
    Slot {
        ends: [Point; 2],
    },
    /// A slot that winds, and is a linear cam's track.
    Winding,
}

/// What a hole is made to. A `play` is the most by which its joint is loose there, on the diameter.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Finish {
    /// The general tolerance.
    #[default]
    Plain,
    /// It turns or slides on what is in it.
    Running { limits: Limits, play: f64 },
    /// It holds a pin or the shaft.
    Fixed(Limits),
    /// It holds a bush or a bearing.
    Seat { limits: Limits, insert: Insert, play: f64 },
    /// It is cut at the size of the tapping drill.
    Tapped(Thread),
    /// In the front face.
    Countersunk(Thread),
}

impl Finish {
    pub fn limits(self) -> Option<Limits> {
        match self {
            Self::Running { limits, .. } | Self::Fixed(limits) | Self::Seat { limits, .. } => Some(limits),
            _ => None,
        }
    }

    pub fn play(self) -> f64 {
        if let Self::Running { play, .. } | Self::Seat { play, .. } = self { play } else { 0.0 }
    }

    pub fn insert(self) -> Option<Insert> {
        if let Self::Seat { insert, .. } = self { Some(insert) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Hole {
    pub shape: HoleShape,
    /// Closed and counter-clockwise.
    pub contour: Contour,
    pub purpose: Purpose,
    pub centre: Point,
    /// As it is cut; a slot's width.
    pub diameter: f64,
    pub finish: Finish,
    /// The ± on its place, where that is closer than the general tolerance.
    pub spacing: Option<f64>,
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

impl Track {
    pub fn width(&self) -> f64 {
        self.inner.vertices.first().map_or(0.0, |vertex| self.outer.distance(vertex.at))
    }
}

/// What a part has that must be made or dimensioned.
#[derive(Clone, Debug)]
pub(crate) enum Feature {
    Hole(Hole),
    Track(Track),
    /// The outline is a cam's working surface, on a base circle of this radius. A linear cam's is infinite.
    Profile(f64),
    /// The outline slides in a slot, and is this wide. Its ends are round, and its pin is in the middle.
    Shoe(Limits),
    /// The outline is one that the design gives, and may be hollow in places.
    OwnOutline,
    /// The edge that a cam bears on runs from `toe` to `heel`, and `back` is behind the toe.
    FlatFace {
        toe: Point,
        heel: Point,
        back: Point,
    },
    /// A wedge, from its tip to the ends of its sides.
    KnifeEdge {
        tip: Point,
        right: Point,
        left: Point,
    },
    /// The area that is added to its outline for balance.
    Counterweight(Moments),
    /// The part is the room that a bought cylinder's barrel takes.
    Barrel(Bought),
    /// The same for its rod.
    Rod,
    /// It stands on edge in its assembly: its own z axis lies along its pose's y, and its own x points to the back.
    /// `Mounted::z` is then the height of its origin. Its outline is symmetric about its x axis.
    Crosswise,
    /// The part is a barrel cam, with this groove round it.
    Groove(BarrelGroove),
}

/// A cylinder, as one would order it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bought {
    /// Closed and open, between the pins.
    pub lengths: [f64; 2],
    /// For gas springs: how many, and the force of each at its longest.
    pub gas: Option<(usize, f64)>,
}

impl Feature {
    fn placed(&self, pose: Pose) -> Self {
        let at = |point: Point| pose.place(point);
        match *self {
            Self::Hole(ref hole) => {
                let shape = match hole.shape {
                    shape @ (HoleShape::Round | HoleShape::Winding) => shape,
                    HoleShape::Keyed { seat } => HoleShape::Keyed { seat: seat.map(at) },
                    HoleShape::Slot { ends } => HoleShape::Slot { ends: ends.map(at) },
                };
                Self::Hole(Hole {
                    shape,
                    contour: hole.contour.placed(pose),
                    centre: at(hole.centre),
                    ..hole.clone()
                })
            }
            Self::Track(Track { ref outer, ref inner, depth }) => {
                Self::Track(Track { outer: outer.placed(pose), inner: inner.placed(pose), depth })
            }

            Self::Counterweight(area) => Self::Counterweight(area.placed(pose)),
            Self::Shoe(_)
            | Self::Profile(_)
            | Self::OwnOutline
            | Self::Barrel(_)
            | Self::Rod
            | Self::Crosswise
            | Self::Groove(_) => self.clone(),
            Self::FlatFace { toe, heel, back } => {
                Self::FlatFace { toe: at(toe), heel: at(heel), back: at(back) }
            }
            Self::KnifeEdge { tip, right, left } => {
                Self::KnifeEdge { tip: at(tip), right: at(right), left: at(left) }
            }
        }
    }
}

/// A plate in its own axes, lying from z = 0 to its thickness.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Unique in its mechanism, and safe as a file name.
    pub name: String,
    /// Closed and counter-clockwise.
    pub outline: Contour,
    pub features: Vec<Feature>,
    pub thickness: f64,
    pub material: String,
}

impl Part {
    pub fn with(mut self, feature: Feature) -> Self {
        self.features.push(feature);
        self
    }

    pub fn holes(&self) -> impl DoubleEndedIterator<Item = &Hole> + Clone {
        self.features
            .iter()
            .filter_map(|feature| if let Feature::Hole(hole) = feature { Some(hole) } else { None })
    }

    pub fn holes_mut(&mut self) -> impl Iterator<Item = &mut Hole> {
        self.features
            .iter_mut()
            .filter_map(|feature| if let Feature::Hole(hole) = feature { Some(hole) } else { None })
    }

    /// The hole that it is measured from. A follower that touches its cam is measured from its own origin.
    pub fn datum(&self) -> Option<&Hole> {
        let has_edge = self
            .features
            .iter()
            .any(|feature| matches!(feature, Feature::FlatFace { .. } | Feature::KnifeEdge { .. }));
        self.holes().find(|hole| !hole.is_slot() && (!has_edge || hole.centre == Point::ORIGIN))
    }

    pub fn has_own_outline(&self) -> bool {
        self.features.iter().any(|feature| matches!(feature, Feature::OwnOutline))
    }

    pub fn is_crosswise(&self) -> bool {
        self.features.iter().any(|feature| matches!(feature, Feature::Crosswise))
    }

    /// Whether it is a cam that is cut from the sheet.
    pub fn has_profile(&self) -> bool {
        self.features.iter().any(|feature| matches!(feature, Feature::Profile(_)))
    }

    /// That of a barrel cam.
    pub fn groove(&self) -> Option<&BarrelGroove> {
        self.features
            .iter()
            .find_map(|feature| if let Feature::Groove(groove) = feature { Some(groove) } else { None })
    }

    /// The cylinder whose barrel this is.
    pub fn cylinder(&self) -> Option<Bought> {
        self.features
            .iter()
            .find_map(|feature| if let Feature::Barrel(bought) = feature { Some(*bought) } else { None })
    }

    pub fn is_bought(&self) -> bool {
        self.features.iter().any(|feature| matches!(feature, Feature::Barrel(_) | Feature::Rod))
    }

    pub fn counterweight(&self) -> Option<Moments> {
        self.features
            .iter()
            .find_map(|feature| if let Feature::Counterweight(area) = feature { Some(*area) } else { None })
    }

    pub fn track(&self) -> Option<&Track> {
        self.features
            .iter()
            .find_map(|feature| if let Feature::Track(track) = feature { Some(track) } else { None })
    }

    /// Both flanks of any groove, the outer first.
    pub fn flanks(&self) -> impl DoubleEndedIterator<Item = &Contour> {
        self.track().into_iter().flat_map(|track| [&track.outer, &track.inner])
    }

    pub fn placed(&self, pose: Pose) -> Self {
        let features = self.features.iter().map(|feature| feature.placed(pose)).collect();
        Self { outline: self.outline.placed(pose), features, ..self.clone() }
    }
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

impl Mounted {
    /// Where its back face is along the pins or the shaft that pass through it.
    pub fn station(&self) -> f64 {
        if self.part.is_crosswise() { self.pose.origin.y } else { self.z }
    }

    /// The least and the greatest height that it reaches.
    pub fn heights(&self) -> [f64; 2] {
        if !self.part.is_crosswise() {
            return [self.z, self.z + self.part.thickness];
        }
        let bounds = self.part.outline.bounds();
        [self.z - bounds.x1, self.z - bounds.x0]
    }

    /// Its outline as it is seen from the front, in the axes of its pose.
    pub fn silhouette(&self) -> Contour {
        if !self.part.is_crosswise() {
            return self.part.outline.clone();
        }
        let bounds = self.part.outline.bounds();
        Contour::rectangle(Rect::new(-bounds.y1, 0.0, -bounds.y0, self.part.thickness))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Assembly {
    pub parts: Vec<Mounted>,
    pub hardware: Vec<Hardware>,
    pub sizes: Sizes,
}

impl Assembly {
    /// The parts that are not bought.
    pub fn made(&self) -> impl Iterator<Item = &Part> + Clone {
        self.parts.iter().map(|mounted| &mounted.part).filter(|part| !part.is_bought())
    }

    /// Those of them that have a cut file. A barrel cam is turned and milled, and has none.
    pub fn cut(&self) -> impl Iterator<Item = &Part> + Clone {
        self.made().filter(|part| part.groove().is_none())
    }

    /// A cam's spring, and its coil.
    pub fn spring(&self) -> Option<(&Hardware, Coil)> {
        self.hardware
            .iter()
            .find_map(|piece| if let Form::Spring(coil) = piece.form { Some((piece, coil)) } else { None })
    }

    /// The pin, the screw or the shaft of a joint.
    pub fn rod_at(&self, joint: &str) -> Option<&Hardware> {
        self.hardware.iter().find(|piece| piece.is_rod() && piece.site.joint == joint)
    }

    pub fn parts_of(&self, body: BodyId) -> impl Iterator<Item = &Mounted> {
        self.parts.iter().filter(move |mounted| mounted.body == body)
    }
}
