use fastrand::Rng;

use super::function::{errors, evenly, greatest, pairs_of, random_linkage};
use super::{FOUR_BAR, Found, assert_near, assert_refused, design};
use crate::support::{on_threads, solution};

const KIND: &str = "function";
const SQUARE_ROOT: &str = "frame: 100, y: sqrt(x), x: [1, 4]";
const FIXED: &str = "input: {start: 45, sweep: 90}, output: {start: 110, sweep: 60}";

fn square_root(share: f64) -> f64 {
    (1.0 + 3.0 * share).sqrt() - 1.0
}

#[test]
fn the_error_ripples_equally_and_beats_chebyshev() {
    let found = Found::of(KIND, &format!("{SQUARE_ROOT}, {FIXED}, spacing: minimax"));
    let errors = errors(&found, square_root, [90.0, 60.0], evenly());
    let worst = greatest(&errors);
    assert_near(found.value("max_error"), worst, 1e-5);
    // With three unknowns, Chebyshev's theorem calls for four equal peaks of alternating sign.
    let mut peaks: Vec<bool> =
        errors.iter().filter(|error| error.abs() > 0.999 * worst).map(|&error| error > 0.0).collect();
    peaks.dedup();
    assert!(peaks.len() >= 4, "{peaks:?}");
    assert!(worst < Found::of(KIND, &format!("{SQUARE_ROOT}, {FIXED}")).value("max_error"));
}

#[test]
fn a_random_linkage_is_found_again() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..8 {
        let (bar, turn) = random_linkage(&mut rng);
        let keys = format!("{}, spacing: minimax, min_transmission_angle: 24", pairs_of(bar, turn, 7, 0.0));
        assert_near(Found::of(KIND, &keys).value("max_error"), 0.0, 1e-6);
    }
}

#[test]
fn chosen_starts_keep_within_every_limit() {
    let limits = "max_link: 150, max_link_ratio: 3, min_transmission_angle: 45";
    let mut before = 1.0;
    for spacing in ["chebyshev", "minimax"] {
        let found = Found::of(
            KIND,
            &format!(
                "{SQUARE_ROOT}, input: {{sweep: 90}}, output: {{sweep: 60}}, spacing: {spacing}, {limits}"
            ),
        );
        let bar = found.four_bar(FOUR_BAR);
        let (longest, shortest) =
            (bar.lengths().into_iter().fold(0.0, f64::max), bar.lengths().into_iter().fold(1e9, f64::min));
        assert!(longest <= 150.0 && longest <= 3.0 * shortest && bar.transmission(90.0) >= 45.0, "{found:?}");
        assert!(found.value("k1") > 0.0 && found.value("k2") > 0.0, "a chosen start needs no flipped link");
        let worst = greatest(&errors(&found, square_root, [90.0, 60.0], evenly()));
        assert_near(found.value("max_error"), worst, 1e-5);
        assert!(worst < before);
        before = worst;
    }
}

#[test]
fn an_output_that_copies_the_input_takes_a_parallelogram() {
    let keys = "frame: 100, y: x, x: [0, 1], input: {sweep: 60}, output: {sweep: 60}";
    assert_refused(KIND, &format!("{keys}, spacing: chebyshev"), 1, &["singular", "minimax"]);
    let found = Found::of(KIND, keys);
    assert_near(found.value("coupler"), 100.0, 1e-4);
    assert_near(found.value("crank"), found.value("rocker"), 1e-4);
}

#[test]
fn pick_builds_a_runner_up() {
    let keys =
        format!("{SQUARE_ROOT}, input: {{sweep: 90}}, output: {{sweep: 60}}, min_transmission_angle: 30");
    let [first, second] = [1, 2].map(|pick| Found::of(KIND, &format!("{keys}, pick: {pick}")));
    assert!(first.value("max_error") <= second.value("max_error"));
    assert!(
        first.joint("A").distance(second.joint("A")) + first.joint("B").distance(second.joint("B")) > 1.0
    );
}

#[test]
fn a_hopeless_search_says_which_limit_removed_how_many() {
    let keys = format!("{SQUARE_ROOT}, {FIXED}, spacing: minimax");
    let hopeless = format!("{keys}, max_link_ratio: 1.5, min_transmission_angle: 80");
    assert_refused(KIND, &hopeless, 1, &["`min_transmission_angle` (80.00°) removed", "at best"]);
    assert_refused(KIND, &format!("{keys}, max_link: 90"), 1, &["the frame, 100.00 mm"]);
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let yaml = design(KIND, &format!("{SQUARE_ROOT}, {FIXED}, spacing: minimax"));
    let on = |threads| on_threads(threads, || solution(&yaml).to_json());
    assert_eq!(on(1), on(3));
}
