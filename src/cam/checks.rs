//! Holds a sized cam against its limits, and fits its outlines.

use std::f64::consts::FRAC_PI_2;

use super::follower::Tip;
use super::program::{Peak, Source};
use super::sizing::Goals;
use super::solve::Shapes;
use super::spec::{Spec, Wording};
use super::surface::Cam;
use crate::base::{Check, Diagnostic, Findings, JAMMING, Measure, Reading, SLIDE_JAMMING, Trouble, degrees};
use crate::geometry::Contour;
use crate::geometry::fit::MOST_SPANS;
use crate::numeric::Lift;

/// A limit that is missed by this share is met: the miss is rounding.
const ROUNDING: f64 = 1e-9;

pub(super) struct Inspection<'a> {
    pub spec: &'a Spec,
    pub cam: Cam<'a>,
    pub words: Wording<'a>,
    pub goals: Goals,
    /// The stated diameter of the pins, or 0.
    pub pin: f64,
}

impl Inspection<'_> {
    pub fn pressure_angle(&self, steepest: Peak, findings: &mut Findings) {
        let limit = self.spec.pressure_limit();
        findings.angle("max_pressure_angle", "Greatest pressure angle", steepest.value);
        let reaches = |peak: Peak| {
            format!("the pressure angle reaches {} {}", degrees(peak.value), self.words.at(peak.angle))
        };
        let (is_over, jam) = (steepest.value > limit * (1.0 + ROUNDING), self.jam(steepest));
        findings.suffers(Trouble::Jam, jam.is_some());
        let complaint = match (self.spec.max_pressure_angle.filter(|_| is_over), jam) {
            (Some(stated), _) => {
                let message = format!("{}, over the limit of {}", reaches(steepest), degrees(limit));
                Some((Diagnostic::error(message).at(stated.place), limit))
            }
            (None, Some(jam)) => {
                let warning =
                    Diagnostic::warning(format!("{}: the follower will jam under load", reaches(jam)));
                Some((warning.at(self.spec.size_place()), self.spec.advised_pressure_angle()))
            }
            (None, None) => is_over.then(|| {
                let message = format!("{}; over {}, a follower may jam", reaches(steepest), degrees(limit));
                (Diagnostic::warning(message).at(self.spec.size_place()), limit)
            }),
        };
        let complaint = complaint.map(|(complaint, aim)| {
            self.with_cure(complaint, Goals { pressure_angle: Some(aim), ..Goals::default() })
        });
        let check = Check::new("pressure_angle", "Greatest pressure angle, over a full turn");
        findings.check(
            check.measured(steepest.value.to_degrees(), limit.to_degrees(), Measure::Angle),
            complaint,
        );
    }

    /// Where the cam drives the follower at so steep an angle that it locks. A spring drives an open cam's fall.
    fn jam(&self, steepest: Peak) -> Option<Peak> {
        let most = if self.words.follower.swings() { FRAC_PI_2 - JAMMING } else { SLIDE_JAMMING };
        let driving = |lift: Lift| match self.spec.groove.is_some() || lift.velocity > 0.0 {
            true => self.cam.layout.pressure_angle(&self.cam.layout.contact(lift)).abs(),
            false => 0.0,
        };
        (steepest.value > most).then(|| self.cam.program.greatest(driving)).filter(|peak| peak.value > most)
    }

    /// Gives whether the surface exists: no flank is undercut.
    pub fn curvature(&self, sharpest: Peak, findings: &mut Findings) -> bool {
        let roller = self.cam.layout.follower.radius();
        let clearance = self.spec.groove.map(|groove| groove.clearance);
        let outer = clearance.and_then(|clearance| {
            self.cam
                .tightest_hollow()
                .map(|hollow| Peak { value: hollow.value - roller - clearance, ..hollow })
        });
        let mut least = outer.filter(|outer| outer.value < sharpest.value).unwrap_or(sharpest);
        let flank = match clearance {
            None => "the cam",
            Some(_) if least.value < sharpest.value => "the groove's outer flank",
            Some(_) => "the groove's inner flank",
        };
        let goals = |radius: f64| Goals {
            convex_radius: Some(radius),
            hollow_radius: clearance.map(|clearance| roller + clearance + radius),
            ..Goals::default()
        };
        let undercut = (least.value <= ROUNDING * self.cam.layout.base
            && self.cam.layout.follower.tip != Tip::Knife)
            .then(|| self.with_cure(self.undercut(flank, least), goals(0.0)));
        let sound = undercut.is_none();
        let check =
            Check::new("undercut", "Least radius of curvature of the envelope, which must be positive");
        findings.check(check.measured(least.value, 0.0, Measure::Length), undercut);

        let corner = self.cam.program.jumps.iter().find(|jump| jump.is_drop()).filter(|_| sound);
        least = corner.map_or(least, |jump| Peak { angle: jump.angle, lift: jump.after, value: 0.0 });
        findings.length("min_curvature_radius", "Least convex radius of curvature", least.value);
        if let Some(limit) = self.spec.min_curvature_radius {
            let complaint = (least.value < limit.value * (1.0 - ROUNDING)).then(|| {
                let error = Diagnostic::error(format!(
                    "the radius of curvature of {flank} falls to {} {}, under the limit of {}",
                    self.words.length(least.value),
                    self.words.at(least.angle),
                    self.words.length(limit.value)
                ));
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
        sound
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

    pub fn pivot(&self, findings: &mut Findings) {
        let Some(pivot) = self.cam.layout.follower.pivot() else { return };
        let reach = self.cam.greatest_radius(0.0).value;
        let clearance = pivot.x - self.pin / 2.0 - reach;
        let complaint = (clearance <= 0.0).then(|| {
            let error = Diagnostic::error(format!(
                "the cam strikes the arm's pivot: it reaches {} from its centre, and the pivot's pin comes within {}",
                self.words.length(reach),
                self.words.length(pivot.x - self.pin / 2.0)
            ));
            error.at(self.spec.follower.place).hint("increase `pivot_distance`, or make the cam smaller")
        });
        let check =
            Check::new("pivot_clearance", "Gap between the cam's greatest radius and the arm's pivot");
        findings.check(check.measured(clearance, 0.0, Measure::Length), complaint);
    }

    /// Adds the nearest base radius that meets `goals`, and the one that meets every goal if that is another.
    fn with_cure(&self, complaint: Diagnostic, goals: Goals) -> Diagnostic {
        let (words, base) = (self.words, self.cam.layout.base);
        if let Source::Eccentric(_) = self.cam.program.source {
            return complaint
                .hint("give the eccentric a greater `radius` or a smaller `offset`, or move the follower");
        }
        let goals = Goals { greatest_radius: self.goals.greatest_radius, ..goals };
        let larger = Goals { least_base: base, ..goals }.smallest(&self.cam);
        let cure = match (larger, larger.is_none().then(|| goals.largest(&self.cam)).flatten()) {
            (Some(least), _) => format!("a `base_radius` of at least {} cures it", words.at_least(least)),
            (None, Some(most)) => format!("a `base_radius` of at most {} cures it", words.at_most(most)),
            (None, None) => {
                "no base radius cures it: change `pivot_distance` or `arm`, or ease the motion".into()
            }
        };
        let sized = self.spec.base_radius.and_then(|_| self.goals.smallest(&self.cam));
        match sized.filter(|sized| larger.is_some_and(|least| *sized > 1.001 * least)) {
            Some(sized) => complaint.hint(cure).hint(format!(
                "leave `base_radius` out for the smallest cam that meets every limit and rule of thumb: {}",
                words.at_least(sized)
            )),
            None => complaint.hint(cure),
        }
    }

    /// `exists` is whether the checks so far have found a surface that can be cut.
    pub fn shapes(&self, steepest: f64, exists: bool, findings: &mut Findings) -> Shapes {
        let width = self.spec.track_width();
        let Some(mut contours) = exists.then(|| self.fit(steepest, findings)).flatten() else {
            let traced = |beyond: f64| {
                let polygon = Contour::polygon(self.cam.traced(beyond, 360));
                if self.cam.layout.sense > 0.0 { polygon.reversed() } else { polygon }
            };
            return Shapes { surface: traced(0.0), outer_flank: width.map(traced), cutter_paths: Vec::new() };
        };
        let cutter_paths = self.cutter_paths(width, findings);
        Shapes { surface: contours.remove(0), outer_flank: contours.pop(), cutter_paths }
    }

    /// How far each flank lies beyond the working surface.
    fn flanks(&self) -> impl Iterator<Item = f64> {
        std::iter::once(0.0).chain(self.spec.track_width())
    }

    /// Curvature is local; a narrow lobe can also be cut through by the roller on its other side.
    pub fn interference(&self, findings: &mut Findings) -> bool {
        if !matches!(self.cam.layout.follower.tip, Tip::Roller(_)) {
            return true;
        }
        let crosses = |cam: &Cam| self.flanks().any(|beyond| cam.crosses_itself(beyond));
        let complaint = crosses(&self.cam).then(|| {
            let most = self.cam.layout.follower.reach(self.cam.program.stroke).1;
            let mut larger = (1..40).map(|step| self.cam.layout.base * 1.15_f64.powi(step));
            let cure = larger.find(|&base| base < most && !crosses(&self.cam.with_base(base)));
            let cure = cure.map(|base| format!("a `base_radius` of {}, or ", self.words.at_least(base)));
            Diagnostic::error(
                "the cam is undercut: the roller's path comes so near itself that the profile crosses itself",
            )
            .at(self.spec.size_place())
            .hint(format!("use {}a smaller roller", cure.unwrap_or_default()))
        });
        let clear = complaint.is_none();
        findings.check(
            Check::new("interference", "The roller touches the cam at one place at a time"),
            complaint,
        );
        clear
    }

    /// The tolerance, or less where it would spoil the shape of a small cam.
    fn tolerance(&self) -> f64 {
        self.words.settings.tolerance.min(0.01 * self.cam.layout.base)
    }

    fn shortest_span(&self) -> f64 {
        self.words.settings.units.mm(0.005)
    }

    fn fit(&self, steepest: f64, findings: &mut Findings) -> Option<Vec<Contour>> {
        let (settings, words) = (self.words.settings, self.words);
        // An error across the surface moves the follower by that ÷ cos(pressure angle).
        let tolerance = self.tolerance() * steepest.cos().max(0.1);
        let fits: Option<Vec<_>> =
            self.flanks().map(|beyond| self.cam.fitted(beyond, tolerance, self.shortest_span())).collect();
        let check = Check::new("outline", "Greatest distance from the true surface to the exported arcs");
        let refusal = |message: String| Diagnostic::error(message).at(settings.place);
        let Some(fits) = fits else {
            let error = refusal(format!("the outline would need more than {MOST_SPANS} arcs"));
            findings.check(check, Some(error.hint("use a wider `tolerance`, or a smoother program")));
            return None;
        };
        let error = fits.iter().map(|fit| fit.error).fold(0.0, f64::max);
        findings.length("outline_error", "Error of the exported outline", error);
        let spans = Reading::Count(fits[0].contour.vertices.len() as i64);
        findings.record("outline_spans", "Arcs in the outline", spans, Measure::Plain);
        let complaint = (error > settings.tolerance).then(|| {
            refusal(format!(
                "the surface has detail too fine for arcs of {}, the shortest that are written: the outline is {} off",
                words.length(self.shortest_span()),
                words.length(error)
            ))
            .hint(format!("use a `tolerance` of {}, a larger cam or a smoother program", words.at_least(2.0 * error)))
        });
        findings.check(check.measured(error, settings.tolerance, Measure::Length), complaint);
        Some(fits.into_iter().map(|fit| fit.contour).collect())
    }

    fn cutter_paths(&self, track_width: Option<f64>, findings: &mut Findings) -> Vec<Contour> {
        let Some(cutter) = self.spec.cutter_radius else { return Vec::new() };
        let (words, roller) = (self.words, self.cam.layout.follower.radius());
        let is_flat = self.cam.layout.follower.tip == Tip::Flat;
        let corner =
            self.cam.program.jumps.iter().find(|jump| jump.order == 1 && !jump.is_drop() && !is_flat);
        let hollow = match corner {
            Some(jump) => Some((roller, jump.angle)),
            None => self.cam.tightest_hollow().map(|hollow| (hollow.value + roller, hollow.angle)),
        };
        let (most, obstacle) = match (track_width, hollow) {
            (Some(width), _) => (width / 2.0, format!("the groove, which is {} wide", words.length(width))),
            (None, Some((radius, angle))) => {
                (radius, format!("the hollow {}, whose radius is {}", words.at(angle), words.length(radius)))
            }
            (None, None) => (f64::INFINITY, String::new()),
        };
        let gouges = |obstacle: &str, remedy: String| {
            let message = format!("a cutter of radius {} would gouge {obstacle}", words.length(cutter.value));
            Diagnostic::error(message).at(cutter.place).hint(remedy)
        };
        let mut offsets = vec![cutter.value];
        offsets.extend(
            track_width.filter(|_| cutter.value < most * (1.0 - ROUNDING)).map(|width| width - cutter.value),
        );
        let path = |&beyond: &f64| self.cam.fitted(beyond, self.tolerance(), self.shortest_span());
        let paths = if most == 0.0 {
            Err(gouges(&obstacle, "give the segment there a `blend`, to round the corner".into()))
        } else if cutter.value > most * (1.0 + ROUNDING) {
            Err(gouges(
                &obstacle,
                format!("use a `cutter_radius` of at most {}", words.at_most(most * (1.0 + 1e-6))),
            ))
        } else {
            let paths: Option<Vec<_>> = offsets.iter().map(path).collect();
            paths
                .filter(|paths| paths.iter().all(|path| path.error <= words.settings.tolerance))
                .filter(|_| !self.cam.crosses_itself(cutter.value))
                .ok_or_else(|| {
                    gouges("a hollow that is too narrow for it", "use a smaller `cutter_radius`".into())
                })
        };
        if let Some(width) = track_width.filter(|width| 4.0 * cutter.value < *width) {
            let message = format!(
                "the two cutter paths finish the flanks, and leave a rib {} wide in the middle of the groove",
                words.length(width - 4.0 * cutter.value)
            );
            let hint = format!(
                "rough the groove out first, or use a `cutter_radius` of at least {}",
                words.at_least(width / 4.0)
            );
            findings.diagnostics.push(Diagnostic::warning(message).at(cutter.place).hint(hint));
        }
        let check = Check::new("cutter", "Cutter radius, against the tightest hollow");
        let limit = most.is_finite().then_some(most);
        findings.check(check.measured(cutter.value, limit, Measure::Length), paths.as_ref().err().cloned());
        paths.into_iter().flatten().map(|path| path.contour).collect()
    }
}
