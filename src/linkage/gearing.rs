//! The constraint between two links that are geared together.
//!
//! Their joints do not tell how many whole turns the links have made, and with most ratios that matters. So whoever
//! follows the motion keeps a *winding* for each mesh: the first link's turn on the carrier, unwrapped.

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::Vec2;

use crate::geometry::{angle_between, wrap};
use crate::machine::{JointId, Machine, Mesh};
use crate::numeric::{Jet, Scalar};

/// A geared linkage that has not repeated after so many turns of its input is followed no further.
pub(crate) const MOST_GEARED_TURNS: f64 = 12.0;
/// The most times that one of two gears may turn for each turn of the other.
pub(crate) const STEEPEST_RATIO: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gearing {
    /// Among the linkage's meshes.
    pub index: usize,
    centres: [JointId; 2],
    /// A further joint of each link. The frame needs none, since it does not turn.
    arms: [Option<JointId>; 2],
    /// From the line of centres to each arm, in the first position.
    phases: [f64; 2],
    ratio: f64,
    /// Makes a length of the miss, which then grows no faster than an arm's joint moves.
    lever: f64,
}

impl Gearing {
    /// Those of the meshes that can be told from the joints which `among` admits.
    pub fn all(linkage: &Machine, among: impl Fn(JointId) -> bool) -> Vec<Self> {
        linkage
            .meshes()
            .enumerate()
            .filter_map(|(index, mesh)| Self::new(linkage, index, mesh, &among))
            .collect()
    }

    fn new(linkage: &Machine, index: usize, mesh: Mesh, among: &impl Fn(JointId) -> bool) -> Option<Self> {
        let Mesh { links, centres, ratio, .. } = mesh;
        let from = |side: usize, joint: JointId| linkage[joint].at - linkage[centres[side]].at;
        let arm = |side: usize| {
            let others = linkage[links[side]]
                .joints
                .iter()
                .copied()
                .filter(|&joint| joint != centres[side] && among(joint));
            others.max_by(|&a, &b| from(side, a).hypot2().total_cmp(&from(side, b).hypot2()))
        };
        let arm = |side: usize| if links[side] == linkage.frame { Some(None) } else { arm(side).map(Some) };
        let (arms, line) = ([arm(0)?, arm(1)?], from(0, centres[1]));
        let [first, second] =
            [0, 1].map(|side| arms[side].map_or(Vec2::new(line.hypot(), 0.0), |arm| from(side, arm)));
        let phases = [first, second].map(|arm| angle_between(line, arm));
        let lever = (first.hypot() / ratio.abs()).min(second.hypot());
        centres.into_iter().all(among).then_some(Self { index, centres, arms, phases, ratio, lever })
    }

    pub fn joints(&self) -> Vec<JointId> {
        self.centres.into_iter().chain(self.arms.into_iter().flatten()).collect()
    }

    /// Each link's turn on the carrier, but for whole turns.
    fn turns(&self, jets: &[Jet]) -> [Scalar; 2] {
        let carrier = (jets[self.centres[1]] - jets[self.centres[0]]).direction();
        [0, 1].map(|side| {
            let own = self.arms[side].map(|arm| (jets[arm] - jets[self.centres[side]]).direction());
            let turn = own.unwrap_or_default() - carrier;
            Scalar { position: turn.position - self.phases[side], ..turn }
        })
    }

    /// The winding that is nearest to an earlier one.
    pub fn winding(&self, jets: &[Jet], near: f64) -> f64 {
        near + wrap(self.turns(jets)[0].position - near)
    }

    /// `winding` need only be right to half a turn. Without one, it is whichever gives the least miss.
    pub fn miss(&self, jets: &[Jet], winding: Option<f64>) -> Scalar {
        const MOST_LAPS: i32 = (MOST_GEARED_TURNS * STEEPEST_RATIO) as i32;
        let [first, second] = self.turns(jets);
        let miss = second - first * self.ratio;
        // The laps are reduced first, or their rounding would keep Newton's method from settling.
        let after = |laps: f64| wrap(miss.position - TAU * (self.ratio * laps).fract());
        let position = match winding {
            Some(winding) => after(((winding - first.position) / TAU).round()),
            None => {
                let misses = (-MOST_LAPS..=MOST_LAPS).map(|laps| after(laps.into()));
                misses.min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
            }
        };
        Scalar { position, ..miss } * self.lever
    }

    /// The miss's gradient at each joint. A centre comes twice.
    pub fn gradient(&self, jets: &[Jet]) -> Vec<(JointId, Vec2)> {
        let lines = [
            (self.centres[0], self.arms[0], -self.ratio),
            (self.centres[1], self.arms[1], 1.0),
            (self.centres[0], Some(self.centres[1]), self.ratio - 1.0),
        ];
        let ends = |(from, to, weight): (JointId, JointId, f64)| {
            let line = jets[to].position - jets[from].position;
            let slope = line.turn_90() * (weight * self.lever / line.hypot2());
            [(to, slope), (from, -slope)]
        };
        lines
            .into_iter()
            .filter_map(|(from, to, weight)| Some((from, to?, weight)))
            .flat_map(ends)
            .collect_vec()
    }
}
