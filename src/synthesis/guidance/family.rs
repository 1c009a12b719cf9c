//! The dyads that are open to one side of the linkage: how to sample them, and how to move among them.

use std::f64::consts::TAU;

use fastrand::Rng;
use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::burmester;
use super::positions::{Dyad, End, Positions};
use super::task::{GuidanceTask, Impasse};
use crate::base::TYPED_LENGTH_EPS;
use crate::geometry::bounds;
use crate::numeric::search::uniform;

/// A dyad, and the end from which the other was found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub dyad: Dyad,
    pub anchor: End,
}

#[derive(Clone, Debug)]
pub(super) enum Family {
    Listed(Vec<Dyad>),
    /// One end is given and has two places; the other lies on their bisector.
    Bisector(End, [Point; 2]),
    /// The fixed pivot is the pole, so any moving pivot will do.
    Hinge(Point),
    /// Any dyad through these two, three or four positions.
    Free(Positions),
}

impl Family {
    pub fn free(positions: &Positions) -> Self {
        let independent = burmester::independent(positions);
        if independent.count() == 5 {
            Self::Listed(burmester::dyads(positions))
        } else {
            Self::Free(independent)
        }
    }

    /// The dyads at a given pivot, and at the other end too if that is given.
    pub fn at(
        positions: &Positions,
        end: End,
        index: usize,
        point: Point,
        other: Option<Point>,
    ) -> Result<Self, Impasse> {
        let dyad = match (other, &positions.stops(end, point)[..]) {
            (Some(other), _) => Dyad::from_end(end, point, other),
            (_, [_]) if end == End::Moving => return Err(Impasse::Stationary { index }),
            (_, [_]) => return Ok(Self::Hinge(point)),
            (_, &[first, second]) => return Ok(Self::Bisector(end, [first, second])),
            _ => positions.dyad_at(end, point).ok_or(Impasse::Collinear { end, index })?,
        };
        let (position, by) = positions.stretch(dyad);
        if by > TYPED_LENGTH_EPS * dyad.length().min(positions.span) {
            return Err(Impasse::Stretched { end, index, position, by });
        }
        Ok(Self::Listed(vec![dyad]))
    }

    /// How many numbers it takes to name a member.
    pub fn freedom(&self) -> usize {
        match self {
            Self::Listed(_) => 0,
            Self::Bisector(..) => 1,
            Self::Hinge(_) => 2,
            Self::Free(positions) => 5 - positions.count(),
        }
    }

    /// About `count` members, spread over the regions, or else to about `reach` spans from the body.
    pub fn sample(&self, task: &GuidanceTask, count: usize, reach: f64, rng: &mut Rng) -> Vec<Member> {
        let space = Space { task, reach };
        let member = |anchor, point, other| Member { dyad: Dyad::from_end(anchor, point, other), anchor };
        match self {
            Self::Listed(dyads) => dyads.iter().map(|&dyad| Member { dyad, anchor: End::Moving }).collect(),
            &Self::Bisector(end, chord) => {
                let share = |step: usize| (step as f64 + 0.5) / count as f64;
                (0..count)
                    .map(|step| member(end, chord[0], space.on_bisector(end.other(), chord, share(step))))
                    .collect()
            }
            &Self::Hinge(pole) => {
                (0..count).map(|_| member(End::Fixed, pole, space.point(End::Moving, rng))).collect()
            }
            Self::Free(positions) if positions.count() == 4 => space.on_curves(positions, count),
            Self::Free(positions) => {
                let draw = |anchor: End| {
                    let point = space.point(anchor, rng);
                    if positions.count() == 3 {
                        return positions.dyad_at(anchor, point).map(|dyad| Member { dyad, anchor });
                    }
                    let chord = [point, positions.seen(anchor, point, 1)];
                    Some(member(anchor, point, space.on_bisector(anchor.other(), chord, rng.f64())))
                };
                End::BOTH.into_iter().cycle().take(count).filter_map(draw).collect()
            }
        }
    }

    /// The member that lies `by` from another: one length for each freedom.
    pub fn moved(&self, Member { dyad, anchor }: Member, by: &[f64]) -> Option<Dyad> {
        let (point, other) = (dyad.end(anchor), dyad.end(anchor.other()));
        let on_bisector = |[first, second]: [Point; 2], by: f64| {
            let (middle, along) = (first.midpoint(second), (second - first).normalize().turn_90());
            Dyad::from_end(anchor, first, middle + along * (along.dot(other - middle) + by))
        };
        match (self, by) {
            (&Self::Bisector(_, chord), &[along]) => Some(on_bisector(chord, along)),
            (Self::Hinge(_), &[x, y]) => Some(Dyad::from_end(anchor, point, other + Vec2::new(x, y))),
            (Self::Free(positions), &[along]) => {
                positions.dyad_at(anchor, burmester::slide(positions, anchor, point, along)?)
            }
            (Self::Free(positions), &[x, y]) => positions.dyad_at(anchor, point + Vec2::new(x, y)),
            (Self::Free(positions), &[x, y, along]) => {
                let point = point + Vec2::new(x, y);
                Some(on_bisector([point, positions.seen(anchor, point, 1)], along))
            }
            _ => Some(dyad),
        }
    }
}

/// Where pivots are looked for.
struct Space<'a> {
    task: &'a GuidanceTask,
    reach: f64,
}

impl Space<'_> {
    fn region(&self, end: End) -> Option<Rect> {
        bounds(self.task.pivots(end).corners().iter().copied())
    }

    fn middle(&self, end: End) -> Point {
        if end == End::Moving { self.task.marks[0] } else { self.task.positions.centre }
    }

    fn point(&self, end: End, rng: &mut Rng) -> Point {
        match self.region(end) {
            Some(Rect { x0, y0, x1, y1 }) => Point::new(uniform(rng, x0, x1), uniform(rng, y0, y1)),
            None => self.middle(end) + Vec2::from_angle(uniform(rng, 0.0, TAU)) * self.distance(rng.f64()),
        }
    }

    /// Spreads shares from −1 to 1 over the reach, most thickly near zero.
    fn distance(&self, share: f64) -> f64 {
        const NEAR: f64 = 0.3;
        NEAR * self.task.positions.span * (share * (self.reach / NEAR).asinh()).sinh()
    }

    /// A place for an end on the bisector of a chord, by a share from 0 to 1.
    fn on_bisector(&self, end: End, [first, second]: [Point; 2], share: f64) -> Point {
        let (middle, along) = (first.midpoint(second), (second - first).normalize().turn_90());
        let corners = self.task.pivots(end).corners().iter();
        let shadow = corners.map(|&corner| along.dot(corner - middle)).minmax().into_option();
        middle
            + along
                * shadow
                    .map_or_else(|| self.distance(2.0 * share - 1.0), |(from, to)| from + (to - from) * share)
    }

    /// Both Burmester curves are sampled, since a short piece of one can map to a long piece of the other.
    fn on_curves(&self, positions: &Positions, count: usize) -> Vec<Member> {
        let cells = (count / 12).clamp(24, 96);
        let mut members = Vec::new();
        for anchor in End::BOTH {
            let square = |share| {
                let side = 2.0 * self.distance(share);
                Rect::from_center_size(self.middle(anchor), (side, side))
            };
            let windows =
                self.region(anchor).map_or_else(|| vec![square(0.6), square(1.0)], |region| vec![region]);
            let points =
                windows.into_iter().flat_map(|window| burmester::curve(positions, anchor, window, cells));
            let dyads = points.flatten().filter_map(|point| positions.dyad_at(anchor, point));
            members.extend(dyads.map(|dyad| Member { dyad, anchor }));
        }
        members
    }
}
