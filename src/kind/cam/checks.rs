//! Holds a sized cam against its limits.

use super::continuity;
use super::wording::Wording;
use crate::base::{
    Check, Diagnostic, Findings, Measure, Reading, Settings, Topic, Trouble, degrees, is_over, is_under,
};
use crate::cam::{Cam, Goals, SizedCam, Spec, Tip};
use crate::law::Peak;

pub(super) struct CamChecks<'a> {
    pub sized: &'a SizedCam,
    pub spec: &'a Spec,
    pub cam: Cam<'a>,
    pub words: Wording<'a>,
}

impl<'a> CamChecks<'a> {
    pub fn new(sized: &'a SizedCam, settings: &'a Settings) -> Self {
        let words = Wording { settings, follower: sized.layout.follower };
        Self { sized, spec: &sized.spec, cam: sized.cam(), words }
    }

    pub fn check(&self, findings: &mut Findings) {
        let SizedCam { goals, machine, program, layout, .. } = self.sized;
        let (words, base) = (self.words, layout.base);
        findings.length("base_radius", "Base radius", base);
        findings.number("stroke", "Stroke", words.figure(0, program.stroke), words.measure(0));
        self.pressure_angle(findings);
        self.curvature(findings);
        self.record_motion(findings);
        continuity::check(self.spec, program, words, findings);
        self.pivot(findings);
        self.interference(findings);
        if let Some(most) = self.sized.chosen.and_then(|_| goals.largest(&self.cam)) {
            let window = Reading::Range([goals.smallest(&self.cam).unwrap_or(base), most]);
            findings.record("base_radius_range", "Base radii that meet the limits", window, Measure::Length);
        }
        let joints = machine.joint_ids().filter(|&joint| !machine.only_guides(joint));
        findings.joints = joints.map(|joint| (machine[joint].name.clone(), machine[joint].at)).collect();
    }

    /// The checks that do not depend on the program alone.
    pub fn surface(&self, findings: &mut Findings) {
        self.pressure_angle(findings);
        self.curvature(findings);
        self.pivot(findings);
        self.interference(findings);
    }

    fn record_motion(&self, findings: &mut Findings) {
        let (cam, words) = (self.cam, self.words);
        if cam.layout.follower.tip == Tip::Flat {
            let (least, most) = cam.face_span();
            findings.length("face_width", "Face width", most - least);
        }
        // The summary shows the first few values, and the stress must be among them.
        let topic = if self.spec.load.is_some() { Topic::Detail } else { Topic::Other };
        let rates = [
            ("max_velocity", "Greatest velocity", topic),
            ("max_acceleration", "Greatest acceleration", topic),
            ("max_jerk", "Greatest jerk", Topic::Footnote),
        ];
        for (order, (key, label, topic)) in (1..).zip(rates) {
            let peak = words.figure(order, cam.program.peak_rate(order));
            findings.number(key, label, peak, words.measure(order)).about(topic);
        }
        if let Some(rpm) = words.settings.rpm {
            findings.number("speed", "Speed", rpm.value, Measure::In("rpm"));
        }
    }

    /// Curvature is local; a narrow lobe can also be cut through by the roller on its other side.
    fn interference(&self, findings: &mut Findings) {
        let Some(crosses) = self.sized.crosses_itself else { return };
        let complaint = crosses.then(|| {
            let most = self.cam.layout.follower.reach(self.cam.program.stroke).1;
            let is_clear =
                |base: f64| !self.spec.flanks().any(|beyond| self.cam.with_base(base).crosses_itself(beyond));
            let mut larger = (1..40).map(|step| self.cam.layout.base * 1.15_f64.powi(step));
            let cure = larger.find(|&base| base < most && is_clear(base));
            let cure = cure.map(|base| format!("a `base_radius` of {}, or ", self.words.at_least(base)));
            error!(
                "the cam is undercut: the roller's path comes so near itself that the profile crosses itself"
            )
            .at(self.spec.size_place())
            .hint(format!("use {}a smaller roller", cure.unwrap_or_default()))
        });
        let check = Check::new("interference", "The roller touches the cam at one place at a time");
        findings.check(check, complaint);
    }

    fn pressure_angle(&self, findings: &mut Findings) {
        let (steepest, limit) = (self.sized.steepest, self.spec.pressure_limit());
        findings.angle("max_pressure_angle", "Greatest pressure angle", steepest.value);
        let reaches = |peak: Peak| {
            format!("the pressure angle reaches {} {}", degrees(peak.value), self.words.at(peak.angle))
        };
        let (is_steep, jam) = (is_over(steepest.value, limit), self.sized.jam());
        findings.suffers(Trouble::Jam, jam.is_some());
        let complaint = match (self.spec.max_pressure_angle.filter(|_| is_steep), jam) {
            (Some(stated), _) => {
                let error = error!("{}, over the limit of {}", reaches(steepest), degrees(limit));
                Some((error.at(stated.place), limit))
            }
            (None, Some(jam)) => {
                let warning = warning!("{}: the follower will jam under load", reaches(jam));
                Some((warning.at(self.spec.size_place()), self.spec.advised_pressure_angle()))
            }
            (None, None) => is_steep.then(|| {
                let warning = warning!("{}; over {}, a follower may jam", reaches(steepest), degrees(limit));
                (warning.at(self.spec.size_place()), limit)
            }),
        };
        let complaint = complaint.map(|(complaint, aim)| {
            self.with_cure(complaint, Goals { pressure_angle: Some(aim), ..Goals::default() })
        });
        let check = Check::new("pressure_angle", "Greatest pressure angle, over a full turn");
        let [value, limit] = [steepest.value, limit].map(f64::to_degrees);
        findings.check(check.measured(value, limit, Measure::Angle), complaint);
    }

    fn curvature(&self, findings: &mut Findings) {
        let SizedCam { sharpest, sharper_outer, is_undercut, .. } = *self.sized;
        let (roller, clearance) =
            (self.cam.layout.follower.radius(), self.spec.groove.map(|groove| groove.clearance));
        let least = sharper_outer.unwrap_or(sharpest);
        let flank = match clearance {
            None => "the cam",
            Some(_) if sharper_outer.is_some() => "the groove's outer flank",
            Some(_) => "the groove's inner flank",
        };
        let goals = |radius: f64| Goals {
            convex_radius: Some(radius),
            hollow_radius: clearance.map(|clearance| roller + clearance + radius),
            ..Goals::default()
        };
        let undercut = is_undercut.then(|| self.with_cure(self.undercut(flank, least), goals(0.0)));

        let check =
            Check::new("undercut", "Least radius of curvature of the envelope, which must be positive");
        findings.check(check.measured(least.value, 0.0, Measure::Length), undercut);

        let corner = self.cam.program.jumps.iter().find(|jump| jump.is_convex()).filter(|_| !is_undercut);
        let least = self.sized.least_radius();
        findings.length("min_curvature_radius", "Least convex radius of curvature", least.value);
        if let Some(limit) = self.spec.min_curvature_radius {
            let complaint = is_under(least.value, limit.value).then(|| {
                let [radius, stated] = [least.value, limit.value].map(|length| self.words.length(length));
                let at = self.words.at(least.angle);
                let error = error!(
                    "the radius of curvature of {flank} falls to {radius} {at}, under the limit of {stated}"
                );
                match corner {
                    Some(_) => error.hint("the velocity drops at once there: give the segment a `blend`"),
                    None => self.with_cure(error, goals(limit.value)),
                }
                .at(limit.place)
            });
            let check =
                Check::new("curvature", "Least radius of curvature, on the convex parts of the surface");
            findings.check(check.measured(least.value, limit.value, Measure::Length), complaint);
        }
    }

    fn undercut(&self, flank: &str, least: Peak) -> Diagnostic {
        let (words, at) = (self.words, self.words.at(least.angle));
        let error = Diagnostic::error(match self.cam.layout.follower.tip {
            Tip::Roller(radius) => format!(
                "{flank} is undercut {at}: the pitch curve bends with a radius of {}, tighter than the roller's {}",
                words.length(self.cam.layout.contact(least.lift).sharpness.abs().recip()),
                words.length(radius)
            ),
            _ => format!(
                "{flank} is undercut {at}: its radius of curvature would be {}, so the envelope of the face has a cusp",
                words.length(least.value)
            ),
        });
        error.at(self.spec.size_place())
    }

    fn pivot(&self, findings: &mut Findings) {
        let Some(pivot) = self.cam.layout.follower.pivot() else { return };
        let reach = self.cam.greatest_radius(0.0).value;
        let pin = self.words.settings.parts.hole.map_or(0.0, |hole| hole.value);
        let clearance = pivot.x - pin / 2.0 - reach;
        let complaint = (clearance <= 0.0).then(|| {
            let [reach, pin] = [reach, pivot.x - pin / 2.0].map(|length| self.words.length(length));
            let error = error!(
                "the cam strikes the arm's pivot: it reaches {reach} from its centre, \
                 and the pivot's pin comes within {pin}"
            );
            error.at(self.spec.follower.place).hint("increase `pivot_distance`, or make the cam smaller")
        });
        let check =
            Check::new("pivot_clearance", "Gap between the cam's greatest radius and the arm's pivot");
        findings.check(check.measured(clearance, 0.0, Measure::Length), complaint);
    }

    /// Adds the nearest base radius that meets `goals`, and the one that meets every goal if that is another.
    fn with_cure(&self, complaint: Diagnostic, goals: Goals) -> Diagnostic {
        let (words, base) = (self.words, self.cam.layout.base);
        if self.spec.disc.is_some() {
            return complaint
                .hint("give the eccentric a greater `radius` or a smaller `offset`, or move the follower");
        }
        let goals = Goals { greatest_radius: self.sized.goals.greatest_radius, ..goals };
        let larger = Goals { least_base: base, ..goals }.smallest(&self.cam);
        let cure = match (larger, larger.is_none().then(|| goals.largest(&self.cam)).flatten()) {
            (Some(least), _) => format!("a `base_radius` of at least {} cures it", words.at_least(least)),
            (None, Some(most)) => format!("a `base_radius` of at most {} cures it", words.at_most(most)),
            (None, None) => {
                "no base radius cures it: change `pivot_distance` or `arm`, or ease the motion".into()
            }
        };
        let sized = self.spec.base_radius.and_then(|_| self.sized.goals.smallest(&self.cam));
        let sized = sized.filter(|sized| larger.is_some_and(|least| *sized > 1.001 * least));
        let advice = "leave `base_radius` out for the smallest cam that meets every limit and rule of thumb";
        complaint.hint(cure).hint_if(sized.map(|sized| format!("{advice}: {}", words.at_least(sized))))
    }
}
