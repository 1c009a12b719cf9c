//! The limits of a search, and the count of what each removed.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::defect::DefectKind;
use crate::base::{Diagnostic, Given, Place, USUAL_LINK_RATIO, Units, degrees, fixed};

/// Beyond this ratio a link has all but vanished, and the figure means nothing.
const DEGENERATE: f64 = 1e3;
/// How many linkages a search offers at most: the best and its runners-up.
pub(crate) const OFFERED: usize = 7;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SearchLimits {
    pub max_link: Option<Given<f64>>,
    pub max_link_ratio: Option<Given<f64>>,
    /// In radians.
    pub min_transmission: Option<Given<f64>>,
    /// The rank of the linkage to build, counted from 1.
    pub pick: Option<Given<usize>>,
}

/// Why a candidate is no answer, in the order in which candidates are sifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    Defect(DefectKind),
    MovingRegion,
    FixedRegion,
    MaxLink,
    LinkRatio,
    Transmission,
    Driver,
    Obstacle,
}

/// The first limit that a candidate misses, and what it reaches: a length, a ratio, an angle in radians, the
/// distance outside a region or the gap to an obstacle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Breach {
    pub reason: Reason,
    pub reached: f64,
}

impl From<DefectKind> for Breach {
    fn from(kind: DefectKind) -> Self {
        Self { reason: Reason::Defect(kind), reached: 0.0 }
    }
}

impl Breach {
    /// Lower for the nearer of two misses of one limit.
    pub fn badness(self) -> f64 {
        let more_is_better = matches!(self.reason, Reason::Transmission | Reason::Obstacle);
        if more_is_better { -self.reached } else { self.reached }
    }
}

/// The longest of some links ÷ the shortest.
pub(crate) fn link_ratio(lengths: [f64; 4]) -> f64 {
    longest(lengths) / lengths.into_iter().fold(f64::INFINITY, f64::min)
}

pub(crate) fn longest(lengths: [f64; 4]) -> f64 {
    lengths.into_iter().fold(0.0, f64::max)
}

impl SearchLimits {
    pub fn length(&self) -> f64 {
        self.max_link.map_or(f64::INFINITY, |given| given.value)
    }

    pub fn ratio(&self) -> f64 {
        self.max_link_ratio.map_or(USUAL_LINK_RATIO, |given| given.value)
    }

    pub fn transmission(&self) -> f64 {
        self.min_transmission.map_or(0.0, |given| given.value)
    }

    /// The first limit missed by four links, a further length `reach` (A–P, or 0) and a transmission angle.
    pub fn breach(&self, lengths: [f64; 4], reach: f64, transmission: f64) -> Option<Breach> {
        const ROUNDING: f64 = 1.0 + 1e-12;
        let (length, ratio) = (longest(lengths).max(reach), link_ratio(lengths));
        [
            (length <= self.length() * ROUNDING, Reason::MaxLink, length),
            (ratio <= self.ratio() * ROUNDING, Reason::LinkRatio, ratio),
            (transmission * ROUNDING >= self.transmission(), Reason::Transmission, transmission),
        ]
        .into_iter()
        .find_map(|(met, reason, reached)| (!met).then_some(Breach { reason, reached }))
    }

    /// The index of the linkage to build, among so many that are offered.
    pub fn picked(&self, offered: usize) -> Result<usize, Diagnostic> {
        match self.pick {
            Some(Given { value, place }) if value > offered => {
                let (found, remedy) = match offered {
                    1 => ("only one linkage meets".into(), "leave `pick` out".into()),
                    _ => (
                        format!("only {offered} distinct linkages meet"),
                        format!("pick from 1 to {offered}"),
                    ),
                };
                Err(Diagnostic::error(format!("`pick` is {value}, but {found} the design"))
                    .at(place)
                    .hint(remedy))
            }
            pick => Ok(pick.map_or(0, |given| given.value.saturating_sub(1))),
        }
    }

    /// Where the design states a limit.
    pub fn place(&self, reason: Reason) -> Option<Place> {
        match reason {
            Reason::MaxLink => self.max_link,
            Reason::LinkRatio => self.max_link_ratio,
            Reason::Transmission => self.min_transmission,
            _ => None,
        }
        .map(|given| given.place)
    }

    /// A limit as the design spells it, with its figure.
    fn name(&self, reason: Reason, units: Units) -> String {
        match reason {
            Reason::Defect(kind) => format!("{} defects", kind.name()),
            Reason::MovingRegion => "`moving_region`".into(),
            Reason::FixedRegion => "`fixed_region`".into(),
            Reason::MaxLink => format!("`max_link` ({})", units.length(self.length())),
            Reason::LinkRatio => {
                let default = if self.max_link_ratio.is_none() { " by default" } else { "" };
                format!("`max_link_ratio` ({}{default})", fixed(self.ratio(), 2))
            }
            Reason::Transmission => format!("`min_transmission_angle` ({})", degrees(self.transmission())),
            Reason::Driver => "`driver`".into(),
            Reason::Obstacle => "`obstacles`".into(),
        }
    }
}

/// How many candidates were tried, how many each limit removed, and the nearest miss of each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub tried: usize,
    removed: BTreeMap<Reason, (usize, Breach)>,
}

impl Tally {
    /// Counts one candidate, with the limit that removes it, if any.
    pub fn count(&mut self, breach: Option<Breach>) {
        self.tried += 1;
        if let Some(breach) = breach {
            let (count, nearest) = self.removed.entry(breach.reason).or_insert((0, breach));
            *count += 1;
            if breach.badness() < nearest.badness() {
                *nearest = breach;
            }
        }
    }

    /// For each limit that removed any: its name, how many, and the best that they reached.
    pub fn rows(&self, limits: &SearchLimits, units: Units) -> Vec<(String, usize, Option<String>)> {
        let row = |&(count, nearest): &(usize, Breach)| {
            (limits.name(nearest.reason, units), count, reached(nearest, units))
        };
        self.removed.values().map(row).collect()
    }

    /// The last limit in the sifting that removed any: the one that stopped the best candidates.
    pub fn decisive(&self) -> Option<Reason> {
        self.removed.keys().next_back().copied()
    }

    /// The error for a search that found nothing, at the decisive limit or else at `place`.
    pub fn refusal(&self, limits: &SearchLimits, units: Units, place: Place) -> Diagnostic {
        let clause = |(name, count, best): (String, usize, Option<String>)| {
            format!(
                "{name} removed {count}{}",
                best.map(|best| format!(" (at best {best})")).unwrap_or_default()
            )
        };
        let removed = self.rows(limits, units).into_iter().map(clause).join("; ");
        let message = match self.tried {
            0 => "no linkage meets the design: the search found no candidate".into(),
            1 => format!("no linkage meets the design: of 1 candidate, {removed}"),
            tried => format!("no linkage meets the design: of {tried} candidates, {removed}"),
        };
        let error =
            Diagnostic::error(message).at(self.decisive().and_then(|r| limits.place(r)).unwrap_or(place));
        match self.removed.values().next_back() {
            Some(&(_, nearest)) => error.hint(remedy(nearest, units)),
            None => error,
        }
    }
}

fn reached(Breach { reason, reached }: Breach, units: Units) -> Option<String> {
    match reason {
        _ if !reached.is_finite() => None,
        Reason::MovingRegion | Reason::FixedRegion => Some(format!("{} outside", units.length(reached))),
        Reason::MaxLink => Some(units.length(reached)),
        Reason::LinkRatio if reached < DEGENERATE => Some(fixed(reached, 2)),
        Reason::Transmission => Some(degrees(reached)),
        Reason::Driver => Some(format!("a travel of {}", degrees(reached))),
        Reason::Obstacle if reached > 0.0 => Some(format!("{} clear", units.length(reached))),
        _ => None,
    }
}

/// What to change so that the nearest miss passes. Figures are rounded the safe way.
pub(crate) fn remedy(Breach { reason, reached }: Breach, units: Units) -> String {
    let up = |value: f64| fixed((value * 100.0).ceil() / 100.0, 2);
    let down = |value: f64| fixed((value * 100.0).floor() / 100.0, 2);
    match reason {
        Reason::Defect(_) => "ask for a shorter or simpler motion, or leave more to the solver".into(),
        Reason::MovingRegion => format!("enlarge `moving_region` by {}", units.length(reached)),
        Reason::FixedRegion => format!("enlarge `fixed_region` by {}", units.length(reached)),
        Reason::MaxLink => format!("raise `max_link` to {} or more", up(reached)),
        Reason::LinkRatio if reached < DEGENERATE => {
            format!("raise `max_link_ratio` to {} or more", up(reached))
        }
        Reason::LinkRatio => "change the motion: one link all but vanishes beside the others".into(),
        Reason::Transmission if reached > 0.0 => {
            format!("lower `min_transmission_angle` to {} or less", down(reached.to_degrees()))
        }
        Reason::Transmission => "leave `min_transmission_angle` out".into(),
        Reason::Driver => {
            "shorten the motion, ask less of the driver, or leave `driver` out and turn the crank itself"
                .into()
        }
        Reason::Obstacle => "add a position that steers the body past, or give the pivots more room".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_counts_each_limit_and_gives_the_nearest_miss() {
        let place = Place { line: 9, column: 5, length: 2 };
        let limits = SearchLimits {
            min_transmission: Some(Given { value: 40f64.to_radians(), place }),
            ..SearchLimits::default()
        };
        let mut tally = Tally::default();
        tally.count(Some(DefectKind::Branch.into()));
        for (frame, angle) in [(30.0, 80.0), (12.0, 80.0), (2.0, 20.0), (2.0, 35.678f64)] {
            tally.count(limits.breach([frame, 1.0, 2.0, 2.0], 0.0, angle.to_radians()));
        }
        let error = tally.refusal(&limits, Units::Millimetres, Place::default());
        assert_eq!(
            error.message,
            "no linkage meets the design: of 5 candidates, branch defects removed 1; `max_link_ratio` (10.00 by \
             default) removed 2 (at best 12.00); `min_transmission_angle` (40.00°) removed 2 (at best 35.68°)"
        );
        assert_eq!(error.hints, ["lower `min_transmission_angle` to 35.67 or less"]);
        assert_eq!(error.place, Some(place));
    }
}
