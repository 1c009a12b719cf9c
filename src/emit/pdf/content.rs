//! Items as printpdf's operations.

use std::f64::consts::FRAC_PI_2;
use std::iter::once;
use std::mem::replace;

use kurbo::Point;
use printpdf::{
    Color, CurTransMat, Line, LineCapStyle, LineDashPattern, LineJoinStyle, LinePoint, Mm, Op, PaintMode,
    PdfFontHandle, PdfPage, Polygon, PolygonRing, Pt, Rgb, TextItem, TextMatrix, WindingOrder,
};

use super::fonts::{Subsets, font_id};
use crate::drawing::{Colour, Drawing, Item, Layer, Style, Text, font};
use crate::emit::common::{baseline, split_arc};
use crate::geometry::{Contour, Span, turn};

/// The page's units to a millimetre. Lengths are whole units, which are short to write and exact in an `f32`.
const UNITS: f64 = 100.0;

pub(super) fn page(drawing: &Drawing, fonts: &mut Subsets) -> PdfPage {
    let unit = (72.0 / 25.4 / UNITS) as f32;
    let ops = vec![
        Op::SetTransformationMatrix { matrix: CurTransMat::Scale(unit, unit) },
        Op::SetLineJoinStyle { join: LineJoinStyle::Round },
    ];
    let mut page = Page { ops, fonts, pen: None, stroke: Colour::BLACK, fill: Colour::BLACK, font: None };
    drawing.items.iter().for_each(|item| page.item(item));
    PdfPage::new(Mm(drawing.size.width as f32), Mm(drawing.size.height as f32), page.ops)
}

/// The operations, and the graphics state that they have reached.
struct Page<'a> {
    ops: Vec<Op>,
    fonts: &'a mut Subsets,
    pen: Option<Layer>,
    stroke: Colour,
    fill: Colour,
    /// The subset and the size.
    font: Option<(usize, f32)>,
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

    fn fill_with(&mut self, colour: Colour) {
        if replace(&mut self.fill, colour) != colour {
            self.ops.push(Op::SetFillColor { col: rgb(colour) });
        }
    }

    fn stroke_with(&mut self, style: Style) {
        if replace(&mut self.stroke, style.colour) != style.colour {
            self.ops.push(Op::SetOutlineColor { col: rgb(style.colour) });
        }
        if self.pen.replace(style.layer) != Some(style.layer) {
            let pen = style.layer.pen();
            // Round ends would close the gaps between dashes.
            let cap = if pen.dashes.is_empty() { LineCapStyle::Round } else { LineCapStyle::Butt };
            let pattern = pen.dashes.iter().map(|&dash| length(dash).0).collect();
            self.ops.extend([
                Op::SetOutlineThickness { pt: length(pen.weight) },
                Op::SetLineCapStyle { cap },
                Op::SetLineDashPattern { dash: LineDashPattern { offset: 0.0, pattern } },
            ]);
        }
    }

    fn shape(&mut self, contour: &Contour, holes: &[Contour], style: Style) {
        if contour.vertices.len() < 2 {
            return;
        }
        if style.stroked {
            self.stroke_with(style);
        }
        let contours = once(contour).chain(holes);
        if let Some(fill) = style.fill {
            self.fill_with(fill);
            // printpdf closes a polygon's last ring and no other. So the others return to their starts, and an
            // open contour is stroked apart.
            let ring = |(index, ring)| PolygonRing { points: path(ring, index < holes.len()) };
            let rings = contours.clone().enumerate().map(ring).collect();
            let mode = if style.stroked && contour.closed { PaintMode::FillStroke } else { PaintMode::Fill };
            let polygon = Polygon { rings, mode, winding_order: WindingOrder::EvenOdd };
            self.ops.push(Op::DrawPolygon { polygon });
        }
        if style.stroked && !(style.fill.is_some() && contour.closed) {
            let line = |contour| Line { points: path(contour, false), is_closed: contour.closed };
            self.ops.extend(contours.map(|contour| Op::DrawLine { line: line(contour) }));
        }
    }

    fn text(&mut self, text: &Text) {
        if text.text.trim().is_empty() {
            return;
        }
        self.fill_with(text.style.colour);
        let pose = baseline(text);
        let (pos, cos, sin) = (point(pose.origin), rounded(pose.axis.x, 1e5), rounded(pose.axis.y, 1e5));
        let place = match text.angle {
            0.0 => Op::SetTextCursor { pos },
            _ => Op::SetTextMatrix { matrix: TextMatrix::Raw([cos, sin, -sin, cos, pos.x.0, pos.y.0]) },
        };
        self.ops.extend([Op::StartTextSection, place]);
        let size = rounded(text.height / font::CAP_HEIGHT * UNITS, 1e2);
        let glyphs: Vec<_> = font::glyphs(&text.text, text.bold).collect();
        for run in glyphs.chunk_by(|one, next| std::ptr::eq(one.font, next.font)) {
            let subset = self.fonts.add(run[0].font, run);
            if self.font.replace((subset, size)) != Some((subset, size)) {
                self.ops.push(Op::SetFont { font: PdfFontHandle::External(font_id(subset)), size: Pt(size) });
            }
            let run = TextItem::Text(run.iter().map(|glyph| glyph.letter).collect());
            self.ops.push(Op::ShowText { items: vec![run] });
        }
        self.ops.push(Op::EndTextSection);
    }
}

/// To the nearest 1 ÷ `steps`, and finite. Readers refuse a page with an integer of over 32 bits.
fn rounded(value: f64, steps: f64) -> f32 {
    (f64::from((value * steps + 0.5f64.copysign(value)).clamp(-1e9, 1e9) as i32) / steps) as f32
}

fn length(mm: f64) -> Pt {
    Pt(rounded(mm * UNITS, 1.0))
}

fn point(point: Point) -> printpdf::Point {
    printpdf::Point { x: length(point.x), y: length(point.y) }
}

fn rgb(Colour(red, green, blue): Colour) -> Color {
    let [red, green, blue] = [red, green, blue].map(|channel| rounded(f64::from(channel) / 255.0, 1e3));
    Color::Rgb(Rgb::new(red, green, blue, None))
}

fn path(contour: &Contour, with_closing_line: bool) -> Vec<LinePoint> {
    let [on_curve, control] = [false, true].map(|bezier| move |at| LinePoint { p: point(at), bezier });
    let mut points = Vec::with_capacity(contour.vertices.len());
    points.extend(contour.vertices.first().map(|first| on_curve(first.at)));
    for (index, span) in contour.spans().enumerate() {
        if span.bulge != 0.0 {
            points.extend(cubics(span).flat_map(|[a, b, end]| [control(a), control(b), on_curve(end)]));
        } else if with_closing_line || index + 1 < contour.vertices.len() {
            points.push(on_curve(span.end));
        }
    }
    points
}

/// A cubic strays from an arc by 2.7e-4 of the radius over a quarter turn, and 64 times less over half of that.
/// Large arcs get the shorter pieces, so that a full-size print is true.
fn cubics(arc: Span) -> impl Iterator<Item = [Point; 3]> {
    let small = (arc.end - arc.start).hypot2() < 30.0 * 30.0 && arc.bulge.abs() <= 1.0;
    split_arc(arc, if small { FRAC_PI_2 } else { FRAC_PI_2 / 2.0 }).map(|Span { start, end, bulge }| {
        // Each handle is (chord ÷ 3)(1 ∓ i·bulge)², as complex numbers.
        let handle = |side: f64| turn((end - start) / 3.0, (1.0 - bulge * bulge, 2.0 * side * bulge).into());
        [start + handle(-1.0), end - handle(1.0), end]
    })
}
