//! Places each note in turn, the least free first.

use kurbo::Rect;

use super::grid::Grid;
use super::lettering::TextBox;
use super::placer::Placer;
use super::{angular, label, leader, linear};
use crate::base::{PAPER_EPS, ZERO_ANGLE_EPS};
use crate::drawing::item::Item;
use crate::drawing::note::{Note, Subject};

/// How far outside the window notes may stand.
const MARGIN: f64 = 36.0;

/// The most that an optional note pays.
const OPTIONAL_BUDGET: f64 = 26.0;

/// Places notes, which are already on paper, among the items and adds them. They keep within `room`, if there
/// is one.
pub(crate) fn annotate(items: &mut Vec<Item>, mut notes: Vec<Note>, window: Rect, room: Option<Rect>) {
    if notes.is_empty() {
        return;
    }
    let widest = notes.iter().map(|note| note.lettered().width()).fold(0.0, f64::max);
    let margin = MARGIN.max(widest + 8.0);
    let reach = window.inflate(margin, margin);
    let mut grid = Grid::new(room.map_or(reach, |room| room.intersect(reach)));
    items.iter().for_each(|item| grid.ink(item));
    let labelled = notes
        .iter()
        .filter_map(|note| if let Subject::Point(at, _) = note.subject { Some(at) } else { None });
    let used = if items.is_empty() { window } else { crate::drawing::extent(items) };
    let mut placer = Placer {
        label: TextBox::default(),
        grid,
        window,
        labelled: labelled.collect(),
        tips: Vec::new(),
        used,
        best: None,
        best_cost: 0.0,
    };
    notes.sort_by(|a, b| urgency(a).partial_cmp(&urgency(b)).unwrap_or(std::cmp::Ordering::Equal));
    for (index, note) in notes.iter().enumerate() {
        if notes[..index].iter().rev().take(8).any(|earlier| repeats(note, earlier)) {
            continue;
        }
        placer.best_cost = if note.optional { OPTIONAL_BUDGET } else { f64::INFINITY };
        placer.label = TextBox::of(&note.lettered());
        match &note.subject {
            Subject::Point(at, radius) => label::at_point(&mut placer, *at, *radius, note.way),
            Subject::Curve(curve) => label::along_curve(&mut placer, curve),
            Subject::Pointed(points) => leader::callout(&mut placer, points),
            Subject::Balloon(points) => leader::balloon(&mut placer, points),
            Subject::Distance { from, to, along } => {
                linear::distance(&mut placer, *from, *to, *along, note.in_place)
            }
            Subject::Round { arc, diameter } => leader::round(&mut placer, *arc, *diameter),
            Subject::Angle(arc) => angular::angle(&mut placer, *arc, note.far_out),
        }
        if let Some((spot, strokes)) = placer.best.take() {
            items.extend(placer.commit(note, spot, strokes));
        }
    }
}

/// Whether a dimension says again what another says, between the same two extension lines.
fn repeats(note: &Note, other: &Note) -> bool {
    let (Subject::Distance { from, to, along }, Subject::Distance { from: start, to: end, along: way }) =
        (&note.subject, &other.subject)
    else {
        return false;
    };
    let along = along.unwrap_or_else(|| (*to - *from).normalize());
    let parallel = way.unwrap_or_else(|| (*end - *start).normalize()).cross(along).abs() < ZERO_ANGLE_EPS;
    parallel
        && along.dot(from.midpoint(*to) - start.midpoint(*end)).abs() < PAPER_EPS
        && note.inscription.text() == other.inscription.text()
}

/// Notes with the least freedom go first, and short dimensions before long ones, so that they nest.
fn urgency(note: &Note) -> (bool, u8, f64) {
    let (rank, size) = match note.subject {
        _ if note.in_place => (0, 0.0),
        Subject::Distance { from, to, along } => {
            (0, along.map_or(from.distance(to), |way| way.dot(to - from).abs()))
        }
        Subject::Angle(arc) => (1, arc.sweep),
        Subject::Point(..) => (2, note.inscription.text().len() as f64),
        Subject::Round { arc, .. } => (3, arc.sweep),
        Subject::Pointed(_) | Subject::Balloon(_) => (4, 0.0),
        Subject::Curve(_) => (5, 0.0),
    };
    (note.optional, rank, size)
}
