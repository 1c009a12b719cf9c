//! Measures, moves and joins finished drawings.

use kurbo::{Point, Rect, Size, Vec2};

use super::item::{Anchor, Drawing, Item, Measured, Text};
use crate::geometry::{Pose, bounds};

/// The box round some items.
pub(crate) fn extent(items: &[Item]) -> Rect {
    items.iter().map(Item::bounds).reduce(|all, next| all.union(next)).unwrap_or_default()
}

impl Drawing {
    pub fn blank(size: Size) -> Self {
        Self { size, items: Vec::new() }
    }

    /// Paper just large enough for the items.
    pub fn around(items: Vec<Item>) -> Self {
        let extent = extent(&items).inflate(0.4, 0.4);
        let mut drawing = Self::blank(extent.size());
        drawing.paste(Self { size: extent.size(), items }, -extent.origin().to_vec2());
        drawing
    }

    /// Adds another drawing, with its lower left corner here.
    pub fn paste(&mut self, mut other: Self, corner: impl Into<Vec2>) {
        let corner = corner.into();
        other.items.iter_mut().for_each(|item| item.transform(1.0, corner));
        self.items.append(&mut other.items);
    }

    /// Adds another drawing in the middle of a box.
    pub fn paste_centred(&mut self, other: Self, room: Rect) {
        let corner = room.center().to_vec2() - other.size.to_vec2() / 2.0;
        self.paste(other, corner);
    }

    /// Drawings one under another, centred, `gap` apart.
    pub fn stack(drawings: impl IntoIterator<Item = Self>, gap: f64) -> Self {
        let drawings: Vec<Self> = drawings.into_iter().collect();
        let width = drawings.iter().map(|each| each.size.width).fold(0.0, f64::max);
        let mut top = (drawings.iter().map(|each| each.size.height + gap).sum::<f64>() - gap).max(0.0);
        let mut all = Self::blank(Size::new(width, top));
        for drawing in drawings {
            let corner = ((width - drawing.size.width) / 2.0, top - drawing.size.height);
            all.paste(drawing, corner);
            top = corner.1 - gap;
        }
        all
    }

    /// Everything larger or smaller, the text too.
    pub fn scaled(mut self, factor: f64) -> Self {
        self.items.iter_mut().for_each(|item| item.transform(factor, Vec2::ZERO));
        Self { size: self.size * factor, items: self.items }
    }

    pub fn add(&mut self, item: impl Into<Item>) {
        self.items.push(item.into());
    }
}

impl From<Text> for Item {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

impl Item {
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Shape { contour, .. } => contour.bounds(),
            Self::Solid { corners, .. } => bounds(*corners).unwrap_or_default(),
            Self::Text(text) => text.bounds(),
            Self::Dimension(dimension) => dimension
                .strokes
                .iter()
                .fold(dimension.text.bounds(), |all, stroke| all.union(stroke.bounds())),
        }
    }

    pub(super) fn is_drawable(&self) -> bool {
        match self {
            Self::Shape { contour, holes, .. } => {
                holes.iter().chain([contour]).all(|each| each.is_drawable())
            }
            Self::Solid { corners, .. } => corners.iter().all(|corner| corner.is_finite()),
            Self::Text(text) => text.at.is_finite(),
            Self::Dimension(_) => true,
        }
    }

    /// Scales about the origin, then shifts.
    pub fn transform(&mut self, factor: f64, shift: Vec2) {
        let change = |point: &mut Point| *point = (point.to_vec2() * factor + shift).to_point();
        let change_text = |text: &mut Text| {
            change(&mut text.at);
            text.height *= factor;
        };
        match self {
            Self::Shape { contour, holes, .. } => {
                let vertices = holes.iter_mut().chain([contour]).flat_map(|each| &mut each.vertices);
                vertices.for_each(|vertex| change(&mut vertex.at));
            }
            Self::Solid { corners, .. } => corners.iter_mut().for_each(change),
            Self::Text(text) => change_text(text),
            Self::Dimension(dimension) => {
                dimension.strokes.iter_mut().for_each(|stroke| stroke.transform(factor, shift));
                change_text(&mut dimension.text);
                match &mut dimension.measured {
                    Measured::Linear { from, to, line, .. } | Measured::Aligned { from, to, line } => {
                        [from, to, line].into_iter().for_each(change);
                    }
                    Measured::Radius { centre, on } | Measured::Diameter { centre, on } => {
                        [centre, on].into_iter().for_each(change);
                    }
                    Measured::Angle { vertex, from, to, arc } => {
                        [vertex, from, to, arc].into_iter().for_each(change)
                    }
                }
            }
        }
    }
}

impl Text {
    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// How far the letters hang below the baseline.
    pub(super) fn descent(&self) -> f64 {
        let hangs = |letter: char| matches!(letter, 'g' | 'j' | 'p' | 'q' | 'y' | 'Q' | '(' | ')' | ',' | '_' | 'α'..='ω' | '₀'..='ₜ');
        if self.text.chars().any(hangs) { 0.25 * self.height } else { 0.0 }
    }

    /// The corners of the letters' box, `halo` larger all round.
    pub fn corners(&self, halo: f64) -> [Point; 4] {
        let width = self.width();
        let start = match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -width / 2.0,
            Anchor::End => -width,
        };
        let Rect { x0, y0, x1, y1 } =
            Rect::new(start, -self.descent(), start + width, self.height).inflate(halo, halo);
        let axes = Pose::new(self.at, self.angle);
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| axes.place(corner.into()))
    }

    fn bounds(&self) -> Rect {
        bounds(self.corners(0.2)).unwrap_or_default()
    }
}
