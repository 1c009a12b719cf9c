//! DIMENSION entities and their style. The `dxf` crate has neither the aligned nor the two-line angular kind.

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Vec2};

use super::pairs::{Handle, Pairs};
use super::tables::STANDARD;
use super::{Sheet, text};
use crate::drawing::{Dimension, Item, Layer, Measured};
use crate::emit::{DxfVersion, baseline};
use crate::geometry::angle_between;

/// The flags that say: this block is the dimension's own, and its text was placed on purpose.
const OWN_BLOCK: i32 = 32;
const TEXT_PLACED: i32 = 128;

pub(super) enum Setting {
    Size(f64),
    Switch(i32),
}

/// Each variable's name in the header, its code in a style, and its value. Some programs go by the one and
/// some by the other.
pub(super) fn style(sheet: &Sheet, version: DxfVersion) -> Vec<(&'static str, i16, Setting)> {
    use Setting::{Size, Switch};
    let on_paper = |mm: f64| Size(sheet.units.mm(mm * sheet.lettering));
    let mut settings = vec![
        ("$DIMSCALE", 40, Size(sheet.reduction())),
        ("$DIMASZ", 41, on_paper(Dimension::ARROW_LENGTH)),
        ("$DIMEXO", 42, on_paper(Dimension::EXTENSION_GAP)),
        ("$DIMDLI", 43, on_paper(3.0 * Dimension::TEXT_HEIGHT)),
        ("$DIMEXE", 44, on_paper(Dimension::EXTENSION_OVERRUN)),
        ("$DIMTXT", 140, on_paper(Dimension::TEXT_HEIGHT)),
        ("$DIMCEN", 141, Size(0.0)),
        ("$DIMTSZ", 142, Size(0.0)),
        ("$DIMLFAC", 144, Size(1.0)),
        ("$DIMGAP", 147, on_paper(Dimension::TEXT_GAP)),
        ("$DIMTIH", 73, Switch(0)),
        ("$DIMTOH", 74, Switch(0)),
        ("$DIMTAD", 77, Switch(1)),
        ("$DIMZIN", 78, Switch(0)),
        ("$DIMTOFL", 172, Switch(1)),
    ];
    if version != DxfVersion::R12 {
        settings.extend([
            ("$DIMADEC", 179, Switch(2)),
            ("$DIMDEC", 271, Switch(sheet.units.decimals() as i32)),
            ("$DIMAUNIT", 275, Switch(0)),
            ("$DIMLUNIT", 277, Switch(2)),
            ("$DIMDSEP", 278, Switch(b'.'.into())),
        ]);
    }
    settings
}

/// How many times their usual size the dimensions are drawn.
pub(super) fn lettering(items: &[Item]) -> f64 {
    let height = items.iter().find_map(|item| match item {
        Item::Dimension(dimension) => Some(dimension.text.height),
        _ => None,
    });
    height.map_or(1.0, |height| height / Dimension::TEXT_HEIGHT)
}

/// Two lines make an angle of less than a half turn. A greater one needs the three-point kind.
fn is_reflex(vertex: Point, from: Point, to: Point) -> bool {
    angle_between(from - vertex, to - vertex).rem_euclid(TAU) > PI - 1e-3
}

/// LibreCAD drops the three-point kind, so such an angle is drawn as plain lines and text.
pub(super) fn is_writable(dimension: &Dimension) -> bool {
    !matches!(dimension.measured, Measured::Angle { vertex, from, to, .. } if is_reflex(vertex, from, to))
}

pub(super) fn write(dimension: &Dimension, block: &str, sheet: &Sheet, pairs: &mut Pairs) {
    let model = |point: Point| (point.to_vec2() / sheet.scale).to_point();
    let common = |pairs: &mut Pairs, kind: i32, first: Point, length: Option<f64>| {
        let text = &dimension.text;
        pairs.entity("DIMENSION", Handle::MODEL_SPACE, Layer::Dimension.pen().name).subclass("AcDbDimension");
        if pairs.version == DxfVersion::R2018 {
            pairs.integer(280, 0);
        }
        pairs.text(2, block).xyz(10, model(first)).xyz(11, model(text_point(dimension)));
        if pairs.modern() {
            pairs.integer(70, kind | OWN_BLOCK | TEXT_PLACED).integer(71, 5);
        } else {
            pairs.integer(70, kind | TEXT_PLACED);
        }
        let figure = length.map(|length| sheet.units.bare(length.abs() / sheet.scale));
        let label = label(&text.text, figure.as_deref(), pairs.version);
        pairs.text(1, &label).text(3, STANDARD);
    };
    // The dimension line is defined where the second extension line meets it.
    let foot = |to: Point, line: Point, along: Vec2| line + along * along.dot(to - line);
    match dimension.measured {
        Measured::Linear { from, to, line, angle } => {
            let along = Vec2::from_angle(angle);
            common(pairs, 0, foot(to, line, along), Some(along.dot(to - from)));
            pairs.subclass("AcDbAlignedDimension").xyz(13, model(from)).xyz(14, model(to));
            pairs.real(50, angle.to_degrees()).subclass("AcDbRotatedDimension");
        }
        Measured::Aligned { from, to, line } => {
            common(pairs, 1, foot(to, line, (to - from).normalize()), Some(from.distance(to)));
            pairs.subclass("AcDbAlignedDimension").xyz(13, model(from)).xyz(14, model(to));
            // Not needed by the format, but ezdxf measures along it.
            pairs.real(50, (to - from).atan2().to_degrees());
        }
        Measured::Angle { vertex, from, to, arc } => {
            common(pairs, 2, to, None);
            pairs.subclass("AcDb2LineAngularDimension").xyz(13, model(vertex)).xyz(14, model(from));
            pairs.xyz(15, model(vertex)).xyz(16, model(arc));
        }
        Measured::Diameter { centre, on } => {
            common(pairs, 3, centre + (centre - on), None);
            pairs.subclass("AcDbDiametricDimension").xyz(15, model(on)).real(40, 0.0);
        }
        Measured::Radius { centre, on } => {
            common(pairs, 4, centre, None);
            pairs.subclass("AcDbRadialDimension").xyz(15, model(on)).real(40, 0.0);
        }
    }
}

/// Where the text goes when a program draws the dimension afresh.
///
/// LibreCAD lays the text along the dimension's line and, if it is longer than that line, moves it on by half of
/// both. Any point along the line suits other programs, so one is given that brings the text to a clear place.
fn text_point(dimension: &Dimension) -> Point {
    let text = &dimension.text;
    let half = text.width() / 2.0;
    let middle = baseline(text).place(Point::new(half, text.height / 2.0));
    let on_leader = |centre: Point, on: Point| {
        let way = (on - centre).normalize();
        if way.dot(middle - on) > 0.0 {
            Dimension::slanted_text(on, way, middle, text.width())
        } else {
            middle
        }
    };
    let moved_back = |wanted: Point, line: Vec2| {
        // Its figures are narrower than ours.
        let width = 0.8 * text.width();
        let shift = width.midpoint(line.length()) + Dimension::TEXT_GAP;
        if width > line.length() { wanted - line.normalize() * shift } else { wanted }
    };
    let along = Vec2::from_angle(text.angle);
    match dimension.measured {
        Measured::Linear { from, to, .. } | Measured::Aligned { from, to, .. } => {
            moved_back(middle, along * along.dot(to - from).abs())
        }
        Measured::Diameter { centre, on } => {
            moved_back(on_leader(centre, on), (on - centre) * 2_f64.copysign(on.x - centre.x))
        }
        Measured::Radius { centre, on } => on_leader(centre, on),
        Measured::Angle { .. } => middle,
    }
}

/// The text, with `<>` for the figure so that it follows an edit. Radii, diameters and angles are given no
/// figure, because programs disagree on whether `<>` brings its own sign. R12 cannot state the decimals.
fn label(text: &str, figure: Option<&str>, version: DxfVersion) -> String {
    let figure = figure.filter(|_| version != DxfVersion::R12);
    let encoded = text::encoded_for_dimension(&text::plain(text), version);
    let mut words: Vec<&str> = encoded.split(' ').collect();
    if let Some(word) = words.iter_mut().rfind(|word| Some(**word) == figure) {
        *word = "<>";
    }
    words.join(" ")
}
