//! The names that a linkage will have, so that a load can be checked before the linkage is found.

use itertools::Itertools;
use kurbo::Point;

use crate::machine::Machine;

pub(crate) const FOUR_BAR: &str = "frame: A0 B0; crank: A0 A; coupler: A B; rocker: B0 B";

/// A machine of no real shape, from its bodies and their joints. The frame comes first, and a body may come twice.
pub(crate) fn stand_in(anatomy: &str) -> Machine {
    let mut linkage = Machine::default();
    for (name, joints) in anatomy.split("; ").filter_map(|body| body.split(": ").collect_tuple()) {
        let body = linkage.body_named(name).unwrap_or_else(|| linkage.add_body(name, &[]));
        for name in joints.split(' ') {
            let at = Point::new(linkage.joints.len() as f64, 0.0);
            let joint = linkage.joint_named(name).unwrap_or_else(|| linkage.add_joint(name, at));
            linkage.attach(body, joint);
        }
    }
    linkage
}
