//! Reads `gears`.

use itertools::Itertools;

use crate::base::{Diagnostic, trimmed};
use crate::input::words::no_such;
use crate::input::{Dimension, Field, Fields, Key, Range, Shape};
use crate::linkage::STEEPEST_RATIO;
use crate::machine::{BodyId, JointId, Machine, Mesh, Pair};

const TEETH: Shape = Shape::Count(6, 200);

pub(super) const GEAR_KEYS: &[Key] = &[
    Key::required("links", Shape::Pair(&Shape::Name, &Shape::Name), "Two links that are pinned to a common one.")
        .like("[frame, rod]"),
    Key::optional("teeth", Shape::Pair(&TEETH, &TEETH), "How many teeth each whole gear has. They mesh externally, and are cut.")
        .like("[20, 40]"),
    Key::optional(
        "ratio",
        Shape::Quantity(Dimension::Plain, Range::Any),
        "In place of `teeth`: the second link's turn ÷ the first's, negative for external gears. No teeth are cut.",
    )
    .like("-0.5"),
];

/// Adds each mesh to the linkage.
pub(super) fn read(fields: &Fields, linkage: &mut Machine) -> Result<(), Vec<Diagnostic>> {
    let add = |entry: &Field| mesh(entry, linkage).map(|mesh| linkage.pairs.push(Pair::Gears(mesh))).err();
    let faults = fields.items("gears").iter().filter_map(add).collect_vec();
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

fn mesh(entry: &Field, linkage: &Machine) -> Result<Mesh, Diagnostic> {
    let named = entry.fields().required("links");
    let link = |name: &Field| {
        let known = || linkage.links().map(|link| linkage[link].name.clone()).collect_vec();
        let found = linkage.links().find(|&link| linkage[link].name == name.text());
        found.ok_or_else(|| no_such("link", name.text(), &known()).at(name.place))
    };
    let links: Vec<BodyId> = named.items().iter().map(link).try_collect()?;
    let Some(links) = <[BodyId; 2]>::try_from(links).ok().filter(|[first, second]| first != second) else {
        return Err(error!("a link cannot be geared to itself")
            .at(named.place)
            .hint("name two different links"));
    };
    let [first, second] = links.map(|link| &linkage[link].name);
    if linkage.meshes().any(|earlier| links.iter().all(|link| earlier.links.contains(link))) {
        return Err(error!("`{first}` and `{second}` are geared together twice")
            .at(named.place)
            .hint("keep one of them"));
    }
    let (carrier, centres) = carrier(linkage, links).ok_or_else(|| {
        error!("`{first}` and `{second}` are not pinned to a common link at two places, so nothing keeps their gears in mesh")
            .at(named.place)
            .hint("list each gear's centre in its own link, and both centres in `frame` or in one other link")
    })?;

    let (ratio, teeth) = ratio(entry)?;
    let mesh = Mesh { links, carrier, centres, ratio, teeth };
    if teeth.is_some() && closes_ring(linkage, mesh) {
        let error = error!(
            "the teeth of `{first}` and `{second}` close a ring of gears, which cannot all be put in mesh"
        );
        return Err(error.at(named.place).hint("leave this pair out, or give it a `ratio`"));
    }
    Ok(mesh)
}

/// Whether other gears with teeth already lead from one of a mesh's gears to the other.
fn closes_ring(linkage: &Machine, mesh: Mesh) -> bool {
    let gears = |mesh: Mesh| {
        [0, 1].map(|side| (mesh.links[side], mesh.centres[side], mesh.teeth.map(|teeth| teeth[side])))
    };
    let [from, to] = gears(mesh);
    let mut reached = vec![from];
    while let Some(pair) =
        linkage.meshes().map(gears).find(|[one, other]| reached.contains(one) != reached.contains(other))
    {
        reached.extend(pair);
    }
    reached.contains(&to)
}

/// The link on which both turn, and where. It is the frame if that will do.
fn carrier(linkage: &Machine, links: [BodyId; 2]) -> Option<(BodyId, [JointId; 2])> {
    let others = linkage.links().filter(|link| !links.contains(link));
    others.sorted_by_key(|&link| link != linkage.frame).find_map(|carrier| {
        let pin = |link: BodyId| {
            linkage[link].joints.iter().copied().find(|joint| linkage[carrier].joints.contains(joint))
        };
        Some((carrier, [pin(links[0])?, pin(links[1])?])).filter(|(_, [first, second])| first != second)
    })
}

fn ratio(entry: &Field) -> Result<(f64, Option<[usize; 2]>), Diagnostic> {
    let (ratio, teeth, place) = match (entry.fields().get("teeth"), entry.fields().get("ratio")) {
        (Some(teeth), None) => {
            let (first, second) = teeth.pair();
            (-first / second, Some([first as usize, second as usize]), teeth.place)
        }
        (None, Some(ratio)) => (ratio.number(), None, ratio.place),
        (Some(_), Some(ratio)) => {
            let error = error!("`teeth` already gives the ratio of these gears").at(ratio.place);
            return Err(error.hint("keep `teeth` to have them cut, or `ratio` for gears of your own"));
        }
        (None, None) => {
            let error = error!("these gears have neither `teeth` nor a `ratio`").at(entry.place);
            return Err(
                error.hint("add `teeth: [20, 40]` to have them cut, or `ratio: -0.5` for the motion alone")
            );
        }
    };
    if !(STEEPEST_RATIO.recip()..=STEEPEST_RATIO).contains(&ratio.abs()) {
        let error = error!(
            "a ratio of {} is beyond one pair of gears, which give from 1/{STEEPEST_RATIO} to {STEEPEST_RATIO}, either way",
            trimmed(ratio, 4)
        );
        return Err(error.at(place).hint("bring it nearer to 1, or use two pairs with a link between them"));
    }
    Ok((ratio, teeth))
}
