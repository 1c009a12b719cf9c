//! The `path` kind: a crank-driven four-bar whose coupler point follows some points.

mod figures;

use std::f64::consts::{FRAC_PI_4, TAU};

use self::figures::PathFigures;
use super::shared::unless_faulty;
use super::shared::{FOUR_BAR, stand_in};
use super::shared::{
    Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, SEARCH_KEYS, check_links,
    check_proportion, read_limits, remedy,
};
use crate::base::{
    Check, Diagnostic, Direction, Findings, Listing, Measure, Place, Progress, Reading, Settings, Topic,
    degrees, fixed,
};
use crate::input::rows::names::names;
use crate::input::words::quoted;
use crate::input::{Field, Fields, Key, Shape, TableFile};
use crate::linkage::{FourBar, Output};
use crate::synthesis::{Breach, PathGenerator, PathTask, Reason, best_transmission, longest, trace};

pub(super) const KIND: Kind = Kind {
    name: "path",
    about: "a four-bar whose coupler point follows given points as its crank turns",
    keys: &[KEYS, SEARCH_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/path.yaml"),
    read,
};

const MOST_POINTS: usize = 2000;
/// A path that is missed by this share of its size is not followed.
const POOR_FIT: f64 = 0.05;

const KEYS: &[Key] = &[
    Key::required(
        "points",
        Shape::Table { row: &Shape::POINT, least: 3 },
        "The points to pass, in order: a list, or a CSV file.",
    )
    .like("[[0, 0], [40, 10], [20, 30]]"),
    Key::optional(
        "crank_angles",
        Shape::List { item: &Shape::ANGLE, least: 3, most: MOST_POINTS },
        "The crank's angle at each point; only the differences count. If absent, the timing is free.",
    )
    .like("[0, 120, 240]"),
];

struct PathRequest {
    task: PathTask,
    points_place: Place,
    options: LinkageOptions,
    unused_timing: Option<Diagnostic>,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let points_place = fields.key_place("points").unwrap_or(settings.place);
    let points = fields.required("points").points();
    let mut faults = Vec::new();
    let timing = fields
        .get("crank_angles")
        .and_then(|field| read_timing(field, points.len()).map_err(|fault| faults.push(fault)).ok());
    let task = PathTask { points, timing, limits: read_limits(fields), room: settings.parts.pin_spacing() };
    if task.points.len() > MOST_POINTS {
        let error = error!("there are {} points, but a path takes at most {MOST_POINTS}", task.points.len());
        faults.push(error.at(points_place).hint("thin them out: a few dozen describe any coupler curve"));
    }
    if task.size() < 1e-6 {
        let error = error!("all the points are the same, so there is no path").at(points_place);
        faults.push(error.hint("give points that lie apart"));
    }
    let file = fields.required("points").table_file().filter(|_| task.timing.is_none());
    let (options, unused_timing) = (
        LinkageOptions::read(fields, &stand_in(&format!("{FOUR_BAR}; coupler: P")), settings, &mut faults),
        file.and_then(unused_timing),
    );
    unless_faulty(Some(PathRequest { task, points_place, options, unused_timing }), faults)
}

/// A warning where the file of points also says when each is passed.
fn unused_timing(file: &TableFile) -> Option<Diagnostic> {
    const TIMING: &[&str] =
        &["angle", "angles", "crank", "theta", "θ", "phi", "φ", "deg", "degrees", "input", "time"];
    let heading = quoted(file.unused.iter().find(|heading| names(heading, TIMING))?);
    let warning = file.warning(&format!("the column {heading} is not read, so the timing is free"));
    Some(warning.hint("list the crank's angles under `crank_angles`, or delete the column"))
}

/// The crank's turn from the first point to each.
fn read_timing(field: &Field, points: usize) -> Result<Vec<f64>, Diagnostic> {
    let angles = field.items();
    if angles.len() != points {
        let error = error!("there are {} `crank_angles` for {points} `points`", angles.len());
        return Err(error.at(field.place).hint("give one angle for each point, or none at all"));
    }
    let turns: Vec<f64> =
        angles.iter().map(|angle| (angle.number() - angles[0].number()).to_radians()).collect();
    if let Some(next) = (1..points).find(|&next| (turns[next] - turns[next - 1]) * turns[1].signum() <= 0.0) {
        let [before, after] = [next - 1, next].map(|index| degrees(angles[index].radians()));
        return Err(error!("the crank cannot stand still or turn back, but {after} follows {before}")
            .at(angles[next].place)
            .hint("let the angles all rise or all fall, and count on past a turn: 350, 370, 390"));
    }
    if turns[points - 1].abs() >= TAU * (1.0 - 1e-12) {
        let error = error!(
            "the `crank_angles` span {}, but must lie within one turn",
            degrees(turns[points - 1].abs())
        );
        return Err(error
            .at(angles[points - 1].place)
            .hint("the curve closes by itself: do not repeat the first point at the end"));
    }
    Ok(turns)
}

impl Request for PathRequest {
    fn warnings(&self) -> Vec<Diagnostic> {
        Vec::from_iter(self.unused_timing.clone())
    }

    fn synthesise(&self, settings: &Settings, progress: &Progress, findings: &mut Findings) -> Outcome {
        let (task, units) = (&self.task, settings.units);
        self.limits_agree(settings)?;
        let found = trace(task, progress);
        if found.offered.is_empty() {
            return Err(found.tally.refusal(&task.limits, units, settings.place));
        }
        let picked = task.limits.picked(found.offered.len())?;
        let chosen = &found.offered[picked];
        let mut linkage = chosen.bar.linkage();
        let point = linkage.add_traced("P", chosen.point, FourBar::COUPLER);
        let first = linkage.first_input();
        self.measure(chosen, settings, findings);
        let angles = chosen.turns.iter().map(|turn| (first + turn).to_degrees());
        findings.listings.push(Listing::CrankAngles(angles.collect()));
        findings.chose(format!(
            "The linkage is number {} of {} that {} seeded starts led to, ranked by their error, transmission \
             angle, size and sensitivity.",
            picked + 1,
            found.offered.len(),
            found.starts
        ));
        let other_rank = if picked == 0 { "`pick` a runner-up" } else { "change `pick`" };
        let transmission_hint =
            format!("state `min_transmission_angle`, at the price of a larger error, or {other_rank}");
        let (four_bar, figures) =
            (Some(chosen.bar), PathFigures { task: task.clone(), found, picked, units });
        let proposal = Proposal::new(linkage, Output::Path(point), &self.options, figures);
        Ok(Box::new(Proposal { four_bar, stations: vec![first], transmission_hint, ..proposal }))
    }
}

impl PathRequest {
    /// Whatever the path, a crank that turns fully transmits well only if it is short beside the other links.
    fn limits_agree(&self, settings: &Settings) -> Result<(), Diagnostic> {
        const BARELY: f64 = 1e-4;
        let limits = &self.task.limits;
        let (best, wanted) = (best_transmission(limits.ratio()), limits.transmission());
        if best > wanted + BARELY {
            return Ok(());
        }
        let needed = (FRAC_PI_4 + (wanted + 2.0 * BARELY) / 2.0).tan();
        let stated = limits.min_transmission.or(limits.max_link_ratio);
        let error = error!(
            "with `max_link_ratio` {}, a crank that turns fully keeps a transmission angle of {} at best",
            fixed(limits.ratio(), 2),
            degrees(best)
        );
        let raise = remedy(Breach { reason: Reason::LinkRatio, reached: needed }, settings.units);
        let lower = if best > 0.01 { ", or lower `min_transmission_angle`" } else { "" };
        Err(error.at(stated.map_or(settings.place, |given| given.place)).hint(raise + lower))
    }

    fn measure(&self, chosen: &PathGenerator, settings: &Settings, findings: &mut Findings) {
        let (task, units) = (&self.task, settings.units);
        let errors = chosen.errors(&task.points);
        let (point, worst) =
            errors.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        findings.length("max_error", "Greatest error", worst).about(Topic::Motion);
        let squared = errors.iter().map(|error| error * error).sum();
        let area = Measure::In(units.pick("mm²", "in²"));
        findings.number("squared_error", "Summed squared error", squared, area);
        let way = if chosen.turns[1] > 0.0 { Direction::Counterclockwise } else { Direction::Clockwise };
        findings.plain("crank_direction", "Points in order, turning", Reading::Word(way.name().into()));
        if way != settings.direction {
            let key = if way == Direction::Clockwise { "cw" } else { "ccw" };
            findings.chose(format!(
                "The coupler point meets the points in order when the crank turns {}. The rates and the animation are \
                 for the other way; `direction: {key}` reverses them.",
                way.name()
            ));
        }
        let complaint = (worst > POOR_FIT * task.size()).then(|| {
            let (share, miss) = (fixed(100.0 * worst / task.size(), 2), units.length(worst));
            let warning =
                warning!("the curve misses point {} by {miss}, {share} % of the path's size", point + 1);
            let first = if task.timing.is_some() { "leave `crank_angles` out" } else { "give fewer points" };
            warning
                .at(self.points_place)
                .hint(format!("{first}, or ease the limits: a four-bar traces only some shapes"))
        });
        let check = Check::new("path_error", "Greatest distance from a point, with the linkage driven there");
        findings.check(check.measured(worst, POOR_FIT * task.size(), Measure::Length), complaint);
        let (lengths, reach) = (chosen.bar.lengths(), chosen.point.distance(chosen.bar.a));
        check_links(lengths, reach, &task.limits, None, findings);
        if task.limits.max_link.is_none() {
            let hint = "state `max_link`, at the price of a larger error";
            check_proportion(
                longest(lengths).max(reach),
                ("the path's size", task.size()),
                hint,
                settings,
                findings,
            );
        }
    }
}
