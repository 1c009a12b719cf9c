//! Finds where a formula is undefined or unbounded, by interval arithmetic: a pole falls between any samples.

use itertools::Itertools;

use super::Formula;
use super::interval::{Interval, Watch};
use super::tree::Node;
use crate::base::{Diagnostic, significant};
use crate::numeric::spaced;

/// So many doubtful stretches of x are followed at once, those nearest to trouble first.
const FOLLOWED: usize = 128;
/// Each is halved so often, which takes it down to rounding error.
const HALVINGS: usize = 42;

impl Formula {
    /// Fails unless the formula has a finite value at every x from one end to the other.
    pub fn check_defined(&self, from: f64, to: f64) -> Result<(), Diagnostic> {
        spaced(from, to, FOLLOWED).try_for_each(|x| self.margin_at(x).map(drop))?;
        let steps = spaced(from, to, FOLLOWED).tuple_windows();
        let mut doubtful: Vec<Interval> = steps.map(|(a, b)| Interval::of([a, b])).collect();
        for _ in 0..HALVINGS {
            let mut ranked = Vec::new();
            for half in doubtful.iter().flat_map(|x| [Interval(x.0, x.middle()), Interval(x.middle(), x.1)]) {
                let watch = Watch::over(&self.root, half);
                if watch.pole.or(watch.outside).is_some() {
                    ranked.push((watch.pole.is_none(), self.margin_at(half.middle())?, half));
                }
            }
            ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            doubtful = ranked.into_iter().take(FOLLOWED).map(|(.., half)| half).collect();
        }
        // A stretch that only might leave a root's domain has passed at every point that was tried.
        let pole = doubtful.iter().find_map(|&x| Some((Watch::over(&self.root, x).pole?, x.middle())));
        pole.map_or(Ok(()), |(node, x)| Err(self.fault(node, x, "has no finite value")))
    }

    fn margin_at(&self, x: f64) -> Result<f64, Diagnostic> {
        match Watch::over(&self.root, Interval(x, x)) {
            Watch { outside: Some(node), .. } => Err(self.fault(node, x, "has no real value")),
            Watch { pole: Some(node), .. } => Err(self.fault(node, x, "has no finite value")),
            Watch { margin, .. } => Ok(margin),
        }
    }

    fn fault(&self, node: &Node, x: f64, what: &str) -> Diagnostic {
        let (part, x) = (self.source.text(node.span.clone()), significant(x, 3));
        error!("the formula is undefined within the range of `x`: `{part}` {what} at x = {x}")
            .at(self.source.place_of(node.span.clone()))
            .hint("narrow the range of `x` to where the formula is finite, or change the formula")
    }
}
