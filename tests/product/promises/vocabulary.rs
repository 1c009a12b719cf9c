//! The keys and words of the design format, each by its path: `cam/load/mass`, `cam/motion/law=linear`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

type Paths = BTreeSet<String>;

/// Those that a JSON Schema offers. A setting is listed once, as at the top level.
pub fn of_schema(text: &[u8]) -> Paths {
    let (schema, mut paths): (Value, _) = (serde_json::from_slice(text).unwrap(), Paths::new());
    let top = schema["properties"].as_object().unwrap();
    top.iter().for_each(|(key, shape)| offered(key, shape, &mut paths));
    for case in top["mechanisms"]["additionalProperties"]["allOf"].as_array().unwrap() {
        let kind = case["if"]["properties"]["kind"]["const"].as_str().unwrap();
        for (key, shape) in case["then"]["properties"].as_object().unwrap() {
            if !top.contains_key(key) {
                offered(&format!("{kind}/{key}"), shape, &mut paths);
            }
        }
    }
    paths
}

fn offered(path: &str, shape: &Value, paths: &mut Paths) {
    paths.insert(path.into());
    let words = shape["enum"].as_array().into_iter().flatten().filter_map(Value::as_str);
    paths.extend(words.map(|word| format!("{path}={word}")));
    for (key, inner) in shape["properties"].as_object().into_iter().flatten() {
        offered(&format!("{path}/{key}"), inner, paths);
    }
    for inner in shape["anyOf"].as_array().into_iter().flatten().chain(shape.get("items")) {
        offered(path, inner, paths);
    }
}

/// Those that a folder's designs use, in UTF-8 and in the usual spelling.
pub fn of_designs(folder: &Path) -> Paths {
    let mut paths = Paths::new();
    for text in fs::read_dir(folder).unwrap().filter_map(|entry| fs::read_to_string(entry.ok()?.path()).ok())
    {
        let mut design: serde_yaml::Value = serde_yaml::from_str(&text).unwrap();
        design.apply_merge().unwrap();
        let design = serde_json::to_value(design).unwrap();
        design.as_object().unwrap().iter().for_each(|(key, value)| used(key, value, &mut paths));
        for mechanism in design["mechanisms"].as_object().unwrap().values() {
            used(mechanism["kind"].as_str().unwrap_or(""), mechanism, &mut paths);
        }
    }
    paths
}

fn used(path: &str, value: &Value, paths: &mut Paths) {
    paths.insert(path.into());
    match value {
        Value::String(word) => _ = paths.insert(format!("{path}={word}")),
        Value::Array(items) => items.iter().for_each(|item| used(path, item, paths)),
        Value::Object(keys) => {
            keys.iter().for_each(|(key, inner)| used(&format!("{path}/{key}"), inner, paths))
        }
        _ => {}
    }
}
