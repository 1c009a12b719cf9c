//! The states that `at` asks for.

use std::sync::Arc;

use itertools::Itertools;
use kurbo::Vec2;
use rayon::prelude::*;
use serde_json::{Map, Value, json};

use super::prove::LinkageOptions;
use crate::base::{Diagnostic, Findings, degrees, fixed};
use crate::figure::linkage::{Drive, Snapshot};
use crate::input::Fields;
use crate::linkage::{Centre, Dyad, Motion, Output, Reach};
use crate::machine::{BodyId, Joint, Machine, Slider};
use crate::numeric::Jet;

/// How many joints and instant centres the states of a mechanism hold together, as far as its keys tell. Any kind
/// but `linkage` counts as a four-bar.
pub(crate) fn state_points(fields: &Fields) -> usize {
    let count = |key: &str| fields.get(key).map_or(4, |named| named.fields().entries.len());
    let bodies = count("links") + fields.items("sliders").len();
    fields.items("at").len() * (count("joints") + bodies * bodies.saturating_sub(1) / 2)
}

/// The states of one mechanism. Their figures are worked out as they are written, since all of them together would
/// take many times the memory of their text.
pub(crate) struct States {
    pub(super) motion: Arc<Motion>,
    pub(super) output: Output,
    pub(super) drive: Drive,
    pub(super) snapshots: Vec<Snapshot>,
}

impl States {
    /// Each state as one line of JSON.
    pub fn lines(&self) -> Vec<String> {
        let line = |state| json(&self.motion, self.output, state, self.drive).to_string();
        self.snapshots.par_iter().map(line).collect()
    }
}

/// Given an input angle and the state that driving there gives, another state to report in its place.
pub(crate) type Reassemble<'a> = &'a dyn Fn(f64, Option<&[Jet]>) -> Option<Vec<Jet>>;

pub(crate) fn find(
    motion: &Motion,
    reassemble: Reassemble,
    options: &LinkageOptions,
    findings: &mut Findings,
) -> Vec<Snapshot> {
    let (mut states, mut moved, mut refused) = (Vec::new(), Vec::new(), Vec::new());
    for angle in &options.at {
        let driven = motion.jets(angle.value.to_radians());
        let other = reassemble(angle.value.to_radians(), driven.as_deref());
        if other.is_some() {
            moved.push(angle);
        }
        match other.or(driven) {
            Some(jets) if !motion.is_toggle(&jets) => states.push(Snapshot { input: angle.value, jets }),
            found => refused.push((angle, found.is_some())),
        }
    }
    if let Some(&(angle, is_toggle)) = refused.first() {
        findings.diagnostics.push(refusal(motion, angle.value, is_toggle, refused.len() - 1).at(angle.place));
    }
    if let Some(first) = moved.first() {
        let listed = moved.iter().take(6).map(|angle| format!("{}°", fixed(angle.value, 2))).join(", ");
        let more = if moved.len() > 6 { " and more" } else { "" };
        let message = format!(
            "at {listed}{more} the state is on the stated assembly, which the smooth motion from the first \
             position does not pass through"
        );
        let hint =
            "the charts and motion.csv follow the smooth motion, and so do the states of kind `linkage`";
        findings.diagnostics.push(Diagnostic::warning(message).at(first.place).hint(hint));
    }
    states
}

fn refusal(motion: &Motion, angle: f64, is_toggle: bool, others: usize) -> Diagnostic {
    let angle = fixed(angle, 2);
    let fault = if is_toggle {
        format!("at {angle}° the linkage is at a toggle, where its rates are unbounded")
    } else {
        format!("the input cannot reach {angle}°")
    };
    let range = match motion.reach() {
        Reach::Between([least, greatest]) => {
            format!(": it moves between {} and {}", degrees(least.input), degrees(greatest.input))
        }
        Reach::Turns(_) => String::new(),
    };
    let others = if others > 0 { format!(", here and for {others} more") } else { String::new() };
    Diagnostic::error(fault + &range).hint(format!("give an angle inside the input's range{others}"))
}

/// Adding zero turns −0 into 0.
fn pair(vector: Vec2) -> Value {
    json!([vector.x + 0.0, vector.y + 0.0])
}

fn json(motion: &Motion, output: Output, state: &Snapshot, drive: Drive) -> Value {
    let (linkage, timed) = (motion.linkage(), drive.timed(&state.jets));
    let joint = |(joint, jet): (&Joint, &Jet)| {
        let [position, velocity, acceleration] = [jet.position, jet.velocity, jet.acceleration].map(pair);
        (
            joint.name.clone(),
            json!({ "position": position, "velocity": velocity, "acceleration": acceleration }),
        )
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
    let named = linkage
        .body_ids()
        .map(|body| (body, &linkage[body].name))
        .sorted_by_key(|&(_, name)| name)
        .collect_vec();
    let mut centres = Map::new();
    for (index, &(one, first)) in named.iter().enumerate() {
        for &(other, second) in &named[index + 1..] {
            let centre = match linkage.instant_centre(one, other, jets) {
                Centre::At(point) => pair(point.to_vec2()),
                Centre::Towards(direction) => json!({ "direction": pair(direction) }),
            };
            centres.insert(format!("{first}/{second}"), centre);
        }
    }
    centres
}
