//! Arranges rectangles on a sheet, and spreads the spare room between them.

use kurbo::{Rect, Size};

use crate::base::PAPER_EPS;

const LEAST_GAP: f64 = 7.0;

/// A place in `room` for each size, clear of `taken`; `None` if they do not fit. The first is at the top left.
pub(super) fn pack(sizes: &[Size], room: Rect, taken: &[Rect]) -> Option<Vec<Rect>> {
    let measures: [fn(Size) -> f64; 3] = [|size| size.height, |size| size.width, Size::area];
    let mut plans = measures.into_iter().flat_map(|measure| [(measure, false), (measure, true)]);
    plans.find_map(|(measure, by_columns)| {
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order[sizes.len().min(1)..].sort_by(|&a, &b| measure(sizes[b]).total_cmp(&measure(sizes[a])));
        let mut places = vec![Rect::ZERO; sizes.len()];
        let mut occupied = taken.to_vec();
        for index in order {
            places[index] = first_free(sizes[index], room, &occupied, by_columns)?;
            occupied.push(places[index]);
        }
        Some(places)
    })
}

/// Like `pack`, with the gaps as wide and as even as they can be.
pub(super) fn spread(sizes: &[Size], room: Rect, taken: &[Rect]) -> Option<Vec<Rect>> {
    let padded = |padding: f64| {
        let sizes: Vec<Size> = sizes.iter().map(|size| *size + Size::new(padding, padding)).collect();
        let places = pack(&sizes, room, taken)?;
        Some(places.iter().map(|place| place.inset(-padding / 2.0)).collect::<Vec<_>>())
    };
    let mut places = [64.0, 48.0, 36.0, 27.0, 20.0, 14.0, 9.0, 5.0, 2.0, 0.0].into_iter().find_map(padded)?;
    for _ in 0..12 {
        for index in (0..places.len()).rev() {
            for flip in [|rect: Rect| rect, |rect: Rect| Rect::new(rect.y0, rect.x0, rect.y1, rect.x1)] {
                let others = places[..index].iter().chain(&places[index + 1..]).chain(taken);
                places[index] =
                    flip(centred_across(flip(places[index]), flip(room), others.copied().map(flip)));
            }
        }
    }
    Some(places)
}

fn first_free(size: Size, room: Rect, occupied: &[Rect], by_columns: bool) -> Option<Rect> {
    let room = room.inset(-LEAST_GAP / 2.0);
    let lefts = occupied.iter().map(|other| other.x1 + LEAST_GAP).chain([room.x0]);
    let tops = || occupied.iter().map(|other| other.y0 - LEAST_GAP).chain([room.y1]);
    let places = lefts
        .flat_map(|left| tops().map(move |top| Rect::new(left, top - size.height, left + size.width, top)));
    let free = places.filter(|place| {
        room.contains_rect(*place)
            && !occupied.iter().any(|other| other.inset(LEAST_GAP - PAPER_EPS).overlaps(*place))
    });
    let rank = |place: &Rect| if by_columns { (place.x0, -place.y1) } else { (-place.y1, place.x0) };
    free.min_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal))
}

/// A place moved sideways to midway between its neighbours.
fn centred_across(place: Rect, room: Rect, others: impl Iterator<Item = Rect>) -> Rect {
    let (mut left, mut right) = (room.x0, room.x1);
    let near = LEAST_GAP / 2.0;
    for other in others.filter(|other| other.y0 < place.y1 + near && other.y1 > place.y0 - near) {
        if other.x1 <= place.x0 {
            left = left.max(other.x1);
        } else if other.x0 >= place.x1 {
            right = right.min(other.x0);
        }
    }
    place.with_origin(((left + right - place.width()) / 2.0, place.y0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_lie_inside_the_room_and_apart() {
        let mut random = fastrand::Rng::with_seed(3);
        let (room, taken) = (Rect::new(10.0, 10.0, 410.0, 287.0), Rect::new(230.0, 10.0, 410.0, 90.0));
        for count in (1..=8).cycle().take(40) {
            let mut side = || 10.0 + 60.0 * random.f64();
            let sizes: Vec<Size> = (0..count).map(|_| Size::new(side(), side())).collect();
            let places = spread(&sizes, room, &[taken]).expect("eight 70 mm squares fit");
            for (index, place) in places.iter().enumerate() {
                assert!((place.size() - sizes[index]).to_vec2().hypot() < 1e-9);
                assert!(room.contains_rect(*place));
                assert!(!places[..index].iter().chain([&taken]).any(|other| other.overlaps(*place)));
            }
        }
    }

    #[test]
    fn refuses_what_cannot_fit() {
        assert_eq!(pack(&[Size::new(60.0, 60.0); 2], Rect::new(0.0, 0.0, 110.0, 110.0), &[]), None);
    }
}
