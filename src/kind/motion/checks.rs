//! What is checked of a guided body.

use kurbo::Point;

use crate::base::{Check, Diagnostic, Findings, Measure, Place, Settings, Status, Topic, Units, degrees};
use crate::geometry::Pose;
use crate::kind::shared::{check_links, check_proportion, remedy};
use crate::numeric::spaced;
use crate::synthesis::guidance::{
    Candidate, End, Guidance, GuidanceTask, LEVEL_EPS, coupler_move, first_crossed,
};
use crate::synthesis::quick_return::driver::Driver;
use crate::synthesis::quick_return::{DriverLink, Site};
use crate::synthesis::{Breach, Reason, longest};

/// Where the design says each thing. Pairs are for the moving end, then the fixed.
pub(super) struct Places {
    pub mechanism: Place,
    pub positions: Vec<Place>,
    pub pivots: [Place; 2],
    pub regions: [Place; 2],
    pub obstacles: Vec<Place>,
    pub driver: Place,
}

pub(super) struct GuidanceChecks<'a> {
    pub task: &'a GuidanceTask,
    pub places: &'a Places,
    pub units: Units,
    /// Whether a driver has a `fixed_region` of its own, in place of the mechanism's.
    pub has_driver_region: bool,
}

impl GuidanceChecks<'_> {
    pub fn site(&self) -> Site<'_> {
        Site { region: self.task.fixed.region.as_ref(), pin_region: None, obstacles: &self.task.obstacles }
    }

    pub fn check(
        &self,
        found: &Guidance,
        chosen: &Candidate,
        driver: Option<&Driver>,
        tolerance: f64,
        findings: &mut Findings,
    ) {
        let complaint = |wanted: fn(Reason) -> bool| {
            let breach = chosen.breach.filter(|breach| wanted(breach.reason))?;
            Some(if self.is_search(found) { self.refusal(found) } else { self.fault(found, chosen, breach) })
        };
        let check = Check::new("defects", "No circuit, branch or order defect between the positions");
        findings.check(check, complaint(|reason| matches!(reason, Reason::Defect(_))));
        if chosen.defect.is_some() {
            return;
        }
        match self.task.positions.are_fitted() {
            true => self.check_fit(chosen, findings),
            false => self.check_positions(chosen, tolerance, findings),
        }
        self.check_tilt(found, chosen, complaint(|reason| reason == Reason::Tilt), findings);
        if self.has_region() {
            let outside = complaint(|reason| matches!(reason, Reason::MovingRegion | Reason::FixedRegion));
            let outside = outside.or_else(|| self.motor_outside(driver.filter(|_| !self.has_driver_region)?));
            findings.check(Check::new("regions", "The pivots lie within their regions"), outside);
        }
        let too_large = complaint(|reason| matches!(reason, Reason::MaxLink | Reason::LinkRatio));
        let too_large = too_large.or_else(|| self.driver_too_long(driver?));
        let reach = driver.map_or(0.0, Driver::longest_link);
        check_links(chosen.bar.lengths(), reach, &self.task.limits, too_large, findings);
        if !self.task.obstacles.is_empty() {
            self.check_clearance(chosen, complaint(|reason| reason == Reason::Obstacle), findings);
            self.check_links_clear(chosen, driver, findings);
        }
    }

    pub fn check_proportion(
        &self,
        found: &Guidance,
        chosen: &Candidate,
        settings: &Settings,
        findings: &mut Findings,
    ) {
        if self.task.limits.max_link.is_none() {
            let job = ("the span of the positions", self.task.positions.span);
            check_proportion(
                longest(chosen.bar.lengths()),
                job,
                &self.more_freedom(found),
                settings,
                findings,
            );
        }
    }

    fn check_tilt(
        &self,
        found: &Guidance,
        chosen: &Candidate,
        complaint: Option<Diagnostic>,
        findings: &mut Findings,
    ) {
        /// A tilt that shows on a body that should stay level.
        const NOTICEABLE: f64 = 0.1f64.to_radians();
        let (is_level, stated) = (self.task.positions.only_translates(), self.task.limits.max_tilt);
        let topic = if is_level || stated.is_some() { Topic::Motion } else { Topic::Detail };
        findings.angle("max_tilt", "Tilt beyond the positions", chosen.tilt).about(topic);
        let Some(most) = stated.map(|most| most.value).or(is_level.then_some(NOTICEABLE)) else { return };
        let is_missed = chosen.tilt > most + LEVEL_EPS;
        let unlevel = (is_missed && stated.is_none()).then(|| {
            warning!("the positions are level, but the body tilts by {} between them", degrees(chosen.tilt))
                .at(self.places.mechanism)
                .hint(format!(
                    "no parallelogram meets the design: ease its limits, or {}",
                    self.more_freedom(found)
                ))
                .hint("state `max_tilt` if a tilt does no harm")
        });
        let check = Check::new("tilt", "How far the body turns beyond its positions' angles");
        let check = check.measured(chosen.tilt.to_degrees(), most.to_degrees(), Measure::Angle);
        match complaint.or(unlevel) {
            // An earlier limit has the complaint.
            None if is_missed => findings.checks.push(Check { status: Status::Fail, ..check }),
            complaint => findings.check(check, complaint),
        }
    }

    fn motor_outside(&self, driver: &Driver) -> Option<Diagnostic> {
        let distance = self.units.length(self.site().outside(driver)?);
        let warning = warning!(
            "the motor's pivot D0 lies {distance} outside `fixed_region`, which has no place with room for its \
             crank and a sound transmission angle"
        );
        let at = self.units.point(driver.four_bar().a0);
        let hint = format!("enlarge `fixed_region`, or mount the motor outside it, at {at}");
        Some(warning.at(self.places.regions[1]).hint(hint))
    }

    fn driver_too_long(&self, driver: &Driver) -> Option<Diagnostic> {
        if !driver.is_too_long() {
            return None;
        }
        let breach = Breach { reason: Reason::MaxLink, reached: driver.longest_link() };
        let [apart, most] =
            [breach.reached, self.task.limits.length()].map(|length| self.units.length(length));
        let warning =
            warning!("with the driver, two pins of one link are {apart} apart, but `max_link` is {most}");
        Some(warning.at(self.place_of(breach.reason)).hint(remedy(breach, self.units)))
    }

    fn check_positions(&self, chosen: &Candidate, tolerance: f64, findings: &mut Findings) {
        let task = self.task;
        let points: Vec<Point> = task.marks.iter().copied().chain([chosen.bar.a, chosen.bar.b]).collect();
        let miss = |(turn, wanted): (f64, &Pose)| {
            let reached = coupler_move(&chosen.bar, turn);
            let gap = |&point| {
                reached.map_or(f64::INFINITY, |moved| moved.place(point).distance(wanted.place(point)))
            };
            points.iter().map(gap).fold(0.0, f64::max)
        };
        let misses = chosen.turns(task).into_iter().zip(&task.positions.moves).map(miss).enumerate();
        let (position, worst) = misses.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let complaint = (worst > tolerance).then(|| {
            let message =
                format!("the body misses position {} by {}", position + 1, self.units.length(worst));
            let raise =
                if worst > 0.01 * task.positions.span { Diagnostic::error } else { Diagnostic::warning };
            raise(message)
                .at(self.places.positions[position])
                .hint("give the pivots to more decimals, or leave them to the solver")
        });
        let check =
            Check::new("positions", "Greatest distance from a position, with the linkage driven there");
        findings.check(check.measured(worst, tolerance, Measure::Length), complaint);
    }

    fn check_clearance(&self, chosen: &Candidate, complaint: Option<Diagnostic>, findings: &mut Findings) {
        let (task, sweep) = (self.task, self.task.sweep(chosen.bar, chosen.travel));
        let gap = sweep.least_gap().value;
        findings.length("clearance", "Least gap to an obstacle", gap);
        let complaint =
            complaint.or_else(|| sweep.first_doubt(task.clearance).map(|_| self.collision(chosen)));
        let check = Check::new("clearance", "Least gap to an obstacle, all along the travel");
        findings.check(check.measured(gap, task.clearance, Measure::Length), complaint);
    }

    fn check_links_clear(&self, chosen: &Candidate, driver: Option<&Driver>, findings: &mut Findings) {
        let bar = chosen.bar;
        let links = |(a, b)| [[bar.a0, a], [bar.b0, b], [a, b]];
        let places: Vec<_> =
            spaced(0.0, chosen.travel, 360).filter_map(|turn| bar.drive(turn)).map(links).collect();
        let own = ["crank", "rocker", "coupler"].into_iter().enumerate().find_map(|(link, name)| {
            Some((name, first_crossed(places.iter().map(|all| all[link]), &self.task.obstacles)?))
        });
        let drivers = || {
            self.site().crossing_link(driver?).map(|(link, obstacle)| match link {
                DriverLink::Crank => ("driver's crank", obstacle),
                DriverLink::Coupler => ("driver's coupler", obstacle),
                DriverLink::Arm => ("crank's arm to C", obstacle),
            })
        };
        let crossing = own.or_else(drivers).map(|(name, obstacle)| {
            warning!("the {name} crosses obstacle {}", obstacle + 1)
                .at(self.places.obstacles[obstacle])
                .hint(format!("mount the links in a plane beside the obstacle; or {}", self.free(End::Fixed)))
        });
        findings.check(Check::new("links_clear", "No link's centre line crosses an obstacle"), crossing);
    }
}
