//! Seeded mutation of designs, quantities, formulas and tables. Nothing may panic or write an undefined number.
//!
//! `FUZZ_SEEDS=1000..9000 cargo test --release --test product fuzz -- --nocapture` tries more.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use fastrand::Rng;
use itertools::Itertools;
use kinedraft::{Format, RenderOptions, Source};
use serde_yaml::Value;

use crate::support::{project, texts_in};

const SIGNS: &str = "0|1|9|00|.|,|-|+|/|:|: | |\t|\n|\n  |\"|'|[|]|{|}|&a |*a|<<: |- |? |!|#|>|%|;|e|e308|°|½|π|µ|\u{feff}|\u{0}|é|in|~";
const TERMS: &str = "x|x|1|0|-1|2|0.5|1e308|pi|e|(|)|(|)|+|-|*|/|^|,| |sin(|tan(|ln(|sqrt(|exp(|abs(|asin(|²";
const EXTREMES: &[f64] =
    &[0.0, 1e-6, 1e-3, 0.05, 1.0, 2.0, 3.0, 45.0, 89.999, 90.0, 179.999, 180.0, 360.0, 1e4, 1e6];
const FACTORS: &[f64] = &[-1.0, 1e-3, 0.1, 0.5, 0.9, 1.0 - 1e-9, 1.0 + 1e-12, 1.1, 2.0, 10.0, 1e3];
const TABLE: &str =
    "Cam 7\nangle (deg);lift (mm)\n0;0\n45;1,5\n90;5\n135;8,5\n180;10\n225;8,5\n270;5\n315;1,5\n";

/// How far an input is taken.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Depth {
    Read,
    Solve,
    Render,
}

/// Tries a design, and the table that it may name, for each seed.
fn fuzz(usual_count: u64, depth: Depth, case: impl Fn(&mut Rng) -> (String, Option<String>)) {
    let asked = std::env::var("FUZZ_SEEDS").ok();
    let seeds: Range<u64> = asked.as_ref().map_or(0..usual_count, |range| {
        let (first, end) = range.split("..").map(|seed| seed.parse().unwrap()).collect_tuple().unwrap();
        first..end
    });
    let faults = seeds.filter_map(|seed| {
        let (design, table) = case(&mut Rng::with_seed(seed));
        let start = Instant::now();
        let tried = catch_unwind(AssertUnwindSafe(|| try_design(&design, table.as_deref(), depth)));
        if asked.is_some() && start.elapsed().as_secs() >= 3 {
            println!("seed {seed} took {:.1?}:\n{design}", start.elapsed());
        }
        let fault = tried.unwrap_or(Err("panicked".into())).err()?;
        Some(format!("seed {seed}: {fault}\n{design}\n{}", table.unwrap_or_default()))
    });
    let faults = faults.collect_vec();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn try_design(design: &str, table: Option<&str>, depth: Depth) -> Result<(), String> {
    let source = Source::new(design).tables(|path| match table {
        Some(table) => Ok(table.into()),
        None => std::fs::read(project("fixtures/examples").join(path)),
    });
    let design = match source.read() {
        Ok(design) if depth > Depth::Read => design,
        Err(error) if error.diagnostics.is_empty() => return Err("refused with no reason".into()),
        _ => return Ok(()),
    };
    let solution = design.solve();
    solution.diagnostics().iter().try_for_each(|said| defined(&said.message, said.to_string().as_bytes()))?;
    let formats = if depth == Depth::Render {
        &[Format::Dxf, Format::Svg, Format::Pdf, Format::Csv, Format::Step, Format::Stl][..]
    } else {
        &[]
    };
    let files = solution.render(&RenderOptions::new(formats)).map_err(|error| error.to_string())?;
    files.iter().try_for_each(|file| defined(&file.path, &file.bytes))
}

fn defined(name: &str, bytes: &[u8]) -> Result<(), String> {
    let text = str::from_utf8(bytes).unwrap_or_default();
    let is_in_word =
        |letter: Option<char>| letter.is_some_and(|letter| letter.is_alphanumeric() || "+/".contains(letter));
    let stands_alone = |(at, word): &(usize, &str)| {
        !is_in_word(text[..*at].chars().next_back()) && !is_in_word(text[at + word.len()..].chars().next())
    };
    match text.match_indices("NaN").chain(text.match_indices("inf")).find(stands_alone) {
        Some((_, word)) => Err(format!("{word} in {name}")),
        None => Ok(()),
    }
}

fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(choices.split('|').collect_vec()).unwrap()
}

/// A few letters inserted, removed or repeated.
fn mangled(rng: &mut Rng, text: &str) -> String {
    let mut letters = text.chars().collect_vec();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=letters.len());
        let end = letters.len().min(start + rng.usize(..4));
        let put = match rng.u8(..4) {
            0 => Vec::new(),
            1 => letters[start..end].repeat(rng.usize(2..9)),
            _ => pick(rng, SIGNS).chars().collect(),
        };
        letters.splice(start..end, put);
    }
    letters.into_iter().collect()
}

fn shipped() -> Vec<Value> {
    let designs = texts_in("templates", "yaml").into_iter().chain(texts_in("fixtures/examples", "yaml"));
    designs.map(|(_, text)| serde_yaml::from_str(&text).unwrap()).collect()
}

fn numbers<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Number(_) => found.push(value),
        Value::Sequence(items) => items.iter_mut().for_each(|item| numbers(item, found)),
        Value::Mapping(pairs) => pairs.values_mut().for_each(|item| numbers(item, found)),
        _ => {}
    }
}

/// Makes numbers extreme, nearly or exactly equal to others, or opposite.
fn distort(rng: &mut Rng, design: &mut Value) {
    let mut found = Vec::new();
    numbers(design, &mut found);
    for _ in 0..rng.usize(1..4) {
        let (chosen, other) = (rng.usize(..found.len()), rng.usize(..found.len()));
        let [own, neighbour, other] =
            [chosen, chosen.saturating_sub(2), other].map(|at| found[at].as_f64().unwrap());
        let factor = rng.choice(FACTORS).unwrap();
        let choices =
            [*rng.choice(EXTREMES).unwrap(), own * factor, own * factor, other * factor, other, neighbour];
        *found[chosen] = rng.choice(choices).unwrap().into();
    }
    let extreme = Value::from(*rng.choice(EXTREMES).unwrap());
    match rng.u8(..12) {
        0 => design["units"] = pick(rng, "mm|in").into(),
        1 => design["direction"] = "cw".into(),
        2 => design["tolerance"] = pick(rng, "0.00001 mm|1 mm").into(),
        3 => design["parts"]["keyway"] = true.into(),
        4 | 5 => design["parts"][pick(rng, "width|hole|bore|thickness|kerf")] = extreme,
        _ => {}
    }
}

#[test]
fn mangled_designs() {
    let designs = shipped()
        .iter()
        .flat_map(|design| [serde_yaml::to_string(design).unwrap(), serde_json::to_string(design).unwrap()])
        .collect_vec();
    fuzz(600, Depth::Read, |rng| {
        let design = rng.choice(&designs).unwrap();
        (mangled(rng, design), None)
    });
}

#[test]
fn mangled_quantities() {
    fuzz(3000, Depth::Read, |rng| {
        let quantity = pick(rng, "1 5/8 in|-1,200.5 mm|2' 6\"|30° 15'|5:4|3pi/4 rad|1.5e-3 m|25 rad/s|1½");
        let (key, quantity) = (pick(rng, "offset|line_angle|time_ratio|speed"), mangled(rng, quantity));
        (
            serde_json::json!({"mechanisms": {"m": {"kind": "slider-crank", "stroke": 9, key: quantity}}})
                .to_string(),
            None,
        )
    });
}

#[test]
fn mangled_tables() {
    let design = "mechanisms: {m: {kind: cam, base_radius: 40, follower: {type: flat}, table: t.csv}}";
    fuzz(400, Depth::Read, |rng| (design.into(), Some(mangled(rng, TABLE))));
}

#[test]
fn random_formulas() {
    fuzz(300, Depth::Solve, |rng| {
        let mut formula = (0..rng.usize(1..8)).map(|_| pick(rng, TERMS)).join("");
        formula += &")".repeat(formula.matches('(').count().saturating_sub(formula.matches(')').count()));
        let range = pick(rng, "[1, 2]|[0, 1]|[-1, 1]|[2, 1]|[0, 1e9]|[1, 1.000000001]");
        let sweeps = "input: {start: 30, sweep: 90}, output: {start: 30, sweep: 60}";
        (
            format!(
                "mechanisms: {{m: {{kind: function, frame: 100, y: '{formula}', x: {range}, {sweeps}}}}}"
            ),
            None,
        )
    });
}

#[test]
fn extreme_and_degenerate_numbers() {
    let designs = shipped();
    fuzz(12, Depth::Render, |rng| {
        let mut design = rng.choice(&designs).unwrap().clone();
        distort(rng, &mut design);
        (serde_json::to_string(&design).unwrap(), None)
    });
}
