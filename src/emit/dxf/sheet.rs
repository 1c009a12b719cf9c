//! Where a file's items stand in model space.

use kurbo::{Point, Rect, Size};

use crate::base::Units;

pub(super) struct Sheet {
    pub units: Units,
    /// What the items' lengths are divided by to give the model's.
    pub scale: f64,
    /// In the model.
    pub extent: Rect,
    /// In mm; none for items that are not on paper.
    pub paper: Option<Size>,
}

impl Sheet {
    /// The 5 of a scale of 1:5.
    pub fn reduction(&self) -> f64 {
        if self.paper.is_some() { self.units.in_mm() / self.scale } else { 1.0 }
    }

    pub fn model(&self, point: Point) -> dxf::Point {
        dxf::Point::new(point.x / self.scale, point.y / self.scale, 0.0)
    }
}
