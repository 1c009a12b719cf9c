//! What a linkage's `load` may say.

use crate::input::{Dimension, Key, Range, Shape};

const fn size(dimension: Dimension) -> Shape {
    Shape::Quantity(dimension, Range::AtLeast(0.0))
}

const fn positive(dimension: Dimension) -> Shape {
    Shape::Quantity(dimension, Range::Positive)
}

const fn list(item: &'static Shape) -> Shape {
    Shape::List { item, least: 0, most: 200 }
}

const FORCE: Shape = Shape::Quantity(Dimension::Force, Range::Any);
const TORQUE: Shape = Shape::Quantity(Dimension::Torque, Range::Any);
const COEFFICIENT: Shape = Shape::Quantity(Dimension::Plain, Range::Within(0.0, 2.0));
const SPOT: Shape = Shape::Either(&[Shape::POINT, Shape::Name]);
const TWO_NAMES: Shape = Shape::Pair(&Shape::Name, &Shape::Name);

pub(crate) const LOAD_KEY: Key = Key::optional(
    "load",
    Shape::Map(LOAD),
    "What the linkage carries, for its forces, its drive and its strength.",
)
.like("{friction: {pins: 0.1}}");

pub(crate) const MIN_SAFETY_FACTOR: Key = Key::optional(
    "min_safety_factor",
    Shape::Quantity(Dimension::Plain, Range::Within(1.0, 100.0)),
    "A limit on the least strength ÷ stress; 2 is the rule of thumb.",
)
.like("2");
pub(crate) const STRENGTH: Key = Key::optional(
    "strength",
    positive(Dimension::Stress),
    "The sheet's yield strength; that of `parts.material`.",
);
pub(crate) const PIN_STRENGTH: Key = Key::optional(
    "pin_strength",
    positive(Dimension::Stress),
    "The yield strength of the pins and the shaft; that of plain or of alloy steel.",
);

const LOAD: &[Key] = &[
    Key::optional(
        "gravity",
        Shape::Either(&[Shape::ANGLE, Shape::Flag]),
        "`true` (along −y, the default), `false`, or the angle along which it acts.",
    )
    .like("false"),
    Key::optional(
        "bodies",
        Shape::Either(&[Shape::Named { item: &Shape::Map(BODY), most: 300 }, Shape::Word(&["none"])]),
        "By link or block, the mass that replaces that of its parts; `none` makes them all weightless.",
    )
    .like("none"),
    Key::optional("masses", list(&Shape::Map(MASS)), "What the links carry besides their own parts.")
        .like("[{link: rocker, mass: 2}]"),
    Key::optional("forces", list(&Shape::Map(FORCES)), "Forces from outside.")
        .like("[{link: rocker, resist: 20}]"),
    Key::optional("torques", list(&Shape::Map(TORQUES)), "Torques from outside.")
        .like("[{link: rocker, resist: 0.5}]"),
    Key::optional("springs", list(&Shape::Map(SPRING)), "Springs, gas springs and dampers.")
        .like("[{between: [A, B0], rate: 0.1, free_length: 60}]"),
    Key::optional("friction", Shape::Map(FRICTION), "Coefficients of friction.").like("{pins: 0.1}"),
    Key::optional(
        "speed_fluctuation",
        Shape::Quantity(Dimension::Plain, Range::Between(0.0, 1.0)),
        "(Greatest − least) ÷ mean speed, for which a flywheel is sized.",
    )
    .like("0.05"),
    Key::optional("balance", Shape::Flag, "Whether to add counterweights that cancel the shaking force."),
    Key::optional("max_torque", positive(Dimension::Torque), "A limit on the torque at an input that turns."),
    Key::optional(
        "max_force",
        positive(Dimension::Force),
        "A limit on the force of a slider, a cylinder or a hand.",
    ),
    MIN_SAFETY_FACTOR,
    STRENGTH,
    PIN_STRENGTH,
    Key::optional(
        "modulus",
        positive(Dimension::Stress),
        "The sheet's modulus of elasticity; that of `parts.material`.",
    )
    .like("200 GPa"),
];

const LINK: Key = Key::required("link", Shape::Name, "The link or the block.").like("rocker");
const AT: Key = Key::optional(
    "at",
    SPOT,
    "One of its joints, or `[along, left]` in its own axes; the middle of its joints if absent.",
)
.like("[30, 0]");
const INERTIA: Key =
    Key::optional("inertia", size(Dimension::Inertia), "The moment of inertia about its centre; 0.");
const DURING: Key = Key::optional(
    "during",
    Shape::Pair(&Shape::INPUT, &Shape::INPUT),
    "The two inputs between which it acts.",
)
.like("[0, 120]");
const TABLE: Key = Key::optional(
    "table",
    Shape::Table { row: &Shape::Pair(&Shape::INPUT, &Shape::NUMBER), least: 2 },
    "Rows of an input and a factor by which it is multiplied there.",
)
.like("[[0, 0], [60, 1], [120, 0]]");

const BODY: &[Key] = &[
    Key::required("mass", size(Dimension::Mass), "Its mass, which may be 0.").like("0.5"),
    Key { name: "centre", ..AT },
    INERTIA,
];

const MASS: &[Key] =
    &[LINK, Key::required("mass", size(Dimension::Mass), "The mass that it carries.").like("2"), AT, INERTIA];

const FORCES: &[Key] = &[
    LINK,
    AT,
    Key::optional("force", Shape::Pair(&FORCE, &FORCE), "Its x and y, in fixed axes.").like("[0, -20]"),
    Key::optional("resist", size(Dimension::Force), "The size of a force that opposes the point's motion."),
    DURING,
    TABLE,
];

const TORQUES: &[Key] = &[
    LINK,
    Key::optional("torque", TORQUE, "Counter-clockwise."),
    Key::optional("resist", size(Dimension::Torque), "The size of a torque that opposes the link's turning."),
    DURING,
    TABLE,
];

const SPRING: &[Key] = &[
    Key::optional("between", TWO_NAMES, "The two joints that it pulls or pushes.").like("[A, B0]"),
    Key::optional(
        "rate",
        size(Dimension::AnyRate),
        "A force for each unit of length, or a torque for each degree.",
    ),
    Key::optional("free_length", size(Dimension::Length), "The length at which it exerts nothing."),
    Key::optional("force", positive(Dimension::Force), "A gas spring's push at its longest."),
    Key::optional(
        "progression",
        Shape::RATIO,
        "A gas spring's force at its shortest ÷ that at its longest; 1.3.",
    ),
    Key::optional("about", Shape::Name, "The pin about which it twists.").like("B0"),
    Key::optional("links", TWO_NAMES, "The two links that it twists, where the pin has more.")
        .like("[frame, rocker]"),
    Key::optional(
        "preload",
        TORQUE,
        "Its torque on the second link in the first position, counter-clockwise; 0.",
    ),
    Key::optional(
        "damping",
        size(Dimension::AnyDamping),
        "A force for each length a second, or a torque for each rad/s.",
    ),
];

const FRICTION: &[Key] = &[
    Key::optional("pins", COEFFICIENT, "In the pins, at their radius; 0.").like("0.1"),
    Key::optional("slides", COEFFICIENT, "In the guides; 0.").like("0.1"),
];
