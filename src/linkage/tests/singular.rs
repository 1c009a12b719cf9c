//! States at and near change points, kites and toggles, where the equations are all but singular.

use std::f64::consts::PI;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use kurbo::{Point, Vec2};

use super::{by_newton, four_bar, point, whole};
use crate::geometry::{Pose, wrap};
use crate::linkage::four_bar::FourBar;
use crate::linkage::motion::Motion;
use crate::machine::Input;
use crate::machine::{JointId, Machine, Slider};
use crate::numeric::Jet;

fn length(rng: &mut Rng) -> f64 {
    30.0 + 90.0 * rng.f64()
}

/// Of either sign, and spread evenly over the powers of ten between two.
fn tiny(rng: &mut Rng, from: f64, to: f64) -> f64 {
    10_f64.powf(from + (to - from) * rng.f64()).copysign(rng.f64() - 0.5)
}

/// Lengths that fall in line with the crank at 0°. The nearer the crank is to the frame, the nearer to a kite.
fn folding(rng: &mut Rng) -> [f64; 4] {
    let (crank, coupler) = (length(rng), length(rng));
    let gap = if rng.usize(..6) == 0 { 0.0 } else { tiny(rng, -3.0, 1.3) };
    [crank + gap, crank, coupler, coupler + gap.copysign(rng.f64() - 0.5)]
}

/// With the crank well inside its range, so that the first position is a sound one.
fn drawn(lengths: [f64; 4]) -> Machine {
    let [near, far] = FourBar::crank_limits(lengths);
    four_bar(lengths, near.midpoint(far).to_degrees()).linkage()
}

fn flawed_four_bar(rng: &mut Rng, flaw: f64) -> Machine {
    let mut lengths = folding(rng);
    if rng.usize(..4) == 0 {
        // This one falls in line stretched out, with the crank at 180°.
        lengths[2] = (lengths[0] + lengths[1]) * (0.2 + 0.6 * rng.f64());
        lengths[3] = lengths[0] + lengths[1] - lengths[2];
    }
    lengths[3] += flaw;
    drawn(lengths)
}

fn crank(length: f64, frame: &[Point]) -> Machine {
    let mut linkage = Machine::default();
    let (pivot, pin) = (linkage.add_joint("O", Point::ORIGIN), Vec2::from_angle(2.0) * length);
    let pin = linkage.add_joint("A", pin.to_point());
    let fixed = [pivot].into_iter().chain(frame.iter().map(|&at| linkage.add_joint("F", at))).collect_vec();
    linkage.frame = linkage.add_body("frame", &fixed);
    linkage.input = Input::Crank(linkage.add_body("crank", &[pivot, pin]));
    linkage
}

/// Its coupler stands square to the guide with the crank at 90°.
fn slider_crank(rng: &mut Rng, flaw: f64) -> Machine {
    let (radius, offset) = (length(rng), if rng.bool() { 0.0 } else { tiny(rng, -3.0, 1.3).abs() });
    let mut linkage = crank(radius, &[Point::new(0.0, -offset), Point::new(100.0, -offset)]);
    let (pin, coupler) = (linkage.joints[1].at, radius + offset + flaw);
    let run = (coupler.powi(2) - (pin.y + offset).powi(2)).sqrt();
    let block = linkage.add_joint("B", Point::new(pin.x + run, -offset));
    linkage.add_body("coupler", &[JointId(1), block]);
    linkage.add_slider("", block, linkage.frame, [2, 3].map(JointId));
    linkage
}

/// With the crank at 0°, its pin is at the point of the slot that is nearest to the lever's pivot.
fn slotted_lever(rng: &mut Rng, flaw: f64) -> Machine {
    let (radius, offset) = (length(rng), if rng.bool() { 0.0 } else { tiny(rng, -3.0, 1.3) });
    let pivot = Point::new(radius + offset + flaw, 0.0);
    let mut linkage = crank(radius, &[pivot]);
    let reach = linkage.joints[1].at - pivot;
    let slot = Pose::new(pivot, reach.atan2() - (offset / reach.hypot()).asin());
    let along = [40.0, 200.0].map(|x| linkage.add_joint("S", slot.place(Point::new(x, offset))));
    let guide = linkage.add_body("lever", &[JointId(2), along[0], along[1]]);
    linkage.add_slider("", JointId(1), guide, along);
    linkage
}

/// A second dyad hangs on the coupler of a four-bar that whips.
fn six_bar(rng: &mut Rng, flaw: f64) -> Machine {
    let mut linkage = flawed_four_bar(rng, flaw);
    let [p, q, c] = ["P", "Q", "C"].map(|name| linkage.add_joint(name, point(rng)));
    linkage.joints[c].at += Vec2::new(0.0, 400.0);
    linkage.attach(FourBar::COUPLER, p);
    linkage.attach(linkage.frame, q);
    linkage.add_body("rod", &[p, c]);
    linkage.add_body("arm", &[q, c]);
    linkage
}

/// Input angles that crowd round every quarter turn and both ends of the travel.
fn aimed(motion: &Motion, rng: &mut Rng) -> Vec<f64> {
    let travel = whole(motion);
    let targets = [0.0, 0.5 * PI, PI, 1.5 * PI, 2.0 * PI, 4.0 * PI, travel.from, travel.to];
    let mut inputs = targets.to_vec();
    inputs.extend(
        iproduct!(targets, 1..=12)
            .map(|(target, power)| target + tiny(rng, -f64::from(power), 1.0 - f64::from(power))),
    );
    inputs
}

/// The most by which a link is out of shape or a block is off its guide.
fn distortion(linkage: &Machine, jets: &[Jet]) -> f64 {
    let pairs = linkage.bodies.iter().flat_map(|link| link.joints.iter().array_combinations());
    let stretches = pairs
        .map(|[&a, &b]| jets[a].point().distance(jets[b].point()) - linkage[a].at.distance(linkage[b].at));
    let strays = linkage.sliders().map(|Slider { joint, along: [a, b], .. }| {
        (jets[b] - jets[a]).position.normalize().cross((jets[joint] - jets[a]).position)
    });
    stretches.chain(strays).map(f64::abs).max_by(f64::total_cmp).unwrap()
}

/// By how large a share the rates miss the change over a step that is short for the motion's pace.
fn inconsistency(motion: &Motion, input: f64) -> Option<f64> {
    let (size, now) = (motion.linkage().size(), motion.jets(input)?);
    let most = |rate: fn(&Jet) -> Vec2| now.iter().map(|jet| rate(jet).hypot()).fold(size, f64::max);
    let (speed, acceleration) = (most(|jet| jet.velocity), most(|jet| jet.acceleration));
    let pace = (speed / size).max(acceleration / speed);
    let travel = whole(motion);
    let inside = motion.within(input)?;
    let room = if motion.is_cycle(travel) { 1.0 } else { (inside - travel.from).min(travel.to - inside) };
    let longest = (1e-3 / pace).min(1e-3 * room).min(1e-2 * motion.longest_step(inside - motion.first));
    // Rounding swamps the difference over a shorter step.
    if longest < 1e-8 || motion.is_toggle(&now) {
        return None;
    }
    let miss = |step: f64| {
        let [before, after] = [-step, step].map(|step| motion.jets(inside + step).unwrap());
        let misses = (0..now.len()).flat_map(|joint| {
            let change = after[joint] - before[joint];
            [
                (change.position / (2.0 * step) - now[joint].velocity).hypot() / speed,
                (change.velocity / (2.0 * step) - now[joint].acceleration).hypot() / (speed * pace),
            ]
        });
        misses.max_by(f64::total_cmp).unwrap()
    };
    // A near miss turns a corner that the pace beside it gives no sign of.
    Some(miss(longest).min(miss(longest / 10.0)))
}

/// Half the linkages fall exactly in line. The rest miss it by anything from rounding error to a machinist's.
fn assert_sound(seed: u64, each: usize, drive: fn(Machine) -> Motion) {
    let mut rng = Rng::with_seed(seed);
    for make in [flawed_four_bar, slider_crank, slotted_lever, six_bar] {
        let mut rated = 0;
        for _ in 0..each {
            let flaw = if rng.bool() { 0.0 } else { tiny(&mut rng, -12.0, -2.0) };
            // A flaw that counts as none is bridged, so the rates there are those of a slightly different linkage.
            let tolerance = if (1e-11..1e-6).contains(&flaw.abs()) { 3e-2 } else { 1e-3 };
            let motion = drive(make(&mut rng, flaw));
            let linkage = motion.linkage();
            for input in aimed(&motion, &mut rng).into_iter().filter(|&input| motion.within(input).is_some())
            {
                let distortion = distortion(linkage, &motion.jets(input).unwrap());
                assert!(
                    distortion < 1e-8 * linkage.size(),
                    "{distortion} out of shape at {input}: {linkage:?}"
                );
                if let Some(miss) = inconsistency(&motion, input) {
                    assert!(miss < tolerance, "rates {miss} out at {input}: {linkage:?}");
                    rated += 1;
                }
            }
        }
        assert!(rated > 30 * each, "{rated}");
    }
}

#[test]
fn dyads_keep_their_lengths_and_their_rates_are_derivatives() {
    assert_sound(11, 60, |linkage| Motion::new(linkage).unwrap());
}

#[test]
fn groups_keep_their_lengths_and_their_rates_are_derivatives() {
    assert_sound(12, 12, by_newton);
}

/// The coupler's angle on the smooth branch of a `folding` four-bar, and its angular velocity.
///
/// Both sides of the diagonal give sin(μ/2) = k·sin(θ/2), where μ is the angle at B. Nothing is singular there.
fn smooth_coupler([frame, crank, coupler, rocker]: [f64; 4], input: f64) -> (f64, f64) {
    let k = (frame * crank / (coupler * rocker)).sqrt();
    let half = (k * (input / 2.0).sin()).asin();
    let opening = k * (input / 2.0).cos() / half.cos();
    // The direction of a − b·exp(2i·half), and its rate for each radian of 2·half.
    let side = |a: f64, b: f64, half: f64| {
        let (gap, sine) = (a - b, half.sin());
        let direction = (-b * (2.0 * half).sin()).atan2(gap + 2.0 * b * sine * sine);
        (direction, b * (2.0 * a * sine * sine - gap) / (gap * gap + 4.0 * a * b * sine * sine))
    };
    let (diagonal, seen) = (side(frame, crank, input / 2.0), side(coupler, rocker, half));
    (diagonal.0 - seen.0, diagonal.1 - seen.1 * opening)
}

#[test]
fn a_four_bar_passes_its_change_point_as_the_closed_form_does() {
    let mut rng = Rng::with_seed(13);
    let near_kites =
        (0..60).map(|_| folding(&mut rng)).filter(|lengths| lengths[0] != lengths[1]).collect_vec();
    for lengths in near_kites.into_iter().chain([[92.0, 91.0, 87.0, 88.0]]) {
        let [frame, crank, coupler, _] = lengths;
        let a = (Vec2::from_angle(0.3) * crank).to_point();
        let b = a + Vec2::from_angle(smooth_coupler(lengths, 0.3).0) * coupler;
        let linkage = FourBar { a0: Point::ORIGIN, a, b, b0: Point::new(frame, 0.0) }.linkage();
        // The links whip round in about this much of the input.
        let width = ((frame - crank).abs() / crank).min(0.1);
        for motion in [Motion::new(linkage.clone()).unwrap(), by_newton(linkage)] {
            for input in (0..20).map(|_| width * tiny(&mut rng, -4.0, 0.5)).chain([0.0]) {
                let found = motion.linkage().angle(FourBar::COUPLER, &motion.jets(input).unwrap());
                let ((angle, velocity), step) = (smooth_coupler(lengths, input), 1e-4 * width);
                let [before, after] = [-step, step].map(|step| smooth_coupler(lengths, input + step).1);
                let misses = [
                    wrap(found.position - angle),
                    (found.velocity - velocity) * width,
                    (found.acceleration - (after - before) / (2.0 * step)) * width * width,
                ];
                let is_right = misses.iter().zip([1e-7, 1e-6, 1e-5]).all(|(miss, most)| miss.abs() < most);
                assert!(is_right, "{misses:?} at {input}: {lengths:?}");
            }
        }
    }
}
