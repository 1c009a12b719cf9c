//! Random four-bars that work, and the designs that ask for what they do. The benchmark uses them too.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use itertools::Itertools;
use kurbo::{Point, Vec2};

/// A four-bar in its first position. It is driven by the law of cosines, apart from the product's own code.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub a0: Point,
    pub a: Point,
    pub b: Point,
    pub b0: Point,
}

impl Bar {
    pub fn pins(&self, turn: f64) -> (Point, Point) {
        let crank = self.a - self.a0;
        let a = self.a0 + Vec2::from_angle(crank.atan2() + turn) * crank.length();
        let (coupler, rocker, diagonal) =
            (self.a.distance(self.b), self.b.distance(self.b0), a.distance(self.b0));
        let opening =
            ((coupler.powi(2) + diagonal.powi(2) - rocker.powi(2)) / (2.0 * coupler * diagonal)).acos();
        let side = (self.b0 - self.a).cross(self.b - self.a).signum();
        (a, a + Vec2::from_angle((self.b0 - a).atan2() + side * opening) * coupler)
    }

    /// A point of the coupler, and how far the coupler has turned.
    pub fn carry(&self, point: Point, turn: f64) -> (Point, f64) {
        let ((a, b), arm) = (self.pins(turn), point - self.a);
        let turned = (b - a).atan2() - (self.b - self.a).atan2();
        (a + Vec2::from_angle(arm.atan2() + turned) * arm.length(), turned)
    }

    /// The least transmission angle in degrees; 0 if the loop opens.
    pub fn transmission(&self, travel: f64) -> f64 {
        let sine = |step: i32| {
            let (a, b) = self.pins(travel * f64::from(step) / 360.0);
            (b - a).normalize().cross((b - self.b0).normalize()).abs().max(0.0)
        };
        (0..=360).map(sine).fold(1.0, f64::min).asin().to_degrees()
    }
}

/// A linkage, a point of its coupler, and the crank's turns at which to look at them.
#[derive(Clone, Debug)]
pub struct Working {
    pub bar: Bar,
    pub point: Point,
    pub turns: Vec<f64>,
}

impl Working {
    /// Transmits at 30° or more from the first position to the last; with `full_turn`, all the way round.
    pub fn random(rng: &mut Rng, positions: usize, full_turn: bool) -> Self {
        let mut between = |from: f64, to: f64| from + (to - from) * rng.f64();
        loop {
            let mut link = |from: Point| from + Vec2::from_angle(between(0.0, TAU)) * between(25.0, 130.0);
            let a0 = link(Point::ORIGIN);
            let (a, b0) = (link(a0), link(a0));
            let (b, point) = (link(a), link(a));
            let sweep = if full_turn { between(PI, 1.8 * PI) } else { between(0.8, 3.0) };
            let travel = sweep.copysign(between(-1.0, 1.0));
            let last = positions - 1;
            let mut share = |index: usize| {
                (index as f64 + if index.is_multiple_of(last) { 0.0 } else { between(-0.3, 0.3) })
                    / last as f64
            };
            let turns = (0..positions).map(|index| travel * share(index)).collect();
            let bar = Bar { a0, a, b, b0 };
            if (25.0..200.0).contains(&b.distance(b0))
                && bar.transmission(if full_turn { TAU } else { travel }) >= 30.0
            {
                return Self { bar, point, turns };
            }
        }
    }

    pub fn transmission(&self) -> f64 {
        self.bar.transmission(self.turns[self.turns.len() - 1])
    }

    /// Asks for the motion by a point and an angle, which give no pivot away. `more` are further keys.
    pub fn motion(&self, more: &str) -> String {
        let position = |&turn: &f64| {
            let (at, angle) = self.bar.carry(self.point, turn);
            format!("{{at: {}, angle: {}}}", pair(at), angle.to_degrees())
        };
        design(&format!("kind: motion, positions: [{}], {more}", self.turns.iter().map(position).join(", ")))
    }

    /// Asks for the motion of the pins themselves.
    pub fn motion_of_pins(&self, more: &str) -> String {
        let position = |&turn: &f64| {
            let (a, b) = self.bar.pins(turn);
            format!("{{a: {}, b: {}}}", pair(a), pair(b))
        };
        design(&format!("kind: motion, positions: [{}], {more}", self.turns.iter().map(position).join(", ")))
    }

    pub fn points(&self) -> Vec<Point> {
        self.turns.iter().map(|&turn| self.bar.carry(self.point, turn).0).collect()
    }

    pub fn path(&self, timed: bool) -> String {
        let angles = self.turns.iter().map(|turn| turn.to_degrees()).join(", ");
        let timing = if timed { format!("crank_angles: [{angles}]") } else { String::new() };
        design(&format!("kind: path, points: [{}], {timing}", self.points().into_iter().map(pair).join(", ")))
    }
}

/// A design of one mechanism, `m`, with these keys.
pub fn design(keys: &str) -> String {
    format!("mechanisms:\n  m: {{{}}}\n", keys.trim_end_matches([',', ' ']))
}

pub fn pair(point: Point) -> String {
    format!("[{}, {}]", point.x, point.y)
}

/// The box round two points with a margin, as a polygon.
pub fn around(one: Point, other: Point, margin: f64) -> String {
    let kurbo::Rect { x0, y0, x1, y1 } = kurbo::Rect::from_points(one, other).inflate(margin, margin);
    format!("[[{x0}, {y0}], [{x1}, {y0}], [{x1}, {y1}], [{x0}, {y1}]]")
}
