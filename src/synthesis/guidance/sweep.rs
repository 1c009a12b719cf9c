//! Whether what a four-bar carries stays clear of obstacles all along its travel.

use std::borrow::Cow;

use itertools::Itertools;
use kurbo::Point;

use crate::geometry::{Outline, Pose, polygon};
use crate::linkage::FourBar;
use crate::numeric::{Extremum, minimum, spaced};

/// The coupler's motion from the first position when the crank has turned so far.
pub(crate) fn coupler_move(bar: &FourBar, turn: f64) -> Option<Pose> {
    bar.drive(turn).map(|(a, b)| Pose::through(a, b).since(Pose::through(bar.a, bar.b)))
}

/// The least gap from a shape that has been moved to any obstacle, and the index of the nearest.
pub(crate) fn nearest(shape: &Outline, moved: Pose, obstacles: &[Outline]) -> (f64, usize) {
    obstacles.iter().enumerate().fold((f64::INFINITY, 0), |least, (index, obstacle)| {
        let gap = shape.gap(moved, obstacle, least.0);
        if gap < least.0 { (gap, index) } else { least }
    })
}

/// The first obstacle that a moving line meets, at one of its places or between two that follow each other.
pub(crate) fn first_crossed(
    places: impl Iterator<Item = [Point; 2]>,
    obstacles: &[Outline],
) -> Option<usize> {
    places.tuple_windows().find_map(|([a, b], [d, c])| {
        let swept = [a, b, c, d];
        let reach = swept.iter().map(|corner| corner.distance(a)).fold(0.0, f64::max);
        let is_met = |obstacle: &Outline| {
            obstacle.contains(a)
                || obstacle.first().is_some_and(|&corner| polygon::contains(&swept, corner))
                || polygon::edges(&swept).any(|side| obstacle.is_crossed_by(side))
        };
        obstacles.iter().position(|obstacle| obstacle.may_come_within(reach, a) && is_met(obstacle))
    })
}

/// A body on the coupler of a four-bar that is free of defects over its travel.
pub(crate) struct Sweep<'a> {
    pub bar: FourBar,
    pub travel: f64,
    /// In the first position. Two corners make a line.
    pub body: Cow<'a, Outline>,
    pub obstacles: &'a [Outline],
}

impl Sweep<'_> {
    pub fn body_at(&self, turn: f64) -> Option<Vec<Point>> {
        coupler_move(&self.bar, turn)
            .map(|moved| self.body.iter().map(|&corner| moved.place(corner)).collect())
    }

    /// The least gap when the crank has turned so far, and the index of the nearest obstacle.
    pub fn nearest(&self, turn: f64) -> (f64, usize) {
        coupler_move(&self.bar, turn).map_or((0.0, 0), |moved| nearest(&self.body, moved, self.obstacles))
    }

    fn gap(&self, turn: f64) -> f64 {
        self.nearest(turn).0
    }

    /// The least gap at even steps; where some steps hit, minus their share.
    pub fn sampled_gap(&self, intervals: usize) -> f64 {
        let (mut least, mut hits) = (f64::INFINITY, 0);
        for turn in spaced(0.0, self.travel, intervals) {
            // Only a smaller gap matters, or else a hit.
            let within = least.max(f64::MIN_POSITIVE);
            let gap = coupler_move(&self.bar, turn).map_or(0.0, |moved| {
                self.obstacles.iter().fold(within, |within, obstacle| self.body.gap(moved, obstacle, within))
            });
            (least, hits) = (least.min(gap), hits + i32::from(gap == 0.0));
        }
        least - f64::from(hits) / intervals as f64
    }

    /// Whether a link crosses an obstacle at one of some even steps.
    pub fn has_crossing_link(&self, intervals: usize) -> bool {
        let links = |(a, b)| [(self.bar.a0, a), (self.bar.b0, b), (a, b)];
        let mut moving =
            spaced(0.0, self.travel, intervals).filter_map(|turn| self.bar.drive(turn)).flat_map(links);
        moving.any(|link| self.obstacles.iter().any(|each| each.contains(link.0) || each.is_crossed_by(link)))
    }

    /// The least gap, and the crank's turn there.
    pub fn least_gap(&self) -> Extremum {
        minimum(|turn| self.gap(turn), 0.0, self.travel, 180)
    }

    /// A turn of the crank at which the gap cannot be shown to exceed `margin`; `None` if it always does.
    ///
    /// No point of the body outruns a known speed, so two gaps that are wide enough vouch for all between them.
    /// Intervals are halved until they do, the wide ones first: no obstacle is thin enough to slip through.
    pub fn first_doubt(&self, margin: f64) -> Option<f64> {
        const MOST_PROBES: usize = 20_000;
        let probe = |turn: f64| (turn, self.gap(turn) - margin);
        let mut open = std::collections::VecDeque::from([(probe(0.0), probe(self.travel))]);
        let reach = self.body.iter().map(|corner| corner.distance(self.bar.a)).fold(0.0, f64::max);
        let mut probes = 0;
        while let Some((from, to)) = open.pop_front() {
            probes += 1;
            if from.1 <= 0.0 || to.1 <= 0.0 || probes > MOST_PROBES {
                return Some(if from.1 <= to.1 { from.0 } else { to.0 });
            }
            if from.1 + to.1 <= self.top_speed(reach, from.0, to.0) * (to.0 - from.0).abs() {
                let middle = probe(from.0.midpoint(to.0));
                if middle.1 <= 0.0 {
                    return Some(middle.0);
                }
                open.extend([(from, middle), (middle, to)]);
            }
        }
        None
    }

    /// A bound on the body's speed per radian of the crank: the coupler turns at most crank ÷ (coupler·sin μ) as fast.
    /// `reach` is how far the body extends from A.
    fn top_speed(&self, reach: f64, from: f64, to: f64) -> f64 {
        let [_, crank, coupler, _] = self.bar.lengths();
        let least = self
            .bar
            .drive(from)
            .and_then(|(a, b)| FourBar { a, b, ..self.bar }.least_transmission(to - from));
        least.map_or(f64::INFINITY, |least| crank * (1.0 + reach / (coupler * least.value.sin())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speck_between_the_samples_is_found() {
        // A parallelogram carries the body's corner (0, 10) round the circle of radius 10 about the origin.
        let [a0, a, b, b0] = [(0.0, 0.0), (0.0, 10.0), (30.0, 10.0), (30.0, 0.0)].map(Point::from);
        let speck = |radius: f64| {
            let corner = |radius: f64, angle: f64| (kurbo::Vec2::from_angle(angle) * radius).to_point();
            [Outline::new(vec![
                corner(radius, 1.2345),
                corner(radius + 0.02, 1.2345),
                corner(radius + 0.02, 1.235),
            ])]
        };
        let (bar, body) = (FourBar { a0, a, b, b0 }, Outline::new(vec![a, Point::new(0.0, 9.0)]));
        let (touched, missed) = (speck(9.99), speck(10.01));
        let sweep = |obstacles| Sweep { bar, travel: -1.0, body: Cow::Borrowed(&body), obstacles };
        assert!(sweep(&touched).sampled_gap(100) > 0.0);
        let turn = sweep(&touched).first_doubt(0.0).unwrap();
        assert!((turn - (1.2345 - std::f64::consts::FRAC_PI_2)).abs() < 1e-3, "{turn}");
        assert_eq!(sweep(&missed).first_doubt(0.0), None);
        assert!(sweep(&missed).first_doubt(0.02).is_some());
    }
}
