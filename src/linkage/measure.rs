//! What is measured by driving a linkage: the extremes of its output and of its transmission angles.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Axis, Size};

use super::dyad::Dyad;
use super::motion::Motion;
use crate::geometry::wrap;
use crate::machine::{BodyId, Cylinder, JointId, Machine, Slider, Travel};
use crate::numeric::{Extremum, Jet, Scalar, maximum_along, roots_along};

/// What the mechanism is there to move, and so what the charts show.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Output {
    /// A slider along its guide. Over a full turn this gives `stroke`, `time_ratio` and `imbalance_angle`.
    Stroke(Slider),
    /// A link's angle. Over a full turn this gives `swing`, `time_ratio` and `imbalance_angle`.
    Swing(BodyId),
    /// A link's angle, with no further values.
    Angle(BodyId),
    /// A joint's path.
    Path(JointId),
    /// One coordinate of a joint. It gives the values of a stroke.
    Coordinate(JointId, Axis),
    /// A cylinder's length. So does this.
    Length(Cylinder),
}

impl Output {
    /// The last block on the frame, or else the first traced joint, or else the last link that is pinned to the frame.
    pub fn likely(linkage: &Machine) -> Self {
        let input = linkage.input.body();
        let rocks = |&link: &BodyId| {
            link != input && linkage[link].joints.iter().any(|&joint| linkage.is_fixed(joint))
        };
        let mut blocks = linkage.sliders().filter(|slider| slider.block != input);
        (blocks.clone().rfind(|slider| slider.guide == linkage.frame).map(Self::Stroke))
            .or_else(|| linkage.traced.first().copied().map(Self::Path))
            .or_else(|| linkage.moving_links().rfind(rocks).map(Self::Swing))
            .or_else(|| blocks.next_back().or(linkage.slider_of(input)).map(Self::Stroke))
            .unwrap_or(Self::Angle(input))
    }

    pub fn name(self, linkage: &Machine) -> String {
        match self {
            Self::Stroke(Slider { block: body, .. })
            | Self::Length(Cylinder { body, .. })
            | Self::Swing(body)
            | Self::Angle(body) => linkage[body].name.clone(),
            Self::Path(joint) => linkage[joint].name.clone(),
            Self::Coordinate(joint, Axis::Horizontal) => format!("{}.x", linkage[joint].name),
            Self::Coordinate(joint, Axis::Vertical) => format!("{}.y", linkage[joint].name),
        }
    }

    /// As a hinged body's is.
    pub fn is_input(self, linkage: &Machine) -> bool {
        matches!(self, Self::Angle(link) if link == linkage.input.body())
    }

    pub fn is_angle(self) -> bool {
        matches!(self, Self::Swing(_) | Self::Angle(_))
    }

    /// The length or the angle. Of a path, only the speed.
    pub fn read(self, linkage: &Machine, jets: &[Jet]) -> Scalar {
        match self {
            Self::Stroke(slider) => slider.slide(jets),
            Self::Swing(link) | Self::Angle(link) => linkage.angle(link, jets),
            Self::Path(joint) => Scalar { velocity: jets[joint].velocity.hypot(), ..Scalar::default() },
            Self::Coordinate(joint, axis) => {
                let Jet { position, velocity, acceleration, .. } = jets[joint];
                Scalar::new(position.get_coord(axis), velocity.get_coord(axis), acceleration.get_coord(axis))
            }
            Self::Length(cylinder) => cylinder.length(jets),
        }
    }
}

/// The ends of an output's stroke or swing, each with the input at which it is reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extremes {
    pub least: Extremum,
    pub greatest: Extremum,
}

impl Extremes {
    pub fn span(self) -> f64 {
        self.greatest.value - self.least.value
    }

    /// The share of a cycle that the output takes from its least to its greatest.
    pub fn rising_share(self, cycle: Travel) -> f64 {
        ((self.greatest.at - self.least.at) / (cycle.to - cycle.from)).rem_euclid(1.0)
    }

    /// The slow stroke's time ÷ the fast one's.
    pub fn time_ratio(self, cycle: Travel) -> f64 {
        let share = self.rising_share(cycle);
        (share / (1.0 - share)).max((1.0 - share) / share)
    }
}

/// A dyad's transmission angle over a travel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transmission {
    pub dyad: Dyad,
    /// The least acute angle, and the input at which it occurs.
    pub worst: Extremum,
    /// The least and greatest angle, between 0 and π.
    pub range: [f64; 2],
}

impl Motion {
    /// Located as zeros of the output's velocity. `None` for a path, a link that goes round, or a still output.
    pub fn extremes(&self, output: Output, travel: Travel) -> Option<Extremes> {
        let mut cursor = self.cursor();
        let mut read = |input: f64| cursor.at(input).map(|jets| output.read(self.linkage(), jets));
        let intervals = self.intervals(travel, 120);
        let steps = self.steps(travel, intervals);
        let mut values: Vec<f64> =
            steps.iter().map(|&input| read(input).map(|now| now.position)).collect::<Option<_>>()?;
        let last = steps.len() - 1;
        let unwrap =
            |value: f64, near: f64| if output.is_angle() { near + wrap(value - near) } else { value };
        (1..=last).for_each(|index| values[index] = unwrap(values[index], values[index - 1]));
        let length = travel.to - travel.from;
        let mut candidates = vec![Extremum { at: travel.from, value: values[0] }];
        if !self.is_cycle(travel) {
            candidates.push(Extremum { at: travel.to, value: values[last] });
        } else if output.is_angle() && (values[last] - values[0]).abs() > PI {
            return None;
        }
        // A cycle often starts at a dead centre, which is best found inside a step.
        let lead = if self.is_cycle(travel) { 0.37 * length / intervals as f64 } else { 0.0 };
        let velocity = |input: f64| read(input).map_or(f64::NAN, |now| now.velocity);
        let early = self.steps(Travel { from: travel.from - lead, to: travel.to - lead }, intervals);
        for at in roots_along(velocity, early.into_iter()) {
            // One that is found before the start stands for the same place at the end.
            let within = if (at - travel.from) * length < 0.0 { at + length } else { at };
            let nearest = steps.partition_point(|input| (within - input) * length > 0.0).min(last);
            candidates.push(Extremum { at, value: unwrap(read(at)?.position, values[nearest]) });
        }
        let candidates = candidates[usize::from(self.is_cycle(travel))..].iter().copied();
        let by_value = |a: &Extremum, b: &Extremum| a.value.total_cmp(&b.value);
        let found =
            Extremes { least: candidates.clone().min_by(by_value)?, greatest: candidates.max_by(by_value)? };
        let unit = if output.is_angle() { 1.0 } else { self.linkage().size() };
        (found.span() > 1e-9 * unit).then_some(found)
    }

    /// Whether a cycle is one stroke and one return, which have a time ratio. Gears may make several of each.
    pub fn has_time_ratio(&self, output: Output, travel: Travel) -> bool {
        let reversals = || {
            let mut cursor = self.cursor();
            let steps = self.steps(travel, self.intervals(travel, 240)).into_iter();
            let rates = steps
                .filter_map(|input| Some(output.read(self.linkage(), cursor.at(input)?).velocity))
                .collect_vec();
            let still = 1e-9 * rates.iter().fold(0.0, |most, rate| rate.abs().max(most));
            let ways = rates.iter().filter(|rate| rate.abs() > still).map(|&rate| rate > 0.0).collect_vec();
            ways.iter().circular_tuple_windows().filter(|(before, after)| before != after).count()
        };
        self.has_strokes(travel) && (!self.linkage().is_geared() || reversals() == 2)
    }

    pub fn transmission(&self, dyad: Dyad, travel: Travel) -> Transmission {
        /// What rounding leaves of the angle at a toggle or a change point.
        const FLAT: f64 = 1e-5;
        let mut cursor = self.cursor();
        let mut angle = |input: f64| cursor.at(input).map_or(f64::NAN, |jets| dyad.transmission(jets));
        let steps = self.steps(travel, self.intervals(travel, 90));
        let least = maximum_along(|input| -angle(input), steps.iter().copied());
        let greatest = maximum_along(angle, steps.into_iter());
        let [low, high] = [-least.value, PI - greatest.value].map(|gap| if gap < FLAT { 0.0 } else { gap });
        let worst =
            Extremum { at: if low <= high + 1e-12 { least.at } else { greatest.at }, value: low.min(high) };
        Transmission { dyad, worst, range: [low, PI - high] }
    }

    /// The least and the greatest distance between two joints.
    pub fn distances(&self, [from, to]: [JointId; 2], travel: Travel) -> [f64; 2] {
        self.range(travel, |jets| (jets[to] - jets[from]).position.hypot())
    }

    /// The least and the greatest of an output's rate ÷ the input's. At a toggle one is infinite.
    pub fn ratio_range(&self, output: Output, travel: Travel) -> [f64; 2] {
        let bound = 1e4 * if output.is_angle() { 1.0 } else { self.linkage().size() } / self.unit();
        let range = self.range(travel, |jets| output.read(self.linkage(), jets).velocity);
        range.map(|ratio| if ratio.abs() < bound { ratio + 0.0 } else { f64::INFINITY.copysign(ratio) })
    }

    /// The least and the greatest of something that is read from the joints.
    pub fn range(&self, travel: Travel, read: impl Fn(&[Jet]) -> f64) -> [f64; 2] {
        let (mut cursor, steps) = (self.cursor(), self.steps(travel, self.intervals(travel, 90)));
        [-1.0, 1.0].map(|sign| {
            let signed = |input: f64| cursor.at(input).map_or(f64::NAN, |jets| sign * read(jets));
            sign * maximum_along(signed, steps.iter().copied()).value
        })
    }

    /// The size of the box round a joint's path.
    pub fn path_extent(&self, joint: JointId, travel: Travel) -> Size {
        let [[left, right], [bottom, top]] = [Axis::Horizontal, Axis::Vertical]
            .map(|axis| self.range(travel, |jets| jets[joint].position.get_coord(axis)));
        Size::new(right - left, top - bottom)
    }

    /// Whether these rates are a toggle's: unbounded but for rounding.
    pub fn is_toggle(&self, jets: &[Jet]) -> bool {
        let bound = 1e5 * self.linkage().size() / self.unit();
        !jets.iter().all(|jet| jet.is_finite() && jet.velocity.hypot2() < bound * bound)
    }
}
