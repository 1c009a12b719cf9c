//! A function generator as it is built and driven: its error, and any defect.

use std::f64::consts::PI;

use super::freudenstein::Freudenstein;
use super::relation::{Relation, Turns};
use crate::geometry::wrap;
use crate::linkage::FourBar;
use crate::numeric::{Extremum, boundary, maximum_along, roots};
use crate::synthesis::defect::{Defect, DefectKind, defect_along};

/// The steps in which the error of a formula is scanned for zeros.
const STEPS: usize = 240;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Defect(Defect),
    /// The loop does not close at the first precision point.
    Open,
    /// It meets a toggle at this turn of the input, between an end of the range and the nearest precision point.
    Locks(f64),
}

impl Fault {
    pub fn kind(self) -> DefectKind {
        if let Self::Defect(defect) = self { defect.kind } else { DefectKind::Branch }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub equation: Freudenstein,
    /// At the start of the range, unless a fault keeps it from there.
    pub bar: FourBar,
    /// The input's turns from its start angle: that at which `bar` stands, and the furthest that it reaches.
    pub reach: (f64, f64),
    /// Those that were asked for, or else those at which the error is zero.
    pub points: Vec<Turns>,
    pub fault: Option<Fault>,
}

impl Generator {
    /// The linkage on the assembly of the first of its precision points; `None` if it closes at none.
    pub(super) fn through(
        equation: Freudenstein,
        points: Vec<Turns>,
        travel: f64,
        frame: f64,
    ) -> Option<Self> {
        let assemble = |point: &Turns| equation.assembled(point.input, equation.assembly_at(*point), frame);
        let (first, anchor) =
            points.iter().enumerate().find_map(|(index, point)| Some((index, assemble(point)?)))?;
        let from = points[first].input;
        let moves_to = |input: f64| anchor.least_transmission(input - from).is_some();
        let [start, end] =
            [0.0, travel].map(|end| if moves_to(end) { end } else { boundary(moves_to, from, end) });
        let pins: Vec<_> =
            points.iter().map(|&point| equation.posed(point, frame)).map(|bar| (bar.a, bar.b)).collect();
        let turns: Vec<f64> = points.iter().map(|point| point.input - from).collect();
        let defect = out_of_order(&points).or_else(|| defect_along(&anchor, &pins, &turns));
        let lock = [(start, 0.0), (end, travel)].into_iter().find(|(reached, end)| reached != end);
        let fault = (first > 0)
            .then_some(Fault::Open)
            .or(defect.map(Fault::Defect))
            .or(lock.map(|(at, _)| Fault::Locks(at)));
        let (bar, start) = match anchor.drive(-from).filter(|_| start == 0.0) {
            Some((a, b)) => (FourBar { a, b, ..anchor }, 0.0),
            None => (anchor, from),
        };
        Some(Self { equation, bar, reach: (start, end), points, fault })
    }

    /// The linkage on a given assembly, with no precision points yet; `None` unless it passes the whole travel.
    pub(super) fn on(equation: Freudenstein, assembly: f64, travel: f64, frame: f64) -> Option<Self> {
        let bar = equation
            .assembled(0.0, assembly, frame)
            .filter(|bar| bar.least_transmission(travel).is_some())?;
        Some(Self { equation, bar, reach: (0.0, travel), points: Vec::new(), fault: None })
    }

    /// The linkage after the input has turned from its start angle; `None` out of reach.
    pub fn at(&self, input: f64) -> Option<FourBar> {
        let (a, b) = self.bar.drive(input - self.reach.0)?;
        Some(FourBar { a, b, ..self.bar })
    }

    /// Whether the crank and whether the rocker point 180° from their nominal angles.
    pub fn flipped(&self) -> [bool; 2] {
        [0, 1].map(|side| self.equation.k[side] < 0.0)
    }

    /// The output's angle less the wanted one; NaN out of reach.
    pub fn error(&self, wanted: Turns) -> f64 {
        let nominal = self.equation.starts.output + wanted.output + if self.flipped()[1] { PI } else { 0.0 };
        self.at(wanted.input).map_or(f64::NAN, |bar| wrap((bar.b - bar.b0).atan2() - nominal))
    }

    /// The size of the greatest error, and the input's turn at which it occurs.
    pub fn greatest_error(&self, relation: &Relation) -> Extremum {
        match relation {
            Relation::Curve(curve) => {
                maximum_along(|input| self.error(curve.at(input)).abs(), curve.inputs(self.reach))
            }
            Relation::Pairs(pairs) => {
                let errors = pairs
                    .iter()
                    .map(|pair| Extremum { at: pair.value.input, value: self.error(pair.value).abs() });
                errors.fold(Extremum { at: 0.0, value: 0.0 }, |worst, next| {
                    if next.value > worst.value { next } else { worst }
                })
            }
        }
    }

    pub fn least_transmission(&self) -> f64 {
        self.bar.least_transmission(self.reach.1 - self.reach.0).map_or(0.0, |least| least.value)
    }

    /// Where the output is exactly right; none if it is right everywhere, to rounding.
    pub(super) fn exact_points(&self, relation: &Relation) -> Vec<Turns> {
        const EXACT_ERROR: f64 = 1e-9;
        match relation {
            Relation::Pairs(pairs) => pairs.iter().map(|pair| pair.value).collect(),
            Relation::Curve(_) if self.greatest_error(relation).value < EXACT_ERROR => Vec::new(),
            Relation::Curve(curve) => {
                let zeros = roots(|input| self.error(curve.at(input)), self.reach.0, self.reach.1, STEPS);
                zeros
                    .into_iter()
                    .map(|input| curve.at(input))
                    .filter(|&point| self.error(point).abs() < EXACT_ERROR)
                    .collect()
            }
        }
    }
}

/// The first point that the crank has to turn back for.
pub(super) fn out_of_order(points: &[Turns]) -> Option<Defect> {
    let step = |index: usize| points[index].input - points[index - 1].input;
    let position = (2..points.len()).find(|&index| step(index) * step(1) <= 0.0)?;
    Some(Defect { kind: DefectKind::Order, position })
}
