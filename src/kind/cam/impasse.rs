//! What is said where there is no cam.

use super::table_checks::step_refusal;
use super::wording::Wording;
use crate::base::{Diagnostic, degrees, is_under};
use crate::cam::{Binding, Cam, CamImpasse, Goals, Mount, Spec, Tip};
use crate::law::Peak;

pub(super) fn refusal(impasse: CamImpasse, spec: &Spec, words: Wording) -> Diagnostic {
    let follower = spec.follower.value;
    let error = |message: String| Diagnostic::error(message).at(spec.program.place);
    match impasse {
        CamImpasse::ShaftOutsideDisc(disc) => {
            let [offset, radius] = [disc.offset, disc.radius].map(|length| words.length(length));
            error(format!("an offset of {offset} puts the shaft outside a disc of radius {radius}"))
                .hint("make `radius` greater than `offset`, with room for the bore")
        }
        CamImpasse::DiscOutOfReach => {
            error(format!("the {} cannot reach the disc all the way round", words.tip()))
                .at(spec.follower.place)
                .hint(match follower.mount {
                    Mount::Slide { .. } => "reduce the follower's `offset`, or the eccentric's",
                    Mount::Arm { .. } if follower.tip == Tip::Flat => "increase `pivot_distance`",
                    Mount::Arm { .. } => "make `arm` about as long as the tangent from the pivot to the disc",
                })
        }
        CamImpasse::TableStep => step_refusal(&spec.program.value, words).at(spec.program.place),
        CamImpasse::SwingTooWide => {
            error(format!("no disc cam can swing this arm through {}", degrees(spec.program.value.stroke)))
                .hint("an arm's lifts are degrees; swings over 45° seldom work")
        }
        CamImpasse::ContactRunsOff(Peak { angle, value: pace, .. }) => error(format!(
            "{} the arm swings {pace:.2} times as fast as the cam and the same way, \
             so the contact runs off the flat face and past its pivot",
            words.at(angle)
        ))
        .hint(format!("spread that motion over more than {:.2} times the cam angle", 2.0 * pace)),
        CamImpasse::StepInsideFace(drop) => error(format!("the flat face must end where it drops {}, but elsewhere the cam touches it beyond that edge", words.at(drop.angle))).hint("use a `knife-edge`; or have no `fall`, and end the rise before the drop at rest, as `law: cycloidal` does"),
CamImpasse::BaseOutOfReach { base, reach } => out_of_reach(base, reach, words).at(spec.size_place()),
        CamImpasse::EmptyWindow { needed, advised } => empty_window(spec, &needed, &advised, words),
        CamImpasse::NoRoundBase([least, most]) => {
            let step = spec.round_to.unwrap_or_default();
            let (least, most, multiple) =
                (words.length(least), words.at_most(most), words.length(step.value));
            let message = format!(
                "the base radii that meet the limits run from {least} to {most}, with no multiple of {multiple} \
                 among them"
            );
            error(message).at(step.place).hint("use a finer `round_to`, or none")
        }
    }
}

fn out_of_reach(base: f64, (least, most): (f64, f64), words: Wording) -> Diagnostic {
    let (follower, size) = (words.follower, words.length(base));
    let message = if is_under(base, most) {
        format!("the {} cannot reach a base circle of radius {size}", words.tip())
    } else if follower.tip == Tip::Flat {
        format!(
            "on a base circle of radius {size}, the contact runs past the arm's pivot before the top of the stroke"
        )
    } else {
        format!("the arm cannot reach a base circle of radius {size} and then swing away from it")
    };
    let remedy = match follower.mount {
        Mount::Slide { .. } => {
            format!("use a `base_radius` over {}, or a smaller `offset`", words.at_least(least))
        }
        Mount::Arm { .. } if least >= most => "increase `pivot_distance`, or reduce the swing".into(),
        Mount::Arm { .. } => format!(
            "this arm reaches a `base_radius` from {} to {}; leave it out to have it chosen",
            words.at_least(least),
            words.at_most(most)
        ),
    };
    Diagnostic::error(message).hint(remedy)
}

fn nearest_miss(spec: &Spec, cam: &Cam, needed: &Goals, words: Wording) -> String {
    let Some((base, binding)) = needed.nearest_miss(cam) else {
        return "the follower reaches no cam that has room for a bore".into();
    };
    let cam = cam.with_base(base);
    let fault = match binding {
        Binding::PressureAngle => format!("has a pressure angle of {}", degrees(cam.steepest().value)),
        Binding::ConvexRadius => match cam.sharpest().value {
            radius if radius > 0.0 => {
                format!("has a radius of curvature of only {}", words.length(radius))
            }
            _ => "is undercut".into(),
        },
        Binding::HollowRadius if spec.groove.is_some() => "has too sharp an outer flank".into(),
        Binding::HollowRadius => "has a hollow that the cutter would gouge".into(),
        Binding::Pivot | Binding::Room => "strikes the arm's pivot".into(),
    };
    format!("the cam that comes nearest, with a base radius of {}, {fault}", words.length(base))
}

fn empty_window(spec: &Spec, needed: &Goals, advised: &Goals, words: Wording) -> Diagnostic {
    let cam = &Cam::of_any_size(spec, words.settings.direction);
    let gentlest = needed.gentlest(cam);
    let too_steep = spec.max_pressure_angle.zip(gentlest).filter(|(limit, (_, angle))| *angle > limit.value);
    let empty = "the window of base radii is empty";
    let mut error = match (too_steep, spec.min_curvature_radius.or(spec.max_pressure_angle)) {
        (Some((limit, (base, angle))), _) => error!(
            "{empty}: the pressure angle is at best {}, with a base radius of {}, and the limit is {}",
            degrees(angle),
            words.length(base),
            degrees(limit.value)
        )
        .at(limit.place),
        (None, limit) => error!("{empty}: {}", nearest_miss(spec, cam, needed, words))
            .at(limit.map_or(spec.follower.place, |limit| limit.place)),
    };
    if let Some((Mount::Arm { pivot, length, .. }, base)) =
        advised.workable_arm(cam).or_else(|| needed.workable_arm(cam))
    {
        let arm = format!(" and an `arm` of {}", words.length(length));
        let arm = if words.follower.tip == Tip::Flat { "" } else { &arm };
        let [pivot, base] = [pivot, base].map(|length| words.length(length));
        error = error
            .hint(format!("a `pivot_distance` of {pivot}{arm} would work, with a base radius of {base}"));
    }
    error.hint("less lift, or more cam angle for the quickest motion, eases every limit")
}
