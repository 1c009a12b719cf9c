//! The errors of a motion that is fitted to its positions.

use super::checks::GuidanceChecks;
use crate::base::{Check, Findings, Listing, Measure, Topic, degrees, fixed};
use crate::synthesis::guidance::{Candidate, Miss};

/// Positions that are missed by this share of their span are not followed.
const POOR_FIT: f64 = 0.02;

/// The index and the size of the greatest of one kind of error.
pub(super) fn worst(misses: &[Miss], error: impl Fn(&Miss) -> f64) -> (usize, f64) {
    misses
        .iter()
        .map(|miss| error(miss).abs())
        .enumerate()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default()
}

impl GuidanceChecks<'_> {
    pub(super) fn check_fit(&self, chosen: &Candidate, findings: &mut Findings) {
        let (task, misses) = (self.task, chosen.misses(self.task));
        findings
            .length("max_error", "Greatest error", worst(&misses, |miss| miss.distance).1)
            .about(Topic::Motion);
        findings
            .angle("max_angle_error", "Greatest error of angle", worst(&misses, |miss| miss.angle).1)
            .about(Topic::Motion);
        let first = (chosen.bar.a - chosen.bar.a0).atan2();
        findings
            .listings
            .push(Listing::CrankAngles(misses.iter().map(|miss| (first + miss.turn).to_degrees()).collect()));
        let (position, error) = worst(&misses, |miss| miss.distance.max(task.lever() * miss.angle.abs()));
        let allowed = POOR_FIT * task.positions.span;
        let complaint = (error > allowed).then(|| {
            let (distance, angle) =
                (self.units.length(misses[position].distance), degrees(misses[position].angle.abs()));
            let share = fixed(100.0 * error / task.positions.span, 1);
            warning!(
                "the body misses position {} by {distance} and {angle}, {share} % of the positions' span",
                position + 1
            )
            .at(self.places.positions[position])
            .hint(
                "check that position, ease the limits, or keep the five that matter most, which are met \
                 exactly",
            )
        });
        let check =
            Check::new("positions", "Greatest distance from a position, with the linkage driven there");
        findings.check(check.measured(error, allowed, Measure::Length), complaint);
    }
}
