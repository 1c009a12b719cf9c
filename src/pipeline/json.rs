//! `results.json`.

use kurbo::Point;
use serde_json::{Map, Value, json};

use super::parts::{hardware, parts};
use super::solution::{MechanismSolution, Solution};
use super::states::{Subject, cam_state, state_lines};
use super::train::TrainSolution;
use crate::base::{Check, Diagnostic, Findings, Listing, Reading, Status, Trouble};
use crate::part::{Bill, Station};

const VERSION: u32 = 1;

/// Where a mechanism's states go, one to a line. No text of a design can pass for it, as JSON escapes a line end.
const STATES: &str = "\n      \"states\": ";

impl Solution {
    /// The content of `results.json`.
    pub fn to_json(&self) -> String {
        let mechanisms: Map<_, _> =
            self.mechanisms.iter().map(|each| (each.name().to_owned(), mechanism(each))).collect();
        let mut results = json!({
            "version": VERSION,
            "name": self.name,
            "units": self.units.symbol(),
            "status": self.status().name(),
            "messages": self.warnings().iter().map(message).collect::<Value>(),
            "mechanisms": mechanisms,
        });
        for train in &self.trains {
            results[format!("{}s", train.request.kind())][&train.request.name.value] =
                self::train(train, self.status());
        }
        let outline = format!("{results:#}\n");
        let gap = format!("{STATES}[]");
        let mut pieces = outline.split(&gap);
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (mechanism, piece) in self.mechanisms.iter().filter(|each| has_states(each)).zip(pieces) {
            let lines =
                states_of(mechanism).map_or_else(|| cam_lines(mechanism), state_lines).join(",\n        ");
            text.extend([STATES, "[\n        ", &lines, "\n      ]", piece]);
        }
        text
    }
}

fn train(train: &TrainSolution, design: Status) -> Value {
    let (request, findings) = (&train.request, &train.findings);
    // With a mechanism that has failed, nothing of the train was checked.
    let status = if train.solved.is_some() { findings.status() } else { Status::Fail };
    let mut entry = Value::Object(verdict(findings, status).into_iter().collect());
    entry["mechanisms"] = request.members.iter().map(|member| member.name.as_str()).collect();
    if let Some((whole, _)) = train.solved.as_ref().filter(|_| design != Status::Fail) {
        let bill = Bill::new(&whole.train.own);
        (entry["parts"], entry["hardware"]) = (parts(&bill, &train.number, &train.settings), hardware(&bill));
        let place = |station: &Station| {
            (station.name.clone(), json!([station.shift.x + 0.0, station.shift.y + 0.0, station.z]))
        };
        entry["shifts"] = Value::Object(whole.train.stations.iter().map(place).collect());
    }
    entry
}

fn verdict(findings: &Findings, status: Status) -> [(String, Value); 7] {
    let values: Map<_, _> =
        findings.values.iter().map(|value| (value.key.into(), reading(&value.reading))).collect();
    let joints: Map<_, _> =
        findings.joints.iter().map(|(name, at)| (name.clone(), json!([at.x, at.y]))).collect();
    let own = [
        ("status", status.name().into()),
        ("values", values.into()),
        ("joints", joints.into()),
        ("checks", findings.checks.iter().map(check).collect()),
        ("trouble", findings.trouble.map(Trouble::name).into()),
        ("not_checked", findings.not_checked.clone().into()),
        ("messages", findings.diagnostics.iter().map(message).collect()),
    ];
    own.map(|(key, value): (&str, Value)| (key.to_owned(), value))
}

fn mechanism(solution: &MechanismSolution) -> Value {
    let findings = solution.findings();
    [("kind".into(), solution.kind().into())]
        .into_iter()
        .chain(verdict(findings, solution.status()))
        .chain(findings.listings.iter().map(listing))
        .chain(made(solution).into_iter().flatten())
        .chain(has_states(solution).then(|| ("states".into(), json!([]))))
        .collect()
}

/// A mechanism that has failed has no parts to make.
fn made(solution: &MechanismSolution) -> Option<[(String, Value); 2]> {
    let bill = Bill::new(&solution.solved().filter(|_| solution.status() != Status::Fail)?.assembly);
    let parts = parts(&bill, &solution.number, &solution.entry.settings);
    Some([("parts".into(), parts), ("hardware".into(), hardware(&bill))])
}

fn has_states(solution: &MechanismSolution) -> bool {
    states_of(solution).is_some()
        || solution.solved().is_some_and(|solved| !solved.analysed.cam_states().is_empty())
}

fn cam_lines(solution: &MechanismSolution) -> Vec<String> {
    let states = solution.solved().into_iter().flat_map(|solved| solved.analysed.cam_states());
    states.map(|state| cam_state(state, &solution.entry.settings).to_string()).collect()
}

fn states_of(solution: &MechanismSolution) -> Option<Subject<'_>> {
    let analysed = &solution.solved()?.analysed;
    let (analysis, states) = analysed.linkage().filter(|(_, states)| !states.snapshots.is_empty())?;
    Some(Subject {
        analysis,
        states,
        measure: solution.entry.settings.input,
        loaded: analysed.loaded(),
        sensitivity: analysed.sensitivity(&solution.entry.settings),
    })
}

fn listing(listing: &Listing) -> (String, Value) {
    let dyad = |[fixed, moving]: &[Point; 2]| json!({ "fixed": [fixed.x, fixed.y], "moving": [moving.x, moving.y], "length": fixed.distance(*moving) });
    match listing {
        Listing::CrankAngles(angles) => ("crank_angles".into(), json!(angles)),
        Listing::Dyads(dyads) => ("dyads".into(), dyads.iter().map(dyad).collect()),
    }
}

fn reading(reading: &Reading) -> Value {
    match reading {
        Reading::Number(number) => json!(number),
        Reading::Numbers(numbers) => json!(numbers),
        Reading::Range(ends) => json!(ends),
        Reading::Point(point) => json!([point.x, point.y]),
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
