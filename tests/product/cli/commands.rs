//! Commands, flags, messages and exit codes.

use std::fs::{self, File};

use itertools::Itertools;
use serde_json::Value;

use super::{Desk, JAMMING, SLIDER, finish};

#[test]
fn a_new_design_builds_and_is_never_overwritten() {
    let desk = Desk::with(SLIDER);
    desk.succeed("new Slider_Crank");
    assert_eq!(fs::read_to_string(desk.path("kinedraft.schema.json")).unwrap(), desk.succeed("schema"));
    desk.succeed("build slider-crank.yaml");
    assert!(desk.path("out/slider-crank/report.pdf").is_file());
    assert_eq!(desk.run("new cam design.yaml").exit, 2);
    assert_eq!(fs::read_to_string(desk.path("design.yaml")).unwrap(), SLIDER);
    assert!(desk.run("new crank-rockr").err.contains("did you mean `crank-rocker`?"));
}

#[test]
fn exit_codes_say_whose_fault_it_is() {
    let desk = Desk::with(SLIDER);
    desk.put("jam.yaml", JAMMING);
    for (arguments, exit) in [
        ("check design.yaml", 0),
        ("build jam.yaml", 1),
        ("build design.yaml --set feed.stroke=red", 2),
        ("build design.yaml --set stroke", 2),
        ("build design.yaml --format doc", 2),
        ("build design.yaml --format csv --out jam.yaml", 2),
        ("build absent.yaml", 2),
        ("build .", 2),
        ("watch absent.yaml", 2),
    ] {
        let ran = desk.run(arguments);
        assert_eq!((ran.exit, ran.err.contains("error: ")), (exit, exit != 0), "{arguments}: {}", ran.err);
    }
    assert_eq!(desk.tree("").keys().collect_vec(), ["design.yaml", "jam.yaml"]);
}

#[test]
fn a_message_shows_its_line_and_has_colour_only_when_wanted() {
    let desk = Desk::with("mechanisms:\n  für: {kind: slider-crank, stroke: 2 kg}\n");
    let plain = desk.run("check design.yaml").err;
    assert!(
        plain.contains("design.yaml:2:37") && plain.contains("stroke: 2 kg}") && plain.contains(" ^^^^\n"),
        "{plain}"
    );
    assert!(!plain.contains('\u{1b}'));
    let mut forced = desk.command("check design.yaml");
    assert!(finish(forced.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR")).err.contains('\u{1b}'));
    assert_eq!(finish(forced.env("NO_COLOR", "1")).err, plain);
    assert!(desk.run("check design.yaml --set für.stroke=x").err.contains("design.yaml, --set für.stroke=x"));
}

#[test]
fn standard_input_and_overrides_give_the_results_of_a_build() {
    let desk = Desk::with(SLIDER);
    assert_eq!(desk.succeed("build design.yaml --set feed.stroke=250 --format csv --quiet"), "");
    let mut piped = desk.command("check - --json --set feed.stroke=25cm");
    let printed = finish(piped.stdin(File::open(desk.path("design.yaml")).unwrap())).out;
    assert_eq!(printed, fs::read_to_string(desk.path("out/design/results.json")).unwrap());
    let results: Value = serde_json::from_str(&printed).unwrap();
    assert!((results["mechanisms"]["feed"]["values"]["crank"].as_f64().unwrap() - 125.0).abs() < 1e-9);
}

#[test]
fn the_flags_choose_the_formats_and_the_dxf_release() {
    let desk = Desk::with(SLIDER);
    desk.succeed("build design.yaml --format DXF,stl --dxf-version r12");
    let files = desk.tree("out/design");
    let extensions = files.keys().map(|path| path.rsplit('.').next().unwrap()).sorted().dedup();
    assert_eq!(extensions.collect_vec(), ["dxf", "json", "kinedraft-files", "stl"]);
    assert!(String::from_utf8_lossy(&files["feed/cut/crank.dxf"]).contains("AC1009"));
}

#[test]
fn a_table_is_found_beside_its_design() {
    let desk = Desk::with("");
    desk.put(
        "cams/b.yaml",
        "mechanisms: {m: {kind: cam, base_radius: 50, follower: {type: flat}, table: data\\t.csv}}",
    );
    assert!(desk.run("check cams/b.yaml").err.contains("cannot read the table `data\\t.csv`"));
    desk.put("cams/data/t.csv", "0,0\n60,2.5\n120,7.5\n180,10\n240,7.5\n300,2.5\n");
    assert!(desk.succeed("check cams/b.yaml").contains("10.00 mm"));
}

#[test]
fn one_failure_does_not_stop_the_rest_and_no_design_overwrites_another() {
    let desk = Desk::with(SLIDER);
    desk.put("jam.yaml", JAMMING);
    desk.put("other/Design.yml", &SLIDER.replace("feed", "rival"));
    desk.put("last.yaml", SLIDER);
    let ran = desk.run("build jam.yaml design.yaml other/Design.yml ./design.yaml last.yaml --format csv");
    assert_eq!(ran.exit, 2);
    assert!(
        ran.err.contains("jam.yaml:2") && ran.err.contains("other/Design.yml is not built"),
        "{}",
        ran.err
    );
    assert!(ran.out.ends_with("last\nBuilt 2 of 4 designs\n"), "{}", ran.out);
    let tables = desk.tree("out").into_keys().filter(|path| path.ends_with("motion.csv"));
    assert_eq!(tables.collect_vec(), ["design/feed/motion.csv", "last/feed/motion.csv"]);
}

#[test]
fn a_closed_pipe_does_not_stop_a_build() {
    let desk = Desk::with(SLIDER);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut build = desk.command("build design.yaml --format csv");
    assert_eq!(finish(build.stdout(writer.try_clone().unwrap()).stderr(writer)).exit, 0);
    assert!(desk.path("out/design/results.json").is_file());
}

#[test]
#[cfg(target_os = "linux")]
fn results_that_cannot_be_printed_are_an_error() {
    let desk = Desk::with(SLIDER);
    let ran = finish(
        desk.command("check design.yaml --json")
            .stdout(File::options().write(true).open("/dev/full").unwrap()),
    );
    assert!(ran.exit == 2 && ran.err.contains("no space"), "{}", ran.err);
}

#[test]
fn every_starter_that_is_listed_passes_with_no_warning() {
    let desk = Desk::with("");
    let listing = desk.succeed("new");
    let names: Vec<&str> =
        listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(names.contains(&"shaft") && names.contains(&"cam"));
    for name in names {
        let solution = crate::support::solution(&desk.succeed(&format!("new {name} -")));
        assert_eq!(solution.status(), kinedraft::Status::Pass, "{name}");
    }
}

#[test]
fn help_has_examples_and_completions_have_the_kinds() {
    let desk = Desk::with("");
    for command in ["build", "check", "new", "watch", "schema", "completions"] {
        assert!(desk.succeed(&format!("{command} --help")).contains("\nExample"), "{command}");
    }
    let script = desk.succeed("completions zsh");
    assert!(script.contains("--dxf-version") && script.contains("crank-shaper"));
}
