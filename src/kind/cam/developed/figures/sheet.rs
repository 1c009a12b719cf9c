//! The cam's own drawing, and a barrel's wrap.

use std::f64::consts::{FRAC_PI_2, TAU};

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::Figures;
use crate::base::{Limits, Table, trimmed};
use crate::cam::developed::{BarrelGroove, Flank};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::part::{dimension_holes, plate_sheet};
use crate::figure::{SheetContent, View, ViewRole};
use crate::geometry::Contour;
use crate::law::{LiftState, Segment};
use crate::numeric::spaced;
use crate::part::Match;

/// More segments than this would bury the view and the notes; the report lists them all.
const MOST_SEGMENTS_SHOWN: usize = 12;

impl Figures<'_> {
    fn tolerance(&self) -> f64 {
        self.blank.profile_tolerance(self.settings)
    }

    fn shown_segments(&self) -> &[Segment] {
        Some(self.cam.program.segments()).filter(|all| all.len() <= MOST_SEGMENTS_SHOWN).unwrap_or_default()
    }

    pub(super) fn plate_sheet(&self) -> SheetContent {
        let (plate, units, end) = (self.part(), self.settings.units, self.cam.program.end);
        let mut content = plate_sheet(plate, self.assembly.sizes.fitting);
        let (datum, bounds) =
            (plate.datum().map_or(Point::ORIGIN, |hole| hole.centre), plate.outline.bounds());
        let sketch = &mut content.views[0].sketch;
        let pitch = |input: f64| Point::new(input, self.cam.lift(input).position);
        if self.cam.roller() > 0.0 {
            sketch.contour(self.cam.traced(Flank::PITCH_CURVE, None), Layer::Centre);
        }
        sketch.horizontal(datum, pitch(0.0)).plus_or_minus(self.tolerance()).suffix(" TO 0");
        for segment in self.shown_segments() {
            sketch
                .horizontal(pitch(segment.from), pitch(segment.to))
                .suffix(&format!(" {}", segment.verb().to_uppercase()));
        }
        if self.shown_segments().len() != 1 {
            sketch.horizontal(pitch(0.0), pitch(end)).for_reference();
        }
        for input in self.shown_segments().iter().map(|segment| segment.from).chain([0.0, end]) {
            sketch.symbol(pitch(input), Symbol::Cross, Layer::Thin);
        }
        let lifting = self.cam.flanks().next().unwrap_or(Flank::PITCH_CURVE);
        let dwells = self.shown_segments().iter().filter(|segment| segment.law.is_none());
        let levels = dwells
            .map(|dwell| dwell.from.midpoint(dwell.to))
            .map(|input| lifting.point(input, self.cam.lift(input), None));
        for level in levels.unique_by(|level| units.figure(level.y)) {
            sketch.vertical(datum, level).plus_or_minus(self.tolerance());
        }
        let mut surface = "profile";
        if let Some(track) = plate.holes().find(|hole| hole.is_slot() && hole.slot_ends().is_none()) {
            let [lower, upper] = [0, 1].map(|side| {
                self.cam.flanks().nth(side).unwrap_or(lifting).point(end, self.cam.lift(end), None)
            });
            sketch.aligned(lower, upper).within(track.finish.limits());
            sketch.vertical(datum, Point::new(bounds.x0, bounds.y1));
            surface = "track's lower flank";
        }
        let beyond = if surface == "profile" { "and then level" } else { "to a full radius" };
        content.notes.push(format!(
            "Beyond each end of the motion, the {surface} runs straight on for {}, {beyond}.",
            units.figure(self.cam.run_out())
        ));
        content.notes.extend(self.flank_notes(&format!("The {surface} lies within ±{} of the true curve, from the guide slot, and is square to the faces.", units.figure(self.tolerance()))));
        let mut table = Table::new(["POSITION", "LIFT", "X FROM A", "Y FROM A"]);
        for LiftState { angle: input, lift } in self.stations(10) {
            let on_flank = lifting.point(input, lift, None) - datum;
            table.row(
                [input, lift.position, on_flank.x, on_flank.y]
                    .map(|figure| trimmed(figure, units.decimals() + 1)),
            );
        }
        content.tables.push(("STATIONS OF THE FLANK".into(), table));
        content
    }

    pub(super) fn barrel_sheet(&self, groove: &BarrelGroove) -> SheetContent {
        let (units, tolerance) = (self.settings.units, self.tolerance());
        let mut table = Table::new(["CAM ANGLE", "FROM END", "CAM ANGLE", "FROM END"]);
        let station = |degrees: f64| {
            [
                format!("{degrees}°"),
                trimmed(groove.level + self.cam.lift(degrees.to_radians()).position, units.decimals() + 1),
            ]
        };
        for degrees in (0..18).map(|step| 10.0 * f64::from(step)) {
            table.row([station(degrees), station(degrees + 180.0)].concat());
        }
        let way = if self.hand() > 0.0 { "clockwise" } else { "counter-clockwise" };
        let mut notes = vec![
            format!("Mill the groove on a rotary axis, and finish it with a cutter of its full width whose axis passes through the barrel's. \
                     The table and profile.csv give that axis from the driven end. The cam angle runs {way} round the driven end, from the {}.", self.pointer()),
            "The development is of the outside, seen from outside, as in groove.dxf and wrap.pdf. The flanks are steeper further down, so it serves only for marking out.".into(),
        ];
        notes.extend(self.flank_notes(&format!(
            "The flanks lie within ±{} of the true surface, from the driven end.",
            units.figure(tolerance)
        )));
        let (end, enlarged) = self.end_view(groove);
        let views = [
            ("development of the outside", self.dimensioned_wrap(groove)),
            ("section at cam angles 0 and 180°", self.barrel_section(groove)),
            ("the driven end", end),
        ];
        let views = views
            .into_iter()
            .map(|(title, sketch)| View::new(ViewRole::Main, title, sketch))
            .chain(enlarged)
            .collect();
        SheetContent { views, tables: vec![("CENTRE OF THE GROOVE".into(), table)], notes }
    }

    /// The blank's outside unrolled, with the groove and its centre line.
    fn bare_wrap(&self, groove: &BarrelGroove, layer: Layer) -> Sketch {
        let (mut sketch, (blank, band)) = (Sketch::new(self.settings.units), self.wrap(groove));
        sketch.contour(blank, layer);
        sketch.contour(band, layer);
        sketch.contour(
            self.seen(&self.cam.traced(Flank::PITCH_CURVE, Some(groove.barrel.outside()))),
            Layer::Centre,
        );
        sketch
    }

    fn dimensioned_wrap(&self, groove: &BarrelGroove) -> Sketch {
        let (mut sketch, outside) = (self.bare_wrap(groove, Layer::Outline), groove.barrel.outside());
        let (foot, top) = (-groove.level, self.part().thickness - groove.level);
        let at = |input: f64, y: f64| self.developed(input, y, outside);
        let starts = self.shown_segments().iter().map(|segment| segment.from).skip(1);
        starts.clone().for_each(|input| sketch.line(at(input, foot), at(input, top), Layer::Centre));
        for input in starts.chain([0.0, TAU]) {
            sketch
                .label(at(input, top), format!("{}°", trimmed(input.to_degrees(), 2)))
                .towards(Vec2::new(0.0, 1.0));
        }
        for segment in self.shown_segments() {
            let middle = at(segment.from.midpoint(segment.to), top);
            sketch.label(middle, segment.verb().to_uppercase()).towards(Vec2::new(0.0, 1.0)).optional();
        }
        sketch.horizontal(at(0.0, foot), at(TAU, foot)).for_reference();
        let program = &self.cam.program;
        for peak in [program.least(|lift| lift.position), program.greatest(|lift| lift.position)] {
            sketch.vertical(at(0.0, foot), at(peak.angle, peak.value)).plus_or_minus(self.tolerance());
        }
        sketch
    }

    /// To print at full size, and to wrap round the blank.
    pub(super) fn wrap_template(&self, groove: &BarrelGroove) -> Sketch {
        let (mut sketch, outside, units) =
            (self.bare_wrap(groove, Layer::Thin), groove.barrel.outside(), self.settings.units);
        let (foot, top) = (-groove.level, self.part().thickness - groove.level);
        let at = |input: f64, y: f64| self.developed(input, y, outside);
        for step in 0..=12 {
            let input = TAU * f64::from(step) / 12.0;
            sketch.line(at(input, foot), at(input, top), Layer::Faint);
            sketch.label(at(input, top), format!("{}°", 30 * step)).towards(Vec2::new(0.0, 1.0)).optional();
        }
        let about = format!("DRIVEN END. Printed side out, on a blank of ⌀{}", units.size(2.0 * outside));
        sketch.label(at(TAU / 4.0, foot), about).towards(Vec2::new(0.0, -1.0));
        sketch
    }

    /// With the driven end at the foot, and cam angle 0 on the right.
    fn barrel_section(&self, groove: &BarrelGroove) -> Sketch {
        let (part, barrel, mut sketch) = (self.part(), groove.barrel, Sketch::new(self.settings.units));
        let (outside, length) = (barrel.outside(), part.thickness);
        let bore = part.holes().next().map_or(Rect::ZERO, |hole| hole.contour.bounds());
        for (way, bearing, inner) in [(1.0, 0.0, bore.x1), (-1.0, TAU / 2.0, bore.x0)] {
            let flank = |side: f64| {
                spaced(barrel.floor(), outside, 6)
                    .map(move |cylinder| Point::new(way * cylinder, groove.crossing(side, bearing, cylinder)))
            };
            let ends = [(way * outside, length), (inner, length), (inner, 0.0), (way * outside, 0.0)]
                .map(Point::from);
            let half = Contour::polygon(ends.into_iter().chain(flank(-1.0).rev()).chain(flank(1.0)));
            sketch.hatch(half.clone(), Layer::Thin);
            sketch.contour(half, Layer::Outline);
        }
        for y in [0.0, length] {
            sketch.line(Point::new(bore.x0, y), Point::new(bore.x1, y), Layer::Outline);
        }
        sketch.line(Point::new(0.0, -0.05 * length), Point::new(0.0, 1.05 * length), Layer::Centre);
        sketch.horizontal(Point::new(-outside, length), Point::new(outside, length)).prefix("⌀");
        sketch.vertical(Point::new(-outside, 0.0), Point::new(-outside, length));
        let [floor, mouth, over] = [(-1.0, barrel.floor()), (-1.0, outside), (1.0, outside)]
            .map(|(side, cylinder)| Point::new(cylinder, groove.crossing(side, 0.0, cylinder)));
        sketch
            .horizontal(floor, mouth)
            .within(Limits::new(barrel.depth, [0.0, self.settings.units.pick(0.2, 0.008)]));
        // The section is square to the groove only where the follower is at rest.
        let width = Limits::new(groove.width, [0.0, 2.0 * self.tolerance()]);
        if (over.y - mouth.y - groove.width).abs() < 1e-6 * groove.width {
            sketch.vertical(mouth, over).within(width);
        } else {
            let [width, more] =
                [groove.width, 2.0 * self.tolerance()].map(|size| self.settings.units.figure(size));
            sketch.callout([mouth, over], format!("GROOVE {width} +{more}/0 WIDE"));
        }
        sketch.label(Point::new(outside, 0.0), "0°");
        sketch
    }

    /// With cam angle 0 on the right. The bore is its own mirror image.
    fn end_view(&self, groove: &BarrelGroove) -> (Sketch, Option<View>) {
        let (part, mut sketch, outside) =
            (self.part(), Sketch::new(self.settings.units), groove.barrel.outside());
        sketch.plate(
            part.outline.clone(),
            part.holes().map(|hole| hole.contour.clone()).collect(),
            Layer::Outline,
        );
        sketch.circle(Point::ORIGIN, groove.barrel.floor(), Layer::Hidden);
        sketch.circle(Point::ORIGIN, groove.barrel.radius, Layer::Centre);
        sketch.diameter(Point::ORIGIN, groove.barrel.radius).for_reference().suffix(" PITCH");
        let enlarged = dimension_holes(&mut sketch, part, self.assembly.sizes.fitting);
        let mark = [0.6, 1.0].map(|share| Point::new(share * outside, 0.0));
        sketch.line(mark[0], mark[1], Layer::Thin);
        sketch.callout([mark[0].lerp(mark[1], 0.2)], "SCRIBE AT 0°");
        let (start, sweep) = (FRAC_PI_2 - 0.5 * self.hand(), self.hand());
        let (arrow, head) =
            (Contour::arc(Point::ORIGIN, 0.6 * outside, start, sweep), Vec2::from_angle(start + sweep));
        sketch.contour(arrow.clone(), Layer::Thin);
        sketch.symbol(
            (head * 0.6 * outside).to_point(),
            Symbol::Arrowhead(head.turn_90() * self.hand()),
            Layer::Thin,
        );
        sketch.label_along(arrow, "ROTATION").optional();
        (sketch, enlarged)
    }

    fn flank_notes(&self, accuracy: &str) -> Vec<String> {
        let (units, input) = (self.settings.units, self.settings.input);
        let is_as_cut = self.settings.parts.process.value.is_as_cut() && self.groove().is_none();
        let finish =
            if is_as_cut { "Dress it smooth" } else { units.pick("Finish to Ra 0.8", "Finish to 32 µin") };
        let hardness = Match::of(&self.part().material).map_or("as supplied", |found| found.stock.hardness());
        let segment = |segment: &Segment| {
            let [from, to] =
                [segment.from, segment.to].map(|end| trimmed(input.written(end), 3) + input.pick("°", ""));
            let motion = segment.law.map_or_else(String::new, |law| {
                format!(" {} {}", units.figure(segment.rise.abs()), law.name())
            });
            format!("{from} to {to} {}{motion}", segment.verb())
        };
        let motion = match (self.shown_segments(), self.cam.program.table()) {
            (_, Some(table)) => {
                format!("The motion is a spline fitted to {} tabulated lifts.", table.rows.len())
            }
            ([], None) => {
                format!("The report lists the {} segments of the motion.", self.cam.program.segments().len())
            }
            (segments, None) => format!("Motion: {}.", segments.iter().map(segment).format("; ")),
        };
        vec![format!("{accuracy} {finish}."), format!("Hardness: {hardness}."), motion]
    }
}
