//! Reads the segments of a motion program.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::reader::{Reader, SAME_ANGLE};
use crate::base::{Diagnostic, Given, Place, is_over, is_under, significant};
use crate::input::{Dimension, Field, Fields};
use crate::law::{Condition, Law, MOST_CONDITIONS, Program, Segment, Source, Unsettled};

/// In degrees.
const SHORTEST_SPAN: f64 = 0.01;

/// On a linear cam, in mm.
const SHORTEST_LENGTH: f64 = 0.02;

/// `None` where any of it is at fault. Where the input is a length, so are the spans, and the program is open.
pub(super) fn read_segments(reader: &mut Reader, items: &[Field], place: Place) -> Option<Program> {
    let faults = reader.errors.len();
    let (all, is_drop) = (items, |item: &&Field| item.fields().get("drop").is_some());
    let items = all.iter().filter(|item| !is_drop(item)).collect_vec();
    let spans: Vec<Option<&Field>> = items.iter().map(|item| span_of(reader, item)).collect();
    let is_linear = reader.settings.input.is_linear();
    let pace = if is_linear { None } else { degrees_a_second(reader, &spans, place) };
    let mut motion = Motion { reader, pace, angle: 0.0 };
    let segment = |(item, span): (&Field, Option<&Field>)| Some(motion.segment(item, span?));
    let segments: Vec<Option<Segment>> = items.into_iter().zip(spans).map(segment).collect();
    let mut segments: Vec<Segment> = segments.into_iter().collect::<Option<_>>()?;
    for (earlier, (index, item)) in all.iter().enumerate().filter(|(_, item)| is_drop(item)).enumerate() {
        // One that opens the program follows its last segment.
        let (drop, before) = (read_drop(reader, item), (index - earlier).checked_sub(1));
        let before = before.unwrap_or(segments.len().saturating_sub(1));
        segments.get_mut(before).into_iter().for_each(|segment| segment.drop += drop);
    }
    if !is_linear {
        close(reader, &mut segments, pace, place);
    } else if never_moves(&segments) {
        reader.refuse(place, "the follower never moves", "add a `rise` or a `fall`");
    }
    let program = (reader.errors.len() == faults).then(|| {
        if is_linear { Program::open(segments) } else { Program::new(Source::Segments(segments)) }
    })?;
    program.map_err(|fault| reader.errors.push(unsettled(fault))).ok()
}

fn read_drop(reader: &mut Reader, item: &Field) -> f64 {
    let others = ["rise", "fall", "dwell", "over", "law", "blend", "start", "end", "through"];
    let remedy = "write `{drop: 20}` by itself; a `fall` takes a cam angle";
    reader.forbid(item.fields(), &others, "does not go with a `drop`, which takes no time", remedy);
    reader.lift(item.fields().required("drop"))
}

fn unsettled(Unsettled { conditions: count, place }: Unsettled) -> Diagnostic {
    if count > MOST_CONDITIONS {
        let error = error!("this polynomial has {count} conditions, and the most is {MOST_CONDITIONS}");
        return error.at(place).hint("split it into two segments");
    }
    error!("these {count} conditions do not settle a polynomial of degree {}", count - 1)
        .at(place)
        .hint("give each condition once, and give the `lift` wherever you give a rate in `through`")
}

fn span_of<'a>(reader: &mut Reader, item: &'a Field) -> Option<&'a Field> {
    let fields = item.fields();
    let kinds = ["rise", "fall", "dwell"].into_iter().filter(|key| fields.get(key).is_some()).count();
    if kinds != 1 {
        let remedy = "write each as `{rise: 20, over: 120}`, `{fall: 20, over: 120}` or `{dwell: 60}`";
        reader.refuse(item.place, "a segment is one of `rise`, `fall`, `dwell` and `drop`", remedy);
        return None;
    }
    if let Some(dwell) = fields.get("dwell") {
        let moving = ["over", "law", "blend", "start", "end", "through"];
        let remedy = "a dwell has only its span: `{dwell: 60}`";
        reader.forbid(fields, &moving, "does not go with a dwell", remedy);
        return Some(dwell);
    }
    if fields.get("over").is_none() {
        let remedy = format!(
            "add the {} that it takes: `over: 120`",
            reader.settings.input.pick("cam angle", "length of cam")
        );
        reader.refuse(item.place, "a rise or a fall needs `over`", remedy);
    }
    fields.get("over")
}

fn is_time(field: &Field) -> bool {
    field.written_as() == Some(Dimension::Time)
}

/// With no speed stated, a program that is all times sets its own.
fn degrees_a_second(reader: &mut Reader, spans: &[Option<&Field>], place: Place) -> Option<f64> {
    if reader.settings.rpm.is_none() && spans.iter().all(|span| span.is_some_and(is_time)) {
        let seconds: f64 = spans.iter().flatten().map(|span| span.number()).sum();
        reader.implied_rpm = Some(Given { value: 60.0 / seconds, place });
    }
    reader.settings.rpm.or(reader.implied_rpm).map(|rpm| 6.0 * rpm.value)
}

struct Motion<'a, 'b> {
    reader: &'a mut Reader<'b>,
    pace: Option<f64>,
    /// Where the next segment starts.
    angle: f64,
}

impl Motion<'_, '_> {
    /// In radians, or a length on a linear cam. NaN for one that cannot be turned into that.
    fn span(&mut self, field: &Field) -> f64 {
        let is_linear = self.reader.settings.input.is_linear();
        match (field.written_as(), is_linear) {
            (None | Some(Dimension::Length), true) => return field.number(),
            (Some(written), true) => {
                let message = format!("a span of a linear cam is a length, not {}", written.noun());
                self.reader.refuse(field.place, message, "give how far the cam slides");
                return f64::NAN;
            }
            (Some(Dimension::Length), false) => {
                let message = "a span of a cam that turns must be an angle or a time, not a length";
                self.reader.refuse(
                    field.place,
                    message,
                    "give it in degrees, or write `shape: linear` for a cam that slides",
                );
                return f64::NAN;
            }
            _ => {}
        }
        if is_time(field) && self.pace.is_none() {
            let remedy = "give `speed` or `cycle_time`, or make every span a time";
            let error = error!("a time cannot be turned into a cam angle without the speed").at(field.place);
            self.reader.errors.push(Diagnostic { blames_settings: true, ..error.hint(remedy) });
        }
        field.radians() * if is_time(field) { self.pace.unwrap_or(f64::NAN) } else { 1.0 }
    }

    fn segment(&mut self, item: &Field, span_field: &Field) -> Segment {
        let (fields, span) = (item.fields(), self.span(span_field));
        let (input, shortest) = (self.reader.settings.input, self.shortest());
        if is_under(span, input.read(shortest)) {
            let size = significant(input.written(span), 2);
            let message =
                format!("a span of {size}{}{} is too short to cut", input.pick("", " "), input.symbol());
            self.reader.refuse(
                span_field.place,
                message,
                format!("make it at least {}", input.quote(shortest)),
            );
        }
        let lift =
            fields.get("rise").map(|field| (field, 1.0)).or(fields.get("fall").map(|field| (field, -1.0)));
        let named =
            fields.text("law").and_then(|name| Law::ALL.into_iter().find(|law| law.name() == name.value));
        let from = self.angle;
        self.angle += span;
        let mut segment = Segment {
            from,
            to: self.angle,
            rise: lift.map_or(0.0, |(field, sign)| sign * self.reader.lift(field)),
            law: lift.map(|_| named.unwrap_or(Law::Cycloidal)),
            drop: 0.0,
            blend: 0.0,
            conditions: Vec::new(),
            matched: ["start", "end"].map(|end| fields.get(end).is_none()),
            place: item.place,
        };
        let Some(law) = segment.law else { return segment };
        if law == Law::Linear {
            segment.blend = fields.get("blend").map_or(0.0, |blend| self.blend(blend, span));
        } else {
            self.reader.forbid(fields, &["blend"], "is for `law: linear`", "leave it out, or change the law");
        }
        if law == Law::Polynomial {
            segment.conditions = self.conditions(fields, span);
        } else {
            let keys = ["start", "end", "through"];
            self.reader.forbid(fields, &keys, "is for `law: polynomial`", "leave it out, or change the law");
            // No lift is a dwell, whatever its law.
            segment.law = segment.law.filter(|_| segment.rise != 0.0);
        }
        segment
    }

    /// As a design writes it.
    fn shortest(&self) -> f64 {
        let settings = self.reader.settings;
        settings.input.pick(SHORTEST_SPAN, settings.units.mm(SHORTEST_LENGTH))
    }

    fn blend(&mut self, field: &Field, span: f64) -> f64 {
        let (blend, input, shortest) = (self.span(field), self.reader.settings.input, self.shortest());
        if is_over(blend, span / 2.0) || (blend > 0.0 && blend < input.read(0.999 * shortest)) {
            let [blend, span, most] = [blend, span, span / 2.0].map(|span| input.show(span));
            let message = format!("a blend of {blend} at each end does not suit a span of {span}");
            let remedy = format!("use a `blend` from {} to {most}", input.quote(shortest));
            self.reader.refuse(field.place, message, remedy);
        }
        blend.min(span / 2.0)
    }

    fn conditions(&mut self, fields: &Fields, span: f64) -> Vec<Condition> {
        let (ends, input) = ([(0.0, "start"), (1.0, "end")].into_iter(), self.reader.settings.input);
        let mut places: Vec<_> = ends.filter_map(|(at, key)| Some((at, fields.get(key)?))).collect();
        for item in fields.items("through") {
            let at = item.fields().required("at");
            let angle = self.span(at);
            if angle >= span {
                let message = format!(
                    "{} is not within this segment, which spans {}",
                    input.show(angle),
                    input.show(span)
                );
                self.reader.refuse(at.place, message, "count `at` from the start of the segment");
            } else if item.fields().entries.len() == 1 {
                let remedy = "add a `lift`, `velocity`, `acceleration` or `jerk`";
                self.reader.refuse(item.place, "this condition says only where", remedy);
            }
            places.push((angle / span, item));
        }
        let mut conditions = Vec::new();
        for (at, item) in places {
            for (order, key) in ["lift", "velocity", "acceleration", "jerk"].into_iter().enumerate() {
                let Some(field) = item.fields().get(key) else { continue };
                let value = self.reader.lift(field) * input.written(1.0).powi(order as i32);
                conditions.push(Condition { at, order, value });
            }
        }
        conditions
    }
}

fn never_moves(segments: &[Segment]) -> bool {
    segments
        .iter()
        .all(|segment| segment.rise == 0.0 && segment.conditions.iter().all(|each| each.value == 0.0))
}

/// Checks that the program fills a turn and returns, then takes up what rounding has left over.
fn close(reader: &mut Reader, segments: &mut [Segment], pace: Option<f64>, place: Place) {
    let total = segments.last().map_or(0.0, |last| last.to);
    if (total - TAU).abs() > SAME_ANGLE.to_radians() {
        let spare = (total - TAU).abs().to_degrees();
        let time = pace.map_or_else(String::new, |pace| format!(" ({} s)", significant(spare / pace, 3)));
        let are_ends = segments.last().is_some_and(|last| last.span() > 0.999 * TAU);
        let why = if are_ends { ": each angle is a segment's span, not where it ends" } else { "" };
        let change = if total < TAU { "lengthen them by" } else { "shorten them by" };
        let shown = significant(total.to_degrees(), if spare < 0.01 { 3 } else { 2 });
        let message = format!("the segments total {shown}°, not 360°");
        reader.refuse(place, message, format!("{change} {}°{time} in all{why}", significant(spare, 2)));
    }
    let sum = |sign: f64| segments.iter().map(|segment| (sign * segment.rise).max(0.0)).sum::<f64>();
    let (risen, fallen) = (sum(1.0), sum(-1.0) + segments.iter().map(|segment| segment.drop).sum::<f64>());
    if (risen - fallen).abs() > 1e-6 * risen {
        let [up, down, apart] = [risen, fallen, (risen - fallen).abs()].map(|lift| reader.show_lift(lift));
        let message = format!("the follower does not return to its start: it rises {up} and falls {down}");
        let change = if risen > fallen { "fall" } else { "rise" };
        reader.refuse(place, message, format!("add {apart} of {change}"));
    } else if never_moves(segments) {
        reader.refuse(place, "the follower never moves", "add a `rise` and a `fall`");
    }
    for segment in segments {
        (segment.from, segment.to) = (segment.from / total * TAU, segment.to / total * TAU);
        segment.rise *= if segment.rise < 0.0 { risen / fallen } else { 1.0 };
        segment.drop *= if segment.drop > 0.0 { risen / fallen } else { 1.0 };
    }
}
