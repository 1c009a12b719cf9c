//! The drawings of the wheel and of the locking disc.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::GenevaFigures;
use crate::base::trimmed;
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::part::dimension_holes;
use crate::figure::{SheetContent, View, ViewRole};
use crate::geometry::Pose;
use crate::part::{Part, Purpose};

impl GenevaFigures<'_> {
    fn drawn(&self, part: &Part) -> Sketch {
        let mut sketch = Sketch::new(self.settings.units);
        sketch.plate(
            part.outline.clone(),
            part.holes().map(|hole| hole.contour.clone()).collect(),
            Layer::Outline,
        );
        dimension_holes(&mut sketch, part, self.assembly.sizes.fitting);
        for hole in part.holes() {
            sketch.label_round(hole.centre, hole.diameter / 2.0, &hole.joint);
        }
        sketch
    }

    /// For the faces that rub.
    fn finish(&self, faces: &str) -> String {
        match self.settings.parts.process.value.is_as_cut() {
            true => format!("Dress {faces} smooth, and square to the plate."),
            false => format!(
                "Finish {faces} square to the plate, to {}.",
                self.settings.units.pick("Ra 1.6", "63 µin")
            ),
        }
    }

    pub(super) fn wheel_sheet(&self, wheel: &Part) -> SheetContent {
        let (geneva, profile, tolerance) = (self.geneva, &self.layout.profile, self.layout.tolerance);
        let (units, mut sketch, each) =
            (self.settings.units, self.drawn(wheel), format!("{}× ", geneva.slots));
        let (mouth, root, half) = (geneva.wheel_radius(), profile.sizes.root, profile.sizes.slot_width / 2.0);
        let (step, reach) = (2.0 * geneva.half_step(), 1.06 * mouth);
        let slot = |index: usize| Pose::new(Point::ORIGIN, step * index as f64);
        for index in 0..geneva.slots {
            sketch.line(Point::ORIGIN, slot(index).place(Point::new(reach, 0.0)), Layer::Centre);
        }

        // The slot on +x has its lengths, and its neighbours the rest.
        sketch.symbol(Point::new(root, 0.0), Symbol::CentreMark(half), Layer::Centre);
        sketch.horizontal(Point::ORIGIN, Point::new(root, 0.0)).prefix(&each).plus_or_minus(tolerance);
        sketch
            .horizontal(Point::ORIGIN, Point::new(mouth, -profile.tip().y))
            .prefix(&each)
            .plus_or_minus(tolerance);
        let across = slot(geneva.slots / 2);
        // A fit's limits count from its nominal size.
        let shown = if self.layout.slot.class.is_some() { self.layout.slot.nominal / 2.0 } else { half };
        let [left, right] = [-shown, shown].map(|y| across.place(Point::new(mouth, y)));
        sketch.aligned(left, right).prefix(&each).within(self.layout.slot);
        sketch.angle(Point::ORIGIN, step * (geneva.slots / 2) as f64, step, reach).prefix(&each).far_out();

        let (way, half_arc) = (Vec2::from_angle(step / 2.0), geneva.half_index());
        let centre = (way * geneva.centres).to_point();
        sketch.line(Point::ORIGIN, centre, Layer::Centre);
        sketch.symbol(centre, Symbol::Cross, Layer::Thin);
        sketch.aligned(Point::ORIGIN, centre).prefix(&each).plus_or_minus(tolerance);
        sketch
            .radius(centre, profile.arc_radius(), step / 2.0 + PI - half_arc, 2.0 * half_arc)
            .prefix(&each)
            .plus_or_minus(tolerance / 2.0);

        let mut notes = vec![
            "Distances are from the centre of hole B0.".into(),
            format!(
                "The {} slots are equally spaced, and each arc is centred midway between two. Hold the centre line of each within ±{} at the rim.",
                geneva.slots,
                units.figure(tolerance)
            ),
            format!(
                "Each slot ends in a full radius, and is measured to its centre. The tips are flat, square to their slots and ({}) wide. Overall: (⌀{}).",
                units.figure(profile.tip_width()),
                units.figure(2.0 * profile.tip_radius())
            ),
            self.finish("the sides of the slots and the arcs"),
        ];
        let fixings = wheel.holes().filter(|hole| hole.purpose == Purpose::Fixing).collect_vec();
        if let Some(first) = fixings.first() {
            let radius = first.centre.to_vec2().length();
            sketch.circle(Point::ORIGIN, radius, Layer::Centre);
            sketch.diameter(Point::ORIGIN, radius).suffix(" PITCH CIRCLE");
            notes.push(format!(
                "The {} holes on the pitch circle are equally spaced. The first is {}° from a slot, on the centre line of an arc.",
                fixings.len(),
                trimmed(geneva.half_step().to_degrees(), 2)
            ));
        }
        SheetContent {
            views: vec![View::new(ViewRole::Main, &wheel.name, sketch)],
            notes,
            ..SheetContent::default()
        }
    }

    pub(super) fn lock_sheet(&self, lock: &Part) -> SheetContent {
        let (profile, tolerance, mut sketch) =
            (&self.layout.profile, self.layout.tolerance, self.drawn(lock));
        let (radius, opening, relief, horn) =
            (profile.sizes.lock_radius, profile.half_opening(), profile.relief(), profile.horn());
        sketch.line(Point::new(-1.08 * radius, 0.0), Point::new(horn.x, 0.0), Layer::Centre);
        sketch.symbol(Point::ORIGIN, Symbol::Cross, Layer::Thin);
        sketch.label(Point::ORIGIN, "O");
        sketch.radius(Point::ORIGIN, radius, opening, TAU - 2.0 * opening).plus_or_minus(tolerance / 2.0);
        sketch.radius(relief.centre, relief.radius, relief.start, relief.sweep).for_reference();
        sketch
            .horizontal(Point::new(-radius, 0.0), Point::new(profile.floor, 0.0))
            .plus_or_minus(2.0 * tolerance);
        sketch.vertical(Point::new(horn.x, -horn.y), horn).plus_or_minus(2.0 * tolerance);
        for (index, hole) in lock.holes().enumerate() {
            if index == 0 {
                sketch.horizontal(Point::ORIGIN, hole.centre).plus_or_minus(hole.spacing);
            }
            sketch.vertical(Point::ORIGIN, hole.centre).plus_or_minus(hole.spacing);
        }
        let notes = vec![
            "The holes are measured from O, the centre of the rim. The part is symmetric about its centre line.".into(),
            "The hollow is one arc, through the two corners of the rim and the point that is dimensioned on the centre line.".into(),
            self.finish("the rim"),
        ];
        SheetContent {
            views: vec![View::new(ViewRole::Main, &lock.name, sketch)],
            notes,
            ..SheetContent::default()
        }
    }
}
