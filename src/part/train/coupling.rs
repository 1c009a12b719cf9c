//! What fixes a driven mechanism's input to its driver's output: a rockshaft, or a pin through two slides.

use itertools::Itertools;

use super::Train;
use super::station::{Station, is_shoe, reach_round};
use crate::base::is_over;
use crate::geometry::offset::Disc;
use crate::geometry::{Pose, turn};
use crate::machine::BodyId;
use crate::part::Assembly;
use crate::part::column::{Column, Rod, spacer_diameter};
use crate::part::hardware::Site;
use crate::part::keyway::Keyway;
use crate::part::model::{Feature, Hole, Purpose};
use crate::part::sizes::Sizes;

#[derive(Clone, Debug)]
pub(crate) struct Coupling {
    pub driver: usize,
    pub driven: Vec<usize>,
    pub diameter: f64,
    pub is_keyed: bool,
    /// From the face of the driver's part to the middle of the farthest driven one.
    pub reach: f64,
}

impl Station {
    /// Gives each plate at a joint a new hole, from its body, its centre and its axes.
    fn redrill(&mut self, joint: &str, hole: impl Fn(&Sizes, BodyId, &Hole, Pose) -> Hole) {
        for place @ [part, feature] in self.drilled(joint) {
            let (Some(old), Assembly { parts, sizes, .. }) = (self.hole(place).cloned(), &mut self.assembly)
            else {
                continue;
            };
            let (mounted, units) = (&mut parts[part], sizes.fitting.units);
            let spacing = old.spacing.or(mounted.part.holes().find_map(|other| other.spacing));
            let new = Hole { joint: joint.into(), spacing, ..hole(sizes, mounted.body, &old, mounted.pose) };
            if is_over(new.reach(), old.reach()) {
                reach_round(
                    &mut mounted.part,
                    Disc { centre: new.centre, radius: sizes.boss(&new, units) },
                    units,
                );
            }
            mounted.part.features[feature] = Feature::Hole(new);
        }
    }

    fn rod_size(&self, joint: &str) -> Option<f64> {
        Some(self.assembly.rod_at(joint)?.journal?.nominal)
    }
}

impl Train {
    /// Settles the size of what joins a station to those that it drives, and drills them all for it.
    pub(super) fn drill_coupling(&mut self, driver: usize) -> Option<Coupling> {
        let driven = self
            .order
            .iter()
            .copied()
            .filter(|&index| self.stations[index].driver == Some(driver))
            .collect_vec();
        let (first, station, units) =
            (&self.stations[*driven.first()?], &self.stations[driver], self.units());
        let (output, (hub, bore)) = (station.output.clone()?, first.hub(&first.input)?);
        let sizes = driven
            .iter()
            .filter_map(|&index| self.stations[index].rod_size(&self.stations[index].input.joint));
        let (wanted, own) = (sizes.fold(0.0, f64::max), station.rod_size(&output.joint));
        let diameter = match own {
            // A block has no room for a larger hole.
            Some(own) if output.heading.is_some() => {
                if is_shoe(&station.hub(&output)?.0.part) {
                    own.min(wanted)
                } else {
                    wanted
                }
            }
            own => own.unwrap_or(0.0).max(wanted),
        };
        let clocking = bore
            .clocking()
            .map(|way| turn(way, hub.pose.axis).atan2())
            .filter(|_| Keyway::standard(diameter, units).is_some());
        let rod = Rod::of_joint(diameter, &first.assembly.sizes);
        let ports = driven.iter().map(|&index| (index, self.stations[index].input.clone())).collect_vec();
        for (index, port) in [(driver, output)].into_iter().chain(ports) {
            self.stations[index].redrill(&port.joint, |sizes, body, old, pose| {
                let plain = Hole::round(
                    port.heading.map_or(Purpose::Bore, |_| Purpose::Pin),
                    old.centre,
                    diameter,
                    "",
                );
                match port.heading {
                    None if body == port.body => sizes.fitting.fixed_hole(&Hole::keyed(
                        old.centre,
                        diameter,
                        clocking.map(|way| way - pose.angle()),
                        units,
                    )),
                    None => sizes.turning_hole(&plain, Rod::Shaft(None)),
                    Some(_) if index == driver && body == port.body && rod == Rod::Pin => {
                        sizes.fitting.fixed_hole(&plain)
                    }
                    Some(_) if old.finish.insert().is_some() => sizes.turning_hole(&plain, rod),
                    Some(_) => sizes.fitting.running_hole(&plain, rod.limits(diameter, sizes)),
                }
            });
        }
        Some(Coupling { driver, driven, diameter, is_keyed: clocking.is_some(), reach: 0.0 })
    }

    pub(super) fn add_coupling(&mut self, mut coupling: Coupling) -> Option<()> {
        let (driver, last) = (&self.stations[coupling.driver], &self.stations[*coupling.driven.last()?]);
        let output = driver.output.clone()?;
        let ((own, bore), (far, _)) = (driver.hub(&output)?, last.hub(&last.input)?);
        let faces = [own.z, own.z + own.part.thickness].map(|z| driver.z + z);
        coupling.reach = last.z + far.z + far.part.thickness / 2.0 - faces[1];
        let (name, boss) =
            (format!("{}-{}", driver.name, output.joint), driver.assembly.sizes.boss(bore, self.units()));
        let at = output.at + driver.shift;
        let path =
            (0..driver.moves.len()).map(|step| driver.moved(output.body, step).place(at)).collect_vec();
        let inputs = coupling.driven.iter().map(|&index| (index, self.stations[index].input.joint.clone()));
        let joints = [(coupling.driver, output.joint.clone())].into_iter().chain(inputs).collect_vec();
        if output.heading.is_none() {
            self.add_rod(&name, "the rockshaft", &joints, None);
            self.keep_clear("the hub on the rockshaft", &|_| at, boss, faces, &joints);
        } else {
            let passes = joints.iter().flat_map(|(station, joint)| self.stations[*station].passes(joint));
            let passes = passes.sorted_by(|a, b| a.faces[0].total_cmp(&b.faces[0])).collect_vec();
            let (sizes, site) = (&last.assembly.sizes, Site::new(&name, driver.body(output.body), at));
            let column = Column::new(site, coupling.diameter, Rod::of_joint(coupling.diameter, sizes), sizes);
            self.own.hardware.extend(column.through(&passes));
            joints.iter().for_each(|(station, joint)| self.stations[*station].strip(joint));
            // Where it passes through a frame, it lies in that frame's slot.
            for (behind, before) in passes.iter().tuple_windows() {
                let (radius, heights) =
                    (spacer_diameter(coupling.diameter) / 2.0, [behind.faces[1], before.faces[0]]);
                self.keep_clear("the coupling pin", &|step| path[step], radius, heights, &joints);
            }
        }
        self.couplings.push(coupling);
        Some(())
    }
}
