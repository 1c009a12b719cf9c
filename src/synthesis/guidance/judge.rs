//! Drives a pair of dyads through the positions, holds it to the limits and gives it a mark.

use std::f64::consts::{FRAC_PI_4, PI};

use kurbo::Point;

use super::miss::{self, Miss};
use super::positions::{Dyad, End};
use super::sweep::nearest;
use super::task::{Basis, DriverReach, GuidanceTask};
use super::tilt::{LEVEL_EPS, tilt};
use crate::base::Given;
use crate::geometry::{Outline, bounds};
use crate::linkage::FourBar;
use crate::synthesis::defect::{self, Defect};
use crate::synthesis::limits::{Breach, Reason, SearchLimits};
use crate::synthesis::merit::{DOUBLING, error_cost, excess, merit, sensitivity_cost};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub bar: FourBar,
    /// The crank's signed turn from the first position to the last; 0 with a defect.
    pub travel: f64,
    /// The least transmission angle; 0 with a defect.
    pub transmission: f64,
    /// How far the body turns beyond the range of its positions' angles.
    pub tilt: f64,
    /// About how far it misses positions that are fitted.
    pub error: f64,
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

    pub fn misses(&self, task: &GuidanceTask) -> Vec<Miss> {
        miss::misses(&self.bar, self.travel, task)
    }

    /// Whether A and B are the design's `a` and `b`, in either order, to within rounding.
    pub fn has_marks_as_pins(&self, task: &GuidanceTask) -> bool {
        let is_mark =
            |pin: &Point| task.marks.iter().any(|mark| mark.distance(*pin) < 1e-4 * task.positions.span);
        [self.bar.a, self.bar.b].iter().all(is_mark)
    }

    /// The crank's turn from the first position to each.
    pub fn turns(&self, task: &GuidanceTask) -> Vec<f64> {
        if task.positions.are_fitted() {
            return self.misses(task).iter().map(|miss| miss.turn).collect();
        }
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
    /// How far the middle of the body moves, or a quarter of the span if that is more.
    stride: f64,
    /// From 1 for a body that stays level, to 0 for one that turns by 45° or more.
    levelness: f64,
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
        let corners = task.body.as_deref().unwrap_or(&task.marks);
        let middle = bounds(corners.iter().copied()).unwrap_or_default().center();
        let track = bounds(task.positions.track(End::Moving, middle)).unwrap_or_default();
        let stride = track.size().to_vec2().length().max(task.positions.span / 4.0);
        let turned = task.positions.angles.iter().fold(0.0, |most, angle| angle.abs().max(most));
        let (levelness, marks) = ((1.0 - turned / FRAC_PI_4).max(0.0), Outline::new(task.marks.clone()));
        Self { task, limits, basis, driver, ample_gap, marks, rims, stride, levelness }
    }

    pub fn limits(&self) -> &SearchLimits {
        &self.limits
    }

    /// How far a dyad is from being allowed, whatever it is paired with.
    pub fn misfit(&self, dyad: Dyad) -> f64 {
        let outside: f64 = End::BOTH.iter().map(|&end| (-self.depth(end, dyad.end(end))).max(0.0)).sum();
        outside + (dyad.length() - self.limits.length()).max(0.0)
    }

    /// How far inside its region a pivot lies; negative outside.
    pub fn depth(&self, end: End, pivot: Point) -> f64 {
        const ON_THE_EDGE: f64 = 1e-9;
        self.task
            .pivots(end)
            .region
            .as_ref()
            .map_or(f64::INFINITY, |region| region.depth(pivot) + ON_THE_EDGE * self.task.positions.span)
    }

    pub fn judge(&self, driven: Dyad, follower: Dyad, test: ObstacleTest) -> Candidate {
        self.judge_bar(
            FourBar { a0: driven.fixed, a: driven.moving, b: follower.moving, b0: follower.fixed },
            test,
        )
    }

    pub fn judge_bar(&self, bar: FourBar, test: ObstacleTest) -> Candidate {
        let pins = pins(&bar, self.task);
        if self.task.positions.are_fitted() {
            return self.driven(bar, miss::travel(&bar, &pins), test);
        }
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
        let task = self.task;
        let candidate = Candidate {
            bar,
            travel: travel.unwrap_or(0.0),
            transmission,
            tilt: travel.map_or(0.0, |turn| tilt(&bar, turn, &task.positions)),
            error: if task.positions.are_fitted() { miss::greatest_shortfall(&bar, task) } else { 0.0 },
            defect: travel.err(),
            breach: None,
            cost: 0.0,
        };
        let mark = travel.map_err(|defect| defect.kind.into()).and_then(|_| self.mark(&candidate, test));
        let cost = mark.map_or_else(|breach| self.breach_cost(breach), |mark| -mark.max(-BREACH / 2.0));
        Candidate { breach: mark.err(), cost, ..candidate }
    }

    fn mark(&self, candidate: &Candidate, test: ObstacleTest) -> Result<f64, Breach> {
        let (task, &Candidate { ref bar, travel, transmission, tilt, .. }) = (self.task, candidate);
        let placing =
            self.placing(End::Moving, [bar.a, bar.b])? + self.placing(End::Fixed, [bar.a0, bar.b0])?;
        self.limits.breach(bar.lengths(), 0.0, transmission).map_or(Ok(()), Err)?;
        if self.limits.max_tilt.is_some_and(|most| tilt > most.value + LEVEL_EPS) {
            return Err(Breach { reason: Reason::Tilt, reached: tilt });
        }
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
        // Where the positions are level, any tilt at all shows.
        let tilting = tilt.to_degrees() * if task.positions.only_translates() { 3.0 } else { 0.5 };
        let straying = tilting
            + self.stance(bar)
            + self.covering(bar)
            + sensitivity_cost(bar, task.reach_from(bar.a), transmission)
            + self.missing(candidate);
        let costs =
            placing + driving + long_way + swapped + puny + straying + self.passing(bar, travel, test)?;
        Ok(merit(bar.lengths(), transmission, task.positions.span, task.room) - costs)
    }

    /// What it costs to swing arms that are longer than the move, and to carry a body that stays about level
    /// on pins that are close together or off to one side. A body that swings is hinged at its edge.
    fn stance(&self, bar: &FourBar) -> f64 {
        const OVERHANG: f64 = 0.8;
        let [_, crank, coupler, rocker] = bar.lengths();
        let overhang = self.task.body.as_ref().map_or(0.0, |_| self.task.reach_from(bar.a.midpoint(bar.b)))
            / (OVERHANG * coupler);
        excess(crank.max(rocker) / self.stride) + 2.5 * self.levelness * excess(overhang)
    }

    /// What it costs to leave no room for the holes at the design's points, by which the body is put on the
    /// coupler. With nothing else known of the body, its first point is the best place for a pin instead.
    fn covering(&self, bar: &FourBar) -> f64 {
        let (task, spacing) = (self.task, self.task.mark_spacing(bar));
        let apart = |mark: &Point| mark.distance(bar.a).min(mark.distance(bar.b)) / spacing;
        if task.positions.count() >= 5 {
            return 0.0;
        }
        if task.body.is_none() && task.moving.region.is_none() {
            return DOUBLING / 2.0 * apart(&task.marks[0]).min(1.0);
        }
        DOUBLING * task.marks.iter().filter(|mark| (1e-3..=1.0).contains(&apart(mark))).count() as f64
    }

    /// What it costs to miss positions that are fitted.
    fn missing(&self, &Candidate { bar, error, .. }: &Candidate) -> f64 {
        /// Positions that are met to this share of the frame were taken from this very linkage.
        const FOUND_AGAIN: f64 = 3e-5;
        const INEXACT: f64 = 6.0 * DOUBLING;
        let span = self.task.positions.span;
        let exact = FOUND_AGAIN * span.min(bar.a0.distance(bar.b0));
        let inexact = (3.0 * excess(error / exact)).min(INEXACT);
        inexact + error_cost(error, span) * if self.limits.max_link.is_some() { 10.0 } else { 1.0 }
    }

    /// What it costs that pivots lie at the rim of their region, or that moving pivots lie off the body.
    fn placing(&self, end: End, pivots: [Point; 2]) -> Result<f64, Breach> {
        let (task, span) = (self.task, self.task.positions.span);
        if task.pivots(end).region.is_none() {
            let body = task.body.as_ref().unwrap_or(&self.marks);
            let off_body = |pin| (-body.depth(pin)).max(0.0) / span;
            return Ok(if end == End::Moving {
                let weight = if task.body.is_some() { 3.0 + 12.0 * self.levelness } else { 1.0 };
                weight * DOUBLING * (off_body(pivots[0]) + off_body(pivots[1]))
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
            Reason::Defect(_) => (9.0, 1.0),
            Reason::MovingRegion => (8.0, self.task.positions.span),
            Reason::FixedRegion => (7.0, self.task.positions.span),
            Reason::MaxLink => (6.0, self.task.positions.span),
            Reason::LinkRatio => (5.0, 1.0),
            Reason::Transmission => (4.0, 1.0),
            Reason::Tilt => (3.0, 1.0),
            Reason::Driver => (2.0, 1.0),
            Reason::Obstacle => (1.0, self.task.positions.span),
        };
        BREACH * steps_left + (breach.badness() / unit).min(f64::MAX).asinh()
    }
}

/// More than any want of merit can cost.
const BREACH: f64 = 1e4;
