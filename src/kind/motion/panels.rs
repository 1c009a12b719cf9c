//! The pictures of a guided body's construction.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::figures::MotionFigures;
use crate::base::subscripted;
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::figure::Panel;
use crate::figure::linkage::Emphasis;
use crate::figure::marks::{self, bisected_chord};
use crate::geometry::{Contour, Outline, angle_between, bounds};
use crate::linkage::FourBar;
use crate::numeric::{evenly_chosen, spaced};
use crate::synthesis::Defect;
use crate::synthesis::guidance::{End, Positions, burmester};

impl MotionFigures {
    /// Those after the main one.
    pub(super) fn further_panels(&self) -> Vec<Panel> {
        let inversion = self.is_inverted().then(|| self.inversion());
        let curves = self.has_curves().then(|| self.curves());
        let swept = (!self.task.obstacles.is_empty() && self.chosen.defect.is_none()).then(|| self.swept());
        [inversion, curves, swept].into_iter().flatten().collect()
    }

    /// Every position, chord and bisector, and the linkage.
    pub(super) fn bisectors(&self) -> Panel {
        let (task, bar, mut sketch) = (&self.task, self.chosen.bar, Sketch::new(self.units));
        self.draw_obstacles(&mut sketch);
        if let Some(body) = &task.body {
            marks::outlines(&mut sketch, &task.positions, body);
        }
        self.draw_regions(&mut sketch);
        for (name, pin, pivot) in [("A", bar.a, bar.a0), ("B", bar.b, bar.b0)] {
            let track = task.positions.track(End::Moving, pin);
            track.windows(2).for_each(|chord| bisected_chord(&mut sketch, chord[0], chord[1], pivot));
            for (index, &point) in track.iter().enumerate() {
                sketch.label(point, subscripted(name, index + 1));
            }
            sketch.label(pivot, subscripted(name, 0));
        }
        self.draw_arcs(&mut sketch);
        if !self.chosen.has_marks_as_pins(task) {
            marks::poses(&mut sketch, &task.positions, &task.marks, true);
        }
        let pins = self.chosen.pins(task);
        for &(a, b) in &pins[1..] {
            marks::four_bar(&mut sketch, &FourBar { a, b, ..bar }, None, Emphasis::Ghost);
            sketch.line(a, b, Layer::Thin.class("position"));
        }
        marks::four_bar(&mut sketch, &bar, None, Emphasis::Main);
        if pins.len() == 2 {
            let margin = 0.2 * task.positions.span;
            draw_poles(&mut sketch, &task.positions, self.space().inflate(margin, margin));
        }
        let Some(Defect { position, kind }) = self.chosen.defect else {
            let caption = "The positions, their chords and bisectors, and the linkage in the first";
            return Panel::new(caption, sketch);
        };
        self.draw_defect(&mut sketch, position, kind.name());
        Panel::new(format!("The linkage does not reach position {} (red) in its turn", position + 1), sketch)
    }

    /// The arcs that the pins travel.
    pub(super) fn draw_arcs(&self, sketch: &mut Sketch) {
        let (bar, travel) = (self.chosen.bar, self.chosen.travel);
        let rocker: Vec<Point> =
            spaced(0.0, travel, 60).filter_map(|turn| Some(bar.drive(turn)?.1)).collect();
        let swings = rocker.windows(2).scan(0.0, |swing, step| {
            *swing += angle_between(step[0] - bar.b0, step[1] - bar.b0);
            Some(*swing)
        });
        let (least, greatest) =
            swings.fold((0.0, 0.0), |(least, greatest), swing: f64| (swing.min(least), swing.max(greatest)));
        let arcs = [(bar.a0, bar.a, 0.0, travel), (bar.b0, bar.b, least, greatest - least)];
        for (pivot, pin, from, sweep) in arcs.into_iter().filter(|&(.., sweep)| sweep != 0.0) {
            let arc = Contour::arc(pivot, pivot.distance(pin), (pin - pivot).atan2() + from, sweep);
            sketch.contour(arc, Layer::Trace.class("path"));
        }
    }

    /// The position that is not reached, and where the linkage is with its crank in that place.
    pub(super) fn draw_defect(&self, sketch: &mut Sketch, position: usize, name: &str) {
        let (bar, (a, b)) = (self.chosen.bar, self.chosen.pins(&self.task)[position]);
        let red = |layer: Layer| layer.colour(Colour::RED).class("defect");
        sketch.contour(Contour::polyline([bar.a0, a, b, bar.b0]), red(Layer::Link));
        sketch.callout([a.midpoint(b)], format!("{name} defect")).class("defect");
        let driven = bar.drive(angle_between(bar.a - bar.a0, a - bar.a0));
        if let Some((_, instead)) = driven.filter(|(_, instead)| instead.distance(b) > 1e-3 * a.distance(b)) {
            sketch.contour(Contour::polyline([a, instead, bar.b0]), red(Layer::Hidden));
            sketch.symbol(instead, Symbol::Pin, red(Layer::Thin));
            sketch.label(instead, "B on the first assembly").class("defect");
        }
    }

    /// The body held still, and the fixed pivots as it sees them.
    fn inversion(&self) -> Panel {
        let (positions, bar, mut sketch) = (&self.task.positions, self.chosen.bar, Sketch::new(self.units));
        for (name, pin, pivot) in [("A", bar.a, bar.a0), ("B", bar.b, bar.b0)] {
            let track = positions.track(End::Fixed, pivot);
            track.windows(2).for_each(|chord| bisected_chord(&mut sketch, chord[0], chord[1], pin));
            for (index, &point) in track.iter().enumerate() {
                sketch.label(point, format!("{}{}", subscripted(name, 0), "′".repeat(index)));
            }
            sketch.label(pin, subscripted(name, 1));
        }
        for position in 1..positions.count() {
            let [a0, b0] = [bar.a0, bar.b0].map(|pivot| positions.seen(End::Fixed, pivot, position));
            sketch.line(a0, b0, Layer::Phantom);
            [a0, b0].into_iter().for_each(|pivot| sketch.symbol(pivot, Symbol::Pin, Layer::Thin));
        }
        sketch.line(bar.a0, bar.b0, Layer::Thin);
        marks::four_bar(&mut sketch, &bar, None, Emphasis::Main);
        Panel::new("The inverted motion: the frame as the body sees it from the first position", sketch)
    }

    /// The Burmester curves of four positions; or those of two sets of four, which cross at the dyads of five.
    fn curves(&self) -> Panel {
        let (positions, bar, mut sketch) = (&self.task.positions, self.chosen.bar, Sketch::new(self.units));
        let reach = 1.5 * self.space().size().max_side();
        let near = self.space().inflate(reach, reach);
        let dyads = self.found.dyads.iter().enumerate();
        let dyads = dyads.filter(|(_, dyad)| near.contains(dyad.fixed) && near.contains(dyad.moving));
        let mut space =
            dyads.clone().fold(self.space(), |all, (_, dyad)| all.union_pt(dyad.fixed).union_pt(dyad.moving));
        let (first, dashed) = (Layer::Trace.class("centre-point-curve"), Layer::Hidden.colour(Colour::GREEN));
        let sets = match positions.count() {
            4 => [
                (End::Fixed, [0, 1, 2, 3], first, "centre points"),
                (End::Moving, [0, 1, 2, 3], dashed.class("circle-point-curve"), "circle points"),
            ],
            _ => [
                (End::Fixed, [0, 1, 2, 3], first, "positions 1 2 3 4"),
                (End::Fixed, [0, 1, 2, 4], dashed.class("centre-point-curve"), "positions 1 2 3 5"),
            ],
        };
        let shared = if positions.count() == 4 { positions.clone() } else { positions.subset(&[0, 1, 2]) };
        space =
            draw_poles(&mut sketch, &shared, near).into_iter().fold(space, |all, pole| all.union_pt(pole));
        let side = space.size().max_side();
        let shown = space.inflate(0.2 * side, 0.2 * side);
        sketch.include(Point::new(shown.x0, shown.y0));
        sketch.include(Point::new(shown.x1, shown.y1));
        self.draw_regions(&mut sketch);
        for (end, indices, style, name) in sets {
            let window = Rect::from_center_size(space.center(), (2.2 * side, 2.2 * side));
            let branches = burmester::curve(&positions.subset(&indices), end, window, 150);
            let seen = |branch: &&Vec<Point>| branch.iter().filter(|&&point| shown.contains(point)).count();
            if let Some(longest) = branches.iter().max_by_key(seen) {
                sketch.label_along(Contour::polyline(longest.iter().copied()), name).optional();
            }
            branches.into_iter().for_each(|branch| sketch.backdrop(Contour::polyline(branch), style));
        }
        for (index, dyad) in dyads {
            sketch.line(dyad.fixed, dyad.moving, Layer::Phantom);
            sketch.symbol(dyad.fixed, Symbol::Pin, Layer::Thin);
            sketch.symbol(dyad.moving, Symbol::Pin, Layer::Thin);
            sketch.label_along(Contour::line(dyad.fixed, dyad.moving), format!("dyad {}", index + 1));
        }
        marks::four_bar(&mut sketch, &bar, None, Emphasis::Main);
        for (point, name) in [(bar.a0, "A₀"), (bar.a, "A₁"), (bar.b, "B₁"), (bar.b0, "B₀")] {
            sketch.label(point, name);
        }
        let caption = match positions.count() {
            4 => "The centre-point curve through the poles, and the circle-point curve (dashed)",
            _ => "Two centre-point curves, which cross at poles and at the dyads' fixed pivots",
        };
        Panel::new(caption, sketch)
    }

    /// The body all along its travel, and the obstacles.
    fn swept(&self) -> Panel {
        let (task, bar, mut sketch) = (&self.task, self.chosen.bar, Sketch::new(self.units));
        let sweep = task.sweep(bar, self.chosen.travel);
        let bodies = spaced(0.0, sweep.travel, 36).filter_map(|turn| sweep.body_at(turn));
        let (bodies, wash) = (bodies.map(Contour::polygon).collect_vec(), Style::wash(Colour::WARM_TINT));
        bodies.iter().for_each(|body| sketch.contour(body.clone(), wash.class("swept")));
        self.draw_obstacles(&mut sketch);
        bodies.into_iter().for_each(|body| sketch.contour(body, Layer::Faint.class("swept")));
        for position in evenly_chosen(task.positions.count(), marks::MOST_POSES) {
            let outline = Contour::polygon(sweep.body.iter().copied()).placed(task.positions.moves[position]);
            sketch.contour(outline, Layer::Trace.colour(Colour::AMBER).class("body"));
        }
        marks::four_bar(&mut sketch, &bar, None, Emphasis::Main);
        let least = sweep.least_gap();
        let body = sweep.body_at(least.at).unwrap_or_default();
        let colour = if least.value > task.clearance { Colour::GREEN } else { Colour::RED };
        sketch.contour(Contour::polygon(body.iter().copied()), Layer::Thin.colour(colour).class("swept"));
        let gap = format!("least gap {}", self.units.bare(least.value));
        sketch.callout(
            tightest_corner(body, &task.obstacles),
            if least.value > 0.0 { &gap } else { "collision" },
        );
        let what = if task.body.is_some() { "body" } else { "line AB" };
        Panel::new(format!("The space that the {what} sweeps"), sketch)
    }

    pub(super) fn draw_obstacles(&self, sketch: &mut Sketch) {
        for obstacle in &self.task.obstacles {
            let outline = Contour::polygon(obstacle.iter().copied());
            sketch.contour(outline.clone(), Layer::Thin.fill(Colour::SHADE).class("obstacle"));
            sketch.hatch(outline, Layer::Faint.colour(Colour::GREY).class("obstacle"));
        }
    }

    /// Only the nearer corners of a region enlarge the picture, since it may be half the plane.
    pub(super) fn draw_regions(&self, sketch: &mut Sketch) {
        let near = self.space().inflate(0.5 * self.task.positions.span, 0.5 * self.task.positions.span);
        for end in End::BOTH {
            let Some(region) = &self.task.pivots(end).region else { continue };
            let outline = Contour::polygon(region.iter().copied());
            region.iter().filter(|&&corner| near.contains(corner)).for_each(|&corner| sketch.include(corner));
            sketch.backdrop(outline.clone(), Layer::Hidden.colour(Colour::GREY).class("region"));
            sketch.label_along(outline, format!("{} region", end.name())).class("region").optional();
        }
    }

    /// The box round the linkage in all its positions.
    fn space(&self) -> Rect {
        let pins = self.chosen.pins(&self.task).into_iter().flat_map(|(a, b)| [a, b]);
        bounds(pins.chain([self.chosen.bar.a0, self.chosen.bar.b0])).unwrap_or_default()
    }
}

/// Marks the poles that lie within a box, and returns them.
fn draw_poles(sketch: &mut Sketch, positions: &Positions, within: Rect) -> Vec<Point> {
    let mut draw = |[from, to]: [usize; 2]| {
        let pole = positions.pole(from, to).filter(|&pole| within.contains(pole))?;
        sketch.symbol(pole, Symbol::Cross, Layer::Thin.class("pole"));
        sketch.label(pole, subscripted("P", 10 * (from + 1) + to + 1)).class("pole").optional();
        Some(pole)
    };
    (0..positions.count()).array_combinations().filter_map(&mut draw).collect()
}

/// The corner, of the body or of an obstacle, that is nearest to the other.
fn tightest_corner(body: Vec<Point>, obstacles: &[Outline]) -> Option<Point> {
    let body = Outline::new(body);
    let gaps = |corners: &[Point], other: &Outline| {
        corners.iter().map(|&corner| ((-other.depth(corner)).max(0.0), corner)).collect_vec()
    };
    let all = obstacles.iter().flat_map(|obstacle| [gaps(&body, obstacle), gaps(obstacle, &body)]).flatten();
    all.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, corner)| corner)
}
