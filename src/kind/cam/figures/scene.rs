//! The real parts seen from the front: standing at cam angle 0, and turning.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Point, Vec2};

use super::CamFigures;
use crate::base::SAME_POINT_EPS;
use crate::cam::{CAM, FOLLOWER, FRAME, Tip};
use crate::drawing::{Animation, Colour, Layer, MovingSketch, Sketch, Style, Symbol};
use crate::figure::Frames;
use crate::figure::part::draw_spring;
use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;
use crate::numeric::spaced;
use crate::part::{HardwareKind, Mounted, Part, RETURN_JOINT, ROLLER_JOINT};

const FRAMES: usize = 120;

pub(super) fn draw_part(sketch: &mut Sketch, part: &Part, pose: Pose, style: Style) {
    let holes = part.holes().map(|hole| hole.contour.placed(pose)).collect();
    sketch.plate(part.outline.placed(pose), holes, style);
    if let Some(track) = part.track() {
        let floor = Style { fill: style.fill.map(|_| Colour::WHITE), ..Layer::Track.into() };
        sketch.plate(track.outer.placed(pose), vec![track.inner.placed(pose)], floor);
    }
}

impl CamFigures<'_> {
    pub(super) fn scene(&self) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        for body in [FRAME, CAM, FOLLOWER] {
            sketch.extend(self.body(body, Pose::IDENTITY));
        }
        sketch.extend(self.posts());
        if let Some((piece, coil)) = self.assembly.spring() {
            draw_spring(&mut sketch, piece.site.pose, coil);
        }
        sketch
    }

    pub(super) fn turning(&self) -> Animation {
        let frames = Frames::new(self.solution, spaced(0.0, TAU, FRAMES));
        let carried = [FRAME, CAM, FOLLOWER].map(|body| frames.carry(body, |home| self.body(body, home)));
        let bodies = carried.into_iter().chain([MovingSketch::still(self.posts())]).collect();
        let [inputs, times] = [360.0, 1.0].map(|end| spaced(0.0, end, FRAMES).collect());
        Animation { input_unit: "°", bodies, inputs, times }
    }

    /// As it stands at cam angle 0, moved by `shift`.
    fn body(&self, body: BodyId, shift: Pose) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        match body {
            FRAME => {
                let style = Layer::Thin.fill(Colour::SHADE).colour(Colour::GREY);
                draw_part(&mut sketch, self.frame(), shift, style);
            }
            CAM => {
                draw_part(&mut sketch, self.plate(), shift, Layer::Outline.fill(Colour::TINT));
                if let Some(other) = self.returning() {
                    draw_part(&mut sketch, other.plate(), shift, Layer::Outline.colour(Colour::BLUE));
                }
                sketch.contour(self.bore().contour.clone(), Layer::Outline.fill(Colour::WHITE));
                self.draw_turning_arrow(&mut sketch);
            }
            _ => {
                for pin in
                    [ROLLER_JOINT, RETURN_JOINT].into_iter().filter_map(|joint| self.assembly.rod_at(joint))
                {
                    sketch.circle(
                        shift.place(pin.site.at()),
                        self.follower().radius(),
                        Layer::Outline.fill(Colour::WHITE),
                    );
                }
                for Mounted { part, pose, .. } in self.assembly.parts_of(FOLLOWER) {
                    draw_part(&mut sketch, part, shift.carry(*pose), Layer::Outline.fill(Colour::WARM_TINT));
                }
            }
        }
        sketch
    }

    /// The ends of the pins that guide a slide.
    fn posts(&self) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        let pins = self.assembly.hardware.iter().filter(|piece| piece.kind == HardwareKind::Pin);
        for pin in pins.filter(|pin| pin.site.body == FRAME && !self.follower().swings()) {
            sketch.circle(pin.site.at(), pin.diameter() / 2.0, Layer::Thin.fill(Colour::LIGHT_GREY));
        }
        sketch
    }

    /// An arrow on the cam, across from its timing mark. Gives the arrow's shaft.
    pub(super) fn draw_turning_arrow(&self, sketch: &mut Sketch) -> Contour {
        let layout = self.solution.layout;
        let radius = self.bore().diameter / 2.0 * 0.45 + layout.base * 0.55;
        let (start, sweep) = (-FRAC_PI_2 - 0.6 * layout.sense, 1.2 * layout.sense);
        let (shaft, head) =
            (Contour::arc(Point::ORIGIN, radius, start, sweep), Vec2::from_angle(start + sweep));
        sketch.contour(shaft.clone(), Layer::Thin);
        let arrowhead = Symbol::Arrowhead(head.turn_90() * layout.sense);
        sketch.symbol((head * radius).to_point(), arrowhead, Layer::Thin);
        shaft
    }

    /// Only what touches the cam, with the follower at `pose`: the roller, the working face or a knife's point.
    pub(super) fn tip_outline(&self, pose: Pose, face: (f64, f64)) -> Contour {
        let (layout, trace) = (self.solution.layout, self.solution.layout.trace_point());
        let size = 0.05 * layout.base;
        match layout.follower.tip {
            Tip::Roller(radius) => Contour::circle(trace, radius),
            Tip::Flat => Contour::line(Point::new(face.0, trace.y), Point::new(face.1, trace.y)),
            Tip::Knife => {
                Contour::polyline([(-size, 3.0 * size), (0.0, 0.0), (size, 3.0 * size)].map(|to| trace + to))
            }
        }
        .placed(pose)
    }

    /// The touched stretch of a flat face, on the follower's x axis; nothing for the other tips.
    pub(super) fn face(&self) -> (f64, f64) {
        if self.follower().tip == Tip::Flat { self.cam().face_span() } else { (0.0, 0.0) }
    }

    pub(super) fn pitch_curve(&self) -> Contour {
        let cam = self.cam();
        let mut points: Vec<Point> =
            cam.program.sampled(180).into_iter().map(|state| cam.pitch_point(state)).collect();
        points.dedup_by(|a, b| a.distance(*b) < SAME_POINT_EPS * cam.layout.base);
        points.pop();
        Contour::polygon(points)
    }
}
