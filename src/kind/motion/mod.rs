//! The `motion` kind: a four-bar that guides a body through given positions.

mod checks;
mod figures;
mod fit_figures;
mod fitted;
mod panels;
mod refusals;

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::Point;

use self::checks::{GuidanceChecks, Places};
use self::figures::MotionFigures;
use super::shared::positions::{self, BODY, POSITION_OR_ROW, read_polygon};
use super::shared::{
    CrankRequest, DRIVER_KEY, DriverRequest, FOUR_BAR, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal,
    Request, SEARCH_KEYS, read_limits,
};
use crate::base::{
    Diagnostic, Findings, GOOD_TRANSMISSION, Listing, Progress, SAME_POINT_EPS, Settings, Topic, Units,
    degrees,
};
use crate::geometry::{Outline, angle_between, wrap};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::linkage::{FourBar, Output};
use crate::machine::{JointId, Machine, Travel};
use crate::numeric::evenly_chosen;
use crate::numeric::{boundary, spaced};
use crate::part::pin_spacing;
use crate::synthesis::guidance::{
    Basis, Candidate, DriverReach, End, Guidance, GuidanceTask, LEVEL_EPS, Pivots, guide,
};
use crate::synthesis::quick_return::Site;
use crate::synthesis::quick_return::driver::Driver;
use crate::synthesis::{Reason, longest};

pub(super) const KIND: Kind = Kind {
    name: "motion",
    about: "a four-bar that guides a body through given positions",
    keys: &[KEYS, SEARCH_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/motion.yaml"),
    read,
};

const MOST_POSITIONS: usize = 500;
/// The assembly shows so many of them.
const MOST_PHANTOMS: usize = 5;
const TWO_POINTS: Shape = Shape::Pair(&Shape::POINT, &Shape::POINT);
const KEYS: &[Key] = &[
    Key::required(
        "positions",
        Shape::Table { row: &POSITION_OR_ROW, least: 2 },
        "The body's positions, in the order in which it passes them, or a CSV file of x, y and angle. \
         Beyond five they are fitted.",
    )
    .like("[{at: [0, 0], angle: 0}, {at: [40, 60], angle: 20}]"),
    Key::optional(
        "moving_pivots",
        TWO_POINTS,
        "The pins A (driven) and B on the body, in the first position.",
    )
    .like("[[0, 0], [50, 0]]"),
    Key::optional("fixed_pivots", TWO_POINTS, "The pivots A0 (driven) and B0 on the frame.")
        .like("[[80, -10], [120, -15]]"),
    Key::optional(
        "moving_region",
        Shape::POLYGON,
        "Where on the body the pins may lie, in the first position.",
    )
    .like("[[-20, -20], [70, -20], [70, 20], [-20, 20]]"),
    Key::optional("fixed_region", Shape::POLYGON, "Where the frame's pivots may lie.")
        .like("[[-200, -200], [200, -200], [0, 200]]"),
    BODY,
    Key::optional(
        "obstacles",
        Shape::List { item: &Shape::POLYGON, least: 0, most: 50 },
        "Polygons that the body, or else the line A–B, must clear all along its travel.",
    )
    .like("[[[300, 0], [350, 0], [350, 50]]]"),
    Key::optional(
        "min_clearance",
        Shape::Quantity(Dimension::Length, Range::AtLeast(0.0)),
        "The gap to obstacles must be more than this; 0 if absent.",
    ),
    Key::optional(
        "max_tilt",
        Shape::Quantity(Dimension::Angle, Range::Within(0.0, 180.0)),
        "How far the body may turn beyond the range of its positions' angles.",
    )
    .like("30"),
    DRIVER_KEY,
];

struct MotionRequest {
    task: GuidanceTask,
    /// Why the positions are not distinct, which is for solving to report.
    repeated: Option<Diagnostic>,
    places: Places,
    driver: Option<DriverRequest>,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let listed = fields.required("positions");
    if listed.items().len() > MOST_POSITIONS {
        let error = error!("there are {} positions, and the limit is {MOST_POSITIONS}", listed.items().len());
        return Err(vec![
            error.at(listed.place).hint("thin them out: a few dozen describe any four-bar's motion"),
        ]);
    }
    let placed = positions::read(fields, settings, &mut faults);
    let [moving, fixed] = End::BOTH.map(|end| read_pivots(fields, end, &mut faults));
    let obstacles = fields.items("obstacles").iter().enumerate();
    let obstacles = obstacles
        .map(|(index, field)| read_polygon(field, &format!("obstacle {}", index + 1), &mut faults))
        .map(Outline::new)
        .collect();
    let driver = DriverRequest::read(fields, &mut faults);
    let names = DriverRequest::names(driver.as_ref(), &format!("{FOUR_BAR}; coupler: P Q"), "crank");
    let options = LinkageOptions::read(fields, &names, settings, &mut faults);
    let Some(placed) = placed.filter(|_| faults.is_empty()) else { return Err(faults) };
    let repeated = placed.distinct().err();
    let place_of = |key: &str| fields.key_place(key).unwrap_or(settings.place);
    let of_ends = |suffix| End::BOTH.map(|end| place_of(&format!("{}_{suffix}", end.name())));
    let places = Places {
        mechanism: settings.place,
        positions: placed.places,
        pivots: of_ends("pivots"),
        regions: of_ends("region"),
        obstacles: fields.items("obstacles").iter().map(|field| field.place).collect(),
        driver: place_of("driver"),
    };
    let mut positions = placed.positions;
    positions.cover(moving.points.iter().flatten().copied());
    let room = pin_spacing(placed.body.as_deref(), settings);
    let task = GuidanceTask {
        positions,
        marks: placed.marks,
        moving,
        fixed,
        body: placed.body.map(Outline::new),
        obstacles,
        clearance: fields.number("min_clearance").map_or(0.0, |given| given.value),
        limits: read_limits(fields),
        room,
    };
    Ok(Box::new(MotionRequest { task, repeated, places, driver, options }))
}

fn read_pivots(fields: &Fields, end: End, faults: &mut Vec<Diagnostic>) -> Pivots {
    const SAME: f64 = 1e-6;
    let [pivots, region] = ["pivots", "region"].map(|suffix| format!("{}_{suffix}", end.name()));
    let points = fields.get(&pivots).and_then(|field| {
        let [one, other]: [Point; 2] = field.points().try_into().ok()?;
        if one.distance(other) < SAME {
            let error = error!("the two `{pivots}` are the same point").at(field.place);
            faults.push(error.hint("a four-bar needs them apart; for a single hinge use `kind: pivot`"));
        }
        Some([one, other])
    });
    let corners = fields.get(&region).map(|field| read_polygon(field, &format!("`{region}`"), faults));
    Pivots { points, region: corners.map(Outline::new) }
}

impl Request for MotionRequest {
    fn has_linear_input(&self) -> bool {
        self.driver.as_ref().is_some_and(DriverRequest::is_cylinder)
    }

    fn synthesise(&self, settings: &Settings, progress: &Progress, findings: &mut Findings) -> Outcome {
        self.repeated.clone().map_or(Ok(()), Err)?;
        let (task, units) = (&self.task, settings.units);
        let has_driver_region = self.driver.as_ref().is_some_and(DriverRequest::has_fixed_region);
        let checks = GuidanceChecks { task, places: &self.places, units, has_driver_region };
        checks.positions_are_clear()?;
        let found = guide(task, self.driver_reach(), progress).map_err(|impasse| checks.impasse(impasse))?;
        let picked = self.picked(&found, checks.site(), settings)?;
        let chosen = found.chosen(picked);
        checks.is_drawable(&found, &chosen)?;
        let transmission_hint = checks.transmission_hint(&found);
        let driver = self.driver(&chosen, checks.site(), settings).map_err(|error| match chosen.breach {
            Some(_) => error.hint(transmission_hint.clone()),
            None => error,
        })?;
        checks.check(&found, &chosen, driver.as_ref(), settings.tolerance, findings);
        if chosen.breach.is_none() {
            checks.check_proportion(&found, &chosen, settings, findings);
        }
        record(task, &found, picked, units, findings);
        let ((linkage, late_joints), turns) = (self.linkage(&chosen), chosen.turns(task));
        let (first, reached) = (linkage.first_input(), chosen.defect.map_or(turns.len(), |_| 1));
        let figures = MotionFigures { task: task.clone(), found, chosen, picked, units };
        let mut proposal = Proposal {
            travel: chosen.defect.is_none().then_some(Travel { from: first, to: first + chosen.travel }),
            four_bar: Some(chosen.bar),
            stations: evenly_chosen(reached, MOST_PHANTOMS).map(|position| first + turns[position]).collect(),
            carried: task.body.as_ref().map(|body| (FourBar::COUPLER, body.to_vec())),
            transmission_hint,
            late_joints,
            ..Proposal::new(linkage, Output::Angle(FourBar::COUPLER), &self.options, figures)
        };
        if let Some((request, driver)) = self.crank().zip(driver) {
            let advice = std::mem::take(&mut proposal.transmission_hint);
            proposal = request.drive(proposal, driver, settings, findings);
            if chosen.transmission < GOOD_TRANSMISSION || proposal.transmission_hint.is_empty() {
                proposal.transmission_hint = advice;
            }
        }
        if let Some(request) =
            self.driver.as_ref().and_then(DriverRequest::mounted).filter(|_| chosen.breach.is_none())
        {
            let region = task.fixed.region.as_ref();
            proposal = request.drive(proposal, FourBar::COUPLER, region, settings, progress, findings)?;
        }
        Ok(Box::new(proposal))
    }
}

impl MotionRequest {
    fn crank(&self) -> Option<&CrankRequest> {
        self.driver.as_ref()?.crank()
    }

    /// The index of the linkage to build: the design's pick, or else the best that leaves its motor a place.
    fn picked(&self, found: &Guidance, site: Site, settings: &Settings) -> Result<usize, Diagnostic> {
        let Some(best) = found.offered.first() else { return Ok(0) };
        let site = self
            .crank()
            .map(|crank| crank.site(site))
            .filter(|site| site.region.or(site.pin_region).is_some());
        let Some(site) = site.filter(|_| self.task.limits.pick.is_none()) else {
            return self.task.limits.picked(found.offered.len());
        };
        let site = Site { obstacles: &[], ..site };
        let serves = |each: &Candidate| {
            each.transmission >= best.transmission.min(GOOD_TRANSMISSION)
                && matches!(self.driver(each, site, settings), Ok(Some(driver)) if site.outside(&driver).is_none())
        };
        Ok(found.offered.iter().position(serves).unwrap_or(0))
    }

    /// `None` where the design asks for none, or the four-bar has failed already.
    fn driver(
        &self,
        chosen: &Candidate,
        site: Site,
        settings: &Settings,
    ) -> Result<Option<Driver>, Diagnostic> {
        let request =
            self.crank().filter(|_| chosen.breach.is_none_or(|breach| breach.reason >= Reason::Driver));
        request
            .map(|request| request.synthesise(&chosen.bar.linkage(), chosen.travel, site, settings))
            .transpose()
    }

    fn driver_reach(&self) -> Option<DriverReach> {
        let driver = self.crank()?;
        let greatest_travel = |least: f64| {
            let works = |swing| driver.best_transmission(swing).is_some_and(|best| best >= least);
            let mut downwards = spaced(PI, 0.01, 18).tuple_windows();
            downwards.find(|&(_, less)| works(less)).map_or(0.0, |(more, less)| boundary(works, less, more))
        };
        let [allowed, comfortable] =
            [self.task.limits.transmission(), GOOD_TRANSMISSION].map(greatest_travel);
        Some(DriverReach { allowed, comfortable })
    }

    /// The four-bar, whose coupler carries the design's points as P and Q unless they are its pins; and those
    /// of them that lie close to a pin.
    fn linkage(&self, chosen: &Candidate) -> (Machine, Vec<JointId>) {
        let (task, bar, mut linkage) = (&self.task, chosen.bar, chosen.bar.linkage());
        let (mut taken, mut crowded) = (vec![bar.a, bar.b], Vec::new());
        for (name, &mark) in ["P", "Q"].into_iter().zip(&task.marks) {
            let apart = taken.iter().map(|pin| pin.distance(mark)).fold(f64::INFINITY, f64::min);
            if apart > SAME_POINT_EPS * task.positions.span && !chosen.has_marks_as_pins(task) {
                let joint = linkage.add_traced(name, mark, FourBar::COUPLER);
                if apart > task.mark_spacing(&bar) { taken.push(mark) } else { crowded.push(joint) }
            }
        }
        (linkage, crowded)
    }
}

fn record(task: &GuidanceTask, found: &Guidance, picked: usize, units: Units, findings: &mut Findings) {
    let chosen = found.chosen(picked);
    let bar = chosen.bar;
    if chosen.defect.is_none() {
        findings.angle("input_travel", "Input travel", chosen.travel).about(Topic::Motion);
    }
    if !chosen.has_marks_as_pins(task) {
        let angle = wrap(angle_between(bar.b - bar.a, task.positions.poses[0].axis));
        findings.angle("body_angle", "Body's direction from A→B", angle);
    }
    if task.positions.count() == 5 {
        let dyads = found.dyads.iter().map(|dyad| [dyad.fixed, dyad.moving]);
        findings.listings.push(Listing::Dyads(dyads.collect()));
    }
    if matches!(found.basis, Basis::Marks([_, b]) if b == bar.a) && chosen.breach.is_none() {
        findings
            .chose("The link at `b` is driven, so `b` is joint A: the linkage runs better from that side.");
    }
    if picked > 0 && task.limits.pick.is_none() {
        findings.chose(format!(
            "Number {} of the ranking is built: those before it leave the motor no place in `fixed_region`.",
            picked + 1
        ));
    }
    if found.offered.is_empty() || (found.freedom == 0 && task.positions.count() != 5) {
        return;
    }
    let [a0, a, b, b0] = [bar.a0, bar.a, bar.b, bar.b0].map(|point| units.point(point));
    let open = match (found.basis, task.moving.points, task.fixed.points) {
        (Basis::Marks(_), ..) | (_, Some(_), _) => {
            format!("The fixed pivots were left open. They are at {a0} and {b0}")
        }
        (_, _, Some(_)) => format!("The moving pivots were left open. They are at {a} and {b}"),
        _ => "All four pivots were left open. They were chosen".into(),
    };
    let why = match task.limits.pick {
        Some(pick) if pick.value > 1 => {
            format!("as number {} of the ranking, which the design picks", pick.value)
        }
        _ if task.positions.are_fitted() => "for a close fit in a compact linkage that transmits well".into(),
        _ if task.positions.only_translates() && chosen.tilt <= LEVEL_EPS => {
            "as a compact parallelogram, which keeps the body level".into()
        }
        _ => "for a compact linkage that transmits well and holds the body steady".into(),
    };
    findings.chose(format!(
        "{open}, {why}, from {} candidates: the transmission angle stays at {} or more, and the longest link is {}.",
        found.tally.tried,
        degrees(chosen.transmission),
        units.length(longest(bar.lengths()))
    ));
}
