//! Contact force, shaft torque and separation, for rigid parts without friction.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;

use super::follower::{Contact, Layout};
use super::sized::SizedCam;
use super::spec::Load;
use super::surface::Cam;
use super::vibration::Vibration;
use crate::base::Settings;
use crate::law::{LiftState, Peak};
use crate::load::{Burden, Demand, EffortReader, Pace};
use crate::numeric::{Extremum, maximum_in_pieces, spaced};

/// A load on a cam at its speed.
#[derive(Clone, Copy)]
pub(crate) struct Loading<'a> {
    pub load: Load,
    pub cam: Cam<'a>,
    pub settings: &'a Settings,
    pub contact_length: f64,
    /// A groove's.
    pub clearance: Option<f64>,
    /// The mechanisms that its follower drives.
    pub burdens: &'a [Burden],
    /// That of a conjugate pair's second cam.
    pub returning: Option<Layout>,
}

impl<'a> Loading<'a> {
    pub fn new(load: Load, sized: &'a SizedCam, settings: &'a Settings, contact_length: f64) -> Self {
        let clearance = sized.spec.groove.map(|groove| groove.clearance);
        Self {
            load,
            cam: sized.cam(),
            settings,
            contact_length,
            clearance,
            burdens: &sized.spec.burdens,
            returning: sized.returning.as_ref().map(|other| other.layout),
        }
    }

    /// The combined modulus E*.
    pub fn modulus(&self) -> f64 {
        1.0 / self.load.materials.iter().map(|material| material.compliance()).sum::<f64>()
    }

    /// The greatest value over the turn, located.
    pub fn greatest(&self, measure: impl Fn(LiftState) -> f64) -> Peak {
        let (pieces, corners) =
            (&self.cam.program.pieces, self.burdens.iter().flat_map(|each| each.effort.demand.corners()));
        let corners =
            corners.map(|corner| corner.rem_euclid(TAU)).flat_map(|at| [at - 1e-7, at + 1e-7]).collect_vec();
        let value = |piece: usize, angle: f64| measure(LiftState { angle, lift: pieces[piece].at(angle) });
        let samples = pieces.iter().enumerate().map(|(index, piece)| {
            let inside = corners.iter().copied().filter(|corner| (piece.from..piece.to).contains(corner));
            let angles =
                spaced(piece.from, piece.to, piece.intervals).chain(inside).sorted_by(f64::total_cmp);
            angles.map(move |at| Extremum { at, value: value(index, at) })
        });
        let (piece, top) = maximum_in_pieces(value, samples);
        Peak { angle: top.at, lift: pieces[piece].at(top.at), value: top.value }
    }

    pub fn least(&self, measure: impl Fn(LiftState) -> f64) -> Peak {
        let peak = self.greatest(|now| -measure(now));
        Peak { value: -peak.value, ..peak }
    }

    /// What the driven mechanisms take along the follower's travel, at a speed in rad/s.
    pub fn burden(&self, angle: f64, speed: f64) -> f64 {
        let pace = Pace { sense: 1.0, speed, acceleration: 0.0 };
        self.burdens.iter().map(|burden| burden.at(angle, pace)).sum::<f64>() / self.load.radius
    }

    /// What presses the follower towards the cam when it moves slowly.
    fn holding(&self, now: LiftState) -> f64 {
        self.drive_at(now, 0.0)
    }

    /// What inertia adds, for each (rad/s)².
    fn inertia(&self, now: LiftState) -> f64 {
        let (load, omega) = (self.load, self.settings.omega());
        let driven = (self.burden(now.angle, omega) - self.burden(now.angle, 0.0)) / (omega * omega);
        load.mass * load.radius * now.lift.acceleration / self.settings.units.force_unit() + driven
    }

    /// What the cam must supply, along the follower's travel.
    pub fn drive(&self, now: LiftState) -> f64 {
        self.drive_at(now, self.settings.omega())
    }

    pub fn drive_at(&self, LiftState { angle, lift }: LiftState, omega: f64) -> f64 {
        let Load { preload, force, spring_rate, radius, mass, .. } = self.load;
        let inertia = mass * radius * lift.acceleration / self.settings.units.force_unit();
        preload
            + force
            + spring_rate * radius * lift.position
            + inertia * omega * omega
            + self.burden(angle, omega)
    }

    /// Where a second cam is pulling the follower back, its contact.
    pub fn returning_contact(&self, now: LiftState) -> Option<Contact> {
        let layout = self.returning.filter(|_| self.drive(now) < 0.0)?;
        Some(layout.contact(now.lift * -1.0 + self.cam.program.stroke))
    }

    /// Along the normal; negative where the follower leaves the cam, or bears on a groove's outer flank or a second cam.
    pub fn contact_force(&self, now: LiftState) -> f64 {
        let contact = self.returning_contact(now).unwrap_or_else(|| self.cam.layout.contact(now.lift));
        self.drive(now) * self.load.radius / contact.travel.dot(contact.normal)
    }

    /// On the shaft, positive where it drives the follower.
    pub fn torque(&self, now: LiftState) -> f64 {
        self.drive(now) * self.load.radius * now.lift.velocity / self.settings.units.torque_unit()
    }

    /// `None` where the follower train is taken to be rigid.
    pub fn vibration(self) -> Option<Vibration<'a>> {
        Some(Vibration { loading: self, train: self.load.train?.value })
    }

    /// Whether it drives its follower both ways, and needs no spring.
    pub fn is_closed(&self) -> bool {
        self.clearance.is_some() || self.returning.is_some()
    }

    pub fn has_mass(&self) -> bool {
        self.load.mass > 0.0 || !self.burdens.is_empty()
    }

    /// Whether the velocity drops at once, or else leaps, with a mass to follow it. The force is then unbounded.
    pub fn has_impact(&self, drop: bool) -> bool {
        self.has_mass()
            && self.cam.program.jumps.iter().any(|jump| jump.order == 1 && jump.is_convex() == drop)
    }

    /// The least and the greatest contact force. With no spring they are magnitudes, on either side.
    pub fn force_range(&self) -> [f64; 2] {
        let force = |now| self.contact_force(now);
        let least = if self.has_impact(true) { f64::NEG_INFINITY } else { self.least(force).value };
        let most = if self.has_impact(false) { f64::INFINITY } else { self.greatest(force).value };
        if self.is_closed() { [least.max(-most).max(0.0), most.max(-least)] } else { [least, most] }
    }

    pub fn peak_torque(&self) -> f64 {
        let is_bounded = !self.has_impact(true) && !self.has_impact(false);
        if is_bounded { self.greatest(|now| self.torque(now).abs()).value } else { f64::INFINITY }
    }

    /// The speed in rpm above which inertia overcomes the spring, and where it first does.
    pub fn separation(&self) -> Peak {
        let program = self.cam.program;
        if let Some(jump) = program.jumps.iter().find(|jump| jump.is_convex() && self.has_mass()) {
            return Peak { angle: jump.angle, lift: jump.after, value: 0.0 };
        }
        let slackest = self.least(|now| self.holding(now));
        let noise = 1e-9 * self.greatest(|now| self.inertia(now).abs() + self.holding(now).abs()).value;
        if slackest.value < -noise {
            return Peak { value: 0.0, ..slackest };
        }
        let pull =
            |now: LiftState| (-self.inertia(now) - 1e-6 * noise).max(0.0) / self.holding(now).max(noise);
        let hardest = self.greatest(|now| pull(now).max(0.0));
        let rpm = hardest.value.sqrt().recip() * 30.0 / PI;
        Peak {
            value: if self.holding(LiftState { angle: hardest.angle, lift: hardest.lift }) <= noise
                && rpm.is_finite()
            {
                0.0
            } else {
                rpm
            },
            ..hardest
        }
    }
}

/// A cam under its load, for its shaft to drive.
pub(crate) struct CamDemand {
    pub sized: SizedCam,
    pub load: Load,
    pub settings: Settings,
}

impl Demand for CamDemand {
    fn reader(&self) -> EffortReader<'_> {
        let loading = Loading::new(self.load, &self.sized, &self.settings, 0.0);
        Box::new(move |angle, pace| {
            let lift = self.sized.program.at(angle);
            loading.drive_at(LiftState { angle, lift }, pace.speed) * self.load.radius * lift.velocity
        })
    }

    fn corners(&self) -> Vec<f64> {
        let driven = self.sized.spec.burdens.iter().flat_map(|burden| burden.effort.demand.corners());
        self.sized.program.corners().into_iter().chain(driven).collect()
    }
}
