//! Making a cam thicker or larger until it bears its load.

use std::iter::successors;

use super::plate::{Blank, GROOVE_SHARE, room_for_bore};
use crate::base::Settings;
use crate::cam::{CamImpasse, Layout, Loading, LowerBound, SizedCam, Spec, Tip};
use crate::part::sizes::next_sheet;

/// With a thicker plate to help, a base radius may grow to this many times its least, or its travel and roller together.
const MOST_GROWTH: f64 = 3.0;

/// A cam, and the plate that it is cut from.
pub(crate) struct StrongCam {
    pub sized: SizedCam,
    pub blank: Blank,
    /// Where the plate was made thicker: the usual thickness, and the stress that it would have borne.
    pub too_thin: Option<(f64, f64)>,
}

impl StrongCam {
    /// The stress depends on the plate, so it can bind only once that has been sized.
    pub fn new(spec: &Spec, settings: &Settings) -> Result<Self, CamImpasse> {
        let smallest = Self::bounded(spec, settings, LowerBound::Bore(room_for_bore(settings)), 0.0)?;
        let has_stress = smallest.sized.is_sound && spec.follower.value.tip != Tip::Knife;
        let stronger = spec.load.filter(|_| has_stress).and_then(|load| {
            let loading =
                Loading::new(load.value, &smallest.sized, settings, smallest.blank.contact_length());
            // A stated limit is first met by the radius alone.
            let base = load
                .value
                .max_stress
                .filter(|_| spec.base_radius.is_none())
                .and_then(|_| loading.base_for_stress());
            let larger =
                base.and_then(|base| Self::bounded(spec, settings, LowerBound::Stress(base), 0.0).ok());
            larger.or_else(|| smallest.stouter(loading))
        });
        Ok(stronger.unwrap_or(smallest))
    }

    fn bounded(
        spec: &Spec,
        settings: &Settings,
        bound: LowerBound,
        thickness: f64,
    ) -> Result<Self, CamImpasse> {
        let sized = SizedCam::new(spec, settings, bound)?;
        Ok(Self { blank: Blank::new(&sized, settings, thickness), sized, too_thin: None })
    }

    /// The smallest cam that a thicker plate allows. `None` where none is needed, or none within reason will do.
    fn stouter(&self, loading: Loading) -> Option<Self> {
        let needed = Some(loading.length_for_stress()).filter(|&length| length > loading.contact_length)?;
        let (spec, settings, thinnest) = (&self.sized.spec, loading.settings, self.blank.sizes.thickness);
        let (Layout { base: least, follower, .. }, is_open) = (self.sized.layout, spec.base_radius.is_none());
        let travel = self.sized.program.stroke * follower.lever() + follower.radius();
        let most = if is_open { MOST_GROWTH * least.max(travel) } else { least };
        let base_at = |thickness: f64| {
            let contact_length = Blank::new(&self.sized, settings, thickness).contact_length();
            let larger = || is_open.then(|| Loading { contact_length, ..loading }.base_for_stress())?;
            let base = if contact_length >= needed { least } else { larger()? };
            // A cam that is thicker than its base radius would bear on one edge.
            Some((if thickness > thinnest { base.max(thickness) } else { base }, thickness))
        };
        let plates = successors(Some(thinnest), |&thickness| thicker(thickness, spec, settings));
        let sizes = plates.filter_map(base_at).filter(|(base, _)| *base <= most);
        let (base, thickness) = sizes.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let bound =
            if base > least { LowerBound::Stress(base) } else { LowerBound::Bore(room_for_bore(settings)) };
        let too_thin = (thickness > thinnest).then(|| (thinnest, loading.greatest_stress().value));
        Some(Self { too_thin, ..Self::bounded(spec, settings, bound, thickness).ok()? })
    }
}

/// The next stock plate, where that is open and would lengthen the contact. No roller is longer than it is wide.
fn thicker(thickness: f64, spec: &Spec, settings: &Settings) -> Option<f64> {
    let is_open =
        settings.parts.thickness.is_none() && spec.groove.is_none_or(|groove| groove.depth.is_none());
    let most = match (spec.follower.value.tip, spec.groove) {
        (Tip::Roller(radius), None) => 2.0 * radius,
        (Tip::Roller(radius), Some(_)) => 2.0 * radius / GROOVE_SHARE,
        _ => f64::INFINITY,
    };
    next_sheet(thickness, settings.units).filter(|&next| is_open && next <= most)
}
