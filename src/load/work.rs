//! The work that the input does along its run.

use kurbo::Vec2;

use super::effort::Demand;
use super::survey::Survey;
use crate::numeric::{Extremum, integral, maximum_in_pieces};
use itertools::Itertools;

#[derive(Clone, Copy)]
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
        let (mut effort, pace) = (self.loaded.reader(), self.loaded.pace(self.loaded.sense()));
        let inputs = self.runs[0].samples.iter().map(|(input, _)| *input).collect_vec();
        Work::new(|input| effort(input, pace), &inputs, peak)
    }
}

impl Work {
    /// Along some inputs, in their order.
    pub fn new(mut effort: impl FnMut(f64) -> f64, inputs: &[f64], peak: f64) -> Self {
        if peak <= 0.0 {
            return Self { mean: 0.0, rms: 0.0, fluctuation: 0.0 };
        }
        let length = inputs[inputs.len() - 1] - inputs[0];
        let mut with_square = |input: f64| {
            let share = effort(input) / peak;
            Vec2::new(share, share * share)
        };
        let mut between = |from: f64, to: f64| integral(&mut with_square, from, to, 1e-10 * length.abs());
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
        Self { mean: peak * mean, rms: peak * mean_square.sqrt(), fluctuation: peak * fluctuation }
    }
}
