//! A cam whose program is that of the linkage which it drives.

use std::sync::Arc;

use itertools::Itertools;

use super::wording::Wording;
use super::{CamRequest, read_disc};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings};
use crate::cam::{AskedMotion, Follower, Inverse, Shortfall};
use crate::input::Fields;
use crate::kind::Tool;
use crate::kind::shared::{Joins, Outcome, Request};
use crate::numeric::Lift;

/// Beyond this, the arcs that would hold the tool within the tolerance are too short to write.
const MOST_MAGNIFICATION: f64 = 50.0;

/// Whether its lifts are lengths or angles is known only once the linkage is solved, so it is read both ways.
struct ToolRequest {
    readings: [Result<CamRequest, Vec<Diagnostic>>; 2],
}

pub(super) fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    match [false, true].map(|swings| read_disc(fields, Some(swings), settings)) {
        [Err(first), Err(second)] => Err(if second.len() < first.len() { second } else { first }),
        readings => Ok(Box::new(ToolRequest { readings })),
    }
}

impl ToolRequest {
    fn either(&self) -> Option<&CamRequest> {
        self.readings.iter().flatten().next()
    }
}

impl Request for ToolRequest {
    fn synthesise(&self, _: &Settings, _: &Progress, _: &mut Findings) -> Outcome {
        Err(error!("`motion_of` names nothing that has an output")
            .hint("name the linkage that the follower moves"))
    }

    fn synthesise_joined(
        &self,
        joins: &Joins,
        settings: &Settings,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Outcome {
        let Some(tool) = &joins.tool else { return self.synthesise(settings, progress, findings) };
        let (name, swings) = (&tool.name.value, tool.output.is_angle());
        let mut request =
            self.readings[usize::from(swings)].clone().map_err(|mut errors| errors.swap_remove(0))?;
        let (asked, follower) = (request.spec.program.value.clone(), request.spec.follower.value);
        let sign = sign(tool, follower).map_err(|error| error.at(tool.name.place))?;
        let (words, start) =
            (Wording { settings, follower: follower.moving_as(swings) }, asked.at(0.0).position);
        let inverse = Inverse::new(&tool.motion, tool.output, [-start, asked.stroke - start])
            .map_err(|short| refusal(&short, name, words).at(request.spec.program.place))?;
        // An output that turns is taken at the far end of its link.
        let reach = tool.output.body().filter(|_| swings).map_or(1.0, |link| {
            let linkage = tool.motion.linkage();
            linkage[link]
                .joints
                .iter()
                .array_combinations()
                .map(|[&a, &b]| linkage.distance(a, b))
                .fold(0.0, f64::max)
        });
        let slowest =
            asked.least(|lift| inverse.at(Lift::from([lift.position - start, 1.0, 0.0, 0.0])).velocity.abs());
        request.spec.magnification =
            (reach / (slowest.value * follower.lever())).clamp(1.0, MOST_MAGNIFICATION);
        let program = asked.through(move |lift| inverse.at(lift + -start) * sign);
        if program.drops.iter().any(|drop| drop.after.position > drop.before.position) {
            let error = error!("for the output of `{name}` to drop, the follower would have to leap up");
            return Err(error.at(request.spec.program.place).hint("use a `fall`, or mirror the linkage"));
        }
        let output = tool.output.name(tool.motion.linkage());
        findings.chose(format!("The program is that of `{output}` in `{name}`, which starts from its first position. It takes a stroke of {} at the follower.", Wording { settings, follower }.show(0, program.stroke)));
        request.spec.program.value = Arc::new(program);
        request.spec.asked = Some(AskedMotion { tool: name.clone(), program: asked, swings });
        request.synthesise_joined(joins, settings, progress, findings)
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        self.either().map(Request::warnings).unwrap_or_default()
    }

    fn implied_rpm(&self) -> Option<Given<f64>> {
        self.either()?.implied_rpm()
    }

    fn needs_key(&self) -> bool {
        self.either().is_some_and(Request::needs_key)
    }
}

/// +1 where the linkage's input grows with the follower's lift, or −1.
fn sign(tool: &Tool, follower: Follower) -> Result<f64, Diagnostic> {
    let (linkage, name) = (tool.motion.linkage(), &tool.name.value);
    match (linkage.port(linkage.input.body()).map(|port| port.heading), follower.swings()) {
        (Some(None), true) => Ok(follower.sign()),
        (Some(Some(heading)), false) => Ok(heading.y.signum()),
        (Some(None), false) => Err(error!("the input of `{name}` turns, and this follower slides")
            .hint("make the follower an arm, with `pivot_distance` and `arm`")),
        (Some(Some(_)), true) => Err(error!("the input of `{name}` slides, and this follower swings")
            .hint("leave out `pivot_distance` and `arm`")),
        (None, _) => Err(error!("the input of `{name}` neither turns nor slides on its frame")
            .hint("drive it by a link or a block on the frame")),
    }
}

fn refusal(short: &Shortfall, name: &str, words: Wording) -> Diagnostic {
    let (verb, other) = if short.wanted < 0.0 { ("fall", "rise") } else { ("rise", "fall") };
    let [wanted, reached] = [short.wanted, short.reached].map(|lift| words.show(0, lift.abs()));
    let cause = if short.is_toggle { "a toggle" } else { "a dead centre" };
    if short.reached == 0.0 {
        return error!("`{name}` starts at {cause}, from which no cam can move its output as asked")
            .hint("draw it in a position within its stroke");
    }
    error!("the output of `{name}` must {verb} by {wanted} from its first position, and meets {cause} after {reached}").hint(format!("ask for less, draw it in another position, or start with a `{other}`"))
}
