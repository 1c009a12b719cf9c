//! Holds a linear or a barrel cam against its limits.

use crate::base::{
    Check, Diagnostic, Findings, Given, Measure, Place, Reading, SLIDE_JAMMING, Settings, Topic, Trouble,
    degrees, is_over, is_under, significant,
};
use crate::cam::developed::{DevelopedCam, Flank, Profile, RadiusBound};
use crate::geometry::fit::MOST_SPANS;
use crate::kind::cam::continuity;
use crate::kind::cam::wording::Wording;
use crate::law::{Law, Peak, Piece};
use crate::machine::Moving;
use crate::part::developed::DevelopedBlank;

pub(super) struct Checks<'a> {
    pub blank: &'a DevelopedBlank,
    pub cam: &'a DevelopedCam,
    /// A barrel's, if it is stated.
    pub radius: Option<Given<f64>>,
    pub words: Wording<'a>,
}

impl<'a> Checks<'a> {
    pub fn new(blank: &'a DevelopedBlank, radius: Option<Given<f64>>, settings: &'a Settings) -> Self {
        Self {
            blank,
            cam: &blank.cam,
            radius,
            words: Wording { settings, follower: blank.cam.spec.follower.value },
        }
    }

    /// Where a message about the cam's size belongs.
    fn size_place(&self) -> Place {
        self.radius.map_or(self.cam.spec.program.place, |radius| radius.place)
    }

    pub fn explain_size(&self, findings: &mut Findings) {
        /// A barrel of more radii than this for its lift and its roller is out of proportion.
        const MOST_STROKES: f64 = 15.0;
        let (spec, words) = (&self.cam.spec, self.words);
        let Some((least, bound)) = self.blank.chosen else {
            let unused = |step: Given<f64>| {
                warning!("`round_to` does nothing, since the radius is given")
                    .at(step.place)
                    .hint("leave out one of them")
            };
            return findings.diagnostics.extend(spec.round_to.map(unused));
        };
        let (angle, sharpest) = (degrees(spec.pressure_limit()), words.length(self.cam.curvature_goal()));
        let why = match bound {
            RadiusBound::PressureAngle if spec.max_pressure_angle.is_some() => {
                format!("the pressure angle reaches its limit of {angle}")
            }
            RadiusBound::PressureAngle => format!("the pressure angle reaches {angle}, the rule of thumb"),
            RadiusBound::Curvature => {
                format!("a flank's radius of curvature falls to {sharpest} at the groove's floor")
            }
            RadiusBound::Room => "there is just room for the shaft and its bearings".into(),
            RadiusBound::Stress => "the contact stress is within its limit".into(),
        };
        findings.chose(format!("No radius is given. The smallest is {}, where {why}.", words.length(least)));
        if let Some(step) = spec.round_to {
            let [rounded, step] = [self.cam.scale(), step.value].map(|length| words.length(length));
            findings.chose(format!("The radius is rounded up to {rounded}, the next multiple of {step}."));
        }
        if least > MOST_STROKES * self.cam.program.stroke.max(self.cam.roller() / 2.0)
            && bound != RadiusBound::Room
        {
            let warning = warning!(
                "the radius of {} is {:.0} times the lift: it is set where {why}",
                words.length(least),
                least / self.cam.program.stroke
            );
            findings.diagnostics.push(
                warning
                    .at(spec.program.place)
                    .hint("give the quickest motion more cam angle; to keep this size, state it as `radius`"),
            );
        }
    }

    pub fn check(&self, profile: &Profile, findings: &mut Findings) {
        let (cam, words, program) = (self.cam, self.words, &self.cam.program);
        match cam.barrel {
            Some(barrel) => findings.length("radius", "Pitch radius", barrel.radius),
            None => findings.length("length", "Length of travel", program.end),
        };
        findings.length("stroke", "Stroke", program.stroke);
        self.pressure_angle(findings);
        self.curvature(findings);
        // The summary shows the first few values, and the stress must be among them.
        let topic = if cam.spec.load.is_some() { Topic::Detail } else { Topic::Other };
        let rates = [
            ("max_velocity", "Greatest velocity", topic),
            ("max_acceleration", "Greatest acceleration", topic),
            ("max_jerk", "Greatest jerk", Topic::Footnote),
        ];
        for (order, (key, label, topic)) in (1..).zip(rates) {
            findings
                .number(key, label, words.figure(order, program.peak_rate(order)), words.measure(order))
                .about(topic);
        }
        if let Some(rpm) = words.settings.rpm {
            findings.number("speed", "Speed", rpm.value, Measure::In("rpm"));
        }
        if let Some(speed) = words.settings.linear_speed {
            findings.number("speed", "Speed", speed.value, self.linear_speed());
        }
        continuity::check(&cam.spec, program, words, findings);
        if cam.is_sound() {
            self.outline(profile, findings);
        }
        let machine = cam.machine();
        let joints = machine.joint_ids().filter(|&joint| !machine.only_guides(joint));
        findings.joints = joints.map(|joint| (machine[joint].name.clone(), machine[joint].at)).collect();
    }

    pub fn linear_speed(&self) -> Measure {
        Measure::In(self.words.settings.units.pick("mm/s", "in/s"))
    }

    fn pressure_angle(&self, findings: &mut Findings) {
        let (cam, steepest, limit) = (self.cam, self.cam.steepest(), self.cam.spec.pressure_limit());
        findings.angle("max_pressure_angle", "Greatest pressure angle", steepest.value);
        if let Some(barrel) = cam.barrel {
            let at_floor = cam.with_radius(barrel.floor()).steepest().value;
            findings
                .angle("floor_pressure_angle", "Greatest pressure angle at the groove's floor", at_floor)
                .about(Topic::Detail);
        }
        // Falls count too: a groove drives them, and a linear cam climbs them on its way back.
        let (is_steep, jams) = (is_over(steepest.value, limit), steepest.value > SLIDE_JAMMING);
        findings.suffers(Trouble::Jam, jams);
        let reaches = format!(
            "the pressure angle reaches {} {}",
            degrees(steepest.value),
            self.words.at(steepest.angle)
        );
        let complaint = match cam.spec.max_pressure_angle.filter(|_| is_steep) {
            Some(stated) => {
                Some((error!("{reaches}, over the limit of {}", degrees(limit)).at(stated.place), limit))
            }
            None if jams => Some((
                warning!("{reaches}: the follower will jam under load").at(self.size_place()),
                cam.spec.advised_pressure_angle(),
            )),
            None => is_steep.then(|| {
                (
                    warning!("{reaches}; over {}, a follower may jam", degrees(limit)).at(self.size_place()),
                    limit,
                )
            }),
        };
        let complaint = complaint.map(|(complaint, aim)| {
            complaint.hint(match cam.barrel {
                Some(_) => format!(
                    "a `radius` of at least {} cures it",
                    self.words.at_least(cam.radius_for_angle(aim))
                ),
                None => self.spread(steepest, steepest.value.tan() / aim.tan()),
            })
        });
        let [value, limit] = [steepest.value, limit].map(f64::to_degrees);
        findings.check(
            Check::new("pressure_angle", "Greatest pressure angle, on the pitch line").measured(
                value,
                limit,
                Measure::Angle,
            ),
            complaint,
        );
    }

    /// The remedy of making the segment that has a peak so many times as long.
    fn spread(&self, peak: Peak, times: f64) -> String {
        let program = &self.cam.program;
        // At a junction, either side may have it.
        let is_it = |piece: &&Piece| {
            (piece.from..=piece.to).contains(&peak.angle) && piece.at(peak.angle) == peak.lift
        };
        match program.pieces.iter().find(is_it).map(|piece| &program.segments()[piece.segment]) {
            Some(segment) if segment.blend == 0.0 && segment.law != Some(Law::Polynomial) => format!(
                "spread that {} over at least {}",
                segment.verb(),
                self.words.at_least(times * segment.span())
            ),
            _ => format!(
                "make that motion and any `blend` of it {} times as long",
                significant(times + 0.005, 2)
            ),
        }
    }

    fn curvature(&self, findings: &mut Findings) {
        let (cam, words, (least, flank)) = (self.cam, self.words, self.cam.sharpest());
        let name = match cam.spec.groove {
            None => "the cam",
            Some(_) if flank.side < 0.0 => "the groove's lifting flank",
            Some(_) => "the groove's returning flank",
        };
        let undercut = cam.is_undercut().then(|| {
            let [bend, roller] = [least.value + flank.reach, cam.roller()].map(|length| words.length(length));
            let depth = cam.barrel.map_or("", |_| "at the floor, ");
            let error = error!("{name} is undercut {}: {depth}the pitch curve bends with a radius of {bend}, too tight for the roller's {roller}", words.at(least.angle));
            self.with_cure(error.at(self.size_place()), least, flank, 0.0)
        });
        let check =
            Check::new("undercut", "Least radius of curvature of the envelope, which must be positive");
        findings.check(check.measured(least.value, 0.0, Measure::Length), undercut);

        let corner = cam.program.jumps.iter().find(|jump| jump.is_convex()).filter(|_| !cam.is_undercut());
        let least = corner.map_or(least, |jump| Peak { angle: jump.angle, lift: jump.after, value: 0.0 });
        findings.length("min_curvature_radius", "Least convex radius of curvature", least.value);
        let Some(limit) = cam.spec.min_curvature_radius else { return };
        let complaint = is_under(least.value, limit.value).then(|| {
            let [radius, stated] = [least.value, limit.value].map(|length| words.length(length));
            let error = error!(
                "the radius of curvature of {name} falls to {radius} {}, under the limit of {stated}",
                words.at(least.angle)
            )
            .at(limit.place);
            match corner {
                Some(_) => error.hint("the velocity drops at once there: give the segment a `blend`"),
                None => self.with_cure(error, least, flank, limit.value),
            }
        });
        let check = Check::new("curvature", "Least radius of curvature, on the convex parts of the flanks");
        findings.check(check.measured(least.value, limit.value, Measure::Length), complaint);
    }

    /// Adds what would bring a flank's radius of curvature up to `wanted`.
    fn with_cure(&self, complaint: Diagnostic, least: Peak, flank: Flank, wanted: f64) -> Diagnostic {
        let cure = match self
            .cam
            .radius_where(f64::MAX, |cam| cam.sharpest().0.value > wanted)
            .filter(|_| self.cam.barrel.is_some())
        {
            Some(radius) => format!("a `radius` of at least {} cures it", self.words.at_least(radius)),
            None => {
                // No curve bends more tightly than its second derivative, which falls as the square of the span.
                let bend = self.cam.program.greatest(|lift| flank.side * lift.acceleration);
                self.spread(bend, (bend.value * (wanted + flank.reach)).sqrt())
            }
        };
        let roller = self.cam.roller() + least.value - wanted;
        let smaller = (roller > 0.0 && self.cam.barrel.is_none())
            .then(|| format!("or use a roller of less than {} radius", self.words.at_most(roller)));
        complaint.hint(cure).hint_if(smaller)
    }

    fn outline(&self, profile: &Profile, findings: &mut Findings) {
        let tolerance = self.words.settings.tolerance;
        let check = Check::new("outline", "Greatest distance from the true flanks to the exported arcs");
        let Some(error) = profile.error else {
            let error = error!("the outline would need more than {MOST_SPANS} arcs");
            return findings.check(check, Some(error.hint("use a wider `tolerance`, or a smoother program")));
        };
        findings.length("outline_error", "Error of the exported outline", error).about(Topic::Footnote);
        let spans = Reading::Count(profile.lifting.spans().count() as i64);
        findings.plain("outline_spans", "Arcs in the lifting flank", spans).about(Topic::Footnote);
        let complaint = (error > tolerance).then(|| {
            error!("the flanks have detail too fine for the shortest arcs that are written: the outline is {} off", self.words.length(error))
                .hint(format!("use a `tolerance` of {}, a larger cam or a smoother program", self.words.at_least(2.0 * error)))
        });
        findings.check(check.measured(error, tolerance, Measure::Length), complaint);
    }
}
