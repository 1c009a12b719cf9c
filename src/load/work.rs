//! The work that the input does along its run.

use itertools::Itertools;
use kurbo::Vec2;

use super::survey::{NEAR_CHANGE_POINT, Survey};
use crate::numeric::{Extremum, integral, maximum_in_pieces};

pub(crate) struct Work {
    /// Of the effort, which counts towards a greater input.
    pub mean: f64,
    pub rms: f64,
    /// The range of the work that is done ahead of the mean, which a flywheel must store.
    pub fluctuation: f64,
}

impl Survey {
    /// `peak` is the greatest size of the effort, which must be bounded.
    pub fn work(&self, peak: f64) -> Work {
        if peak <= 0.0 {
            return Work { mean: 0.0, rms: 0.0, fluctuation: 0.0 };
        }
        let (loaded, mut solver) = (&self.loaded, self.loaded.solver());
        let (pace, length) = (loaded.pace(loaded.sense()), loaded.run.to - loaded.run.from);
        let mut share = |input: f64| solver.at(input, pace).ok().map(|found| found.effort / peak);
        let mut with_square = |input: f64| {
            // At a change point the equations are singular, but the effort runs smoothly through.
            let own = share(input).unwrap_or_else(|| {
                let aside = NEAR_CHANGE_POINT * loaded.motion.unit();
                let sides = [input - aside, input + aside].into_iter().filter_map(&mut share).collect_vec();
                sides.iter().sum::<f64>() / sides.len().max(1) as f64
            });
            Vec2::new(own, own * own)
        };
        let mut between = |from: f64, to: f64| integral(&mut with_square, from, to, 1e-10 * length.abs());
        let inputs = self.runs[0].samples.iter().map(|(input, _)| *input).collect_vec();
        let mut sums = vec![Vec2::ZERO];
        for (&from, &to) in inputs.iter().tuple_windows() {
            sums.push(sums[sums.len() - 1] + between(from, to));
        }
        let Vec2 { x: mean, y: mean_square } = sums[sums.len() - 1] / length;
        let ahead = |input: f64, done: f64| done - mean * (input - inputs[0]);
        let extreme = |sign: f64| {
            let sampled =
                inputs.iter().zip(&sums).map(|(&at, sum)| Extremum { at, value: sign * ahead(at, sum.x) });
            let exact = |_, input: f64| {
                let last = inputs.partition_point(|step| (input - step) * length >= 0.0).max(1) - 1;
                sign * ahead(input, sums[last].x + between(inputs[last], input).x)
            };
            maximum_in_pieces(exact, [sampled]).1.value
        };
        let fluctuation = [1.0, -1.0].into_iter().map(extreme).sum::<f64>();
        Work { mean: peak * mean, rms: peak * mean_square.sqrt(), fluctuation: peak * fluctuation }
    }
}
