//! A parsed formula, and its value.

use std::f64::consts::PI;
use std::ops::Range;

use crate::base::Place;

/// An argument this far outside the domain of a root or an inverse sine is on its edge, but for rounding.
pub(super) const DOMAIN_EDGE_EPS: f64 = 1e-14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Negate,
    Abs,
    Sqrt,
    Cbrt,
    Exp,
    /// To this base.
    Log(f64),
    /// Each holds the size of its argument's unit in radians.
    Sin(f64),
    Cos(f64),
    Tan(f64),
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
}

const DEGREE: f64 = PI / 180.0;

pub(super) const FUNCTIONS: [(&str, Function); 19] = [
    ("abs", Function::Abs),
    ("sqrt", Function::Sqrt),
    ("cbrt", Function::Cbrt),
    ("exp", Function::Exp),
    ("ln", Function::Log(std::f64::consts::E)),
    ("log10", Function::Log(10.0)),
    ("log2", Function::Log(2.0)),
    ("sin", Function::Sin(1.0)),
    ("cos", Function::Cos(1.0)),
    ("tan", Function::Tan(1.0)),
    ("sind", Function::Sin(DEGREE)),
    ("cosd", Function::Cos(DEGREE)),
    ("tand", Function::Tan(DEGREE)),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
];

impl Function {
    pub fn of(self, x: f64) -> f64 {
        let within = |low: f64, high: f64| {
            if x < low - DOMAIN_EDGE_EPS || x > high + DOMAIN_EDGE_EPS { x } else { x.clamp(low, high) }
        };
        match self {
            Self::Negate => -x,
            Self::Abs => x.abs(),
            Self::Sqrt => within(0.0, f64::INFINITY).sqrt(),
            Self::Cbrt => x.cbrt(),
            Self::Exp => x.exp(),
            Self::Log(base) => x.log(base),
            Self::Sin(unit) => (x * unit).sin(),
            Self::Cos(unit) => (x * unit).cos(),
            Self::Tan(unit) => (x * unit).tan(),
            Self::Asin => within(-1.0, 1.0).asin(),
            Self::Acos => within(-1.0, 1.0).acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Operator {
    pub fn of(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => left.powf(right),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Term {
    Number(f64),
    X,
    Call(Function, Box<Node>),
    Binary(Operator, Box<[Node; 2]>),
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub term: Term,
    /// In characters of the formula's text.
    pub span: Range<usize>,
}

impl Node {
    pub fn value(&self, x: f64) -> f64 {
        match &self.term {
            Term::Number(number) => *number,
            Term::X => x,
            Term::Call(function, argument) => function.of(argument.value(x)),
            Term::Binary(operator, operands) => operator.of(operands[0].value(x), operands[1].value(x)),
        }
    }
}

/// The text of a formula and its place in the design.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub characters: Vec<char>,
    pub place: Place,
}

impl Source {
    pub fn text(&self, span: Range<usize>) -> String {
        self.characters.get(span).unwrap_or_default().iter().collect()
    }

    /// The place of some characters; of the whole formula where escapes or folded lines hide theirs.
    pub fn place_of(&self, span: Range<usize>) -> Place {
        let quote = match self.place.length.checked_sub(self.characters.len()) {
            Some(0) => 0,
            Some(2) => 1,
            _ => return self.place,
        };
        let start = span.start.min(self.characters.len().saturating_sub(1));
        Place { column: self.place.column + quote + start, length: span.len().max(1), ..self.place }
    }
}
