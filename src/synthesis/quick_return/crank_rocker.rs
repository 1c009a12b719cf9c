//! The crank-rocker, quick-return or centric.

use kurbo::Point;

use super::dead_centres::QuickReturn;
use super::family::{Member, Side};
use super::selection::{DyadTask, Misfit, Selection};
use crate::base::Given;
use crate::geometry::Pose;
use crate::linkage::FourBar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Length {
    Frame,
    Rocker,
    Crank,
    Coupler,
}

impl Length {
    pub const ALL: [Self; 4] = [Self::Frame, Self::Rocker, Self::Crank, Self::Coupler];

    fn of(self, member: Member) -> f64 {
        match self {
            Self::Frame => member.frame(),
            Self::Rocker => member.rocker(),
            Self::Crank => member.crank(),
            Self::Coupler => member.coupler(),
        }
    }
}

/// What settles the proportions.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Proportions {
    Free,
    Length(Length, Given<f64>),
    /// Negative on the far side of the chord.
    LineAngle(Given<f64>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CrankRockerTask {
    pub swing: f64,
    pub time_ratio: Given<f64>,
    pub size: (Length, f64),
    pub proportions: Proportions,
}

/// A crank and a coupler that rock a link.
#[derive(Clone, Debug)]
pub(crate) struct CrankRocker {
    pub construction: QuickReturn,
    pub rocker_pivot: Point,
    pub selection: Selection,
}

/// The crank pivot is the origin and the rocker's pivot lies on +x.
pub(crate) fn synthesise(wanted: CrankRockerTask, task: DyadTask) -> Result<CrankRocker, Misfit> {
    let (sized, size) = wanted.size;
    let signed =
        |member: Member| member.line_angle() * if member.family.side == Side::Near { 1.0 } else { -1.0 };
    let selection = match wanted.proportions {
        Proportions::Free => task.choose().map_err(Misfit::Refused)?,
        Proportions::Length(length, given) => {
            task.fit(|member| size * length.of(member) / sized.of(member), given.value)?
        }
        Proportions::LineAngle(given) => task.fit(signed, given.value)?,
    };
    let member = selection.member;
    let scale = size / sized.of(member);
    let frame = Pose::through(member.pivot(), member.rocker_pivot());
    let construction = member.construction().seen_from(frame).map(|at| Point::ORIGIN + at.to_vec2() * scale);
    let length = if sized == Length::Frame { size } else { member.frame() * scale };

    Ok(CrankRocker { construction, rocker_pivot: Point::new(length, 0.0), selection })
}

impl CrankRocker {
    /// At the folded and at the extended dead centre.
    pub fn dead_centres(&self) -> [FourBar; 2] {
        let QuickReturn { pivot, folded, extended, .. } = self.construction;
        let [folded_pin, extended_pin] = self.construction.crank_pins();
        [(folded_pin, folded), (extended_pin, extended)].map(|(a, b)| FourBar {
            a0: pivot,
            a,
            b,
            b0: self.rocker_pivot,
        })
    }

    pub fn rocker(&self) -> f64 {
        self.rocker_pivot.distance(self.construction.extended)
    }

    pub fn frame(&self) -> f64 {
        self.rocker_pivot.distance(self.construction.pivot)
    }
}
