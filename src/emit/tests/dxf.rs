use std::collections::BTreeSet;

use dxf::entities::EntityType;
use itertools::Itertools;

use super::{LENGTH, bar, cut, dimensioned};
use crate::base::Units;
use crate::drawing::{Item, Layer, Text};
use crate::emit::{DxfContours, DxfDialect, DxfVersion, TrueSize, dxf_sheet, dxf_true_size};
use crate::geometry::Contour;

const VERSIONS: [DxfVersion; 3] = [DxfVersion::R12, DxfVersion::R2000, DxfVersion::R2018];

struct Record(Vec<(i32, String)>);

impl Record {
    fn get(&self, code: i32) -> Option<&str> {
        self.0.iter().find(|pair| pair.0 == code).map(|pair| pair.1.as_str())
    }

    fn point(&self, code: i32) -> kurbo::Point {
        let number = |code| self.get(code).unwrap().parse().unwrap();
        kurbo::Point::new(number(code), number(code + 10))
    }
}

fn records(file: &[u8]) -> Vec<Record> {
    let pairs = str::from_utf8(file).unwrap().lines().tuples();
    let pairs = pairs.map(|(code, value)| (code.trim().parse().unwrap(), value.to_owned())).collect_vec();
    pairs.chunk_by(|_, next| next.0 != 0).map(|record| Record(record.to_vec())).collect()
}

fn polylines(version: DxfVersion) -> DxfDialect {
    DxfDialect { version, contours: DxfContours::Polylines }
}

fn read(items: &[Item], version: DxfVersion) -> Vec<EntityType> {
    read_in(items, polylines(version))
}

fn read_in(items: &[Item], dialect: DxfDialect) -> Vec<EntityType> {
    let file = dxf_true_size(&TrueSize { items, units: Units::Millimetres, title: "" }, dialect);
    dxf::Drawing::load(&mut &file[..]).unwrap().entities().map(|entity| entity.specific.clone()).collect()
}

#[test]
fn every_version_has_the_same_exact_contours() {
    for version in VERSIONS {
        let [EntityType::Circle(hole), outline] = &read(&cut(), version)[..] else { panic!("{version:?}") };
        assert!((hole.center.x - LENGTH).abs() < 1e-11 && (hole.radius - 3.0).abs() < 1e-11);
        let (closed, corners) = match outline {
            EntityType::Polyline(old) if version == DxfVersion::R12 => (
                old.is_closed(),
                old.vertices().map(|at| (at.location.x, at.location.y, at.bulge)).collect_vec(),
            ),
            EntityType::LwPolyline(new) if version != DxfVersion::R12 => {
                (new.is_closed(), new.vertices.iter().map(|at| (at.x, at.y, at.bulge)).collect_vec())
            }
            other => panic!("{other:?}"),
        };
        assert!(closed);
        assert_eq!(corners, [(0.0, -10.0, 0.0), (LENGTH, -10.0, 1.0), (LENGTH, 10.0, 0.0), (0.0, 10.0, 1.0)]);
    }
}

#[test]
fn only_a_dashed_polyline_has_a_flag_beside_closed() {
    let items = [Layer::Cut, Layer::Track, Layer::Hidden].map(|layer| Item::shape(bar(LENGTH, 10.0), layer));
    for version in VERSIONS {
        let content = TrueSize { items: &items, units: Units::Millimetres, title: "" };
        let records = records(&dxf_true_size(&content, polylines(version)));
        let found = records.iter().filter(|record| record.get(0).unwrap().ends_with("POLYLINE"));
        let follow = (version == DxfVersion::R12).then_some("1");
        assert_eq!(
            found.map(|record| (record.get(70).unwrap(), record.get(66))).collect_vec(),
            [("1", follow), ("1", follow), ("129", follow)]
        );
    }
}

#[test]
fn contours_can_be_separate_lines_and_arcs() {
    for version in VERSIONS {
        let entities = read_in(&cut(), DxfDialect { version, contours: DxfContours::Arcs });
        let figures = entities.iter().map(|entity| match entity {
            EntityType::Circle(circle) => vec![circle.center.x, circle.center.y, circle.radius],
            EntityType::Line(line) => vec![line.p1.x, line.p1.y, line.p2.x, line.p2.y],
            EntityType::Arc(arc) => {
                vec![arc.center.x, arc.center.y, arc.radius, arc.start_angle, arc.end_angle]
            }
            other => panic!("{other:?}"),
        });
        let expected: [&[f64]; 5] = [
            &[LENGTH, 0.0, 3.0],
            &[0.0, -10.0, LENGTH, -10.0],
            &[LENGTH, 0.0, 10.0, 270.0, 90.0],
            &[LENGTH, 10.0, 0.0, 10.0],
            &[0.0, 0.0, 10.0, 90.0, 270.0],
        ];
        assert_eq!(figures.collect_vec(), expected);
    }
}

#[test]
fn a_clockwise_arc_covers_the_same_ground() {
    let arc = Contour::arc((1.0, 2.0).into(), 5.0, 30f64.to_radians(), -90f64.to_radians());
    let [EntityType::Arc(arc)] = &read(&[Item::shape(arc, Layer::Thin)], DxfVersion::R2000)[..] else {
        panic!()
    };
    assert!((arc.start_angle - 300.0).abs() < 1e-9 && (arc.end_angle - 30.0).abs() < 1e-9);
}

#[test]
fn accented_text_is_in_each_versions_encoding() {
    for version in VERSIONS {
        let items = [Text::new("Müller ^2", (0.0, 0.0).into(), 2.0).into()];
        let [EntityType::Text(text)] = &read(&items, version)[..] else { panic!() };
        assert_eq!(text.value, "Müller ^2");
    }
}

#[test]
fn spans_of_no_length_are_left_out() {
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, 0.0)].map(Into::into);
    let items =
        [Item::shape(Contour::polygon(corners), Layer::Cut), Item::line(corners[1], corners[2], Layer::Cut)];
    let [EntityType::LwPolyline(triangle)] = &read(&items, DxfVersion::R2000)[..] else { panic!() };
    assert_eq!(triangle.vertices.len(), 3);
}

#[test]
fn dimensions_span_true_sizes_and_have_their_blocks() {
    for (version, units) in VERSIONS.into_iter().cartesian_product([Units::Millimetres, Units::Inches]) {
        let (sheet, scale) = dimensioned(units);
        let records = records(&dxf_sheet(&sheet, scale, units, polylines(version)));
        let of_kind = |kind: &'static str| records.iter().filter(move |record| record.get(0) == Some(kind));
        let dimension = |kind: i32| {
            let found = of_kind("DIMENSION")
                .find(|each| each.get(70).unwrap().parse::<i32>().unwrap() & 7 == kind)
                .unwrap();
            assert!(of_kind("BLOCK").any(|block| block.get(2) == found.get(2)));
            found
        };
        for (kind, from, to, size) in
            [(0, 13, 14, LENGTH), (1, 13, 14, 50.0), (3, 10, 15, 6.0), (4, 10, 15, 10.0)]
        {
            assert!((dimension(kind).point(from).distance(dimension(kind).point(to)) - size).abs() < 1e-9);
        }
        let angle = dimension(2);
        let rays = [angle.point(14) - angle.point(13), angle.point(10) - angle.point(15)];
        assert!((rays[0].cross(rays[1]) / rays[0].dot(rays[1]) - 40.0 / 30.0).abs() < 1e-9);
        assert_eq!(angle.get(1), Some("53.13%%d"));
        assert_eq!(dimension(0).get(1).unwrap().contains("<>"), version != DxfVersion::R12);
    }
}

#[test]
fn the_dimension_style_gives_text_of_the_size_that_is_drawn() {
    let (sheet, scale) = dimensioned(Units::Inches);
    let file = dxf_sheet(&sheet.scaled(1.5), 1.5 * scale, Units::Inches, DxfDialect::default());
    let drawing = dxf::Drawing::load(&mut &file[..]).unwrap();
    let style = drawing.dim_styles().next().unwrap();
    let drawn =
        drawing.blocks().flat_map(|block| &block.entities).find_map(|entity| match &entity.specific {
            EntityType::Text(text) => Some(text.text_height),
            _ => None,
        });
    assert!((style.dimensioning_text_height * style.dimensioning_scale_factor - drawn.unwrap()).abs() < 1e-9);
}

#[test]
fn handles_are_unique_and_every_pointer_has_a_target() {
    let (sheet, scale) = dimensioned(Units::Millimetres);
    let records = records(&dxf_sheet(&sheet, scale, Units::Millimetres, DxfDialect::default()));
    let hexadecimal = |text: &str| u32::from_str_radix(text, 16).unwrap();
    let mut handles = BTreeSet::from([0]);
    for record in &records {
        if !["SECTION", "ENDSEC", "ENDTAB", "CLASS", "EOF"].contains(&record.get(0).unwrap()) {
            assert!(handles.insert(hexadecimal(record.get(5).or(record.get(105)).unwrap())));
            assert!(record.get(330).is_some());
        }
    }
    let mut pointers =
        records.iter().flat_map(|record| &record.0).filter(|pair| matches!(pair.0, 330..=369 | 390));
    assert!(pointers.all(|pair| handles.contains(&hexadecimal(&pair.1))));
    assert!(hexadecimal(records[0].get(5).unwrap()) > *handles.last().unwrap());
}

#[test]
fn a_file_has_no_time_or_guid_and_r12_has_no_later_groups() {
    let (sheet, scale) = dimensioned(Units::Millimetres);
    for version in VERSIONS {
        let write = || dxf_sheet(&sheet, scale, Units::Millimetres, polylines(version));
        assert_eq!(write(), write());
        let groups = records(&write()).into_iter().flat_map(|record| record.0).collect_vec();
        assert!(!groups.iter().any(|group| group.1.starts_with("$TD")));
        assert_eq!(groups.iter().any(|group| matches!(group.0, 5 | 100 | 270..)), version != DxfVersion::R12);
        let marked = |marker: &str| groups.iter().filter(|group| group.1 == marker).count();
        let markers = ["AcDbAlignedDimension", "AcDbRotatedDimension", "AcDb2LineAngularDimension"];
        assert_eq!(markers.map(marked), if version == DxfVersion::R12 { [0; 3] } else { [2, 1, 1] });
    }
}
