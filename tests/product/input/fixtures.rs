//! Every template and fixture, held to what its own comments say.
//!
//! An example has lines such as `# expect: feed.values.crank = 94.095 ± 0.001`: a path under `mechanisms`
//! in `results.json`, then `=`, `<=` or `>=`. A bad design has `# exit: 1` and `# says: words`.

use kinedraft::Status;
use rayon::prelude::*;
use serde_json::Value;

use crate::support::{messages, outcome, outcome_in, project, texts_in};

fn comments<'a>(text: &'a str, label: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.trim().strip_prefix("# ")?.strip_prefix(label)).map(str::trim)
}

fn each_in(folder: &str, check: impl Fn(&str) -> Result<(), String> + Sync) {
    let designs = texts_in(folder, "yaml");
    assert!(!designs.is_empty());
    let faults: Vec<String> = designs
        .par_iter()
        .filter_map(|(name, text)| Some(format!("{name}: {}", check(text).err()?)))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn meets(results: &Value, expectation: &str) -> Result<(), String> {
    let split = |sign| expectation.split_once(sign).map(|(path, wanted)| (path, sign, wanted.trim()));
    let (path, sign, wanted) = [" <= ", " >= ", " = "].into_iter().find_map(split).ok_or("no comparison")?;
    let pointer = path.trim().replace('/', "~1").replace('.', "/");
    let found = results.pointer(&format!("/mechanisms/{pointer}")).ok_or(format!("there is no {path}"))?;
    let (wanted, tolerance) = wanted.split_once(" ± ").unwrap_or((wanted, "0"));
    let tolerance: f64 = tolerance.trim().parse().map_err(|_| format!("bad tolerance in `{expectation}`"))?;
    let wanted: Value = serde_json::from_str(wanted).unwrap_or_else(|_| wanted.into());
    let holds = match (sign, found.as_f64().zip(wanted.as_f64())) {
        (" = ", _) => is_near(found, &wanted, tolerance),
        (" <= ", Some((found, bound))) => found <= bound,
        (_, Some((found, bound))) => found >= bound,
        _ => false,
    };
    if holds { Ok(()) } else { Err(format!("expected {expectation}, found {found}")) }
}

fn is_near(found: &Value, wanted: &Value, tolerance: f64) -> bool {
    match (found, wanted, found.as_f64().zip(wanted.as_f64())) {
        (_, _, Some((found, wanted))) => (found - wanted).abs() <= tolerance,
        (Value::Array(found), Value::Array(wanted), _) => {
            found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| is_near(a, b, tolerance))
        }
        _ => found == wanted,
    }
}

/// Each mechanism has the status of its worst message, and none of its checks is worse.
fn explains_its_status(results: &Value) -> Result<(), String> {
    let status = |word: &Value| match word.as_str() {
        Some("fail" | "error") => Status::Fail,
        Some("warning") => Status::Warning,
        _ => Status::Pass,
    };
    let worst = |list: &Value, key: &str| {
        list.as_array().into_iter().flatten().map(|each| status(&each[key])).max().unwrap_or(Status::Pass)
    };
    for (name, result) in results["mechanisms"].as_object().into_iter().flatten() {
        let said = worst(&result["messages"], "severity");
        if said != status(&result["status"]) || said < worst(&result["checks"], "status") {
            return Err(format!("no message explains the status of {name}"));
        }
    }
    Ok(())
}

#[test]
fn examples_give_their_figures() {
    each_in("fixtures/examples", |text| {
        let solution = outcome(text).map_err(|(_, messages)| messages)?;
        let results: Value = serde_json::from_str(&solution.to_json()).unwrap();
        explains_its_status(&results)?;
        comments(text, "expect:").next().ok_or("it expects nothing")?;
        comments(text, "expect:").try_for_each(|expectation| meets(&results, expectation))
    });
}

#[test]
fn bad_designs_are_refused_with_their_reason() {
    each_in("fixtures/bad", |text| {
        let (exit, said) = outcome_in(&project("fixtures/bad"), text).err().ok_or("it was not refused")?;
        if comments(text, "exit:").next() != Some(&exit.to_string()) {
            return Err(format!("exit {exit}: {said}"));
        }
        comments(text, "says:").next().ok_or("it expects no message")?;
        match comments(text, "says:").find(|words| !said.to_lowercase().contains(&words.to_lowercase())) {
            Some(words) => Err(format!("never says `{words}`: {said}")),
            None => Ok(()),
        }
    });
}

#[test]
fn templates_name_the_schema_and_pass_with_no_warning() {
    for kind in kinedraft::kinds() {
        assert!(kind.template.starts_with("# yaml-language-server: $schema=kinedraft.schema.json\n"));
        let solution = crate::support::solution(kind.template);
        assert_eq!(solution.status(), Status::Pass, "{}: {}", kind.name, messages(&solution.diagnostics()));
        assert_eq!(solution.mechanisms()[0].kind(), kind.name);
    }
}
