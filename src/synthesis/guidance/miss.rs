//! How near a four-bar brings a body to positions that it cannot all meet.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::sweep::coupler_move;
use super::task::GuidanceTask;
use crate::geometry::{Pose, angle_between};
use crate::linkage::FourBar;
use crate::numeric::minimum;
use crate::synthesis::defect::{Defect, DefectKind, defect_along};

/// Measured positions may step back by this much of the crank's turn.
const BACKLASH: f64 = 3f64.to_radians();

/// Where the linkage comes nearest to one position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Miss {
    /// The crank's, from the first position.
    pub turn: f64,

    /// The greatest of those of the design's points.
    pub distance: f64,
    /// The body's angle less the wanted one.
    pub angle: f64,
}

/// For each position but the first, two terms whose squares add up to that of the least move of the body that
/// would give both links their lengths. This is Sampson's first-order distance, which needs no crank angle.
pub(super) fn shortfalls<'a>(
    bar: &'a FourBar,
    task: &'a GuidanceTask,
) -> impl Iterator<Item = [f64; 2]> + 'a {
    let lever = task.lever();
    let links = [(bar.a0, bar.a), (bar.b0, bar.b)].map(|(pivot, pin)| (pivot, pin, pivot.distance(pin)));
    task.positions.moves[1..].iter().map(move |moved| {
        let origin = moved.place(task.marks[0]);
        let [first, second] = links.map(|(pivot, pin, length)| {
            let (pin, link) = (moved.place(pin), moved.place(pin) - pivot);
            let along = link.normalize();
            Constraint { along, moment: (pin - origin).cross(along) / lever, stretch: link.length() - length }
        });
        let (own, share) = (first.dot(&first), first.dot(&second) / first.dot(&first));
        let rest = (second.dot(&second) - share * share * own).max(1e-12);
        [first.stretch / own.sqrt(), (second.stretch - share * first.stretch) / rest.sqrt()]
    })
}

/// How a link's length changes as the body shifts and turns, and how much too long it is.
struct Constraint {
    along: Vec2,
    moment: f64,
    stretch: f64,
}

impl Constraint {
    fn dot(&self, other: &Self) -> f64 {
        self.along.dot(other.along) + self.moment * other.moment
    }
}

pub(super) fn greatest_shortfall(bar: &FourBar, task: &GuidanceTask) -> f64 {
    shortfalls(bar, task).map(|[one, other]| one * one + other * other).fold(0.0, f64::max).sqrt()
}

/// The crank's turns towards each place of A, going counter-clockwise (`sense` 1) or clockwise (−1).
fn turns(bar: &FourBar, pins: &[(Point, Point)], sense: f64) -> Vec<f64> {
    let mut turns = vec![0.0];
    for (index, pair) in pins.windows(2).enumerate() {
        let step = sense * angle_between(pair[0].0 - bar.a0, pair[1].0 - bar.a0);
        turns.push(turns[index] + sense * ((step + BACKLASH).rem_euclid(TAU) - BACKLASH));
    }
    turns
}

/// The crank's signed travel that takes the pins past their positions in order, or the defect in the way.
pub(super) fn travel(bar: &FourBar, pins: &[(Point, Point)]) -> Result<f64, Defect> {
    let last = pins.len() - 1;
    let [one, other] = [1.0, -1.0].map(|sense| turns(bar, pins, sense));
    let turns = if one[last].abs() <= other[last].abs() { one } else { other };
    let astray = turns.iter().position(|turn| turn.abs() > TAU + BACKLASH);
    let astray = astray.or((turns[last].abs() < BACKLASH).then_some(last));
    let disorder = astray.map(|position| Defect { kind: DefectKind::Order, position });
    disorder.or_else(|| defect_along(bar, pins, &turns)).map_or(Ok(turns[last].clamp(-TAU, TAU)), Err)
}

/// Drives the linkage, within its travel, to where it comes nearest to each position.
pub(crate) fn misses(bar: &FourBar, travel: f64, task: &GuidanceTask) -> Vec<Miss> {
    const SEARCHED: f64 = 0.3;
    let (moves, lever) = (&task.positions.moves, task.lever());
    let pins: Vec<_> = moves.iter().map(|moved| (moved.place(bar.a), moved.place(bar.b))).collect();
    let within = |turn: f64| turn.clamp(travel.min(0.0), travel.max(0.0));
    let miss = |(index, guess): (usize, f64)| {
        let gap = |reached: Pose, mark: Point| reached.place(mark).distance(moves[index].place(mark));
        let angle = |reached: Pose| angle_between(moves[index].axis, reached.axis);
        let squared = |turn: f64| {
            let of = |reached| gap(reached, task.marks[0]).powi(2) + (lever * angle(reached)).powi(2);
            coupler_move(bar, turn).map_or(f64::INFINITY, of)
        };
        let nearest = || minimum(squared, within(guess - SEARCHED), within(guess + SEARCHED), 4).at;
        let turn = if index == 0 {
            0.0
        } else {
            [within(guess), nearest()]
                .into_iter()
                .min_by(|a, b| squared(*a).total_cmp(&squared(*b)))
                .unwrap_or(guess)
        };
        let reached = coupler_move(bar, turn).unwrap_or(Pose::IDENTITY);
        let distance = task.marks.iter().map(|&mark| gap(reached, mark)).fold(0.0, f64::max);
        Miss { turn, distance, angle: angle(reached) }
    };
    turns(bar, &pins, travel.signum()).into_iter().enumerate().map(miss).collect()
}
