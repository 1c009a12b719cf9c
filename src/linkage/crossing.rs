//! Carries a placement through a change point.
//!
//! The equations for the rates are 0/0 there, and rounding spoils them nearby. The motion itself is smooth, so
//! it is interpolated between exact states that stand far enough off.

use kurbo::Vec2;

use super::{IN_LINE, halvings};
use crate::numeric::Jet;

/// Where the exact states are, in half-widths from the change point.
const NODES: [f64; 10] = [-5.0, -4.0, -3.0, -2.0, -1.0, 1.0, 2.0, 3.0, 4.0, 5.0];
/// The greatest half-width, in radians. Near a kite, a link goes right round in far less.
const WIDEST: f64 = 0.032;
/// Links that only count as in line leave a gap that no curve closes.
const CLOSED: f64 = 4.0 * IN_LINE;
/// Rates that are less sure than this share of themselves are not given.
const DOUBTFUL: f64 = 0.01;

/// The branch of a placement's motion that goes smoothly through a change point.
pub(super) trait Branch {
    /// The placement's joints, solved at a turn that is clear of the change point.
    fn solve(&mut self, turn: f64) -> Option<Vec<Jet>>;

    /// How far the placement's joints would be from closing it if they stood here, as a share of its size.
    fn miss(&mut self, turn: f64, joints: &[Jet]) -> f64;
}

/// A place where the motion changes quickly.
#[derive(Clone, Copy, Debug)]
pub(super) struct FastZone {
    pub turn: f64,
    /// The turn of the input in which most of the change happens.
    pub width: f64,
}

impl FastZone {
    /// A step is at most this share of its distance from a fast zone, or of the zone's width.
    pub const STEP: f64 = 0.15;
    /// Any even steps resolve a fast zone that is wider than this.
    pub const WIDEST: f64 = 0.2;
    /// Rounding blurs what is narrower than this.
    pub const NARROWEST: f64 = 1e-11;
}

#[derive(Clone, Debug)]
pub(super) struct Crossing {
    pub turn: f64,
    /// The motion is interpolated within so many radians of `turn`.
    half_width: f64,
    /// The placement's joints at each of `NODES`.
    nodes: Vec<Vec<Jet>>,
    /// The worst miss of a length, but no less than `CLOSED`.
    miss: f64,
    /// The worst disagreement with solved states, as a share of the quantity.
    doubt: f64,
}

impl Crossing {
    /// The half-width down to `narrowest` that keeps the lengths and agrees best with solved states. A wide one
    /// cuts the corners of a quick motion, and a narrow one magnifies rounding.
    pub fn new(branch: &mut impl Branch, turn: f64, size: f64, narrowest: f64) -> Self {
        const ALL_BUT_EXACT: f64 = 1e-7;
        let mut best =
            Self { turn, half_width: 0.0, nodes: Vec::new(), miss: f64::INFINITY, doubt: f64::INFINITY };
        for half_width in halvings(WIDEST, narrowest) {
            match Self::tried(branch, turn, half_width, size) {
                Some(next) if (next.miss, next.doubt) < (best.miss, best.doubt) => best = next,
                _ if best.closes() && best.doubt < ALL_BUT_EXACT => break,
                _ => {}
            }
        }
        best
    }

    fn tried(branch: &mut impl Branch, turn: f64, half_width: f64, size: f64) -> Option<Self> {
        let at = |share: f64| turn + share * half_width;
        let solved = |branch: &mut dyn Branch, share: f64| {
            branch.solve(at(share)).filter(|joints| joints.iter().all(|jet| jet.is_finite()))
        };
        let nodes = NODES.into_iter().map(|share| solved(branch, share)).collect::<Option<_>>()?;
        let mut crossing = Self { turn, half_width, nodes, miss: CLOSED, doubt: 0.0 };
        for share in [-0.7, -0.3, 0.0, 0.3, 0.7] {
            let joints: Vec<Jet> = crossing.interpolated(share).collect();
            crossing.miss = crossing.miss.max(branch.miss(at(share), &joints));
            if share.abs() > 0.5 {
                let doubts =
                    solved(branch, share)?.into_iter().zip(joints).map(|(a, b)| disagreement(a, b, size));
                crossing.doubt = doubts.fold(crossing.doubt, f64::max);
            }
        }
        Some(crossing)
    }

    /// Whether the links keep their lengths all the way through.
    pub fn closes(&self) -> bool {
        self.miss <= CLOSED
    }

    /// The quicker the motion, the narrower is the span that can be interpolated.
    pub fn zone(&self) -> FastZone {
        FastZone { turn: self.turn, width: (15.0 * self.half_width).max(FastZone::NARROWEST) }
    }

    /// The placement's joints at a turn, if it is near enough. The placement repeats after `period`.
    pub fn joints(&self, turn: f64, period: Option<f64>) -> Option<impl Iterator<Item = Jet>> {
        let offset = turn - self.turn;
        let offset = period.map_or(offset, |period| offset - period * (offset / period).round());
        let unknown = Vec2::new(f64::NAN, f64::NAN);
        let vouched = move |jet: Jet| match self.doubt < DOUBTFUL {
            true => jet,
            false => Jet { velocity: unknown, acceleration: unknown, ..jet },
        };
        (offset.abs() < self.half_width).then(|| self.interpolated(offset / self.half_width).map(vouched))
    }

    /// By Lagrange's formula. The rates have their own polynomials, since a derivative would magnify the error.
    fn interpolated(&self, share: f64) -> impl Iterator<Item = Jet> {
        let weights: [f64; NODES.len()] = NODES.map(|own| {
            NODES.iter().filter(|&&other| other != own).map(|other| (share - other) / (own - other)).product()
        });
        (0..self.nodes[0].len()).map(move |joint| {
            let terms = self.nodes.iter().zip(weights).map(|(node, weight)| node[joint] * weight);
            terms.fold(Jet::default(), |sum, term| sum + term)
        })
    }
}

fn disagreement(solved: Jet, other: Jet, size: f64) -> f64 {
    let (gap, speed) = (other - solved, size + solved.velocity.hypot());
    let acceleration = speed * speed / size + solved.acceleration.hypot();
    (gap.position.hypot() / size)
        .max(gap.velocity.hypot() / speed)
        .max(gap.acceleration.hypot() / acceleration)
}
