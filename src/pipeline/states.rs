//! The states in `results.json`.

use itertools::Itertools;
use kurbo::Vec2;
use serde_json::{Map, Value, json};

use crate::base::{InputMeasure, Settings};
use crate::cam::CamState;
use crate::linkage::{Analysis, Centre, Drive, Dyad, Snapshot, States};
use crate::load::{Loaded, Sensitivity, Shift, lengthenings};
use crate::machine::{BodyId, Cylinder, Joint, JointId, Machine, Mesh, Slider};
use crate::numeric::Jet;

use rayon::prelude::*;

pub(super) struct Subject<'a> {
    pub analysis: &'a Analysis,
    pub states: &'a States,
    pub measure: InputMeasure,
    pub loaded: Option<&'a Loaded>,
    pub sensitivity: Option<&'a Sensitivity>,
}

/// Each state as one line. Their figures are worked out as they are written, since all of them together would take
/// many times the memory of their text.
pub(super) fn state_lines(
    Subject { analysis, states, loaded, sensitivity, measure }: Subject,
) -> Vec<String> {
    let line = |state: &Snapshot| {
        let mut line = json(analysis, state, states.drive);
        add_gears(&mut line, analysis.motion.linkage(), state);
        if let Some(loaded) = loaded {
            add_forces(&mut line, loaded, state, states.drive, measure);
        }
        if let Some(sensitivity) = sensitivity {
            line["sensitivities"] = sensitivities(analysis.motion.linkage(), sensitivity, state, measure);
        }
        line.to_string()
    };
    states.snapshots.par_iter().map(line).collect()
}

/// In the design's order. A linkage without gears has no such entry.
fn add_gears(line: &mut Value, linkage: &Machine, state: &Snapshot) {
    let entry = |mesh: Mesh| {
        let pitch_point = mesh.pitch_point(mesh.centres.map(|centre| state.jets[centre].point()));
        json!({ "pitch_point": pitch_point.map(|at| pair(at.to_vec2())) })
    };
    if linkage.is_geared() {
        line["gears"] = linkage.meshes().map(entry).collect();
    }
}

/// By link with two pins. That of a traced point is a pair.
fn sensitivities(
    linkage: &Machine,
    sensitivity: &Sensitivity,
    state: &Snapshot,
    measure: InputMeasure,
) -> Value {
    let (links, shifts): (Vec<BodyId>, Vec<Shift>) = lengthenings(linkage).into_iter().unzip();
    let input = measure.read(state.input);
    let effects = sensitivity.effects(&shifts)(input, &state.jets);
    let written = |effect: Vec2| if sensitivity.is_of_point() { pair(effect) } else { json!(effect.x + 0.0) };
    let entry = |(index, &link): (usize, &BodyId)| {
        (linkage[link].name.clone(), json!(effects.as_ref().map(|all| written(all[index]))))
    };
    Value::Object(links.iter().enumerate().map(entry).collect())
}

/// Each is `null` where the linkage stalls.
fn add_forces(line: &mut Value, loaded: &Loaded, state: &Snapshot, drive: Drive, measure: InputMeasure) {
    let (linkage, mut solver) = (loaded.linkage(), loaded.solver());
    let is_turned = linkage.crank().is_some();

    let input = measure.read(state.input);
    let now = solver.with_joints(input, &state.jets, loaded.accelerating(drive.alpha)).ok();
    line[if is_turned { "input_torque" } else { "input_force" }] =
        json!(now.map(|now| loaded.written(now.effort)));
    let pin = |(joint, bodies): (JointId, &[BodyId])| {
        let on = |&body: &BodyId| {
            (
                linkage[body].name.clone(),
                json!(now.and_then(|now| loaded.pin_force(now, joint, body)).map(pair)),
            )
        };
        (linkage[joint].name.clone(), Value::Object(bodies.iter().map(on).collect()))
    };
    line["forces"] = Value::Object(linkage.pins().sorted().map(pin).collect());
    for (index, slider) in linkage.sliders().enumerate() {
        line["sliders"][&linkage[slider.block].name]["normal_force"] =
            json!(now.map(|now| now.normals[index] + 0.0));
    }
    for index in 0..linkage.meshes().count() {
        line["gears"][index]["force"] = json!(now.map(|now| pair(loaded.tooth_force(now, index))));
    }
    line["shaking_force"] = json!(now.map(|now| pair(now.shaking_force)));
    line["shaking_moment"] = json!(now.map(|now| now.shaking_moment / loaded.units.torque_unit() + 0.0));
    if linkage.handle.is_some() {
        line["hand_force"] = json!(now.and_then(|now| loaded.hand_force(now)));
    }
}

/// Adding zero turns −0 into 0.
fn pair(vector: Vec2) -> Value {
    json!([vector.x + 0.0, vector.y + 0.0])
}

fn json(&Analysis { ref motion, output, .. }: &Analysis, state: &Snapshot, drive: Drive) -> Value {
    let (linkage, timed) = (motion.linkage(), drive.timed(&state.jets));
    let joint = |(joint, jet): (&Joint, &Jet)| {
        let [position, velocity, acceleration] = [jet.position, jet.velocity, jet.acceleration].map(pair);
        let rates = json!({ "position": position, "velocity": velocity, "acceleration": acceleration });
        (joint.name.clone(), rates)
    };
    let link = |body: BodyId| {
        let angle = linkage.angle(body, &timed);
        let (velocity, acceleration) = (angle.velocity + 0.0, angle.acceleration + 0.0);
        let rates = json!({ "angle": angle.position.to_degrees(), "velocity": velocity, "acceleration": acceleration });
        (linkage[body].name.clone(), rates)
    };
    let slider = |slider: Slider| {
        let slide = slider.slide(&timed);
        let rates = json!({
            "position": slide.position,
            "velocity": slide.velocity,
            "acceleration": slide.acceleration,
            "coriolis": pair(slider.coriolis(&timed)),
        });
        (linkage[slider.block].name.clone(), rates)
    };
    let transmission = |dyad: Dyad| {
        (linkage[dyad.joint].name.clone(), json!(dyad.acute_transmission(&state.jets).to_degrees()))
    };
    let cylinder = |cylinder: &Cylinder| {
        let length = cylinder.length(&timed);
        let rates = json!({ "length": length.position, "velocity": length.velocity, "acceleration": length.acceleration });
        (linkage[cylinder.body].name.clone(), rates)
    };
    let (ratio, advantage) = state.ratios(linkage, output);
    json!({
        "input": state.input,
        "joints": linkage.joints.iter().zip(&timed).map(joint).collect::<Map<_, _>>(),
        "links": linkage.body_ids().map(link).collect::<Map<_, _>>(),
        "sliders": linkage.sliders().map(slider).collect::<Map<_, _>>(),
        "cylinders": linkage.cylinders.iter().map(cylinder).collect::<Map<_, _>>(),
        "instant_centres": centres(linkage, &state.jets),
        "transmission_angles": motion.dyads().into_iter().map(transmission).collect::<Map<_, _>>(),
        "output": output.name(linkage),
        "velocity_ratio": ratio,
        "mechanical_advantage": advantage,
    })
}

fn centres(linkage: &Machine, jets: &[Jet]) -> Map<String, Value> {
    let named = linkage.rigid_bodies().sorted_by_key(|&body| &linkage[body].name).collect_vec();
    let mut centres = Map::new();
    for [one, other] in named.into_iter().array_combinations() {
        let centre = centre(linkage.instant_centre(one, other, jets));
        centres.insert(format!("{}/{}", linkage[one].name, linkage[other].name), centre);
    }
    centres
}

fn centre(centre: Centre) -> Value {
    match centre {
        Centre::At(point) => pair(point.to_vec2()),
        Centre::Towards(direction) => json!({ "direction": pair(direction) }),
    }
}

/// In the units of `motion.csv`.
pub(super) fn cam_state(state: &CamState, settings: &Settings) -> Value {
    let (lift, omega) = (state.lift, settings.omega());
    let swings = matches!(state.follower_centre, Centre::At(_));
    // Only on a linear cam are both at infinity.
    let slides = matches!((state.centre, state.follower_centre), (Centre::Towards(_), Centre::Towards(_)));
    json!({
        "input": state.input,
        "lift": if swings { lift.position.to_degrees() } else { lift.position } + 0.0,
        "velocity": lift.velocity * omega + 0.0,
        "acceleration": lift.acceleration * omega * omega + 0.0,
        "velocity_ratio": lift.velocity + 0.0,
        "pressure_angle": state.pressure_angle.to_degrees() + 0.0,
        "contact": pair(state.contact.point.to_vec2()),
        "normal": pair(state.contact.normal),
        "instant_centres": {
            "cam/follower": centre(state.centre),
            "cam/frame": if slides { centre(Centre::Towards(Vec2::new(0.0, 1.0))) } else { pair(Vec2::ZERO) },
            "follower/frame": centre(state.follower_centre),
        },
    })
}
