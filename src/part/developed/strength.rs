//! The stresses in a loaded linear or barrel cam's parts, and the sizes that bear them.

use itertools::Itertools;

use super::barrel::SHAFT_JOINT;
use super::blank::DevelopedBlank;
use super::linear::{CAM_GUIDES, Rails};
use super::rig::{DevelopedParts, STEM_GUIDES};
use crate::base::Settings;
use crate::cam::developed::{Barrel, DevelopedLoading, Profile};
use crate::cam::{FOLLOWER, FRAME};
use crate::geometry::Pose;
use crate::numeric::{Lift, spaced};
use crate::part::cam::HOOK_JOINT;
use crate::part::strength::{Cantilever, Growth, Section, buckling_load};
use crate::part::{
    HardwareKind, Mode, Open, ROLLER_JOINT, STEEL, Sizes, Strengths, Stress, Trial, sheet_density,
};

pub(crate) struct LoadedDevelopedCam {
    pub parts: DevelopedParts,
    stresses: Vec<Stress>,
    /// The sizes that suit the cam, and their safety factor, if those were too weak.
    pub outgrown: Option<(Sizes, f64)>,
}

impl Trial for LoadedDevelopedCam {
    fn sizes(&self) -> &Sizes {
        &self.parts.assembly.sizes
    }

    fn stresses(&self) -> &[Stress] {
        &self.stresses
    }
}

impl LoadedDevelopedCam {
    /// A barrel's own sizes stay. `None` where the cam has no load, or none that is bounded.
    pub fn new(
        blank: &DevelopedBlank,
        profile: &Profile,
        strengths: Strengths,
        target: f64,
        open: Open,
        settings: &Settings,
    ) -> Option<Self> {
        let (cam, suited) = (&blank.cam, &blank.sizes);
        cam.loading(blank.contact_length(suited), settings)
            .filter(|loading| loading.is_bounded() && cam.is_sound())?;
        let parts = |sizes: &Sizes| DevelopedParts::new(blank, Some(profile), sizes, settings);
        let make = |sizes: &Sizes| {
            let parts = parts(sizes);
            let read =
                |loading| Gauges { parts: &parts, loading, strengths, settings, stresses: Vec::new() }.read();
            let stresses = cam.loading(blank.contact_length(sizes), settings).map(read).unwrap_or_default();
            Self { parts, stresses, outgrown: None }
        };
        let fits = |sizes: &Sizes| {
            let has_roller = sizes.suit_roller(cam.roller(), suited);
            // A linear cam is laid out round its holes, whatever their sizes.
            has_roller && (cam.barrel.is_none() || parts(sizes).flaw(settings).is_none())
        };
        let length = cam.program.stroke + cam.barrel.map_or(cam.program.end, |barrel| 2.0 * barrel.outside());
        let first = make(suited);
        let factor = first.safety_factor();
        let grown = Growth { open, strengths, target, length, prefers_slim: false, fits: &fits }
            .strengthen(first, |ladder| make(&ladder[0].for_cam()));
        Some(Self { outgrown: (grown.sizes() != suited).then(|| (suited.clone(), factor)), ..grown })
    }
}

struct Gauges<'a> {
    parts: &'a DevelopedParts,
    loading: DevelopedLoading<'a>,
    strengths: Strengths,
    settings: &'a Settings,
    stresses: Vec<Stress>,
}

impl<'a> Gauges<'a> {
    fn read(mut self) -> Vec<Stress> {
        self.follower();
        if let Some(barrel) = self.loading.cam.barrel {
            self.shaft(barrel);
        }
        if let Some(rails) = self.parts.rails {
            self.plate(rails);
        }
        self.stresses
    }

    fn sizes(&self) -> &'a Sizes {
        &self.parts.assembly.sizes
    }

    fn add(&mut self, mode: Mode, subject: &str, capacity: Option<f64>, demand: impl Fn(Lift) -> f64) {
        let peak = self.loading.cam.program.greatest(demand);
        let capacity = capacity.unwrap_or_else(|| self.strengths.capacity(mode, self.sizes()));
        let stress = Stress {
            mode,
            subject: subject.into(),
            demand: peak.value,
            capacity,
            input: peak.angle,
            overhung: 0.0,
        };
        self.stresses.extend((peak.value > 0.0).then_some(stress));
    }

    fn pin(&mut self, joint: &str, lever: f64, force: impl Fn(Lift) -> f64) {
        let rod = Cantilever { diameter: self.sizes().pin(joint), seat: self.sizes().thickness };
        self.add(Mode::PinBending, joint, None, |lift| rod.bending(force(lift) * lever, 0.0));
        self.add(Mode::PinShear, joint, None, |lift| rod.shear(force(lift)));
        self.add(Mode::PinBearing, joint, None, |lift| rod.bearing(force(lift), force(lift) * lever));
    }

    /// The stem overhangs its two guide pins, and the load pushes back along it.
    fn follower(&mut self) -> Option<()> {
        let (assembly, loading, &Sizes { width, hole, thickness, .. }) =
            (&self.parts.assembly, self.loading, self.sizes());
        let (stem, [near, far]) = (assembly.parts_of(FOLLOWER).next()?, self.parts.guides(STEM_GUIDES)?);
        let aside = (self.parts.contact_z - stem.z - thickness / 2.0).abs();
        if assembly.hardware.iter().any(|piece| piece.kind == HardwareKind::Roller) {
            self.pin(ROLLER_JOINT, aside - thickness / 2.0, |lift| loading.contact_force(lift).abs());
        }
        let moment = |lift: Lift, about: f64| side_force(loading, lift).abs() * (about - lift.position);
        self.pin(STEM_GUIDES[0], stem.z - thickness / 2.0, |lift| moment(lift, far.y) / (far.y - near.y));
        let (area, modulus) =
            ((width - hole) * thickness, thickness * (width.powi(3) - hole.powi(3)) / (6.0 * width));
        // The roller is beside the stem, so its thrust also bends the stem across its thickness.
        let thrust = |lift: Lift| loading.drive(lift).abs() * (1.0 + 6.0 * aside / thickness) / area;
        self.add(Mode::Bending, &stem.part.name, None, |lift| thrust(lift) + moment(lift, near.y) / modulus);
        let buckling = buckling_load(
            [width - hole, thickness],
            2.0 * near.y,
            self.strengths.modulus,
            self.strengths.plate,
        );
        self.add(Mode::Buckling, &stem.part.name, Some(buckling), |lift| loading.drive(lift));

        let (spring, coil) = assembly.spring()?;
        let pull = |lift: Lift| coil.pull.preload + coil.pull.rate * lift.position;
        self.pin(HOOK_JOINT, spring.z - stem.z - thickness, pull);
        self.pin(STEM_GUIDES[0], spring.z - thickness, pull);
        Some(())
    }

    /// A linear cam is pushed along the line of its two pins.
    fn plate(&mut self, rails: Rails) -> Option<()> {
        let (loading, thickness, [left, right]) =
            (self.loading, self.sizes().thickness, self.parts.guides(CAM_GUIDES)?);
        let apart = right.x - left.x;
        let reactions = |lift: Lift| {
            let tilting = side_force(loading, lift) * (lift.position - left.y) / apart;
            [loading.drive(lift) / 2.0 - tilting, loading.drive(lift) / 2.0 + tilting]
        };
        for (index, joint) in CAM_GUIDES.into_iter().enumerate() {
            self.pin(joint, self.parts.contact_z - thickness, |lift| reactions(lift)[index].abs());
        }
        // The web spans the pins. What pulls away from them bends a rail that is built in at both ends.
        let bending = |moment: f64, depth: f64| 6.0 * moment / (thickness * depth * depth);
        self.add(Mode::Rail, "cam", None, |lift| {
            let pulling: f64 = reactions(lift).map(|reaction| (-reaction).max(0.0)).iter().sum();
            bending(loading.drive(lift) * apart / 4.0, rails.web)
                .max(bending(pulling * rails.span * 4.0 / 27.0, rails.depth))
        });
        Some(())
    }

    /// The shaft spans its brackets. The thrust acts at the pitch cylinder, and one bracket takes all of it.
    fn shaft(&mut self, barrel: Barrel) -> Option<()> {
        let (assembly, loading, &Sizes { bore, thickness, fitting, .. }) =
            (&self.parts.assembly, self.loading, self.sizes());
        let mut brackets = assembly.parts_of(FRAME).filter(|mounted| mounted.part.is_crosswise());
        let (cam, first, last) = (assembly.parts.first()?, brackets.next()?, brackets.next()?);
        let (span, units) = (last.station() - first.station(), self.settings.units);
        let density = units.density(sheet_density(self.settings).unwrap_or(STEEL.density));
        let weight = density * cam.part.area() * cam.part.thickness * units.gravity() / units.force_unit();
        let across = |lift: Lift| side_force(loading, lift).abs() + weight;
        let tilting = |lift: Lift| loading.drive(lift).abs() * barrel.radius;
        let torque = |lift: Lift| loading.effort(lift).abs() * units.torque_unit();
        let reaction = |lift: Lift| across(lift) + tilting(lift) / span;

        // The barrel stiffens the shaft, which bends only between it and each bracket.
        let (rod, lever) =
            (Cantilever { diameter: bore, seat: thickness }, (span - cam.part.thickness) / 2.0);
        self.add(Mode::Shaft, SHAFT_JOINT, None, |lift| rod.bending(reaction(lift) * lever, torque(lift)));
        self.add(Mode::ShaftBearing, SHAFT_JOINT, None, |lift| reaction(lift) / (bore * thickness));
        let hub = self.strengths.capacity(
            Mode::Hub,
            &Sizes { thickness: cam.part.thickness.min(3.0 * bore), ..self.sizes().clone() },
        );
        self.add(Mode::Hub, SHAFT_JOINT, Some(hub), torque);
        if let Some(insert) = fitting.insert(bore, thickness) {
            // A ball bearing takes the thrust as well; twice it is about the worst that its maker's factors give.
            let thrust = if insert.is_bearing() { 2.0 } else { 0.0 };
            self.add(Mode::ShaftRating, SHAFT_JOINT, Some(insert.rating()), |lift| {
                reaction(lift) + thrust * loading.drive(lift).abs()
            });
        }
        let stations = spaced(0.05, 0.99, 47).map(|share| share * (first.z - thickness)).collect_vec();
        let sections = Section::along(&first.part, Pose::IDENTITY, &stations);
        let worst = sections
            .iter()
            .map(|section| 6.0 * section.centre.x / (section.area * thickness))
            .fold(0.0, f64::max);
        self.add(Mode::Bending, &first.part.name, None, |lift| loading.drive(lift).abs() * worst);
        Some(())
    }
}

/// The part of the contact force that lies along the pitch line.
fn side_force(loading: DevelopedLoading, lift: Lift) -> f64 {
    loading.drive(lift) * lift.velocity / loading.cam.scale()
}
