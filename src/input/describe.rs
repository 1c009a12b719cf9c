//! What a design states, written out for the report.

use itertools::Itertools;

use super::field::{Content, Field, Fields};
use crate::base::{Units, trimmed};

/// Longer lists are cut short: the design file has them in full.
const ITEMS_SHOWN: usize = 24;

/// Each key, such as `follower.radius`, with its value and unit. A list of maps has a line for each.
pub(crate) fn describe(fields: &Fields, units: Units) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    for (key, field) in &fields.entries {
        let key = &key.value;
        match &field.content {
            Content::Map(inner) if !inner.entries.is_empty() => {
                lines.extend(
                    describe(inner, units).into_iter().map(|(name, text)| (format!("{key}.{name}"), text)),
                );
            }
            Content::List(items)
                if (1..=2 * ITEMS_SHOWN).contains(&items.len())
                    && matches!(items[0].content, Content::Map(_)) =>
            {
                lines.extend(
                    (1..).zip(items).map(|(number, item)| (format!("{key} {number}"), show(item, units))),
                );
            }
            _ => lines.push((key.clone(), show(field, units))),
        }
    }
    lines
}

fn show(field: &Field, units: Units) -> String {
    let nested = |item: &Field| match item.content {
        Content::List(_) | Content::Map(_) if point(item, units).is_none() => {
            format!("({})", show(item, units))
        }
        _ => show(item, units),
    };
    match &field.content {
        Content::Number(quantity) => quantity.dimension().show(quantity.value, units),
        Content::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        Content::Text(text) => text.clone(),
        Content::Map(fields) if fields.entries.is_empty() => "yes".into(),
        Content::Map(fields) => {
            fields.entries.iter().map(|(key, value)| format!("{} {}", key.value, nested(value))).join(", ")
        }
        Content::List(items) => match items.as_slice() {
            [] => "none".into(),
            [Field { row: Some((file, _)), .. }, ..] => format!("{} rows from {}", items.len(), file.name),
            [first, second, .., last] if items.len() > ITEMS_SHOWN => {
                format!("{}, {}, … {} ({} in all)", nested(first), nested(second), nested(last), items.len())
            }
            _ => point(field, units).unwrap_or_else(|| items.iter().map(nested).join(", ")),
        },
    }
}

/// Two lengths as `(10, 20) mm`.
fn point(field: &Field, units: Units) -> Option<String> {
    let is_length = |item: &Field| matches!(item.content, Content::Number(length) if length.wanted == super::Dimension::Length);
    let (x, y) = field.pair();
    (field.items().len() == 2 && field.items().iter().all(is_length))
        .then(|| format!("({}, {}) {}", trimmed(x, 6), trimmed(y, 6), units.symbol()))
}
