//! All that is measured by driving a linkage through its travel.

use std::sync::Arc;

use itertools::Itertools;

use super::four_bar::FourBar;
use super::measure::{Extremes, Output, Transmission};
use super::motion::{ChangePoint, Motion};
use crate::machine::Travel;

pub(crate) struct Analysis {
    pub motion: Arc<Motion>,
    /// As much of the wanted travel as the input reaches.
    pub travel: Travel,
    pub output: Output,
    pub extremes: Option<Extremes>,
    /// Every dyad's, with the main one first.
    pub transmissions: Vec<Transmission>,
    pub change_points: Vec<ChangePoint>,
}

impl Analysis {
    /// The main dyad is that of the `four_bar` if there is one, or else the one that transmits worst.
    pub fn new(motion: Arc<Motion>, wanted: Travel, output: Output, four_bar: Option<FourBar>) -> Self {
        let travel = motion.reachable(wanted);
        let rank = |each: &Transmission| {
            four_bar.map_or(each.worst.value, |bar| motion.linkage()[each.dyad.joint].at.distance(bar.b))
        };
        let transmissions = motion.dyads().into_iter().map(|dyad| motion.transmission(dyad, travel));
        let transmissions = transmissions.sorted_by(|a, b| rank(a).total_cmp(&rank(b))).collect();
        let (extremes, change_points) = (motion.extremes(output, travel), motion.change_points(travel));
        Self { motion, travel, output, extremes, transmissions, change_points }
    }

    /// Whether the velocity ratio is what the design asks about.
    pub fn is_about_leverage(&self) -> bool {
        (self.motion.linkage().crank().is_none() && self.motion.driver().is_none())
            || matches!(self.output, Output::Coordinate(..) | Output::Length(_))
    }
}
