//! Allows for the width of the cut.

use std::ops::RangeInclusive;

use super::model::{Hole, Part};
use super::plate::least_span;
use crate::base::{Diagnostic, Settings, Units, trimmed};
use crate::geometry::Contour;
use crate::geometry::offset::offset;
use crate::numeric::boundary;

/// From a fine laser to a waterjet.
const USUAL_MM: RangeInclusive<f64> = 0.03..=1.5;

/// A warning where a bare kerf is unusual in the design's unit, but usual in the other.
pub(crate) fn check_kerf_unit(settings: &Settings) -> Option<Diagnostic> {
    let kerf = settings.parts.kerf.filter(|_| !settings.parts.kerf_has_unit)?;
    let (units, other) = (settings.units, settings.units.pick(Units::Inches, Units::Millimetres));
    let is_usual_in = |units: Units| USUAL_MM.contains(&(kerf.value / units.mm(1.0)));
    (!is_usual_in(units) && is_usual_in(other)).then(|| {
        let [read, meant] =
            [units, other].map(|units| format!("{} {}", trimmed(kerf.value, 6), units.symbol()));
        Diagnostic::warning(format!(
            "the kerf is read as {read}, which is unusually {}",
            units.pick("fine", "wide")
        ))
        .at(kerf.place)
        .hint(format!("write `{meant}` if that is meant, or `{read}` to keep it"))
    })
}

/// The path of the middle of the cut: half the kerf outside the outline, and inside each hole.
///
/// A groove is milled to size, and stays as it is.
pub(crate) fn for_cutting(parts: &[&Part], settings: &Settings) -> Result<Vec<Part>, Diagnostic> {
    parts.iter().map(|part| allowing_for_kerf(part, parts, settings)).collect()
}

/// The remedy has to suit `all` the parts.
fn allowing_for_kerf(part: &Part, all: &[&Part], settings: &Settings) -> Result<Part, Diagnostic> {
    let units = settings.units;
    if let Some(hole) = part.holes.iter().find(|hole| hole.diameter < 2.0 * least_span(units)) {
        let message = format!(
            "`{}` has a hole of {}, which is too fine to cut",
            part.name,
            units.length(hole.diameter)
        );
        return Err(Diagnostic::error(message)
            .hint("enlarge the mechanism, or state a larger `parts.hole` and `parts.width`"));
    }
    let Some(kerf) = settings.parts.kerf.filter(|kerf| kerf.value > 0.0) else { return Ok(part.clone()) };
    compensated(part, kerf.value, units).ok_or_else(|| {
        let widest = boundary(
            |width| all.iter().all(|part| compensated(part, width, units).is_some()),
            0.0,
            kerf.value,
        );
        let message = format!(
            "a kerf of {} is too wide for the holes or the outline of `{}`",
            units.length(kerf.value),
            part.name
        );
        let hint = format!(
            "a `kerf` of at most {} would work, or use larger holes",
            units.at_most(widest * (1.0 - 1e-6))
        );
        Diagnostic::error(message).at(kerf.place).hint(hint)
    })
}

fn compensated(part: &Part, kerf: f64, units: Units) -> Option<Part> {
    let moved = |contour: &Contour, distance: f64| offset(contour, distance, least_span(units));
    let shrunk = |hole: &Hole| {
        // The cut must enter a keyway, or the seat would be lost without a word.
        let enters = hole.seat().is_none_or(|[first, second]| first.distance(second) > kerf);
        let contour = moved(&hole.contour, -kerf / 2.0).filter(|_| enters)?;
        Some(Hole { contour, diameter: hole.diameter - kerf, ..hole.clone() })
    };
    Some(Part {
        outline: moved(&part.outline, kerf / 2.0)?,
        holes: part.holes.iter().map(shrunk).collect::<Option<_>>()?,
        ..part.clone()
    })
}

#[cfg(test)]
mod tests {
    use kurbo::Point;

    use super::*;
    use crate::base::Given;
    use crate::geometry::offset::gap;
    use crate::part::{Purpose, Sizes};

    fn cut(kerf: f64) -> (Part, Result<Part, Diagnostic>) {
        let mut settings = Settings::new(Units::Millimetres);
        settings.parts.kerf = Some(Given { value: kerf, ..Given::default() });
        let holes = vec![
            Hole::keyed(Point::ORIGIN, 12.0, Some(0.3), settings.units),
            Hole::round(Purpose::Pin, Point::new(50.0, 0.0), 5.0, "A"),
        ];
        let part = Part::plate("crank", holes, &Sizes::suiting(100.0, &settings), settings.units);
        let result = for_cutting(&[&part], &settings).map(|mut parts| parts.remove(0));
        (part, result)
    }

    #[test]
    fn contours_move_by_half_the_kerf_into_the_waste() {
        for kerf in [0.004, 0.2, 1.5] {
            let (part, cut) = cut(kerf);
            let cut = cut.unwrap();
            assert!((gap(&part.outline, &cut.outline) - kerf / 2.0).abs() < 1e-9);
            assert!(cut.outline.area() > part.outline.area());
            assert!((gap(&part.holes[0].contour, &cut.holes[0].contour) - kerf / 2.0).abs() < 1e-3);
            assert!(cut.holes[0].contour.area() < part.holes[0].contour.area());
            assert!(cut.holes[0].contour.spans().all(|span| span.start.distance(span.end) >= 0.005));
            assert!((cut.holes[1].contour.as_circle().unwrap().1 - (5.0 - kerf) / 2.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_kerf_wider_than_the_keyway_is_refused() {
        let message = cut(4.5).1.unwrap_err().to_string();
        assert!(message.contains("at most 4.00 mm") || message.contains("at most 3.99 mm"), "{message}");
    }
}
