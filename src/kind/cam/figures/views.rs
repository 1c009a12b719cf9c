//! The dimensioned views of the drawing sheet, and its notes.

use itertools::Itertools;
use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Point, Vec2};

use super::CamFigures;
use super::scene::draw_part;
use crate::base::{significant, trimmed};
use crate::cam::{FOLLOWER, Mount, Tip};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::View;
use crate::figure::part::{dimension_holes, part_view, side_view};
use crate::geometry::{Contour, Pose, angle_between};
use crate::law::{Law, Segment, Source};
use crate::part::Purpose;

/// More segments than this would bury the view and the notes; the report lists them all.
const MOST_SEGMENTS_SHOWN: usize = 12;

impl CamFigures<'_> {
    pub(super) fn sheet_views(&self) -> Vec<View> {
        let units = self.settings.units;
        let mut views = vec![
            View::assembly("assembly at cam angle 0", self.layout_view()),
            View::of_part(self.plate(), self.cam_view(), units),
        ];
        views.extend(self.assembly.parts_of(FOLLOWER).map(|mounted| part_view(&mounted.part, units)));
        views.push(self.frame_view(self.frame()));
        views.push(side_view(self.assembly, units));
        views
    }

    fn layout_view(&self) -> Sketch {
        let (layout, program) = (self.solution.layout, &self.solution.program);
        let mut sketch = self.scene();
        let (now, face, trace) = (program.at(0.0).position, self.face(), layout.trace_point());
        let [low, here, high] = [0.0, now, program.stroke].map(|lift| layout.follower_pose(lift));
        for (lift, pose) in [(0.0, low), (program.stroke, high)] {
            if (lift - now).abs() > 1e-3 * program.stroke {
                sketch.contour(self.tip_outline(pose, face), Layer::Phantom);
            }
        }
        sketch.symbol(Point::ORIGIN, Symbol::CentreMark(self.bore().reach()), Layer::Centre);
        match layout.follower.mount {
            Mount::Slide { offset } => {
                let top = self.part_of(FOLLOWER).outline.bounds().y1;
                sketch.line(Point::new(offset, 0.0), here.place(Point::new(0.0, 1.04 * top)), Layer::Centre);
                sketch.vertical(low.origin, high.origin).suffix(" STROKE");
                sketch.horizontal(Point::ORIGIN, Point::new(offset, 0.0)).suffix(" OFFSET");
            }
            Mount::Arm { face_offset, .. } => {
                let (pivot, on_axis) = (here.origin, Point::new(trace.x, 0.0));
                for pose in [low, high] {
                    sketch.line(pivot, pose.place(on_axis), Layer::Centre);
                }
                sketch.line(Point::ORIGIN, pivot, Layer::Centre);
                sketch.horizontal(Point::ORIGIN, pivot);
                sketch.angle(pivot, (-low.axis).atan2(), -program.stroke, -trace.x).suffix(" SWING");
                if layout.follower.tip == Tip::Flat {
                    let on_face = here.place(Point::new(face.1, -face_offset));
                    sketch.linear(pivot, on_face, here.axis.turn_90());
                } else {
                    sketch.aligned(pivot, here.place(trace)).suffix(" ARM");
                }
            }
        }
        match layout.follower.tip {
            Tip::Roller(radius) => _ = sketch.diameter(here.place(trace), radius).suffix(" ROLLER"),
            Tip::Flat => {
                let [from, to] = [face.0, face.1].map(|x| here.place(Point::new(x, trace.y)));
                sketch.aligned(from, to).suffix(" CONTACT");
            }
            Tip::Knife => {}
        }
        sketch
    }

    fn cam_view(&self) -> Sketch {
        let (units, plate, base) = (self.settings.units, self.plate(), self.solution.layout.base);
        let mut sketch = Sketch::new(units);
        draw_part(&mut sketch, plate, Pose::IDENTITY, Layer::Outline.into());
        dimension_holes(&mut sketch, plate, units);
        sketch.circle(Point::ORIGIN, base, Layer::Centre);
        sketch.radius(Point::ORIGIN, base, 0.0, TAU).suffix(" BASE");
        let arrow = self.draw_turning_arrow(&mut sketch);
        sketch.label_along(arrow, "ROTATION").optional();
        if let Some(mark) = plate.holes().find(|hole| hole.purpose == Purpose::Mark) {
            let rim =
                (0..8).map(|step| mark.centre + Vec2::from_angle(f64::from(step) * TAU / 8.0) * mark.reach());
            sketch.callout(rim, "TIMING MARK");
            sketch.vertical(Point::ORIGIN, mark.centre);
        }
        if let Some(disc) = self.solution.spec.disc {
            sketch.symbol(disc.centre(), Symbol::CentreMark(0.1 * disc.radius), Layer::Centre);
            sketch.radius(disc.centre(), disc.radius, 0.0, TAU);
            sketch.aligned(Point::ORIGIN, disc.centre()).suffix(" OFFSET");
            // The direction matters, since the timing mark and any keyway are on +y.
            let askew = angle_between(Vec2::new(0.0, -1.0), disc.centre().to_vec2());
            if askew.abs() > 1e-4 {
                let reach = 0.6 * disc.radius;
                for way in [0.0, askew] {
                    let end = (Vec2::from_angle(way - FRAC_PI_2) * reach).to_point();
                    sketch.line(Point::ORIGIN, end, Layer::Centre);
                }
                sketch.angle(Point::ORIGIN, -FRAC_PI_2, askew, reach);
            }
        }
        self.dimension_groove(&mut sketch);
        self.dimension_segments(&mut sketch);
        sketch
    }

    fn dimension_groove(&self, sketch: &mut Sketch) {
        let (plate, cam) = (self.plate(), self.cam());
        let Some((track, width)) = plate.track().zip(self.solution.spec.track_width()) else { return };
        sketch.contour(self.pitch_curve(), Layer::Centre);
        let states = cam.program.sampled(16);
        let state = states[states.len() * 3 / 8];
        let contact = cam.layout.contact(state.lift);
        let [inner, outer] =
            [0.0, width].map(|beyond| cam.onto_cam(state.angle, contact.point + contact.normal * beyond));
        sketch.aligned(inner, outer);
        let vertices = &track.outer.vertices;
        let flank = vertices.iter().step_by(vertices.len().div_ceil(16)).map(|vertex| vertex.at);
        sketch.callout(flank, format!("GROOVE {} DEEP", self.settings.units.bare(track.depth)));
        if let Some((centre, radius)) = plate.outline.as_circle() {
            sketch.diameter(centre, radius);
        }
    }

    /// When its segment begins, each ray points to where the follower touches the base circle.
    fn dimension_segments(&self, sketch: &mut Sketch) {
        let (segments, sense) = (self.solution.program.segments(), self.solution.layout.sense);
        let outline = self.plate().outline.flatten(0.01 * self.solution.layout.base);
        let datum = self.solution.layout.contact(Default::default()).point.to_vec2().atan2();
        let reach = 1.04 * outline.iter().map(|at| at.to_vec2().length()).fold(0.0, f64::max);
        let from = 1.5 * self.bore().reach().min(self.solution.layout.base / 2.0);
        for segment in segments.iter().filter(|_| (2..=3 * MOST_SEGMENTS_SHOWN).contains(&segments.len())) {
            let start = datum - sense * segment.from;
            let [inner, outer] = [from, reach].map(|radius| (Vec2::from_angle(start) * radius).to_point());
            sketch.contour(Contour::line(inner, outer), Layer::Centre);
            let note = sketch.angle(Point::ORIGIN, start, -sense * segment.span(), reach);
            note.suffix(&format!(" {}", segment.verb().to_uppercase())).far_out();
            if segments.len() > MOST_SEGMENTS_SHOWN {
                note.optional();
            }
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let (settings, words, program) = (self.settings, self.words(), &self.solution.program);
        let speed = settings.rpm.map_or_else(String::new, |rpm| format!(" at {} rpm", trimmed(rpm.value, 2)));
        let has_mark = self.plate().holes().any(|hole| hole.purpose == Purpose::Mark);
        let pointer = match (has_mark, self.bore().seat().is_some()) {
            (true, true) => ", when the timing mark and the keyway point straight up",
            (true, false) => ", when the timing mark points straight up",
            (false, true) => ", when the keyway points straight up",
            (false, false) => "",
        };
        let way = settings.direction.name();
        let mut notes = vec![format!("The cam turns {way}{speed}. It is drawn at cam angle 0{pointer}.")];
        match &program.source {
            Source::Segments(segments) if segments.len() <= MOST_SEGMENTS_SHOWN => {
                let each = segments.iter().map(|segment| self.segment_note(segment));
                notes.push(format!("Motion: {}.", each.format("; ")));
            }
            Source::Segments(segments) => {
                notes.push(format!("The report lists the {} segments of the motion.", segments.len()))
            }
            Source::Table(table) => {
                let how = if table.is_smoothed { "smoothed from" } else { "through" };
                notes.push(format!("The motion is a spline {how} {} tabulated lifts.", table.rows.len()))
            }
            Source::Function(_) => {}
        }
        if self.solution.spec.disc.is_none() {
            let kerf = settings.parts.kerf.filter(|kerf| kerf.value > 0.0 && self.plate().track().is_none());
            let curve = kerf.map_or("the true curve".into(), |kerf| {
                format!("a path {} outside the true curve", words.length(kerf.value / 2.0))
            });
            notes.push(format!(
                "Take the profile from profile.csv, or from cut/cam.dxf, which is within {} of {curve}.",
                words.length(settings.tolerance)
            ));
        }
        notes.push(match (self.solution.spec.groove, self.plate().track()) {
            (Some(groove), Some(track)) => format!(
                "Mill the groove {} deep. Its clearance of {} is on the outer flank.",
                words.length(track.depth),
                words.length(groove.clearance)
            ),
            _ => "A spring or a weight, not shown, holds the follower on the cam.".into(),
        });
        notes.push("Fix the shaft in the cam, the frame's pins in the frame, other pins in the follower, and the end spacers on them. Ease all other holes to a running fit.".into());
        notes
    }

    fn segment_note(&self, segment: &Segment) -> String {
        let [from, to] = [segment.from, segment.to].map(|angle| trimmed(angle.to_degrees(), 2));
        let lift = significant(self.words().figure(0, segment.rise.abs()), self.settings.units.decimals());
        let degrees = if self.follower().swings() { "°" } else { "" };
        let motion =
            segment.law.map(Law::name).map_or_else(String::new, |law| format!(" {lift}{degrees} {law}"));
        format!("{from}° to {to}° {}{motion}", segment.verb())
    }
}
