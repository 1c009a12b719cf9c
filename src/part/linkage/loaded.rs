//! A linkage's parts under its load. They weigh, so their sizes and their forces are found together.

use itertools::Itertools;
use kurbo::Point;

use super::needs::Needs;
use super::stresses::stresses;
use super::{LinkageParts, fit};
use crate::base::Settings;
use crate::geometry::Moments;
use crate::load::{Loaded, Survey, counterweights};
use crate::machine::{BodyId, Travel};
use crate::part::material::sheet_density;
use crate::part::sizes::Sizes;
use crate::part::strength::{Growth, Open, Strengths, Stress, Trial};

/// What the parts are for.
#[derive(Clone, Copy)]
pub(crate) struct Duty<'a> {
    /// Without the masses of the parts.
    pub loaded: &'a Loaded,
    pub travel: Travel,
    /// A link and the outline of the body that it guides.
    pub carried: Option<&'a (BodyId, Vec<Point>)>,
    pub strengths: Strengths,
    pub safety_factor: f64,
    pub is_balanced: bool,
    pub settings: &'a Settings,
}

pub(crate) struct LoadedParts {
    pub parts: LinkageParts,
    pub survey: Survey,
    /// There are none where the forces are unbounded.
    pub stresses: Vec<Stress>,
    /// The same linkage without its counterweights, if it is balanced.
    pub unbalanced: Option<Loaded>,
    /// The sizes that suit its lengths, and their safety factor, if those were too weak.
    pub outgrown: Option<(Sizes, f64)>,
}

impl Trial for LoadedParts {
    fn sizes(&self) -> &Sizes {
        &self.parts.kit.sizes
    }

    fn stresses(&self) -> &[Stress] {
        &self.stresses
    }
}

impl Duty<'_> {
    /// The parts, with these sizes grown as far as the load calls for.
    pub fn parts(&self, open: Open) -> LoadedParts {
        let (needs, settings) =
            (Needs::new(&self.loaded.motion, self.travel, self.carried, self.settings), self.settings);
        let first = self.trial(&needs, |needs| LinkageParts::suited(needs, settings));
        if first.parts.misfit.is_some() {
            return first;
        }
        let suited = (first.sizes().clone(), first.safety_factor());
        let needs = Needs { pin_weights: pin_weights(&first.survey, &needs), ..needs };
        let fits = |sizes: &Sizes| {
            fit::crowding(&needs, sizes, settings).is_none() && fit::gears_have_room(&needs, sizes)
        };
        let growth = Growth {
            open,
            strengths: self.strengths,
            target: self.safety_factor,
            length: needs.longest,
            prefers_slim: !suited.0.slim_pins.is_empty(),
            fits: &fits,
        };
        let make =
            |ladder: &[Sizes]| self.trial(&needs, |needs| LinkageParts::sized(needs, ladder, settings.units));
        let mut grown = growth.strengthen(first, make);
        grown.parts.is_grown = *grown.sizes() != suited.0;
        LoadedParts { outgrown: grown.parts.is_grown.then_some(suited), ..grown }
    }

    fn trial(&self, needs: &Needs, make: impl Fn(&Needs) -> LinkageParts) -> LoadedParts {
        /// Counterweights can change the stack, and with it the pins that they must balance.
        const MOST_REMAKES: usize = 3;
        let (mut parts, mut needs) = (make(needs), needs.clone());
        let density = self.sheet_density();
        for _ in 0..if self.is_balanced && density > 0.0 { MOST_REMAKES } else { 0 } {
            let wanted = counterweights(&self.weighed(&parts, &needs, false)).into_iter();
            let wanted = wanted
                .map(|(link, pivot, moment)| (link, needs.linkage[pivot].at, moment / density))
                .collect_vec();
            let is_same = wanted.len() == needs.counterweights.len()
                && wanted
                    .iter()
                    .zip(&needs.counterweights)
                    .all(|(new, old)| (new.2 - old.2).hypot() <= 1e-6 * new.2.hypot());
            if is_same {
                break;
            }
            needs.counterweights = wanted;
            parts = make(&needs);
        }
        let survey = Survey::new(self.weighed(&parts, &needs, true));
        let stresses = if survey.stalls.is_empty() {
            stresses(&survey, &parts, &needs, &self.strengths)
        } else {
            Vec::new()
        };
        let unbalanced = self.is_balanced.then(|| self.weighed(&parts, &needs, false));
        LoadedParts { parts, survey, stresses, unbalanced, outgrown: None }
    }

    /// The mass of a unit cube; 0 if it is not known.
    fn sheet_density(&self) -> f64 {
        self.settings.units.density(sheet_density(self.settings).unwrap_or(0.0))
    }

    /// The linkage with the masses of its parts and the radii of its pins.
    fn weighed(&self, parts: &LinkageParts, needs: &Needs, has_counterweights: bool) -> Loaded {
        let (linkage, density) = (needs.linkage, self.sheet_density());
        let mut masses = vec![[Moments::default(); 2]; linkage.bodies.len()];
        for mounted in parts.assembly.parts.iter().filter(|mounted| !mounted.part.is_bought()) {
            let mass = |area: Moments| area.placed(mounted.pose) * (mounted.part.thickness * density);
            let (lobe, [own, counterweight]) =
                (mass(mounted.part.counterweight().unwrap_or_default()), &mut masses[mounted.body]);
            *own = *own + (mass(mounted.part.moments()) - lobe);
            *counterweight = if has_counterweights { lobe } else { Moments::default() };
        }
        for piece in &parts.assembly.hardware {
            let (disc, own) =
                (Moments::ring(piece.site.at(), piece.diameter(), 0.0), &mut masses[piece.site.body][0]);
            *own = *own + disc * (piece.mass(self.settings.units) / disc.amount);
        }
        let radius = |hinge: &Option<usize>| hinge.map_or(0.0, |hinge| parts.kit.posts[hinge].diameter / 2.0);
        self.loaded.with_parts(&masses, &needs.hinge_at.iter().map(radius).collect_vec())
    }
}

/// A long pin bends, so the most loaded count the most.
fn pin_weights(survey: &Survey, needs: &Needs) -> Vec<u64> {
    const HEAVIEST: f64 = 8.0;
    let mut weights = vec![1; needs.hinges.len()];
    for (joint, hinge) in needs.linkage.joint_ids().filter_map(|joint| Some((joint, needs.hinge_at[joint]?)))
    {
        let load = survey.sampled_pin_load(joint);
        weights[hinge] = weights[hinge].max((HEAVIEST * load / survey.pin_force.value).round() as u64);
    }
    weights
}
