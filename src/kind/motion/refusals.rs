//! What is said when a body cannot be guided.

use super::checks::GuidanceChecks;
use crate::base::{Diagnostic, Place, degrees, fixed};
use crate::kind::shared::remedy;
use crate::synthesis::guidance::{Basis, Candidate, End, Guidance, GuidanceTask, Impasse, nearest};
use crate::synthesis::{Breach, Reason, link_ratio};

impl GuidanceChecks<'_> {
    /// No linkage can help a body that meets an obstacle in one of its positions.
    pub fn positions_are_clear(&self) -> Result<(), Diagnostic> {
        let GuidanceTask { body: Some(body), obstacles, clearance, positions, .. } = self.task else {
            return Ok(());
        };
        for (position, moved) in positions.moves.iter().enumerate() {
            let (gap, obstacle) = nearest(body, *moved, obstacles);
            if gap <= *clearance {
                let near = format!("is only {} from", self.units.length(gap));
                let how = if gap > 0.0 { &near } else { "touches or overlaps" };
                let error = error!("in position {}, the body {how} obstacle {}", position + 1, obstacle + 1);
                return Err(error
                    .at(self.places.positions[position])
                    .hint("move the position; if the body is meant to rest there, draw the obstacle a little smaller"));
            }
        }
        Ok(())
    }

    pub fn impasse(&self, impasse: Impasse) -> Diagnostic {
        let (units, count) = (self.units, self.task.positions.count());
        let pivots = |end: End| self.places.pivots[end as usize];
        match impasse {
            Impasse::CommonPole(pole) => error!(
                "in all its positions the body only turns about the pole {}, \
                 so every link would share that fixed pivot",
                units.point(pole)
            )
            .at(self.places.mechanism)
            .hint("one hinge does it: use `kind: pivot` with the first and the last position"),
            Impasse::Stationary { index } => {
                error!("{} does not move: it is the pole", self.pivot_name(End::Moving, index))
                    .at(pivots(End::Moving))
                    .hint("one hinge there does it: use `kind: pivot`")
                    .hint(self.free(End::Moving))
            }
            Impasse::Collinear { end, index } => {
                let name = self.pivot_name(end, index);
                let error = match end {
                    End::Moving => error!(
                        "the positions of {name} are collinear, or nearly so: \
                         they call for a slider, not a link"
                    ),
                    End::Fixed => error!(
                        "seen from the body, the positions of {name} are collinear: \
                         they call for a slider in a slot"
                    ),
                };
                error.at(pivots(end)).hint(self.free(end))
            }
            Impasse::Stretched { end, index, position, by } => {
                let name = self.pivot_name(end, index);
                let error = error!(
                    "the link at {name} would have to change its length by {} to reach position {}",
                    units.length(by),
                    position + 1
                );
                error.at(pivots(end)).hint(match count {
                    2 | 3 => "give `moving_pivots` or `fixed_pivots`, not both: each follows from the other",
                    4 if self.has_region() => {
                        "with four positions, pivots must lie on the Burmester \
                         curves: leave them to the solver"
                    }
                    4 => {
                        "with four positions, pivots must lie on the Burmester curves: \
                         give regions in place of points"
                    }
                    _ => "five positions leave at most four dyads: leave the pivots to the solver",
                })
            }
            Impasse::SharedBisector => error!(
                "the bisectors of the two moving pivots coincide, so the second position mirrors \
                 the first and any four-bar on these pins has a circuit or branch defect at position 2"
            )
            .at(pivots(End::Moving))
            .hint("use `kind: pivot` for one hinge")
            .hint(self.free(End::Moving)),
            Impasse::Still => error!("all the positions are the same, so there is no motion")
                .at(self.places.positions[0])
                .hint("give positions that lie apart"),
            Impasse::TooFewDyads(found) => {
                let why = if self.task.positions.only_translates() {
                    "the body only translates, and its places do not lie on one circle"
                } else if found == 1 {
                    "only one dyad passes through them; its partner is infinitely long, \
                     which calls for a slider"
                } else if count == 5 {
                    "no Burmester point is real"
                } else {
                    "no dyad of a sensible length was found"
                };
                error!("no four-bar passes through these {count} positions: {why}")
                    .at(self.places.mechanism)
                    .hint("change or leave out the position that matters least")
            }
        }
    }

    fn pivot_name(&self, end: End, index: usize) -> String {
        match self.task.pivots(end).points {
            Some(points) => format!("the {} pivot {}", end.name(), self.units.point(points[index])),
            None => format!("`{}`", ["a", "b"][index]),
        }
    }

    /// A near miss is drawn to show its fault, unless its links are too unequal to make a picture.
    pub fn is_drawable(&self, found: &Guidance, chosen: &Candidate) -> Result<(), Diagnostic> {
        const ABSURD: f64 = 1e3;
        if link_ratio(chosen.bar.lengths()) < ABSURD {
            return Ok(());
        }
        Err(if chosen.breach.is_some() && self.is_search(found) {
            self.refusal(found)
        } else {
            error!("one link all but vanishes beside the others, so this is no four-bar")
                .at(self.places.mechanism)
                .hint("use `kind: pivot` if the body only turns about one point")
                .hint(self.free(End::Moving))
        })
    }

    /// Whether there was more to choose than the driven side.
    pub(super) fn is_search(&self, found: &Guidance) -> bool {
        let is_open = End::BOTH.iter().all(|&end| self.task.pivots(end).points.is_none());
        found.freedom > 0 || (is_open && found.basis == Basis::Stated)
    }

    pub(super) fn refusal(&self, found: &Guidance) -> Diagnostic {
        let place = found.best.breach.map_or(self.places.mechanism, |breach| self.place_of(breach.reason));
        let error = found.tally.refusal(&self.task.limits, self.units, place);
        let Some(defect) = found.best.defect else { return error };
        let first = format!("the first has this {}", defect.describe("position"));
        Diagnostic { hints: vec![first, self.more_freedom(found)], ..error }
    }

    pub(super) fn place_of(&self, reason: Reason) -> Place {
        match reason {
            Reason::MovingRegion => self.places.regions[0],
            Reason::FixedRegion => self.places.regions[1],
            Reason::Driver => self.places.driver,
            Reason::Obstacle => self.places.obstacles[0],
            _ => self.task.limits.place(reason).unwrap_or(self.places.mechanism),
        }
    }

    pub(super) fn has_region(&self) -> bool {
        self.task.moving.region.is_some() || self.task.fixed.region.is_some()
    }

    /// How to get other pivots at one end, given what the design says of them.
    pub(super) fn free(&self, end: End) -> String {
        let (pivots, name) = (self.task.pivots(end), end.name());
        match (pivots.points, &pivots.region) {
            (_, None) => {
                format!("give other `{name}_pivots`, or a `{name}_region` for the solver to choose them in")
            }
            (Some(_), Some(_)) => {
                format!("move the `{name}_pivots`, or leave them out for the solver to choose")
            }
            (None, Some(_)) => format!("move or widen `{name}_region`"),
        }
    }

    pub fn more_freedom(&self, found: &Guidance) -> String {
        if self.task.fixed.points.is_some() {
            self.free(End::Fixed)
        } else if self.task.moving.points.is_some() || found.basis != Basis::Stated {
            self.free(End::Moving)
        } else if self.has_region() {
            "widen the regions, or change the position that matters least".into()
        } else {
            "change or leave out the position that matters least".into()
        }
    }

    /// Analysis reports a missed transmission angle, and the driver its own limits; this is what they add.
    pub fn transmission_hint(&self, found: &Guidance) -> String {
        let advice = self.more_freedom(found);
        match found.best.breach {
            Some(Breach { reason: Reason::Transmission | Reason::Driver, .. }) if self.is_search(found) => {
                let refusal = self.refusal(found);
                format!("{}. To get one, {}; or {advice}", refusal.message, refusal.hints.join("; "))
            }
            _ if (link_ratio(found.best.bar.lengths()) / self.task.limits.ratio() - 1.0).abs() < 0.01 => {
                format!("raise `max_link_ratio`, which holds it back; or {advice}")
            }
            _ => advice,
        }
    }

    /// The fault of a linkage that the design left no choice in.
    pub(super) fn fault(&self, found: &Guidance, chosen: &Candidate, breach: Breach) -> Diagnostic {
        let (units, limits) = (self.units, &self.task.limits);
        if let Some(defect) = chosen.defect {
            let error = defect.diagnostic("position").at(self.places.positions[defect.position]);
            return error.hint(self.more_freedom(found));
        }
        let [reached, most] = [breach.reached, limits.length()].map(|length| units.length(length));
        let error = match breach.reason {
            Reason::MovingRegion => error!("a moving pivot lies {reached} outside `moving_region`"),
            Reason::FixedRegion => error!("a fixed pivot lies {reached} outside `fixed_region`"),
            Reason::MaxLink => error!("the longest link is {reached}, but `max_link` is {most}"),
            Reason::LinkRatio => error!(
                "the longest link is {} times the shortest, but `max_link_ratio` is {}",
                fixed(breach.reached, 2),
                fixed(limits.ratio(), 2)
            ),
            Reason::Tilt => {
                let [tilt, most] = [breach.reached, limits.max_tilt.unwrap_or_default().value].map(degrees);
                error!("the body tilts by {tilt} on the way, but `max_tilt` is {most}")
            }
            _ => return self.collision(chosen).hint(self.more_freedom(found)),
        };
        error.at(self.place_of(breach.reason)).hint(remedy(breach, units)).hint(self.more_freedom(found))
    }

    pub(super) fn collision(&self, chosen: &Candidate) -> Diagnostic {
        let (task, sweep) = (self.task, self.task.sweep(chosen.bar, chosen.travel));
        let turn = sweep.first_doubt(task.clearance).unwrap_or_default();
        let (gap, obstacle) = sweep.nearest(turn);
        let passed = chosen.turns(task).iter().filter(|each| each.abs() < turn.abs()).count().max(1);
        let what = if task.body.is_some() { "the body" } else { "the coupler's line A–B" };
        let how =
            if gap > 0.0 { format!("comes within {} of", self.units.length(gap)) } else { "hits".into() };
        error!(
            "{what} {how} obstacle {} on the way from position {passed} to position {}, when the crank has turned {}",
            obstacle + 1,
            passed + 1,
            degrees(turn.abs())
        )
        .at(self.places.obstacles[obstacle])
    }
}
