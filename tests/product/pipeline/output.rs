//! Which files a build gives.

use kinedraft::{Design, Format, RenderOptions, Status};

use super::{FEEDER, svg_texts};
use crate::support::{files, on_threads, solution};

const SLIDER: &str = "mechanisms: {m: {kind: slider-crank, stroke: 80}}";

#[test]
fn each_format_gives_its_own_files() {
    let named = |parts: &str, folder: &str, ending: &str| {
        parts.split(' ').map(|part| format!("m/{folder}/{part}.{ending}")).collect::<Vec<_>>().join(" ")
    };
    let parts = |folder: &str, ending: &str| named("coupler crank frame slider", folder, ending);
    let made = |folder: &str, ending: &str| {
        named("coupler crank frame pin-A pin-B shaft slider spacer-B washer-B", folder, ending)
    };
    let expected = [
        (
            Format::Dxf,
            format!(
                "m/construction.dxf {} m/drawing.dxf m/nest.dxf {}",
                parts("cut", "dxf"),
                made("sheets", "dxf")
            ),
        ),
        (
            Format::Svg,
            format!(
                "m/animation.svg m/construction.svg {} m/drawing.svg m/nest.svg {}",
                parts("cut", "svg"),
                made("sheets", "svg")
            ),
        ),
        (Format::Pdf, "m/construction.pdf report.pdf".into()),
        (Format::Csv, "m/bom.csv m/motion.csv".into()),
        (Format::Step, format!("m/assembly.step {}", made("solid", "step"))),
        (Format::Stl, parts("solid", "stl")),
        (Format::Print, "m/construction.pdf m/drawing.pdf m/print.pdf".into()),
    ];
    for (format, names) in expected {
        let paths: Vec<String> = files(SLIDER, &[format]).into_keys().collect();
        assert_eq!(paths.join(" "), format!("{names} results.json"));
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    let on = |threads| on_threads(threads, || files(FEEDER, Format::ALL));
    assert!(on(1) == on(4));
}

#[test]
fn a_failed_design_gives_marked_diagrams_and_nothing_to_cut() {
    let design = FEEDER.replace("base_radius: 40", "base_radius: 40\n    max_pressure_angle: 10");
    let solution = Design::from_yaml(&design).unwrap().solve();
    assert_eq!(solution.status(), Status::Fail);
    let files = solution.render(&RenderOptions::new(Format::ALL)).unwrap();
    let paths: Vec<&str> = files.iter().map(|file| file.path.as_str()).collect();
    let diagrams =
        ["feed/animation.svg", "feed/construction.svg", "lift/animation.svg", "lift/construction.svg"];
    assert_eq!(paths, [&diagrams[..], &["report.pdf", "results.json"]].concat());
    for diagram in &files[..diagrams.len()] {
        assert!(svg_texts(&diagram.bytes).iter().any(|text| text.starts_with("FAILED")), "{}", diagram.path);
    }
}

#[test]
fn a_print_of_too_many_pages_is_refused_with_a_remedy() {
    let refusal =
        solution(&SLIDER.replace("80", "50 m")).render(&RenderOptions::new(&[Format::Print])).unwrap_err();
    assert!(refusal.message.contains("the limit is 500") && refusal.hints[0].contains("sheet.size"));
}
