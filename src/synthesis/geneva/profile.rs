//! The outlines of a Geneva wheel and of its locking disc, and the play between them.
//!
//! Each tip of the wheel is a flat, square to its slot. The locking arc meets it at a right angle too, so neither
//! corner is a feather edge.

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Vec2};

use super::Geneva;
use crate::geometry::offset::gap;
use crate::geometry::{Arc, Contour, Pose, Span, Vertex, circumcentre};
use crate::numeric::{Extremum, boundary, minimum, spaced};

/// Scans of an index take so many steps.
const STEPS: usize = 48;
/// The share of the lock's clearance that its horns keep while the wheel starts and stops.
const KEPT: f64 = 0.75;

/// The sizes that the making decides.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Proportions {
    pub pin: f64,
    pub slot_width: f64,
    /// From the wheel's axis to the centre of a slot's round end.
    pub root: f64,
    pub lock_radius: f64,
    /// Between the locking disc and the wheel's arc.
    pub clearance: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Profile {
    pub geneva: Geneva,
    pub sizes: Proportions,
    /// The turn of the driver for which the lock still holds after the pin has entered, and holds before it leaves.
    pub overlap: f64,
    /// From the driver's axis, towards the pin, to the deepest point of the relief.
    pub floor: f64,
}

impl Profile {
    pub fn new(geneva: Geneva, sizes: Proportions) -> Self {
        let plain = Self { geneva, sizes, overlap: 0.0, floor: 0.0 };
        // The wheel starts so gently that the lock can stay on for a while, at a small cost in clearance.
        let clears = |overlap: f64| Self { overlap, ..plain }.horn_gap() >= KEPT * sizes.clearance;
        let longest = boundary(clears, 0.0, geneva.half_index() / 3.0);
        let spare = (3.0 * sizes.clearance).max(sizes.pin / 10.0);
        let relieved = |overlap: f64| {
            let lapped = Self { overlap, ..plain };
            Self { floor: lapped.touching_floor() - spare, ..lapped }
        };
        // Long horns come near the tips' paths, which only a far deeper relief would clear.
        let least = relieved(0.0);
        let suits = |profile: &Self| {
            profile.floor >= least.floor - 0.25 * sizes.lock_radius
                && profile.tip_gap() >= KEPT * sizes.clearance
        };
        spaced(longest, 0.0, 10).map(relieved).find(suits).unwrap_or(least)
    }

    /// That of the wheel's hollow arcs.
    pub fn arc_radius(&self) -> f64 {
        self.sizes.lock_radius + self.sizes.clearance
    }

    /// In the wheel's axes: where the flat of a tip meets its arc.
    pub fn tip(&self) -> Point {
        Point::new(self.geneva.wheel_radius(), self.geneva.crank - self.arc_radius())
    }

    pub fn tip_width(&self) -> f64 {
        self.tip().y - self.sizes.slot_width / 2.0
    }

    /// The radius that the wheel sweeps.
    pub fn tip_radius(&self) -> f64 {
        self.tip().to_vec2().length()
    }

    /// From the wheel's axis to the middle of an arc.
    pub fn valley(&self) -> f64 {
        self.geneva.centres - self.arc_radius()
    }

    /// In the driver's axes, and on their +y side: where the disc's rim meets its relief.
    pub fn horn(&self) -> Point {
        (Vec2::from_angle(self.half_opening()) * self.sizes.lock_radius).to_point()
    }

    /// Half the angle of the rim that the relief takes away.
    pub fn half_opening(&self) -> f64 {
        self.geneva.half_index() - self.overlap
    }

    /// In the driver's axes, from the horn on the −y side.
    pub fn relief(&self) -> Arc {
        let horn = self.horn();
        let sagitta = horn.x - self.floor;
        let (radius, half) = ((sagitta + horn.y * horn.y / sagitta) / 2.0, 2.0 * (sagitta / horn.y).atan());
        Arc { centre: Point::new(self.floor + radius, 0.0), radius, start: PI + half, sweep: -2.0 * half }
    }

    /// In its own axes.
    pub fn wheel(&self) -> Contour {
        let (Proportions { root, slot_width, .. }, tip) = (self.sizes, self.tip());
        let (half, hollow) = (slot_width / 2.0, -(self.geneva.half_index() / 2.0).tan());
        let slot = [
            (tip.x, -tip.y, 0.0),
            (tip.x, -half, 0.0),
            (root, -half, -1.0),
            (root, half, 0.0),
            (tip.x, half, 0.0),
            (tip.x, tip.y, hollow),
        ];
        let vertices = (0..self.geneva.slots).flat_map(|index| {
            let pose = Pose::new(Point::ORIGIN, TAU * index as f64 / self.geneva.slots as f64);
            slot.map(|(x, y, bulge)| Vertex { at: pose.place(Point::new(x, y)), bulge })
        });
        Contour { vertices: vertices.collect(), closed: true }
    }

    /// In the driver's axes.
    pub fn lock(&self) -> Contour {
        let (horn, rim) = (self.horn(), ((PI - self.half_opening()) / 4.0).tan());
        let corners = [
            (horn.x, horn.y, rim),
            (-self.sizes.lock_radius, 0.0, rim),
            (horn.x, -horn.y, (self.relief().sweep / 4.0).tan()),
        ];
        Contour {
            vertices: corners.map(|(x, y, bulge)| Vertex { at: Point::new(x, y), bulge }).into(),
            closed: true,
        }
    }

    /// In the driver's axes: where the tip on the +y side of the working slot is.
    pub fn tip_on_driver(&self, input: f64) -> Point {
        self.geneva.driver_pose(input).local(self.geneva.wheel_pose(input).place(self.tip()))
    }

    /// The whole angle through which the locked wheel can be rocked, until a tip meets the disc.
    pub fn backlash(&self) -> f64 {
        let seen = |apart: f64| self.angle_at_axle(self.tip_radius(), apart);
        2.0 * (seen(self.arc_radius()) - seen(self.sizes.lock_radius))
    }

    /// How far ahead of the pin the mouth of a slot can be as the pin enters. Only a horn holds the wheel by then.
    pub fn stray_at_entry(&self) -> f64 {
        let horn = (Vec2::from_angle(self.overlap) * self.sizes.lock_radius).to_point();
        let seen = |apart: f64| self.angle_at_axle(horn.distance(self.geneva.axle()), apart);
        self.geneva.wheel_radius() * (seen(self.arc_radius()) - seen(self.sizes.lock_radius))
    }

    /// The least gap between the outlines of the wheel and the disc over a turn; 0 where they overlap.
    pub fn lock_gap(&self) -> Extremum {
        let (wheel, lock) = (self.wheel(), self.lock());
        self.least_over_a_turn(|input| {
            let seen = self.geneva.wheel_pose(input).inverse().carry(self.geneva.driver_pose(input));
            // Most of the wheel is too far off to matter.
            let (lock, far) = (lock.placed(seen), self.sizes.clearance + self.sizes.pin);
            let near = wheel.spans().filter(|span| span.distance(seen.origin) < self.sizes.lock_radius + far);
            let edges = near.map(|Span { start, end, bulge }| Contour {
                vertices: vec![Vertex { at: start, bulge }, Vertex { at: end, bulge: 0.0 }],
                closed: false,
            });
            edges.map(|edge| gap(&edge, &lock)).fold(far, f64::min)
        })
    }

    /// Whether the disc keeps its distance all the way round. It cannot where the pin is large beside it.
    pub fn is_clear(&self) -> bool {
        self.lock_gap().value >= 0.99 * KEPT * self.sizes.clearance
    }

    /// The least gap between the wheel and the pin over a turn; negative where they overlap.
    pub fn pin_gap(&self) -> Extremum {
        let wheel = self.wheel();
        self.least_over_a_turn(|input| {
            let centre = self.geneva.wheel_pose(input).local(self.geneva.pin(input));
            wheel.distance(centre) * if wheel.contains(centre) { -1.0 } else { 1.0 } - self.sizes.pin / 2.0
        })
    }

    /// Both outlines are symmetric, so half a turn shows it all.
    fn least_over_a_turn(&self, gap: impl Fn(f64) -> f64) -> Extremum {
        let half = self.geneva.half_index();
        let [index, dwell] = [minimum(&gap, 0.0, half, 2 * STEPS), minimum(&gap, half, PI, STEPS / 2)];
        if dwell.value < index.value { dwell } else { index }
    }

    /// The angle at the wheel's axis between an arc's centre and a point at `radius` that is `apart` from that centre.
    fn angle_at_axle(&self, radius: f64, apart: f64) -> f64 {
        let centres = self.geneva.centres;
        ((radius * radius + centres * centres - apart * apart) / (2.0 * radius * centres))
            .clamp(-1.0, 1.0)
            .acos()
    }

    /// The least gap between the horn that leaves last and the arc that it leaves.
    fn horn_gap(&self) -> f64 {
        let (geneva, start) = (self.geneva, -self.geneva.half_index());
        let centre = geneva.wheel_pose(start).local(Point::ORIGIN);
        let gap = |input: f64| {
            let horn = geneva.driver_pose(input).place(self.horn());
            self.arc_radius() - horn.distance(geneva.wheel_pose(input).place(centre))
        };
        minimum(gap, start, start + self.overlap, 4).value
    }

    /// The least gap between a tip and the disc.
    fn tip_gap(&self) -> f64 {
        let (lock, half) = (self.lock(), self.geneva.half_index());
        minimum(|input| lock.distance(self.tip_on_driver(input)), -half, half, STEPS).value
    }

    /// The floor of the arc from horn to horn that the tips just touch. It is deeper than the circle that they sweep
    /// about the wheel's axis, since they lean in the relief.
    fn touching_floor(&self) -> f64 {
        let (horn, half) = (self.horn(), self.geneva.half_index());
        let floor = |input: f64| {
            let tip = self.tip_on_driver(input);
            let is_inside = tip.x < horn.x && tip.to_vec2().length() < self.sizes.lock_radius;
            let centre = circumcentre(horn, tip, Point::new(horn.x, -horn.y)).filter(|_| is_inside);
            centre.map_or(horn.x, |centre| centre.x - centre.distance(horn))
        };
        minimum(floor, -half, half, STEPS).value
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Direction;

    fn usual() -> Profile {
        let sizes =
            Proportions { pin: 12.0, slot_width: 12.1, root: 29.0, lock_radius: 58.0, clearance: 0.1 };
        Profile::new(Geneva::from_centres(4, 100.0, Direction::Counterclockwise), sizes)
    }

    #[test]
    fn the_gaps_are_the_clearances() {
        assert!((usual().pin_gap().value - 0.05).abs() < 1e-9);
        assert!((usual().lock_gap().value - 0.075).abs() < 1e-6);
    }

    #[test]
    fn a_shallow_relief_a_late_lock_and_a_short_slot_are_seen() {
        let usual = usual();
        assert_eq!(Profile { floor: 100.0 - usual.tip_radius(), ..usual }.lock_gap().value, 0.0);
        assert_eq!(Profile { overlap: 2.0 * usual.overlap, ..usual }.lock_gap().value, 0.0);
        let short = Profile { sizes: Proportions { root: 31.0, ..usual.sizes }, ..usual }.pin_gap();
        assert!((short.value - (100.0 - 50.0 * 2f64.sqrt() - 31.0 + 0.05)).abs() < 1e-9);
    }
}
