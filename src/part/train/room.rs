//! Where a tie rod can stand: the cells of a grid that nothing sweeps.

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::station::Station;
use crate::base::Units;
use crate::geometry::{Contour, Span, bounds};
use crate::machine::BodyId;
use crate::numeric::spaced;
use crate::part::Form;
use crate::part::plate::stadium;
use crate::part::sizes::{grain, round_up};
use crate::part::{Assembly, Mounted};

/// The most cells along a side.
const MOST_CELLS: f64 = 200.0;
/// A free place is so many cells from all that is taken.
const MARGIN: i64 = 2;

pub(super) struct Room<'a> {
    stations: &'a [Station],
    cell: f64,
    /// The first cell, counted from the machine's origin, and how many there are each way.
    corner: [i64; 2],
    counts: [i64; 2],
    taken: Vec<bool>,
}

impl<'a> Room<'a> {
    /// For rods that need this radius. Their places are round distances from the origin.
    pub fn new(stations: &'a [Station], radius: f64, units: Units) -> Self {
        let corners = stations.iter().flat_map(|station| {
            station.assembly.parts.iter().flat_map(move |mounted| {
                let Rect { x0, y0, x1, y1 } = mounted.part.outline.placed(mounted.pose).bounds();
                let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
                station
                    .moves
                    .iter()
                    .flat_map(move |moves| corners.map(|at| moves[mounted.body].place(at) + station.shift))
            })
        });
        let all = bounds(corners).unwrap_or_default();
        let least = (0.7 * radius).max(all.size().max_side() / MOST_CELLS);
        let cell = round_up(least, grain(2.0 * least, units));
        let border = 8 * MARGIN;
        let corner = [all.x0, all.y0].map(|edge| (edge / cell) as i64 - border);
        let counts = [all.width(), all.height()].map(|side| (side / cell) as i64 + 2 * border);
        let mut room =
            Self { stations, cell, corner, counts, taken: vec![false; (counts[0] * counts[1]) as usize] };
        stations.iter().for_each(|station| room.sweep(station));
        room
    }

    fn sweep(&mut self, station: &Station) {
        let Assembly { parts, hardware, sizes } = &station.assembly;
        for Mounted { part, body, pose, .. } in parts {
            let bosses = part.holes().flat_map(|hole| sizes.bosses(hole, sizes.fitting.units));
            let edges = match *body == station.frame {
                true => bosses
                    .map(|boss| Contour::circle(boss.centre, boss.radius))
                    .chain(part.holes().map(|hole| hole.contour.clone()))
                    .collect(),
                false => vec![part.outline.clone()],
            };
            edges.iter().for_each(|edge| self.carry(station, *body, &edge.placed(*pose)));
        }
        for piece in hardware {
            let reach = if let Form::Spring(coil) = piece.form { coil.centres } else { 0.0 };
            let ends = [0.0, reach].map(|x| piece.site.pose.place(Point::new(x, 0.0)));
            self.carry(station, piece.site.body, &stadium(ends, piece.diameter()));
        }
    }

    fn carry(&mut self, station: &Station, body: BodyId, edge: &Contour) {
        let cell = self.cell;
        let along = |span: Span| {
            spaced(0.0, 1.0, (span.length() / cell).ceil().max(1.0) as usize).map(move |share| span.at(share))
        };
        let points = edge.spans().flat_map(along).dedup_by(|a, b| a.distance(*b) < cell / 2.0).collect_vec();
        for moved in station.moves.iter().map(|moves| moves[body]).dedup() {
            points.iter().for_each(|&point| self.take(moved.place(point) + station.shift));
        }
    }

    fn cell_of(&self, point: Point) -> [i64; 2] {
        [point.x, point.y].map(|length| (length / self.cell).round() as i64)
    }

    fn index(&self, [x, y]: [i64; 2]) -> Option<usize> {
        let (x, y) = (x - self.corner[0], y - self.corner[1]);
        ((0..self.counts[0]).contains(&x) && (0..self.counts[1]).contains(&y))
            .then(|| (y * self.counts[0] + x) as usize)
    }

    fn take(&mut self, point: Point) {
        if let Some(index) = self.index(self.cell_of(point)) {
            self.taken[index] = true;
        }
    }

    fn is_free(&self, [x, y]: [i64; 2]) -> bool {
        let mut near = (-MARGIN..=MARGIN).cartesian_product(-MARGIN..=MARGIN);
        let at = Point::new(x as f64 * self.cell, y as f64 * self.cell);
        // No edge ever passes the middle of a cam.
        let is_covered = |station: &Station| {
            let mut moving = station.assembly.parts.iter().filter(|mounted| mounted.body != station.frame);
            moving.any(|mounted| mounted.part.outline.contains(mounted.pose.local(at - station.shift)))
        };
        !near.any(|(dx, dy)| self.index([x + dx, y + dy]).is_some_and(|index| self.taken[index]))
            && !self.stations.iter().any(is_covered)
    }

    /// Takes the first free place on a ray from the origin.
    pub fn along(&mut self, way: Vec2) -> Point {
        let cells = (1..).map(|steps| self.cell_of((way * (self.cell * f64::from(steps))).to_point()));
        let found = cells.into_iter().find(|&cell| self.is_free(cell));
        self.claim(found.unwrap_or_default())
    }

    /// The free place that is nearest to a point, on the first ring of cells round it that has one.
    pub fn nearest(&self, wanted: Point) -> Point {
        let [x, y] = self.cell_of(wanted);
        let on_ring = |ring: i64| {
            let sides = (-ring..=ring)
                .flat_map(|along| [[along, -ring], [along, ring], [-ring, along], [ring, along]]);
            let cells = sides.sorted_by_key(|[dx, dy]| dx * dx + dy * dy).map(|[dx, dy]| [x + dx, y + dy]);
            cells.into_iter().find(|&cell| self.is_free(cell))
        };
        let [x, y] = (0..).find_map(on_ring).unwrap_or([x, y]);
        Point::new(x as f64 * self.cell, y as f64 * self.cell)
    }

    /// Keeps other rods away from a place.
    pub fn occupy(&mut self, at: Point) -> Point {
        self.claim(self.cell_of(at))
    }

    fn claim(&mut self, [x, y]: [i64; 2]) -> Point {
        let at = Point::new(x as f64 * self.cell, y as f64 * self.cell);
        let near = (-1..=1)
            .cartesian_product(-1..=1)
            .map(|(dx, dy)| at + Vec2::new(dx.into(), dy.into()) * self.cell);
        near.collect_vec().into_iter().for_each(|point| self.take(point));
        at
    }
}
