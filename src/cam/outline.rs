//! The cam's surface and the curves parallel to it, as points and as fitted arcs.

use kurbo::Point;

use super::follower::Tip;
use super::surface::Cam;
use crate::base::SAME_POINT_EPS;
use crate::geometry::fit::{Fit, Form, Sample, fit_closed};
use crate::geometry::{Contour, polygon};
use crate::law::{Jump, LiftState, Piece};
use crate::numeric::{Lift, spaced};

#[derive(Clone, Copy)]
enum Stretch<'a> {
    Piece(&'a Piece),
    /// At a jump in velocity the contact sweeps round the roller, or along the face, while the cam stands still.
    Sweep(Jump),
    /// The face of a step lies along the path of the edge that falls from it.
    Drop(Jump),
}

impl Stretch<'_> {
    fn state(self, share: f64) -> LiftState {
        match self {
            Self::Piece(piece) => {
                let angle = piece.from + (piece.to - piece.from) * share;
                LiftState { angle, lift: piece.at(angle) }
            }
            Self::Drop(Jump { angle, before, after, .. }) => {
                let position = before.position + (after.position - before.position) * share;
                LiftState { angle, lift: Lift { position, ..before } }
            }
            Self::Sweep(Jump { angle, before, after, .. }) => LiftState {
                angle,
                lift: Lift::from([
                    after.position,
                    before.velocity + (after.velocity - before.velocity) * share,
                    0.0,
                    0.0,
                ]),
            },
        }
    }

    fn is_dwell(self) -> bool {
        matches!(self, Self::Piece(piece) if piece.is_dwell())
    }
}

impl Cam<'_> {
    /// The curve that lies `beyond` the surface, as arcs running counter-clockwise.
    pub fn fitted(&self, beyond: f64, tolerance: f64, shortest: f64) -> Option<Fit> {
        if let Some(disc) = self.disc {
            let contour = Contour::circle(disc.centre(), disc.radius + beyond);
            let off = |point: Point| (point.distance(disc.centre()) - disc.radius - beyond).abs();
            return Some(Fit {
                contour,
                error: self.traced(beyond, 36).into_iter().map(off).fold(0.0, f64::max),
            });
        }
        let stretches = self.stretches(beyond);
        let form = |index: usize| match stretches[index] {
            Stretch::Piece(piece) if !piece.is_dwell() => Form::Free,
            Stretch::Piece(_) if stretches[(index + stretches.len() - 1) % stretches.len()].is_dwell() => {
                Form::SameArc
            }
            _ => Form::Arc,
        };
        let forms: Vec<Form> = (0..stretches.len()).map(form).collect();
        let curve = |index: usize, share: f64| {
            let state = stretches[index].state(share);
            let Stretch::Drop(_) = stretches[index] else { return self.sample(state, beyond) };
            let way = self.onto_cam(state.angle, (-self.layout.contact(state.lift).travel).to_point());
            Sample { point: self.surface_point(state), tangent: way.to_vec2().normalize() }
        };
        let fit = fit_closed(&forms, curve, tolerance, shortest)?;
        // The follower goes round the cam against the cam's own turning.
        Some(if self.layout.sense > 0.0 { Fit { contour: fit.contour.reversed(), ..fit } } else { fit })
    }

    /// About so many points of the curve `beyond` the surface, in order of cam angle. It may loop.
    pub fn traced(&self, beyond: f64, count: usize) -> Vec<Point> {
        let mut states = self.program.sampled(count);
        for stretch in self.stretches(beyond) {
            if let Stretch::Sweep(jump) = stretch {
                let place =
                    states.iter().position(|state| state.angle == jump.angle && state.lift == jump.after);
                let place = place.unwrap_or(0);
                states.splice(place..place, spaced(0.0, 1.0, 8).map(|share| stretch.state(share)));
            }
        }
        let mut points: Vec<Point> =
            states.into_iter().map(|state| self.sample(state, beyond).point).collect();
        let same = |a: Point, b: Point| a.distance_squared(b) < (SAME_POINT_EPS * self.layout.base).powi(2);
        points.dedup_by(|a, b| same(*a, *b));
        let first = points[0];
        points.pop_if(|last| same(*last, first));
        points
    }

    /// Whether distant parts of the curve `beyond` the surface run into one another.
    pub fn crosses_itself(&self, beyond: f64) -> bool {
        let points = self.traced(beyond, 240);
        let edges: Vec<(Point, Point)> = polygon::edges(&points).collect();
        let goes_round = |(a, b): &(Point, Point)| a.to_vec2().cross(b.to_vec2()) * self.layout.sense < 0.0;
        // Only an edge that doubles back, as seen from the centre, can bring about a crossing.
        let Some(first) = edges.iter().position(|edge| !goes_round(edge)) else { return false };
        let crosses = |index: usize| {
            edges[(index + 2).min(edges.len())..]
                .iter()
                .any(|&other| polygon::segments_cross(edges[index], other))
        };
        (first..edges.len()).chain(0..first).any(crosses)
    }

    fn sample(&self, state: LiftState, beyond: f64) -> Sample {
        let (contact, pose) = (self.layout.contact(state.lift), self.layout.cam_pose(state.angle));
        let normal = pose.local(contact.normal.to_point()).to_vec2();
        Sample {
            point: pose.local(contact.point) + normal * beyond,
            tangent: normal.turn_90() * -self.layout.sense,
        }
    }

    fn stretches(&self, beyond: f64) -> Vec<Stretch<'_>> {
        let follower = self.layout.follower;
        let keeps_corners = follower.tip != Tip::Flat && beyond == follower.radius();
        let mut jumps = self.program.jumps.iter().filter(|jump| jump.order == 1 && !keeps_corners).peekable();
        let mut stretches = Vec::new();
        for (index, piece) in self.program.pieces.iter().enumerate() {
            if let Some(&drop) = self.program.drops.iter().find(|drop| drop.pieces[1] == index) {
                let slips = drop.after.velocity - drop.before.velocity > SAME_POINT_EPS * self.layout.base;
                stretches.push(Stretch::Drop(drop));
                stretches.extend((slips && !keeps_corners).then_some(Stretch::Sweep(drop)));
            }
            stretches.extend(jumps.next_if(|jump| jump.pieces[1] == index).map(|jump| Stretch::Sweep(*jump)));
            stretches.push(Stretch::Piece(piece));
        }
        stretches
    }
}
