//! The wheel, the driver and the locking disc, each in its own axes.

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::layout::{Layout, pin_boss};
use crate::geometry::offset::{Disc, hull};
use crate::part::column::Rod;
use crate::part::mounting::fixing_hole;
use crate::part::plate::least_span;
use crate::part::sizes::{grain, round_up};
use crate::part::{Feature, Finish, Hole, Part, Purpose, Sizes, wall, wall_round};
use crate::synthesis::geneva::{AXLE, PIN, SHAFT};

pub(crate) const WHEEL_PART: &str = "wheel";
pub(crate) const LOCK_PART: &str = "locking-disc";
pub(super) const DRIVER_PART: &str = "driver";

impl Layout {
    pub(super) fn axle(&self) -> Rod {
        Rod::of_joint(self.sizes.hole, &self.sizes)
    }

    /// A hole at the origin that turns on a rod, with any bush or bearing.
    pub(super) fn turning_hole(&self, diameter: f64, rod: Rod, joint: &str) -> Hole {
        self.sizes.turning_hole(&Hole::round(Purpose::Pin, Point::ORIGIN, diameter, joint), rod)
    }

    pub(super) fn wheel(&self) -> Part {
        let hub = self.turning_hole(self.sizes.hole, self.axle(), AXLE);
        let clear = hub.reach().max(self.axle().end_diameter(self.sizes.hole, self.units()) / 2.0);
        let wheel = Part::new(WHEEL_PART, self.profile.wheel(), vec![hub], &self.sizes);
        self.fixing_holes(&wheel, clear).into_iter().map(Feature::Hole).fold(wheel, Part::with)
    }

    /// For the table: on a circle, as stout and as far out as there is room for, and outside the radius `clear`.
    fn fixing_holes(&self, wheel: &Part, clear: f64) -> Vec<Hole> {
        let (geneva, valley) = (self.geneva(), self.profile.valley());
        let even = [geneva.slots, 6, 4, 5, 3]
            .into_iter()
            .find(|&count| count <= 6 && geneva.slots.is_multiple_of(count));
        let count = even.unwrap_or(4);
        let circle = |(share, reach): (f64, f64)| {
            let sizes = Sizes { hole: share * self.sizes.hole.max(self.pin() / 1.5), ..self.sizes.clone() };
            let radius = round_up(reach * valley, grain(valley / 4.0, self.units()) / 2.0);
            let way = |index: usize| Vec2::from_angle(geneva.half_step() + TAU * index as f64 / count as f64);
            let holes =
                (0..count).map(|index| fixing_hole((way(index) * radius).to_point(), &sizes)).collect_vec();
            let has_room = |hole: &Hole| {
                let size =
                    if let Finish::Tapped(thread) = hole.finish { thread.diameter } else { hole.diameter };
                radius >= clear + size && wall_round(wheel, hole) >= 0.75 * size
            };
            holes.iter().all(has_room).then_some(holes)
        };
        let choices = [1.0, 0.8, 0.65, 0.5].into_iter().cartesian_product([0.7, 0.6, 0.5, 0.4]);
        choices.into_iter().find_map(circle).unwrap_or_default()
    }

    /// Those of the driver and of the locking disc alike.
    pub(super) fn dowel_holes(&self) -> [Hole; 2] {
        [("D1", 1.0), ("D2", -1.0)].map(|(joint, side)| {
            let at = Point::new(self.dowel_at.x, side * self.dowel_at.y);
            self.sizes.fitting.fixed_hole(&Hole::round(Purpose::Pin, at, self.dowel, joint))
        })
    }

    pub(super) fn lock(&self) -> Part {
        Part::new(LOCK_PART, self.profile.lock(), self.dowel_holes().into(), &self.sizes)
    }

    /// The radius of the driver round its shaft. It carries the locking disc.
    pub(super) fn driver_hub(&self) -> f64 {
        let bore = Hole::bore(Point::ORIGIN, &self.sizes, 0.0, self.units());
        let reach = (self.dowel_at.to_vec2().length() + self.dowel).max(bore.reach() + wall(bore.diameter));
        round_up(reach, grain(self.dowel, self.units()) / 2.0)
    }

    /// `clocking` is the way that any keyway points, in the driver's axes.
    pub(super) fn driver(&self, clocking: f64) -> Part {
        let (sizes, units, at) = (&self.sizes, self.units(), Point::new(self.geneva().crank, 0.0));
        let bore = Hole { joint: SHAFT.into(), ..Hole::bore(Point::ORIGIN, sizes, clocking, units) };
        let own = [bore, Hole::round(Purpose::Pin, at, self.pin(), PIN)]
            .map(|hole| sizes.fitting.fixed_hole(&hole));
        let ends = [
            Disc { centre: Point::ORIGIN, radius: self.driver_hub() },
            Disc { centre: at, radius: pin_boss(self.pin(), units) },
        ];
        let outline = hull(&ends, least_span(units).min(self.pin() / 50.0));
        Part::new(DRIVER_PART, outline, [own, self.dowel_holes()].concat(), sizes)
    }
}
