//! What is said of the limits of a search, and of the defects of a four-bar.

use itertools::Itertools;

use crate::base::{Diagnostic, Given, Place, Units, degrees, fixed};
use crate::synthesis::{Breach, Defect, DefectKind, Reason, SearchLimits, Tally};

impl SearchLimits {
    pub fn picked(&self, offered: usize) -> Result<usize, Diagnostic> {
        self.rank(offered).ok_or_else(|| self.too_few(offered))
    }

    pub fn too_few(&self, offered: usize) -> Diagnostic {
        let (found, remedy) = match offered {
            1 => ("only one linkage meets".into(), "leave `pick` out".into()),
            _ => (format!("only {offered} distinct linkages meet"), format!("pick from 1 to {offered}")),
        };
        let Given { value, place } = self.pick.unwrap_or_default();
        error!("`pick` is {value}, but {found} the design").at(place).hint(remedy)
    }

    /// Where the design states a limit.
    pub fn place(&self, reason: Reason) -> Option<Place> {
        match reason {
            Reason::MaxLink => self.max_link,
            Reason::LinkRatio => self.max_link_ratio,
            Reason::Transmission => self.min_transmission,
            Reason::Tilt => self.max_tilt,
            _ => None,
        }
        .map(|given| given.place)
    }

    /// A limit with its figure.
    fn name(&self, reason: Reason, units: Units) -> String {
        let figure = match reason {
            Reason::Defect(kind) => return format!("{} defects", kind.name()),
            Reason::MaxLink => units.length(self.length()),
            Reason::LinkRatio => fixed(self.ratio(), 2) + self.max_link_ratio.map_or(" by default", |_| ""),
            Reason::Transmission => degrees(self.transmission()),
            Reason::Tilt => degrees(self.max_tilt.unwrap_or_default().value),
            _ => return limit_key(reason).into(),
        };
        format!("{} ({figure})", limit_key(reason))
    }
}

/// A limit as the design spells it.
pub(crate) fn limit_key(reason: Reason) -> &'static str {
    match reason {
        Reason::Defect(_) => "defects",
        Reason::MovingRegion => "`moving_region`",
        Reason::FixedRegion => "`fixed_region`",
        Reason::MaxLink => "`max_link`",
        Reason::LinkRatio => "`max_link_ratio`",
        Reason::Transmission => "`min_transmission_angle`",
        Reason::Tilt => "`max_tilt`",
        Reason::Driver => "`driver`",
        Reason::Obstacle => "`obstacles`",
    }
}

impl Tally {
    /// For each limit that removed any: its name, how many, and the best that they reached.
    pub fn rows(&self, limits: &SearchLimits, units: Units) -> Vec<(String, usize, Option<String>)> {
        let row = |&(count, nearest): &(usize, Breach)| {
            (limits.name(nearest.reason, units), count, reached(nearest, units))
        };
        self.removed.values().map(row).collect()
    }

    /// The error for a search that found nothing, at the decisive limit or else at `place`.
    pub fn refusal(&self, limits: &SearchLimits, units: Units, place: Place) -> Diagnostic {
        let clause = |(name, count, best): (String, usize, Option<String>)| {
            let best = best.map(|best| format!(" (at best {best})")).unwrap_or_default();
            format!("{name} removed {count}{best}")
        };
        let removed = self.rows(limits, units).into_iter().map(clause).join("; ");
        let message = match self.tried {
            0 => "no linkage meets the design: the search found no candidate".into(),
            1 => format!("no linkage meets the design: of 1 candidate, {removed}"),
            tried => format!("no linkage meets the design: of {tried} candidates, {removed}"),
        };
        let nearest = self.removed.values().next_back().map(|&(_, nearest)| nearest);
        Diagnostic::error(message)
            .at(nearest.and_then(|miss| limits.place(miss.reason)).unwrap_or(place))
            .hint_if(nearest.map(|miss| remedy(miss, units)))
    }
}

/// Beyond this ratio a link has all but vanished, and the figure means nothing.
const DEGENERATE: f64 = 1e3;

fn reached(Breach { reason, reached }: Breach, units: Units) -> Option<String> {
    match reason {
        _ if !reached.is_finite() => None,
        Reason::MovingRegion | Reason::FixedRegion => Some(format!("{} outside", units.length(reached))),
        Reason::MaxLink => Some(units.length(reached)),
        Reason::LinkRatio if reached < DEGENERATE => Some(fixed(reached, 2)),
        Reason::Transmission | Reason::Tilt => Some(degrees(reached)),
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
        Reason::Tilt => format!("raise `max_tilt` to {} or more", up(reached.to_degrees())),
        Reason::Driver => {
            "shorten the motion, ask less of the driver, or leave `driver` out and turn the crank itself"
                .into()
        }
        Reason::Obstacle => "add a position that steers the body past, or give the pivots more room".into(),
    }
}

impl DefectKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Circuit => "circuit",
            Self::Branch => "branch",
            Self::Order => "order",
        }
    }
}

impl Defect {
    /// What goes wrong, in a clause. `noun` is what the design calls a position: `position`, `pair`.
    pub fn describe(self, noun: &str) -> String {
        let (name, here, before) = (self.kind.name(), self.position + 1, self.position);
        let what = match self.kind {
            DefectKind::Circuit => {
                format!("the linkage must be taken apart to get there from {noun} {before}")
            }
            DefectKind::Branch if before == 0 => {
                "coupler and rocker are in line there, a toggle from which the crank cannot drive them".into()
            }
            DefectKind::Branch => format!(
                "on the way from {noun} {before}, coupler and rocker fall in line, a toggle through which the \
                 crank cannot drive them"
            ),
            DefectKind::Order => {
                format!("the crank would have to turn back to get there from {noun} {before}")
            }
        };
        format!("{name} defect at {noun} {here}: {what}")
    }

    /// The error, with what to try. The caller adds the place, and hints in its own keys.
    pub fn diagnostic(self, noun: &str) -> Diagnostic {
        let here = self.position + 1;
        Diagnostic::error(self.describe(noun)).hint(match self.kind {
            DefectKind::Circuit => format!("bring {noun} {here} nearer to the others, or leave it out"),
            DefectKind::Branch => format!("shorten the travel to {noun} {here}"),
            DefectKind::Order => {
                format!("list the {noun}s in the order in which they are met, or move {noun} {here}")
            }
        })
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
