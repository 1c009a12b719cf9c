//! Builds a design in code, solves it, and reads its figures.

use kinedraft::{Design, Keys, Status};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for time_ratio in [1.1, 1.2, 1.3, 1.4] {
        let feed = Keys::of_kind("slider-crank")
            .set("stroke", 200)
            .set("time_ratio", time_ratio)
            .set("min_transmission_angle", "38 deg");
        let solution = Design::builder().mechanism("feed", feed).build()?.solve();
        if solution.status() == Status::Fail {
            solution.diagnostics().iter().for_each(|message| println!("time ratio {time_ratio}: {message}"));
            continue;
        }
        let value = |key: &str| solution.mechanisms()[0].value(key).ok_or("no such value");
        println!(
            "time ratio {time_ratio}: crank {:.2} mm, coupler {:.2} mm",
            value("crank")?,
            value("coupler")?
        );
    }
    Ok(())
}
