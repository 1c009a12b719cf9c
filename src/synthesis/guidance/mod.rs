//! Guiding a body through its positions with a four-bar.

pub(crate) mod burmester;
mod family;
mod fit;
mod judge;
mod miss;
mod positions;
mod search;
mod sweep;
mod task;
mod tilt;

use super::merit::shortfall;
use crate::base::{JAMMING, Progress};

pub(crate) use judge::Candidate;
pub(crate) use miss::Miss;
pub(crate) use positions::{End, Positions, REMOTE};
pub(crate) use search::Guidance;
pub(crate) use sweep::{coupler_move, first_crossed, nearest};
pub(crate) use task::{Basis, DriverReach, GuidanceTask, Impasse, Pivots};
pub(crate) use tilt::LEVEL_EPS;

pub(crate) fn guide(
    task: &GuidanceTask,
    driver: Option<DriverReach>,
    progress: &Progress,
) -> Result<Guidance, Impasse> {
    if let Some(pole) = task.positions.common_pole().filter(|_| task.positions.count() > 2) {
        return Err(Impasse::CommonPole(pole));
    }
    if task.positions.are_fitted() {
        let moves =
            task.positions.stops(End::Moving, task.marks[0]).len() > 1 || !task.positions.only_translates();
        return if moves { fit::fit(task, driver, progress) } else { Err(Impasse::Still) };
    }
    let search =
        |basis| level_if_possible(task, |is_level| search::search(task, basis, is_level, driver, progress));
    let Some(pins) = task.marks_as_pins() else { return search(Basis::Stated) };
    let at_marks = search(Basis::Marks(pins));
    let serves =
        |found: &Guidance| found.offered.first().is_some_and(|best| shortfall(best.transmission) == 0.0);
    if task.fixed.region.is_none() || at_marks.as_ref().is_ok_and(serves) {
        return at_marks;
    }
    match (at_marks, search(Basis::Stated)) {
        (Ok(at_marks), Ok(free)) if at_marks.best.cost <= free.best.cost => Ok(at_marks),
        (Ok(at_marks), Err(_)) => Ok(at_marks),
        (_, free) => free,
    }
}

/// Between two level positions a parallelogram keeps the body level. Another linkage is built only where that
/// would jam, or where the design allows a tilt and is better served. With more positions, only a
/// parallelogram will do.
fn level_if_possible(
    task: &GuidanceTask,
    search: impl Fn(bool) -> Result<Guidance, Impasse>,
) -> Result<Guidance, Impasse> {
    let is_open = task.moving.points.is_none() || task.fixed.points.is_none();
    if !(is_open && task.positions.count() == 2 && task.positions.only_translates()) {
        return search(false);
    }
    let Some(level) = search(true).ok().filter(|level| level.best.breach.is_none()) else {
        return search(false);
    };
    let may_tilt = task.limits.max_tilt.is_some_and(|most| most.value > 0.0);
    if level.best.transmission >= JAMMING && !may_tilt {
        return Ok(level);
    }
    Ok(search(false).ok().filter(|free| free.best.cost < level.best.cost).unwrap_or(level))
}
