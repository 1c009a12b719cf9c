//! Adds the driver's construction and method to those of the linkage that it rocks.

use kurbo::Vec2;

use crate::base::{Direction, Units, degrees};
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::linkage::KindFigures;
use crate::figure::marks::way;
use crate::figure::{
    Block, Construction, Names, Panel, QuickReturnDiagram, Section, Stage, rocker_diagram, rocker_method,
    rocker_sketches,
};
use crate::geometry::turn;
use crate::synthesis::quick_return::driver::Driver;

pub(crate) struct DriverFigures {
    pub guided: Box<dyn KindFigures>,
    pub driver: Driver,
    /// Whether the rocked link belongs to a four-bar.
    pub six_bar: bool,
    pub units: Units,
    pub direction: Direction,
}

impl DriverFigures {
    /// C₁ is in the first position, whichever dead centre that is.
    fn diagram(&self) -> QuickReturnDiagram {
        let (crank_pins, pins) = (["D₁", "D₂"], ["C₁", "C₂"]);
        let mut names = Names { pivot: "D₀", rocker_pivot: "A₀", crank_pins, pins };
        if self.driver.placing.starts_extended {
            names.crank_pins.reverse();
            names.pins.reverse();
        }
        rocker_diagram(&self.driver.dyad, names, self.units)
    }

    fn panels(&self) -> Vec<Panel> {
        let rocked = &self.driver.rocked;
        let last = rocked.pivot + turn(rocked.pin - rocked.pivot, Vec2::from_angle(rocked.travel));
        let (dyad, detail) =
            rocker_sketches(&self.driver.dyad, &self.diagram(), self.driver.placing.starts_extended);
        let mut sketch = Sketch::new(self.units);
        sketch.line(rocked.pivot, last, Layer::Phantom);
        sketch.line(rocked.pivot, rocked.pin, Layer::Link);
        if self.driver.placing.offset != 0.0 {
            sketch.line(rocked.pin, self.driver.four_bar().b, Layer::Link);
        }
        sketch.extend(dyad);
        sketch.symbol(last, Symbol::Pin, Layer::Thin.colour(Colour::GREY));
        sketch.symbol(rocked.pin, Symbol::Pin, Layer::Thin);
        sketch.label(rocked.pin, "A");
        let whole = Panel::new("The driver at its dead centres, the last position in phantom", sketch);
        std::iter::once(whole).chain(detail).collect()
    }
}

impl KindFigures for DriverFigures {
    fn answer(&self) -> String {
        let (bar, units) = (self.driver.four_bar(), self.units);
        let [_, crank, coupler, _] = bar.lengths().map(|length| units.length(length));
        let motor = units.point(bar.a0);
        format!(
            "{} A motor at D₀ {motor} rocks it, by a crank of {crank} and a coupler of {coupler}.",
            self.guided.answer()
        )
    }

    fn construction(&self) -> Construction {
        let (diagram, dyad, units) = (self.diagram(), &self.driver.dyad, self.units);
        let aside = self.driver.bearing("A₀A").map(|bearing| format!(" and {bearing}")).unwrap_or_default();
        let [folded, extended] = [diagram.dyad.folded, diagram.dyad.extended].map(|pin| units.point(pin));
        let [first, last] =
            if self.driver.placing.starts_extended { [extended, folded] } else { [folded, extended] };
        let mut steps = vec![format!(
            "Take a pin C on link A₀A, {} from A₀{aside}. It is at C₁ {first} in the first position, and at \
             C₂ {last} in the last, ψ = {} further round. The chord C₁C₂ is {}.",
            units.length(dyad.rocker()),
            degrees(dyad.selection.member.family.swing),
            units.length(diagram.dyad.chord())
        )];
        steps.extend(diagram.steps("a free choice, made for a good transmission angle"));
        steps.push(format!(
            "The motor stands at D₀ {}, {} from A₀.",
            units.point(diagram.dyad.pivot),
            units.length(dyad.frame())
        ));
        steps.push(diagram.timing(self.direction));
        let mut construction = self.guided.construction();
        construction.stages.push(Stage {
            title: Some("The driver".into()),
            panels: self.panels(),
            steps,
            ..Stage::default()
        });
        construction
    }

    fn method(&self) -> Vec<Block> {
        let whole = if self.six_bar {
            "The two four-bars share that link and the frame, so the whole is a Watt six-bar."
        } else {
            "The whole is a crank-rocker."
        };
        let mut blocks = self.guided.method();
        blocks.push(Block::Subheading("The driver".into()));
        blocks.push(paragraph!(
            "A motor at D₀ turns the crank D₀D, and the coupler DC rocks link A₀A between its first and its \
             last position. With A₀C as the rocker this is a Grashof four-bar whose crank is shortest, so \
             the motor turns fully. {whole}"
        ));
        blocks.extend(rocker_method(&self.driver.dyad, &self.diagram()));

        blocks
    }

    fn dimension(&self, assembly: &mut Sketch) {
        self.guided.dimension(assembly);
    }

    fn scenery(&self, sketch: &mut Sketch) {
        self.guided.scenery(sketch);
    }

    fn sections(&self) -> Vec<Section> {
        self.guided.sections()
    }
}

impl Driver {
    /// `30.00° clockwise from A0–A`, with that name for the line; `None` where C is on it.
    pub fn bearing(&self, line: &str) -> Option<String> {
        let offset = self.placing.offset;
        (offset != 0.0).then(|| format!("{} {} from {line}", degrees(offset.abs()), way(offset)))
    }
}
