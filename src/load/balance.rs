//! Counterweights that hold the centre of mass still, or as nearly as can be.
//!
//! The shaking force is linear in the counterweights' first moments, so they are fitted. For a four-bar this gives
//! the exact balance of Berkof and Lowen (1969).

use itertools::Itertools;
use kurbo::{Point, Vec2};
use nalgebra::{DMatrix, DVector};

use super::model::Loaded;
use super::reactions::Reactions;
use crate::machine::{BodyId, JointId};
use crate::numeric::{fit_linear, maximum_along};

/// For each link that turns on the frame: its pivot, and the mass × arm that it needs there in the first position.
pub(crate) fn counterweights(loaded: &Loaded) -> Vec<(BodyId, JointId, Vec2)> {
    /// Where some shaking must be left, a counterweight that does less than this share of its full effect is not worth
    /// its mass.
    const SLIGHT: f64 = 0.02;
    const REWEIGHTINGS: usize = 60;
    let (linkage, motion) = (loaded.linkage(), &loaded.motion);
    let pivot = |link: BodyId| {
        Some((
            link,
            linkage[link]
                .joints
                .iter()
                .copied()
                .filter(|&joint| linkage.is_fixed(joint))
                .exactly_one()
                .ok()?,
        ))
    };
    // A lobe would be in the way of the teeth.
    let is_plain =
        |link: &BodyId| !linkage.meshes().any(|mesh| mesh.teeth.is_some() && mesh.links.contains(link));
    let links = linkage.moving_links().filter(is_plain).filter_map(pivot).collect_vec();
    let (mut cursor, mut now) = (motion.cursor(), Reactions::new(loaded));
    let (mut terms, mut sides) = (Vec::new(), Vec::new());
    for input in loaded.run.inputs(motion.intervals(loaded.run, 120)) {
        let Some(jets) = cursor.at(input).filter(|jets| !motion.is_toggle(jets)) else { continue };
        now.place(loaded, jets);
        let effects = links.iter().flat_map(|&(link, pivot)| {
            let at = |arm: Vec2| -> Point { linkage[pivot].at + arm };
            [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].map(|arm| now.bodies[link].point(at(arm)).acceleration)
        });
        let (effects, own) = (effects.collect_vec(), moving_mass(loaded, &now));
        terms.extend(effects.iter().map(|effect| effect.x).chain(effects.iter().map(|effect| effect.y)));
        sides.extend([-own.x, -own.y]);
    }
    let (terms, sides) =
        (DMatrix::from_row_slice(sides.len(), 2 * links.len(), &terms), DVector::from(sides));
    let misses = |moments: &DVector<f64>| {
        (&terms * moments - &sides)
            .as_slice()
            .chunks_exact(2)
            .map(|miss| miss[0].hypot(miss[1]))
            .collect_vec()
    };
    let fit = |weights: &[f64], ridge: f64| {
        let (rows, count) = terms.shape();
        let weight = |row: usize| weights[row / 2].sqrt();
        let damping = ridge * terms.norm() / (count as f64).sqrt();
        let term = |row: usize, column: usize| match row.checked_sub(rows) {
            None => terms[(row, column)] * weight(row),
            Some(own) => f64::from(u8::from(own == column)) * damping,
        };
        let side = |row: usize, _| if row < rows { sides[row] * weight(row) } else { 0.0 };
        fit_linear(DMatrix::from_fn(rows + count, count, term), DVector::from_fn(rows + count, side), 0.0)
    };
    let mut weights = vec![1.0; sides.len() / 2];
    let Some(mut moments) = (!terms.is_empty()).then(|| fit(&weights, 1e-7)).flatten() else {
        return Vec::new();
    };
    // Lawson's reweighting turns least squares into the least peak.
    for _ in 0..REWEIGHTINGS / links.len().div_ceil(8) {
        let misses = misses(&moments);
        if misses.iter().all(|&miss| miss <= 1e-6 * sides.amax()) {
            break;
        }
        let mean = weights.iter().zip(&misses).map(|(weight, miss)| weight * miss).sum::<f64>()
            / weights.len() as f64;
        weights.iter_mut().zip(misses).for_each(|(weight, miss)| *weight *= miss / mean);
        moments = fit(&weights, SLIGHT).unwrap_or(moments);
    }
    let moments = moments.as_slice().chunks_exact(2).map(|moment| Vec2::new(moment[0], moment[1]));
    links.into_iter().zip(moments).map(|((link, pivot), moment)| (link, pivot, moment)).collect()
}

/// The greatest shaking force and moment at a speed of 1. They hang on the motion alone.
pub(crate) fn shaking(loaded: &Loaded) -> [f64; 2] {
    let (motion, mut now) = (&loaded.motion, Reactions::new(loaded));
    let (mut cursor, steps) = (motion.cursor(), motion.steps(loaded.run, motion.intervals(loaded.run, 180)));
    now.pace.speed = 1.0;
    [0, 1].map(|which| {
        let size = |input: f64| {
            let Some(jets) = cursor.at(input).filter(|jets| !motion.is_toggle(jets)) else {
                return if loaded.lumps.is_empty() { 0.0 } else { f64::INFINITY };
            };
            now.place(loaded, jets);
            let (mut force, mut moment) = (Vec2::ZERO, 0.0);
            loaded
                .of_masses(&now)
                .for_each(|[_, inertia]| loaded.shake(&now, &inertia, &mut force, &mut moment));
            [force.hypot(), moment.abs()][which]
        };
        maximum_along(size, steps.iter().copied()).value
    })
}

/// The sum of mass × acceleration, per unit of input.
fn moving_mass(loaded: &Loaded, now: &Reactions) -> Vec2 {
    loaded
        .lumps
        .iter()
        .map(|lump| now.bodies[lump.body].point(lump.mass.centre).acceleration * lump.mass.amount)
        .fold(Vec2::ZERO, |sum, each| sum + each)
}
