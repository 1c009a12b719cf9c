//! Mechanisms that run together: on one shaft, or by driving one another. The two make one drive train.

mod interlocks;
mod keys;
mod strength;

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::Vec2;

use crate::base::{
    Check, Diagnostic, Findings, Given, Measure, Reading, Settings, Topic, WHOLE_STEP_EPS, degrees,
};
use crate::figure::Drivetrain;
use crate::geometry::{Pose, wrap};
use crate::kind::Analysed;
use crate::kind::shared::Running;
use crate::load::{Effort, ShaftTorque};
use crate::machine::{Interlock, Passage, Timed, Timetable};
use crate::numeric::spaced;
use crate::part::Hole;
use crate::part::{Assembly, Station, Train, check_part};

pub(crate) use interlocks::{InterlockRequest, ZoneRequest};
pub(crate) use keys::{INTERLOCKS, SHAFTS};

/// The most turns of a shaft after which all on it must repeat.
const MOST_TURNS: u32 = 8;
/// The steps of a turn at which parts are held against each other.
const STEPS: usize = 360;

#[derive(Clone)]
pub(crate) struct TrainRequest {
    /// Safe as a folder's name.
    pub name: Given<String>,
    /// Otherwise it is one mechanism with those that it drives.
    pub is_shaft: bool,
    /// A driver comes before those that it drives.
    pub members: Vec<Member>,
    pub interlocks: Vec<InterlockRequest>,
    pub speed_fluctuation: Option<Given<f64>>,
}

#[derive(Clone)]
pub(crate) struct Member {
    /// Its place among the design's mechanisms.
    pub entry: usize,
    pub name: String,
    /// The member that drives it, and where the design says so.
    pub driver: Option<Given<usize>>,
    /// Of the member on the shaft that moves it, which may be itself.
    pub root: usize,
    pub phase: Given<f64>,
}

/// A member that has been solved.
pub(crate) struct Joined<'a> {
    pub analysed: &'a dyn Analysed,
    pub assembly: &'a Assembly,
    pub settings: &'a Settings,
    pub running: &'a Running,
    pub effort: Option<Effort>,
}

impl TrainRequest {
    pub fn kind(&self) -> &'static str {
        if self.is_shaft { "shaft" } else { "chain" }
    }

    /// The members that nothing drives.
    pub fn roots(&self) -> impl Iterator<Item = usize> + Clone {
        self.members.iter().positions(|member| member.driver.is_none())
    }

    pub fn driven_by(&self, driver: usize) -> Vec<usize> {
        self.members.iter().positions(|member| member.driver.is_some_and(|own| own.value == driver)).collect()
    }

    fn timetable(&self, joined: &[Joined]) -> Result<Timetable, Diagnostic> {
        let mut cycles = Vec::new();
        for root in self.roots() {
            let (Member { name, phase, .. }, passage) =
                (&self.members[root], &joined[root].running.course.passage);
            if self.is_shaft && !passage.is_cycle {
                let error = error!("`{name}` cannot be on a shaft, since its input does not go round")
                    .at(phase.place);
                return Err(
                    error.hint("give it a `driver`, or let another mechanism rock it with `driven_by`")
                );
            }
            cycles.push(passage.travel.span());
        }
        let repeats =
            |period: &f64| cycles.iter().all(|cycle| wrap(TAU * period / cycle).abs() < WHOLE_STEP_EPS);
        let periods = (1..=MOST_TURNS).map(|turns| TAU * f64::from(turns));
        let period = if self.is_shaft { periods.into_iter().find(repeats) } else { cycles.first().copied() };
        let error =
            error!("the mechanisms on `{}` do not all repeat within {MOST_TURNS} turns", self.name.value);
        let period =
            period.ok_or(error.at(self.name.place).hint("use gear ratios of smaller whole numbers"))?;
        let timed = |(member, own): (&Member, &Joined)| {
            let (course, sense) = (own.running.course.clone(), joined[member.root].running.sense);
            // A rocking input starts from the end of its travel.
            let Passage { first, travel, is_cycle, .. } = course.passage;
            let phase = if is_cycle {
                member.phase.value
            } else {
                (first - travel.ends()[usize::from(sense < 0.0)]).abs()
            };
            Timed { course, phase, sense, root: member.root }
        };
        Ok(Timetable { outputs: self.members.iter().zip(joined).map(timed).collect(), period })
    }

    /// `None` with no load, or with one that has no bound.
    fn torque(&self, joined: &[Joined], timetable: &Timetable) -> Option<ShaftTorque> {
        let efforts =
            self.roots().filter_map(|root| Some((root, joined[root].effort.as_ref()?))).collect_vec();
        let is_known =
            self.is_shaft && !efforts.is_empty() && efforts.iter().all(|(_, effort)| effort.peak.is_finite());
        is_known.then(|| ShaftTorque::new(&efforts, timetable, joined[0].settings.speed()))
    }

    /// Times the members, stacks them, and checks the whole.
    pub fn assemble(&self, joined: &[Joined], findings: &mut Findings) -> Result<Drivetrain, Diagnostic> {
        let (timetable, settings) = (self.timetable(joined)?, joined[0].settings);
        let names = self.members.iter().map(|member| member.name.clone()).collect_vec();
        let interlocks =
            self.interlocks.iter().map(|interlock| interlock.resolve(&names, &timetable, settings.units));
        let interlocks: Vec<Interlock> = interlocks.try_collect()?;
        let is_cycle = joined[0].running.course.passage.is_cycle;
        // A rocking input goes there and back, and eases into its reversals.
        let share = |time: f64| if is_cycle { time } else { 0.5 - 0.5 * (TAU * time).cos() };
        let steps = STEPS * ((timetable.period / TAU).round() as usize).clamp(1, 3);
        let angles = spaced(0.0, 1.0, steps).map(|time| timetable.period * share(time)).collect_vec();
        let stations = (0..joined.len())
            .map(|index| self.station(index, &joined[index], &timetable.outputs[index], &angles));
        let train = Train::new(stations.try_collect()?, self.is_shaft.then_some(&self.name.value));
        let torque = self.torque(joined, &timetable);
        let mut whole = Drivetrain {
            names,
            is_shaft: self.is_shaft,
            timetable,
            interlocks,
            angles,
            train,
            torque,
            flywheel: None,
        };
        self.record_sizes(&whole, settings, findings);
        self.check_interlocks(&whole, settings.units, findings);
        whole.flywheel = self.record_torque(&whole, joined, findings);
        self.check_strength(&whole, joined, findings);
        self.check_parts(&whole, joined, findings);
        Ok(whole)
    }

    fn station(
        &self,
        index: usize,
        joined: &Joined,
        timed: &Timed,
        angles: &[f64],
    ) -> Result<Station, Diagnostic> {
        let (member, (moving, _)) = (&self.members[index], joined.analysed.moving());
        let input =
            joined.running.input.clone().filter(|input| member.driver.is_some() || input.heading.is_none());
        let error =
            error!("`{}` has no shaft through its frame, so it cannot be stacked with others", member.name);
        let input =
            input.ok_or(error.at(member.phase.place).hint("build it by itself, and couple it in CAD"))?;
        let still = vec![Pose::IDENTITY; moving.first_poses().len()];
        Ok(Station {
            name: member.name.clone(),
            assembly: joined.assembly.clone(),
            frame: moving.machine().frame,
            input,
            output: joined.running.output.clone(),
            driver: member.driver.map(|driver| driver.value),
            has_crank: joined.analysed.linkage().is_some(),
            moves: angles
                .iter()
                .map(|&angle| moving.moves(timed.input(angle)).unwrap_or_else(|| still.clone()))
                .collect(),
            shift: Vec2::ZERO,
            z: 0.0,
            first_body: 0,
        })
    }

    fn record_sizes(&self, whole: &Drivetrain, settings: &Settings, findings: &mut Findings) {
        let (train, units) = (&whole.train, settings.units);
        findings
            .plain("mechanisms", "Mechanisms", Reading::Count(self.members.len() as i64))
            .about(Topic::Size);
        if let Some(bore) = whole.bore().filter(|_| self.is_shaft) {
            findings.length("diameter", "Shaft's diameter", bore.nominal()).about(Topic::Size);
            if bore.seat().is_none() {
                findings
                    .chose("The shaft has no keys, so each hub is set to its angle by hand and then bonded.");
            }
        }
        findings.length("depth", "Depth of the stack", whole.depth()).about(Topic::Size);
        if let Some(rpm) = settings.rpm {
            findings.number("speed", "Speed", rpm.value, Measure::In("rpm")).about(Topic::Speed);
        }
        if !train.order.is_sorted() {
            let order = train.order.iter().map(|&index| &whole.names[index]).join(", ");
            findings.chose(format!(
                "From the back, the order is {order}. What the shaft can pass through comes first, and a driver \
                 stands behind what it drives."
            ));
        }
        for web in &train.webs {
            findings.chose(format!(
                "The links of {} sweep across the shaft's axis, so the shaft is parted there. A second web on its \
                 crank pin, at a radius of {}, drives the next length.",
                whole.names[web.station],
                units.length(web.radius)
            ));
        }
    }

    fn check_parts(&self, whole: &Drivetrain, joined: &[Joined], findings: &mut Findings) {
        const MOST_NAMED: usize = 3;
        let (train, place) = (&whole.train, self.name.place);
        let clashes = train.clashes.iter().map(|clash| {
            format!(
                "{} meets {} at a shaft angle of {}",
                clash.what,
                clash.piece,
                degrees(whole.angles[clash.step])
            )
        });
        let complaint = (!train.clashes.is_empty()).then(|| {
            let more = if train.clashes.len() > MOST_NAMED { "; and more" } else { "" };
            warning!("the mechanisms cannot be stacked without a clash: {}{more}", clashes.take(MOST_NAMED).join("; "))
                .at(place)
                .hint("draw the mechanism so that its links keep clear of that axis, or list the shaft's members in another order")
        });
        findings.check(
            Check::new("stacking", "The shafts and the tie rods clear every part over the cycle"),
            complaint,
        );
        let flaw = train.stations.iter().zip(joined).find_map(|(station, joined)| {
            let pairs = station.assembly.parts.iter().zip(&joined.assembly.parts);
            let is_alike = |(a, b): (&Hole, &Hole)| a.contour == b.contour;
            let mut changed = pairs.filter(|(new, old)| {
                new.part.features.len() != old.part.features.len()
                    || !new.part.holes().zip(old.part.holes()).all(is_alike)
            });
            let error = changed
                .find_map(|(mounted, _)| check_part(&mounted.part, &Settings::new(joined.settings.units)))?
                .error(joined.settings);
            Some(Diagnostic {
                message: format!("once `{}` is joined to the others, {}", station.name, error.message),
                ..error
            })
        });
        findings.check(Check::new("part_walls", "The holes that join the mechanisms leave walls"), flaw);
    }
}
