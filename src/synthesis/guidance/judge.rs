//! Drives a pair of dyads through the positions, holds it to the limits and gives it a mark.

use std::f64::consts::PI;

use kurbo::Point;

use super::positions::{Dyad, End};
use super::sweep::nearest;
use super::task::{Basis, DriverReach, GuidanceTask};
use crate::base::Given;
use crate::geometry::{Outline, bounds};
use crate::linkage::FourBar;
use crate::synthesis::defect::{self, Defect};
use crate::synthesis::limits::{Breach, Reason, SearchLimits};
use crate::synthesis::merit::{DOUBLING, excess, merit};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub bar: FourBar,
    /// The crank's signed turn from the first position to the last; 0 with a defect.
    pub travel: f64,
    /// The least transmission angle; 0 with a defect.
    pub transmission: f64,
    pub defect: Option<Defect>,
    pub breach: Option<Breach>,
    /// Minus its merit. Any breach costs more, and an earlier one more than a later.
    pub cost: f64,
}

impl Candidate {
    /// A and B in each position.
    pub fn pins(&self, task: &GuidanceTask) -> Vec<(Point, Point)> {
        pins(&self.bar, task)
    }

    /// Whether A and B are the design's `a` and `b`, in either order, to within rounding.
    pub fn has_marks_as_pins(&self, task: &GuidanceTask) -> bool {
        let is_mark =
            |pin: &Point| task.marks.iter().any(|mark| mark.distance(*pin) < 1e-4 * task.positions.span);
        [self.bar.a, self.bar.b].iter().all(is_mark)
    }

    /// The crank's turn from the first position to each.
    pub fn turns(&self, task: &GuidanceTask) -> Vec<f64> {
        defect::turns(&self.bar, &self.pins(task), self.travel.signum())
    }
}

fn pins(bar: &FourBar, task: &GuidanceTask) -> Vec<(Point, Point)> {
    task.positions.moves.iter().map(|each| (each.place(bar.a), each.place(bar.b))).collect()
}

/// How closely obstacles are looked at, from cheap to certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ObstacleTest {
    Ignore,
    Sample,
    Sweep,
}

pub(super) struct Judge<'a> {
    task: &'a GuidanceTask,
    limits: SearchLimits,
    basis: Basis,
    driver: Option<DriverReach>,
    /// The gap to obstacles beyond which more is no better.
    ample_gap: f64,
    /// What stands for the body where the design draws none.
    marks: Outline,
    /// How near to its edge a pivot may lie at no cost, for the moving region and then the fixed.
    rims: [f64; 2],
}

impl<'a> Judge<'a> {
    pub fn new(task: &'a GuidanceTask, basis: Basis, driver: Option<DriverReach>) -> Self {
        let mut limits = task.limits;
        if !task.bounds_ratio(basis) {
            limits.max_link_ratio = Some(Given { value: f64::INFINITY, ..Default::default() });
        }
        let gap_at =
            |&moved| task.body.as_ref().map_or(f64::INFINITY, |body| nearest(body, moved, &task.obstacles).0);
        let ample_gap = task.positions.moves.iter().map(gap_at).fold(0.03 * task.positions.span, f64::min);
        let rims = End::BOTH.map(|end| {
            0.1 * bounds(task.pivots(end).corners().iter().copied())
                .map_or(0.0, |space| space.size().min_side())
        });
        Self { task, limits, basis, driver, ample_gap, marks: Outline::new(task.marks.clone()), rims }
    }

    /// How far a dyad is from being allowed, whatever it is paired with.
    pub fn misfit(&self, dyad: Dyad) -> f64 {
        let outside: f64 = End::BOTH.iter().map(|&end| (-self.depth(end, dyad.end(end))).max(0.0)).sum();
        outside + (dyad.length() - self.limits.length()).max(0.0)
    }

    /// How far inside its region a pivot lies; negative outside.
    fn depth(&self, end: End, pivot: Point) -> f64 {
        const ON_THE_EDGE: f64 = 1e-9;
        self.task
            .pivots(end)
            .region
            .as_ref()
            .map_or(f64::INFINITY, |region| region.depth(pivot) + ON_THE_EDGE * self.task.positions.span)
    }

    pub fn judge(&self, driven: Dyad, follower: Dyad, test: ObstacleTest) -> Candidate {
        let bar = FourBar { a0: driven.fixed, a: driven.moving, b: follower.moving, b0: follower.fixed };
        let pins = pins(&bar, self.task);
        let one_way = self.driven(bar, defect::travel(&bar, &pins, 1.0), test);
        if pins.len() > 2 || one_way.travel <= 0.0 {
            return one_way;
        }
        let other_way = self.driven(bar, defect::travel(&bar, &pins, -1.0), test);
        if other_way.cost < one_way.cost { other_way } else { one_way }
    }

    fn driven(&self, bar: FourBar, travel: Result<f64, Defect>, test: ObstacleTest) -> Candidate {
        let transmission =
            travel.ok().and_then(|turn| bar.least_transmission(turn)).map_or(0.0, |least| least.value);
        let mark = travel
            .map_err(|defect| defect.kind.into())
            .and_then(|turn| self.mark(&bar, turn, transmission, test));
        let cost = mark.map_or_else(|breach| self.breach_cost(breach), |mark| -mark.max(-BREACH / 2.0));
        Candidate {
            bar,
            travel: travel.unwrap_or(0.0),
            transmission,
            defect: travel.err(),
            breach: mark.err(),
            cost,
        }
    }

    fn mark(&self, bar: &FourBar, travel: f64, transmission: f64, test: ObstacleTest) -> Result<f64, Breach> {
        let task = self.task;
        let placing =
            self.placing(End::Moving, [bar.a, bar.b])? + self.placing(End::Fixed, [bar.a0, bar.b0])?;
        self.limits.breach(bar.lengths(), 0.0, transmission).map_or(Ok(()), Err)?;
        if self.driver.is_some_and(|reach| travel.abs() > reach.allowed) {
            return Err(Breach { reason: Reason::Driver, reached: travel.abs() });
        }
        let strain = |reach: DriverReach| (1.02 * travel.abs() - reach.comfortable).max(0.0).to_degrees();
        let driving = self.driver.map_or(0.0, strain);
        let long_way = excess(travel.abs() / PI) + 1e-3 * travel.abs();
        // With `a` and `b` as the pins, `b` is driven only where that is clearly better.
        let swapped =
            if matches!(self.basis, Basis::Marks([_, b]) if b == bar.a) { DOUBLING / 2.0 } else { 0.0 };
        let shortest = bar.lengths().into_iter().fold(f64::INFINITY, f64::min);
        let puny = excess(task.positions.span / (8.0 * shortest));
        let costs = placing + driving + long_way + swapped + puny + self.passing(bar, travel, test)?;
        Ok(merit(bar.lengths(), transmission, task.positions.span, task.room) - costs)
    }

    /// What it costs that pivots lie at the rim of their region, or that moving pivots lie off the body.
    fn placing(&self, end: End, pivots: [Point; 2]) -> Result<f64, Breach> {
        let (task, span) = (self.task, self.task.positions.span);
        if task.pivots(end).region.is_none() {
            let body = task.body.as_ref().unwrap_or(&self.marks);
            let off_body = |pin| (-body.depth(pin)).max(0.0) / span;
            return Ok(if end == End::Moving {
                DOUBLING * (off_body(pivots[0]) + off_body(pivots[1]))
            } else {
                0.0
            });
        }
        let depths = pivots.map(|pivot| self.depth(end, pivot));
        let outside = -depths[0].min(depths[1]);
        if outside > 0.0 {
            let reason = if end == End::Moving { Reason::MovingRegion } else { Reason::FixedRegion };
            return Err(Breach { reason, reached: outside });
        }
        let rim = self.rims[end as usize];
        Ok(depths.iter().map(|depth| DOUBLING / 2.0 * (1.0 - depth / rim).max(0.0)).sum())
    }

    /// What it costs to pass close to an obstacle, or to have a link cross one.
    fn passing(&self, bar: &FourBar, travel: f64, test: ObstacleTest) -> Result<f64, Breach> {
        const SAMPLES: usize = 24;
        let task = self.task;
        if test == ObstacleTest::Ignore || task.obstacles.is_empty() {
            return Ok(0.0);
        }
        let sweep = task.sweep(*bar, travel);
        let gap = sweep.sampled_gap(SAMPLES);
        if gap <= task.clearance {
            return Err(Breach { reason: Reason::Obstacle, reached: gap });
        }
        if test == ObstacleTest::Sweep && sweep.first_doubt(task.clearance).is_some() {
            return Err(Breach { reason: Reason::Obstacle, reached: 0.0 });
        }
        let spare = (self.ample_gap - task.clearance).max(self.ample_gap / 2.0);
        let crossing = if sweep.has_crossing_link(SAMPLES / 3) { DOUBLING } else { 0.0 };
        Ok(excess(spare / (gap - task.clearance)) + crossing)
    }

    /// Falls as a candidate nears the limit that it misses, and by a step when it moves on to the next.
    fn breach_cost(&self, breach: Breach) -> f64 {
        let (steps_left, unit) = match breach.reason {
            Reason::Defect(_) => (8.0, 1.0),
            Reason::MovingRegion => (7.0, self.task.positions.span),
            Reason::FixedRegion => (6.0, self.task.positions.span),
            Reason::MaxLink => (5.0, self.task.positions.span),
            Reason::LinkRatio => (4.0, 1.0),
            Reason::Transmission => (3.0, 1.0),
            Reason::Driver => (2.0, 1.0),
            Reason::Obstacle => (1.0, self.task.positions.span),
        };
        BREACH * steps_left + (breach.badness() / unit).min(f64::MAX).asinh()
    }
}

/// More than any want of merit can cost.
const BREACH: f64 = 1e4;
