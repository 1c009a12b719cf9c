//! Writes where each solid of an assembly goes, for the check in OpenCascade that `.ci/run` makes.

use std::path::Path;

use serde_json::{Map, Value, json};

use crate::Source;
use crate::part::HardwareKind;

const POSES: usize = 12;

/// `DESIGNS` lists files, one to a line. `POSES` is the folder for the results.
#[test]
#[ignore = "a step of .ci/run"]
fn write_poses() {
    let [designs, folder] = ["DESIGNS", "POSES"].map(|name| std::env::var(name).unwrap());
    for design in designs.lines().map(Path::new) {
        let text = std::fs::read_to_string(design).unwrap();
        let source = Source::new(text.as_str()).tables(|table| std::fs::read(design.with_file_name(table)));
        let (solution, mut all) = (source.read().unwrap().solve(), Map::new());
        for mechanism in solution.mechanisms() {
            let Some(solved) = mechanism.solved() else { continue };
            let (moving, travel) = solved.analysed.moving();
            // A turn ends where it starts, so its poses are spaced to miss that.
            let inputs =
                travel.inputs(if travel.span() >= std::f64::consts::TAU { POSES } else { POSES - 1 });
            // A barrel and what is on its shaft turn about a line along y.
            let hand = mechanism.entry.settings.direction.sign();
            let spins: Vec<f64> = inputs.clone().take(POSES).map(|input| -hand * input).collect();
            let moves: Vec<_> = inputs.take(POSES).map(|input| moving.moves(input).unwrap()).collect();
            let parts = solved.assembly.parts.iter().map(|mounted| {
                (
                    &*mounted.part.name,
                    mounted.heights()[0],
                    Some(mounted.body),
                    mounted.part.groove().map(|_| mounted.z),
                )
            });
            // A spring stretches, which no solid does.
            let pieces = solved.assembly.hardware.iter().map(|piece| {
                let axis = piece.is_crosswise().then_some(piece.z);
                let back = axis.map_or(piece.z, |axis| axis - piece.diameter() / 2.0);
                (
                    piece.kind.noun(),
                    back,
                    (piece.kind != HardwareKind::Spring).then_some(piece.site.body),
                    axis,
                )
            });
            let solids = parts.chain(pieces).map(|(name, z, body, axis)| {
                let poses = body.map(|body| {
                    moves
                        .iter()
                        .map(|all| json!([all[body].origin.x, all[body].origin.y, all[body].angle()]))
                        .collect::<Value>()
                });
                json!({ "name": name, "z": z, "poses": poses, "axis": axis, "spins": axis.map(|_| &spins) })
            });
            all.insert(mechanism.name().into(), solids.collect());
        }
        let path = Path::new(&folder).join(design.with_extension("json").file_name().unwrap());
        std::fs::write(path, Value::from(all).to_string()).unwrap();
    }
}
