//! What the files show of a motion: its table, its traced path and its animation.

use itertools::Itertools;
use kinedraft::Format;
use kurbo::{Line, ParamCurveNearest, Point, Vec2};

use super::{design, pair};
use crate::support::{files, results};

const WHIPPING: &str =
    "kind: four-bar, frame: 92, crank: 91, coupler: 87, rocker: 88, coupler_point: [40, -70]";
const PLAIN: &str =
    "kind: four-bar, frame: 120, crank: 35, coupler: 110, rocker: 80, coupler_point: [60, 40]";

fn file(yaml: &str, format: Format, name: &str) -> Vec<u8> {
    files(yaml, &[format]).into_iter().find(|(path, _)| path.ends_with(name)).unwrap().1
}

/// Some columns of `motion.csv`, without the rows at a toggle.
fn columns<const N: usize>(yaml: &str, headings: [&str; N]) -> Vec<[f64; N]> {
    let bytes = file(yaml, Format::Csv, "motion.csv");
    let mut reader = csv::Reader::from_reader(&bytes[..]);
    let all = reader.headers().unwrap().clone();
    let wanted = headings.map(|heading| all.iter().position(|each| each == heading).unwrap());
    let rows =
        reader.records().map(Result::unwrap).filter(|row| wanted.iter().all(|&at| !row[at].is_empty()));
    rows.map(|row| wanted.map(|at| row[at].parse().unwrap())).collect()
}

#[test]
fn a_state_beside_a_change_point_keeps_the_lengths() {
    let found = results(&design("", &format!("{WHIPPING}, at: [0.1, 0.4, -0.1, 0]")));
    for state in found["states"].as_array().unwrap() {
        let [a, b] =
            ["A", "B"].map(|name| Point::from(<(f64, f64)>::from(pair(&state["joints"][name]["position"]))));
        assert!((a.distance(b) - 87.0).abs() < 1e-7 && (b.distance((92.0, 0.0).into()) - 88.0).abs() < 1e-7);
    }
}

#[test]
fn the_rates_in_the_table_are_the_slopes_against_its_time() {
    let mechanisms = [
        PLAIN.to_owned(),
        format!("{PLAIN}, travel: [20, 140]"),
        format!("{PLAIN}, travel: [140, 20]"),
        "kind: four-bar, frame: 40, crank: 30, coupler: 25, rocker: 25".into(),
        "kind: pivot, positions: [{at: [100, 0], angle: 0}, {at: [0, -100], angle: -90}]".into(),
    ];
    for (mechanism, (direction, sign)) in mechanisms.iter().cartesian_product([("ccw", 1.0), ("cw", -1.0)]) {
        let yaml = design(&format!("speed: 60\ndirection: {direction}"), mechanism);
        let rows =
            columns(&yaml, ["time (s)", "input angle (deg)", "A x (mm)", "A vx (mm/s)", "A ax (mm/s^2)"]);
        assert!(rows.len() > 170);
        for (before, now, after) in rows.iter().tuple_windows() {
            let slope = |column: usize| (after[column] - before[column]) / (after[0] - before[0]);
            assert!(after[0] > before[0] && (slope(1) - 360.0 * sign).abs() < 0.5, "{yaml}");
            assert!((slope(2) - now[3]).abs() < 1.0 && (slope(3) - now[4]).abs() < 5.0, "{yaml}");
        }
    }
}

#[test]
fn a_state_has_the_rates_of_its_row_in_the_table() {
    let yaml = design("speed: 60", &format!("{PLAIN}, travel: [140, 20], at: [80]"));
    let rows = columns(&yaml, ["input angle (deg)", "B vx (mm/s)"]);
    let row = rows.iter().find(|row| row[0] == 80.0).unwrap();
    assert!((pair(&results(&yaml)["states"][0]["joints"]["B"]["velocity"])[0] - row[1]).abs() < 1e-5);
}

/// The drawn path, moved from its place on the sheet so that it starts at P.
fn traced(mechanism: &str) -> Vec<Point> {
    let bytes = file(&design("", mechanism), Format::Dxf, "drawing.dxf");
    let drawing = dxf::Drawing::load(&mut &bytes[..]).unwrap();
    let path = drawing.entities().find_map(|entity| match &entity.specific {
        dxf::entities::EntityType::LwPolyline(path) if entity.common.layer == "TRACE" => Some(path),
        _ => None,
    });
    let corners = path.unwrap().vertices.iter().map(|corner| Point::new(corner.x, corner.y)).collect_vec();
    let [x, y] = pair(&results(&design("", mechanism))["joints"]["P"]);
    corners.iter().map(|&corner| Point::new(x, y) + (corner - corners[0])).collect()
}

#[test]
fn a_path_that_whips_is_drawn_on_its_curve() {
    // By the law of cosines, at crank angles that crowd towards the change point at 0°.
    let on_curve = |(step, side): (i32, f64)| {
        let a = Vec2::from_angle(2.0 * (f64::from(step) / 200.0).powi(3)) * 91.0;
        let diagonal = Vec2::new(92.0, 0.0) - a;
        let cosine = (diagonal.hypot2() + 87.0 * 87.0 - 88.0 * 88.0) / (2.0 * 87.0 * diagonal.hypot());
        let axis = Vec2::from_angle(diagonal.atan2() + side * cosine.clamp(-1.0, 1.0).acos());
        (a + axis * 40.0 - axis.turn_90() * 70.0).to_point()
    };
    let corners = traced(&format!("{WHIPPING}, travel: [-120, 120]"));
    let gap = |point: Point| {
        let chords = corners.iter().tuple_windows().map(|(&a, &b)| Line::new(a, b));
        chords.map(|chord| chord.nearest(point, 1e-9).distance_sq).fold(f64::INFINITY, f64::min).sqrt()
    };
    // It starts on the open assembly, and the smooth motion goes on to the crossed one at 0°.
    let misses = (1..=200).flat_map(|step| [(-step, 1.0), (step, -1.0)]).map(on_curve).map(gap);
    let worst = misses.fold(0.0, f64::max);
    assert!(worst < 0.025, "{worst}");
    assert!(corners.len() < 1000 && traced(PLAIN).len() < 260);
}

#[test]
fn an_animation_gains_frames_only_where_the_links_whip() {
    let inputs = |mechanism: &str| {
        let text = String::from_utf8(file(&design("", mechanism), Format::Svg, "animation.svg")).unwrap();
        let film = roxmltree::Document::parse(&text).unwrap();
        let inputs = film.root_element().attribute("data-inputs").unwrap().split(' ');
        let inputs: Vec<f64> = inputs.map(|input| input.parse().unwrap()).collect();
        for times in film.descendants().filter_map(|node| node.attribute("keyTimes")) {
            let times: Vec<f64> = times.split(';').map(|time| time.parse().unwrap()).collect();
            assert!(times.len() == inputs.len() && times.is_sorted_by(|a, b| a < b));
            assert_eq!([times[0], times[times.len() - 1]], [0.0, 1.0]);
        }
        inputs
    };
    assert_eq!(inputs(PLAIN).len(), 121);
    // The coupler turns about a radian for each degree of the crank there, so each half degree needs several.
    assert!(inputs(WHIPPING).iter().filter(|input| input.abs() < 0.5).count() >= 10);
}
