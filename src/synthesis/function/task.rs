//! What is asked of a function generator.

use std::f64::consts::PI;

use super::relation::{Relation, Turns};
use crate::base::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Freudenstein's equation at so many Chebyshev points of a formula, or at the given pairs.
    Points(usize),
    Minimax,
}

/// What the design says of the crank and the rocker.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arms {
    /// In frames.
    pub lengths: [Option<f64>; 2],
    pub are_equal: bool,
    /// The wanted position in which they mirror each other about the frame's bisector.
    pub mirror: Option<Turns>,
}

impl Arms {
    pub fn is_given(&self) -> bool {
        self.lengths.iter().any(Option::is_some)
    }

    /// K₁ and K₂ where they are known.
    pub(super) fn coefficients(&self) -> [Option<f64>; 2] {
        self.lengths.map(|length| length.map(f64::recip))
    }

    /// How many of the three coefficients are left to find.
    pub fn unknowns(&self) -> usize {
        let open = self.lengths.iter().filter(|length| length.is_none()).count();
        1 + if self.are_equal { open / 2 } else { open }
    }

    /// The start angle of either link that mirrors this one of the other.
    pub fn mirrored(mirror: Turns, start: f64) -> f64 {
        PI - mirror.input - mirror.output - start
    }
}

#[derive(Clone, Debug)]
pub(crate) struct FunctionTask {
    pub relation: Relation,
    /// The input's and the output's start angle; `None` for one that is to be chosen. Mirrored arms have both
    /// or neither.
    pub starts: [Option<f64>; 2],
    pub arms: Arms,
    pub spacing: Spacing,
    pub frame: f64,
    /// Of the formula or the pairs.
    pub place: Place,
}

impl FunctionTask {
    pub fn free_starts(&self) -> [bool; 2] {
        self.starts.map(|start| start.is_none())
    }

    /// The frame, or a given arm that is longer.
    pub fn size(&self) -> f64 {
        self.arms.lengths.into_iter().flatten().fold(1.0, f64::max) * self.frame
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
