//! Levenberg–Marquardt steps on a trial linkage, with the limits as penalties.
//!
//! The unknowns are the logarithms of the three lengths, the crank's phase, and z₀, u and w. Without timing,
//! each point has a crank angle of its own in place of the phase; those are eliminated point by point.

use std::ops::Range;

use kurbo::Vec2;

use super::fit::{Fit, LEAST_STEP, put_in_order, transmission_cosines};
use crate::geometry::turn;
use crate::numeric::dot;
use crate::numeric::search::{Minimum, NormalEquations, levenberg_marquardt};

const UNKNOWNS: usize = 10;
const PHASE: usize = 3;
const U: usize = 6;
const W: usize = 8;
/// Bounds are drawn in by this much, which is more than the stiffest penalty lets through.
const MARGIN: f64 = 1e-6;

type Slopes = [f64; UNKNOWNS];

/// What a linkage is held to. Lengths are in sizes of the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds {
    pub transmission: f64,
    pub length: f64,
    pub ratio: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Refiner<'a> {
    pub targets: &'a [Vec2],
    pub timed: bool,
    pub bounds: Bounds,
}

/// Points that share a crank angle, and how the error changes with it.
struct Group {
    points: Range<usize>,
    coupling: Slopes,
    gradient: f64,
    stiffness: f64,
}

struct Model {
    equations: NormalEquations<UNKNOWNS>,
    groups: Vec<Group>,
    excesses: [(f64, Slopes); 5],
}

impl Refiner<'_> {
    /// Improves a fit. `stiffness` weighs a bound's excess against one point's miss.
    pub fn refine(&self, fit: Fit, stiffness: f64, iterations: usize, settled: f64) -> Minimum<Fit> {
        let weight = stiffness * self.targets.len() as f64;
        let start = Minimum { cost: self.cost(&fit, weight), at: fit };
        let step = |fit: &Fit, model: &Model, damping| self.step(fit, model, damping, weight);
        levenberg_marquardt(start, iterations, settled, |fit| Some(self.linearise(fit)), step)
    }

    /// Brings a fit to its least error, and within its bounds if it can be.
    pub fn polish(&self, fit: Fit) -> Fit {
        let stages = [(1e-2, 120), (1.0, 40), (1e2, 20), (1e4, 12), (1e6, 12)];
        stages
            .into_iter()
            .fold(fit, |fit, (stiffness, iterations)| self.refine(fit, stiffness, iterations, 1e-7).at)
    }

    pub fn cost(&self, fit: &Fit, weight: f64) -> f64 {
        let penalty: f64 = self.excesses(fit).iter().map(|(excess, _)| excess.max(0.0).powi(2)).sum();
        (fit.squared_error(self.targets) + weight * penalty).min(f64::INFINITY)
    }

    /// How far each bound is exceeded, and the slopes of that: both ends of the transmission angle, the ratio,
    /// the longest link, and A–P.
    fn excesses(&self, fit: &Fit) -> [(f64, Slopes); 5] {
        let ([crank, coupler, rocker], [_, u, w]) = (fit.lengths, fit.placing);
        let mut all = [(MARGIN, [0.0; UNKNOWNS]); 5];
        for (end, (cosine, sign)) in
            transmission_cosines(fit.lengths).into_iter().zip([1.0, -1.0]).enumerate()
        {
            all[end].0 += sign * cosine - self.bounds.transmission.cos();
            all[end].1[0] = crank * (1.0 - sign * crank) / (coupler * rocker);
            all[end].1[1] = sign * (coupler / rocker - cosine);
            all[end].1[2] = sign * (rocker / coupler - cosine);
        }
        // The frame stands at the index of the phase, whose slope is cleared below.
        let lengths = [crank, coupler, rocker, 1.0];
        let (mut longest, mut shortest) = (PHASE, PHASE);
        for link in 0..PHASE {
            longest = if lengths[link] > lengths[longest] { link } else { longest };
            shortest = if lengths[link] < lengths[shortest] { link } else { shortest };
        }
        let [_, _, ratio, size, reach] = &mut all;
        ratio.0 += (lengths[longest] / lengths[shortest] / self.bounds.ratio).ln();
        ratio.1[longest] += 1.0;
        ratio.1[shortest] -= 1.0;
        size.0 += (u.length() * lengths[longest] / (crank * self.bounds.length)).ln();
        size.1[longest] += 1.0;
        size.1[0] -= 1.0;
        (size.1[U], size.1[U + 1]) = (u / u.hypot2()).into();
        reach.0 += w.length() / self.bounds.length - 1.0;
        (reach.1[W], reach.1[W + 1]) = (w / (w.length() * self.bounds.length)).into();
        (ratio.1[PHASE], size.1[PHASE]) = (0.0, 0.0);
        all
    }

    fn linearise(&self, fit: &Fit) -> Model {
        let (mut equations, mut groups) = (NormalEquations::new(), Vec::<Group>::new());
        for (point, &target) in self.targets.iter().enumerate() {
            let ([mut x, mut y], miss) = (slopes(fit, point), fit.miss(point, target));
            if !self.timed {
                let tangent = Vec2::new(std::mem::take(&mut x[PHASE]), std::mem::take(&mut y[PHASE]));
                let coupling = std::array::from_fn(|unknown| tangent.x * x[unknown] + tangent.y * y[unknown]);
                let (gradient, stiffness) = (tangent.dot(miss), tangent.hypot2() + 1e-9);
                join(&mut groups, Group { points: point..point + 1, coupling, gradient, stiffness }, fit);
            }
            equations.add(&x, miss.x, 1.0);
            equations.add(&y, miss.y, 1.0);
        }
        groups
            .iter()
            .for_each(|group| equations.add(&group.coupling, group.gradient, -1.0 / group.stiffness));
        Model { equations, groups, excesses: self.excesses(fit) }
    }

    fn step(&self, fit: &Fit, model: &Model, damping: f64, weight: f64) -> Option<Minimum<Fit>> {
        const WIDEST_TURN: f64 = 0.5;
        let step = bounded_step(model, damping, weight)?;
        let mut angles: Vec<f64> = fit.angles.iter().map(|angle| angle + step[PHASE]).collect();
        for group in &model.groups {
            let change = -(group.gradient + dot(&group.coupling, &step)) / (group.stiffness + damping);
            angles[group.points.clone()]
                .iter_mut()
                .for_each(|angle| *angle += change.clamp(-WIDEST_TURN, WIDEST_TURN));
        }
        if !self.timed {
            put_in_order(&mut angles, fit.sense());
        }
        let mut next =
            Fit::new(std::array::from_fn(|link| fit.lengths[link] * step[link].exp()), fit.side, angles)?;
        // The exact placing knows nothing of the bound on length, so the stepped one may cost less.
        let stepped = std::array::from_fn(|index| {
            fit.placing[index] + Vec2::new(step[4 + 2 * index], step[5 + 2 * index])
        });
        let [exact, stepped] = [next.best_placing(self.targets), stepped].map(|placing| {
            next.placing = placing;
            (self.cost(&next, weight), placing)
        });
        let (cost, placing) = if exact.0 < stepped.0 { exact } else { stepped };
        Some(Minimum { at: Fit { placing, ..next }, cost })
    }
}

/// The slopes of the coupler point's x and y at a point.
fn slopes(fit: &Fit, point: usize) -> [Slopes; 2] {
    let ([crank, coupler, rocker], [e2, e3]) = (fit.vectors(point), fit.directions[point]);
    let [_, u, w] = fit.placing;
    // Differentiating the loop along the rocker gives the coupler's turn for each change.
    let swing = turn(w, e3).turn_90() / -coupler.cross(rocker);
    let [a, b, c] = [crank.dot(rocker), coupler.dot(rocker), rocker.hypot2()];
    let tangent = turn(u, e2).turn_90() + swing * crank.cross(rocker);
    [
        [swing.x * a, swing.x * b, swing.x * c, tangent.x, 1.0, 0.0, e2.x, -e2.y, e3.x, -e3.y],
        [swing.y * a, swing.y * b, swing.y * c, tangent.y, 0.0, 1.0, e2.y, e2.x, e3.y, e3.x],
    ]
}

/// Adds a point's group, merged with the one before where it presses back against it.
fn join(groups: &mut Vec<Group>, mut group: Group, fit: &Fit) {
    let pull = |group: &Group| -fit.sense() * group.gradient / group.stiffness;
    let touches = |start: usize| (fit.angles[start] - fit.angles[start - 1]).abs() < 2.0 * LEAST_STEP;
    while let Some(before) = groups.pop_if(|before| touches(before.points.end) && pull(before) > pull(&group))
    {
        group = Group {
            points: before.points.start..group.points.end,
            coupling: std::array::from_fn(|unknown| before.coupling[unknown] + group.coupling[unknown]),
            gradient: before.gradient + group.gradient,
            stiffness: before.stiffness + group.stiffness,
        };
    }
    groups.push(group);
}

/// The damped step, with the penalty of each bound that it would leave exceeded.
fn bounded_step(model: &Model, damping: f64, weight: f64) -> Option<Slopes> {
    let exceeded =
        |step: &Slopes| model.excesses.each_ref().map(|(excess, slopes)| excess + dot(slopes, step) > 0.0);
    let mut step = [0.0; UNKNOWNS];
    let mut active = exceeded(&step);
    for _ in 0..4 {
        let mut equations = model.equations.clone();
        for ((excess, slopes), _) in model.excesses.iter().zip(active).filter(|&(_, is_active)| is_active) {
            equations.add(slopes, *excess, weight);
        }
        step = equations.step(damping)?;
        if std::mem::replace(&mut active, exceeded(&step)) == active {
            break;
        }
    }
    Some(step)
}
