//! A number with its unit, checked against what its key measures.

use super::limits;
use super::number::{self, Decimal, Unreadable};
use super::shape::{Dimension, Range};
use super::unit::Unit;
use super::words::{listed, quoted};
use crate::base::{Diagnostic, Units, trimmed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quantity {
    /// In the design's units, or degrees.
    pub value: f64,
    /// What its key measures.
    pub wanted: Dimension,
    /// What its own unit measures, if it carried one.
    pub written: Option<Dimension>,
}

/// What is known of a quantity before its text is read.
#[derive(Clone, Copy)]
pub(super) struct Expected<'a> {
    /// How messages name it.
    pub subject: &'a str,
    pub dimension: Dimension,
    pub range: Range,
    pub units: Units,
    pub decimal: Decimal,
    /// The unit that a column's heading gives to bare numbers.
    pub unit: Option<Unit>,
    /// The key's own example, in place of those of the dimension.
    pub example: Option<&'static str>,
}

impl<'a> Expected<'a> {
    pub fn new(subject: &'a str, dimension: Dimension, range: Range, units: Units) -> Self {
        Self { subject, dimension, range, units, decimal: Decimal::Unknown, unit: None, example: None }
    }

    pub fn read(&self, text: &str) -> Result<Quantity, Diagnostic> {
        let plain = number::plain(text);
        let (sign, unsigned) = number::sign(&plain);
        let (size, written) = match unsigned.split_once(':') {
            Some((above, below)) if self.dimension == Dimension::Ratio => {
                (self.sum(above.trim(), text)?.0 / self.sum(below.trim(), text)?.0, None)
            }
            _ => self.sum(unsigned, text)?,
        };
        if size.is_nan() {
            return Err(self.unreadable(text));
        }
        let value = if size < limits::NEGLIGIBLE { 0.0 } else { sign * size };
        let quantity = Quantity { value, wanted: self.dimension, written };
        self.within_range(quantity, text).and_then(|()| self.within_limits(quantity, text)).map(|()| quantity)
    }

    /// One term, or several in ever smaller units: `2 ft 6 in`, `30° 15'`.
    fn sum(&self, plain: &str, text: &str) -> Result<(f64, Option<Dimension>), Diagnostic> {
        let (mut total, mut rest, mut last) = (0.0, plain, None::<Unit>);
        loop {
            let number = number::leading(rest, self.decimal).map_err(|fault| self.explain(fault, text))?;
            let spelling;
            (spelling, rest) = self.split_unit(number.rest.trim_start());
            let unit = match (spelling, last.map(|unit| unit.dimension)) {
                ("", None) if rest.is_empty() => match self.implied_unit(number.has_pi) {
                    Some(unit) => unit,
                    None => return Ok((number.value, None)),
                },
                ("'", Some(Dimension::Angle)) => self.unit_named("arcmin", text)?,
                ("\"", Some(Dimension::Angle)) => self.unit_named("arcsec", text)?,
                _ => self.unit_named(spelling, text)?,
            };
            if last.is_some_and(|last| last.dimension != unit.dimension || last.size <= unit.size) {
                return Err(self.unreadable(text));
            }
            total += unit.convert(number.value, self.units);
            if rest.is_empty() {
                return Ok((total, Some(unit.dimension)));
            }
            last = Some(unit);
        }
    }

    /// Nobody means π/2 degrees.
    fn implied_unit(&self, has_pi: bool) -> Option<Unit> {
        let is_angle = has_pi && self.dimension.admits(Dimension::Angle);
        self.unit.or_else(|| is_angle.then(|| Unit::named("rad", self.dimension)).flatten())
    }

    /// A unit runs to the next number, unless digits are part of it, as in `rad/s2`.
    fn split_unit<'t>(&self, text: &'t str) -> (&'t str, &'t str) {
        match text.find(|letter: char| letter.is_ascii_digit()) {
            Some(next) if Unit::named(text, self.dimension).is_none() => {
                (text[..next].trim_end_matches([' ', '-']), &text[next..])
            }
            _ => (text, ""),
        }
    }

    fn unit_named(&self, spelling: &str, text: &str) -> Result<Unit, Diagnostic> {
        // In `5 in .5` or `1 ft .5 in` the point is no part of the unit.
        let is_word = !spelling.is_empty() && !spelling.contains(" .");
        match Unit::named(spelling, self.dimension).filter(|_| is_word) {
            Some(unit) if self.dimension.admits(unit.dimension) => Ok(unit),
            Some(unit) => Err(self.refuse(format!("{} is {}", quoted(text), unit.dimension.noun()))),
            None if is_word && spelling.starts_with(char::is_alphabetic) => {
                Err(self.refuse(format!("the unit of {} is not known", quoted(text))))
            }
            None => Err(self.unreadable(text)),
        }
    }

    fn explain(&self, fault: Unreadable, text: &str) -> Diagnostic {
        let Unreadable::Ambiguous(small, large) = fault else { return self.unreadable(text) };
        let sign = if text.contains(',') { "comma" } else { "point" };
        let small = small.trim_end_matches('0').trim_end_matches('.');
        let error = error!("the {sign} in {} may mark decimals or thousands", quoted(text));
        let small = if sign == "point" { small.replace('.', ",") } else { small.into() };
        error.hint(format!("write `{small}` or `{large}`"))
    }

    fn unreadable(&self, text: &str) -> Diagnostic {
        self.refuse(format!("{} is not a number", quoted(text)))
    }

    fn refuse(&self, reason: String) -> Diagnostic {
        error!("{} must be {}, but {reason}", self.subject, self.dimension.noun()).hint(self.examples())
    }

    /// A hint with those of the dimension's examples that lie within the range.
    pub fn examples(&self) -> String {
        let all = self.dimension.examples().split('`').skip(1).step_by(2);
        let is_taken =
            |text: &&str| Self { decimal: Decimal::Unknown, unit: None, ..*self }.read(text).is_ok();
        let taken: Vec<&str> = self.example.map_or_else(|| all.filter(is_taken).collect(), |own| vec![own]);
        match (&taken[..], self.range) {
            ([], Range::Within(low, high) | Range::Between(low, high)) => {
                format!("write it like `{}`", trimmed(low.midpoint(high), 6))
            }
            ([others @ .., last], _) if !others.is_empty() => {
                format!("write it like {} or `{last}`", listed(others))
            }
            _ => format!("write it like {}", listed(&taken)),
        }
    }

    fn within_range(&self, quantity: Quantity, text: &str) -> Result<(), Diagnostic> {
        let show = |bound: f64| quantity.dimension().show(bound, self.units);
        let value = quantity.value;
        let demand = match self.range {
            Range::Positive if value <= 0.0 => "more than zero".into(),
            Range::AtLeast(low) if value < low => format!("at least {}", show(low)),
            Range::Between(low, high) if value <= low || value >= high => {
                format!("more than {} and less than {}", show(low), show(high))
            }
            Range::Within(low, high) if value < low || value > high => {
                format!("from {} to {}", show(low), show(high))
            }
            _ => return Ok(()),
        };
        let error = error!("{} must be {demand}, but is {}", self.subject, quoted(text));
        let is_inverted = self.dimension == Dimension::Ratio
            && value > 1e-3
            && value < 1.0
            && !matches!(self.range, Range::Within(_, high) if 1.0 / value > high);
        Err(error.hint(if is_inverted {
            format!("put the greater first: `{}`", show(1.0 / value))
        } else {
            format!("give a value that is {demand}")
        }))
    }

    fn within_limits(&self, quantity: Quantity, text: &str) -> Result<(), Diagnostic> {
        let largest = match quantity.dimension() {
            Dimension::Length | Dimension::LengthOrAngle => self.units.mm(limits::LENGTH_MM),
            Dimension::Angle | Dimension::Span | Dimension::Input => limits::ANGLE_DEGREES,
            _ => limits::LARGEST,
        };
        let excludes_zero = matches!(self.range, Range::Positive | Range::Between(0.0, _));
        let (too, limit) = match quantity.value.abs() {
            size if size > largest => ("large", largest.floor()),
            size if size < limits::SMALLEST && excludes_zero => ("small", limits::SMALLEST),
            _ => return Ok(()),
        };
        let limit = quantity.dimension().show(limit, self.units);
        let error = error!("{} is too {too} for {}: the limit is {limit}", quoted(text), self.subject);
        Err(error.hint("check the number and its unit"))
    }
}

impl Quantity {
    pub fn dimension(self) -> Dimension {
        self.written.unwrap_or(self.wanted)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::Dimension::*;
    use super::*;

    fn read(text: &str, dimension: Dimension, units: Units) -> Result<f64, String> {
        let read = Expected::new("`x`", dimension, Range::Any, units).read(text);
        read.map(|quantity| quantity.value).map_err(|error| error.to_string())
    }

    #[test]
    fn quantities_are_read_as_people_type_them() {
        let cases: &[(Dimension, f64, &[&str])] = &[
            (
                Length,
                127.0,
                &["127", "+127.", "5\"", "5 IN", "5in.", "5”", "5''", "12,7 cm", "1.27e2", "0,127 m"],
            ),
            (Length, 41.275, &["1 5/8 in", "1-5/8\"", "1⅝ in", "1 ⅝″", "13/8 inches", "1625 thou"]),
            (Length, -41.275, &["-1 5/8 in", "−41.275", "- 41,2750"]),
            (Length, 1200.5, &["1,200.5", "1.200,5", "1 200,5", "1_200.5", "1200,500"]),
            (Length, 762.0, &["2' 6\"", "2'-6\"", "2 ft 6 in"]),
            (Length, 0.125, &["0,125", ".125", "1/8", "125 µm", "1,250e-1"]),
            (Angle, 90.0, &["90°", "90º", "90 Degrees", "pi/2", "π/2 rad", "1/4 turn"]),
            (Angle, -30.26, &["-30° 15' 36\""]),
            (Plain, 0.75 * PI, &["3pi/4", "3*pi/4"]),
            (Plain, 1.2e6, &["1,200,000", "1.200.000"]),
            (Ratio, 1.25, &["5:4", "5 : 4", "5/4", "1,25", "1.25:1"]),
            (Speed, 120.0, &["2 Hz", "120 RPM", "120/min", "120 1/min", "120 min⁻¹", "4pi rad/s", "720°/s"]),
            (Time, 90.0, &["1 min 30 s", "90000 ms"]),
            (AngularAcceleration, PI, &["180 deg/s²", "pi rad/s^2"]),
            (Density, 27.679_904_71, &["1 lb/in³"]),
            (Force, 4.448_221_615, &["1 lb", "1 lbf"]),
            (SpringRate, 0.175_126_835, &["1 lbf/in"]),
            (Stress, 6.894_757_293, &["1 ksi", "1000 psi"]),
        ];
        for (dimension, value, texts) in cases {
            for text in *texts {
                let got = read(text, *dimension, Units::Millimetres).unwrap();
                assert!((got - value).abs() < 1e-8, "{text} gave {got}");
            }
        }
    }

    #[test]
    fn an_inch_design_has_its_own_units() {
        assert_eq!(read("0.7 in", Length, Units::Inches), Ok(0.7));
        assert_eq!(read("127 mm", Length, Units::Inches), Ok(5.0));
        assert!((read("1 kg", Mass, Units::Inches).unwrap() - 2.204_622_622).abs() < 1e-8);
        assert!((read("1 MPa", Stress, Units::Inches).unwrap() - 145.037_737_7).abs() < 1e-6);
    }

    #[test]
    fn what_could_be_misread_is_refused_with_the_cause() {
        let cases: &[(&str, &[&str])] = &[
            ("decimals or thousands", &["1,200", "-12,500 mm", "1/1,000"]),
            (
                "not a number",
                &["", ".", ".nan", "inf", "0/0", "1.2.3", "1,2,3", "10 20", "1 9/8", "--1", "5:4"],
            ),
            ("not a number", &["6 in 2 ft", "1 in 5", "10-20", "1 ft .5 in", "50%", "0 100"]),
            ("is an angle", &["200 deg"]),
            ("not known", &["3 cubits", "0x10"]),
            ("too large", &["1e300", "1e999", "1/0", "2000 m"]),
        ];
        for (cause, texts) in cases {
            for text in *texts {
                let error = read(text, Length, Units::Millimetres).expect_err(text);
                assert!(error.contains(cause), "{text}: {error}");
            }
        }
    }
}
