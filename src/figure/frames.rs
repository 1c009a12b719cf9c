//! Sets the bodies of any machine in motion.

use crate::drawing::{MovingSketch, Sketch};
use crate::geometry::Pose;
use crate::machine::{BodyId, Moving};

/// Where every body is in each frame of an animation.
pub(crate) struct Frames {
    frame: BodyId,
    first: Vec<Pose>,
    poses: Vec<Vec<Pose>>,
}

impl Frames {
    pub fn new(moving: &dyn Moving, inputs: impl Iterator<Item = f64>) -> Self {
        let poses = inputs.filter_map(|input| moving.poses(input)).collect();
        Self { frame: moving.machine().frame, first: moving.first_poses(), poses }
    }

    /// `draw` is given the move from the first position into the body's own axes, so that between two frames the
    /// body turns about a point of its own.
    pub fn carry(&self, body: BodyId, draw: impl FnOnce(Pose) -> Sketch) -> MovingSketch {
        if body == self.frame {
            return MovingSketch::still(draw(Pose::IDENTITY));
        }
        let poses = self.poses.iter().map(|poses| poses[body]).collect();
        MovingSketch { sketch: draw(self.first[body].inverse()), poses }
    }
}
