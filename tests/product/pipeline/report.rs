//! What the report says, and where.

use itertools::Itertools;
use kinedraft::Format;

use super::FEEDER;
use crate::support::files;

/// The words of each page.
fn pages(design: &str) -> Vec<String> {
    let document = lopdf::Document::load_mem(&files(design, &[Format::Pdf])["report.pdf"]).unwrap();
    let text = |page: u32| document.extract_text(&[page]).unwrap().split_whitespace().join(" ");
    document.get_pages().into_keys().map(text).collect()
}

#[test]
fn figures_and_tables_are_numbered_in_order_and_each_thing_has_one_symbol() {
    let text = pages(&format!("{FEEDER}  rock: {{kind: crank-rocker, swing: 40, rocker: 80}}")).join(" ");
    for noun in ["Figure ", "Table "] {
        let numbers = text
            .split(noun)
            .skip(1)
            .map(|rest| rest.split('.').next().unwrap().parse::<usize>().unwrap())
            .collect_vec();
        assert!(numbers.len() > 10 && numbers.iter().copied().eq(1..=numbers.len()), "{numbers:?}");
    }
    assert!(text.contains('μ') && !text.contains('γ'));
    assert!(text.contains("A₀") && !text.split([' ', '–', ',']).any(|word| word == "A0"));
}

#[test]
fn the_first_page_answers_the_question_and_lists_the_assumptions() {
    let all = pages(
        "mechanisms: {m: {kind: pivot, positions: [{a: [1, 0], b: [11, 0]}, {a: [-5, 0], b: [-5, 10]}]}}",
    );
    for words in [
        "The hinge goes at the pole, (-2.00, -3.00)",
        "Assumptions",
        "No speed is given",
        "Not checked: strength",
    ] {
        assert!(all[0].contains(words) && !all[1..].iter().any(|page| page.contains(words)), "{words}");
    }
}

#[test]
fn a_heading_shares_its_page_with_its_first_chart() {
    for page in pages(FEEDER).iter().skip(1) {
        let from = |heading: &str| page.split_once(heading).map(|(_, rest)| rest);
        assert!(
            [" Motion ", " Transmission ", " Pressure angle and curvature "]
                .into_iter()
                .filter_map(from)
                .all(|rest| rest.contains("Figure ")),
            "{page}"
        );
    }
}

#[test]
fn polygons_and_their_tables_give_sizes_and_directions() {
    let text = pages("speed: 60\nmechanisms: {m: {kind: four-bar, frame: 100, crank: 40, coupler: 110, rocker: 80, at: [60]}}").join(" ");
    // The crank pin has 2π·40 mm/s square to the crank, and (2π)²·40 mm/s² along it.
    for words in ["v(A) = 251.3", "a(A) = 1579", "v(B/A) =", "t(B/A) =", "251.33 150.0", "1579.1 -120.0"] {
        assert!(text.contains(words), "{words}");
    }
}
