//! Solves the mechanisms of a train together. Motion passes from each driver forwards, and loads pass back.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;

use super::solution::{Draft, MechanismSolution, refuse_undefined};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings, Status, trimmed};
use crate::design::Design;
use crate::design::Entry;
use crate::figure::{Drivetrain, TrainFigures};
use crate::kind::{DrivingOutput, Joined, Joins, Member, Running, Tool, TrainRequest, cut_parts};
use crate::load::Burden;
use crate::part::{Part, Purpose, next_rod};

use rayon::prelude::*;

/// A shaft, or a chain of mechanisms that drive one another.
pub(super) struct TrainSolution {
    pub request: TrainRequest,
    pub number: String,
    /// Of the assembly drawing of each member.
    pub numbers: Vec<String>,
    pub settings: Settings,
    pub stated: Vec<(String, String)>,
    pub findings: Findings,
    /// With the parts that it cuts; `None` where a member has no solution.
    pub solved: Option<(Drivetrain, Vec<Part>)>,
}

impl TrainSolution {
    pub fn present(&self) -> Option<TrainFigures<'_>> {
        self.solved.as_ref().map(|(whole, _)| TrainFigures {
            whole,
            numbers: &self.numbers,
            settings: &self.settings,
        })
    }
}

/// A member's draft, and how it runs.
struct Drafted {
    draft: Draft,
    running: Option<Running>,
}

struct Solver<'a> {
    request: &'a TrainRequest,
    entries: Vec<&'a Entry>,
    progress: &'a Progress,
}

impl Design {
    /// Also gives its members, each with its place in the design.
    pub(super) fn solve_train(
        &self,
        index: usize,
        progress: &Progress,
    ) -> (TrainSolution, Vec<(usize, MechanismSolution)>) {
        let request = &self.trains[index];
        let solver = Solver {
            request,
            entries: request.members.iter().map(|member| &self.mechanisms[member.entry]).collect(),
            progress,
        };
        let (mut members, whole, mut findings) = solver.solve();
        let settings = Settings { place: request.name.place, ..members[0].draft.settings.clone() };
        let solved = whole.map(|whole| {
            for (member, station) in members.iter_mut().zip(&whole.train.stations) {
                member.draft.solved.iter_mut().for_each(|(_, assembly)| *assembly = station.assembly.clone());
            }
            let is_cut = !whole.train.own.parts.is_empty();
            let parts =
                if is_cut { cut_parts(&whole.train.own, &settings, &mut findings) } else { Vec::new() };
            (whole, parts)
        });
        findings.values.sort_by_key(|value| value.topic);
        refuse_undefined(&mut findings);
        findings
            .diagnostics
            .iter_mut()
            .for_each(|diagnostic| _ = diagnostic.place.get_or_insert(settings.place));
        let number = self.drawing_number(self.mechanisms.len() + index + 1);
        let numbers =
            request.members.iter().map(|member| self.drawing_number(member.entry + 1)).collect_vec();
        let note = format!(
            "This is part of {}. Its drawing, {number}, has the shafts and the tie rods that go through this frame.",
            request.name.value
        );
        let finish = |(index, member): (usize, Drafted)| {
            let mut solution = member.draft.finish(solver.entries[index], numbers[index].clone());
            solution.note = Some(note.clone());
            (request.members[index].entry, solution)
        };
        let members = members.into_iter().enumerate().map(finish).collect();
        (
            TrainSolution {
                request: request.clone(),
                number,
                numbers,
                settings,
                stated: stated(request),
                findings,
                solved,
            },
            members,
        )
    }
}

fn stated(request: &TrainRequest) -> Vec<(String, String)> {
    let role = |member: &Member| match member.driver {
        Some(driver) => format!("driven by {}", request.members[driver.value].name),
        None if request.is_shaft => format!("phase {}°", trimmed(member.phase.value.to_degrees(), 4)),
        None => "the input".into(),
    };
    request.members.iter().map(|member| (member.name.clone(), role(member))).collect()
}

/// `None` where one of them has no solution.
fn joined(members: &[Drafted]) -> Option<Vec<Joined<'_>>> {
    let each = members.iter().map(|Drafted { draft: Draft { settings, solved, .. }, running }| {
        let (analysed, assembly) = solved.as_ref()?;
        Some(Joined {
            analysed: &**analysed,
            assembly,
            settings,
            running: running.as_ref()?,
            effort: analysed.effort(settings),
        })
    });
    each.collect()
}

fn fails(members: &[Drafted]) -> bool {
    members.iter().any(|member| member.draft.findings.status() == Status::Fail)
}

impl Solver<'_> {
    /// Pins and shafts that are too slight for what they join grow, a size at a time.
    fn solve(&self) -> (Vec<Drafted>, Option<Drivetrain>, Findings) {
        const MOST_GROWTHS: usize = 6;
        let mut members = Some(self.on_one_shaft(true))
            .filter(|keyed| !fails(keyed))
            .unwrap_or_else(|| self.on_one_shaft(false));
        let mut growths = 0;
        loop {
            let (whole, findings, slight) = self.assemble(&members);
            let grown = (growths < MOST_GROWTHS).then(|| self.grown(&members, &slight)).flatten();
            let Some(grown) = grown else { return (members, whole, findings) };
            (members, growths) = (grown, growths + 1);
        }
    }

    fn assemble(&self, members: &[Drafted]) -> (Option<Drivetrain>, Findings, Vec<(usize, Purpose)>) {
        let (mut findings, request) = (Findings::default(), self.request);
        let Some(joined) = joined(members).filter(|_| !fails(members)) else {
            findings.skip("all of it, since one of its mechanisms has failed");
            return (None, findings, Vec::new());
        };
        match request.assemble(&joined, &mut findings) {
            Ok(mut whole) => {
                whole.train.own.sizes.grade = request.grade(&joined);
                let slight = request.too_slight(&whole, &joined);
                (Some(whole), findings, slight)
            }
            Err(reason) => (None, Findings { diagnostics: vec![reason], ..Findings::default() }, Vec::new()),
        }
    }

    /// `None` where no size is open, or the next has no room.
    fn grown(&self, members: &[Drafted], slight: &[(usize, Purpose)]) -> Option<Vec<Drafted>> {
        let (mut settings, mut has_grown) =
            (members.iter().map(|member| member.draft.settings.clone()).collect_vec(), false);
        for &(index, purpose) in
            slight.iter().filter(|(index, purpose)| purpose.stated(&self.entries[*index].settings).is_none())
        {
            let (sizes, parts) = (&members[index].draft.solved.as_ref()?.1.sizes, &mut settings[index].parts);
            let is_shaft = purpose == Purpose::Bore;
            let (size, stated) =
                if is_shaft { (sizes.bore, &mut parts.bore) } else { (sizes.hole, &mut parts.hole) };
            (*stated, has_grown) = (Some(self.chosen(next_rod(size, sizes.fitting, is_shaft)?)), true);
        }
        has_grown.then(|| self.all(&settings)).filter(|grown| !fails(grown))
    }

    /// A value that the train settles, as if the design stated it there.
    fn chosen<T>(&self, value: T) -> Given<T> {
        Given { value, place: self.request.name.place }
    }

    /// With one diameter for all that share the shaft, and with keys unless the design says otherwise.
    fn on_one_shaft(&self, is_keyed: bool) -> Vec<Drafted> {
        let (request, mut settings) =
            (self.request, self.entries.iter().map(|entry| entry.settings.clone()).collect_vec());
        for (member, own) in request.members.iter().zip(&mut settings) {
            let is_on_shaft = request.is_shaft && member.driver.is_none();
            if is_on_shaft || member.driver.is_some() {
                own.parts.keyway.get_or_insert(self.chosen(is_keyed));
            }
            // The keys point straight up at a shaft angle of 0.
            own.parts.clocking = is_on_shaft.then(|| FRAC_PI_2 + own.direction.sign() * member.phase.value);
        }
        let apart = self.all(&settings);
        let is_open = request.is_shaft && settings[0].parts.bore.is_none() && !fails(&apart);
        let Some(diameters) = joined(&apart).filter(|_| is_open).map(|joined| request.diameters(&joined))
        else {
            return apart;
        };
        let has = |root: usize, diameter: f64| {
            apart[root].draft.solved.as_ref().is_some_and(|(_, assembly)| assembly.sizes.bore == diameter)
        };
        if request.roots().all(|root| has(root, diameters[0])) {
            return apart;
        }
        let trials = diameters.into_iter().map(|diameter| {
            request.roots().for_each(|root| settings[root].parts.bore = Some(self.chosen(diameter)));
            self.all(&settings)
        });
        trials.find_or_last(|trial| !fails(trial)).unwrap_or(apart)
    }

    fn all(&self, settings: &[Settings]) -> Vec<Drafted> {
        let roots = self.request.roots().collect_vec();
        roots.into_par_iter().flat_map_iter(|root| self.family(root, None, settings)).collect()
    }

    /// A member, and then all that it drives.
    fn family(
        &self,
        index: usize,
        driver: Option<Result<DrivingOutput, Diagnostic>>,
        settings: &[Settings],
    ) -> Vec<Drafted> {
        let (request, entry, own) = (self.request, self.entries[index], &settings[index]);
        let mut kin = request
            .members
            .iter()
            .zip(&self.entries)
            .filter(|(other, _)| other.root == request.members[index].root);
        let is_loaded = kin.any(|(_, entry)| entry.ties.has_load);
        let joins = driver.transpose().and_then(|driver| {
            Ok(Joins {
                driver,
                tool: self.tool(index, settings)?,
                is_loaded,
                shares_shaft: request.is_shaft,
                burdens: Vec::new(),
            })
        });
        let driven = request.driven_by(index);
        let analysed = joins
            .as_ref()
            .ok()
            .filter(|_| !driven.is_empty())
            .and_then(|joins| entry.analyse(own, joins, self.progress, &mut Findings::default()).ok());
        let running = analysed.map(|analysed| analysed.running(own));
        let follow =
            |&next: &usize| self.family(next, Some(self.output(index, next, running.as_ref())), settings);
        let families: Vec<Vec<Drafted>> = driven.par_iter().map(follow).collect();
        let heading = running.and_then(|running| running.output?.heading);
        let burden = |Drafted { draft, running }: &Drafted| {
            let effort = draft.solved.as_ref()?.0.effort(&draft.settings)?;
            let own = running.as_ref()?.input.as_ref()?.heading;
            Some(Burden {
                effort,
                sign: own.zip(heading).map_or(1.0, |(own, other)| own.dot(other).signum()),
            })
        };
        let (burdens, stalled): (Vec<_>, Vec<_>) = families
            .iter()
            .filter_map(|family| burden(&family[0]))
            .partition(|burden| burden.effort.peak.is_finite());
        let mut draft = match joins {
            Ok(joins) => Draft::new(entry, own, &Joins { burdens, ..joins }, self.progress),
            Err(reason) => Draft::refused(own, reason),
        };
        if !stalled.is_empty() {
            draft.findings.skip("the load of a mechanism that it drives, since that has no bound");
        }
        let running = draft.solved.as_ref().map(|(analysed, _)| analysed.running(own));
        [Drafted { draft, running }].into_iter().chain(families.into_iter().flatten()).collect()
    }

    /// What a driver gives one that it drives.
    fn output(
        &self,
        driver: usize,
        driven: usize,
        running: Option<&Running>,
    ) -> Result<DrivingOutput, Diagnostic> {
        let (members, name) = (&self.request.members, self.request.members[driver].name.clone());
        let place = members[driven].driver.unwrap_or_default().place;
        let error =
            error!("this cannot be solved until `{name}` is, which drives it").hint("mend that one first");
        running
            .ok_or(error)
            .and_then(|running| running.as_driver(Given { value: name, place }))
            .map_err(|error| error.at(place))
    }

    /// The linkage whose output a cam's program gives, as it is by itself.
    fn tool(&self, cam: usize, settings: &[Settings]) -> Result<Option<Tool>, Diagnostic> {
        let Some(name) = self.entries[cam].ties.motion_of.clone() else { return Ok(None) };
        let tool = self.request.members.iter().position(|member| member.name == name.value).unwrap_or(cam);
        let analysed = self.entries[tool].analyse(
            &settings[tool],
            &Joins::default(),
            self.progress,
            &mut Findings::default(),
        )?;
        Ok(analysed.linkage().map(|(analysis, _)| Tool {
            name,
            motion: analysis.motion.clone(),
            output: analysis.output,
        }))
    }
}
