//! Drives a linkage through a turn, and finds where its coupler point moves fastest.

use kinedraft::Design;

const DESIGN: &str = "
speed: 90
mechanisms:
  arm: {kind: four-bar, frame: 100, crank: 35, coupler: 110, rocker: 85, coupler_point: [50, 40]}
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let solution = Design::from_yaml(DESIGN)?.solve();
    let linkage =
        solution.mechanism("arm").and_then(|arm| arm.linkage()).ok_or("the linkage does not work")?;
    let point = linkage.joints().iter().position(|name| *name == "P").ok_or("no coupler point")?;
    let (mut fastest, mut input) = (0.0, 0.0);
    linkage.sweep(3601, |state| {
        let speed = state.joint(point).map_or(0.0, |joint| joint.velocity[0].hypot(joint.velocity[1]));
        if speed > fastest {
            (fastest, input) = (speed, state.input());
        }
    });
    println!("P reaches {fastest:.1} mm/s at a crank angle of {input:.1}°");
    Ok(())
}
