//! What a guided body shows and says of its own.

use crate::base::{Cell, Table, Units, degrees, subscripted};
use crate::drawing::Sketch;
use crate::figure::linkage::{Emphasis, KindFigures};
use crate::figure::marks::{self, way};
use crate::figure::{Block, Construction, Section};
use crate::kind::shared::{Entry, Ranking, merit_rule};
use crate::linkage::FourBar;
use crate::synthesis::guidance::{Basis, Candidate, Guidance, GuidanceTask, burmester};
use itertools::Itertools;

pub(crate) struct MotionFigures {
    pub task: GuidanceTask,
    pub found: Guidance,
    pub chosen: Candidate,
    /// The index of the chosen one among those on offer.
    pub picked: usize,
    pub units: Units,
}

impl MotionFigures {
    pub(super) fn is_inverted(&self) -> bool {
        self.task.fixed.points.is_some() && self.task.moving.points.is_none()
    }

    pub(super) fn has_curves(&self) -> bool {
        let count = self.task.positions.count();
        count >= 4 && burmester::independent(&self.task.positions).count() == count
    }

    fn pins_are_given(&self) -> bool {
        self.found.basis != Basis::Stated || self.task.moving.points.is_some()
    }

    /// How the moving pivots are found.
    fn first_steps(&self) -> Vec<String> {
        let (count, bar) = (self.task.positions.count(), self.chosen.bar);
        let [a0, a, b, b0] = [bar.a0, bar.a, bar.b, bar.b0].map(|point| self.units.point(point));
        let pins = format!("A₁ {a} and B₁ {b}");
        if self.is_inverted() {
            let (place, onward) = match count {
                2 => ("Each moving pivot may lie anywhere on its bisector; the best are", ""),
                _ => ("The bisectors meet at the moving pivots", " and on"),
            };
            return vec![
                format!(
                    "The fixed pivots A₀ {a0} and B₀ {b0} are given. Invert the motion: hold the \
                     body in its first position, and carry the frame round it to A₀′B₀′{onward}."
                ),
                format!(
                    "Draw the chords between the places of A₀, and of B₀, with their perpendicular bisectors. {place} {pins}."
                ),
            ];
        }
        match count {
            _ if self.pins_are_given() => {
                vec![format!("The moving pivots are given: {pins} in the first position.")]
            }
            4 if self.has_curves() => vec![
                "Find the poles of each two positions, and draw the centre-point curve through \
                 them. Each of its points is the fixed pivot of an exact dyad, whose moving \
                 pivot lies on the circle-point curve."
                    .into(),
                format!("Pair such dyads, and keep the pair that ranks best. Its moving pivots are {pins}."),
            ],
            5 if self.has_curves() => vec![
                format!(
                    "Draw the centre-point curves of positions 1, 2, 3, 4 and of 1, 2, 3, 5. Apart \
                     from the three poles that they share, they cross at {} Burmester points, each \
                     the fixed pivot of an exact dyad.",
                    self.found.dyads.len()
                ),
                format!(
                    "Pair the dyads in every way, driven from either side, and keep the pair that \
                     ranks best. Its moving pivots are {pins}."
                ),
            ],
            _ => {
                vec![format!("Any two points of the body can be the moving pivots. The search chose {pins}.")]
            }
        }
    }

    fn steps(&self) -> Vec<String> {
        let (count, bar, units) = (self.task.positions.count(), self.chosen.bar, self.units);
        let chords =
            |name| (1..count).map(|from| subscripted(name, from) + &subscripted(name, from + 1)).join(", ");
        let pivots = format!("A₀ {} and B₀ {}", units.point(bar.a0), units.point(bar.b0));
        let [frame, crank, coupler, rocker] = bar.lengths().map(|length| units.length(length));
        let mut steps = self.first_steps();
        steps.push(format!(
            "Carry A and B with the body to each position. Draw the chords {} and \
             {}, and their perpendicular bisectors.",
            chords("A"),
            chords("B")
        ));
        steps.push(match count {
            _ if self.task.fixed.points.is_some() => {
                "The bisectors pass through A₀ and B₀, which confirms the pivots.".into()
            }
            2 => format!(
                "Each fixed pivot may lie anywhere on its bisector. The places that rank best are {pivots}."
            ),
            _ => format!("The bisectors of each pin meet at its fixed pivot: {pivots}."),
        });
        steps.push(format!(
            "Join the pivots: frame {frame}, crank A₀A {crank}, coupler {coupler}, rocker B₀B {rocker}."
        ));
        steps.push(match self.chosen.defect {
            Some(defect) => format!("Drive the crank. The linkage fails, with the {}.", defect.describe("position")),
            None => format!(
                "Turn the crank {} {}. The body passes its positions in order, and the transmission angle stays at {} or more.",
                degrees(self.chosen.travel.abs()),
                way(self.chosen.travel),
                degrees(self.chosen.transmission)
            ),
        });
        steps
    }

    fn position_table(&self) -> Table {
        let (units, bar) = (self.units, self.chosen.bar);
        let [point, a, b] = ["body's point", "A", "B"].map(|name| format!("{name} ({})", units.symbol()));
        let mut table = Table::new(["position", &point, "direction (°)", &a, &b, "crank (°)"]);
        let pins = self.chosen.pins(&self.task);
        for (index, (pose, (a, b))) in self.task.positions.poses.iter().zip(pins).enumerate() {
            let [direction, crank] =
                [pose.angle(), (a - bar.a0).atan2()].map(|angle| Cell::Number(angle.to_degrees(), 2));
            let [point, a, b] = [pose.origin, a, b].map(|point| Cell::from(units.point(point)));
            table.row([(index + 1).to_string().into(), point, direction, a, b, crank]);
        }
        table
    }

    fn dyad_table(&self) -> Table {
        let units = self.units;
        let headings =
            ["fixed pivot", "moving pivot", "length"].map(|name| format!("{name} ({})", units.symbol()));
        let mut table = Table::new(["dyad".into()].into_iter().chain(headings).chain(["used as".into()]));
        for (index, dyad) in self.found.dyads.iter().enumerate() {
            let roles = [(self.chosen.bar.a0, "crank"), (self.chosen.bar.b0, "rocker")];
            let role = roles.into_iter().find(|(pivot, _)| *pivot == dyad.fixed).map_or("", |(_, role)| role);
            let [fixed, moving] = [dyad.fixed, dyad.moving].map(|point| Cell::from(units.point(point)));
            let length = Cell::Number(dyad.length(), units.decimals());
            table.row([(index + 1).to_string().into(), fixed, moving, length, role.into()]);
        }
        table
    }

    fn entry(&self, candidate: &Candidate) -> Entry {
        let mut behind = Sketch::new(self.units);
        self.draw_obstacles(&mut behind);
        match &self.task.body {
            Some(body) => marks::outlines(&mut behind, &self.task.positions, body),
            None => marks::poses(&mut behind, &self.task.positions, &self.task.marks, false),
        }
        if let Some(&(a, b)) = candidate.pins(&self.task).last() {
            marks::four_bar(&mut behind, &FourBar { a, b, ..candidate.bar }, None, Emphasis::Ghost);
        }
        let figures = vec![Cell::Number(candidate.travel.to_degrees(), 2), Cell::Number(-candidate.cost, 1)];
        Entry { bar: candidate.bar, transmission: candidate.transmission, figures, behind }
    }
}

impl KindFigures for MotionFigures {
    fn construction(&self) -> Construction {
        Construction { panels: self.panels(), chart: None, steps: self.steps() }
    }

    fn method(&self) -> Vec<Block> {
        let freedom = match self.task.positions.count() {
            2 => {
                "Two positions give one such condition: the fixed pivot lies on the \
                 perpendicular bisector of the moving pivot's chord."
            }
            3 => {
                "Three positions give two such conditions, so either pivot of a link can be \
                 chosen and fixes the other: the fixed pivot is the centre of the circle through \
                 the three places of the moving one."
            }
            4 => {
                "Four positions give three such conditions. They agree only where the moving \
                 pivot lies on a cubic, the circle-point curve; the fixed pivots \
                 make up the centre-point curve."
            }
            _ => {
                "Five positions give four such conditions. They are linear in the coordinates \
                 and in G·W and W×G, and these two products then give two conics, whose real \
                 meeting points are the Burmester dyads: none, two or four."
            }
        };
        let mut blocks = vec![
            paragraph!(
                "A link from the fixed pivot G to the moving pivot W keeps its length while the \
                 body turns by Rⱼ and shifts by dⱼ from its first position to position j:"
            ),
            formula!("|Rⱼ·W + dⱼ − G| = |W − G|"),
            paragraph!(
                "{freedom} Two such links make a four-bar that can be assembled in every \
                 position. It is offered only if its crank also drives it through them \
                 in order, without passing a toggle."
            ),
            Block::Table(self.position_table()),
        ];
        if self.task.positions.count() == 5 {
            blocks.push(Block::Table(self.dyad_table()));
        }
        if !self.task.obstacles.is_empty() {
            blocks.push(paragraph!(
                "The gap to the obstacles is proved, not only sampled: the travel is halved \
                 until no point of the body can cover the gaps at the \
                 ends of a step within that step."
            ));
        }
        blocks
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let (crank, travel) = (self.chosen.bar.a - self.chosen.bar.a0, self.chosen.travel);
        if self.chosen.defect.is_none() {
            assembly.angle(self.chosen.bar.a0, crank.atan2(), travel, crank.length()).suffix(" TRAVEL");
        }
    }

    fn scenery(&self, sketch: &mut Sketch) {
        self.draw_obstacles(sketch);
        marks::poses(sketch, &self.task.positions, &self.task.marks, false);
    }

    fn sections(&self) -> Vec<Section> {
        if self.found.freedom == 0 && self.found.offered.len() < 2 && self.task.positions.count() < 5 {
            return Vec::new();
        }
        let rule = merit_rule(self.task.positions.span, false, self.units)
            + " Tiny links, pivots off the body or at the rim of a region, a tilt, a narrow pass by an obstacle, and a \
               travel that is long for a driver cost merit too.";
        let (headings, tally) = (vec!["travel (°)".into(), "merit".into()], &self.found.tally);
        let entries = self.found.offered.iter().map(|candidate| self.entry(candidate)).collect();
        let ranking =
            Ranking { rule, headings, entries, picked: self.picked, tally, limits: &self.task.limits };
        vec![ranking.section(self.units)]
    }
}
