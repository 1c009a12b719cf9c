//! Rigid bodies in motion: at true size, and laid out on paper.

use kurbo::Size;

use super::{Item, Sketch};
use crate::geometry::Pose;

/// Something rigid, drawn in its own axes. Notes are not shown.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub sketch: Sketch,
    /// One pose for each of the animation's inputs; a single one for a body that stands still.
    pub poses: Vec<Pose>,
}

#[derive(Clone, Debug)]
pub(crate) struct Animation {
    /// Back to front.
    pub bodies: Vec<Body>,
    /// The input angle of each frame, in degrees, at even steps of time. The last frame is the first again:
    /// a rocking input goes there and back.
    pub inputs: Vec<f64>,
}

/// A body on paper: its items about its own origin, and where they are put in each frame.
#[derive(Clone, Debug)]
pub(crate) struct Reel {
    pub items: Vec<Item>,
    pub poses: Vec<Pose>,
}

/// An animation on paper.
#[derive(Clone, Debug)]
pub(crate) struct Film {
    pub size: Size,
    pub reels: Vec<Reel>,
    pub inputs: Vec<f64>,
    /// How long one cycle plays.
    pub seconds: f64,
}
