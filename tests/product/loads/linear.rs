//! Sliders and cylinders as inputs.

use kinedraft::Format;

use super::{GRAVITY, assert_near, design, number, said, solved, vector};
use crate::support::{files, solution};

const BOOM: &str = "kind: linkage, joints: {O: [0, 0], S: [0, -300], C: [400, 0], W: [1200, 0]},
    links: {frame: [O, S], boom: [O, C, W]}, cylinders: {ram: {between: [S, C]}}, input: ram";

const SCISSOR: &str = "kind: linkage, output: L.y,
    joints: {O: [0, 0], G: [650, 0], M: [240, 180], R: [480, 360], F: [480, 0], L: [0, 360], E: [650, 360], P: [430, -20], Q: [330, 310]},
    links: {frame: [O, G], first: [O, M, R, Q], second: [F, M, L, P], platform: [L, E]},
    sliders: [{joint: F, along: [O, G], name: foot}, {joint: R, along: [L, E], name: top}]";

#[test]
fn a_boom_follows_the_cosine_rule() {
    let load = "load: {bodies: none, masses: [{link: boom, at: W, mass: 50}]}";
    let found = solved(&format!("{BOOM}, travel: [600, 400], speed: 3 m/min, at: [55 cm], {load}"));
    // length² = 250000 + 240000·sin(angle), and the cylinder shortens at 50 mm/s.
    let (angle, boom) = ((52_500.0_f64 / 240_000.0).asin(), &found["states"][0]["links"]["boom"]);
    let spin = -50.0 * 550.0 / (120_000.0 * angle.cos());
    assert_near(&boom["angle"], angle.to_degrees(), 1e-12);
    assert_near(&boom["velocity"], spin, 1e-12);
    assert_near(
        &boom["acceleration"],
        (2500.0 + 120_000.0 * angle.sin() * spin * spin) / (120_000.0 * angle.cos()),
        1e-12,
    );
    assert!((vector(&found["values"]["input_range"]) - (100.0, 700.0).into()).hypot() < 1e-6);
    assert_near(&found["values"]["mean_power"], -50.0 * GRAVITY * 1.2 * (200_000.0 / 240_000.0) / 4.0, 0.01);
    let still = solved(&format!("{BOOM}, travel: [400, 600], at: [550], {load}"));
    assert_near(&still["states"][0]["input_force"], 50.0 * GRAVITY * 1200.0 * 550.0 / 120_000.0, 1e-12);
}

#[test]
fn a_scissor_lift_is_warned_at_its_hard_end() {
    let found = solved(&format!(
        "{SCISSOR}, input: foot, travel: [580, 300], load: {{bodies: none, masses: [{{link: platform, mass: \
         100}}]}}"
    ));
    let lowest = (580.0_f64 / 600.0).acos();
    assert_near(&found["values"]["peak_force"], 100.0 * GRAVITY / lowest.tan(), 1e-9);
    assert_near(&found["values"]["velocity_ratio_range"][0], -1.0 / lowest.tan(), 1e-9);
    assert_near(&found["values"]["stroke"], 270_000_f64.sqrt() - 600.0 * lowest.sin(), 1e-9);
    assert!(said(&found).contains("with the input at 580.00 mm"), "{}", said(&found));
}

/// Each linkage is driven by its crank, and then by the cylinder or the block from the length that this gives.
#[test]
fn a_linear_input_that_no_dyad_places_agrees_with_a_crank() {
    let slotted = "kind: linkage, joints: {O: [0, 0], A: [30, 0], Q: [0, -90], T: [60, 90]}, output: T,
        links: {frame: [O, Q], first: [O, A], lever: [Q, T]}, sliders: [{joint: A, along: [Q, T], name: ram}]";
    let between = format!("{SCISSOR}, cylinders: {{ram: {{between: [P, Q]}}}}");
    let trials = [
        (&*between, "travel: [30, 50], at: [45]", "[320, 390]", "cylinders", "length", "L"),
        (slotted, "travel: [0, 50], at: [25]", "[90, 110]", "sliders", "position", "T"),
    ];
    for (keys, angles, travel, group, key, joint) in trials {
        let turned = &solved(&format!("{keys}, input: first, {angles}"))["states"][0];
        let [length, speed, pace] =
            [key, "velocity", "acceleration"].map(|key| number(&turned[group]["ram"][key]));

        let pushed = solved(&format!(
            "{keys}, input: ram, travel: {travel}, at: [{length}], speed: {speed}, input_acceleration: {pace}"
        ));
        for rate in ["position", "velocity", "acceleration"] {
            let [wanted, found] =
                [turned, &pushed["states"][0]].map(|state| vector(&state["joints"][joint][rate]));
            assert!((wanted - found).hypot() < 1e-8 * wanted.hypot(), "{rate}: {found} is not {wanted}");
        }
        assert!(number(&pushed["values"]["min_transmission_angle"]) > 0.0);
    }
}

#[test]
fn a_cylinder_pushes_a_block_along_its_guide() {
    let found = solved(
        "kind: linkage, joints: {S: [0, 300], G: [0, 0], H: [900, 0], B: [400, 0]}, links: {frame: [S, G, H]},
         sliders: [{joint: B, along: [G, H]}], cylinders: {ram: {between: [S, B], closed: 450, stroke: 200}}, input: ram, at: [500],
         load: {bodies: none, forces: [{link: slider, resist: 80}]}",
    );
    assert_near(&found["states"][0]["velocity_ratio"], 1.25, 1e-12);
    assert_near(&found["states"][0]["input_force"], 100.0, 1e-12);
    assert_near(&found["values"]["stroke"], 332_500_f64.sqrt() - 112_500_f64.sqrt(), 1e-12);
}

#[test]
fn a_shock_absorber_follows_freely_and_gives_the_leverage_curve() {
    let keys = BOOM.replace("input: ram", "input: boom, output: ram, travel: [-10, 10], at: [0]");
    let state = &solved(&format!(
        "{keys}, load: {{bodies: none, springs: [{{between: [S, C], rate: 10, free_length: 560}}]}}"
    ))["states"][0];
    assert_near(&state["velocity_ratio"], 240.0, 1e-12);
    assert_near(&state["input_torque"], -600.0 * 0.24, 1e-12);
    assert!((vector(&state["forces"]["C"]["boom"]) - (480.0, 360.0).into()).hypot() < 1e-9);
}

#[test]
fn a_cylinder_is_bought_and_its_tables_are_in_lengths() {
    let built = files(
        &design(&format!("{BOOM}, travel: [420, 600], speed: 20")),
        &[Format::Csv, Format::Dxf, Format::Svg, Format::Step],
    );
    let text = |path: &str| String::from_utf8_lossy(&built[path]).into_owned();
    assert!(built.keys().all(|path| !path.contains("/ram")), "{:?}", built.keys());
    assert!(text("m/bom.csv").contains("420 closed, 600 open") && !text("m/bom.csv").contains("shaft"));
    let table = text("m/motion.csv");
    assert!(table.lines().next().unwrap().contains("input position (mm),time (s)"));
    assert!(
        table.lines().last().unwrap().starts_with("600.000000,9.000000"),
        "{}",
        table.lines().last().unwrap()
    );
    assert!(text("m/animation.svg").contains(r#"data-input-unit="mm""#));
}

#[test]
fn the_library_drives_it_by_length() {
    let linkage =
        solution(&design(&format!("{BOOM}, travel: [600, 420]"))).mechanisms()[0].linkage().unwrap();
    assert_eq!(linkage.travel(), [600.0, 420.0]);
    assert!(linkage.state(701.0).is_none());
    let mut lengths = Vec::new();
    linkage.sweep(4, |state| {
        let [x, y] = state.joint(2).unwrap().position;
        assert!((x.hypot(y + 300.0) - state.input()).abs() < 1e-9);
        lengths.push(state.input());
    });
    assert_eq!(lengths, [600.0, 540.0, 480.0, 420.0]);
}

#[test]
fn a_speed_at_the_top_goes_to_the_inputs_that_it_suits() {
    let both = format!(
        "mechanisms: {{boom: {{{BOOM}, travel: [420, 500]}}, feed: {{kind: slider-crank, stroke: 50}}}}"
    );
    for (speed, wanted) in [("60", [None, Some(60.0)]), ("30 mm/s", [Some(30.0), None])] {
        let found = solution(&format!("speed: {speed}\n{both}"));
        assert_eq!([0, 1].map(|index| found.mechanisms()[index].value("speed")), wanted);
    }
    let idle = solution(&format!("speed: 60\n{}", design(&format!("{BOOM}, travel: [420, 500]"))));
    assert!(idle.diagnostics().iter().any(|warning| warning.message.contains("no input turns")));
}
