//! The slider-crank, in line or offset.

use kurbo::Point;

use super::dead_centres::QuickReturn;
use super::family::{LONGEST_RATIO, Member};
use super::selection::{DyadTask, Misfit, Selection};
use crate::base::{Given, is_over};
use crate::geometry::angle_between;
use crate::machine::{Input, Machine};

/// The one figure that a design may give beside the stroke and the time ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GivenSize {
    Offset,
    Crank,
    Coupler,
    LineAngle,
}

impl GivenSize {
    pub const ALL: [Self; 4] = [Self::Offset, Self::Crank, Self::Coupler, Self::LineAngle];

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
    pub extra: Option<(GivenSize, Given<f64>)>,
}

/// The crank pivot is the origin, and the slider moves along y = offset on its +x side.
#[derive(Clone, Debug)]
pub(crate) struct SliderCrank {
    pub construction: QuickReturn,
    /// `None` for given lengths.
    pub selection: Option<Selection>,
    /// The shortest and the longest crank that meet a stated transmission angle.
    pub crank_range: Option<[f64; 2]>,
}

pub(crate) fn synthesise(wanted: SliderCrankTask, task: DyadTask) -> Result<SliderCrank, Misfit> {
    let SliderCrankTask { stroke, extra, .. } = wanted;
    let selection = match extra {
        None => task.choose().map_err(Misfit::Refused)?,
        Some((extra, given)) => task.fit(|member| extra.measure(member, stroke), given.value.abs())?,
    };
    let member = selection.member;
    let up = if extra.is_some_and(|(_, given)| given.value < 0.0) { -stroke } else { stroke };
    let pivot = member.pivot();
    // Adding zero turns the −0 of a mirrored origin into 0.
    let construction =
        member.construction().map(|at| Point::new(stroke * (at.x - pivot.x), up * (at.y - pivot.y) + 0.0));
    let crank_range = task
        .limits
        .transmission
        .and_then(|least| crank_range(member, least))
        .map(|range| range.map(|crank| crank * stroke));
    Ok(SliderCrank { construction, selection: Some(selection), crank_range })
}

fn crank_range(member: Member, least: f64) -> Option<[f64; 2]> {
    let best = member.family.best(1.0, LONGEST_RATIO).filter(|best| best.transmission() >= least)?;
    Some([member.family.longest_ratio(), 1.0].map(|end| best.last_reaching(least, end).crank()))
}

/// A slider-crank of given lengths; `None` where its crank cannot turn fully.
pub(crate) fn of_lengths(crank: f64, coupler: f64, offset: f64) -> Option<SliderCrank> {
    let [folded, extended] = [coupler - crank, coupler + crank]
        .map(|reach| Point::new(((reach - offset) * (reach + offset)).sqrt(), offset));
    let imbalance = angle_between(extended.to_vec2(), folded.to_vec2()).abs();
    let construction = QuickReturn { pivot: Point::ORIGIN, folded, extended, imbalance };
    is_over(coupler, crank + offset.abs()).then_some(SliderCrank {
        construction,
        selection: None,
        crank_range: None,
    })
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
