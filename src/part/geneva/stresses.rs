//! The stresses in a loaded Geneva drive.

use std::f64::consts::PI;

use super::layout::{Layout, pin_boss};
use super::loading::{Load, Loading};
use super::plates::{DRIVER_PART, WHEEL_PART};
use crate::base::Settings;
use crate::numeric::spaced;
use crate::part::strength::Cantilever;
use crate::part::{
    HARDENED_STEEL, HARDWARE, Match, Mode, STEEL, Sizes, Strengths, Stress, Trial, sheet_density,
    sheet_material,
};
use crate::synthesis::geneva::{AXLE, PIN, Profile, SHAFT};

/// What the sheet and the pins bear.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Materials {
    pub strengths: Strengths,
    /// The Hertz stress that a slot may have.
    pub contact_limit: f64,
    /// Of the pin and the slot together.
    contact_modulus: f64,
    /// A mass for each unit of volume.
    density: f64,
}

impl Materials {
    pub fn new(strengths: Strengths, contact_limit: Option<f64>, settings: &Settings) -> Self {
        let units = settings.units;
        let sheet = Match::of(sheet_material(settings)).map_or(&HARDENED_STEEL, |found| found.stock);
        let yielding = (1.0 - sheet.poisson.powi(2)) / strengths.modulus
            + (1.0 - HARDWARE.poisson.powi(2)) / (HARDWARE.modulus * 1e3 * units.megapascal());
        Self {
            strengths,
            contact_limit: contact_limit.unwrap_or(sheet.contact_stress * units.megapascal()),
            contact_modulus: yielding.recip(),
            density: units.density(sheet_density(settings).unwrap_or(STEEL.density)),
        }
    }
}

#[derive(Clone)]
pub(crate) struct LoadedGeneva {
    pub layout: Layout,
    pub loading: Loading,
    /// The greatest Hertz stress between the pin and a slot.
    pub contact_stress: f64,
    stresses: Vec<Stress>,
}

impl Trial for LoadedGeneva {
    fn sizes(&self) -> &Sizes {
        &self.layout.sizes
    }

    fn stresses(&self) -> &[Stress] {
        &self.stresses
    }
}

impl LoadedGeneva {
    pub fn new(layout: Layout, load: Load, materials: &Materials, settings: &Settings) -> Self {
        let area = layout.wheel().moments();
        let own = (area.inertia + area.amount * area.centre.to_vec2().hypot2())
            * layout.sizes.thickness
            * materials.density;
        let loading = Loading {
            geneva: layout.geneva(),
            load: Load { inertia: load.inertia + own, ..load },
            omega: settings.speed().unwrap_or(0.0),
            units: settings.units,
        };
        let line_load = loading.peak_force().value / layout.contact_length();
        let contact_stress = (2.0 * line_load * materials.contact_modulus / (PI * layout.pin())).sqrt();

        let mut gauges =
            Gauges { layout: &layout, loading, strengths: &materials.strengths, stresses: Vec::new() };
        gauges.pins();
        gauges.shaft();
        gauges.plates();
        Self { stresses: gauges.stresses, layout, loading, contact_stress }
    }
}

struct Gauges<'a> {
    layout: &'a Layout,
    loading: Loading,
    strengths: &'a Strengths,
    stresses: Vec<Stress>,
}

impl Gauges<'_> {
    /// `demand` is given the input, the size of the pin's force and that of the driving torque.
    fn add(
        &mut self,
        mode: Mode,
        subject: &str,
        capacity: Option<f64>,
        demand: impl Fn(f64, f64, f64) -> f64,
    ) {
        let loading = self.loading;
        let peak = loading
            .peak(|input| demand(input, loading.pin_force(input).abs(), loading.driving_torque(input).abs()));
        let capacity = capacity.unwrap_or_else(|| self.strengths.capacity(mode, &self.layout.sizes));
        if peak.value > 0.0 {
            let (subject, demand, input) = (subject.into(), peak.value, peak.at);
            self.stresses.push(Stress { mode, subject, demand, capacity, input, overhung: 0.0 });
        }
    }

    /// From the frame's face to the middle of the contact.
    fn overhang(&self) -> f64 {
        self.layout.wheel_z() + self.layout.contact_length() / 2.0 - self.layout.sizes.thickness
    }

    fn pins(&mut self) {
        let (layout, Sizes { hole, thickness, fitting, .. }) = (self.layout, &self.layout.sizes);
        // The driving pin is a plain bar even where the axle is a screw.
        let bar = self.strengths.of_rods(layout.sizes.grade);
        let of_bar = |mode: Mode| {
            let [own, bending] =
                [mode, Mode::PinBending].map(|mode| self.strengths.capacity(mode, &layout.sizes));
            Some(bar * own / bending)
        };
        let driving = (
            PIN,
            layout.pin(),
            layout.gap() + layout.contact_length() / 2.0,
            [Mode::PinBending, Mode::PinShear].map(of_bar),
        );
        for (joint, diameter, lever, [bending, shear]) in [driving, (AXLE, *hole, self.overhang(), [None; 2])]
        {
            let rod = Cantilever { diameter, seat: *thickness };
            self.add(Mode::PinBending, joint, bending, |_, force, _| rod.bending(force * lever, 0.0));
            self.add(Mode::PinShear, joint, shear, |_, force, _| rod.shear(force));
            self.add(Mode::PinBearing, joint, None, |_, force, _| rod.bearing(force, force * lever));
        }
        if let Some(insert) = fitting.insert(*hole, *thickness) {
            self.add(Mode::PinRating, AXLE, Some(insert.rating()), |_, force, _| force);
        }
    }

    fn shaft(&mut self) {
        let (lever, &Sizes { bore, thickness, fitting, .. }) = (self.overhang(), &self.layout.sizes);
        let rod = Cantilever { diameter: bore, seat: thickness };
        self.add(Mode::Shaft, SHAFT, None, |_, force, torque| rod.bending(force * lever, torque));
        self.add(Mode::ShaftBearing, SHAFT, None, |_, force, _| rod.bearing(force, force * lever));
        self.add(Mode::Hub, SHAFT, None, |_, _, torque| torque);
        if let Some(insert) = fitting.insert(bore, thickness) {
            let load = |_, force: f64, _| insert.equivalent_load(force, force * (lever + thickness / 2.0));
            self.add(Mode::ShaftRating, SHAFT, Some(insert.rating()), load);
        }
    }

    fn plates(&mut self) {
        let (layout, &Sizes { bore, thickness, .. }) = (self.layout, &self.layout.sizes);
        let (geneva, across) = (layout.geneva(), 2.0 * layout.driver_hub());
        let modulus = thickness * (across.powi(3) - bore.powi(3)) / (6.0 * across);
        self.add(Mode::Bending, DRIVER_PART, None, |_, _, torque| torque / modulus);
        let beside_pin = (2.0 * pin_boss(layout.pin(), layout.units()) - layout.pin()) * thickness;
        self.add(Mode::HoleTension, DRIVER_PART, None, |_, force, _| force / beside_pin);
        self.add(Mode::Rail, WHEEL_PART, None, |input, force, _| {
            let reach = geneva.pin(input).distance(geneva.axle());
            let stations = spaced(layout.profile.sizes.root, reach, 12);
            let bending = stations.map(|x| 6.0 * (reach - x) / depth_beside_slot(&layout.profile, x).powi(2));
            force * bending.fold(0.0, f64::max) / thickness
        });
    }
}

/// How much material there is beside a slot at this distance along it: up to the locking arc, or to the next slot.
fn depth_beside_slot(profile: &Profile, x: f64) -> f64 {
    let (geneva, width) = (profile.geneva, profile.sizes.slot_width);
    let (sin, cos) = geneva.half_step().sin_cos();
    if x < profile.valley() * cos {
        return 2.0 * x * sin - width;
    }
    let from_mouth = geneva.wheel_radius() - x;
    geneva.crank - (profile.arc_radius().powi(2) - from_mouth * from_mouth).max(0.0).sqrt() - width / 2.0
}
