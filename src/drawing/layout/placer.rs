//! Prices the places that a note might take, and inks the one that it does.

use kurbo::{Point, Rect, Vec2};

use super::grid::{EXTENSION, FAINT, Grid, LINE, NOTE_LINE, TEXT, Tariff, chords, steps};
use super::lettering::TextBox;
use super::symbol::arrowhead;
use super::{angular, label, leader, linear};
use crate::drawing::item::{Anchor, Dimension, Item, Measured, Text};
use crate::drawing::layer::{Layer, Style};
use crate::drawing::sketch::{Note, Subject};
use crate::geometry::{Contour, Pose, bounds, polygon};

// Prices are in millimetres of detour: a note moves that far to avoid one cell of
// a line, text, a note's line, a faint line, material and an extension line.
const UNDER_TEXT: Tariff = Tariff::new([30.0, 150.0, 30.0, 0.35, 0.03, 30.0]);
const NEAR_TEXT: Tariff = Tariff::new([0.35, 0.35, 0.2, 0.0, 0.0, 0.1]);
const UNDER_SLANTED_TEXT: Tariff = Tariff::new([0.25, 0.8, 0.2, 0.1, 0.0, 0.1]);
const UNDER_LINE: Tariff = Tariff::new([2.0, 60.0, 7.0, 0.0, 0.12, 2.5]);
const UNDER_EXTENSION: Tariff = Tariff::new([0.1, 6.0, 3.0, 0.0, 0.0, 0.0]);
/// The price of a dimension line that has a neighbour within `ELBOW_ROOM` all along it.
const CROWDED: f64 = 30.0;
const ELBOW_ROOM: f64 = 4.5;
/// The price of each millimetre by which a note enlarges the picture.
const GROWTH: f64 = 0.2;
/// The most that an optional note pays.
const OPTIONAL_BUDGET: f64 = 26.0;
/// How far outside the window notes may stand.
const MARGIN: f64 = 36.0;
/// The white space round text.
const HALO: f64 = 0.45;

/// All of a note but its text.
#[derive(Clone, Default)]
pub(super) struct Strokes {
    pub lines: Vec<Contour>,
    pub extensions: Vec<(Point, Point)>,
    /// Tips, and the directions in which they point.
    pub arrows: Vec<(Point, Vec2)>,
    pub measured: Option<Measured>,
    /// Where some CAD programs will put the text instead. It is kept clear if that costs little.
    pub slanted: Option<Pose>,
}

impl Strokes {
    pub fn line((from, to): (Point, Point)) -> Self {
        Self { lines: vec![Contour::line(from, to)], ..Self::default() }
    }
}

pub(super) struct Placer {
    /// The text of the note in hand.
    pub label: TextBox,
    pub grid: Grid,
    /// The part of the paper in which curves are drawn.
    pub window: Rect,
    /// The points that have labels, which a label must not seem to belong to.
    pub labelled: Vec<Point>,
    /// The arrow tips of the straight dimension lines so far, which the next may continue.
    pub tips: Vec<(Point, Vec2)>,
    used: Rect,
    best: Option<(Pose, Strokes)>,
    best_cost: f64,
}

/// Places notes, which are already on paper, among the items and adds them. `confined` keeps text in the window.
pub(crate) fn annotate(items: &mut Vec<Item>, mut notes: Vec<Note>, window: Rect, confined: bool) {
    if notes.is_empty() {
        return;
    }
    let widest = notes.iter().map(|note| note.lettered().width()).fold(0.0, f64::max);
    let margin = if confined { 0.0 } else { MARGIN.max(widest + 8.0) };
    let mut grid = Grid::new(window.inflate(margin, margin));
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
        let text = note.lettered();
        placer.label = TextBox::of(&text);
        match &note.subject {
            Subject::Point(at, radius) => label::at_point(&mut placer, *at, *radius),
            Subject::Curve(curve) => label::along_curve(&mut placer, curve),
            Subject::Pointed(points) => leader::callout(&mut placer, points),
            Subject::Distance { from, to, along } => linear::distance(&mut placer, *from, *to, *along),
            Subject::Round { arc, diameter } => leader::round(&mut placer, *arc, *diameter),
            Subject::Angle(arc) => angular::angle(&mut placer, *arc, note.far_out),
        }
        if let Some((spot, strokes)) = placer.best.take() {
            items.extend(placer.commit(text, spot, strokes));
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
    let parallel = way.unwrap_or_else(|| (*end - *start).normalize()).cross(along).abs() < 1e-9;
    note.text == other.text && parallel && along.dot(from.midpoint(*to) - start.midpoint(*end)).abs() < 1e-6
}

/// Notes with the least freedom go first, and short dimensions before long ones, so that they nest.
fn urgency(note: &Note) -> (bool, u8, f64) {
    let (rank, size) = match note.subject {
        Subject::Distance { from, to, along } => {
            (0, along.map_or(from.distance(to), |way| way.dot(to - from).abs()))
        }
        Subject::Angle(arc) => (1, arc.sweep),
        Subject::Point(..) => (2, note.text.len() as f64),
        Subject::Round { arc, .. } => (3, arc.sweep),
        Subject::Pointed(_) => (4, 0.0),
        Subject::Curve(_) => (5, 0.0),
    };
    (note.optional, rank, size)
}

impl Placer {
    /// Whether a place that costs this much before any collision could still win.
    pub fn affords(&self, cost: f64) -> bool {
        cost < self.best_cost
    }

    /// A cost, plus that of a dimension line or a leader.
    pub fn with_line(&self, cost: f64, line: (Point, Point)) -> f64 {
        cost + self.grid.line_cost(line, &UNDER_LINE, self.best_cost - cost)
    }

    /// A cost, plus that of an extension line.
    pub fn with_extension(&self, cost: f64, line: (Point, Point)) -> f64 {
        cost + self.grid.line_cost(line, &UNDER_EXTENSION, self.best_cost - cost)
    }

    pub fn with_slanted_text(&self, cost: f64, spot: Pose) -> f64 {
        if !self.affords(cost) {
            return cost;
        }
        cost + self.grid.area_cost(self.label.corners(spot, 0.0), &UNDER_SLANTED_TEXT, self.best_cost - cost)
    }

    /// A cost, plus that of a line's running close beside others. `stations` are points on it, with normals.
    pub fn with_crowding(
        &self,
        cost: f64,
        weight: f64,
        stations: impl ExactSizeIterator<Item = (Point, Vec2)>,
    ) -> f64 {
        if !self.affords(cost) {
            return cost;
        }
        let count = stations.len();
        let near = |&(at, normal): &(Point, Vec2)| {
            self.grid.meets(at - normal * ELBOW_ROOM, at + normal * ELBOW_ROOM, LINE | NOTE_LINE)
        };
        cost + weight * CROWDED * (stations.filter(near).count() as f64 / count as f64).powi(2)
    }

    /// Keeps a place if it is the cheapest so far. `cost` is the price of all but the text at its `spot`.
    pub fn offer(&mut self, mut cost: f64, spot: Pose, strokes: impl FnOnce() -> Strokes) {
        const THROUGH_OWN_TEXT: f64 = 200.0;
        if !self.affords(cost) {
            return;
        }
        let corners = self.label.corners(spot, HALO);
        let extent = bounds(corners).unwrap_or_default();
        let beyond =
            |rect: Rect| (rect.union(extent).size() - rect.size()).to_vec2().dot(Vec2::new(1.0, 1.0));
        cost += GROWTH * beyond(self.used) + 1e3 * beyond(self.grid.area());
        cost += self.grid.area_cost(corners, &UNDER_TEXT, self.best_cost - cost);
        if self.affords(cost) {
            cost +=
                self.grid.area_cost(self.label.corners(spot, 2.5 * HALO), &NEAR_TEXT, self.best_cost - cost);
        }
        if !self.affords(cost) {
            return;
        }
        let (strokes, letters) = (strokes(), self.label.corners(spot, 0.1));
        let own = strokes.lines.iter().flat_map(chords).chain(strokes.extensions.iter().copied());
        let crossing =
            own.filter(|&chord| polygon::edges(&letters).any(|edge| polygon::segments_cross(edge, chord)));
        cost += THROUGH_OWN_TEXT * crossing.count() as f64;
        if self.affords(cost) {
            (self.best, self.best_cost) = (Some((spot, strokes)), cost);
        }
    }

    fn commit(&mut self, text: Text, spot: Pose, chosen: Strokes) -> Vec<Item> {
        let text = Text { at: spot.origin, angle: spot.angle(), anchor: Anchor::Middle, ..text };
        let fine = Style { layer: Layer::Dimension, ..text.style };
        let extensions: Vec<Contour> =
            chosen.extensions.iter().flat_map(|&line| self.broken_at_text(line)).collect();
        extensions.iter().for_each(|line| self.grid.stroke(line, EXTENSION));
        chosen.lines.iter().for_each(|line| self.grid.stroke(line, NOTE_LINE));
        let mut strokes: Vec<Item> =
            extensions.into_iter().chain(chosen.lines).map(|line| Item::shape(line, fine)).collect();
        if matches!(chosen.measured, Some(Measured::Linear { .. } | Measured::Aligned { .. })) {
            self.tips.extend(&chosen.arrows);
        }
        for (tip, along) in chosen.arrows {
            let head = arrowhead(tip, along, fine);
            if let Item::Solid { corners, .. } = head {
                self.grid.stroke(&Contour::polygon(corners), NOTE_LINE);
            }
            strokes.push(head);
        }
        let corners = self.label.corners(spot, HALO);
        self.grid.cover(corners, TEXT);
        if let Some(slanted) = chosen.slanted {
            self.grid.cover(self.label.corners(slanted, HALO), FAINT);
        }
        self.used = corners.into_iter().fold(self.used, |all, corner| all.union_pt(corner));
        match chosen.measured {
            Some(measured) => {
                vec![Item::Dimension(Box::new(Dimension { measured, strokes, text }))]
            }
            None => strokes.into_iter().chain([Item::Text(text)]).collect(),
        }
    }

    /// An extension line is broken where it has to pass through text.
    fn broken_at_text(&self, (from, to): (Point, Point)) -> Vec<Contour> {
        let points: Vec<Point> = steps(from, to, self.grid.cell).collect();
        let clear = points.split(|&point| self.grid.at(point) & TEXT != 0);
        clear
            .filter_map(
                |run| if let [first, .., last] = run { Some(Contour::line(*first, *last)) } else { None },
            )
            .collect()
    }
}
