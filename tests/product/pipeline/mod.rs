//! The library's pipeline, drawings and the report.

mod constructions;
mod output;
mod report;
mod results;
mod sheets;
mod verdicts;

const FEEDER: &str = "
name: Carton feeder
speed: 120
mechanisms:
  feed: {kind: slider-crank, stroke: 200, time_ratio: 1.2}
  lift:
    kind: cam
    base_radius: 40
    follower: {type: roller, radius: 10}
    motion: [{rise: 20, over: 120}, {dwell: 60}, {fall: 20, over: 120}, {dwell: 60}]
";

/// Each line of text in an SVG file.
fn svg_texts(bytes: &[u8]) -> Vec<String> {
    let document = roxmltree::Document::parse(std::str::from_utf8(bytes).unwrap()).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.filter_map(|node| node.text().map(str::to_owned)).collect()
}
