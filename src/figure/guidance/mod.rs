//! What poles, guided bodies and paths show, and what every search shows of its choice.

mod marks;
mod motion;
mod motion_panels;
mod path;
mod pivot;
pub(crate) mod ranking;

pub(crate) use motion::MotionStory;
pub(crate) use path::PathStory;
pub(crate) use pivot::PivotStory;
