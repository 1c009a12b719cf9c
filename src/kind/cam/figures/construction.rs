//! The inversion: the cam held still, and the follower carried round it.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::CamFigures;
use crate::cam::{Mount, Tip};
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::figure::marks::way;
use crate::figure::{Construction, Panel, Stage};
use crate::geometry::{Contour, Pose, angle_between};
use crate::law::{LiftState, Segment};
use crate::numeric::spaced;

const MOST_STATIONS: usize = 36;

impl CamFigures<'_> {
    pub(super) fn inversion(&self) -> Construction {
        let stations = self.stations();
        let mut sketch = self.inverted(&stations);
        self.draw_displacement(&mut sketch, &stations);
        let caption = "The cam held still with the follower carried round it, over its displacement diagram";
        let stage = Stage {
            given: Vec::from_iter(
                self.segment_table().map(|table| ("The motion that is given".into(), table)),
            ),
            panels: vec![Panel::new(caption, sketch)],
            steps: self.law_steps().chain(self.steps(stations.len())).collect(),
            found: vec![("The stations".into(), self.lift_table(&stations))],
            ..Stage::default()
        };
        let returning = self.returning().map(|other| other.return_stage());
        Construction { stages: [stage].into_iter().chain(returning).collect(), tabulated: &[] }
    }

    fn return_stage(&self) -> Stage {
        let (stations, layout, words) = (self.stations(), self.solution.layout, self.words());
        let mut sketch = self.inverted(&stations);
        self.draw_displacement(&mut sketch, &stations);
        let steps = vec![
            format!(
                "The second roller lies across the shaft from the first, and lifts as that one falls. At each station its lift is {} less the first one's.",
                words.show(0, self.solution.program.stroke)
            ),
            format!(
                "Draw a base circle of radius {} and a prime circle of radius {}. Carry the second roller round as the first was, and draw the envelope.",
                words.length(layout.base),
                words.length(layout.prime())
            ),
        ];
        Stage {
            title: Some("The return cam".into()),
            panels: vec![Panel::new(
                "The return cam held still, with the second roller carried round it",
                sketch,
            )],
            steps,
            found: vec![("The return cam's stations".into(), self.lift_table(&stations))],
            ..Stage::default()
        }
    }

    /// Each rise and fall in equal parts, six if there is room, and each dwell whole.
    fn stations(&self) -> Vec<LiftState> {
        let program = &self.solution.program;
        let divided = |least: f64| -> Vec<f64> {
            let divide = |segment: &Segment| {
                let even = 2.0 * (segment.span().to_degrees() / 45.0).round();
                let parts = segment
                    .law
                    .map_or(1.0, |_| even.max(least).min(segment.span().to_degrees() / 8.0).max(2.0))
                    as usize;
                spaced(segment.from, segment.to, parts).take(parts)
            };
            program.segments().iter().flat_map(divide).collect()
        };
        let fitting = [6.0, 4.0, 2.0]
            .into_iter()
            .map(divided)
            .find(|angles| (1..=MOST_STATIONS).contains(&angles.len()));
        let angles = fitting.unwrap_or_else(|| spaced(0.0, TAU, 18).take(18).collect());
        angles.into_iter().map(|angle| LiftState { angle, lift: program.at(angle) }).collect()
    }

    fn inverted(&self, stations: &[LiftState]) -> Sketch {
        let (layout, shapes) = (self.solution.layout, self.shapes);
        let mut sketch = Sketch::new(self.settings.units);
        sketch.contour(shapes.surface.clone(), Style::wash(Colour::TINT).class("profile"));
        let face = self.face();
        let frames: Vec<Pose> =
            stations.iter().map(|station| layout.cam_pose(station.angle).inverse()).collect();
        for (number, (station, frame)) in stations.iter().zip(&frames).enumerate() {
            self.draw_station(&mut sketch, number, *station, *frame);
        }
        self.draw_family(&mut sketch, stations);
        self.draw_circles(&mut sketch);
        if layout.follower.tip != Tip::Knife {
            let pitch = self.pitch_curve();
            sketch.contour(pitch, Layer::Hidden.class("pitch-curve").colour(Colour::BLUE));
            // A flat face's all but hides behind the profile, and no step needs it.
            let on_pitch = self
                .raised()
                .filter(|_| layout.follower.tip != Tip::Flat)
                .map(|state| self.cam().pitch_point(state));
            sketch.callout(on_pitch, "pitch curve").class("pitch-curve");
        }
        let class = if layout.follower.tip == Tip::Knife { "profile pitch-curve" } else { "profile" };
        for flank in [Some(&shapes.surface), shapes.outer_flank.as_ref()].into_iter().flatten() {
            sketch.contour(flank.clone(), Layer::Outline.class(class));
        }
        let on_profile = self.raised().map(|state| self.cam().surface_point(state));
        sketch.callout(on_profile, "profile").class("profile");
        self.draw_follower(&mut sketch, stations[0], face);
        for station in stations {
            sketch.symbol(self.cam().pitch_point(*station), Symbol::Point, Layer::Thin.class("pitch-curve"));
        }
        sketch.symbol(Point::ORIGIN, Symbol::Pin, Layer::Thin);
        sketch.symbol(Point::ORIGIN, Symbol::Turning(layout.sense), Layer::Thin);
        sketch
    }

    /// States at which the curves stand well apart from the circles, so that a leader can mean only one.
    fn raised(&self) -> impl Iterator<Item = LiftState> {
        let program = &self.solution.program;
        let highest = program.roughly_greatest(|lift| lift.position).angle;
        let states = (0..17).map(move |step| highest + TAU * f64::from(step) / 17.0);
        let states = states.map(|angle| LiftState { angle, lift: program.at(angle) });
        states.filter(|state| state.lift.position > 0.3 * program.stroke)
    }

    fn draw_circles(&self, sketch: &mut Sketch) {
        let (layout, units) = (self.solution.layout, self.settings.units);
        let clear_of_profile = |radius: f64| {
            let spokes = self.raised().map(|state| self.cam().surface_point(state).to_vec2());
            let (clear, close): (Vec<Vec2>, Vec<Vec2>) =
                spokes.partition(|spoke| (spoke.length() - radius).abs() > 0.06 * layout.base);
            let spokes = if clear.is_empty() { close } else { clear };
            spokes.into_iter().map(move |spoke| (spoke.normalize() * radius).to_point())
        };
        let mut circle = |radius: f64, layer: Layer, class: &'static str, name: &str| {
            sketch.circle(Point::ORIGIN, radius, layer.class(class));
            sketch.callout(clear_of_profile(radius), format!("{name} R{}", units.bare(radius))).class(class);
        };
        match layout.follower.tip {
            Tip::Roller(_) => {
                circle(layout.base, Layer::Construction, "base-circle", "base circle");
                circle(layout.prime(), Layer::Centre, "prime-circle", "prime circle");
            }
            _ => circle(layout.base, Layer::Construction, "base-circle prime-circle", "base circle"),
        }
        match layout.follower.mount {
            Mount::Slide { offset } if offset != 0.0 => {
                circle(offset.abs(), Layer::Construction, "offset-circle", "offset circle")
            }
            Mount::Arm { pivot, .. } => circle(pivot, Layer::Centre, "pivot-circle", "pivot circle"),
            Mount::Slide { .. } => {}
        }
    }

    /// The follower's line at a station, with the lift laid off along its travel.
    fn draw_station(&self, sketch: &mut Sketch, number: usize, station: LiftState, frame: Pose) {
        let (layout, lift) = (self.solution.layout, station.lift.position);
        let trace = layout.trace_point();
        let [lowest, raised] = [0.0, lift].map(|lift| frame.carry(layout.follower_pose(lift)));
        let (line, laid_off) = match layout.follower.mount {
            Mount::Slide { offset } => {
                let top = 1.06 * (layout.rest + lift + layout.follower.radius());
                let line = [0.0, top].map(|y| frame.place(Point::new(offset, y)));
                (line, Contour::line(lowest.origin, raised.origin))
            }
            Mount::Arm { .. } => {
                let spoke = lowest.place(trace) - lowest.origin;
                sketch.symbol(raised.origin, Symbol::Pin, Layer::Thin);
                let reach = if layout.follower.tip == Tip::Flat { Point::new(0.0, trace.y) } else { trace };
                let swing = Contour::arc(lowest.origin, spoke.length(), spoke.atan2(), -lift);
                ([raised.place(reach), raised.origin], swing)
            }
        };
        sketch.line(line[0], line[1], Layer::Faint.class("station"));
        if lift > 1e-3 * self.solution.program.stroke {
            sketch.contour(laid_off, Layer::Trace.class("station"));
        }
        sketch.label(line[1], number.to_string()).towards(line[1].to_vec2()).class("station");
    }

    /// The rollers or faces whose envelope is the profile: at each station, and midway between those that move.
    fn draw_family(&self, sketch: &mut Sketch, stations: &[LiftState]) {
        let (layout, program) = (self.solution.layout, &self.solution.program);
        if layout.follower.tip == Tip::Knife {
            return;
        }
        let ends = stations.iter().skip(1).map(|station| station.angle).chain([TAU]);
        let between = |(station, end): (&LiftState, f64)| {
            let parts = ((end - station.angle).to_degrees() / 10.0).round().max(1.0) as usize;
            spaced(station.angle, end, parts).take(parts).enumerate()
        };
        for (part, angle) in stations.iter().zip(ends).flat_map(between) {
            let lift = program.at(angle);
            let pose = layout.cam_pose(angle).inverse().carry(layout.follower_pose(lift.position));
            let (touch, spare) = (layout.along_face(lift), 0.55 * layout.base);
            let anchor = if layout.follower.swings() && part == 0 { 0.0 } else { layout.trace_point().x };
            let face = (touch.min(anchor) - spare, (touch + spare).max(anchor));
            let style = Layer::Faint.class("follower-family");
            let style = if part == 0 { style.colour(Colour::GREY) } else { style };
            sketch.contour(self.tip_outline(pose, face), style);
        }
    }

    /// The follower in outline, as a textbook draws it.
    pub(super) fn draw_follower(&self, sketch: &mut Sketch, state: LiftState, face: (f64, f64)) {
        let layout = self.solution.layout;
        let (pose, trace) = (layout.follower_pose(state.lift.position), layout.trace_point());
        let (link, spare) = (Layer::Link.class("follower"), 0.1 * layout.base);
        let end = if layout.follower.swings() { 0.0 } else { face.1.max(0.0) + spare };
        let face = (face.0.min(trace.x) - spare, end);
        let tip = match layout.follower.tip {
            Tip::Roller(_) => Layer::Outline.class("follower").fill(Colour::WARM_TINT),
            _ => link,
        };
        sketch.contour(self.tip_outline(pose, face), tip);
        let stem = match (layout.follower.mount, layout.follower.tip) {
            (Mount::Slide { .. }, _) => {
                [trace, trace + Vec2::new(0.0, layout.follower.radius() + 0.25 * layout.rest)]
            }
            (Mount::Arm { .. }, Tip::Flat) => [Point::new(0.0, trace.y), Point::ORIGIN],
            (Mount::Arm { .. }, _) => [trace, Point::ORIGIN],
        };
        sketch.contour(Contour::polyline(stem).placed(pose), link);
        if layout.follower.swings() {
            sketch.symbol(pose.origin, Symbol::FixedPivot, Layer::Thin.class("follower"));
        }
    }

    /// The mechanism at its greatest pressure angle, which is dimensioned.
    pub(super) fn at_steepest(&self) -> Sketch {
        let (layout, peak) = (self.solution.layout, self.solution.steepest);
        let (contact, turned) = (layout.contact(peak.lift), layout.cam_pose(peak.angle));
        let mut sketch = Sketch::new(self.settings.units);
        sketch.contour(self.shapes.surface.placed(turned), Layer::Outline.fill(Colour::TINT));
        sketch.circle(Point::ORIGIN, layout.base, Layer::Construction);
        self.draw_follower(&mut sketch, LiftState { angle: peak.angle, lift: peak.lift }, self.face());
        let vertex = if layout.follower.tip == Tip::Flat { contact.point } else { contact.trace };
        let (reach, travel) = (0.7 * layout.prime() + layout.follower.radius(), contact.travel.normalize());
        let [normal_end, travel_end] = [contact.normal, travel].map(|way| vertex + way * reach);
        sketch.line(contact.point - contact.normal * (0.4 * layout.base), normal_end, Layer::Construction);
        sketch.line(vertex, travel_end, Layer::Centre);
        sketch.label(normal_end, "normal");
        sketch.label(travel_end, "travel");
        sketch.angle(vertex, travel.atan2(), angle_between(travel, contact.normal), reach).named("φ");
        sketch.symbol(contact.point, Symbol::Point, Layer::Thin);
        sketch.symbol(Point::ORIGIN, Symbol::Pin, Layer::Thin);
        sketch.symbol(Point::ORIGIN, Symbol::Turning(layout.sense), Layer::Thin);
        sketch
    }

    fn steps(&self, stations: usize) -> Vec<String> {
        let (layout, words) = (self.solution.layout, self.words());
        let (follower, last) = (layout.follower, stations - 1);
        let against = way(-layout.sense);
        let [base, prime] = [layout.base, layout.prime()].map(|radius| words.length(radius));
        let circles = match follower.tip {
            Tip::Roller(_) => format!(
                "Draw the base circle, of radius {base}, and the prime circle through the roller's lowest centre, of radius {prime}."
            ),
            _ => format!("Draw the base circle, of radius {base}."),
        };
        let from = if matches!(follower.tip, Tip::Roller(_)) { "prime circle" } else { "base circle" };
        let (guide, lay_off) = match follower.mount {
            Mount::Slide { offset } => (
                match offset == 0.0 {
                    true => "draw its line through the centre".into(),
                    false => format!(
                        "draw its line tangent to the offset circle, of radius {}; line 0 is upright, to \
                         the {} of the centre",
                        words.length(offset.abs()),
                        if offset > 0.0 { "right" } else { "left" }
                    ),
                },
                format!(
                    "With dividers, carry each height from the diagram to its line, outward from the {from}"
                ),
            ),
            Mount::Arm { pivot, length, face_offset } => (
                format!(
                    "mark its pivot on the pivot circle, of radius {}, starting on +x",
                    words.length(pivot)
                ),
                match follower.tip {
                    Tip::Flat => format!(
                        "From each pivot, set the face tangent to the base circle, passing the pivot by {} \
                         on the side {} the cam. With dividers, swing its point of contact outward by the \
                         diagram's height",
                        words.length(face_offset.abs()),
                        if face_offset < 0.0 { "away from" } else { "towards" }
                    ),
                    _ => format!(
                        "From each pivot, strike an arc of radius {} and, with dividers, step the diagram's \
                         height along it, outward from the {from}",
                        words.length(length)
                    ),
                },
            ),
        };
        let envelope = match (follower.tip, self.solution.spec.groove) {
            (Tip::Knife, _) => "A smooth curve through the points is the pitch curve. For a knife edge, that is the profile.".into(),
            (Tip::Flat, _) => "Draw the face through each point. The profile is the curve that touches every face: their envelope.".into(),
            (Tip::Roller(radius), groove) => format!(
                "Join the points to get the pitch curve, and draw the roller, of radius {}, along it. {}",
                words.length(radius),
                match groove {
                    None => "The profile is the rollers' inner envelope.",
                    Some(_) => "The groove's flanks are the rollers' inner and outer envelopes.",
                }
            ),
        };
        let ordinate = match follower.swings() {
            true => format!(
                " Its heights are the chords 2·l·sin(s/2) of the swing s. Here l = {} runs from the pivot to {}.",
                words.length(layout.trace_point().to_vec2().length()),
                if follower.tip == Tip::Flat {
                    "where the face touches the base circle"
                } else {
                    "the follower's point"
                }
            ),
            false => String::new(),
        };
        vec![
            format!(
                "Draw the displacement diagram at the cam's scale, with the stations 0 to {last}.{ordinate}"
            ),
            circles,
            format!(
                "Hold the cam still and carry the follower round it {against}, against the cam's turning, \
                 by each station's angle θ. There, {guide}."
            ),
            format!("{lay_off}."),
            envelope,
        ]
    }
}
