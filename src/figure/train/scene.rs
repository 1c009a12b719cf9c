//! The whole train in oblique projection: each plate in its true shape, set aside by its height.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::TrainFigures;
use crate::base::ZERO_ANGLE_EPS;
use crate::drawing::{Animation, Colour, Layer, MovingSketch, Sketch, Style};
use crate::geometry::offset::{Disc, hull};
use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;
use crate::numeric::spaced;
use crate::part::{HardwareKind, Mounted};

/// How far a unit of height is set aside.
const SLANT: Vec2 = Vec2::new(-0.8, -0.45);
/// An animation shows one of so many steps.
const STRIDE: usize = 3;

/// A shape as it lies in the first position, what moves it, and the height at which it is drawn.
struct Piece {
    body: BodyId,
    z: f64,
    outline: Contour,
    holes: Vec<Contour>,
    style: Style,
    /// Whether it turns with its body. A shaft that is drawn along its length must not.
    turns: bool,
    /// A point of it, about which it turns between two frames.
    origin: Point,
}

impl TrainFigures<'_> {
    /// Back to front. A frame that would hide what is behind it is drawn in outline.
    fn pieces(&self) -> Vec<Piece> {
        let (train, whole) = (self.train(), self.train().whole());
        let frames = train.stations.iter().map(|station| station.body(station.frame)).collect_vec();
        let outputs = train
            .stations
            .iter()
            .filter_map(|station| Some(station.body(station.output.as_ref()?.body)))
            .collect_vec();
        let plates = whole.parts.iter().map(|&Mounted { ref part, body, pose, z }| {
            let style = match frames.contains(&body) {
                true if z == 0.0 => Layer::Thin.fill(Colour::SHADE).colour(Colour::GREY),
                true => Layer::Thin.colour(Colour::LIGHT_GREY),
                false => {
                    Layer::Thin.fill(if outputs.contains(&body) { Colour::WARM_TINT } else { Colour::TINT })
                }
            };
            let holes = part
                .holes()
                .map(|hole| &hole.contour)
                .chain(part.flanks())
                .map(|edge| edge.placed(pose))
                .collect();
            let (outline, style) = (
                part.outline.placed(pose),
                style.class(if frames.contains(&body) { "frame" } else { "part" }),
            );
            Piece { body, z: z + part.thickness, outline, holes, style, turns: true, origin: pose.origin }
        });
        let levels = whole
            .parts
            .iter()
            .map(|mounted| mounted.z + mounted.part.thickness)
            .sorted_by(f64::total_cmp)
            .dedup()
            .collect_vec();
        let rods = whole.hardware.iter().flat_map(|piece| {
            let is_roller = matches!(piece.kind, HardwareKind::Roller | HardwareKind::Follower);
            let diameter = piece
                .journal
                .filter(|_| !is_roller)
                .map(|journal| journal.nominal)
                .or(is_roller.then(|| piece.diameter()));
            let length = if is_roller {
                piece.steps()[0].length.max(if piece.is_rod() { 0.0 } else { piece.length() })
            } else {
                piece.length()
            };
            // In lengths from one plate to the next, so that each plate hides what is behind it.
            let (back, front) = (piece.z.max(0.0), piece.z + length);
            let between = &levels[levels.partition_point(|&level| level <= back)
                ..levels.partition_point(|&level| level < front)];
            let cuts =
                [back].into_iter().chain(between.iter().copied().filter(move |_| !is_roller)).chain([front]);
            cuts.tuple_windows().filter_map(move |(from, to)| {
                let (at, radius) = (piece.site.at(), diameter? / 2.0);
                let outline =
                    hull(&[0.0, to - from].map(|rise| Disc { centre: at + SLANT * rise, radius }), 0.0);
                let style =
                    Layer::Thin.fill(if is_roller { Colour::WHITE } else { Colour::LIGHT_GREY }).class("pin");
                Some(Piece {
                    body: piece.site.body,
                    z: from,
                    outline,
                    holes: Vec::new(),
                    style,
                    turns: false,
                    origin: at,
                })
            })
        });
        plates.chain(rods).sorted_by(|a, b| a.z.total_cmp(&b.z)).collect()
    }

    pub(super) fn still(&self) -> Sketch {
        let (mut sketch, moves) = (Sketch::new(self.settings.units), self.train().moves(0));
        self.pieces().iter().for_each(|piece| piece.draw(&mut sketch, piece.pose(&moves)));
        sketch
    }

    pub(super) fn film(&self) -> Animation {
        let steps = (0..self.whole.angles.len()).step_by(STRIDE).collect_vec();
        let moves = steps.iter().map(|&step| self.train().moves(step)).collect_vec();
        let body = |piece: &Piece| {
            let mut sketch = Sketch::new(self.settings.units);
            piece.draw(&mut sketch, Pose::IDENTITY);
            let mut poses = moves.iter().map(|moves| piece.pose(moves)).collect_vec();
            if poses.iter().all(|pose| {
                pose.axis == poses[0].axis && pose.origin.distance(poses[0].origin) < ZERO_ANGLE_EPS
            }) {
                poses.truncate(1);
            }
            MovingSketch { sketch, poses }
        };
        Animation {
            bodies: self.pieces().iter().map(body).collect(),
            inputs: steps.iter().map(|&step| self.whole.angles[step].to_degrees()).collect(),
            input_unit: "°",
            times: spaced(0.0, 1.0, steps.len() - 1).collect(),
        }
    }
}

impl Piece {
    /// Where its origin is shown.
    fn pose(&self, moves: &[Pose]) -> Pose {
        let moved = moves[self.body];
        Pose {
            origin: moved.place(self.origin) + SLANT * self.z,
            axis: if self.turns { moved.axis } else { Pose::IDENTITY.axis },
        }
    }

    fn draw(&self, sketch: &mut Sketch, pose: Pose) {
        let pose = pose.carry(Pose::new(self.origin, 0.0).inverse());
        sketch.plate(
            self.outline.placed(pose),
            self.holes.iter().map(|hole| hole.placed(pose)).collect(),
            self.style,
        );
    }
}
