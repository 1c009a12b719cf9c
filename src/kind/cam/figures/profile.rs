//! The cam's own drawing.

use std::f64::consts::{FRAC_PI_2, TAU};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::CamFigures;
use super::scene::draw_part;
use crate::base::{Limits, Table, trimmed};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::part::dimension_holes;
use crate::figure::{SheetContent, View, ViewRole};
use crate::geometry::{Contour, Pose, angle_between, polygon};
use crate::law::{Law, LiftState, Segment, Source};
use crate::part::{Match, Purpose, profile_tolerance};

/// More segments than this would bury the view and the notes; the report lists them all.
const MOST_SEGMENTS_SHOWN: usize = 12;

impl CamFigures<'_> {
    pub(super) fn cam_sheet(&self) -> SheetContent {
        let (units, plate, base) = (self.settings.units, self.plate(), self.solution.layout.base);
        let mut sketch = Sketch::new(units);
        draw_part(&mut sketch, plate, Pose::IDENTITY, Layer::Outline.into());
        let enlarged = dimension_holes(&mut sketch, plate, self.assembly.sizes.fitting);
        let arrow = self.draw_turning_arrow(&mut sketch);
        sketch.label_along(arrow, "ROTATION").optional();
        if let Some(mark) = plate.holes().find(|hole| hole.purpose == Purpose::Mark) {
            sketch.vertical(Point::ORIGIN, mark.centre);
        }
        if self.solution.spec.disc.is_some() {
            self.dimension_disc(&mut sketch);
        } else {
            sketch.circle(Point::ORIGIN, base, Layer::Centre);
            self.dimension_dwells(&mut sketch);
            self.dimension_segments(&mut sketch);
        }
        let section = self.groove_section(&mut sketch);
        let tables = self.solution.spec.disc.is_none().then(|| ("STATIONS".to_owned(), self.station_table()));
        SheetContent {
            views: [View::new(ViewRole::Main, &plate.name, sketch)]
                .into_iter()
                .chain(section)
                .chain(enlarged)
                .collect(),
            tables: Vec::from_iter(tables),
            notes: self.cam_notes(),
        }
    }

    fn tolerance(&self) -> f64 {
        profile_tolerance(self.solution, self.settings)
    }

    /// The radius of the plate, and a little more.
    fn reach(&self) -> f64 {
        let outline = self.plate().outline.flatten(0.01 * self.solution.layout.base);
        1.14 * outline.iter().map(|at| at.to_vec2().length()).fold(0.0, f64::max)
    }

    fn dimension_disc(&self, sketch: &mut Sketch) {
        let Some(disc) = self.solution.spec.disc else { return };
        sketch.symbol(disc.centre(), Symbol::CentreMark(0.1 * disc.radius), Layer::Centre);
        sketch.radius(disc.centre(), disc.radius, 0.0, TAU).plus_or_minus(self.tolerance());
        sketch.aligned(Point::ORIGIN, disc.centre()).plus_or_minus(self.tolerance());
        // The direction matters, since the timing mark and any keyway are on +y.
        let askew = angle_between(Vec2::new(0.0, -1.0), disc.centre().to_vec2());
        if askew.abs() > 1e-4 {
            let reach = 0.6 * disc.radius;
            for way in [0.0, askew] {
                sketch.line(
                    Point::ORIGIN,
                    (Vec2::from_angle(way - FRAC_PI_2) * reach).to_point(),
                    Layer::Centre,
                );
            }
            sketch.angle(Point::ORIGIN, -FRAC_PI_2, askew, reach);
        }
    }

    /// Where the follower touches the cam at a cam angle, from the cam's centre.
    fn spoke(&self, angle: f64) -> Vec2 {
        self.cam().surface_point(LiftState { angle, lift: self.solution.program.at(angle) }).to_vec2()
    }

    /// Each dwell is an arc about the bore.
    fn dimension_dwells(&self, sketch: &mut Sketch) {
        let (base, sense) = (self.solution.layout.base, self.solution.layout.sense);
        let dwells = self.solution.program.segments().iter().filter(|segment| segment.law.is_none());
        let arcs = dwells.map(|dwell| (self.spoke(dwell.from.midpoint(dwell.to)), dwell.span()));
        let mut has_base = false;
        for (middle, span) in arcs
            .unique_by(|(middle, _)| self.settings.units.figure(middle.length()))
            .take(MOST_SEGMENTS_SHOWN)
        {
            let (start, is_base) =
                (middle.atan2() + sense * span / 2.0, (middle.length() - base).abs() < 1e-6 * base);
            let note = sketch.radius(Point::ORIGIN, middle.length(), start, -sense * span);
            note.plus_or_minus(self.tolerance()).suffix(if is_base { " BASE" } else { "" });
            has_base |= is_base;
        }
        if !has_base {
            sketch.radius(Point::ORIGIN, base, 0.0, TAU).suffix(" BASE");
        }
    }

    /// The direction in which the follower touches the base circle at cam angle 0.
    fn start(&self) -> f64 {
        self.solution.layout.contact(Default::default()).point.to_vec2().atan2()
    }

    /// A direction, measured from the keyway or the mark, the way that the contact goes round.
    fn past_the_pointer(&self, way: f64) -> f64 {
        (self.solution.layout.sense * (FRAC_PI_2 - way) + 1e-9).rem_euclid(TAU)
    }

    /// When its segment begins, each ray points to where the follower touches the base circle.
    fn dimension_segments(&self, sketch: &mut Sketch) {
        let (segments, sense, reach) =
            (self.solution.program.segments(), self.solution.layout.sense, self.reach());
        let from = 1.5 * self.bore().reach().min(self.solution.layout.base / 2.0);
        let ray = |sketch: &mut Sketch, way: f64| {
            let [inner, outer] = [from, reach].map(|radius| (Vec2::from_angle(way) * radius).to_point());
            sketch.line(inner, outer, Layer::Centre);
        };
        let askew = angle_between(Vec2::new(0.0, 1.0), Vec2::from_angle(self.start()));
        if askew.abs() > 1e-4 {
            [FRAC_PI_2, self.start()].into_iter().for_each(|way| ray(sketch, way));
            sketch.angle(Point::ORIGIN, FRAC_PI_2, askew, reach).suffix(" TO 0");
        }
        for segment in segments.iter().filter(|_| (2..=3 * MOST_SEGMENTS_SHOWN).contains(&segments.len())) {
            let start = self.start() - sense * segment.from;
            ray(sketch, start);
            let note = sketch.angle(Point::ORIGIN, start, -sense * segment.span(), reach);
            note.suffix(&format!(" {}", segment.verb().to_uppercase())).far_out();
            if segments.len() > MOST_SEGMENTS_SHOWN {
                note.optional();
            }
        }
    }

    /// Dimensions a groove on the main view, and gives the section along the level centre line.
    fn groove_section(&self, main: &mut Sketch) -> Option<View> {
        let (plate, cam, units) = (self.plate(), self.cam(), self.settings.units);
        let ((track, width), (_, radius)) =
            (plate.track().zip(self.solution.spec.track_width())?, plate.outline.as_circle()?);
        main.contour(self.pitch_curve(), Layer::Centre);
        let states = cam.program.sampled(16);
        let state = states[states.len() * 3 / 8];
        let contact = cam.layout.contact(state.lift);
        let [inner, outer] =
            [0.0, width].map(|beyond| cam.onto_cam(state.angle, contact.point + contact.normal * beyond));
        main.aligned(inner, outer).within(Limits::new(width, [0.0, 2.0 * self.tolerance()]));
        main.diameter(Point::ORIGIN, radius);
        for side in [-1.0, 1.0] {
            let (rim, end) = (Point::new(side * 1.02 * radius, 0.0), Point::new(side * 1.14 * radius, 0.0));
            let tail = end - Vec2::new(0.0, 0.12 * radius);
            main.line(rim, end, Layer::Outline);
            main.arrow(tail, end, Layer::Thin);
            main.label(tail, "A");
        }
        let (mut sketch, top, floor) = (Sketch::new(units), plate.thickness, plate.thickness - track.depth);
        let crossing = |contour: &Contour, side: f64| {
            let corners = contour.flatten(1e-4 * radius);
            side * polygon::crossings(&corners, 1e-9 * radius).map(|x| side * x).fold(0.0, f64::max)
        };
        for side in [-1.0, 1.0] {
            let [bore, inner, outer] =
                [&self.bore().contour, &track.inner, &track.outer].map(|edge| crossing(edge, side));
            let rim = side * radius;
            let corners = [
                (bore, 0.0),
                (rim, 0.0),
                (rim, top),
                (outer, top),
                (outer, floor),
                (inner, floor),
                (inner, top),
                (bore, top),
            ];
            let half = Contour::polygon(corners.map(Point::from));
            sketch.hatch(half.clone(), Layer::Thin);
            sketch.contour(half, Layer::Outline);
            if side > 0.0 {
                sketch
                    .vertical(Point::new(rim, top), Point::new(outer, floor))
                    .within(Limits::new(track.depth, [0.0, 4.0 * self.tolerance()]));
            }
        }
        [0.0, top]
            .into_iter()
            .for_each(|y| sketch.line(Point::new(-radius, y), Point::new(radius, y), Layer::Outline));
        sketch.line(Point::new(0.0, -0.2 * top), Point::new(0.0, 1.2 * top), Layer::Centre);
        sketch.vertical(Point::new(-radius, 0.0), Point::new(-radius, top)).for_reference();
        Some(View::new(ViewRole::Main, "section A-A", sketch))
    }

    /// Points of the surface in polar figures, by which it can be inspected on a rotary table.
    fn station_table(&self) -> Table {
        let (words, units) = (self.words(), self.settings.units);
        let mut table = Table::new(["CAM ANGLE", "LIFT", "DIRECTION", "RADIUS"]);
        let degrees = |angle: f64| format!("{}°", trimmed(angle.to_degrees(), 2));
        for angle in (0..36).map(|step| TAU * f64::from(step) / 36.0) {
            let (spoke, lift) =
                (self.spoke(angle), words.figure(0, self.solution.program.at(angle).position));

            let [lift, radius] = [lift, spoke.length()].map(|figure| trimmed(figure, units.decimals() + 1));
            table.row([
                degrees(angle),
                lift + if self.follower().swings() { "°" } else { "" },
                degrees(self.past_the_pointer(spoke.atan2())),
                radius,
            ]);
        }
        table
    }

    fn cam_notes(&self) -> Vec<String> {
        let (settings, program, units) = (self.settings, &self.solution.program, self.settings.units);
        let surface = if self.plate().track().is_some() { "groove's inner flank" } else { "profile" };
        let finish = match settings.parts.process.value.is_as_cut() {
            true => "Dress it smooth",
            false => units.pick("Finish it to Ra 0.8", "Finish it to 32 µin"),
        };
        let mut notes = vec![
            format!(
                "The {surface} lies within ±{} of the true curve, from the bore, and is square to the \
                 faces. {finish}.",
                units.figure(self.tolerance())
            ),
            format!(
                "Hardness: {}.",
                Match::of(&self.plate().material).map_or("as supplied", |found| found.stock.hardness())
            ),
        ];
        if self.solution.spec.disc.is_some() {
            return notes;
        }
        let (way, pointer) = (
            if self.solution.layout.sense > 0.0 { "clockwise" } else { "counter-clockwise" },
            self.pointer().unwrap_or("upright centre line"),
        );
        let start = self.past_the_pointer(self.start());
        notes.push(format!(
            "The motion starts {}° from the {pointer}. That and each station's direction run {way}. \
             {}.csv has every degree.",
            trimmed(start.to_degrees(), 2),
            self.profile_name()
        ));
        if !program.drops.is_empty() {
            notes.push("Leave the edge and the foot of each step sharp.".into());
        }
        notes.extend(match &program.source {
            Source::Segments(segments) if segments.len() <= MOST_SEGMENTS_SHOWN => Some(format!(
                "Motion: {}.",
                segments.iter().map(|segment| self.segment_note(segment)).format("; ")
            )),
            Source::Segments(segments) => {
                Some(format!("The report lists the {} segments of the motion.", segments.len()))
            }
            Source::Table(table) => {
                let how = if table.is_smoothed { "smoothed from" } else { "through" };
                Some(format!("The motion is a spline {how} {} tabulated lifts.", table.rows.len()))
            }
            Source::Function(_) => None,
        });
        notes
    }

    fn segment_note(&self, segment: &Segment) -> String {
        let [from, to] = [segment.from, segment.to].map(|angle| trimmed(angle.to_degrees(), 2));
        let lift = self.settings.units.figure(self.words().figure(0, segment.rise.abs()));
        let degrees = if self.follower().swings() { "°" } else { "" };
        let motion =
            segment.law.map(Law::name).map_or_else(String::new, |law| match &self.solution.spec.asked {
                Some(asked) => format!(" {lift}{degrees}, {law} at {}", asked.tool),
                None => format!(" {lift}{degrees} {law}"),
            });
        let drop = self.settings.units.figure(self.words().figure(0, segment.drop));
        let drop = if segment.drop > 0.0 { format!(", then drop {drop}{degrees}") } else { String::new() };
        format!("{from}° to {to}° {}{motion}{drop}", segment.verb())
    }
}
