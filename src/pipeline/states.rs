//! The states in `results.json`.

use itertools::Itertools;
use kurbo::Vec2;
use rayon::prelude::*;
use serde_json::{Map, Value, json};

use crate::linkage::{Analysis, Centre, Drive, Dyad, Snapshot, States};
use crate::machine::{BodyId, Joint, Machine, Slider};
use crate::numeric::Jet;

/// Each state as one line. Their figures are worked out as they are written, since all of them together would take
/// many times the memory of their text.
pub(super) fn state_lines(analysis: &Analysis, states: &States) -> Vec<String> {
    states.snapshots.par_iter().map(|state| json(analysis, state, states.drive).to_string()).collect()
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
    let (ratio, advantage) = state.ratios(linkage, output);
    json!({
        "input": state.input,
        "joints": linkage.joints.iter().zip(&timed).map(joint).collect::<Map<_, _>>(),
        "links": linkage.body_ids().map(link).collect::<Map<_, _>>(),
        "sliders": linkage.sliders().map(slider).collect::<Map<_, _>>(),
        "instant_centres": centres(linkage, &state.jets),
        "transmission_angles": motion.dyads().into_iter().map(transmission).collect::<Map<_, _>>(),
        "output": output.name(linkage),
        "velocity_ratio": ratio,
        "mechanical_advantage": advantage,
    })
}

fn centres(linkage: &Machine, jets: &[Jet]) -> Map<String, Value> {
    let named = linkage.body_ids().sorted_by_key(|&body| &linkage[body].name).collect_vec();
    let mut centres = Map::new();
    for [one, other] in named.into_iter().array_combinations() {
        let centre = match linkage.instant_centre(one, other, jets) {
            Centre::At(point) => pair(point.to_vec2()),
            Centre::Towards(direction) => json!({ "direction": pair(direction) }),
        };
        centres.insert(format!("{}/{}", linkage[one].name, linkage[other].name), centre);
    }
    centres
}
