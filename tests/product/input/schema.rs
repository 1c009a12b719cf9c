//! The JSON Schema describes the keys that the reader takes.

use serde_json::Value;

use crate::support::refusal;

pub fn schema() -> Value {
    serde_json::from_str(&kinedraft::schema()).unwrap()
}

/// Each kind's name, and the schema of a mechanism of that kind.
pub fn by_kind(schema: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let cases = schema["properties"]["mechanisms"]["additionalProperties"]["allOf"].as_array().unwrap();
    cases.iter().map(|case| (case["if"]["properties"]["kind"]["const"].as_str().unwrap(), &case["then"]))
}

#[test]
fn the_schema_offers_exactly_the_keys_that_the_reader_does() {
    let schema = schema();
    assert!(by_kind(&schema).map(|(name, _)| name).eq(kinedraft::kinds().map(|kind| kind.name)));
    for (kind, mechanism) in by_kind(&schema) {
        let (_, said) = refusal(&format!("mechanisms: {{m: {{kind: {kind}, qqqqqq: 1}}}}"));
        let choices = said.lines().find_map(|line| line.split_once("choose from ")).unwrap().1;
        let properties = mechanism["properties"].as_object().unwrap();
        assert!(choices.split(", ").map(|key| key.trim_matches('`')).eq(properties.keys().skip(1)), "{kind}");
        assert!(properties.values().all(|key| key["description"].as_str().unwrap().len() > 5), "{kind}");
    }
}

#[test]
fn the_schema_has_the_ranges_and_the_required_keys() {
    let schema = schema();
    let (_, rocker) = by_kind(&schema).find(|(kind, _)| *kind == "crank-rocker").unwrap();
    assert_eq!(rocker["required"], serde_json::json!(["kind", "swing"]));
    assert_eq!(rocker["properties"]["frame"]["exclusiveMinimum"], 0);
    assert_eq!(schema["properties"]["units"]["enum"], serde_json::json!(["mm", "in"]));
}
