//! What a mechanism is told of those that it is joined to, and what it tells them.

use std::sync::Arc;

use kurbo::Vec2;

use crate::base::{Diagnostic, Given};
use crate::input::{Key, Shape};
use crate::linkage::{Motion, Output};
use crate::load::Burden;
use crate::machine::{Course, Port};

pub(crate) const DRIVEN_BY: Key = Key::optional(
    "driven_by",
    Shape::Name,
    "Another mechanism, to whose output link or follower this one's input is fixed.",
);

#[derive(Clone, Debug, Default)]
pub(crate) struct Joins {
    pub driver: Option<DrivingOutput>,
    /// The mechanisms that it drives.
    pub burdens: Vec<Burden>,
    /// Whether anything in its chain has a `load`, so that it must bear at least its own weight.
    pub is_loaded: bool,
    /// The mechanism whose output a cam's program gives.
    pub tool: Option<Tool>,
    pub shares_shaft: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct DrivingOutput {
    /// With the place at which the design names it.
    pub name: Given<String>,
    pub course: Course,
    pub heading: Option<Vec2>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tool {
    pub name: Given<String>,
    pub motion: Arc<Motion>,
    pub output: Output,
}

/// How a mechanism runs.
#[derive(Clone)]
pub(crate) struct Running {
    /// `None` where a hand or a cylinder moves it, or its shaft lies across its frame.
    pub input: Option<Port>,
    /// `None` unless its output turns or slides on the frame, and can drive something.
    pub output: Option<Port>,
    /// Of its output, as the results count it.
    pub course: Course,
    /// +1 where that grows counter-clockwise or along the port's heading, or −1.
    pub output_sign: f64,
    /// +1 where its input grows as it runs, or −1.
    pub sense: f64,
}

impl Running {
    pub fn as_driver(&self, name: Given<String>) -> Result<DrivingOutput, Diagnostic> {
        let Some(output) = &self.output else {
            let error = error!(
                "the output of `{}` is no link that turns on its frame, nor a block that slides on it",
                name.value
            );
            return Err(error.hint("draw it as a `linkage`, and name such a link or block as its `output`"));
        };
        if self.input.as_ref().is_some_and(|input| input.joint == output.joint) {
            let error = error!("the output of `{}` turns about its input's own axis", name.value);
            return Err(error.hint("put the two mechanisms on one shaft, under `shafts`"));
        }
        let course = if self.output_sign < 0.0 { self.course.reversed() } else { self.course.clone() };
        Ok(DrivingOutput { name, course, heading: output.heading })
    }
}
