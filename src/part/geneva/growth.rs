//! Grows the sizes that a Geneva drive leaves open, one step at a time, until it bears its load.
//!
//! The pin's size reshapes the wheel, and the slot's contact stress often governs. So each step is made and loaded,
//! where a linkage's sizes are foretold.

use itertools::Itertools;

use super::layout::{Layout, Wishes, with_axle};
use super::loading::Load;
use super::stresses::{LoadedGeneva, Materials};
use crate::base::{Settings, is_under};
use crate::part::sizes::{next_sheet, rods_from, sheets_from};
use crate::part::{Fitting, Grade, Keyway, Mode, Open, Sizes, Stress, Trial, wall};
use crate::synthesis::geneva::PIN;

#[derive(Clone, Copy)]
enum Change {
    Pin,
    Axle,
    Shaft,
    Key,
    Thickness,
    Alloy,
}

/// One way in which the drive may fall short.
#[derive(Clone, Copy)]
enum Need<'a> {
    Strength(&'a Stress),
    Contact,
}

impl Need<'_> {
    /// What helps, the cheapest first.
    fn changes(self, layout: &Layout) -> &'static [Change] {
        use Change::{Alloy, Axle, Key, Pin, Shaft, Thickness};
        let Self::Strength(stress) = self else {
            return if layout.sizes.thickness < layout.pin() { &[Thickness, Pin] } else { &[Pin, Thickness] };
        };
        match (stress.mode, stress.subject == PIN) {
            (Mode::PinBending | Mode::PinShear, true) => &[Pin, Alloy],
            (Mode::PinBending | Mode::PinShear, false) => &[Axle, Alloy],
            (Mode::PinBearing | Mode::PinRating, true) => &[Pin, Thickness],
            (Mode::PinBearing | Mode::PinRating, false) => &[Axle, Thickness],
            (Mode::Shaft, _) => &[Shaft, Alloy],
            (Mode::Hub, _) => &[Key, Shaft, Thickness],
            (Mode::ShaftBearing | Mode::ShaftRating, _) => &[Shaft, Thickness],
            _ => &[Thickness, Pin],
        }
    }
}

pub(crate) struct Grower<'a> {
    pub load: Load,
    pub materials: Materials,
    /// The safety factor to reach.
    pub target: f64,
    pub open: Open,
    pub wishes: Wishes,
    pub settings: &'a Settings,
}

impl Grower<'_> {
    pub fn load(&self, layout: Layout) -> LoadedGeneva {
        LoadedGeneva::new(layout, self.load, &self.materials, self.settings)
    }

    /// To the target and a contact stress within its limit, or as near as there is room for.
    pub fn strengthen(&self, first: &LoadedGeneva) -> LoadedGeneva {
        const MOST_STEPS: usize = 60;
        let trials = std::iter::successors(Some(first.clone()), |last| self.step(last)).take(MOST_STEPS);
        // A step that helps one part can load another, so the last is not always the best.
        trials
            .fold(first.clone(), |best, next| if self.merit(&next) > self.merit(&best) { next } else { best })
    }

    /// The load that is borne ÷ that which should be.
    fn share(&self, need: Need, trial: &LoadedGeneva) -> f64 {
        match need {
            Need::Contact => (self.materials.contact_limit / trial.contact_stress).powi(2),
            Need::Strength(wanted) => {
                let mut alike = trial.stresses().iter();
                let found =
                    alike.find(|stress| stress.mode == wanted.mode && stress.subject == wanted.subject);
                found.map_or(f64::INFINITY, Stress::factor) / self.target
            }
        }
    }

    /// 0 where every need is met. Breaking counts for more than wear.
    fn merit(&self, trial: &LoadedGeneva) -> f64 {
        3.0 * (trial.safety_factor() / self.target).min(1.0).ln()
            + self.share(Need::Contact, trial).min(1.0).ln()
    }

    /// The first change that helps the worst of the needs that can be helped.
    fn step(&self, trial: &LoadedGeneva) -> Option<LoadedGeneva> {
        /// A step that gains less than this is not worth its material.
        const WORTHWHILE: f64 = 1.03;
        let needs = trial.stresses().iter().map(Need::Strength).chain([Need::Contact]);
        let unmet =
            needs.map(|need| (need, self.share(need, trial))).filter(|&(_, share)| is_under(share, 1.0));
        unmet.sorted_by(|a, b| a.1.total_cmp(&b.1)).find_map(|(need, share)| {
            let layouts =
                need.changes(&trial.layout).iter().filter_map(|&change| self.changed(&trial.layout, change));
            let mut trials = layouts.map(|layout| self.load(layout));
            trials.find(|next| self.share(need, next) > (WORTHWHILE * share).min(1.0))
        })
    }

    /// `None` where that size is stated, or the next has no room.
    fn changed(&self, layout: &Layout, change: Change) -> Option<Layout> {
        /// No size grows beyond this share of the centre distance.
        const MOST: f64 = 0.25;
        let (mut pin, mut sizes, open, units) =
            (layout.pin(), layout.sizes.clone(), self.open, layout.units());
        let in_proportion = |size: &f64| *size <= MOST * layout.geneva().centres;
        let next = |rod: f64, fitting: Fitting, is_shaft| {
            rods_from(rod, fitting, is_shaft).get(1).copied().filter(in_proportion)
        };
        match change {
            // It is turned from any bar, whatever the joints are.
            Change::Pin if self.wishes.pin.is_none() => {
                pin = next(pin, Fitting::new(&Settings::new(units)), false)?
            }
            Change::Axle if open.hole => {
                sizes = with_axle(&sizes, next(sizes.hole, sizes.fitting, false)?, open.width)
            }
            Change::Shaft if open.bore => sizes.bore = next(sizes.bore, sizes.fitting, true)?,
            Change::Key if open.keyway && !sizes.keyway => sizes.keyway = true,
            Change::Thickness if open.thickness => {
                sizes.thickness = next_sheet(sizes.thickness, units).filter(in_proportion)?
            }
            Change::Alloy if self.materials.strengths.rod.is_none() && sizes.grade == Grade::Plain => {
                sizes.grade = Grade::Alloy
            }
            _ => return None,
        }
        if open.thickness && sizes.thickness < sizes.least_thickness() {
            sizes.thickness =
                sheets_from(sizes.thickness, units).find(|&sheet| sheet >= sizes.least_thickness())?;
        }
        let Sizes { width, hole, bore, keyway, .. } = sizes;
        let can_be_made =
            !is_under(width, hole + 2.0 * wall(hole)) && (!keyway || Keyway::standard(bore, units).is_some());
        let next = Layout::new(layout.geneva(), pin, sizes, self.wishes, self.settings).ok()?;
        (can_be_made && (pin == layout.pin() || next.profile.is_clear())).then_some(next)
    }
}
