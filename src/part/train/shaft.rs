//! The shaft that several mechanisms share.
//!
//! A coupler that sweeps over its crank's centre leaves no way through for a shaft. The shaft ends at that crank, and
//! a second web on the crank's pin carries the drive on to the next length, as in a built-up crankshaft.

use itertools::Itertools;
use kurbo::Point;

use super::station::{Probe, Station, reach_round};
use super::{Train, Web};
use crate::geometry::offset::Disc;
use crate::geometry::{Pose, turn};
use crate::part::Form;
use crate::part::column::{Column, Pass, Rod, spacer_diameter};
use crate::part::hardware::Site;
use crate::part::keyway::Keyway;
use crate::part::model::{Feature, Hole, Purpose};
use crate::part::{Assembly, Fitting, Hardware, Mounted, Part, Step};

impl Station {
    /// Whether anything passes over the shaft's axis in front of the hub.
    pub(super) fn is_crossed(&self) -> bool {
        let Some((hub, bore)) = self.hub(&self.input) else { return false };
        let (radius, heights) =
            (spacer_diameter(bore.nominal()) / 2.0, [hub.z + hub.part.thickness, f64::MAX]);
        let (path, joints) =
            (vec![self.input.at + self.shift; self.moves.len()], vec![(0, self.input.joint.clone())]);
        self.meets(&Probe { what: String::new(), path, radius, heights, joints }, 0).is_some()
    }

    /// The hole of the pin that a web would go on.
    pub(super) fn crank_pin(&self) -> Option<&Hole> {
        let is_pin =
            |hole: &&Hole| hole.purpose == Purpose::Pin && self.assembly.rod_at(&hole.joint).is_some();
        self.hub(&self.input).filter(|_| self.has_crank)?.0.part.holes().find(is_pin)
    }
}

impl Train {
    /// In lengths, each of which ends at a crank that has a web, or at the last hub.
    pub(super) fn add_shaft(&mut self, name: &str, webs: &[(usize, f64)]) {
        let (members, mut web) = (self.members().collect_vec(), None);
        let web_of = |index: usize| webs.iter().find(|(station, _)| *station == index).map(|(_, z)| *z);
        for length in members.split_inclusive(|&member| web_of(member).is_some()) {
            let joints = length
                .iter()
                .map(|&member| (member, self.stations[member].input.joint.clone()))
                .collect_vec();
            self.add_rod(name, "the shaft", &joints, web);
            let last = length[length.len() - 1];
            web = web_of(last).and_then(|z| self.add_web(last, z));
        }
    }

    /// A shaft through the plates at some stations' joints. It is keyed like the hub of the last.
    pub(super) fn add_rod(&mut self, name: &str, noun: &str, joints: &[(usize, String)], web: Option<Pass>) {
        let (last, is_input) = (
            &self.stations[joints[joints.len() - 1].0],
            joints[0].1 == self.stations[joints[0].0].input.joint,
        );
        let Some((hub, bore)) = last.hub(&last.input) else { return };
        let (at, sizes, diameter) = (last.input.at + last.shift, last.assembly.sizes.clone(), bore.nominal());
        let clocking = bore.clocking().map(|way| turn(way, hub.pose.axis));
        let key = clocking.and(Keyway::standard(diameter, self.units()));
        let pose = Pose { origin: at, axis: clocking.unwrap_or(Pose::IDENTITY.axis) };
        let site = Site { joint: name.into(), body: last.body(last.input.body), pose };
        let mut passes = joints
            .iter()
            .flat_map(|(station, joint)| self.stations[*station].passes(joint))
            .chain(web)
            .collect_vec();
        let Some(heights) =
            passes.iter().flat_map(|pass| pass.faces).minmax().into_option().map(<[f64; 2]>::from)
        else {
            return;
        };
        passes.extend(self.pierce_frames(name, at, diameter, heights, joints));
        passes.sort_by(|a, b| a.faces[0].total_cmp(&b.faces[0]));
        let (mut column, has_tail) =
            (Column::new(site, diameter, Rod::Shaft(key), &sizes), is_input && web.is_none());
        (column.has_tail, column.spans_frames) = (has_tail, true);
        let mut pieces = column.through(&passes);
        open_seats(&mut pieces[0], key, has_tail, sizes.fitting);
        joints.iter().for_each(|(station, joint)| self.stations[*station].strip(joint));
        self.keep_clear(noun, &|_| at, spacer_diameter(diameter) / 2.0, heights, joints);
        self.own.hardware.extend(pieces);
    }

    /// Gives a shaft a bearing in each other frame that lies across it.
    fn pierce_frames(
        &mut self,
        name: &str,
        at: Point,
        diameter: f64,
        [back, front]: [f64; 2],
        joints: &[(usize, String)],
    ) -> Vec<Pass> {
        let (mut passes, units) = (Vec::new(), self.units());
        for (index, station) in self.stations.iter_mut().enumerate() {
            let Assembly { parts, sizes, .. } = &mut station.assembly;
            for mounted in parts.iter_mut().filter(|mounted| mounted.body == station.frame) {
                let (centre, z, part) =
                    (mounted.pose.local(at - station.shift), station.z + mounted.z, &mut mounted.part);
                let is_drilled = joints
                    .iter()
                    .any(|(own, joint)| *own == index && part.holes().any(|hole| hole.joint == *joint));
                let is_across = part.outline.contains(centre)
                    || part.outline.distance(centre) < spacer_diameter(diameter);
                if (back..front).contains(&z) && is_across && !is_drilled {
                    let hole = sizes
                        .turning_hole(&Hole::round(Purpose::Bore, centre, diameter, name), Rod::Shaft(None));
                    reach_round(part, Disc { centre, radius: sizes.boss(&hole, units) }, units);
                    passes.push(Pass { insert: hole.finish.insert(), ..Pass::new(z, part.thickness, false) });
                    part.features.push(Feature::Hole(hole));
                }
            }
        }
        passes
    }

    /// Adds a web at a height, on a longer crank pin. Gives the next length of the shaft its first plate.
    fn add_web(&mut self, index: usize, z: f64) -> Option<Pass> {
        let (station, units) = (&self.stations[index], self.units());
        let ((hub, bore), pin, sizes) =
            (station.hub(&station.input)?, station.crank_pin()?.clone(), &station.assembly.sizes);
        let rod = station.assembly.rod_at(&pin.joint)?;
        let (diameter, at) = (rod.journal?.nominal, rod.site.at() + station.shift);
        let kind = Rod::of_joint(diameter, sizes);
        let eye =
            Hole { spacing: pin.spacing, ..Hole::round(Purpose::Pin, pin.centre, diameter, &pin.joint) };
        let eye = sizes.fitting.running_hole(&eye, kind.limits(diameter, sizes));
        let part = Part::plate(&format!("web-{}", station.name), vec![bore.clone(), eye], sizes, units);
        let pose = Pose { origin: hub.pose.origin + station.shift, ..hub.pose };
        let mut passes = station.passes(&pin.joint);
        passes.sort_by(|a, b| a.faces[0].total_cmp(&b.faces[0]));
        passes.dedup_by(|a, b| a.faces[0] == b.faces[0]);
        passes.push(Pass::new(z, part.thickness, false));
        let site = Site::new(&format!("{}-{}", station.name, pin.joint), station.body(rod.site.body), at);
        let (heights, next) =
            ([station.z + hub.z + hub.part.thickness, z], Pass::new(z, part.thickness, true));
        let path = (0..station.moves.len()).map(|step| station.moved(hub.body, step).place(at)).collect_vec();
        self.webs.push(Web {
            station: index,
            radius: pin.centre.distance(bore.centre),
            pin: diameter,
            reach: z + part.thickness / 2.0 - heights[0],
        });
        self.own.hardware.extend(Column::new(site, diameter, kind, sizes).through(&passes));
        let (axis, sweep) =
            (station.input.at + station.shift, pin.centre.distance(bore.centre) + sizes.width / 2.0);
        self.own.parts.push(Mounted { part, body: station.body(hub.body), pose, z });
        self.stations[index].strip(&pin.joint);
        self.keep_clear("a second web", &|_| axis, sweep, next.faces, &[]);
        self.keep_clear(
            "the longer crank pin",
            &|step| path[step],
            spacer_diameter(diameter) / 2.0,
            heights,
            &[(index, pin.joint)],
        );
        Some(next)
    }
}

/// All but the foremost hub slide on from the back, so only that one is pressed. One keyseat runs past them all.
fn open_seats(shaft: &mut Hardware, key: Option<Keyway>, has_tail: bool, fitting: Fitting) {
    let (Some(plain), mut steps) = (shaft.journal, shaft.steps().to_vec()) else { return };
    let is_seat = |step: &Step| {
        step.keyseat.is_some()
            || (step.limits == Some(fitting.pin_seat(plain.nominal)) && step.limits != Some(plain))
    };
    let Some((first, last)) = steps.iter().positions(is_seat).minmax().into_option() else { return };
    let behind = steps[..first].iter().rposition(|step| step.groove.is_some()).map_or(0, |groove| groove + 1);
    let start = if has_tail && behind == 0 { 0 } else { first };
    steps[start..last].iter_mut().for_each(|step| (step.limits, step.keyseat) = (Some(plain), key));
    shaft.form = Form::turned(steps);
}
