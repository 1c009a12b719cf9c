//! Seeded search from many starts, and the local optimisers that finish each start.

mod marquardt;
mod simplex;

use fastrand::Rng;
use rayon::prelude::*;

use crate::base::Progress;

pub(crate) use marquardt::{NormalEquations, least_squares, levenberg_marquardt};
pub(crate) use simplex::nelder_mead;

/// Where a local optimiser stopped.
#[derive(Clone, Debug)]
pub(crate) struct Minimum<T> {
    pub at: T,
    pub cost: f64,
}

/// Runs `attempt` for each start, on all cores, and returns the outcomes in the order of the starts.
///
/// Each start has a generator of its own, so the outcomes do not depend on the number of threads.
pub(crate) fn multi_start<T: Send>(
    starts: usize,
    seed: u64,
    progress: &Progress,
    attempt: impl Fn(usize, &mut Rng) -> T + Sync,
) -> Vec<T> {
    let mut seeds = Rng::with_seed(seed);
    let seeds: Vec<u64> = (0..starts).map(|_| seeds.u64(..)).collect();
    progress.plan(starts);
    let run = |(start, seed)| {
        let outcome = attempt(start, &mut Rng::with_seed(seed));
        progress.advance(1);
        outcome
    };
    seeds.into_par_iter().enumerate().map(run).collect()
}

/// An even draw from a range.
pub(crate) fn uniform(rng: &mut Rng, from: f64, to: f64) -> f64 {
    from + (to - from) * rng.f64()
}

/// The first `most` of some ranked items, leaving out each that is `alike` one already taken.
pub(crate) fn distinct<T>(
    ranked: impl IntoIterator<Item = T>,
    most: usize,
    alike: impl Fn(&T, &T) -> bool,
) -> Vec<T> {
    let (mut taken, mut ranked) = (Vec::new(), ranked.into_iter());
    while taken.len() < most
        && let Some(item) = ranked.next()
    {
        if !taken.iter().any(|earlier| alike(earlier, &item)) {
            taken.push(item);
        }
    }
    taken
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outcomes_do_not_depend_on_the_number_of_threads() {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let progress = Progress::default();
            let outcomes = pool.install(|| multi_start(64, 7, &progress, |start, rng| (start, rng.u64(..))));
            assert_eq!(progress.steps(), (64, 64));
            outcomes
        };
        assert_eq!(on(1), on(5));
    }

    #[test]
    fn only_the_first_of_like_items_is_kept() {
        assert_eq!(distinct([10, 11, 25, 12, 40, 60], 3, |a: &i32, b| (a - b).abs() < 5), [10, 25, 40]);
    }
}
