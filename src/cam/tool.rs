//! The input that a linkage needs for each place of its output.

use crate::geometry::wrap;
use crate::linkage::{Motion, Output};
use crate::numeric::{Lift, Scalar, boundary, horner, root, spaced};

/// Quintics between this many places hold the inverse far closer than any cam is cut.
const INTERVALS: usize = 96;

/// A linkage's input against its output, both from the first position.
pub(crate) struct Inverse {
    /// Rising outputs, each with the input and its rates per unit of output.
    knots: Vec<(f64, Scalar)>,
}

/// The output can go only `reached` from its first position, one way.
pub(crate) struct Shortfall {
    pub wanted: f64,
    pub reached: f64,
    /// Whether the input stops there, at a toggle. If not, the output turns back.
    pub is_toggle: bool,
}

impl Inverse {
    /// Over the outputs between two, one on each side of 0.
    pub fn new(motion: &Motion, output: Output, ends: [f64; 2]) -> Result<Self, Shortfall> {
        /// In turns of a crank: a step of the search, and the most that is searched.
        const STEP: f64 = 0.005;
        const MOST: usize = 20_000;
        let output = output.as_one_figure();
        let (first, linkage) = (motion.first_input(), motion.linkage());
        let raw = |input: f64| {
            motion
                .jets(first + input)
                .map(|jets| output.read(linkage, &jets))
                .filter(|now| now.acceleration.is_finite())
        };
        let stuck = |wanted: f64| Shortfall { wanted, reached: 0.0, is_toggle: true };
        let start = raw(0.0).ok_or(stuck(ends[1]))?;
        let read = |input: f64, near: f64| {
            let now = raw(input)?;
            let change = now.position - start.position;
            Some(Scalar {
                position: if output.is_angle() { near + wrap(change - near) } else { change },
                ..now
            })
        };
        let least_rate = 1e-4 * if output.is_angle() { 1.0 } else { linkage.size() } / motion.unit();
        let goes_on = |now: &Scalar| now.velocity * start.velocity.signum() > least_rate;
        let input_for = |wanted: f64| {
            let step = (STEP * motion.unit()).copysign(wanted * start.velocity);
            let (mut input, mut reached) = (0.0, 0.0);
            for _ in 0..MOST {
                let holds = |at: f64| read(at, reached).filter(goes_on).is_some();
                let is_last = !holds(input + step);
                let next = if is_last { boundary(holds, input, input + step) } else { input + step };
                let position = |at: f64| read(at, reached).map_or(reached, |now| now.position);
                if position(next).abs() > wanted.abs() || wanted == 0.0 {
                    return Ok(root(|at| position(at) - wanted, input, next).unwrap_or(input));
                }
                if is_last {
                    return Err(Shortfall {
                        wanted,
                        reached: position(next),
                        is_toggle: raw(input + step).is_none(),
                    });
                }
                (input, reached) = (next, position(next));
            }
            Err(Shortfall { wanted, reached, is_toggle: true })
        };
        if !goes_on(&start) {
            return Err(Shortfall { is_toggle: false, ..stuck(ends[1]) });
        }
        let (mut knots, mut near) = (Vec::new(), ends[0]);
        for input in spaced(input_for(ends[0])?, input_for(ends[1])?, INTERVALS) {
            let Scalar { position, velocity, acceleration, .. } = read(input, near).ok_or(stuck(near))?;
            knots.push((position, Scalar::new(input, velocity.recip(), -acceleration / velocity.powi(3))));
            near = position;
        }
        Ok(Self { knots })
    }

    pub fn at(&self, output: Lift) -> Lift {
        let next = self.knots.partition_point(|knot| knot.0 < output.position).clamp(1, INTERVALS);
        let [(from, start), (to, end)] = [self.knots[next - 1], self.knots[next]];
        let own = Lift::from(horner(&start.hermite(end, to - from), (output.position - from) / (to - from)))
            .at_rate((to - from).recip());
        output.compose([own[0], own[1], own[2], own[3]])
    }
}
