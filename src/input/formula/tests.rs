use std::f64::consts::{E, PI};

use super::*;
use crate::base::Place;

fn parse(text: &str) -> Result<Formula, Diagnostic> {
    Formula::parse(Given { value: text, place: Place { line: 3, column: 10, length: text.chars().count() } })
}

#[test]
fn a_plain_formula_needs_few_steps_however_it_is_written() {
    let plain = [
        "x - x + x",
        "x + sin(x)^2 + cos(x)^2",
        "cbrt(x - 0.3)",
        "sqrt(1 - x*x)",
        "1/(x*x - x + 0.2501)",
        "ln(x + 1e-9)",
        "exp(40*x)",
        "x^x",
        "tand(89.99*x)",
        "(x + 1e15) - 1e15",
        "abs(x - 0.5)^0.01",
    ];
    for text in plain {
        let steps = parse(text).unwrap().steps(0.0, 1.0).unwrap();
        assert!(steps.len() < 2000 && steps.is_sorted(), "{text}: {}", steps.len());
        assert_eq!((steps[0], steps[steps.len() - 1]), (0.0, 1.0));
    }
}

#[test]
fn follows_the_rules_of_algebra() {
    let at_three = [
        ("2 + x*4 - 6/x/2", 13.0),
        ("-x^2", -9.0),
        ("2^x^2", 512.0),
        ("2**-x", 0.125),
        ("y = (1 + X)²", 16.0),
        ("10 − 2 × x", 4.0),
        ("1.5e1 + .5 - e", 15.5 - E),
        ("log10(1000) + log2(8) + ln(exp(x))", 9.0),
        ("sind(10*x) + cos(pi/x) + arctan(1)", 1.0 + PI / 4.0),
    ];
    for (text, expected) in at_three {
        assert!((parse(text).unwrap().value(3.0) - expected).abs() < 1e-12, "{text}");
    }
}

#[test]
fn an_error_points_at_its_character() {
    let faults = [
        ("2x", 11, "operator is missing"),
        ("1 + lg(x)", 14, "`lg` is not known"),
        ("log(x)", 10, "base"),
        ("2*(x + 1", 12, "never closed"),
        ("x + 1)", 15, "closes no bracket"),
        ("1,5*x", 11, "comma"),
        ("sin x", 10, "brackets"),
        ("x +", 12, "ends"),
        ("1.2.3", 10, "number"),
        ("1e999", 10, "number"),
        ("", 10, "ends"),
    ];
    for (text, column, words) in faults {
        let error = parse(text).unwrap_err();
        assert!(error.message.contains(words), "{text}: {error}");
        assert_eq!(error.place.map(|place| place.column), Some(column), "{text}");
    }
}

#[test]
fn depth_and_length_are_bounded() {
    for nested in ["(".repeat(300), "-".repeat(300), "x^".repeat(150)] {
        assert!(parse(&nested).unwrap_err().message.contains("nested"));
    }
    assert!(parse(&"x+".repeat(5000)).unwrap_err().message.contains("10000 characters"));
    assert_eq!(parse(&format!("{}x", "x+".repeat(199))).unwrap().value(1.0), 200.0);
}

#[test]
fn a_fault_between_the_samples_is_found() {
    let faults = [
        ("1/(x - 1.2345)", "1.23"),
        ("tan(x)", "1.571"),
        ("tand(60*x)", "1.500"),
        ("ln(abs(x - 1.7001))", "1.700"),
        ("1/(x^2 - 2.6*x + 1.69)", "1.300"),
        ("atan(1/(x - 1.1))", "1.100"),
        ("sqrt((x - 1.3)^2 - 1e-10)", "1.300"),
        ("(x - 1.9)^-2", "1.900"),
        ("(x - 1.5)^0.5", "1.000"),
        ("asin(x)", "1.008"),
        ("exp(1000*x)", "1.000"),
    ];
    for (text, x) in faults {
        let error = parse(text).unwrap().check_defined(1.0, 2.0).unwrap_err();
        assert!(error.message.contains(&format!("at x = {x}")), "{text}: {error}");
    }
}

#[test]
fn the_edge_of_a_domain_is_allowed() {
    let sound =
        ["sqrt(x - x^2)", "acos(x)", "x^x", "(x - 2)^3", "1/(x^2 - x + 0.2501)", "sqrt(0.01 - (0.1*x)^2)"];
    for text in sound {
        let formula = parse(text).unwrap();
        assert_eq!(formula.check_defined(0.0, 1.0), Ok(()), "{text}");
        assert!(formula.value(0.0).is_finite() && formula.value(1.0).is_finite(), "{text}");
    }
}
