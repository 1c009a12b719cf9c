//! What is asked of a four-bar that guides a body, and why there may be none.

use std::borrow::Cow;

use kurbo::Point;

use super::positions::{End, Positions};
use super::sweep::Sweep;
use crate::geometry::Outline;
use crate::linkage::FourBar;
use crate::synthesis::limits::{SearchLimits, longest};

/// What the design says of the two moving pivots, or of the two fixed ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pivots {
    /// The driven one first.
    pub points: Option<[Point; 2]>,
    pub region: Option<Outline>,
}

#[derive(Clone, Debug)]
pub(crate) struct GuidanceTask {
    pub positions: Positions,
    /// The points by which the design gives the first position: `a` and `b`, or `at`.
    pub marks: Vec<Point>,
    pub moving: Pivots,
    pub fixed: Pivots,
    pub body: Option<Outline>,
    pub obstacles: Vec<Outline>,
    /// The gap to obstacles must be more than this.
    pub clearance: f64,
    pub limits: SearchLimits,
    /// The distance that parts which suit the body, or else those stated, need between two pins.
    pub room: f64,
}

/// The greatest travels of the crank that a driver can give.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DriverReach {
    /// Within the design's limits.
    pub allowed: f64,
    /// With a good transmission angle.
    pub comfortable: f64,
}

/// How the dyads were found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    /// From `a` and `b` as the moving pivots, with either driven.
    Marks([Point; 2]),
    /// From the pivots that the design gives, if any.
    Stated,
}

/// Why there is no dyad to try.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Impasse {
    /// The body only turns about this point.
    CommonPole(Point),
    /// A given moving pivot never moves.
    Stationary { index: usize },
    /// The track of a given pivot is straight.
    Collinear { end: End, index: usize },
    /// The best link at a given pivot changes its length so much in this position.
    Stretched { end: End, index: usize, position: usize, by: f64 },
    /// The two given moving pivots share their bisector, so the second position mirrors the first.
    SharedBisector,
    /// The body never moves.
    Still,
    /// Fewer than two real dyads pass through the positions.
    TooFewDyads(usize),
}

impl Pivots {
    /// The region's corners; none if there is no region.
    pub fn corners(&self) -> &[Point] {
        self.region.as_deref().unwrap_or_default()
    }
}

impl GuidanceTask {
    pub fn pivots(&self, end: End) -> &Pivots {
        if end == End::Moving { &self.moving } else { &self.fixed }
    }

    /// Whether the default bound on the links' ratio holds. It does not where the design leaves no choice of
    /// pivots, or has fixed the frame.
    pub fn bounds_ratio(&self, basis: Basis) -> bool {
        let has_region = self.moving.region.is_some() || self.fixed.region.is_some();
        let pins_given = basis != Basis::Stated || self.moving.points.is_some();
        let settled =
            (self.positions.count() == 3 || self.positions.are_fitted()) && pins_given && !has_region;
        self.limits.max_link_ratio.is_some() || !(settled || self.fixed.points.is_some())
    }

    /// What must clear the obstacles: the body, or else the line between the moving pivots.
    pub fn sweep(&self, bar: FourBar, travel: f64) -> Sweep<'_> {
        let line = || Cow::Owned(Outline::new(vec![bar.a, bar.b]));
        Sweep {
            bar,
            travel,
            body: self.body.as_ref().map_or_else(line, Cow::Borrowed),
            obstacles: &self.obstacles,
        }
    }

    /// `a` and `b`, where they are the moving pivots unless a region rules them out.
    pub fn marks_as_pins(&self) -> Option<[Point; 2]> {
        let open =
            self.moving.points.is_none() && self.fixed.points.is_none() && self.moving.region.is_none();
        let have_room = |[a, b]: &[Point; 2]| {
            self.body.is_none() || a.distance(*b) >= self.room.min(self.reach_from(*a) / 20.0)
        };
        self.marks[..].try_into().ok().filter(|pins| open && self.positions.count() <= 3 && have_room(pins))
    }

    /// How far a pin must be from one of the design's points for the coupler to have a hole at both.
    pub fn mark_spacing(&self, bar: &FourBar) -> f64 {
        self.room.max(longest(bar.lengths()).max(self.positions.span) / 10.0)
    }

    /// How far the body extends from a point, in the first position.
    pub fn reach_from(&self, point: Point) -> f64 {
        let corners = self.body.iter().flat_map(|body| body.iter()).chain(&self.marks);
        corners.map(|corner| corner.distance(point)).fold(0.0, f64::max)
    }

    /// The length by which an error in the body's angle counts as one in its place.
    pub fn lever(&self) -> f64 {
        (self.reach_from(self.marks[0]) / 2.0).max(self.positions.span / 4.0)
    }
}
