//! Typical figures for common sheet materials.

use crate::diagnostic::Diagnostic;
use crate::settings::Settings;

/// Names, the density in g/cm³, and the modulus in GPa with Poisson's ratio.
type Row = (&'static [&'static str], f64, (f64, f64));

/// A name that holds another, such as `stainless steel`, comes before it.
const KNOWN: &[Row] = &[
    (&["stainless steel", "stainless"], 8.0, (195.0, 0.3)),
    (&["steel"], 7.85, (210.0, 0.3)),
    (&["cast iron"], 7.2, (120.0, 0.26)),
    (&["aluminium", "aluminum"], 2.7, (70.0, 0.33)),
    (&["brass"], 8.5, (100.0, 0.34)),
    (&["bronze"], 8.8, (110.0, 0.34)),
    (&["copper"], 8.96, (117.0, 0.34)),
    (&["titanium"], 4.5, (114.0, 0.34)),
    (&["acrylic", "pmma", "perspex", "plexiglas", "plexiglass"], 1.19, (3.2, 0.37)),
    (&["acetal", "pom", "delrin"], 1.41, (3.0, 0.35)),
    (&["polycarbonate"], 1.2, (2.3, 0.37)),
    (&["nylon"], 1.14, (2.8, 0.39)),
    (&["abs"], 1.05, (2.2, 0.35)),
    (&["pla"], 1.24, (3.5, 0.36)),
    (&["petg"], 1.27, (2.1, 0.38)),
    (&["hdpe"], 0.95, (1.0, 0.42)),
    (&["ptfe"], 2.2, (0.5, 0.46)),
    (&["plywood", "ply"], 0.68, (8.0, 0.3)),
    (&["mdf"], 0.75, (3.5, 0.25)),
    (&["hardboard"], 0.95, (4.5, 0.25)),
];

/// Of pins, shafts and spacers.
pub(super) const HARDWARE: &str = "steel";

/// In g/cm³.
pub(super) fn density(material: &str) -> Option<f64> {
    row(material).map(|row| row.1)
}

/// The modulus in GPa, and Poisson's ratio.
pub(crate) fn elasticity(material: &str) -> Option<(f64, f64)> {
    row(material).map(|row| row.2)
}

/// For a name such as `6061 aluminium` or `Birch plywood`.
fn row(material: &str) -> Option<&'static Row> {
    let words =
        format!(" {} ", material.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), " "));
    let named = |names: &[&str]| names.iter().any(|name| words.contains(&format!(" {name} ")));
    KNOWN.iter().find(|row| named(row.0))
}

/// A warning where the design names a material whose density is neither known nor given.
pub(crate) fn check_material(settings: &Settings) -> Option<Diagnostic> {
    let material = settings.parts.material.as_ref().filter(|_| settings.parts.density.is_none())?;
    density(&material.value).is_none().then(|| {
        let known: Vec<&str> = KNOWN.iter().map(|row| row.0[0]).collect();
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
