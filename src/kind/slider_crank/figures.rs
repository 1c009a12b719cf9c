//! What a slider-crank shows of its own.

use kurbo::Point;

use crate::base::{Direction, Units, degrees, fixed, trimmed};
use crate::drawing::Sketch;
use crate::figure::linkage::{Emphasis, KindFigures, skeleton};
use crate::figure::{Block, Construction, Names, Panel, QuickReturnDiagram, Stage, label_link};
use crate::synthesis::quick_return::slider_crank::{GivenSize, SliderCrank, SliderCrankTask};
use crate::synthesis::quick_return::{QuickReturn, Selection, best_slider_crank, time_ratio_of};

pub(crate) struct SliderCrankFigures {
    pub solution: SliderCrank,
    /// `None` where given lengths were analysed.
    pub wanted: Option<SliderCrankTask>,
    pub units: Units,
    pub direction: Direction,
}

impl SliderCrankFigures {
    fn diagram(&self) -> QuickReturnDiagram {
        let dyad = self.solution.construction;
        QuickReturnDiagram { dyad, names: Names::FOUR_BAR, rocker_pivot: None, units: self.units }
    }

    fn sketch(&self) -> Sketch {
        let (diagram, linkage) = (self.diagram(), self.solution.linkage());
        let QuickReturn { pivot, folded, extended, .. } = diagram.dyad;
        let [folded_pin, extended_pin] = diagram.dyad.crank_pins();
        let mut sketch =
            if self.wanted.is_some() { diagram.groundwork() } else { diagram.groundwork_of_analysis() };
        skeleton(&mut sketch, &linkage, &[pivot, folded_pin, folded, folded, extended], Emphasis::Ghost);
        skeleton(&mut sketch, &linkage, &linkage.first_position(), Emphasis::Main);
        diagram.label_points(&mut sketch);
        sketch.horizontal(folded, extended).named("s");
        if self.is_offset() {
            sketch.vertical(pivot, folded).named("e");
        }
        sketch.radius(pivot, diagram.dyad.crank(), 1.8, 2.7).prefix("crank ");
        label_link(&mut sketch, "coupler", [extended_pin, extended], self.units);
        sketch
    }

    fn side_of_line(&self) -> &'static str {
        if self.solution.offset() < 0.0 { "below" } else { "above" }
    }

    fn is_offset(&self) -> bool {
        self.solution.offset().abs() >= self.units.mm(0.005)
    }

    fn placing(&self, wanted: SliderCrankTask) -> String {
        let is_forced = self.solution.selection.is_none_or(Selection::is_forced);
        match wanted.extra.filter(|_| is_forced || wanted.time_ratio.value > 1.0) {
            Some((GivenSize::LineAngle, _)) => "the design gives this angle".into(),
            Some((GivenSize::Offset, _)) => {
                "it then cuts the circle at the given offset from the slider's line".into()
            }
            Some((extra, _)) => format!("this gives the {} that the design asks for", extra.key()),
            None => "a free choice, made for a good transmission angle".into(),
        }
    }

    fn steps(&self) -> Vec<String> {
        let (diagram, units) = (self.diagram(), self.units);
        let dyad = diagram.dyad;
        let stroke = units.length(dyad.chord());
        let mut steps = match self.wanted {
            Some(wanted) => {
                let first = format!("Mark the slider's extremes B₁ and B₂, the stroke s = {stroke} apart.");
                [vec![first], diagram.steps(&self.placing(wanted))].concat()
            }
            None => {
                let [near, far] = dyad.reaches().map(|reach| units.length(reach));
                let (offset, side) = (units.length(self.solution.offset().abs()), self.side_of_line());
                vec![
                    format!(
                        "The crank is {} long and the coupler {}. Draw the slider's line at the offset e = \
                         {offset} {side} the crank pivot A₀.",
                        units.length(dyad.crank()),
                        units.length(dyad.coupler())
                    ),
                    format!(
                        "From A₀, strike coupler − crank = {near} to cut it at B₁, and coupler + crank = {far} to cut it at B₂."
                    ),
                    format!("B₁B₂ is the stroke, s = {stroke}."),
                    format!(
                        "The angle B₁A₀B₂ is the imbalance angle, β = {}, so the time ratio is (180° + β)/(180° − β) = {}.",
                        degrees(dyad.imbalance),
                        fixed(time_ratio_of(dyad.imbalance), 3)
                    ),
                ]
            }
        };
        if self.wanted.is_some() && self.is_offset() {
            let offset = units.length(self.solution.offset().abs());
            steps.push(format!(
                "The slider's line runs {} A₀, by the offset e = {offset}.",
                self.side_of_line()
            ));
        }
        steps.push(diagram.timing(self.direction));
        steps
    }

    fn synthesis_method(&self) -> Vec<Block> {
        let (diagram, units) = (self.diagram(), self.units);
        let dyad = diagram.dyad;
        let (crank, coupler) = (units.length(dyad.crank()), units.length(dyad.coupler()));
        let mut blocks = diagram.principle();
        if dyad.imbalance == 0.0 {
            blocks.push(formula!("crank a = s/2 = {crank}"));
            blocks.push(paragraph!(
                "Any coupler b gives this stroke, and a longer one runs more smoothly. Here b = {coupler}."
            ));
            return blocks;
        }
        blocks.extend([
            paragraph!(
                "One choice is left: the angle θM of line M, here {}. With the stroke s = {}, it gives all three lengths.",
                degrees(diagram.line_angle()),
                units.length(dyad.chord())
            ),
            formula!("crank a = s·(sin θM − sin(θM − β))/(2 sin β) = {crank}"),
            formula!("coupler b = s·(sin θM + sin(θM − β))/(2 sin β) = {coupler}"),
            formula!("offset |e| = s·sin θM·sin(θM − β)/sin β = {}", units.length(self.solution.offset().abs())),
            paragraph!("Of all these slider-cranks, the one that transmits best has the crank"),
            formula!("s·(√(sin²β + 8(1 + cos β)) − sin β)/(4(1 + cos β)) = {}", units.length(dyad.chord() * best_slider_crank(dyad.imbalance))),
        ]);
        blocks
    }

    fn analysis_method(&self) -> Vec<Block> {
        let dyad = self.solution.construction;
        vec![
            paragraph!(
                "The slider turns back at the two dead centres, where the crank a and the coupler b fall in line. With the offset e:"
            ),
            formula!("stroke s = √((b + a)² − e²) − √((b − a)² − e²) = {}", self.units.length(dyad.chord())),
            formula!("β = asin(|e|/(b − a)) − asin(|e|/(b + a)) = {}", degrees(dyad.imbalance)),
        ]
    }
}

impl KindFigures for SliderCrankFigures {
    fn answer(&self) -> String {
        let (dyad, offset) = (self.solution.construction, self.solution.offset());
        let [crank, coupler, stroke, offset] =
            [dyad.crank(), dyad.coupler(), dyad.chord(), offset].map(|length| self.units.length(length));
        let offset = if self.is_offset() {
            format!(", with the slider's line offset by {offset},")
        } else {
            String::new()
        };
        let ratio = trimmed(time_ratio_of(dyad.imbalance), 3);
        format!(
            "A crank of {crank} and a coupler of {coupler}{offset} give a stroke of {stroke} at a time \
             ratio of {ratio}."
        )
    }

    fn construction(&self) -> Construction {
        let caption = "The slider-crank at its extended dead centre, with the folded one in phantom";
        Stage { panels: vec![Panel::new(caption, self.sketch())], steps: self.steps(), ..Stage::default() }
            .into()
    }

    fn method(&self) -> Vec<Block> {
        let dyad = self.solution.construction;
        let least = ((dyad.crank() + self.solution.offset().abs()) / dyad.coupler()).acos();
        let mut blocks = if self.wanted.is_some() { self.synthesis_method() } else { self.analysis_method() };
        blocks.extend([
            paragraph!(
                "The transmission angle μ is least when the crank is square to the slider's line and points \
                 away from it."
            ),
            formula!("μ = acos((a + |e|)/b) = {}", degrees(least)),
        ]);
        blocks
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let QuickReturn { folded, extended, .. } = self.solution.construction;
        assembly.horizontal(folded, extended).suffix(" STROKE");
        if self.is_offset() {
            assembly.vertical(Point::ORIGIN, folded).suffix(" OFFSET");
        }
    }
}
