//! The follower train as one mass on a spring (Norton, Cam Design and Manufacturing Handbook).
//!
//! The mass lags the place where it would rest by e, and e″ + 2ζω·e′ + ω²·e = −g·s″. With λ a root of that equation,
//! z = e′ − λ̄·e obeys z′ = λ·z − g·s″, which is stepped exactly between samples of s″.

use std::f64::consts::TAU;

use itertools::Itertools;
use nalgebra::Complex;

use super::loads::Loading;
use super::spec::Load;
use crate::base::is_over;
use crate::law::{LiftState, Piece};
use crate::numeric::{Extremum, boundary, spaced};

/// With none at all, a speed that divides the natural frequency would ring without bound.
pub(crate) const LEAST_DAMPING: f64 = 0.01;

/// The train between the cam and the mass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Elasticity {
    pub stiffness: f64,
    pub damping_ratio: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Vibration<'a> {
    pub loading: Loading<'a>,
    pub train: Elasticity,
}

/// The mass at one cam angle, once the ringing repeats from turn to turn.
#[derive(Clone, Copy)]
pub(crate) struct Response {
    pub state: LiftState,
    /// Its lift less the cam's.
    pub error: f64,
    /// In the train; negative where the follower would leave the cam.
    pub force: f64,
}

impl Vibration<'_> {
    /// In rad/s. The spring that holds the follower is in parallel with the train.
    pub fn natural(&self) -> f64 {
        let Load { spring_rate, mass, .. } = self.loading.load;
        ((self.train.stiffness + spring_rate) * self.loading.settings.units.force_unit() / mass).sqrt()
    }

    /// The share of the cam's lift that reaches the mass when it moves slowly.
    pub fn gain(&self) -> f64 {
        self.train.stiffness / (self.train.stiffness + self.loading.load.spring_rate)
    }

    /// λ, for a radian of cam angle.
    fn root(&self, speed: f64, damping: f64) -> Complex<f64> {
        Complex::new(-damping, (1.0 - damping * damping).sqrt()) * (self.natural() / speed)
    }

    /// Steps z through some pieces, with the jump in velocity that opens each.
    fn ring(
        &self,
        pieces: &[usize],
        root: Complex<f64>,
        mut z: Complex<f64>,
        mut visit: impl FnMut(LiftState, Complex<f64>),
    ) -> Complex<f64> {
        /// Steps for each of a piece's own, for each period of the ringing, and at most for a turn.
        const LEAST: usize = 8;
        const A_PERIOD: f64 = 24.0;
        const MOST: f64 = 20_000.0;
        let (all, gain) = (&self.loading.cam.program.pieces, self.gain());
        for &index in pieces {
            let piece = &all[index];
            let wanted = (root.im * A_PERIOD).min(MOST) * (piece.to - piece.from) / TAU;
            let count = (wanted as usize).max(LEAST * piece.intervals);
            let step = (piece.to - piece.from) / count as f64;
            let turn = root * step;
            // (eˣ − 1 − x)/x², by its series where that would cancel, and then (eˣ − 1)/x.
            let second = if turn.norm() < 1e-3 {
                turn / 6.0 + turn * turn / 24.0 + 0.5
            } else {
                (turn.exp() - 1.0 - turn) / (turn * turn)
            };
            let (first, decay, mut last) = (second * turn + 1.0, turn.exp(), None);
            z -= gain * self.jump_before(index);
            for angle in spaced(piece.from, piece.to, count) {
                let lift = piece.at(angle);
                if let Some(before) = last.replace(lift.acceleration) {
                    z = decay * z - (first * before + second * (lift.acceleration - before)) * (gain * step);
                }
                visit(LiftState { angle, lift }, z);
            }
        }
        z
    }

    /// In the velocity, as a piece begins.
    fn jump_before(&self, piece: usize) -> f64 {
        let pieces = &self.loading.cam.program.pieces;
        let (before, after) =
            (&pieces[(piece + pieces.len() - 1) % pieces.len()], &pieces[piece % pieces.len()]);
        after.at(after.from).velocity - before.at(before.to).velocity
    }

    /// The most that one segment, begun at rest, leaves it ringing by; and the cam angle at which that one ends.
    pub fn residual(&self, speed: f64) -> Extremum {
        let (pieces, root) = (&self.loading.cam.program.pieces, self.root(speed, self.train.damping_ratio));
        let mut order = (0..pieces.len()).collect_vec();
        // A table's lobe may lie across cam angle 0.
        order.rotate_left(pieces.iter().position(Piece::is_dwell).unwrap_or(0));
        let segments = order.chunk_by(|&a, &b| {
            (pieces[a].segment, pieces[a].is_dwell()) == (pieces[b].segment, pieces[b].is_dwell())
        });
        let left = |segment: &[usize]| {
            let last = segment[segment.len() - 1];
            let z = self.ring(segment, root, Complex::default(), |_, _| ())
                - self.gain() * self.jump_before(last + 1);
            Extremum { at: pieces[last].to, value: z.norm() / root.im }
        };
        let each = segments.filter(|segment| !pieces[segment[0]].is_dwell()).map(left);
        each.reduce(|most, next| if is_over(next.value, most.value) { next } else { most })
            .unwrap_or(Extremum { at: 0.0, value: 0.0 })
    }

    /// Through a turn, at a steady speed in rad/s.
    pub fn response(&self, speed: f64) -> Vec<Response> {
        let (loading, damping) = (self.loading, self.train.damping_ratio.max(LEAST_DAMPING));
        let (pieces, root) = ((0..loading.cam.program.pieces.len()).collect_vec(), self.root(speed, damping));
        let start = self.ring(&pieces, root, Complex::default(), |_, _| ()) / (1.0 - (root * TAU).exp());
        let (Load { mass, radius, .. }, stiffness, mut all) =
            (loading.load, self.train.stiffness, Vec::new());
        let mass = mass / loading.settings.units.force_unit();
        self.ring(&pieces, root, start, |state, z| {
            let (lag, held) = (
                z.im / root.im,
                loading.drive_at(state, speed) - mass * radius * state.lift.acceleration * speed * speed,
            );
            let damper = 2.0 * damping * self.natural() * mass * (z.re + root.re * lag) * speed;
            let error = lag - self.gain() * held / (stiffness * radius);
            all.push(Response {
                state,
                error,
                force: self.gain() * held - (stiffness * lag + damper) * radius,
            });
        });
        all
    }

    pub fn least_force(&self, speed: f64) -> f64 {
        self.response(speed).iter().map(|now| now.force).fold(f64::INFINITY, f64::min)
    }

    /// Speeds in rad/s, up to where the follower must have left the cam, each with the least force.
    pub fn sweep(&self) -> Vec<(f64, f64)> {
        const STEPS: usize = 120;
        let rigid = (self.loading.separation().value * TAU / 60.0).min(2.0 * self.natural());
        let top = 1.15 * rigid.max(self.loading.settings.speed().unwrap_or(0.0)).max(1e-3 * self.natural());
        spaced(0.0, top, STEPS).skip(1).map(|speed| (speed, self.least_force(speed))).collect()
    }

    /// The least speed at which the follower leaves the cam, in rad/s; infinite if none in the sweep does.
    pub fn jump_speed(&self, sweep: &[(f64, f64)]) -> f64 {
        let Some(first) = sweep.iter().position(|(_, force)| *force < 0.0) else { return f64::INFINITY };
        if first == 0 {
            0.0
        } else {
            boundary(|speed| self.least_force(speed) >= 0.0, sweep[first - 1].0, sweep[first].0)
        }
    }
}
