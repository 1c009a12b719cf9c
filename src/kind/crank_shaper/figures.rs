//! What a crank-shaper shows of its own.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Vec2};

use crate::base::{Direction, Units, degrees, trimmed};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::linkage::{Emphasis, KindFigures, skeleton};
use crate::figure::{Block, Construction, Panel, Stage, imbalance_step, label_link, timing};
use crate::geometry::Contour;
use crate::synthesis::quick_return::shaper::Shaper;
use crate::synthesis::quick_return::time_ratio_of;

pub(crate) struct ShaperFigures {
    pub shaper: Shaper,
    pub units: Units,
    pub direction: Direction,
}

impl ShaperFigures {
    fn stroke(&self) -> f64 {
        let [back, out] = self.shaper.ends();
        back.tip.distance(out.tip)
    }

    fn sketch(&self) -> Sketch {
        let shaper = &self.shaper;
        let ([back, out], pivot, linkage) = (shaper.ends(), shaper.rocker_pivot(), shaper.linkage());
        let (start, overrun) = (FRAC_PI_2 - shaper.imbalance / 2.0, Vec2::new(0.0, 0.08 * shaper.rocker));
        let mut sketch = Sketch::new(self.units);
        sketch.line(back.tip, out.tip, Layer::Construction.class("chord"));
        sketch.line(pivot, pivot + Vec2::new(0.0, shaper.rocker) + overrun, Layer::Centre.class("bisector"));
        let square = Symbol::RightAngle(Vec2::new(-1.0, 0.0));
        sketch.symbol(back.tip.midpoint(out.tip), square, Layer::Thin.class("bisector"));
        sketch.contour(Contour::arc(pivot, shaper.rocker, start, shaper.imbalance), Layer::Centre);
        sketch.circle(Point::ORIGIN, shaper.crank(), Layer::Centre.class("crank-circle"));
        sketch.line(back.ram + overrun.turn_90(), out.ram, Layer::Centre);
        let at_back = [Point::ORIGIN, back.crank_pin, back.tip, pivot, back.ram, back.ram, out.ram];
        skeleton(&mut sketch, &linkage, &at_back, Emphasis::Ghost);
        skeleton(&mut sketch, &linkage, &linkage.first_position(), Emphasis::Main);
        sketch.label(Point::ORIGIN, "A₀");
        sketch.label(pivot, "B₀");
        for (end, names) in [(back, ["A₁", "B₁", "C₁"]), (out, ["A₂", "B₂", "C₂"])] {
            for (point, name) in [end.crank_pin, end.tip, end.ram].into_iter().zip(names) {
                sketch.label(point, name);
            }
        }
        sketch.angle(pivot, start, shaper.imbalance, shaper.rocker).named("β");
        sketch.horizontal(back.tip, out.tip).named("s");
        sketch.vertical(pivot, Point::ORIGIN).named("frame");
        sketch.radius(Point::ORIGIN, shaper.crank(), 0.3, 2.5).prefix("crank ");
        label_link(&mut sketch, "rocker", [pivot, out.tip], self.units);
        label_link(&mut sketch, "link", [out.tip, out.ram], self.units);
        sketch
    }

    /// The crank takes the long way round over the top, where a counter-clockwise pin moves towards −x.
    fn timing(&self) -> String {
        let (leftward, rightward) = ("from C₂ to C₁", "from C₁ to C₂");
        let is_clockwise = self.direction == Direction::Clockwise;
        let (slow, fast) = if is_clockwise { (rightward, leftward) } else { (leftward, rightward) };
        timing(self.shaper.imbalance, self.direction, slow, fast)
    }
}

impl KindFigures for ShaperFigures {
    fn answer(&self) -> String {
        let shaper = &self.shaper;
        let [crank, rocker, frame, link, stroke] =
            [shaper.crank(), shaper.rocker, shaper.frame, shaper.link, self.stroke()]
                .map(|length| self.units.length(length));
        let ratio = trimmed(time_ratio_of(shaper.imbalance), 3);
        format!(
            "A crank of {crank} and a slotted rocker of {rocker}, on pivots {frame} apart, drive the ram by \
             a link of {link}. The stroke is {stroke}, at a time ratio of {ratio}."
        )
    }

    fn construction(&self) -> Construction {
        let (shaper, units) = (&self.shaper, self.units);
        let steps = vec![
            format!(
                "Mark the extremes B₁ and B₂ of the rocker's tip, the stroke s = {} apart, and draw their perpendicular bisector.",
                units.length(self.stroke())
            ),
            imbalance_step(shaper.imbalance) + " That is also the rocker's swing.",
            format!(
                "From B₁ and B₂, draw lines at β/2 = {} to the bisector. They meet at the rocker's pivot B₀: the rocker is {} long.",
                degrees(shaper.imbalance / 2.0),
                units.length(shaper.rocker)
            ),
            format!(
                "Place the crank pivot A₀ on the bisector, the frame's length of {} from B₀.",
                units.length(shaper.frame)
            ),
            format!(
                "Drop perpendiculars from A₀ to the two lines. Each is the crank, {} long, and its circle touches the lines at A₁ and A₂.",
                units.length(shaper.crank())
            ),
            format!(
                "Draw the ram's guide parallel to B₁B₂, halfway up the tip's arc, {} above A₀. The link, {} long, reaches it at C₁ and C₂, a stroke apart.",
                units.length(shaper.guide_height()),
                units.length(shaper.link)
            ),
            self.timing(),
        ];
        let panel = Panel::new("The crank-shaper at both ends of its stroke, one in phantom", self.sketch());
        Stage { panels: vec![panel], steps, ..Stage::default() }.into()
    }

    fn method(&self) -> Vec<Block> {
        let (shaper, units) = (&self.shaper, self.units);
        vec![
            paragraph!(
                "The crank pin carries a block that slides in the rocker's slot. The rocker turns back where it touches the \
                 crank circle, so the crank turns 180° + β on one stroke and 180° − β on the other, and the rocker swings through β."
            ),
            paragraph!(
                "The rocker's tip spans the stroke s = {}. The frame sets the size of the crank, and nothing else.",
                units.length(self.stroke())
            ),
            formula!("rocker = s/(2 sin(β/2)) = {}", units.length(shaper.rocker)),
            formula!("crank = frame·sin(β/2) = {}", units.length(shaper.crank())),
            paragraph!(
                "The block runs from {} to {} up the rocker and always pushes square to the slot. The tip rises and falls by \
                 h = rocker·(1 − cos(β/2)) = {}, and with the guide at half that height the least transmission angle, at the ram, is",
                units.length(shaper.frame - shaper.crank()),
                units.length(shaper.frame + shaper.crank()),
                units.length(shaper.rise())
            ),
            formula!("μ = acos(h/(2·link)) = {}", degrees((shaper.rise() / (2.0 * shaper.link)).acos())),
        ]
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let [back, out] = self.shaper.ends();
        assembly.horizontal(back.ram, out.ram).suffix(" STROKE");
        assembly.vertical(Point::ORIGIN, out.ram);
    }
}
