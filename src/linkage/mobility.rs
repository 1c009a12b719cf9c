//! How many freedoms a linkage has: by Kutzbach's count, and by the rank of its constraints.

use super::equation::{Equation, independent};
use super::model::Linkage;
use crate::base::{Diagnostic, degrees};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mobility {
    /// With the frame and the blocks.
    pub links: usize,
    /// A pin through k links counts k − 1 times.
    pub pins: usize,
    pub slides: usize,
    /// Two for each joint that is not fixed.
    pub coordinates: usize,
    pub equations: usize,
    /// How many of the equations are independent in the first position.
    pub rank: usize,
}

impl Mobility {
    pub fn of(linkage: &Linkage) -> Self {
        let joints = 0..linkage.joints.len();
        let moving: Vec<usize> = joints.clone().filter(|&joint| !linkage.is_fixed(joint)).collect();
        let equations = Equation::all(linkage, |_| true);
        Self {
            links: linkage.links.len() + linkage.sliders.len(),
            pins: joints.map(|joint| linkage.bodies_at(joint).saturating_sub(1)).sum(),
            slides: linkage.sliders.len(),
            coordinates: 2 * moving.len(),
            equations: equations.len(),
            rank: independent(linkage, &equations, &moving).len(),
        }
    }

    pub fn by_count(self) -> i64 {
        3 * (self.links as i64 - 1) - 2 * (self.pins + self.slides) as i64
    }

    pub fn by_rank(self) -> i64 {
        (self.coordinates - self.rank) as i64
    }

    /// Kutzbach's count with its numbers.
    pub fn formula(self) -> String {
        let (links, pairs) = (self.links, self.pins + self.slides);
        format!("F = 3(n − 1) − 2j = 3·({links} − 1) − 2·{pairs} = {}", self.by_count()).replace('-', "−")
    }

    /// Why one input cannot drive a linkage in which it leaves these joints undetermined.
    pub(super) fn too_free(self, loose: &str) -> Diagnostic {
        let (formula, freedoms) = (self.formula(), self.by_rank());
        let message = if freedoms == self.by_count() && freedoms > 1 {
            format!("the linkage has mobility {freedoms} but one input, which leaves {loose} free: {formula}")
        } else {
            format!(
                "the input leaves {loose} free: the count gives mobility {formula}, but part of the linkage \
                 is locked or drawn at a toggle while another part is loose"
            )
        };
        Diagnostic::error(message).hint(
            "kinedraft does not support a second input, so each further freedom needs one more link between two \
             pins, or a slider; check also that every pin is listed by all the links that it joins",
        )
    }

    /// Why a linkage does not move. `binds` is the input angle by which special proportions stop holding.
    pub(super) fn structure(self, binds: Option<f64>) -> Diagnostic {
        let formula = self.formula();
        let message = match binds {
            Some(input) if self.by_rank() > 0 => format!(
                "the linkage is a structure: its mobility is {formula}, and although it can shake where it is \
                 drawn, it binds before the input reaches {}",
                degrees(input)
            ),
            _ => format!("the linkage is a structure and cannot move: its mobility is {formula}"),
        };
        Diagnostic::error(message).hint(
            "take out a link or a slider; if special proportions are meant to let it move, as with parallel \
             cranks, give the joints to seven figures",
        )
    }
}
