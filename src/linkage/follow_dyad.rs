//! Finds where a dyad locks, changes sides or all but falls in line.

use std::f64::consts::FRAC_PI_2;

use super::crossing::{Branch, Crossing, FastZone};
use super::motion::Cursor;
use super::reach::Exploration;
use super::step::Step;
use super::{IN_LINE, halvings};
use crate::numeric::{Jet, boundary, minimum, spaced};

/// Watches a dyad's margin. It locks where that turns negative, and changes sides where it touches zero.
pub(super) fn follow_dyad(cursor: &mut Cursor, step: &Step, mut side: f64, limit: f64) -> Exploration {
    let intervals = 60 + (limit.abs() * 20.0) as usize;
    // Joints move ever faster towards an earlier placement's toggle, so the samples crowd towards the limit.
    let turns = cursor.motion.resolved(spaced(0.0, FRAC_PI_2, intervals).map(|phase| limit * phase.sin()));
    let samples: Vec<(f64, f64)> =
        turns.into_iter().map(|turn| (turn, step.margin(cursor.go(turn)))).collect();
    let mut found = Exploration::default();
    for (index, &(turn, margin)) in samples.iter().enumerate() {
        let (before, after) =
            (samples[index.saturating_sub(1)], *samples.get(index + 1).unwrap_or(&samples[index]));
        let is_dip = (index == 0 || margin < before.1) && margin <= after.1;
        let may_touch = margin < 2.0 * (before.1.max(after.1) - margin);
        let (lowest, least) = if is_dip && may_touch && margin >= -IN_LINE {
            bottom(cursor, step, before.0, after.0)
        } else if margin >= -IN_LINE {
            continue;
        } else {
            (turn, margin)
        };
        if least < -IN_LINE || least.is_nan() {
            let closes = |turn: f64| step.margin(cursor.go(turn)) > 1e-14;
            let open = samples[..index]
                .iter()
                .rev()
                .find(|sample| sample.1 > IN_LINE)
                .map_or(0.0, |sample| sample.0);
            let stop = boundary(closes, open, lowest);
            found.fast_zones.extend(zone_before_toggle(cursor, step, side, stop, limit.signum()));
            found.stop = Some(stop);
            break;
        }
        if least > IN_LINE {
            found.fast_zones.push(zone_of_near_miss(cursor, step, lowest, least));
        } else if (limit - lowest).abs() > 1e-6 {
            let size = step.bar().map_or(cursor.motion.linkage().size(), |bar| bar.length);
            let mut branch = Flipping { cursor, step, turn: lowest, side: side * limit.signum() };
            let crossing = Crossing::new(&mut branch, lowest, size, FastZone::NARROWEST);
            found.fast_zones.push(crossing.zone());
            found.crossings.push(crossing);
            side = -side;
        }
    }
    found
}

/// The turn at which the margin is least between two others, and the margin there.
fn bottom(cursor: &mut Cursor, step: &Step, from: f64, to: f64) -> (f64, f64) {
    let mut margin = |turn: f64| step.margin(cursor.go(turn));
    let rough = minimum(&mut margin, from, to, 2);
    // Near a kite the dip is as sharp as a V, and takes a second look.
    let reach = 1e-8 * (to - from).abs();
    let found =
        minimum(margin, (rough.at - reach).max(from.min(to)), (rough.at + reach).min(from.max(to)), 2);
    (found.at, found.value)
}

/// A near miss lasts until the margin has doubled.
fn zone_of_near_miss(cursor: &mut Cursor, step: &Step, turn: f64, least: f64) -> FastZone {
    let is_inside =
        |width: &f64| [turn - width, turn + width].iter().all(|&at| step.margin(cursor.go(at)) < 2.0 * least);
    FastZone {
        turn,
        width: halvings(FastZone::WIDEST, FastZone::NARROWEST).find(is_inside).unwrap_or(FastZone::NARROWEST),
    }
}

/// The fast zone into a toggle is the last fifth of a radian that the bar turns. The input turns towards `sense`.
fn zone_before_toggle(
    cursor: &mut Cursor,
    step: &Step,
    side: f64,
    turn: f64,
    sense: f64,
) -> Option<FastZone> {
    let bar = step.bar()?;
    let mut arm = |turn: f64| {
        let jets = cursor.go(turn);
        step.place(side, jets).position - jets[bar.from].position
    };
    let locked = arm(turn);
    let is_outside = |width: &f64| (arm(turn - sense * width) - locked).hypot() > 0.2 * bar.length;
    let widths = halvings(FastZone::WIDEST, FastZone::NARROWEST).filter(is_outside);
    Some(FastZone { turn, width: widths.last()? / 2.0 })
}

/// A dyad that is on the assembly `side` at turns just less than `turn`, and on the other beyond it.
struct Flipping<'a, 'b> {
    cursor: &'a mut Cursor<'b>,
    step: &'a Step,
    turn: f64,
    side: f64,
}

impl Branch for Flipping<'_, '_> {
    fn solve(&mut self, turn: f64) -> Option<Vec<Jet>> {
        let (jets, side) = (self.cursor.go(turn), if turn < self.turn { self.side } else { -self.side });
        (self.step.margin(jets) > 0.0).then(|| vec![self.step.place(side, jets)])
    }

    fn miss(&mut self, turn: f64, joints: &[Jet]) -> f64 {
        let jets = self.cursor.go(turn);
        self.step.miss(self.step.restored(joints[0], jets).position, jets)
    }
}
