//! What the report says of any linkage's motion.

use kurbo::Axis;

use crate::base::{Units, degrees, fixed};
use crate::figure::content::Block;
use crate::linkage::{FourBar, Grashof, Mobility, Output};
use crate::machine::Machine;

/// The way that an output goes as its reading rises or falls: `towards +x`, `clockwise`.
pub(crate) fn heading(linkage: &Machine, output: Output, rising: bool) -> String {
    let either = |up: &str, down: &str| if rising { up } else { down }.into();
    let slider = match output {
        Output::Stroke(slider) => slider,
        Output::Length(_) => return either("outwards", "inwards"),
        Output::Coordinate(_, Axis::Horizontal) => return either("towards +x", "towards −x"),
        Output::Coordinate(_, Axis::Vertical) => return either("towards +y", "towards −y"),
        _ => return either("counter-clockwise", "clockwise"),
    };

    let [from, to] = if rising { slider.along } else { [slider.along[1], slider.along[0]] };
    let way = linkage[to].at - linkage[from].at;
    if slider.guide != linkage.frame {
        return format!("from {} towards {}", linkage[from].name, linkage[to].name);
    }
    let (part, axis) = if way.x.abs() >= way.y.abs() { (way.x, 'x') } else { (way.y, 'y') };
    format!("towards {}{axis}", if part > 0.0 { '+' } else { '−' })
}

/// Grashof's criterion with this four-bar's lengths, and what it means for its motion.
pub(crate) fn grashof(four_bar: FourBar, units: Units) -> Vec<Block> {
    let mut sorted = four_bar.lengths();
    sorted.sort_by(f64::total_cmp);
    let [s, p, q, l] = sorted;
    let class = four_bar.grashof();
    let sign = match class {
        Grashof::ChangePoint => '=',
        Grashof::TripleRocker => '>',
        _ => '<',
    };
    let meaning = match class {
        Grashof::CrankRocker => "the crank is the shortest link and can turn fully, while the rocker swings",
        Grashof::DoubleCrank => "the frame is the shortest link, so crank and rocker can both turn fully",
        Grashof::DoubleRocker => {
            "the coupler is the shortest link and can turn fully, but crank and rocker only swing"
        }
        Grashof::RockerCrank => {
            "the rocker is the shortest link and can turn fully, but the driven link only swings"
        }
        Grashof::ChangePoint => {
            "all four links can fall in one line, from where the motion can go either way"
        }
        Grashof::TripleRocker => "no link can turn fully",
    };
    let toggles: Vec<String> = four_bar.toggles().into_iter().map(degrees).collect();
    let toggles = if toggles.is_empty() {
        "The crank meets no toggle.".into()
    } else {
        format!("Coupler and rocker lock in a toggle with the crank at {}.", toggles.join(", "))
    };
    let [a, b, c, d, one, other] = [s, l, p, q, s + l, p + q].map(|length| units.bare(length));
    vec![
        paragraph!("Grashof's criterion sets the shortest and the longest link against the other two:"),
        formula!("{a} + {b} = {one} {sign} {c} + {d} = {other}"),
        paragraph!(
            "The four-bar is a {}{}: {meaning}. {toggles} The longest link is {} times the shortest.",
            class.name(),
            if class == Grashof::ChangePoint { " linkage" } else { "" },
            fixed(l / s, 2)
        ),
        Block::Paragraph(inversions(four_bar.lengths())),
    ]
}

/// What the same four links give with each of the others fixed.
fn inversions(lengths: [f64; 4]) -> String {
    let with_fixed = |link: usize| match Grashof::of(std::array::from_fn(|step| lengths[(link + step) % 4])) {
        Grashof::RockerCrank => Grashof::CrankRocker,
        class => class,
    };
    match with_fixed(0) {
        Grashof::ChangePoint | Grashof::TripleRocker => {
            "Its inversions, with another link fixed, are all of the same class.".into()
        }
        _ => {
            let [crank, coupler, rocker] = [1, 2, 3].map(|link| with_fixed(link).name());
            format!(
                "Its inversions are a {crank} with the crank fixed, a {coupler} with the coupler fixed, and a {rocker} with the rocker fixed."
            )
        }
    }
}

/// Kutzbach's count with its numbers.
pub(crate) fn kutzbach(mobility: Mobility) -> String {
    let (links, pairs) = (mobility.links, mobility.pins + mobility.slides);
    let (term, meshes) = if mobility.meshes > 0 {
        (" − h", format!(" − {}", mobility.meshes))
    } else {
        ("", String::new())
    };
    format!("F = 3(n − 1) − 2j{term} = 3·({links} − 1) − 2·{pairs}{meshes} = {}", mobility.by_count())
        .replace('-', "−")
}

/// To open a sentence, as its subject.
pub(crate) fn four_bar_in_words(bar: &FourBar, units: Units) -> String {
    let [frame, crank, coupler, rocker] = bar.lengths().map(|length| units.length(length));
    format!("A crank of {crank}, a coupler of {coupler} and a rocker of {rocker}, on pivots {frame} apart,")
}
