//! `results.json`.

use serde_json::{Map, Value, json};

use super::{MechanismSolution, Solution};
use crate::diagnostic::Diagnostic;
use crate::findings::{Check, Reading};

const VERSION: u32 = 1;

impl Solution {
    /// The content of `results.json`.
    pub fn to_json(&self) -> String {
        let mechanisms: Map<_, _> =
            self.mechanisms.iter().map(|each| (each.name().to_owned(), mechanism(each))).collect();
        let results = json!({
            "version": VERSION,
            "name": self.name,
            "units": self.units.symbol(),
            "status": self.status().name(),
            "messages": self.warnings.iter().map(message).collect::<Value>(),
            "mechanisms": mechanisms,
        });
        format!("{results:#}\n")
    }
}

fn mechanism(solution: &MechanismSolution) -> Value {
    let findings = solution.findings();
    let values: Map<_, _> =
        findings.values.iter().map(|value| (value.key.into(), reading(&value.reading))).collect();
    let joints: Map<_, _> =
        findings.joints.iter().map(|(name, at)| (name.clone(), json!([at.x, at.y]))).collect();
    let own = [
        ("kind", solution.kind().into()),
        ("status", solution.status().name().into()),
        ("values", values.into()),
        ("joints", joints.into()),
        ("checks", findings.checks.iter().map(check).collect()),
        ("messages", findings.diagnostics.iter().map(message).collect()),
    ];
    own.into_iter()
        .map(|(key, value): (&str, Value)| (key.to_owned(), value))
        .chain(findings.beside.clone())
        .collect()
}

fn reading(reading: &Reading) -> Value {
    match reading {
        Reading::Number(number) => json!(number),
        Reading::Numbers(numbers) => json!(numbers),
        Reading::Count(count) => json!(count),
        Reading::Word(word) => json!(word),
        Reading::Flag(flag) => json!(flag),
    }
}

fn check(check: &Check) -> Value {
    json!({ "name": check.name, "status": check.status.name(), "value": check.value, "limit": check.limit })
}

fn message(diagnostic: &Diagnostic) -> Value {
    json!({ "severity": diagnostic.severity.to_string(), "text": diagnostic.message, "hints": diagnostic.hints })
}
