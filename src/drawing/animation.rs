//! Rigid bodies in motion: at true size, and laid out on paper.

use kurbo::{Point, Size};

use super::item::Item;
use super::sketch::Sketch;
use crate::geometry::{Pose, bounds, polygon};
use crate::numeric::spaced;

/// Something rigid, drawn in its own axes. Notes are not shown.
#[derive(Clone, Debug)]
pub(crate) struct MovingSketch {
    pub sketch: Sketch,
    /// One pose for each of the animation's inputs; a single one for a body that stands still.
    pub poses: Vec<Pose>,
}

#[derive(Clone, Debug)]
pub(crate) struct Animation {
    /// Back to front.
    pub bodies: Vec<MovingSketch>,
    /// The input of each frame. The last frame is the first again: a rocking input goes there and back.
    pub inputs: Vec<f64>,
    /// `°`, `mm` or `in`.
    pub input_unit: &'static str,
    /// When each frame is shown, from 0 to 1.
    pub times: Vec<f64>,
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
    pub input_unit: &'static str,
    /// When each frame is shown, from 0 to 1; `None` at even steps.
    pub times: Option<Vec<f64>>,
    /// How long one cycle plays.
    pub seconds: f64,
}

impl Animation {
    /// Lays the animation out so that the whole motion is in view.
    pub fn film(&self) -> Film {
        const ROOM: Size = Size::new(170.0, 120.0);
        const MARGIN: f64 = 9.0;
        const SECONDS: f64 = 4.0;
        let extent =
            bounds(self.bodies.iter().flat_map(MovingSketch::swept).filter(|point| point.is_finite()))
                .unwrap_or_default();
        let factor = Some((ROOM.width / extent.width()).min(ROOM.height / extent.height()))
            .filter(|factor| factor.is_normal())
            .unwrap_or(1.0);
        let enlarge = |point: Point| (point.to_vec2() * factor).to_point();
        let window = extent.scale_from_origin(factor).inflate(MARGIN, MARGIN);
        let reel = |body: &MovingSketch| Reel {
            items: body.sketch.ink(&enlarge, factor, window),
            poses: body
                .poses
                .iter()
                .map(|pose| Pose { origin: enlarge(pose.origin) - window.origin().to_vec2(), ..*pose })
                .collect(),
        };
        let even = spaced(0.0, 1.0, self.times.len().saturating_sub(1));
        let is_uneven = even.zip(&self.times).any(|(even, time)| (even - time).abs() > 1e-9);
        Film {
            size: window.size(),
            reels: self.bodies.iter().map(reel).collect(),
            inputs: self.inputs.clone(),
            input_unit: self.input_unit,
            times: is_uneven.then(|| self.times.clone()),
            seconds: SECONDS,
        }
    }
}

impl MovingSketch {
    pub fn still(sketch: Sketch) -> Self {
        Self { sketch, poses: vec![Pose::IDENTITY] }
    }

    /// Points whose hull holds the body in every pose.
    fn swept(&self) -> impl Iterator<Item = Point> {
        let hull = polygon::convex_hull(&self.sketch.outline_points());
        self.poses
            .iter()
            .flat_map(move |pose| hull.iter().map(|corner| pose.place(*corner)).collect::<Vec<_>>())
    }
}
