//! Recursive descent over the characters of a formula.

use super::tree::{Function, Node, Operator, Source, Term};
use std::f64::consts::{E, PI};
use std::ops::Range;

use itertools::Itertools;

use super::tree::FUNCTIONS;
use crate::base::Diagnostic;

const LONGEST: usize = 400;
const DEEPEST: usize = 32;

type Parsed = Result<Node, Diagnostic>;

struct Parser<'a> {
    source: &'a Source,
    at: usize,
    depth: usize,
}

pub(super) fn parse(source: &Source) -> Parsed {
    let count = source.characters.len();
    if count > LONGEST {
        let error = error!("the formula has {count} characters; at most {LONGEST} are read");
        return Err(error.at(source.place).hint("shorten it, or give the function as `pairs` of angles"));
    }
    let mut parser = Parser { source, at: 0, depth: 0 };
    if parser.take(&['y', 'Y']) && !parser.take(&['=']) {
        parser.at = 0;
    }
    let root = parser.sum()?;
    if parser.peek().is_some() { Err(parser.stray()) } else { Ok(root) }
}

fn join(operator: Operator, left: Node, right: Node) -> Node {
    Node { span: left.span.start..right.span.end, term: Term::Binary(operator, Box::new([left, right])) }
}

impl Parser<'_> {
    fn ahead(&self, steps: usize) -> Option<char> {
        self.source.characters.get(self.at + steps).copied()
    }

    fn run(&mut self, belongs: impl Fn(char) -> bool) {
        while self.ahead(0).is_some_and(&belongs) {
            self.at += 1;
        }
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.run(char::is_whitespace);
        self.ahead(0)
    }

    fn take(&mut self, any_of: &[char]) -> bool {
        let found = self.peek().is_some_and(|next| any_of.contains(&next));
        self.at += usize::from(found);
        found
    }

    fn error(&self, span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.source.place_of(span))
    }

    /// The error for what stands where an operator or the end should.
    fn stray(&self) -> Diagnostic {
        let next = self.ahead(0).unwrap_or(' ');
        let error = |message: String| self.error(self.at..self.at + 1, message);
        match next {
            ')' => error("this `)` closes no bracket".into()).hint("remove it, or add a `(` before it"),
            ',' => {
                error("a comma has no meaning in a formula".into()).hint("write decimals with a point: 1.5")
            }
            _ if next == '(' || next.is_alphanumeric() => {
                error(format!("an operator is missing before `{next}`")).hint("write products with `*`: 2*x")
            }
            _ => error(format!("`{}` has no meaning in a formula", next.escape_debug()))
                .hint("the operators are + - * / and ^"),
        }
    }

    fn sum(&mut self) -> Parsed {
        self.chain([(&['+'], Operator::Add), (&['-', '−', '–'], Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.chain([(&['*', '×', '·'], Operator::Multiply), (&['/', '÷'], Operator::Divide)], Self::signed)
    }

    fn chain(&mut self, operators: [(&[char], Operator); 2], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some(&(_, operator)) = operators.iter().find(|(signs, _)| self.take(signs)) {
            left = join(operator, left, operand(self)?);
        }
        Ok(left)
    }

    /// Every way of nesting passes through here, so this is where the depth is bounded.
    fn signed(&mut self) -> Parsed {
        self.peek();
        let start = self.at;
        if self.depth == DEEPEST {
            let message = format!("the formula is nested more than {DEEPEST} deep");
            return Err(self.error(start..start + 1, message).hint("simplify it"));
        }
        self.depth += 1;
        let node = if self.take(&['-', '−', '–']) {
            let operand = self.signed()?;
            Node { span: start..operand.span.end, term: Term::Call(Function::Negate, Box::new(operand)) }
        } else if self.take(&['+']) {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(node)
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        let exponent = match (self.peek(), self.ahead(1)) {
            (Some(raised @ ('²' | '³')), _) => {
                self.at += 1;
                Node {
                    term: Term::Number(if raised == '²' { 2.0 } else { 3.0 }), span: self.at - 1..self.at
                }
            }
            (Some(sign @ '^'), _) | (Some(sign @ '*'), Some('*')) => {
                self.at += if sign == '^' { 1 } else { 2 };
                self.signed()?
            }
            _ => return Ok(base),
        };
        Ok(join(Operator::Power, base, exponent))
    }

    fn atom(&mut self) -> Parsed {
        let (next, start) = (self.peek(), self.at);
        let term = match next {
            Some('(') => self.bracketed()?.term,
            Some(digit) if digit.is_ascii_digit() || digit == '.' => self.number()?,
            Some(letter) if letter.is_alphabetic() => self.name()?,
            _ => {
                let found = next
                    .map_or("the formula ends".into(), |next| format!("`{}` stands", next.escape_debug()));
                let message = format!("{found} where a number, `x` or a bracket should be");
                return Err(self
                    .error(start..start + 1, message)
                    .hint("write a formula such as `2*x^1.5 - ln(x)`"));
            }
        };
        Ok(Node { term, span: start..self.at })
    }

    fn bracketed(&mut self) -> Parsed {
        let open = self.at;
        self.at += 1;
        let inside = self.sum()?;
        match self.peek() {
            Some(')') => self.at += 1,
            Some(_) => return Err(self.stray()),
            None => return Err(self.error(open..open + 1, "this `(` is never closed").hint("add a `)`")),
        }
        Ok(inside)
    }

    fn number(&mut self) -> Result<Term, Diagnostic> {
        let start = self.at;
        self.run(|next| next.is_ascii_digit() || next == '.');
        let sign = usize::from(matches!(self.ahead(1), Some('+' | '-')));
        if matches!(self.ahead(0), Some('e' | 'E'))
            && self.ahead(1 + sign).is_some_and(|next| next.is_ascii_digit())
        {
            self.at += 1 + sign;
            self.run(|next| next.is_ascii_digit());
        }
        let text = self.source.text(start..self.at);
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.map(Term::Number).ok_or_else(|| {
            self.error(start..self.at, format!("`{text}` is not a usable number"))
                .hint("write numbers as 2, 0.5 or 1e-3")
        })
    }

    fn name(&mut self) -> Result<Term, Diagnostic> {
        let start = self.at;
        self.run(|next| next.is_alphabetic() || next.is_ascii_digit() || next == '_');
        let span = start..self.at;
        let name = self.source.text(span.clone()).to_lowercase();
        let function = match name.as_str() {
            "x" => return Ok(Term::X),
            "pi" | "π" => return Ok(Term::Number(PI)),
            "e" => return Ok(Term::Number(E)),
            _ => FUNCTIONS.iter().find(|(known, _)| *known == name.replacen("arc", "a", 1)),
        };
        let &(_, function) = function.ok_or_else(|| self.unknown(&name, span.clone()))?;
        if self.peek() != Some('(') {
            return Err(self
                .error(span, format!("`{name}` needs its argument in brackets"))
                .hint(format!("write {name}(x)")));
        }
        Ok(Term::Call(function, Box::new(self.bracketed()?)))
    }

    fn unknown(&self, name: &str, span: Range<usize>) -> Diagnostic {
        if name == "log" {
            return self.error(span, "`log` does not say its base").hint("write `ln`, `log10` or `log2`");
        }
        let known = FUNCTIONS.iter().map(|(name, _)| name).join(", ");
        self.error(span, format!("`{name}` is not known in a formula"))
            .hint(format!("the variable is x, the constants are pi and e, and the functions are {known}"))
    }
}
