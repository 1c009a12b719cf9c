//! How often and how fast the searches solve problems that are made from working linkages.

#[path = "../../tests/product/guidance/working.rs"]
mod working;

use std::time::{Duration, Instant};

use fastrand::Rng;
use kinedraft::{Design, MechanismSolution, Status};
use kurbo::Rect;
use working::{Working, around};

use crate::{median, milliseconds, print};

pub fn run() {
    let demanding = |made: &Working| format!("min_transmission_angle: {}", made.transmission() - 0.01);
    let hemmed = |made: &Working| {
        let (moving, fixed) = (around(made.bar.a, made.bar.b, 10.0), around(made.bar.a0, made.bar.b0, 10.0));
        format!("moving_region: {moving}, fixed_region: {fixed}, {}", demanding(made))
    };
    for (positions, name) in [(5, "five"), (4, "four"), (3, "three"), (2, "two")] {
        let what = format!("{name} positions, transmitting as the original");
        trial(&what, positions, false, |made| made.motion(&demanding(made)), |_, _| true);
        let what = format!("{name} positions, the same within regions");
        trial(&what, positions, false, |made| made.motion(&hemmed(made)), |_, _| true);
    }
    let as_well = |made: &Working, found: &MechanismSolution| {
        found.value("min_transmission_angle").is_some_and(|angle| angle >= made.transmission() - 0.01)
    };
    trial(
        "two positions of given pins, transmitting as well unasked",
        2,
        false,
        |made| made.motion_of_pins(""),
        as_well,
    );
    let close = |made: &Working, found: &MechanismSolution| {
        let frame = made.bar.a0.distance(made.bar.b0).min(found.value("frame").unwrap_or(0.0));
        found.value("max_error").is_some_and(|error| error <= 1e-4 * frame)
    };
    for (points, timed) in [(6, false), (6, true), (12, false), (200, false)] {
        let what = format!(
            "{points}-point paths{}, to 0.01 % of the frame",
            if timed { " with timing" } else { "" }
        );
        trial(
            &what,
            points,
            true,
            |made| made.path(timed).replace("kind: path", "kind: path, max_link: 600"),
            close,
        );
        let negligible = |made: &Working, found: &MechanismSolution| {
            let space = made
                .points()
                .into_iter()
                .map(|at| Rect::from_points(at, at))
                .reduce(|all, next| all.union(next));
            found
                .value("max_error")
                .zip(space)
                .is_some_and(|(error, space)| error <= 5e-4 * space.size().to_vec2().length())
        };
        trial(
            "the same with no `max_link`, to 0.05 % of their size",
            points,
            true,
            |made| made.path(timed),
            negligible,
        );
    }
    for positions in [6, 8, 12, 25, 50, 500] {
        let what = format!("{positions} positions, to 0.01 % of the frame");
        trial(&what, positions, positions % 4 == 0, |made| made.motion(""), close);
    }
    let eighteen = Design::from_yaml(include_str!("../../fixtures/examples/eighteen-points.yaml")).unwrap();
    let error = eighteen.solve().mechanisms()[0].value("squared_error").unwrap();
    print(
        "the eighteen-point path",
        format!("squared error {error:.6} in {}", milliseconds(median(5, || eighteen.solve()))),
    );
}

/// Prints how many of 100 problems are solved, and the times of whole solves, with their checks and parts.
fn trial(
    what: &str,
    positions: usize,
    full_turn: bool,
    ask: impl Fn(&Working) -> String,
    good: impl Fn(&Working, &MechanismSolution) -> bool,
) {
    const PROBLEMS: usize = 100;
    let mut rng = Rng::with_seed(positions as u64);
    let (mut solved, mut times) = (0, Vec::<Duration>::new());
    for _ in 0..PROBLEMS {
        let made = Working::random(&mut rng, positions, full_turn);
        let design = Design::from_yaml(&ask(&made)).unwrap();
        let start = Instant::now();
        let solution = design.solve();
        times.push(start.elapsed());
        solved += usize::from(solution.status() != Status::Fail && good(&made, &solution.mechanisms()[0]));
    }
    times.sort();
    let [middle, slowest] = [PROBLEMS / 2, PROBLEMS - 1].map(|index| milliseconds(times[index]));
    print(what, format!("{solved} of {PROBLEMS}; median {middle}, slowest {slowest}"));
}
