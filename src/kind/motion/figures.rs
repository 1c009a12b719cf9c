//! What a guided body shows and says of its own.

use super::fitted::worst;
use crate::base::{Cell, Table, Units, degrees, subscripted};
use crate::drawing::Sketch;
use crate::figure::linkage::{Emphasis, KindFigures};
use crate::figure::marks::{self, way};
use crate::figure::{Block, Construction, Section, Stage};
use crate::kind::shared::{Entry, Ranking, merit_rule};
use crate::linkage::FourBar;
use crate::synthesis::guidance::{Basis, Candidate, Guidance, GuidanceTask, LEVEL_EPS, burmester};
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
        self.task.fixed.points.is_some()
            && self.task.moving.points.is_none()
            && !self.task.positions.are_fitted()
    }

    pub(super) fn has_curves(&self) -> bool {
        let count = self.task.positions.count();
        (4..=5).contains(&count) && burmester::independent(&self.task.positions).count() == count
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
                _ => ("The bisectors meet at the moving pivots", ", A₀′′B₀′′ and any more"),
            };
            return vec![
                format!(
                    "The fixed pivots A₀ {a0} and B₀ {b0} are given. Invert the motion, as the next figure \
                     does: hold the body in its first position, and carry the frame round it to \
                     A₀′B₀′{onward}."
                ),
                format!(
                    "Draw the chords between the places of A₀, and of B₀, with their perpendicular bisectors. {place} {pins}."
                ),
            ];
        }
        match count {
            _ if self.pins_are_given() => {
                let is_swapped = matches!(self.found.basis, Basis::Marks([_, second]) if second == bar.a);
                let which = if is_swapped {
                    " A is the body's point b, as the linkage runs better driven from that side."
                } else {
                    ""
                };
                vec![format!("The moving pivots are given: {pins} in the first position.{which}")]
            }
            4 if self.has_curves() => vec![
                "A point of the body can be a moving pivot if its four places lie on one circle. Such \
                 points make up the circle-point curve, and their circles' centres the centre-point curve, \
                 which passes through the pole of each two positions."
                    .into(),
                format!(
                    "Any two such points will do. A search for a compact linkage that transmits well chose \
                     {pins}."
                ),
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
            2 if self.task.positions.only_translates() && self.chosen.tilt <= LEVEL_EPS => format!(
                "Each fixed pivot may lie anywhere on its bisector. Equal and parallel links keep the body \
                 level: {pivots}."
            ),
            2 => format!(
                "Each fixed pivot may lie anywhere on its bisector. The places that rank best are \
                 {pivots}."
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

    /// The positions, with the pins and the crank there.
    fn position_table(&self) -> Table {
        let (units, bar) = (self.units, self.chosen.bar);
        let [a, b] = ["A", "B"].map(|name| format!("{name} ({})", units.symbol()));
        let (given, are_marks) = (
            marks::position_table(&self.task.positions, &self.task.marks, units),
            self.chosen.has_marks_as_pins(&self.task),
        );
        let mut table =
            Table::new([a, b, "crank (°)".into()].into_iter().skip(if are_marks { 2 } else { 0 }));
        for (a, b) in self.chosen.pins(&self.task) {
            let pins = [a, b].map(|point| Cell::from(units.point(point))).into_iter().filter(|_| !are_marks);
            table.row(pins.chain([Cell::Number((a - bar.a0).atan2().to_degrees(), 2)]));
        }
        given.beside(table)
    }

    /// `None` where the design draws no polygon.
    pub(super) fn outline_table(&self) -> Option<(String, Table)> {
        /// The design file has any more.
        const MOST_CORNERS: usize = 40;
        let (task, units) = (&self.task, self.units);
        let own = [
            ("body", &task.body),
            ("moving region", &task.moving.region),
            ("fixed region", &task.fixed.region),
        ];
        let own = own.into_iter().filter_map(|(name, outline)| Some((name.to_owned(), outline.as_ref()?)));
        let obstacles =
            (1..).zip(&task.obstacles).map(|(number, outline)| (format!("obstacle {number}"), outline));
        let mut table = Table::new(["outline".into(), format!("corners ({})", units.symbol())]);
        for (name, outline) in own.chain(obstacles) {
            let corners = outline.iter().take(MOST_CORNERS).map(|&at| format!("({})", units.figures(at)));
            table.row([name, corners.chain((outline.len() > MOST_CORNERS).then(|| "…".into())).join(", ")]);
        }
        (!table.rows.is_empty()).then(|| ("The outlines that are given, in the first position".into(), table))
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
        let error = self
            .task
            .positions
            .are_fitted()
            .then(|| worst(&candidate.misses(&self.task), |miss| miss.distance).1);
        let figures = [Cell::Number(candidate.travel.to_degrees(), 2), Cell::Number(-candidate.cost, 1)];
        let figures = figures
            .into_iter()
            .chain(error.map(|error| Cell::Number(error, self.units.decimals() + 1)))
            .collect();
        Entry { bar: candidate.bar, transmission: candidate.transmission, figures, behind }
    }
}

impl KindFigures for MotionFigures {
    fn answer(&self) -> String {
        let (bar, count, units) = (self.chosen.bar, self.task.positions.count(), self.units);
        let [a0, a, b, b0] = [bar.a0, bar.a, bar.b, bar.b0].map(|point| units.point(point));
        let [_, crank, _, rocker] = bar.lengths().map(|length| units.length(length));
        let how = if self.task.positions.are_fitted() {
            format!("to within {} of", self.errors_in_words())
        } else {
            "through".into()
        };
        format!(
            "A crank of {crank} from A₀ {a0} to the body's point A {a}, and a rocker of {rocker} from B₀ \
             {b0} to its point B {b}, guide it {how} its {count} positions as the crank turns {} {}.",
            degrees(self.chosen.travel.abs()),
            way(self.chosen.travel)
        )
    }

    fn construction(&self) -> Construction {
        let mut stage = if self.task.positions.are_fitted() {
            self.fitted_stage()
        } else {
            let given =
                vec![("The positions that are given, with the linkage there".into(), self.position_table())];
            Stage { given, panels: vec![self.bisectors()], steps: self.steps(), ..Stage::default() }
        };
        stage.panels.extend(self.further_panels());
        stage.found.extend(
            (!self.found.dyads.is_empty())
                .then(|| ("The dyads through all five positions".into(), self.dyad_table())),
        );
        stage.found.extend(self.outline_table());
        stage.tabulating(&["positions", "body", "moving_region", "fixed_region", "obstacles"])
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
            5 => {
                "Five positions give four such conditions. They are linear in the coordinates \
                 and in G·W and W×G, and these two products then give two conics, whose real \
                 meeting points are the Burmester dyads: none, two or four."
            }
            _ => {
                "More than five positions give more conditions than a link has unknowns. So the first \
                 position is met, and the four pivots are fitted by least squares to the others. What is \
                 made least is the move of the body that would give both links their lengths again."
            }
        };
        let mut blocks = vec![
            paragraph!(
                "A link from the fixed pivot G to the moving pivot W keeps its length while the \
                 body turns by Rⱼ and shifts by dⱼ from its first position to position j:"
            ),
            formula!("|Rⱼ·W + dⱼ − G| = |W − G|"),
            paragraph!(
                "{freedom} Two such links make a four-bar. It is offered only if its crank drives it \
                 through the positions in order, without passing a toggle."
            ),
        ];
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
        if self.found.freedom == 0 && self.found.offered.len() < 2 && self.task.positions.count() != 5 {
            return Vec::new();
        }
        let rule = merit_rule(self.task.positions.span, self.task.positions.are_fitted(), self.units)
            + " Tiny links, pivots off the body or at the rim of a region, a tilt, a narrow pass by an \
                obstacle, and a travel that is long for a driver cost merit too.";
        let (mut headings, tally) = (vec!["travel (°)".into(), "merit".into()], &self.found.tally);
        headings.extend(self.task.positions.are_fitted().then(|| format!("error ({})", self.units.symbol())));
        let entries = self.found.offered.iter().map(|candidate| self.entry(candidate)).collect();
        let ranking =
            Ranking { rule, headings, entries, picked: self.picked, tally, limits: &self.task.limits };
        vec![ranking.section(self.units)]
    }
}
