//! How far a guided body turns beyond the range of its positions' angles.

use std::f64::consts::TAU;

use itertools::{Itertools, chain};

use super::positions::Positions;
use crate::geometry::{angle_between, cosine_rule, wrap};
use crate::linkage::FourBar;

/// A tilt this small is rounding, even near a change point.
pub(crate) const LEVEL_EPS: f64 = 1e-6;

pub(crate) fn tilt(bar: &FourBar, travel: f64, positions: &Positions) -> f64 {
    let (least, most) = positions.angles.iter().copied().minmax().into_option().unwrap_or_default();
    let beyond = |turn: f64| {
        let (a, b) = bar.drive(turn)?;
        Some(wrap(angle_between(bar.b - bar.a, b - a) - least.midpoint(most)).abs() - (most - least) / 2.0)
    };
    // The middle shows a body that goes the other way round.
    let turns = chain([travel / 2.0, travel], coupler_reversals(bar, travel));
    turns.filter_map(beyond).filter(|&tilt| tilt > LEVEL_EPS / 10.0).fold(0.0, f64::max)
}

/// The crank's turns at which it is parallel to the rocker on either assembly. The coupler turns back only
/// there.
fn coupler_reversals(bar: &FourBar, travel: f64) -> impl Iterator<Item = f64> {
    let [frame, crank, coupler, rocker] = bar.lengths();
    let start = angle_between(bar.b0 - bar.a0, bar.a - bar.a0);
    let angles =
        [crank - rocker, crank + rocker].map(|net| cosine_rule(frame, net, coupler * coupler).acos());
    let ahead = move |angle: f64| ((angle - start) * travel.signum()).rem_euclid(TAU);
    let turns = angles.into_iter().flat_map(|angle| [angle, -angle]).map(ahead);
    turns.filter(move |turn| *turn < travel.abs()).map(move |turn| turn.copysign(travel))
}
