//! The cam, its follower and their frame as parts, stacked with their shaft, pins, roller and spring.
//!
//! From the back: the frame; the cam, with whatever touches it; and in front, what carries a roller or a knife.
//! The second cam of a conjugate pair comes last.

mod arm;
mod builder;
mod coil;
mod conjugate;
mod knife;
mod loaded;
mod outlines;
mod plate;
mod roller;
mod slide;
mod spring;
mod step;
mod strength;

use self::builder::Builder;
use self::plate::cam_plate;
use super::catalogue::StudFollower;
use super::check::Flaw;
use super::model::{Assembly, Hole};
use super::sizes::Sizes;
use crate::base::Settings;
use crate::cam::{CAM, Mount, Shapes, SizedCam};
use crate::geometry::Pose;
use crate::part::Part;

pub(crate) use arm::ArmClash;
pub(crate) use coil::{Coil, Pull};
pub(crate) use conjugate::RETURN_JOINT;
pub(crate) use knife::knife_depth;
pub(crate) use loaded::LoadedCam;
pub(super) use outlines::{knife, wedge_length};
pub(crate) use plate::Blank;
pub(super) use plate::room_for_bore;
pub(crate) use roller::ROLLER_JOINT;
pub(super) use roller::Roller;
pub(crate) use slide::guide_friction;
pub(super) use spring::HOOK_JOINT;
pub(crate) use strength::StrongCam;

/// Up to a round size, as every cam's parts are.
pub(super) fn round_size(length: f64, settings: &Settings) -> f64 {
    plate::round_size(length, settings)
}

pub(crate) struct CamParts {
    pub assembly: Assembly,
    pub sizes: Sizes,
    pub bore_flaw: Option<Flaw>,
    pub clash: Option<ArmClash>,
    pub bought: Option<StudFollower>,
}

impl CamParts {
    pub fn new(sized: &SizedCam, shapes: &Shapes, blank: &Blank, settings: &Settings) -> Self {
        Self::sized(sized, shapes, blank, None, settings)
    }

    /// With sizes that a load calls for, if any.
    fn sized(
        sized: &SizedCam,
        shapes: &Shapes,
        blank: &Blank,
        grown: Option<&Sizes>,
        settings: &Settings,
    ) -> Self {
        let blank = &Blank { sizes: grown.unwrap_or(&blank.sizes).clone(), ..*blank };
        let (cam, mut bore_flaw) = cam_plate(sized, shapes, blank, settings);
        let mut builder = Builder::new(sized, settings, &cam, blank, grown);
        let keyway = cam.holes().find_map(Hole::clocking);
        builder.mount(cam, CAM, Pose::IDENTITY, builder.cam_z);
        let mut clash = None;
        match sized.layout.follower.mount {
            Mount::Slide { offset } if sized.returning.is_some() => builder.yoke(offset),
            Mount::Slide { offset } => builder.slide(offset),
            Mount::Arm { pivot, face_offset, .. } => clash = builder.arm(pivot, face_offset),
        }
        if let Some((other, shapes)) = sized.returning.as_ref().zip(shapes.returning.as_ref()) {
            let (cam, flaw) = cam_plate(other, shapes, blank, settings);
            builder.mount(Part { name: "cam-return".into(), ..cam }, CAM, Pose::IDENTITY, builder.return_z());
            bore_flaw = bore_flaw.or(flaw);
        }
        builder.frame(keyway);
        Self { assembly: builder.assembly, sizes: builder.sizes, bore_flaw, clash, bought: builder.bought }
    }
}
