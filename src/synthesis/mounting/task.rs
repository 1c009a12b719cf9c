//! What is asked of a cylinder or gas springs, and what is found.

use kurbo::{Point, Vec2};

use crate::base::Units;
use crate::geometry::{Outline, Pose};
use crate::linkage::Motion;
use crate::machine::{BodyId, Moving, Travel};

/// The travel is judged in so many even steps.
pub(crate) const STATIONS: usize = 20;

/// A link that could carry the pin C.
#[derive(Clone, Debug)]
pub(crate) struct Carrier {
    pub body: BodyId,
    /// In the first position.
    pub joints: Vec<Point>,
    /// The outline of what it guides, if it is known.
    pub outline: Option<Vec<Point>>,
    /// The input's turn from one station to the next.
    pub(super) step: f64,
    /// At each station: its move from the first position, the velocity of its point at the origin, and its spin. Rates
    /// are per radian, from the first position towards the last.
    stations: Vec<(Pose, Vec2, f64)>,
}

#[derive(Clone, Debug)]
pub(crate) struct GasTask {
    pub count: usize,
    /// Of each.
    pub force: Option<f64>,
    /// At each station.
    pub handle: Vec<(Point, Vec2)>,
}

#[derive(Clone, Debug)]
pub(crate) struct MountTask<'a> {
    /// The likeliest first.
    pub carriers: Vec<Carrier>,
    /// The frame's.
    pub pivots: Vec<Point>,
    pub fixed_region: Option<&'a Outline>,
    pub moving_region: Option<&'a Outline>,
    pub closed: Option<f64>,
    pub stroke: Option<f64>,
    /// How far the links reach: the measure of what is near and far.
    pub reach: f64,
    /// The least distance between two pins of one link.
    pub spacing: f64,
    pub max_link: f64,
    pub min_transmission: Option<f64>,
    /// The torque that would take it on from each station; all alike where no load is known.
    pub torques: Vec<f64>,
    pub gas: Option<GasTask>,
    pub units: Units,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mounting {
    /// An index into the carriers.
    pub carrier: usize,
    /// D0, and C in the first position and in the last.
    pub fixed: Point,
    pub moving: [Point; 2],
    /// Of what is bought.
    pub closed: f64,
    pub stroke: f64,
    /// Of each gas spring.
    pub force: f64,
    /// The least angle at C.
    pub transmission: f64,
    /// The gravest limit that it does not meet.
    pub miss: Option<Miss>,
    pub(super) cost: f64,
    pub(super) trial: Trial,
}

/// The gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Miss {
    MovingRegion,
    FixedRegion,
    Stroke,
    Room,
    MaxLink,
    Transmission,
    StaysShut,
    HoldsOpen,
}

/// A point of the search.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trial {
    pub carrier: usize,
    /// Whether it is longer in the last position than in the first.
    pub extends: bool,
    /// Which of the circles' two meeting points is D0.
    pub side: usize,
    pub closed: f64,
    pub stroke: f64,
    pub pin: Point,
    /// The share of the stroke that is used, and the share of the rest that is left at the open end. Each counts as
    /// within 0 and 1.
    pub used: f64,
    pub spare: f64,
    pub force: f64,
}

impl Carrier {
    pub fn new(motion: &Motion, travel: Travel, body: BodyId, outline: Option<Vec<Point>>) -> Option<Self> {
        let (linkage, sense) = (motion.linkage(), (travel.to - travel.from).signum());
        let station = |input: f64| {
            let (jets, moved) = (motion.jets(input)?, motion.moves(input)?[body]);
            let (point, spin) = (jets[linkage[body].joints[0]], linkage.angle(body, &jets).velocity);
            Some((moved, (point.velocity - point.position.turn_90() * spin) * sense, spin * sense))
        };
        let joints = linkage[body].joints.iter().map(|&joint| linkage[joint].at).collect();
        Some(Self {
            body,
            joints,
            outline,
            step: travel.span() / STATIONS as f64,
            stations: travel.inputs(STATIONS).map(station).collect::<Option<_>>()?,
        })
    }

    /// At each station: where one of its points is, and its velocity.
    pub fn track(&self, first: Point) -> impl Iterator<Item = (Point, Vec2)> + '_ {
        self.stations.iter().map(move |&(moved, drift, spin)| {
            let at = moved.place(first);
            (at, drift + at.to_vec2().turn_90() * spin)
        })
    }

    pub(super) fn last_place(&self, first: Point) -> Point {
        self.stations[STATIONS].0.place(first)
    }
}
