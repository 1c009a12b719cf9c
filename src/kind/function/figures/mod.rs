//! What a function generator shows of its own.

mod charts;
mod sketches;
mod sweeps;
mod words;

use self::sweeps::{dimension_sweeps, range_behind};
use crate::base::{Cell, GOOD_TRANSMISSION, NEGLIGIBLE_ERROR, Units, ZERO_ANGLE_EPS, degrees, significant};
use crate::drawing::Sketch;
use crate::figure::linkage::{KindFigures, four_bar_in_words};
use crate::figure::{Block, Construction, Section, Stage};
use crate::kind::shared::{Entry, Ranking};
use crate::numeric::evenly_chosen;
use crate::synthesis::SearchLimits;
use crate::synthesis::function::{
    Curve, FunctionRanking, FunctionSolution, FunctionTask, Generator, LEAST_TRANSMISSION, Offer, Order,
    Relation, SMALL_ERROR, Turns,
};

pub(crate) struct FunctionFigures {
    pub task: FunctionTask,
    pub solution: FunctionSolution,
    pub limits: SearchLimits,
    pub units: Units,
}

impl FunctionFigures {
    fn generator(&self) -> &Generator {
        &self.solution.generator
    }

    fn curve(&self) -> Option<&Curve> {
        if let Relation::Curve(curve) = &self.task.relation { Some(curve) } else { None }
    }

    /// At most so many of the precision points, evenly chosen, with their numbers.
    fn numbered_points(&self, most: usize) -> Vec<(usize, Turns)> {
        let points = &self.generator().points;
        evenly_chosen(points.len(), most).map(|index| (index + 1, points[index])).collect()
    }

    /// The chart of the error itself is part of the construction.
    fn function_section(&self) -> Section {
        let (caption, chart) = self.function_chart();
        Section::new("The generated function", vec![Block::Chart(caption, chart)])
    }

    fn ranking_section(&self, search: &FunctionRanking, picked: usize) -> Section {
        let entry = |offer: &Offer| {
            let starts = offer.generator.equation.starts;
            let figures = [(offer.error, 4), (starts.input, 2), (starts.output, 2)];
            Entry {
                bar: offer.generator.bar,
                transmission: offer.transmission,
                figures: figures.map(|(angle, decimals)| Cell::Number(angle.to_degrees(), decimals)).into(),
                behind: range_behind(&offer.generator, self.units),
            }
        };
        let mut rule = String::from(
            "The linkages that work within the limits are ranked by their greatest structural error.",
        );
        if search.order == Order::Weighed {
            rule += &format!(
                " An error under {share} % of the output's range counts for nothing, and what a coupler \
                 that is out by {share} % of the frame would cause is added to it. It grows as the square of \
                 the moving links' lengths, once they add up to two frames.",
                share = 100.0 * NEGLIGIBLE_ERROR
            );
        }
        if search.order == Order::UsualFirst {
            rule += &format!(
                " Those that transmit at {} or better come first, if their error is within {} % of the output's sweep or twice the least.",
                degrees(GOOD_TRANSMISSION),
                100.0 * SMALL_ERROR
            );
        }
        if self.limits.min_transmission.is_none() {
            rule += &format!(" The search aims no lower than {}.", degrees(LEAST_TRANSMISSION));
        }
        let headings = ["error (°)", "θ₂ start (°)", "θ₄ start (°)"].map(String::from).into();
        let entries = search.offers.iter().map(entry).collect();
        Ranking { rule, headings, entries, picked, tally: &search.tally, limits: &self.limits }
            .section(self.units)
    }
}

impl KindFigures for FunctionFigures {
    fn answer(&self) -> String {
        let (generator, starts) = (self.generator(), self.generator().equation.starts);
        let error = generator.greatest_error(&self.task.relation).value;
        let what = self.curve().map_or(format!("the {} pairs", self.task.pair_count()), |curve| {
            format!("y = {}", curve.formula.text())
        });
        let how = if error < ZERO_ANGLE_EPS {
            "exactly".into()
        } else {
            format!("to within {}°", significant(error.to_degrees(), 3))
        };
        let flips = self.flips().map(|flips| format!(" {flips}")).unwrap_or_default();
        let (links, [input, output]) =
            (four_bar_in_words(&generator.bar, self.units), [starts.input, starts.output].map(degrees));
        format!("{links} follow {what} {how}, from an input of {input} and an output of {output}.{flips}")
    }

    fn construction(&self) -> Construction {
        let (panels, charts) = (vec![self.main_panel()], Vec::from_iter(self.error_chart()));
        Stage {
            given: Vec::from_iter(self.point_table()),
            panels,
            steps: self.steps(),
            charts,
            ..Stage::default()
        }
        .tabulating(&["pairs"])
    }

    fn method(&self) -> Vec<Block> {
        self.method_blocks()
    }

    fn dimension(&self, assembly: &mut Sketch) {
        dimension_sweeps(self.generator(), assembly);
    }

    fn sections(&self) -> Vec<Section> {
        let ranking =
            self.solution.search.as_ref().map(|(search, picked)| self.ranking_section(search, *picked));
        [Some(self.function_section()), ranking].into_iter().flatten().collect()
    }
}
