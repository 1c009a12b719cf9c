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
fn the_states_of_all_mechanisms_have_one_limit() {
    // A chain of 100 links has 101 joints and 4,950 centres, so 494 states fit.
    let joints = (0..=100).map(|index| format!("J{index}: [{index}, {}]", index % 2)).join(", ");
    let links = (1..100).map(|index| format!("l{index}: [J{index}, J{}]", index + 1)).join(", ");
    let design = |second: usize| {
        let at = |count: usize| (0..count).join(", ");
        format!(
            "mechanisms:\n  a: &a {{kind: linkage, joints: {{{joints}}}, links: {{frame: [J0, J1], {links}}}, \
             input: l1, at: [{}]}}\n  b: {{<<: *a, at: [{}]}}",
            at(300),
            at(second)
        )
    };
    assert!(Design::from_yaml(&design(194)).is_ok());
    let (exit, said) = refusal(&design(195));
    assert!(exit == 2 && said.contains("limit of 2500000") && said.contains("room for 194 more"), "{said}");
}

#[test]
fn a_group_too_large_to_solve_is_refused_on_reading() {
    // A ring of plates, each hinged to the next and held by a bar to the frame, of which no part is rigid alone.
    let plates = 21;
    let at = |turn: usize, radius: f64| {
        let angle = std::f64::consts::TAU * turn as f64 / (2 * plates) as f64;
        format!("[{}, {}]", radius * angle.cos(), radius * angle.sin())
    };
    let joints = (0..plates).map(|n| {
        format!(
            "H{n}: {}, P{n}: {}, G{n}: {}",
            at(2 * n, 100.0),
            at(2 * n + 1, 120.0),
            at(2 * n, 150.0 + n as f64)
        )
    });
    let links = (0..plates).map(|n| format!("p{n}: [H{n}, P{n}, H{}], b{n}: [G{n}, P{n}]", (n + 1) % plates));
    let (exit, said) = refusal(&format!(
        "mechanisms: {{m: {{kind: linkage, input: crank, joints: {{O: [200, 9], {}}}, \
         links: {{frame: [O, {}], crank: [O, G0], {}}}}}}}",
        joints.format(", "),
        (1..plates).map(|n| format!("G{n}")).format(", "),
        links.format(", ")
    ));
    assert!(exit == 2 && said.contains("42 joints") && said.contains("the limit is 40"), "{said}");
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
