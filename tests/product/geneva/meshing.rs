//! Turns the cut files against each other, with geometry of the tests' own.

use std::collections::BTreeMap;

use dxf::entities::EntityType;
use itertools::Itertools;
use kinedraft::{Format, Status};
use kurbo::{Affine, Point, Vec2};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{geneva, rows, values};
use crate::support::{files, outcome};

/// A cut file: the corners of its outline, its arcs in short chords, and the centres and radii of its round holes.
struct Plate {
    corners: Vec<Point>,
    outline: Vec<Point>,
    holes: Vec<(Point, f64)>,
}

impl Plate {
    fn read(files: &BTreeMap<String, Vec<u8>>, name: &str, accuracy: f64) -> Self {
        let drawing = dxf::Drawing::load(&mut &files[&format!("g/cut/{name}.dxf")][..]).unwrap();
        let mut plate = Self { corners: Vec::new(), outline: Vec::new(), holes: Vec::new() };
        for entity in drawing.entities() {
            match &entity.specific {
                EntityType::Circle(circle) => {
                    plate.holes.push((Point::new(circle.center.x, circle.center.y), circle.radius))
                }
                EntityType::LwPolyline(line) => {
                    for (from, to) in line.vertices.iter().circular_tuple_windows() {
                        let start = Point::new(from.x, from.y);
                        plate.corners.push(start);
                        plate.outline.extend(chords(
                            start,
                            Point::new(to.x, to.y),
                            4.0 * from.bulge.atan(),
                            accuracy,
                        ));
                    }
                }
                _ => {}
            }
        }
        plate
    }

    fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.outline.iter().zip(self.outline.iter().cycle().skip(1))
    }

    fn contains(&self, at: Point) -> bool {
        let crosses = |(a, b): &(&Point, &Point)| {
            (a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)
        };
        self.edges().filter(crosses).count() % 2 == 1
    }

    fn distance(&self, at: Point) -> f64 {
        let to_edge = |(&a, &b): (&Point, &Point)| {
            at.distance(a.lerp(b, ((at - a).dot(b - a) / (b - a).hypot2()).clamp(0.0, 1.0)))
        };
        self.edges().map(to_edge).fold(f64::MAX, f64::min)
    }
}

/// Without the end.
fn chords(start: Point, end: Point, sweep: f64, accuracy: f64) -> Vec<Point> {
    if sweep == 0.0 {
        return vec![start];
    }
    let centre = start.midpoint(end) + (end - start).turn_90() / (2.0 * (sweep / 2.0).tan());
    let count = (sweep.abs() * (start.distance(centre) / (8.0 * accuracy)).sqrt()).ceil();
    (0..count as u32)
        .map(|step| Affine::rotate_about(sweep * f64::from(step) / count, centre) * start)
        .collect()
}

struct Drive {
    wheel: Plate,
    lock: Plate,
    lock_radius: f64,
    /// Its centre on the driver, and its radius.
    pin: (Point, f64),
    axle: Vec2,
}

impl Drive {
    /// Every size comes from the cut files.
    fn read(design: &str, accuracy: f64) -> Self {
        let files = files(design, &[Format::Dxf]);
        let [wheel, lock, driver, frame] =
            ["wheel", "locking-disc", "driver", "frame"].map(|name| Plate::read(&files, name, accuracy));
        // So the disc is dowelled on with its axes along the driver's.
        assert!(lock.holes.len() == 2 && lock.holes.iter().all(|dowel| driver.holes.contains(dowel)));
        let furthest = |plate: &Plate| {
            *plate
                .holes
                .iter()
                .filter(|hole| hole.0.y.abs() < accuracy)
                .max_by(|a, b| a.0.x.total_cmp(&b.0.x))
                .unwrap()
        };
        let lock_radius = lock.corners[0].to_vec2().length();
        Self { wheel, lock, lock_radius, pin: furthest(&driver), axle: furthest(&frame).0.to_vec2() }
    }

    /// Whether the wheel overlaps the disc, and whether the pin.
    fn overlaps(&self, driver: f64, wheel: f64) -> [bool; 2] {
        let to_wheel = Affine::rotate(-wheel) * Affine::translate(-self.axle) * Affine::rotate(driver);
        let to_driver = to_wheel.inverse();
        let mut near = self
            .wheel
            .outline
            .iter()
            .map(|&at| to_driver * at)
            .filter(|at| at.to_vec2().length() < self.lock_radius);
        let mut edge = self.lock.corners.iter().chain(self.lock.outline.iter().step_by(16));
        let (centre, radius) = (to_wheel * self.pin.0, self.pin.1);
        [
            near.any(|at| self.lock.contains(at)) || edge.any(|&at| self.wheel.contains(to_wheel * at)),
            self.wheel.contains(centre) || self.wheel.distance(centre) < radius,
        ]
    }
}

fn assert_indexes_and_locks(design: &str) {
    let (value, rows) = (values(design), rows(design, "motion"));
    let drive = Drive::read(design, value("lock_clearance") / 100.0);
    // In the first position, a slot points at the pin.
    let first = ((Affine::rotate(rows[0][0].to_radians()) * drive.pin.0).to_vec2() - drive.axle).atan2();
    let (play, astray) = (value("backlash").to_radians() / 2.0, drive.pin.1 / 2.0 / value("wheel_radius"));
    let (index, mut locked) = (value("index_angle"), 0);
    for (turned, row) in (0..).map(f64::from).zip(&rows) {
        let overlaps = |by: f64| drive.overlaps(row[0].to_radians(), first + row[1].to_radians() + by);
        assert_eq!(overlaps(0.0), [false; 2], "at {}° of\n{design}", row[0]);
        if turned % 3.0 != 0.0 {
            continue;
        }
        for way in [-1.0, 1.0] {
            assert_ne!(
                overlaps(way * 1.1 * astray),
                [false; 2],
                "the wheel is free at {}° of\n{design}",
                row[0]
            );
            // The whole of an arc bears on the rim.
            if (1.5 * index..=360.0 - index / 2.0).contains(&turned) {
                assert_eq!(
                    [0.9, 1.1].map(|share| overlaps(way * share * play)[0]),
                    [false, true],
                    "at {}° of\n{design}",
                    row[0]
                );
                locked += 1;
            }
        }
    }
    assert!(locked > 20);
}

#[test]
fn the_fewest_and_the_most_slots_index_and_lock() {
    for slots in [3, 18] {
        assert_indexes_and_locks(&geneva(&format!("slots: {slots}, centres: 100")));
    }
}

proptest! {
    #![proptest_config(Config { cases: 10, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_parts_as_cut_index_and_lock(
        slots in 3..=18,
        centres in 40.0..400.0,
        process in prop::sample::select(&["machined", "laser", "waterjet", "router", "printed"][..]),
        units in prop::sample::select(&["mm", "in"][..]),
        direction in prop::sample::select(&["ccw", "cw"][..]),
    ) {
        let drive = geneva(&format!("slots: {slots}, centres: {centres} mm, parts: {{process: {process}}}"));
        let design = format!("units: {units}\ndirection: {direction}\n{drive}");
        prop_assume!(outcome(&design).is_ok_and(|solution| solution.status() == Status::Pass));
        assert_indexes_and_locks(&design);
    }
}

#[test]
fn a_pin_that_grows_under_a_load_still_lets_the_lock_turn() {
    let design = geneva("slots: 12, centres: 100, load: {resist: 60}, parts: {thickness: 4}");
    assert!(values(&design)("pin") > values(&geneva("slots: 12, centres: 100"))("pin"));
    assert_indexes_and_locks(&design);
}
