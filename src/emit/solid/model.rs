//! A solid as upright walls and level flats.

use kurbo::Point;

use crate::geometry::Contour;
use crate::part::{Hardware, Part};

/// A closed contour drawn out along z. Seen from above, the material is on its left.
pub(super) struct Wall {
    pub contour: Contour,
    /// Of the foot and of the top.
    pub heights: [f64; 2],
}

/// The foot or the top of a wall.
#[derive(Clone, Copy)]
pub(super) struct Rim {
    pub wall: usize,
    pub top: bool,
}

/// A level face. Seen from outside the solid, it lies left of a wall's top and right of a wall's foot.
pub(super) struct Flat {
    pub facing_up: bool,
    /// The outer one first.
    pub rims: Vec<Rim>,
}

/// Every rim bounds exactly one flat, so the solid is closed.
pub(super) struct Solid {
    pub walls: Vec<Wall>,
    pub flats: Vec<Flat>,
}

impl Solid {
    const BACK: usize = 0;
    const FRONT: usize = 1;

    fn plate(outline: Contour, thickness: f64) -> Self {
        let flats = [false, true].map(|facing_up| Flat { facing_up, rims: Vec::new() }).into();
        let mut solid = Self { walls: Vec::new(), flats };
        solid.add_wall(outline, [0.0, thickness], [Self::BACK, Self::FRONT]);
        solid
    }

    pub fn of_part(part: &Part) -> Self {
        let thickness = part.thickness;
        let mut solid = Self::plate(part.outline.clone(), thickness);
        let (floor, island) = (2, 3);
        if let Some(track) = part.track() {
            let heights = [thickness - track.depth, thickness];
            solid.flats.extend([floor, island].map(|_| Flat { facing_up: true, rims: Vec::new() }));
            solid.add_wall(track.outer.reversed(), heights, [floor, Self::FRONT]);
            solid.add_wall(track.inner.clone(), heights, [floor, island]);
        }
        for hole in part.holes() {
            let (top, flat) = match part.track() {
                Some(track) if track.inner.contains(hole.centre) => (thickness, island),
                Some(track) if track.outer.contains(hole.centre) => (thickness - track.depth, floor),
                _ => (thickness, Self::FRONT),
            };
            solid.add_wall(hole.contour.reversed(), [0.0, top], [Self::BACK, flat]);
        }
        solid
    }

    /// Standing on the origin.
    pub fn of_hardware(piece: &Hardware) -> Self {
        let circle = |diameter: f64| Contour::circle(Point::ORIGIN, diameter / 2.0);
        let mut solid = Self::plate(circle(piece.diameter), piece.length);
        if piece.inner_diameter > 0.0 {
            let bore = circle(piece.inner_diameter).reversed();
            solid.add_wall(bore, [0.0, piece.length], [Self::BACK, Self::FRONT]);
        }
        solid
    }

    /// `flats` are those at the foot and at the top.
    fn add_wall(&mut self, contour: Contour, heights: [f64; 2], flats: [usize; 2]) {
        for (flat, top) in flats.into_iter().zip([false, true]) {
            self.flats[flat].rims.push(Rim { wall: self.walls.len(), top });
        }
        self.walls.push(Wall { contour, heights });
    }

    pub fn height(&self, flat: &Flat) -> f64 {
        let outer = flat.rims[0];
        self.walls[outer.wall].heights[usize::from(outer.top)]
    }
}
