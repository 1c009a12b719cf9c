//! A barrel's groove in space, in the barrel's own axes.
//!
//! Its z runs along the shaft from the driven end, and its x points at the roller at cam angle 0. A bearing is a
//! direction about z, counter-clockwise from x.

use std::f64::consts::{PI, TAU};
use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use kurbo::Point;
use nalgebra::Vector3;

use super::flank::Flank;
use super::model::{Barrel, DevelopedCam};
use crate::geometry::Contour;
use crate::law::{Peak, Program};
use crate::numeric::{Lift, root, spaced};

/// Bearings that are closer than this would make a sliver of a face.
const LEAST_FACE: f64 = 1e-3;

#[derive(Clone)]
pub(crate) struct BarrelGroove {
    program: Arc<Program>,
    pub barrel: Barrel,
    pub width: f64,
    /// From the driven end to the roller's axis, at no lift.
    pub level: f64,
}

impl fmt::Debug for BarrelGroove {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.barrel.fmt(f)
    }
}

impl DevelopedCam {
    /// `None` for a linear cam.
    pub fn groove(&self, level: f64) -> Option<BarrelGroove> {
        Some(BarrelGroove {
            program: self.program.clone(),
            barrel: self.barrel?,
            width: self.spec.track_width()?,
            level,
        })
    }
}

impl BarrelGroove {
    /// The bearing and the z at which a flank meets a cylinder, when the roller's axis has this bearing.
    pub fn polar(&self, side: f64, bearing: f64, cylinder: f64) -> Point {
        let lift: Lift = self.program.at(self.barrel.hand * bearing).at_rate(self.barrel.hand);
        let developed = Flank { side, reach: self.width / 2.0 }.point(bearing, lift, Some(cylinder));
        Point::new(developed.x / cylinder, self.level + developed.y)
    }

    /// The same point.
    pub fn point(&self, side: f64, bearing: f64, cylinder: f64) -> Vector3<f64> {
        let Point { x: bearing, y: z } = self.polar(side, bearing, cylinder);
        Vector3::new(cylinder * bearing.cos(), cylinder * bearing.sin(), z)
    }

    /// The z at which a flank crosses a bearing, on a cylinder.
    pub fn crossing(&self, side: f64, bearing: f64, cylinder: f64) -> f64 {
        let roller = root(
            |roller| self.polar(side, roller, cylinder).x - bearing,
            bearing - PI / 2.0,
            bearing + PI / 2.0,
        );
        self.polar(side, roller.unwrap_or(bearing), cylinder).y
    }

    /// The bearings that part the flanks into smooth faces, in two runs that together go once round.
    ///
    /// The runs meet at the lowest and the highest lift, where both flanks touch the roller on one bearing.
    pub fn faces(&self) -> [Vec<f64>; 2] {
        let (program, hand) = (&self.program, self.barrel.hand);
        let starts = program.segments().iter().map(|segment| segment.from);
        let joins = starts.chain(program.jumps.iter().map(|jump| jump.angle)).collect_vec();
        let resting = |peak: Peak| {
            let apart = |join: &&f64| (**join - peak.angle + PI).rem_euclid(TAU) - PI;
            let is_at_rest = |join: &&f64| program.at(**join).velocity.abs() < 1e-9 * program.stroke;
            hand * joins
                .iter()
                .filter(is_at_rest)
                .find(|join| apart(join).abs() < LEAST_FACE)
                .unwrap_or(&peak.angle)
        };
        let [low, high] =
            [program.least(|lift| lift.position), program.greatest(|lift| lift.position)].map(resting);
        let after_low = |bearing: f64| low + (bearing - low).rem_euclid(TAU);
        [[low, after_low(high)], [after_low(high), low + TAU]].map(|[from, to]| {
            let within = |join: &f64| (from + LEAST_FACE..to - LEAST_FACE).contains(join);
            let inner =
                joins.iter().map(|join| after_low(hand * join)).filter(within).sorted_by(f64::total_cmp);
            let mut ends = [from].into_iter().chain(inner).chain([to]).collect_vec();
            ends.dedup_by(|next, kept| *next - *kept < LEAST_FACE / 2.0 && *next != to);
            ends
        })
    }

    /// Bearings from one to another, close enough to find every bend of the program between them.
    pub fn steps(&self, from: f64, to: f64) -> Vec<f64> {
        let count = 8.max((self.program.pieces.len().min(720) as f64 * (to - from) / TAU) as usize);
        spaced(from, to, count).collect()
    }

    /// By Simpson's rule over the depth, from the area that the groove takes out of each cylinder.
    pub fn volume(&self) -> f64 {
        let under = |side: f64, cylinder: f64| -> f64 {
            let points = spaced(0.0, TAU, 2880).map(|bearing| self.polar(side, bearing, cylinder));
            points.tuple_windows().map(|(a, b)| cylinder * (b.x - a.x) * a.y.midpoint(b.y)).sum()
        };
        let areas = spaced(self.barrel.floor(), self.barrel.outside(), 4)
            .map(|cylinder| under(1.0, cylinder) - under(-1.0, cylinder));
        areas.zip([1.0, 4.0, 2.0, 4.0, 1.0]).map(|(area, weight)| area * weight).sum::<f64>()
            * self.barrel.depth
            / 12.0
    }

    /// The two edges of its mouth as they are seen from a bearing, with z up and the axis on x = 0.
    pub fn edges_from(&self, facing: f64) -> [Contour; 2] {
        let outside = self.barrel.outside();
        [-1.0, 1.0].map(|side| {
            let points =
                spaced(facing - PI, facing + PI, 720).map(|bearing| self.polar(side, bearing, outside));
            let seen = points.filter(|point| (point.x - facing).abs() <= PI / 2.0);
            Contour::polyline(
                seen.step_by(2).map(|point| Point::new(outside * (point.x - facing).sin(), point.y)),
            )
        })
    }
}
