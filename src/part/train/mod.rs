//! Mechanisms stacked one before another into a machine, with what joins them.
//!
//! Each keeps its own frame. The shaft is at the origin, and the rearmost frame's back at z = 0.

mod coupling;
mod room;
mod shaft;
mod station;
mod ties;

pub(crate) use coupling::Coupling;
pub(crate) use station::Station;
use std::ops::Range;

use itertools::Itertools;
use kurbo::Point;

use crate::base::Units;
use crate::geometry::Pose;
use crate::machine::BodyId;
use crate::part::Assembly;
use crate::part::Form;
use crate::part::hardware::Site;
use crate::part::names::Names;
use crate::part::sizes::{grain, round_up};
use station::Probe;

pub(crate) struct Train {
    pub stations: Vec<Station>,
    /// From the back.
    pub order: Vec<usize>,
    /// What belongs to no one mechanism, on the machine's bodies.
    pub own: Assembly,
    pub couplings: Vec<Coupling>,
    pub webs: Vec<Web>,
    /// Each tie rod's place, and the faces of the plates that it holds.
    pub ties: Vec<(Point, Vec<[f64; 2]>)>,
    pub clashes: Vec<Collision>,
    probes: Vec<Probe>,
}

/// A second web, by which a crank's pin drives the next length of the shaft.
pub(crate) struct Web {
    pub station: usize,
    pub radius: f64,
    /// The pin's diameter, and how far it stands out to the web's middle.
    pub pin: f64,
    pub reach: f64,
}

/// Something of the machine's that meets a piece of a mechanism, at a step.
pub(crate) struct Collision {
    pub what: String,
    pub piece: String,
    pub step: usize,
}

impl Train {
    /// A driver's station comes before those that it drives. Without a `shaft`'s name, the one mechanism that
    /// nothing drives keeps its own shaft.
    pub fn new(mut stations: Vec<Station>, shaft: Option<&str>) -> Self {
        let mut bodies = 0;
        for index in 0..stations.len() {
            let held = stations[index].driver.map_or(Point::ORIGIN, |driver| {
                let driver = &mut stations[driver];
                driver.name_output();
                driver.output.as_ref().map_or(Point::ORIGIN, |output| output.at) + driver.shift
            });
            let station = &mut stations[index];
            (station.shift, station.first_body) = (held - station.input.at, bodies);
            bodies += station.moves[0].len();
        }
        let crossed =
            stations.iter().map(|station| station.driver.is_none() && station.is_crossed()).collect_vec();
        let drives = |index: usize| stations.iter().any(|station| station.driver == Some(index));
        let members = stations.iter().positions(|station| station.driver.is_none());
        let members = members
            .sorted_by_key(|&member| {
                (crossed[member], crossed[member] && !stations[member].has_crank, drives(member))
            })
            .collect_vec();
        let beside = members.iter().flat_map(|&member| family(&stations, member)).collect_vec();
        let slides =
            |&index: &usize| stations[index].driver.is_none() || stations[index].input.heading.is_some();
        let (along, ahead): (Vec<usize>, Vec<usize>) = beside.iter().copied().partition(slides);
        let is_sound = |order: &Vec<usize>| {
            order.iter().enumerate().all(|(place, &index)| {
                stations[index].driver.is_none_or(|driver| order[..place].contains(&driver))
            })
        };
        // Either the shaft passes the driven mechanisms, or their rockshafts pass the others.
        let other = Some([along, ahead].concat()).filter(|other| *other != beside && is_sound(other));
        let first = Self::stacked(stations.clone(), beside, &crossed, shaft);
        let second = other
            .filter(|_| !first.clashes.is_empty())
            .map(|order| Self::stacked(stations, order, &crossed, shaft));
        second.filter(|second| second.clashes.len() < first.clashes.len()).unwrap_or(first)
    }

    fn stacked(stations: Vec<Station>, order: Vec<usize>, crossed: &[bool], shaft: Option<&str>) -> Self {
        let own = Assembly { sizes: stations[order[0]].assembly.sizes.clone(), ..Assembly::default() };
        let mut train = Self {
            stations,
            order,
            own,
            couplings: Vec::new(),
            webs: Vec::new(),
            ties: Vec::new(),
            clashes: Vec::new(),
            probes: Vec::new(),
        };
        let feet = train.stations.iter_mut().map(Station::unmount).collect_vec();
        let couplings =
            (0..train.stations.len()).filter_map(|driver| train.drill_coupling(driver)).collect_vec();
        let webs = train.space(crossed, &couplings);
        train.tie(&feet);
        if let Some(name) = shaft {
            train.add_shaft(name, &webs);
        }
        couplings.into_iter().for_each(|coupling| _ = train.add_coupling(coupling));
        train.add_ties();
        train.find_clashes();
        let mut names = Names::default();
        train.own.parts.iter_mut().for_each(|web| web.part.name = names.claim(&web.part.name));
        train
    }

    fn units(&self) -> Units {
        self.own.sizes.fitting.units
    }

    /// The stations on the shaft, from the back.
    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.order.iter().copied().filter(|&index| self.stations[index].driver.is_none())
    }

    /// Sets each station clear of the one behind it. Gives the stations that need a web, and its height.
    fn space(&mut self, crossed: &[bool], couplings: &[Coupling]) -> Vec<(usize, f64)> {
        let (nut, units, last) =
            (1.8 * self.tie_rods().thread().diameter, self.units(), self.members().last());
        let (mut reached, mut webs) = (None::<f64>, Vec::new());
        for &index in &self.order {
            let station = &mut self.stations[index];
            let (sizes, [back, front]) = (&station.assembly.sizes, station.depth());
            let (gap, step) = (2.0 * sizes.gap(), grain(2.0 * sizes.thickness, units));
            // The ends of a rockshaft or a coupling pin have clips or nuts, which are not there yet.
            let coupling = couplings.iter().find(|coupling| coupling.driver == index);
            let clip = coupling.map_or(0.0, |coupling| gap + 1.2 * coupling.diameter);
            station.z = reached.map_or(0.0, |reached| round_up(reached + gap + clip.max(-back), step));
            let mut front = station.z + front.max(sizes.thickness + nut);
            if crossed[index] && Some(index) != last && station.crank_pin().is_some() {
                let z = round_up(front + gap, step);
                webs.push((index, z));
                front = z + sizes.thickness + gap + 2.0 * sizes.hole;
            }
            reached = Some(front);
        }
        webs
    }

    /// Notes something round that must clear every station. `joints` are those that it belongs to.
    fn keep_clear(
        &mut self,
        what: &str,
        at: &dyn Fn(usize) -> Point,
        radius: f64,
        heights: [f64; 2],
        joints: &[(usize, String)],
    ) {
        let path = (0..self.stations[0].moves.len()).map(at).collect();
        self.probes.push(Probe { what: what.into(), path, radius, heights, joints: joints.to_vec() });
    }

    /// Once all is in place.
    fn find_clashes(&mut self) {
        let probes = std::mem::take(&mut self.probes);
        let clash = |probe: &Probe, (piece, step): (String, usize)| Collision {
            what: probe.what.clone(),
            piece,
            step,
        };
        for (probe, (index, station)) in probes.iter().cartesian_product(self.stations.iter().enumerate()) {
            let met = station
                .meets(probe, index)
                .map(|(piece, step)| (format!("{piece} of `{}`", station.name), step));
            self.clashes.extend(met.map(|met| clash(probe, met)));
        }
        let met = probes
            .iter()
            .array_combinations()
            .filter_map(|[one, other]| Some(clash(one, (other.what.clone(), one.meets(other)?))));
        self.clashes.extend(met);
    }

    /// How each of the machine's bodies has moved at a step.
    pub fn moves(&self, step: usize) -> Vec<Pose> {
        let of_station = |station: &Station| {
            (0..station.moves[step].len()).map(|body| station.moved(BodyId(body), step)).collect_vec()
        };
        self.stations.iter().flat_map(of_station).collect()
    }

    /// All of it, with each mechanism in its own first position.
    pub fn whole(&self) -> Assembly {
        let mut whole = self.own.clone();
        for station in self.order.iter().map(|&index| &self.stations[index]) {
            let shifted = |pose: Pose| Pose { origin: pose.origin + station.shift, ..pose };
            let named =
                |name: &str| if name.is_empty() { String::new() } else { format!("{}-{name}", station.name) };
            for mut mounted in station.assembly.parts.iter().cloned() {
                (mounted.body, mounted.pose, mounted.z) =
                    (station.body(mounted.body), shifted(mounted.pose), mounted.z + station.z);
                mounted.part.name = named(&mounted.part.name);
                whole.parts.push(mounted);
            }
            for mut piece in station.assembly.hardware.iter().cloned() {
                let site = &mut piece.site;
                (site.joint, site.body, site.pose) =
                    (named(&site.joint), station.body(site.body), shifted(site.pose));
                piece.z += station.z;
                whole.hardware.push(piece);
            }
        }
        whole
    }

    /// All of it as it stands at a step.
    pub fn posed(&self, step: usize) -> Assembly {
        let (mut whole, moves) = (self.whole(), self.moves(step));
        whole.parts.iter_mut().for_each(|mounted| mounted.pose = moves[mounted.body].carry(mounted.pose));
        let pins = whole.hardware.iter().filter(|piece| piece.is_rod());
        let pins = pins.map(|pin| (pin.site.clone(), pin.z..pin.front())).collect_vec();
        for piece in &mut whole.hardware {
            piece.site.pose = moves[piece.site.body].carry(piece.site.pose);
            if let Form::Spring(coil) = &mut piece.form {
                let (anchor, hook) = (piece.site.at(), piece.site.pose.place(Point::new(coil.centres, 0.0)));
                let holds = |(pin, heights): &&(Site, Range<f64>)| {
                    heights.contains(&piece.z) && pin.at().distance(hook) <= coil.wire
                };
                let hook = pins.iter().find(holds).map_or(hook, |(pin, _)| moves[pin.body].place(hook));
                (piece.site.pose, coil.centres) = (Pose::through(anchor, hook), anchor.distance(hook));
            }
        }
        whole
    }
}

/// A station, and then all that it drives.
fn family(stations: &[Station], head: usize) -> Vec<usize> {
    let driven = stations.iter().positions(|station| station.driver == Some(head));
    [head].into_iter().chain(driven.flat_map(|index| family(stations, index))).collect()
}
