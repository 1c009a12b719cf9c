//! The follower of a conjugate pair. It lies between the two cams, with a roller on each face.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::builder::{Builder, SPACER};
use super::plate::round_size;
use super::slide::GUIDE_JOINTS;
use crate::cam::FOLLOWER;
use crate::geometry::offset::{Disc, hull, union};
use crate::part::Part;
use crate::part::column::{Pass, Rod, spacer_diameter};
use crate::part::model::Hole;
use crate::part::mounting::fixing_hole;
use crate::part::plate::least_span;
use crate::part::sizes::{Sizes, wall};

pub(crate) const RETURN_JOINT: &str = "C";

impl Builder<'_> {
    /// The height of the back of the second cam.
    pub(super) fn return_z(&self) -> f64 {
        2.0 * self.front_z - self.cam_z
    }

    /// Adds the second roller, if there is one, and gives the follower's hole for it.
    pub(super) fn return_roller(&mut self) -> Option<Hole> {
        let other = self.solution.returning.as_ref()?;
        let centre = self.pose.local(other.layout.contact(other.program.at(0.0)).trace);
        let (hole, pieces) = self.roller_at(other.layout.follower.radius(), centre, RETURN_JOINT);
        let sum = 2.0 * self.front_z + self.sizes.thickness;
        self.assembly.hardware.extend(pieces.into_iter().map(|piece| piece.mirrored(sum)));
        Some(hole)
    }

    /// The radius that the follower must leave free round the shaft.
    fn shaft_room(&self) -> f64 {
        spacer_diameter(self.sizes.bore) / 2.0 + self.sizes.gap()
    }

    /// An arm with a prong for each roller, and by how much that strikes the shaft.
    pub(super) fn fork(&self, holes: Vec<Hole>) -> (Part, Option<f64>) {
        let (layout, units) = (self.solution.layout, self.settings.units);
        let prongs = [1, 2].map(|roller| {
            Part::plate("arm", vec![holes[0].clone(), holes[roller].clone()], &self.sizes, units).outline
        });
        // Two hubs of one size would lie on one another, and have no crossing.
        let hub = Disc { centre: Point::ORIGIN, radius: 1.2 * self.sizes.boss(&holes[0], units) };
        let outline = prongs.into_iter().fold(hull(&[hub], 0.0), |whole, prong| {
            union(&whole, &prong, least_span(units)).unwrap_or(whole)
        });
        let gap = |lift: f64| {
            let shaft = layout.follower_pose(lift).local(Point::ORIGIN);
            if outline.contains(shaft) { 0.0 } else { outline.distance(shaft) }
        };
        let by = self.shaft_room() - gap(0.0).min(gap(self.solution.program.stroke));
        (Part::new("arm", outline, holes, &self.sizes), (by > self.sizes.gap()).then_some(by))
    }

    /// A bar that straddles the shaft, and slides on a pin beyond each roller.
    pub(super) fn yoke(&mut self, offset: f64) {
        let (layout, stroke, settings) = (self.solution.layout, self.solution.program.stroke, self.settings);
        let (Sizes { width, hole, fitting, .. }, radius) = (self.sizes.clone(), layout.follower.radius());
        let rollers = [Some(self.roller(radius)), self.return_roller()].into_iter().flatten().collect_vec();
        let beyond_cam = ((self.sweep + SPACER * hole).powi(2) - offset * offset).max(0.0).sqrt();
        let clear = |rest: f64| {
            round_size((rest + stroke + radius + width.max(2.0 * hole)).max(beyond_cam), settings)
        };
        let below = self.solution.returning.as_ref().map_or(layout.rest, |other| other.layout.rest);
        let pins = [clear(layout.rest), -clear(below)];
        // Each slot is for something of the frame, whose place it passes over the stroke.
        let ends = |x: f64, y: f64, spare: f64| {
            [-stroke - spare, spare].map(|end| Point::new(x, y - layout.rest + end))
        };
        let guides =
            pins.map(|y| fitting.slot(&Hole::slot(ends(0.0, y, hole / 4.0), hole), fitting.pin(hole)));
        let window = Hole::slot(ends(-offset, 0.0, 0.0), round_size(2.0 * self.shaft_room(), settings));
        let top = round_size(ends(0.0, pins[0], hole / 4.0)[1].y + self.pitch(), settings);
        let disc = |centre: Point, radius: f64| Disc { centre, radius };
        let bosses = rollers.iter().map(|roller| {
            disc(roller.centre, 1.1 * self.sizes.boss(roller, settings.units).max(width / 2.0))
        });
        let cheeks = window.centres().map(|centre| {
            disc(centre, window.diameter / 2.0 + (1.05 * wall(window.diameter)).max(width / 2.0))
        });
        let stem = hull(
            &[ends(0.0, pins[1], hole / 4.0)[0], Point::new(0.0, top)].map(|end| disc(end, width / 2.0)),
            0.0,
        );
        let middle = hull(&bosses.chain(cheeks).collect_vec(), 0.0);
        let outline = union(&middle, &stem, least_span(settings.units)).unwrap_or(middle);
        let holes =
            rollers.into_iter().chain(guides).chain([window, fixing_hole(Point::new(0.0, top), &self.sizes)]);
        self.mount(
            Part::new("follower", outline, holes.collect(), &self.sizes),
            FOLLOWER,
            self.pose,
            self.front_z,
        );
        for (joint, y) in GUIDE_JOINTS.into_iter().zip(pins) {
            let (at, bar) = (Point::new(offset, y), Pass::new(self.front_z, self.sizes.thickness, false));
            self.post(joint, at, Rod::Pin, Some(bar), f64::INFINITY);
            let pitch = self.pitch();
            self.feet.extend([-1.0, 1.0].map(|side| Vec2::new(side, 0.0)).map(|way| (at + way * pitch, way)));
        }
    }
}
