//! Words that no one key stands for: those that are said another way, and those that ask for what is not made.

use super::term::{Term, advice, beyond, recast};
use crate::input::words::choose;
use crate::input::{Form, Node};

const TWO_INPUTS: &str = "more than one input";
const ONE_INPUT: &str = "a linkage has one input: hold any other still, as part of the frame";

const SEGMENTS: &str = "each segment starts where the last one ends, and is written like `{rise: 20, over: 120}`, \
                        `{fall: 20, over: 120}` or `{dwell: 120}`";

fn has_several(node: &Node) -> bool {
    matches!(&node.form, Form::List(items) if items.len() > 1)
}

fn names_a_segment(node: &Node) -> bool {
    node.text().is_some_and(|word| choose(word, &["rise", "fall", "return", "dwell"]).is_some())
}

pub(crate) const REMARKS: &[Term] = &[
    advice(
        "description comment comments note notes label",
        "write remarks after a `#`; the top level also ignores keys that start with `x-`",
    ),
    advice(
        "formats format export exports outputs dxf svg pdf stl",
        "the command chooses the files, not the design: see `--format` in `kinedraft build --help`",
    )
    .outermost(),
    advice(
        "steps samples step num_steps frames",
        "leave it out: curves are sampled as finely as their shape calls for",
    )
    .outermost(),
    advice("scale", "leave it out: each sheet takes the scale that fits, and cut files are full size"),
    recast(
        "a b c d r1 r2 r3 r4 l1 l2 l3 l4 link1 link2 link3 link4 lengths links",
        "the links go by name: `frame`, `crank`, `coupler` and `rocker`, which most books number 1 to 4",
    )
    .of("four-bar crank-rocker")
    .outermost(),
    recast("x y", "a position is written like `{at: [0, 0], angle: 30}` or `{a: [0, 0], b: [50, 0]}`")
        .within("positions"),
    recast("type kind motion action segment phase", SEGMENTS).within("motion").when(names_a_segment),
    recast("from to start_angle end_angle until", SEGMENTS).within("motion"),
    recast("start end", SEGMENTS).within("motion").when(|node| node.text().is_some()),
    advice("end to stop", "the link ends at its `start` plus its `sweep`").of("function"),
    advice(
        "pitch_radius pitch_circle pitch_circle_radius",
        "the pitch circle follows from the motion; the cam's size is its `base_radius`, the prime radius less the \
         roller's",
    )
    .of("cam"),
    advice("face_width face_length", "leave it out: a flat face is made as long as the contact needs").of("cam"),
    advice("oscillating translating swinging", "leave it out: a follower swings if it has a `pivot_distance`")
        .of("cam"),
    advice("grashof mobility dof mechanical_advantage", "leave it out: it is a result, which the report gives")
        .except("cam"),
    beyond("inputs input1 input2 second_input drivers motors cranks", TWO_INPUTS, ONE_INPUT).except("cam"),
    beyond("input", TWO_INPUTS, ONE_INPUT)
        .of("linkage")
        .outermost()
        .when(|node| has_several(node) || node.pairs().len() > 1),
    advice(
        "cylinder cylinders actuator actuators linear_actuator gas_spring gas_strut",
        "a `linkage` takes `cylinders`, a `pivot` or a `motion` takes a `driver` with `type: cylinder` or \
         `type: gas-spring`, and any linkage takes gas springs under `load.springs`",
    )
    .except("cam linkage"),
    beyond("gearbox belt pulleys", "a gearbox or a belt", "leave it out: the input's speed is the one after any gearing"),
advice("gears gear gear_ratio", "`gears` are for two links of a `linkage`; the input's speed is the one after any gearbox").except("linkage"),
    beyond("friction", "friction", "leave it out: a cam's forces are found without it")
        .of("cam"),
    beyond("speed", "a speed that varies", "give one speed; `--set speed=90` builds the design at another")
        .outermost()
        .when(has_several),
    beyond("followers second_follower", "a second follower", "give each its own mechanism, on one of `shafts`")
        .of("cam"),
    beyond("follower", "a second follower", "give each its own mechanism").outermost().when(has_several).of("cam"),

    advice("phase phase_angle", "a phase stands at the top level, under `shafts`: `shafts: {main: {feed: 0, lift: 90}}`").outermost(),
    beyond(
        "parameters variables constants",
        "named parameters",
        "repeat a value with a YAML anchor, or change one with `--set`",
    )
    .outermost(),
    beyond("z", "a third dimension", "leave it out: every kind moves in one plane"),
];
