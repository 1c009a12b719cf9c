//! The limits of a search, and the count of what each removed.

use std::collections::BTreeMap;

use super::defect::DefectKind;
use crate::base::{Given, USUAL_LINK_RATIO};

/// How many linkages a search offers at most: the best and its runners-up.
pub(crate) const OFFERED: usize = 7;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SearchLimits {
    pub max_link: Option<Given<f64>>,
    pub max_link_ratio: Option<Given<f64>>,
    /// These two are in radians.
    pub min_transmission: Option<Given<f64>>,
    pub max_tilt: Option<Given<f64>>,
    /// The rank of the linkage to build, counted from 1.
    pub pick: Option<Given<usize>>,
    /// What the design's own lengths raise the default of `max_link_ratio` to, if they do.
    pub usual_ratio: f64,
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
    Tilt,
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
        self.max_link_ratio.map_or(USUAL_LINK_RATIO.max(self.usual_ratio), |given| given.value)
    }

    pub fn transmission(&self) -> f64 {
        self.min_transmission.map_or(0.0, |given| given.value)
    }

    /// The index of the linkage to build, if so many are offered.
    pub fn rank(&self, offered: usize) -> Option<usize> {
        Some(self.pick.map_or(1, |pick| pick.value)).filter(|&pick| pick <= offered).map(|pick| pick - 1)
    }

    /// The first limit missed by four links, a further length `reach` (A–P, or 0) and a transmission angle.
    pub fn breach(&self, lengths: [f64; 4], reach: f64, transmission: f64) -> Option<Breach> {
        const JUST_MET: f64 = 1.0 + 1e-12;
        let (length, ratio) = (longest(lengths).max(reach), link_ratio(lengths));
        [
            (length <= self.length() * JUST_MET, Reason::MaxLink, length),
            (ratio <= self.ratio() * JUST_MET, Reason::LinkRatio, ratio),
            (transmission * JUST_MET >= self.transmission(), Reason::Transmission, transmission),
        ]
        .into_iter()
        .find_map(|(met, reason, reached)| (!met).then_some(Breach { reason, reached }))
    }
}

/// How many candidates were tried, how many each limit removed, and the nearest miss of each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub tried: usize,
    /// The last is the limit that stopped the best candidates.
    pub removed: BTreeMap<Reason, (usize, Breach)>,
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
}
