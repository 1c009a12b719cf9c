//! From the names and figures under `load` to the model of it, with every fault in them.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::base::{Diagnostic, Place, Settings};
use crate::geometry::Moments;
use crate::input::words::{listed, no_such};
use crate::input::{Field, Fields};
use crate::linkage::Motion;
use crate::load::{Friction, Load, Lump, Process, Push, Spot};
use crate::machine::{BodyId, JointId, Machine, Travel};

pub(super) struct Resolver<'a> {
    pub linkage: &'a Machine,
    /// How it moves, and its run; `None` while only its names are known.
    pub driven: Option<(&'a Motion, Travel)>,
    /// Joints that the solver added to links, which must not shift their middles.
    added: &'a [JointId],
    pub settings: &'a Settings,
    pub said: Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    pub fn new(
        linkage: &'a Machine,
        driven: Option<(&'a Motion, Travel)>,
        added: &'a [JointId],
        settings: &'a Settings,
    ) -> Self {
        Self { linkage, driven, added, settings, said: Vec::new() }
    }

    /// Without whatever is at fault.
    pub fn load(&mut self, fields: &Fields) -> Load {
        let entries = |key: &str| fields.items(key).iter().map(Field::fields);
        let friction = |key: &str| {
            fields.get("friction").and_then(|both| both.fields().number(key)).map_or(0.0, |given| given.value)
        };
        let mut load = Load {
            gravity: self.gravity(fields.get("gravity")),
            stated: self.bodies(fields.get("bodies")),
            payloads: entries("masses").filter_map(|entry| self.payload(entry)).collect(),
            processes: entries("forces").filter_map(|entry| self.force(entry)).collect(),
            friction: Friction { pins: friction("pins"), slides: friction("slides") },
            ..Load::default()
        };
        load.processes.extend(entries("torques").filter_map(|entry| self.torque(entry)));
        entries("springs").for_each(|entry| _ = self.spring(entry, &mut load));
        load.springs.extend(self.driving_springs());
        load
    }

    pub fn refuse<T>(&mut self, place: Place, error: Diagnostic) -> Option<T> {
        self.said.push(error.at(place));
        None
    }

    fn gravity(&mut self, field: Option<&Field>) -> Vec2 {
        /// What it is in m/s², ft/s², in/s² and mm/s².
        const ACCELERATIONS: [f64; 4] = [9.81, 32.2, 386.1, 9810.0];
        let weight = self.settings.units.gravity() / self.settings.units.force_unit();
        let Some(angle) = field.filter(|field| field.is_number()) else {
            return Vec2::new(0.0, if field.is_none_or(Field::flag) { -weight } else { 0.0 });
        };
        let hint = |meant: &str| format!("write {meant}, or `{} deg` for that direction", angle.number());
        let is_like = |usual: &f64| (angle.number().abs() / usual - 1.0).abs() < 0.012;
        if angle.written_as().is_none() && ACCELERATIONS.iter().any(is_like) {
            let error = error!("`gravity` takes the angle along which it acts, and this looks like its size");
            self.said.push(error.at(angle.place).hint(hint("`true` for downwards")));
        } else if angle.written_as().is_none() && angle.number() == 0.0 {
            let warning = warning!("`gravity: 0` is read as an angle, so gravity acts along +x");
            self.said.push(warning.at(angle.place).hint(hint("`false` for none")));
        }
        Vec2::from_angle(angle.radians()) * weight
    }

    fn bodies(&mut self, field: Option<&Field>) -> Vec<Option<Moments>> {
        let weightless = field.filter(|field| !field.is_map()).map(|_| Moments::default());
        let mut stated = vec![weightless; self.linkage.bodies.len()];
        for (name, entry) in field.iter().flat_map(|field| &field.fields().entries) {
            if let Some(body) = self.moving_body(&name.value, name.place) {
                stated[body] = self.mass(body, entry.fields(), "centre");
            }
        }
        stated
    }

    fn payload(&mut self, entry: &Fields) -> Option<Lump> {
        let body = self.link_of(entry)?;
        Some(Lump { body, mass: self.mass(body, entry, "at")? })
    }

    fn mass(&mut self, body: BodyId, entry: &Fields, centre: &str) -> Option<Moments> {
        let inertia =
            entry.number("inertia").map_or(0.0, |given| given.value) * self.settings.units.inertia_unit();
        Some(Moments {
            amount: entry.required("mass").number(),
            centre: self.point(body, entry.get(centre))?,
            inertia,
        })
    }

    fn force(&mut self, entry: &Fields) -> Option<Process> {
        let body = self.link_of(entry)?;
        let spot = Spot { body, at: self.point(body, entry.get("at"))? };
        let push = match self.one_of(entry, ["force", "resist"], "a force")? {
            (0, force) => Push::Force(force.point().to_vec2()),
            (_, size) => Push::Drag(size.number()),
        };
        Some(Process { spot, push, timing: self.timing(entry)? })
    }

    /// It acts at the link's pivot on the frame, or else at its first joint.
    fn torque(&mut self, entry: &Fields) -> Option<Process> {
        let (body, linkage) = (self.link_of(entry)?, self.linkage);
        let joints = &linkage[body].joints;
        let joint = joints.iter().copied().find(|&joint| linkage.is_fixed(joint)).unwrap_or(joints[0]);
        let (which, size) = self.one_of(entry, ["torque", "resist"], "a torque")?;
        let push = [Push::Torque, Push::Brake][which](size.number() * self.settings.units.torque_unit());
        Some(Process { spot: Spot { body, at: linkage[joint].at }, push, timing: self.timing(entry)? })
    }

    /// Which of two keys an entry has, and its value.
    pub fn one_of<'f>(
        &mut self,
        entry: &'f Fields,
        keys @ [first, second]: [&str; 2],
        what: &str,
    ) -> Option<(usize, &'f Field)> {
        match keys.map(|key| entry.get(key)) {
            [Some(field), None] => Some((0, field)),
            [None, Some(field)] => Some((1, field)),
            [Some(_), Some(field)] => {
                let error = error!("{what} has both `{first}` and `{second}`");
                self.refuse(field.place, error.hint("keep one of them, or give each an entry of its own"))
            }
            [None, None] => self
                .refuse(entry.place, error!("{what} needs `{first}` or `{second}`").hint("add one of them")),
        }
    }

    fn link_of(&mut self, entry: &Fields) -> Option<BodyId> {
        let name = entry.required("link");
        self.moving_body(name.text(), name.place)
    }

    fn moving_body(&mut self, name: &str, place: Place) -> Option<BodyId> {
        let linkage = self.linkage;
        let moving = || {
            linkage
                .rigid_bodies()
                .filter(|&body| body != linkage.frame)
                .map(|body| linkage[body].name.clone())
                .collect_vec()
        };
        let why = match linkage.body_named(name) {
            None => return self.refuse(place, no_such("link or block", name, &moving())),
            Some(body) if body == linkage.frame => "is fixed",
            Some(body) if linkage.cylinder_of(body).is_some() => "is a cylinder, which is weightless",
            found => return found,
        };
        let hint =
            format!("choose from {}", listed(&moving().iter().map(String::as_str).take(20).collect_vec()));
        self.refuse(place, error!("`{name}` {why}, so it takes no load").hint(hint))
    }

    pub fn joint(&mut self, name: &Field) -> Option<JointId> {
        self.linkage.joint_named(name.text()).or_else(|| {
            let known = self.linkage.joints.iter().map(|joint| joint.name.clone()).collect_vec();
            self.refuse(name.place, no_such("joint", name.text(), &known))
        })
    }

    /// A point of a body, in the first position.
    fn point(&mut self, body: BodyId, field: Option<&Field>) -> Option<Point> {
        let (linkage, joints) = (self.linkage, &self.linkage[body].joints);
        let Some(field) = field else {
            let own = joints
                .iter()
                .filter(|joint| !self.added.contains(joint))
                .map(|&joint| linkage[joint].at.to_vec2());
            return Some((own.clone().fold(Vec2::ZERO, |sum, at| sum + at) / own.count() as f64).to_point());
        };
        if !field.items().is_empty() {
            return Some(linkage.own_axes(body).place(field.point()));
        }
        let joint = self.joint(field)?;
        if !joints.contains(&joint) {
            let own = joints.iter().map(|&joint| linkage[joint].name.as_str()).take(20).collect_vec();
            let error = error!("{} is not a joint of `{}`", field.text(), linkage[body].name);
            return self.refuse(
                field.place,
                error.hint(format!("choose from {}, or give `[along, left]`", listed(&own))),
            );
        }
        Some(linkage[joint].at)
    }
}
