use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Rect};
use nalgebra::Vector3;

use super::bar;
use crate::base::Units;
use crate::emit::{step_assembly, step_part, stl};
use crate::geometry::{Contour, Pose};
use crate::part::{
    Assembly, Feature, Hardware, HardwareKind, Hole, Mounted, Part, Purpose, Site, Step, Track,
};

fn plate(outline: Contour, holes: impl IntoIterator<Item = (f64, f64)>) -> Part {
    let features =
        holes.into_iter().map(|at| Feature::Hole(Hole::round(Purpose::Pin, at.into(), 4.0, ""))).collect();
    Part { name: "plate".into(), outline, features, thickness: 6.0, material: "steel".into() }
}

/// With holes inside the groove, in its floor and outside it.
fn grooved() -> Part {
    let [inner, outer, rim] = [20.0, 30.0, 40.0].map(|radius| Contour::circle(Point::ORIGIN, radius));
    plate(rim, [(0.0, 0.0), (25.0, 0.0), (35.0, 0.0)]).with(Feature::Track(Track {
        outer,
        inner,
        depth: 4.0,
    }))
}

fn pinned() -> Assembly {
    let part = plate(bar(50.0, 10.0), [(0.0, 0.0), (50.0, 0.0)]);
    let pin = |joint: &str, y: f64| {
        Hardware::ring(
            HardwareKind::Pin,
            &Site::new(joint, Default::default(), Point::new(5.0, y)),
            0.0,
            Step::plain(12.0, 4.0),
        )
    };
    Assembly {
        sizes: Default::default(),
        parts: vec![Mounted {
            part,
            body: Default::default(),
            pose: Pose::new(Point::new(5.0, 0.0), PI / 2.0),
            z: 3.0,
        }],
        hardware: vec![pin("A", 0.0), pin("B", 50.0)],
    }
}

/// The volume of a mesh in which every edge is run once each way and every facet has area.
fn sealed_volume(file: &[u8]) -> f64 {
    let facets = file[84..].chunks(50);
    assert_eq!(facets.len(), u32::from_le_bytes(file[80..84].try_into().unwrap()) as usize);
    let (mut edges, mut volume) = (BTreeSet::new(), 0.0);
    for facet in facets {
        let [normal, a, b, c] = [0, 12, 24, 36].map(|start| &facet[start..start + 12]);
        assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
        let vector = |bytes: &[u8]| {
            Vector3::from_iterator(
                bytes.as_chunks().0.iter().map(|&each| f64::from(f32::from_le_bytes(each))),
            )
        };
        let [normal, a, b, c] = [normal, a, b, c].map(vector);
        assert!((b - a).cross(&(c - a)).dot(&normal) > 1e-6);
        volume += a.dot(&b.cross(&c)) / 6.0;
    }
    assert!(edges.iter().all(|&(from, to)| edges.contains(&(to, from))));
    volume
}

#[test]
fn a_groove_is_a_pocket_and_a_mesh_is_in_mm() {
    let volume = PI * (1600.0 * 6.0 - 500.0 * 4.0 - 4.0 * (6.0 + 2.0 + 6.0));
    for units in [Units::Millimetres, Units::Inches] {
        let found = sealed_volume(&stl(&grooved(), units, 0.005)) / units.in_mm().powi(3);
        assert!((found / volume - 1.0).abs() < 5e-4, "{found}");
    }
}

#[test]
fn meshes_are_sealed_where_corners_lie_in_line() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..40 {
        let cells = (0..4).cartesian_product(0..3).map(|(x, y)| (f64::from(x) * 10.0, f64::from(y) * 10.0));
        let mut part =
            plate(Contour::rectangle(Rect::new(-5.0, -5.0, 35.0, 25.0)), cells.filter(|_| random.bool()));
        for feature in &mut part.features {
            let Feature::Hole(hole) = feature else { continue };
            hole.contour = Contour::rectangle(Rect::from_center_size(hole.centre, (4.0, 4.0)));
        }
        let volume = 6.0 * (1200.0 - 16.0 * part.holes().count() as f64);
        assert!((sealed_volume(&stl(&part, Units::Millimetres, 0.01)) - volume).abs() < 1e-6);
    }
}

/// Each instance by its `#` name.
fn instances(file: &[u8]) -> BTreeMap<&str, &str> {
    let statements = str::from_utf8(file).unwrap().split(";\n");
    statements.filter_map(|statement| statement.split_once('=')).collect()
}

fn count(instances: &BTreeMap<&str, &str>, start: &str) -> usize {
    instances.values().filter(|instance| instance.starts_with(start)).count()
}

#[test]
fn a_step_shell_is_closed_with_a_handle_for_each_hole() {
    let file = step_part(&grooved(), Units::Inches);
    let instances = instances(&file);
    for (name, _) in instances.iter().filter(|(_, instance)| instance.starts_with("EDGE_CURVE")) {
        let uses = [".T.", ".F."].map(|way| count(&instances, &format!("ORIENTED_EDGE('',*,*,{name},{way}")));
        assert_eq!(uses, [1, 1]);
    }
    let [vertices, edges, faces, rings] = ["VERTEX_POINT", "EDGE_CURVE", "ADVANCED_FACE", "FACE_BOUND"]
        .map(|kind| count(&instances, kind) as i32);
    // The Euler–Poincaré formula, for three through holes.
    assert_eq!(vertices - edges + faces - rings, 2 - 2 * 3);
    assert_eq!(count(&instances, "(CONVERSION_BASED_UNIT('INCH'"), 1);
}

#[test]
fn like_pins_are_one_product_placed_twice() {
    let file = step_assembly(&pinned(), "feed", Units::Millimetres);
    let instances = instances(&file);
    assert_eq!(
        ["PRODUCT('feed'", "PRODUCT('plate'", "PRODUCT('pin-A'"].map(|each| count(&instances, each)),
        [1; 3]
    );
    assert_eq!(count(&instances, "NEXT_ASSEMBLY_USAGE_OCCURRENCE"), 3);
    assert_eq!(count(&instances, "CARTESIAN_POINT('',(5.,50.,0.))"), 1);
}
