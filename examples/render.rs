//! Renders a design's files in memory, and lists them.

use kinedraft::{Design, DxfVersion, Format, RenderOptions};

const DESIGN: &str = "
mechanisms:
  wiper: {kind: crank-rocker, swing: 70, time_ratio: 1.1, frame: 120}
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = RenderOptions::new(&[Format::Dxf, Format::Step]);
    options.dxf_version = DxfVersion::R12;
    for file in Design::from_yaml(DESIGN)?.solve().render(&options)? {
        println!("{:>8}  {}", file.bytes.len(), file.path);
    }
    Ok(())
}
