//! The keys of a function generator, and their reading.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::arms::with_arms;
use crate::base::Place;
use crate::base::{Diagnostic, Given, ON_THE_LIMIT, Settings, degrees, significant};
use crate::geometry::wrap;
use crate::input::formula::Formula;
use crate::input::{Dimension, Field, Fields, Key, Range, Shape};
use crate::synthesis::function::{Arms, Curve, FunctionTask, Relation, Spacing, Turns};

const MOST_PAIRS: usize = 1000;
const LEAST_SWEEP: f64 = 0.01f64.to_radians();

const SIDE: Shape = Shape::Map(&[
    Key::optional("start", Shape::ANGLE, "The link's angle at the first x; chosen if absent."),
    Key::required(
        "sweep",
        Shape::Quantity(Dimension::Angle, Range::Within(-360.0, 360.0)),
        "How far the link turns from the first x to the last; negative for clockwise.",
    ),
]);

pub(super) const KEYS: &[Key] = &[
    Key::required("frame", Shape::LENGTH, "The distance between the fixed pivots, which sets the size."),
    Key::optional("crank", Shape::LENGTH, "The input's arm; found if absent."),
    Key::optional("rocker", Shape::LENGTH, "The output's arm; found if absent."),
    Key::optional(
        "symmetric",
        Shape::Flag,
        "`true` for equal arms that mirror each other at x = 0, as in a steering trapezoid.",
    ),
    Key::optional(
        "pairs",
        Shape::Table { row: &Shape::Pair(&Shape::ANGLE, &Shape::ANGLE), least: 2 },
        "Input and output angles in the order in which they are met, or a CSV file of them. Three are met \
         exactly, or two with a given arm.",
    )
    .like("[[40, 80], [80, 96], [120, 118]]"),
    Key::optional("y", Shape::Text, "The function, as a formula in x, in place of `pairs`."),
    Key::optional("x", Shape::Pair(&Shape::NUMBER, &Shape::NUMBER), "The first and the last x.")
        .like("[1, 2]"),
    Key::optional("input", SIDE, "The crank's angles, which stand for x.").like("{start: 30, sweep: 90}"),
    Key::optional("output", SIDE, "The rocker's angles, which stand for y.").like("{start: 30, sweep: 60}"),
    Key::optional(
        "spacing",
        Shape::Word(&["chebyshev", "minimax"]),
        "`chebyshev`, the default, fits precision points; `minimax` makes the greatest error least.",
    ),
    Key::optional(
        "precision_points",
        Shape::Count(3, 12),
        "How many Chebyshev points; 3 if absent. More are fitted by least squares.",
    ),
];

/// The task, with its start angles in degrees as they were written.
pub(super) type Read = (FunctionTask, [Option<f64>; 2]);

pub(super) fn read(fields: &Fields, settings: &Settings, faults: &mut Vec<Diagnostic>) -> Option<Read> {
    let count = fields.number("precision_points");
    let minimax = fields.text("spacing").is_some_and(|word| word.value == "minimax");
    if let Some(count) = count.filter(|_| minimax) {
        let error = error!("minimax finds its own precision points, so `precision_points` has no effect");
        faults.push(error.at(count.place).hint("leave it out, or use `spacing: chebyshev`"));
    }
    let points = count.map_or(3, |count| count.value as usize);
    let spacing = if minimax { Spacing::Minimax } else { Spacing::Points(points) };
    let (relation, starts, place) = match (fields.get("pairs"), fields.get("y")) {
        (Some(pairs), _) => {
            let (input, output) = pairs.items().first()?.pair();
            (read_pairs(fields, pairs, faults)?, [Some(input), Some(output)], pairs.place)
        }
        (None, Some(formula)) => {
            let start = |side: &str| Some(fields.get(side)?.fields().number("start")?.value);
            let curve = read_curve(fields, formula, settings.place, faults)?;
            (curve, [start("input"), start("output")], formula.place)
        }
        (None, None) => {
            let error = error!("a function needs `pairs` of angles, or a formula `y`").at(settings.place);
            let is_begun = ["x", "input", "output"].iter().any(|key| fields.get(key).is_some());
            faults.push(error.hint(match is_begun {
                true => "add the formula, as in `y: x^2`",
                false => "add `pairs: [[40, 80], [80, 96], [120, 118]]`, or `y`, `x`, `input` and `output`",
            }));
            return None;
        }
    };
    let (frame, radians) =
        (fields.required("frame").number(), starts.map(|start| start.map(f64::to_radians)));
    let task = FunctionTask { relation, starts: radians, arms: Arms::default(), spacing, frame, place };
    with_arms(task, fields).map_err(|fault| faults.push(fault)).ok().map(|task| (task, starts))
}

fn read_pairs(fields: &Fields, pairs: &Field, faults: &mut Vec<Diagnostic>) -> Option<Relation> {
    for (key, _) in &fields.entries {
        if ["y", "x", "input", "output", "precision_points"].contains(&key.value.as_str()) {
            let error = error!("`{}` belongs to a formula, but the function is given by `pairs`", key.value);
            faults.push(error.at(key.place).hint(format!("leave out `{}` or `pairs`", key.value)));
        }
    }
    let rows = pairs.items();
    if rows.len() > MOST_PAIRS {
        let error = error!("there are {} pairs; at most {MOST_PAIRS} are fitted", rows.len());
        faults.push(error.at(pairs.place).hint("thin them out"));
        return None;
    }
    let (first_input, first_output) = rows.first()?.pair();
    let inputs = unwrapped(rows.iter().map(|row| (row.pair().0 - first_input).to_radians()).collect());
    if let Some(travel) = inputs.last().filter(|travel| travel.abs() > TAU * (1.0 + 1e-12)) {
        let error =
            error!("the inputs span {}, but a four-bar repeats itself after a turn", degrees(travel.abs()));
        faults.push(error.at(pairs.place).hint("keep the input angles within 360° of the first"));
    }
    let pair = |(row, input): (&Field, f64)| {
        row.given(Turns { input, output: (row.pair().1 - first_output).to_radians() })
    };
    Some(Relation::Pairs(rows.iter().zip(inputs).map(pair).collect::<Vec<Given<Turns>>>()))
}

/// Inputs such as 340°, 10°, 40° pass through 0°: where the short steps all go one way, they are meant.
fn unwrapped(inputs: Vec<f64>) -> Vec<f64> {
    let steps = || inputs.windows(2).map(|pair| pair[1] - pair[0]);
    if steps().map(f64::signum).all_equal() || !steps().map(|step| wrap(step).signum()).all_equal() {
        return inputs;
    }
    let sums = steps().scan(0.0, |sum, step| {
        *sum += wrap(step);
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}

fn read_curve(fields: &Fields, text: &Field, at: Place, faults: &mut Vec<Diagnostic>) -> Option<Relation> {
    let mut needed = |key: &str, example: &str| {
        let missing = error!("a formula needs `{key}`").hint(format!("add, for example, `{key}: {example}`"));
        fields.get(key).ok_or_else(|| faults.push(missing.at(at))).ok()
    };
    let (range, sides) =
        (needed("x", "[1, 2]"), [needed("input", "{sweep: 90}"), needed("output", "{sweep: 60}")]);
    let [input, output] = sides.map(|side| read_sweep(side?).map_err(|fault| faults.push(fault)).ok());
    let formula = Formula::parse(text.given(text.text())).map_err(|fault| faults.push(fault)).ok()?;
    let x = read_range(range?, &formula).map_err(|fault| faults.push(fault)).ok()?;
    check_radians(text, x).map_err(|fault| faults.push(fault)).ok()?;
    let sweep = Turns { input: input?, output: output? };
    let steps = formula.steps(x.0, x.1).map_err(|fault| faults.push(fault)).ok()?;
    let curve = Curve::new(formula, x, sweep, steps);
    check_scale(&curve).map_err(|fault| faults.push(fault.at(text.place))).ok()?;
    Some(Relation::Curve(curve))
}

fn read_sweep(side: &Field) -> Result<f64, Diagnostic> {
    let sweep = side.fields().required("sweep");
    if sweep.radians().abs() >= LEAST_SWEEP {
        return Ok(sweep.radians());
    }
    let error = error!("a `sweep` of {} leaves the link standing still", degrees(sweep.radians()));
    Err(error.at(sweep.place).hint("give the angle that it turns through; 60° to 120° is usual"))
}

fn read_range(range: &Field, formula: &Formula) -> Result<(f64, f64), Diagnostic> {
    let (from, to) = range.pair();
    if (to - from).abs() <= 1e-9 * from.abs().max(to.abs()) {
        let error = error!("the range of `x` is empty: it ends where it begins");
        return Err(error.at(range.place).hint("give two different values, as in `x: [1, 2]`"));
    }
    formula.check_defined(from, to).map(|()| (from, to))
}

/// No four-bar follows a wave through two periods, so such a range was meant in degrees.
fn check_radians(formula: &Field, (from, to): (f64, f64)) -> Result<(), Diagnostic> {
    let text = formula.text().to_lowercase().replace(' ', "");
    let wave = ["sin", "cos"].into_iter().find(|name| text.contains(&format!("{name}(x)")));
    let span = (to - from).abs();
    let Some(name) = wave.filter(|_| span > 2.0 * TAU) else { return Ok(()) };
    let error = error!("`{name}` takes radians, and `x` runs through {} of them", significant(span, 2));
    Err(error.at(formula.place).hint(format!("for degrees, write `{name}d(x)`")))
}

/// The output's sweep stands for the change in y from end to end, so that has to be a fair part of y's range.
fn check_scale(curve: &Curve) -> Result<(), Diagnostic> {
    let (first, last) = curve.y;
    let changes = (last - first).abs() > 1e-10 * first.abs().max(last.abs());
    let within_a_turn = |input: f64| curve.at(input).output.abs() <= TAU * (1.0 + ON_THE_LIMIT);
    if changes && curve.inputs((0.0, curve.sweep.input)).all(within_a_turn) {
        return Ok(());
    }
    let error = error!(
        "y is {} at the first x and {} at the last: too small a change for the output's `sweep` to stand for",
        significant(first, 3),
        significant(last, 3)
    );
    Err(error.hint("end the range of `x` where y has moved further, or give the function as `pairs`"))
}
