//! A trial linkage in the search's own terms.
//!
//! The loop has a frame of 1 along +x. The coupler point is z₀ + u·e^(iθ₂) + w·e^(iθ₃), and the complex z₀, u and w,
//! which also place, turn and scale the loop, follow from linear least squares.

use std::f64::consts::TAU;

use kurbo::Vec2;

use crate::geometry::{cosine_rule, turn};

/// The least turn of the crank from one point to the next, which keeps the points in order.
pub(super) const LEAST_STEP: f64 = 1e-6;

#[derive(Clone, Debug)]
pub(super) struct Fit {
    /// Crank, coupler and rocker.
    pub lengths: [f64; 3],
    /// 1 where B lies left of A→B0, or −1.
    pub side: f64,
    /// The crank's angle at each point, unwrapped.
    pub angles: Vec<f64>,
    /// The unit vectors e^(iθ₂) and e^(iθ₃) at each point.
    pub directions: Vec<[Vec2; 2]>,
    /// z₀, u and w.
    pub placing: [Vec2; 3],
}

impl Fit {
    /// With its placing still to be found; `None` unless the crank turns fully.
    pub fn new(lengths: [f64; 3], side: f64, angles: Vec<f64>) -> Option<Self> {
        let [crank, coupler, rocker] = lengths;
        let [folded, stretched] = transmission_cosines(lengths);
        if !(folded < 1.0 && stretched > -1.0) {
            return None;
        }
        // Not by `close_dyad`: the rounding here decides which linkage a path gets, where many fit exactly.
        let directions = |&angle: &f64| {
            let unit = Vec2::from_angle(angle);
            let diagonal = Vec2::new(1.0 - crank * unit.x, -crank * unit.y);
            let square = diagonal.hypot2();
            let along = (square + coupler * coupler - rocker * rocker) / (2.0 * square * coupler);
            [unit, turn(diagonal, Vec2::new(along, side * (1.0 / square - along * along).max(0.0).sqrt()))]
        };
        Some(Self {
            lengths,
            side,
            directions: angles.iter().map(directions).collect(),
            angles,
            placing: [Vec2::ZERO; 3],
        })
    }

    /// 1 where the crank meets the points turning counter-clockwise, or −1.
    pub fn sense(&self) -> f64 {
        (self.angles[self.angles.len() - 1] - self.angles[0]).signum()
    }

    /// Crank, coupler and rocker as vectors that add up to the frame, at a point.
    pub fn vectors(&self, point: usize) -> [Vec2; 3] {
        let [crank, coupler] = [0, 1].map(|link| self.directions[point][link] * self.lengths[link]);
        [crank, coupler, Vec2::new(1.0 - crank.x - coupler.x, -crank.y - coupler.y)]
    }

    pub fn miss(&self, point: usize, target: Vec2) -> Vec2 {
        let ([origin, u, w], [crank, coupler]) = (self.placing, self.directions[point]);
        Vec2::new(
            origin.x + u.x * crank.x - u.y * crank.y + w.x * coupler.x - w.y * coupler.y - target.x,
            origin.y + u.x * crank.y + u.y * crank.x + w.x * coupler.y + w.y * coupler.x - target.y,
        )
    }

    pub fn squared_error(&self, targets: &[Vec2]) -> f64 {
        targets.iter().enumerate().map(|(point, &target)| self.miss(point, target).hypot2()).sum()
    }

    /// The z₀, u and w that bring the coupler point nearest to the targets.
    pub fn best_placing(&self, targets: &[Vec2]) -> [Vec2; 3] {
        const RIDGE: f64 = 1e-13;
        let conjugate = |z: Vec2| Vec2::new(z.x, -z.y);
        let against = |a: Vec2, b: Vec2| Vec2::new(a.x * b.x + a.y * b.y, a.x * b.y - a.y * b.x);
        let count = targets.len() as f64;
        let [mut crank, mut coupler, mut target, mut mixed, mut on_crank, mut on_coupler] = [Vec2::ZERO; 6];
        for (&[one, other], &aim) in self.directions.iter().zip(targets) {
            (crank, coupler, target) = (crank + one, coupler + other, target + aim);
            mixed += against(one, other);
            on_crank += against(one, aim);
            on_coupler += against(other, aim);
        }
        // Taking out the means removes z₀ and leaves two equations.
        let spread = |sum: Vec2| count - sum.hypot2() / count + RIDGE;
        let mixed = mixed - against(crank, coupler) / count;
        let on_crank = on_crank - against(crank, target) / count;
        let on_coupler = on_coupler - against(coupler, target) / count;
        let determinant = spread(crank) * spread(coupler) - mixed.hypot2();
        let u = (on_crank * spread(coupler) - turn(mixed, on_coupler)) / determinant;
        let w = (on_coupler * spread(crank) - turn(conjugate(mixed), on_crank)) / determinant;
        [(target - turn(u, crank) - turn(w, coupler)) / count, u, w]
    }

    pub fn placed(self, targets: &[Vec2]) -> Self {
        Self { placing: self.best_placing(targets), ..self }
    }

    /// The loops with the same three vectors in another order, whose first still turns fully: the cognates,
    /// driven from either end. With `timed`, only the one whose crank keeps step.
    pub fn cognates(&self, timed: bool) -> impl Iterator<Item = Self> {
        let all_turn = self.lengths.iter().all(|&length| length > 1.0);
        let orders = [[0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        orders.into_iter().take(if all_turn && !timed { 5 } else { 1 }).filter_map(|order| {
            let [_, coupler, rocker] = order.map(|link| self.vectors(0)[link]);
            let mut angles = self.angles.clone();
            if order[0] != 0 {
                angles[0] = self.vectors(0)[order[0]].atan2();
                for point in 1..angles.len() {
                    let step = self.vectors(point)[order[0]].atan2() - angles[point - 1];
                    angles[point] = angles[point - 1] + self.sense() * (self.sense() * step).rem_euclid(TAU);
                }
                put_in_order(&mut angles, self.sense());
            }
            Self::new(order.map(|link| self.lengths[link]), rocker.cross(coupler).signum(), angles)
        })
    }
}

/// The cosine of the angle at B with the crank pointing at B0, and with it pointing away: its two extremes.
pub(super) fn transmission_cosines([crank, coupler, rocker]: [f64; 3]) -> [f64; 2] {
    [1.0 - crank, 1.0 + crank].map(|diagonal| cosine_rule(coupler, rocker, diagonal * diagonal))
}

/// Moves angles as little as it can so that they follow one another within one turn, by pooling neighbours.
pub(super) fn put_in_order(angles: &mut [f64], sense: f64) {
    let mut pools: Vec<(f64, usize)> = Vec::with_capacity(angles.len());
    for (index, angle) in angles.iter().enumerate() {
        let mut pool = (sense * angle - LEAST_STEP * index as f64, 1);
        while let Some((mean, count)) = pools.pop_if(|before| before.0 > pool.0) {
            pool = ((mean * count as f64 + pool.0 * pool.1 as f64) / (count + pool.1) as f64, count + pool.1);
        }
        pools.push(pool);
    }
    let (first, last) = (pools[0].0, pools[pools.len() - 1].0);
    let overlap = (last - first + LEAST_STEP * angles.len() as f64 - TAU).max(0.0) / 2.0;
    let means = pools.into_iter().flat_map(|(mean, count)| std::iter::repeat_n(mean, count));
    for (index, (angle, mean)) in angles.iter_mut().zip(means).enumerate() {
        *angle = sense * (mean.max(first + overlap).min(last - overlap) + LEAST_STEP * index as f64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cognate_of_a_double_crank_traces_the_same_points() {
        let mut fit =
            Fit::new([2.0, 2.6, 2.3], 1.0, (0..9).map(|step| 0.6 * f64::from(step)).collect()).unwrap();
        fit.placing = [Vec2::new(3.0, 1.0), Vec2::new(0.5, 1.0), Vec2::new(-1.0, 0.7)];
        let targets: Vec<Vec2> = (0..9).map(|point| fit.miss(point, Vec2::ZERO)).collect();
        let errors: Vec<f64> =
            fit.cognates(false).map(|other| other.placed(&targets).squared_error(&targets)).collect();
        assert!(errors.len() == 5 && errors.iter().all(|&error| error < 1e-20), "{errors:?}");
    }

    #[test]
    fn angles_out_of_order_meet_halfway_and_stay_within_a_turn() {
        let mut angles = [0.0, -2.0, -1.0, -TAU - 0.2];
        put_in_order(&mut angles, -1.0);
        let wanted = [-0.1, -1.5, -1.5, -TAU - 0.1];
        assert!(angles.iter().zip(wanted).all(|(angle, wanted)| (angle - wanted).abs() < 1e-5), "{angles:?}");
        assert!(angles[2] < angles[1] && angles[0] - angles[3] < TAU);
    }
}
