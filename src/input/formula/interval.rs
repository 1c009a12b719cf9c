//! Interval arithmetic: bounds on a formula's terms over a stretch of x.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::tree::{DOMAIN_EDGE_EPS, Function, Node, Operator, Term};

/// The least and the greatest of some values.
#[derive(Clone, Copy)]
pub(super) struct Interval(pub f64, pub f64);

impl Interval {
    pub fn of<const N: usize>(values: [f64; N]) -> Self {
        Self(
            values.into_iter().fold(f64::INFINITY, f64::min),
            values.into_iter().fold(f64::NEG_INFINITY, f64::max),
        )
    }

    pub fn middle(self) -> f64 {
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
pub(super) struct Watch<'a> {
    pub pole: Option<&'a Node>,
    pub outside: Option<&'a Node>,
    /// How near any operand comes to a value that it must avoid.
    pub margin: f64,
    /// Bounds on each term, always in the same order.
    pub terms: Vec<Interval>,
}

impl<'a> Watch<'a> {
    pub fn over(root: &'a Node, x: Interval) -> Self {
        let mut watch = Self { pole: None, outside: None, margin: f64::INFINITY, terms: Vec::new() };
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
        self.terms.push(values);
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
            Function::Sqrt => self.stay_above(node, argument, -DOMAIN_EDGE_EPS),
            Function::Log(_) => {
                self.avoid_zero(node, argument);
                self.stay_above(node, argument, 0.0)
            }
            Function::Tan(unit) => {
                let Interval(low, high) = argument.through(|x| x * unit).cosine();
                self.avoid_zero(node, Interval(low - DOMAIN_EDGE_EPS, high + DOMAIN_EDGE_EPS));
                argument
            }
            Function::Asin | Function::Acos => {
                self.stay_above(node, argument.magnitudes().through(|x| 1.0 - x), -DOMAIN_EDGE_EPS);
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
