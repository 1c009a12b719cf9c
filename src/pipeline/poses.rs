//! Writes where each solid of an assembly goes, for the check in OpenCascade that `.ci/run` makes.

use std::path::Path;

use serde_json::{Map, Value, json};

use crate::Source;
use crate::geometry::Pose;
use crate::part::{Assembly, HardwareKind};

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
            all.insert(mechanism.name().into(), solids(&solved.assembly, &moves, &spins));
        }
        for train in &solution.trains {
            let Some((whole, _)) = &train.solved else { continue };
            // Its file shows it at the first step.
            let (start, steps) = (whole.train.moves(0), whole.angles.len());
            let since = |pose: usize| {
                whole
                    .train
                    .moves(pose * steps / POSES)
                    .into_iter()
                    .zip(&start)
                    .map(|(now, start)| now.carry(start.inverse()))
                    .collect()
            };
            all.insert(
                train.request.name.value.clone(),
                solids(&whole.train.posed(0), &(0..POSES).map(since).collect::<Vec<_>>(), &[]),
            );
        }
        let path = Path::new(&folder).join(design.with_extension("json"));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, Value::from(all).to_string()).unwrap();
    }
}

fn solids(assembly: &Assembly, moves: &[Vec<Pose>], spins: &[f64]) -> Value {
    let parts = assembly.parts.iter().map(|mounted| {
        (
            &*mounted.part.name,
            mounted.heights()[0],
            Some(mounted.body),
            mounted.part.groove().map(|_| mounted.z),
        )
    });
    // A spring stretches, which no solid does.
    let pieces = assembly.hardware.iter().map(|piece| {
        let axis = piece.is_crosswise().then_some(piece.z);
        let back = axis.map_or(piece.z, |axis| axis - piece.diameter() / 2.0);
        (piece.kind.noun(), back, (piece.kind != HardwareKind::Spring).then_some(piece.site.body), axis)
    });
    let solids = parts.chain(pieces).map(|(name, z, body, axis)| {
        let poses = body.map(|body| {
            moves
                .iter()
                .map(|all| json!([all[body].origin.x, all[body].origin.y, all[body].angle()]))
                .collect::<Value>()
        });
        json!({ "name": name, "z": z, "poses": poses, "axis": axis, "spins": axis.map(|_| spins) })
    });
    solids.collect()
}
