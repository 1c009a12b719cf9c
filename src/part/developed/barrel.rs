//! A barrel on its shaft, in front of the stem, with the roller reaching forwards into its groove.

use kurbo::Point;

use super::bracket::Bracket;
use super::rig::Rig;
use crate::cam::developed::Barrel;
use crate::cam::{CAM, FOLLOWER};
use crate::geometry::Contour;
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Hardware, Site};
use crate::part::keyway::Keyway;
use crate::part::model::{Feature, Hole, Part, Purpose};
use crate::part::sizes::Sizes;

pub(super) const SHAFT_JOINT: &str = "A0";

impl Rig<'_> {
    /// Gives the height of the middle of the contact.
    pub(super) fn barrel(&mut self, barrel: Barrel) -> f64 {
        let (&Sizes { thickness, bore, fitting, .. }, gap, units) =
            (self.sizes, self.sizes.gap(), self.settings.units);
        // The roller is a disc cam's turned about, so a stud's nut lies between the stem and the frame.
        let (roller, pieces) = self.roller(0.0);
        let stem_z = pieces.iter().map(Hardware::front).fold(thickness, f64::max) + gap;
        self.assembly.hardware.extend(pieces.into_iter().map(|piece| piece.mirrored(stem_z + thickness)));
        let nearest = stem_z + thickness + self.roller_gap();
        let axis = nearest + barrel.outside();

        // The rim beside the groove is as thick as the groove is deep.
        let half_width = self.cam.spec.track_width().unwrap_or(0.0) / 2.0;
        let level = self.round(half_width + barrel.depth.max(half_width));
        let length = self.round(self.cam.program.stroke + 2.0 * level);
        let hub = fitting.fixed_hole(&Hole {
            joint: SHAFT_JOINT.into(),
            ..Hole::bore(Point::ORIGIN, self.sizes, 0.0, units)
        });
        let rod = Rod::Shaft(hub.seat().and(Keyway::standard(bore, units)));
        let mut cam =
            Part::new("cam", Contour::circle(Point::ORIGIN, barrel.outside()), vec![hub], self.sizes)
                .with(Feature::Crosswise);
        cam.thickness = length;
        cam.features.extend(self.cam.groove(level).map(Feature::Groove));
        self.mount(cam, CAM, Point::new(0.0, -level), axis);
        let far = self.stem(Some(roller.clone()), length - level, stem_z);

        let journal = Hole::round(Purpose::Pin, Point::ORIGIN, bore, SHAFT_JOINT);
        let bearing = match fitting.insert(bore, thickness) {
            Some(insert) => fitting.seat_hole(&journal, insert),
            None => fitting.running_hole(&journal, rod.limits(bore, self.sizes)),
        };
        let insert = bearing.finish.insert();
        let pins = self.assembly.hardware.iter().filter(|piece| piece.site.body != FOLLOWER);
        let under = pins.map(Hardware::front).fold(stem_z + thickness, f64::max) + gap;
        let half_arch = (self.sizes.boss(&roller, units) + gap).max(self.pin_room());
        let bracket = Bracket::new(self, bearing, axis, [half_arch, under]);
        let proud = insert.map_or(0.0, |insert| insert.length - thickness).max(bracket.overhang());
        let apart = if proud > 0.0 { self.round(proud + gap) } else { gap };
        let places = [-level - apart - thickness, length - level + apart];
        for (name, y) in ["drive-bracket", "end-bracket"].into_iter().zip(places) {
            bracket.fit(self, name, y);
        }

        let [first, last] = places.map(|y| Pass { insert, ..Pass::new(y, thickness, false) });
        let column = Column::new(Site::new(SHAFT_JOINT, CAM, Point::ORIGIN), bore, rod, self.sizes);
        let shaft = column.through(&[first, Pass::new(-level, length, true), last]);
        self.assembly.hardware.splice(..0, shaft.into_iter().map(|piece| piece.laid_crosswise(axis)));
        let (x, room) = (bracket.screw.max(self.foot_room()), self.foot_room());
        self.frame([Point::new(x, places[0] - room), Point::new(x, far.max(places[1] + thickness + room))]);
        nearest + barrel.contact_length / 2.0
    }
}
