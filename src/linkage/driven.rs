//! A linkage whose input link another mechanism moves, and the course of any linkage's output.

use std::f64::consts::TAU;
use std::sync::Arc;

use itertools::{Itertools, chain};
use kurbo::Axis;

use super::{ChangePoint, Motion, Output, Reach, Stop, StopCause};
use crate::machine::{BodyId, Course, Passage, Slider, Travel};
use crate::numeric::{Scalar, subdivide};

impl Motion {
    /// The same linkage against its driver's input. The driver must keep it within its reach.
    pub fn driven_by(&self, driver: Course) -> Self {
        Self { driver: Some(driver), ..self.clone() }
    }

    pub fn driver(&self) -> Option<&Course> {
        self.driver.as_ref()
    }

    /// The input in the first position.
    pub fn first_input(&self) -> f64 {
        self.driver.as_ref().map_or(self.first, |driver| driver.passage.first)
    }

    /// Where a driver takes the input link.
    pub fn own_travel(&self, driver: &Course) -> Travel {
        let [from, to] = if driver.gain() == 0.0 { driver.range() } else { [0.0, driver.gain()] };
        Travel { from: self.first + from, to: self.first + to }
    }

    /// Whether each cycle is a stroke and a return, with no dwell to confuse their times.
    pub fn has_strokes(&self, travel: Travel) -> bool {
        self.is_cycle(travel) && self.driver.as_ref().is_none_or(|driver| !driver.dwells())
    }

    pub(super) fn driven_reach(&self) -> Option<Reach> {
        let Passage { travel, is_cycle, .. } = self.driver.as_ref()?.passage;
        let joint = self.linkage[self.linkage.input.body()].joints[0];
        Some(match is_cycle {
            true => Reach::Turns((travel.span() / TAU).round() as u32),
            false => Reach::Between(travel.ends().map(|input| Stop { input, joint, cause: StopCause::None })),
        })
    }

    pub(super) fn driven_change_points(&self) -> Option<Vec<ChangePoint>> {
        let driver = self.driver.as_ref()?;
        let met = |point: ChangePoint| {
            driver
                .crossings(point.input - self.first)
                .into_iter()
                .map(move |input| ChangePoint { input, ..point })
        };
        let own = self.own_change_points(self.own_travel(driver)).into_iter();
        Some(own.flat_map(met).sorted_by(|a, b| a.input.total_cmp(&b.input)).collect())
    }

    /// Even steps, the driver's corners, and more wherever the input link moves far or the linkage fast.
    pub(super) fn driven_steps(&self, driver: &Course, travel: Travel, intervals: usize) -> Vec<f64> {
        const MOST_ADDED: usize = 3000;
        const LONGEST: f64 = 0.1;
        let way = (travel.to - travel.from).signum();
        let steps = chain(travel.inputs(intervals), driver.passage.corners_in(travel));
        let steps = steps.sorted_by(|a, b| (a * way).total_cmp(&(b * way))).dedup();
        let turn = |input: f64| Some(driver.at(input).position / self.unit);
        let error = |[a, middle, b]: [&(f64, f64); 3]| {
            ((middle.1 - a.1).abs() + (b.1 - middle.1).abs()) / self.longest_step(middle.1).min(LONGEST)
        };
        subdivide(steps, MOST_ADDED, turn, error).into_iter().map(|(input, _)| input).collect()
    }

    /// Of a path, it is the height.
    pub fn course(self: &Arc<Self>, output: Output, travel: Travel) -> Course {
        let output = output.as_one_figure();
        let (motion, [least, greatest]) = (self.clone(), travel.ends());
        let read = move |input: f64| {
            motion.cursor().at(input).map_or_else(Scalar::default, |jets| output.read(motion.linkage(), jets))
        };
        let corners = self.driver.iter().flat_map(|driver| driver.passage.corners.clone()).collect();
        let first = self.first_input().clamp(least, greatest);
        let passage = Passage { first, travel, is_cycle: self.is_cycle(travel), corners };
        Course::new(read, self.steps(travel, self.intervals(travel, 180)), passage, output.is_angle())
    }
}

impl Output {
    /// A path counts by its height.
    pub fn as_one_figure(self) -> Self {
        if let Self::Path(joint) = self { Self::Coordinate(joint, Axis::Vertical) } else { self }
    }

    /// The link or the block that it is.
    pub fn body(self) -> Option<BodyId> {
        match self {
            Self::Stroke(Slider { block: body, .. }) | Self::Swing(body) | Self::Angle(body) => Some(body),
            _ => None,
        }
    }
}
