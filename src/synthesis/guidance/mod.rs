//! Guiding a body through two to five positions with a four-bar.

pub(crate) mod burmester;
mod family;
mod judge;
mod positions;
mod search;
mod sweep;
mod task;

use super::merit::shortfall;
use crate::base::Progress;

pub(crate) use judge::Candidate;
pub(crate) use positions::{End, Positions, REMOTE};
pub(crate) use search::Guidance;
pub(crate) use sweep::{coupler_move, first_crossed, nearest};
pub(crate) use task::{Basis, DriverReach, GuidanceTask, Impasse, Pivots};

pub(crate) fn guide(
    task: &GuidanceTask,
    driver: Option<DriverReach>,
    progress: &Progress,
) -> Result<Guidance, Impasse> {
    if let Some(pole) = task.positions.common_pole().filter(|_| task.positions.count() > 2) {
        return Err(Impasse::CommonPole(pole));
    }
    let search = |basis| search::search(task, basis, driver, progress);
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
