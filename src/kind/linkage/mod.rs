//! The kind `linkage`: any joints, links and sliders.

mod names;

use std::f64::consts::TAU;
use std::sync::Arc;

use super::shared::{
    ANALYSIS_KEYS, GivenMotion, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Request, driven, read_travel,
};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings, degrees};
use crate::input::{Fields, Key, Shape};
use crate::linkage::{FourBar, MOST_IN_GROUP, Output, oversized_group};
use crate::machine::{JointId, Machine, Travel};

pub(super) const KIND: Kind = Kind {
    name: "linkage",
    about: "analyse any planar linkage of pins and sliders",
    keys: &[KEYS, ANALYSIS_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/linkage.yaml"),
    read,
};

const MOST_JOINTS: usize = 200;
const JOINT_LIST: Shape = Shape::List { item: &Shape::Name, least: 1, most: MOST_JOINTS };

const KEYS: &[Key] = &[
    Key::required(
        "joints",
        Shape::Named { item: &Shape::POINT, most: MOST_JOINTS },
        "Each joint's name, and where it is in one position of the linkage.",
    )
    .like("{O: [0, 0], A: [0, 25], S: [100, 0], G: [50, 0], H: [150, 0]}"),
    Key::required(
        "links",
        Shape::Named { item: &JOINT_LIST, most: MOST_JOINTS },
        "Each link's name and its joints. The link named `frame` is fixed.",
    )
    .like("{frame: [O, G, H], crank: [O, A], rod: [A, S]}"),
    Key::optional(
        "sliders",
        Shape::List { item: &Shape::Map(SLIDER_KEYS), least: 0, most: MOST_JOINTS / 2 },
        "Blocks, each pinned at a joint and sliding along a link.",
    )
    .like("[{joint: S, along: [G, H]}]"),
    Key::required("input", Shape::Name, "The driven link, pinned to the frame at its first joint."),
    Key::optional("trace", JOINT_LIST, "The joints whose paths are drawn.").like("[A]"),
    Key::optional(
        "output",
        Shape::Name,
        "The link, block or joint whose motion is charted; chosen if absent.",
    ),
];

const SLIDER_KEYS: &[Key] = &[
    Key::required("joint", Shape::Name, "The joint at which the block is pinned."),
    Key::required(
        "along",
        Shape::Pair(&Shape::Name, &Shape::Name),
        "Two joints of one link, on whose line it slides.",
    )
    .like("[G, H]"),
    Key::optional("name", Shape::Name, "The block's name; `slider`, or `slider-` and its joint, if absent."),
];

struct GivenLinkage {
    linkage: Given<Machine>,
    output: Option<Output>,
    travel: Option<Travel>,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let ((linkage, output), travel) = match (names::resolve(fields, settings.units), read_travel(fields)) {
        (Ok(resolved), Ok(travel)) => (resolved, travel),
        (resolved, travel) => return Err(resolved.err().into_iter().flatten().chain(travel.err()).collect()),
    };
    let travel = travel.map(|travel| including(travel, linkage.first_input()));
    let travel = travel.transpose().map_err(|error| vec![error])?;
    let linkage = Given { value: linkage, place: fields.key_place("links").unwrap_or_default() };
    if let Some(count) = oversized_group(&linkage.value) {
        let error = error!("{count} joints do not split into dyads, and the limit is {MOST_IN_GROUP}");
        return Err(vec![error.at(linkage.place).hint("drive it by another link, or analyse it in parts")]);
    }
    Ok(Box::new(GivenLinkage { linkage, output, travel, options: LinkageOptions::read(fields) }))
}

/// The travel, moved by whole turns so that it includes the input's angle as drawn.
fn including(travel: Given<Travel>, drawn: f64) -> Result<Travel, Diagnostic> {
    const TYPED_ANGLE_EPS: f64 = 1e-4;
    let Travel { from, to } = travel.value;
    let shift = ((drawn - from.midpoint(to)) / TAU).round() * TAU;
    if (from.min(to) - TYPED_ANGLE_EPS..=from.max(to) + TYPED_ANGLE_EPS).contains(&(drawn - shift)) {
        return Ok(Travel { from: from + shift, to: to + shift });
    }
    let error =
        error!("the joints are given with the input at {}, which is outside `travel`", degrees(drawn));
    Err(error.at(travel.place).hint("widen `travel`, or give the joints in a position inside it"))
}

impl Request for GivenLinkage {
    fn synthesise(&self, _: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        let linkage = &self.linkage.value;
        let motion = driven(linkage).map_err(|error| error.at(self.linkage.place))?;
        let output = self.output.unwrap_or_else(|| Output::likely(linkage));
        if self.output.is_none() {
            let name = output.name(linkage);
            findings.chose(format!(
                "The output is taken to be {name}; `output` names another link, block or joint."
            ));
        }
        Ok(Box::new(GivenMotion {
            motion: Arc::new(motion),
            options: self.options.clone(),
            travel: self.travel,
            output,
            four_bar: as_four_bar(linkage),
            is_drawn: true,
            reassemble: Box::new(|_, _| None),
        }))
    }
}

/// The loop of a linkage that is four links and four pins.
fn as_four_bar(linkage: &Machine) -> Option<FourBar> {
    let [pivot, _] =
        linkage.crank().filter(|_| linkage.bodies.len() == 4 && linkage.sliders().count() == 0)?;
    let (mut link, mut pins) = (linkage.input.body(), vec![pivot]);
    while link != linkage.frame && pins.len() < 4 {
        let is_next = |&&joint: &&JointId| !pins.contains(&joint) && linkage.bodies_at(joint).count() == 2;
        let pin = *linkage[link].joints.iter().find(is_next)?;
        link = linkage.links_at(pin).find(|&other| other != link)?;
        pins.push(pin);
    }
    let [a0, a, b, b0] = <[JointId; 4]>::try_from(pins).ok()?.map(|pin| linkage[pin].at);
    (link == linkage.frame).then_some(FourBar { a0, a, b, b0 })
}
