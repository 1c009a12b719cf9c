//! Allows for the width of the cut.

use super::model::{Feature, Hole, Part};
use super::plate::least_span;
use crate::base::Units;
use crate::geometry::Contour;
use crate::geometry::offset::offset;
use crate::numeric::boundary;

/// Why a part cannot be cut.
#[derive(Debug)]
pub(crate) enum Uncuttable {
    FineHole(f64),
    /// With the widest kerf that suits all the parts.
    WideKerf(f64),
}

/// The path of the middle of the cut: half the kerf outside the outline, and inside each hole.
///
/// A groove is milled to size, and stays as it is.
pub(crate) fn for_cutting<'a>(
    parts: &[&'a Part],
    kerf: f64,
    units: Units,
) -> Result<Vec<Part>, (&'a Part, Uncuttable)> {
    let suits_all = |kerf: f64| parts.iter().all(|part| compensated(part, kerf, units).is_some());
    let cut = |&part: &&'a Part| match part.holes().find(|hole| hole.diameter < 2.0 * least_span(units)) {
        Some(hole) => Err((part, Uncuttable::FineHole(hole.diameter))),
        None if kerf == 0.0 => Ok(part.clone()),
        None => compensated(part, kerf, units)
            .ok_or_else(|| (part, Uncuttable::WideKerf(boundary(suits_all, 0.0, kerf)))),
    };
    parts.iter().map(cut).collect()
}

fn compensated(part: &Part, kerf: f64, units: Units) -> Option<Part> {
    let moved = |contour: &Contour, distance: f64| offset(contour, distance, least_span(units));
    let shrunk = |feature: &Feature| {
        let Feature::Hole(hole) = feature else { return Some(feature.clone()) };
        // The cut must enter a keyway, or the seat would be lost without a word.
        let enters = hole.seat().is_none_or(|[first, second]| first.distance(second) > kerf);
        let contour = moved(&hole.contour, -kerf / 2.0).filter(|_| enters)?;
        Some(Feature::Hole(Hole { contour, diameter: hole.diameter - kerf, ..hole.clone() }))
    };
    Some(Part {
        outline: moved(&part.outline, kerf / 2.0)?,
        features: part.features.iter().map(shrunk).collect::<Option<_>>()?,
        ..part.clone()
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use kurbo::Point;

    use super::*;

    use crate::base::Settings;
    use crate::geometry::offset::gap;
    use crate::part::{Purpose, Sizes};

    fn cut(kerf: f64) -> (Part, Result<Part, Uncuttable>) {
        let settings = Settings::new(Units::Millimetres);
        let holes = vec![
            Hole::keyed(Point::ORIGIN, 12.0, Some(0.3), settings.units),
            Hole::round(Purpose::Pin, Point::new(50.0, 0.0), 5.0, "A"),
        ];
        let part = Part::plate("crank", holes, &Sizes::suiting(100.0, &settings), settings.units);
        let result = for_cutting(&[&part], kerf, settings.units)
            .map(|mut parts| parts.remove(0))
            .map_err(|(_, why)| why);
        (part, result)
    }

    #[test]
    fn contours_move_by_half_the_kerf_into_the_waste() {
        for kerf in [0.004, 0.2, 1.5] {
            let (part, cut) = cut(kerf);
            let cut = cut.unwrap();
            assert!((gap(&part.outline, &cut.outline) - kerf / 2.0).abs() < 1e-9);
            assert!(cut.outline.area() > part.outline.area());
            let ((bore, pin), drawn) = (cut.holes().collect_tuple().unwrap(), part.holes().next().unwrap());
            assert!((gap(&drawn.contour, &bore.contour) - kerf / 2.0).abs() < 1e-3);
            assert!(bore.contour.area() < drawn.contour.area());
            assert!(bore.contour.spans().all(|span| span.start.distance(span.end) >= 0.005));
            assert!((pin.contour.as_circle().unwrap().1 - (5.0 - kerf) / 2.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_kerf_wider_than_the_keyway_is_refused() {
        assert!(matches!(cut(4.5).1, Err(Uncuttable::WideKerf(widest)) if (widest - 4.0).abs() < 0.01));
    }
}
