//! Whether a construction can be redone from its sheet.

use itertools::Itertools;
use kinedraft::Format;

use super::svg_texts;
use crate::support::{files, texts_in};

fn sheet(design: &str) -> Vec<String> {
    svg_texts(
        files(design, &[Format::Svg]).iter().find(|(path, _)| path.ends_with("construction.svg")).unwrap().1,
    )
}

fn of(keys: &str) -> String {
    sheet(&format!("mechanisms: {{m: {{{keys}}}}}")).join(" ")
}

/// The first number after some words.
#[track_caller]
fn after(text: &str, words: &str) -> f64 {
    let rest = text.split_once(words).unwrap_or_else(|| panic!("no `{words}` in {text}")).1.trim_start();
    let figure =
        rest.split(|letter: char| !letter.is_ascii_digit() && !".-".contains(letter)).next().unwrap();
    figure.trim_end_matches('.').parse().unwrap()
}

/// Each capital with a subscript, such as `B₁`.
fn points(text: &str) -> impl Iterator<Item = [char; 2]> {
    let pairs = text.chars().tuple_windows().map(|(letter, index)| [letter, index]);
    pairs.filter(|[letter, index]| ('A'..='D').contains(letter) && ('₀'..='₉').contains(index))
}

#[test]
fn every_starter_has_scales_of_a_rule_and_labels_for_the_points_that_it_names() {
    for (name, design) in texts_in("templates", "yaml") {
        let texts = sheet(&design);
        let whole = texts.join(" ");
        assert!(whole.contains("Scale "), "{name}");
        for scale in
            whole.split("Scale ").skip(1).map(|rest| rest.split(' ').next().unwrap().trim_end_matches('.'))
        {
            let ratio: f64 = scale.split(':').map(|side| side.parse::<f64>().unwrap()).product();
            assert!(
                [1.0, 2.0, 2.5, 5.0].contains(&(ratio / 10f64.powf(ratio.log10().floor()))),
                "{name}: {scale}"
            );
        }
        let labels =
            texts.iter().filter(|text| text.chars().count() <= 9).flat_map(|text| points(text)).collect_vec();
        assert!(points(&whole).all(|point| labels.contains(&point)), "{name}: {labels:?}");
    }
}

#[test]
fn a_quick_return_follows_from_the_figures_of_its_steps() {
    let text = of("kind: slider-crank, stroke: 135, time_ratio: 1.35");
    let (stroke, ratio, line) =
        (after(&text, "the stroke s ="), after(&text, "Q ="), after(&text, "at θM =").to_radians());
    let beta = std::f64::consts::PI * (ratio - 1.0) / (ratio + 1.0);
    let [far, near] = [line, line - beta].map(|angle| stroke * angle.sin() / beta.sin());
    assert!((after(&text, "half their difference,") - (far - near) / 2.0).abs() < 0.03);
    assert!((after(&text, "half their sum,") - (far + near) / 2.0).abs() < 0.03);
}

#[test]
fn a_function_follows_from_the_equation_on_its_sheet() {
    let text = of("kind: function, frame: 150, pairs: [[45, 70], [85, 90], [125, 117]]");
    assert!(text.contains("K₁·cos θ₄ − K₂·cos θ₂ + K₃ = cos(θ₄ − θ₂)"));
    let solved = text.split_once("and solve:").unwrap().1;
    let [k1, k2, k3] = ["K₁ =", "K₂ =", "K₃ ="].map(|name| after(solved, name));
    for (input, output) in [(45.0_f64, 70.0_f64), (85.0, 90.0), (125.0, 117.0)] {
        assert!(text.contains(&format!("{input:.4} {output:.4}")));
        let (input, output) = (input.to_radians(), output.to_radians());
        assert!((k1 * output.cos() - k2 * input.cos() + k3 - (output - input).cos()).abs() < 1e-4);
    }
}

#[test]
fn a_guided_body_gives_every_position_and_an_analysis_every_length() {
    let rows =
        (0..40).map(|step| format!("[{}, {}, {}]", 3 * step, step * (40 - step) / 10, step / 2)).join(", ");
    let text = of(&format!("kind: motion, positions: [{rows}]"));
    assert!((0..40).all(|step| text.contains(&format!(
        "({}.00, {}.00) {}.00",
        3 * step,
        step * (40 - step) / 10,
        step / 2
    ))));
    let text = of("kind: four-bar, frame: 90, crank: 28, coupler: 95, rocker: 60, coupler_point: [40, 30]");
    for words in ["B₀ (90.00, 0.00)", "A₀–A 28.00", "A–B 95.00", "A–P 50.00", "B₀–B 60.00"] {
        assert!(text.contains(words), "{words}: {text}");
    }
}

#[test]
fn a_cam_names_its_laws_and_has_its_lifts_at_one_scale() {
    let design = "mechanisms: {m: {kind: cam, base_radius: 40, follower: {type: roller, radius: 10}, \
                  motion: [{rise: 20, over: 120, law: poly-345}, {fall: 20, over: 120}, {dwell: 120}]}}";
    let bytes = &files(design, &[Format::Svg])["m/construction.svg"];
    let text = svg_texts(bytes).join(" ");
    // A third of the way up, 10u³ − 15u⁴ + 6u⁵ is 17/81.
    assert!(
        text.contains("poly-345") && text.contains("cycloidal") && text.contains("2 40.00 4.20"),
        "{text}"
    );
    let document = roxmltree::Document::parse(std::str::from_utf8(bytes).unwrap()).unwrap();
    let lengths = |class: &str| {
        let is_lift = |node: &roxmltree::Node| {
            node.attribute("class").is_some_and(|all| all.contains("trace") && all.contains(class))
        };
        let length = |node: roxmltree::Node| {
            let path = kurbo::BezPath::from_svg(node.attribute("d").unwrap()).unwrap();
            path.segments().map(|piece| kurbo::ParamCurveArclen::arclen(&piece, 1e-6)).collect_vec()
        };
        document
            .descendants()
            .filter(is_lift)
            .flat_map(|group| group.children().filter(|node| node.has_tag_name("path")))
            .flat_map(length)
            .filter(|length| *length > 0.1)
            .collect_vec()
    };
    let (on_cam, in_diagram) = (lengths("station"), lengths("displacement"));
    assert!(
        on_cam.len() == 11 && on_cam.iter().zip_eq(in_diagram).all(|(one, other)| (one - other).abs() < 0.02)
    );
}

#[test]
fn a_driver_has_a_page_of_its_own_and_the_pages_are_of_office_paper() {
    let design = "mechanisms: {m: {kind: motion, positions: [[0, 120, 0], [50, 146, 4], [115, 144, 12]], \
        driver: {time_ratio: 1.1}}}";
    let files = files(design, &[Format::Pdf, Format::Dxf]);
    let document = lopdf::Document::load_mem(&files["m/construction.pdf"]).unwrap();
    assert!(files.contains_key("m/construction-2.dxf") && document.get_pages().len() == 2);
    assert!(document.extract_text(&[2]).unwrap().contains("The driver"));
    for page in document.page_iter() {
        let corner = document.get_dictionary(page).unwrap().get(b"MediaBox").unwrap().as_array().unwrap();
        let sides =
            corner[2..].iter().map(|side| (side.as_float().unwrap() * 25.4 / 72.0).round() as i32).sorted();
        assert_eq!(sides.collect_vec(), [210, 297]);
    }
}
