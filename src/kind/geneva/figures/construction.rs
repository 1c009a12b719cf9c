//! How a Geneva drive is drawn with rule and compass, and why that works.

use std::f64::consts::{PI, TAU};

use kurbo::Point;

use super::GenevaFigures;
use crate::base::{Cell, Table, degrees, trimmed};
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::{Block, Panel, Stage};
use crate::geometry::{Contour, Pose};

impl GenevaFigures<'_> {
    pub(super) fn stage(&self) -> Stage {
        let panels = vec![
            Panel::new("The pin enters a slot along it, square to the crank", self.entry_sketch()),
            Panel::new(
                "The middle of an index, with the paths of the tips as the driver sees them",
                self.relief_sketch(),
            ),
        ];
        Stage {
            panels,
            steps: self.steps(),
            found: vec![("The sizes".into(), self.size_table())],
            ..Stage::default()
        }
    }

    /// With only the near side of the wheel, if it `is_close`.
    fn outlines(&self, input: f64, is_close: bool) -> Sketch {
        let (geneva, profile, mut sketch) =
            (self.geneva, &self.layout.profile, Sketch::new(self.settings.units));
        let wheel = profile.wheel().placed(geneva.wheel_pose(input));
        if is_close {
            sketch.backdrop(wheel, Layer::Outline.class("wheel"));
            sketch.include(Point::new(2.2 * geneva.crank, 1.2 * geneva.crank));
            sketch.include(Point::new(0.0, -1.2 * geneva.crank));
        } else {
            sketch.contour(wheel, Layer::Outline.fill(Colour::WARM_TINT).class("wheel"));
        }
        sketch.contour(
            profile.lock().placed(geneva.driver_pose(input)),
            Layer::Outline.fill(Colour::TINT).class("lock"),
        );
        sketch.circle(geneva.pin(input), self.layout.pin() / 2.0, Layer::Outline.fill(Colour::WHITE));
        sketch.backdrop(Contour::line(Point::ORIGIN, geneva.axle()), Layer::Centre);
        for (at, name) in
            [(Point::ORIGIN, "A₀")].into_iter().chain((!is_close).then_some((geneva.axle(), "B₀")))
        {
            sketch.symbol(at, Symbol::Pin, Layer::Thin);
            sketch.label(at, name);
        }
        sketch
    }

    fn entry_sketch(&self) -> Sketch {
        let (geneva, entry) = (self.geneva, self.geneva.entry());
        let (mut sketch, axle, [enters, leaves]) =
            (self.outlines(entry, false), geneva.axle(), [entry, -entry].map(|input| geneva.pin(input)));
        sketch.circle(Point::ORIGIN, geneva.crank, Layer::Trace.class("crank-circle"));
        sketch.circle(
            Point::ORIGIN.midpoint(axle),
            geneva.centres / 2.0,
            Layer::Construction.class("thales"),
        );
        for (at, name) in [(enters, "A₁"), (leaves, "A₂")] {
            sketch.contour(Contour::polyline([Point::ORIGIN, at, axle]), Layer::Construction);
            sketch.symbol(at, Symbol::Point, Layer::Thin);
            sketch.label_round(at, self.layout.pin() / 2.0, name);
        }
        let corner = if geneva.sense > 0.0 { Point::ORIGIN - leaves } else { axle - leaves };
        sketch.symbol(leaves, Symbol::RightAngle(corner), Layer::Construction);
        self.draw_turning_arrow(&mut sketch, Pose::IDENTITY);
        sketch.horizontal(Point::ORIGIN, axle).named("c");
        sketch.aligned(Point::ORIGIN, enters).named("a");
        sketch.aligned(leaves, axle).named("b");
        sketch.angle(axle, PI, geneva.sense * geneva.half_step(), geneva.wheel_radius()).named("β");
        sketch.angle(Point::ORIGIN, 0.0, -entry, geneva.crank).named("α");
        sketch
    }

    fn relief_sketch(&self) -> Sketch {
        let (geneva, profile, mut sketch) =
            (self.geneva, &self.layout.profile, self.outlines(0.0, self.geneva.slots > 6));
        let (relief, radius, opening) = (profile.relief(), profile.sizes.lock_radius, profile.half_opening());
        for side in [-1.0, 1.0] {
            let seen = geneva.index().inputs(120).map(|input| profile.tip_on_driver(input));
            let path = Contour::polyline(seen.map(|at| Point::new(at.x, side * at.y)));
            sketch.contour(path, Layer::Trace.colour(Colour::RED).class("tip-path"));
            let horn = Point::new(profile.horn().x, side * profile.horn().y);
            sketch.line(Point::ORIGIN, horn, Layer::Construction);
            sketch.label(horn, if side > 0.0 { "H₁" } else { "H₂" });
        }
        sketch.label_round(geneva.pin(0.0), self.layout.pin() / 2.0, "A");
        sketch.angle(Point::ORIGIN, 0.0, opening, radius).named("γ");
        sketch.radius(Point::ORIGIN, radius, opening, TAU - 2.0 * opening);
        sketch.radius(relief.centre, relief.radius, relief.start, relief.sweep);
        sketch
    }

    fn steps(&self) -> Vec<String> {
        let (geneva, profile) = (self.geneva, &self.layout.profile);
        let (length, sizes) = (|length: f64| self.settings.units.length(length), profile.sizes);
        vec![
            format!(
                "Mark the shaft A₀ and the axle B₀, c = {} apart, and draw the circle that has A₀B₀ for its diameter.",
                length(geneva.centres)
            ),
            format!(
                "From B₀, draw a line at β = 180°/{} = {} on each side of B₀A₀. They cut the circle at A₁, where the pin enters, and A₂, where it leaves. The angles there are right angles.",
                geneva.slots,
                degrees(geneva.half_step())
            ),
            format!(
                "The crank is a = A₀A₁ = {}, and the slots' mouths are b = B₀A₁ = {} from B₀. The crank is α = {} from A₀B₀ at each end of an index.",
                length(geneva.crank),
                length(geneva.wheel_radius()),
                degrees(geneva.half_index())
            ),
            format!(
                "Along B₀A₁, draw a slot {} wide for a pin of {}. The pin comes within c − a = {} of B₀, so centre the slot's round end at {}.",
                length(sizes.slot_width),
                length(sizes.pin),
                length(geneva.centres - geneva.crank),
                length(sizes.root)
            ),
            format!(
                "About A₀, draw the wheel's hollow arc with a radius of {}, from A₀A₁ to A₀A₂. Those two lines bound the tips, which are {} wide. Repeat the slot and the arc every {}.",
                length(profile.arc_radius()),
                length(profile.tip_width()),
                degrees(2.0 * geneva.half_step())
            ),
            format!(
                "Draw the locking disc about A₀ with a radius of {}. End its rim at H₁ and H₂, γ = {} on each side of the crank. That is {} less than α, so the lock and the pin overlap in their work.",
                length(sizes.lock_radius),
                degrees(profile.half_opening()),
                degrees(profile.overlap)
            ),
            format!(
                "Hold the driver still, and trace the wheel's tips through an index. Join H₁ to H₂ by an arc that clears their paths: its radius is {}.",
                length(profile.relief().radius)
            ),
        ]
    }

    fn size_table(&self) -> Table {
        let (geneva, profile, units) = (self.geneva, &self.layout.profile, self.settings.units);
        let rows = [
            ("centre distance c", geneva.centres),
            ("crank a", geneva.crank),
            ("B₀ to a slot's mouth, b", geneva.wheel_radius()),
            ("B₀ to the corner of a tip", profile.tip_radius()),
            ("locking disc's radius", profile.sizes.lock_radius),
            ("A₀ to the centre of its relief", profile.relief().centre.x),
        ];
        let mut table = Table::new(["size".into(), format!("length ({})", units.symbol())]);
        for (name, length) in rows {
            table.row([name.into(), Cell::Number(length, units.decimals() + 1)]);
        }
        table
    }

    pub(super) fn method_blocks(&self) -> Vec<Block> {
        let (geneva, profile) = (self.geneva, &self.layout.profile);
        vec![
            paragraph!(
                "The wheel starts and stops without a blow only if the pin moves along the slot as it enters and leaves. The crank is then square to the slot, which fixes its length for n slots:"
            ),
            formula!("m = a/c = sin(180°/n) = {}", trimmed(geneva.crank / geneva.centres, 5)),
            paragraph!(
                "While the pin is in a slot, the two make an inverted slider-crank. With the crank at θ from the line of centres, the slot is at ψ from it, and turns the other way:"
            ),
            formula!("tan ψ = m·sin θ/(1 − m·cos θ)     D = 1 − 2m·cos θ + m²"),
            formula!("dψ/dθ = m·(cos θ − m)/D     d²ψ/dθ² = −m·(1 − m²)·sin θ/D²"),
            paragraph!(
                "For the rest of the turn the disc lies in one of the wheel's arcs. Its gap lets the wheel rock through {}. The wheel starts so gently that the disc can hold on for {} after the pin has entered, at the cost of a quarter of that gap at most, and it catches as long before the pin leaves. The parts are symmetric, so the drive works either way round.",
                degrees(profile.backlash()),
                degrees(profile.overlap)
            ),
        ]
    }
}
