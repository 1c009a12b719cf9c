//! What the input supplies is what the masses, the springs, the loads and friction take.

use kinedraft::Status;
use kurbo::Vec2;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{GRAVITY, cases, number, vector};
use crate::support::{outcome, results};

const PIN_RADIUS: f64 = 0.004;

/// A four-bar, with a second dyad at its coupler point, in millimetres.
#[derive(Clone, Debug)]
struct Sample {
    shifts: Vec<f64>,
    figures: Vec<f64>,
    /// Two links, a link and a block, or a slotted link.
    dyad: usize,
    /// The crank, a cylinder, the second dyad's block, or else its last link.
    input: usize,
    is_backwards: bool,
}

fn samples() -> impl Strategy<Value = Sample> {
    let numbers = (prop::collection::vec(-15.0..15.0, 12), prop::collection::vec(0.1..1.0, 24));
    (numbers, 0..3_usize, 0..3_usize, any::<bool>()).prop_map(
        |((shifts, figures), dyad, input, is_backwards)| Sample {
            shifts,
            figures,
            dyad,
            input,
            is_backwards,
        },
    )
}

impl Sample {
    /// `mirror` is −1 to turn it over about the y axis, and `inch` is the unit of length in mm.
    fn design(&self, mirror: f64, inch: f64) -> Value {
        let (pound, pound_force) =
            if inch == 1.0 { (1.0, 1.0) } else { (0.453_592_37, 0.453_592_37 * GRAVITY) };
        let (torque, inertia) =
            if inch == 1.0 { (1.0, 1.0) } else { (pound_force * 0.0254, pound * 0.0254 * 0.0254) };
        let mut shifts = self.shifts.iter();
        let [a, b, p, d, r, s] =
            [(20.0, 60.0), (200.0, 150.0), (120.0, 220.0), (330.0, 330.0), (430.0, 150.0), (-120.0, -30.0)]
                .map(|(x, y)| Vec2::new(x + shifts.next().unwrap(), y + shifts.next().unwrap()));
        let point = |at: Vec2| json!([mirror * at.x / inch, at.y / inch]);
        let mut mechanism = json!({
            "kind": "linkage",
            "parts": {"hole": 8.0 / inch, "bore": 8.0 / inch},
            "joints": {"O": [0, 0], "A": point(a), "B": point(b), "Q": point(Vec2::new(220.0, 0.0)), "P": point(p), "R": point(r), "S": point(s)},
            "links": {"frame": ["O", "Q", "R", "S"], "crank": ["O", "A"], "coupler": ["A", "B", "P"], "rocker": ["Q", "B"]},
        });
        let (last, block) = match self.dyad {
            0 => (json!({"rod": ["P", "D"], "lever": ["R", "D"]}), None),
            1 => {
                (json!({"rod": ["P", "D"], "frame": ["O", "Q", "R", "S", "G", "H"]}), Some(("D", ["G", "H"])))
            }
            _ => (json!({"rod": ["R", "D"]}), Some(("P", ["R", "D"]))),
        };
        mechanism["joints"]["D"] = point(if self.dyad == 2 { r + (p - r) * 1.4 } else { d });
        if self.dyad == 1 {
            [mechanism["joints"]["G"], mechanism["joints"]["H"]] =
                [-1.0, 1.0].map(|side| point(d + Vec2::new(90.0, 20.0) * side));
        }
        mechanism["links"].as_object_mut().unwrap().extend(last.as_object().unwrap().clone());
        if let Some((joint, along)) = block {
            mechanism["sliders"] = json!([{"name": "block", "joint": joint, "along": along}]);
        }
        let start = match (self.input, self.dyad) {
            (0, _) => ("crank", a),
            (1, _) => ("ram", Vec2::new((a - s).hypot(), 0.0)),
            (_, 0) => ("lever", d - r),
            (_, 1) => ("block", Vec2::new(90.0_f64.hypot(20.0), 0.0)),
            _ => ("block", Vec2::new((p - r).hypot(), 0.0)),
        };
        let (is_linear, way) =
            (["ram", "block"].contains(&start.0), if self.is_backwards { -1.0 } else { 1.0 });
        let (first, step) = if is_linear {
            (start.1.x / inch, 2.0 / inch)
        } else {
            (start.1.y.atan2(mirror * start.1.x).to_degrees(), mirror)
        };
        (mechanism["input"], mechanism["at"]) = (json!(start.0), json!([first + 0.5 * step]));
        mechanism["travel"] = json!([first - way * step, first + way * step]);
        (mechanism["speed"], mechanism["input_acceleration"]) =
            if is_linear { (json!("300 mm/s"), json!("2 m/s^2")) } else { (json!(70), json!(9.0 * mirror)) };
        if !is_linear {
            mechanism["direction"] = json!(if way * mirror > 0.0 { "ccw" } else { "cw" });
        }
        if start.0 == "ram" {
            mechanism["cylinders"] = json!({"ram": {"between": ["S", "A"]}});
        }

        let mut figures = self.figures.iter();
        let mut next = || figures.next().unwrap();
        let links = mechanism["links"]
            .as_object()
            .unwrap()
            .keys()
            .filter(|name| *name != "frame")
            .cloned()
            .collect::<Vec<_>>();
        let body = |name: String| {
            (
                name,
                json!({"mass": next() / pound, "centre": [80.0 * next() / inch, mirror * 20.0 / inch], "inertia": 0.01 * next() / inertia}),
            )
        };
        let mut bodies: serde_json::Map<_, _> = links.into_iter().map(body).collect();
        bodies.extend(block.map(|_| {
            ("block".into(), json!({"mass": 0.4 / pound, "centre": [0, 0], "inertia": 0.001 / inertia}))
        }));
        mechanism["load"] = json!({
            "bodies": bodies,
            "forces": [{"link": "rod", "at": "D", "force": [mirror * 60.0 * next() / pound_force, -20.0 / pound_force]}, {"link": "coupler", "at": "P", "resist": 30.0 * next() / pound_force}],
            "torques": [{"link": "rocker", "torque": mirror * 2.0 * next() / torque}, {"link": "coupler", "resist": next() / torque}],
            "springs": [{"between": ["S", "B"], "rate": format!("{} N/mm", 0.3 * next()), "free_length": "250 mm", "damping": "20 N s/m"}],
            "friction": {"pins": 0.2 * next(), "slides": 0.2 * next()},
            "strength": "1000 GPa",
            "pin_strength": "1000 GPa",
        });
        json!({"units": if inch == 1.0 { "mm" } else { "in" }, "mechanisms": {"m": mechanism}})
    }
}

/// In watts: what the input gives, and each thing that takes it. Only the motion and the sizes of the reactions are
/// read from the state.
fn powers(mechanism: &Value, state: &Value) -> (f64, Vec<f64>) {
    let load = &mechanism["load"];
    let joint = |name: &Value, rate: &str| vector(&state["joints"][name.as_str().unwrap()][rate]) / 1000.0;
    let link = |name: &str, rate: &str| number(&state["links"][name][rate]);
    let mut taken = Vec::new();
    for (name, body) in load["bodies"].as_object().unwrap() {
        let origin =
            if name == "block" { &mechanism["sliders"][0]["joint"] } else { &mechanism["links"][name][0] };
        let (own, axis) =
            (vector(&body["centre"]) / 1000.0, Vec2::from_angle(link(name, "angle").to_radians()));
        let (arm, spin, spin_rate) =
            (axis * own.x + axis.turn_90() * own.y, link(name, "velocity"), link(name, "acceleration"));
        let velocity = joint(origin, "velocity") + arm.turn_90() * spin;
        let acceleration = joint(origin, "acceleration") + arm.turn_90() * spin_rate - arm * spin * spin;
        taken.push(
            number(&body["mass"]) * (acceleration.dot(velocity) + GRAVITY * velocity.y)
                + number(&body["inertia"]) * spin * spin_rate,
        );
    }
    let spring = &load["springs"][0];
    let [span, rate] = ["position", "velocity"]
        .map(|rate| joint(&spring["between"][1], rate) - joint(&spring["between"][0], rate));
    let (stiffness, stretching) = (
        spring["rate"].as_str().unwrap().trim_end_matches(" N/mm").parse::<f64>().unwrap(),
        span.normalize().dot(rate),
    );
    taken.extend([
        -vector(&load["forces"][0]["force"]).dot(joint(&json!("D"), "velocity")),
        number(&load["forces"][1]["resist"]) * joint(&json!("P"), "velocity").hypot(),
        -number(&load["torques"][0]["torque"]) * link("rocker", "velocity"),
        number(&load["torques"][1]["resist"]) * link("coupler", "velocity").abs(),
        (1000.0 * stiffness * (span.hypot() - 0.25) + 20.0 * stretching) * stretching,
    ]);
    for forces in state["forces"].as_object().unwrap().values() {
        // The pin is held in the first of its links, and the others turn on it.
        let mut bodies = forces.as_object().unwrap().iter();
        let held = link(bodies.next().unwrap().0, "velocity");
        let rubbed = |(name, force): (&String, &Value)| {
            PIN_RADIUS * vector(force).hypot() * (link(name, "velocity") - held).abs()
        };
        taken.push(number(&load["friction"]["pins"]) * bodies.map(rubbed).sum::<f64>());
    }
    let slide = |block: &Value| (number(&block["normal_force"]) * number(&block["velocity"]) / 1000.0).abs();
    taken.push(
        number(&load["friction"]["slides"])
            * state["sliders"].as_object().unwrap().values().map(slide).sum::<f64>(),
    );
    let given = match mechanism["input"].as_str().unwrap() {
        "ram" => number(&state["input_force"]) * number(&state["cylinders"]["ram"]["velocity"]) / 1000.0,
        "block" => number(&state["input_force"]) * number(&state["sliders"]["block"]["velocity"]) / 1000.0,
        turned => number(&state["input_torque"]) * link(turned, "velocity"),
    };
    (given, taken)
}

/// `None` where it does not get through its travel.
fn working(design: &Value) -> Option<Value> {
    let solution = outcome(&design.to_string()).map_err(|(exit, said)| assert_eq!(exit, 1, "{said}")).ok()?;
    let all: Value = serde_json::from_str(&solution.to_json()).unwrap();
    Some(all["mechanisms"]["m"].clone())
        .filter(|found| solution.status() != Status::Fail && found["trouble"] != "jam")
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn power_balances_with_friction(sample in samples()) {
        let design = sample.design(1.0, 1.0);
        let found = working(&design);
        prop_assume!(found.is_some());
        let (given, taken) = powers(&design["mechanisms"]["m"], &found.unwrap()["states"][0]);
        let scale: f64 = taken.iter().map(|power| power.abs()).sum();
        prop_assert!((given - taken.iter().sum::<f64>()).abs() < 1e-8 * scale, "{given} W is not the sum of {taken:?}");
    }
}

proptest! {
    #![proptest_config(cases(5))]

    #[test]
    fn a_mirror_image_in_inches_has_the_same_forces(sample in samples()) {
        let found = working(&sample.design(1.0, 1.0));
        prop_assume!(found.is_some());
        let (found, other) = (found.unwrap(), results(&sample.design(-1.0, 25.4).to_string()));
        let pound_force = 0.453_592_37 * GRAVITY;
        let units = [("max_pin_force", pound_force), ("max_shaking_force", pound_force), ("peak_power", 1.0), ("mean_power", 1.0), ("max_shaking_moment", pound_force * 0.0254)];
        for (key, unit) in units {
            let [wanted, converted] = [number(&found["values"][key]), unit * number(&other["values"][key])];
            prop_assert!((converted - wanted).abs() < 1e-6 * wanted.abs(), "{key}: {converted} is not {wanted}");
        }
    }
}
