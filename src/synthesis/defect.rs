//! Why a four-bar that can be assembled in each position may still not move through them.

use std::f64::consts::{PI, TAU};

use kurbo::Point;

use crate::geometry::angle_between;
use crate::linkage::FourBar;

/// Lengths that differ by this share of the longest are equal, and a sine this small is a toggle.
const DEGENERATE_EPS: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DefectKind {
    /// The linkage has to be taken apart on the way.
    Circuit,
    /// It has to pass a toggle, where the crank cannot drive it.
    Branch,
    /// It meets the positions in another order.
    Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Defect {
    pub kind: DefectKind,
    /// The first position that is not reached, counted from 0.
    pub position: usize,
}

/// The directions, from the frame line A0→B0, through which the crank cannot turn.
#[derive(Clone, Copy)]
struct Stops {
    towards: bool,
    away: bool,
    /// All four links can fall in line, which joins the circuits.
    change_point: bool,
}

impl Stops {
    fn of(bar: &FourBar) -> Self {
        let [frame, crank, coupler, rocker] = bar.lengths();
        let slack = DEGENERATE_EPS * frame.max(crank).max(coupler).max(rocker);
        let folded = (frame - crank).abs() - (coupler - rocker).abs();
        let stretched = (coupler + rocker) - (frame + crank);
        let change_point = folded.abs() <= slack || stretched.abs() <= slack;
        Self { towards: folded <= slack, away: stretched <= slack, change_point }
    }

    /// Whether a crank that starts at the angle `from` to the frame line meets a stop within `turn`.
    fn block(self, from: f64, turn: f64) -> bool {
        let passes = |stop: f64| ((stop - from) * turn.signum()).rem_euclid(TAU) <= turn.abs();
        (self.towards && passes(0.0)) || (self.away && passes(PI))
    }
}

/// The first position on another circuit than the first; failing that, the first on another branch.
fn assembly_defect(bar: &FourBar, pins: &[(Point, Point)], stops: Stops) -> Option<Defect> {
    let area = bar.a.distance(bar.b) * bar.b.distance(bar.b0);
    let sine = |(a, b): (Point, Point)| (bar.b0 - a).cross(b - a) / area;
    let first = sine((bar.a, bar.b)).signum();
    let other_branch = |&pins: &(Point, Point)| sine(pins) * first <= DEGENERATE_EPS;
    let above_frame = |a: Point| (bar.b0 - bar.a0).cross(a - bar.a0) > 0.0;
    let other_circuit = |pins: &(Point, Point)| match (stops.towards, stops.away) {
        _ if stops.change_point => false,
        (false, false) => other_branch(pins),
        (true, true) => above_frame(pins.0) != above_frame(bar.a),
        _ => false,
    };
    let at = |kind| move |position| Defect { kind, position };
    let circuit = pins.iter().position(other_circuit).map(at(DefectKind::Circuit));
    circuit.or_else(|| pins.iter().position(other_branch).map(at(DefectKind::Branch)))
}

/// The defect of a linkage whose crank is to reach each position of the pins A and B after a given turn.
pub(crate) fn defect_along(bar: &FourBar, pins: &[(Point, Point)], turns: &[f64]) -> Option<Defect> {
    let (stops, from) = (Stops::of(bar), angle_between(bar.b0 - bar.a0, bar.a - bar.a0));
    assembly_defect(bar, pins, stops).or_else(|| {
        let position = turns.iter().position(|&turn| stops.block(from, turn))?;
        Some(Defect { kind: DefectKind::Branch, position })
    })
}

/// The crank's turn to each position of the pins, going counter-clockwise (`sense` 1) or clockwise (−1).
pub(crate) fn turns(bar: &FourBar, pins: &[(Point, Point)], sense: f64) -> Vec<f64> {
    let turn = |&(a, _): &(Point, Point)| (sense * angle_between(bar.a - bar.a0, a - bar.a0)).rem_euclid(TAU);
    std::iter::once(0.0).chain(pins.iter().skip(1).map(|pins| sense * turn(pins))).collect()
}

/// The crank's signed travel that takes the pins through their positions in order, or the defect in the way.
///
/// With two positions and a crank that turns fully, both ways round will do: `sense` is tried first.
pub(crate) fn travel(bar: &FourBar, pins: &[(Point, Point)], sense: f64) -> Result<f64, Defect> {
    let (stops, from) = (Stops::of(bar), angle_between(bar.b0 - bar.a0, bar.a - bar.a0));
    assembly_defect(bar, pins, stops).map_or(Ok(()), Err)?;
    let attempt = |sense: f64| {
        let turns = turns(bar, pins, sense);
        let astray =
            |&next: &usize| sense * (turns[next] - turns[next - 1]) <= 0.0 || stops.block(from, turns[next]);
        (1..turns.len()).find(astray).map_or(Ok(turns[turns.len() - 1]), Err)
    };
    attempt(sense).or_else(|one_way| {
        attempt(-sense)
            .map_err(|other_way| Defect { kind: DefectKind::Order, position: one_way.max(other_way) })
    })
}

#[cfg(test)]
mod tests {
    use kurbo::Vec2;

    use super::*;
    use crate::geometry::circle_circle;

    /// Classifies positions given as a crank angle in degrees and an assembly.
    fn classify(lengths: [f64; 4], positions: &[(f64, usize)]) -> Result<f64, (DefectKind, usize)> {
        let [frame, crank, coupler, rocker] = lengths;
        let b0 = Point::new(frame, 0.0);
        let place = |&(angle, side): &(f64, usize)| {
            let a = (Vec2::from_angle(angle.to_radians()) * crank).to_point();
            (a, circle_circle(a, coupler, b0, rocker).unwrap()[side])
        };
        let pins: Vec<_> = positions.iter().map(place).collect();
        let bar = FourBar { a0: Point::ORIGIN, a: pins[0].0, b: pins[0].1, b0 };
        travel(&bar, &pins, 1.0).map(|turn| turn.to_degrees().round()).map_err(|d| (d.kind, d.position))
    }

    const CRANK_ROCKER: [f64; 4] = [100.0, 30.0, 90.0, 70.0];
    const DOUBLE_ROCKER: [f64; 4] = [100.0, 80.0, 30.0, 90.0];
    const TRIPLE_ROCKER: [f64; 4] = [100.0, 60.0, 50.0, 70.0];

    #[test]
    fn a_sound_linkage_gives_its_travel() {
        assert_eq!(classify(CRANK_ROCKER, &[(20.0, 0), (-100.0, 0), (90.0, 0)]), Ok(-290.0));
        assert_eq!(classify(TRIPLE_ROCKER, &[(60.0, 0), (-60.0, 0)]), Ok(-120.0));
    }

    #[test]
    fn circuits_differ_by_assembly_for_a_crank_and_by_side_for_a_rocker() {
        assert_eq!(
            classify(CRANK_ROCKER, &[(20.0, 0), (80.0, 0), (140.0, 1)]),
            Err((DefectKind::Circuit, 2))
        );
        assert_eq!(classify(DOUBLE_ROCKER, &[(50.0, 0), (-60.0, 0)]), Err((DefectKind::Circuit, 1)));
    }

    #[test]
    fn the_other_assembly_of_a_rocker_is_a_branch() {
        assert_eq!(classify(DOUBLE_ROCKER, &[(50.0, 0), (60.0, 1)]), Err((DefectKind::Branch, 1)));
        assert_eq!(classify(TRIPLE_ROCKER, &[(0.0, 0), (30.0, 0), (60.0, 1)]), Err((DefectKind::Branch, 2)));
    }

    #[test]
    fn turning_back_is_an_order_defect() {
        assert_eq!(classify(TRIPLE_ROCKER, &[(0.0, 0), (60.0, 0), (30.0, 0)]), Err((DefectKind::Order, 2)));
        let shuffled = [(0.0, 0), (40.0, 0), (120.0, 0), (80.0, 0)];
        assert_eq!(classify(CRANK_ROCKER, &shuffled), Err((DefectKind::Order, 3)));
    }
}
