//! The steps of a quick return's construction, and why they work.

use super::{Names, QuickReturnDiagram};
use crate::base::{Direction, degrees, trimmed};
use crate::figure::content::Block;
use crate::synthesis::quick_return::time_ratio_of;
use std::f64::consts::PI;

/// The step that gives the imbalance angle.
pub(crate) fn imbalance_step(imbalance: f64) -> String {
    let ratio = trimmed(time_ratio_of(imbalance), 4);
    format!(
        "The time ratio Q = {ratio} gives the imbalance angle β = 180°·(Q − 1)/(Q + 1) = {}.",
        degrees(imbalance)
    )
}

/// Which stroke is the slow one, given the name of each.
pub(crate) fn timing(imbalance: f64, direction: Direction, slow: &str, fast: &str) -> String {
    if imbalance == 0.0 {
        return "Each stroke takes 180° of the crank, whichever way it turns.".into();
    }
    format!(
        "With the crank turning {}, the slow stroke is {slow} and takes {} of the crank; the fast stroke, {fast}, \
         takes {}.",
        direction.name(),
        degrees(PI + imbalance),
        degrees(PI - imbalance)
    )
}

impl QuickReturnDiagram {
    /// The steps from the chord to the lengths. `placing` says what settled the crank pivot's place.
    pub fn steps(&self, placing: &str) -> Vec<String> {
        let Names { pivot, pins: [folded, extended], .. } = self.names;
        let (units, chord) = (self.units, self.names.chord());
        let [near, far] = self.dyad.reaches().map(|reach| units.length(reach));
        let (crank, coupler) = (units.length(self.dyad.crank()), units.length(self.dyad.coupler()));
        let Some((_, radius)) = self.dyad.delta_circle() else {
            return vec![
                format!(
                    "The strokes take equal times, so β = 0: line M is the line of {chord}, and the crank \
                     pivot {pivot} lies on it."
                ),
                format!("The crank is half of {chord}: {crank}."),
                format!("Place {pivot} one coupler, {coupler}, from the middle of {chord}: {placing}."),
            ];
        };
        let [on_m, on_n] = self.line_pins().map(|pin| self.names.pins[pin]);
        let sign = if self.rocker_pivot.is_some() { '+' } else { '−' };
        let (beta, n_angle) = (self.dyad.imbalance, self.dyad.line_angles()[self.line_pins()[1]]);
        let ([double, m_angle], radius) =
            ([2.0 * beta, self.line_angle()].map(degrees), units.length(radius));
        let circle = match self.shows_centre() {
            true => format!(
                "On the perpendicular bisector of {chord}, mark the centre O at which the chord subtends 2β = {double}. Draw \
                 the δ circle about O through both ends: its radius is {radius}, and it holds every possible crank pivot."
            ),
            false => format!(
                "The δ circle through both ends of {chord} holds every possible crank pivot. Its radius is \
                 {chord}/(2 sin β) = {radius}, so its centre is off the figure; the next two steps do not need it."
            ),
        };
        let side = match self.rocker_pivot.map(|other| {
            [other, self.dyad.pivot]
                .map(|at| (self.dyad.extended - self.dyad.folded).cross(at - self.dyad.folded))
        }) {
            Some([one, other]) if one * other > 0.0 => {
                format!(", on the side of {}", self.names.rocker_pivot)
            }
            Some(_) => format!(", on the side away from {}", self.names.rocker_pivot),
            None => String::new(),
        };
        vec![
            imbalance_step(beta),
            circle,
            format!("Draw line M through {on_m} at θM = {m_angle} to the chord{side}: {placing}."),
            format!(
                "Draw line N through {on_n} at θM {sign} β = {}. It meets M on the δ circle, at the crank pivot {pivot}.",
                degrees(n_angle)
            ),
            format!(
                "Measure {pivot}{extended} = {far} and {pivot}{folded} = {near}. The crank is half their difference, \
                 {crank}, and the coupler half their sum, {coupler}."
            ),
        ]
    }

    pub fn timing(&self, direction: Direction) -> String {
        let [folded, extended] = self.names.pins;
        let (folding, extending) =
            (format!("from {extended} to {folded}"), format!("from {folded} to {extended}"));
        let (slow, fast) =
            if self.dyad.folds_slowly(direction) { (folding, extending) } else { (extending, folding) };
        timing(self.dyad.imbalance, direction, &slow, &fast)
    }

    /// The opening of the method: why there is an imbalance angle, and the circle that it leads to.
    pub fn principle(&self) -> Vec<Block> {
        if self.dyad.delta_circle().is_none() {
            let text = "The output turns back at the two dead centres, where crank and coupler fall in line. The strokes take equal \
                times when both dead centres lie on one line, so the crank pivot is on the line of the output's chord.";
            return vec![Block::Paragraph(text.into())];
        }
        let (pivot, chord) = (self.names.pivot, self.names.chord());
        vec![paragraph!(
            "The output turns back at the two dead centres, where crank and coupler fall in line. Between \
             them the crank turns 180° + β one way round and 180° − β the other, so the time ratio Q fixes \
             the imbalance angle β. The crank pivot {pivot} sees the chord {chord} at that angle, so it lies \
             on the δ circle."
        )]
    }
}
