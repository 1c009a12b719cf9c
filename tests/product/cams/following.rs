//! Holds followers against exported outlines.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;
use kinedraft::{Format, RenderOptions};
use kurbo::{Point, Vec2};

use super::outline::Outline;
use super::{DOUBLE_DWELL, ROLLER, assert_near, cam};
use crate::support::{files, solution};

type Law = (&'static str, fn(f64) -> f64);

const LAWS: [Law; 6] = [
    ("cycloidal", |u| u - (TAU * u).sin() / TAU),
    ("harmonic", |u| (PI * u / 2.0).sin().powi(2)),
    ("double-harmonic", |u| (PI * u / 2.0).sin().powi(4)),
    ("parabolic", |u| if u < 0.5 { 2.0 * u * u } else { 1.0 - 2.0 * (1.0 - u).powi(2) }),
    ("poly-345", |u| u.powi(3) * (10.0 - 15.0 * u + 6.0 * u * u)),
    ("poly-4567", |u| u.powi(4) * (35.0 - 84.0 * u + 70.0 * u * u - 20.0 * u.powi(3))),
];

/// A cam that rises, dwells, falls and dwells, and is left for the solver to size.
struct RandomCam {
    tip: &'static str,
    swings: bool,
    sense: f64,
    tolerance: f64,
    roller: f64,
    /// A slide's offset, or a face's from its pivot.
    offset: f64,
    pivot: f64,
    arm: f64,
    stroke: f64,
    /// In degrees; the last dwell takes the rest.
    spans: [f64; 3],
    laws: [Law; 2],
}

impl RandomCam {
    fn new(random: &mut fastrand::Rng, tip: &'static str, swings: bool, sense: f64) -> Self {
        let laws = [(); 2].map(|()| LAWS[random.usize(..LAWS.len())]);
        let mut between = |least: f64, most: f64| least + (most - least) * random.f64();
        let size = 10f64.powf(between(-1.0, 1.3));
        Self {
            tip,
            swings,
            sense,
            tolerance: size * 10f64.powf(between(-4.0, -2.0)),
            roller: if tip == "roller" { size * between(3.0, 12.0) } else { 0.0 },
            offset: size * between(-6.0, 6.0),
            pivot: size * 120.0,
            arm: size * between(90.0, 115.0),
            stroke: if swings { between(4.0, 12.0) } else { size * between(5.0, 25.0) },
            spans: [between(110.0, 150.0), between(5.0, 50.0), between(110.0, 150.0)],
            laws,
        }
    }

    fn design(&self) -> String {
        let Self { tip, roller, offset, pivot, arm, stroke, spans: [rise, dwell, fall], tolerance, .. } =
            *self;
        let radius = if roller > 0.0 { format!(", radius: {roller}") } else { String::new() };
        let mount = match (self.swings, tip) {
            (false, _) => format!("offset: {offset}"),
            (true, "flat") => format!("pivot_distance: {pivot}, face_offset: {offset}"),
            (true, _) => format!("pivot_distance: {pivot}, arm: {arm}"),
        };
        let ([(up, _), (down, _)], rest) = (self.laws, 360.0 - rise - dwell - fall);
        cam(&[
            &format!("follower: {{type: {tip}{radius}, {mount}}}"),
            &format!("direction: {}", if self.sense > 0.0 { "ccw" } else { "cw" }),
            &format!("tolerance: {tolerance}"),
            "motion:",
            &format!("  - {{rise: {stroke}, over: {rise}, law: {up}}}"),
            &format!("  - {{dwell: {dwell}}}"),
            &format!("  - {{fall: {stroke}, over: {fall}, law: {down}}}"),
            &format!("  - {{dwell: {rest}}}"),
        ])
    }

    /// A length, or radians.
    fn lift(&self, degrees: f64) -> f64 {
        let ([rise, dwell, fall], [(_, up), (_, down)]) = (self.spans, self.laws);
        let share = if degrees < rise {
            up(degrees / rise)
        } else {
            down(((rise + dwell + fall - degrees) / fall).clamp(0.0, 1.0))
        };
        share * if self.swings { self.stroke.to_radians() } else { self.stroke }
    }

    /// How far the follower stands off the outline, at a lift.
    fn gap(&self, outline: &Outline, base: f64, degrees: f64, lift: f64) -> f64 {
        let Self { offset, pivot, arm, roller, .. } = *self;
        let onto_cam =
            |at: Vec2| Vec2::from_angle(at.atan2() - self.sense * degrees.to_radians()) * at.length();
        let prime = base + roller;
        let centre = match (self.tip, self.swings) {
            ("flat", false) => return base + lift - outline.reach(onto_cam(Vec2::new(0.0, 1.0))),
            ("flat", true) => {
                let (sin, cos) = (((base + offset) / pivot).asin() + lift).sin_cos();
                return pivot * sin - offset - outline.reach(onto_cam(Vec2::new(sin, cos)));
            }
            (_, false) => Vec2::new(offset, (prime * prime - offset * offset).sqrt() + lift),
            (_, true) => {
                let swing = ((pivot * pivot + arm * arm - prime * prime) / (2.0 * pivot * arm)).acos() + lift;
                Vec2::new(pivot - arm * swing.cos(), arm * swing.sin())
            }
        };
        outline.outside(onto_cam(centre).to_point()) - roller
    }
}

#[test]
fn every_follower_gets_its_program_back_from_the_cut_file() {
    let mut random = fastrand::Rng::with_seed(5);
    let kinds = ["roller", "knife-edge", "flat"].into_iter().cartesian_product([false, true]);
    for ((tip, swings), sense) in kinds.cartesian_product([1.0, -1.0, 1.0, -1.0]) {
        let cam = RandomCam::new(&mut random, tip, swings, sense);
        let (design, mut worst) = (cam.design(), 0.0_f64);
        let solved = solution(&design);
        let json: serde_json::Value = serde_json::from_str(&solved.to_json()).unwrap();
        let [base, error] = ["base_radius", "outline_error"]
            .map(|key| json["mechanisms"]["c"]["values"][key].as_f64().unwrap());
        let rendered = solved.render(&RenderOptions::new(&[Format::Dxf])).unwrap();
        let outline = Outline::read(
            &rendered.into_iter().map(|file| (file.path, file.bytes)).collect(),
            "c/cut/cam.dxf",
        );
        // The lift that closes the gap lies within the tolerance, measured along the follower's travel.
        let slack = cam.tolerance / if swings { cam.arm } else { 1.0 };
        for degrees in (0..240).map(|step| 0.1 + 1.5 * f64::from(step)) {
            let gap = |more: f64| cam.gap(&outline, base, degrees, cam.lift(degrees) + more);
            worst = worst.max(gap(0.0).abs());
            assert!(
                (swings && tip == "flat") || (gap(-slack) < 0.0 && gap(slack) > 0.0),
                "at {degrees}°\n{design}"
            );
        }
        assert!(
            worst <= 1.001 * error && worst > 0.7 * error && error <= cam.tolerance,
            "{worst} {error}\n{design}"
        );
        assert!(outline.corners().all(|corner| corner < 1e-5), "{design}");
        assert!(outline.0.iter().all(|arc| arc.start.distance(arc.end) >= 0.005), "{design}");
    }
}

#[test]
fn a_dwell_is_one_arc_even_across_cam_angle_0() {
    let motion = "motion: [{dwell: 130}, {rise: 8, over: 70}, {dwell: 10}, {fall: 8, over: 70}, {dwell: 80}]";
    let outline =
        Outline::read(&files(&cam(&["base_radius: 40", ROLLER, motion]), &[Format::Dxf]), "c/cut/cam.dxf");
    let dwells = outline.0.iter().filter(|arc| arc.centre().distance(Point::ORIGIN) < 1e-5);
    let sweeps = dwells.map(|arc| arc.sweep.to_degrees().round()).sorted_by(f64::total_cmp).collect_vec();
    assert_eq!(sweeps, [10.0, 210.0]);
}

#[test]
fn a_knife_edge_keeps_the_corners_of_a_linear_program() {
    let motion = "motion: [{rise: 15, over: 180, law: linear}, {fall: 15, over: 180, law: linear}]";
    let design = cam(&["base_radius: 40", "follower: {type: knife-edge}", motion]);
    let outline = Outline::read(&files(&design, &[Format::Dxf]), "c/cut/cam.dxf");
    let corners = outline.corners().filter(|&corner| corner > 1e-5).sorted_by(f64::total_cmp).collect_vec();
    assert_eq!(corners.len(), 2);
    // Two spirals of Archimedes meet at twice their pressure angle.
    assert_near(corners[0], 2.0 * (15.0 / PI / 55.0).atan(), 1e-5);
    assert_near(corners[1], 2.0 * (15.0 / PI / 40.0).atan(), 1e-5);
}

#[test]
fn a_jump_up_in_velocity_seats_the_roller_in_an_arc_of_its_own_radius() {
    let motion = "motion: [{rise: 10, over: 120, law: polynomial, start: {velocity: 0.1}}, {fall: 10, over: 120}, {dwell: 120}]";
    let outline =
        Outline::read(&files(&cam(&["base_radius: 40", ROLLER, motion]), &[Format::Dxf]), "c/cut/cam.dxf");
    let seat = outline.0.iter().find(|arc| arc.centre().distance(Point::new(0.0, 50.0)) < 1e-5).unwrap();
    assert_near(seat.sweep, -(0.1 * 180.0 / PI / 50.0).atan(), 1e-6);
    assert!(outline.corners().all(|corner| corner < 1e-5));
}

#[test]
fn a_groove_and_its_cutter_paths_lie_parallel_to_the_inner_flank() {
    let design =
        cam(&["base_radius: 40", ROLLER, DOUBLE_DWELL, "groove: {clearance: 0.2}", "cutter_radius: 6"]);
    let files = files(&design, &[Format::Dxf]);
    let mut flanks = Outline::all_in(&files, "c/cut/cam.dxf");
    assert!(flanks.len() == 2 && flanks.iter().all(|(layer, _)| layer == "TRACK"));
    flanks.sort_by(|a, b| a.1.reach(Vec2::new(0.0, 1.0)).total_cmp(&b.1.reach(Vec2::new(0.0, 1.0))));
    let paths = ["c/cutter-path.dxf", "c/cutter-path-outer.dxf"].map(|path| Outline::read(&files, path));
    for (curve, apart) in [(&flanks[1].1, 20.2), (&paths[0], 6.0), (&paths[1], 14.2)] {
        for arc in &curve.0 {
            assert_near(flanks[0].1.outside(arc.start + Vec2::new(1e-6, 1e-6)), apart, 0.001);
        }
    }
}

#[test]
fn the_machinists_points_lie_on_the_outline() {
    let design = cam(&[
        "base_radius: 40",
        "follower: {type: roller, radius: 10, offset: 7}",
        "direction: cw",
        DOUBLE_DWELL,
    ]);
    let files = files(&design, &[Format::Dxf, Format::Csv]);
    let outline = Outline::read(&files, "c/cut/cam.dxf");
    let rows = |path: &str, skip: usize| {
        let figures =
            |line: &str| line.split([',', ' ', '\t']).map(|cell| cell.parse::<f64>().unwrap()).collect_vec();
        String::from_utf8_lossy(&files[path]).lines().skip(skip).map(figures).collect_vec()
    };
    let (table, points) = (rows("c/profile.csv", 1), rows("c/profile.xyz", 0));
    assert_eq!((table.len(), table[60][1]), (360, 10.0));
    assert_eq!(points.first(), points.last());
    let outside = |x: f64, y: f64| outline.outside(Point::new(x + 3e-6, y + 2e-6));
    assert!(
        table.iter().all(
            |row| (outside(row[2], row[3]) - 10.0).abs() < 0.001 && outside(row[4], row[5]).abs() < 0.001
        )
    );
    assert!(points.iter().all(|point| outside(point[0], point[1]).abs() < 0.001 && point[2] == 0.0));
}
