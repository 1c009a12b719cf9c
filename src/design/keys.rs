//! The keys that belong to no kind, and the settings that they make.

use super::making::{MACHINING, PARTS, apply_parts, machining};
use crate::base::{Diagnostic, Direction, InputMeasure, Paper, Settings, SheetSettings, trimmed};
use crate::input::{Dimension, Field, Fields, Key, Range, Shape, limits};
use crate::kind::{INTERLOCKS, SHAFTS};

/// The version of the design format that this release reads.
pub(super) const FORMAT_VERSION: usize = 1;

pub(super) const VERSION: Key =
    Key::optional("version", Shape::Count(1, 1_000_000), "The version of the design format; 1 if absent.");

pub(super) const UNITS: Key = Key::optional(
    "units",
    Shape::Word(&["mm", "in"]),
    "The unit of bare lengths, and of the output; mm if absent.",
);

/// The top level, but for `mechanisms` and the settings.
pub(super) const TOP: &[Key] = &[
    VERSION,
    Key::optional(
        "name",
        Shape::Text,
        "The title of the report and the drawings; the file's stem if absent.",
    ),
    UNITS,
    Key::optional("sheet", Shape::Map(SHEET), "The paper, and what goes in the title block.")
        .like("{size: A3, revision: B}"),
    SHAFTS,
    INTERLOCKS,
];

/// The mechanisms are checked one by one, each by its kind. This key stands for them among the others.
pub(super) const MECHANISMS: Key = Key::required(
    "mechanisms",
    Shape::Named { item: &Shape::Map(&[KIND]), most: limits::MECHANISMS },
    "The mechanisms, each under a name that becomes its folder's.",
);

pub(super) const KIND: Key = Key::required("kind", Shape::Text, "What sort of mechanism this is.");

const SHEET: &[Key] = &[
    Key::optional(
        "size",
        Shape::Word(&["A4", "A3", "A2", "A1", "A0", "letter", "tabloid"]),
        "The size of paper.",
    ),
    Key::optional("author", Shape::Text, "Who drew it."),
    Key::optional("revision", Shape::Text, "The revision mark."),
    Key::optional("date", Shape::Text, "The date, as it is to be printed."),
    Key::optional("number", Shape::Text, "The drawing number."),
    Key::optional("owner", Shape::Text, "Whose drawing it is."),
    Key::optional("approved_by", Shape::Text, "Who approved it."),
    Key::optional(
        "projection",
        Shape::Word(&["first", "third"]),
        "The angle of projection; first if absent, or third in inches.",
    ),
];

/// Two ways to say how fast the input turns.
pub(super) const PACE: [&str; 2] = ["speed", "cycle_time"];

/// At the top level, and again in any mechanism.
pub(super) const SETTINGS: &[Key] = &[
    Key::optional(
        "speed",
        Shape::Quantity(Dimension::InputSpeed, Range::Positive),
        "The input's speed: rpm, or a length a second for a slider or a cylinder.",
    ),
    Key::optional(
        "cycle_time",
        Shape::Quantity(Dimension::Time, Range::Positive),
        "The seconds that a turn takes, in place of `speed`.",
    ),
    Key::optional("direction", Shape::Word(&["ccw", "cw"]), "How the input turns; ccw if absent."),
    Key::optional(
        "tolerance",
        Shape::LENGTH,
        "How far an exported outline may lie from the true curve; 0.001 mm if absent.",
    )
    .like("0.01 mm"),
    Key::optional("parts", Shape::Map(PARTS), "Sizes of the parts; those left out are chosen to suit.")
        .like("{thickness: 6, material: steel}"),
    Key::optional("machining", Shape::Map(MACHINING), "The cutter and its feeds, for G-code.")
        .like("{cutter: 2, feed: 300, plunge: 100, spindle: 12000, step_down: 1}"),
];

/// Keys of the top level that hold anchors or speak to editors.
pub(super) fn is_ignored(key: &str) -> bool {
    key.starts_with("x-") || key == "$schema"
}

pub(crate) fn sheet(fields: &Fields) -> SheetSettings {
    let text = |key| fields.text(key).map(|text| text.value.to_string());
    let paper = Paper::ALL.into_iter().find(|paper| text("size").is_some_and(|size| size == paper.name));
    SheetSettings {
        paper,
        author: text("author"),
        revision: text("revision"),
        date: text("date"),
        number: text("number"),
        owner: text("owner"),
        approved_by: text("approved_by"),
        third_angle: text("projection").map(|projection| projection == "third"),
    }
}

/// Lays what one level of the design says over the settings so far.
pub(crate) fn apply(fields: &Fields, settings: &mut Settings, errors: &mut Vec<Diagnostic>) {
    let (speed, cycle_time) = (fields.number("speed"), fields.number("cycle_time"));
    if let (Some(speed), Some(cycle_time)) = (speed, cycle_time) {
        let error = error!("`speed` and `cycle_time` both say how fast the input turns");
        errors.push(error.at(speed.place.max(cycle_time.place)).hint("keep one of them"));
    }
    let is_linear = fields.get("speed").and_then(Field::written_as) == Some(Dimension::LinearSpeed);
    settings.linear_speed = speed.filter(|_| is_linear).or(settings.linear_speed);
    settings.rpm = speed
        .filter(|_| !is_linear)
        .or(cycle_time.map(|time| time.map(|seconds| 60.0 / seconds)))
        .or(settings.rpm);
    if let Some(direction) = fields.text("direction") {
        settings.direction =
            if direction.value == "cw" { Direction::Clockwise } else { Direction::Counterclockwise };
    }
    if let Some(tolerance) = fields.number("tolerance") {
        let (least, most) = limits::TOLERANCE_MM;
        if (settings.units.mm(least)..=settings.units.mm(most)).contains(&tolerance.value) {
            settings.tolerance = tolerance.value;
        } else {
            let error =
                error!("`tolerance` must lie within the limits of {} mm and {most} mm", trimmed(least, 6));
            let hint = "0.001 mm suits a ground cam, and 0.02 mm a laser cutter";
            errors.push(error.at(tolerance.place).hint(hint));
        }
    }
    if let Some(parts) = fields.get("parts") {
        apply_parts(parts.fields(), settings, errors);
    }
    settings.machining = fields.get("machining").and_then(machining).or(settings.machining);
}

/// Keeps the speed that suits a mechanism's input. `own` has the settings that the mechanism itself states.
pub(super) fn suit_input(
    own: &Fields,
    is_linear: bool,
    settings: &mut Settings,
    errors: &mut Vec<Diagnostic>,
) {
    if !is_linear {
        settings.linear_speed = None;
        return;
    }
    settings.input = InputMeasure::Length(settings.units);
    (settings.rpm, settings.linear_speed) = (None, own.number("speed").or(settings.linear_speed));
    let remedies = [
        ("cycle_time", "give a `speed`, such as `50 mm/s`"),
        ("direction", "leave it out: it goes from the first end of `travel` to the second"),
    ];
    for (key, remedy) in remedies {
        let error = error!("`{key}` is for an input that turns, and this one moves in a line");
        errors.extend(own.key_place(key).map(|place| error.at(place).hint(remedy)));
    }
}

/// A complaint about a speed at the top level that suits none of the inputs.
pub(super) fn idle_speed(
    top: &Settings,
    mut inputs: impl Iterator<Item = InputMeasure>,
) -> Option<Diagnostic> {
    match (top.rpm, top.linear_speed) {
        (Some(rpm), _) if inputs.all(InputMeasure::is_linear) => {
            let warning = warning!("this is a speed of rotation, and no input turns, so it is not used");
            Some(warning.at(rpm.place).hint("give a slider or a cylinder a `speed` such as `50 mm/s`"))
        }
        (_, Some(speed)) if !inputs.any(InputMeasure::is_linear) => {
            let error =
                error!("`speed` must be a speed of rotation, since no input is a slider or a cylinder");
            Some(error.at(speed.place).hint("write it like `120`, `120 rpm`, `2 Hz` or `25 rad/s`"))
        }
        _ => None,
    }
}

/// A driven mechanism goes as its driver takes it.
pub(super) fn refuse_own_pace(fields: &Fields, errors: &mut Vec<Diagnostic>) {
    for key in PACE.into_iter().chain(["direction", "travel", "input_acceleration"]) {
        let error = error!("`{key}` does not go with a mechanism that another drives")
            .hint("leave it out: its driver sets how far and how fast it goes");
        errors.extend(fields.key_place(key).map(|place| error.at(place)));
    }
}
