//! The notation of ISO 10303-21: numbered instances, with real numbers and strings as it spells them.

use std::fmt::{self, Display, Write};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::emit::common::printable;
use crate::emit::number::decimal;

/// The header requires a valid time. It is a fixed one, so that the same design gives the same bytes.
const TIME_STAMP: &str = "2000-01-01T00:00:00";

/// An instance, as others refer to it.
#[derive(Clone, Copy)]
pub(super) struct Id(usize);

impl Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}

/// Broken into lines, since some readers have a short line buffer.
pub(super) fn list(ids: &[Id]) -> String {
    format!("({})", ids.chunks(12).map(|line| line.iter().format(",")).format(",\n"))
}

pub(super) fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// A real always has its point.
pub(super) fn real(value: f64) -> String {
    let digits = decimal(value, 12);
    if digits.contains('.') { digits } else { digits + "." }
}

pub(super) fn string(text: &str) -> String {
    let mut quoted = String::from("'");
    for letter in printable(text).chars() {
        match letter {
            '\'' | '\\' => quoted.extend([letter, letter]),
            ' '..='~' => quoted.push(letter),
            '\u{10000}'.. => _ = write!(quoted, "\\X4\\{:08X}\\X0\\", letter as u32),
            _ => _ = write!(quoted, "\\X2\\{:04X}\\X0\\", letter as u32),
        }
    }
    quoted + "'"
}

/// The data section, as it is written.
#[derive(Default)]
pub(super) struct Exchange {
    data: String,
    count: usize,
}

/// Writes an instance from a format string, and gives its `Id`.
macro_rules! instance {
    ($exchange:expr, $($format:tt)*) => { $exchange.add(format_args!($($format)*)) };
}
pub(super) use instance;

impl Exchange {
    pub fn add(&mut self, instance: fmt::Arguments) -> Id {
        self.count += 1;
        _ = writeln!(self.data, "#{}={instance};", self.count);
        Id(self.count)
    }

    pub fn point(&mut self, at: Point, z: f64) -> Id {
        instance!(self, "CARTESIAN_POINT('',({},{},{}))", real(at.x), real(at.y), real(z))
    }

    pub fn direction(&mut self, level: Vec2, z: f64) -> Id {
        instance!(self, "DIRECTION('',({},{},{}))", real(level.x), real(level.y), real(z))
    }

    pub fn axes(&mut self, origin: Id, z: Id, x: Id) -> Id {
        instance!(self, "AXIS2_PLACEMENT_3D('',{origin},{z},{x})")
    }

    pub fn finish(self, name: &str) -> Vec<u8> {
        let (name, system) = (string(name), concat!("'kinedraft ", env!("CARGO_PKG_VERSION"), "'"));
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({name}),'2;1');\n\
             FILE_NAME({name},'{TIME_STAMP}',(''),(''),{system},{system},'');\n\
             FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\n\
             DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.data
        )
        .into_bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_spelt_as_the_standard_has_them() {
        assert_eq!([real(20.0), real(-0.125), real(-1e-20)], ["20.", "-0.125", "0."]);
        assert_eq!(string("it's\n\\é𝛼"), r"'it''s \\\X2\00E9\X0\\X4\0001D6FC\X0\'");
    }
}
