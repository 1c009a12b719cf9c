//! Whether a part has enough material round its holes.

use itertools::Itertools;

use super::keyway::Keyway;
use super::model::{Hole, Part, Purpose};
use super::sizes::wall;
use crate::base::{Diagnostic, Given, Settings, Units};
use crate::geometry::Contour;
use crate::geometry::offset::gap;
use crate::numeric::boundary;

/// A wall may fall short by this share: outlines drop bulges that are too small to cut.
const SLACK: f64 = 0.995;

/// The first thing that keeps a part from being made, as an error that gives the size that would work.
pub(crate) fn check_part(part: &Part, settings: &Settings) -> Option<Diagnostic> {
    missing_key(part, settings).or_else(|| thin_wall(part, settings)).or_else(|| merging(part, settings))
}

/// The material between a hole and the outline or a groove; not positive where the hole breaks through.
pub(crate) fn wall_round(part: &Part, hole: &Hole) -> f64 {
    let grooved = part.track.iter().flat_map(|track| [&track.inner, &track.outer]);
    let apart = |edge: &Contour| match hole.contour.as_circle() {
        Some((centre, radius)) => edge.distance(centre) - radius,
        None => gap(&hole.contour, edge),
    };
    let inside = hole.contour.vertices.iter().all(|vertex| part.outline.contains(vertex.at));
    if inside { grooved.chain([&part.outline]).map(apart).fold(f64::INFINITY, f64::min) } else { 0.0 }
}

/// Whether two holes leave enough material between them.
pub(super) fn stand_apart(first: &Hole, second: &Hole) -> bool {
    let needed = (1.0 - 1e-9) * wall(first.diameter.min(second.diameter));
    let round = |hole: &Hole| hole.purpose != Purpose::Slot;
    if round(first) && round(second) {
        let spare = first.centre.distance(second.centre) - first.reach() - second.reach();
        if spare >= needed || (first.seat().is_none() && second.seat().is_none()) {
            return spare >= needed;
        }
    }
    !first.contour.contains(second.centre)
        && !second.contour.contains(first.centre)
        && gap(&first.contour, &second.contour) >= needed
}

pub(super) fn missing_key(part: &Part, settings: &Settings) -> Option<Diagnostic> {
    let units = settings.units;
    let keyway = settings.parts.keyway.filter(|given| given.value)?;
    let bore = part.holes.iter().find(|hole| hole.purpose == Purpose::Bore && hole.seat().is_none())?;
    let error = Diagnostic::error(format!(
        "there is no standard key for the {} bore of `{}`",
        units.length(bore.diameter),
        part.name
    ));
    let hint = format!(
        "use a `bore` from {} to {}, or leave out `keyway`",
        units.at_least(Keyway::least_bore(units)),
        units.length(Keyway::greatest_bore(units))
    );
    Keyway::standard(bore.diameter, units)
        .is_none()
        .then(|| error.at(settings.parts.bore.map_or(keyway.place, |given| given.place)).hint(hint))
}

fn thin_wall(part: &Part, settings: &Settings) -> Option<Diagnostic> {
    let units = settings.units;
    let share = |hole: &Hole| wall_round(part, hole) / wall(hole.diameter);
    let hole = part.holes.iter().find(|hole| share(hole) < SLACK)?;
    let (left, what, name) = (wall_round(part, hole), describe(hole, units), &part.name);
    let error = Diagnostic::error(if left > 1e-9 * hole.diameter {
        let needed = units.length(wall(hole.diameter));
        format!("{what} leaves a wall of {} in `{name}`, where it needs {needed}", units.length(left))
    } else {
        format!("{what} breaks through the edge of `{name}`")
    });
    Some(with_remedy(error, hole, settings, |trial| share(trial) >= 1.0))
}

pub(super) fn merging(part: &Part, settings: &Settings) -> Option<Diagnostic> {
    let units = settings.units;
    let pair = part.holes.iter().array_combinations().find(|[a, b]| !stand_apart(a, b))?;
    let rank =
        |hole: &Hole| (hole.purpose != Purpose::Slot, stated(hole, settings).1.is_some(), hole.reach());
    let [hole, other] = if rank(pair[1]) > rank(pair[0]) { [pair[1], pair[0]] } else { pair };
    let error = Diagnostic::error(format!(
        "in `{}`, {} and {} merge, or leave too thin a wall between them",
        part.name,
        describe(hole, units),
        describe(other, units)
    ));
    let alike = hole.purpose == other.purpose;
    Some(with_remedy(error, hole, settings, |trial| match alike {
        true => stand_apart(trial, &resized(other, trial.diameter, units)),
        false => stand_apart(trial, other),
    }))
}

fn describe(hole: &Hole, units: Units) -> String {
    let what = match hole.purpose {
        Purpose::Bore if hole.seat().is_some() => "bore with its keyway",
        Purpose::Bore => "bore",
        Purpose::Slot => "slot",
        Purpose::Mounting => "mounting hole",
        Purpose::Pin | Purpose::Mark => "hole",
    };
    let at = if hole.joint.is_empty() { String::new() } else { format!(" at {}", hole.joint) };
    format!("the {} {what}{at}", units.length(hole.diameter))
}

/// The key that sizes a hole, and what the design gives for it.
fn stated(hole: &Hole, settings: &Settings) -> (&'static str, Option<Given<f64>>) {
    match hole.purpose {
        Purpose::Bore => ("bore", settings.parts.bore),
        _ => ("hole", settings.parts.hole),
    }
}

fn resized(hole: &Hole, diameter: f64, units: Units) -> Hole {
    let clocking = hole.clocking().map(|way| way.atan2());
    Hole { purpose: hole.purpose, ..Hole::keyed(hole.centre, diameter, clocking, units) }
}

fn with_remedy(
    error: Diagnostic,
    hole: &Hole,
    settings: &Settings,
    works: impl Fn(&Hole) -> bool,
) -> Diagnostic {
    let units = settings.units;
    let (key, given) = stated(hole, settings);
    let keyed = hole.seat().is_some();
    let keyway = settings.parts.keyway.filter(|_| keyed).map(|given| given.place);
    let error = error.at(given.map(|given| given.place).or(keyway).unwrap_or(settings.place));
    let least = if keyed { Keyway::least_bore(units) } else { 1e-3 * hole.diameter };
    let fits = |diameter: f64| works(&resized(hole, diameter, units));
    error.hint(if hole.purpose != Purpose::Slot && fits(least) {
        format!("a `{key}` of at most {} would work", units.at_most(boundary(fits, least, hole.diameter)))
    } else if keyed {
        format!(
            "the smallest keyed bore is {}: leave out `keyway`, or enlarge the part",
            units.at_least(least)
        )
    } else {
        "enlarge the part, or move its joints apart".into()
    })
}

#[cfg(test)]
mod tests {
    use kurbo::Point;

    use super::*;
    use crate::part::Sizes;

    fn complaint(holes: Vec<Hole>) -> Option<String> {
        let settings = Settings::new(Units::Millimetres);
        let disc = Part::new(
            "cam",
            Contour::circle(Point::ORIGIN, 15.0),
            holes,
            &Sizes::for_disc(15.0, 0.0, &settings),
        );
        check_part(&disc, &settings).map(|error| error.to_string())
    }

    #[test]
    fn a_bore_that_breaks_through_is_told_its_limit() {
        let bore = |diameter| vec![Hole::round(Purpose::Bore, Point::ORIGIN, diameter, "")];
        assert_eq!(complaint(bore(20.0)), None);
        let message = complaint(bore(32.0)).unwrap();
        // d/2 + d/4 = 15.
        assert!(message.contains("breaks through") && message.contains("at most 20.00 mm"), "{message}");
    }

    #[test]
    fn holes_that_merge_are_told_their_limit() {
        let pair =
            |diameter| [-2.5, 2.5].map(|x| Hole::round(Purpose::Pin, Point::new(x, 0.0), diameter, "A"));
        assert_eq!(complaint(pair(4.0).into()), None);
        assert!(complaint(pair(6.0).into()).unwrap().contains("`hole` of at most 4.00 mm"));
    }

    #[test]
    fn a_keyway_counts_against_the_wall() {
        let keyed = |diameter| vec![Hole::keyed(Point::ORIGIN, diameter, Some(1.0), Units::Millimetres)];
        assert_eq!(complaint(keyed(16.0)), None);
        assert!(complaint(keyed(20.0)).unwrap().contains("keyway leaves a wall of 1.85 mm"));
    }
}
