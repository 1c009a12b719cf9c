//! Past a stated limit, a design is refused by name.

use itertools::Itertools;
use kinedraft::{Design, Source};

use crate::support::refusal;

#[test]
fn each_limit_is_named() {
    let slider = "{kind: slider-crank, stroke: 200}";
    let doubling = (1..30).map(|level| format!("x-{level}: &a{level} [*a{0}, *a{0}]", level - 1)).join("\n");
    let deepening = (1..40).map(|level| format!("x-{level}: &a{level} [*a{}]", level - 1)).join("\n");
    let crowd = (0..201).map(|index| format!("m{index}: {slider}")).join(", ");
    for (yaml, limit) in [
        (" ".repeat(Source::MAX_BYTES + 1), "4 MB"),
        ("[".repeat(10_000), "32 levels"),
        (format!("x-0: &a0 1\n{deepening}"), "32 levels"),
        (format!("x-0: &a0 {}\n{doubling}", "long".repeat(500)), "500000 values"),
        (format!("mechanisms: {{{crowd}}}"), "200 mechanisms"),
        (format!("mechanisms: {{{}: {slider}}}", "m".repeat(61)), "60 characters"),
        (format!("name: {}\nmechanisms: {{m: {slider}}}", "m".repeat(2001)), "2000 characters"),
        (format!("tolerance: 0.000002\nmechanisms: {{m: {slider}}}"), "0.00001 mm"),
        (format!("units: in\ntolerance: 0.05\nmechanisms: {{m: {slider}}}"), "1 mm"),
        ("mechanisms: {m: {kind: slider-crank, stroke: 1e300}}".into(), "1000000 mm"),
        ("mechanisms: {m: {kind: slider-crank, stroke: 1e-9}}".into(), "0.000001 mm"),
    ] {
        let (exit, said) = refusal(&yaml);
        assert!(exit == 2 && said.contains("limit") && said.contains(limit), "{limit}: {said}");
    }
}

#[test]
fn a_table_has_a_limit_on_its_rows() {
    let design = Source::new("mechanisms: {m: {kind: cam, follower: {type: flat}, table: long.csv}}");
    let error = design.tables(|_| Ok("1,2\n".repeat(50_001).into())).read().unwrap_err().to_string();
    assert!(error.contains("long.csv:50001: the table passes the limit of 50000 rows"), "{error}");
}

#[test]
fn messages_stop_at_a_hundred() {
    let keys = (0..5000).map(|index| format!("key{index}: 1")).join("\n");
    assert_eq!(Design::from_yaml(&keys).unwrap_err().diagnostics.len(), 100);
}
