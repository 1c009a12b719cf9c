//! Pairs sampled dyads in every way, and refines the most promising pairs.

use fastrand::Rng;
use kurbo::Point;

use super::family::{Family, Member};
use super::judge::{Candidate, Judge, ObstacleTest};
use super::positions::{Dyad, End, Positions};
use super::task::{Basis, DriverReach, GuidanceTask, Impasse};
use crate::base::Progress;
use crate::geometry::bounds;
use crate::numeric::search::{distinct, multi_start, nelder_mead};
use crate::synthesis::limits::{Breach, OFFERED, Reason, Tally};
use crate::synthesis::merit::alike;

const SEED: u64 = 0x6d6f_7469_6f6e;

#[derive(Clone, Debug)]
pub(crate) struct Guidance {
    /// Distinct linkages that meet the design, the best first.
    pub offered: Vec<Candidate>,
    /// The best candidate, be it only the nearest miss.
    pub best: Candidate,
    pub tally: Tally,
    pub basis: Basis,
    /// How many numbers the solver was free to choose.
    pub freedom: usize,
    /// With five positions, every real dyad.
    pub dyads: Vec<Dyad>,
}

impl Guidance {
    /// The linkage of this rank, counted from 0, or the nearest miss where none is on offer.
    pub fn chosen(&self, rank: usize) -> Candidate {
        self.offered.get(rank).copied().unwrap_or(self.best)
    }
}

/// How hard to look. A further round is run only while nothing meets the design.
#[derive(Clone, Copy)]
struct Effort {
    /// Multiplies the number of dyads and of refined pairs.
    density: usize,
    /// How many spans from the body pivots are looked for.
    reach: f64,
}

const ROUNDS: [Effort; 2] = [Effort { density: 1, reach: 3.0 }, Effort { density: 3, reach: 15.0 }];

/// A dyad of each side, the driven one first, with its family.
type Pair<'a> = [(&'a Family, Member); 2];

pub(super) fn search(
    task: &GuidanceTask,
    basis: Basis,
    is_parallelogram: bool,
    driver: Option<DriverReach>,
    progress: &Progress,
) -> Result<Guidance, Impasse> {
    let families = families(task, basis)?;
    let freedom = families.iter().map(Family::freedom).sum();
    let mut tally = Tally::default();
    let search = PairSearch { task, judge: Judge::new(task, basis, driver), is_parallelogram, progress };
    let mut found: Vec<Candidate> = Vec::new();
    for &effort in &ROUNDS[..if freedom == 0 { 1 } else { ROUNDS.len() }] {
        found.extend(search.round(&families, matches!(basis, Basis::Marks(_)), effort, &mut tally));
        found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        if found.first().is_some_and(|best| best.breach.is_none()) {
            break;
        }
    }
    let dyads = match (&families[0], task.positions.count()) {
        (Family::Listed(dyads), _) if dyads.len() > 1 => dyads.clone(),
        (_, 5) => {
            if let Family::Listed(dyads) = Family::free(&task.positions) {
                dyads
            } else {
                Vec::new()
            }
        }
        _ => Vec::new(),
    };
    let best = *found.first().ok_or(Impasse::TooFewDyads(0))?;
    let sound = found.into_iter().filter(|candidate| candidate.breach.is_none());
    let offered = distinct(sound, OFFERED, |one, other| freedom > 0 && alike(&one.bar, &other.bar));
    Ok(Guidance { offered, best, tally, basis, freedom, dyads })
}

/// The family of each side; a single one where the design gives no pivot, so that both sides share it.
fn families(task: &GuidanceTask, basis: Basis) -> Result<Vec<Family>, Impasse> {
    let positions = &task.positions;
    let moving = if let Basis::Marks(pins) = basis { Some(pins) } else { task.moving.points };
    let at = |end, points: [Point; 2], others: Option<[Point; 2]>| {
        (0..2)
            .map(|side| Family::at(positions, end, side, points[side], others.map(|both| both[side])))
            .collect()
    };
    match (moving, task.fixed.points) {
        (Some(pins), None) if share_a_bisector(positions, pins) => Err(Impasse::SharedBisector),
        (Some(pins), fixed) => at(End::Moving, pins, fixed),
        (None, Some(pivots)) => at(End::Fixed, pivots, None),
        (None, None) => match Family::free(positions) {
            Family::Listed(dyads) if dyads.len() < 2 => Err(Impasse::TooFewDyads(dyads.len())),
            family => Ok(vec![family.clone(), family]),
        },
    }
}

/// The bisectors of two moving points coincide where the pole lies on the line through them, and on neither.
fn share_a_bisector(positions: &Positions, [a, b]: [Point; 2]) -> bool {
    const PARALLEL: f64 = 1e-4;
    let chord = |pin| positions.seen(End::Moving, pin, 1) - pin;
    let (one, other) = (chord(a), chord(b));
    let between_middles = (b + other / 2.0) - (a + one / 2.0);
    let both_move = [a, b].iter().all(|&pin| positions.stops(End::Moving, pin).len() == 2);
    positions.count() == 2
        && both_move
        && one.normalize().cross(other.normalize()).abs() < PARALLEL
        && one.normalize().dot(between_middles).abs() < PARALLEL * positions.span
}

struct PairSearch<'a> {
    task: &'a GuidanceTask,
    judge: Judge<'a>,
    /// Whether the second dyad is made a copy of the first, which keeps the body level.
    is_parallelogram: bool,
    progress: &'a Progress,
}

impl PairSearch<'_> {
    /// The follower keeps its anchor, which is where the design or its region has put it.
    fn judge(&self, driven: Dyad, Member { dyad, anchor }: Member, test: ObstacleTest) -> Candidate {
        let copy = || {
            let point = dyad.end(anchor);
            Dyad::from_end(anchor, point, point + (driven.end(anchor.other()) - driven.end(anchor)))
        };
        self.judge.judge(driven, if self.is_parallelogram { copy() } else { dyad }, test)
    }

    fn round(
        &self,
        families: &[Family],
        either_driven: bool,
        effort: Effort,
        tally: &mut Tally,
    ) -> Vec<Candidate> {
        let shared = self.task.moving.points.is_none() && self.task.fixed.points.is_none() && !either_driven;
        let first = self.pool(&families[0], effort);
        let second = if shared { first.clone() } else { self.pool(&families[1], effort) };
        let sides = [(&families[0], first), (&families[1], second)];
        let mut screened = self.screen([&sides[0], &sides[1]]);
        if either_driven {
            screened.extend(self.screen([&sides[1], &sides[0]]));
        }
        screened.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let seeds = self.seeds(&screened, effort, tally);
        let refine = |start: usize, _: &mut Rng| self.refine(seeds[start].0);
        let refined: Vec<Candidate> =
            multi_start(seeds.len(), SEED, self.progress, refine).into_iter().flatten().collect();
        refined.iter().for_each(|candidate| tally.count(candidate.breach));
        seeds.into_iter().map(|(_, candidate)| candidate).chain(refined).collect()
    }

    /// Dyads for one side: an even spread of those that are allowed, and the nearest misses among the rest.
    fn pool(&self, family: &Family, effort: Effort) -> Vec<Member> {
        const NEAR_MISSES: usize = 6;
        let task = self.task;
        let hemmed =
            task.moving.region.is_some() || task.fixed.region.is_some() || task.limits.max_link.is_some();
        let wanted = effort.density
            * match family {
                Family::Free(positions) if positions.count() == 4 => 130,
                Family::Free(_) if task.obstacles.is_empty() => 56,
                Family::Free(_) => 100,
                _ => 22,
            };
        let drawn = family.sample(
            task,
            if hemmed { 8 * wanted } else { wanted },
            effort.reach,
            &mut Rng::with_seed(SEED),
        );
        let rated = drawn.into_iter().filter(|member| member.dyad.length().is_finite());
        let (allowed, mut others): (Vec<_>, Vec<_>) = rated
            .map(|member| (self.judge.misfit(member.dyad), member))
            .partition(|&(misfit, _)| misfit == 0.0);
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let kept = wanted.min(allowed.len());
        let spread = (0..kept).map(|step| allowed[step * allowed.len() / kept]);
        let misses = others.into_iter().take(NEAR_MISSES.max(wanted / 2 - kept.min(wanted / 2)));
        spread.chain(misses).map(|(_, member)| member).collect()
    }

    fn screen<'a>(&self, [driven, follower]: [&'a (&'a Family, Vec<Member>); 2]) -> Vec<Screened<'a>> {
        let row = |index: usize, _: &mut Rng| {
            let one = &driven.1[index];
            let pair = |other: &'a Member| {
                let Candidate { cost, breach, .. } = self.judge(one.dyad, *other, ObstacleTest::Ignore);
                Screened { cost, breach, pair: [(driven.0, one), (follower.0, other)] }
            };
            follower.1.iter().filter(|other| other.dyad != one.dyad).map(pair).collect::<Vec<_>>()
        };
        multi_start(driven.1.len(), SEED, self.progress, row).into_iter().flatten().collect()
    }

    /// The distinct pairs from which to refine, judged in full; every screened pair is counted on the way.
    ///
    /// Obstacles are costly to test, so they are tested from the best pair down, until enough pairs are clear.
    fn seeds<'a>(
        &self,
        screened: &[Screened<'a>],
        effort: Effort,
        tally: &mut Tally,
    ) -> Vec<(Pair<'a>, Candidate)> {
        let wanted = 12 * effort.density;
        let sound = screened.partition_point(|each| each.breach.is_none());
        let like = |one: &(Pair, Candidate), other: &(Pair, Candidate)| {
            one.0.iter().any(|(family, _)| family.freedom() > 0) && alike(&one.1.bar, &other.1.bar)
        };
        let judged = |each: &Screened<'a>| {
            let pair = each.pair.map(|(family, member)| (family, *member));
            (pair, self.judge(pair[0].1.dyad, pair[1].1, ObstacleTest::Sweep))
        };
        let (mut clear, mut blocked) = (Vec::new(), Vec::new());
        let tests = self.affordable(2000 * effort.density);
        let (close, stride) = (sound.min(tests / 2), (2 * sound).div_ceil(tests).max(1));
        for each in screened[..close].iter().chain(screened[close..sound].iter().step_by(stride)) {
            let seed = judged(each);
            if seed.1.breach.is_some() {
                blocked.push(seed);
            } else if !clear.iter().any(|earlier| like(earlier, &seed)) {
                clear.push(seed);
            }
            if clear.len() == wanted {
                break;
            }
        }
        let passed = if clear.is_empty() { 0 } else { sound - blocked.len() };
        (0..passed).for_each(|_| tally.count(None));
        blocked.iter().for_each(|(_, candidate)| tally.count(candidate.breach));
        screened[sound..].iter().for_each(|each| tally.count(each.breach));
        blocked.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
        let is_defect =
            |each: &&Screened| matches!(each.breach, Some(Breach { reason: Reason::Defect(_), .. }));
        let missed = screened[sound..].iter().take(50 * wanted).take_while(|each| !is_defect(each));
        let seeds = distinct(clear.into_iter().chain(blocked).chain(missed.map(judged)), wanted, like);
        if seeds.is_empty() { screened.first().map(judged).into_iter().collect() } else { seeds }
    }

    /// Fewer sweeps than `wanted` where the polygons have many corners.
    fn affordable(&self, wanted: usize) -> usize {
        const PLAIN: usize = 100;
        let corners = self.task.body.as_ref().map_or(2, |body| body.len());
        let pairs = corners * self.task.obstacles.iter().map(|obstacle| obstacle.len()).sum::<usize>();
        (wanted * PLAIN / pairs.max(PLAIN)).max(8)
    }

    fn refine(&self, pair: Pair) -> Option<Candidate> {
        let split = pair[0].0.freedom();
        let freedom = split + pair[1].0.freedom();
        if freedom == 0 {
            return None;
        }
        let at = |by: &[f64], test| {
            let driven = pair[0].0.moved(pair[0].1, &by[..split])?;
            Some(self.judge(
                driven,
                Member { dyad: pair[1].0.moved(pair[1].1, &by[split..])?, ..pair[1].1 },
                test,
            ))
        };
        let regions =
            End::BOTH.iter().filter_map(|&end| bounds(self.task.pivots(end).corners().iter().copied()));
        let size = regions.map(|region| region.size().max_side()).fold(self.task.positions.span, f64::min);
        let cost =
            |by: &[f64]| at(by, ObstacleTest::Sample).map_or(f64::INFINITY, |candidate| candidate.cost);
        let evaluations = self.affordable(25 * freedom);
        let rough = nelder_mead(cost, &vec![0.0; freedom], &vec![0.1 * size; freedom], evaluations);
        let fine = nelder_mead(cost, &rough.at, &vec![-0.03 * size; freedom], evaluations + evaluations / 2);
        at(&fine.at, ObstacleTest::Sweep)
    }
}

/// A pair that has been judged without regard to obstacles.
struct Screened<'a> {
    cost: f64,
    breach: Option<Breach>,
    pair: [(&'a Family, &'a Member); 2],
}
