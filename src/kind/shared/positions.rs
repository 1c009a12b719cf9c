//! Reads the positions of a body, and polygons.

use itertools::Itertools;
use kurbo::Point;

use crate::base::{Diagnostic, Place, Settings, TYPED_LENGTH_EPS, Units};
use crate::geometry::{Contour, Pose, polygon};
use crate::input::{Field, Fields, Key, Shape};
use crate::synthesis::guidance::Positions;

pub(crate) const POSITION: Shape = Shape::Map(&[
    Key::optional("a", Shape::POINT, "A point of the body; give `b` with it."),
    Key::optional("b", Shape::POINT, "A second point of the body."),
    Key::optional("at", Shape::POINT, "A point of the body; give `angle` with it."),
    Key::optional("angle", Shape::ANGLE, "The direction of the body at that point."),
]);

/// A position, or its x, y and angle, as a CSV file gives them.
pub(crate) const POSITION_OR_ROW: Shape =
    Shape::Either(&[POSITION, Shape::Triple(&[Shape::SIGNED_LENGTH, Shape::SIGNED_LENGTH, Shape::ANGLE])]);

pub(crate) const BODY: Key =
    Key::optional("body", Shape::POLYGON, "The body's outline in the first position.")
        .like("[[-20, -20], [70, -20], [70, 20], [-20, 20]]");

#[derive(Clone)]
pub(crate) struct Placed {
    pub positions: Positions,
    /// `a` and `b`, or `at`, in the first position.
    pub marks: Vec<Point>,
    pub body: Option<Vec<Point>>,
    /// Of each position in the file.
    pub places: Vec<Place>,
}

/// Reads `positions` and `body`; `None` if the positions are at fault.
pub(crate) fn read(fields: &Fields, settings: &Settings, faults: &mut Vec<Diagnostic>) -> Option<Placed> {
    let (items, units) = (fields.items("positions"), settings.units);
    let body = fields.get("body").map(|field| read_polygon(field, "`body`", faults));
    let read: Vec<(Pose, Option<f64>)> =
        items.iter().filter_map(|item| position(item).map_err(|fault| faults.push(fault)).ok()).collect();
    if read.len() < items.len() {
        return None;
    }
    let places: Vec<Place> = items.iter().map(|item| item.place).collect();
    let mut lengths = read.iter().enumerate().filter_map(|(index, (_, length))| Some((index, (*length)?)));
    let first = lengths.next();
    faults.extend(lengths.filter_map(|other| Some(length_change(first?, other, units)?.at(places[other.0]))));
    let poses: Vec<Pose> = read.into_iter().map(|(pose, _)| pose).collect();
    let stated_b = items[0].fields().get("b").map(Field::point);
    let b = stated_b.or(first.map(|(_, length)| poses[0].place(Point::new(length, 0.0))));
    let marks: Vec<Point> = [poses[0].origin].into_iter().chain(b).collect();
    let outline: Vec<Point> = marks.iter().chain(body.iter().flatten()).copied().collect();
    let mut positions = Positions::new(poses, &outline, units.pick(100.0, 4.0));
    positions.turn_as_written(&items.iter().map(written_angle).collect_vec());
    Some(Placed { positions, marks, body, places })
}

/// The pose, and the distance from `a` to `b` if it is given so.
fn position(item: &Field) -> Result<(Pose, Option<f64>), Diagnostic> {
    const SAME: f64 = 1e-6;
    if let [x, y, angle] = item.items() {
        return Ok((Pose::new(Point::new(x.number(), y.number()), angle.radians()), None));
    }
    let fault = |message: &str, hint: &str| Err(Diagnostic::error(message).at(item.place).hint(hint));
    match ["a", "b", "at", "angle"].map(|key| item.fields().get(key)) {
        [Some(a), Some(b), None, None] if a.point().distance(b.point()) < SAME => fault(
            "`a` and `b` are the same point, so they give the body no direction",
            "give two points that lie apart, or `at` and `angle`",
        ),
        [Some(a), Some(b), None, None] => {
            Ok((Pose::through(a.point(), b.point()), Some(a.point().distance(b.point()))))
        }
        [None, None, Some(at), Some(angle)] => Ok((Pose::new(at.point(), angle.radians()), None)),
        _ => fault(
            "a position needs either `a` and `b`, or `at` and `angle`",
            "write `{a: [0, 0], b: [50, 0]}` or `{at: [0, 0], angle: 30}`",
        ),
    }
}

fn written_angle(item: &Field) -> Option<f64> {
    item.items().get(2).or(item.fields().get("angle")).map(Field::radians)
}

fn length_change(
    (first, length): (usize, f64),
    (other, changed): (usize, f64),
    units: Units,
) -> Option<Diagnostic> {
    ((changed - length).abs() > TYPED_LENGTH_EPS * length.max(changed)).then(|| {
        let [length, changed] = [length, changed].map(|each| units.length(each));
        let (first, other) = (first + 1, other + 1);
        error!(
            "the body changes its length: `a` to `b` is {length} in position {first}, but {changed} in position {other}"
        )
        .hint("a rigid body keeps its length to 0.1 %: correct `a` or `b`, or give `at` and `angle`")
    })
}

impl Placed {
    /// The error for a position that repeats an earlier one.
    pub fn distinct(&self) -> Result<(), Diagnostic> {
        self.positions.repeated().map_or(Ok(()), |[first, again]| {
            let error = error!("position {} is the same as position {}", again + 1, first + 1);
            let is_pair = self.positions.count() == 2;
            let hint = if is_pair { "change one of them" } else { "leave the repeated position out" };
            Err(error.at(self.places[again]).hint(hint))
        })
    }
}

/// The corners of a simple polygon, without repeats.
pub(crate) fn read_polygon(field: &Field, name: &str, faults: &mut Vec<Diagnostic>) -> Vec<Point> {
    let mut corners = field.points();
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    let outline = Contour::polygon(corners.iter().copied());
    let error = |what: &str| error!("{name} {what}").at(field.place);
    if polygon::edges(&corners).array_combinations().any(|[one, other]| polygon::segments_cross(one, other)) {
        faults.push(error("crosses itself").hint("list its corners in their order round the outline"));
    } else if outline.area().abs() <= 1e-12 * outline.length().powi(2) {
        faults.push(error("encloses no area").hint("give at least three corners that are not in line"));
    }
    corners
}
