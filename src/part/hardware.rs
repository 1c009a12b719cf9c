//! What is turned or bought, and not cut from the sheet.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use kurbo::{Point, Vec2};

use super::cam::Coil;
use super::keyway::Keyway;
use super::material::HARDWARE;
use crate::base::{Limits, Units};
use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;

/// In the order of the parts list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum HardwareKind {
    Shaft,
    Pin,
    Roller,
    Follower,
    Bearing,
    Bush,
    Spring,
    Key,
    Collar,
    Pillar,
    Spacer,
    Washer,
    Clip,
    Screw,
    Nut,
    StandOff,
}

impl HardwareKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Shaft => "shaft",
            Self::Pin => "pin",
            Self::Roller => "roller",
            Self::Follower => "cam-follower",
            Self::Bearing => "bearing",
            Self::Bush => "bush",
            Self::Spring => "spring",
            Self::Key => "key",
            Self::Collar => "collar",
            Self::Pillar => "pillar",
            Self::Spacer => "spacer",
            Self::Washer => "washer",
            Self::Clip => "clip",
            Self::Screw => "screw",
            Self::Nut => "nut",
            Self::StandOff => "stand-off",
        }
    }
}

/// Where hardware stands.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Site {
    /// What the drawings call the place; empty at a mounting hole.
    pub joint: String,
    /// What it moves with.
    pub body: BodyId,
    /// In the first position. A key lies along its x axis.
    pub pose: Pose,
}

impl Site {
    pub fn new(joint: &str, body: BodyId, at: Point) -> Self {
        Self { joint: joint.into(), body, pose: Pose::new(at, 0.0) }
    }

    pub fn at(&self) -> Point {
        self.pose.origin
    }
}

/// A length of a round piece, from its back towards its front.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Step {
    pub length: f64,
    pub diameter: f64,
    /// What the diameter has gained at the front: a countersunk head is a cone.
    pub flare: f64,
    /// 0 where it is solid.
    pub bore: f64,
    /// Of the bore if there is one, or else of the diameter.
    pub limits: Option<Limits>,
    /// The limits of its length, if it is a groove.
    pub groove: Option<Limits>,
    pub keyseat: Option<Keyway>,
}

impl Step {
    pub fn plain(length: f64, diameter: f64) -> Self {
        Self { length, diameter, ..Self::default() }
    }

    pub fn within(length: f64, limits: Limits) -> Self {
        Self { limits: Some(limits), ..Self::plain(length, limits.nominal) }
    }

    pub fn tube(length: f64, diameter: f64, bore: f64) -> Self {
        Self { bore, ..Self::plain(length, diameter) }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Round(Vec<Step>),
    /// An outline in the site's axes, drawn out along z: a nut or a key.
    Prism {
        outline: Contour,
        bore: f64,
        length: f64,
    },
    /// It runs along the site's x axis, to a pin of the follower.
    Spring(Coil),
}

impl Form {
    /// Neighbouring steps that differ only in length become one.
    pub fn turned(mut steps: Vec<Step>) -> Self {
        steps.dedup_by(|next, own| {
            let is_alike = Step { length: own.length, ..*next } == *own;
            own.length += if is_alike { next.length } else { 0.0 };
            is_alike
        });
        Self::Round(steps)
    }

    pub fn nut([flats, length]: [f64; 2], bore: f64) -> Self {
        let corner =
            |turn: u8| (Vec2::from_angle(TAU * f64::from(turn) / 6.0) * (flats / 3_f64.sqrt())).to_point();
        Self::Prism { outline: Contour::polygon((0..6).map(corner)), bore, length }
    }
}

/// The way that a piece's own axis runs, from its first step to its last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lie {
    Forwards,
    Backwards,
    /// Along its site's y axis, as a crosswise part lies. Its `z` is then the height of that axis.
    Crosswise,
}

#[derive(Clone, Debug)]
pub(crate) struct Hardware {
    pub kind: HardwareKind,
    pub site: Site,
    /// The height of its back.
    pub z: f64,
    pub form: Form,
    /// As one would order it; `None` for a piece that is to be turned.
    pub order: Option<String>,
    /// For what a joint turns on: its diameter there.
    pub journal: Option<Limits>,
    pub lie: Lie,
}

impl Hardware {
    pub fn new(kind: HardwareKind, site: &Site, z: f64, form: Form) -> Self {
        Self { kind, site: site.clone(), z, form, order: None, journal: None, lie: Lie::Forwards }
    }

    pub fn ring(kind: HardwareKind, site: &Site, z: f64, step: Step) -> Self {
        Self::new(kind, site, z, Form::Round(vec![step]))
    }

    pub fn bought(self, order: String) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Its image in a level plane, with each height z taken to `sum` − z.
    pub fn mirrored(mut self, sum: f64) -> Self {
        self.z = sum - self.front();
        match &mut self.form {
            // A recessed ring keeps its own drawing, and is put on the other way round.
            Form::Round(steps) if steps.len() > 1 && steps[0].bore > 0.0 => self.lie = Lie::Backwards,
            Form::Round(steps) => steps.reverse(),
            _ => {}
        }
        self
    }

    /// Laid along the y axis at a height. Its own height becomes its place on that axis.
    pub fn laid_crosswise(self, height: f64) -> Self {
        let site = Site::new(&self.site.joint, self.site.body, Point::new(0.0, self.z));
        Self { site, z: height, lie: Lie::Crosswise, ..self }
    }

    pub fn is_crosswise(&self) -> bool {
        self.lie == Lie::Crosswise
    }

    /// Where it begins and ends along its pin or its shaft.
    pub fn stations(&self) -> [f64; 2] {
        let start = if self.is_crosswise() { self.site.at().y } else { self.z };
        [start, start + self.length()]
    }

    /// Its steps in the order of those stations.
    pub fn steps_in_place(&self) -> Vec<Step> {
        let mut steps = self.steps().to_vec();
        if self.is_reversed() {
            steps.reverse();
        }
        steps
    }

    pub fn is_reversed(&self) -> bool {
        self.lie == Lie::Backwards
    }

    /// There are none unless it is round.
    pub fn steps(&self) -> &[Step] {
        if let Form::Round(steps) = &self.form { steps } else { &[] }
    }

    pub fn length(&self) -> f64 {
        match &self.form {
            Form::Round(steps) => steps.iter().map(|step| step.length).sum(),
            Form::Prism { length, .. } => *length,
            Form::Spring(coil) => coil.wire,
        }
    }

    pub fn front(&self) -> f64 {
        self.z + if self.is_crosswise() { self.diameter() / 2.0 } else { self.length() }
    }

    /// That of the least circle about its site that holds it; of a spring, that of the coil.
    pub fn diameter(&self) -> f64 {
        match &self.form {
            Form::Round(steps) => steps.iter().map(|step| step.diameter + step.flare).fold(0.0, f64::max),
            Form::Prism { outline, .. } => {
                outline.vertices.iter().map(|corner| 2.0 * corner.at.to_vec2().length()).fold(0.0, f64::max)
            }
            Form::Spring(coil) => coil.diameter,
        }
    }

    /// The narrowest of a round piece; 0 where it is solid.
    pub fn bore(&self) -> f64 {
        self.steps().iter().map(|step| step.bore).fold(f64::MAX, f64::min)
    }

    /// Whether the rest of its joint is threaded onto it.
    pub fn is_rod(&self) -> bool {
        use HardwareKind::{Follower, Pin, Screw, Shaft};
        matches!(self.kind, Shaft | Pin | Screw | Follower)
    }

    /// All of it is taken for steel, and a bearing for a third air.
    pub fn mass(&self, units: Units) -> f64 {
        let round = |step: &Step| {
            let outside = step.diameter * (step.diameter + step.flare) + step.flare.powi(2) / 3.0;
            FRAC_PI_4 * (outside - step.bore.powi(2)) * step.length
        };
        let volume = match &self.form {
            Form::Round(steps) => steps.iter().map(round).sum(),
            Form::Prism { outline, bore, length } => (outline.area() - FRAC_PI_4 * bore * bore) * length,
            Form::Spring(coil) => {
                FRAC_PI_4 * coil.wire.powi(2) * PI * (coil.diameter - coil.wire) * (coil.turns + 2.0)
            }
        };
        volume * units.density(HARDWARE.density) * if self.kind == HardwareKind::Bearing { 0.65 } else { 1.0 }
    }
}

#[cfg(test)]
impl Hardware {
    /// In the first position: each length's outline, any bore, and its heights. A countersunk head and a spring
    /// are left out.
    pub fn slices(&self) -> Vec<(Contour, Option<Contour>, [f64; 2])> {
        let circle =
            |diameter: f64| (diameter > 0.0).then(|| Contour::circle(self.site.at(), diameter / 2.0));
        if let Form::Prism { outline, bore, .. } = &self.form {
            return vec![(outline.placed(self.site.pose), circle(*bore), [self.z, self.front()])];
        }
        let slice = |z: &mut f64, step: &Step| {
            let seated = step.keyseat.map(|key| key.section(step.diameter, true).placed(self.site.pose));
            *z += step.length;
            Some((seated.or(circle(step.diameter))?, circle(step.bore), [*z - step.length, *z]))
        };
        self.steps().iter().take_while(|step| step.flare == 0.0).scan(self.z, slice).collect()
    }
}
