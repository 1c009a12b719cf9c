//! The typeface, how much room text takes in it, and the system's fonts for what it lacks.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use itertools::Itertools;
use ttf_parser::{Face, Permissions};

/// The height of capitals as a share of the font's size.
pub(crate) const CAP_HEIGHT: f64 = 0.729;

/// Shown for a character that no font has.
const EMPTY_BOX: char = '□';

pub(crate) struct Font {
    /// The PostScript name.
    pub name: String,
    /// The whole file, and which of its fonts this is.
    pub data: &'static [u8],
    pub index: u32,
    pub face: Face<'static>,
}

#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    pub font: &'static Font,
    pub id: u16,
    /// As a share of the font's size.
    pub advance: f64,
    /// What it reads as.
    pub letter: char,
}

/// Regular, then bold.
static BUILT_IN: LazyLock<[Font; 2]> = LazyLock::new(|| {
    [("DejaVuSans", dejavu::sans::regular()), ("DejaVuSans-Bold", dejavu::sans::bold())]
        .map(|(name, data)| Font::parse(name, data, 0).expect("the font is built in"))
});

/// Nearly all text is in this range, and is spared the search of the character map.
static LATIN_1: LazyLock<[Vec<Glyph>; 2]> = LazyLock::new(|| {
    [false, true].map(|bold| (0..=u8::MAX).map(|code| look_up(code.into(), bold)).collect())
});

static SYSTEM: LazyLock<Mutex<SystemFonts>> = LazyLock::new(|| Mutex::new(SystemFonts::list()));

/// The width of a line of text whose capitals are `height` high.
pub(crate) fn width(text: &str, height: f64, bold: bool) -> f64 {
    glyphs(text, bold).map(|glyph| glyph.advance).sum::<f64>() * height / CAP_HEIGHT
}

/// One glyph for each character.
pub(crate) fn glyphs(text: &str, bold: bool) -> impl Iterator<Item = Glyph> {
    let latin = &LATIN_1[usize::from(bold)];
    text.chars()
        .map(move |letter| latin.get(letter as usize).copied().unwrap_or_else(|| look_up(letter, bold)))
}

/// The characters that neither the built-in font nor any of the system's has, each once.
pub(crate) fn missing(text: &str) -> Vec<char> {
    let shown = text.chars().zip(glyphs(text, false));
    let boxed = shown.filter(|&(letter, glyph)| glyph.letter == EMPTY_BOX && letter != EMPTY_BOX);
    boxed.map(|(letter, _)| letter).unique().collect()
}

/// The character that is drawn for another.
pub(crate) fn shown_as(letter: char) -> char {
    match letter {
        // The font's diameter sign is no taller than a small letter.
        '⌀' => 'Ø',
        _ if letter.is_control() => ' ',
        _ => letter,
    }
}

fn look_up(letter: char, bold: bool) -> Glyph {
    let (font, regular) = (&BUILT_IN[usize::from(bold)], &BUILT_IN[0]);
    let letter = shown_as(letter);
    font.glyph(letter)
        .or_else(|| regular.glyph(letter))
        .or_else(|| SYSTEM.lock().unwrap_or_else(PoisonError::into_inner).glyph(letter))
        .unwrap_or_else(|| regular.glyph(EMPTY_BOX).expect("the built-in font has a box"))
}

impl Font {
    fn parse(name: &str, data: &'static [u8], index: u32) -> Option<Self> {
        Some(Self { name: name.into(), data, index, face: Face::parse(data, index).ok()? })
    }

    fn glyph(&'static self, letter: char) -> Option<Glyph> {
        let id = self.face.glyph_index(letter).filter(|id| id.0 != 0)?;
        let advance = f64::from(self.face.glyph_hor_advance(id)?) / f64::from(self.face.units_per_em());
        Some(Glyph { font: self, id: id.0, advance, letter })
    }
}

/// The installed fonts. A character comes from the first that has it, whatever was asked for before.
struct SystemFonts {
    database: fontdb::Database,
    /// Plain upright faces first.
    order: Vec<fontdb::ID>,
    /// The characters that each font has, read when the search first reaches it.
    coverage: Vec<Vec<u32>>,
    /// By place in `order`. They stay for the life of the process, as the built-in ones do.
    loaded: BTreeMap<usize, Option<&'static Font>>,
}

impl SystemFonts {
    fn list() -> Self {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        let faces = database.faces().sorted_by_key(|face| {
            let (name, slanted) = (&face.post_script_name, face.style != fontdb::Style::Normal);
            (slanted, face.weight.0.abs_diff(400), face.monospaced, !name.contains("Sans"), name)
        });
        let order = faces.map(|face| face.id).collect();
        Self { database, order, coverage: Vec::new(), loaded: BTreeMap::new() }
    }

    fn glyph(&mut self, letter: char) -> Option<Glyph> {
        (0..self.order.len()).find_map(|place| {
            if place == self.coverage.len() {
                let covered = self.database.with_face_data(self.order[place], embeddable_characters);
                self.coverage.push(covered.flatten().unwrap_or_default());
            }
            self.coverage[place].binary_search(&letter.into()).ok()?;
            self.load(place)?.glyph(letter)
        })
    }

    fn load(&mut self, place: usize) -> Option<&'static Font> {
        let (database, id) = (&self.database, self.order[place]);
        *self.loaded.entry(place).or_insert_with(|| {
            let (data, index) = database.with_face_data(id, |data, index| (data.to_vec(), index))?;
            let font = Font::parse(&database.face(id)?.post_script_name, data.leak(), index)?;
            Some(Box::leak(Box::new(font)))
        })
    }
}

/// A font's characters, in order, if it has outlines that a PDF file can and may carry.
fn embeddable_characters(data: &[u8], index: u32) -> Option<Vec<u32>> {
    let face = Face::parse(data, index).ok()?;
    let tables = face.tables();
    let outlined =
        (tables.glyf.is_some() || tables.cff.is_some()) && tables.colr.is_none() && tables.sbix.is_none();
    if !outlined || face.permissions() == Some(Permissions::Restricted) {
        return None;
    }
    let mut characters = Vec::new();
    for map in tables.cmap?.subtables.into_iter().filter(|map| map.is_unicode()) {
        map.codepoints(|code| characters.push(code));
    }
    characters.sort();
    characters.dedup();
    Some(characters)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_are_the_fonts_advances() {
        // Every digit of DejaVu Sans is 1303 of 2048 units wide, and 1425 in bold.
        assert!((width("0123", CAP_HEIGHT, false) - 4.0 * 1303.0 / 2048.0).abs() < 1e-12);
        assert!((width("7", 2.0 * CAP_HEIGHT, true) - 2.0 * 1425.0 / 2048.0).abs() < 1e-12);
        assert_eq!(width("a\tb", 3.0, false), width("a b", 3.0, false));
    }

    #[test]
    fn only_characters_that_no_font_has_are_missing() {
        assert_eq!(missing("⌀12 ± 0.1° θ₁ Жук □\n"), Vec::<char>::new());
        // Unicode has assigned nothing in plane 5.
        assert_eq!(missing("a\u{50000}b\u{50000}"), ['\u{50000}']);
    }
}
