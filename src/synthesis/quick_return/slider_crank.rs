//! The slider-crank, in line or offset.

use kurbo::Point;

use super::dead_centres::{QuickReturn, imbalance_of};
use super::family::{LONGEST_RATIO, Member};
use super::selection::{DyadLimits, DyadTask, Misfit, Selection, span};
use crate::base::{Diagnostic, Given, Measure, Units, trimmed};
use crate::geometry::angle_between;
use crate::machine::{Input, Machine};

/// The one figure that a design may give beside the stroke and the time ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extra {
    Offset,
    Crank,
    Coupler,
    LineAngle,
}

impl Extra {
    pub const ALL: [Self; 4] = [Self::Offset, Self::Crank, Self::Coupler, Self::LineAngle];

    pub fn key(self) -> &'static str {
        match self {
            Self::Offset => "offset",
            Self::Crank => "crank",
            Self::Coupler => "coupler",
            Self::LineAngle => "line_angle",
        }
    }

    fn measure(self, member: Member, stroke: f64) -> f64 {
        match self {
            Self::Offset => stroke * member.offset(),
            Self::Crank => stroke * member.crank(),
            Self::Coupler => stroke * member.coupler(),
            Self::LineAngle => member.line_angle() + member.family.imbalance,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SliderCrankTask {
    pub stroke: f64,
    pub time_ratio: Given<f64>,
    /// A negative offset or line angle mirrors the mechanism.
    pub extra: Option<(Extra, Given<f64>)>,
}

/// The crank pivot is the origin, and the slider moves along y = offset on its +x side.
#[derive(Clone, Debug)]
pub(crate) struct SliderCrank {
    pub construction: QuickReturn,
    pub selection: Selection,
    /// The shortest and the longest crank that meet a stated transmission angle.
    pub crank_range: Option<[f64; 2]>,
}

pub(crate) fn synthesise(
    wanted: SliderCrankTask,
    limits: DyadLimits,
    units: Units,
) -> Result<SliderCrank, Diagnostic> {
    let SliderCrankTask { stroke, time_ratio, extra } = wanted;
    let task =
        DyadTask { name: "slider-crank", imbalance: imbalance_of(time_ratio.value), swing: 0.0, limits };
    let placed = |error: Diagnostic| if error.place.is_some() { error } else { error.at(time_ratio.place) };
    let (member, selection) = match extra {
        None => task.choose().map_err(placed)?,
        Some((extra, given)) => task
            .fit(extra.key(), |member| extra.measure(member, stroke), given.value.abs())
            .map_err(|misfit| match misfit {
                Misfit::Refused(error) => placed(error),
                Misfit::Outside(low, high) => out_of_range(wanted, extra, low, high, units).at(given.place),
            })?,
    };
    let up = if extra.is_some_and(|(_, given)| given.value < 0.0) { -stroke } else { stroke };
    let pivot = member.pivot();
    // Adding zero turns the −0 of a mirrored origin into 0.
    let construction =
        member.construction().map(|at| Point::new(stroke * (at.x - pivot.x), up * (at.y - pivot.y) + 0.0));
    let crank_range = limits
        .transmission
        .and_then(|least| crank_range(member, least))
        .map(|range| range.map(|crank| crank * stroke));
    Ok(SliderCrank { construction, selection, crank_range })
}

fn crank_range(member: Member, least: f64) -> Option<[f64; 2]> {
    let best = member.family.best(1.0, LONGEST_RATIO).filter(|best| best.transmission() >= least)?;
    Some([member.family.longest_ratio(), 1.0].map(|end| best.last_reaching(least, end).crank()))
}

fn out_of_range(wanted: SliderCrankTask, extra: Extra, low: f64, high: f64, units: Units) -> Diagnostic {
    let key = extra.key();
    let allowed =
        span(low, high, if extra == Extra::LineAngle { Measure::Angle } else { Measure::Length }, units);
    let signed = matches!(extra, Extra::Offset | Extra::LineAngle);
    let in_line = wanted.time_ratio.value == 1.0;
    let error = Diagnostic::error(format!(
        "with a stroke of {} and a time ratio of {}, `{key}` {allowed}{}",
        units.length(wanted.stroke),
        trimmed(wanted.time_ratio.value, 4),
        if signed && !in_line { ", of either sign and ends excluded" } else { "" }
    ));
    if in_line && extra != Extra::Coupler {
        error.hint(format!(
            "only an in-line slider-crank has equal strokes: give a `time_ratio` over 1, or leave `{key}` out"
        ))
    } else {
        error.hint(format!("change `{key}`, or leave it out to get the best transmission angle"))
    }
}

/// A slider-crank of given lengths.
pub(crate) fn analyse(
    crank: f64,
    coupler: Given<f64>,
    offset: f64,
    units: Units,
) -> Result<SliderCrank, Diagnostic> {
    const ROUNDING: f64 = 1e-9;
    let shortest = crank + offset.abs();
    if coupler.value <= shortest * (1.0 + ROUNDING) {
        let message = format!(
            "the crank cannot turn fully: the coupler, {}, must be longer than crank + offset, {}",
            units.length(coupler.value),
            units.length(shortest)
        );
        return Err(Diagnostic::error(message)
            .at(coupler.place)
            .hint("lengthen `coupler`, or shorten `crank` or `offset`"));
    }
    let [folded, extended] = [coupler.value - crank, coupler.value + crank]
        .map(|reach| Point::new(((reach - offset) * (reach + offset)).sqrt(), offset));
    let imbalance = angle_between(extended.to_vec2(), folded.to_vec2()).abs();
    let construction = QuickReturn { pivot: Point::ORIGIN, folded, extended, imbalance };
    Ok(SliderCrank { construction, selection: Selection::default(), crank_range: None })
}

impl SliderCrank {
    pub fn offset(&self) -> f64 {
        self.construction.extended.y
    }

    /// At the extended dead centre. The guide runs between the frame's joints `G1` and `G2`.
    pub fn linkage(&self) -> Machine {
        let QuickReturn { pivot, folded, extended, .. } = self.construction;
        let [_, pin] = self.construction.crank_pins();
        let mut linkage = Machine::default();
        let named = [("A0", pivot), ("A", pin), ("B", extended), ("G1", folded), ("G2", extended)];
        let [a0, a, b, g1, g2] = named.map(|(name, at)| linkage.add_joint(name, at));
        linkage.frame = linkage.add_body("frame", &[a0, g1, g2]);
        linkage.input = Input::Crank(linkage.add_body("crank", &[a0, a]));
        linkage.add_body("coupler", &[a, b]);
        linkage.add_slider("slider", b, linkage.frame, [g1, g2]);
        linkage
    }
}
