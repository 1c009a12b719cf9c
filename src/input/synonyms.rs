//! What books and workshops call the words that a design chooses among.

use self::Remark::{Advice, Beyond};

/// What to say of a word that is known, but that no key or choice stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Remark {
    Advice(&'static str),
    /// What it asks for, which is not made, and what to do instead.
    Beyond(&'static str, &'static str),
}

/// Other ways to say a word, which are taken for it. They count only where the word itself is a choice.
pub(super) const SYNONYMS: &[(&str, &str)] = &[
    ("mm", "millimetre millimetres millimeter millimeters metric"),
    ("in", "inch inches imperial \""),
    ("cw", "clockwise"),
    ("ccw", "counter-clockwise anticlockwise acw"),
    ("tabloid", "ledger ansi-b 11x17"),
    ("letter", "us-letter ansi-a 8.5x11"),
    ("slider-crank", "crank-slider offset-slider-crank crank-and-slider"),
    ("crank-rocker", "crank-and-rocker"),
    ("crank-shaper", "shaper slotted-lever crank-and-slotted-lever"),
    ("four-bar", "4-bar four-bar-linkage"),
    ("open", "uncrossed"),
    ("machined", "milled mill milling machining"),
    ("laser", "laser-cut laser-cutter laser-cutting"),
    ("waterjet", "waterjet-cut"),
    ("router", "routed cnc-router"),
    ("printed", "3d-printed 3d-print 3d-printer printer fdm"),
    ("screw", "screws bolt bolts"),
    ("bush", "bushes bushing bushings"),
    ("bearing", "bearings ball-bearing ball-bearings"),
    ("f", "fine"),
    ("m", "medium"),
    ("c", "coarse"),
    ("first", "first-angle"),
    ("third", "third-angle"),
    ("cylinder", "actuator linear-actuator ram"),
    ("gas-spring", "gas-springs gas-strut gas-struts strut"),
    ("chebyshev", "chebychev tchebycheff tchebychev tschebyscheff"),
    ("roller", "roller-follower"),
    ("flat", "flat-face flat-faced flat-follower flat-faced-follower flat-tappet"),
    ("knife-edge", "knife knife-edged knife-edge-follower"),
    ("harmonic", "simple-harmonic simple-harmonic-motion harmonic-motion shm"),
    ("cycloidal", "cycloid cycloidal-motion sine-acceleration"),
    ("linear", "constant-velocity uniform-velocity uniform uniform-motion constant-speed uniform-speed"),
    (
        "parabolic",
        "constant-acceleration uniform-acceleration uarm uardm uniformly-accelerated parabolic-motion \
         uniform-acceleration-and-retardation uniform-acceleration-and-deceleration",
    ),
    ("modified-sine", "mod-sine modified-sinusoidal modified-sinusoid"),
    ("modified-trapezoid", "modified-trapezoidal mod-trap mod-trapezoid"),
    ("modified-constant-velocity", "mcv"),
    ("poly-345", "345 polynomial-345 345-polynomial"),
    ("poly-4567", "4567 polynomial-4567 4567-polynomial"),
];

/// Words that are not taken, because they may mean two things or ask for what is not made. Each row has a word that
/// must be among the choices, the words that it is about, and what to say of them.
pub(super) const REMARKS: &[(&str, &str, Remark)] = &[
    (
        "mm",
        "cm m centimetre centimetres centimeter centimeters metre metres meter meters si ft feet foot thou um",
        Advice(
            "the output is in `mm` or `in`; any one length may carry its own unit, as in `12 cm` or `2 ft`",
        ),
    ),
    (
        "ccw",
        "left right forward forwards reverse backward backwards positive negative + 1",
        Advice("write `ccw` or `cw`, as seen in the drawing, where x runs right and y up"),
    ),
    (
        "ccw",
        "both reversing alternating",
        Beyond("an input that reverses", "build the design once with `ccw` and once with `cw`"),
    ),
    (
        "tabloid",
        "A5 A6 B3 B4 B5 legal ansi-c ansi-d ansi-e",
        Beyond("another size of paper", "the sizes are `A4` to `A0`, `letter` and `tabloid`"),
    ),
    (
        "crossed",
        "closed cross up down elbow-up elbow-down upper lower left right 1 2",
        Advice(
            "write `open` where B lies left of the line from A to B0, and `crossed` where it lies right of it",
        ),
    ),
    (
        "minimax",
        "equal even uniform linear equidistant",
        Beyond(
            "evenly spaced precision points",
            "give such points as `pairs`, or use `chebyshev`, which errs less",
        ),
    ),
    (
        "minimax",
        "optimal optimum optimised optimized best",
        Advice("`minimax` makes the greatest error least"),
    ),
    (
        "minimax",
        "least-squares",
        Advice("`chebyshev` fits by least squares with over three `precision_points`"),
    ),
    (
        "crank",
        "crankshaft engine 720",
        Advice("write `crank` for the degrees of a four-stroke engine's crank"),
    ),
    ("crank", "camshaft 360", Advice("write `cam` for the degrees of the cam itself")),
    (
        "knife-edge",
        "wheel bearing ball-bearing cam-follower pin",
        Advice("a round tip is a `roller`, with its `radius`"),
    ),
    ("knife-edge", "point pointed needle tip", Advice("a sharp tip is a `knife-edge`")),
    (
        "knife-edge",
        "mushroom spherical spherical-faced domed curved round ball tappet bucket",
        Advice("a plane face is `flat`; a curved one takes the same cam as a `roller` of its `radius`"),
    ),
    (
        "knife-edge",
        "oscillating swinging pivoted pivoting rocker rocker-arm arm lever oscillating-roller",
        Advice(
            "`type` names the tip: `roller`, `flat` or `knife-edge`. An arm is a follower with a `pivot_distance`",
        ),
    ),
    (
        "knife-edge",
        "translating reciprocating radial in-line offset sliding translating-roller",
        Advice(
            "`type` names the tip: `roller`, `flat` or `knife-edge`. A follower slides unless it has a `pivot_distance`",
        ),
    ),
    (
        "cycloidal",
        "sine sin sinusoidal sinusoid cosine cos",
        Advice(
            "write `harmonic` for a lift that is half a cosine wave, or `cycloidal` for a sine wave of acceleration",
        ),
    ),
    (
        "cycloidal",
        "trapezoid trapezoidal",
        Advice(
            "a trapezoid of velocity is `linear` with a `blend`; one of acceleration is `modified-trapezoid`",
        ),
    ),
    (
        "cycloidal",
        "modified-uniform modified-uniform-velocity modified-linear",
        Advice(
            "write `linear` with a `blend` for parabolic ends, or `modified-constant-velocity` for smooth ones",
        ),
    ),
    ("cycloidal", "quadratic gravity", Advice("constant acceleration and then retardation is `parabolic`")),
    ("cycloidal", "quintic minimum-jerk poly-5", Advice("the polynomial of degree five is `poly-345`")),
    ("cycloidal", "septic poly-7", Advice("the polynomial of degree seven is `poly-4567`")),
    (
        "cycloidal",
        "cubic poly poly-23 23 poly-3456 3456 poly-56789",
        Advice("write `polynomial`, and give its conditions as `start`, `end` and `through`"),
    ),
    ("cycloidal", "dwell rest", Advice("a dwell is a segment of its own, with no law: `{dwell: 60}`")),
    (
        "cycloidal",
        "spline b-spline bezier tangent circular-arc three-arc polydyne",
        Beyond("another family of laws", "work out its lifts, and give them as the cam's `table`"),
    ),
    (
        "four-bar",
        "quick-return",
        Advice(
            "a quick return is the `time_ratio` of a `slider-crank`, a `crank-rocker` or a `crank-shaper`",
        ),
    ),
    (
        "four-bar",
        "slider piston crank-piston engine",
        Advice("a crank, a rod and a slider are a `slider-crank`"),
    ),
    ("four-bar", "rocker wiper oscillator", Advice("a swing from a turning crank is a `crank-rocker`")),
    (
        "four-bar",
        "drag-link double-crank double-rocker triple-rocker parallelogram hoeken hoekens chebyshev roberts",
        Advice("that is a `four-bar`: give its four lengths"),
    ),
    (
        "four-bar",
        "six-bar 6-bar eight-bar watt stephenson whitworth scotch-yoke toggle jansen klann peaucellier \
         inverted-slider-crank general custom",
        Advice("that is a `linkage`: give its joints, links and sliders"),
    ),
    (
        "four-bar",
        "function-generator function-generation freudenstein",
        Advice("that kind is called `function`"),
    ),
    (
        "four-bar",
        "motion-generator motion-generation guidance body-guidance rigid-body-guidance burmester two-position \
         three-position four-position five-position",
        Advice("a four-bar that takes a body through positions is a `motion`"),
    ),
    (
        "four-bar",
        "path-generator path-generation coupler-curve straight-line trajectory",
        Advice("a four-bar whose coupler point follows given points is a `path`"),
    ),
    ("four-bar", "hinge pole", Advice("one hinge between two positions is a `pivot`")),
    (
        "four-bar",
        "disc-cam disk-cam plate-cam radial-cam cam-follower cam-and-follower face-cam eccentric",
        Advice("that kind is called `cam`; a face cam has a `groove`, and a plain disc is an `eccentric`"),
    ),
    (
        "four-bar",
        "barrel-cam cylindrical-cam drum-cam linear-cam wedge-cam conjugate-cam snail-cam",
        Advice(
            "that kind is called `cam`, with a `shape` of `barrel` or `linear`, `conjugate: true`, or a `drop`",
        ),
    ),
    (
        "four-bar",
        "globoidal-cam",
        Beyond("a globoidal cam", "use a `cam` with `shape: barrel`, or a `geneva`"),
    ),
    (
        "four-bar",
        "five-bar 5-bar pantograph scara robot-arm",
        Beyond(
            "a linkage with two inputs",
            "hold one input still as part of the frame, and give the rest as a `linkage`",
        ),
    ),
    (
        "four-bar",
        "rack-and-pinion belt pulley chain sprocket",
        Beyond("racks, belts or chains", "give the `speed` at which the drive turns the mechanism"),
    ),
    (
        "four-bar",
        "gear gears gear-train spur-gear planetary",
        Advice("a `linkage` takes `gears` between its links"),
    ),
    (
        "four-bar",
        "ratchet escapement",
        Beyond("a ratchet or an escapement", "for a wheel that turns in steps, use `geneva`"),
    ),
    ("four-bar", "geneva-drive geneva-wheel maltese-cross indexer", Advice("that kind is called `geneva`")),
    (
        "four-bar",
        "spatial spherical universal-joint bennett rssr",
        Beyond("a mechanism in three dimensions", "every kind moves in one plane"),
    ),
];
