//! The glyphs that a document uses, embedded as subsets with the way back to their characters.

use std::fmt::Write;

use lopdf::{Dictionary, Document, Object, dictionary};
use subsetter::GlyphRemapper;
use ttf_parser::{RawFace, Tag};

use super::deflated;
use crate::drawing::font::{CAP_HEIGHT, Font, Glyph};

/// One for each font, in the order of first use.
#[derive(Default)]
pub(super) struct Subsets(Vec<Subset>);

struct Subset {
    font: &'static Font,
    /// The glyph with code 1 is first; code 0 is the font's own mark for a missing one.
    glyphs: Vec<Glyph>,
    /// By the glyph's number in the whole font; 0 for one that is not used.
    codes: Vec<u16>,
}

impl Subsets {
    /// The glyph's subset, and its code there.
    pub fn code(&mut self, glyph: Glyph) -> (usize, u16) {
        let place =
            self.0.iter().position(|subset| std::ptr::eq(subset.font, glyph.font)).unwrap_or_else(|| {
                self.0.push(Subset { font: glyph.font, glyphs: Vec::new(), codes: Vec::new() });
                self.0.len() - 1
            });
        let (Subset { glyphs, codes, .. }, id) = (&mut self.0[place], usize::from(glyph.id));
        if codes.len() <= id {
            codes.resize(id + 1, 0);
        }
        if codes[id] == 0 {
            glyphs.push(glyph);
            codes[id] = glyphs.len() as u16;
        }
        (place, codes[id])
    }

    /// Returns the pages' font resources.
    pub fn embed(&self, file: &mut Document) -> Dictionary {
        self.0.iter().enumerate().map(|(place, subset)| (format!("F{place}"), subset.embed(file))).collect()
    }
}

impl Subset {
    fn embed(&self, file: &mut Document) -> Object {
        let name = self.name();
        let postscript = self.font.face.tables().glyf.is_none();
        let widths: Vec<Object> =
            self.glyphs.iter().map(|glyph| ((1000.0 * glyph.advance) as f32).into()).collect();
        let descriptor = self.descriptor(&name, postscript, file);
        let mut outlines = dictionary! {
            "Type" => "Font",
            "Subtype" => if postscript { "CIDFontType0" } else { "CIDFontType2" },
            "BaseFont" => name.as_str(),
            "CIDSystemInfo" => dictionary! {
                "Registry" => Object::string_literal("Adobe"),
                "Ordering" => Object::string_literal("Identity"),
                "Supplement" => 0,
            },
            "FontDescriptor" => file.add_object(descriptor),
            "W" => vec![1.into(), widths.into()],
        };
        if !postscript {
            outlines.set("CIDToGIDMap", "Identity");
        }
        let font = dictionary! {
            "Type" => "Font",
            "Subtype" => "Type0",
            "BaseFont" => name,
            "Encoding" => "Identity-H",
            "DescendantFonts" => vec![file.add_object(outlines).into()],
            "ToUnicode" => file.add_object(deflated(Dictionary::new(), self.character_map().as_bytes())),
        };
        file.add_object(font).into()
    }

    /// A subset's name starts with six capitals that tell it from other subsets of the font.
    fn name(&self) -> String {
        let hash =
            self.glyphs.iter().fold(0u32, |hash, glyph| hash.wrapping_mul(31).wrapping_add(glyph.id.into()));
        let tag: String =
            (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect();
        format!("{tag}+{}", self.font.name)
    }

    fn descriptor(&self, name: &str, postscript: bool, file: &mut Document) -> Dictionary {
        const SYMBOLIC: i32 = 4;
        let face = &self.font.face;
        let scaled = |size: i16| Object::from(i32::from(size) * 1000 / i32::from(face.units_per_em()));
        let bounds = face.global_bounding_box();
        let mut descriptor = dictionary! {
            "Type" => "FontDescriptor",
            "FontName" => name,
            "Flags" => SYMBOLIC,
            "FontBBox" => [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(scaled).to_vec(),
            "ItalicAngle" => 0,
            "Ascent" => scaled(face.ascender()),
            "Descent" => scaled(face.descender()),
            "CapHeight" => (1000.0 * CAP_HEIGHT) as i32,
            "StemV" => i32::from(face.weight().to_number() / 5),
        };
        // A damaged system font is left out, and the reader finds a stand-in.
        if let Some(program) = self.program(postscript) {
            let (key, entries) = match postscript {
                true => ("FontFile3", dictionary! { "Subtype" => "CIDFontType0C" }),
                false => ("FontFile2", dictionary! { "Length1" => program.len() as i64 }),
            };
            descriptor.set(key, file.add_object(deflated(entries, &program)));
        }
        descriptor
    }

    /// The font cut down to these glyphs, each numbered by its code.
    fn program(&self, postscript: bool) -> Option<Vec<u8>> {
        let ids: Vec<u16> = self.glyphs.iter().map(|glyph| glyph.id).collect();
        let subset =
            subsetter::subset(self.font.data, self.font.index, &GlyphRemapper::new_from_glyphs(&ids)).ok()?;
        if postscript {
            return Some(RawFace::parse(&subset, 0).ok()?.table(Tag::from_bytes(b"CFF "))?.to_vec());
        }
        Some(subset)
    }

    fn character_map(&self) -> String {
        const LONGEST_LIST: usize = 100;
        let mut map = String::from(
            "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
             /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
             /CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n\
             1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n",
        );
        for list in self.glyphs.chunks(LONGEST_LIST) {
            _ = writeln!(map, "{} beginbfchar", list.len());
            for glyph in list {
                _ = write!(map, "<{:04X}> <", self.codes[usize::from(glyph.id)]);
                glyph.letter.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(map, "{unit:04X}"));
                map.push_str(">\n");
            }
            map.push_str("endbfchar\n");
        }
        map + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
    }
}
