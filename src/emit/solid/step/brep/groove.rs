//! The outside of a barrel cam: cylinders, and bicubic B-splines through the true flanks of its groove.

use itertools::Itertools;
use kurbo::Point;
use nalgebra::Vector3;

use super::{Shell, Use, back, spans};
use crate::cam::developed::BarrelGroove;
use crate::emit::solid::model::Grooved;
use crate::emit::solid::step::exchange::{Id, instance, list, real};
use crate::geometry::Arc;
use crate::numeric::subdivide;

/// How far a spline may lie from its flank, as a share of the barrel's radius.
const SPLINE_ERROR: f64 = 1e-7;
const MOST_KNOTS: usize = 1500;
/// The columns of a patch's control points that lie on the floor and on the outside.
const FLOOR: usize = 0;
const MOUTH: usize = 3;

/// The Bézier points of a curve up a flank, from the floor to the mouth.
type Row = [Vector3<f64>; 4];

fn row(groove: &BarrelGroove, side: f64, bearing: f64) -> Row {
    let (floor, depth) = (groove.barrel.floor(), groove.barrel.depth);
    let [a, b, c, d] =
        [0.0, 1.0, 2.0, 3.0].map(|thirds| groove.point(side, bearing, floor + depth * thirds / 3.0));
    [a, (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0, (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0, d]
}

/// The knots and the control points of Hermite's cubics along a smooth stretch of a flank.
fn patch(groove: &BarrelGroove, side: f64, from: f64, to: f64) -> (Vec<f64>, Vec<Row>) {
    let probe = |bearing: f64| {
        // Differences towards the middle, since the slope may jump at either end.
        let step = 1e-5_f64.min((to - from) / 8.0).copysign(from.midpoint(to) - bearing);
        let [here, next, beyond] = [0.0, 1.0, 2.0].map(|steps| row(groove, side, bearing + steps * step));
        let slope: Row =
            std::array::from_fn(|at| (next[at] * 4.0 - here[at] * 3.0 - beyond[at]) / (2.0 * step));
        Some([here, slope])
    };
    let allowed = SPLINE_ERROR * groove.barrel.outside();
    let knots =
        subdivide(groove.steps(from, to), MOST_KNOTS, probe, |[(from, start), (_, middle), (to, end)]| {
            let off = |at: usize| {
                (start[0][at] + end[0][at]) / 2.0 + (start[1][at] - end[1][at]) * ((to - from) / 8.0)
                    - middle[0][at]
            };
            off(FLOOR).norm().max(off(MOUTH).norm()) / allowed
        });
    let handle = |[here, slope]: &[Row; 2], step: f64| -> Row {
        std::array::from_fn(|at| here[at] + slope[at] * (step / 3.0))
    };
    let inner = knots
        .iter()
        .tuple_windows()
        .flat_map(|((from, start), (to, end))| [handle(start, to - from), handle(end, from - to)]);
    let rows = [row(groove, side, from)].into_iter().chain(inner).chain([row(groove, side, to)]).collect();
    (knots.iter().map(|knot| knot.0).collect(), rows)
}

/// The edges of one flank beside one run, counter-clockwise.
struct Edges {
    floor: Vec<Use>,
    mouth: Vec<Use>,
}

/// Where two faces of a flank meet.
#[derive(Clone, Copy)]
struct Seam {
    /// At the floor and at the mouth.
    corners: [Id; 2],
    edge: Id,
}

fn flat(point: Vector3<f64>) -> (Point, f64) {
    (Point::new(point.x, point.y), point.z)
}

fn reversed(edges: &[Use]) -> Vec<Use> {
    edges.iter().rev().copied().map(back).collect()
}

impl Shell<'_> {
    pub(super) fn grooved(&mut self, grooved: &Grooved) {
        let Grooved { groove, length, runs } = grooved;
        let (floor, outside) = (groove.barrel.floor(), groove.barrel.outside());
        let [lower, upper] = [-1.0, 1.0].map(|side| self.flank(grooved, side));
        for (run, (lower, upper)) in lower.into_iter().zip(upper).enumerate() {
            let ends = [runs[run][0], runs[1 - run][0]];
            let on =
                |side: f64, cylinder: f64| ends.map(|bearing| flat(groove.point(side, bearing, cylinder)));
            let arc = grooved.arc(run);
            let rim = |shell: &mut Self, z: f64| {
                let corners = [arc.vertices[0].at, arc.vertices[arc.vertices.len() - 1].at];
                (spans(&arc).map(|span| shell.level_edge(span, z)).collect_vec(), corners.map(|at| (at, z)))
            };
            let bands = [
                (outside, rim(self, 0.0), (lower.mouth, on(-1.0, outside))),
                (floor, (lower.floor, on(-1.0, floor)), (upper.floor, on(1.0, floor))),
                (outside, (upper.mouth, on(1.0, outside)), rim(self, *length)),
            ];
            for (radius, (foot, below), (top, above)) in bands {
                let sides = [self.line(below[1], above[1]), self.line(above[0], below[0])];
                let bound = self.bound([foot, vec![sides[0]], reversed(&top), vec![sides[1]]].concat(), true);
                let sweep = runs[run][runs[run].len() - 1] - ends[0];
                let surface = self.round(
                    Arc { centre: Point::ORIGIN, radius, start: ends[0], sweep },
                    0.0,
                    [0.0, *length],
                );
                self.face(&[bound], surface, true);
            }
        }
    }

    fn flank(&mut self, Grooved { groove, runs, .. }: &Grooved, side: f64) -> [Edges; 2] {
        let starts = runs.iter().flat_map(|run| &run[..run.len() - 1]);
        let seams = starts.map(|&bearing| self.seam(row(groove, side, bearing))).collect_vec();
        let mut seams = seams.iter().copied().cycle().tuple_windows();
        runs.each_ref().map(|run| {
            let faces = run.windows(2).zip(&mut seams);
            let (floor, mouth) = faces
                .map(|(ends, seams)| self.flank_face(patch(groove, side, ends[0], ends[1]), seams, side))
                .unzip();
            Edges { floor, mouth }
        })
    }

    fn control_points(&mut self, row: Row) -> [Id; 4] {
        row.map(flat).map(|(at, z)| self.file.point(at, z))
    }

    fn seam(&mut self, row: Row) -> Seam {
        let corners = [FLOOR, MOUTH].map(|end| {
            let (at, z) = flat(row[end]);
            self.corner(at, z)[1]
        });
        let points = self.control_points(row);
        Seam { corners, edge: self.spline_edge(&points, "(4,4),(0.,1.)", corners) }
    }

    /// `knots` are their multiplicities and their values.
    fn spline_edge(&mut self, points: &[Id], knots: &str, [start, end]: [Id; 2]) -> Id {
        let curve = instance!(
            self.file,
            "B_SPLINE_CURVE_WITH_KNOTS('',3,{},.UNSPECIFIED.,.F.,.F.,\n{knots},.UNSPECIFIED.)",
            list(points)
        );
        instance!(self.file, "EDGE_CURVE('',{start},{end},{curve},.T.)")
    }

    /// Gives its edges on the floor and at the mouth.
    fn flank_face(
        &mut self,
        (knots, rows): (Vec<f64>, Vec<Row>),
        (start, end): (Seam, Seam),
        side: f64,
    ) -> (Use, Use) {
        let in_lines = |figures: Vec<String>| figures.chunks(6).map(|line| line.join(",")).join(",\n");
        let times = |index: usize| if index == 0 || index + 1 == knots.len() { "4" } else { "2" }.to_owned();
        let (times, values) = (
            in_lines((0..knots.len()).map(times).collect()),
            in_lines(knots.iter().copied().map(real).collect()),
        );
        let points = rows.into_iter().map(|row| self.control_points(row)).collect_vec();
        let [floor, mouth] = [(FLOOR, 0), (MOUTH, 1)].map(|(column, corner)| {
            let along = points.iter().map(|row| row[column]).collect_vec();
            (
                self.spline_edge(
                    &along,
                    &format!("({times}),({values})"),
                    [start.corners[corner], end.corners[corner]],
                ),
                true,
            )
        });
        let net = points.iter().map(|row| list(row)).join(",\n");
        let surface = instance!(
            self.file,
            "B_SPLINE_SURFACE_WITH_KNOTS('',3,3,({net}),.UNSPECIFIED.,.F.,.F.,.F.,\n({times}),(4,4),({values}),(0.,1.),.UNSPECIFIED.)"
        );
        // The surface runs round and then outwards, so it faces the driven end, as the returning flank does.
        let edges = [floor, (end.edge, true), back(mouth), (start.edge, false)];
        let bound = self.bound(if side > 0.0 { edges.to_vec() } else { reversed(&edges) }, true);
        self.face(&[bound], surface, side > 0.0);
        (floor, mouth)
    }
}
