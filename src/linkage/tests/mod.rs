//! The closed forms, Newton's method and finite differences, each against the others.

mod singular;

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use kurbo::{Point, Vec2};

use super::four_bar::{FourBar, Grashof};
use super::group::Group;
use super::motion::Motion;
use super::placement::Method;
use super::reach::Reach;
use crate::base::Direction;
use crate::geometry::{circle_circle, wrap};
use crate::machine::{BodyId, Input, JointId, Machine, Travel};

fn point(rng: &mut Rng) -> Point {
    Point::new(200.0 * rng.f64() - 100.0, 200.0 * rng.f64() - 100.0)
}

fn random_four_bar(rng: &mut Rng) -> FourBar {
    FourBar { a0: point(rng), a: point(rng), b: point(rng), b0: point(rng) }
}

fn four_bar([frame, crank, coupler, rocker]: [f64; 4], degrees: f64) -> FourBar {
    let (a, b0) = ((Vec2::from_angle(degrees.to_radians()) * crank).to_point(), Point::new(frame, 0.0));
    FourBar { a0: Point::ORIGIN, a, b: circle_circle(a, coupler, b0, rocker).unwrap()[0], b0 }
}

/// A four-bar with a coupler point P, on which hangs one of the four kinds of dyad.
fn six_bar(rng: &mut Rng, kind: usize) -> Machine {
    let mut linkage = random_four_bar(rng).linkage();
    let at = [point(rng), point(rng), point(rng)];
    let mut joint = |name: &str, at: Point, link: Option<usize>| {
        let joint = linkage.add_joint(name, at);
        link.into_iter().for_each(|link| linkage.attach(BodyId(link), joint));
        joint
    };
    let (p, q) = (joint("P", at[0], Some(2)), joint("Q", at[1], Some(0)));
    let (frame, coupler) = (BodyId(0), FourBar::COUPLER);
    match kind {
        0 => {
            let c = joint("C", at[2], None);
            linkage.add_body("rod", &[p, c]);
            linkage.add_body("arm", &[q, c]);
        }
        1 => {
            let (r, c) = (joint("R", at[2], Some(2)), joint("C", at[0].lerp(at[2], 0.4), None));
            linkage.add_body("arm", &[q, c]);
            linkage.add_slider("", c, coupler, [p, r]);
        }
        2 => {
            let (s, t) = (joint("S", at[2], None), joint("T", at[2].lerp(at[0], 1.5), None));
            let lever = linkage.add_body("lever", &[q, s, t]);
            linkage.add_slider("", p, lever, [s, t]);
        }
        _ => {
            let g = joint("G", at[1].lerp(at[2], 2.0), Some(0));
            let (r, c) = (joint("R", at[0].lerp(at[2], 2.0), Some(2)), joint("C", at[2], None));
            linkage.add_slider("", c, frame, [q, g]);
            linkage.add_slider("", c, coupler, [p, r]);
        }
    }
    linkage
}

/// The same linkage with no closed form at all.
fn by_newton(linkage: Machine) -> Motion {
    let plan = |linkage: &Machine, pin: JointId| {
        let placed: Vec<bool> =
            linkage.joint_ids().map(|joint| joint == pin || linkage.is_fixed(joint)).collect();
        let unknown = linkage.joint_ids().filter(|&joint| !placed[joint]).collect();
        Ok(vec![Method::Newton { group: Group::new(linkage, unknown, &placed).unwrap(), path: Vec::new() }])
    };
    Motion::planned(linkage, plan).unwrap()
}

fn whole(motion: &Motion) -> Travel {
    motion.whole_travel(Direction::Counterclockwise)
}

/// Both agree, rates and all, at even steps inside the first one's travel.
#[track_caller]
fn assert_alike(one: &Motion, other: &Motion, steps: usize, tolerance: f64) {
    for input in whole(one).inputs(steps).skip(1).take(steps - 1) {
        for (a, b) in one.jets(input).unwrap().into_iter().zip(other.jets(input).unwrap()) {
            let gap = a - b;
            let miss = gap.position.hypot() + gap.velocity.hypot() + gap.acceleration.hypot();
            assert!(
                miss < tolerance * (100.0 + a.acceleration.hypot()),
                "{miss} at {input}: {:?}",
                one.linkage()
            );
        }
    }
}

#[test]
fn grashof_classes_are_the_inversions_of_one_chain() {
    let classes = [Grashof::CrankRocker, Grashof::DoubleCrank, Grashof::RockerCrank, Grashof::DoubleRocker];
    let mut lengths = [100.0, 40.0, 120.0, 80.0];
    for class in classes {
        assert_eq!(Grashof::of(lengths), class);
        lengths.rotate_left(1);
    }
    assert_eq!(Grashof::of([0.3, 0.1, 0.25, 0.15]), Grashof::ChangePoint);
    assert_eq!(Grashof::of([100.0, 60.0, 50.0, 70.0]), Grashof::TripleRocker);
}

#[test]
fn a_four_bar_in_closed_form_agrees_with_the_general_model() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let (bar, turn) = (random_four_bar(&mut rng), 8.0 * rng.f64() - 4.0);
        let motion = Motion::new(bar.linkage()).unwrap();
        let goes_round = matches!(bar.grashof(), Grashof::CrankRocker | Grashof::DoubleCrank);
        assert_eq!(motion.reach() == Reach::Turns(1), goes_round, "{bar:?}");
        if let Reach::Between(stops) = motion.reach() {
            let is_toggle =
                |input: f64| bar.toggles().iter().any(|toggle| wrap(toggle - input).abs() < 1e-10);
            assert!(stops.iter().all(|stop| is_toggle(stop.input)), "{bar:?}");
        }
        let travel = Travel { from: motion.first, to: motion.first + turn };
        let least = bar.least_transmission(turn);
        assert_eq!(least.is_some(), motion.reachable(travel) == travel, "{bar:?}");
        if let Some(least) = least {
            assert!((motion.transmission(motion.dyads()[0], travel).worst.value - least.value).abs() < 1e-8);
            assert!(bar.drive(turn).unwrap().1.distance(motion.positions(travel.to).unwrap()[2]) < 1e-9);
        }
    }
}

#[test]
fn rates_are_the_derivatives_of_positions() {
    const STEP: f64 = 1e-6;
    let mut rng = Rng::with_seed(2);
    for case in 0..120 {
        let Ok(motion) = Motion::new(six_bar(&mut rng, case % 4)) else { continue };
        let drawn =
            motion.positions(motion.first).unwrap().into_iter().zip(motion.linkage().first_position());
        assert!(drawn.into_iter().all(|(found, drawn)| found.distance(drawn) < 1e-8));
        for input in whole(&motion).inputs(6).skip(1).take(5) {
            let [before, now, after] = [-STEP, 0.0, STEP].map(|step| motion.jets(input + step).unwrap());
            for (joint, jet) in now.iter().enumerate() {
                let change = after[joint] - before[joint];
                for (slope, rate) in [(change.position, jet.velocity), (change.velocity, jet.acceleration)] {
                    assert!(
                        (slope / (2.0 * STEP) - rate).hypot() < 1e-5 * (100.0 + rate.hypot()),
                        "case {case}"
                    );
                }
            }
        }
    }
}

#[test]
fn continuation_finds_the_same_motion_and_toggles_as_the_dyads() {
    let mut rng = Rng::with_seed(3);
    for case in 0..45 {
        let linkage = six_bar(&mut rng, case % 3);
        let (closed, newton) = (Motion::new(linkage.clone()).unwrap(), by_newton(linkage));
        let (one, other) = (whole(&closed), whole(&newton));
        assert!(
            (one.from - other.from).abs() + (one.to - other.to).abs() < 1e-8,
            "case {case}: {one:?} {other:?}"
        );
        assert_alike(&closed, &newton, 9, 1e-7);
    }
}

#[test]
fn a_parallelogram_stays_one_through_its_change_points() {
    let linkage = four_bar([100.0, 40.0, 100.0, 40.0], 70.0).linkage();
    for motion in [Motion::new(linkage.clone()).unwrap(), by_newton(linkage)] {
        let inputs: Vec<f64> = motion.change_points(whole(&motion)).iter().map(|point| point.input).collect();
        assert!(inputs.len() == 2 && (inputs[0] - PI).abs() + (inputs[1] - TAU).abs() < 1e-6, "{inputs:?}");
        for input in [PI - 0.009, PI - 1e-3, PI, PI + 1e-7, 4.0, TAU, -0.5, 20.0] {
            let jets = motion.jets(input).unwrap();
            let coupler = jets[2] - jets[1];
            let miss = (coupler.position - Vec2::new(100.0, 0.0)).hypot() + coupler.velocity.hypot();
            assert!(miss < 1e-7 && coupler.acceleration.hypot() < 1e-5, "{input}: {coupler:?}");
        }
    }
}

#[test]
fn one_change_point_a_turn_makes_a_cycle_of_two_turns() {
    // The second is a kite, whose crank pin passes over the rocker's pivot.
    for lengths in [[100.0, 30.0, 70.0, 60.0], [50.0, 50.0, 100.0, 100.0]] {
        let linkage = four_bar(lengths, 60.0).linkage();
        let (closed, newton) = (Motion::new(linkage.clone()).unwrap(), by_newton(linkage));
        assert_eq!([closed.reach(), newton.reach()], [Reach::Turns(2); 2]);
        assert_alike(&closed, &newton, 24, 1e-6);
    }
}

#[test]
fn a_near_miss_is_not_a_change_point() {
    for (rocker, goes_round) in [(60.0001, true), (59.9999, false)] {
        let linkage = four_bar([100.0, 30.0, 70.0, rocker], 60.0).linkage();
        for motion in [Motion::new(linkage.clone()).unwrap(), by_newton(linkage)] {
            assert_eq!(motion.reach() == Reach::Turns(1), goes_round);
            assert_eq!(motion.change_points(whole(&motion)), []);
        }
    }
}

/// A ladder against a wall, pushed at its foot: its top is at √(length² − x²).
#[test]
fn a_slider_drives_a_linkage_between_its_toggles() {
    for length in [0.05, 50.0, 5000.0] {
        let mut ladder = Machine::default();
        let places = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.6, 0.0), (0.0, 0.8)];
        let [o, x, y, foot, top] =
            places.map(|(x, y)| ladder.add_joint("", Point::new(x * length, y * length)));
        let frame = ladder.add_body("frame", &[o, x, y]);
        ladder.add_body("ladder", &[foot, top]);
        ladder.input = Input::Slider(ladder.add_slider("foot", foot, frame, [o, x]));
        ladder.add_slider("top", top, frame, [o, y]);
        for motion in [Motion::new(ladder.clone()).unwrap(), by_newton(ladder)] {
            let Travel { from, to } = whole(&motion);
            assert!((from + length).abs().max((to - length).abs()) < 1e-6 * length, "{from} to {to}");
            assert!(motion.jets(1.01 * length).is_none());
            for x in [-0.9, -0.2, 0.6, 0.99] {
                let (y, found) = (f64::sqrt(1.0 - x * x), motion.jets(x * length).unwrap()[top]);
                let misses = [
                    found.position.y / length - y,
                    found.velocity.y + x / y,
                    found.acceleration.y * length + y.powi(-3),
                ];
                assert!(misses.iter().all(|miss| miss.abs() < 1e-8), "{misses:?} at {x}");
            }
        }
    }
}
