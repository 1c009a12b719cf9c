//! Decimal commas inside brackets, where YAML takes every comma for a separator.

use std::borrow::Cow;

use super::tree::{Form, Node};
use super::words::quoted;
use crate::base::{Diagnostic, Place};

/// The one number that two scalars make, if only a comma between two digits parts them.
pub(crate) fn rejoin(first: &Node, second: &Node) -> Option<Node> {
    let (whole, fraction) = (first.text()?, second.text()?);
    let is_digit = |letter: char| letter.is_ascii_digit();
    let touches = first.place.line == second.place.line
        && first.place.column + whole.chars().count() + 1 == second.place.column;
    (touches && whole.ends_with(is_digit) && fraction.starts_with(is_digit)).then(|| Node {
        form: Form::Scalar(format!("{whole},{fraction}")),
        place: Place { length: first.place.length + 1 + second.place.length, ..first.place },
    })
}

/// `[1,5, 2,5]` as the two numbers that alone make it a pair.
pub(crate) fn as_pair(items: &[Node]) -> Cow<'_, [Node]> {
    let joined = match items {
        [a, b, c] => match (rejoin(a, b), rejoin(b, c)) {
            (Some(first), None) => Some(vec![first, c.clone()]),
            (None, Some(second)) => Some(vec![a.clone(), second]),
            _ => None,
        },
        [a, b, c, d] if rejoin(b, c).is_none() => rejoin(a, b).zip(rejoin(c, d)).map(|(x, y)| vec![x, y]),
        _ => None,
    };
    joined.map_or(Cow::Borrowed(items), Cow::Owned)
}

/// Whether text is surely one value, and not a list that lacks its brackets.
pub(crate) fn is_one(text: &str) -> bool {
    !text.contains(',') && !has_gap(text)
}

/// Two numbers with only a space between them.
fn has_gap(text: &str) -> bool {
    let is_gap = |three: &[u8]| three[0].is_ascii_digit() && three[1] == b' ' && three[2].is_ascii_digit();
    !text.contains('/') && text.as_bytes().windows(3).any(is_gap)
}

/// Why a list of numbers might not be what it seems.
pub(crate) fn doubt(items: &[Node]) -> Option<Diagnostic> {
    let missing_comma = items.iter().find_map(|item| {
        let error =
            error!("{} may be one value or several", quoted(item.text().filter(|text| has_gap(text))?));
        Some(error.at(item.place).hint("put commas between values, and no space within one"))
    });
    missing_comma.or_else(|| decimal_comma(items))
}

/// In `[22,5, 45]` the spacing suggests a decimal comma, and YAML says that there are three numbers.
fn decimal_comma(items: &[Node]) -> Option<Diagnostic> {
    let joins: Vec<Option<Node>> = items.windows(2).map(|two| rejoin(&two[0], &two[1])).collect();
    let is_spaced = |(two, join): (&[Node], &Option<Node>)| {
        join.is_none()
            && two[1].place.line == two[0].place.line
            && two[1].place.column > two[0].place.column + two[0].place.length + 1
    };
    let has_a_run = joins.windows(2).any(|two| two.iter().all(Option::is_some));
    if has_a_run || !items.windows(2).zip(&joins).any(is_spaced) {
        return None;
    }
    let number = joins.iter().flatten().find(|join| join.text().is_some_and(|text| !text.contains('.')))?;
    let text = number.text()?;
    let (one, two) = (quoted(&text.replace(',', ".")), quoted(&text.replace(',', ", ")));
    let error =
        error!("the comma in {} may be a decimal comma, or part two values of the list", quoted(text));
    Some(error.at(number.place).hint(format!("write {one} for one value, or {two} for two")))
}
