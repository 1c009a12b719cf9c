//! Cams, from the design to the exported outline.

mod conjugate;
mod developed;
mod drops;
mod following;
mod loads;
mod outline;
mod programs;
mod refusals;
mod sizing;
mod states;
mod tables;
mod tools;
mod vibration;
mod warnings;

use std::f64::consts::TAU;

use kurbo::{Affine, Point};

use crate::support::results;

const DOUBLE_DWELL: &str = "motion: [{rise: 20, over: 120}, {dwell: 60}, {fall: 20, over: 120}, {dwell: 60}]";
const ROLLER: &str = "follower: {type: roller, radius: 10}";

/// A design with one cam, `c`, that has these keys.
fn cam(keys: &[&str]) -> String {
    format!("mechanisms:\n  c:\n    kind: cam\n    {}\n", keys.join("\n    "))
}

/// Looks up the values of a design that must work.
#[track_caller]
fn values(design: &str) -> impl Fn(&str) -> f64 + use<> {
    let found = results(design)["values"].clone();
    move |key| {
        found.get(key).unwrap_or_else(|| panic!("no {key} in {found}")).as_f64().unwrap_or(f64::INFINITY)
    }
}

#[track_caller]
fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "got {got}, want {want} ± {within}");
}

/// The number that follows some words in a message.
#[track_caller]
fn figure_after(message: &str, words: &str) -> f64 {
    let (_, rest) = message.split_once(words).unwrap_or_else(|| panic!("no `{words}` in {message}"));
    rest.trim_start()
        .split(|letter: char| !letter.is_ascii_digit() && !".-".contains(letter))
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

/// The lift of a cycloidal rise, dwell, fall and dwell, as a share of the stroke. Angles are in degrees.
fn cycloidal([rise, dwell, fall]: [f64; 3], angle: f64) -> f64 {
    let law = |u: f64| {
        let u = u.clamp(0.0, 1.0);
        u - (TAU * u).sin() / TAU
    };
    law(angle / rise) - law((angle - rise - dwell) / fall)
}

/// That program, as a design gives it.
fn cycloidal_motion([rise, dwell, fall]: [f64; 3], stroke: f64) -> String {
    let rest = 360.0 - rise - dwell - fall;
    format!(
        "motion: [{{rise: {stroke}, over: {rise}}}, {{dwell: {dwell}}}, {{fall: {stroke}, over: {fall}}}, {{dwell: {rest}}}]"
    )
}

/// A point of the frame, on a cam that has turned counter-clockwise by so many degrees.
fn on_cam(point: Point, turned: f64) -> Point {
    Affine::rotate(-turned.to_radians()) * point
}
