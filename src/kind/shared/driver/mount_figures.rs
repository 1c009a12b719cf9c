//! Adds the construction of a cylinder's or gas springs' mounts to that of the linkage that they move.

use kurbo::Point;

use crate::base::{GAS_PROGRESSION, Measure, Units, degrees, subscripted, trimmed};
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::figure::linkage::{KindFigures, cylinder_symbol};
use crate::figure::marks::side;
use crate::figure::{Block, Construction, Panel, Section, Stage};
use crate::geometry::{Contour, angle_between, polygon};
use crate::machine::Machine;
use crate::synthesis::mounting::{Carrier, Mounting};

pub(super) struct MountFigures {
    pub guided: Box<dyn KindFigures>,
    pub linkage: Machine,
    pub carrier: Carrier,
    pub mounting: Mounting,
    /// Of gas springs; `None` for a cylinder.
    pub count: Option<usize>,
    /// For D0 and for C.
    pub regions: [Option<Vec<Point>>; 2],
    pub units: Units,
}

impl MountFigures {
    fn noun(&self) -> &'static str {
        if self.count.is_some() { "gas spring" } else { "cylinder" }
    }

    /// In the first position and in the last.
    fn lengths(&self) -> [f64; 2] {
        self.mounting.moving.map(|pin| pin.distance(self.mounting.fixed))
    }

    /// `groundwork` is a picture of the body on its hinge, if there is one to draw on.
    fn sketch(&self, groundwork: Option<Sketch>) -> Sketch {
        let (is_bare, Mounting { fixed, moving, closed, .. }) = (groundwork.is_none(), self.mounting);
        let mut sketch = groundwork.unwrap_or_else(|| Sketch::new(self.units));
        for (region, name) in self.regions.iter().zip(["region for D₀", "region for C"]) {
            let Some(outline) = region.clone().map(Contour::polygon) else { continue };
            sketch.backdrop(outline.clone(), Layer::Hidden.colour(Colour::GREEN).class("region"));
            sketch.label_along(outline, name).class("region").optional();
        }
        let track = |first: Point| self.carrier.track(first).map(|(at, _)| at).collect::<Vec<_>>();
        let corners: Vec<Vec<Point>> =
            self.carrier.joints.iter().chain(&moving[..1]).map(|&joint| track(joint)).collect();
        sketch.contour(Contour::polyline(track(moving[0])), Layer::Trace.class("path"));
        for (position, style) in [(0, Style::from(Layer::Link)), (1, Layer::Phantom.into())] {
            let at = |track: &Vec<Point>| track[position * (track.len() - 1)];
            let (pin, joints) = (moving[position], corners.iter().map(at).collect::<Vec<_>>());
            sketch.contour(Contour::polygon(polygon::convex_hull(&joints)), style.class("link"));
            let is_rod_first = self.linkage[self.linkage.cylinders[0].ends[0]].at != fixed;
            cylinder_symbol(
                &mut sketch,
                if is_rod_first { [pin, fixed] } else { [fixed, pin] },
                closed,
                if position == 0 { Layer::Thin.into() } else { style },
            );
            let arc = Contour::arc(pin, pin.distance(fixed), (fixed - pin).atan2() - 0.15, 0.3);
            sketch.contour(arc, Layer::Construction.class("arc"));
            sketch.symbol(pin, Symbol::Pin, Layer::Thin);
            sketch.label(pin, subscripted("C", position + 1));
            sketch.aligned(fixed, pin);
        }
        let linkage = &self.linkage;
        for &joint in
            linkage[self.carrier.body].joints.iter().take(if is_bare { self.carrier.joints.len() } else { 0 })
        {
            let symbol = if linkage.is_fixed(joint) { Symbol::FixedPivot } else { Symbol::Pin };
            sketch.symbol(linkage[joint].at, symbol, Layer::Thin);
            sketch.label(linkage[joint].at, linkage[joint].name.replace('0', "₀"));
        }
        sketch.symbol(fixed, Symbol::FixedPivot, Layer::Thin);
        sketch.label(fixed, "D₀");
        self.mark_handle(&mut sketch);
        sketch
    }

    fn mark_handle(&self, sketch: &mut Sketch) {
        if let Some((_, handle)) = self.linkage.handle {
            sketch.symbol(handle, Symbol::Cross, Layer::Thin);
            sketch.label(handle, "handle");
        }
    }

    /// At C, in the first position and in the last.
    fn angles(&self) -> [String; 2] {
        let track: Vec<_> = self.carrier.track(self.mounting.moving[0]).collect();
        [track[0], track[track.len() - 1]].map(|(at, velocity)| {
            degrees(angle_between(at - self.mounting.fixed, velocity).cos().abs().asin())
        })
    }
}

impl KindFigures for MountFigures {
    fn answer(&self) -> String {
        let (units, Mounting { fixed, moving, closed, stroke, force, .. }) = (self.units, self.mounting);
        let what = match self.count {
            None => "A cylinder".into(),
            Some(1) => format!("A gas spring of {}", units.show(force, Measure::Force)),
            Some(count) => format!("Each of {count} gas springs of {}", units.show(force, Measure::Force)),
        };
        let ([fixed, pin], [closed, stroke]) =
            ([fixed, moving[0]].map(|at| units.point(at)), [closed, stroke].map(|each| units.length(each)));
        format!(
            "{} {what}, {closed} closed with a stroke of {stroke}, goes from D₀ {fixed} to C {pin}.",
            self.guided.answer()
        )
    }

    fn construction(&self) -> Construction {
        let (units, Mounting { fixed, moving, closed, stroke, .. }) = (self.units, self.mounting);
        let ([first, last], noun) = (self.lengths().map(|length| units.length(length)), self.noun());
        let ([start, end], [closed, open]) = (
            moving.map(|pin| units.point(pin)),
            [closed, closed + stroke].map(|length| units.length(length)),
        );
        let mut construction = self.guided.construction();
        let mut stage = construction
            .stages
            .pop_if(|stage| stage.is_groundwork)
            .unwrap_or_else(|| Stage { title: Some(format!("The {noun}")), ..Stage::default() });
        let sketch = self.sketch(stage.panels.pop().map(|panel| panel.sketch));
        stage
            .panels
            .push(Panel::new(format!("The mounts of the {noun}, the last position in phantom"), sketch));
        stage.steps.extend([
            format!(
                "For the {noun}, take a pin C on the {}. It is at C₁ {start} in the first position, and at \
                 C₂ {end} in the last.",
                self.linkage[self.carrier.body].name
            ),
            format!(
                "The {noun} is {closed} long when closed, and {open} when open. Strike an arc of {first} \
                 about C₁, and one of {last} about C₂."
            ),
            format!(
                "To the {} of C₁→C₂, the arcs meet at the frame's pin D₀ = {}.",
                side(moving[0], moving[1], fixed),
                units.point(fixed)
            ),
        ]);
        construction.stages.push(stage);
        construction
    }

    fn method(&self) -> Vec<Block> {
        let (mut blocks, [first, last]) = (self.guided.method(), self.angles());
        blocks.push(Block::Subheading(format!("The {}", self.noun())));
        blocks.push(paragraph!(
            "Once its pin C on the link and its lengths at the two ends are chosen, its pin D₀ on the frame \
             lies where two circles meet. Those three are searched for, from many starts. Its leverage is \
             how fast it lengthens as the link turns: the speed of C times the sine of the transmission \
             angle, which is {first} in the first position and {last} in the last."
        ));
        blocks.push(match self.count {
            None => paragraph!(
                "The force that it needs is the load's torque ÷ that leverage. The mounting with the least \
                 peak is taken, with a transmission angle of 40° or more where that can be had."
            ),
            Some(count) => paragraph!(
                "Each of the {count} springs pushes with {} {} when open, and {GAS_PROGRESSION} times that \
                 when closed. The hand supplies what is left of the load's torque. The mounting that needs \
                 the least hand force is taken, among those where the body stays shut and holds open.",
                trimmed(self.mounting.force, 2),
                self.units.of(Measure::Force)
            ),
        });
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
