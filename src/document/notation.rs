//! One way to write each name.

use crate::drawing::{Drawing, Item};

/// Sets the fixed pivots `A0`, `B0` and `D0` of the messages and the results as the figures have them.
pub(super) fn respell(drawing: &mut Drawing) {
    for item in &mut drawing.items {
        match item {
            Item::Text(text) => subscript(&mut text.text),
            Item::Dimension(dimension) => subscript(&mut dimension.text.text),
            _ => {}
        }
    }
}

/// Within a longer name, such as that of the part `pin-A0`, it stays as it is.
fn subscript(text: &mut String) {
    if !text.contains('0') {
        return;
    }
    let is_in_name = |letter: char| letter.is_alphanumeric() || "-_‘".contains(letter);
    let words = text.split_inclusive(|letter| !is_in_name(letter));
    *text = words
        .map(|word| match word.trim_end_matches(|letter| !is_in_name(letter)) {
            "A0" | "B0" | "D0" => word.replacen('0', "₀", 1),
            _ => word.to_owned(),
        })
        .collect();
}

/// A page for CAD programs, whose fonts have Greek letters spelt out. That would make a dimension outgrow its
/// place, and run the factors of a formula together.
pub(crate) fn for_stroke_fonts(mut drawing: Drawing) -> Drawing {
    for item in &mut drawing.items {
        match item {
            Item::Text(text) => text.text = text.text.replace('·', "*").replace("πu", "π*u"),
            Item::Dimension(dimension)
                if dimension.inscription.prefix.contains(|letter| ('α'..='ω').contains(&letter)) =>
            {
                dimension.inscription.prefix.retain(|letter| letter == '−');
                dimension.text.text = dimension.inscription.text();
            }
            _ => {}
        }
    }
    drawing
}
#[cfg(test)]
mod tests {
    #[test]
    fn only_whole_names_are_respelt() {
        let mut text = "A0–A, (B0) pin-A0 A01 DA0 ‘D0’ D0.".to_owned();
        super::subscript(&mut text);
        assert_eq!(text, "A₀–A, (B₀) pin-A0 A01 DA0 ‘D0’ D₀.");
    }
}
