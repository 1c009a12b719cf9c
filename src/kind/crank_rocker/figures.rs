//! What a crank-rocker shows of its own.

use crate::base::{Direction, Units, degrees, trimmed};
use crate::drawing::Sketch;
use crate::figure::linkage::{KindFigures, four_bar_in_words};
use crate::figure::{
    Block, Construction, Names, Panel, QuickReturnDiagram, Stage, rocker_diagram, rocker_method,
    rocker_sketches, rocker_swing,
};
use crate::synthesis::quick_return::crank_rocker::Length;
use crate::synthesis::quick_return::crank_rocker::{CrankRocker, CrankRockerTask, Proportions};
use crate::synthesis::quick_return::time_ratio_of;

pub(crate) struct CrankRockerFigures {
    pub solution: CrankRocker,
    pub wanted: CrankRockerTask,
    pub units: Units,
    pub direction: Direction,
}

impl CrankRockerFigures {
    fn diagram(&self) -> QuickReturnDiagram {
        rocker_diagram(&self.solution, Names::FOUR_BAR, self.units)
    }

    fn placing(&self) -> String {
        let quick = self.solution.construction.imbalance > 0.0;
        match self.wanted.proportions {
            Proportions::LineAngle(_) if quick => "the design gives this angle".into(),
            Proportions::Length(length, _) if quick || self.solution.selection.is_forced() => {
                let [first, second] = [self.wanted.size.0, length].map(Length::key);
                format!("this gives the {first} and the {second} that the design asks for")
            }
            _ => "a free choice, made for a good transmission angle".into(),
        }
    }
}

impl KindFigures for CrankRockerFigures {
    fn answer(&self) -> String {
        let (solution, dyad) = (&self.solution, self.solution.construction);
        let (swing, ratio) =
            (degrees(solution.selection.member.family.swing), trimmed(time_ratio_of(dyad.imbalance), 3));
        let links = four_bar_in_words(&solution.dead_centres()[1], self.units);
        format!("{links} give a swing of {swing} at a time ratio of {ratio}.")
    }

    fn construction(&self) -> Construction {
        let (diagram, solution, units) = (self.diagram(), &self.solution, self.units);
        let caption = "The crank-rocker at its extended dead centre, with the folded one in phantom";
        let (whole, detail) = rocker_sketches(solution, &diagram, true);
        let first = format!(
            "From the pivot B₀, draw the rocker, {} long, at its extremes B₁ and B₂, the swing ψ = {} apart. The chord B₁B₂ is {}.",
            units.length(solution.rocker()),
            degrees(solution.selection.member.family.swing),
            units.length(diagram.dyad.chord())
        );
        let frame = format!("The frame is A₀B₀ = {}.", units.length(solution.frame()));
        let last = vec![frame, diagram.timing(self.direction)];
        let steps = [vec![first], diagram.steps(&self.placing()), last].concat();
        Stage {
            panels: [Panel::new(caption, whole)].into_iter().chain(detail).collect(),
            steps,
            ..Stage::default()
        }
        .into()
    }

    fn method(&self) -> Vec<Block> {
        rocker_method(&self.solution, &self.diagram())
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let (start, sweep) = rocker_swing(&self.solution);
        assembly.angle(self.solution.rocker_pivot, start, sweep, self.solution.rocker()).suffix(" SWING");
    }
}
