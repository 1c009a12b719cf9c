//! Stacks a Geneva drive's plates on their frame, with the shaft, the axle and the pins.

use itertools::Itertools;
use kurbo::Point;

use super::layout::Layout;
use crate::base::Settings;
use crate::geometry::Pose;
use crate::part::column::{Column, Pass, Rod, spacer_diameter};
use crate::part::hardware::Site;
use crate::part::mounting::Mounting;
use crate::part::sizes::{grain, round_up};
use crate::part::{
    Assembly, Form, Hardware, HardwareKind, Hole, Keyway, Mounted, Part, Purpose, Sizes, Step,
};
use crate::synthesis::geneva::{AXLE, DRIVER, FRAME, PIN, SHAFT, WHEEL};

impl Layout {
    pub fn assemble(&self, settings: &Settings) -> Assembly {
        let (geneva, entry) = (self.geneva(), self.geneva().entry());
        let keyway = settings.parts.clocking.unwrap_or(entry);
        let (wheel, on_driver) = (self.wheel(), geneva.driver_pose(entry));
        let (bearing, mut hardware) = self.shaft(keyway);
        let (seat, axle) = self.post(&wheel);
        hardware.extend(axle.into_iter().chain(self.pins(on_driver)));
        let frame = self.frame(vec![bearing, seat], &mut hardware);

        let face = self.driver_z() + self.sizes.thickness;
        let parts = vec![
            Mounted { part: wheel, body: WHEEL, pose: geneva.wheel_pose(entry), z: self.wheel_z() },
            Mounted { part: self.driver(keyway - entry), body: DRIVER, pose: on_driver, z: self.driver_z() },
            Mounted { part: self.lock(), body: DRIVER, pose: on_driver, z: face },
            Mounted { part: frame, body: FRAME, pose: Pose::IDENTITY, z: 0.0 },
        ];
        let mut assembly = Assembly { parts, hardware, sizes: self.sizes.clone() };
        assembly.tolerate(settings);
        assembly
    }

    /// The frame's hole for the shaft, and all that is on it. Any key points along `keyway`.
    fn shaft(&self, keyway: f64) -> (Hole, Vec<Hardware>) {
        let Sizes { bore, thickness, .. } = self.sizes;
        let rod = Rod::Shaft(Keyway::standard(bore, self.units()).filter(|_| self.sizes.keyway));
        let bearing = self.turning_hole(bore, rod, SHAFT);
        let site = Site { pose: Pose::new(Point::ORIGIN, keyway), ..Site::new(SHAFT, DRIVER, Point::ORIGIN) };
        let in_frame = Pass { insert: bearing.finish.insert(), ..Pass::new(0.0, thickness, false) };
        let passes = [in_frame, Pass::new(self.driver_z(), thickness, true)];
        (bearing, Column::new(site, bore, rod, &self.sizes).through(&passes))
    }

    /// The same for the wheel's axle.
    fn post(&self, wheel: &Part) -> (Hole, Vec<Hardware>) {
        let (Sizes { hole, thickness, fitting, .. }, rod, at) =
            (self.sizes.clone(), self.axle(), self.geneva().axle());
        let (plain, is_fixed) = (Hole::round(Purpose::Pin, at, hole, AXLE), !matches!(rod, Rod::Screw(_)));
        let seat = match is_fixed {
            true => fitting.fixed_hole(&plain),
            false => fitting.running_hole(&plain, rod.limits(hole, &self.sizes)),
        };
        let insert = wheel.holes().find_map(|hole| hole.finish.insert());
        let passes = [
            Pass::new(0.0, thickness, is_fixed),
            Pass { insert, ..Pass::new(self.wheel_z(), thickness, false) },
        ];
        let mut column = Column::new(Site::new(AXLE, FRAME, at), hole, rod, &self.sizes);
        // The driver passes close by.
        column.widest = spacer_diameter(hole);
        (seat, column.through(&passes))
    }

    /// The driving pin and the dowels. None is of a stock length, since a table may pass over their ends.
    fn pins(&self, on_driver: Pose) -> Vec<Hardware> {
        let Sizes { thickness, fitting, .. } = self.sizes;
        let pin = |joint: &str, at: Point, diameter: f64, front| {
            let steps =
                vec![Step::within(thickness, fitting.pin_seat(diameter)), Step::within(thickness, front)];
            let site = Site::new(joint, DRIVER, on_driver.place(at));
            Hardware {
                journal: Some(front),
                ..Hardware::new(HardwareKind::Pin, &site, self.driver_z(), Form::turned(steps))
            }
        };
        let driving = pin(PIN, Point::new(self.geneva().crank, 0.0), self.pin(), fitting.pin(self.pin()));
        let dowels = self
            .dowel_holes()
            .map(|hole| pin(&hole.joint, hole.centre, self.dowel, fitting.pin_seat(self.dowel)));
        [driving].into_iter().chain(dowels).collect()
    }

    /// With a screw on each side of each of these holes. Adds the screws and their stand-offs.
    fn frame(&self, mut holes: Vec<Hole>, hardware: &mut Vec<Hardware>) -> Part {
        let (sizes, units, mounting) = (&self.sizes, self.units(), Mounting::new(&self.sizes));
        let bosses = holes.iter().map(|hole| sizes.boss(hole, units));
        let taken = bosses.chain(hardware.iter().map(|piece| piece.diameter() / 2.0)).fold(0.0, f64::max);
        let aside =
            (taken + mounting.boss().max(mounting.diameter() / 2.0)).max(0.25 * self.geneva().centres);
        let (aside, height) = (round_up(aside, grain(aside, units)), mounting.height(hardware));
        for (x, y) in [0.0, self.geneva().centres].into_iter().cartesian_product([-aside, aside]) {
            holes.push(mounting.hole(Point::new(x, y)));
            hardware.extend(mounting.hardware(
                &Site::new("", FRAME, Point::new(x, y)),
                sizes.thickness,
                height,
            ));
        }
        Part::plate("frame", holes, sizes, units)
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Vec2;

    use super::*;
    use crate::base::{Given, Units};
    use crate::part::check_part;
    use crate::part::geneva::Wishes;
    use crate::synthesis::geneva::Geneva;

    #[test]
    fn a_keyway_and_its_key_point_as_they_are_clocked() {
        let mut settings = Settings::new(Units::Millimetres);
        settings.parts.keyway = Some(Given { value: true, ..Given::default() });
        let geneva = Geneva::from_centres(12, 80.0, settings.direction);
        for clocking in (0..24).map(|step| f64::from(15 * step).to_radians()) {
            settings.parts.clocking = Some(clocking);
            let assembly = Layout::suiting(geneva, Wishes::default(), &settings).unwrap().assemble(&settings);
            let driver = assembly.parts_of(DRIVER).next().unwrap();
            let keyway = driver.part.placed(driver.pose).holes().find_map(Hole::clocking).unwrap();
            let key = assembly.hardware.iter().find(|piece| piece.kind == HardwareKind::Key).unwrap();
            assert!(
                [keyway, key.site.pose.axis]
                    .iter()
                    .all(|&way| (way - Vec2::from_angle(clocking)).hypot() < 1e-9)
            );
            assert!(check_part(&driver.part, &settings).is_none());
        }
    }
}
