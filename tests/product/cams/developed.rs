//! Linear and barrel cams.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use itertools::Itertools;
use kinedraft::Format;
use kurbo::{Point, Vec2};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::outline::Outline;
use super::{ROLLER, assert_near, cam, figure_after, values};
use crate::support::{files, outcome, refusal, results};

const BARREL: &str = "shape: barrel";
const LINEAR: &str = "shape: linear";
const SMALL_ROLLER: &str = "follower: {type: roller, radius: 6}";
const FEED: &str = "motion: [{rise: 40, over: 120}, {dwell: 60}, {fall: 40, over: 120}, {dwell: 60}]";
const RAMP: &str = "motion: [{dwell: 20}, {rise: 20, over: 80}, {dwell: 100}]";
/// The greatest rate of `FEED`, per radian.
const FEED_RATE: f64 = 2.0 * 40.0 / (TAU / 3.0);
/// E* of two steels, in MPa.
const STEELS: f64 = 210e3 / (2.0 * (1.0 - 0.09));

#[test]
fn a_barrel_is_steepest_at_its_floor() {
    let value = values(&cam(&[BARREL, "radius: 50", SMALL_ROLLER, FEED, "groove: {depth: 7}"]));
    assert_near(value("max_pressure_angle"), (FEED_RATE / 50.0).atan().to_degrees(), 1e-7);
    let floor = value("outside_diameter") / 2.0 - 7.0;
    assert!(floor < 50.0 && value("outside_diameter") > 100.0);
    assert_near(value("floor_pressure_angle"), (FEED_RATE / floor).atan().to_degrees(), 1e-7);
}

#[test]
fn an_open_radius_is_the_least_that_meets_the_limits() {
    let sized = |limit: &str| values(&cam(&[BARREL, SMALL_ROLLER, FEED, limit]));
    assert_near(sized("max_pressure_angle: 45")("radius"), FEED_RATE, 1e-7);
    assert_near(sized("round_to: 5")("radius"), 70.0, 0.0);
    assert_near(sized("min_curvature_radius: 100")("min_curvature_radius"), 100.0, 1e-6);
}

/// At the crest of a harmonic motion s′ = 0, so the pitch curve on a cylinder r bends with a radius of r²/s″.
#[test]
fn a_barrel_is_undercut_at_its_floor_before_its_pitch_cylinder() {
    let waves = format!(
        "motion: [{}]",
        ["{rise: 10, over: 30, law: harmonic}, {fall: 10, over: 30, law: harmonic}"; 6].join(", ")
    );
    let design = |radius: f64| {
        cam(&[BARREL, &format!("radius: {radius}"), SMALL_ROLLER, &waves, "groove: {depth: 7, clearance: 0}"])
    };
    let (value, bend) = (values(&design(60.0)), 5.0 * 36.0);
    let under_pitch = 60.0 - (value("outside_diameter") / 2.0 - 7.0);
    assert_near(value("min_curvature_radius"), (60.0 - under_pitch).powi(2) / bend - 6.0, 1e-6);
    let least = (6.0 * bend).sqrt() + under_pitch;
    let (exit, message) = refusal(&design(least - 0.5));
    assert!(exit == 1 && message.contains("undercut"), "{message}");
    let cure = figure_after(message.split_once("undercut").unwrap().1, "a `radius` of at least");
    assert_near(cure, least + 0.005, 0.0051);
    assert!(outcome(&design(cure)).is_ok());
}

#[test]
fn a_linear_cam_has_the_rates_of_its_speed() {
    let found = results(&cam(&[LINEAR, "speed: 50 mm/s", ROLLER, RAMP, "at: [40, 60]"]));
    let number = |value: &serde_json::Value| value.as_f64().unwrap();
    assert_near(number(&found["values"]["length"]), 200.0, 0.0);
    assert_near(number(&found["values"]["max_pressure_angle"]), 0.5_f64.atan().to_degrees(), 1e-9);
    assert_near(number(&found["states"][0]["acceleration"]), TAU * 20.0 * (50.0_f64 / 80.0).powi(2), 1e-9);
    let middle = &found["states"][1];
    assert_near(number(&middle["velocity"]), 25.0, 1e-9);
    // The flank rises to the right, so it touches the roller on that side.
    assert_near(number(&middle["contact"][0]), 10.0 / 5_f64.sqrt(), 1e-9);
    assert_near(number(&middle["contact"][1]), 10.0 - 20.0 / 5_f64.sqrt(), 1e-9);
}

#[test]
fn a_wedge_has_the_forces_of_an_inclined_plane() {
    let wedge = "motion: [{rise: 30, over: 4 in, law: linear}]";
    let value = values(&cam(&[LINEAR, ROLLER, wedge, "load: {force: 200}", "parts: {thickness: 10}"]));
    let (slope, normal) = (30.0 / 101.6, 200.0 * 30_f64.hypot(101.6) / 101.6);
    assert_near(value("peak_force"), 200.0 * slope, 1e-9);
    assert_near(value("max_contact_force"), normal, 1e-9);
    assert_near(value("max_contact_stress"), (normal * STEELS / (PI * 10.0 * 10.0)).sqrt(), 1e-6);
    assert!(value("safety_factor") >= 2.0);
}

#[test]
fn a_follower_leaves_a_linear_cam_at_its_separation_speed() {
    let design =
        |speed: f64| cam(&[LINEAR, &format!("speed: {speed}"), ROLLER, RAMP, "load: {mass: 2, preload: 30}"]);
    // 30 N = 2 kg · 2πh/l² · v², in metres.
    let leaving = 1e3 * (30.0 / (2.0 * TAU * 0.02 / 0.08_f64.powi(2))).sqrt();
    assert_near(values(&design(0.99 * leaving))("separation_speed"), leaving, 1e-3);
    let (exit, message) = refusal(&design(1.01 * leaving));
    assert!(exit == 1 && message.contains("leaves the cam at cam position 80.00 mm"), "{message}");
}

#[test]
fn a_barrels_torque_does_the_work_of_its_load() {
    let value = values(&cam(&[BARREL, "radius: 70", SMALL_ROLLER, FEED, "load: {force: 100}"]));
    assert_near(value("peak_torque"), 100.0 * FEED_RATE / 1e3, 1e-9);
    assert_near(value("max_contact_force"), 100.0 * FEED_RATE.hypot(70.0) / 70.0, 1e-7);
}

#[test]
fn open_sizes_grow_to_bear_a_load() {
    let follower = "follower: {type: roller, radius: 14}";
    for (shape, motion) in [(LINEAR, RAMP), (BARREL, FEED)] {
        let found = results(&cam(&[shape, follower, motion, "load: {force: 1500}"]));
        assert_eq!(found["status"], "pass", "{found}");
        assert!(found["values"]["max_contact_stress"].as_f64().unwrap() <= 600.0);
        assert!(found["values"]["safety_factor"].as_f64().unwrap() >= 2.0);
    }
}

#[test]
fn a_design_in_inches_is_the_same_cam() {
    let keys = [
        BARREL,
        "follower: {type: roller, radius: 6 mm}",
        "speed: 90",
        "load: {mass: 2 kg, force: 40 N}",
        "motion: [{rise: 40 mm, over: 150}, {fall: 40 mm, over: 210}]",
    ];
    let (metric, inch) = (values(&cam(&keys)), values(&format!("units: in\n{}", cam(&keys))));
    assert_near(25.4 * inch("radius"), metric("radius"), 1e-7);
    assert_near(0.0254 * 0.453_592_37 * 9.806_65 * inch("peak_torque"), metric("peak_torque"), 1e-7);
    let linear = values(&format!(
        "units: in\n{}",
        cam(&[
            LINEAR,
            "follower: {type: knife-edge}",
            "length: 6",
            "motion: [{rise: 1, over: 101.6 mm}, {dwell: 2}]"
        ])
    ));
    assert_near(linear("max_pressure_angle"), 0.5_f64.atan().to_degrees(), 1e-9);
}

#[test]
fn what_a_shape_cannot_have_is_refused_with_a_remedy() {
    let cases: [(&[&str], &str); 15] = [
        (&[BARREL, "follower: {type: flat}", FEED], "`type: roller`"),
        (&[BARREL, "follower: {type: knife-edge}", FEED], "`type: roller`"),
        (
            &[BARREL, "follower: {type: roller, radius: 6, pivot_distance: 90, arm: 80}", FEED],
            "use a disc cam",
        ),
        (&[BARREL, ROLLER, "eccentric: {radius: 40, offset: 5}"], "as segments"),
        (&[BARREL, ROLLER, FEED, "base_radius: 40"], "`radius`"),
        (&[BARREL, ROLLER, FEED, "groove: false"], "always has a groove"),
        (&[BARREL, ROLLER, RAMP], "not 360°"),
        (&[LINEAR, ROLLER, RAMP, "length: 210"], "lengthen them by 10 mm"),
        (&[LINEAR, ROLLER, RAMP, "at: [201]"], "from 0 to 200"),
        (&[LINEAR, ROLLER, RAMP, "groove: {depth: 3}"], "`parts.thickness`"),
        (&[LINEAR, ROLLER, "motion: [{rise: 5, over: 30 deg}]"], "is a length, not an angle"),
        (&[LINEAR, ROLLER, "motion: [{dwell: 30}]"], "never moves"),
        (&[ROLLER, FEED, "radius: 40"], "`base_radius: 40`"),
        (&[ROLLER, FEED, "length: 40"], "`shape: linear`"),
        (&[ROLLER, "motion: [{rise: 5, over: 180 mm}, {fall: 5, over: 180}]"], "`shape: linear`"),
    ];
    for (keys, remedy) in cases {
        let (exit, message) = refusal(&cam(keys));
        assert!(exit == 2 && message.contains(remedy), "{keys:?}: {message}");
    }
    let (exit, message) = refusal(&cam(&[BARREL, "radius: 8", ROLLER, FEED]));
    assert!(exit == 1 && message.contains("no core"), "{message}");
}

#[test]
fn a_barrel_has_a_wrap_and_no_cut_file() {
    let files = files(&cam(&[BARREL, SMALL_ROLLER, FEED]), &[Format::Dxf, Format::Pdf]);
    assert!(files.contains_key("c/wrap.pdf") && files.contains_key("c/cut/drive-bracket.dxf"));
    assert!(!files.contains_key("c/cut/cam.dxf"));
}

type Law = (&'static str, fn(f64) -> f64);

const LAWS: [Law; 4] = [
    ("cycloidal", |u| u - (TAU * u).sin() / TAU),
    ("harmonic", |u| (PI * u / 2.0).sin().powi(2)),
    ("parabolic", |u| if u < 0.5 { 2.0 * u * u } else { 1.0 - 2.0 * (1.0 - u).powi(2) }),
    ("poly-345", |u| u.powi(3) * (10.0 - 15.0 * u + 6.0 * u * u)),
];

/// A rise, a dwell and a fall, over spans that total 360.
#[derive(Clone, Debug)]
struct Sample {
    stroke: f64,
    roller: f64,
    /// Of the rise and of the dwell.
    spans: [f64; 2],
    laws: [usize; 2],
    is_in_inches: bool,
}

fn samples() -> impl Strategy<Value = Sample> {
    (8.0..40.0, 3.0..12.0, [100.0..160.0, 10.0..80.0], [0..LAWS.len(), 0..LAWS.len()], any::<bool>())
        .prop_map(|(stroke, roller, spans, laws, is_in_inches)| Sample {
            stroke,
            roller,
            spans,
            laws,
            is_in_inches,
        })
}

impl Sample {
    /// In mm, where the fall is this share of the rise.
    fn lift(&self, input: f64, fall: f64) -> f64 {
        let [rising, falling] = self.laws.map(|law| LAWS[law].1);
        let left = (360.0 - input) / (360.0 - self.spans[0] - self.spans[1]);
        self.stroke * (rising((input / self.spans[0]).min(1.0)) - fall * (1.0 - falling(left.min(1.0))))
    }

    /// `unit` is that of the spans.
    fn design(&self, keys: &[&str], unit: &str, fall: f64) -> String {
        let (Self { stroke, roller, spans: [rise, dwell], .. }, [up, down]) =
            (self, self.laws.map(|law| LAWS[law].0));
        let motion = format!(
            "motion: [{{rise: {stroke} mm, over: {rise} {unit}, law: {up}}}, {{dwell: {dwell} {unit}}}, {{fall: {} mm, over: {} {unit}, law: {down}}}]",
            fall * stroke,
            360.0 - rise - dwell
        );
        let follower = format!("follower: {{type: roller, radius: {roller} mm}}");
        format!(
            "units: {}\n{}",
            if self.is_in_inches { "in" } else { "mm" },
            cam(&[keys, &[&motion, &follower]].concat())
        )
    }

    fn in_mm(&self) -> f64 {
        if self.is_in_inches { 25.4 } else { 1.0 }
    }
}

/// Points along an outline, about this far apart.
fn points_of(outline: &Outline, step: f64) -> Vec<Point> {
    let along = |arc: &super::outline::Arc| {
        let count = (arc.start.distance(arc.end) / step).ceil();
        let at = |share: f64| match arc.sweep {
            0.0 => arc.start.lerp(arc.end, share),
            sweep => {
                arc.centre()
                    + Vec2::from_angle((arc.start - arc.centre()).atan2() + sweep * share)
                        * arc.start.distance(arc.centre())
            }
        };
        (0..count as usize).map(|index| at(index as f64 / count)).collect_vec()
    };
    outline.0.iter().flat_map(along).collect()
}

/// How low and how high a roller's centre can go between some points, given as across and along its travel.
fn room(points: impl Iterator<Item = Point>, roller: f64, near: f64) -> [f64; 2] {
    points.filter(|at| at.x.abs() < roller).fold([f64::MIN, f64::MAX], |[low, high], at| {
        let half_chord = (roller * roller - at.x * at.x).sqrt();
        if at.y < near { [low.max(at.y + half_chord), high] } else { [low, high.min(at.y - half_chord)] }
    })
}

fn facets(stl: &[u8]) -> Vec<[[f32; 3]; 3]> {
    let figure = |facet: &[u8], index: usize| f32::from_le_bytes(facet[4 * index..][..4].try_into().unwrap());
    stl[84..]
        .chunks(50)
        .map(|facet| [1, 2, 3].map(|corner| [0, 1, 2].map(|axis| figure(facet, 3 * corner + axis))))
        .collect()
}

/// Each edge is run once each way. Gives the volume.
fn assert_watertight(facets: &[[[f32; 3]; 3]]) -> f64 {
    let mut edges = BTreeMap::new();
    for [a, b, c] in
        facets.iter().map(|facet| facet.map(|corner| corner.map(|figure| (figure + 0.0).to_bits())))
    {
        for edge in [(a, b), (b, c), (c, a)] {
            *edges.entry(edge).or_insert(0) += 1;
        }
    }
    assert!(
        edges.iter().all(|(&(from, to), &count)| from != to && count == 1 && edges.contains_key(&(to, from)))
    );
    let tetrahedron = |facet: &[[f32; 3]; 3]| {
        let [a, b, c] = facet.map(|corner| corner.map(f64::from));
        (0..3)
            .map(|axis| {
                a[axis] * (b[(axis + 1) % 3] * c[(axis + 2) % 3] - b[(axis + 2) % 3] * c[(axis + 1) % 3])
            })
            .sum::<f64>()
            / 6.0
    };
    facets.iter().map(tetrahedron).sum()
}

#[test]
fn a_barrels_mesh_has_the_volume_that_pappus_gives() {
    let design = cam(&[BARREL, "radius: 80", SMALL_ROLLER, FEED, "parts: {bore: 20}"]);
    let (value, files) = (values(&design), files(&design, &[Format::Stl]));
    let (outside, depth) = (value("outside_diameter") / 2.0, value("groove_depth"));
    let rate = |step: u32| FEED_RATE * (PI * (f64::from(step) + 0.5) / 200.0).sin().powi(2);
    let middle = outside - depth / 2.0;
    let centre_line =
        TAU / 3.0 * (middle + (0..200).map(|step| middle.hypot(rate(step))).sum::<f64>() / 100.0);
    let groove = value("groove_width") * depth * centre_line;
    let blank = PI * (outside * outside - 100.0) * value("length");
    assert_near(blank - assert_watertight(&facets(&files["c/solid/cam.stl"])), groove, 2e-3 * groove);
}

/// The follower is at its fastest at cam angle 0, so the seam of the wrap cuts both flanks on the slope.
#[test]
fn a_tabled_barrels_wrap_meets_itself() {
    let lift = |degrees: f64| 10.0 * degrees.to_radians().sin();
    let rows = (0..72)
        .map(|step| 5.0 * f64::from(step))
        .map(|angle| format!("[{angle}, {}]", lift(angle)))
        .join(", ");
    let design = cam(&[
        BARREL,
        "radius: 30",
        SMALL_ROLLER,
        &format!("table: [{rows}]"),
        "smoothing: none",
        "groove: {clearance: 0}",
    ]);
    let (outside, files) =
        (values(&design)("outside_diameter") / 2.0, files(&design, &[Format::Dxf, Format::Stl]));
    let band = Outline::all_in(&files, "c/groove.dxf").remove(0).1;
    let [first, last] = [0.0, TAU * outside].map(|x| {
        band.0
            .iter()
            .filter(|arc| (arc.start.x - x).abs() < 1e-5)
            .map(|arc| arc.start.y)
            .sorted_by(f64::total_cmp)
            .collect_vec()
    });
    assert_eq!([first.len(), last.len()], [2, 2]);
    (0..2).for_each(|flank| assert_near(first[flank], last[flank], 1e-5));
    assert!(band.0.iter().all(|arc| (-1e-5..TAU * outside + 1e-5).contains(&arc.start.x)));
    // Across a slope, a band is wider by the secant, but for the curvature of the barrel.
    assert_near(first[1] - first[0], 12.0 * outside.hypot(10.0) / outside, 0.02);
    assert_watertight(&facets(&files["c/solid/cam.stl"]));
}

#[test]
fn a_roller_sits_in_the_corner_at_the_foot_of_a_wedge() {
    let design = cam(&[LINEAR, ROLLER, "motion: [{dwell: 30}, {rise: 25, over: 50, law: linear}]"]);
    let outlines = Outline::all_in(&files(&design, &[Format::Dxf]), "c/cut/cam.dxf");
    let points = outlines.iter().flat_map(|(_, outline)| points_of(outline, 0.02)).collect_vec();
    for input in (0..=80).map(f64::from) {
        let lift = (input - 30.0).max(0.0) / 2.0;
        assert_near(room(points.iter().map(|&at| at - Vec2::new(input, 0.0)), 10.0, lift)[0], lift, 1e-4);
    }
}

proptest! {
    #![proptest_config(Config { cases: 8, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_roller_on_a_linear_cams_cut_file_gives_the_program(sample in samples(), is_slot in any::<bool>(), fall in 0.2..1.0_f64) {
        let groove = if is_slot { "groove: {clearance: 0.1 mm}" } else { "groove: false" };
        let files = files(&sample.design(&[LINEAR, groove], "mm", fall), &[Format::Dxf, Format::Stl]);
        let outlines = Outline::all_in(&files, "c/cut/cam.dxf");
        let points = outlines.iter().flat_map(|(_, outline)| points_of(outline, 0.05 / sample.in_mm())).collect_vec();
        for input in (0..=72).map(|step| 5.0 * f64::from(step)) {
            let lift = sample.lift(input, fall);
            let [low, high] = room(points.iter().map(|at| Point::new(at.x * sample.in_mm() - input, at.y * sample.in_mm())), sample.roller, lift);
            assert_near(low, lift, 0.0012);
            let play = if is_slot { 0.098..0.13 } else { 1e3..f64::INFINITY };
            prop_assert!(play.contains(&(high - low)), "{low} to {high}");
        }
        prop_assert!(assert_watertight(&facets(&files["c/solid/cam.stl"])) > 0.0);
    }

    /// The roller is a cylinder along the barrel's own x axis, and the barrel is turned against it.
    #[test]
    fn a_roller_in_a_barrels_wrap_and_in_its_mesh_gives_the_program(sample in samples(), is_clockwise in any::<bool>()) {
        let direction = if is_clockwise { "direction: cw" } else { "direction: ccw" };
        let design = sample.design(&[BARREL, direction, "groove: {clearance: 0}"], "deg", 1.0);
        let (value, files) = (values(&design), files(&design, &[Format::Dxf, Format::Stl]));
        let [across, length, depth] = ["outside_diameter", "length", "groove_depth"].map(|key| value(key) * sample.in_mm());
        let (outside, band) = (across / 2.0, Outline::all_in(&files, "c/groove.dxf").into_iter().find(|(layer, _)| layer == "TRACK").unwrap().1);
        let wrapped = points_of(&band, 0.05 / sample.in_mm()).into_iter().map(|at| at.to_vec2() * sample.in_mm());
        // The ends of the band are no flanks.
        let wrapped = wrapped.filter(|at| (1e-4..TAU * outside - 1e-4).contains(&at.x.abs())).map(|at| (Vec2::from_angle(at.x / outside) * outside, at.y)).collect_vec();
        let mesh = facets(&files["c/solid/cam.stl"]);
        assert_watertight(&mesh);
        let corners = mesh.iter().map(|facet| facet[0].map(f64::from)).map(|[x, y, z]| (Vec2::new(x, y), z));
        let at_floor = corners.filter(|(at, z)| (at.length() - outside + depth).abs() < 1e-3 && (1e-3..length - 1e-3).contains(z)).collect_vec();

        let level = wrapped.iter().map(|point| point.1).fold(f64::MAX, f64::min) + sample.roller;
        for degrees in (0..72).map(|step| 5.0 * f64::from(step)) {
            // Seen from the driven end, z points away, so a counter-clockwise turn is a negative one about z.
            let roller = Vec2::from_angle(if is_clockwise { -degrees } else { degrees }.to_radians());
            let centre = level + sample.lift(degrees, 1.0);
            // A mesh's corners lie on the true flank, but up to a few mm apart.
            for (points, short) in [(&wrapped, 0.002), (&at_floor, 0.15)] {
                let seen = points.iter().filter(|(at, _)| at.dot(roller) > 0.0).map(|&(at, z)| Point::new(roller.cross(at), z));
                let [low, high] = room(seen, sample.roller, centre);
                prop_assert!([centre - low, high - centre].iter().all(|play| (-0.0012..short).contains(play)), "{low} to {high}, not {centre}");
            }
        }
    }
}
