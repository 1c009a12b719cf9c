//! The construction and the method of a crank that drives a rocker, alone or as a driver.

use std::f64::consts::TAU;

use super::content::{Block, Panel};
use super::linkage::Emphasis;
use super::marks;
use super::quick_return::{Names, QuickReturnDiagram, label_link};
use crate::base::{Units, degrees};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::geometry::{Contour, angle_between};
use crate::linkage::FourBar;
use crate::synthesis::quick_return::Side;
use crate::synthesis::quick_return::crank_rocker::CrankRocker;

pub(crate) fn rocker_diagram(solution: &CrankRocker, names: Names, units: Units) -> QuickReturnDiagram {
    let rocker_pivot = Some(solution.rocker_pivot);
    QuickReturnDiagram { dyad: solution.construction, names, rocker_pivot, units }
}

/// The direction of the rocker at the extended dead centre, and its signed swing to the folded one.
pub(crate) fn rocker_swing(solution: &CrankRocker) -> (f64, f64) {
    let [folded, extended] = solution.dead_centres().map(|bar| bar.b - bar.b0);
    (extended.atan2(), angle_between(extended, folded))
}

/// Both dead centres with the construction lines, the extended or the folded one in full. A crank and coupler
/// that the rocker dwarfs get a second sketch, at a scale of their own.
pub(crate) fn rocker_sketches(
    solution: &CrankRocker,
    diagram: &QuickReturnDiagram,
    extended: bool,
) -> (Sketch, Option<Panel>) {
    let (pivot, rocker, (start, sweep)) = (solution.rocker_pivot, solution.rocker(), rocker_swing(solution));
    let (bar, arc) =
        (solution.dead_centres()[usize::from(extended)], Contour::arc(pivot, rocker, start, sweep));
    let mut whole = if diagram.is_dwarfed() { Sketch::new(diagram.units) } else { diagram.groundwork() };
    whole.contour(arc, Layer::Centre);
    for (which, emphasis) in [(!extended, Emphasis::Ghost), (extended, Emphasis::Main)] {
        marks::four_bar(&mut whole, &solution.dead_centres()[usize::from(which)], None, emphasis);
    }
    let names = diagram.names;
    whole.label(pivot, names.rocker_pivot);
    whole.angle(pivot, start, sweep, rocker).named("ψ");
    whole.aligned(bar.a0, bar.b0).named(&format!("{}{}", names.pivot, names.rocker_pivot)).optional();
    label_link(&mut whole, "r =", [bar.b0, bar.b], diagram.units);
    if !diagram.is_dwarfed() {
        label_dyad(&mut whole, diagram, bar);
        return (whole, None);
    }
    whole.label(bar.a0, names.pivot);
    let mut detail = diagram.groundwork();
    for (which, layer) in [(!extended, Layer::Phantom), (extended, Layer::Link)] {
        let FourBar { a0, a, b, b0 } = solution.dead_centres()[usize::from(which)];
        detail.backdrop(Contour::line(b, b0), layer);
        detail.contour(Contour::polyline([a0, a, b]), layer);
        [a, b].into_iter().for_each(|pin| detail.symbol(pin, Symbol::Pin, Layer::Thin));
    }
    detail.symbol(bar.a0, Symbol::FixedPivot, Layer::Thin);
    label_dyad(&mut detail, diagram, bar);
    (whole, Some(Panel::new("The crank and the coupler, enlarged", detail)))
}

fn label_dyad(sketch: &mut Sketch, diagram: &QuickReturnDiagram, bar: FourBar) {
    diagram.label_points(sketch);
    let away = (diagram.dyad.pivot - diagram.dyad.extended).atan2();
    sketch.radius(diagram.dyad.pivot, diagram.dyad.crank(), away - 1.4, 2.8).prefix("crank ");
    label_link(sketch, "coupler", [bar.a, bar.b], diagram.units);
}

/// The formulas from the swing and the time ratio to the lengths and the transmission angle.
pub(crate) fn rocker_method(solution: &CrankRocker, diagram: &QuickReturnDiagram) -> Vec<Block> {
    let (dyad, units) = (diagram.dyad, diagram.units);
    let [crank, coupler, rocker, frame] = [dyad.crank(), dyad.coupler(), solution.rocker(), solution.frame()]
        .map(|length| units.length(length));
    let swing = degrees(solution.selection.member.family.swing);
    let given = format!("the rocker r = {rocker} and its swing ψ = {swing}");
    let mut blocks = diagram.principle();
    if dyad.imbalance == 0.0 {
        blocks.extend([
            paragraph!(
                "This is the centric crank-rocker. Its coupler is free, here {coupler}. With {given}:"
            ),
            formula!("crank = r·sin(ψ/2) = {crank}"),
            formula!("frame = √(coupler² + r² − crank²) = {frame}"),
        ]);
    } else {
        let (side, last_term) = match solution.selection.member.family.side {
            Side::Near => ("the same side of the chord as the rocker's pivot", "− 2·r·f·sin(θM + β − ψ/2)"),
            Side::Far => ("the other side of the chord from the rocker's pivot", "+ 2·r·f·sin(θM + β + ψ/2)"),
        };
        blocks.extend([
            paragraph!(
                "There is one such circle on each side of the chord, and both were considered. Here the crank pivot is on \
                 {side}, and line M lies at θM = {} to the chord. With {given}:",
                degrees(diagram.line_angle())
            ),
            formula!("crank = r·sin(ψ/2)·(sin(θM + β) − sin θM)/sin β = {crank}"),
            formula!("coupler = r·sin(ψ/2)·(sin(θM + β) + sin θM)/sin β = {coupler}"),
            formula!("frame = √(r² + f² {last_term}) = {frame}, with f = coupler − crank"),
        ]);
    }
    if let Some(least) = solution.dead_centres()[1].least_transmission(TAU) {
        blocks.extend([
            paragraph!(
                "The transmission angle μ has its extremes where the crank lies along the frame. The one further from 90° \
                 gives the least acute angle, {}.",
                degrees(least.value)
            ),
            formula!("cos μ = (coupler² + r² − (frame ± crank)²)/(2·coupler·r)"),
        ]);
    }
    blocks
}
