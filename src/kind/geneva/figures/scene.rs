//! The real parts seen from the front: standing as the pin enters, and turning.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::GenevaFigures;
use crate::drawing::{Animation, Colour, Layer, Sketch, Symbol};
use crate::figure::Frames;
use crate::figure::part::draw_assembly;
use crate::geometry::{Contour, Pose};
use crate::machine::{BodyId, Travel};
use crate::part::{Bill, Mounted, Purpose};
use crate::synthesis::geneva::{DRIVER, FRAME, PIN, WHEEL};

impl GenevaFigures<'_> {
    pub(super) fn scene(&self) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        for body in [FRAME, DRIVER, WHEEL] {
            sketch.extend(self.body(body, Pose::IDENTITY, true));
        }
        sketch.extend(self.pin(Pose::IDENTITY));
        sketch
    }

    /// One turn of the driver, after which the wheel looks as it did.
    pub(super) fn turning(&self) -> Animation {
        let (turn, index) = (self.geneva.travel(), self.geneva.index());
        let dwell = Travel { from: index.to, to: turn.to };
        let inputs = index.inputs(90).chain(dwell.inputs(60).skip(1)).collect_vec();
        let frames = Frames::new(self.motion, inputs.iter().copied());
        // Holes that are not one to a slot would jump as the film starts again.
        let fixings =
            self.assembly.made().flat_map(|part| part.holes()).filter(|hole| hole.purpose == Purpose::Fixing);
        let with_fixings = fixings.count() == self.geneva.slots;
        let plates =
            [FRAME, DRIVER, WHEEL].map(|body| frames.carry(body, |home| self.body(body, home, with_fixings)));
        Animation {
            bodies: plates.into_iter().chain([frames.carry(DRIVER, |home| self.pin(home))]).collect(),
            times: inputs.iter().map(|input| (input - turn.from) / (turn.to - turn.from)).collect(),
            inputs: inputs.into_iter().map(f64::to_degrees).collect(),
            input_unit: "°",
        }
    }

    /// As it stands in the first position, moved by `shift`.
    fn body(&self, body: BodyId, shift: Pose, with_fixings: bool) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        let style = match body {
            FRAME => Layer::Thin.fill(Colour::SHADE).colour(Colour::GREY),
            DRIVER => Layer::Outline.fill(Colour::TINT),
            _ => Layer::Outline.fill(Colour::WARM_TINT),
        };
        for Mounted { part, pose, .. } in self.assembly.parts_of(body) {
            let pose = shift.carry(*pose);
            sketch.contour(part.outline.placed(pose), style);
            for hole in part.holes().filter(|hole| with_fixings || hole.purpose != Purpose::Fixing) {
                sketch.contour(hole.contour.placed(pose), style.fill(Colour::WHITE));
            }
        }
        if body == DRIVER {
            self.draw_turning_arrow(&mut sketch, shift);
        }
        sketch
    }

    fn pin(&self, shift: Pose) -> Sketch {
        let (mut sketch, at) = (Sketch::new(self.settings.units), self.geneva.pin(self.geneva.entry()));
        sketch.circle(shift.place(at), self.layout.pin() / 2.0, Layer::Outline.fill(Colour::LIGHT_GREY));
        sketch
    }

    /// On the locking disc, across from the pin.
    pub(super) fn draw_turning_arrow(&self, sketch: &mut Sketch, shift: Pose) {
        let (sense, radius) = (self.geneva.sense, 0.85 * self.layout.profile.sizes.lock_radius);
        let middle = self.geneva.entry() + shift.angle() + PI;
        let head = Vec2::from_angle(middle + 0.35 * sense);
        sketch.contour(Contour::arc(Point::ORIGIN, radius, middle - 0.35 * sense, 0.7 * sense), Layer::Thin);
        sketch.symbol((head * radius).to_point(), Symbol::Arrowhead(head.turn_90() * sense), Layer::Thin);
    }

    pub(super) fn layout_view(&self, bill: &Bill) -> Sketch {
        let (geneva, mut sketch) = (self.geneva, Sketch::new(self.settings.units));
        draw_assembly(&mut sketch, bill, FRAME, &[Pose::IDENTITY; 3]);
        self.draw_turning_arrow(&mut sketch, Pose::IDENTITY);
        let pin = self.assembly.rod_at(PIN).map_or(Point::ORIGIN, |pin| pin.site.at());
        sketch.circle(Point::ORIGIN, geneva.crank, Layer::Centre);
        sketch.contour(Contour::polygon([Point::ORIGIN, pin, geneva.axle()]), Layer::Centre);
        sketch.horizontal(Point::ORIGIN, geneva.axle()).for_reference();
        sketch.radius(Point::ORIGIN, geneva.crank, 0.0, TAU).for_reference();
        sketch
    }
}
