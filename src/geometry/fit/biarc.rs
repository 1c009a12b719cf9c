//! Two arcs that join one point and direction to another. A nearly straight one gives way to a true line.

use kurbo::{Point, Vec2};

use crate::geometry::span::Span;
use crate::geometry::{angle_between, turn};

/// What a span may be.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The least chord.
    pub shortest: f64,
    /// The greatest radius.
    pub widest: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub point: Point,
    /// The unit direction of travel.
    pub tangent: Vec2,
}

/// Its halves share a tangent where they meet.
pub(super) struct Biarc {
    halves: [Span; 2],
    /// What stands for a half that is too flat; otherwise empty.
    stand_ins: [Vec<Span>; 2],
    pub ends: [Sample; 2],
    joint: Sample,
    curvatures: [f64; 2],
    /// The greater angle between the chord and the tangent at an end.
    pub steepness: f64,
}

impl Biarc {
    /// The halves have equal chords, unless a small shift of the joint turns one that is too flat into a line.
    pub fn new(start: Sample, end: Sample, limits: Limits) -> Self {
        let chord = end.point - start.point;
        let (length, angles) = (chord.length(), [start, end].map(|at| angle_between(chord, at.tangent)));
        let [first, last] = angles;
        let is_too_flat = |curvature: f64| curvature.abs() * limits.widest < 1.0;
        // `middle` is the tangent's angle at the joint, and `share` is the first chord ÷ the whole.
        let joined = |middle: f64, share: f64| {
            let point = start.point + turn(chord, Vec2::from_angle(first.midpoint(middle))) * share;
            let halves = [(start.point, point, middle - first), (point, end.point, last - middle)];
            Self {
                halves: halves.map(|(start, end, sweep)| Span { start, end, bulge: (sweep / 4.0).tan() }),
                stand_ins: Default::default(),
                ends: [start, end],
                joint: Sample { point, tangent: turn(chord / length, Vec2::from_angle(middle)) },
                curvatures: halves.map(|(start, end, sweep)| 2.0 * (sweep / 2.0).sin() / start.distance(end)),
                steepness: first.abs().max(last.abs()),
            }
        };
        let even = joined(-first.midpoint(last), 0.5 / ((first - last) / 4.0).cos());
        let flatter = usize::from(even.curvatures[1].abs() < even.curvatures[0].abs());
        if !is_too_flat(even.curvatures[flatter]) {
            return even;
        }
        let middle = angles[flatter];
        let shifted = joined(middle, middle.midpoint(last).sin() / ((last - first) / 2.0).sin());
        let least = limits.shortest.max(length / 4.0);
        let is_sound = shifted.halves.iter().all(|half| (half.end - half.start).dot(chord) >= least * length);
        let mut biarc = if is_sound { shifted } else { even };
        for half in (0..2).filter(|&half| is_too_flat(biarc.curvatures[half])) {
            biarc.stand_ins[half] = straightened(biarc.halves[half], limits);
        }
        biarc
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> {
        let halves = self.halves.iter().zip(&self.stand_ins);
        halves.flat_map(|(half, others)| others.is_empty().then_some(half).into_iter().chain(others)).copied()
    }

    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.joint.point;
        let half = usize::from(offset.dot(self.joint.tangent) > 0.0);
        if let Some(least) = self.stand_ins[half].iter().map(|span| span.distance(point)).reduce(f64::min) {
            return least;
        }
        let (end, curvature) = (self.ends[half], self.curvatures[half]);
        if ((point - end.point).dot(end.tangent) > 0.0) == (half == 1) {
            return point.distance(end.point);
        }
        // Worked out from the curvature, since a distant centre loses digits.
        let power = self.joint.tangent.cross(offset) - curvature * offset.hypot2() / 2.0;
        (2.0 * power / (1.0 + (1.0 - 2.0 * curvature * power).max(0.0).sqrt())).abs()
    }
}

/// For an arc that is too flat: a line, with a tighter arc at each end to keep the directions there.
///
/// Where those arcs would be too short, the line stands alone. It then kinks by under 2 · shortest ÷ widest.
fn straightened(flat: Span, limits: Limits) -> Vec<Span> {
    let (radius, sweep) = (limits.widest / 2.0, flat.sweep() / 2.0);
    let chord = 2.0 * radius * (sweep / 2.0).sin().abs();
    if chord < limits.shortest {
        return vec![Span::line(flat.start, flat.end)];
    }
    let (from, to) = (flat.start + flat.tangent(0.25) * chord, flat.end - flat.tangent(0.75) * chord);
    let arc = |start: Point, end: Point| Span { start, end, bulge: (sweep / 4.0).tan() };
    vec![arc(flat.start, from), Span::line(from, to), arc(to, flat.end)]
}
