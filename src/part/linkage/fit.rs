//! Chooses sizes that the joints leave room for, and says which stated size does not fit.

use itertools::Itertools;

use super::kit::pin_holes;
use super::needs::Needs;
use crate::base::{Diagnostic, Given, PartSettings, Settings};
use crate::numeric::boundary;
use crate::part::check::{merging, missing_key};
use crate::part::keyway::Keyway;
use crate::part::model::Part;
use crate::part::sizes::{Sizes, stock_rod, wall};

/// How many stock sizes a default pin may shrink by, below the one that suits the linkage.
const SHRINKS: usize = 4;

/// The sizes that suit the linkage, then smaller ones, as far as the design leaves them open.
pub(super) fn ladder(needs: &Needs, settings: &Settings) -> Vec<Sizes> {
    let units = settings.units;
    let suited = Sizes::pin_for(needs.longest, settings).min(stock_rod(needs.closest / 2.5, units));
    let pins = std::iter::successors(Some(suited), |&pin| Some(stock_rod(0.95 * pin, units)));
    pins.take(1 + SHRINKS).map(|pin| Sizes::with_pin(pin, settings)).dedup().collect()
}

/// Why the links cannot be drilled at these sizes, if they cannot.
pub(super) fn crowding(needs: &Needs, sizes: &Sizes, settings: &Settings) -> Option<Diagnostic> {
    needs.linkage.links().find_map(|link| {
        let holes = pin_holes(needs, link, sizes, settings.units);
        let drilled = Part::new(&needs.names[link], Default::default(), holes, sizes);
        missing_key(&drilled, settings)
            .filter(|_| link == needs.linkage.input.body())
            .or_else(|| merging(&drilled, settings))
    })
}

/// A stated width that leaves no wall round a stated hole.
pub(super) fn too_narrow(settings: &Settings) -> Option<Diagnostic> {
    let (units, width, hole) = (settings.units, settings.parts.width?, settings.parts.hole?.value);
    let needed = hole + 2.0 * wall(hole);
    (width.value < needed * (1.0 - 1e-9)).then(|| {
        let stated = units.length(width.value);
        Diagnostic::error(format!(
            "a width of {stated} leaves too thin a wall round holes of {}",
            units.length(hole)
        ))
        .at(width.place)
        .hint(format!(
            "a `width` of at least {} would work, or a `hole` of at most {}",
            units.at_least(needed),
            units.at_most(hole * width.value / needed)
        ))
    })
}

/// Gives a complaint the remedy that serves every link, and not only the one that it names.
pub(super) fn with_remedy(complaint: Diagnostic, needs: &Needs, settings: &Settings) -> Diagnostic {
    let (units, stated) = (settings.units, &settings.parts);
    let keyed = stated.keyway.is_some_and(|keyway| keyway.value);
    if keyed && stated.bore.is_some_and(|bore| Keyway::standard(bore.value, units).is_none()) {
        return complaint;
    }
    let works = |parts: PartSettings| {
        let trial = Settings { parts, ..settings.clone() };
        ladder(needs, &trial).iter().any(|sizes| crowding(needs, sizes, &trial).is_none())
    };
    let with = |key: &str, value: f64| {
        let given = Some(Given { value, ..Given::default() });
        match key {
            "hole" => PartSettings { hole: given, ..stated.clone() },
            _ => PartSettings { bore: given, ..stated.clone() },
        }
    };
    let small = needs.closest / 20.0;
    let least_bore = if keyed { Keyway::least_bore(units) } else { small };
    let remedy = |(key, given, least): (&str, Option<Given<f64>>, f64)| {
        let given = given.filter(|_| works(with(key, least)))?;
        let most = boundary(|size| works(with(key, size)), least, given.value);
        let hint = format!("a `{key}` of at most {} would work, or a larger mechanism", units.at_most(most));
        Some((most / given.value, (given.place, hint)))
    };
    let singles =
        [("bore", stated.bore, least_bore), ("hole", stated.hole, small)].into_iter().filter_map(remedy);
    let single = singles.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, mildest)| mildest);
    let unkeyed =
        stated.keyway.filter(|_| works(PartSettings { keyway: None, ..stated.clone() })).map(|keyway| {
            (
                keyway.place,
                format!("leave out `keyway`: the smallest keyed bore is {}", units.at_least(least_bore)),
            )
        });
    let (place, hint) = single.or(unkeyed).unwrap_or_else(|| {
        let both = units.at_most(needs.closest / (1.0 + wall(1.0)));
        let unkeyed = if keyed { ", with no `keyway`," } else { "" };
        let place = complaint.place.unwrap_or(settings.place);
        (place, format!("a `hole` and a `bore` of at most {both}{unkeyed} would work"))
    });
    Diagnostic::error(complaint.message).at(place).hint(hint)
}
