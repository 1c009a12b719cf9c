//! From the names in a `linkage` to its model, with every fault in them.

use itertools::Itertools;
use kurbo::{Axis, Point};

use crate::base::{Diagnostic, Place, Units};
use crate::geometry::Pose;
use crate::input::words::no_such;
use crate::input::{Field, Fields};
use crate::linkage::Output;
use crate::machine::{BodyId, CylinderSpec, Input, JointId, Machine};

/// A block's pin may be off its guide by this share of the linkage's size, for rounded coordinates.
const OFF_GUIDE: f64 = 2e-4;
/// Joints that are closer than this share of the size are at one place.
const SAME_PLACE: f64 = 1e-7;

struct Resolver {
    linkage: Machine,
    units: Units,
    /// Whether the joints have yet to settle to `lengths`.
    is_sketch: bool,
    errors: Vec<Diagnostic>,
}

/// The linkage, and its output if the design names one.
pub(crate) fn resolve(fields: &Fields, units: Units) -> Result<(Machine, Option<Output>), Vec<Diagnostic>> {
    let mut resolver = Resolver {
        linkage: Machine::default(),
        units,
        is_sketch: !fields.items("lengths").is_empty(),
        errors: Vec::new(),
    };
    let joints = &fields.required("joints").fields().entries;
    for (name, at) in joints {
        resolver.linkage.add_joint(&name.value, at.point());
    }
    for (name, members) in &fields.required("links").fields().entries {
        resolver.claim(&name.value, name.place);
        resolver.link(&name.value, members);
    }
    resolver.frame(fields.required("links"));
    // A misspelt name would show up again as each of the faults below.
    let is_sound = resolver.errors.is_empty();
    let sliders = fields.items("sliders");
    for slider in sliders {
        resolver.slider(slider.fields(), sliders.len() == 1, is_sound);
    }
    for (name, cylinder) in fields.get("cylinders").iter().flat_map(|named| &named.fields().entries) {
        resolver.claim(&name.value, name.place);
        resolver.cylinder(&name.value, cylinder.fields());
    }
    if resolver.errors.is_empty() {
        for (joint, (name, _)) in resolver.linkage.joint_ids().zip(joints) {
            resolver.check_held(joint, name.place);
        }
    }
    // A block or a cylinder that was refused would be missed here.
    let may_lack_bodies = is_sound && !resolver.errors.is_empty();
    resolver.input(fields.required("input"), is_sound, may_lack_bodies);
    resolver.linkage.traced =
        fields.items("trace").iter().filter_map(|name| resolver.joint(name)).unique().collect();
    let output =
        fields.get("output").filter(|_| resolver.errors.is_empty()).and_then(|name| resolver.output(name));
    if resolver.errors.is_empty() { Ok((resolver.linkage, output)) } else { Err(resolver.errors) }
}

impl Resolver {
    fn refuse(&mut self, place: Place, message: String, hint: impl Into<String>) {
        self.errors.push(Diagnostic::error(message).at(place).hint(hint));
    }

    fn unknown(&mut self, name: &Field, what: &str, known: Vec<String>) {
        self.errors.push(no_such(what, name.text(), &known).at(name.place));
    }

    fn joint_names(&self) -> Vec<String> {
        self.linkage.joints.iter().map(|joint| joint.name.clone()).collect()
    }

    fn body_names(&self) -> Vec<String> {
        self.linkage.bodies.iter().map(|body| body.name.clone()).collect()
    }

    fn joint(&mut self, name: &Field) -> Option<JointId> {
        let found = self.linkage.joint_named(name.text());
        if found.is_none() {
            self.unknown(name, "joint", self.joint_names());
        }
        found
    }

    fn link_named(&self, name: &str) -> Option<BodyId> {
        self.linkage.links().find(|&link| self.linkage[link].name == name)
    }

    fn name(&self, joint: JointId) -> String {
        self.linkage[joint].name.clone()
    }

    /// Links and blocks give their names to files, which some systems do not tell apart by case.
    fn claim(&mut self, name: &str, place: Place) {
        let lower = name.to_lowercase();
        if let Some(earlier) = self.body_names().into_iter().find(|other| other.to_lowercase() == lower) {
            let message = format!("`{name}` would share its files with the link or block `{earlier}`");
            self.refuse(place, message, "give it another name");
        }
    }

    fn link(&mut self, name: &str, members: &Field) {
        let (mut joints, near) = (Vec::<JointId>::new(), SAME_PLACE * self.linkage.size());
        for member in members.items() {
            let Some(joint) = self.joint(member) else { continue };
            let (at, text) = (self.linkage[joint].at, member.text());
            match joints.iter().find(|&&other| self.linkage[other].at.distance(at) <= near) {
                None => joints.push(joint),
                Some(&other) if other == joint => {
                    self.refuse(member.place, format!("link `{name}` lists {text} twice"), "list it once");
                }
                Some(&other) => {
                    let (other, at) = (self.name(other), self.units.point(at));
                    let message = format!("{other} and {text} are both at {at} on link `{name}`");
                    self.refuse(
                        member.place,
                        message,
                        "make them one joint: any number of links can share a pin",
                    );
                }
            }
        }
        if members.items().len() < 2 && !name.eq_ignore_ascii_case("frame") {
            let message = format!("link `{name}` has only one joint");
            self.refuse(members.place, message, "a link needs two; a sliding block belongs under `sliders`");
        }
        self.linkage.add_body(name, &joints);
    }

    fn frame(&mut self, links: &Field) {
        let frame = self.linkage.links().find(|&link| self.linkage[link].name.eq_ignore_ascii_case("frame"));
        match frame {
            Some(frame) => self.linkage.frame = frame,
            None => {
                self.refuse(links.place, "no link is named `frame`".into(), "name the fixed link `frame`")
            }
        }
    }

    fn slider(&mut self, fields: &Fields, is_only: bool, is_sound: bool) {
        let (pin, line) = (fields.required("joint"), fields.required("along"));
        let found: Vec<Option<JointId>> =
            [pin].into_iter().chain(line.items()).map(|name| self.joint(name)).collect();
        let (&[Some(joint), Some(from), Some(to)], true) = (&found[..], is_sound) else { return };
        let (first, second) = (self.name(from), self.name(to));
        let guide = self.linkage.links_at(from).find(|&link| self.linkage[link].joints.contains(&to));
        let Some(guide) = guide.filter(|_| from != to) else {
            let message =
                format!("{first} and {second} are not two joints of one link, so they define no guide");
            let hint = "name two joints of the link that the block slides on, adding one if need be";
            return self.refuse(line.place, message, hint);
        };
        let (pin_name, guide_name) = (pin.text(), self.linkage[guide].name.clone());
        if self.linkage[guide].joints.contains(&joint) {
            let message = format!("{pin_name} is a joint of `{guide_name}`, so it cannot slide along it");
            let hint = "take it out of that link, and define the guide by two other joints";
            return self.refuse(pin.place, message, hint);
        }
        self.check_on_guide(joint, [from, to], pin.place);
        let is_plain = is_only && self.link_named("slider").is_none();
        let unnamed = if is_plain { "slider".into() } else { format!("slider-{pin_name}") };
        let is_shared = self.linkage.sliders().any(|other| other.joint == joint);
        let unnamed = if is_shared { format!("{unnamed}-{guide_name}") } else { unnamed };
        let (name, place) =
            fields.text("name").map_or((unnamed, pin.place), |name| (name.value.into(), name.place));
        self.claim(&name, place);
        self.linkage.add_slider(&name, joint, guide, [from, to]);
    }

    fn cylinder(&mut self, name: &str, fields: &Fields) {
        let between = fields.required("between");
        let found: Vec<Option<JointId>> = between.items().iter().map(|name| self.joint(name)).collect();
        let [Some(barrel), Some(rod)] = found[..] else { return };
        let linkage = &self.linkage;
        let (first, second) = (self.name(barrel), self.name(rod));
        let shared = linkage.links_at(barrel).find(|&link| linkage[link].joints.contains(&rod));
        let message = match shared {
            Some(link) => {
                format!("{first} and {second} are both on `{}`, so `{name}` cannot move", linkage[link].name)
            }
            None if linkage.distance(barrel, rod) <= SAME_PLACE * linkage.size() => {
                format!("{first} and {second} are at one place, so `{name}` has no length")
            }
            None => {
                let [closed, stroke, diameter] =
                    ["closed", "stroke", "diameter"].map(|key| fields.number(key).map(|given| given.value));
                self.linkage.add_cylinder(
                    name,
                    [barrel, rod],
                    CylinderSpec { closed, stroke, diameter, gas: None },
                );
                return;
            }
        };
        self.refuse(between.place, message, "name two joints that lie apart, on different links");
    }

    fn check_on_guide(&mut self, joint: JointId, along: [JointId; 2], place: Place) {
        let [pin, from, to] = [joint, along[0], along[1]].map(|joint| self.linkage[joint].at);
        let axes = Pose::through(from, to);
        let local = axes.local(pin);
        if !self.is_sketch && local.y.abs() > OFF_GUIDE * self.linkage.size() {
            let (off, foot) = (self.units.length(local.y.abs()), axes.place(Point::new(local.x, 0.0)));
            let [name, from, to] = [joint, along[0], along[1]].map(|joint| self.name(joint));
            let hint = format!("put it at [{:.5}, {:.5}], or move the guide", foot.x, foot.y);
            let message = format!("{name} lies {off} off its guide, the line through {from} and {to}");
            self.refuse(place, message, hint);
        }
    }

    /// A joint on no link is only possible as the pin between a block and another body.
    fn check_held(&mut self, joint: JointId, place: Place) {
        let blocks = self.linkage.sliders().filter(|slider| slider.joint == joint).count();
        if self.linkage.links_at(joint).next().is_none() && !(blocks > 0 && self.linkage.is_pin(joint)) {
            let message = format!("joint {} is on no link", self.name(joint));
            self.refuse(place, message, "list it in the links that carry it, or take it out");
        }
    }

    fn input(&mut self, name: &Field, is_sound: bool, may_lack_bodies: bool) {
        let Some(input) = self.linkage.body_named(name.text()) else {
            if may_lack_bodies {
                return;
            }
            if name.text().split([',', ' ', '+', '&']).filter_map(|part| self.link_named(part)).count() > 1 {
                let message = "`input` asks for more than one input, which kinedraft does not support";
                return self.refuse(name.place, message.into(), "name one link, and hold any other still");
            }
            return self.unknown(name, "link", self.body_names());
        };
        let linear = self.linkage.cylinder_of(input).map(|_| Input::Cylinder(input));
        let linear = linear.or(self.linkage.slider_of(input).map(Input::Slider));
        self.linkage.input = linear.unwrap_or(Input::Crank(input));
        if !is_sound || linear.is_some() {
            return;
        }
        let (joints, text) = (&self.linkage[input].joints, name.text());
        let (message, hint) = match joints.iter().position(|&joint| self.linkage.is_fixed(joint)) {
            _ if input == self.linkage.frame => {
                ("the frame cannot be the input".into(), "name a link that is pinned to it".into())
            }
            Some(0) => return,
            Some(pivot) => (
                format!("the input `{text}` must list its fixed pivot first"),
                format!("begin its joints with {}", self.name(joints[pivot])),
            ),
            None => (
                format!("the input `{text}` is not pinned to the frame"),
                "name a link that shares a joint with `frame`, a block or a cylinder".into(),
            ),
        };
        self.refuse(name.place, message, hint);
    }

    fn output(&mut self, name: &Field) -> Option<Output> {
        let (linkage, text) = (&self.linkage, name.text());
        let block = linkage.sliders().find(|slider| linkage[slider.block].name == text);
        let cylinder = linkage.body_named(text).and_then(|body| linkage.cylinder_of(body));
        let axes = [(".x", Axis::Horizontal), (".y", Axis::Vertical)];
        let coordinate = axes
            .into_iter()
            .find_map(|(suffix, axis)| Some((linkage.joint_named(text.strip_suffix(suffix)?)?, axis)));
        let (link, whole) = (self.link_named(text), linkage.joint_named(text));
        let joint = whole.or(coordinate.map(|(joint, _)| joint));
        if link.map_or(joint.is_some_and(|joint| linkage.is_fixed(joint)), |link| link == linkage.frame) {
            let message = format!("`{text}` is fixed, so it cannot be the output");
            self.refuse(name.place, message, "name something that moves");
            return None;
        }
        let found = link
            .map(Output::Swing)
            .or(block.map(Output::Stroke))
            .or(cylinder.map(Output::Length))
            .or(whole.map(Output::Path))
            .or(coordinate.map(|(joint, axis)| Output::Coordinate(joint, axis)));
        if found.is_none() {
            self.unknown(name, "link, block or joint", [self.body_names(), self.joint_names()].concat());
        }
        found
    }
}
