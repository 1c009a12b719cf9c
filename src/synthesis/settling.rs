//! Moves the joints of a rough sketch until they meet given lengths.
//!
//! The lengths change in small steps from the sketch's to the wanted ones, so that each loop stays assembled
//! the way in which it was sketched.

use itertools::{Itertools, chain};
use kurbo::{Point, Vec2};

use crate::geometry::Pose;
use crate::machine::{BodyId, Input, JointId, Machine};
use crate::numeric::search::{Minimum, levenberg_marquardt};
use crate::numeric::{solve_sparse, spaced};

/// A length is met to this share of itself, which allows for rounding in lengths that depend on each other.
const MET: f64 = 2e-5;
const STEPS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Length {
    pub ends: [JointId; 2],
    pub value: f64,
}

/// The lengths that conflict, by index, each with the length that it has in the closest assembly.
pub(crate) struct Unclosed(pub Vec<(usize, f64)>);

#[derive(Clone, Copy)]
enum Condition {
    Apart(Length),
    /// A joint lies this far to the left of the line through two others.
    Beside {
        joint: JointId,
        line: [JointId; 2],
        by: f64,
    },
    /// A joint lies on a fixed line: that through `on`, square to `normal`.
    OnLine {
        joint: JointId,
        on: Point,
        normal: Vec2,
    },
}

/// Where the joints go. Those of the frame stay, and so does the input.
pub(crate) fn settle(sketch: &Machine, lengths: &[Length]) -> Result<Vec<Point>, Unclosed> {
    /// Beside that of a stated length.
    const SKETCHED_WEIGHT: f64 = 0.01;
    let drawn = sketch.first_position();
    let solver = Solver {
        is_fixed: sketch.joint_ids().map(|joint| sketch.is_fixed(joint)).collect(),
        size: sketch.size(),
    };
    let shapes = sketch.moving_links().flat_map(|link| unstated(sketch, link, lengths)).collect_vec();
    let conditions = |share: f64, with_shapes: bool| {
        let part_way = |&Length { ends, value }: &Length| {
            let value = value + (1.0 - share) * (sketch.distance(ends[0], ends[1]) - value);
            Condition::Apart(Length { ends, value })
        };
        let firm = chain(lengths.iter().map(part_way), guides_and_input(sketch, lengths, share));
        let loose = shapes.iter().filter(|_| with_shapes).map(|shape| (part_way(shape), SKETCHED_WEIGHT));
        firm.map(|condition| (condition, 1.0)).chain(loose).collect_vec()
    };
    let walked = spaced(0.0, 1.0, STEPS)
        .skip(1)
        .fold(drawn, |at, share| solver.solve(at, &conditions(share, true), 12));
    let settled =
        solver.solve(solver.solve(walked, &conditions(1.0, true), 200), &conditions(1.0, false), 200);
    let reached = lengths.iter().map(|&Length { ends: [from, to], .. }| settled[from].distance(settled[to]));
    let misses =
        reached.zip(lengths).map(|(reached, length)| (reached, (reached - length.value).abs())).collect_vec();
    if misses.iter().zip(lengths).all(|((_, miss), length)| *miss <= MET * length.value) {
        return Ok(settled);
    }
    // Least squares shares a conflict among the lengths that take part in it, and leaves the others met.
    let greatest = misses.iter().map(|(_, miss)| *miss).fold(0.0, f64::max);
    let conflicting = misses.into_iter().enumerate().filter(|(_, (_, miss))| *miss >= 0.02 * greatest);
    Err(Unclosed(conflicting.map(|(index, (reached, _))| (index, reached)).collect()))
}

/// The distances across a link that are not given, as they are once the link alone has been stretched to
/// those that are.
fn unstated(sketch: &Machine, link: BodyId, lengths: &[Length]) -> Vec<Length> {
    /// Each further joint is tied to so many before it.
    const TIES: usize = 3;
    let joints = &sketch[link].joints;
    let own =
        lengths.iter().filter(|length| length.ends.iter().all(|end| joints.contains(end))).collect_vec();
    let alone = Solver {
        is_fixed: sketch.joint_ids().map(|joint| !joints.contains(&joint)).collect(),
        size: sketch.size(),
    };
    let conditions = own.iter().map(|&&length| (Condition::Apart(length), 1.0)).collect_vec();
    let shape = alone.solve(sketch.first_position(), &conditions, 40);
    let pairs = joints
        .iter()
        .enumerate()
        .flat_map(|(index, &to)| joints[..index.min(TIES)].iter().map(move |&from| [from, to]));
    let open = pairs.filter(|&[from, to]| {
        !own.iter().any(|length| length.ends == [from, to] || length.ends == [to, from])
    });
    open.map(|ends| Length { ends, value: shape[ends[0]].distance(shape[ends[1]]) }).collect()
}

/// Blocks come onto their guides as `share` goes from 0 to 1.
fn guides_and_input(sketch: &Machine, lengths: &[Length], share: f64) -> Vec<Condition> {
    let axes = |[from, to]: [JointId; 2]| Pose::through(sketch[from].at, sketch[to].at);
    let guides = sketch.sliders().map(|slider| Condition::Beside {
        joint: slider.joint,
        line: slider.along,
        by: (1.0 - share) * axes(slider.along).local(sketch[slider.joint].at).y,
    });
    let input = match sketch.input {
        Input::Crank(_) => sketch.crank().map(|ends| Condition::OnLine {
            joint: ends[1],
            on: sketch[ends[0]].at,
            normal: axes(ends).axis.turn_90(),
        }),
        Input::Slider(slider) => Some(Condition::OnLine {
            joint: slider.joint,
            on: sketch[slider.joint].at,
            normal: axes(slider.along).axis,
        }),
        Input::Cylinder(body) => {
            let ends = [0, 1].map(|end| sketch[body].joints[end]);
            let is_given = lengths.iter().any(|length| length.ends.iter().all(|end| ends.contains(end)));
            (!is_given).then_some(Condition::Apart(Length { ends, value: sketch.first_input() }))
        }
    };
    guides.chain(input).collect()
}

impl Condition {
    /// By how much it is missed, and the slope of that at each joint.
    fn miss(self, at: &[Point]) -> (f64, Vec<(JointId, Vec2)>) {
        match self {
            Self::Apart(Length { ends: [from, to], value }) => {
                let along = (at[to] - at[from]).normalize();
                (at[from].distance(at[to]) - value, vec![(from, -along), (to, along)])
            }
            Self::Beside { joint, line: [from, to], by } => {
                let axes = Pose::through(at[from], at[to]);
                let (local, left) = (axes.local(at[joint]), axes.axis.turn_90());
                let share = local.x / at[from].distance(at[to]);
                (local.y - by, vec![(joint, left), (from, left * (share - 1.0)), (to, left * -share)])
            }
            Self::OnLine { joint, on, normal } => (normal.dot(at[joint] - on), vec![(joint, normal)]),
        }
    }
}

struct Solver {
    is_fixed: Vec<bool>,
    size: f64,
}

impl Solver {
    /// The joints nearest to `from` that meet the weighted conditions best.
    fn solve(&self, from: Vec<Point>, conditions: &[(Condition, f64)], iterations: usize) -> Vec<Point> {
        let probe = |at: Vec<Point>| {
            let squared = |&(condition, weight): &(Condition, f64)| {
                (weight * condition.miss(&at).0 / self.size).powi(2)
            };
            Minimum { cost: conditions.iter().map(squared).sum(), at }
        };
        let linearise = |at: &Vec<Point>| {
            let (mut terms, mut sides) = (Vec::new(), vec![0.0; 2 * at.len()]);
            for &(condition, weight) in conditions {
                let (miss, slopes) = condition.miss(at);
                let free = slopes.into_iter().filter(|&(joint, _)| !self.is_fixed[joint]);
                let row = free
                    .flat_map(|(joint, slope)| {
                        [(2 * joint.0, weight * slope.x), (2 * joint.0 + 1, weight * slope.y)]
                    })
                    .collect_vec();
                row.iter().for_each(|&(unknown, slope)| sides[unknown] -= slope * weight * miss);
                terms.extend(
                    row.iter().cartesian_product(&row).map(|(one, other)| (one.0, other.0, one.1 * other.1)),
                );
            }
            Some((terms, sides))
        };
        let step = |at: &Vec<Point>, (terms, sides): &(Vec<(usize, usize, f64)>, Vec<f64>), damping: f64| {
            let diagonal = (0..sides.len()).map(|unknown| (unknown, unknown, damping));
            let step = solve_sparse(terms.iter().copied().chain(diagonal), sides.clone())?;
            Some(probe(at.iter().zip(step.chunks(2)).map(|(&point, by)| point + (by[0], by[1])).collect()))
        };
        levenberg_marquardt(probe(from), iterations, 1e-9, linearise, step).at
    }
}
