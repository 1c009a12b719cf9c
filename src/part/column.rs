//! The hardware of one joint: a pin, a screw or the shaft, with all that goes on it.
//!
//! The plates and spacers stand against each other, and the end float is left at the front.

use itertools::Itertools;
use kurbo::Rect;

use super::catalogue::{Clip, Collar, Insert, Thread, pin_length, stock_shim};
use super::hardware::{Form, Hardware, HardwareKind, Site, Step};
use super::keyway::Keyway;
use super::material::Grade;
use super::model::Hole;
use super::sizes::{Sizes, grain, round_up, wall};
use crate::base::{Class, Limits, ON_THE_LIMIT, Units};
use crate::geometry::Contour;

/// The outside diameter of the spacers on a pin.
pub(super) fn spacer_diameter(pin: f64) -> f64 {
    pin + 2.0 * wall(pin)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rod {
    Pin,
    /// A pin with no clip at an end that is fixed, where there is no room for one.
    Dowel,
    Shaft(Option<Keyway>),
    Screw(Thread),
}

impl Rod {
    /// What the design's joints turn on.
    pub fn of_joint(diameter: f64, sizes: &Sizes) -> Self {
        sizes.fitting.screw(diameter).map_or(Self::Pin, Self::Screw)
    }

    pub fn limits(self, diameter: f64, sizes: &Sizes) -> Limits {
        if let Self::Screw(thread) = self { thread.limits() } else { sizes.fitting.pin(diameter) }
    }

    /// The diameter of the widest thing at its front end.
    pub fn end_diameter(self, diameter: f64, units: Units) -> f64 {
        match self {
            Self::Screw(thread) => thread.washer[0].max(2.0 * thread.nut[0] / 3_f64.sqrt()),
            _ => Clip::for_pin(diameter, units).map_or(0.0, |clip| clip.diameter).max(2.0 * diameter),
        }
    }
}

/// A plate that it goes through.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// The heights of its back and its front.
    pub faces: [f64; 2],
    pub is_fixed: bool,
    /// The diameter of a washer on each side, which keeps a slide together.
    pub washer: Option<f64>,
    pub insert: Option<Insert>,
}

impl Pass {
    pub fn new(z: f64, thickness: f64, is_fixed: bool) -> Self {
        Self { faces: [z, z + thickness], is_fixed, washer: None, insert: None }
    }

    /// What the next ring stands against. At a bearing that is the inner ring.
    fn front(self) -> f64 {
        let [back, front] = self.faces;
        match self.insert {
            Some(insert) if insert.is_bearing() => back + insert.length,
            Some(insert) => front.max(back + insert.length),
            None => front,
        }
    }
}

pub(super) struct Column<'a> {
    sizes: &'a Sizes,
    site: Site,
    diameter: f64,
    rod: Rod,
    /// The most that a ring between two plates may measure across.
    pub widest: f64,
    /// Whether a shaft runs on behind, for a coupling.
    pub has_tail: bool,
    /// Whether it runs in several frames, and so needs a float before each plate that it turns in.
    pub spans_frames: bool,
    pieces: Vec<Hardware>,
    /// The stretches of the rod that are not plain, each with the height of its back.
    features: Vec<(f64, Step)>,
}

impl<'a> Column<'a> {
    pub fn new(site: Site, diameter: f64, rod: Rod, sizes: &'a Sizes) -> Self {
        Self {
            sizes,
            site,
            diameter,
            rod,
            widest: f64::INFINITY,
            has_tail: true,
            spans_frames: false,
            pieces: Vec::new(),
            features: Vec::new(),
        }
    }

    /// `passes` run from the back. The rod comes first.
    pub fn through(mut self, passes: &[Pass]) -> Vec<Hardware> {
        let (Some(&rear), Some(&fore)) = (passes.first(), passes.last()) else { return Vec::new() };
        passes.iter().for_each(|&pass| self.line(pass));
        passes.iter().tuple_windows().for_each(|(&behind, &before)| self.fill(behind, before));
        let ends = [self.end(rear, rear.faces[0], -1.0), self.end(fore, fore.front(), 1.0)];
        let rod = match self.rod {
            Rod::Screw(thread) => self.screw(thread, ends),
            // Nothing turns on a pin that is fixed in all its plates.
            Rod::Dowel if passes.iter().all(|pass| pass.is_fixed) => {
                self.bar(ends, self.sizes.fitting.pin_seat(self.diameter))
            }
            _ => self.bar(ends, self.sizes.fitting.pin(self.diameter)),
        };
        self.pieces.insert(0, rod);
        self.pieces
    }

    fn units(&self) -> Units {
        self.sizes.fitting.units
    }

    fn add(&mut self, kind: HardwareKind, z: f64, step: Step, order: Option<String>) {
        self.pieces.push(Hardware { order, ..Hardware::ring(kind, &self.site, z, step) });
    }

    /// What is in a plate's hole.
    fn line(&mut self, pass: Pass) {
        let ([back, front], units) = (pass.faces, self.units());
        if let Some(insert) = pass.insert {
            let kind = if insert.is_bearing() { HardwareKind::Bearing } else { HardwareKind::Bush };
            self.add(
                kind,
                back,
                Step::tube(insert.length, insert.diameter, self.diameter),
                Some(insert.name()),
            );
        }
        if !pass.is_fixed {
            return;
        }
        let keyseat = if let Rod::Shaft(key) = self.rod { key } else { None };
        let seat = Step::within(front - back, self.sizes.fitting.pin_seat(self.diameter));
        self.features.push((back, Step { keyseat, ..seat }));
        if let Some(key) = keyseat {
            let section = Rect::new(key.floor, -key.width / 2.0, key.floor + key.key_height, key.width / 2.0);
            let form = Form::Prism { outline: Contour::rectangle(section), bore: 0.0, length: front - back };
            let sides = [key.width, key.key_height, front - back].map(|side| units.figure(side)).join(" × ");
            let order =
                format!("{} {sides}", units.pick("parallel key DIN 6885 B -", "key stock ANSI B17.1,"));
            self.pieces.push(Hardware::new(HardwareKind::Key, &self.site, back, form).bought(order));
        }
    }

    /// From one plate to the next.
    fn fill(&mut self, behind: Pass, before: Pass) {
        let (gap, mut from, mut to) = (self.sizes.gap(), behind.front(), before.faces[0]);
        if self.spans_frames && !before.is_fixed && to - from > 2.0 * gap {
            to -= self.sizes.fitting.float(self.diameter);
        }
        // A sliver is not worth making, so a wide washer takes up a gap that is little more than its own.
        let share = |room: f64| if room < 1.9 * gap { room } else { gap };
        if let Some(size) = behind.washer {
            let length = share(to - from);
            self.washer(from, length, Some(size));
            from += length;
        }
        if let Some(size) = before.washer.filter(|_| to - from > ON_THE_LIMIT * gap) {
            let length = share(to - from);
            to -= length;
            self.washer(to, length, Some(size));
        }
        if to - from > ON_THE_LIMIT * gap {
            self.washer(from, to - from, None);
        }
    }

    /// What stands between two faces on a rod that is not one of these.
    pub fn spacer(mut self, from: f64, to: f64) -> Vec<Hardware> {
        self.washer(from, to - from, None);
        self.pieces
    }

    /// A stock shim if one will do, or else a turned ring.
    fn washer(&mut self, z: f64, length: f64, wide: Option<f64>) {
        let (bore, units) = (self.diameter, self.units());
        let suits = |size: f64| wide.map_or(size <= self.widest, |wide| (0.85 * wide..=wide).contains(&size));
        match stock_shim(bore, length, units).filter(|shim| length <= 2.0 * self.sizes.gap() && suits(shim.1))
        {
            Some((name, size)) => {
                self.add(HardwareKind::Washer, z, Step::tube(length, size, bore), Some(name))
            }
            None => {
                let size = wide.unwrap_or(spacer_diameter(bore).min(self.widest));
                let limits = Some(Class::Iso('D', 10).limits(bore, units));
                let kind = if wide.is_some() { HardwareKind::Washer } else { HardwareKind::Spacer };
                if size > 1.1 * bore {
                    self.add(kind, z, Step { limits, ..Step::tube(length, size, bore) }, None);
                }
            }
        }
    }

    /// Keeps the stack on, beyond this face of an outer plate. Gives the height that the rod must reach.
    fn end(&mut self, pass: Pass, face: f64, way: f64) -> f64 {
        let (fitting, bore, units) = (self.sizes.fitting, self.diameter, self.units());
        let is_held = pass.is_fixed && pass.washer.is_none();
        if is_held && !(self.rod == Rod::Pin && fitting.process.is_as_cut()) {
            return face;
        }
        let mut reached = face;
        // Gives the height of the back of the next piece outwards.
        let mut next = |length: f64| {
            reached += way * length;
            reached.min(reached - way * length)
        };
        let (gap, float) = (self.sizes.gap(), if is_held { 0.0 } else { fitting.float(bore) });
        if let Rod::Screw(thread) = self.rod {
            if pass.washer.is_some() {
                self.washer(next(gap), gap, pass.washer);
            }
            let [size, length] = thread.washer;
            self.add(
                HardwareKind::Washer,
                next(length),
                Step::tube(length, size, bore),
                Some(thread.washer_name()),
            );
            if way > 0.0 {
                next(float);
                let (z, nut) = (next(thread.nut[1]), Form::nut(thread.nut, bore));
                self.pieces
                    .push(Hardware::new(HardwareKind::Nut, &self.site, z, nut).bought(thread.nut_name()));
                // The thread must pass right through the nylon.
                next(1.5 * thread.pitch);
            }
            return reached;
        }
        let is_tail = way < 0.0 && self.has_tail && matches!(self.rod, Rod::Shaft(_));
        // A groove would weaken the shaft where it carries the torque.
        let collar = Collar::for_shaft(bore, units).filter(|_| is_tail);
        let clip = Clip::for_pin(bore, units);
        if pass.washer.is_some() || (!is_held && (collar.is_some() || clip.is_some())) {
            self.washer(next(gap), gap, pass.washer);
        }
        next(float);
        match (collar, clip) {
            (Some(Collar { name, diameter, width }), _) => {
                self.add(HardwareKind::Collar, next(width), Step::tube(width, diameter, bore), Some(name));
            }
            (None, Some(clip)) => {
                let width = clip.groove_width.nominal;
                // The clip stands against the groove's outer side, so that the float is all of it.
                next(clip.thickness - width);
                let z = next(width);
                self.features
                    .push((z, Step { groove: Some(clip.groove_width), ..Step::within(width, clip.groove) }));
                let ring = Step::tube(clip.thickness, clip.diameter, clip.groove.nominal);
                let z = if way > 0.0 { z + width - clip.thickness } else { z };
                self.add(HardwareKind::Clip, z, ring, Some(clip.name));
                next(clip.margin);
            }
            (None, None) => {
                let limits = Some(Class::Iso('P', 7).limits(bore, units));
                let width = round_up(0.4 * bore, grain(bore, units));
                self.add(
                    HardwareKind::Collar,
                    next(width),
                    Step { limits, ..Step::tube(width, 2.0 * bore, bore) },
                    None,
                );
            }
        }
        if is_tail {
            // For a coupling or a handle.
            next(2.0 * bore);
        }
        reached
    }

    fn screw(&self, thread: Thread, [back, front]: [f64; 2]) -> Hardware {
        let length = thread.stock_length(front - back);
        let steps = vec![Step::plain(thread.diameter, thread.head), Step::plain(length, self.diameter)];
        let screw =
            Hardware::new(HardwareKind::Screw, &self.site, back - thread.diameter, Form::Round(steps));
        let name = thread.screw_name(length, false, self.sizes.grade == Grade::Alloy);
        Hardware { journal: Some(thread.limits()), ..screw.bought(name) }
    }

    /// What a stock length has to spare goes to the shaft's tail, or to a pin's front.
    fn bar(&mut self, [back, front]: [f64; 2], plain: Limits) -> Hardware {
        let is_shaft = matches!(self.rod, Rod::Shaft(_));
        let length =
            if is_shaft && !self.has_tail { front - back } else { pin_length(front - back, self.units()) };
        let back = if is_shaft { front - length } else { back };
        self.features.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut steps, mut reached): (Vec<Step>, f64) = (Vec::new(), back);
        for &(z, mut step) in self.features.iter().chain([&(back + length, Step::default())]) {
            // The groove of a clip that stands against its plate runs on a little under it.
            let overlap = (reached - z).max(0.0);
            match steps.last_mut() {
                Some(seat) if step.groove.is_some() => seat.length -= overlap,
                _ => step.length -= overlap,
            }
            let start = if step.groove.is_some() { z } else { z + overlap };
            steps.extend([Step::within(z - reached, plain), step]);
            reached = start + step.length;
        }
        steps.retain(|step| step.length > ON_THE_LIMIT * length);
        let kind = if is_shaft { HardwareKind::Shaft } else { HardwareKind::Pin };
        let form = Form::turned(steps);
        Hardware { journal: Some(plain), ..Hardware::new(kind, &self.site, back, form) }
    }
}

impl Sizes {
    /// A hole that turns on a pin, a screw or a shaft, with any bush or bearing.
    pub(super) fn turning_hole(&self, hole: &Hole, rod: Rod) -> Hole {
        match self.fitting.insert(hole.diameter, self.thickness) {
            Some(insert) => self.fitting.seat_hole(hole, insert),
            None => self.fitting.running_hole(hole, rod.limits(hole.diameter, self)),
        }
    }
}
