//! A linear cam's flanks, and a barrel's as they develop on its outside, as arcs.

use std::f64::consts::TAU;

use kurbo::Vec2;

use super::flank::Flank;
use super::model::DevelopedCam;
use crate::base::{ON_THE_LIMIT, Settings};
use crate::cam::shortest_arc;
use crate::geometry::Contour;
use crate::geometry::fit::{Form, Sample, fit_open};
use crate::law::{Jump, LiftState, Piece};
use crate::numeric::{Lift, root, spaced};

/// Open contours that run the way of the input, along +x. Where the cam cannot work they are chords of the true
/// curves, loops and all.
pub(crate) struct Profile {
    pub lifting: Contour,
    pub returning: Option<Contour>,
    /// The greatest distance from the true flanks to the arcs; `None` for chords.
    pub error: Option<f64>,
}

#[derive(Clone, Copy)]
enum Stretch<'a> {
    /// Between two inputs of a piece, and so many radians on.
    Piece(&'a Piece, [f64; 2], f64),
    /// At a jump in velocity the contact sweeps round the roller while the cam stands still.
    Sweep(Jump),
    /// The tangent at an end of a linear cam, between two distances from that end.
    RunOut(LiftState, [f64; 2]),
}

impl Stretch<'_> {
    fn state(self, share: f64) -> LiftState {
        let between = |[from, to]: [f64; 2]| from + (to - from) * share;
        let moving = |position: f64, velocity: f64| Lift::from([position, velocity, 0.0, 0.0]);
        match self {
            Self::Piece(piece, ends, on) => {
                LiftState { angle: between(ends) + on, lift: piece.at(between(ends)) }
            }
            Self::Sweep(Jump { angle, before, after, .. }) => {
                LiftState { angle, lift: moving(after.position, between([before.velocity, after.velocity])) }
            }
            Self::RunOut(LiftState { angle, lift }, ends) => LiftState {
                angle: angle + between(ends),
                lift: moving(lift.position + lift.velocity * between(ends), lift.velocity),
            },
        }
    }

    fn is_level(self) -> bool {
        match self {
            Self::Piece(piece, ..) => piece.is_dwell(),
            Self::Sweep(_) => false,
            Self::RunOut(end, _) => end.lift.velocity.abs() < ON_THE_LIMIT,
        }
    }
}

impl DevelopedCam {
    /// How far a linear cam's flanks go on beyond each end of its travel, so that it may overrun a little.
    pub fn run_out(&self) -> f64 {
        self.roller().max(self.program.end / 50.0)
    }

    pub fn profile(&self, settings: &Settings) -> Profile {
        let cylinder = self.barrel.map(|barrel| barrel.outside());
        // An error across a flank moves the follower by that ÷ cos(pressure angle).
        let tolerance =
            settings.tolerance.min(0.01 * self.program.stroke) * self.steepest().value.cos().max(0.1);
        let fit = |flank: Flank| {
            let stretches = self.stretches(flank, cylinder);
            let form = |(index, stretch): (usize, &Stretch)| match stretch {
                _ if index > 0 && stretch.is_level() && stretches[index - 1].is_level() => Form::SameArc,
                Stretch::Piece(..) if !stretch.is_level() => Form::Free,
                _ => Form::Arc,
            };
            let forms: Vec<Form> = stretches.iter().enumerate().map(form).collect();
            let sample = |index: usize, share: f64| {
                let LiftState { angle, lift } = stretches[index].state(share);
                // On any cylinder, a flank is parallel to the pitch curve of that cylinder.
                let tangent = Vec2::new(cylinder.unwrap_or(1.0), lift.velocity).normalize();
                Sample { point: flank.point(angle, lift, cylinder), tangent }
            };
            fit_open(&forms, sample, tolerance, shortest_arc(settings.units))
        };
        let fits: Option<Vec<_>> = self.is_sound().then(|| self.flanks().map(fit).collect()).flatten();
        let error = fits.as_ref().map(|fits| fits.iter().map(|fit| fit.error).fold(0.0, f64::max));
        let mut contours: Vec<Contour> = match fits {
            Some(fits) => fits.into_iter().map(|fit| fit.contour).collect(),
            None => self.flanks().map(|flank| self.traced(flank, cylinder)).collect(),
        };
        Profile { lifting: contours.remove(0), returning: contours.pop(), error }
    }

    /// Chords of a flank, for drawing. A barrel's is developed on a cylinder.
    pub fn traced(&self, flank: Flank, cylinder: Option<f64>) -> Contour {
        let stretches = self.stretches(flank, cylinder);
        let chords = (720 / stretches.len()).clamp(2, 60);
        let states = stretches.iter().flat_map(|stretch| {
            spaced(0.0, 1.0, if stretch.is_level() { 1 } else { chords }).map(|share| stretch.state(share))
        });
        let mut points: Vec<_> = states.map(|state| flank.point(state.angle, state.lift, cylinder)).collect();
        points.dedup_by(|a, b| a.distance(*b) < ON_THE_LIMIT * self.program.end * self.scale());
        Contour::polyline(points)
    }

    fn stretches(&self, flank: Flank, cylinder: Option<f64>) -> Vec<Stretch<'_>> {
        if cylinder.is_some() { self.once_round(flank, cylinder) } else { self.end_to_end(flank) }
    }

    /// From where the flank crosses the line of cam angle 0, to where it does so again.
    fn once_round(&self, flank: Flank, cylinder: Option<f64>) -> Vec<Stretch<'_>> {
        let ahead = |angle: f64| flank.point(angle, self.lift(angle), cylinder).x;
        let start = if ahead(0.0).abs() < ON_THE_LIMIT * flank.reach {
            0.0
        } else {
            root(ahead, -TAU / 4.0, TAU / 4.0).unwrap_or(0.0)
        };
        let turns = [-TAU, 0.0, TAU]
            .into_iter()
            .flat_map(|on| self.program.pieces.iter().map(move |piece| (piece, on)));
        turns
            .filter_map(|(piece, on)| {
                let ends = [piece.from.max(start - on), piece.to.min(start + TAU - on)];
                (ends[1] - ends[0] > ON_THE_LIMIT).then_some(Stretch::Piece(piece, ends, on))
            })
            .collect()
    }

    fn end_to_end(&self, flank: Flank) -> Vec<Stretch<'_>> {
        let run_out =
            |angle: f64, ends: [f64; 2]| Stretch::RunOut(LiftState { angle, lift: self.lift(angle) }, ends);
        let mut jumps =
            self.program.jumps.iter().filter(|jump| jump.order == 1 && flank.reach > 0.0).peekable();
        let mut stretches = vec![run_out(0.0, [-self.run_out(), 0.0])];
        for (index, piece) in self.program.pieces.iter().enumerate() {
            stretches.extend(jumps.next_if(|jump| jump.pieces[1] == index).map(|jump| Stretch::Sweep(*jump)));
            stretches.push(Stretch::Piece(piece, [piece.from, piece.to], 0.0));
        }
        stretches.push(run_out(self.program.end, [0.0, self.run_out()]));
        stretches
    }
}
