//! The glyphs that a document uses, as subset fonts. printpdf subsets only with its text layout engine, which we
//! leave out.

use std::collections::BTreeMap;

use lopdf::Object;
use printpdf::{FontId, FontMetrics, ParsedFont, PdfFont};
use subsetter::GlyphRemapper;

use crate::drawing::font::{Font, Glyph};

/// Each font with its glyphs by character, in the order of first use.
#[derive(Default)]
pub(super) struct Subsets(Vec<(&'static Font, BTreeMap<char, Glyph>)>);

pub(super) fn font_id(subset: usize) -> FontId {
    FontId(format!("S{subset}"))
}

impl Subsets {
    /// Returns the font's subset.
    pub fn add(&mut self, font: &'static Font, glyphs: &[Glyph]) -> usize {
        let place = self.0.iter().position(|&(known, _)| std::ptr::eq(known, font)).unwrap_or_else(|| {
            self.0.push((font, BTreeMap::new()));
            self.0.len() - 1
        });
        self.0[place].1.extend(glyphs.iter().map(|&glyph| (glyph.letter, glyph)));
        place
    }

    pub fn fonts(&self) -> BTreeMap<FontId, PdfFont> {
        let fonts = self.0.iter().map(|(font, glyphs)| PdfFont::new(subset(font, glyphs)));
        (0..).map(font_id).zip(fonts).collect()
    }
}

fn subset(font: &Font, glyphs: &BTreeMap<char, Glyph>) -> ParsedFont {
    let (mut remapper, mut codes, mut widths) = (GlyphRemapper::new(), BTreeMap::new(), BTreeMap::new());
    let (em, mut hash) = (font.face.units_per_em(), 0u32);
    for glyph in glyphs.values() {
        let code = remapper.remap(glyph.id);
        codes.insert(glyph.letter.into(), code);
        widths.insert(code, (f64::from(em) * glyph.advance).round() as u16);
        hash = hash.wrapping_mul(31).wrapping_add(glyph.id.into());
    }
    // A subset's name starts with six capitals that tell it from other subsets of the font.
    let tag: String = (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect();
    let name = Some(format!("{tag}+{}", font.name));
    // A damaged system font is left out, and the reader finds a stand-in.
    let program = subsetter::subset(font.data, font.index, &remapper).unwrap_or_default();
    let (face, bounds) = (&font.face, font.face.global_bounding_box());
    let metrics = FontMetrics { ascent: face.ascender(), descent: face.descender() };
    let mut subset = ParsedFont::with_glyph_data(program, 0, name, codes, widths, em, metrics);
    let descriptor = &mut subset.pdf_font_metrics;
    (descriptor.x_min, descriptor.y_min) = (bounds.x_min, bounds.y_min);
    (descriptor.x_max, descriptor.y_max) = (bounds.x_max, bounds.y_max);
    descriptor.us_weight_class = face.weight().to_number();
    subset
}

/// printpdf rounds widths down to thousandths of the size, so a long line would fall short of its measured end.
pub(super) fn set_exact_widths(fonts: &BTreeMap<FontId, PdfFont>, file: &mut lopdf::Document) {
    let embedded = file.objects.values_mut().filter_map(|object| {
        let descendants = object.as_dict_mut().ok()?.get_mut(b"DescendantFonts").ok()?;
        descendants.as_array_mut().ok()?.first_mut()?.as_dict_mut().ok()
    });
    for (embedded, PdfFont { parsed_font: font, .. }) in embedded.zip(fonts.values()) {
        let width = |&units: &u16| Object::Real(1000.0 * f32::from(units) / f32::from(font.units_per_em));
        embedded.set("W", vec![1.into(), Object::Array(font.glyph_widths.values().map(width).collect())]);
    }
}
