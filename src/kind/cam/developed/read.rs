//! What a linear or a barrel cam may say, and what each shape cannot have.

use super::DevelopedRequest;
use crate::base::{Diagnostic, Given, InputMeasure, Settings, trimmed};
use crate::cam::{Groove, Spec};
use crate::input::{Dimension, Field, Fields, Key, Shape};
use crate::kind::cam::reader::Reader;
use crate::kind::shared::{Request, StrengthRequest, unless_faulty};

pub(in crate::kind::cam) const KEYS: &[Key] = &[
    Key::optional(
        "shape",
        Shape::Word(&["disc", "linear", "barrel"]),
        "A disc, a plate that slides, or a cylinder with a groove round it; disc.",
    ),
    Key::optional("length", Shape::LENGTH, "How far a linear cam slides; the sum of its spans.").like("360"),
    Key::optional(
        "radius",
        Shape::LENGTH,
        "That of a barrel cam's pitch cylinder; the smallest that meets the limits.",
    )
    .like("50"),
];

/// The keys that are handled. Any other is refused, so that none of a disc cam's is ignored.
const OF_BOTH: &str = "shape follower motion max_pressure_angle min_curvature_radius at groove load";
const OF_LINEAR: &str = "length";
const OF_BARREL: &str = "radius round_to table table_angles smoothing";
const OF_FOLLOWER: &str = "type radius";
const OF_SEGMENT: &str = "rise fall dwell over law blend start end through";
const OF_LOAD: &str = "mass spring_rate preload force modulus poisson follower_modulus follower_poisson \
                       max_contact_stress min_safety_factor strength pin_strength";

/// `None` for a disc cam with none of these keys.
pub(in crate::kind::cam) fn read(
    fields: &Fields,
    settings: &Settings,
) -> Option<Result<Box<dyn Request>, Vec<Diagnostic>>> {
    let shape = fields.text("shape").map_or("disc", |shape| shape.value);
    let is_linear = shape == "linear";
    let input = if is_linear { InputMeasure::Length(settings.units) } else { InputMeasure::Angle };
    let settings = &Settings { input, ..settings.clone() };
    let mut reader = Reader::new(settings);
    if shape == "disc" {
        let size = fields
            .number("radius")
            .filter(|_| ["base_radius", "eccentric"].iter().all(|key| fields.get(key).is_none()));
        let size = size.map_or(String::new(), |size| {
            format!("for a disc's size, write `base_radius: {}`; ", trimmed(size.value, 6))
        });
        let radius = &format!("{size}a roller's is `follower.radius`, and a barrel needs `shape: barrel`");
        reader.forbid(fields, &["radius"], "is for a barrel cam", radius);
        reader.forbid(
            fields,
            &["length"],
            "is for a linear cam",
            "write `shape: linear`; an arm's length is `follower.arm`",
        );
        return (!reader.errors.is_empty()).then_some(Err(reader.errors));
    }
    refuse_foreign(&mut reader, fields, shape);
    if !reader.errors.is_empty() {
        return Some(Err(reader.errors));
    }
    let mut spec = reader.spec(fields);
    if let Some(spec) = &mut spec {
        if is_linear {
            check_length(&mut reader, fields, spec)
        } else {
            spec.groove = spec.groove.or(Some(usual_groove(settings)))
        }
    }
    let Reader { implied_rpm, errors, warnings, .. } = reader;
    let strength = fields
        .get("load")
        .zip(fields.key_place("load"))
        .map(|(load, place)| StrengthRequest::read(load.fields(), place, settings));
    let (at, radius) = (fields.items("at").iter().map(Field::number).collect(), fields.number("radius"));
    Some(unless_faulty(
        spec.map(|spec| DevelopedRequest { spec, is_linear, radius, at, strength, implied_rpm, warnings }),
        errors,
    ))
}

fn usual_groove(settings: &Settings) -> Groove {
    Groove { clearance: settings.units.pick(0.05, 0.002), depth: None }
}

fn refuse_foreign(reader: &mut Reader, fields: &Fields, shape: &str) {
    let is_linear = shape == "linear";
    let own = format!("{OF_BOTH} {}", if is_linear { OF_LINEAR } else { OF_BARREL });
    let inner = |key: &str| fields.get(key).map(Field::fields);
    let maps = [
        (Some(fields), &*own),
        (inner("follower"), OF_FOLLOWER),
        (inner("load"), OF_LOAD),
        (inner("groove"), if is_linear { "clearance" } else { "clearance depth" }),
    ];
    let segments = fields.items("motion").iter().map(|segment| (Some(segment.fields()), OF_SEGMENT));
    for (map, handled) in maps.into_iter().chain(segments) {
        for (Given { value: key, place }, _) in map.iter().flat_map(|map| &map.entries) {
            if !handled.split_whitespace().any(|own| own == key) {
                let remedy = if handled == OF_LOAD {
                    "leave it out, or use a disc cam"
                } else {
                    instead(key, is_linear)
                };
                reader.refuse(*place, format!("`{key}` does not go with a {shape} cam"), remedy);
            }
        }
    }
    let tip = fields.required("follower").fields().required("type");
    match tip.text() {
        "flat" => reader.refuse(
            tip.place,
            format!("a flat face cannot follow a {shape} cam: it would only rest on the crests"),
            "use a follower of `type: roller`",
        ),
        "knife-edge" if !is_linear => reader.refuse(
            tip.place,
            "a knife edge cannot run in a barrel's groove",
            "use a follower of `type: roller`",
        ),
        _ => {}
    }
    if let Some(groove) =
        fields.get("groove").filter(|groove| !is_linear && !groove.flag() && !groove.is_map())
    {
        reader.refuse(
            groove.place,
            "a barrel cam always has a groove",
            "leave `groove` out, or give its `clearance` and `depth`",
        );
    }
    if is_linear && fields.get("motion").is_none() && fields.get("table").is_none() {
        reader.refuse(
            reader.settings.place,
            "a linear cam needs a `motion`",
            "add one such as `[{dwell: 20}, {rise: 20, over: 80}]`",
        );
    }
}

fn instead(key: &str, is_linear: bool) -> &'static str {
    match key {
        "base_radius" | "radius" | "round_to" if is_linear => {
            "leave it out: the spans of its `motion` set its size"
        }
        "base_radius" => "give the `radius` of its pitch cylinder, or leave that out to have it chosen",
        "length" => "leave it out: the barrel is made as long as its groove needs",
        "table" | "eccentric" => "give the `motion` as segments",
        "cutter_radius" if is_linear => "give `machining`, for a whole G-code program",
        "cutter_radius" => {
            "leave it out: profile.csv gives the path of a cutter that is as wide as the groove"
        }
        "offset" => "leave it out: the follower slides on the line x = 0",
        "pivot_distance" | "arm" | "face_offset" => {
            "leave it out for a sliding follower, or use a disc cam to swing an arm"
        }
        "depth" => "leave it out: the slot is cut right through, so `parts.thickness` is its depth",
        _ => "leave it out, or use a disc cam",
    }
}

/// The spans fill any stated length, and each state lies within them.
fn check_length(reader: &mut Reader, fields: &Fields, spec: &Spec) {
    let (end, units) = (spec.program.value.end, reader.settings.units);
    let slack = units.mm(0.001);
    if let Some(length) = fields.number("length").filter(|length| (length.value - end).abs() > slack) {
        let [total, stated, spare] =
            [end, length.value, (length.value - end).abs()].map(|length| units.size(length));
        let change = if end < length.value { "lengthen" } else { "shorten" };
        reader.refuse(
            length.place,
            format!("the segments total {total}, and the `length` is {stated}"),
            format!("{change} them by {spare} in all, or leave `length` out"),
        );
    }
    let is_off = |at: &&Field| {
        at.written_as() == Some(Dimension::Angle) || !(0.0..=end + slack).contains(&at.number())
    };
    if let Some(at) = fields.items("at").iter().find(is_off) {
        reader.refuse(
            at.place,
            "this is not a position that the cam slides through",
            format!("give lengths from 0 to {}", units.figure(end)),
        );
    }
}
