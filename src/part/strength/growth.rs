//! Grows the sizes that a design leaves open until the parts bear their loads.
//!
//! New sizes are foretold from how each stress scales. The parts are then made and loaded again, since their weight
//! and their stack have changed, and only what is found in that way is reported.

use std::iter::successors;

use itertools::Itertools;

use super::mode::{Mode, Strengths, Stress};
use crate::base::{PartSettings, is_under};
use crate::part::keyway::Keyway;
use crate::part::material::Grade;
use crate::part::sizes::{Sizes, grain, rods_from, round_up, sheets_from, usual_width, wall};

/// Parts that have been made and loaded.
pub(crate) trait Trial {
    fn sizes(&self) -> &Sizes;

    fn stresses(&self) -> &[Stress];

    /// From twisting and bending together.
    fn shaft_stress(&self) -> f64 {
        self.stresses()
            .iter()
            .filter(|stress| stress.mode == Mode::Shaft)
            .map(|stress| stress.demand)
            .fold(0.0, f64::max)
    }

    fn weakest(&self) -> Option<&Stress> {
        self.stresses().iter().min_by(|a, b| a.factor().total_cmp(&b.factor()))
    }

    fn safety_factor(&self) -> f64 {
        self.weakest().map_or(f64::INFINITY, Stress::factor)
    }
}

/// Which sizes may grow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Open {
    pub hole: bool,
    pub width: bool,
    pub thickness: bool,
    pub bore: bool,
    pub keyway: bool,
}

impl Open {
    pub fn of(stated: &PartSettings) -> Self {
        let [hole, width, thickness, bore] =
            [stated.hole, stated.width, stated.thickness, stated.bore].map(|size| size.is_none());
        Self { hole, width, thickness, bore, keyway: stated.keyway.is_none() }
    }
}

pub(crate) struct Growth<'a> {
    pub open: Open,
    pub strengths: Strengths,
    pub target: f64,
    /// That of the longest link. No size grows out of proportion to it.
    pub length: f64,
    /// Whether some pins are thinner than the rest from the start. Otherwise one size is preferred.
    pub prefers_slim: bool,
    /// Whether the holes have room at some sizes.
    pub fits: &'a dyn Fn(&Sizes) -> bool,
}

/// The safety factors to reach: for the pins, the shaft and the plates.
type Targets = [f64; 3];

fn family(stress: &Stress) -> usize {
    if stress.mode.is_of_pin() { 0 } else { 2 - usize::from(stress.mode.is_of_shaft()) }
}

impl Growth<'_> {
    /// `make` takes sizes to choose from, the best first, and makes the parts at one of them.
    pub fn strengthen<T: Trial>(&self, first: T, make: impl Fn(&[Sizes]) -> T) -> T {
        const MOST_ROUNDS: usize = 8;
        let (floor, mut margin) = (first.sizes().clone(), 1.0);
        if !is_under(first.safety_factor(), self.target) {
            return first;
        }
        let mut trials = vec![first];
        while let Some(last) = trials.last().filter(|_| trials.len() <= MOST_ROUNDS) {
            let forecast = Forecast::new(self, &floor, last);
            let ladder = forecast.best_ladder(margin * self.target);
            if ladder.first().is_none_or(|best| trials.iter().any(|trial| trial.sizes() == best)) {
                break;
            }
            let next = make(&ladder);
            let is_repeat = trials.iter().any(|trial| trial.sizes() == next.sizes());
            // Parts that are loaded mainly by their own weight fall short again and again.
            margin *= if trials.len() > 2 && is_under(next.safety_factor(), self.target) { 1.1 } else { 1.0 };
            trials.push(next);
            if is_repeat {
                break;
            }
        }
        let merit = |trial: &T| {
            let short = |factor: f64| (factor / self.target).min(1.0).ln();
            let of = |own: usize| {
                trial
                    .stresses()
                    .iter()
                    .filter(|each| family(each) == own)
                    .map(Stress::factor)
                    .fold(f64::MAX, f64::min)
            };
            3.0 * short(trial.safety_factor()) + (0..3).map(|own| short(of(own))).sum::<f64>()
        };
        let by_merit = |a: &T, b: &T| {
            merit(b).total_cmp(&merit(a)).then(self.cost(a.sizes()).total_cmp(&self.cost(b.sizes())))
        };
        let best = trials.iter().position_min_by(|a, b| by_merit(a, b)).unwrap_or(0);
        trials.swap_remove(best)
    }

    /// About the volume of the parts, and more for whatever is out of the ordinary.
    fn cost(&self, sizes: &Sizes) -> f64 {
        let Sizes { thickness, width, hole, bore, .. } = *sizes;
        let volume =
            3.0 * self.length * width * thickness + 6.0 * hole * hole * thickness + 3.0 * bore.powi(3);
        let oddities = [
            (sizes.slim_pins.is_empty() == self.prefers_slim, 2.0),
            (sizes.keyway_behind, 1.1),
            (sizes.grade == Grade::Alloy, 4.0),
        ];
        oddities.into_iter().filter(|(is_so, _)| *is_so).fold(volume, |cost, (_, times)| cost * times)
    }
}

/// What one trial says of other sizes.
struct Forecast<'a> {
    growth: &'a Growth<'a>,
    floor: &'a Sizes,
    /// Each that could govern, with its safety factor ÷ its sturdiness.
    stresses: Vec<(&'a Stress, f64)>,
    /// From one layer to the next.
    pitch: f64,
    weakest: f64,
}

impl<'a> Forecast<'a> {
    fn new(growth: &'a Growth, floor: &'a Sizes, trial: &'a impl Trial) -> Self {
        let (sizes, strengths) = (trial.sizes(), &growth.strengths);
        let ranked = trial.stresses().iter().sorted_by(|a, b| a.factor().total_cmp(&b.factor()));
        let worst = ranked
            .unique_by(|stress| (stress.mode as usize, stress.mode.is_of_pin().then_some(&stress.subject)));
        let stresses =
            worst.map(|stress| (stress, stress.factor() / stress.sturdiness(sizes, strengths))).collect();
        Self { growth, floor, stresses, pitch: sizes.thickness + sizes.gap(), weakest: trial.safety_factor() }
    }

    /// For the target, or else for as much of it as can be had by the weakest, and all of it by the others.
    fn best_ladder(&self, target: f64) -> Vec<Sizes> {
        let mut ladder = self.ladder([target; 3]);
        if !ladder.is_empty() {
            return ladder;
        }
        let (mut reached, mut missed) = (0.9 * self.weakest.min(target), target);
        for _ in 0..10 {
            let middle = (reached * missed).sqrt();
            *(if self.ladder([middle; 3]).is_empty() { &mut missed } else { &mut reached }) = middle;
        }
        let mut targets = [reached; 3];
        ladder = self.ladder(targets);
        for own in 0..3 {
            targets[own] = target;
            match self.ladder(targets) {
                none if none.is_empty() => targets[own] = reached,
                some => ladder = some,
            }
        }
        ladder
    }

    /// The cheapest sizes that have room, and then ever narrower ones in case those cannot be stacked.
    fn ladder(&self, targets: Targets) -> Vec<Sizes> {
        const RUNGS: usize = 3;
        let (growth, units) = (self.growth, self.growth.strengths.units);
        let grades =
            [Grade::Plain, Grade::Alloy].into_iter().take(if growth.strengths.rod.is_none() { 2 } else { 1 });
        let sheets = self.choices(sheets_from(self.floor.thickness, units), growth.open.thickness, 0.4);
        let all = grades.cartesian_product(sheets).filter_map(|(grade, thickness)| {
            let sizes = Sizes { grade, thickness, slim_pins: Vec::new(), ..self.floor.clone() };
            self.with_shaft(self.with_width(self.with_pins(sizes, targets)?, targets)?, targets)
        });
        let all = all.filter(|sizes| !growth.open.thickness || sizes.thickness >= sizes.least_thickness());
        let variants = all.flat_map(|uniform| {
            let slim = Sizes { slim_pins: self.slim_pins(&uniform, targets), ..uniform.clone() };
            let [first, second] =
                [&uniform, &slim].map(|sizes| Sizes { keyway_behind: sizes.keyway, ..sizes.clone() });
            [uniform, first, slim, second]
        });
        let mut ladder: Vec<Sizes> = Vec::new();
        for sizes in variants.sorted_by(|a, b| growth.cost(a).total_cmp(&growth.cost(b))) {
            if ladder.len() < RUNGS
                && ladder.last().is_none_or(|last| sizes.width < last.width)
                && (growth.fits)(&sizes)
            {
                ladder.push(sizes);
            }
        }
        ladder
    }

    /// The first of a series, and if the size is open the others, up to a share of the longest link.
    fn choices(&self, series: impl Iterator<Item = f64>, is_open: bool, share: f64) -> Vec<f64> {
        let allowed =
            |&(index, size): &(usize, f64)| index == 0 || (is_open && size <= share * self.growth.length);
        series.enumerate().take_while(allowed).map(|(_, size)| size).collect()
    }

    fn holds(&self, sizes: &Sizes, targets: Targets, among: impl Fn(&Stress) -> bool) -> bool {
        let strengths = &self.growth.strengths;
        let higher = (sizes.thickness + sizes.gap()) / self.pitch;
        self.stresses.iter().filter(|(stress, _)| among(stress)).all(|&(stress, scale)| {
            let demand = (1.0 + stress.overhung.powi(2) * (higher * higher - 1.0)).sqrt();
            !is_under(scale * stress.sturdiness(sizes, strengths) / demand, targets[family(stress)])
        })
    }

    fn with_pins(&self, sizes: Sizes, targets: Targets) -> Option<Sizes> {
        let (open, units) = (self.growth.open, self.growth.strengths.units);
        let with = |hole: f64| Sizes {
            hole,
            width: if open.width { usual_width(hole, units).max(sizes.width) } else { sizes.width },
            ..sizes.clone()
        };
        let has_wall = |sizes: &Sizes| !is_under(sizes.width, sizes.hole + 2.0 * wall(sizes.hole));
        let choices =
            self.choices(rods_from(sizes.hole, sizes.fitting, false).into_iter(), open.hole, 0.4).into_iter();
        choices
            .map(with)
            .filter(has_wall)
            .find(|sizes| self.holds(sizes, targets, |stress| stress.mode.is_of_pin()))
    }

    fn with_width(&self, sizes: Sizes, targets: Targets) -> Option<Sizes> {
        /// A wider link would twist before it bent.
        const MOST_IN_THICKNESSES: f64 = 12.0;
        let (open, units) = (self.growth.open, self.growth.strengths.units);
        let wider = |width: &f64| Some(round_up(1.06 * width, grain(*width, units) / 2.0));
        let is_stable = |width: &f64| {
            *width == sizes.width || !open.thickness || *width <= MOST_IN_THICKNESSES * sizes.thickness
        };
        let choices =
            self.choices(successors(Some(sizes.width), wider).take_while(is_stable), open.width, 0.75);
        choices
            .into_iter()
            .map(|width| Sizes { width, ..sizes.clone() })
            .find(|sizes| self.holds(sizes, targets, |stress| family(stress) == 2))
    }

    /// A hub that would slip gets a key.
    fn with_shaft(&self, sizes: Sizes, targets: Targets) -> Option<Sizes> {
        let (open, units) = (self.growth.open, self.growth.strengths.units);
        let bores = self.choices(rods_from(sizes.bore, sizes.fitting, true).into_iter(), open.bore, 0.6);
        let is_possible = |&(bore, keyway): &(f64, bool)| {
            keyway == sizes.keyway || (keyway && open.keyway && Keyway::standard(bore, units).is_some())
        };
        let choices = bores.into_iter().cartesian_product([false, true]).filter(is_possible);
        choices
            .map(|(bore, keyway)| Sizes { bore, keyway, ..sizes.clone() })
            .find(|sizes| self.holds(sizes, targets, |stress| stress.mode.is_of_shaft()))
    }

    /// Each pin that need not be as thick as the others, at the least that it need be.
    fn slim_pins(&self, sizes: &Sizes, targets: Targets) -> Vec<(String, f64)> {
        let joints = self
            .stresses
            .iter()
            .filter(|(stress, _)| stress.mode.is_of_pin())
            .map(|(stress, _)| &stress.subject);
        let least = |joint: &String| {
            let holds = |&pin: &f64| {
                let sizes = Sizes { slim_pins: vec![(joint.clone(), pin)], ..sizes.clone() };
                self.holds(&sizes, targets, |stress| stress.mode.is_of_pin() && stress.subject == *joint)
            };
            let thinner = rods_from(self.floor.pin(joint), sizes.fitting, false)
                .into_iter()
                .take_while(|&pin| pin < sizes.hole);
            Some((joint.clone(), thinner.into_iter().find(holds)?))
        };
        joints.sorted().dedup().filter_map(least).collect()
    }
}
