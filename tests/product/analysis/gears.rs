//! Links that are geared together: their motion, their forces, and the teeth that are cut.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use dxf::entities::EntityType;
use itertools::Itertools;
use kinedraft::Format;
use kurbo::{Affine, Line, ParamCurveNearest, Point, Vec2};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use super::{assert_near, design, pair, warnings};
use crate::support::{files, refusal, results, solution};

const PRESSURE: f64 = 20.0 * PI / 180.0;

/// Two upright arms of 80, on centres 60 apart.
fn fingers(gears: &str, more: &str) -> String {
    format!(
        "kind: linkage, joints: {{O: [0, 0], Q: [60, 0], A: [0, 80], B: [60, 80]}}, links: {{frame: [O, Q], \
         left: [O, A], right: [Q, B]}}, gears: [{{links: [left, right], {gears}}}], input: left, {more}"
    )
}

/// `mirror` is −1 to turn it over about the y axis.
fn five_bar(gears: &str, scale: f64, mirror: f64, more: &str) -> String {
    let joints = [("O", 0.0, 0.0), ("A", 0.0, 15.0), ("P", 45.0, 75.0), ("B", 90.0, 15.0), ("Q", 90.0, 0.0)];
    let joints =
        joints.map(|(name, x, y)| format!("{name}: [{}, {}]", mirror * scale * x, scale * y)).join(", ");
    format!(
        "kind: linkage, joints: {{{joints}}}, links: {{frame: [O, Q], left: [O, A], fore: [A, P], aft: [B, P], \
         right: [Q, B]}}, gears: [{{{gears}}}], input: left, trace: [P], {more}"
    )
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn vector(value: &Value) -> Vec2 {
    let [x, y] = pair(value);
    Vec2::new(x, y)
}

fn wrapped(degrees: f64) -> f64 {
    180.0 - (180.0 - degrees).rem_euclid(360.0)
}

fn cases(count: u32) -> Config {
    Config { cases: count, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..Config::default() }
}

#[test]
fn a_link_turns_by_the_ratio_however_many_turns_the_input_has_made() {
    for (ratio, turns) in [(-0.5, 2), (-3.0, 1), (1.0, 1), (2.5, 2), (-0.375, 8), (-20.0, 1)] {
        let inputs = [130.0, 500.0, -700.0, 2000.0];
        let found = results(&design(
            "",
            &fingers(&format!("ratio: {ratio}"), &format!("at: {inputs:?}, input_acceleration: 3")),
        ));
        assert_eq!(found["values"]["turns_per_cycle"].as_u64().unwrap_or(1), turns);
        assert_eq!([&found["values"]["mobility"], &found["values"]["mobility_by_count"]], [1, 1]);
        for (input, state) in inputs.iter().zip(found["states"].as_array().unwrap()) {
            let right = &state["links"]["right"];
            assert_near(&right["angle"], &[wrapped(90.0 + ratio * (input - 90.0))], 1e-8);
            assert_near(&right["velocity"], &[ratio], 1e-10);
            assert_near(&right["acceleration"], &[3.0 * ratio], 1e-9);
        }
    }
}

#[test]
fn a_ratio_that_never_repeats_needs_a_travel() {
    let ratio = -0.500_123;
    let (exit, message) = refusal(&design("", &fingers(&format!("ratio: {ratio}"), "")));
    assert!(exit == 1 && message.contains("has no cycle") && message.contains("`travel`"), "{message}");
    let found = results(&design("", &fingers(&format!("ratio: {ratio}"), "travel: [90, 3000], at: [2900]")));
    assert_near(&found["states"][0]["links"]["right"]["angle"], &[wrapped(90.0 + ratio * 2810.0)], 1e-8);
    assert_near(&found["values"]["swing"], &[-ratio * 2910.0], 1e-8);
    let (_, message) =
        refusal(&design("", &fingers(&format!("ratio: {ratio}"), "travel: [90, 130], at: [9000]")));
    assert!(message.contains("cannot reach"), "{message}");
}

#[test]
fn states_count_their_turns_as_the_travel_does() {
    let found = results(&design("", &fingers("ratio: -0.5", "travel: [450, 490], at: [490]")));
    assert_near(&found["states"][0]["links"]["right"]["angle"], &[70.0], 1e-8);
}

/// A planet of half the sun's size turns three times for each turn of its arm.
#[test]
fn a_planet_draws_an_epicycloid() {
    let found = results(&design(
        "",
        "kind: linkage, joints: {O: [0, 0], Q: [90, 0], P: [105, 0]}, links: {frame: [O], arm: [O, Q], planet: [Q, P]}, \
         gears: [{links: [frame, planet], teeth: [40, 20]}], input: arm, trace: [P], at: [50]",
    ));
    let [arm, planet] = [(90.0, 50.0), (15.0, 150.0_f64)]
        .map(|(radius, angle)| Vec2::from_angle(angle.to_radians()) * radius);
    let expected = [arm + planet, (arm + planet * 3.0).turn_90(), -arm - planet * 9.0];
    for (key, expected) in ["position", "velocity", "acceleration"].into_iter().zip(expected) {
        assert_near(&found["states"][0]["joints"]["P"][key], &[expected.x, expected.y], 1e-9);
    }
    let pitch_point = arm * (2.0 / 3.0);
    assert_near(
        &found["states"][0]["instant_centres"]["frame/planet"],
        &[pitch_point.x, pitch_point.y],
        1e-9,
    );
    assert_eq!(warnings(&found), "[]");
}

/// Watt's sun and planet, with equal gears: the sun turns twice as far as the arm, less the rod's turn.
#[test]
fn gears_inside_a_loop_are_solved_with_it() {
    let found = results(&design(
        "",
        "kind: linkage, joints: {O: [0, 0], S: [0, 10], A: [30, 0], B: [30, 120], Q: [130, 120]}, links: {frame: [O, Q], \
         sun: [O, S], arm: [O, A], rod: [A, B], beam: [Q, B]}, gears: [{links: [sun, rod], ratio: -1}], input: sun, \
         at: [120, 300, 555]",
    ));
    assert_eq!(found["values"]["turns_per_cycle"], 2);
    for state in found["states"].as_array().unwrap() {
        let miss = |key: &str| {
            let [sun, arm, rod] = ["sun", "arm", "rod"].map(|link| number(&state["links"][link][key]));
            sun + rod - 2.0 * arm
        };
        assert!(wrapped(miss("angle") - 180.0).abs() < 1e-8);
        assert!(miss("velocity").abs() < 1e-10 && miss("acceleration").abs() < 1e-10);
    }
}

/// Equal cranks that turn opposite ways put their pins 100 − 60·cos θ apart, and the two rods span 130.
#[test]
fn a_dyad_after_the_gears_keeps_its_toggles() {
    let found = results(&design(
        "",
        "kind: linkage, joints: {O: [0, 0], A: [0, 30], P: [50, 71.53311931459037], B: [100, 30], Q: [100, 0]}, links: {frame: \
         [O, Q], left: [O, A], fore: [A, P], aft: [B, P], right: [Q, B]}, gears: [{links: [left, right], ratio: -1}], \
         input: left, travel: [60, 100]",
    ));
    assert_near(&found["values"]["input_range"], &[-120.0, 120.0], 1e-6);
    let spread = 2.0 * ((50.0 - 30.0 * 100_f64.to_radians().cos()) / 65.0).asin().to_degrees();
    assert_near(&found["values"]["min_transmission_angle"], &[180.0 - spread], 1e-6);
}

#[test]
fn the_teeth_push_along_the_flank_that_bears() {
    for torque in [2.0_f64, -2.0] {
        let load = format!(
            "travel: [90, 130], at: [100], parts: {{thickness: 6}}, load: {{gravity: false, torques: [{{link: right, torque: {torque}}}]}}"
        );
        let found = results(&design("", &fingers("teeth: [20, 40]", &load)));
        let (state, tangential) = (&found["states"][0], -torque / 0.040);
        let parting = tangential.abs() * PRESSURE.tan();
        assert_near(&state["input_torque"], &[torque / 2.0], 1e-10);
        assert_near(&state["gears"][0]["force"], &[-parting, tangential], 1e-9);
        assert_near(&state["forces"]["O"]["left"], &[parting, -tangential], 1e-9);
        assert_near(&state["forces"]["Q"]["right"], &[-parting, tangential], 1e-9);
        assert_near(&state["forces"]["Q"]["frame"], &[parting, -tangential], 1e-9);
    }
}

#[test]
fn fine_teeth_are_the_weakest_part_by_lewis() {
    let more = "travel: [90, 130], parts: {thickness: 4, width: 30, hole: 12, bore: 16, keyway: true}, load: {gravity: false, \
                strength: 200, torques: [{link: right, torque: 2}]}";
    let found = results(&design("", &fingers("teeth: [80, 160]", more)));
    let (module, backlash) = (0.5, number(&found["values"]["gear_backlashes"][0]));
    let form = (0.484 - 2.865 / 80.0) * (1.0 - backlash / (PI * module)).powi(2);
    assert_near(&found["values"]["safety_factor"], &[200.0 / (50.0 / (4.0 * module * form))], 0.005);
}

#[test]
fn the_backlash_of_the_teeth_is_in_the_outputs() {
    let solved = |gears: &str, process: &str| {
        results(&design(&format!("parts: {{process: {process}}}"), &fingers(gears, "travel: [90, 130]")))["values"].clone()
    };
    for (process, drawn) in [("machined", 0.08), ("laser", 0.18), ("printed", 0.49)] {
        let (cut, uncut) = (solved("teeth: [20, 40]", process), solved("ratio: -0.5", process));
        assert_near(&cut["gear_backlashes"], &[drawn], 1e-12);
        let at_pitch_circle = (number(&cut["backlash"]) - number(&uncut["backlash"])).to_radians() * 40.0;
        assert!((1.5 * drawn..4.0 * drawn).contains(&at_pitch_circle), "{process}: {at_pitch_circle}");
    }
}

#[test]
fn a_driver_may_rock_the_gears_but_not_turn_them_out_of_step() {
    let train = |driver: &str, ratio: f64| {
        let driven = fingers(&format!("ratio: {ratio}"), "driven_by: first");
        format!("mechanisms:\n  first: {{kind: four-bar, {driver}}}\n  m: {{{driven}}}")
    };
    let all: Value = serde_json::from_str(
        &solution(&train("frame: 100, crank: 25, coupler: 100, rocker: 70", -0.37)).to_json(),
    )
    .unwrap();
    let swing = |name: &str| &all["mechanisms"][name]["values"]["swing"];
    assert_near(swing("m"), &[0.37 * number(swing("first"))], 1e-7);
    let (exit, message) = refusal(&train("frame: 25, crank: 80, coupler: 90, rocker: 85", -0.37));
    assert!(exit == 1 && message.contains("has no cycle"), "{message}");
}

#[test]
fn gears_that_cannot_work_are_refused_with_a_remedy() {
    let travel = "travel: [90, 130]";
    let cases = [
        (fingers("ratio: 0", travel), 2, "beyond one pair"),
        (fingers("ratio: -1, teeth: [20, 20]", travel), 2, "already gives the ratio"),
        (fingers("", travel), 2, "neither `teeth` nor a `ratio`"),
        (fingers("ratio: -1", travel).replace("[left, right]", "[left, left]"), 2, "geared to itself"),
        (fingers("ratio: -1", travel).replace("[left, right]", "[left, rihgt]"), 2, "right"),
        (
            fingers("ratio: -1", travel).replace("[left, right]", "[left, frame]"),
            2,
            "not pinned to a common link",
        ),
        (fingers("ratio: -1", travel).replace("right: [Q, B]", "right: [Q, B], tie: [A, B]"), 1, "− 1 = 0"),
        (fingers("ratio: -0.5", "travel: [90, 810]"), 1, "after which the motion repeats"),
        (fingers("teeth: [8, 16]", travel), 1, "`teeth: [15, 30]`"),
        (fingers("teeth: [17, 170]", "travel: [90, 130], parts: {bore: 8}"), 1, "root diameter"),
        (fingers("teeth: [100, 200]", "travel: [90, 130], parts: {process: printed}"), 1, "fewer teeth"),
        (fingers("teeth: [20, 40]", "travel: [90, 130], parts: {kerf: 1.3}"), 1, "at most 1.20 mm"),
    ];
    for (mechanism, code, words) in cases {
        let (exit, message) = refusal(&design("", &mechanism));
        assert!(exit == code && message.contains(words), "{words}: exit {exit}, {message}");
    }
}

/// The outline in a cut file, as close corners, with its pivot at the origin and its arm along +x.
fn outline(files: &BTreeMap<String, Vec<u8>>, part: &str, accuracy: f64) -> Vec<Point> {
    let drawing = dxf::Drawing::load(&mut &files[&format!("m/cut/{part}.dxf")][..]).unwrap();
    let lines = drawing.entities().filter_map(|entity| match &entity.specific {
        EntityType::LwPolyline(line) => Some(&line.vertices),
        _ => None,
    });
    let mut corners = Vec::new();
    for (from, to) in lines.max_by_key(|vertices| vertices.len()).unwrap().iter().circular_tuple_windows() {
        let (start, chord, half) =
            (Point::new(from.x, from.y), Vec2::new(to.x - from.x, to.y - from.y), 2.0 * from.bulge.atan());
        let count = (from.bulge.abs() * chord.hypot() / 2.0 / accuracy).sqrt().ceil().max(1.0);
        corners.push(start);
        corners.extend((1..count as u32).map(|step| f64::from(step) / count).map(|share| {
            start
                + Vec2::from_angle(chord.atan2() + half * (share - 1.0))
                    * (chord.hypot() * (half * share).sin() / half.sin())
        }));
    }
    corners
}

/// A cut part on its pivot.
struct Placed {
    corners: Vec<Point>,
    centre: Point,
}

impl Placed {
    /// Those of its edges that come within `reach` of a point, once it is turned to an angle.
    fn edges(&self, angle: f64, near: Point, reach: f64) -> Vec<Line> {
        let pose = Affine::translate(self.centre.to_vec2()) * Affine::rotate(angle);
        let edges =
            self.corners.iter().circular_tuple_windows().map(|(&from, &to)| pose * Line::new(from, to));
        edges.filter(|edge| edge.nearest(near, 0.0).distance_sq < reach * reach).collect()
    }

    /// The gap to another near a point; 0 where their edges cross.
    fn gap(&self, other: &Self, angles: [f64; 2], near: Point, reach: f64) -> f64 {
        let (own, others) = (self.edges(angles[0], near, reach), other.edges(angles[1], near, reach));
        let straddles =
            |a: Line, b: Line| (a.p1 - a.p0).cross(b.p0 - a.p0) * (a.p1 - a.p0).cross(b.p1 - a.p0) < 0.0;
        let apart = |(&a, &b): (&Line, &Line)| match straddles(a, b) && straddles(b, a) {
            true => 0.0,
            false => a.nearest(b.p0, 0.0).distance_sq.min(b.nearest(a.p0, 0.0).distance_sq),
        };
        own.iter().cartesian_product(&others).map(apart).fold(f64::INFINITY, f64::min).sqrt()
    }
}

/// Two parts clear each other by half of the backlash at some angles, and a little more than that either way makes
/// them overlap.
#[track_caller]
fn assert_in_mesh([first, second]: [&Placed; 2], teeth: [u32; 2], backlash: f64, angles: [f64; 2]) {
    let share = f64::from(teeth[0]) / f64::from(teeth[0] + teeth[1]);
    let (pitch_point, radius) =
        (first.centre.lerp(second.centre, share), (1.0 - share) * first.centre.distance(second.centre));
    let reach = 5.0 * 2.0 * radius / f64::from(teeth[1]);
    let gap = |nudge: f64| {
        first.gap(second, [angles[0], angles[1] + nudge * backlash / 2.0 / radius], pitch_point, reach)
    };
    let expected = backlash / 2.0 * PRESSURE.cos();
    assert!((gap(0.0) / expected - 1.0).abs() < 0.1, "a gap of {} for {expected}", gap(0.0));
    assert_eq!([gap(-1.15), gap(1.15)], [0.0; 2]);
}

#[test]
fn an_idler_meshes_with_both_of_its_mates() {
    let yaml = design(
        "",
        "kind: linkage, joints: {O: [0, 0], A: [10, 0], I: [40, 0], J: [50, 0], Q: [70, 40], B: [85, 40]}, links: {frame: \
         [O, I, Q], first: [O, A], idler: [I, J], last: [Q, B]}, gears: [{links: [first, idler], teeth: [21, 19]}, \
         {links: [last, idler], teeth: [31, 19]}], input: first, travel: [0, 300], at: [200]",
    );
    let (found, files) = (results(&yaml), files(&yaml, &[Format::Dxf]));
    let [first, idler, last] = [("first", 0.0, 0.0), ("idler", 40.0, 0.0), ("last", 70.0, 40.0)]
        .map(|(part, x, y)| Placed { corners: outline(&files, part, 1e-3), centre: Point::new(x, y) });
    assert_near(&found["states"][0]["links"]["last"]["angle"], &[200.0 * 21.0 / 31.0], 1e-8);
    let backlash = number(&found["values"]["gear_backlashes"][0]);
    for turn in [0.0, 2.0, 300_f64.to_radians()] {
        assert_in_mesh([&first, &idler], [21, 19], backlash, [turn, -turn * 21.0 / 19.0]);
        assert_in_mesh([&last, &idler], [31, 19], backlash, [turn * 21.0 / 31.0, -turn * 21.0 / 19.0]);
    }
}

/// Each is tied on the line of its arm, so it has the same axes.
#[test]
fn a_gear_is_a_plate_of_its_own_where_its_arm_would_strike_the_other() {
    let yaml = design("", &fingers("teeth: [24, 24]", ""));
    let (found, files) = (results(&yaml), files(&yaml, &[Format::Dxf]));
    let [left, right] = [("left-gear", 0.0), ("right-gear", 60.0)]
        .map(|(part, x)| Placed { corners: outline(&files, part, 1e-3), centre: Point::new(x, 0.0) });
    for turn in [0.0, 1.0, 4.0] {
        assert_in_mesh(
            [&left, &right],
            [24, 24],
            number(&found["values"]["gear_backlashes"][0]),
            [PI / 2.0 + turn, PI / 2.0 - turn],
        );
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_cut_outlines_run_through_the_travel_with_their_backlash(
        teeth in prop_oneof![Just([13, 13]), Just([15, 45]), [17..60_u32, 17..60_u32]],
        (module, is_inch, process) in (1.5..6.0_f64, any::<bool>(), 0..3_usize),
        (slant, leans, swing) in (-PI..PI, [-0.3..0.3_f64, -0.3..0.3_f64], 5.0..35.0_f64),
        mirror in prop_oneof![Just(1.0), Just(-1.0_f64)],
    ) {
        let unit = if is_inch { 25.4 } else { 1.0 };
        let apart = module * f64::from(teeth[0] + teeth[1]) / 2.0 / unit;
        let centres = [Point::ORIGIN, (Vec2::from_angle(slant) * apart).to_point()];
        let firsts = leans.map(|lean| slant + mirror * (PI / 2.0 + lean));
        let [a, b] = [0, 1].map(|side| centres[side] + Vec2::from_angle(firsts[side]) * (1.2 * apart));
        let joints = [("O", centres[0]), ("Q", centres[1]), ("A", a), ("B", b)].map(|(name, at)| format!("{name}: [{}, {}]", at.x, at.y));
        let from = firsts[0].to_degrees();
        let yaml = design(
            &format!("units: {}\nparts: {{process: {}}}", if is_inch { "in" } else { "mm" }, ["machined", "laser", "waterjet"][process]),
            &format!(
                "kind: linkage, joints: {{{}}}, links: {{frame: [O, Q], left: [O, A], right: [Q, B]}}, gears: [{{links: [left, \
                 right], teeth: {teeth:?}}}], input: left, travel: [{from}, {}]",
                joints.join(", "),
                from + mirror * swing
            ),
        );
        let (found, files) = (results(&yaml), files(&yaml, &[Format::Dxf]));
        let backlash = number(&found["values"]["gear_backlashes"][0]);
        let [left, right] = [0, 1].map(|side| Placed { corners: outline(&files, ["left", "right"][side], backlash / 100.0), centre: centres[side] });
        for step in 0..=6 {
            let turn = mirror * swing.to_radians() * f64::from(step) / 6.0;
            let angles = [firsts[0] + turn, firsts[1] - turn * f64::from(teeth[0]) / f64::from(teeth[1])];
            assert_in_mesh([&left, &right], teeth, backlash, angles);
            prop_assert!(step % 6 != 0 || left.gap(&right, angles, Point::ORIGIN, f64::MAX.sqrt()) > 0.0);
        }

        // Every point of a flank is on an involute of the base circle, so it unwinds to one of two places in a pitch.
        let (radius, pitch) = (module / unit * f64::from(teeth[0]) / 2.0, TAU / f64::from(teeth[0]));
        let (base, tolerance) = (radius * PRESSURE.cos(), 0.001 / unit);
        let engaged = Vec2::from_angle(slant - firsts[0]);
        let on_flanks = left.corners.iter().map(|at| at.to_vec2()).filter(|at| {
            (at.hypot() - radius).abs() < 0.9 * module / unit && at.hypot() > 1.001 * base && engaged.dot(at.normalize()) > pitch.cos()
        });
        let half_tooth = (PI * module / unit - backlash) / 4.0 / radius + PRESSURE.tan() - PRESSURE;
        for at in on_flanks {
            let (angle, pressure) = (engaged.cross(at).atan2(engaged.dot(at)), (base / at.hypot()).acos());
            let miss = (angle - pitch * (angle / pitch).round()).abs() + pressure.tan() - pressure - half_tooth;
            prop_assert!(miss.abs() * base <= tolerance, "{}", miss * base);
        }
    }

    /// With any two neighbours of a link geared together, and whichever way up and in whichever unit it is drawn.
    #[test]
    fn the_input_supplies_the_power_that_the_loads_take(
        (links, ratio) in prop_oneof![Just(("left, right", -0.5)), Just(("right, left", 3.0)), Just(("left, right", 1.0)), Just(("left, aft", 0.2)), Just(("fore, right", -4.0))],
        (force, torque, turn) in ([-50.0..50.0_f64, -50.0..50.0_f64], -1.0..1.0_f64, -4.0..4.0_f64),
        (scale, mirror, is_inch) in (0.2..5.0_f64, prop_oneof![Just(1.0), Just(-1.0_f64)], any::<bool>()),
    ) {
        let more = format!(
            "travel: [85, 95], at: [{}], load: {{gravity: false, bodies: none, forces: [{{link: fore, at: P, force: {force:?}}}], \
             torques: [{{link: right, torque: {torque}}}]}}",
            90.0 + turn
        );
        let mechanism = five_bar(&format!("links: [{links}], ratio: {ratio}"), scale, mirror, &more);
        let found = results(&design(if is_inch { "units: in" } else { "" }, &mechanism));
        let (state, torque_unit) = (&found["states"][0], if is_inch { 1.0 } else { 1000.0 });
        let force = Vec2::new(force[0], force[1]);
        let taken = force.dot(vector(&state["joints"]["P"]["velocity"])) / torque_unit + torque * number(&state["links"]["right"]["velocity"]);
        prop_assert!((number(&state["input_torque"]) + taken).abs() < 1e-9 * (1.0 + taken.abs()));
        // The teeth are inside the linkage, so the frame bears just the load.
        let on_frame = vector(&state["forces"]["O"]["frame"]) + vector(&state["forces"]["Q"]["frame"]);
        prop_assert!((on_frame - force).hypot() < 1e-7);
    }
}
