//! Items as the operators of a page.
//!
//! They are written straight to bytes, in whole hundredths of a millimetre: printpdf's own operators cost
//! several allocations for each number, and a report has tens of thousands.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;

use super::fonts::Subsets;
use crate::drawing::{Colour, Item, Layer, Style, Text, font};
use crate::emit::number::Put;
use crate::emit::{baseline, pieces};
use crate::geometry::{Contour, Span, turn};

/// The page's units to a millimetre.
pub(super) const UNITS: f64 = 100.0;

pub(super) fn write(items: &[Item], fonts: &mut Subsets, out: &mut Vec<u8>) {
    let mut page = Page { out, fonts, pen: None, stroke: Colour::BLACK, fill: Colour::BLACK, font: None };
    items.iter().for_each(|item| page.item(item));
}

/// The stream, and the graphics state that it has reached.
struct Page<'a> {
    out: &'a mut Vec<u8>,
    fonts: &'a mut Subsets,
    pen: Option<Layer>,
    stroke: Colour,
    fill: Colour,
    /// The subset and the size.
    font: Option<(usize, f64)>,
}

impl Page<'_> {
    fn item(&mut self, item: &Item) {
        match item {
            Item::Shape { contour, holes, style } => self.shape(contour, holes, *style),
            Item::Solid { corners, style } => {
                self.shape(&Contour::polygon(*corners), &[], Style::wash(style.colour))
            }
            Item::Text(text) => self.text(text),
            Item::Dimension(dimension) => {
                dimension.strokes.iter().for_each(|stroke| self.item(stroke));
                self.text(&dimension.text);
            }
        }
    }

    fn length(&mut self, mm: f64) {
        // Readers refuse a page with an integer of over 32 bits.
        self.out.integer(((mm * UNITS + 0.5f64.copysign(mm)) as i32).into()).put(" ");
    }

    fn points<const N: usize>(&mut self, points: [Point; N], operator: &str) {
        for point in points {
            self.length(point.x);
            self.length(point.y);
        }
        self.out.put(operator);
    }

    fn colour(&mut self, Colour(red, green, blue): Colour, operator: &str) {
        for channel in [red, green, blue] {
            self.out.number(f64::from(channel) / 255.0, 3).put(" ");
        }
        self.out.put(operator);
    }

    fn fill_with(&mut self, colour: Colour) {
        if std::mem::replace(&mut self.fill, colour) != colour {
            self.colour(colour, "rg\n");
        }
    }

    fn stroke_with(&mut self, style: Style) {
        if std::mem::replace(&mut self.stroke, style.colour) != style.colour {
            self.colour(style.colour, "RG\n");
        }
        if self.pen.replace(style.layer) != Some(style.layer) {
            let pen = style.layer.pen();
            self.length(pen.weight);
            // Round ends would close the gaps between dashes.
            self.out.put(if pen.dashes.is_empty() { "w 1 J [" } else { "w 0 J [" });
            pen.dashes.iter().for_each(|&dash| self.length(dash));
            self.out.put("] 0 d\n");
        }
    }

    fn shape(&mut self, contour: &Contour, holes: &[Contour], style: Style) {
        let operator = match (style.fill, style.stroked) {
            _ if contour.vertices.len() < 2 => return,
            (None, false) => return,
            (None, true) => "S\n",
            (Some(_), false) => "f*\n",
            (Some(_), true) => "B*\n",
        };
        if let Some(fill) = style.fill {
            self.fill_with(fill);
        }
        if style.stroked {
            self.stroke_with(style);
        }
        std::iter::once(contour).chain(holes).for_each(|contour| self.subpath(contour));
        self.out.put(operator);
    }

    fn subpath(&mut self, contour: &Contour) {
        let Some(first) = contour.vertices.first() else { return };
        self.points([first.at], "m ");
        for (index, span) in contour.spans().enumerate() {
            if span.bulge != 0.0 {
                self.arc(span);
            } else if index + 1 < contour.vertices.len() {
                self.points([span.end], "l ");
            }
        }
        if contour.closed {
            self.out.put("h ");
        }
    }

    /// A cubic strays from an arc by 2.7e-4 of the radius over a quarter turn, and 64 times less over half of
    /// that. Large arcs get the shorter pieces, so that a full-size print is true.
    fn arc(&mut self, span: Span) {
        let small = (span.end - span.start).hypot2() < 30.0 * 30.0 && span.bulge.abs() <= 1.0;
        for Span { start, end, bulge } in pieces(span, if small { FRAC_PI_2 } else { FRAC_PI_2 / 2.0 }) {
            // Each handle is (chord ÷ 3)(1 ∓ i·bulge)², as complex numbers.
            let handle =
                |side: f64| turn((end - start) / 3.0, (1.0 - bulge * bulge, 2.0 * side * bulge).into());
            self.points([start + handle(-1.0), end - handle(1.0), end], "c ");
        }
    }

    fn text(&mut self, text: &Text) {
        if text.text.trim().is_empty() {
            return;
        }
        self.fill_with(text.style.colour);
        let pose = baseline(text);
        self.out.put("BT ");
        if text.angle == 0.0 {
            self.points([pose.origin], "Td ");
        } else {
            for entry in [pose.axis.x, pose.axis.y, -pose.axis.y, pose.axis.x] {
                self.out.number(entry, 5).put(" ");
            }
            self.points([pose.origin], "Tm ");
        }
        let size = text.height / font::CAP_HEIGHT * UNITS;
        for (place, glyph) in font::glyphs(&text.text, text.bold).enumerate() {
            let (subset, code) = self.fonts.code(glyph);
            if self.font.replace((subset, size)) != Some((subset, size)) {
                self.out.put(if place == 0 { "/F" } else { ")Tj /F" }).integer(subset as i64);
                self.out.put(" ").number(size, 2).put(" Tf(");
            } else if place == 0 {
                self.out.put("(");
            }
            for byte in code.to_be_bytes() {
                match byte {
                    b'\r' => self.out.extend_from_slice(b"\\r"),
                    b'(' | b')' | b'\\' => self.out.extend_from_slice(&[b'\\', byte]),
                    _ => self.out.push(byte),
                }
            }
        }
        self.out.put(")Tj ET\n");
    }
}
