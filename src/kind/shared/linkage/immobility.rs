//! What is said of a linkage that cannot be driven.

use itertools::Itertools;

use crate::base::{Diagnostic, degrees, trimmed};
use crate::figure::linkage::kutzbach;
use crate::linkage::{Immobility, Mobility, Motion};
use crate::machine::Machine;

/// The linkage, ready to drive.
pub(crate) fn driven(linkage: &Machine) -> Result<Motion, Diagnostic> {
    Motion::new(linkage.clone()).map_err(|cause| match cause {
        Immobility::Degenerate => {
            error!("the linkage is degenerate: a link has no length, or no finite one")
        }
        Immobility::AtToggle(joint) => error!(
            "the linkage stands at a toggle in its first position: the links that hold {} lie in line, so \
             its assembly is not defined",
            linkage[joint].name
        )
        .hint("give the joints in another position"),
        Immobility::Structure { mobility, binds } => {
            let shown =
                |input: f64| if linkage.crank().is_some() { degrees(input) } else { trimmed(input, 3) };
            structure(mobility, binds.map(shown))
        }
        Immobility::TooFree { mobility, loose } => {
            too_free(mobility, &loose.iter().map(|&joint| &linkage[joint].name).join(", "))
        }
    })
}

fn too_free(mobility: Mobility, loose: &str) -> Diagnostic {
    let (formula, freedoms) = (kutzbach(mobility), mobility.by_rank());
    let message = if freedoms == mobility.by_count() && freedoms > 1 {
        format!("the linkage has mobility {freedoms} but one input, which leaves {loose} free: {formula}")
    } else {
        format!(
            "the input leaves {loose} free: the count gives mobility {formula}, but part of the linkage \
             is locked or drawn at a toggle while another part is loose"
        )
    };
    Diagnostic::error(message).hint(
        "kinedraft does not support a second input, so each further freedom needs one more link between two \
         pins, a slider or a pair of `gears`; check also that every pin is listed by all the links that it joins",
    )
}

fn structure(mobility: Mobility, binds: Option<String>) -> Diagnostic {
    let formula = kutzbach(mobility);
    let message = match binds {
        Some(input) if mobility.by_rank() > 0 => format!(
            "the linkage is a structure: its mobility is {formula}, and although it can shake where it is \
             drawn, it binds before the input reaches {input}"
        ),
        _ => format!("the linkage is a structure and cannot move: its mobility is {formula}"),
    };
    if mobility.meshes > 0 {
        let hint = "each pair of gears takes away one freedom, so the links alone must have one to spare: take out a link or a mesh";
        return Diagnostic::error(message).hint(hint);
    }
    Diagnostic::error(message).hint(
        "take out a link or a slider; if special proportions are meant to let it move, as with parallel \
         cranks, give the joints to seven figures",
    )
}
