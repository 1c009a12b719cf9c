//! Which mechanisms run together: the shafts, what drives what, and the interlocks.

use std::iter::successors;

use itertools::Itertools;

use super::Entry;
use super::read::TAKEN_NAMES;
use crate::base::{Diagnostic, Direction, Given, Place, Settings};
use crate::input::words::no_such;
use crate::input::{Field, Fields};
use crate::kind::DRIVEN_BY;
use crate::kind::Member;
use crate::kind::{INTERLOCKS, InterlockRequest, SHAFTS, TrainRequest, ZoneRequest};

/// What a mechanism's keys say of others, and of what they must share.
#[derive(Clone, Default)]
pub(crate) struct Ties {
    pub driven_by: Option<Given<String>>,
    pub motion_of: Option<Given<String>>,
    pub has_load: bool,
    pub speed_fluctuation: Option<Given<f64>>,
}

impl Ties {
    pub(super) fn read(fields: &Fields) -> Self {
        let name = |key: &str| fields.text(key).map(|name| name.map(str::to_owned));
        let load = fields.get("load");
        let speed_fluctuation = load.and_then(|load| load.fields().number("speed_fluctuation"));
        Self {
            driven_by: name(DRIVEN_BY.name),
            motion_of: name("motion_of"),
            has_load: load.is_some(),
            speed_fluctuation,
        }
    }
}

/// Also gives each mechanism the settings that it shares with the rest of its train.
pub(super) fn trains(top: &Fields, entries: &mut [Entry], errors: &mut Vec<Diagnostic>) -> Vec<TrainRequest> {
    let names = entries.iter().map(|entry| entry.name.clone()).collect_vec();
    let mut joiner =
        Joiner { drivers: vec![None; names.len()], taken: vec![false; names.len()], names, entries, errors };
    joiner.find_drivers();
    if !joiner.errors.is_empty() {
        return Vec::new();
    }
    let shafts = top.get(SHAFTS.name).into_iter().flat_map(|shafts| &shafts.fields().entries);
    let mut trains = shafts.filter_map(|(name, members)| joiner.shaft(name, members.fields())).collect_vec();
    for root in 0..joiner.names.len() {
        let chain = joiner.chain(root, &trains);
        trains.extend(chain);
    }
    top.items(INTERLOCKS.name).iter().for_each(|interlock| _ = joiner.interlock(interlock, &mut trains));
    trains.iter_mut().for_each(|train| joiner.share_settings(train));
    trains
}

struct Joiner<'a> {
    entries: &'a mut [Entry],
    names: Vec<String>,
    /// By mechanism: the one that drives it, and whether it is in a train yet.
    drivers: Vec<Option<Given<usize>>>,
    taken: Vec<bool>,
    errors: &'a mut Vec<Diagnostic>,
}

impl Joiner<'_> {
    fn refuse<T>(&mut self, place: Place, error: Diagnostic) -> Option<T> {
        self.errors.push(error.at(place));
        None
    }

    fn find(&mut self, name: &Given<String>) -> Option<Given<usize>> {
        match self.names.iter().position(|known| *known == name.value) {
            Some(value) => Some(Given { value, place: name.place }),
            None => self.refuse(name.place, no_such("mechanism", &name.value, &self.names)),
        }
    }

    fn find_drivers(&mut self) {
        let ties = self.entries.iter().map(|entry| entry.ties.clone()).collect_vec();
        self.drivers = ties.iter().map(|ties| self.find(ties.driven_by.as_ref()?)).collect();
        for (cam, tool) in
            ties.iter().enumerate().filter_map(|(cam, ties)| Some((cam, ties.motion_of.as_ref()?)))
        {
            let Some(Given { value: tool, place }) = self.find(tool) else { continue };
            let driver = self.drivers[tool].get_or_insert(Given { value: cam, place }).value;
            let [tool_name, driver_name] = [tool, driver].map(|index| self.names[index].clone());
            if !self.entries[tool].kind.keys.concat().iter().any(|key| key.name == DRIVEN_BY.name) {
                self.refuse::<()>(
                    place,
                    error!("`{tool_name}` is no linkage, so a cam cannot drive it")
                        .hint("name the linkage that the follower moves"),
                );
            } else if driver != cam {
                let error = error!("`{tool_name}` is driven by `{driver_name}`, and not by this cam");
                self.refuse::<()>(
                    place,
                    error.hint(
                        "name a mechanism that the follower itself drives; make several into one `linkage`",
                    ),
                );
            }
        }
        for (start, named) in self.drivers.clone().into_iter().enumerate() {
            let chain = successors(named, |driver| self.drivers[driver.value]).map(|driver| driver.value);
            let chain =
                chain.take(self.names.len()).take_while_inclusive(|&index| index != start).collect_vec();
            // A loop is told once, at its first mechanism.
            if let Some(named) =
                named.filter(|_| chain.last() == Some(&start) && chain.iter().all(|&index| index >= start))
            {
                let round = chain
                    .iter()
                    .map(|&index| format!("`{}`", self.names[index]))
                    .join(", which is driven by ");
                let error = error!("a loop: `{}` is driven by {round}", self.names[start]);
                self.refuse::<()>(
                    named.place,
                    error.hint("leave `driven_by` out of the one that the motor turns"),
                );
            }
        }
    }

    /// Adds a mechanism to a train, and then all that it drives.
    fn gather(
        &mut self,
        entry: usize,
        driver: Option<Given<usize>>,
        phase: Given<f64>,
        members: &mut Vec<Member>,
    ) {
        let (own, name) = (members.len(), self.names[entry].clone());
        let root = driver.map_or(own, |driver| members[driver.value].root);
        members.push(Member { entry, name, driver, root, phase });
        self.taken[entry] = true;
        for driven in 0..self.names.len() {
            if let Some(named) = self.drivers[driven].filter(|driver| driver.value == entry) {
                self.gather(driven, Some(named.map(|_| own)), phase, members);
            }
        }
    }

    fn check_turns(&mut self, entry: usize, place: Place, role: &str) -> Option<()> {
        let error = error!("`{}` cannot {role}, since its input moves in a line", self.names[entry]);
        let hint = "give it an input that turns, or draw the mechanisms as one `linkage`";
        if self.entries[entry].settings.input.is_linear() {
            self.refuse(place, error.hint(hint))
        } else {
            Some(())
        }
    }

    fn is_used(&self, name: &str) -> bool {
        self.names
            .iter()
            .map(String::as_str)
            .chain(TAKEN_NAMES)
            .any(|other| other.to_lowercase() == name.to_lowercase())
    }

    fn shaft(&mut self, name: &Given<String>, listed: &Fields) -> Option<TrainRequest> {
        if self.is_used(&name.value) {
            let error = error!(
                "the shaft `{}` would share its folder with a mechanism or a file of that name",
                name.value
            );
            return self.refuse(name.place, error.hint("rename the shaft"));
        }
        if listed.entries.is_empty() {
            let error = error!("the shaft `{}` has nothing on it", name.value);
            return self.refuse(
                name.place,
                error.hint("list its mechanisms with their phases, like `{feed: 0, lift: 90}`"),
            );
        }
        let mut members = Vec::new();
        for (member, phase) in &listed.entries {
            let Some(Given { value: entry, place }) = self.find(member) else { continue };
            if let Some(driver) = self.drivers[entry] {
                let error = error!(
                    "`{}` is driven by `{}`, so it cannot also be on a shaft",
                    member.value, self.names[driver.value]
                );
                self.refuse::<()>(place, error.hint("take it off the shaft: it is timed by its driver"));
            } else if self.taken[entry] {
                self.refuse::<()>(
                    place,
                    error!("`{}` is on another shaft already", member.value).hint("list it once"),
                );
            } else if self.check_turns(entry, place, "be on a shaft").is_some() {
                self.gather(entry, None, Given { value: phase.radians(), place }, &mut members);
            }
        }
        (!members.is_empty()).then(|| TrainRequest {
            name: name.clone(),
            is_shaft: true,
            members,
            interlocks: Vec::new(),
            speed_fluctuation: None,
        })
    }

    /// The train of a mechanism that drives others, and is on no shaft.
    fn chain(&mut self, root: usize, others: &[TrainRequest]) -> Option<TrainRequest> {
        let is_open = !self.taken[root] && self.drivers[root].is_none();
        let place = self.drivers.iter().flatten().find(|driver| is_open && driver.value == root)?.place;
        self.check_turns(root, place, "drive another mechanism")?;
        let is_free = |name: &String| {
            !self.is_used(name)
                && others.iter().all(|other| other.name.value.to_lowercase() != name.to_lowercase())
        };
        let numbered = (2..).map(|number| format!("{}-chain-{number}", self.names[root]));
        let value = [format!("{}-chain", self.names[root])].into_iter().chain(numbered).find(is_free)?;
        let mut members = Vec::new();
        self.gather(root, None, Given { value: 0.0, place }, &mut members);
        Some(TrainRequest {
            name: Given { value, place },
            is_shaft: false,
            members,
            interlocks: Vec::new(),
            speed_fluctuation: None,
        })
    }

    fn interlock(&mut self, field: &Field, trains: &mut [TrainRequest]) -> Option<()> {
        let mut home = None;
        let [when, keep] = ["while", "keep"].map(|key| {
            let zones = field.fields().required(key);
            if zones.fields().entries.is_empty() {
                return self.refuse(
                    zones.place,
                    error!("`{key}` names no mechanism").hint("write it like `{lift: [2, 20]}`"),
                );
            }
            let zone = |(name, range): &(Given<String>, Field)| {
                let entry = self.find(name)?.value;
                let mut places = trains.iter().enumerate();
                let found = places.find_map(|(train, own)| {
                    Some((train, own.members.iter().position(|member| member.entry == entry)?))
                });
                match found.filter(|&(train, _)| *home.get_or_insert(train) == train) {
                    Some((_, member)) => Some(ZoneRequest { member, range: range.clone() }),
                    // It may be missing from its shaft for a fault that has been told.
                    None if !self.errors.is_empty() => None,
                    None => {
                        let error = error!("nothing times `{}` with the rest of this interlock", name.value);
                        self.refuse(name.place, error.hint("put them on one shaft, under `shafts`"))
                    }
                }
            };
            zones.fields().entries.iter().map(zone).collect::<Option<Vec<_>>>()
        });
        trains[home?].interlocks.push(InterlockRequest { when: when?, keep: keep?, place: field.place });
        Some(())
    }

    /// The one value that the mechanisms on a shaft state, if any does.
    fn agreed<T: Copy + PartialEq>(
        &mut self,
        train: &TrainRequest,
        key: &str,
        of: impl Fn(&Settings) -> Option<Given<T>>,
    ) -> Option<Given<T>> {
        let roots = train.roots().map(|root| &train.members[root]);
        let stated = roots
            .filter_map(|member| Some((member, of(&self.entries[member.entry].settings)?)))
            .collect_vec();
        let &(first, value) = stated.first()?;
        if let Some((other, _)) = stated.iter().find(|(_, other)| other.value != value.value) {
            let error = error!("`{}` and `{}` share a shaft, but differ in `{key}`", first.name, other.name);
            self.refuse::<()>(other.phase.place, error.hint("state it once, at the top level"));
        }
        Some(value)
    }

    fn share_settings(&mut self, train: &mut TrainRequest) {
        // A speed may be worked out from times.
        let speed = |settings: &Settings| settings.rpm.map(|rpm| rpm.map(|rpm| (rpm * 1e9).round() / 1e9));
        let rpm = self.agreed(train, "speed", speed);
        self.agreed(train, "direction", |settings| {
            Some(Given { value: settings.direction, place: settings.place })
        });
        let bore = self.agreed(train, "parts.bore", |settings| settings.parts.bore);
        let keyway = self.agreed(train, "parts.keyway", |settings| settings.parts.keyway);
        for member in &train.members {
            let root = &self.entries[train.members[member.root].entry];
            // A cam's angle grows whichever way it turns.
            let direction =
                if root.kind.name == "cam" { Direction::default() } else { root.settings.direction };
            let settings = &mut self.entries[member.entry].settings;
            match member.driver {
                Some(_) => (settings.rpm, settings.direction) = (rpm, direction),
                None => (settings.rpm, settings.parts.bore, settings.parts.keyway) = (rpm, bore, keyway),
            }
        }
        let stated =
            train.members.iter().filter_map(|member| self.entries[member.entry].ties.speed_fluctuation);
        train.speed_fluctuation = stated.min_by(|a, b| a.value.total_cmp(&b.value));
    }
}
