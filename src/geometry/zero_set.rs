//! The curves on which a function of the plane is zero, by marching squares.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};

use crate::numeric::root;

/// A side of a cell, by the indices of its two grid points.
type Side = (usize, usize);

/// Every branch within a window, as polylines whose corners are zeros to rounding error.
///
/// A closed branch ends where it starts. A loop smaller than a cell can be missed.
pub(crate) fn zero_set(function: impl Fn(Point) -> f64, window: Rect, cells: usize) -> Vec<Vec<Point>> {
    let width = cells + 1;
    let node = |index: usize| {
        let share = |step: usize| step as f64 / cells as f64;
        let (across, up) = (share(index % width), share(index / width));
        Point::new(window.x0 + window.width() * across, window.y0 + window.height() * up)
    };
    let positive: Vec<bool> = (0..width * width).map(|index| function(node(index)) > 0.0).collect();
    let mut neighbours: BTreeMap<Side, Vec<Side>> = BTreeMap::new();
    for corner in (0..cells * width).filter(|index| index % width < cells) {
        let (right, above, opposite) = (corner + 1, corner + width, corner + width + 1);
        if [right, above, opposite].iter().all(|&other| positive[other] == positive[corner]) {
            continue;
        }
        let sides = [(corner, right), (right, opposite), (above, opposite), (corner, above)];
        let mut crossed: Vec<Side> = sides.into_iter().filter(|&(a, b)| positive[a] != positive[b]).collect();
        // In a saddle, the middle of the cell decides which corners are cut off.
        if crossed.len() == 4 && (function(node(corner).midpoint(node(opposite))) > 0.0) != positive[corner] {
            crossed.rotate_left(1);
        }
        for pair in crossed.chunks_exact(2) {
            neighbours.entry(pair[0]).or_default().push(pair[1]);
            neighbours.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let crossing = |(a, b): Side| {
        let along = |share| node(a).lerp(node(b), share);
        root(|share| function(along(share)), 0.0, 1.0).map(along)
    };
    chains(neighbours).into_iter().map(|chain| chain.into_iter().filter_map(crossing).collect()).collect()
}

/// Joins neighbours into chains: the open ones from their ends, then the loops.
fn chains(mut neighbours: BTreeMap<Side, Vec<Side>>) -> Vec<Vec<Side>> {
    let mut starts: Vec<Side> = neighbours.keys().copied().collect();
    starts.sort_by_key(|side| neighbours[side].len());
    let follow = |start: Side| {
        let mut chain = vec![start];
        while let Some(&here) = chain.last()
            && let Some(next) = neighbours.get_mut(&here).and_then(Vec::pop)
        {
            neighbours.entry(next).or_default().retain(|&side| side != here);
            chain.push(next);
        }
        (chain.len() > 1).then_some(chain)
    };
    starts.into_iter().filter_map(follow).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_both_the_open_branch_and_the_loop_of_a_cubic() {
        let cubic = |p: Point| (p.x - 1.53) * (p.to_vec2().hypot2() - 1.0);
        let branches = zero_set(cubic, Rect::new(-2.0, -2.1, 2.1, 2.0), 20);
        let [line, circle] = &branches[..] else { panic!("{} branches", branches.len()) };
        assert!(line.iter().all(|p| (p.x - 1.53).abs() < 1e-12) && line.len() == 21);
        assert!(circle.iter().all(|p| (p.to_vec2().length() - 1.0).abs() < 1e-12));
        assert_eq!(circle.first(), circle.last());
    }
}
