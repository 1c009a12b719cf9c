//! The real parts in motion: the animation, and the picture that is one frame of it.

use itertools::Itertools;
use std::f64::consts::TAU;

use kurbo::Point;

use super::figures::LinkageFigures;
use super::gears::pitch_circles;
use super::skeleton::{Emphasis, openest_input, shown_joints, skeleton, traces};
use crate::drawing::{Animation, Colour, Layer, MovingSketch, Sketch, Style, Symbol};
use crate::figure::frames::Frames;
use crate::geometry::{Contour, Pose};
use crate::linkage::{Output, Sample, sag};
use crate::machine::{BodyId, Moving, Slider, Travel};
use crate::numeric::{Jet, spaced, subdivide};
use crate::part::Mounted;

/// The frames at even steps of time in a turn, and the most that are added where the parts would come apart.
const FRAMES: usize = 120;
const MOST_ADDED_FRAMES: usize = 360;
/// How far a joint may stray between two frames, as a share of the linkage's size.
const STRAY: f64 = 0.002;
/// No player tells frames apart that are closer than this share of the cycle.
const SHORTEST_FRAME: f64 = 2e-6;

/// A filled shape as it lies in the first position, and what moves it.
struct Piece {
    body: BodyId,
    outline: Contour,
    holes: Vec<Contour>,
    style: Style,
}

impl Piece {
    fn draw(&self, sketch: &mut Sketch, pose: Pose) {
        let holes = self.holes.iter().map(|hole| hole.placed(pose)).collect();
        sketch.plate(self.outline.placed(pose), holes, self.style);
    }
}

impl LinkageFigures<'_> {
    /// Back to front.
    fn pieces(&self) -> Vec<Piece> {
        let (linkage, assembly) = (self.motion.linkage(), self.assembly);
        let fill = |body: BodyId| match self.output {
            _ if body == linkage.frame => Colour::SHADE,
            _ if body.0 >= linkage.rigid_bodies().count() => Colour::LIGHT_GREY,
            Output::Swing(output) | Output::Angle(output) | Output::Stroke(Slider { block: output, .. })
                if body == output && self.carried.is_none() =>
            {
                Colour::WARM_TINT
            }
            _ => Colour::TINT,
        };
        let parts = assembly.parts.iter().map(|&Mounted { ref part, body, pose, z }| {
            let holes = part.holes().map(|hole| hole.contour.placed(pose)).collect();
            let (outline, style) = (part.outline.placed(pose), Layer::Thin.fill(fill(body)).class("part"));
            (z + part.thickness, Piece { body, outline, holes, style })
        });
        let rods = assembly.hardware.iter().filter_map(|rod| Some((rod, rod.journal?.nominal))).map(
            |(rod, diameter)| {
                let outline = Contour::circle(rod.site.at(), diameter / 2.0);
                let style = Layer::Thin.fill(Colour::LIGHT_GREY).class("pin");
                (rod.front(), Piece { body: rod.site.body, outline, holes: Vec::new(), style })
            },
        );
        let stacked = parts.chain(rods).sorted_by(|a, b| a.0.total_cmp(&b.0));
        let mut pieces: Vec<Piece> = stacked.map(|(_, piece)| piece).collect();
        let circles =
            self.uncut_meshes().flat_map(|mesh| pitch_circles(linkage, mesh, &linkage.first_position()));
        pieces.extend(circles.map(|(body, outline)| Piece {
            body,
            outline,
            holes: Vec::new(),
            style: Layer::Centre.class("pitch-circle"),
        }));
        if let Some((link, corners)) = self.carried {
            let outline = Contour::polygon(corners.iter().copied());
            let style = Layer::Thin.fill(Colour::WARM_TINT).class("body");
            pieces.insert(self.backdrop(&pieces), Piece { body: *link, outline, holes: Vec::new(), style });
        }
        pieces
    }

    /// How many of the pieces at the back stand still. The scenery is drawn over them.
    fn backdrop(&self, pieces: &[Piece]) -> usize {
        pieces.iter().take_while(|piece| piece.body == self.motion.linkage().frame).count()
    }

    /// The carried body's outline at these inputs.
    pub(super) fn ghost_bodies(&self, sketch: &mut Sketch, inputs: &[f64]) {
        let Some((link, corners)) = self.carried else { return };
        for pose in inputs.iter().filter_map(|&input| Some(self.motion.moves(input)?[*link])) {
            let outline = Contour::polygon(corners.iter().map(|&corner| pose.place(corner)));
            sketch.contour(outline, Layer::Phantom.class("body"));
        }
    }

    pub(super) fn still(&self) -> Sketch {
        let (linkage, mut sketch) = (self.motion.linkage(), Sketch::new(self.settings.units));
        let input = self.stations.first().copied().unwrap_or_else(|| openest_input(self.motion, self.travel));
        let positions = self.motion.positions(input).unwrap_or_else(|| linkage.first_position());
        let moves = self.motion.moves(input);
        let pieces = self.pieces();
        let (behind, ahead) = pieces.split_at(self.backdrop(&pieces));
        let draw = |sketch: &mut Sketch, piece: &Piece| {
            piece.draw(sketch, moves.as_ref().map_or(Pose::IDENTITY, |moves| moves[piece.body]));
        };
        behind.iter().for_each(|piece| draw(&mut sketch, piece));
        self.own.scenery(&mut sketch);
        self.ghost_bodies(&mut sketch, self.stations.get(1..).unwrap_or_default());
        ahead.iter().for_each(|piece| draw(&mut sketch, piece));
        self.loads().iter().for_each(|loads| loads.springs(&mut sketch, input));
        if self.assembly.parts.is_empty() {
            skeleton(&mut sketch, linkage, &positions, Emphasis::Main);
        }
        traces(&mut sketch, self.motion, self.travel, self.settings.units);
        for joint in shown_joints(linkage) {
            sketch.label(positions[joint], &linkage[joint].name).optional();
        }
        sketch
    }

    /// Each frame's time, from 0 to 1, and its state.
    fn frames(&self) -> Vec<(f64, Sample)> {
        let Travel { from, to } = if self.is_cycle() { self.run() } else { self.travel };
        // A rocking input eases into its reversals, which also evens out the rush at a toggle.
        let share = |time: f64| if self.is_cycle() { time } else { 0.5 - 0.5 * (TAU * time).cos() };
        let state = |time: f64| {
            let input = from + (to - from) * share(time);
            Some((input, self.motion.jets(input)?))
        };
        let allowed = STRAY * self.motion.linkage().size();
        let error = |step: [&(f64, Sample); 3]| {
            let jets: [&[Jet]; 3] = step.map(|(_, (_, jets))| &jets[..]);
            let is_shortest = step[1].0 - step[0].0 < SHORTEST_FRAME;
            if is_shortest { 0.0 } else { sag(jets, self.motion.linkage().joint_ids()) / allowed }
        };
        let times = spaced(0.0, 1.0, self.motion.intervals(self.travel, FRAMES));
        subdivide(times, MOST_ADDED_FRAMES, state, error)
    }

    pub(super) fn film(&self) -> Animation {
        let (times, states): (Vec<f64>, Vec<Sample>) = self.frames().into_iter().unzip();
        let (linkage, units) = (self.motion.linkage(), self.settings.units);
        let frames = Frames::new(self.motion, states.iter().map(|(input, _)| *input));
        let drawn = |draw: &dyn Fn(&mut Sketch)| {
            let mut sketch = Sketch::new(units);
            draw(&mut sketch);
            sketch
        };
        let pieces = self.pieces();
        let carried =
            |piece: &Piece| frames.carry(piece.body, |home| drawn(&|sketch| piece.draw(sketch, home)));
        let mut bodies: Vec<MovingSketch> = pieces.iter().map(carried).collect();
        bodies.insert(self.backdrop(&pieces), MovingSketch::still(drawn(&|sketch| self.own.scenery(sketch))));
        let inputs = states.iter().map(|(input, _)| *input).collect_vec();
        bodies.extend(self.loads().iter().flat_map(|loads| loads.moving_springs(&inputs)));
        bodies.push(MovingSketch::still(drawn(&|sketch| traces(sketch, self.motion, self.travel, units))));
        for &joint in linkage.traced.iter().filter(|&&joint| !linkage.is_fixed(joint)) {
            let poses = states.iter().map(|(_, jets)| Pose::new(jets[joint].point(), 0.0)).collect();
            let sketch = drawn(&|sketch| sketch.symbol(Point::ORIGIN, Symbol::Point, Layer::Trace));
            bodies.push(MovingSketch { sketch, poses });
        }
        let inputs = inputs.into_iter().map(|input| self.settings.input.written(input)).collect();
        Animation { bodies, inputs, input_unit: self.settings.input.symbol(), times }
    }
}
