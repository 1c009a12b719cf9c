//! A program made of rises, falls and dwells.

use super::piece::{Curve, Piece};
use super::polynomial::{Condition, MOST_CONDITIONS, fitted};
use super::standard::{Law, Series};
use crate::base::Place;
use crate::numeric::Lift;

#[derive(Clone, Debug)]
pub(crate) struct Segment {
    pub from: f64,
    pub to: f64,
    /// Negative for a fall; radians for an arm.
    pub rise: f64,
    /// How far the follower falls at once, as it ends.
    pub drop: f64,
    /// `None` for a dwell.
    pub law: Option<Law>,
    /// The cam angle of constant acceleration at each end of a linear law.
    pub blend: f64,
    pub conditions: Vec<Condition>,
    /// Whether a polynomial's start and its end take their velocity and acceleration from their neighbours.
    pub matched: [bool; 2],
    pub place: Place,
}

/// A polynomial whose conditions are too many, repeat, contradict one another or leave it open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unsettled {
    pub conditions: usize,
    pub place: Place,
}

impl Segment {
    pub fn span(&self) -> f64 {
        self.to - self.from
    }

    pub fn verb(&self) -> &'static str {
        match self.law {
            None => "dwell",
            Some(_) if self.rise < 0.0 => "fall",
            Some(_) => "rise",
        }
    }

    /// The pieces of a dwell or a fixed law, with the lift counted from the segment's lower end.
    fn standard_pieces(&self) -> Vec<Piece> {
        let Some(law) = self.law else {
            return vec![Piece::new(self.from, self.to, Curve::Dwell)];
        };
        // A fall is the rise run backwards.
        let (foot, top) = if self.rise < 0.0 { (self.to, self.from) } else { (self.from, self.to) };
        let mut start = foot;
        let piece = |(u, series): (f64, Series)| {
            let end = if u == 1.0 { top } else { foot + (top - foot) * u };
            let start = std::mem::replace(&mut start, end);
            let shape =
                Curve::Series { series: series.scaled(self.rise.abs()), origin: foot, unit: top - foot };
            Piece::new(start.min(end), start.max(end), shape)
        };
        let mut pieces: Vec<Piece> = law.stretches(self.blend / self.span()).into_iter().map(piece).collect();
        pieces.sort_by(|a, b| a.from.total_cmp(&b.from));
        pieces
    }

    /// `beside` is the neighbours' motion at the start and at the end.
    fn polynomial_piece(&self, beside: [Lift; 2]) -> Result<Piece, Unsettled> {
        let mut conditions = self.conditions.clone();
        for (end, at) in [0.0, 1.0].into_iter().enumerate() {
            conditions.push(Condition { at, order: 0, value: at * self.rise - self.rise.min(0.0) });
            if self.matched[end] {
                conditions.extend((1..=2).map(|order| Condition { at, order, value: beside[end][order] }));
            }
        }
        let fault = Unsettled { conditions: conditions.len(), place: self.place };
        let series = (conditions.len() <= MOST_CONDITIONS)
            .then(|| fitted(&conditions, self.span()))
            .flatten()
            .ok_or(fault)?;
        let shape = Curve::Series { series, origin: self.from.midpoint(self.to), unit: self.span() / 2.0 };
        Ok(Piece::new(self.from, self.to, shape))
    }
}

/// The pieces of a whole turn, with the lift counted from that at cam angle 0.
///
/// Beyond the ends of a program that `is_open`, the follower is at rest.
pub(crate) fn pieces(segments: &[Segment], is_open: bool) -> Result<Vec<Piece>, Unsettled> {
    let mut made: Vec<Option<Vec<Piece>>> = segments
        .iter()
        .map(|segment| (segment.law != Some(Law::Polynomial)).then(|| segment.standard_pieces()))
        .collect();
    let count = segments.len();
    // Polynomials that state their ends come first, so that those that do not can match them.
    let mut open: Vec<usize> = (0..count).filter(|&index| made[index].is_none()).collect();
    open.sort_by_key(|&index| segments[index].matched.iter().filter(|&&matched| matched).count());
    for index in open {
        let beside = [(index + count - 1) % count, (index + 1) % count];
        let motion = |side: usize| {
            if is_open && index == [0, count - 1][side] {
                return Lift::default();
            }
            let (neighbour, at) = (beside[side], 1.0 - side as f64);
            let piece =
                made[neighbour].as_ref().and_then(|all| if side == 0 { all.last() } else { all.first() });
            piece.map_or_else(
                || stated_motion(&segments[neighbour], at),
                |piece| piece.at(if side == 0 { piece.to } else { piece.from }),
            )
        };
        made[index] = Some(vec![segments[index].polynomial_piece([motion(0), motion(1)])?]);
    }
    let (mut all, mut lift) = (Vec::new(), 0.0);
    for (index, (segment, pieces)) in segments.iter().zip(made.into_iter().flatten()).enumerate() {
        let level = lift + segment.rise.min(0.0);
        all.extend(pieces.into_iter().map(|piece| Piece { level, segment: index, ..piece }));
        lift += segment.rise - segment.drop;
    }
    Ok(all)
}

/// What a polynomial states at one of its ends; at rest where it states nothing.
fn stated_motion(segment: &Segment, at: f64) -> Lift {
    let stated = |order: usize| segment.conditions.iter().rfind(|each| each.at == at && each.order == order);
    std::array::from_fn(|order| stated(order).map_or(0.0, |condition| condition.value)).into()
}
