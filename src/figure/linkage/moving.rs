//! The real parts in motion: the animation, and the picture that is one frame of it.

use std::f64::consts::TAU;

use kurbo::Point;

use super::figures::LinkageFigures;
use super::skeleton::{Emphasis, is_shown, openest_input, skeleton, traces};
use crate::drawing::{Animation, Body, Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::{Contour, Pose};
use crate::linkage::{Output, Sample, Travel, sag};
use crate::numeric::{Jet, spaced, subdivide};
use crate::part::{Carrier, HardwareKind};

/// The frames at even steps of time in a turn, and the most that are added where the parts would come apart.
const FRAMES: usize = 120;
const MOST_ADDED_FRAMES: usize = 360;
/// How far a joint may stray between two frames, as a share of the linkage's size.
const STRAY: f64 = 0.002;
/// No player tells frames apart that are closer than this share of the cycle.
const SHORTEST_FRAME: f64 = 2e-6;

/// A filled shape as it lies in the first position, and what moves it.
struct Piece {
    carrier: Carrier,
    outline: Contour,
    holes: Vec<Contour>,
    style: Style,
}

impl LinkageFigures {
    /// Back to front.
    fn pieces(&self) -> Vec<Piece> {
        let (linkage, assembly) = (self.motion.linkage(), &self.assembly);
        let fill = |carrier: Carrier| match (carrier, self.output) {
            (Carrier::Link(link), _) if link == linkage.frame => Colour::SHADE,
            (Carrier::Link(link), Output::Swing(output) | Output::Angle(output))
            | (Carrier::Slider(link), Output::Stroke(output))
                if link == output && self.carried.is_none() =>
            {
                Colour::WARM_TINT
            }
            _ => Colour::TINT,
        };
        let parts = assembly.parts.iter().zip(&assembly.carriers.parts).map(|(mounted, &carrier)| {
            let holes = mounted.part.holes.iter().map(|hole| hole.contour.placed(mounted.pose)).collect();
            let (outline, style) =
                (mounted.part.outline.placed(mounted.pose), Layer::Thin.fill(fill(carrier)));
            (
                mounted.z + mounted.part.thickness,
                Piece { carrier, outline, holes, style: style.class("part") },
            )
        });
        let rods = assembly.hardware.iter().zip(&assembly.carriers.hardware);
        let rods = rods.filter(|(rod, _)| rod.kind != HardwareKind::Spacer).map(|(rod, &carrier)| {
            let (outline, style) =
                (Contour::circle(rod.at, rod.diameter / 2.0), Layer::Thin.fill(Colour::LIGHT_GREY));
            (rod.z + rod.length, Piece { carrier, outline, holes: Vec::new(), style: style.class("pin") })
        });
        let mut stacked: Vec<(f64, Piece)> = parts.chain(rods).collect();
        stacked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut pieces: Vec<Piece> = stacked.into_iter().map(|(_, piece)| piece).collect();
        if let Some((link, polygons)) = &self.carried {
            let body = polygons.iter().map(|corners| Piece {
                carrier: Carrier::Link(*link),
                outline: Contour::polygon(corners.iter().copied()),
                holes: Vec::new(),
                style: Layer::Thin.fill(Colour::WARM_TINT).class("body"),
            });
            let behind = self.backdrop(&pieces);
            pieces.splice(behind..behind, body);
        }
        pieces
    }

    /// How many of the pieces at the back stand still. The scenery is drawn over them.
    fn backdrop(&self, pieces: &[Piece]) -> usize {
        let frame = Carrier::Link(self.motion.linkage().frame);
        pieces.iter().take_while(|piece| piece.carrier == frame).count()
    }

    /// The motion that takes a body from the first position to these positions.
    fn displacement(&self, carrier: Carrier, first: &[Point], positions: &[Point]) -> Pose {
        let linkage = self.motion.linkage();
        if carrier == Carrier::Link(linkage.frame) {
            return Pose::IDENTITY;
        }
        carrier.pose(linkage, positions).since(carrier.pose(linkage, first))
    }

    /// The carried body's outline at these input angles.
    pub(super) fn ghost_bodies(&self, sketch: &mut Sketch, inputs: &[f64]) {
        let Some((link, polygons)) = &self.carried else { return };
        let first = self.motion.linkage().first_position();
        for positions in inputs.iter().filter_map(|&input| self.motion.positions(input)) {
            let pose = self.displacement(Carrier::Link(*link), &first, &positions);
            for corners in polygons {
                let outline = Contour::polygon(corners.iter().map(|&corner| pose.place(corner)));
                sketch.contour(outline, Layer::Phantom.class("body"));
            }
        }
    }

    pub(super) fn still(&self) -> Sketch {
        let (linkage, mut sketch) = (self.motion.linkage(), Sketch::new(self.settings.units));
        let input =
            self.stations.first().copied().unwrap_or_else(|| openest_input(&self.motion, self.travel));
        let first = linkage.first_position();
        let positions = self.motion.positions(input).unwrap_or_else(|| first.clone());
        let pieces = self.pieces();
        let (behind, ahead) = pieces.split_at(self.backdrop(&pieces));
        let draw = |sketch: &mut Sketch, piece: &Piece| {
            let pose = self.displacement(piece.carrier, &first, &positions);
            let holes = piece.holes.iter().map(|hole| hole.placed(pose)).collect();
            sketch.plate(piece.outline.placed(pose), holes, piece.style);
        };
        behind.iter().for_each(|piece| draw(&mut sketch, piece));
        self.own.scenery(&mut sketch);
        self.ghost_bodies(&mut sketch, self.stations.get(1..).unwrap_or_default());
        ahead.iter().for_each(|piece| draw(&mut sketch, piece));
        if self.assembly.parts.is_empty() {
            skeleton(&mut sketch, linkage, &positions, Emphasis::Main);
        }
        traces(&mut sketch, &self.motion, self.travel, self.settings.units);
        for joint in (0..positions.len()).filter(|&joint| is_shown(linkage, joint)) {
            sketch.label(positions[joint], &linkage.joints[joint].name).optional();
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
            if step[1].0 - step[0].0 < SHORTEST_FRAME { 0.0 } else { sag(jets, 0..jets[0].len()) / allowed }
        };
        subdivide(spaced(0.0, 1.0, self.travel.intervals(FRAMES)), MOST_ADDED_FRAMES, state, error)
    }

    pub(super) fn film(&self) -> Animation {
        let frame = |(time, (input, jets)): (f64, Sample)| {
            (time, input.to_degrees(), jets.into_iter().map(Jet::point).collect())
        };
        let (times, inputs, frames): (Vec<f64>, Vec<f64>, Vec<Vec<Point>>) =
            self.frames().into_iter().map(frame).collect();
        let (linkage, units) = (self.motion.linkage(), self.settings.units);
        let first = linkage.first_position();
        let drawn = |draw: &dyn Fn(&mut Sketch), poses: Vec<Pose>| {
            let mut sketch = Sketch::new(units);
            draw(&mut sketch);
            Body { sketch, poses }
        };
        let body = |piece: &Piece| {
            // Each is drawn about its own axes, so that between frames it turns about a point of its own.
            let (home, poses) = if piece.carrier == Carrier::Link(linkage.frame) {
                (Pose::IDENTITY, vec![Pose::IDENTITY])
            } else {
                let poses = frames.iter().map(|positions| piece.carrier.pose(linkage, positions));
                (piece.carrier.pose(linkage, &first).inverse(), poses.collect())
            };
            let holes = || piece.holes.iter().map(|hole| hole.placed(home)).collect();
            drawn(&|sketch| sketch.plate(piece.outline.placed(home), holes(), piece.style), poses)
        };
        let pieces = self.pieces();
        let mut bodies: Vec<Body> = pieces.iter().map(body).collect();
        bodies
            .insert(self.backdrop(&pieces), drawn(&|sketch| self.own.scenery(sketch), vec![Pose::IDENTITY]));
        bodies.push(drawn(&|sketch| traces(sketch, &self.motion, self.travel, units), vec![Pose::IDENTITY]));
        for &joint in linkage.traced.iter().filter(|&&joint| !linkage.is_fixed(joint)) {
            let poses = frames.iter().map(|positions| Pose::new(positions[joint], 0.0)).collect();
            bodies.push(drawn(&|sketch| sketch.symbol(Point::ORIGIN, Symbol::Point, Layer::Trace), poses));
        }
        Animation { bodies, inputs, times }
    }
}
