//! The typeface, and how much room text takes in it.

use std::sync::LazyLock;

use ttf_parser::Face;

/// The height of capitals as a share of the font's size.
pub(crate) const CAP_HEIGHT: f64 = 0.729;

static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
    [dejavu::sans::regular(), dejavu::sans::bold()]
        .map(|data| Face::parse(data, 0).expect("the font is built in"))
});

/// The width of a line of text whose capitals are `height` high.
pub(crate) fn width(text: &str, height: f64, bold: bool) -> f64 {
    let face = &FACES[usize::from(bold)];
    let advance = |letter: char| face.glyph_index(letter).and_then(|glyph| face.glyph_hor_advance(glyph));
    let total: f64 =
        text.chars().map(|letter| f64::from(advance(letter).unwrap_or(face.units_per_em()))).sum();
    total / f64::from(face.units_per_em()) * height / CAP_HEIGHT
}
