//! Cams that are found from the motion of the linkage which they drive.

use kinedraft::Format;
use kurbo::{Point, Vec2};

use super::outline::Outline;
use super::{assert_near, cam, cycloidal, cycloidal_motion, on_cam};
use crate::support::{files, refusal, results};

/// A lever of 120 mm, which stands `lean` to the left of upright, and a level rod of 150 mm to a slider.
fn design(lean: f64, motion: &str) -> String {
    let (height, pin) = ((120.0 * 120.0 - lean * lean).sqrt(), 150.0 - lean);
    cam(&["motion_of: tool", "follower: {type: roller, radius: 8, pivot_distance: 120, arm: 100}", motion])
        + &format!(
            "  tool: {{kind: linkage, joints: {{O: [0, 0], A: [{}, {height}], S: [{pin}, {height}], G: [50, {height}], H: [260, {height}]}}, links: {{frame: [O, G, H], lever: [O, A], rod: [A, S]}}, sliders: [{{joint: S, along: [G, H]}}], input: lever}}\n",
            -lean
        )
}

#[test]
fn the_exported_cam_gives_the_tool_its_program() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..5 {
        let mut between = |least: f64, most: f64| least + (most - least) * random.f64();
        let (lean, stroke, spans) = (
            between(5.0, 40.0),
            between(15.0, 45.0),
            [between(110.0, 150.0), between(5.0, 50.0), between(110.0, 150.0)],
        );
        let design = design(lean, &cycloidal_motion(spans, stroke));
        let (start, written) = (&results(&design)["joints"]["B"], files(&design, &[Format::Dxf]));
        let outlines = Outline::all_in(&written, "c/cut/cam.dxf").into_iter().map(|(_, outline)| outline);
        let outline = outlines.max_by_key(|outline| outline.0.len()).unwrap();
        let arm = Vec2::new(start[0].as_f64().unwrap() - 120.0, start[1].as_f64().unwrap()).atan2();
        let lever = Vec2::new(-lean, (120.0 * 120.0 - lean * lean).sqrt());
        for angle in (0..360).step_by(2).map(f64::from) {
            // The arm turns clockwise until its roller rests on the outline.
            let roller =
                |turn: f64| on_cam(Point::new(120.0, 0.0) + Vec2::from_angle(arm - turn) * 100.0, angle);
            let (mut inside, mut outside) = (-0.01, 0.5);
            for _ in 0..30 {
                let middle = f64::midpoint(inside, outside);
                *(if outline.outside(roller(middle)) < 8.0 { &mut inside } else { &mut outside }) = middle;
            }
            let pin = Vec2::from_angle(lever.atan2() - inside) * 120.0;
            let slider = pin.x + (150.0_f64.powi(2) - (pin.y - lever.y).powi(2)).sqrt();
            assert_near(slider - (150.0 - lean), stroke * cycloidal(spans, angle), 0.001);
        }
    }
}

#[test]
fn the_tool_gets_the_rates_of_its_law() {
    let all = crate::support::solution(&design(20.0, &cycloidal_motion([120.0, 60.0, 120.0], 40.0)));
    let files = all.render(&kinedraft::RenderOptions::new(&[Format::Csv])).unwrap();
    let table = files.iter().find(|file| file.path == "tool/motion.csv").unwrap();
    let span = 120_f64.to_radians();
    for line in String::from_utf8_lossy(&table.bytes).lines().skip(1).take(120) {
        let row: Vec<f64> = line.split(',').take(4).map(|cell| cell.parse().unwrap()).collect();
        let (sin, cos) = (3.0 * row[0]).to_radians().sin_cos();
        assert_near(row[2], 40.0 / span * (1.0 - cos), 1e-5);
        assert_near(row[3], 40.0 * std::f64::consts::TAU / (span * span) * sin, 1e-5);
    }
}

#[test]
fn a_motion_that_the_tool_cannot_make_is_refused() {
    let (exit, message) = refusal(&design(20.0, &cycloidal_motion([120.0, 60.0, 120.0], 200.0)));
    // The slider is furthest when the lever and the rod are in line.
    let furthest = (270.0_f64.powi(2) - (120.0 * 120.0 - 20.0 * 20.0)).sqrt() - 130.0;
    assert!(exit == 1 && message.contains(&format!("a dead centre after {furthest:.2} mm")), "{message}");
    let (_, message) =
        refusal(&design(20.0, "motion: [{rise: 20 deg, over: 180}, {fall: 20 deg, over: 180}]"));
    assert!(message.contains("so its lift is a length"), "{message}");
}
