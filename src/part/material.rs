//! The densities of common sheet materials.

use crate::diagnostic::Diagnostic;
use crate::settings::Settings;

/// In g/cm³. A name that holds another, such as `stainless steel`, comes before it.
const DENSITIES: &[(&[&str], f64)] = &[
    (&["stainless steel", "stainless"], 8.0),
    (&["steel"], 7.85),
    (&["cast iron"], 7.2),
    (&["aluminium", "aluminum"], 2.7),
    (&["brass"], 8.5),
    (&["bronze"], 8.8),
    (&["copper"], 8.96),
    (&["titanium"], 4.5),
    (&["acrylic", "pmma", "perspex", "plexiglas", "plexiglass"], 1.19),
    (&["acetal", "pom", "delrin"], 1.41),
    (&["polycarbonate"], 1.2),
    (&["nylon"], 1.14),
    (&["abs"], 1.05),
    (&["pla"], 1.24),
    (&["petg"], 1.27),
    (&["hdpe"], 0.95),
    (&["ptfe"], 2.2),
    (&["plywood", "ply"], 0.68),
    (&["mdf"], 0.75),
    (&["hardboard"], 0.95),
];

/// Of pins, shafts and spacers.
pub(super) const HARDWARE: &str = "steel";

/// In g/cm³, for a name such as `6061 aluminium` or `Birch plywood`.
pub(super) fn density(material: &str) -> Option<f64> {
    let words =
        format!(" {} ", material.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), " "));
    let named = |names: &[&str]| names.iter().any(|name| words.contains(&format!(" {name} ")));
    DENSITIES.iter().find(|(names, _)| named(names)).map(|&(_, density)| density)
}

/// A warning where the design names a material whose density is neither known nor given.
pub(crate) fn check_material(settings: &Settings) -> Option<Diagnostic> {
    let material = settings.parts.material.as_ref().filter(|_| settings.parts.density.is_none())?;
    density(&material.value).is_none().then(|| {
        let known: Vec<&str> = DENSITIES.iter().map(|(names, _)| names[0]).collect();
        Diagnostic::warning(format!(
            "the density of `{}` is not known, so the cut parts' masses are left out",
            material.value
        ))
        .at(material.place)
        .hint(format!("give `density` in g/cm³ under `parts`, or name one of: {}", known.join(", ")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_material_is_known_by_a_whole_word() {
        let found = ["304 Stainless-Steel", "mild steel", "PLA", "plaster"].map(density);
        assert_eq!(found, [Some(8.0), Some(7.85), Some(1.24), None]);
    }
}
