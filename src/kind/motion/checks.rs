//! What is checked of a guided body, and what is said when it cannot be guided.

use kurbo::Point;

use crate::base::{
    Check, Diagnostic, Findings, Measure, Place, Settings, Status, Topic, Units, degrees, fixed,
};
use crate::geometry::Pose;
use crate::kind::shared::{check_links, check_proportion, remedy};
use crate::numeric::spaced;
use crate::synthesis::guidance::{
    Basis, Candidate, End, Guidance, GuidanceTask, Impasse, LEVEL_EPS, coupler_move, first_crossed, nearest,
};
use crate::synthesis::quick_return::driver::Driver;
use crate::synthesis::quick_return::{DriverLink, Site};
use crate::synthesis::{Breach, Reason, link_ratio, longest};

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
    /// No linkage can help a body that meets an obstacle in one of its positions.
    pub fn positions_are_clear(&self) -> Result<(), Diagnostic> {
        let GuidanceTask { body: Some(body), obstacles, clearance, positions, .. } = self.task else {
            return Ok(());
        };
        for (position, moved) in positions.moves.iter().enumerate() {
            let (gap, obstacle) = nearest(body, *moved, obstacles);
            if gap <= *clearance {
                let near = format!("is only {} from", self.units.length(gap));
                let how = if gap > 0.0 { &near } else { "touches or overlaps" };
                let error = error!("in position {}, the body {how} obstacle {}", position + 1, obstacle + 1);
                return Err(error
                    .at(self.places.positions[position])
                    .hint("move the position; if the body is meant to rest there, draw the obstacle a little smaller"));
            }
        }
        Ok(())
    }

    pub fn impasse(&self, impasse: Impasse) -> Diagnostic {
        let (units, count) = (self.units, self.task.positions.count());
        let pivots = |end: End| self.places.pivots[end as usize];
        match impasse {
            Impasse::CommonPole(pole) => error!(
                "in all its positions the body only turns about the pole {}, \
                 so every link would share that fixed pivot",
                units.point(pole)
            )
            .at(self.places.mechanism)
            .hint("one hinge does it: use `kind: pivot` with the first and the last position"),
            Impasse::Stationary { index } => {
                error!("{} does not move: it is the pole", self.pivot_name(End::Moving, index))
                    .at(pivots(End::Moving))
                    .hint("one hinge there does it: use `kind: pivot`")
                    .hint(self.free(End::Moving))
            }
            Impasse::Collinear { end, index } => {
                let name = self.pivot_name(end, index);
                let error = match end {
                    End::Moving => error!(
                        "the positions of {name} are collinear, or nearly so: \
                         they call for a slider, not a link"
                    ),
                    End::Fixed => error!(
                        "seen from the body, the positions of {name} are collinear: \
                         they call for a slider in a slot"
                    ),
                };
                error.at(pivots(end)).hint(self.free(end))
            }
            Impasse::Stretched { end, index, position, by } => {
                let name = self.pivot_name(end, index);
                let error = error!(
                    "the link at {name} would have to change its length by {} to reach position {}",
                    units.length(by),
                    position + 1
                );
                error.at(pivots(end)).hint(match count {
                    2 | 3 => "give `moving_pivots` or `fixed_pivots`, not both: each follows from the other",
                    4 if self.has_region() => {
                        "with four positions, pivots must lie on the Burmester \
                         curves: leave them to the solver"
                    }
                    4 => {
                        "with four positions, pivots must lie on the Burmester curves: \
                         give regions in place of points"
                    }
                    _ => "five positions leave at most four dyads: leave the pivots to the solver",
                })
            }
            Impasse::SharedBisector => error!(
                "the bisectors of the two moving pivots coincide, so the second position mirrors \
                 the first and any four-bar on these pins has a circuit or branch defect at position 2"
            )
            .at(pivots(End::Moving))
            .hint("use `kind: pivot` for one hinge")
            .hint(self.free(End::Moving)),
            Impasse::Still => error!("all the positions are the same, so there is no motion")
                .at(self.places.positions[0])
                .hint("give positions that lie apart"),
            Impasse::TooFewDyads(found) => {
                let why = if self.task.positions.only_translates() {
                    "the body only translates, and its places do not lie on one circle"
                } else if found == 1 {
                    "only one dyad passes through them; its partner is infinitely long, \
                     which calls for a slider"
                } else if count == 5 {
                    "no Burmester point is real"
                } else {
                    "no dyad of a sensible length was found"
                };
                error!("no four-bar passes through these {count} positions: {why}")
                    .at(self.places.mechanism)
                    .hint("change or leave out the position that matters least")
            }
        }
    }

    fn pivot_name(&self, end: End, index: usize) -> String {
        match self.task.pivots(end).points {
            Some(points) => format!("the {} pivot {}", end.name(), self.units.point(points[index])),
            None => format!("`{}`", ["a", "b"][index]),
        }
    }

    /// A near miss is drawn to show its fault, unless its links are too unequal to make a picture.
    pub fn is_drawable(&self, found: &Guidance, chosen: &Candidate) -> Result<(), Diagnostic> {
        const ABSURD: f64 = 1e3;
        if link_ratio(chosen.bar.lengths()) < ABSURD {
            return Ok(());
        }
        Err(if chosen.breach.is_some() && self.is_search(found) {
            self.refusal(found)
        } else {
            error!("one link all but vanishes beside the others, so this is no four-bar")
                .at(self.places.mechanism)
                .hint("use `kind: pivot` if the body only turns about one point")
                .hint(self.free(End::Moving))
        })
    }

    /// Whether there was more to choose than the driven side.
    fn is_search(&self, found: &Guidance) -> bool {
        let is_open = End::BOTH.iter().all(|&end| self.task.pivots(end).points.is_none());
        found.freedom > 0 || (is_open && found.basis == Basis::Stated)
    }

    fn refusal(&self, found: &Guidance) -> Diagnostic {
        let place = found.best.breach.map_or(self.places.mechanism, |breach| self.place_of(breach.reason));
        let error = found.tally.refusal(&self.task.limits, self.units, place);
        let Some(defect) = found.best.defect else { return error };
        let first = format!("the first has this {}", defect.describe("position"));
        Diagnostic { hints: vec![first, self.more_freedom(found)], ..error }
    }

    fn place_of(&self, reason: Reason) -> Place {
        match reason {
            Reason::MovingRegion => self.places.regions[0],
            Reason::FixedRegion => self.places.regions[1],
            Reason::Driver => self.places.driver,
            Reason::Obstacle => self.places.obstacles[0],
            _ => self.task.limits.place(reason).unwrap_or(self.places.mechanism),
        }
    }

    fn has_region(&self) -> bool {
        self.task.moving.region.is_some() || self.task.fixed.region.is_some()
    }

    /// How to get other pivots at one end, given what the design says of them.
    fn free(&self, end: End) -> String {
        let (pivots, name) = (self.task.pivots(end), end.name());
        match (pivots.points, &pivots.region) {
            (_, None) => {
                format!("give other `{name}_pivots`, or a `{name}_region` for the solver to choose them in")
            }
            (Some(_), Some(_)) => {
                format!("move the `{name}_pivots`, or leave them out for the solver to choose")
            }
            (None, Some(_)) => format!("move or widen `{name}_region`"),
        }
    }

    pub fn more_freedom(&self, found: &Guidance) -> String {
        if self.task.fixed.points.is_some() {
            self.free(End::Fixed)
        } else if self.task.moving.points.is_some() || found.basis != Basis::Stated {
            self.free(End::Moving)
        } else if self.has_region() {
            "widen the regions, or change the position that matters least".into()
        } else {
            "change or leave out the position that matters least".into()
        }
    }

    /// Analysis reports a missed transmission angle, and the driver its own limits; this is what they add.
    pub fn transmission_hint(&self, found: &Guidance) -> String {
        let advice = self.more_freedom(found);
        match found.best.breach {
            Some(Breach { reason: Reason::Transmission | Reason::Driver, .. }) if self.is_search(found) => {
                let refusal = self.refusal(found);
                format!("{}. To get one, {}; or {advice}", refusal.message, refusal.hints.join("; "))
            }
            _ if (link_ratio(found.best.bar.lengths()) / self.task.limits.ratio() - 1.0).abs() < 0.01 => {
                format!("raise `max_link_ratio`, which holds it back; or {advice}")
            }
            _ => advice,
        }
    }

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

    /// The fault of a linkage that the design left no choice in.
    fn fault(&self, found: &Guidance, chosen: &Candidate, breach: Breach) -> Diagnostic {
        let (units, limits) = (self.units, &self.task.limits);
        if let Some(defect) = chosen.defect {
            let error = defect.diagnostic("position").at(self.places.positions[defect.position]);
            return error.hint(self.more_freedom(found));
        }
        let [reached, most] = [breach.reached, limits.length()].map(|length| units.length(length));
        let error = match breach.reason {
            Reason::MovingRegion => error!("a moving pivot lies {reached} outside `moving_region`"),
            Reason::FixedRegion => error!("a fixed pivot lies {reached} outside `fixed_region`"),
            Reason::MaxLink => error!("the longest link is {reached}, but `max_link` is {most}"),
            Reason::LinkRatio => error!(
                "the longest link is {} times the shortest, but `max_link_ratio` is {}",
                fixed(breach.reached, 2),
                fixed(limits.ratio(), 2)
            ),
            Reason::Tilt => {
                let [tilt, most] = [breach.reached, limits.max_tilt.unwrap_or_default().value].map(degrees);
                error!("the body tilts by {tilt} on the way, but `max_tilt` is {most}")
            }
            _ => return self.collision(chosen).hint(self.more_freedom(found)),
        };
        error.at(self.place_of(breach.reason)).hint(remedy(breach, units)).hint(self.more_freedom(found))
    }

    fn collision(&self, chosen: &Candidate) -> Diagnostic {
        let (task, sweep) = (self.task, self.task.sweep(chosen.bar, chosen.travel));
        let turn = sweep.first_doubt(task.clearance).unwrap_or_default();
        let (gap, obstacle) = sweep.nearest(turn);
        let passed = chosen.turns(task).iter().filter(|each| each.abs() < turn.abs()).count().max(1);
        let what = if task.body.is_some() { "the body" } else { "the coupler's line A–B" };
        let how =
            if gap > 0.0 { format!("comes within {} of", self.units.length(gap)) } else { "hits".into() };
        error!(
            "{what} {how} obstacle {} on the way from position {passed} to position {}, when the crank has turned {}",
            obstacle + 1,
            passed + 1,
            degrees(turn.abs())
        )
        .at(self.places.obstacles[obstacle])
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
