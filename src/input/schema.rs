//! Shapes as JSON Schema (draft 7, which editors know best).

use serde_json::{Map, Value, json};

use super::limits;
use super::shape::{Key, Range, Shape};

/// A map with these keys and no others.
pub(crate) fn object(groups: &[&[Key]]) -> Value {
    let keys = || groups.iter().copied().flatten();
    let properties: Map<String, Value> = keys()
        .map(|key| {
            let mut schema = of(&key.shape);
            schema["description"] = key.about.into();
            (key.name.into(), schema)
        })
        .collect();
    let required: Vec<&str> = keys().filter(|key| key.required).map(|key| key.name).collect();
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

pub(crate) fn name() -> Value {
    json!({"type": "string", "pattern": r#"^[^/\\:*?"<>|]+$"#, "maxLength": limits::NAME_CHARACTERS})
}

fn of(shape: &Shape) -> Value {
    match *shape {
        Shape::Quantity(_, range) => quantity(range),
        Shape::Count(least, most) => json!({"type": "integer", "minimum": least, "maximum": most}),
        Shape::Flag => json!({"type": "boolean"}),
        Shape::Text => json!({"type": ["string", "number"]}),
        Shape::Name => json!({"anyOf": [name(), {"type": "number"}]}),
        Shape::Word(words) => json!({"enum": words}),
        Shape::Pair(first, second) => {
            json!({"type": "array", "items": [of(first), of(second)], "minItems": 2, "maxItems": 2})
        }
        Shape::Triple(items) => {
            json!({"type": "array", "items": items.each_ref().map(of), "minItems": 3, "maxItems": 3})
        }
        Shape::List { item, least, most } => {
            json!({"type": "array", "items": of(item), "minItems": least, "maxItems": most})
        }
        Shape::Table { row, least } => {
            json!({"type": ["array", "string"], "items": of(row), "minItems": least, "maxItems": limits::TABLE_ROWS})
        }
        Shape::Map(keys) => object(&[keys]),
        Shape::Named { item, most } => {
            json!({"type": "object", "propertyNames": name(), "additionalProperties": of(item), "maxProperties": most})
        }
        Shape::Either(shapes) => json!({"anyOf": shapes.iter().map(of).collect::<Vec<_>>()}),
    }
}

/// A number, or text for one with a unit. Bounds apply only to the first.
fn quantity(range: Range) -> Value {
    let mut schema = match range {
        Range::Any => json!({}),
        Range::Positive => json!({"exclusiveMinimum": 0}),
        Range::AtLeast(low) => json!({"minimum": low}),
        Range::Between(low, high) => json!({"exclusiveMinimum": low, "exclusiveMaximum": high}),
        Range::Within(low, high) => json!({"minimum": low, "maximum": high}),
    };
    schema["type"] = json!(["number", "string"]);
    schema
}
