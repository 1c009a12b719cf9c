//! The steps and the method of a function generator.

use itertools::Itertools;

use super::FunctionFigures;
use crate::base::{ZERO_ANGLE_EPS, degrees, fixed, significant};
use crate::figure::Block;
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

    fn listed_xs(&self, curve: &Curve) -> String {
        self.numbered_points(12).iter().map(|(_, point)| significant(curve.x_at(point.input), 4)).join(", ")
    }

    fn listed_angles(&self) -> String {
        let (starts, points) = (self.generator().equation.starts, self.numbered_points(6));
        let pairs = points.iter().map(|(_, at)| {
            format!("({}, {})", degrees(starts.input + at.input), degrees(starts.output + at.output))
        });
        let among = if points.len() < self.generator().points.len() { "among them " } else { "" };
        format!("{among}{}", pairs.format(", "))
    }

    fn coefficients(&self) -> String {
        let [k1, k2, k3] = self.generator().equation.k.map(|k| fixed(k, 5));
        format!("K₁ = {k1}, K₂ = {k2}, K₃ = {k3}")
    }

    /// How the three coefficients were found.
    fn fitting(&self) -> String {
        let (count, noun) = (self.generator().points.len(), self.task.noun());
        match self.task.spacing {
            Spacing::Minimax => {
                "Adjust the three coefficients of Freudenstein's equation until the greatest error is least"
                    .into()
            }
            Spacing::Points(_) if count == 3 => {
                format!("Write Freudenstein's equation at the three {noun}s, and solve for its coefficients")
            }
            Spacing::Points(_) => format!(
                "Write Freudenstein's equation at the {count} {noun}s, and fit its coefficients by least squares"
            ),
        }
    }

    fn flips(&self) -> Option<String> {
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

    pub(super) fn error_summary(&self) -> String {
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
        let (count, minimax) = (self.generator().points.len(), self.task.spacing == Spacing::Minimax);
        let (mut steps, angles) =
            (Vec::from_iter(self.curve().map(|curve| self.mapping(curve))), self.listed_angles());
        steps.extend(match self.curve().map(|curve| self.listed_xs(curve)) {
            Some(_) if minimax => None,
            Some(xs) => Some(format!(
                "Take {count} precision points at Chebyshev spacing: x = {xs}. \
                 Their angles (θ₂, θ₄) are {angles}."
            )),
            None => Some(format!("Take the {count} pairs of input and output angles (θ₂, θ₄): {angles}.")),
        });
        steps.push(format!("{}: {}.", self.fitting(), self.coefficients()));
        if let Some(curve) = self.curve().filter(|_| minimax && count > 0) {
            steps.push(format!("The error is then zero at x = {}.", self.listed_xs(curve)));
        }
        steps.push(format!(
            "With the frame A₀B₀ = {}, the crank is frame/K₁ = {crank} and the rocker \
             frame/K₂ = {rocker}; K₃ gives the coupler, {coupler}.",
            self.units.length(self.task.frame)
        ));
        steps.extend(self.flips());
        steps.push(self.error_summary());
        steps
    }

    pub(super) fn method_blocks(&self) -> Vec<Block> {
        let [crank, coupler, rocker] = self.signed_links();
        let mut blocks = vec![
            paragraph!(
                "A four-bar's input angle θ₂ and output angle θ₄ obey Freudenstein's equation, \
                 which is linear in three ratios of its lengths."
            ),
            Block::Formula(EQUATION.into()),
        ];
        blocks.extend(self.curve().map(|curve| Block::Paragraph(self.mapping(curve))));
        blocks.extend(self.spacing_blocks());
        blocks.extend([
            paragraph!("{}.", self.fitting()),
            Block::Formula(self.coefficients()),
            formula!("crank = frame/K₁ = {crank}, rocker = frame/K₂ = {rocker}"),
            formula!("coupler = √(frame² + crank² + rocker² − 2·crank·rocker·K₃) = {coupler}"),
        ]);
        blocks.extend(self.flips().map(Block::Paragraph));
        blocks
    }

    fn spacing_blocks(&self) -> Vec<Block> {
        let mut blocks = match (self.curve(), self.task.spacing) {
            (Some(curve), Spacing::Points(count)) => vec![
                paragraph!(
                    "Chebyshev spacing of the n = {count} precision points between the ends a and b \
                     of x keeps the error small between them."
                ),
                formula!("xᵢ = (a + b)/2 − (b − a)/2·cos((2i − 1)·180°/2n) = {}", self.listed_xs(curve)),
            ],
            (_, Spacing::Minimax) => vec![paragraph!(
                "Minimax sets no precision points beforehand. From many seeded starts, a sequence of linear programmes lowers \
                 the greatest structural error until its peaks are equal or a limit stops it."
            )],
            (None, Spacing::Points(_)) => Vec::new(),
        };
        blocks.extend(self.chebyshev_panel().map(Block::Figure));
        if self.task.free_starts().contains(&true) {
            blocks.push(paragraph!(
                "A start angle that the design leaves out is a further unknown, searched for the least error."
            ));
        }
        blocks
    }
}
