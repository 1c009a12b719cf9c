//! Hooks a cam's spring on two pins, in front of all else.

use kurbo::Point;

use super::builder::Builder;
use super::coil::{Coil, Pull};
use crate::base::{Class, Limits, Settings};
use crate::cam::{FOLLOWER, FRAME, Spec};
use crate::geometry::Pose;
use crate::part::Assembly;
use crate::part::catalogue::pin_length;
use crate::part::column::{Column, Pass, Rod};
use crate::part::hardware::{Form, Hardware, HardwareKind, Site, Step};
use crate::part::material::{STEEL, sheet_density};
use crate::part::model::{Hole, Purpose};
use crate::part::sizes::{Sizes, grain, round_up, two_figures};

/// The follower's pin for the spring.
pub(in crate::part) const HOOK_JOINT: &str = "S";

impl Pull {
    /// What the spring must give, if there is one. With no load it holds the follower alone, of about this
    /// length.
    pub(in crate::part) fn for_follower(
        spec: &Spec,
        length: f64,
        sizes: &Sizes,
        settings: &Settings,
    ) -> Option<Self> {
        let (program, follower) = (&spec.program.value, spec.follower.value);
        match spec.load {
            _ if spec.is_closed() => None,
            Some(load) => Self::of(&load.value, program),
            None => {
                let [sheet, steel] = [sheet_density(settings).unwrap_or(STEEL.density), STEEL.density];
                let roller = std::f64::consts::PI * follower.radius().powi(2) * steel;
                // Its pins, and a flat foot, add about half.
                let mass =
                    settings.units.density(1.5 * (length * sizes.width * sheet + roller)) * sizes.thickness;
                Some(Self::to_hold(mass, 0.0, follower.lever(), program, settings))
            }
        }
    }
}

impl Builder<'_> {
    pub(super) fn pull(&self, length: f64) -> Option<Pull> {
        Pull::for_follower(&self.solution.spec, length, &self.sizes, self.settings)
    }

    pub(super) fn hook(&mut self, centre: Point, z: f64) -> Hole {
        self.assembly.add_hook(self.pose, centre, z)
    }

    pub(super) fn hang(&mut self, coil: Coil, anchor: &str) {
        self.assembly.hang_spring(coil, anchor);
    }
}

impl Assembly {
    /// Adds the pin for the spring to a follower that has this pose, and gives its hole.
    pub(in crate::part) fn add_hook(&mut self, pose: Pose, centre: Point, z: f64) -> Hole {
        let site = Site::new(HOOK_JOINT, FOLLOWER, pose.place(centre));
        let column = Column::new(site, self.sizes.hole, Rod::Dowel, &self.sizes);
        self.hardware.extend(column.through(&[Pass::new(z, self.sizes.thickness, true)]));
        self.sizes.fitting.fixed_hole(&Hole::round(Purpose::Pin, centre, self.sizes.hole, HOOK_JOINT))
    }

    /// Draws the hook and a pin of the frame out to grooves, and hangs the spring between them.
    pub(in crate::part) fn hang_spring(&mut self, coil: Coil, anchor: &str) {
        let (units, hole) = (self.sizes.fitting.units, self.sizes.hole);
        let fronts = self.parts.iter().map(|mounted| mounted.z + mounted.part.thickness);
        let clear = fronts.chain(self.hardware.iter().map(Hardware::front)).fold(0.0, f64::max);
        let (width, peg) = (two_figures(1.2 * coil.wire), coil.peg_on(hole));
        let z = round_up(clear + coil.diameter / 2.0, grain(coil.diameter, units) / 2.0);
        let mut ends = Vec::new();
        for joint in [anchor, HOOK_JOINT] {
            let is_it = |piece: &&mut Hardware| piece.is_rod() && piece.site.joint == joint;
            let Some(pin) = self.hardware.iter_mut().find(is_it) else { return };
            let (front, length) = (pin.front(), pin_length(z + 2.5 * width - pin.z, units));
            let groove = Step {
                groove: Some(Limits::new(width, [0.0, two_figures(width / 5.0)])),
                ..Step::plain(width, coil.groove)
            };
            // What turns on the pin goes on over the peg.
            let limits =
                pin.journal.filter(|_| peg >= hole).unwrap_or(Class::Iso('h', 11).limits(peg, units));
            let [rear, fore] =
                [z - front, pin.z + length - z - width].map(|length| Step::within(length, limits));
            pin.form = Form::turned([pin.steps(), &[rear, groove, fore]].concat());
            ends.push(pin.site.at());
        }
        let site = Site { pose: Pose::through(ends[0], ends[1]), ..Site::new("", FRAME, ends[0]) };
        let form = Form::Spring(Coil { centres: ends[0].distance(ends[1]), ..coil });
        let spring = Hardware::new(HardwareKind::Spring, &site, z + (width - coil.wire) / 2.0, form);
        self.hardware.push(spring.bought(coil.name(units)));
    }
}
