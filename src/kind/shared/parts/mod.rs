//! What is said of any mechanism's parts.

mod cutting;
mod flaws;
mod linkage;
mod making;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use crate::base::{Diagnostic, Given, Settings, Units};
use crate::part::{Doubt, KNOWN, Match};

pub(crate) use cutting::cut_parts;
pub(crate) use linkage::{check_carried, check_linkage};
pub(crate) use making::check_inserts;

/// Those of some sizes that the design leaves open, by name: `hole 4.00 mm, bore 5.00 mm`.
pub(crate) fn open_sizes(
    sizes: impl IntoIterator<Item = (&'static str, Option<Given<f64>>, f64)>,
    units: Units,
) -> Option<String> {
    let open = sizes.into_iter().filter(|(_, stated, _)| stated.is_none());
    Some(open.map(|(name, _, size)| format!("{name} {}", units.length(size))).join(", "))
        .filter(|list| !list.is_empty())
}

/// A warning where the design names a material whose density is neither surely known nor given.
pub(crate) fn check_material(settings: &Settings) -> Option<Diagnostic> {
    let material = settings.parts.material.as_ref().filter(|_| settings.parts.density.is_none())?;
    let name = &material.value;
    let Some(Match { stock, doubt }) = Match::of(name) else {
        let mut plain = KNOWN.iter().map(|stock| stock.name).filter(|name| !name.contains(' '));
        let warning = format!("the density of `{name}` is not known, so the cut parts' masses are left out");
        let hint = format!("give `density` in g/cm³ under `parts`, or name one of: {}", plain.join(", "));
        return Some(Diagnostic::warning(warning).at(material.place).hint(hint));
    };
    let taken = format!("it is taken for {}, at {} g/cm³", stock.name, stock.density);
    let (warning, kin) = match doubt? {
        Doubt::AlsoNames(other) => (
            format!("`{name}` matches both {} and {}; {taken}", other.name, stock.name),
            KNOWN.iter().rfind(|kin| kin.name.contains(other.name) && kin.name.contains(stock.name)),
        ),
        Doubt::Altered => (format!("`{name}` is not plain {}, but {taken}", stock.name), None),
    };
    let kin = kin.map_or(String::new(), |kin| format!(", or write `{}` if that is meant", kin.name));
    let hint = format!("give `density` in g/cm³ under `parts`{kin}");
    Some(Diagnostic::warning(warning).at(material.place).hint(hint))
}
