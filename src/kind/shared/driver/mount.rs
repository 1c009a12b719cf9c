//! A cylinder or gas springs between the frame and a link of a kind that guides a body.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::Point;

use super::Regions;
use super::mount_figures::MountFigures;
use crate::base::{
    Diagnostic, Findings, Given, InputMeasure, Measure, Place, Progress, Settings, Topic, degrees, trimmed,
};
use crate::geometry::Outline;
use crate::input::Fields;
use crate::kind::shared::linkage::{Proposal, driven};
use crate::linkage::Motion;
use crate::load::{Pace, Timing};
use crate::machine::{BodyId, CylinderSpec, Input, JointId, Machine, Travel};
use crate::part::{Duty, Open};
use crate::synthesis::mounting::{Carrier, GasTask, Miss, MountTask, Mounting, STATIONS, mount, remount};

#[derive(Clone, Debug)]
pub(crate) struct MountRequest {
    pub stroke: Option<f64>,
    closed: Option<f64>,
    link: Option<Given<String>>,
    /// `None` for a cylinder.
    pub(super) springs: Option<Springs>,
    regions: Regions,
    max_link: f64,
    min_transmission: Option<f64>,
    place: Place,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Springs {
    count: usize,
    force: Option<f64>,
    handle: Option<Point>,
}

/// The linkage before it has its driver.
struct Guided<'a> {
    proposal: &'a Proposal,
    motion: Arc<Motion>,
    travel: Travel,
    /// The link that is the body.
    body: BodyId,
    settings: &'a Settings,
}

impl MountRequest {
    /// Takes the mechanism's fields, and the driver's own.
    pub(super) fn read(fields: &Fields, own: &Fields, place: Place, faults: &mut Vec<Diagnostic>) -> Self {
        let figure = |fields: &Fields, key: &str| fields.number(key).map(|given| given.value);
        let springs = own.text("type").filter(|word| word.value == "gas-spring").map(|_| Springs {
            count: figure(own, "count").map_or(2, |count| count as usize),
            force: figure(own, "force"),
            handle: own.get("handle").map(|field| field.point()),
        });
        if springs.is_some() && fields.get("load").is_none() {
            let error = error!("gas springs are chosen for a load, and there is none").at(place);
            faults.push(error.hint(
                "give the body's mass, as in `load: {masses: [{link: rocker, mass: 12, at: [300, 0]}]}`; in \
                 a `motion` its link is `coupler`",
            ));
        }
        Self {
            stroke: figure(own, "stroke"),
            closed: figure(own, "closed"),
            link: own.text("link").map(|word| word.map(String::from)),
            springs,
            regions: Regions::read(own, faults),
            max_link: figure(fields, "max_link").unwrap_or(f64::INFINITY),
            min_transmission: fields.radians("min_transmission_angle").map(|least| least.value),
            place,
        }
    }

    pub fn handle(&self) -> Option<Point> {
        self.springs?.handle
    }

    /// Adds the driver to a proposal whose link `body` is what it guides. `region` is the mechanism's own
    /// `fixed_region`.
    pub fn drive(
        &self,
        proposal: Proposal,
        body: BodyId,
        region: Option<&Outline>,
        settings: &Settings,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Result<Proposal, Diagnostic> {
        let Some(travel) = proposal.travel else { return Ok(proposal) };
        let guided = Guided {
            proposal: &proposal,
            motion: Arc::new(driven(&proposal.linkage)?),
            travel,
            body,
            settings,
        };
        let mut task = self.task(&guided)?;
        task.fixed_region = task.fixed_region.or(region);
        let mut found = mount(&task, progress);
        if self.regions.fixed.is_none() && region.is_some() && found.is_none_or(|found| found.miss.is_some())
        {
            task.fixed_region = None;
            found = mount(&task, progress);
        }
        let mut mounting =
            found.filter(|found| found.miss.is_none()).ok_or_else(|| self.refusal(found, &task, progress))?;
        if self.springs.is_some() {
            // With their pin on it the link has other sizes, and so another weight.
            let (linkage, pin) = self.attach(&guided, &task, &mounting);
            task.torques = guided.torques(&Arc::new(driven(&linkage)?), Some(pin))?;
            mounting = remount(&task, &mounting).filter(|found| found.miss.is_none()).unwrap_or(mounting);
        }
        if let Some(outside) = region
            .filter(|_| self.regions.fixed.is_none())
            .map(|region| -region.depth(mounting.fixed))
            .filter(|gap| *gap > 0.0)
        {
            let warning = warning!(
                "the driver's pin D0 lies {} outside `fixed_region`, which has no place for it",
                settings.units.length(outside)
            );
            findings.diagnostics.push(warning.at(self.place).hint(format!(
                "enlarge `fixed_region`, or mount it at {}",
                settings.units.point(mounting.fixed)
            )));
        }
        let (linkage, pin) = self.attach(&guided, &task, &mounting);
        let (carrier, count) =
            (task.carriers[mounting.carrier].clone(), self.springs.map(|springs| springs.count));
        let lengths = driven(&Machine { input: proposal.linkage.input, ..linkage.clone() })?;
        let [shortest, longest] = lengths.distances(linkage.cylinders[0].ends, travel);
        self.record(&mounting, [shortest, longest], &linkage[carrier.body].name, settings, findings);

        let regions =
            [task.fixed_region, task.moving_region].map(|region| region.map(|region| region.to_vec()));
        let figures = MountFigures {
            guided: proposal.figures,
            linkage: linkage.clone(),
            carrier,
            mounting,
            count,
            regions,
            units: settings.units,
        };
        let mut proposal =
            Proposal { linkage, driver_pin: Some(pin), figures: Box::new(figures), ..proposal };
        if self.springs.is_none() {
            let length = |input: f64| Some(lengths.positions(input)?[pin].distance(mounting.fixed));
            proposal.stations = proposal.stations.iter().filter_map(|&input| length(input)).collect();
            proposal.travel =
                length(travel.from).zip(length(travel.to)).map(|(from, to)| Travel { from, to });
            proposal.transmission_hint =
                "at C, no cylinder does better over this turn within its regions: turn less, or put a link \
                 between"
                    .into();
        }
        Ok(proposal)
    }

    fn task<'a>(&'a self, guided: &Guided) -> Result<MountTask<'a>, Diagnostic> {
        let (linkage, settings) = (guided.motion.linkage(), guided.settings);
        let named = |link: &Given<String>| {
            let error =
                error!("this linkage has no link `{}`", link.value).at(link.place).hint("leave out `link`");
            linkage.body_named(&link.value).map(|body| vec![body]).ok_or(error)
        };
        let likeliest = if self.springs.is_some() { guided.body } else { linkage.input.body() };
        let links = self.link.as_ref().map_or_else(
            || Ok(linkage.moving_links().sorted_by_key(|&link| link != likeliest).collect()),
            named,
        )?;
        let carrier = |link: BodyId| {
            let outline = guided
                .proposal
                .carried
                .as_ref()
                .filter(|(own, _)| *own == link)
                .map(|(_, corners)| corners.clone());
            Carrier::new(&guided.motion, guided.travel, link, outline)
                .ok_or_else(|| error!("the linkage cannot be driven through its travel"))
        };
        let body = carrier(guided.body)?;
        let pivots = linkage[linkage.frame].joints.iter().map(|&joint| linkage[joint].at).collect_vec();
        let away = |at: &Point| pivots.iter().map(|pivot| pivot.distance(*at)).fold(f64::MAX, f64::min);
        let corners = || body.joints.iter().chain(body.outline.iter().flatten()).copied();
        let slowest = |at: &Point| {
            let steps = body.track(*at).tuple_windows();
            steps.map(|((_, before), (_, after))| before.dot(after)).fold(f64::MAX, f64::min).max(0.0).sqrt()
        };
        // The best place to push is the one that always moves most.
        let handle =
            self.handle().or(corners().max_by(|a, b| slowest(a).total_cmp(&slowest(b)))).unwrap_or_default();
        let gas = self.springs.map(|Springs { count, force, .. }| GasTask {
            count,
            force,
            handle: body.track(handle).collect(),
        });
        let reach = corners().chain([handle]).map(|at| away(&at)).fold(0.0, f64::max);
        if gas.is_some() && slowest(&handle) < 1e-3 * reach {
            return Err(error!(
                "the `handle` comes to a stop on the way, so no hand can move the body by it"
            )
            .at(self.place)
            .hint("put it where the body moves most, far from any pivot"));
        }
        Ok(MountTask {
            carriers: links.into_iter().map(carrier).collect::<Result<_, _>>()?,
            pivots,
            fixed_region: self.regions.fixed.as_ref(),
            moving_region: self.regions.moving.as_ref(),
            closed: self.closed,
            stroke: self.stroke,
            reach,
            spacing: settings.parts.pin_spacing().max(self.stroke.unwrap_or(reach).min(reach / 4.0) / 4.0),
            max_link: self.max_link,
            min_transmission: self.min_transmission,
            torques: guided.torques(&guided.motion, None).and_then(|torques| self.usable(torques))?,
            gas,
            units: settings.units,
        })
    }

    /// Without a load, a cylinder is placed for an even torque.
    fn usable(&self, torques: Vec<f64>) -> Result<Vec<f64>, Diagnostic> {
        match torques.iter().any(|torque| torque.abs() > 1e-9) {
            true => Ok(torques),
            false if self.springs.is_none() => Ok(vec![1.0; STATIONS + 1]),
            false => Err(error!("the load leaves gas springs nothing to lift")
                .at(self.place)
                .hint("give the body's mass under `load.masses`, away from the hinge")),
        }
    }

    /// The linkage with its driver, and the pin C.
    fn attach(&self, guided: &Guided, task: &MountTask, mounting: &Mounting) -> (Machine, JointId) {
        let mut linkage = guided.motion.linkage().clone();
        let [fixed, moving] =
            [("D0", mounting.fixed), ("C", mounting.moving[0])].map(|(name, at)| linkage.add_joint(name, at));
        linkage.attach(linkage.frame, fixed);
        linkage.attach(task.carriers[mounting.carrier].body, moving);
        let gas = self.springs.map(|springs| (springs.count, mounting.force));
        let spec = CylinderSpec {
            closed: Some(mounting.closed),
            stroke: Some(mounting.stroke),
            diameter: None,
            gas,
        };
        match &task.gas {
            Some(springs) => {
                // Their rods point down, so that the oil stays at the seals.
                let ends =
                    if mounting.moving[1].y > mounting.fixed.y { [moving, fixed] } else { [fixed, moving] };
                linkage.add_cylinder("gas-spring", ends, spec);
                linkage.handle = Some((guided.body, springs.handle[0].0));
            }
            None => {
                linkage.input = Input::Cylinder(linkage.add_cylinder("cylinder", [fixed, moving], spec).body)
            }
        }
        (linkage, moving)
    }

    fn record(
        &self,
        mounting: &Mounting,
        [shortest, longest]: [f64; 2],
        link: &str,
        settings: &Settings,
        findings: &mut Findings,
    ) {
        let units = settings.units;
        findings.length("driver_stroke", "Driver's stroke, as used", longest - shortest).about(Topic::Motion);
        findings.length("driver_closed", "Driver's least length", shortest).about(Topic::Motion);
        let [closed, stroke] = [mounting.closed, mounting.stroke].map(|length| units.length(length));
        let [fixed, moving] = [mounting.fixed, mounting.moving[0]].map(|at| units.point(at));
        let places = format!("between D0 at {fixed} and C at {moving} on the {link}");
        if self.closed.is_none() || self.stroke.is_none() {
            findings.chose(format!(
                "The driver is taken to be {closed} long when closed, with a stroke of {stroke}, in the \
                 proportions that catalogues have. State `closed` and `stroke` for the one that you buy."
            ));
        }
        let Some(springs) = self.springs else {
            return findings.chose(format!(
                "The cylinder is pinned {places}, where it needs the least force and still pushes squarely."
            ));
        };
        findings
            .number("driver_force", "Force of each gas spring", mounting.force, Measure::Force)
            .about(Topic::Motion);
        findings.chose(format!(
            "{} gas springs of {} {} each are pinned {places}. That leaves the hand least to do, and holds \
             the body shut and open even if their force is out by a tenth. The parts are sized as if one set \
             of them bore it all.",
            springs.count,
            trimmed(mounting.force, 2),
            units.of(Measure::Force)
        ));
    }

    fn refusal(&self, best: Option<Mounting>, task: &MountTask, progress: &Progress) -> Diagnostic {
        let (units, what) = (task.units, if self.springs.is_some() { "gas spring" } else { "cylinder" });
        let loosen = "enlarge the driver's regions, or leave its `stroke` and `closed` open";
        let outside = best.and_then(|best| self.regions.breach([best.fixed, best.moving[0]], units));
        let error = match best.and_then(|best| best.miss.map(|miss| (miss, best))) {
            Some((Miss::Transmission, best)) => {
                let reached = if best.transmission > 0.0 {
                    format!("is {}", degrees(best.transmission))
                } else {
                    "passes through nothing".into()
                };
                error!(
                    "no place for the cylinder transmits well enough: at best its transmission angle at C \
                     {reached}"
                )
                .hint(
                    "a cylinder that turns a link through ψ keeps 90° − ψ/2 at most: turn less, or lower \
                     `min_transmission_angle`",
                )
            }
            Some((Miss::MaxLink, _)) => {
                error!("no place for the {what} keeps within `max_link`").hint("raise `max_link`")
            }
            Some((Miss::StaysShut | Miss::HoldsOpen, _)) => {
                error!("no place for the gas springs lets the body both stay shut and hold open").hint(loosen)
            }
            Some((Miss::Room, _)) => {
                error!("no place for the {what} leaves room between its pins and the others").hint(loosen)
            }
            _ => outside
                .unwrap_or_else(|| error!("no place for the {what} keeps it within its stroke").hint(loosen)),
        };
        let freed = task
            .gas
            .clone()
            .filter(|gas| gas.force.is_some())
            .map(|gas| MountTask { gas: Some(GasTask { force: None, ..gas }), ..task.clone() });
        let force = freed.and_then(|task| mount(&task, progress)).filter(|found| found.miss.is_none());
        error.at(self.place).hint_if(force.map(|found| {
            format!("a `force` of {} {} would do", trimmed(found.force, 2), units.of(Measure::Force))
        }))
    }
}

impl Guided<'_> {
    /// At each station, the torque that takes this linkage on towards the last position, slowly and with no gas springs.
    fn torques(&self, motion: &Arc<Motion>, pin: Option<JointId>) -> Result<Vec<f64>, Diagnostic> {
        let Some(load) = &self.proposal.options.load else { return Ok(Vec::new()) };
        let settings = &Settings { input: InputMeasure::Angle, linear_speed: None, ..self.settings.clone() };
        let (mut loaded, said) = load.put_on(motion, self.travel, pin, settings);
        if self.settings.input.is_linear() {
            // These are given against the cylinder's length, which is not yet known.
            loaded.load.processes.iter_mut().for_each(|process| process.timing = Timing::default());
        } else if let Some(error) = said.into_iter().find(Diagnostic::is_error) {
            return Err(error);
        }
        let duty =
            Duty { carried: self.proposal.carried.as_ref(), ..load.duty(&loaded, self.travel, settings) };
        let weighed = duty.parts(Open::of(&settings.parts)).survey.loaded.without_driving_springs();
        let (mut solver, way) = (weighed.solver(), (self.travel.to - self.travel.from).signum());
        let pace = Pace {
            sense: if self.settings.input.is_linear() { way } else { 0.0 },
            speed: 0.0,
            acceleration: 0.0,
        };
        Ok(self
            .travel
            .inputs(STATIONS)
            .map(|input| solver.at(input, pace).map_or(0.0, |now| way * now.effort))
            .collect())
    }
}
