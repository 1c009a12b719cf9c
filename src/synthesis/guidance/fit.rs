//! The four-bars that come nearest to more than five positions. The first position is met exactly.
//!
//! Dyads through a few of the positions are fitted to all and paired. The best pairs are then fitted together
//! by Levenberg–Marquardt, with the limits as penalties.

use fastrand::Rng;
use itertools::{Itertools, chain};
use kurbo::Vec2;

use super::burmester;
use super::family::Family;
use super::judge::{Candidate, Judge, ObstacleTest};
use super::miss::{self, shortfalls};
use super::positions::{Dyad, End, Positions};
use super::search::Guidance;
use super::task::{Basis, DriverReach, GuidanceTask, Impasse};
use super::tilt::tilt;
use crate::base::{GOOD_TRANSMISSION, Progress};
use crate::geometry::cosine_rule;
use crate::linkage::FourBar;
use crate::numeric::search::{distinct, least_squares, multi_start, nelder_mead};
use crate::synthesis::limits::{OFFERED, Tally, link_ratio, longest};
use crate::synthesis::merit::{MODEST, alike};

const SEED: u64 = 0x66_6974;
/// The search sees at most so many positions; the polish sees all.
const SKETCH_POSITIONS: usize = 16;
/// How many dyads each side gets, and how many of their pairs are fitted.
const POOL: usize = 40;
const PAIRS: usize = 10;
/// Bounds are drawn in by this much, which is more than the stiffest penalty lets through.
const MARGIN: f64 = 1e-4;

/// What a fit is held to, besides the regions and the tilt.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Bounds {
    transmission: f64,
    length: f64,
    ratio: f64,
}

pub(super) fn fit(
    task: &GuidanceTask,
    driver: Option<DriverReach>,
    progress: &Progress,
) -> Result<Guidance, Impasse> {
    let sketch = GuidanceTask { positions: task.positions.thinned(SKETCH_POSITIONS), ..task.clone() };
    let [rough, fine] =
        [&sketch, task].map(|task| Fitter { task, judge: Judge::new(task, Basis::Stated, driver) });
    let by_cost = |a: &Candidate, b: &Candidate| a.cost.total_cmp(&b.cost);
    let (mut tally, tiers) = (Tally::default(), rough.tiers());
    let seeds = rough.seeds(&mut tally);
    let starts = seeds.iter().cartesian_product(tiers).collect_vec();
    let fitted = multi_start(starts.len(), SEED, progress, |index, _| {
        let (seed, bounds) = starts[index];
        (rough.fitted(seed.bar, bounds, &[0.01, 0.3, 10.0, 300.0]), bounds)
    });
    fitted.iter().for_each(|(candidate, _)| tally.count(candidate.breach));
    let leaders = fitted.into_iter().sorted_by(|a, b| by_cost(&a.0, &b.0));
    let leaders = distinct(leaders, OFFERED + 1, |one, other| alike(&one.0.bar, &other.0.bar));
    let polished = multi_start(leaders.len(), SEED, progress, |index, _| {
        fine.polished(leaders[index].0.bar, leaders[index].1)
    });
    let found = polished.into_iter().sorted_by(by_cost).collect_vec();
    let best = *found.first().ok_or(Impasse::TooFewDyads(0))?;
    let sound = found.into_iter().filter(|candidate| candidate.breach.is_none());
    let offered = distinct(sound, OFFERED, |one, other| alike(&one.bar, &other.bar));
    let freedom = 4 * End::BOTH.iter().filter(|&&end| task.pivots(end).points.is_none()).count();
    Ok(Guidance { offered, best, tally, basis: Basis::Stated, freedom, dyads: Vec::new() })
}

struct Fitter<'a> {
    task: &'a GuidanceTask,
    judge: Judge<'a>,
}

impl Fitter<'_> {
    /// The design's own bounds, and then handsomer ones where it leaves the size open.
    fn tiers(&self) -> Vec<Bounds> {
        const CLEAR_OF_TOGGLES: f64 = 5f64.to_radians();
        let (limits, span) = (self.judge.limits(), self.task.positions.span);
        let within = |transmission: f64, spans: f64| Bounds {
            transmission: transmission.max(limits.transmission()),
            length: limits.length().min(spans * span),
            ratio: limits.ratio(),
        };
        let good = GOOD_TRANSMISSION + 0.001;
        let tiers = [within(CLEAR_OF_TOGGLES, f64::INFINITY), within(good, MODEST), within(good, 1.5)];
        tiers.into_iter().dedup().collect()
    }

    fn seeds(&self, tally: &mut Tally) -> Vec<Candidate> {
        let first = self.pool(0);
        let is_open = End::BOTH.iter().all(|&end| self.task.pivots(end).points.is_none());
        let second = if is_open { first.clone() } else { self.pool(1) };
        let pairs = first.into_iter().cartesian_product(second).filter(|(one, other)| one != other);
        let judged =
            pairs.map(|(one, other)| self.judge.judge(one, other, ObstacleTest::Ignore)).collect_vec();
        judged.iter().for_each(|candidate| tally.count(candidate.breach));
        // Those that fit closely may miss a limit by only a little, so they go on too.
        let closest =
            judged.iter().filter(|each| each.defect.is_none()).sorted_by(|a, b| a.error.total_cmp(&b.error));
        let best = judged.iter().sorted_by(|a, b| a.cost.total_cmp(&b.cost));
        distinct(best.interleave(closest).copied(), PAIRS, |one, other| alike(&one.bar, &other.bar))
    }

    /// Dyads for one side: those that keep their lengths best, and those that do so among the allowed.
    fn pool(&self, side: usize) -> Vec<Dyad> {
        let (task, positions) = (self.task, &self.task.positions);
        let (three, mut rng) = (positions.thinned(3), Rng::with_seed(SEED));
        let drawn = match End::BOTH.map(|end| task.pivots(end).points.map(|points| points[side])) {
            [Some(moving), Some(fixed)] => return vec![Dyad { moving, fixed }],
            [Some(pin), None] => Vec::from_iter(positions.dyad_at(End::Moving, pin)),
            [None, Some(pivot)] => Vec::from_iter(positions.dyad_at(End::Fixed, pivot)),
            [None, None] => {
                let members = Family::Free(three).sample(task, 10 * POOL, MODEST, &mut rng);
                chain(exact_dyads(positions, &mut rng), members.into_iter().map(|member| member.dyad))
                    .collect()
            }
        };
        let rated =
            drawn.into_iter().map(|dyad| (positions.stretch(dyad).1, dyad)).filter(|(by, _)| by.is_finite());
        let rated = rated.sorted_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, dyad)| dyad).collect_vec();
        let allowed = rated.iter().filter(|&&dyad| self.judge.misfit(dyad) == 0.0);
        let near = |one: &Dyad, other: &Dyad| {
            let apart = one.moving.distance(other.moving).max(one.fixed.distance(other.fixed));
            apart < 0.1 * one.length().min(positions.span)
        };
        distinct(rated.iter().interleave(allowed).copied(), POOL, near)
    }

    /// The linkage with its open pivots moved, by so many spans.
    fn moved(&self, bar: FourBar, by: &[f64]) -> FourBar {
        let step = |end: End, index: usize| match self.task.pivots(end).points {
            Some(_) => Vec2::ZERO,
            None => Vec2::new(by[2 * index], by[2 * index + 1]) * self.task.positions.span,
        };
        FourBar {
            a0: bar.a0 + step(End::Fixed, 0),
            a: bar.a + step(End::Moving, 1),
            b: bar.b + step(End::Moving, 2),
            b0: bar.b0 + step(End::Fixed, 3),
        }
    }

    /// Fitted with each stiffness of the bounds in turn.
    fn fitted(&self, bar: FourBar, bounds: Bounds, stiffnesses: &[f64]) -> Candidate {
        let span = self.task.positions.span;
        let stage = |bar: FourBar, &stiffness: &f64| {
            let residuals = |by: &[f64; 8]| {
                let bar = self.moved(bar, by);
                let errors = shortfalls(&bar, self.task).flatten().map(|error| error / span);
                let penalties =
                    self.excesses(&bar, bounds).map(|excess| stiffness * (excess + MARGIN).max(0.0));
                Some(errors.chain(penalties).collect_vec())
                    .filter(|all| all.iter().all(|each| each.is_finite()))
            };
            least_squares(residuals, [0.0; 8], 40).map_or(bar, |least| self.moved(bar, &least.at))
        };
        self.judge.judge_bar(stiffnesses.iter().fold(bar, stage), ObstacleTest::Sweep)
    }

    /// Fitted to every position, and then moved away from what no penalty stands for, such as an obstacle.
    fn polished(&self, bar: FourBar, bounds: Bounds) -> Candidate {
        let by_cost = |a: &Candidate, b: &Candidate| a.cost.total_cmp(&b.cost);
        let before = self.judge.judge_bar(bar, ObstacleTest::Sweep);
        let fitted = std::cmp::min_by(self.fitted(bar, bounds, &[300.0]), before, by_cost);
        if fitted.breach.is_none() || fitted.defect.is_some() {
            return fitted;
        }
        let cost = |by: &[f64]| self.judge.judge_bar(self.moved(fitted.bar, by), ObstacleTest::Sample).cost;
        let freed = nelder_mead(cost, &[0.0; 8], &[0.05; 8], 600);
        self.judge.judge_bar(self.moved(fitted.bar, &freed.at), ObstacleTest::Sweep)
    }

    /// How far each bound is exceeded.
    fn excesses(&self, bar: &FourBar, bounds: Bounds) -> impl Iterator<Item = f64> {
        let (task, lengths) = (self.task, bar.lengths());
        let pivots = [(End::Fixed, bar.a0), (End::Moving, bar.a), (End::Moving, bar.b), (End::Fixed, bar.b0)];
        let outside = pivots.map(|(end, pivot)| -self.judge.depth(end, pivot) / task.positions.span);
        let tilted = task.limits.max_tilt.map(|most| {
            let pins = task.positions.moves.iter().map(|moved| (moved.place(bar.a), moved.place(bar.b)));
            let travel = miss::travel(bar, &pins.collect_vec());
            travel.map_or(0.0, |travel| tilt(bar, travel, &task.positions)) - most.value.max(2.0 * MARGIN)
        });
        let sizes = [longest(lengths) / bounds.length, link_ratio(lengths) / bounds.ratio].map(f64::ln);
        let narrow = worst_cosine(bar, &task.positions) - bounds.transmission.cos();
        outside.into_iter().chain(tilted).chain(sizes).chain([narrow])
    }
}

/// Burmester's dyads of several sets of five positions. If a four-bar made the positions, its links are among
/// them.
fn exact_dyads(positions: &Positions, rng: &mut Rng) -> Vec<Dyad> {
    const SETS: usize = 6;
    let random =
        |_| positions.subset(&chain([0], rng.choose_multiple(1..positions.count(), 4)).collect_vec());
    let sets = chain([positions.thinned(5)], (1..SETS).map(random));
    sets.filter(|five| burmester::independent(five).count() == 5)
        .flat_map(|five| burmester::dyads(&five))
        .collect()
}

/// The cosine of the least transmission angle, which goes on past 1 where the loop opens.
fn worst_cosine(bar: &FourBar, positions: &Positions) -> f64 {
    let [frame, crank, coupler, rocker] = bar.lengths();
    let base = (bar.b0 - bar.a0) / frame;
    let directions = positions.moves.iter().map(|moved| (moved.place(bar.a) - bar.a0).normalize());
    // Between two positions, the angle is at an extreme where the crank lies along the frame.
    let cosines = directions.tuple_windows().flat_map(|(from, to): (Vec2, Vec2)| {
        let crossing = (base.cross(from) * base.cross(to) < 0.0).then(|| base.dot(from + to).signum());
        [base.dot(from), base.dot(to), crossing.unwrap_or(base.dot(to))]
    });
    let at_b = |cosine: f64| {
        cosine_rule(coupler, rocker, frame * frame + crank * crank - 2.0 * frame * crank * cosine)
    };
    cosines.map(|cosine| at_b(cosine).abs()).fold(0.0, f64::max)
}
