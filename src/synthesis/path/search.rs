//! Many seeded starts, of which the best are taken further, joined by their cognates and polished.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::fit::{Fit, put_in_order};
use super::refine::{Bounds, Refiner};
use super::task::{PathGenerator, PathRanking, PathTask, best_transmission};
use crate::base::{GOOD_TRANSMISSION, NEGLIGIBLE_ERROR, Progress};
use crate::geometry::turn;
use crate::linkage::{FourBar, Grashof};
use crate::numeric::search::{Minimum, distinct, multi_start, uniform};
use crate::numeric::{evenly_chosen, spaced};
use crate::synthesis::limits::{OFFERED, Tally, link_ratio, longest};
use crate::synthesis::merit::{
    DOUBLING, MODEST, alike, error_cost, excess, merit, sensitivity_cost, shortfall,
};

const SEED: u64 = 0x7061_7468;
/// The starts see at most this many of the points; the polish sees all.
const SKETCH_POINTS: usize = 18;
const BATCH: usize = 48;
const MOST_BATCHES: usize = 6;
/// An error below this share of the path's size is none.
const EXACT: f64 = 1e-7;
/// Within a stated `max_link`, errors well under this share of the path's size count alike.
const LEAST_WEIGHED: f64 = 0.1 * NEGLIGIBLE_ERROR;
/// The penalty on the bounds while starts are compared.
const LOOSE: f64 = 1e-2;

pub(crate) fn trace(task: &PathTask, progress: &Progress) -> PathRanking {
    let search = PathSearch::new(task, progress);
    let (mut tally, mut ranked, mut starts) = (Tally::default(), Vec::new(), 0);
    for bounds in search.tiers() {
        let (fits, used) = search.explore(bounds, starts as u64);
        starts += used;
        let refiner = Refiner { targets: &search.targets, timed: task.timing.is_some(), bounds };
        let finish = |index: usize, _: &mut Rng| search.tracer(&refiner.polish(search.expand(&fits[index])?));
        for tracer in multi_start(fits.len(), SEED, progress, finish).into_iter().flatten() {
            tally.count(tracer.breach);
            if tracer.breach.is_none() {
                ranked.push((search.rank(&tracer), tracer));
            }
        }
        if ranked.iter().any(|(_, tracer)| search.is_close_enough(tracer)) {
            break;
        }
    }
    ranked.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let offered =
        distinct(ranked.into_iter().map(|(_, tracer)| tracer), OFFERED, |a, b| alike(&a.bar, &b.bar));
    PathRanking { offered, tally, starts }
}

struct PathSearch<'a> {
    task: &'a PathTask,
    progress: &'a Progress,
    size: f64,
    /// From the first point, in sizes of the path.
    targets: Vec<Vec2>,
    /// The length of the polyline up to each target, with a little for each step so that it always grows.
    distances: Vec<f64>,
    /// The indices of the targets that the starts see.
    sketch: Vec<usize>,
}

impl<'a> PathSearch<'a> {
    fn new(task: &'a PathTask, progress: &'a Progress) -> Self {
        let size = task.size();
        let targets: Vec<Vec2> = task.points.iter().map(|&point| (point - task.points[0]) / size).collect();
        let mut distances = vec![0.0];
        for (index, step) in targets.windows(2).enumerate() {
            distances.push(distances[index] + (step[1] - step[0]).length() + 1e-6);
        }
        let sketch = evenly_chosen(targets.len(), SKETCH_POINTS).collect();
        Self { task, progress, size, targets, distances, sketch }
    }

    /// Bounds from handsome to barely tolerable. Those that the design states hold in all, and alone in the last.
    fn tiers(&self) -> Vec<Bounds> {
        let limits = &self.task.limits;
        let stated = Bounds {
            transmission: limits.transmission(),
            length: limits.length() / self.size,
            ratio: limits.ratio(),
        };
        let possible = |degrees: f64| degrees.to_radians().min(0.9 * best_transmission(stated.ratio));
        let within = |degrees: f64, length: f64, ratio: f64| Bounds {
            transmission: possible(degrees).max(stated.transmission),
            length: length.min(stated.length),
            ratio: if stated.transmission < best_transmission(ratio) {
                ratio.min(stated.ratio)
            } else {
                stated.ratio
            },
        };
        let unless_stated = |degrees: f64, length: f64| Bounds {
            transmission: limits.min_transmission.map_or(possible(degrees), |given| given.value),
            length: limits.max_link.map_or(length, |_| stated.length),
            ..stated
        };
        let has_spare_freedom = self.targets.len() <= if self.task.timing.is_some() { 4 } else { 7 };
        let handsome = has_spare_freedom.then(|| within(50.0, 2.0, 5.0));
        let compact = limits.max_link.is_none().then(|| within(GOOD_TRANSMISSION.to_degrees(), 1.5, 6.0));
        let others = [
            within(GOOD_TRANSMISSION.to_degrees(), MODEST, f64::INFINITY),
            unless_stated(25.0, 6.0),
            unless_stated(10.0, 15.0),
        ];
        handsome.into_iter().chain(compact).chain(others).dedup().collect()
    }

    /// The fits to the sketch that are worth polishing, and the number of starts that it took.
    ///
    /// Batches of starts go on until several have reached the least error so far.
    fn explore(&self, bounds: Bounds, seed: u64) -> (Vec<Fit>, usize) {
        const CONFIRMED: usize = 6;
        let targets: Vec<Vec2> = self.sketch.iter().map(|&index| self.targets[index]).collect();
        let refiner = Refiner { targets: &targets, timed: self.task.timing.is_some(), bounds };
        let by_cost = |a: &Minimum<Fit>, b: &Minimum<Fit>| a.cost.total_cmp(&b.cost);
        let further = |fits: Vec<Fit>| {
            multi_start(fits.len(), SEED, self.progress, |index, _| {
                refiner.refine(fits[index].clone(), LOOSE, 60, 1e-4)
            })
        };
        let (mut found, mut starts) = (Vec::new(), 0);
        while starts < MOST_BATCHES * BATCH {
            let begin = |_, rng: &mut Rng| Some(refiner.refine(self.start(&refiner, rng)?, LOOSE, 8, 1e-2));
            let begun = multi_start(BATCH, SEED + seed + starts as u64, self.progress, begin);
            found.extend(further(
                begun.into_iter().flatten().sorted_by(by_cost).take(BATCH / 4).map(|each| each.at).collect(),
            ));
            found.sort_by(by_cost);
            starts += BATCH;
            if found.get(CONFIRMED - 1).is_some_and(|last| last.cost <= 1.02 * found[0].cost + EXACT * EXACT)
            {
                break;
            }
        }
        let best =
            |found: Vec<Minimum<Fit>>, most| distinct(found.into_iter().map(|each| each.at), most, same_loop);
        let leaders = best(found.clone(), 4);
        let cognates =
            leaders.iter().flat_map(|fit| fit.cognates(refiner.timed)).map(|fit| fit.placed(&targets));
        found.extend(further(cognates.collect()));
        found.sort_by(by_cost);
        (best(found, OFFERED + 1), starts)
    }

    /// The best of a few random linkages that turn fully within the bound on the transmission angle.
    fn start(&self, refiner: &Refiner, rng: &mut Rng) -> Option<Fit> {
        const DRAWS: usize = 6;
        let draw = |_| {
            let least = refiner.bounds.transmission;
            let (one, other) = (uniform(rng, least, PI - least), uniform(rng, least, PI - least));
            let coupler = uniform(rng, -1.3, 1.3).exp();
            let diagonal = |angle: f64| (coupler * coupler + 1.0 - 2.0 * coupler * angle.cos()).sqrt();
            let (short, long) =
                ((diagonal(one) - diagonal(other)).abs() / 2.0, diagonal(one).midpoint(diagonal(other)));
            let (crank, frame) = if rng.u8(..4) == 0 { (long, short) } else { (short, long) };
            let side = if rng.bool() { 1.0 } else { -1.0 };
            let fit = Fit::new([crank, coupler, 1.0].map(|length| length / frame), side, self.angles(rng))?;
            let fit = fit.placed(refiner.targets);
            Some(Minimum { cost: refiner.cost(&fit, LOOSE), at: fit })
        };
        (0..DRAWS).filter_map(draw).min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|best| best.at)
    }

    /// Crank angles for a start: the design's, or else somewhere between even and in step with the distance.
    fn angles(&self, rng: &mut Rng) -> Vec<f64> {
        let phase = uniform(rng, 0.0, TAU);
        if let Some(timing) = &self.task.timing {
            return self.sketch.iter().map(|&index| phase + timing[index]).collect();
        }
        let last = self.targets.len() - 1;
        let (length, way_back) = (self.distances[last], self.targets[last].length());
        let fullest = 0.995 * TAU * length / (length + way_back);
        let sweep = fullest * uniform(rng, 0.3, 1.7).min(1.0) * if rng.bool() { 1.0 } else { -1.0 };
        let evenness = rng.f64();
        let share = |index: usize| {
            evenness * index as f64 / last as f64 + (1.0 - evenness) * self.distances[index] / length
        };
        self.sketch.iter().map(|&index| phase + sweep * share(index)).collect()
    }

    /// A fit to the sketch, with a crank angle for every point.
    fn expand(&self, fit: &Fit) -> Option<Fit> {
        let mut angles = vec![fit.angles[0]];
        match &self.task.timing {
            Some(timing) => angles.extend(timing[1..].iter().map(|turn| fit.angles[0] + turn)),
            None => {
                for (ends, known) in self.sketch.windows(2).zip(fit.angles.windows(2)) {
                    let along = |index: usize| self.distances[index] - self.distances[ends[0]];
                    let angle = |index| known[0] + (known[1] - known[0]) * along(index) / along(ends[1]);
                    angles.extend((ends[0] + 1..=ends[1]).map(angle));
                }
                put_in_order(&mut angles, fit.sense());
            }
        }
        Some(Fit { placing: fit.placing, ..Fit::new(fit.lengths, fit.side, angles)? })
    }

    /// The linkage in the design's own plane, held to the design's limits.
    fn tracer(&self, fit: &Fit) -> Option<PathGenerator> {
        let ([origin, u, w], [crank, coupler, _]) = (fit.placing, fit.vectors(0));
        let place = |offset: Vec2| self.task.points[0] + (origin + offset) * self.size;
        let in_loop = |vector: Vec2| place(turn(vector, u / fit.lengths[0]));
        let bar = FourBar {
            a0: in_loop(Vec2::ZERO),
            a: in_loop(crank),
            b: in_loop(crank + coupler),
            b0: in_loop(Vec2::new(1.0, 0.0)),
        };
        let point = bar.a + turn(w, fit.directions[0][1]) * self.size;
        let turns = self
            .task
            .timing
            .clone()
            .unwrap_or_else(|| fit.angles.iter().map(|angle| angle - fit.angles[0]).collect());
        let transmission = bar.least_transmission(TAU).filter(|_| point.is_finite())?.value;
        let breach = self.task.limits.breach(bar.lengths(), point.distance(bar.a), transmission);
        Some(PathGenerator { bar, point, turns, transmission, breach })
    }

    /// Whether there is no need to ease the bounds further.
    fn is_close_enough(&self, tracer: &PathGenerator) -> bool {
        let share = if self.task.limits.max_link.is_some() { EXACT } else { NEGLIGIBLE_ERROR };
        tracer.greatest_error(&self.task.points) < share * self.size
    }

    /// The lower comes first. Within a stated `max_link`, those that miss the points come last and go by
    /// their error.
    fn rank(&self, tracer: &PathGenerator) -> (bool, f64) {
        let (task, lengths) = (self.task, tracer.bar.lengths());
        if task.limits.max_link.is_none() || self.is_close_enough(tracer) {
            return (false, self.cost(tracer));
        }
        let squared: f64 = tracer.errors(&task.points).iter().map(|error| (error / self.size).powi(2)).sum();
        let error = (squared / task.points.len() as f64).sqrt();
        let poor = if task.limits.min_transmission.is_none() { shortfall(tracer.transmission) } else { 0.0 };
        let crowding = task.room * link_ratio(lengths) / longest(lengths);
        (true, (error + LEAST_WEIGHED) * ((poor + 3.0 * excess(crowding)) / DOUBLING).exp2())
    }

    /// What its error, its sensitivity and a roundabout curve cost, less its merit.
    fn cost(&self, tracer: &PathGenerator) -> f64 {
        let (task, bar, lengths) = (self.task, &tracer.bar, tracer.bar.lengths());
        let curve = spaced(0.0, tracer.turns[tracer.turns.len() - 1], 48).filter_map(|turn| tracer.at(turn));
        let length: f64 = curve.tuple_windows().map(|(from, to): (Point, Point)| from.distance(to)).sum();
        let detour = length / (self.size * self.distances[self.distances.len() - 1]);
        // A double crank has to be built with each link on a shaft end of its own.
        let awkward = if bar.grashof() == Grashof::DoubleCrank { 2.0 * DOUBLING } else { 0.0 };
        let reach = tracer.point.distance(bar.a);
        let error = tracer.greatest_error(&task.points);
        // More points than a four-bar can meet in general are met only by the one that they were taken from.
        let is_found_again = task.points.len() > if task.timing.is_some() { 5 } else { 9 }
            && error < 100.0 * EXACT * self.size;
        error_cost(error, self.size) - if is_found_again { 4.0 * DOUBLING } else { 0.0 }
            + sensitivity_cost(bar, reach, tracer.transmission)
            + 3.0 * excess(detour)
            + excess(reach / longest(lengths))
            + awkward
            - merit(lengths, tracer.transmission, self.size, task.room)
    }
}

/// Whether two fits are one linkage in one place.
fn same_loop(one: &Fit, other: &Fit) -> bool {
    const NEAR: f64 = 0.15;
    let scale = one.placing.iter().map(|each| each.length()).fold(0.0, f64::max);
    one.side == other.side
        && one.lengths.iter().zip(other.lengths).all(|(a, b)| (a / b).ln().abs() < NEAR)
        && one.placing.iter().zip(other.placing).all(|(&a, b)| (a - b).length() < NEAR * scale)
}
