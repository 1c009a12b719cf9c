//! The steps and the method of a function generator.

use itertools::Itertools;

use super::FunctionFigures;
use crate::base::{ZERO_ANGLE_EPS, degrees, fixed, significant};
use crate::figure::Block;
use crate::figure::marks::side;
use crate::synthesis::function::{Curve, Spacing};

const EQUATION: &str = "K₁·cos θ₄ − K₂·cos θ₂ + K₃ = cos(θ₄ − θ₂)";

impl FunctionFigures {
    fn mapping(&self, curve: &Curve) -> String {
        let starts = self.generator().equation.starts;
        let [x0, x1, y0, y1] =
            [curve.x.0, curve.x.1, curve.y.0, curve.y.1].map(|value| significant(value, 3));
        format!(
            "The input θ₂ runs from {} to {} and stands for x from {x0} to {x1}. The output θ₄ runs from {} to {} and \
             stands for y = {}, from {y0} to {y1}.",
            degrees(starts.input),
            degrees(starts.input + curve.sweep.input),
            degrees(starts.output),
            degrees(starts.output + curve.sweep.output),
            curve.formula.text()
        )
    }

    fn coefficients(&self) -> String {
        let [k1, k2, k3] = self.generator().equation.k.map(|k| fixed(k, 5));
        format!("K₁ = {k1}, K₂ = {k2}, K₃ = {k3}")
    }

    /// What the design's arms settle.
    fn arms(&self) -> Option<String> {
        let (arms, starts) = (self.task.arms, self.generator().equation.starts);
        let given = [("crank", "K₁"), ("rocker", "K₂")].into_iter().zip(arms.lengths).filter_map(
            |((link, k), length)| {
                Some(format!(
                    "The {link} is given, {}, so {k} = {}.",
                    self.units.length(length? * self.task.frame),
                    fixed(length?.recip(), 5)
                ))
            },
        );
        let mirror = arms.mirror.map(|mirror| {
            let angle = fixed((starts.input + mirror.input).to_degrees(), 4) + "°";
            format!(
                "At x = 0 they mirror each other, with θ₂ = {angle} and θ₄ = 180° − θ₂, so K₃ = 2·K₁·cos θ₂ \
                 − cos 2θ₂."
            )
        });
        let equal = arms.are_equal.then(|| "The arms are to be equal, so K₂ = K₁.".into());
        Some(given.take(if arms.are_equal { 1 } else { 2 }).chain(equal).chain(mirror).join(" "))
            .filter(|text| !text.is_empty())
    }

    /// How the coefficients were found.
    fn fitting(&self) -> String {
        let (count, noun) = (self.generator().points.len(), self.task.noun());
        match self.task.spacing {
            Spacing::Minimax if self.task.arms.mirror.is_some() => {
                "The arms are those that keep the greatest error small".into()
            }
            Spacing::Minimax => "Adjust what is left open until the greatest error is small".into(),
            Spacing::Points(_) if count == self.task.arms.unknowns() => {
                format!("Write the equation at the {count} {noun}s, and solve")
            }
            Spacing::Points(_) => {
                format!("Write the equation at the {count} {noun}s, and solve by least squares")
            }
        }
    }

    pub(super) fn flips(&self) -> Option<String> {
        let flip = |link: &str| {
            format!("The {link} comes out negative, so it is built flipped, 180° from its nominal angle.")
        };
        match self.generator().flipped() {
            [true, true] => Some(
                "The crank and the rocker come out negative, so both are built \
                 flipped, 180° from their nominal angles."
                    .into(),
            ),
            [true, false] => Some(flip("crank")),
            [false, true] => Some(flip("rocker")),
            [false, false] => None,
        }
    }

    fn signed_links(&self) -> [String; 3] {
        self.generator().equation.links().map(|link| self.units.length(link * self.task.frame))
    }

    fn error_summary(&self) -> String {
        let generator = self.generator();
        let worst = generator.greatest_error(&self.task.relation);
        let size = format!("{}°", significant(worst.value.to_degrees(), 3));
        match self.curve() {
            _ if generator.fault.is_some() => "A defect keeps the linkage from following the function; only \
                the part that it reaches is shown."
                .into(),
            None if worst.value < ZERO_ANGLE_EPS => {
                "Driven from pair to pair, the linkage meets each exactly.".into()
            }
            None => format!(
                "Driven from pair to pair, the output is at most {size} from \
                 the wanted angle, at the input {}.",
                degrees(generator.equation.starts.input + worst.at)
            ),
            Some(curve) => format!(
                "Driven through its range, the output is at most {size} from the wanted angle, \
                 at x = {}. That is {} in y, or {} % of its range.",
                significant(curve.x_at(worst.at), 3),
                significant(worst.value * curve.y_scale().abs(), 3),
                significant(100.0 * worst.value / curve.sweep.output.abs(), 2)
            ),
        }
    }

    pub(super) fn steps(&self) -> Vec<String> {
        let [crank, coupler, rocker] = self.signed_links();
        let chosen = if self.task.free_starts().contains(&true) {
            " A start angle that is not given is a free choice."
        } else {
            ""
        };
        let (bar, mut steps) =
            (self.generator().bar, Vec::from_iter(self.curve().map(|curve| self.mapping(curve) + chosen)));
        if let (Some(_), Spacing::Points(count)) = (self.curve(), self.task.spacing) {
            steps.push(format!(
                "Take n = {count} precision points at Chebyshev spacing between the ends a and b of x: \
                 xᵢ = (a + b)/2 − (b − a)/2·cos((2i − 1)·180°/(2n))."
            ));
        }
        steps.push(format!(
            "Freudenstein's equation is {EQUATION}, with K₁ = frame/crank and K₂ = frame/rocker. The frame \
             A₀B₀ is {}.",
            self.units.length(self.task.frame)
        ));
        steps.extend(self.arms());
        let has_zeros = self.curve().is_some()
            && self.task.spacing == Spacing::Minimax
            && !self.generator().points.is_empty();
        let zeros = if has_zeros { " The equation then holds at the precision points." } else { "" };
        steps.push(format!("{}: {}.{zeros}", self.fitting(), self.coefficients()));
        steps.push(format!(
            "The crank is frame/K₁ = {crank} and the rocker frame/K₂ = {rocker}. The coupler is \
             √(frame² + crank² + rocker² − 2·crank·rocker·K₃) = {coupler}. B lies to the {} of A→B₀.",
            side(bar.a, bar.b0, bar.b)
        ));
        steps.extend(self.flips());
        steps.push(self.error_summary());
        steps
    }

    pub(super) fn method_blocks(&self) -> Vec<Block> {
        let spacing = match (self.curve(), self.task.spacing) {
            (Some(_), Spacing::Points(_)) => {
                " Chebyshev spacing of the precision points keeps the error small between them."
            }
            (_, Spacing::Minimax) => {
                " Minimax sets no precision points beforehand. From many seeded starts, a sequence of \
                 linear programmes lowers the greatest structural error until its peaks are equal, or a \
                 limit or the linkage's size stops it."
            }
            (None, Spacing::Points(_)) => "",
        };
        let starts = match self.task.free_starts().contains(&true) {
            true => " A start angle that the design leaves out is a further unknown.",
            false => "",
        };
        let text = paragraph!(
            "Closing a four-bar's loop, and taking out the coupler's angle, leaves Freudenstein's equation \
             between the input angle θ₂ and the output angle θ₄. It is linear in three ratios of the \
             lengths, so each pair of angles settles one of them.{spacing}{starts}"
        );
        [text].into_iter().chain(self.chebyshev_panel().map(Block::Figure)).collect()
    }
}
