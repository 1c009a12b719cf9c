//! The four-bar in closed form, cheap enough to screen candidates in a search.

use kurbo::Point;

use super::Linkage;
use crate::numeric::Extremum;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grashof {
    CrankRocker,
    DoubleCrank,
    DoubleRocker,
    RockerCrank,
    ChangePoint,
    TripleRocker,
}

/// Fixed pivots `a0` (driven) and `b0`, and pins `a` and `b`, in the first position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FourBar {
    pub a0: Point,
    pub a: Point,
    pub b: Point,
    pub b0: Point,
}

impl FourBar {
    /// Frame, crank, coupler and rocker.
    pub fn lengths(&self) -> [f64; 4] {
        [
            self.a0.distance(self.b0),
            self.a0.distance(self.a),
            self.a.distance(self.b),
            self.b0.distance(self.b),
        ]
    }

    pub fn grashof(&self) -> Grashof {
        todo!()
    }

    /// A and B after the crank has turned by `turn`, on the same assembly; `None` where the loop is open.
    pub fn drive(&self, turn: f64) -> Option<(Point, Point)> {
        todo!()
    }

    /// The least acute angle at B while the crank turns from 0 to `turn`, and the turn at which it occurs.
    /// `None` where a toggle is in the way.
    pub fn least_transmission(&self, turn: f64) -> Option<Extremum> {
        todo!()
    }

    /// Joints `A0`, `A`, `B`, `B0` and links `frame`, `crank`, `coupler`, `rocker`, in those orders.
    pub fn linkage(&self) -> Linkage {
        let mut linkage = Linkage::default();
        let named = [("A0", self.a0), ("A", self.a), ("B", self.b), ("B0", self.b0)];
        let [a0, a, b, b0] = named.map(|(name, at)| linkage.add_joint(name, at));
        linkage.frame = linkage.add_link("frame", &[a0, b0]);
        linkage.input = linkage.add_link("crank", &[a0, a]);
        linkage.add_link("coupler", &[a, b]);
        linkage.add_link("rocker", &[b0, b]);
        linkage
    }
}
