//! Number synthesis and the mobility count.

use std::process::Command;

use kinedraft::Chains;
use serde_json::{Value, json};

fn run(arguments: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_kinedraft")).args(arguments.split(' ')).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn the_numbers_of_chains_are_the_published_ones() {
    let known = [
        (4, 1, 1),
        (6, 1, 2),
        (8, 1, 16),
        (10, 1, 230),
        (5, 2, 1),
        (7, 2, 4),
        (9, 2, 40),
        (8, 3, 7),
        (10, 3, 98),
    ];
    for (links, freedoms, count) in known {
        let found = Chains::new(links, freedoms).unwrap();
        assert_eq!(found.chains().len(), count, "{links} links");
        let assortments = found.assortments();
        assert!(found.chains().iter().all(|chain| assortments.contains(&chain.assortment)));
    }
}

#[test]
fn no_part_of_a_chain_is_rigid() {
    for chain in Chains::new(8, 1).unwrap().chains() {
        for set in (0..256_u32).filter(|set| set.count_ones() > 1) {
            let joints =
                chain.joints.iter().filter(|joint| joint.iter().all(|link| set >> link & 1 == 1)).count();
            assert!(3 * (set.count_ones() as usize - 1) > 2 * joints, "{chain:?}");
        }
    }
}

#[test]
fn the_command_lists_joints_assortments_and_chains() {
    let found: Value = serde_json::from_str(&run("chains --links 7 --dof 2 --json").1).unwrap();
    assert_eq!([&found["joints"], &found["assortments"]], [&json!(8), &json!([[5, 2, 0], [6, 0, 1]])]);
    assert_eq!(found["chains"].as_array().unwrap().len(), 4);
}

#[test]
fn an_impossible_or_huge_request_gets_the_reason() {
    let cases = [
        ("--links 7", 1, "half a joint"),
        ("--links 4 --dof 3", 1, "single loop needs 6"),
        ("--links 5 --dof 0", 1, "structure"),
        ("--links 4000000000", 2, "at most 12"),
    ];
    for (arguments, exit, words) in cases {
        let (code, text) = run(&format!("chains {arguments}"));
        assert!(code == Some(exit) && text.contains(words), "{text}");
    }
}

#[test]
fn the_atlas_has_a_cell_for_each_chain() {
    let atlas = String::from_utf8(Chains::new(6, 1).unwrap().atlas().unwrap()).unwrap();
    let document = roxmltree::Document::parse(&atlas).unwrap();
    assert_eq!(
        document
            .descendants()
            .filter(|node| node.is_text() && node.text().unwrap().ends_with("(4, 2)"))
            .count(),
        2
    );
}

#[test]
fn mobility_is_counted_in_the_plane_and_in_space() {
    // A cam with a roller, a truss, an RSSR linkage, and Bennett's linkage, which moves all the same.
    let cases = [
        ("4 --joints 3 --higher 1", 2),
        ("3 --joints 3", 0),
        ("4 --spatial 2,0,2", 2),
        ("4 --spatial 4", -2),
    ];
    for (arguments, mobility) in cases {
        let found: Value =
            serde_json::from_str(&run(&format!("mobility --json --links {arguments}")).1).unwrap();
        assert_eq!(found["mobility"], mobility);
    }
    assert_eq!(run("mobility --links 4 --spatial 1,x").0, Some(2));
}
