//! The tolerances on the places of holes, and on a cam's profile.

use super::model::{Assembly, Hole, Purpose};
use super::sizes::round_down;
use crate::base::{ON_THE_LIMIT, Settings};
use crate::cam::SizedCam;

/// What a process holds over a length: with ordinary care, and at best. Errors grow as the root of the length.
pub(super) fn attainable(length: f64, settings: &Settings) -> [f64; 2] {
    let (process, units) = (settings.parts.process.value, settings.units);
    let growth =
        (length * units.in_mm() / 100.0).sqrt().clamp(if process.is_as_cut() { 1.0 } else { 0.2 }, 8.0);
    let [usual, best] = process
        .capability()
        .spacing
        .map(|at_100| at_100 * growth * units.pick(1.0, 0.04) * (1.0 + ON_THE_LIMIT));
    [if process.is_as_cut() { preferred(usual) } else { round_down(usual) }, preferred(best)]
}

/// The tolerances that a drawing would give, from this one up.
pub(super) fn preferred_from(least: f64) -> impl Iterator<Item = f64> {
    const STEPS: [f64; 9] = [10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 80.0];
    let decades = (least.log10().floor() as i32 - 1..).take(12);
    let all = decades.flat_map(|decade| STEPS.map(|step| step / 10f64.powi(-decade)));
    all.filter(move |&tolerance| tolerance >= least * (1.0 - ON_THE_LIMIT))
}

/// The loosest of those that is no looser than this.
pub(super) fn preferred(most: f64) -> f64 {
    preferred_from(most / 2.0)
        .take_while(|&tolerance| tolerance <= most * (1.0 + ON_THE_LIMIT))
        .last()
        .unwrap_or(most)
}

impl Hole {
    /// Whether the motion depends on where it is.
    fn is_located(&self) -> bool {
        matches!(self.purpose, Purpose::Pin | Purpose::Bore | Purpose::Guide) || !self.joint.is_empty()
    }
}

impl Assembly {
    /// The greatest distance from a part's datum to a hole that the motion depends on.
    pub(super) fn longest_spacing(&self) -> f64 {
        let spacings = self.made().flat_map(|part| {
            let datum = part.datum().map(|hole| hole.centre).unwrap_or_default();
            part.holes().filter(|hole| hole.is_located()).map(move |hole| hole.centre.distance(datum))
        });
        spacings.fold(0.0, f64::max)
    }

    /// Gives each of those holes the stated tolerance, or else the usual one. Gives that tolerance.
    pub fn tolerate(&mut self, settings: &Settings) -> f64 {
        let usual = attainable(self.longest_spacing(), settings)[0];
        let tolerance = settings.parts.spacing_tolerance.map_or(usual, |stated| stated.value);
        let holes = self.parts.iter_mut().flat_map(|mounted| mounted.part.holes_mut());
        holes.filter(|hole| hole.is_located()).for_each(|hole| hole.spacing = Some(tolerance));
        tolerance
    }
}

/// A thousandth of the follower's travel, as far as the process can hold that and need not be looser.
pub(crate) fn profile_tolerance(cam: &SizedCam, settings: &Settings) -> f64 {
    tolerance_on_cam(2.0 * cam.layout.base, cam.program.stroke * cam.layout.follower.lever(), settings)
}

/// The same for a cam of any shape and this size.
pub(super) fn tolerance_on_cam(size: f64, travel: f64, settings: &Settings) -> f64 {
    let [usual, best] = attainable(size, settings);
    let wanted = preferred((travel / 1000.0).clamp(best.min(usual), usual));
    // It cannot be closer than the cut file is.
    if settings.parts.process.value.is_as_cut() { usual } else { wanted }
        .max(preferred(2.0 * settings.tolerance))
}
