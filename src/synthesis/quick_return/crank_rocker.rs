//! The crank-rocker, quick-return or centric.

use kurbo::Point;

use super::dead_centres::{QuickReturn, imbalance_of};
use super::family::{Member, Side};
use super::selection::{DyadLimits, DyadTask, Misfit, Selection, span};
use crate::base::{Diagnostic, Given, Measure, Units, degrees, trimmed};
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

    pub fn key(self) -> &'static str {
        match self {
            Self::Frame => "frame",
            Self::Rocker => "rocker",
            Self::Crank => "crank",
            Self::Coupler => "coupler",
        }
    }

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
    pub swing: f64,
    pub side: Side,
    pub selection: Selection,
}

/// The crank pivot is the origin and the rocker's pivot lies on +x.
pub(crate) fn synthesise(
    wanted: CrankRockerTask,
    limits: DyadLimits,
    units: Units,
) -> Result<CrankRocker, Diagnostic> {
    let (member, selection) = shape(wanted, limits, units)?;
    let scale = wanted.size.1 / wanted.size.0.of(member);
    let frame = Pose::through(member.pivot(), member.rocker_pivot());
    let construction = member.construction().seen_from(frame).map(|at| Point::ORIGIN + at.to_vec2() * scale);
    let length = if wanted.size.0 == Length::Frame { wanted.size.1 } else { member.frame() * scale };
    let (swing, side) = (wanted.swing, member.family.side);
    Ok(CrankRocker { construction, rocker_pivot: Point::new(length, 0.0), swing, side, selection })
}

fn shape(
    wanted: CrankRockerTask,
    limits: DyadLimits,
    units: Units,
) -> Result<(Member, Selection), Diagnostic> {
    let CrankRockerTask { swing, time_ratio, size: (sized, size), proportions } = wanted;
    let task = DyadTask { name: "crank-rocker", imbalance: imbalance_of(time_ratio.value), swing, limits };
    let placed = |error: Diagnostic| if error.place.is_some() { error } else { error.at(time_ratio.place) };
    let motion =
        format!("a swing of {} and a time ratio of {}", degrees(swing), trimmed(time_ratio.value, 4));
    let fit = |key: &str,
               given: Given<f64>,
               measure: &dyn Fn(Member) -> f64,
               allowed: &dyn Fn(f64, f64) -> String| {
        task.fit(key, measure, given.value).map_err(|misfit| match misfit {
            Misfit::Refused(error) => placed(error),
            Misfit::Outside(low, high) => {
                Diagnostic::error(format!("with {motion}, `{key}` {}", allowed(low, high)))
                    .at(given.place)
                    .hint(format!("change `{key}`, or leave it out to get the best transmission angle"))
            }
        })
    };
    match proportions {
        Proportions::Free => task.choose().map_err(placed),
        Proportions::Length(length, given) => {
            let beside = format!("beside a {} of {}", sized.key(), units.length(size));
            let allowed = |low, high| format!("{} {beside}", span(low, high, Measure::Length, units));
            fit(length.key(), given, &|member| size * length.of(member) / sized.of(member), &allowed)
        }
        Proportions::LineAngle(given) => {
            let signed = |member: Member| {
                if member.family.side == Side::Near { member.line_angle() } else { -member.line_angle() }
            };
            let allowed = |low: f64, high: f64| {
                let why = ", and not be 0°; beyond that the dead centres lie on different circuits";
                format!(
                    "{}{}",
                    span(low, high, Measure::Angle, units),
                    if task.imbalance > 0.0 { why } else { "" }
                )
            };
            fit("line_angle", given, &signed, &allowed)
        }
    }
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
