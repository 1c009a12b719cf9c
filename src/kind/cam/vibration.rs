//! What the design is told of its follower train's ringing.

use std::f64::consts::TAU;

use super::loads::LoadChecks;
use crate::base::{Check, Findings, Measure, Topic, is_under, significant, trimmed};
use crate::cam::{Response, Vibration};

/// Where vibration multiplies the force by more, the rigid figures mislead.
const MOST_GAIN: f64 = 1.25;
/// A train that is out by more of the stroke does not give the motion that was asked for.
const MOST_ERROR: f64 = 0.1;

impl LoadChecks<'_> {
    pub(super) fn check_vibration(&self, vibration: Vibration, findings: &mut Findings) {
        let (words, place) = (self.words, self.loading.load.train.map_or(self.place, |train| train.place));
        findings
            .number("natural_frequency", "Natural frequency", vibration.natural() / TAU, Measure::In("Hz"))
            .about(Topic::Load);
        let jump = (!self.loading.is_closed()).then(|| vibration.jump_speed(&vibration.sweep()) * 60.0 / TAU);
        findings.number(
            "jump_speed",
            "Jump speed, with vibration",
            jump.unwrap_or(f64::INFINITY),
            Measure::In("rpm"),
        );
        let Some((speed, rpm)) = words.settings.speed().zip(words.settings.rpm) else {
            return findings.skip("the ringing in running, since no `speed` is given");
        };
        let residual = words.figure(0, vibration.residual(speed).value);
        findings
            .number("residual_vibration", "Residual vibration", residual, words.measure(0))
            .about(Topic::Load);
        let response = vibration.response(speed);
        let greatest = |read: fn(&Response) -> f64| response.iter().map(read).fold(0.0, f64::max);
        let (error, force) = (greatest(|now| now.error.abs()), greatest(|now| now.force.abs()));
        findings.number(
            "max_lift_error",
            "Greatest lag or lead of the mass",
            words.figure(0, error),
            words.measure(0),
        );
        findings
            .number("max_train_force", "Greatest force in the train", force, Measure::Force)
            .about(Topic::Detail);
        let (rigid, stroke) = (
            self.loading.greatest(|now| self.loading.drive(now).abs()).value,
            self.loading.cam.program.stroke,
        );
        let complaint = match force / rigid {
            _ if error > MOST_ERROR * stroke => {
                Some(warning!("the mass is up to {} from where the cam would put it", words.fine(error)))
            }
            gain if gain > MOST_GAIN && gain.is_finite() => Some(warning!(
                "vibration makes the greatest force {} times the rigid one, which the stresses are found from",
                significant(gain, 1)
            )),
            _ => None,
        };
        let hint = "stiffen or lighten the train, slow the cam, or use a smoother `law` such as `poly-4567`";
        let check = Check::new("vibration", "Greatest force with vibration, against the rigid one");
        findings.check(
            check.measured(force, MOST_GAIN * rigid, Measure::Force),
            complaint.map(|each| each.at(place).hint(hint)),
        );
        // A follower that leaves even a rigid cam has been told of.
        let Some(jump) = jump.filter(|_| !is_under(self.loading.separation().value, rpm.value)) else {
            return;
        };
        let slackest =
            response.iter().min_by(|a, b| a.force.total_cmp(&b.force)).filter(|now| now.force < 0.0);
        let complaint = match slackest {
            Some(now) => {
                let preload = words
                    .settings
                    .units
                    .show(self.loading.load.preload - 1.05 * now.force / vibration.gain(), Measure::Force);
                let error = error!(
                    "at {} rpm the follower rings off the cam {}",
                    trimmed(rpm.value, 2),
                    words.at(now.state.angle)
                );
                Some(error.hint(format!(
                    "it starts to jump at {jump:.2} rpm; a `preload` of {preload} would hold it"
                )))
            }
            None => (jump < rpm.value).then(|| {
                warning!("the follower jumps at {jump:.2} rpm, on the way up to speed")
                    .hint("pass that speed quickly, or raise the `preload`")
            }),
        };
        let check = Check::new(
            "jump",
            "Speed at which the ringing follower leaves the cam, against the running speed",
        );
        findings
            .check(check.measured(jump, rpm.value, Measure::In("rpm")), complaint.map(|each| each.at(place)));
    }
}
