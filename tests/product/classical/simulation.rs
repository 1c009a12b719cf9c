//! Linkages by the cosine rule, in degrees.

use kurbo::{Point, Vec2};

/// A0, A, B and B0.
#[derive(Clone, Copy, Debug)]
pub struct FourBar(pub [Point; 4]);

/// What a crank does to its output in one turn.
#[derive(Clone, Copy, Debug)]
pub struct Cycle {
    /// The swing or the stroke.
    pub travel: f64,
    pub time_ratio: f64,
    pub transmission: f64,
}

/// The angle of a triangle that lies opposite the last side.
fn corner(first: f64, second: f64, opposite: f64) -> f64 {
    ((first * first + second * second - opposite * opposite) / (2.0 * first * second)).acos().to_degrees()
}

fn time_ratio(imbalance: f64) -> f64 {
    (180.0 + imbalance.abs()) / (180.0 - imbalance.abs())
}

pub fn imbalance(time_ratio: f64) -> f64 {
    180.0 * (time_ratio - 1.0) / (time_ratio + 1.0)
}

pub fn sin(degrees: f64) -> f64 {
    degrees.to_radians().sin()
}

pub fn slider_crank(crank: f64, coupler: f64, offset: f64) -> Cycle {
    let [far, near] = [coupler + crank, coupler - crank]
        .map(|reach| ((reach * reach - offset * offset).sqrt(), (offset / reach).asin()));
    Cycle {
        travel: far.0 - near.0,
        time_ratio: time_ratio((near.1 - far.1).to_degrees()),
        transmission: ((crank + offset.abs()) / coupler).acos().to_degrees(),
    }
}

/// `None` unless the crank turns fully and the rocker rocks.
pub fn crank_rocker([frame, crank, coupler, rocker]: [f64; 4]) -> Option<Cycle> {
    let reaches = [coupler + crank, coupler - crank];
    let [far, near] = reaches.map(|reach| (corner(frame, rocker, reach), corner(frame, reach, rocker)));
    let [least, greatest] = [frame - crank, frame + crank].map(|diagonal| corner(coupler, rocker, diagonal));
    let cycle = Cycle {
        travel: far.0 - near.0,
        time_ratio: time_ratio(far.1 - near.1),
        transmission: least.min(180.0 - greatest),
    };
    (crank < frame.min(coupler).min(rocker) && (least + greatest + cycle.travel).is_finite()).then_some(cycle)
}

impl FourBar {
    /// With A0 at the origin, B0 on +x, and B to the left of A→B0 if `side` is +1.
    pub fn assemble([frame, crank, coupler, rocker]: [f64; 4], input: f64, side: f64) -> Self {
        let (a, b0) = ((Vec2::from_angle(input.to_radians()) * crank).to_point(), Point::new(frame, 0.0));
        Self([Point::ORIGIN, a, pin(a, b0, coupler, rocker, side), b0])
    }

    pub fn lengths(self) -> [f64; 4] {
        let [a0, a, b, b0] = self.0;
        [a0.distance(b0), a0.distance(a), a.distance(b), b0.distance(b)]
    }

    /// Not finite where the loop is open.
    pub fn turned(self, turn: f64) -> Self {
        let ([a0, a, b, b0], [_, crank, coupler, rocker]) = (self.0, self.lengths());
        let moved = a0 + Vec2::from_angle((a - a0).atan2() + turn.to_radians()) * crank;
        Self([a0, moved, pin(moved, b0, coupler, rocker, (b0 - a).cross(b - a).signum()), b0])
    }

    pub fn output(self) -> f64 {
        (self.0[2] - self.0[3]).atan2().to_degrees()
    }

    /// The least acute angle at B over a turn of the input; 0 if it locks.
    pub fn transmission(self, turn: f64) -> f64 {
        let acute = |step: i32| {
            let bar = self.turned(turn * f64::from(step) / 180.0);
            let [.., coupler, rocker] = bar.lengths();
            let angle = corner(coupler, rocker, bar.0[1].distance(bar.0[3]));
            if angle.is_finite() { angle.min(180.0 - angle) } else { 0.0 }
        };
        (0..=180).map(acute).fold(90.0, f64::min)
    }
}

fn pin(a: Point, b0: Point, coupler: f64, rocker: f64, side: f64) -> Point {
    a + Vec2::from_angle((b0 - a).atan2() + side * corner(coupler, a.distance(b0), rocker).to_radians())
        * coupler
}

/// The difference of two directions, in [−180°, 180°).
pub fn apart(first: f64, second: f64) -> f64 {
    (first - second + 180.0).rem_euclid(360.0) - 180.0
}
