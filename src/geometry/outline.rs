//! A polygon prepared for many questions about what is near it.
//!
//! Each run of edges lies within some distance of the chord between its ends. Halving the runs gives a tree of such
//! strips, which close in on a smooth outline quadratically, and which a rigid motion does not spoil.

use std::ops::Deref;

use kurbo::Point;

use super::polygon::segments_cross;
use super::pose::Pose;

type Segment = (Point, Point);

/// It derefs to its corners. Two corners make a segment, and one a point.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    corners: Vec<Point>,
    /// How far each run strays from its chord. The halves of run `i` are runs `2i` and `2i + 1`.
    widths: Vec<f64>,
}

/// The edges from one corner to a later one.
#[derive(Clone, Copy)]
struct Run {
    index: usize,
    from: usize,
    to: usize,
}

impl Run {
    fn halves(self) -> Option<[Self; 2]> {
        let (Self { index, from, to }, middle) = (self, self.from.midpoint(self.to));
        (to - from > 1).then_some([
            Self { index: 2 * index, from, to: middle },
            Self { index: 2 * index + 1, from: middle, to },
        ])
    }
}

impl Outline {
    pub fn new(corners: Vec<Point>) -> Self {
        let mut outline = Self { widths: vec![0.0; 2 * corners.len().next_power_of_two()], corners };
        let mut open = Vec::from_iter(outline.whole());
        while let Some(run) = open.pop() {
            let chord = outline.chord(run);
            let strays =
                (run.from + 1..run.to).map(|corner| distance_squared(chord, outline.corners[corner]));
            outline.widths[run.index] = strays.fold(0.0, f64::max).sqrt();
            open.extend(run.halves().into_iter().flatten());
        }
        outline
    }

    fn whole(&self) -> Option<Run> {
        let count = self.corners.len();
        (count > 0).then_some(Run { index: 1, from: 0, to: if count == 2 { 1 } else { count } })
    }

    fn chord(&self, run: Run) -> Segment {
        (self.corners[run.from], self.corners[run.to % self.corners.len()])
    }

    /// A quick test: where it fails, all of the polygon is further than `reach` from the point.
    pub fn may_come_within(&self, reach: f64, point: Point) -> bool {
        let is_near =
            |run: Run| distance_squared(self.chord(run), point).sqrt() <= reach + self.widths[run.index];
        self.whole().is_some_and(is_near)
    }

    pub fn contains(&self, point: Point) -> bool {
        self.corners.len() > 2 && self.whole().is_some_and(|whole| self.crosses_ray(whole, point))
    }

    /// Whether a run crosses the ray to the right of a point an odd number of times. Seen from outside its strip, it
    /// does if its chord does.
    fn crosses_ray(&self, run: Run, point: Point) -> bool {
        let chord @ (a, b) = self.chord(run);
        match run.halves() {
            Some([first, second])
                if distance_squared(chord, point) <= 1.01 * self.widths[run.index].powi(2) =>
            {
                self.crosses_ray(first, point) != self.crosses_ray(second, point)
            }
            _ => {
                (a.y > point.y) != (b.y > point.y)
                    && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
            }
        }
    }

    /// Whether an edge crosses a segment; touching does not count.
    pub fn is_crossed_by(&self, segment: Segment) -> bool {
        self.whole().is_some_and(|whole| self.run_is_crossed(whole, segment))
    }

    fn run_is_crossed(&self, run: Run, segment: Segment) -> bool {
        let Some(halves) = run.halves() else { return segments_cross(self.chord(run), segment) };
        separation(self.chord(run), segment) <= self.widths[run.index]
            && halves.into_iter().any(|half| self.run_is_crossed(half, segment))
    }

    /// How far inside a point lies; negative outside.
    pub fn depth(&self, point: Point) -> f64 {
        let distance = self.whole().map_or(f64::INFINITY, |whole| self.distance(whole, point, f64::INFINITY));
        if self.contains(point) { distance } else { -distance }
    }

    fn distance(&self, run: Run, point: Point, least: f64) -> f64 {
        let bound = |run: Run| distance_squared(self.chord(run), point).sqrt() - self.widths[run.index];
        let Some(halves) = run.halves() else { return least.min(bound(run)) };
        nearer_first(halves.map(|half| (bound(half), half)), least, |half, least| {
            self.distance(half, point, least)
        })
    }

    /// The gap to another outline when this one has been moved; 0 where they overlap. A gap over `within` is given as
    /// that, which saves finding it.
    pub fn gap(&self, moved: Pose, other: &Self, within: f64) -> f64 {
        let Some(runs) = self.whole().zip(other.whole()) else { return within };
        let pairing = Pairing { own: self, moved, other };
        if pairing.bound(runs) >= within {
            return within;
        }
        if other.contains(moved.place(self.corners[0])) || self.contains(moved.local(other.corners[0])) {
            return 0.0;
        }
        pairing.gap(runs, within)
    }
}

impl Deref for Outline {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        &self.corners
    }
}

struct Pairing<'a> {
    own: &'a Outline,
    moved: Pose,
    other: &'a Outline,
}

impl Pairing<'_> {
    /// No more than the gap between two runs; for two edges, the gap itself.
    fn bound(&self, (own, other): (Run, Run)) -> f64 {
        let (a, b) = self.own.chord(own);
        let chords = separation((self.moved.place(a), self.moved.place(b)), self.other.chord(other));
        (chords - self.own.widths[own.index] - self.other.widths[other.index]).max(0.0)
    }

    fn gap(&self, runs @ (own, other): (Run, Run), least: f64) -> f64 {
        let is_wider = self.own.widths[own.index] >= self.other.widths[other.index];
        let halves = match (own.halves(), other.halves()) {
            (Some(halves), rival) if is_wider || rival.is_none() => halves.map(|half| (half, other)),
            (_, Some(halves)) => halves.map(|half| (own, half)),
            _ => return least.min(self.bound(runs)),
        };
        nearer_first(halves.map(|runs| (self.bound(runs), runs)), least, |runs, least| self.gap(runs, least))
    }
}

/// Searches each of two branches whose lower bound leaves room to improve on the least so far.
fn nearer_first<T>([one, other]: [(f64, T); 2], least: f64, search: impl Fn(T, f64) -> f64) -> f64 {
    let (near, far) = if one.0 <= other.0 { (one, other) } else { (other, one) };
    let least = if near.0 < least { search(near.1, least) } else { least };
    if far.0 < least { search(far.1, least) } else { least }
}

fn distance_squared((start, end): Segment, point: Point) -> f64 {
    let chord = end - start;
    let share = chord.dot(point - start) / chord.hypot2().max(f64::MIN_POSITIVE);
    (point - start.lerp(end, share.clamp(0.0, 1.0))).hypot2()
}

fn separation(one: Segment, other: Segment) -> f64 {
    if segments_cross(one, other) {
        return 0.0;
    }
    let from =
        |segment, (start, end): Segment| distance_squared(segment, start).min(distance_squared(segment, end));
    from(one, other).min(from(other, one)).sqrt()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use fastrand::Rng;
    use kurbo::Vec2;

    use super::*;
    use crate::geometry::polygon;

    /// From a point to a round or a spiky outline of some dozens of corners.
    fn star(rng: &mut Rng) -> Outline {
        let count = if rng.bool() { rng.usize(1..6) } else { rng.usize(6..70) };
        let (size, spikes) = (0.1 + 3.0 * rng.f64(), rng.f64().powi(2));
        let corner =
            |index| Vec2::from_angle(TAU * index as f64 / count as f64) * size * (1.0 - spikes * rng.f64());
        Outline::new((0..count).map(corner).map(Vec2::to_point).collect())
    }

    #[test]
    fn the_tree_agrees_with_trying_every_edge() {
        let (mut rng, mut apart) = (Rng::with_seed(5), 0);
        for _ in 0..600 {
            let (one, other) = (star(&mut rng), star(&mut rng));
            let [at, to] = [(); 2].map(|()| Point::new(8.0 * rng.f64() - 4.0, 8.0 * rng.f64() - 4.0));
            let moved = Pose::new(at, TAU * rng.f64());
            let gap =
                polygon::gap(&one.iter().map(|&corner| moved.place(corner)).collect::<Vec<_>>(), &other);
            assert!((one.gap(moved, &other, f64::INFINITY) - gap).abs() < 1e-12);
            assert!((one.gap(moved, &other, 0.5) - gap.min(0.5)).abs() < 1e-12);
            assert!(one.may_come_within(polygon::gap(&one, &[at]) + 1e-12, at));
            assert_eq!(one.contains(at), polygon::contains(&one, at));
            assert!((one.depth(at).abs() - polygon::edge_distance(&one, at)).abs() < 1e-12);
            let is_crossed = polygon::edges(&one).any(|edge| segments_cross(edge, (at, to)));
            assert_eq!(one.is_crossed_by((at, to)), is_crossed);
            apart += usize::from(gap > 0.0);
        }
        assert!((150..500).contains(&apart), "{apart}");
    }
}
