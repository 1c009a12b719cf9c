//! The real parts seen from the front: standing, and in motion.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::Figures;
use crate::cam::developed::BarrelGroove;
use crate::cam::{CAM, FOLLOWER, FRAME};
use crate::drawing::{Animation, Colour, Layer, MovingSketch, Sketch, Style};
use crate::figure::Frames;
use crate::figure::part::draw_spring;
use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;
use crate::numeric::spaced;
use crate::part::HardwareKind;

const FRAMES: usize = 120;

impl Figures<'_> {
    pub(super) fn scene(&self) -> Sketch {
        let mut sketch = self.body(FRAME, Pose::IDENTITY);
        if self.groove().is_none() {
            sketch.extend(self.body(CAM, Pose::IDENTITY));
        }
        sketch.extend(self.body(FOLLOWER, Pose::IDENTITY));
        sketch.extend(self.posts());
        sketch.extend(self.crosswise(true));
        if let Some((piece, coil)) = self.assembly.spring() {
            draw_spring(&mut sketch, piece.site.pose, coil);
        }
        sketch
    }

    /// To the end of the travel and back.
    pub(super) fn sliding(&self) -> Animation {
        let out = self.cam.travel().inputs(FRAMES / 2);
        let inputs = out.clone().chain(out.rev().skip(1)).collect_vec();
        let frames = Frames::new(self.cam, inputs.iter().copied());
        let carried = [FRAME, CAM, FOLLOWER].map(|body| frames.carry(body, |home| self.body(body, home)));
        let bodies = carried.into_iter().chain([MovingSketch::still(self.posts())]).collect();
        Animation {
            input_unit: self.settings.units.symbol(),
            bodies,
            inputs,
            times: spaced(0.0, 1.0, FRAMES).collect(),
        }
    }

    /// The follower behind a barrel that is seen through, over the barrel's driven end. Beside them, the roller runs
    /// along the development.
    pub(super) fn turning(&self, groove: &BarrelGroove) -> Animation {
        let (inputs, outside, units) =
            (self.cam.travel().inputs(FRAMES), groove.barrel.outside(), self.settings.units);
        let frames = Frames::new(self.cam, inputs.clone());
        let mut bodies =
            Vec::from([FRAME, FOLLOWER].map(|body| frames.carry(body, |home| self.body(body, home))));
        let front = self.scene().extent().unwrap_or_default();
        let start = front.x1 + 0.3 * outside + if self.hand() < 0.0 { TAU * outside } else { 0.0 };
        let beside = Vec2::new(start, 0.0);

        let mut still = self.posts();
        still.extend(self.crosswise(false));
        let (blank, band) = self.wrap(groove);
        still.contour(blank.map(|at| at + beside), Layer::Outline.fill(Colour::TINT));
        still.contour(band.map(|at| at + beside), Layer::Thin.fill(Colour::WHITE));
        let mut roller = Sketch::new(units);
        roller.circle(Point::ORIGIN, self.cam.roller(), Layer::Outline.fill(Colour::WARM_TINT));
        let along = inputs.clone().map(|input| {
            Pose::new(self.developed(input, self.cam.lift(input).position, outside) + beside, 0.0)
        });

        let mut end = Sketch::new(units);
        end.plate(
            self.part().outline.clone(),
            self.part().holes().map(|hole| hole.contour.clone()).collect(),
            Layer::Outline.fill(Colour::TINT),
        );
        end.line(Point::new(0.6 * outside, 0.0), Point::new(outside, 0.0), Layer::Outline);
        let centre = Point::new(0.0, front.y0 - 1.2 * outside);
        let turned = inputs.clone().map(|input| Pose::new(centre, self.hand() * input - FRAC_PI_2));
        bodies.extend([
            MovingSketch::still(still),
            MovingSketch { sketch: roller, poses: along.collect() },
            MovingSketch { sketch: end, poses: turned.collect() },
        ]);
        Animation {
            input_unit: "°",
            bodies,
            inputs: inputs.map(f64::to_degrees).collect(),
            times: spaced(0.0, 1.0, FRAMES).collect(),
        }
    }

    /// A barrel's outside unrolled, and its groove, with y the lift and x = 0 at cam angle 0.
    pub(super) fn wrap(&self, groove: &BarrelGroove) -> (Contour, Contour) {
        let blank = Rect::new(
            0.0,
            -groove.level,
            self.hand() * TAU * groove.barrel.outside(),
            self.part().thickness - groove.level,
        );
        let mut band = self
            .profile
            .returning
            .iter()
            .map(|returning| self.seen(&self.profile.lifting.joined_to(returning, 0.0)));
        (Contour::rectangle(blank.abs()), band.next().unwrap_or_default())
    }

    /// Its plates as they stand in the first position, moved by `shift`.
    fn body(&self, body: BodyId, shift: Pose) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        let style = match body {
            FRAME => Layer::Thin.fill(Colour::SHADE).colour(Colour::GREY),
            CAM => Layer::Outline.fill(Colour::TINT),
            _ => Layer::Outline.fill(Colour::WARM_TINT),
        };
        let roller = |sketch: &mut Sketch, is_shown: bool| {
            if is_shown && body == FOLLOWER && self.cam.roller() > 0.0 {
                sketch.circle(
                    shift.place(Point::new(0.0, self.cam.lift(0.0).position)),
                    self.cam.roller(),
                    Layer::Outline.fill(Colour::WHITE),
                );
            }
        };
        roller(&mut sketch, self.groove().is_none());
        for mounted in self.assembly.parts_of(body).filter(|mounted| !mounted.part.is_crosswise()) {
            let part = mounted.part.placed(shift.carry(mounted.pose));
            sketch.plate(
                part.outline.clone(),
                part.holes().map(|hole| hole.contour.clone()).collect(),
                style,
            );
        }
        roller(&mut sketch, self.groove().is_some());
        sketch
    }

    /// The ends of the guide pins.
    fn posts(&self) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        for pin in self
            .assembly
            .hardware
            .iter()
            .filter(|piece| piece.kind == HardwareKind::Pin && piece.site.body == FRAME)
        {
            sketch.circle(pin.site.at(), pin.diameter() / 2.0, Layer::Thin.fill(Colour::LIGHT_GREY));
        }
        sketch
    }

    /// A barrel with its shaft and its brackets: solid, or to be seen through.
    fn crosswise(&self, is_solid: bool) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        let style =
            |fill: Colour| if is_solid { Layer::Outline.fill(fill) } else { Style::from(Layer::Phantom) };
        for shaft in
            self.assembly.hardware.iter().filter(|piece| piece.is_crosswise() && piece.is_rod() && is_solid)
        {
            let ([from, to], radius) = (shaft.stations(), shaft.diameter() / 2.0);
            sketch.contour(Contour::rectangle(Rect::new(-radius, from, radius, to)), style(Colour::WHITE));
        }
        for mounted in self.assembly.parts.iter().filter(|mounted| mounted.part.is_crosswise()) {
            sketch.contour(
                mounted.silhouette().placed(mounted.pose),
                style(if mounted.body == CAM { Colour::TINT } else { Colour::SHADE }),
            );
            if let Some([lower, upper]) =
                mounted.part.groove().filter(|_| is_solid).map(|groove| groove.edges_from(PI))
            {
                sketch.contour(lower.joined_to(&upper, 0.0).placed(mounted.pose), style(Colour::WHITE));
            }
        }
        sketch
    }

    /// The roller, or a knife's point, with its trace point here.
    pub(super) fn draw_tip(&self, sketch: &mut Sketch, at: Point, style: impl Into<Style> + Copy) {
        let size = 0.015 * self.cam.program.end;
        match self.cam.roller() {
            0.0 => sketch.contour(
                Contour::polyline([(-size, 3.0 * size), (0.0, 0.0), (size, 3.0 * size)].map(|to| at + to)),
                style,
            ),
            radius => sketch.circle(at, radius, style),
        }
    }
}
