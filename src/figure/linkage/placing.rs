//! The steps and the tables by which a given linkage's joints are placed.

use itertools::Itertools;

use super::diagram::KinematicDiagram;
use super::gears::ratio_in_words;
use crate::base::{SAME_POINT_EPS, Table, degrees};
use crate::figure::marks::side;
use crate::geometry::Pose;
use crate::linkage::{Bar, Reach, Step, Stop, StopCause};
use crate::machine::{Input, JointId, Mesh};

impl KinematicDiagram {
    /// The frame's joints, and the lengths of each moving link.
    pub(super) fn given(&self) -> Vec<(String, Table)> {
        let (linkage, units) = (self.motion.linkage(), self.units);
        let mut table = Table::new(["link".into(), format!("places or lengths ({})", units.symbol())]);
        let pivots = linkage[linkage.frame]
            .joints
            .iter()
            .map(|&joint| format!("{} {}", self.name(joint), units.point(linkage[joint].at)));
        table.row([linkage[linkage.frame].name.clone(), pivots.collect_vec().join(", ")]);
        for link in linkage.moving_links() {
            let joints = &linkage[link].joints;
            // Each further joint is fixed by its distances from the first two.
            let pairs = joints
                .iter()
                .enumerate()
                .flat_map(|(index, &to)| joints[..index.min(2)].iter().map(move |&from| [from, to]));
            let length = |[from, to]: [JointId; 2]| {
                format!("{}–{} {}", self.name(from), self.name(to), units.bare(linkage.distance(from, to)))
            };
            table.row([linkage[link].name.clone(), pairs.map(length).join(", ")]);
        }
        for mesh in linkage.meshes() {
            let teeth = mesh
                .teeth
                .map_or("no teeth cut".into(), |[first, second]| format!("{first} and {second} teeth"));
            table.row([mesh.name(linkage), format!("geared at {}, {teeth}", ratio_in_words(mesh))]);
        }
        vec![("The frame's joints and the links' lengths".into(), table.folded(2))]
    }

    pub(super) fn found(&self) -> Vec<(String, Table)> {
        let (linkage, positions) = (self.motion.linkage(), self.positions());
        let mut table = Table::new(["joint".into(), format!("place ({})", self.units.symbol())]);
        for joint in linkage.joint_ids().filter(|&joint| !linkage.is_fixed(joint)) {
            table.row([self.name(joint).into(), self.units.point(positions[joint])]);
        }
        vec![("Where the moving joints come to".into(), table.folded(3))]
    }

    pub(super) fn first_step(&self) -> String {
        let linkage = self.motion.linkage();
        let (input, joints) = (&linkage[linkage.input.body()].name, &linkage[linkage.input.body()].joints);
        let [first, last] = [joints[0], joints[joints.len().min(2) - 1]].map(|joint| self.name(joint));
        let shown = self.measure.show(linkage.input.wrapped(self.input));
        match linkage.input {
            Input::Crank(_) => {
                let radius = self.units.length(linkage.distance(joints[0], joints[joints.len().min(2) - 1]));
                format!(
                    "Mark the frame's joints. With {input} as the input at {shown}, {last} lies {radius} \
                     from {first}."
                )
            }
            Input::Cylinder(_) => {
                format!(
                    "Mark the frame's joints. With {input} as the input, {last} lies {shown} from {first}."
                )
            }
            Input::Slider(slider) => {
                let [from, to] = slider.along.map(|joint| self.name(joint));
                format!(
                    "Mark the frame's joints. With {input} as the input, {first} lies {shown} from {from} \
                     along the guide {from}–{to}."
                )
            }
        }
    }

    pub(super) fn step(&self, joints: &[JointId], step: Option<Step>) -> String {
        let joint = joints.iter().map(|&joint| self.name(joint)).join(", ");
        let line = |[from, to]: [JointId; 2]| format!("{}–{}", self.name(from), self.name(to));
        let circle = |Bar { from, length }: Bar| {
            format!("the circle of radius {} about {}", self.units.length(length), self.name(from))
        };
        let at = self.positions();
        let beside = |[from, to]: [JointId; 2]| {
            format!(
                "to the {} of {}→{}",
                side(at[from], at[to], at[joints[0]]),
                self.name(from),
                self.name(to)
            )
        };
        match step {
            Some(Step::Carried { base: [from, to], .. }) => {
                let local = Pose::through(at[from], at[to]).local(at[joints[0]]);
                let [along, across] = [local.x, local.y.abs()].map(|length| self.units.length(length));
                let (start, way) = (self.name(from), beside([from, to]));
                match local.y.abs() < SAME_POINT_EPS * local.x.abs() {
                    true => {
                        format!("{joint} is carried by its link, {along} along {start}→{}.", self.name(to))
                    }
                    false => format!(
                        "{joint} is carried by its link, {along} along from {start} and {across} {way}."
                    ),
                }
            }
            Some(Step::Pinned(one, other)) => {
                format!(
                    "{joint} lies where {} meets {}, {}.",
                    circle(one),
                    circle(other),
                    beside([one.from, other.from])
                )
            }
            Some(Step::Sliding(bar, guide)) => {
                format!("{joint} lies where {} meets the guide {}.", circle(bar), line(guide))
            }
            Some(Step::Rammed(bar, from)) => {
                format!(
                    "{joint} lies where {} meets {}.",
                    circle(bar),
                    circle(Bar { from, length: self.input })
                )
            }
            Some(Step::Pushed(from, guide)) => {
                let reach = circle(Bar { from, length: self.input });
                format!("{joint} lies where {reach} meets the guide {}.", line(guide))
            }
            Some(Step::Crossed(one, other)) => {
                format!("{joint} lies where the guides {} and {} cross.", line(one), line(other))
            }
            Some(Step::Slotted { pivot, pin, .. }) => format!(
                "The slotted link turns about {} until its guide passes through {}, which places {joint}.",
                self.name(pivot),
                self.name(pin)
            ),
            None => match self.motion.mesh_placing(joints[0]) {
                Some(mesh) => self.gear_step(joints[0], mesh),
                None => format!(
                    "{joint} cannot be placed one at a time, and are found together by Newton's method."
                ),
            },
        }
    }

    fn gear_step(&self, joint: JointId, mesh: Mesh) -> String {
        let (linkage, at) = (self.motion.linkage(), self.positions());
        let ([first, second], centre) = (
            mesh.links.map(|link| &linkage[link].name),
            mesh.centres[usize::from(linkage[mesh.links[1]].joints.contains(&joint))],
        );
        let on = if mesh.carrier == linkage.frame {
            String::new()
        } else {
            format!("Seen from {}, ", linkage[mesh.carrier].name)
        };
        format!(
            "{on}{} gears turn {second} by {} times the turn of {first}. So {} lies {} from {}, now at {}.",
            if on.is_empty() { "The" } else { "the" },
            ratio_in_words(mesh),
            self.name(joint),
            self.units.length(linkage.distance(centre, joint)),
            self.name(centre),
            degrees((at[joint] - at[centre]).atan2())
        )
    }

    pub(super) fn reach(&self) -> String {
        match self.motion.reach() {
            Reach::Turns(1) => "The input turns fully.".into(),
            Reach::Turns(turns) => {
                format!("The input turns fully, and the motion repeats after {turns} turns.")
            }
            Reach::Between(stops) => {
                let held = |stop: &Stop| {
                    format!("{}, held by {}", self.measure.show(stop.input), self.name(stop.joint))
                };
                let stops =
                    stops.iter().filter(|stop| stop.cause != StopCause::None).map(held).join(", and at ");
                match stops.is_empty() {
                    true => "The input meets no toggle.".into(),
                    false => format!(
                        "The input {}stops at {stops}.",
                        self.measure.pick("cannot turn fully: it ", "")
                    ),
                }
            }
        }
    }
}
