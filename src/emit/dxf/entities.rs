//! Items as entities: built with the `dxf` crate, then given their handles and owners.

use dxf::entities::{self as kinds, Entity, EntityType};
use dxf::enums::{AcadVersion, HorizontalTextJustification};
use kurbo::Point;

use super::pairs::{Handle, Pairs};
use super::tables::BOLD_STYLE;
use super::text;
use crate::drawing::{Anchor, Item, Layer, Text, font};
use crate::emit::{DxfContours, DxfDialect, DxfVersion, baseline};
use crate::geometry::{Contour, Span, Vertex};

pub(super) struct Builder {
    drawing: dxf::Drawing,
    dialect: DxfDialect,
    /// What lengths are divided by.
    scale: f64,
    count: usize,
    /// Those that have been drawn on.
    pub layers: Vec<Layer>,
}

impl Builder {
    pub fn new(dialect: DxfDialect, scale: f64) -> Self {
        let mut drawing = dxf::Drawing::new();
        drawing.clear();
        // Only the entities are kept. This version has all that we use, and no stray weights or colours.
        drawing.header.version = AcadVersion::R14;
        Self { drawing, dialect, scale, count: 0, layers: Vec::new() }
    }

    /// Adds what the items look like, and says how many entities that took.
    pub fn add<'a>(&mut self, items: impl IntoIterator<Item = &'a Item>) -> usize {
        let before = self.count;
        for item in items {
            match item {
                Item::Shape { style, .. } if !style.stroked => {}
                Item::Shape { contour, holes, style } => {
                    // A cutter that follows the file's order must do the holes while the part is still held.
                    holes.iter().chain([contour]).for_each(|contour| self.contour(contour, style.layer));
                }
                Item::Solid { corners, style } => {
                    let [a, b, c] = corners.map(|corner| self.point(corner));
                    self.push(EntityType::Solid(kinds::Solid::new(a, b, c.clone(), c)), style.layer);
                }
                Item::Text(text) => self.text(text),
                Item::Dimension(dimension) => {
                    self.add(&dimension.strokes);
                    self.text(&dimension.text);
                }
            }
        }
        self.count - before
    }

    fn push(&mut self, kind: EntityType, layer: Layer) {
        let mut entity = Entity::new(kind);
        entity.common.layer.replace_range(.., layer.pen().name);
        self.drawing.add_entity(entity);
        self.count += 1;
        if !self.layers.contains(&layer) {
            self.layers.push(layer);
        }
    }

    fn point(&self, point: Point) -> dxf::Point {
        dxf::Point::new(point.x / self.scale, point.y / self.scale, 0.0)
    }

    fn contour(&mut self, contour: &Contour, layer: Layer) {
        let contour = tidied(contour);
        let is_one_span = !contour.closed && contour.vertices.len() == 2;
        if let Some((centre, radius)) = contour.as_circle() {
            self.push(EntityType::Circle(kinds::Circle::new(self.point(centre), radius / self.scale)), layer);
        } else if is_one_span || self.dialect.contours == DxfContours::Arcs {
            contour.spans().for_each(|span| self.push(self.span(span), layer));
        } else if contour.spans().next().is_some() {
            // Flag 128 carries dashes on past each vertex, or a fine curve would look continuous. Only they get
            // it, since some CAM programs take a polyline for closed only if its flags equal 1.
            let dashed = !layer.pen().dashes.is_empty();
            let kind = match self.dialect.version {
                DxfVersion::R12 => self.polyline(&contour, dashed),
                _ => self.light_polyline(&contour, dashed),
            };
            self.push(kind, layer);
        }
    }

    fn span(&self, span: Span) -> EntityType {
        let Some(arc) = span.arc() else {
            return EntityType::Line(kinds::Line::new(self.point(span.start), self.point(span.end)));
        };
        // An ARC always runs counter-clockwise.
        let ends = [arc.sweep.min(0.0), arc.sweep.max(0.0)];
        let [start, end] = ends.map(|turn| (arc.start + turn).to_degrees().rem_euclid(360.0));
        EntityType::Arc(kinds::Arc::new(self.point(arc.centre), arc.radius / self.scale, start, end))
    }

    fn polyline(&mut self, contour: &Contour, dashed: bool) -> EntityType {
        let mut polyline = kinds::Polyline::default();
        polyline.set_is_closed(contour.closed);
        polyline.set_is_line_type_pattern_generated_continuously(dashed);
        for &Vertex { at, bulge } in &contour.vertices {
            let vertex = kinds::Vertex { bulge, ..kinds::Vertex::new(self.point(at)) };
            polyline.add_vertex(&mut self.drawing, vertex);
        }
        EntityType::Polyline(polyline)
    }

    fn light_polyline(&self, contour: &Contour, dashed: bool) -> EntityType {
        let vertex = |&Vertex { at, bulge }: &Vertex| {
            let dxf::Point { x, y, .. } = self.point(at);
            dxf::LwPolylineVertex { x, y, bulge, ..Default::default() }
        };
        let mut polyline = kinds::LwPolyline {
            vertices: contour.vertices.iter().map(vertex).collect(),
            ..Default::default()
        };
        polyline.set_is_closed(contour.closed);
        polyline.set_is_pline_gen(dashed);
        EntityType::LwPolyline(polyline)
    }

    fn text(&mut self, text: &Text) {
        /// Spelt-out symbols are squeezed into the room that was found for them, but only so far.
        const NARROWEST: f64 = 0.7;
        let plain = text::plain(&text.text);
        if plain.trim().is_empty() {
            return;
        }
        let mut entity = kinds::Text {
            value: text::encoded(&plain, self.dialect.version),
            location: self.point(baseline(text).origin),
            text_height: text.height / self.scale,
            rotation: text.angle.to_degrees(),
            ..Default::default()
        };
        if plain.chars().count() > text.text.chars().count() {
            let squeeze = text.width() / font::width(&plain, text.height, text.bold);
            entity.relative_x_scale_factor = squeeze.clamp(NARROWEST, 1.0);
        }
        if text.anchor != Anchor::Start {
            entity.second_alignment_point = self.point(text.at);
            entity.horizontal_text_justification = match text.anchor {
                Anchor::Middle => HorizontalTextJustification::Center,
                _ => HorizontalTextJustification::Right,
            };
        }
        if text.bold {
            entity.text_style_name = BOLD_STYLE.into();
        }
        self.push(EntityType::Text(entity), text.style.layer);
    }

    /// The binary form, because it is far quicker to write than the crate's text and loses no digits.
    pub fn save(self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(1 << 14);
        self.drawing.save_binary(&mut bytes).expect("writing to memory cannot fail");
        bytes
    }
}

/// CAM programs stumble on a span of no length, and on a bulge that is only rounding.
fn tidied(contour: &Contour) -> Contour {
    let kept = contour.spans().filter(|span| (span.end - span.start).hypot2() > 1e-20);
    let last = contour.vertices.last().filter(|_| !contour.closed).map(|last| Vertex { bulge: 0.0, ..*last });
    let vertex = |span: Span| Vertex { at: span.start, bulge: span.arc().map_or(0.0, |_| span.bulge) };
    let vertices = kept.map(vertex).chain(last).collect();
    Contour { vertices, closed: contour.closed }
}

/// What is left to copy of the entities that a `Builder` saved.
pub(super) struct Saved<'a>(&'a [u8]);

impl<'a> Saved<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        const SECTION: &[u8] = b"ENTITIES\0";
        let start = file.windows(SECTION.len()).position(|bytes| bytes == SECTION);
        Self(&file[start.expect("every file has the section") + SECTION.len()..])
    }

    /// Copies the next entities into a block or a space.
    pub fn copy(&mut self, count: usize, owner: Handle, pairs: &mut Pairs) {
        for _ in 0..count {
            let layer = self.copy_record(owner, None, pairs);
            while self.0[2..].starts_with(b"VERTEX") || self.0[2..].starts_with(b"SEQEND") {
                self.copy_record(owner, Some(layer), pairs);
            }
        }
    }

    /// Returns the record's layer. The crate leaves a polyline's vertices on layer 0 unless `layer` is given.
    fn copy_record(&mut self, owner: Handle, mut layer: Option<&'a str>, pairs: &mut Pairs) -> &'a str {
        self.take::<2>();
        let handle = pairs.new_handle();
        let kind = self.text();
        pairs.record(kind, handle, owner);
        while !self.0.starts_with(&[0, 0]) {
            match i16::from_le_bytes(self.take()) {
                5 | 330 => _ = self.text(),
                8 => _ = pairs.text(8, layer.get_or_insert(self.text())),
                // The crate omits "vertices follow", which R12 requires.
                10 if kind == "POLYLINE" => {
                    _ = pairs.integer(66, 1).real(10, f64::from_le_bytes(self.take()))
                }
                100 => _ = pairs.subclass(self.text()),
                code @ 1..10 => _ = pairs.text(code, self.text()),
                code @ 60..80 => _ = pairs.integer(code, i16::from_le_bytes(self.take())),
                code @ 90..100 => _ = pairs.integer(code, i32::from_le_bytes(self.take())),
                code => _ = pairs.real(code, f64::from_le_bytes(self.take())),
            }
        }
        layer.unwrap_or("0")
    }

    fn take<const N: usize>(&mut self) -> [u8; N] {
        let (value, rest) = self.0.split_first_chunk().expect("the section has an end");
        self.0 = rest;
        *value
    }

    fn text(&mut self) -> &'a str {
        let text = std::ffi::CStr::from_bytes_until_nul(self.0).expect("a string has an end");
        self.0 = &self.0[text.count_bytes() + 1..];
        text.to_str().unwrap_or_default()
    }
}
