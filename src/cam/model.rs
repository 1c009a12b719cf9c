//! A cam and its follower as a machine.

use std::f64::consts::TAU;
use std::sync::Arc;

use kurbo::Point;

use super::follower::{Layout, Mount};
use crate::law::Program;
use crate::machine::{BodyId, Course, Input, Machine, Pair, Passage, Travel};
use crate::numeric::{Lift, Scalar};

pub(crate) const FRAME: BodyId = BodyId(0);
pub(crate) const CAM: BodyId = BodyId(1);
pub(crate) const FOLLOWER: BodyId = BodyId(2);

impl Layout {
    /// With the follower at this lift. Its trace point is B, the shaft A0, and an arm's pivot B0.
    pub fn machine(&self, lift: f64) -> Machine {
        let mut machine = Machine { frame: FRAME, input: Input::Crank(CAM), ..Machine::default() };
        let shaft = machine.add_joint("A0", Point::ORIGIN);
        let trace = machine.add_joint("B", self.follower_pose(lift).place(self.trace_point()));
        machine.add_body("frame", &[shaft]);
        machine.add_body("cam", &[shaft]);
        match self.follower.mount {
            Mount::Slide { offset } => {
                let guide = [("G1", 0.0), ("G2", self.base)]
                    .map(|(name, y)| machine.add_joint(name, (offset, y).into()));
                guide.into_iter().for_each(|end| machine.attach(FRAME, end));
                machine.add_slider("follower", trace, FRAME, guide);
            }
            Mount::Arm { pivot, .. } => {
                let pivot = machine.add_joint("B0", Point::new(pivot, 0.0));
                machine.attach(FRAME, pivot);
                machine.add_body("follower", &[pivot, trace]);
            }
        }
        machine.pairs.push(Pair::Cam([CAM, FOLLOWER]));
        machine
    }
}

/// How a follower runs. That of an arm is an angle.
pub(crate) fn lift_course(program: &Arc<Program>, swings: bool) -> Course {
    let (own, travel) = (program.clone(), Travel { from: 0.0, to: program.end });
    let read = move |angle: f64| {
        let Lift { position, velocity, acceleration, .. } = own.at(angle);
        Scalar::new(position, velocity, acceleration)
    };
    let steps = program.sampled(360).into_iter().map(|state| state.angle);
    Course::new(
        read,
        steps,
        Passage { first: 0.0, travel, is_cycle: program.end == TAU, corners: program.corners() },
        swings,
    )
}
