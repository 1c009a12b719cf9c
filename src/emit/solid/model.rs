//! A solid as walls and level flats. Faces that meet have the same corners there.

use itertools::Itertools;
use kurbo::Point;

use crate::cam::developed::BarrelGroove;
use crate::geometry::Contour;
use crate::geometry::offset::{Disc, hull};
use crate::part::{Form, Hardware, Part, Step};

/// A closed contour drawn out along z. Seen from above, the material is on its left.
pub(super) struct Wall {
    /// At the foot and at the top. They differ only for a cone.
    pub rims: [Contour; 2],
    pub heights: [f64; 2],
}

/// A level face. Seen from above, it lies on the left of its rims.
pub(super) struct Flat {
    pub facing_up: bool,
    pub height: f64,
    /// The outer one first.
    pub rims: Vec<Contour>,
}

/// A cylinder with a groove round it.
pub(super) struct Grooved {
    pub groove: BarrelGroove,
    pub length: f64,
    /// See `BarrelGroove::faces`.
    pub runs: [Vec<f64>; 2],
}

impl Grooved {
    /// The arc of either end that lies beside one run.
    pub fn arc(&self, run: usize) -> Contour {
        let (bearings, outside) = (&self.runs[run], self.groove.barrel.outside());
        Contour::arc(Point::ORIGIN, outside, bearings[0], bearings[bearings.len() - 1] - bearings[0])
    }

    /// Both of them.
    pub fn rim(&self) -> Contour {
        let open = |run: usize| {
            let mut vertices = self.arc(run).vertices;
            vertices.pop();
            vertices
        };
        Contour { vertices: [open(0), open(1)].concat(), closed: true }
    }
}

#[derive(Default)]
pub(super) struct Solid {
    pub walls: Vec<Wall>,
    pub flats: Vec<Flat>,
    /// A barrel cam's outside, which stands in place of a wall.
    pub grooved: Option<Grooved>,
}

impl Solid {
    const BACK: usize = 0;
    const FRONT: usize = 1;

    fn plate(outline: Contour, holes: impl IntoIterator<Item = Contour>, thickness: f64) -> Self {
        let mut solid = Self::default();
        solid.add_flat(false, 0.0, Vec::new());
        solid.add_flat(true, thickness, Vec::new());
        for rim in [outline].into_iter().chain(holes.into_iter().map(|hole| hole.reversed())) {
            solid.join(rim, [Self::BACK, Self::FRONT]);
        }
        solid
    }

    pub fn of_part(part: &Part) -> Self {
        let thickness = part.thickness;
        let grooved = part.groove().map(|groove| Grooved {
            groove: groove.clone(),
            length: thickness,
            runs: groove.faces(),
        });
        let mut solid =
            Self::plate(grooved.as_ref().map_or_else(|| part.outline.clone(), Grooved::rim), [], thickness);
        solid.walls.retain(|_| grooved.is_none());
        solid.grooved = grooved;
        let (floor, island) = (2, 3);
        if let Some(track) = part.track() {
            let (outer, inner) = (track.outer.reversed(), &track.inner);
            solid.add_flat(true, thickness - track.depth, vec![track.outer.clone(), inner.reversed()]);
            solid.add_flat(true, thickness, vec![inner.clone()]);
            solid.flats[Self::FRONT].rims.push(outer.clone());
            for flank in [outer, inner.clone()] {
                solid.add_wall(flank, [thickness - track.depth, thickness]);
            }
        }
        for hole in part.holes() {
            let top = match part.track() {
                Some(track) if track.inner.contains(hole.centre) => island,
                Some(track) if track.outer.contains(hole.centre) => floor,
                _ => Self::FRONT,
            };
            let rim = hole.contour.reversed();
            let Some(thread) = hole.countersink() else {
                solid.join(rim, [Self::BACK, top]);
                continue;
            };
            let neck = thickness - thread.cone_depth(hole.diameter);
            let mouth = rim.map(|at| hole.centre + (at - hole.centre) * (thread.countersink / hole.diameter));
            solid.flats[Self::BACK].rims.push(rim.clone());
            solid.flats[top].rims.push(mouth.clone());
            solid.add_wall(rim.clone(), [0.0, neck]);
            solid.walls.push(Wall { rims: [rim, mouth], heights: [neck, thickness] });
        }
        solid
    }

    /// Standing on the origin. A spring is a flat band with an eye on each pin.
    pub fn of_hardware(piece: &Hardware) -> Self {
        let circle = |x: f64, diameter: f64| Contour::circle(Point::new(x, 0.0), diameter / 2.0);
        match &piece.form {
            Form::Round(steps) => Self::turned(steps),
            Form::Prism { outline, bore, length } => {
                Self::plate(outline.clone(), (*bore > 0.0).then(|| circle(0.0, *bore)), *length)
            }
            Form::Spring(coil) => {
                let ends = [0.0, coil.centres];
                let band = hull(
                    &ends.map(|x| Disc { centre: Point::new(x, 0.0), radius: coil.diameter / 2.0 }),
                    0.0,
                );
                Self::plate(band, ends.map(|x| circle(x, coil.groove)), coil.wire)
            }
        }
    }

    fn turned(steps: &[Step]) -> Self {
        let keyed = steps.iter().find_map(|step| Some((step.keyseat?, step.diameter)));
        let section = |diameter: f64, is_seated: bool| match keyed.filter(|keyed| keyed.1 == diameter) {
            Some((key, _)) => key.section(diameter, is_seated),
            None => Contour::circle(Point::ORIGIN, diameter / 2.0),
        };
        let (mut solid, mut z) = (Self::default(), 0.0);
        let nothing = Step::default();
        for (below, above) in [&nothing].into_iter().chain(steps).chain([&nothing]).tuple_windows() {
            let outsides = [(below.diameter + below.flare, below), (above.diameter, above)];
            let [under, over] = outsides.map(|(diameter, step)| section(diameter, step.keyseat.is_some()));
            let [lower, upper] = outsides.map(|outside| outside.0);
            let bore = |step: &Step| (step.bore > 0.0).then(|| section(step.bore, false));
            if lower == 0.0 || upper == 0.0 {
                let (outside, step) = if upper == 0.0 { (under, below) } else { (over.clone(), above) };
                let rims = [outside].into_iter().chain(bore(step).map(|bore| bore.reversed()));
                solid.add_flat(upper == 0.0, z, rims.collect());
            } else if (lower - upper).abs() > 1e-9 * lower {
                let [wide, narrow] = if lower > upper { [&under, &over] } else { [&over, &under] };
                solid.add_flat(lower > upper, z, vec![wide.clone(), narrow.reversed()]);
            } else if let Some(key) = below.keyseat.xor(above.keyseat) {
                solid.add_flat(above.keyseat.is_some(), z, vec![key.seat_end(lower)]);
            }
            if let Some((behind, before)) = bore(below).zip(bore(above)).filter(|_| below.bore != above.bore)
            {
                let widens = above.bore > below.bore;
                let [wide, narrow] = if widens { [before, behind] } else { [behind, before] };
                solid.add_flat(widens, z, vec![wide, narrow.reversed()]);
            }
            let heights = [z, z + above.length];
            if upper > 0.0 {
                solid.walls.push(Wall {
                    rims: [over, section(upper + above.flare, above.keyseat.is_some())],
                    heights,
                });
            }
            if let Some(bore) = bore(above) {
                solid.add_wall(bore.reversed(), heights);
            }
            z = heights[1];
        }
        solid
    }

    fn add_flat(&mut self, facing_up: bool, height: f64, rims: Vec<Contour>) {
        self.flats.push(Flat { facing_up, height, rims });
    }

    fn add_wall(&mut self, rim: Contour, heights: [f64; 2]) {
        self.walls.push(Wall { rims: [rim.clone(), rim], heights });
    }

    /// A wall from one flat up to another, with a rim in each.
    fn join(&mut self, rim: Contour, flats: [usize; 2]) {
        flats.iter().for_each(|&flat| self.flats[flat].rims.push(rim.clone()));
        self.add_wall(rim, flats.map(|flat| self.flats[flat].height));
    }
}
