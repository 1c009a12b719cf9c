//! Overrides, tables in files, and designs built in code.

use std::f64::consts::TAU;

use itertools::Itertools;
use kinedraft::{Design, DesignError, Keys, Source};

const FEEDER: &str = "cycle_time: 2\nmechanisms:\n  feed 1.a: {kind: slider-crank, stroke: 200, offset: 10, at: [0, 90], time_ratio: 1.02}";
const TABLE_CAM: &str =
    "mechanisms:\n  m: {kind: cam, base_radius: 50, follower: {type: flat}, table: TABLE}";

fn json(design: Result<Design, DesignError>) -> String {
    design.unwrap().solve().to_json()
}

#[test]
fn overrides_replace_add_and_remove() {
    let overridden = Source::new(FEEDER)
        .set("feed 1.a.Stroke", "10 in")
        .set("feed 1.a.offset", "null")
        .set("feed 1.a.at[1]", "45")
        .set("feed 1.a.parts.hole", "7")
        .set("speed", "2 Hz");
    let written = "speed: 120\nmechanisms:\n  feed 1.a: \
                   {kind: slider-crank, stroke: 254, at: [0, 45], time_ratio: 1.02, parts: {hole: 7}}";
    assert_eq!(json(overridden.read()), json(Design::from_yaml(written)));
}

#[test]
fn a_faulty_override_is_blamed_and_not_the_file() {
    for (key, value, cause) in [
        ("feed 1.a.stroke", "5 kg", "must be a length"),
        ("feed 1.a.strok", "5", "did you mean `stroke`?"),
        ("stroke", "5", "`feed 1.a`"),
        ("feed 1.a.at.2", "5", "counted from 0"),
        ("feed 1.a.stroke.x", "5", "single value"),
        ("speed", "[5", "never closed"),
    ] {
        let error = Source::new(FEEDER).set("name", "x").set(key, value).read().unwrap_err();
        let place = error.diagnostics[0].place.unwrap();
        assert!((place.line, place.column) == (0, 2) && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_table_in_a_file_is_the_table_written_out() {
    let rows =
        (0..24).map(|row| (row * 15, format!("{:.3}", 5.0 - 5.0 * (TAU * f64::from(row) / 24.0).cos())));
    let inline = rows.clone().map(|(angle, lift)| format!("[{angle}, {lift}]")).join(", ");
    let sheet = rows.map(|(angle, lift)| format!("{angle};{}", lift.replace('.', ","))).join("\r\n");
    let sheet = format!("\u{feff}Nocken für Ventil\r\n\r\nWinkel (°);Hub (mm)\r\n{sheet}\r\n;\r\n");
    let source = Source::new(TABLE_CAM.replace("TABLE", "data/lift.csv")).tables(|path| {
        assert_eq!(path, "data/lift.csv");
        Ok(sheet.encode_utf16().flat_map(u16::to_le_bytes).collect())
    });
    assert_eq!(
        json(source.read()),
        json(Design::from_yaml(&TABLE_CAM.replace("TABLE", &format!("[{inline}]"))))
    );
}

#[test]
fn a_fault_in_a_table_names_its_file_and_line() {
    let design = TABLE_CAM.replace("TABLE", "lift.csv");
    let source = Source::new(&design).tables(|_| Ok(b"angle,lift\n0,0\n\n90,five\n180,9\n270,5\n".into()));
    let error = source.read().unwrap_err().to_string();
    assert!(error.starts_with("2:66: error: lift.csv:4: ") && error.contains("`five`"), "{error}");
    assert!(Design::from_yaml(&design).unwrap_err().to_string().contains("without access to files"));
}

#[test]
fn a_design_in_code_is_the_design_in_a_file() {
    let feed = Keys::of_kind("slider-crank").set("stroke", 1).set("stroke", 200).set("offset", "1 cm");
    let feed = feed.set("at", [0, 90]).set("time_ratio", 1.02);
    let built = Design::builder().set("cycle_time", 2).mechanism("feed 1.a", feed).build();
    assert_eq!(json(built), json(Design::from_yaml(FEEDER)));
}

#[test]
fn a_design_in_code_passes_the_same_checks() {
    let feed = Keys::of_kind("slider-crank").set("stroke", f64::NAN).set("ofset", 3);
    let error = Design::builder().mechanism("../up", feed).build().unwrap_err();
    assert_eq!(error.diagnostics.len(), 3, "{error}");
    assert!(error.diagnostics.iter().all(|each| each.place.is_none()));
}
