//! Chooses the shape of a driver, and where its pin goes on the rocked link.

use std::cmp::Ordering;
use std::f64::consts::PI;

use itertools::iproduct;

use super::driver::{Driver, Placing, Rocked, place};
use super::driver_site::Site;
use super::family::Member;
use super::selection::{DyadImpasse, DyadTask, Selection, SelectionBasis};
use crate::numeric::boundary;

/// Where the pin C may go, as shares of the way from A0 to A, the most compact and best supported first.
const SHARES: [f64; 12] = [0.5, 0.6, 0.7, 0.4, 0.3, 0.2, 1.3, 1.5, 2.0, 3.0, 4.0, 6.0];

/// C goes further out than this only to make room for parts of a stated size.
const USUAL_SHARE: f64 = 2.0;

/// No crank is worth making for less of a swing than this.
const LEAST_SWING: f64 = 0.01f64.to_radians();

const SWINGS: std::ops::Range<f64> = LEAST_SWING..PI - LEAST_SWING;

pub(crate) fn choose_driver(rocked: &Rocked, site: Site, task: DyadTask) -> Result<Driver, DyadImpasse> {
    let best = if SWINGS.contains(&task.swing) { task.choose() } else { Err(DyadImpasse::Swing) }?;
    let crank_at = |share: f64| share * rocked.pivot.distance(rocked.pin) * (task.swing / 2.0).sin();
    let needs_long_arm = crank_at(USUAL_SHARE) < rocked.hole_spacing;
    let shares = SHARES.into_iter().filter(|&share| share <= USUAL_SHARE || needs_long_arm);
    let shapes = shares.filter_map(|share| Some((share, fit_within(rocked, best, share)?)));
    let drivers = iproduct!(shapes, [true, false]).map(|((share, shape), starts_extended)| {
        place(rocked, shape, Placing { share, offset: 0.0, starts_extended })
    });
    // Room beyond what is needed counts for nothing, so the first placing that has enough wins.
    let demerit = |driver: &Driver| (-driver.room().min(1.0), -driver.dyad.selection.member.transmission());
    let usual = drivers.min_by(|a, b| demerit(a).partial_cmp(&demerit(b)).unwrap_or(Ordering::Equal));
    Ok(site.settle(usual.ok_or(DyadImpasse::TooLong)?, best.member))
}

/// The least transmission angle of the best driver for a task; `None` where there is no driver.
pub(crate) fn driver_transmission(task: DyadTask) -> Option<f64> {
    task.best().filter(|_| SWINGS.contains(&task.swing)).map(Member::transmission)
}

/// The best shape, with its coupler shortened as far as `max_link` demands when the pin is at `share`.
fn fit_within(rocked: &Rocked, best: Selection, share: f64) -> Option<Selection> {
    let (free, limits, arm) = (best.member, best.task.limits, share * rocked.pivot.distance(rocked.pin));
    let fits = |ratio: f64| {
        let member = free.family.member(ratio);
        member.frame().max(member.coupler()).max(member.rocker()) * arm / member.rocker() <= rocked.max_link
    };
    if fits(free.ratio) {
        return Some(best);
    }
    let member = free.family.member(boundary(fits, limits.low(), free.ratio));
    let works = fits(member.ratio) && member.transmission() > limits.transmission.unwrap_or(LEAST_SWING);
    works.then_some(Selection { member, basis: SelectionBasis::Shortened, ..best })
}
