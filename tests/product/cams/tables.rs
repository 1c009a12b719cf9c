//! Cams from measured tables: what is made of the rows, and what is said of them.

use itertools::Itertools;
use kinedraft::{Format, RenderOptions, Solution, Source, Status};

use super::{assert_near, cam, figure_after};
use crate::support::messages;

const ROLLER: &str = "follower: {type: roller, radius: 9}";
const FLAT: &str = "follower: {type: flat}";
const BASE: &str = "base_radius: 20";

/// A rise and a fall of 9 by the 3-4-5 polynomial, over 70° each, about 180°.
fn lobe(degrees: f64) -> f64 {
    let u = (1.0 - (degrees - 180.0).abs() / 70.0).max(0.0);
    9.0 * u.powi(3) * (10.0 - 15.0 * u + 6.0 * u * u)
}

/// Rows every `step` degrees, with each angle written `gearing` times over.
fn rows(
    (from, to, step): (f64, f64, f64),
    gearing: f64,
    decimals: usize,
    lift: impl Fn(f64) -> f64,
) -> String {
    let angles = (0..=((to - from) / step).round() as u32).map(|index| from + step * f64::from(index));
    angles.map(|angle| format!("{:.2},{:.decimals$}\n", gearing * angle, lift(angle))).collect()
}

struct Built {
    solution: Solution,
    said: String,
}

impl Built {
    fn value(&self, key: &str) -> f64 {
        let results: serde_json::Value = serde_json::from_str(&self.solution.to_json()).unwrap();
        results["mechanisms"]["c"]["values"][key]
            .as_f64()
            .unwrap_or_else(|| panic!("no {key}: {}", self.said))
    }
}

fn read(csv: &str, keys: &[&str]) -> Result<Built, String> {
    let design = cam(&[keys, &["table: lift.csv"]].concat());
    let source = Source::new(&design).tables(|_| Ok(csv.into()));
    let solution = source.read().map_err(|error| messages(&error.diagnostics))?.solve();
    Ok(Built { said: messages(&solution.diagnostics()), solution })
}

#[track_caller]
fn built(csv: &str, keys: &[&str]) -> Built {
    read(csv, keys).unwrap()
}

#[track_caller]
fn refused(csv: &str, keys: &[&str]) -> String {
    read(csv, keys).err().expect("the table was read")
}

/// A flat face needs a base radius of the least curvature radius, a fifth of the stroke, less the least of s + s″.
fn needed_base() -> f64 {
    let sum = |u: f64| {
        lobe(110.0 + 70.0 * u) + 9.0 * 60.0 * u * (1.0 - u) * (1.0 - 2.0 * u) / 70f64.to_radians().powi(2)
    };
    1.8 - (0..1000).map(|step| sum(f64::from(step) / 1000.0)).fold(0.0, f64::min)
}

#[test]
fn rounding_does_not_set_the_size() {
    let csv = rows((0.0, 359.9, 0.1), 1.0, 3, lobe);
    let smoothed = built(&csv, &[FLAT]);
    assert_eq!(smoothed.said, "");
    assert_near(smoothed.value("base_radius"), needed_base(), 0.3);
    assert_near(smoothed.value("table_error"), 0.001, 0.0005);
    let kept = built(&csv, &[FLAT, "smoothing: none"]);
    assert_eq!(kept.value("table_error"), 0.0);
    assert!(kept.said.contains("ripples") && kept.said.contains("leave `smoothing` out"), "{}", kept.said);
    assert!(built(&csv, &[FLAT, "smoothing: 0.0002 in"]).value("table_error") <= 0.00508);
}

#[test]
fn a_speck_is_named_and_charted() {
    let csv = rows((0.0, 359.0, 1.0), 1.0, 3, |angle| lobe(angle) + if angle == 150.0 { 0.02 } else { 0.0 });
    let cam = built(&csv, &[FLAT]);
    assert_near(figure_after(&cam.said, "row at 150.00° ("), 0.02, 0.002);
    assert_near(cam.value("base_radius"), needed_base(), 0.5);
    assert!(cam.value("table_error") < 0.002);
    assert!(cam.solution.render(&RenderOptions::new(&[Format::Pdf])).is_ok());
}

#[test]
fn level_rows_are_a_dwell_and_one_arc() {
    // With no rows between them, two dwells are joined by the 3-4-5 polynomial.
    let square = built("0,0\n90,20\n180,20\n270,0", &[ROLLER]);
    assert_eq!(square.said, "");
    assert_near(square.value("stroke"), 20.0, 1e-9);
    assert_near(square.value("max_velocity"), 1.875 * 20.0 / 90f64.to_radians(), 1e-6);

    let cam = built(&format!("0,0\n{}", rows((110.0, 250.0, 5.0), 1.0, 5, lobe)), &[ROLLER, BASE]);
    assert_near(cam.value("stroke"), 9.0, 1e-6);
    let files = cam.solution.render(&RenderOptions::new(&[Format::Dxf])).unwrap();
    let cut = files.iter().find(|file| file.path.ends_with("cut/cam.dxf")).unwrap();
    let drawing = dxf::Drawing::load(&mut cut.bytes.as_slice()).unwrap();
    let sweeps = drawing.entities().flat_map(|entity| match &entity.specific {
        dxf::entities::EntityType::LwPolyline(line) if line.vertices.len() > 10 => line.vertices.clone(),
        _ => Vec::new(),
    });
    let on_base = sweeps.filter(|vertex| (vertex.x.hypot(vertex.y) - 20.0).abs() < 1e-6).collect_vec();
    let longest = on_base.iter().map(|vertex| 4.0 * vertex.bulge.atan().to_degrees()).fold(0.0, f64::max);
    assert!(on_base.len() <= 3 && longest >= 110.0 - 1e-6, "{on_base:?}");
}

#[test]
fn two_level_rows_may_straddle_a_crest() {
    let wave = |angle: f64| 10.0 - 10.0 * angle.to_radians().cos();
    assert_near(built(&rows((5.0, 355.0, 10.0), 1.0, 6, wave), &[ROLLER]).value("stroke"), 20.0, 1e-4);
}

#[test]
fn a_lobe_is_completed_in_either_kind_of_degrees() {
    let whole = built(&rows((0.0, 358.0, 2.0), 1.0, 4, lobe), &[ROLLER, BASE]).value("max_pressure_angle");
    for (csv, angles) in [
        (rows((110.0, 250.0, 2.0), 1.0, 4, lobe), "table_angles: cam"),
        (rows((-70.0, 70.0, 2.0), 1.0, 4, |angle| lobe(angle + 180.0)), "table_angles: cam"),
        (rows((110.0, 248.0, 2.0), 1.0, 4, lobe), "table_angles: cam"),
        (rows((110.0, 250.0, 2.0), 2.0, 4, lobe), "table_angles: crank"),
        (rows((0.0, 360.0, 2.0), 2.0, 4, lobe), "table_angles: crank"),
    ] {
        let cam = built(&csv, &[ROLLER, BASE, angles]);
        assert_eq!(cam.said, "");
        assert_near(cam.value("stroke"), 9.0, 1e-3);
        assert_near(cam.value("max_pressure_angle"), whole, 0.01);
    }
}

#[test]
fn crank_degrees_are_never_silently_the_cams() {
    assert!(refused(&rows((0.0, 358.0, 2.0), 2.0, 4, lobe), &[ROLLER]).contains("`table_angles: crank`"));
    let headed = format!("Crank Angle (deg),Lift (mm)\n{}", rows((110.0, 250.0, 2.0), 2.0, 4, lobe));
    assert!(built(&headed, &[ROLLER]).said.contains("lift.csv:1: the angles are headed `Crank Angle (deg)`"));
    let titled = format!("Crank degrees\ndeg,lift\n{}", rows((110.0, 250.0, 2.0), 2.0, 4, lobe));
    assert!(built(&titled, &[ROLLER]).said.contains("`table_angles: crank`"));
    assert_eq!(built(&headed, &[ROLLER, "table_angles: cam"]).said, "");
}

#[test]
fn a_cam_that_cannot_be_made_keeps_the_doubts_about_its_table() {
    let headed = format!("Crank Angle (deg),Lift (mm)\n{}", rows((110.0, 250.0, 2.0), 2.0, 4, lobe));
    let cam = built(&headed, &["follower: {type: roller, radius: 9, offset: 50}", BASE]);
    assert!(cam.said.contains("cannot reach") && cam.said.contains("`table_angles: crank`"), "{}", cam.said);
}

#[test]
fn a_gap_is_named_with_its_angles() {
    let short = built(&rows((0.0, 200.0, 10.0), 1.0, 5, lobe), &[ROLLER, BASE]).said;
    assert!(short.contains("no rows from 200.00° to 360.00°"), "{short}");
    let holed = rows((0.0, 140.0, 2.0), 2.0, 5, lobe) + &rows((170.0, 358.0, 2.0), 2.0, 5, lobe);
    let holed = built(&holed, &[ROLLER, BASE, "table_angles: crank"]).said;
    assert!(holed.contains("no rows from 280.00° to 340.00°"), "{holed}");
    assert!(refused(&rows((110.0, 200.0, 2.0), 1.0, 5, lobe), &[ROLLER]).contains("covers only 90.00°"));
    assert!(refused("0,0\n1.57,5\n3.14,10\n4.71,5\n6.28,0", &[ROLLER]).contains("`angle (rad)`"));
}

#[test]
fn a_step_at_the_seam_does_not_size_a_cam() {
    let ending_high = |by: f64| {
        move |angle: f64| {
            lobe(angle) * (1.0 - by / 9.0 * f64::from(angle > 180.0)) + by * f64::from(angle > 180.0)
        }
    };
    let csv = rows((0.0, 359.5, 0.5), 1.0, 6, ending_high(0.4));
    let cam = built(&csv, &[FLAT]);
    assert_eq!(cam.solution.status(), Status::Fail);
    assert!(cam.said.contains("a step of 0.40 mm between 359.50° and 360.00°"), "{}", cam.said);
    let remedy = format!("smoothing: {}", figure_after(&cam.said, "`smoothing:"));
    assert_eq!(built(&csv, &[FLAT, &remedy]).solution.status(), Status::Warning);

    let drifted = built(&rows((0.0, 360.0, 10.0), 1.0, 6, ending_high(0.02)), &[ROLLER, BASE]);
    assert!(
        drifted.said.contains("a step of 0.020 mm") && drifted.said.contains("drift"),
        "{}",
        drifted.said
    );
    assert_near(drifted.value("table_error"), 0.01, 1e-6);
}

#[test]
fn missing_ramps_and_a_patch_of_dirt_are_named() {
    let cut = built(&rows((124.0, 236.0, 2.0), 1.0, 3, lobe), &[ROLLER, BASE]).said;
    assert!(cut.contains("start and end, at 124.00° and 236.00°"), "{cut}");
    let dirty = |angle: f64| lobe(angle) + if (20.0..45.0).contains(&angle) { 0.2 } else { 0.0 };
    let dirty = built(&rows((0.0, 359.0, 1.0), 1.0, 3, dirty), &[FLAT]).said;
    assert!(dirty.contains("between 19.00° and 20.00°") && dirty.contains("dirt"), "{dirty}");
}

#[test]
fn a_jump_into_a_dwell_is_reported_as_for_segments() {
    let sine = |angle: f64| 4.5 + 4.5 * ((angle - 180.0) / 70.0 * std::f64::consts::PI).cos();
    let said = built(&rows((110.0, 250.0, 2.0), 1.0, 6, sine), &[ROLLER, BASE]).said;
    assert_near(figure_after(&said, "mm/rad² to"), 4.5 * (180.0_f64 / 70.0).powi(2), 0.1);
}

#[test]
fn what_a_file_says_of_its_lifts_is_heard() {
    let wave = |mean: f64, size: f64| {
        rows((0.0, 330.0, 30.0), 1.0, 6, move |angle| mean - size * angle.to_radians().cos())
    };
    let radii = format!("angle,radius\n{}", wave(35.0, 5.0));
    assert!(built(&radii, &[ROLLER]).said.contains("`base_radius: 30`"));
    assert_eq!(built(&radii, &["follower: {type: knife-edge}", "base_radius: 30"]).said, "");
    assert!(built(&wave(0.0, 0.005), &[ROLLER]).said.contains("are they metres?"));
    assert!(built(&wave(0.0, 0.2), &[ROLLER]).said.contains("are they inches?"));
    assert_eq!(built(&format!("angle,lift (mm)\n{}", wave(0.0, 0.2)), &[ROLLER]).said, "");
    assert_near(
        built(&format!("angle,lift (m)\n{}", wave(0.0, 0.005)), &[ROLLER]).value("stroke"),
        10.0,
        1e-9,
    );
    let percent = built(&format!("angle,lift (%)\n{}", wave(50.0, 50.0)), &[ROLLER]);
    assert!(percent.solution.status() == Status::Warning && percent.said.contains("lift.csv:1: the unit in"));
}

#[test]
fn a_paths_column_of_crank_angles_is_not_silently_dropped() {
    let csv = "crank angle,x,y\n0,0,0\n60,30,0\n120,60,0\n200,50,18\n280,15,20\n";
    let said = |more: &str| {
        let design = format!("mechanisms:\n  p: {{kind: path, points: p.csv{more}}}");
        messages(&Source::new(&design).tables(|_| Ok(csv.into())).read().unwrap().solve().diagnostics())
    };
    assert!(said("").contains("p.csv:1: the column `crank angle` is not read"));
    assert!(!said(", crank_angles: [0, 60, 120, 200, 280]").contains("is not read"));
}
