//! Reads `lengths`, and says how the sketch settled to them.

use itertools::Itertools;

use crate::base::{Diagnostic, Findings, Given, Place, Settings, Units};
use crate::input::Fields;
use crate::input::words::no_such;
use crate::machine::{BodyId, JointId, Machine};
use crate::synthesis::settling::{Length, Unclosed, settle};

/// So many are named in one message.
const MOST_NAMED: usize = 8;
/// A joint that moves by this share of the sketch's size may have gone to another assembly.
const FAR: f64 = 0.3;

/// What became of a sketch.
pub(super) struct Settled {
    summary: String,
    doubts: Vec<Diagnostic>,
}

impl Settled {
    pub fn record(&self, findings: &mut Findings) {
        findings.chose(&self.summary);
        findings.diagnostics.extend(self.doubts.iter().cloned());
    }
}

pub(super) fn read(fields: &Fields, sketch: &Machine) -> Result<Vec<Given<Length>>, Vec<Diagnostic>> {
    let known = sketch.joints.iter().map(|joint| joint.name.clone()).collect_vec();
    let (mut lengths, mut faults) = (Vec::<Given<Length>>::new(), Vec::new());
    for row in fields.items("lengths") {
        let [first, second, value] = row.items() else { continue };
        let [Some(from), Some(to)] = [first, second].map(|name| {
            let joint = sketch.joint_named(name.text());
            faults.extend(joint.is_none().then(|| no_such("joint", name.text(), &known).at(name.place)));
            joint
        }) else {
            continue;
        };
        let (first, second) = (first.text(), second.text());
        let fault = if from == to {
            error!("a length from {first} to itself is none").hint("name the joints at its two ends")
        } else if !sketch.bodies_at(from).any(|body| sketch[body].joints.contains(&to)) {
            error!("no link has both {first} and {second}, so nothing keeps them at a length")
                .hint("add a link with these joints under `links`, or correct the names")
        } else if lengths.iter().any(|earlier| [[from, to], [to, from]].contains(&earlier.value.ends)) {
            error!("the length from {first} to {second} is given twice").hint("keep one of them")
        } else {
            lengths.push(row.given(Length { ends: [from, to], value: value.number() }));
            continue;
        };
        faults.push(fault.at(row.place));
    }
    if faults.is_empty() { Ok(lengths) } else { Err(faults) }
}

/// Moves the joints to meet the lengths. Where those cannot be met, the joints stay as sketched.
pub(super) fn apply(
    linkage: &mut Machine,
    given: &[Given<Length>],
    place: Place,
    settings: &Settings,
) -> Result<Settled, Diagnostic> {
    let (units, lengths) = (settings.units, given.iter().map(|length| length.value).collect_vec());
    let places = settle(linkage, &lengths).map_err(|unclosed| refusal(linkage, given, unclosed, units))?;
    let shifts =
        linkage.joints.iter().zip(&places).map(|(joint, at)| (joint.at.distance(*at), joint.name.clone()));
    let (shift, name) = shifts.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    linkage.joints.iter_mut().zip(places).for_each(|(joint, at)| joint.at = at);
    let far = (shift > FAR * linkage.size()).then(|| {
        warning!(
            "{name} settles {} from its place in the sketch, so this may not be the assembly that was meant",
            units.length(shift)
        )
        .hint("look at the construction, and sketch the joints nearer to where they belong")
    });
    let loose = linkage.moving_links().filter(|&link| is_loose(linkage, link, &lengths));
    let loose = loose.take(MOST_NAMED).map(|link| format!("`{}`", linkage[link].name)).join(", ");
    let loose = (!loose.is_empty()).then(|| {
        warning!("`lengths` does not settle the shape of {loose}, so the rest of it is taken from the sketch")
            .hint("give one length for a link's first two joints, and two more for each further one")
    });
    let summary = format!(
        "The joints settled from the sketch to the {} lengths, with the frame and the input held. {name} \
         moved most, by {}.",
        lengths.len(),
        units.length(shift)
    );
    Ok(Settled { summary, doubts: [far, loose].into_iter().flatten().map(|doubt| doubt.at(place)).collect() })
}

/// Whether a link has fewer lengths than it takes to fix its pins and its traced points.
fn is_loose(linkage: &Machine, link: BodyId, lengths: &[Length]) -> bool {
    let joints = linkage[link].joints.iter().filter(|&&joint| !linkage.only_guides(joint)).collect_vec();
    let own = lengths.iter().filter(|length| length.ends.iter().all(|end| joints.contains(&end)));
    own.count() + 3 < 2 * joints.len()
}

fn refusal(
    linkage: &Machine,
    given: &[Given<Length>],
    Unclosed(conflict): Unclosed,
    units: Units,
) -> Diagnostic {
    let name = |[from, to]: [JointId; 2]| format!("{}–{}", linkage[from].name, linkage[to].name);
    let is_fixed =
        |&&(index, _): &&(usize, f64)| given[index].value.ends.iter().all(|&end| linkage.is_fixed(end));
    if let Some(&(index, apart)) = conflict.iter().find(is_fixed) {
        let Given { value: Length { ends, value }, place } = given[index];
        let [value, apart] = [value, apart].map(|length| units.size(length));
        let error = error!(
            "{} is given as {value}, but the frame's joints stay, and they are {apart} apart",
            name(ends)
        );
        return error
            .at(place)
            .hint("give the frame's joints exactly under `joints`, and leave this length out");
    }
    let miss = |&(index, reached): &(usize, f64)| (reached - given[index].value.value).abs();
    let ranked = conflict.iter().sorted_by(|a, b| miss(b).total_cmp(&miss(a))).collect_vec();
    let named = ranked.iter().take(MOST_NAMED).map(|&&(index, _)| index).sorted();
    let named = named
        .map(|index| format!("{} {}", name(given[index].value.ends), units.size(given[index].value.value)))
        .join(", ");
    let more = if ranked.len() > MOST_NAMED { " and more" } else { "" };
    let gap = units.size(ranked.iter().copied().map(miss).sum());
    error!("these lengths cannot close together: {named}{more}; they miss by about {gap}")
        .at(ranked.first().map(|&&(index, _)| given[index].place))
        .hint("correct one of them, or sketch the linkage with its input where the loop can close")
}
