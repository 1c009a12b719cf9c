//! The header and the symbol tables.

use std::collections::BTreeSet;

use dxf::enums::AcadVersion;
use dxf::tables::{self, AppId, LineType, Style, ViewPort};
use dxf::{Block, Class, Color, Drawing, Point, Vector};
use itertools::Itertools;

use super::dialect::DxfVersion;
use super::sheet::Sheet;
use crate::drawing::{Layer, Pen};

/// The text style and the dimension style. LibreCAD ignores a dimension style of any other name.
pub(super) const STANDARD: &str = "STANDARD";
pub(super) const BOLD_STYLE: &str = "BOLD";
pub(super) const MODEL_SPACE: &str = "*Model_Space";
pub(super) const PAPER_SPACE: &str = "*Paper_Space";
/// Of the view that the file opens on.
pub(super) const ASPECT: f64 = 1.4;

pub(super) fn blank(sheet: &Sheet, version: DxfVersion) -> Drawing {
    let mut drawing = Drawing::new();
    drawing.clear();
    let (header, extent, modern) = (&mut drawing.header, sheet.extent, version != DxfVersion::R12);
    header.version = match version {
        DxfVersion::R12 => AcadVersion::R12,
        DxfVersion::R2000 => AcadVersion::R2000,
        DxfVersion::R2018 => AcadVersion::R2018,
    };
    let (low, high) = (Point::new(extent.x0, extent.y0, 0.0), Point::new(extent.x1, extent.y1, 0.0));
    (header.minimum_drawing_extents, header.maximum_drawing_extents) = (low.clone(), high.clone());
    (header.minimum_drawing_limits, header.maximum_drawing_limits) = (low, high);
    header.line_type_scale = sheet.reduction();
    header.display_linewieght_in_model_and_layout_tab = true;
    drawing.add_app_id(AppId { name: "ACAD".into(), ..Default::default() });
    drawing.add_view_port(viewport(sheet, if modern { "*Active" } else { "*ACTIVE" }));
    // Every CAD program has Arial or a stand-in, and it is narrower than the type that the layout was made for.
    for (name, font) in [(STANDARD, "arial.ttf"), (BOLD_STYLE, "arialbd.ttf")] {
        let primary_font_file_name = if modern { font } else { "txt" }.into();
        drawing.add_style(Style { name: name.into(), primary_font_file_name, ..Default::default() });
    }
    if modern {
        for name in [MODEL_SPACE, PAPER_SPACE] {
            drawing.add_block(Block { name: name.into(), ..Default::default() });
        }
        let class = |record: &str, class: &str, instance_count| Class {
            record_name: record.into(),
            class_name: class.into(),
            application_name: "ObjectDBX Classes".into(),
            instance_count,
            ..Default::default()
        };
        drawing.classes = vec![
            class("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault", 1),
            class("ACDBPLACEHOLDER", "AcDbPlaceHolder", 1),
            class("LAYOUT", "AcDbLayout", 2),
        ];
    }
    drawing
}

/// Shows everything, in a window of any usual shape.
fn viewport(sheet: &Sheet, name: &str) -> ViewPort {
    const LEAST_HEIGHT: f64 = 1e-3;
    let (extent, grid) = (sheet.extent, sheet.units.pick(10.0, 0.5));
    ViewPort {
        name: name.into(),
        view_center: Point::new(extent.center().x, extent.center().y, 0.0),
        view_height: 1.05 * extent.height().max(extent.width() / ASPECT).max(LEAST_HEIGHT),
        view_port_aspect_ratio: ASPECT,
        snap_spacing: Vector::new(grid, grid, 0.0),
        grid_spacing: Vector::new(grid, grid, 0.0),
        ..Default::default()
    }
}

/// Replaces the layers and line types that the crate made up for the entities. Returns each layer's pen.
pub(super) fn set_layers(layers: &BTreeSet<Layer>, sheet: &Sheet, drawing: &mut Drawing) -> Vec<Pen> {
    while drawing.remove_layer(0).is_some() || drawing.remove_line_type(0).is_some() {}
    let zero = Pen { name: "0", ..Layer::Thin.pen() };
    let pens = [zero].into_iter().chain(layers.iter().map(|layer| layer.pen())).collect_vec();
    let inherited = if drawing.header.version > AcadVersion::R12 { &["ByBlock", "ByLayer"][..] } else { &[] };
    let used = pens.iter().map(|pen| (pen.line_type, pen.dashes)).unique_by(|&(name, _)| name);
    for (name, dashes) in inherited.iter().map(|&name| (name, &[][..])).chain(used) {
        // Patterns are at their size on paper; `$LTSCALE` brings them to the model's.
        let signed = dashes.iter().zip([1.0, -1.0].iter().cycle()).map(|(dash, sign)| sign * dash);
        drawing.add_line_type(LineType {
            name: name.into(),
            element_count: dashes.len() as i32,
            total_pattern_length: sheet.units.mm(dashes.iter().sum()),
            dash_dot_space_lengths: signed.map(|length| sheet.units.mm(length)).collect(),
            ..Default::default()
        });
    }
    for pen in &pens {
        let (name, color) = (pen.name.into(), Color::from_index(pen.index));
        let line_type_name = pen.line_type.into();
        drawing.add_layer(tables::Layer { name, color, line_type_name, ..Default::default() });
    }
    pens
}
