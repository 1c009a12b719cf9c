//! How an area or a mass is spread over the plane.

use std::ops::{Add, Mul, Sub};

use kurbo::{Point, Vec2};

use super::contour::Contour;
use super::pose::Pose;
use super::span::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Moments {
    /// An area or a mass. That of a hole is negative.
    pub amount: f64,
    pub centre: Point,
    /// The polar second moment, about the centre.
    pub inertia: f64,
}

impl Moments {
    /// The area of a ring, or of a disc if it has no bore.
    pub fn ring(centre: Point, diameter: f64, bore: f64) -> Self {
        let amount = std::f64::consts::FRAC_PI_4 * (diameter.powi(2) - bore.powi(2));
        Self { amount, centre, inertia: amount * (diameter.powi(2) + bore.powi(2)) / 8.0 }
    }

    /// The area inside a counter-clockwise contour: a fan of triangles, and the segment under each arc.
    pub fn of(contour: &Contour) -> Self {
        let apex = contour.vertices.first().map_or(Point::ORIGIN, |vertex| vertex.at);
        let [mut amount, mut second] = [0.0; 2];
        let mut first = Vec2::ZERO;
        let mut take = |piece: Self| {
            let arm = piece.centre - apex;
            amount += piece.amount;
            first += arm * piece.amount;
            second += piece.inertia + piece.amount * arm.hypot2();
        };
        for Span { start, end, bulge } in contour.spans() {
            take(Self::triangle([apex, start, end]));
            if let Some(arc) = (Span { start, end, bulge }).arc() {
                let (amount, half) = (arc.radius.powi(2) * arc.sweep / 2.0, arc.sweep / 2.0);
                let arm = Vec2::from_angle(arc.start + half) * (2.0 * arc.radius * half.sin() / (3.0 * half));
                let inertia = amount * (arc.radius.powi(2) / 2.0 - arm.hypot2());
                take(Self { amount, centre: arc.centre + arm, inertia });
                take(Self::triangle([arc.centre, end, start]));
            }
        }
        let arm = if amount == 0.0 { Vec2::ZERO } else { first / amount };
        Self { amount, centre: apex + arm, inertia: second - amount * arm.hypot2() }
    }

    fn triangle([a, b, c]: [Point; 3]) -> Self {
        let (amount, sides) = ((b - a).cross(c - a) / 2.0, [b - a, c - b, a - c]);
        let inertia = amount * sides.iter().map(|side| side.hypot2()).sum::<f64>() / 36.0;
        Self { amount, centre: a + (sides[0] - sides[2]) / 3.0, inertia }
    }

    pub fn placed(self, pose: Pose) -> Self {
        Self { centre: pose.place(self.centre), ..self }
    }
}

/// By the parallel axis theorem.
impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let amount = self.amount + other.amount;
        let share = if amount == 0.0 { 0.0 } else { other.amount / amount };
        let apart = self.amount * share * self.centre.distance_squared(other.centre);
        Self {
            amount,
            centre: self.centre.lerp(other.centre, share),
            inertia: self.inertia + other.inertia + apart,
        }
    }
}

impl Sub for Moments {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Moments {
    type Output = Self;

    fn mul(self, by: f64) -> Self {
        Self { amount: self.amount * by, inertia: self.inertia * by, ..self }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::geometry::offset::{Disc, hull};

    #[test]
    fn a_bar_with_round_ends_is_a_rectangle_and_two_half_discs() {
        let (length, radius, pose) = (100.0, 8.0, Pose::new(Point::new(-40.0, 25.0), 0.7));
        let ends = [0.0, length].map(|x| Disc { centre: pose.place(Point::new(x, 0.0)), radius });
        let found = Moments::of(&hull(&ends, 0.0));
        let (rectangle, disc) = (2.0 * radius * length, PI * radius * radius);
        let halves = radius * radius / 2.0 + length * length / 4.0 + length * 4.0 * radius / (3.0 * PI);
        let inertia = rectangle * (length * length + 4.0 * radius * radius) / 12.0 + disc * halves;
        assert!((found.amount / (rectangle + disc) - 1.0).abs() < 1e-12);
        assert!(found.centre.distance(pose.place(Point::new(50.0, 0.0))) < 1e-10);
        assert!((found.inertia / inertia - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_hole_moves_the_centre_away() {
        let found =
            Moments::of(&Contour::circle(Point::ORIGIN, 2.0)) - Moments::ring(Point::new(1.0, 0.0), 2.0, 0.0);
        assert!((found.centre.x + 1.0 / 3.0).abs() < 1e-12);
        assert!((found.inertia - PI * (8.0 - 1.5 - 1.0 / 3.0)).abs() < 1e-12);
    }
}
