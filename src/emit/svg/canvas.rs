//! Items as SVG elements.
//!
//! Neighbouring items of one style share a group, which carries their classes. The look is in presentation
//! attributes, which every importer reads and any CSS rule overrides.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;
use svg::node::Blob;

use crate::drawing::{Anchor, Colour, Item, Style, Text, font};
use crate::emit::number::{Put, into_text};
use crate::emit::{pieces, printable};
use crate::geometry::Contour;

/// In mm: just under the usual 0.003 in. Anything much thinner cannot be seen on a screen.
const HAIRLINE: f64 = 0.075;
/// In mm: how far an importer's facets may lie from an arc of a cut file.
const FACET_DEPTH: f64 = 0.01;
/// In user units. Renderers round a font's metrics before they scale it, which garbles smaller type.
const SMALLEST_FONT: f64 = 2.0;
/// Smaller type is set at this size and scaled down.
const STAND_IN_FONT: f64 = 16.0;

/// How coordinates and pens become user units.
#[derive(Clone, Copy)]
pub(super) struct Canvas {
    /// The y that becomes 0; SVG's y runs down.
    pub top: f64,
    pub decimals: usize,
    /// User units to a millimetre.
    pub mm: f64,
    /// Whether a cutting machine reads it. Then lines are hairlines, and colours are pure.
    pub for_cutting: bool,
}

/// What a group paints its members with.
#[derive(Clone, Copy, PartialEq)]
enum Paint {
    Lines(Style),
    Ink(Style),
}

struct Markup {
    canvas: Canvas,
    out: Vec<u8>,
    open: Option<Paint>,
}

impl Canvas {
    pub fn on_paper(top: f64) -> Self {
        Self { top, decimals: 3, mm: 1.0, for_cutting: false }
    }

    /// Of one arc command. SVG finds an arc's centre from its ends, which is ill-conditioned near a half turn.
    fn widest_sweep(self, radius: f64) -> f64 {
        if !self.for_cutting {
            return FRAC_PI_2;
        }
        // OpenSCAD makes as few as four facets of an arc, whatever its size.
        (4.0 * (8.0 * FACET_DEPTH * self.mm / radius).sqrt()).clamp(0.01, FRAC_PI_2)
    }

    pub fn draw(self, items: &[Item]) -> Blob {
        let mut markup = Markup { canvas: self, out: Vec::with_capacity(128 * items.len()), open: None };
        items.iter().for_each(|item| markup.item(item));
        if markup.open.is_some() {
            markup.out.put("</g>");
        }
        Blob::new(into_text(markup.out))
    }
}

impl Markup {
    fn item(&mut self, item: &Item) {
        match item {
            Item::Shape { contour, holes, style } => self.shape(contour, holes, *style),
            Item::Solid { corners, style } => {
                self.paint(Paint::Ink(*style));
                self.path(&Contour::polygon(*corners), &[]);
            }
            Item::Text(text) => self.text(text),
            Item::Dimension(dimension) => {
                dimension.strokes.iter().for_each(|stroke| self.item(stroke));
                self.text(&dimension.text);
            }
        }
    }

    fn paint(&mut self, paint: Paint) {
        match self.open.replace(paint) {
            Some(open) if open == paint => return,
            Some(_) => self.out.put("</g>\n<g class=\""),
            None => self.out.put("<g class=\""),
        };
        let (Paint::Lines(style) | Paint::Ink(style)) = paint;
        self.out.extend(style.layer.pen().name.bytes().map(|letter| letter.to_ascii_lowercase()));
        if let Some(class) = style.class {
            self.out.put(" ").put(class);
        }
        self.out.put("\"");
        match paint {
            Paint::Ink(_) => self.colour("fill", style.colour),
            Paint::Lines(_) => self.pen(style),
        }
        self.out.put(">\n");
    }

    fn pen(&mut self, style: Style) {
        match style.fill {
            Some(fill) => self.colour("fill", fill),
            None => _ = self.out.put(" fill=\"none\""),
        }
        if !style.stroked {
            return;
        }
        let pen = style.layer.pen();
        self.colour("stroke", style.colour);
        let weight = if self.canvas.for_cutting { HAIRLINE } else { pen.weight };
        self.length("stroke-width", weight * self.canvas.mm);
        for (index, dash) in pen.dashes.iter().enumerate() {
            self.out.put(if index == 0 { " stroke-linecap=\"butt\" stroke-dasharray=\"" } else { " " });
            self.out.number(dash * self.canvas.mm, 4);
        }
        if !pen.dashes.is_empty() {
            self.out.put("\"");
        }
    }

    fn colour(&mut self, name: &str, Colour(red, green, blue): Colour) {
        self.out.put(" ").put(name).put("=\"#");
        // A laser's driver chooses its operation by the exact colour.
        let pure = |byte: u8| if byte < 128 { 0 } else { 255 };
        let bytes = if self.canvas.for_cutting { [red, green, blue].map(pure) } else { [red, green, blue] };
        let nibbles = bytes.into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
        self.out.extend(nibbles.map(|nibble| b"0123456789abcdef"[usize::from(nibble)]));
        self.out.put("\"");
    }

    fn length(&mut self, name: &str, value: f64) {
        self.out.put(" ").put(name).put("=\"").number(value, self.canvas.decimals).put("\"");
    }

    fn point(&mut self, command: &str, point: Point) {
        let Canvas { top, decimals, .. } = self.canvas;
        self.out.put(command).number(point.x, decimals).put(" ").number(top - point.y, decimals);
    }

    fn shape(&mut self, contour: &Contour, holes: &[Contour], style: Style) {
        self.paint(Paint::Lines(style));
        if self.canvas.for_cutting || (style.fill.is_some() && !holes.is_empty()) {
            return self.path(contour, holes);
        }
        for contour in std::iter::once(contour).chain(holes) {
            match contour.as_circle() {
                Some((centre, radius)) => self.circle(centre, radius),
                None => self.path(contour, &[]),
            }
        }
    }

    fn circle(&mut self, centre: Point, radius: f64) {
        self.out.put("<circle");
        self.length("cx", centre.x);
        self.length("cy", self.canvas.top - centre.y);
        self.length("r", radius);
        self.out.put("/>\n");
    }

    fn path(&mut self, contour: &Contour, holes: &[Contour]) {
        if contour.vertices.len() < 2 {
            return;
        }
        self.out.put(if holes.is_empty() { "<path d=\"" } else { "<path fill-rule=\"evenodd\" d=\"" });
        // Holes come first for a cutter, and run against the outline for importers that ignore the fill rule.
        for hole in holes {
            match hole.area() * contour.area() > 0.0 {
                true => self.subpath(&hole.reversed()),
                false => self.subpath(hole),
            }
        }
        self.subpath(contour);
        self.out.put("\"/>\n");
    }

    fn subpath(&mut self, contour: &Contour) {
        let Some(first) = contour.vertices.first() else { return };
        let decimals = self.canvas.decimals;
        self.point("M", first.at);
        for (index, span) in contour.spans().enumerate() {
            let Some(arc) = span.arc() else {
                // `Z` draws the closing line.
                if index + 1 < contour.vertices.len() {
                    self.point("L", span.end);
                }
                continue;
            };
            for piece in pieces(span, self.canvas.widest_sweep(arc.radius)) {
                self.out.put("A").number(arc.radius, decimals).put(" ").number(arc.radius, decimals);
                self.point(if arc.sweep > 0.0 { " 0 0 0 " } else { " 0 0 1 " }, piece.end);
            }
        }
        if contour.closed {
            self.out.put("Z");
        }
    }

    /// A text's position, size and turn.
    fn place(&mut self, text: &Text) {
        let (size, turn) = (text.height / font::CAP_HEIGHT, -text.angle.to_degrees());
        if size < SMALLEST_FONT {
            self.length("font-size", STAND_IN_FONT);
            self.point(" transform=\"translate(", text.at);
            self.out.put(") rotate(").number(turn, 3);
            self.out.put(") scale(").number(size / STAND_IN_FONT, 8).put(")\"");
            return;
        }
        self.length("x", text.at.x);
        self.length("y", self.canvas.top - text.at.y);
        self.length("font-size", size);
        if turn != 0.0 {
            self.out.put(" transform=\"rotate(").number(turn, 3);
            self.point(" ", text.at);
            self.out.put(")\"");
        }
    }

    fn text(&mut self, text: &Text) {
        if text.text.trim().is_empty() {
            return;
        }
        self.paint(Paint::Ink(text.style));
        self.out.put("<text");
        self.place(text);
        self.out.put(match text.anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        });
        if text.bold {
            self.out.put(" font-weight=\"bold\"");
        }
        if text.text.contains("  ") || text.text.trim().len() < text.text.len() {
            self.out.put(" xml:space=\"preserve\"");
        }
        // A rule that recolours a class's lines must not outline its lettering.
        self.out.put(" stroke=\"none\">");
        let shown: String = printable(&text.text).chars().map(font::shown_as).collect();
        self.out.put(&svg::node::Text::new(shown).to_string()).put("</text>\n");
    }
}
