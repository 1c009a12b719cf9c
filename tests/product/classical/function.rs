use fastrand::Rng;
use itertools::Itertools;
use kinedraft::{Design, Format, RenderOptions};

use super::simulation::{FourBar, apart};
use super::{FOUR_BAR, Found, assert_near, assert_refused, between, design};
use crate::support::outcome;

const KIND: &str = "function";

/// The error at each of some shares of the range, for a `function` from 0 to 1 with these sweeps.
pub fn errors(
    found: &Found,
    function: impl Fn(f64) -> f64,
    sweeps: [f64; 2],
    shares: impl Iterator<Item = f64>,
) -> Vec<f64> {
    let bar = found.four_bar(FOUR_BAR);
    let start = found.value("output_start") + if found.value("k2") < 0.0 { 180.0 } else { 0.0 };
    shares
        .map(|share| apart(bar.turned(share * sweeps[0]).output(), start + sweeps[1] * function(share)))
        .collect()
}

pub fn evenly() -> impl Iterator<Item = f64> {
    (0..=2000).map(|step| f64::from(step) / 2000.0)
}

pub fn greatest(errors: &[f64]) -> f64 {
    assert!(errors.iter().all(|error| error.is_finite()), "the linkage locks");
    errors.iter().fold(0.0, |most, error| error.abs().max(most))
}

/// A four-bar, and a turn of its input over which it transmits at 25° or better.
pub fn random_linkage(rng: &mut Rng) -> (FourBar, f64) {
    loop {
        let lengths =
            [100.0, between(rng, 25.0, 200.0), between(rng, 25.0, 200.0), between(rng, 25.0, 200.0)];
        let bar =
            FourBar::assemble(lengths, between(rng, -180.0, 180.0), if rng.bool() { 1.0 } else { -1.0 });
        let turn = between(rng, 50.0, 150.0) * if rng.bool() { 1.0 } else { -1.0 };
        if bar.transmission(turn) >= 25.0 {
            return (bar, turn);
        }
    }
}

/// The `pairs` that a linkage passes through, with its output written `flip` away.
pub fn pairs_of(bar: FourBar, turn: f64, count: u32, flip: f64) -> String {
    let pair = |step: u32| {
        let turned = turn * f64::from(step) / f64::from(count - 1);
        format!(
            "[{}, {}]",
            bar.0[1].to_vec2().atan2().to_degrees() + turned,
            bar.turned(turned).output() + flip
        )
    };
    format!("frame: 100, pairs: [{}]", (0..count).map(pair).join(", "))
}

#[test]
fn the_pairs_of_a_random_linkage_bring_it_back() {
    let mut rng = Rng::with_seed(3);
    for round in 0..24 {
        let (bar, turn) = random_linkage(&mut rng);
        let flip = if round % 4 == 0 { 180.0 } else { 0.0 };
        let found = Found::of(KIND, &pairs_of(bar, turn, 3 + round % 3, flip));
        for (joint, expected) in found.four_bar(FOUR_BAR).0.into_iter().zip(bar.0) {
            assert_near(joint.distance(expected), 0.0, 1e-6);
        }
        assert_near(found.value("max_error"), 0.0, 1e-8);
        assert_eq!(found.value("k2") < 0.0, flip > 0.0);
    }
}

#[test]
fn random_pairs_are_met_or_refused_by_name() {
    let (mut rng, mut met) = (Rng::with_seed(4), 0);
    for _ in 0..80 {
        let (start, step) = (between(&mut rng, -180.0, 180.0), between(&mut rng, -70.0, 70.0));
        let first = between(&mut rng, -180.0, 180.0);
        let outputs = [0.0, 1.0, 2.0].map(|n| first + n * between(&mut rng, 10.0, 50.0));
        let pairs = (0..3).map(|n| format!("[{}, {}]", start + step * n as f64, outputs[n])).join(", ");
        let keys = format!("frame: 100, pairs: [{pairs}]");
        if let Err((exit, messages)) = outcome(&design(KIND, &keys)) {
            assert!(exit == 1 && messages.contains(" defect at pair "), "{keys}: {messages}");
            continue;
        }
        let found = Found::of(KIND, &keys);
        let wanted = |share: f64| outputs[(2.0 * share) as usize] - first;
        assert!(
            greatest(&errors(&found, wanted, [2.0 * step, 1.0], [0.0, 0.5, 1.0].into_iter())) < 1e-6,
            "{keys}"
        );
        assert!(found.four_bar(FOUR_BAR).transmission(2.0 * step) > 0.0, "{keys}");
        met += 1;
    }
    assert!((10..70).contains(&met), "{met}");
}

#[test]
fn the_error_is_zero_at_the_chebyshev_points_and_measured_between() {
    let found = Found::of(
        KIND,
        "frame: 80, y: x^1.5, x: [4, 1], input: {start: 120, sweep: -90}, output: {start: 180, sweep: -90}",
    );
    let function = |share: f64| (8.0 - (4.0 - 3.0 * share).powf(1.5)) / 7.0;
    let chebyshev = [-1.0, 0.0, 1.0].map(|side| 0.5 + side * 0.75f64.sqrt() / 2.0);
    assert!(greatest(&errors(&found, function, [-90.0; 2], chebyshev.into_iter())) < 1e-9);
    assert_near(found.value("max_error"), greatest(&errors(&found, function, [-90.0; 2], evenly())), 1e-5);
}

fn with_detail(term: &str) -> String {
    format!(
        "frame: 100, y: sqrt(x) + {term}, x: [1, 4], input: {{start: 45, sweep: 90}}, \
         output: {{start: 70, sweep: 60}}, spacing: minimax"
    )
}

#[test]
fn the_error_takes_in_every_ripple() {
    for rate in [170.0, 503.0] {
        let found = Found::of(KIND, &with_detail(&format!("0.02*sin({rate}*x)")));
        let y = |x: f64| x.sqrt() + 0.02 * (rate * x).sin();
        let function = |share: f64| (y(1.0 + 3.0 * share) - y(1.0)) / (y(4.0) - y(1.0));
        let shares = (0..=200_000).map(|step| f64::from(step) / 2e5);
        assert_near(
            found.value("max_error"),
            greatest(&errors(&found, function, [90.0, 60.0], shares)),
            2e-5,
        );
    }
    assert_refused(KIND, &with_detail("0.02*sin(1e6*x)"), 2, &["varies too fast", "design.yaml:2:"]);
}

#[test]
fn the_error_takes_in_a_spike_however_narrow() {
    let spikes = ["0.1*exp(-1e9*(x - 2.306)^2)", "0.1/(1 + 1e14*(x - 2.306)*(x - 2.306))"];
    for spike in spikes {
        let found = Found::of(KIND, &with_detail(spike));
        let at_spike =
            errors(&found, |_| 2.306f64.sqrt() + 0.1 - 1.0, [90.0, 60.0], [1.306 / 3.0].into_iter());
        assert_near(found.value("max_error"), greatest(&at_spike), 1e-6);
    }
}

#[test]
fn more_pairs_are_fitted_by_least_squares() {
    let pairs: [[f64; 2]; 5] = [[30.0, 70.0], [55.0, 79.0], [80.0, 92.0], [105.0, 104.0], [130.0, 119.0]];
    let found = Found::of(KIND, &format!("frame: 100, pairs: {pairs:?}"));
    let k = ["k1", "k2", "k3"].map(|key| found.value(key));
    let rows = pairs
        .map(|pair| pair.map(f64::to_radians))
        .map(|[input, output]| ([output.cos(), -input.cos(), 1.0], (output - input).cos()));
    // The residuals of a least-squares fit are square to every column.
    for column in 0..3 {
        let residual = |(row, right): &([f64; 3], f64)| (0..3).map(|n| row[n] * k[n]).sum::<f64>() - right;
        assert_near(rows.iter().map(|row| residual(row) * row.0[column]).sum(), 0.0, 1e-12);
    }
    assert!(found.value("max_error") > 0.1);
}

#[test]
fn inputs_may_pass_through_zero() {
    let crank = |pairs: &str| Found::of(KIND, &format!("frame: 100, pairs: {pairs}")).value("crank");
    assert_near(crank("[[340, 85], [20, 62], [60, 64]]"), crank("[[-20, 85], [20, 62], [60, 64]]"), 1e-9);
}

/// Pairs of a linkage at some inputs, each on a stated assembly.
fn assembled(lengths: [f64; 4], positions: [(f64, f64); 3]) -> String {
    let pairs = positions.map(|(input, side)| [input, FourBar::assemble(lengths, input, side).output()]);
    format!("frame: 100, pairs: {pairs:?}")
}

#[test]
fn each_defect_is_refused_by_name_and_still_drawn() {
    let (crank_rocker, triple_rocker) = ([100.0, 30.0, 90.0, 70.0], [100.0, 60.0, 50.0, 70.0]);
    let defects = [
        (assembled(crank_rocker, [(20.0, 1.0), (80.0, 1.0), (140.0, -1.0)]), "circuit defect at pair 3"),
        (assembled(triple_rocker, [(0.0, 1.0), (30.0, -1.0), (60.0, -1.0)]), "branch defect at pair 2"),
        (assembled(triple_rocker, [(30.0, 1.0), (80.0, 1.0), (290.0, 1.0)]), "branch defect at pair 3"),
        (assembled(crank_rocker, [(20.0, 1.0), (140.0, 1.0), (80.0, 1.0)]), "order defect at pair 3"),
    ];
    for (keys, words) in defects {
        assert_refused(KIND, &keys, 1, &[words, "help:"]);
        let failed = Design::from_yaml(&design(KIND, &keys)).unwrap().solve();
        let files = failed.render(&RenderOptions::new(&[Format::Svg])).unwrap();
        let construction = files.iter().find(|file| file.path.ends_with("construction.svg")).unwrap();
        assert!(String::from_utf8_lossy(&construction.bytes).contains(" defect\""), "{keys}");
    }
}

#[test]
fn a_toggle_beyond_the_last_precision_point_is_a_defect() {
    // This triple-rocker locks at 93.82°, between the last Chebyshev point, at 90.90°, and the end of the range.
    let bar = FourBar::assemble([100.0, 60.0, 50.0, 70.0], 20.0, 1.0);
    let shares = [-1.0, 0.0, 1.0].map(|side| 0.5 + side * 0.75f64.sqrt() / 2.0);
    let outputs = shares.map(|share| bar.turned(76.0 * share).output());
    let parabola = |x: &str| {
        let term = |[i, j, k]: [usize; 3]| {
            let weight = outputs[i] / (shares[i] - shares[j]) / (shares[i] - shares[k]);
            (format!("{weight}*({x} - {})*({x} - {})", shares[j], shares[k]), move |x: f64| {
                weight * (x - shares[j]) * (x - shares[k])
            })
        };
        [[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(term)
    };
    let terms = parabola("x");
    let [start, end] = [0.0, 1.0].map(|x| terms.iter().map(|(_, term)| term(x)).sum::<f64>());
    let y = terms.iter().map(|(text, _)| text).join(" + ");
    let keys = format!(
        "frame: 100, y: {y}, x: [0, 1], input: {{start: 20, sweep: 76}}, output: {{start: {start}, sweep: {}}}",
        end - start
    );
    assert_refused(KIND, &keys, 1, &["branch defect after the last precision point", "93.82°"]);
}

#[test]
fn degenerate_requests_get_a_plain_reason() {
    let formula = |y: &str, x: &str| {
        format!(
            "frame: 100, y: {y}, x: {x}, input: {{start: 30, sweep: 60}}, output: {{start: 30, sweep: 60}}"
        )
    };
    assert_refused(KIND, &formula("x", "[0, 1], spacing: chebyshev"), 1, &["singular"]);
    assert_refused(
        KIND,
        &formula("1/(x - 0.3)", "[0, 1]"),
        2,
        &["undefined", "x = 0.300", "design.yaml:2:38"],
    );
    assert_refused(KIND, &formula("x^2", "[-1, 1]"), 2, &["too small a change"]);
    assert_refused(KIND, &formula("x", "[1, 1]"), 2, &["empty"]);
    assert_refused(KIND, "frame: 100, pairs: [[10, 40], [30, 40], [50, 40]]", 1, &["singular"]);
    assert_refused(KIND, "frame: 100, pairs: [[10, 40], [30, 70], [30, 70]]", 1, &["pair 3 repeats"]);
    assert_refused(KIND, "frame: 100, y: x", 2, &["needs `x`", "needs `input`", "needs `output`"]);
    assert_refused(KIND, "frame: 100", 2, &["`pairs`"]);
}

#[test]
fn stated_limits_bind_a_direct_solution() {
    let keys = assembled([100.0, 30.0, 120.0, 70.0], [(20.0, 1.0), (80.0, 1.0), (140.0, 1.0)]);
    assert_refused(KIND, &format!("{keys}, max_link: 110"), 1, &["120.00", "91.66"]);
    assert_refused(KIND, &format!("{keys}, max_link_ratio: 3"), 1, &["4.00 times"]);
    assert_refused(KIND, &format!("{keys}, pick: 2"), 1, &["only one linkage"]);
}
