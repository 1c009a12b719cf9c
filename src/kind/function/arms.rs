//! Reads what a design says of the crank and the rocker.

use crate::base::{Diagnostic, Place, TYPED_LENGTH_EPS, degrees, significant};
use crate::geometry::wrap;
use crate::input::Fields;
use crate::synthesis::function::{ABSURD_RATIO, Arms, FunctionTask, Relation, Spacing};

pub(super) fn with_arms(mut task: FunctionTask, fields: &Fields) -> Result<FunctionTask, Diagnostic> {
    let given = ["crank", "rocker"].map(|key| fields.number(key));
    let absurd =
        given.into_iter().flatten().find(|arm| (arm.value / task.frame).ln().abs() > ABSURD_RATIO.ln());
    if let Some(arm) = absurd {
        let error =
            error!("this arm and the frame differ by over {ABSURD_RATIO} times, which makes no four-bar");
        return Err(error.at(arm.place).hint("check their units"));
    }
    task.arms.lengths = given.map(|arm| Some(arm?.value / task.frame));
    if let Some(flag) = fields.get("symmetric").filter(|flag| flag.flag()) {
        make_symmetric(&mut task, fields, flag.place)?;
    }
    if (1..task.arms.unknowns()).contains(&task.pair_count()) {
        let error = error!("two `pairs` leave the linkage's size open").at(task.place);
        return Err(error.hint("give the length of `crank` or of `rocker`, or add a third pair"));
    }
    Ok(task)
}

fn make_symmetric(task: &mut FunctionTask, fields: &Fields, place: Place) -> Result<(), Diagnostic> {
    let [crank, rocker] = task.arms.lengths;
    if crank.zip(rocker).is_some_and(|(crank, rocker)| crank != rocker) {
        let error = error!("`symmetric` asks for equal arms, but `crank` and `rocker` differ");
        return Err(error.at(place).hint("give one of them"));
    }
    task.arms = Arms { lengths: [crank.or(rocker); 2], are_equal: true, mirror: None };
    let Relation::Curve(curve) = &task.relation else { return Ok(()) };
    let (first, last) = curve.x;
    if first * last > 0.0 {
        let [first, last] = [first, last].map(|x| significant(x, 3));
        let error = error!("`symmetric` arms mirror each other at x = 0, but x runs from {first} to {last}");
        return Err(error.at(place).hint("count x from the middle position"));
    }
    if let Some(count) = fields.number("precision_points") {
        let error = error!("`symmetric` arms are fitted by minimax, so `precision_points` has no effect");
        return Err(error.at(count.place).hint("leave it out"));
    }
    let mirror = curve.at(curve.sweep.input * first / (first - last));
    let [output, input] = task.starts.map(|start| Some(Arms::mirrored(mirror, start?)));
    if let Some((mirrored, stated)) = output.zip(task.starts[1])
        && wrap(mirrored - stated).abs() > TYPED_LENGTH_EPS
    {
        let [mirrored, stated] = [mirrored, stated].map(|angle| degrees(wrap(angle)));
        let error = error!("`symmetric` arms need the output to start at {mirrored}, and not at {stated}");
        return Err(error.at(place).hint("leave out one `start`, or both"));
    }
    task.starts = [task.starts[0].or(input), output.or(task.starts[1])];
    (task.arms.mirror, task.spacing) = (Some(mirror), Spacing::Minimax);
    Ok(())
}
