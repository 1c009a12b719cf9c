//! The kind `linkage`: any joints, links, sliders, cylinders and gears.

mod gears;
mod lengths;
mod names;

use std::f64::consts::TAU;
use std::sync::Arc;

use self::lengths::Settled;
use super::shared::{
    ANALYSIS_KEYS, GivenMotion, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Request, driven, read_travel,
    unless_faulty,
};
use crate::base::{Diagnostic, Direction, Findings, Given, InputMeasure, Progress, Settings, degrees};
use crate::input::{Fields, Key, Shape};
use crate::linkage::{FourBar, MOST_IN_GROUP, Motion, Output, oversized_group};
use crate::machine::{JointId, Machine, Travel};

pub(super) const KIND: Kind = Kind {
    name: "linkage",
    about: "analyse any planar linkage of pins, sliders and gears",
    keys: &[KEYS, ANALYSIS_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/linkage.yaml"),
    read,
};

const MOST_JOINTS: usize = 200;
const JOINT_LIST: Shape = Shape::List { item: &Shape::Name, least: 1, most: MOST_JOINTS };

const BAR: Shape = Shape::Triple(&[Shape::Name, Shape::Name, Shape::LENGTH]);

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
        "lengths",
        Shape::List { item: &BAR, least: 0, most: 3 * MOST_JOINTS },
        "Two joints of a link, and their distance. `joints` is then a rough sketch, which settles to meet these.",
    )
    .like("[[O, A, 25], [A, S, 100]]"),
    Key::optional(
        "sliders",
        Shape::List { item: &Shape::Map(SLIDER_KEYS), least: 0, most: MOST_JOINTS / 2 },
        "Blocks, each pinned at a joint and sliding along a link.",
    )
    .like("[{joint: S, along: [G, H]}]"),
    Key::optional(
        "cylinders",
        Shape::Named { item: &Shape::Map(CYLINDER_KEYS), most: MOST_JOINTS / 10 },
        "Bought cylinders, each under its name. One that is not the input follows freely.",
    )
    .like("{ram: {between: [G, A]}}"),
    Key::optional("gears", Shape::List { item: &Shape::Map(gears::GEAR_KEYS), least: 0, most: MOST_JOINTS / 20 }, "Pairs of links that are geared together.",).like("[{links: [frame, rod], teeth: [20, 40]}]"),
Key::required( "input",
        Shape::Name,
        "What is driven: a link that is pinned to the frame at its first joint, a block, or a cylinder.",
    ),
    Key::optional("trace", JOINT_LIST, "The joints whose paths are drawn.").like("[A]"),
    Key::optional(
        "output",
        Shape::Name,
        "The link, block, cylinder, joint or coordinate (`W.y`) whose motion is charted; chosen if absent.",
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

const CYLINDER_KEYS: &[Key] = &[
    Key::required(
        "between",
        Shape::Pair(&Shape::Name, &Shape::Name),
        "The joints of its barrel and of its rod.",
    )
    .like("[G, A]"),
    Key::optional("closed", Shape::LENGTH, "Its least length between pins; what the travel needs if absent."),
    Key::optional("stroke", Shape::LENGTH, "How far it extends; what the travel needs if absent."),
    Key::optional("diameter", Shape::LENGTH, "The room that its barrel takes; in proportion if absent."),
];

struct GivenLinkage {
    linkage: Given<Machine>,
    output: Option<Output>,
    travel: Option<Given<Travel>>,
    options: LinkageOptions,
    /// Lengths that cannot close are for solving to report.
    settled: Option<Result<Settled, Diagnostic>>,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let (mut linkage, output) = names::resolve(fields, settings.units)?;
    gears::read(fields, &mut linkage)?;
    let given = lengths::read(fields, &linkage)?;
    let settled = fields
        .key_place("lengths")
        .filter(|_| !given.is_empty())
        .map(|place| lengths::apply(&mut linkage, &given, place, settings));
    let measure =
        if linkage.crank().is_some() { InputMeasure::Angle } else { InputMeasure::Length(settings.units) };
    let written = read_travel(fields, measure.is_linear()).map_err(|error| vec![error])?;
    let written = written.or_else(|| full_stroke(&linkage, fields));
    let travel = written.map(|travel| including(travel, &linkage, measure));
    let travel = travel.transpose().map_err(|error| vec![error])?;
    let linkage = Given { value: linkage, place: fields.key_place("links").unwrap_or_default() };
    if let Some(count) = oversized_group(&linkage.value) {
        let error = error!("{count} joints do not split into dyads, and the limit is {MOST_IN_GROUP}");
        return Err(vec![error.at(linkage.place).hint("drive it by another link, or analyse it in parts")]);
    }
    let mut faults = Vec::new();
    let mut options = LinkageOptions::read(fields, &linkage.value, settings, &mut faults);
    options.load.iter_mut().for_each(|load| load.has_own_joints = true);
    // With gears a turn more is another state, so the states' inputs go with the travel.
    let moved = written.zip(travel).filter(|_| linkage.value.is_geared());
    options.at_shift = moved.map_or(0.0, |(written, travel)| travel.from - written.value.from);
    let travel = written.zip(travel).map(|(written, value)| Given { value, place: written.place });
    unless_faulty(Some(GivenLinkage { linkage, output, travel, options, settled }), faults)
}

/// That of an input cylinder whose lengths are both stated.
fn full_stroke(linkage: &Machine, fields: &Fields) -> Option<Given<Travel>> {
    let spec = linkage.input_cylinder()?.spec;
    let value = Travel { from: spec.closed?, to: spec.closed? + spec.stroke? };
    Some(Given { value, place: fields.key_place("cylinders")? })
}

/// The travel, moved by whole turns so that it includes the input as drawn.
fn including(travel: Given<Travel>, linkage: &Machine, measure: InputMeasure) -> Result<Travel, Diagnostic> {
    let (Travel { from, to }, drawn) = (travel.value, linkage.first_input());
    // Of the shifts that serve a travel of several turns, the least.
    let nearest = drawn.clamp(from.min(to), from.max(to));
    let least = ((drawn - nearest).abs() / TAU - 1e-4 / TAU).ceil().copysign(drawn - nearest);
    let laps = if travel.value.span() < TAU { ((drawn - from.midpoint(to)) / TAU).round() } else { least };
    let shift = measure.pick(laps * TAU, 0.0);
    let typing = 1e-4 * measure.pick(1.0, linkage.size());
    if (from.min(to) - typing..=from.max(to) + typing).contains(&(drawn - shift)) {
        return Ok(Travel { from: from + shift, to: to + shift });
    }
    let error =
        error!("the joints are given with the input at {}, which is outside `travel`", measure.show(drawn));
    Err(error.at(travel.place).hint("widen `travel`, or give the joints in a position inside it"))
}

impl GivenLinkage {
    /// Only with gears can a travel be a turn or more.
    fn check_travel(&self, motion: &Motion) -> Result<(), Diagnostic> {
        let Some(travel) =
            self.travel.filter(|travel| motion.linkage().is_geared() && motion.is_cycle(travel.value))
        else {
            return Ok(());
        };
        let [span, cycle] =
            [travel.value, motion.whole_travel(Direction::default())].map(|each| degrees(each.span()));
        let error = error!(
            "`travel` covers {span}, but must be less than the {cycle} after which the motion repeats"
        );
        Err(error.at(travel.place).hint("leave `travel` out for a whole cycle"))
    }
}

impl Request for GivenLinkage {
    fn has_linear_input(&self) -> bool {
        self.linkage.value.crank().is_none()
    }

    fn synthesise(&self, _: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        if let Some(settled) = &self.settled {
            settled.as_ref().map_err(Clone::clone)?.record(findings);
        }
        let linkage = &self.linkage.value;
        let motion = driven(linkage).map_err(|error| error.at(self.linkage.place))?;
        self.check_travel(&motion)?;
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
            travel: self.travel.map(|travel| travel.value),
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
