//! Reads a cam's `table`, and queries what its file seems to say otherwise.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::reader::{Reader, SAME_ANGLE};
use crate::base::{Diagnostic, Place, fixed, significant, trimmed};
use crate::cam::{Follower, Mount, Tip};
use crate::input::rows::names::names;
use crate::input::words::quoted;
use crate::input::{Field, Fields, TableFile};
use crate::law::{LiftTable, Readings, Smoothing};

/// `place` is that of the key.
pub(super) fn read_table(
    reader: &mut Reader,
    fields: &Fields,
    place: Place,
    follower: Follower,
) -> Option<LiftTable> {
    let (faults, field) = (reader.errors.len(), fields.get("table")?);
    let smoothing = match fields.get("smoothing").map(|field| (field, field.text())) {
        None | Some((_, "auto")) => Smoothing::Auto,
        Some((field, "")) if field.number() > 0.0 => Smoothing::Within(reader.lift(field)),
        Some(_) => Smoothing::None,
    };
    let gearing =
        if fields.text("table_angles").is_some_and(|given| given.value == "crank") { 2.0 } else { 1.0 };
    let (rows, closing) = one_turn(reader, field.items(), 360.0 * gearing)?;
    let (lowest, highest) = rows.iter().map(|row| row.1).minmax().into_option()?;
    let (first, stroke) = (rows[0], highest - lowest);
    let covered = rows[rows.len() - 1].0 - first.0;
    let closing_error = closing.map_or(0.0, |(_, lift)| lift - first.1);
    let closing_error =
        if closing_error.abs() > 1e-6 * reader.settings.tolerance { closing_error } else { 0.0 };
    if stroke == 0.0 {
        let message = "every lift in the table is the same, so the follower never moves";
        reader.refuse(place, message, "check its second column");
    } else if let Some((item, lift)) =
        closing.filter(|_| closing_error != 0.0 && !smoothing.takes_out(closing_error, stroke))
    {
        let ([end, start], here) =
            ([lift, first.1].map(|lift| reader.show_lift(lift)), fixed(item.pair().0, 2));
        let message =
            format!("the table does not return to its start: the lift at {here}° is {end}, not {start}");
        reader.refuse_value(item, message, "make the two the same: a step there is more than drift");
    }
    if reader.errors.len() > faults {
        return None;
    }
    let rows = rows.into_iter().map(|(angle, lift)| (angle.to_radians() / gearing, lift)).collect();
    let table = LiftTable::fitted(&Readings { rows, closing_error, smoothing, gearing });
    // A whole turn in radians, or as a share of 1, would pass for a very short lobe.
    let is_too_short = covered < 1.01 * TAU * gearing;
    if is_too_short || (covered < 180.0 * gearing && !table.is_lobe()) {
        let remedy = match is_too_short {
            true => "give the angles in degrees, in the first column; for radians, head it `angle (rad)`",
            false => "give rows all the way round, or a lobe that starts and ends at its lowest lift",
        };
        reader.refuse(place, format!("the table covers only {}° of the turn", fixed(covered, 2)), remedy);
        return None;
    }
    if let Some(file) = field.table_file() {
        reader.warnings.extend(crank_heading(file).filter(|_| fields.get("table_angles").is_none()));
        reader.warnings.extend(radius_heading(file, fields, follower, lowest, reader.settings.tolerance));
    }
    let warning = small_lifts(reader, field, stroke);
    reader.warnings.extend(warning.map(|warning| warning.at(place)));
    Some(table)
}

/// An angle in the table's degrees, and a lift.
type Row = (f64, f64);

/// A row one turn after the first, and its lift.
type Closing<'a> = (&'a Field, f64);

/// `turn` is in the table's degrees.
fn one_turn<'a>(
    reader: &mut Reader,
    items: &'a [Field],
    turn: f64,
) -> Option<(Vec<Row>, Option<Closing<'a>>)> {
    let faults = reader.errors.len();
    let (mut rows, mut closing): (Vec<Row>, _) = (Vec::new(), None);
    for item in items {
        let [angle, lift] = item.items() else { continue };
        let row = (angle.number(), reader.lift(lift));
        let (first, last) = (*rows.first().unwrap_or(&row), rows.last().copied());
        if let Some(last) = last.filter(|last| row.0 < last.0 + SAME_ANGLE) {
            let [here, last] = [row.0, last.0].map(|angle| fixed(angle, 2));
            let message = format!("the table's angles must rise, but {here}° follows {last}°");
            reader.refuse_value(item, message, "put the rows in order, and give each angle once");
        } else if row.0 > first.0 + turn + SAME_ANGLE {
            let [here, first, end] =
                [row.0, first.0, items[items.len() - 1].pair().0].map(|angle| fixed(angle, 2));
            let message =
                format!("{here}° is more than a turn of the cam on: the table runs from {first}° to {end}°");
            let remedy = match turn > 360.0 {
                true => "give one cycle, which is 720° of the crank",
                false => {
                    "if these are degrees of an engine's crank, write `table_angles: crank`; if not, give one turn"
                }
            };
            reader.refuse_value(item, message, remedy);
        } else if row.0 < first.0 + turn - SAME_ANGLE {
            rows.push(row);
        } else {
            closing = Some((item, row.1));
        }
        // One wrong column would otherwise be refused at every row.
        if reader.errors.len() > faults {
            return None;
        }
    }
    Some((rows, closing))
}

fn crank_heading(file: &TableFile) -> Option<Diagnostic> {
    let is_crank = |heading: &&String| {
        ["crank", "kurbel"].iter().any(|stem| heading.to_lowercase().contains(stem))
            || names(heading, &["ca", "°ca", "kw", "°kw", "atdc", "btdc"])
    };
    let titles = file.titles.iter().filter(|_| !names(&file.headings[0], &["cam"]));
    [&file.headings[0]].into_iter().chain(titles).find(is_crank).map(|heading| {
        let message = format!("the angles are headed {}, but are taken as the cam's own", quoted(heading));
        file.warning(&message)
            .hint("add `table_angles: crank` for two degrees of crank to one of cam, or `table_angles: cam`")
    })
}

/// Radii are the lifts of a knife edge in line with the shaft, on a base circle of the least of them.
fn radius_heading(
    file: &TableFile,
    fields: &Fields,
    follower: Follower,
    least: f64,
    tolerance: f64,
) -> Option<Diagnostic> {
    let heading = &file.headings[1];
    let is_radius = names(heading, &["radius", "radii", "r"]) && !names(heading, &["lift"]);
    let is_as_measured = follower.tip == Tip::Knife
        && matches!(follower.mount, Mount::Slide { offset } if offset == 0.0)
        && fields.number("base_radius").is_some_and(|base| (base.value - least).abs() <= tolerance);
    let message = format!(
        "the column {} is read as the follower's lift above its lowest point, not as the radius of the cam",
        quoted(heading)
    );
    (is_radius && !is_as_measured).then(|| {
        file.warning(&message).hint(format!(
            "a cam of these radii has `base_radius: {}` and a `knife-edge` follower with no offset; \
             if they are lifts, head the column `lift`",
            trimmed(least, 6)
        ))
    })
}

/// A warning where bare lifts are so small that they must be in a larger unit.
fn small_lifts(reader: &Reader, table: &Field, stroke: f64) -> Option<Diagnostic> {
    if table.items().iter().any(|row| row.items().last().is_some_and(|lift| lift.written_as().is_some())) {
        return None;
    }
    let (units, is_file) = (reader.settings.units, table.table_file().is_some());
    let (span, name, symbol) = match reader.swings {
        true if stroke.to_degrees() < 1.0 && is_file => (stroke.to_degrees(), "radians", "rad"),
        false if stroke < units.pick(0.1, 0.03) => (stroke, "metres", "m"),
        false if stroke < units.pick(1.0, 0.0) && is_file => (stroke, "inches", "in"),
        _ => return None,
    };
    let (shown, figure) = (reader.show_lift(stroke), significant(span, 3));
    let own = if reader.swings { "deg" } else { units.symbol() };
    let remedy = match is_file {
        true => format!("head the column `lift ({symbol})`, or `lift ({own})` if so small a lift is meant"),
        false => {
            format!("write them like `{figure} {symbol}`, or `{figure} {own}` if so small a lift is meant")
        }
    };
    Some(warning!("the table's lifts span only {shown}: are they {name}?").hint(remedy))
}
