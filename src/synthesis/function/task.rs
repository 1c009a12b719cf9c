//! What is asked of a function generator.

use super::relation::{Relation, Turns};
use crate::base::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Freudenstein's equation at so many Chebyshev points of a formula, or at the given pairs.
    Points(usize),
    Minimax,
}

#[derive(Clone, Debug)]
pub(crate) struct FunctionTask {
    pub relation: Relation,
    /// The input's and the output's start angle; `None` for one that is to be chosen.
    pub starts: [Option<f64>; 2],
    pub spacing: Spacing,
    pub frame: f64,
    /// Of the formula or the pairs.
    pub place: Place,
}

impl FunctionTask {
    pub fn free_starts(&self) -> [bool; 2] {
        self.starts.map(|start| start.is_none())
    }

    pub fn pair_count(&self) -> usize {
        if let Relation::Pairs(pairs) = &self.relation { pairs.len() } else { 0 }
    }

    pub fn precision_points(&self) -> Vec<Turns> {
        match (&self.relation, self.spacing) {
            (Relation::Pairs(pairs), _) => pairs.iter().map(|pair| pair.value).collect(),
            (Relation::Curve(curve), Spacing::Points(count)) => curve.chebyshev_points(count),
            (Relation::Curve(_), Spacing::Minimax) => Vec::new(),
        }
    }
}
