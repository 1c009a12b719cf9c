//! The threaded rods and tubes that hold the frames apart, and all of them to the base.

use std::f64::consts::FRAC_PI_4;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::Train;
use super::room::Room;
use super::station::reach_round;
use crate::geometry::bounds;
use crate::geometry::offset::Disc;
use crate::part::Form;
use crate::part::hardware::Site;
use crate::part::model::Feature;
use crate::part::mounting::Mounting;
use crate::part::sizes::round_up;
use crate::part::{Hardware, HardwareKind, Step};

/// A rod, from the base to the foremost frame that it holds.
struct Tie {
    at: Point,
    /// The stations whose frames it must hold. It also passes through any that are in its way.
    held: Vec<usize>,
}

impl Train {
    pub(super) fn tie_rods(&self) -> Mounting {
        let sizes = self.stations.iter().map(|station| &station.assembly.sizes);
        let pin = sizes.map(|sizes| (0.8 * sizes.hole).max(0.4 * sizes.bore)).fold(0.0, f64::max);
        Mounting::tie_rods(pin, self.units())
    }

    /// Four round a shared shaft, and others near the `feet` of each frame that those leave unheld.
    fn place_ties(&self, feet: &[Vec<Point>]) -> Vec<Tie> {
        /// A rod within this share of a frame's size serves one of its corners.
        const NEAR: f64 = 0.3;
        let mut room = Room::new(&self.stations, self.tie_rods().boss(), self.units());
        let members = self.members().collect_vec();
        let corners = [1.0, 3.0, 5.0, 7.0].into_iter().filter(|_| members.len() > 1);
        let around = |eighths: f64| Tie {
            at: room.along(Vec2::from_angle(eighths * FRAC_PI_4)),
            held: members.clone(),
        };
        let mut ties = corners.map(around).collect_vec();
        for &index in self.order.iter().rev() {
            let feet = feet[index].iter().map(|&foot| foot + self.stations[index].shift).collect_vec();
            let near = NEAR * bounds(feet.iter().copied()).unwrap_or_default().size().max_side();
            let is_ringed = members.len() > 1 && members.contains(&index);
            let mut served = Vec::new();
            for foot in feet {
                let place = room.nearest(foot);
                let away = |tie: &usize| ties[*tie].at.distance(place);
                let open = (0..ties.len()).filter(|tie| is_ringed || !served.contains(tie));
                let nearest = open.min_by(|a, b| away(a).total_cmp(&away(b)));
                let is_inside = is_ringed
                    && ties[..4].iter().any(|tie| tie.at.to_vec2().hypot() > place.to_vec2().hypot());
                match nearest.filter(|tie| away(tie) <= near) {
                    Some(tie) => ties[*served.push_mut(tie)].held.push(index),
                    None if is_inside => {}
                    None => {
                        served.push(ties.len());
                        ties.push(Tie { at: room.occupy(place), held: vec![index] });
                    }
                }
            }
        }
        ties
    }

    /// Drills the frames for the rods, and adds those with their tubes and nuts.
    pub(super) fn tie(&mut self, feet: &[Vec<Point>]) {
        let (mounting, units, ties) = (self.tie_rods(), self.units(), self.place_ties(feet));
        let mut plates = vec![Vec::new(); ties.len()];
        let tops = ties
            .iter()
            .map(|tie| tie.held.iter().map(|&held| self.stations[held].z).fold(0.0, f64::max))
            .collect_vec();
        for (index, station) in self.stations.iter_mut().enumerate() {
            for mounted in station.assembly.parts.iter_mut().filter(|mounted| mounted.body == station.frame) {
                let (z, mut open) = (station.z + mounted.z, (0..ties.len()).collect_vec());
                let local = |tie: usize| mounted.pose.local(ties[tie].at - station.shift);
                // A plate that grows to reach one rod may come to lie across another.
                while let Some(next) = open.iter().position(|&tie| {
                    let (at, outline) = (local(tie), &mounted.part.outline);
                    let is_in_the_way = || outline.contains(at) || outline.distance(at) < mounting.boss();
                    z <= tops[tie] && (ties[tie].held.contains(&index) || is_in_the_way())
                }) {
                    let tie = open.remove(next);
                    reach_round(
                        &mut mounted.part,
                        Disc { centre: local(tie), radius: mounting.boss() },
                        units,
                    );
                    mounted.part.features.push(Feature::Hole(mounting.hole(local(tie))));
                    plates[tie].push([z, z + mounted.part.thickness]);
                }
            }
        }
        for (tie, mut plates) in ties.into_iter().zip(plates) {
            plates.sort_by(|a, b| a[0].total_cmp(&b[0]));
            self.ties.push((tie.at, plates));
        }
    }

    /// Once all else is there, so that the base can stand clear of it.
    pub(super) fn add_ties(&mut self) {
        let (mounting, units, rear) = (self.tie_rods(), self.units(), &self.stations[self.order[0]]);
        let (thread, frame) = (mounting.thread(), rear.body(rear.frame));
        let base = -mounting.height(&rear.assembly.hardware).max(mounting.height(&self.own.hardware));
        for (at, plates) in self.ties.clone() {
            let (site, top) = (Site::new("", frame, at), plates.last().map_or(0.0, |last| last[1]));
            let back = base - 1.25 * thread.diameter;
            let length = round_up(top + thread.nut[1] + 1.5 * thread.pitch - back, units.pick(1.0, 0.0625));
            let rod = Hardware::ring(HardwareKind::Screw, &site, back, Step::plain(length, thread.diameter));
            let nut = Hardware::new(HardwareKind::Nut, &site, top, Form::nut(thread.nut, thread.diameter));
            self.own.hardware.push(rod.bought(format!(
                "threaded rod {} × {}",
                thread.name,
                units.figure(length)
            )));
            self.own.hardware.push(nut.bought(thread.nut_name()));
            for (from, to) in [base].into_iter().chain(plates.into_iter().flatten()).tuples() {
                self.own.hardware.push(Hardware::ring(
                    HardwareKind::Pillar,
                    &site,
                    from,
                    mounting.tube(to - from),
                ));
            }
            self.keep_clear("a tie rod", &|_| at, mounting.diameter() / 2.0, [back, back + length], &[]);
        }
    }
}
