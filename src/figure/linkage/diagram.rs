//! The kinematic diagram of a given linkage, and how it is analysed.

use std::f64::consts::TAU;
use std::sync::Arc;

use itertools::Itertools;
use kurbo::{Axis, Point};

use super::figures::KindFigures;
use super::skeleton::{Emphasis, label_all, label_links, shown_joints, skeleton, traces};
use super::words::kutzbach;
use crate::base::{Direction, InputMeasure, Units};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::{Block, Construction, Panel};
use crate::geometry::Contour;
use crate::linkage::{Bar, Extremes, Mobility, Motion, Output, Reach, Step, Stop, StopCause};
use crate::machine::{Input, JointId, Travel};

/// The steps of a larger linkage are only counted.
const MOST_STEPS: usize = 16;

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
    fn name(&self, joint: JointId) -> &str {
        &self.motion.linkage()[joint].name
    }

    fn sketch(&self) -> Sketch {
        let (linkage, mut sketch) = (self.motion.linkage(), Sketch::new(self.units));
        let positions = self.motion.positions(self.input).unwrap_or_else(|| linkage.first_position());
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
        let named = shown_joints(linkage).map(|joint| (positions[joint], self.name(joint).into()));
        label_all(&mut sketch, named.collect(), linkage.size());
        label_links(&mut sketch, linkage, &positions, |link| linkage[link].name.clone());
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

    fn first_step(&self) -> String {
        let linkage = self.motion.linkage();
        let (input, joints) = (&linkage[linkage.input.body()].name, &linkage[linkage.input.body()].joints);
        let [first, last] = [joints[0], joints[joints.len().min(2) - 1]].map(|joint| self.name(joint));
        match linkage.input {
            Input::Crank(_) => format!("The input, {input}, turns about {first} and places {last}."),
            Input::Cylinder(_) => format!("The input, {input}, sets the distance from {first} to {last}."),
            Input::Slider(slider) => {
                let [from, to] = slider.along.map(|joint| self.name(joint));
                format!(
                    "The input, {input}, sets how far {first} is from {from} along the guide {from}–{to}."
                )
            }
        }
    }

    fn at_extremes(&self, extremes: Extremes, joint: JointId) -> Option<[Point; 2]> {
        let at = |input: f64| Some(self.motion.positions(input)?[joint]);
        Some([at(extremes.least.at)?, at(extremes.greatest.at)?])
    }

    fn step(&self, joints: &[JointId], step: Option<Step>) -> String {
        let joint = joints.iter().map(|&joint| self.name(joint)).join(", ");
        let line = |[from, to]: [JointId; 2]| format!("{}–{}", self.name(from), self.name(to));
        let circle = |Bar { from, length }: Bar| {
            format!("the circle of radius {} about {}", self.units.length(length), self.name(from))
        };
        match step {
            Some(Step::Carried { base: [from, to], .. }) => {
                format!("{joint} is carried by the link through {} and {}.", self.name(from), self.name(to))
            }
            Some(Step::Pinned(one, other)) => {
                format!("{joint} lies where {} meets {}.", circle(one), circle(other))
            }
            Some(Step::Sliding(bar, guide)) => {
                format!("{joint} lies where {} meets the guide {}.", circle(bar), line(guide))
            }
            Some(Step::Rammed(bar, from)) => {
                format!(
                    "{joint} lies where {} meets {}.",
                    circle(bar),
                    circle(Bar { from, length: self.input })
                )
            }
            Some(Step::Pushed(from, guide)) => {
                let reach = circle(Bar { from, length: self.input });
                format!("{joint} lies where {reach} meets the guide {}.", line(guide))
            }
            Some(Step::Crossed(one, other)) => {
                format!("{joint} lies where the guides {} and {} cross.", line(one), line(other))
            }
            Some(Step::Slotted { pivot, pin, .. }) => format!(
                "The slotted link turns about {} until its guide passes through {}, which places {joint}.",
                self.name(pivot),
                self.name(pin)
            ),
            None => {
                format!("{joint} cannot be placed one at a time, and are found together by Newton's method.")
            }
        }
    }

    fn reach(&self) -> String {
        match self.motion.reach() {
            Reach::Turns(1) => "The input turns fully.".into(),
            Reach::Turns(turns) => {
                format!("The input turns fully, and the motion repeats after {turns} turns.")
            }
            Reach::Between(stops) => {
                let held = |stop: &Stop| {
                    format!("{}, held by {}", self.measure.show(stop.input), self.name(stop.joint))
                };
                let stops =
                    stops.iter().filter(|stop| stop.cause != StopCause::None).map(held).join(", and at ");
                match stops.is_empty() {
                    true => "The input meets no toggle.".into(),
                    false => format!(
                        "The input {}stops at {stops}.",
                        self.measure.pick("cannot turn fully: it ", "")
                    ),
                }
            }
        }
    }

    fn mobility(&self) -> Vec<Block> {
        let Mobility { links, pins, slides, coordinates, equations, rank } = self.mobility;
        let linkage = self.motion.linkage();
        let blocks = if linkage.sliders().next().is_some() { " and each block" } else { "" };
        let blocks = format!(
            "{blocks}{}",
            if linkage.cylinders.is_empty() { "" } else { " and both halves of a cylinder" }
        );
        let slides = if slides > 0 { format!(" and {slides} sliding") } else { String::new() };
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
                 pin through k links counts k − 1 times. Kutzbach's count of its mobility is"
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
    fn construction(&self) -> Construction {
        let linkage = self.motion.linkage();
        let mut steps = vec![self.first_step()];
        steps.extend(self.motion.order().take(MOST_STEPS).map(|(joints, step)| self.step(joints, step)));
        let more = self.motion.order().count().saturating_sub(MOST_STEPS);
        steps.extend((more > 0).then(|| format!("{more} more such steps place the other joints.")));
        steps.push(self.reach());
        let caption = format!(
            "Kinematic diagram, with the input at {}",
            self.measure.show(linkage.input.wrapped(self.input))
        );
        Construction { panels: vec![Panel::new(caption, self.sketch())], chart: None, steps }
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
