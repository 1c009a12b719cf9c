//! Draws a link's outline out round a lobe that balances it.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::base::Units;
use crate::geometry::offset::Disc;
use crate::geometry::{Moments, angle_between};
use crate::numeric::boundary;
use crate::part::model::{Feature, Part};
use crate::part::sizes::Sizes;

/// The part with as much area added as has this first moment about its pivot.
pub(super) fn counterweighted(plain: Part, pivot: Point, moment: Vec2, sizes: &Sizes, units: Units) -> Part {
    /// A lobe's radius, as a share of its centre's distance from the pivot.
    const ROUNDNESS: f64 = 0.75;
    /// A lobe that adds less than this share of the link's own moment is not worth cutting.
    const SLIGHT: f64 = 1e-4;
    let (holes, before) = (plain.holes().cloned().collect_vec(), Moments::of(&plain.outline));
    let reach = plain.outline.bounds().size().max_side();
    if moment.hypot() <= SLIGHT * before.amount * reach {
        return plain;
    }
    let with = |distance: f64, direction: f64| {
        let lobe = Disc {
            centre: pivot + Vec2::from_angle(direction) * distance,
            radius: (ROUNDNESS * distance).max(sizes.width / 2.0),
        };
        let part = Part::plate_with(&plain.name, holes.clone(), Some(lobe), sizes, units);
        let added = Moments::of(&part.outline) - before;
        (part, added)
    };
    let first_moment = |added: Moments| (added.centre - pivot) * added.amount;
    let (mut distance, mut direction) = (0.0, moment.atan2());
    // The tangents to the lobe add area too, which pulls to one side unless the lobe is in line with the link.
    for _ in 0..40 {
        let is_light = |distance: f64| first_moment(with(distance, direction).1).hypot() < moment.hypot();
        distance = boundary(is_light, 0.0, 2.0 * (reach + moment.hypot().cbrt()));
        let miss = angle_between(first_moment(with(distance, direction).1), moment);
        if miss.abs() < 1e-7 {
            break;
        }
        direction += miss;
    }
    let (part, added) = with(distance, direction);
    part.with(Feature::Counterweight(added))
}
