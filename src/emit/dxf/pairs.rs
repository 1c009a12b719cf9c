//! Group codes and their values, with the handles and subclass markers that each version wants.

use kurbo::Point;

use crate::emit::DxfVersion;
use crate::emit::number::Put;

/// Enough that arcs written as bulges stay tangent to one another.
const DECIMALS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Handle(u32);

impl Handle {
    /// The owner of what nothing owns.
    pub const NONE: Self = Self(0);
    // Objects that are pointed at before they are written.
    pub const MODEL_SPACE: Self = Self(1);
    pub const PAPER_SPACE: Self = Self(2);
    pub const MODEL_LAYOUT: Self = Self(3);
    pub const PAPER_LAYOUT: Self = Self(4);
    pub const PLOT_STYLE: Self = Self(5);
    pub const TEXT_STYLE: Self = Self(6);
    const FIRST_FREE: Self = Self(0x20);
}

pub(super) struct Pairs {
    pub version: DxfVersion,
    pub out: Vec<u8>,
    next: Handle,
}

impl Pairs {
    pub fn new(version: DxfVersion) -> Self {
        Self { version, out: Vec::with_capacity(1 << 13), next: Handle::FIRST_FREE }
    }

    /// Whether the version has objects, owners and subclasses.
    pub fn modern(&self) -> bool {
        self.version != DxfVersion::R12
    }

    pub fn new_handle(&mut self) -> Handle {
        self.next.0 += 1;
        Handle(self.next.0 - 1)
    }

    fn code(&mut self, code: i16) -> &mut Vec<u8> {
        let padding = match code {
            ..10 => "  ",
            10..100 => " ",
            _ => "",
        };
        self.out.put(padding).integer(code.into()).put("\n")
    }

    pub fn text(&mut self, code: i16, value: &str) -> &mut Self {
        if value.is_ascii() || self.version == DxfVersion::R2018 {
            self.code(code).put(value).put("\n");
        } else {
            self.code(code).extend_from_slice(&encoding_rs::WINDOWS_1252.encode(value).0);
            self.out.put("\n");
        }
        self
    }

    pub fn integer(&mut self, code: i16, value: impl Into<i64>) -> &mut Self {
        self.code(code).integer(value.into()).put("\n");
        self
    }

    pub fn real(&mut self, code: i16, value: f64) -> &mut Self {
        match value {
            0.0 => self.code(code).put("0\n"),
            _ => self.code(code).number(value, DECIMALS).put("\n"),
        };
        self
    }

    pub fn integers(&mut self, pairs: &[(i16, i32)]) -> &mut Self {
        pairs.iter().fold(self, |all, &(code, value)| all.integer(code, value))
    }

    pub fn reals(&mut self, pairs: &[(i16, f64)]) -> &mut Self {
        pairs.iter().fold(self, |all, &(code, value)| all.real(code, value))
    }

    pub fn xy(&mut self, code: i16, point: Point) -> &mut Self {
        self.real(code, point.x).real(code + 10, point.y)
    }

    pub fn xyz(&mut self, code: i16, point: Point) -> &mut Self {
        self.xy(code, point).real(code + 20, 0.0)
    }

    pub fn pointer(&mut self, code: i16, Handle(handle): Handle) -> &mut Self {
        if self.modern() {
            let digits = (0..=handle.max(1).ilog2() / 4).rev();
            self.code(code)
                .extend(digits.map(|digit| b"0123456789ABCDEF"[(handle >> (4 * digit)) as usize & 15]));
            self.out.put("\n");
        }
        self
    }

    pub fn subclass(&mut self, name: &str) -> &mut Self {
        if self.modern() { self.text(100, name) } else { self }
    }

    /// Starts a record whose handle is already known.
    pub fn record(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        // A dimension style has another use for code 5.
        self.text(0, kind).pointer(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).pointer(330, owner)
    }

    pub fn entity(&mut self, kind: &str, owner: Handle, layer: &str) -> &mut Self {
        let handle = self.new_handle();
        self.record(kind, handle, owner).subclass("AcDbEntity").text(8, layer)
    }

    pub fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.text(0, "SECTION").text(2, name));
        self.text(0, "ENDSEC");
    }
}
