//! What a cam's design may say.

use super::segment_keys::{LIFT, SEGMENT, SIGNED_LIFT};
use crate::input::{Dimension, Key, Range, Shape};
use crate::kind::shared::{MIN_SAFETY_FACTOR, PIN_STRENGTH, STRENGTH};

const STRESS: Shape = Shape::Quantity(Dimension::Stress, Range::Positive);
const POISSON: Shape = Shape::Quantity(Dimension::Plain, Range::Within(0.0, 0.5));

const FOLLOWER: &[Key] = &[
    Key::required("type", Shape::Word(&["roller", "flat", "knife-edge"]), "What touches the cam."),
    Key::optional("radius", Shape::LENGTH, "The roller's radius."),
    Key::optional(
        "offset",
        Shape::SIGNED_LENGTH,
        "A translating follower moves along +y on the line x = offset; 0.",
    ),
    Key::optional(
        "pivot_distance",
        Shape::LENGTH,
        "Makes the follower an arm that pivots at (pivot_distance, 0).",
    ),
    Key::optional("arm", Shape::LENGTH, "From the pivot to the roller's centre or the knife's tip."),
    Key::optional(
        "face_offset",
        Shape::SIGNED_LENGTH,
        "From the pivot to an arm's flat face, towards the cam; 0.",
    ),
];

const ECCENTRIC: &[Key] = &[
    Key::required("radius", Shape::LENGTH, "The disc's radius."),
    Key::required("offset", Shape::LENGTH, "From the shaft to the disc's centre."),
];

const GROOVE: &[Key] = &[
    Key::optional(
        "clearance",
        Shape::Quantity(Dimension::Length, Range::AtLeast(0.0)),
        "By how much the track is wider than the roller; 0.05 mm or 0.002 in.",
    ),
    Key::optional("depth", Shape::LENGTH, "The track's depth; 0.6 of the cam's thickness."),
];

const LOAD: &[Key] = &[
    Key::optional(
        "mass",
        Shape::Quantity(Dimension::Mass, Range::AtLeast(0.0)),
        "All that moves with the follower; 0.",
    ),
    Key::optional(
        "spring_rate",
        Shape::Quantity(Dimension::SpringRate, Range::AtLeast(0.0)),
        "Of the spring that holds the follower on the cam; chosen if `preload` is absent too, and else 0.",
    ),
    Key::optional(
        "preload",
        Shape::Quantity(Dimension::Force, Range::AtLeast(0.0)),
        "The spring's force at the lowest position; chosen if `spring_rate` is absent too, and else 0.",
    ),
    Key::optional(
        "force",
        Shape::Quantity(Dimension::Force, Range::Any),
        "A steady load towards the cam; 0.",
    ),
    Key::optional(
        "radius",
        Shape::LENGTH,
        "For an arm: how far from the pivot the mass, spring and force act; `arm`, or `pivot_distance` for a flat face.",
    ),
    Key::optional("modulus", STRESS, "The cam's modulus of elasticity; that of `parts.material`."),
    Key::optional("poisson", POISSON, "The cam's Poisson's ratio; that of `parts.material`."),
    Key::optional(
        "follower_modulus",
        STRESS,
        "The roller's or the face's modulus of elasticity; steel's for a roller, else that of `parts.material`.",
    ),
    Key::optional(
        "follower_poisson",
        POISSON,
        "The roller's or the face's Poisson's ratio; steel's for a roller, else that of `parts.material`.",
    ),
    Key::optional("max_contact_stress", STRESS, "A limit on the Hertz stress."),
    Key::optional(
        "stiffness",
        Shape::Quantity(Dimension::SpringRate, Range::Positive),
        "Of the follower train, from the cam to the mass; rigid if absent.",
    )
    .like("2000"),
    Key::optional(
        "damping_ratio",
        Shape::Quantity(Dimension::Plain, Range::Within(0.0, 0.9)),
        "Of the follower train; 0.05.",
    )
    .like("0.05"),
    MIN_SAFETY_FACTOR,
    STRENGTH,
    PIN_STRENGTH,
];

pub(super) const KEYS: &[Key] = &[
    Key::required("follower", Shape::Map(FOLLOWER), "The follower, and how it is guided.")
        .like("{type: roller, radius: 10}"),
    Key::optional(
        "motion",
        Shape::List { item: &SEGMENT, least: 1, most: 200 },
        "Rises, falls and dwells that fill a turn and return to the start.",
    )
    .like("[{rise: 20, over: 120}, {fall: 20, over: 120}, {dwell: 120}]"),
    Key::optional(
        "table",
        Shape::Table { row: &Shape::Pair(&Shape::ANGLE, &SIGNED_LIFT), least: 3 },
        "Instead of `motion`: pairs of cam angle and lift, or a CSV file of them, joined by a spline.",
    )
    .like("[[0, 0], [90, 5], [180, 10], [270, 5]]"),
    Key::optional(
        "table_angles",
        Shape::Word(&["cam", "crank"]),
        "Whose degrees the table gives: the cam's, or a four-stroke engine's crank's, two to one; cam.",
    ),
    Key::optional(
        "smoothing",
        Shape::Either(&[LIFT, Shape::Word(&["auto", "none"])]),
        "How far the curve may miss a row of the table, or `none`; `auto`, from the rows' own scatter.",
    ),
    Key::optional(
        "eccentric",
        Shape::Map(ECCENTRIC),
        "Instead of `motion`: a plain disc on an off-centre shaft.",
    )
    .like("{radius: 40, offset: 10}"),
    Key::optional(
        "base_radius",
        Shape::LENGTH,
        "The least radius of the surface; the smallest that meets the limits.",
    ),
    Key::optional("round_to", Shape::LENGTH, "The step to which a chosen base radius is rounded up."),
    Key::optional(
        "max_pressure_angle",
        Shape::ACUTE_ANGLE,
        "A limit on the pressure angle, over the whole turn.",
    ),
    Key::optional(
        "min_curvature_radius",
        Shape::Quantity(Dimension::Length, Range::AtLeast(0.0)),
        "A limit on the radius of the surface's convex parts; 0 for a cam that is just not undercut.",
    ),
    Key::optional(
        "at",
        Shape::List { item: &Shape::INPUT, least: 1, most: 3600 },
        "Cam angles at which to report the follower's rates, the contact and the instant centres.",
    )
    .like("[0, 45, 90]"),
    Key::optional(
        "groove",
        Shape::Either(&[Shape::Flag, Shape::Map(GROOVE)]),
        "`true`, or a clearance and a depth: a track with both flanks, which needs no spring.",
    )
    .like("true"),
    Key::optional(
        "conjugate",
        Shape::Flag,
        "`true`: a second cam and roller return the follower, which needs no spring.",
    )
    .like("true"),
    Key::optional(
        "motion_of",
        Shape::Name,
        "A linkage that the follower drives; the program is then that linkage's output.",
    ),
    Key::optional(
        "cutter_radius",
        Shape::LENGTH,
        "Also writes the path of the centre of a milling cutter of this radius.",
    ),
    Key::optional(
        "load",
        Shape::Map(LOAD),
        "What the follower carries, for forces, stress, torque and separation.",
    )
    .like("{mass: 0.5, spring_rate: 2, preload: 20}"),
];
