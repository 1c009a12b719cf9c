//! A linkage's `load`, from its reading until there is a linkage to put it on.

use std::sync::Arc;

use super::resolve::Resolver;
use super::strength::StrengthRequest;
use crate::base::{Diagnostic, Given, InputMeasure, Place, Settings};
use crate::input::Fields;
use crate::linkage::{Drive, Motion};
use crate::load::Loaded;
use crate::machine::{BodyId, JointId, Machine, Travel};
use crate::part::{Duty, sheet_density, sheet_material};

#[derive(Clone, Debug)]
pub(crate) struct LoadRequest {
    fields: Fields,
    pub(super) place: Place,
    pub strength: StrengthRequest,
    pub(super) speed_fluctuation: Option<Given<f64>>,
    pub(super) is_balanced: bool,
    /// `max_torque` or `max_force`, whichever suits the input.
    pub(super) limit: Option<Given<f64>>,
    /// Whether the design itself lists each link's joints, its traced ones among them.
    pub has_own_joints: bool,
    /// On a shared shaft, which has the one flywheel.
    pub shares_flywheel: bool,
}

impl LoadRequest {
    /// Takes the mechanism's fields. `names` has the bodies, the joints and the sort of input that the linkage
    /// will have.
    pub fn read(
        fields: &Fields,
        names: &Machine,
        settings: &Settings,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let (place, fields) = (fields.key_place("load")?, fields.get("load")?.fields());
        let measure = if names.input.period().is_some() || settings.is_driven {
            InputMeasure::Angle
        } else {
            InputMeasure::Length(settings.units)
        };
        let settings = &Settings { input: measure, ..settings.clone() };
        let mut resolver = Resolver::new(names, None, &[], settings);
        let load = resolver.load(fields);
        faults.extend(resolver.said.into_iter().filter(Diagnostic::is_error));

        let is_pushed = names.input.period().is_none() || names.handle.is_some();
        let [limit, other] =
            if is_pushed { ["max_force", "max_torque"] } else { ["max_torque", "max_force"] };
        let error = error!(
            "`{other}` does not suit an input that is {}",
            if is_pushed { "pushed" } else { "turned" }
        );
        faults.extend(fields.key_place(other).map(|place| error.at(place).hint(format!("use `{limit}`"))));
        let speed_fluctuation = fields.number("speed_fluctuation");
        if let Some(Given { place, .. }) = speed_fluctuation {
            if settings.is_driven {
                let error =
                    error!("a flywheel belongs on the shaft of the mechanism that drives this one").at(place);
                faults.push(error.hint("move `speed_fluctuation` to that one's `load`"));
            } else if is_pushed {
                faults.push(
                    error!("a flywheel needs a shaft that turns")
                        .at(place)
                        .hint("leave out `speed_fluctuation`"),
                );
            } else if settings.rpm.is_none() {
                let error = error!("a flywheel cannot be sized without a speed")
                    .at(place)
                    .hint("give `speed`, in rpm");
                faults.push(Diagnostic { blames_settings: true, ..error });
            }
        }
        let is_balanced = fields.get("balance").is_some_and(|balance| balance.flag());
        let is_weighed = |body: BodyId| body != names.frame && load.stated[body].is_none();
        if sheet_density(settings).is_none() && (is_balanced || names.rigid_bodies().any(is_weighed)) {
            let error = error!(
                "the density of `{}` is not known, so the parts cannot be weighed",
                sheet_material(settings)
            );
            let otherwise = if is_balanced { "" } else { ", or the masses under `load.bodies`" };
            faults.push(error.at(place).hint(format!("give `density` in g/cm³ under `parts`{otherwise}")));
        }
        Some(Self {
            speed_fluctuation,
            is_balanced,
            limit: fields.number(limit),
            ..Self::plain(fields, place, settings)
        })
    }

    /// With no limit, flywheel or counterweight.
    pub fn plain(fields: &Fields, place: Place, settings: &Settings) -> Self {
        Self {
            fields: fields.clone(),
            place,
            strength: StrengthRequest::read(fields, place, settings),
            speed_fluctuation: None,
            is_balanced: false,
            limit: None,
            has_own_joints: false,
            shares_flywheel: false,
        }
    }

    /// The linkage with its load, but without the masses of its parts, and what there is to say. Some of that
    /// may be errors.
    pub fn put_on(
        &self,
        motion: &Arc<Motion>,
        travel: Travel,
        driver_pin: Option<JointId>,
        settings: &Settings,
    ) -> (Loaded, Vec<Diagnostic>) {
        let (linkage, run) = (motion.linkage(), Drive::new(settings, travel, 0.0).run(travel));
        let traced = linkage.traced.iter().copied().filter(|_| !self.has_own_joints);
        let added: Vec<JointId> = traced.chain(driver_pin).collect();
        let mut resolver = Resolver::new(linkage, Some((motion, run)), &added, settings);
        let load = resolver.load(&self.fields);
        (Loaded::new(motion.clone(), run, settings.speed(), settings.units, load), resolver.said)
    }

    pub fn duty<'a>(&self, loaded: &'a Loaded, travel: Travel, settings: &'a Settings) -> Duty<'a> {
        let (strengths, safety_factor) = (self.strength.strengths, self.strength.target());
        Duty {
            loaded,
            travel,
            carried: None,
            strengths,
            safety_factor,
            is_balanced: self.is_balanced,
            settings,
        }
    }

    /// How far along a link the design puts anything by its coordinates.
    pub fn farthest_along(&self) -> f64 {
        let entries = ["masses", "forces"].into_iter().flat_map(|key| self.fields.items(key));
        entries.filter_map(|entry| entry.fields().get("at")).map(|at| at.pair().0).fold(0.0, f64::max)
    }
}
