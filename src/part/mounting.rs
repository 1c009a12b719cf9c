//! How a frame is fixed to its base, and a load to a link.

use kurbo::Point;

use super::catalogue::{Thread, stand_off_length};
use super::hardware::{Form, Hardware, HardwareKind, Site, Step};
use super::model::{Finish, Hole, Purpose};
use super::sizes::{Sizes, grain, round_up, wall};
use crate::base::{ON_THE_LIMIT, Units};

/// A screw's diameter, as a share of a pin's.
const SCREW_SHARE: f64 = 0.8;

/// The screws that hold the frame on its stand-offs.
#[derive(Clone, Copy)]
pub(super) struct Mounting {
    thread: Thread,
    /// Otherwise the plate is too thin for that, and the heads stand on it.
    is_countersunk: bool,
    units: Units,
}

impl Mounting {
    pub fn new(sizes: &Sizes) -> Self {
        let units = sizes.fitting.units;
        let finest = Thread::all(units).next().expect("there are threads");
        let usual = Thread::at_most(SCREW_SHARE * sizes.hole, units).unwrap_or(finest);
        let can_sink = |thread: &Thread| {
            (0.5 * usual.diameter..=usual.diameter).contains(&thread.diameter)
                && thread.countersink > 0.0
                && thread.cone_depth(thread.diameter) <= 0.85 * sizes.thickness
        };
        let sunk = Thread::all(units).rfind(can_sink);
        Self { thread: sunk.unwrap_or(usual), is_countersunk: sunk.is_some(), units }
    }

    /// Threaded rods that hold several frames, of up to this diameter.
    pub fn tie_rods(most: f64, units: Units) -> Self {
        let finest = Thread::for_joints(units).next().expect("there are threads");
        let thread = Thread::for_joints(units).rfind(|thread| thread.diameter <= most).unwrap_or(finest);
        Self { thread, is_countersunk: false, units }
    }

    pub fn thread(self) -> Thread {
        self.thread
    }

    /// In the plate that the heads are on.
    pub fn hole(self, at: Point) -> Hole {
        let finish = if self.is_countersunk { Finish::Countersunk(self.thread) } else { Finish::Plain };
        Hole { finish, ..Hole::round(Purpose::Mounting, at, self.thread.clearance_hole, "") }
    }

    /// That of a stand-off or a pillar.
    pub fn diameter(self) -> f64 {
        round_up(1.9 * self.thread.diameter, grain(self.thread.diameter, self.units))
    }

    /// The radius of the plate round a hole.
    pub fn boss(self) -> f64 {
        let head = if self.is_countersunk { self.thread.countersink } else { self.thread.head };
        round_up(head / 2.0 + wall(self.thread.diameter), grain(head, self.units) / 2.0)
    }

    /// The diameter and the height of a head that stands on the plate.
    pub fn proud_head(self) -> Option<[f64; 2]> {
        (!self.is_countersunk).then_some([self.thread.head, self.thread.diameter])
    }

    /// Stand-offs that clear all that is behind the frame, but for the shaft's tail.
    pub fn height(self, hardware: &[Hardware]) -> f64 {
        let behind = hardware.iter().filter(|piece| piece.kind != HardwareKind::Shaft).map(|piece| -piece.z);
        stand_off_length(behind.fold(0.0, f64::max) + self.thread.diameter / 3.0, self.units)
    }

    /// A screw from a face at the height `front`, through a stand-off and into the base.
    pub fn hardware(self, site: &Site, front: f64, height: f64) -> [Hardware; 2] {
        let Self { thread, is_countersunk, units } = self;
        let length = thread.stock_length(front + height + 1.25 * thread.diameter);
        let steps = if is_countersunk {
            // The rim of the head is blunt, and so smaller than the countersink.
            let head = 0.88 * thread.countersink;
            let [rim, depth] = [head, thread.diameter].map(|diameter| thread.cone_depth(diameter));
            let cone = Step { flare: head - thread.diameter, ..Step::plain(depth - rim, thread.diameter) };
            vec![Step::plain(length - depth, thread.diameter), cone, Step::plain(rim, head)]
        } else {
            vec![Step::plain(length, thread.diameter), Step::plain(thread.diameter, thread.head)]
        };
        let screw = Hardware::new(HardwareKind::Screw, site, front - length, Form::Round(steps));
        let [across, high] = [self.diameter(), height].map(|size| units.figure(size));
        let stand_off = Hardware::ring(HardwareKind::StandOff, site, -height, self.tube(height));
        [
            screw.bought(thread.screw_name(length, is_countersunk, false)),
            stand_off.bought(format!("plain stand-off for {}, ⌀{across} × {high}", thread.name)),
        ]
    }

    pub fn tube(self, length: f64) -> Step {
        Step::tube(length, self.diameter(), self.thread.clearance_hole)
    }
}

/// A hole for the screw that fixes a body or a load. Where no thread is fine enough, it is plain.
pub(super) fn fixing_hole(at: Point, sizes: &Sizes) -> Hole {
    let units = sizes.fitting.units;
    let finest =
        Thread::all(units).next().filter(|thread| thread.diameter <= sizes.hole * (1.0 + ON_THE_LIMIT));
    match Thread::at_most(SCREW_SHARE * sizes.hole, units).or(finest) {
        Some(thread) => Hole {
            finish: Finish::Tapped(thread),
            ..Hole::round(Purpose::Fixing, at, thread.tapping_drill(), "")
        },
        None => Hole::round(Purpose::Fixing, at, sizes.hole, ""),
    }
}
