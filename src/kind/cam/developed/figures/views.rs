//! The view of the assembly, and its notes.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::Figures;
use crate::base::{Measure, trimmed};
use crate::cam::{CAM, FOLLOWER, FRAME};
use crate::drawing::{Colour, Layer, Sketch, Style};
use crate::figure::part::draw_assembly;
use crate::geometry::{Contour, Pose};
use crate::part::{Bill, Hardware, HardwareKind, Mounted, Step};

impl Figures<'_> {
    pub(super) fn layout_view(&self, bill: &Bill) -> Sketch {
        let (mut sketch, stroke, now) =
            (Sketch::new(self.settings.units), self.cam.program.stroke, self.cam.lift(0.0).position);
        draw_assembly(&mut sketch, bill, FRAME, &[Pose::IDENTITY; 3]);
        let [low, here, high] = [0.0, now, stroke].map(|lift| Point::new(0.0, lift));
        for at in [low, high].into_iter().filter(|at| at.distance(here) > 1e-3 * stroke) {
            self.draw_tip(&mut sketch, at, Layer::Phantom);
        }
        sketch.vertical(low, high).suffix(" STROKE");
        if self.cam.roller() > 0.0 {
            sketch.diameter(here, self.cam.roller()).suffix(" ROLLER");
        }
        match self.part().datum().filter(|_| self.groove().is_none()) {
            Some(hole) => {
                let bounds = self.part().outline.bounds();
                let [tail, head] = [0.9, 0.7].map(|share| {
                    Point::new(bounds.x0 + share * bounds.width(), bounds.y0 - 0.04 * bounds.width())
                });
                sketch.arrow(tail, head, Layer::Thin);
                let travel = format!("{} TRAVEL", self.settings.units.figure(self.cam.program.end));
                sketch.label(tail.midpoint(head), travel).towards(Vec2::new(0.0, -1.0));
                sketch.label_round(hole.centre, hole.diameter / 2.0, &hole.joint);
            }
            None => self.draw_elevation(&mut sketch),
        }
        sketch
    }

    /// Beside the front view of a barrel, which hides most of how it is put together.
    fn draw_elevation(&self, sketch: &mut Sketch) {
        let (assembly, front) = (self.assembly, sketch.extent().unwrap_or_default());
        let back = assembly.hardware.iter().map(|piece| piece.z).fold(0.0, f64::min);
        let shift = front.x1 + 0.45 * front.width() - back;
        let side = |[back, front]: [f64; 2], [low, high]: [f64; 2]| {
            Contour::rectangle(Rect::new(back + shift, low, front + shift, high))
        };
        let piece = |piece: &Hardware| {
            let (radius, at) = (piece.diameter() / 2.0, piece.site.at());
            if piece.is_crosswise() {
                return vec![(
                    -radius,
                    side([piece.z - radius, piece.z + radius], piece.stations()),
                    Colour::WHITE,
                )];
            }
            let steps = Some(piece.steps_in_place())
                .filter(|steps| !steps.is_empty())
                .unwrap_or_else(|| vec![Step::plain(piece.length(), 2.0 * radius)]);
            steps
                .iter()
                .scan(piece.z, |z, step| {
                    let radius = step.diameter / 2.0;
                    *z += step.length;
                    Some((
                        at.x - radius,
                        side([*z - step.length, *z], [at.y - radius, at.y + radius]),
                        Colour::WHITE,
                    ))
                })
                .collect()
        };
        let plate = |mounted: &Mounted| {
            let bounds = mounted.silhouette().placed(mounted.pose).bounds();
            let fill = match mounted.body {
                CAM => Colour::TINT,
                FOLLOWER => Colour::WARM_TINT,
                _ => Colour::SHADE,
            };
            (bounds.x0, side(mounted.heights(), [bounds.y0, bounds.y1]), fill)
        };
        let pieces = assembly
            .hardware
            .iter()
            .filter(|piece| piece.kind != HardwareKind::Key && piece.site.at().x <= 0.0)
            .flat_map(piece);
        let all = assembly.parts.iter().map(plate).chain(pieces).sorted_by(|a, b| a.0.total_cmp(&b.0));
        // Only what is seen is drawn, since a DXF file has no fills to hide the rest.
        let mut nearer: Vec<Rect> = Vec::new();
        let mut edges = Vec::new();
        let mut fills = Vec::new();
        for (_, outline, fill) in all {
            edges.extend(outline.spans().flat_map(|edge| uncovered(edge.start, edge.end, &nearer)));
            nearer.push(outline.bounds());
            fills.push((outline, fill));
        }
        fills.into_iter().rev().for_each(|(outline, fill)| sketch.contour(outline, Style::wash(fill)));
        edges.into_iter().for_each(|edge| sketch.contour(edge, Layer::Outline));

        let (barrel, frame) = (&assembly.parts[0], assembly.sizes.thickness + shift);
        let axis = Point::new(barrel.z + shift, barrel.pose.origin.y);
        for edge in self.groove().into_iter().flat_map(|groove| groove.edges_from(FRAC_PI_2)) {
            sketch.contour(edge.map(|at| at + axis.to_vec2()), Layer::Outline);
        }
        if let Some([tail, end]) = assembly.rod_at("A0").map(Hardware::stations) {
            for x in [0.0, axis.x] {
                sketch.line(Point::new(x, tail), Point::new(x, end), Layer::Centre);
            }
            sketch
                .horizontal(Point::new(frame, tail.max(front.y0)), Point::new(axis.x, tail))
                .for_reference();
            sketch.label(Point::new(0.0, tail), "DRIVEN END").towards(Vec2::new(0.0, -1.0));
        }
        sketch.label(Point::new(axis.x, front.y1), "SEEN FROM THE LEFT");
    }

    /// With no full stop.
    pub(super) fn how_it_moves(&self) -> String {
        let settings = self.settings;
        match self.cam.barrel {
            Some(_) => {
                let speed =
                    settings.rpm.map_or_else(String::new, |rpm| format!(" at {} rpm", trimmed(rpm.value, 2)));
                format!("The barrel turns {}{speed}, seen from its driven end", settings.direction.name())
            }
            None => {
                let speed = settings
                    .speed()
                    .map_or_else(String::new, |speed| format!(" at {}/s", settings.units.size(speed)));
                format!(
                    "The cam slides {} to the left{speed}, and back",
                    settings.units.size(self.cam.program.end)
                )
            }
        }
    }

    /// What on a barrel shows cam angle 0.
    pub(super) fn pointer(&self) -> &'static str {
        if self.part().holes().any(|hole| hole.seat().is_some()) { "keyway" } else { "scribed line" }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let mut notes = match self.cam.barrel {
            Some(_) => vec![
                format!("{}. It is drawn at cam angle 0, when its {} points at the roller.", self.how_it_moves(), self.pointer()),
                "Before the frame is screwed down, fit the follower, and then the brackets with the shaft and the barrel in them. File the corners of \
                 the frame's mortises square, set each nut in its T-slot, and tighten the screws T from behind.".into(),
                "Shim the barrel until it just turns freely: its end float is lost motion. The shaft's own drawing has the \
                 driven end on the left.".into(),
            ],
            None => vec![format!("{}. Drive it at the tapped hole A, along its guide slot, and stop it before the pins reach that slot's ends.", self.how_it_moves())],
        };
        notes.push(match self.assembly.spring() {
            Some((_, coil)) => {
                let [least, most] = [coil.pull.preload, coil.pull.greatest()].map(|force| trimmed(force, 2));
                format!(
                    "Hook the spring in the grooves of its two pins. It pulls with {least} to {most} {}.",
                    self.settings.units.of(Measure::Force)
                )
            }
            None if self.cam.spec.groove.is_some() => "The groove drives the follower both ways.".into(),
            None => "No spring is fitted: the load must hold the follower on the cam.".into(),
        });
        notes
    }
}

/// The stretches of a level or upright edge that lie outside some boxes.
fn uncovered(start: Point, end: Point, boxes: &[Rect]) -> Vec<Contour> {
    let share = |corner: Point| (corner - start).dot(end - start) / start.distance_squared(end);
    let cuts = boxes.iter().flat_map(|cover| [cover.origin(), Point::new(cover.x1, cover.y1)]).map(share);
    let cuts = cuts
        .filter(|cut| (0.0..1.0).contains(cut))
        .chain([0.0, 1.0])
        .sorted_by(f64::total_cmp)
        .dedup()
        .collect_vec();
    let fuzz = 1e-9 * start.distance(end);
    let is_seen = |ends: &[f64]| {
        !boxes
            .iter()
            .any(|cover| cover.inflate(fuzz, fuzz).contains(start.lerp(end, ends[0].midpoint(ends[1]))))
    };
    let stretches = cuts.windows(2).filter(|ends| is_seen(ends)).map(|ends| [ends[0], ends[1]]);
    let joined = stretches.coalesce(|a, b| if a[1] == b[0] { Ok([a[0], b[1]]) } else { Err((a, b)) });
    joined.map(|[from, to]| Contour::line(start.lerp(end, from), start.lerp(end, to))).collect()
}
