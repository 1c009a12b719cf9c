//! The callouts of a part's round holes.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::Vec2;

use crate::base::{Limits, Units, trimmed};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::content::{View, ViewRole};
use crate::geometry::{Contour, wrap};
use crate::part::{Finish, Fitting, Hole, Keyway, Part, Purpose};

/// A feature that is smaller than this share of its part gets a view of its own.
pub(super) const FINE: f64 = 1.0 / 45.0;

pub(super) fn times(count: usize) -> String {
    if count > 1 { format!("{count}× ") } else { String::new() }
}

/// Centre marks, and one callout for each sort of hole. Gives an enlarged view of a keyway that is too small to
/// read.
pub(crate) fn dimension_holes(sketch: &mut Sketch, part: &Part, fitting: Fitting) -> Option<View> {
    let units = fitting.units;
    let round = part.holes().filter(|hole| !hole.is_slot());
    for hole in round.clone() {
        sketch.symbol(hole.centre, Symbol::CentreMark(hole.reach()), Layer::Centre);
        match hole.finish {
            Finish::Countersunk(_) => sketch.circle(hole.centre, hole.reach(), Layer::Outline),
            Finish::Tapped(thread) => sketch
                .contour(Contour::arc(hole.centre, thread.diameter / 2.0, 0.6 * PI, 1.5 * PI), Layer::Thin),
            _ => {}
        }
    }
    let sort = |hole: &Hole| {
        (
            units.figure(hole.diameter),
            hole.seat().is_some(),
            about(hole, units),
            hole.finish.limits().map(|limits| limits.deviations.map(f64::to_bits)),
        )
    };
    let mut detail = None;
    for hole in round.clone().rev().unique_by(|hole| sort(hole)) {
        let Some(key) = hole.seat().and(Keyway::standard(hole.diameter, units)) else {
            let count = round.clone().filter(|other| sort(other) == sort(hole)).count();
            let note = sketch.diameter(hole.centre, hole.diameter / 2.0);
            note.within(hole.finish.limits()).prefix(&times(count)).suffix(&about(hole, units));
            continue;
        };
        if key.width >= FINE * part.outline.bounds().size().max_side() {
            keyed_bore(sketch, hole, key, fitting);
            continue;
        }
        let (mut enlarged, radius) = (Sketch::new(units), 1.3 * hole.reach());
        sketch.circle(hole.centre, radius, Layer::Thin);
        sketch.label_round(hole.centre, radius, "DETAIL X");
        enlarged.contour(hole.contour.clone(), Layer::Outline);
        enlarged.symbol(hole.centre, Symbol::CentreMark(hole.diameter / 2.0), Layer::Centre);
        keyed_bore(&mut enlarged, hole, key, fitting);
        detail = Some(View::new(ViewRole::Detail, "detail X", enlarged));
    }
    detail
}

/// What follows a hole's size.
fn about(hole: &Hole, units: Units) -> String {
    match hole.finish {
        Finish::Running { .. } => " RUNNING".into(),
        Finish::Fixed(_) => " FIXED".into(),
        Finish::Seat { insert, .. } => if insert.is_bearing() { " FOR BEARING" } else { " FOR BUSH" }.into(),
        Finish::Tapped(thread) => format!(" TAP {}", thread.name),
        Finish::Countersunk(thread) => {
            format!(
                " CSK ⌀{} × {}°",
                units.figure(thread.countersink),
                trimmed(thread.cone().to_degrees(), 0)
            )
        }
        Finish::Plain if hole.purpose == Purpose::Mark => " MARK".into(),
        Finish::Plain if hole.is_for_aligning() => " TO ALIGN".into(),
        Finish::Plain => " FOR SCREW".into(),
    }
}

fn keyed_bore(sketch: &mut Sketch, hole: &Hole, key: Keyway, fitting: Fitting) {
    let units = fitting.units;
    let (Some([first, second]), Some(way), radius) = (hole.seat(), hole.clocking(), hole.diameter / 2.0)
    else {
        return;
    };
    // The arrow must land on the bore, and not in its keyway.
    let bore = sketch.diameter_of_arc(hole.centre, radius, way.atan2() + PI / 4.0, 1.5 * PI);
    bore.within(hole.finish.limits()).suffix(&about(hole, units));
    // One that is clocked for a shared shaft points any way.
    let askew = wrap(4.0 * way.atan2()).abs() > 1e-6;
    if askew {
        let reach = 2.2 * hole.reach();
        [Vec2::new(1.0, 0.0), way]
            .into_iter()
            .for_each(|way| sketch.line(hole.centre, hole.centre + way * reach, Layer::Centre));
        sketch.angle(hole.centre, 0.0, way.atan2(), reach).suffix(" KEYWAY");
    }
    // One that is left as it is cut is no closer than its bore.
    let as_cut = hole.finish.limits().filter(|_| fitting.process.is_as_cut());
    let width = as_cut.map_or(key.width_in_hub(units), |bore| Limits::new(key.width, bore.deviations));
    sketch.linear(first, second, way.turn_90()).within(width);
    let across = Limits::new(radius + key.reach, [0.0, key.depth_tolerance(units)]);
    sketch.linear(hole.centre - way * radius, first, way).within(across);
}
