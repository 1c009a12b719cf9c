//! A build replaces its earlier output whole or not at all, and keeps what is the user's.

use std::collections::BTreeMap;
use std::fs;

use itertools::Itertools;

use super::{Desk, JAMMING, SLIDER};

const BUILD: &str = "build design.yaml --format csv";

fn built(design: &str) -> Desk {
    let desk = Desk::with(design);
    desk.succeed(BUILD);
    desk
}

fn users_files(desk: &Desk) -> BTreeMap<String, Vec<u8>> {
    let paths = ["notes.txt", "feed/cut/crank.gcode", "feed/photos/first.jpg", "quotes/.hidden"];
    paths.iter().for_each(|path| desk.put(&format!("out/design/{path}"), path));
    paths.iter().map(|path| (format!("design/{path}"), path.as_bytes().into())).collect()
}

#[test]
fn stale_parts_go_and_the_users_files_stay() {
    let desk = Desk::with(SLIDER);
    desk.succeed("build design.yaml --format dxf");
    let mut wanted = users_files(&desk);
    let renamed = SLIDER.replace("feed", "push");
    desk.put("design.yaml", &renamed);
    desk.succeed(BUILD);
    wanted.extend(built(&renamed).tree("out"));
    assert_eq!(desk.tree("out").keys().collect_vec(), wanted.keys().collect_vec());
    assert!(desk.tree("out") == wanted);
}

#[test]
fn a_users_file_in_the_way_stops_the_build() {
    for path in
        ["out/design/results.json", "out/design/feed", "out/design/feed/motion.csv/mine", "out/design"]
    {
        let desk = Desk::with(SLIDER);
        desk.put(path, "mine");
        let (before, ran) = (desk.tree("out"), desk.run(BUILD));
        assert!(ran.exit == 2 && ran.err.contains("in the way"), "{path}: {}", ran.err);
        assert!(desk.tree("out") == before);
    }
}

#[test]
fn a_copy_without_its_record_can_be_built_over() {
    let desk = built(SLIDER);
    let before = desk.tree("out");
    fs::remove_file(desk.path("out/design/.kinedraft-files")).unwrap();
    desk.succeed(BUILD);
    assert!(desk.tree("out") == before);
}

#[test]
fn a_failed_build_changes_nothing_and_a_forced_one_leaves_no_cut_file() {
    let desk = Desk::with(SLIDER);
    desk.succeed("build design.yaml --format dxf");
    let before = desk.tree("out");
    desk.put("design.yaml", JAMMING);
    assert_eq!(desk.run("build design.yaml").exit, 1);
    assert!(desk.tree("out") == before);
    assert_eq!(desk.run("build design.yaml --force").exit, 1);
    let left =
        [".kinedraft-files", "feed/animation.svg", "feed/construction.svg", "report.pdf", "results.json"];
    assert_eq!(desk.tree("out/design").keys().collect_vec(), left);
}

#[test]
fn no_name_and_no_record_reaches_outside_the_folder() {
    let desk = built(SLIDER);
    desk.put("out/keep.txt", "mine");
    let record = fs::read_to_string(desk.path("out/design/.kinedraft-files")).unwrap();
    desk.put(
        "out/design/.kinedraft-files",
        &format!("{record}../keep.txt\n../../keep.txt\n../../design.yaml\n"),
    );
    desk.put("...yaml", SLIDER);
    desk.succeed("build ...yaml --format csv");
    assert!(desk.path("out/keep.txt").is_file() && desk.path("design.yaml").is_file());
    assert!(!desk.path("results.json").exists());
}

#[test]
fn builds_at_once_leave_one_whole_output() {
    let desk = built(SLIDER);
    let mine = users_files(&desk);
    let designs = ["a", "b", "c"].map(|name| SLIDER.replace("feed", name));
    let children = (0..9).map(|index| {
        desk.put(&format!("{index}/design.yaml"), &designs[index % 3]);
        desk.command(&format!("build {index}/design.yaml --format csv")).spawn().unwrap()
    });
    for child in children.collect_vec() {
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    let left = desk.tree("out");
    assert!(
        designs
            .iter()
            .any(|design| left == built(design).tree("out").into_iter().chain(mine.clone()).collect())
    );
}

#[test]
fn the_next_build_finishes_what_a_killed_one_began() {
    for was_swapped in [false, true] {
        let desk = built(SLIDER);
        users_files(&desk);
        let whole = desk.tree("out");
        desk.put("out/.design.kinedraft/new/feed/half.dxf", "0\nSECT");
        fs::rename(desk.path("out/design"), desk.path("out/.design.kinedraft/earlier")).unwrap();
        if was_swapped {
            let other = built(&SLIDER.replace("feed", "push"));
            fs::rename(other.path("out/design"), desk.path("out/design")).unwrap();
        }
        desk.succeed(BUILD);
        assert!(desk.tree("out") == whole, "{:?}", desk.tree("out").keys());
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::symlink;
    use std::process::Command;

    use super::*;
    use crate::cli::finish;

    #[test]
    fn a_write_that_fails_half_way_leaves_the_earlier_output() {
        let desk = built(SLIDER);
        let before = desk.tree("out");
        let script = format!("trap '' XFSZ; ulimit -f 4; exec \"$0\" {BUILD} --set feed.stroke=90");
        let mut shell = Command::new("sh");
        let ran =
            finish(shell.args(["-c", &script, env!("CARGO_BIN_EXE_kinedraft")]).current_dir(desk.path("")));
        assert!(ran.exit == 2 && ran.err.contains("make room"), "{}", ran.err);
        assert!(desk.tree("out") == before);
    }

    #[test]
    fn an_interrupt_leaves_each_output_whole() {
        let desk = Desk::with(SLIDER);
        let names = (0..200).map(|index| format!("{index}.yaml")).collect_vec();
        names.iter().for_each(|name| desk.put(name, &format!("name: same\n{SLIDER}")));
        let mut child =
            desk.command(&format!("build {} --format csv --quiet", names.join(" "))).spawn().unwrap();
        while !desk.path("out/2").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
        assert!(!child.wait().unwrap().success());
        let whole = desk.tree("out/2");
        for entry in fs::read_dir(desk.path("out")).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            // Where a signal is ignored no handler is set, and the hidden folder waits for the next build.
            assert!(name.starts_with('.') || desk.tree(&format!("out/{name}")) == whole, "{name}");
        }
    }

    #[test]
    fn links_stay_links_and_are_not_followed_within() {
        let desk = Desk::with(SLIDER);
        desk.put("elsewhere/keep.txt", "mine");
        desk.put("share/parts/notes.txt", "mine");
        fs::create_dir(desk.path("out")).unwrap();
        symlink(desk.path("share/parts"), desk.path("out/design")).unwrap();
        symlink(desk.path("elsewhere"), desk.path("share/parts/link")).unwrap();
        desk.succeed(BUILD);
        desk.succeed(BUILD);
        assert!(desk.path("out/design").is_symlink() && desk.path("share/parts/link").is_symlink());
        assert!(desk.path("share/parts/results.json").is_file() && desk.path("elsewhere/keep.txt").is_file());
    }
}
