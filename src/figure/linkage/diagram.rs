//! The kinematic diagram of a given linkage, and how it is analysed.

use std::f64::consts::TAU;
use std::sync::Arc;

use itertools::Itertools;
use kurbo::{Axis, Point};

use super::figures::KindFigures;
use super::gears::label_pitch_circles;
use super::skeleton::{Emphasis, is_shown, label_all, label_links, skeleton, traces};
use super::words::kutzbach;
use crate::base::{Direction, InputMeasure, Units, degrees};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::{Block, Construction, Panel, Stage};
use crate::geometry::Contour;
use crate::linkage::{Extremes, Mobility, Motion, Output};
use crate::machine::{JointId, Travel};

pub(crate) struct KinematicDiagram {
    pub motion: Arc<Motion>,
    pub travel: Travel,
    pub output: Output,
    pub extremes: Option<Extremes>,
    pub mobility: Mobility,
    /// The input at which the linkage is drawn.
    pub input: f64,
    pub measure: InputMeasure,
    pub units: Units,
    pub direction: Direction,
}

impl KinematicDiagram {
    pub(super) fn name(&self, joint: JointId) -> &str {
        &self.motion.linkage()[joint].name
    }

    pub(super) fn positions(&self) -> Vec<Point> {
        self.motion.positions(self.input).unwrap_or_else(|| self.motion.linkage().first_position())
    }

    fn sketch(&self) -> Sketch {
        let (linkage, mut sketch) = (self.motion.linkage(), Sketch::new(self.units));
        let positions = self.positions();
        for slider in linkage.sliders().filter(|slider| slider.guide == linkage.frame) {
            let ends = self.motion.extremes(Output::Stroke(slider), self.travel);
            if let Some([from, to]) = ends.and_then(|ends| self.at_extremes(ends, slider.joint)) {
                sketch.line(from, to, Layer::Centre.class("guide"));
            }
        }
        if let Some(crank) = linkage.crank() {
            self.crank_circle(&mut sketch, crank.map(|joint| positions[joint]));
        }
        skeleton(&mut sketch, linkage, &positions, Emphasis::Main);
        traces(&mut sketch, &self.motion, self.travel, self.units);
        for slider in linkage.sliders() {
            let ends = slider.along.map(|end| positions[end]);
            sketch.line(ends[0], ends[1], Layer::Centre.class("guide"));
        }
        for joint in linkage.joint_ids().filter(|&joint| !is_shown(linkage, joint)) {
            sketch.symbol(positions[joint], Symbol::Point, Layer::Thin.class("guide"));
        }
        let named = linkage.joint_ids().map(|joint| (positions[joint], self.name(joint).into()));
        label_all(&mut sketch, named.collect(), linkage.size());
        label_links(&mut sketch, linkage, &positions, |link| linkage[link].name.clone());
        label_pitch_circles(&mut sketch, linkage, &positions, self.units);
        sketch
    }

    fn crank_circle(&self, sketch: &mut Sketch, [centre, pin]: [Point; 2]) {
        let radius = centre.distance(pin);
        if self.motion.is_cycle(self.travel) {
            sketch.circle(centre, radius, Layer::Centre.class("crank-circle"));
            sketch.symbol(centre, Symbol::Turning(self.direction.sign()), Layer::Thin);
        } else {
            let sweep = (self.travel.to - self.travel.from).clamp(-TAU, TAU);
            let arc = Contour::arc(centre, radius, self.travel.from, sweep);
            sketch.contour(arc, Layer::Centre.class("crank-circle"));
        }
    }

    fn at_extremes(&self, extremes: Extremes, joint: JointId) -> Option<[Point; 2]> {
        let at = |input: f64| Some(self.motion.positions(input)?[joint]);
        Some([at(extremes.least.at)?, at(extremes.greatest.at)?])
    }

    fn mobility(&self) -> Vec<Block> {
        let Mobility { links, pins, slides, meshes, coordinates, equations, rank } = self.mobility;
        let linkage = self.motion.linkage();
        let blocks = if linkage.sliders().next().is_some() { " and each block" } else { "" };
        let blocks = format!(
            "{blocks}{}",
            if linkage.cylinders.is_empty() { "" } else { " and both halves of a cylinder" }
        );
        let slides = if slides > 0 { format!(" and {slides} sliding") } else { String::new() };
        let meshes = if meshes > 0 {
            format!(" Each mesh of gears is a half joint, and h = {meshes}.")
        } else {
            String::new()
        };
        let verdict = match equations - rank {
            0 => "The two agree.".into(),
            spare => format!(
                "The count takes every constraint to be independent, but special proportions make {spare} of them \
                 repeat what the others say. The linkage moves only as long as its parts keep those proportions."
            ),
        };
        vec![
            paragraph!(
                "Counting the frame{blocks}, the linkage has n = {links} links, joined by {pins} turning{slides} pairs; a \
                 pin through k links counts k − 1 times.{meshes} Kutzbach's count of its mobility is"
            ),
            Block::Formula(kutzbach(self.mobility)),
            paragraph!(
                "Its moving joints have {coordinates} coordinates, bound by {equations} constraints of rank {rank}, so \
                 its true mobility is {coordinates} − {rank} = {}. {verdict}",
                self.mobility.by_rank()
            ),
        ]
    }
}

impl KindFigures for KinematicDiagram {
    fn answer(&self) -> String {
        let (linkage, units) = (self.motion.linkage(), self.units);
        let name = self.output.name(linkage);
        let output = self.extremes.filter(|_| !self.output.is_input(linkage)).map(|extremes| {
            match self.output.is_angle() {
                true => format!("The output, {name}, swings through {}.", degrees(extremes.span())),
                false => format!("The output, {name}, has a stroke of {}.", units.length(extremes.span())),
            }
        });
        let path = linkage.traced.first().map(|&joint| {
            let extent = self.motion.path_extent(joint, self.travel);
            format!(
                "{} traces a path {} wide and {} high.",
                self.name(joint),
                units.length(extent.width),
                units.length(extent.height)
            )
        });
        let [from, to] = [self.travel.from, self.travel.to].map(|input| self.measure.show(input));
        let input = if self.motion.is_cycle(self.travel) {
            self.reach()
        } else {
            format!("The input goes from {from} to {to}.")
        };
        [Some(input), output, path].into_iter().flatten().join(" ")
    }

    fn construction(&self) -> Construction {
        let linkage = self.motion.linkage();
        let mut steps = vec![self.first_step()];
        steps.extend(self.motion.order().map(|(joints, step)| self.step(joints, step)));
        steps.push(self.reach());
        let caption = format!(
            "Kinematic diagram, with the input at {}",
            self.measure.show(linkage.input.wrapped(self.input))
        );
        let stage = Stage {
            given: self.given(),
            panels: vec![Panel::new(caption, self.sketch())],
            steps,
            found: self.found(),
            ..Stage::default()
        };
        stage.tabulating(if self.input == linkage.first_input() { &["joints", "lengths"] } else { &[] })
    }

    fn method(&self) -> Vec<Block> {
        let mut blocks = self.mobility();
        let groups = match self.motion.groups().is_empty() {
            true => "",
            false => " Joints that do not split into dyads are followed from there by Newton continuation.",
        };
        blocks.push(paragraph!(
            "The joints are placed one dyad at a time, in closed form and on the assembly of the first position.{groups} \
             Velocities and accelerations come from differentiating the same constraints. For two joints P and Q of \
             one link, with r = Q − P:"
        ));
        blocks.push(formula!("r · r′ = 0     r · r″ + r′ · r′ = 0"));
        if self.motion.linkage().sliders().next().is_some() {
            blocks.push(paragraph!("For a block at p from a point of a guide that runs along g; the middle term is the Coriolis term:"));
            blocks.push(formula!("g × p″ + 2 g′ × p′ + g″ × p = 0"));
        }
        if self.motion.linkage().is_geared() {
            blocks.push(paragraph!("Two gears turn in a fixed ratio ρ on the link that carries them. With θ₁, θ₂ and θ₀ for the turns of the gears and of that link, the same holds for their rates:"));
            blocks.push(formula!("θ₂ − θ₀ = ρ·(θ₁ − θ₀)"));
        }
        blocks
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let (linkage, Some(extremes)) = (self.motion.linkage(), self.extremes) else { return };
        match self.output {
            Output::Stroke(slider) if slider.guide == linkage.frame => {
                if let Some([from, to]) = self.at_extremes(extremes, slider.joint) {
                    assembly.aligned(from, to).suffix(" STROKE");
                }
            }
            Output::Coordinate(joint, axis) => {
                if let Some([from, to]) = self.at_extremes(extremes, joint) {
                    let along = if axis == Axis::Horizontal { (1.0, 0.0) } else { (0.0, 1.0) };
                    assembly.linear(from, to, along.into()).suffix(" STROKE");
                }
            }
            Output::Swing(link) if extremes.span() < TAU => {
                let (fixed, moving): (Vec<JointId>, Vec<JointId>) =
                    linkage[link].joints.iter().partition(|&&joint| linkage.is_fixed(joint));
                let (Some(&pivot), Some(&pin)) = (fixed.first(), moving.first()) else { return };
                let pivot = linkage[pivot].at;
                if let Some(ends @ [start, _]) = self.at_extremes(extremes, pin) {
                    ends.into_iter().for_each(|end| assembly.line(pivot, end, Layer::Centre));
                    let arm = start - pivot;
                    assembly.angle(pivot, arm.atan2(), extremes.span(), arm.length()).suffix(" SWING");
                }
            }
            _ => {}
        }
    }
}
