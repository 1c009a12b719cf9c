//! Finds where a formula is undefined or unbounded, by interval arithmetic: a pole falls between any samples.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use itertools::Itertools;

use super::{Formula, Function, Node, Operator, ROUNDING, Term};
use crate::diagnostic::Diagnostic;
use crate::numeric::spaced;
use crate::units::significant;

/// So many doubtful stretches of x are followed at once, those nearest to trouble first.
const FOLLOWED: usize = 128;
/// Each is halved so often, which takes it down to rounding error.
const HALVINGS: usize = 42;

/// The least and the greatest of some values.
#[derive(Clone, Copy)]
struct Interval(f64, f64);

impl Interval {
    fn of<const N: usize>(values: [f64; N]) -> Self {
        Self(
            values.into_iter().fold(f64::INFINITY, f64::min),
            values.into_iter().fold(f64::NEG_INFINITY, f64::max),
        )
    }

    fn middle(self) -> f64 {
        self.0.midpoint(self.1)
    }

    fn magnitudes(self) -> Self {
        Self(self.0.max(-self.1).max(0.0), self.1.max(-self.0))
    }

    fn clamp(self, low: f64, high: f64) -> Self {
        Self(self.0.clamp(low, high), self.1.clamp(low, high))
    }

    fn through(self, monotonic: impl Fn(f64) -> f64) -> Self {
        Self::of([monotonic(self.0), monotonic(self.1)])
    }

    fn corners(self, operator: Operator, other: Self) -> Self {
        Self::of(
            [(self.0, other.0), (self.0, other.1), (self.1, other.0), (self.1, other.1)]
                .map(|(a, b)| operator.of(a, b)),
        )
    }

    fn cosine(self) -> Self {
        let holds = |angle: f64| self.0 + (angle - self.0).rem_euclid(TAU) <= self.1;
        let ends = self.through(f64::cos);
        Self(if holds(PI) { -1.0 } else { ends.0 }, if holds(0.0) { 1.0 } else { ends.1 })
    }
}

/// What may go wrong over a stretch of x. Over a single x it does go wrong.
struct Watch<'a> {
    pole: Option<&'a Node>,
    outside: Option<&'a Node>,
    /// How near any operand comes to a value that it must avoid.
    margin: f64,
}

impl<'a> Watch<'a> {
    fn over(root: &'a Node, x: Interval) -> Self {
        let mut watch = Self { pole: None, outside: None, margin: f64::INFINITY };
        watch.enclose(root, x);
        watch
    }

    fn avoid_zero(&mut self, node: &'a Node, operand: Interval) {
        let nearest = operand.magnitudes().0;
        self.margin = self.margin.min(nearest);
        self.pole = self.pole.or((nearest == 0.0).then_some(node));
    }

    fn stay_above(&mut self, node: &'a Node, operand: Interval, least: f64) -> Interval {
        self.margin = self.margin.min(operand.0 - least);
        self.outside = self.outside.or((operand.0 < least).then_some(node));
        operand.clamp(0.0, f64::INFINITY)
    }

    fn enclose(&mut self, node: &'a Node, x: Interval) -> Interval {
        let values = match &node.term {
            Term::Number(number) => Interval(*number, *number),
            Term::X => x,
            Term::Call(function, argument) => {
                let argument = self.enclose(argument, x);
                self.call(node, *function, argument)
            }
            Term::Binary(operator, operands) => {
                let (left, right) = (self.enclose(&operands[0], x), self.enclose(&operands[1], x));
                self.operate(node, *operator, left, right)
            }
        };
        if values.0.is_finite() && values.1.is_finite() {
            return values;
        }
        self.pole = self.pole.or(Some(node));
        Interval(1.0, 1.0)
    }

    fn call(&mut self, node: &'a Node, function: Function, argument: Interval) -> Interval {
        let domain = match function {
            Function::Sin(unit) => return argument.through(|x| x * unit - FRAC_PI_2).cosine(),
            Function::Cos(unit) => return argument.through(|x| x * unit).cosine(),
            Function::Abs | Function::Cosh => argument.magnitudes(),
            Function::Sqrt => self.stay_above(node, argument, -ROUNDING),
            Function::Log(_) => {
                self.avoid_zero(node, argument);
                self.stay_above(node, argument, 0.0)
            }
            Function::Tan(unit) => {
                let Interval(low, high) = argument.through(|x| x * unit).cosine();
                self.avoid_zero(node, Interval(low - ROUNDING, high + ROUNDING));
                argument
            }
            Function::Asin | Function::Acos => {
                self.stay_above(node, argument.magnitudes().through(|x| 1.0 - x), -ROUNDING);
                argument.clamp(-1.0, 1.0)
            }
            _ => argument,
        };
        domain.through(|x| function.of(x))
    }

    fn operate(
        &mut self,
        node: &'a Node,
        operator: Operator,
        mut left: Interval,
        right: Interval,
    ) -> Interval {
        if operator == Operator::Divide {
            self.avoid_zero(node, right);
        }
        if operator == Operator::Power {
            if right.0 < 0.0 {
                self.avoid_zero(node, left);
            }
            if right.0 != right.1 || right.0.fract() != 0.0 {
                left = self.stay_above(node, left, 0.0);
            } else if right.0 % 2.0 == 0.0 {
                left = left.magnitudes();
            }
        }
        left.corners(operator, right)
    }
}

impl Formula {
    /// Fails unless the formula has a finite value at every x from one end to the other.
    pub fn check_defined(&self, from: f64, to: f64) -> Result<(), Diagnostic> {
        spaced(from, to, FOLLOWED).try_for_each(|x| self.margin_at(x).map(drop))?;
        let steps = spaced(from, to, FOLLOWED).tuple_windows();
        let mut doubtful: Vec<Interval> = steps.map(|(a, b)| Interval::of([a, b])).collect();
        for _ in 0..HALVINGS {
            let mut ranked = Vec::new();
            for half in doubtful.iter().flat_map(|x| [Interval(x.0, x.middle()), Interval(x.middle(), x.1)]) {
                let watch = Watch::over(&self.root, half);
                if watch.pole.or(watch.outside).is_some() {
                    ranked.push((watch.pole.is_none(), self.margin_at(half.middle())?, half));
                }
            }
            ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            doubtful = ranked.into_iter().take(FOLLOWED).map(|(.., half)| half).collect();
        }
        // A stretch that only might leave a root's domain has passed at every point that was tried.
        let pole = doubtful.iter().find_map(|&x| Some((Watch::over(&self.root, x).pole?, x.middle())));
        pole.map_or(Ok(()), |(node, x)| Err(self.fault(node, x, "has no finite value")))
    }

    fn margin_at(&self, x: f64) -> Result<f64, Diagnostic> {
        match Watch::over(&self.root, Interval(x, x)) {
            Watch { outside: Some(node), .. } => Err(self.fault(node, x, "has no real value")),
            Watch { pole: Some(node), .. } => Err(self.fault(node, x, "has no finite value")),
            Watch { margin, .. } => Ok(margin),
        }
    }

    fn fault(&self, node: &Node, x: f64, what: &str) -> Diagnostic {
        let (part, x) = (self.source.text(node.span.clone()), significant(x, 3));
        Diagnostic::error(format!(
            "the formula is undefined within the range of `x`: `{part}` {what} at x = {x}"
        ))
        .at(self.source.place_of(node.span.clone()))
        .hint("narrow the range of `x` to where the formula is finite, or change the formula")
    }
}
