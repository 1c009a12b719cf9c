//! Each body alone, with all that acts on it where the pins are worst loaded.

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::LoadFigures;
use crate::base::Measure;
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::content::{Block, Panel};
use crate::figure::linkage::gears::pitch_circles;
use crate::figure::linkage::skeleton::{Emphasis, label_all, label_links, shown_joints, skeleton};
use crate::geometry::bounds;
use crate::load::{Action, Cause, Reactions};
use crate::machine::BodyId;

const MOST_BODIES: usize = 11;
/// An action that is under this share of the greatest on its body is left out.
const SLIGHT: f64 = 0.01;

impl LoadFigures<'_> {
    pub(super) fn free_bodies(&self) -> Vec<Block> {
        let (worst, mut solver) = (self.survey.pin_force, self.loaded.solver());
        let found = solver.at(worst.input, self.loaded.pace(worst.sense));
        let Some(now) = found.ok().filter(|_| self.survey.stalls.is_empty() && worst.value > 0.0) else {
            return Vec::new();
        };
        let actions = self.loaded.free_bodies(now);
        let greatest =
            |body: &BodyId| actions[*body].iter().map(|action| action.force.hypot()).fold(0.0, f64::max);
        let moving = self
            .linkage
            .rigid_bodies()
            .filter(|&body| body != self.linkage.frame && !actions[body].is_empty());
        let shown = moving
            .clone()
            .sorted_by(|a, b| greatest(b).total_cmp(&greatest(a)))
            .take(MOST_BODIES)
            .sorted()
            .collect_vec();
        let which = if shown.len() < moving.count() {
            format!("The {MOST_BODIES} most loaded bodies are")
        } else {
            "Each body is".into()
        };
        let panels = shown.into_iter().map(|body| self.free_body(body, &actions[body], now));
        vec![
            paragraph!(
                "{which} drawn with the input at {}, where the pin force is greatest. Each force has its \
                 size and its direction, and a longer arrow is a greater force. Any under {} % of the \
                 greatest on its body is left out.",
                self.at(worst.input),
                100.0 * SLIGHT
            ),
            Block::Plates([self.whole(now)].into_iter().chain(panels).collect()),
        ]
    }

    fn whole(&self, now: &Reactions) -> Panel {
        let (linkage, mut sketch) = (self.linkage, Sketch::new(self.settings.units));
        self.springs(&mut sketch, now.input);
        skeleton(&mut sketch, linkage, &now.points, Emphasis::Main);
        let named = shown_joints(linkage).map(|joint| (now.points[joint], linkage[joint].name.clone()));
        label_all(&mut sketch, named.collect(), linkage.size());
        label_links(&mut sketch, linkage, &now.points, |link| linkage[link].name.clone());
        Panel::new("The linkage at that input", sketch)
    }

    fn free_body(&self, body: BodyId, actions: &[Action], now: &Reactions) -> Panel {
        let (mut sketch, mut corners) = (Sketch::new(self.settings.units), Vec::new());
        for mounted in self.figures.assembly.parts_of(body) {
            let part = mounted.part.placed(now.moved(body).carry(mounted.pose));
            let extent = part.outline.bounds();
            corners.extend([Point::new(extent.x0, extent.y0), Point::new(extent.x1, extent.y1)]);
            sketch.plate(
                part.outline.clone(),
                part.holes().map(|hole| hole.contour.clone()).collect(),
                Layer::Thin.fill(Colour::TINT),
            );
        }
        let circles =
            self.figures.uncut_meshes().flat_map(|mesh| pitch_circles(self.linkage, mesh, &now.points));
        circles
            .filter(|(link, _)| *link == body)
            .for_each(|(_, circle)| sketch.contour(circle, Layer::Centre));
        let all =
            bounds(corners.into_iter().chain(actions.iter().map(|action| action.at))).unwrap_or_default();
        let (size, centre) = (all.size().max_side(), all.center());
        let size = size * if self.linkage.slider_of(body).is_some() { 3.0 } else { 1.0 };
        // The labels of a slender link need room above and below it.
        let middle = now.points[self.linkage[body].joints[0]];
        [-0.3, 0.3].into_iter().for_each(|side| sketch.include(middle + (0.0, side * size)));
        let actions = merged(actions);
        let greatest = actions
            .iter()
            .map(|action| action.force.hypot().max(action.couple.abs() / size))
            .fold(0.0, f64::max);
        for action in &actions {
            let (name, force) = (self.cause(action, body), action.force.hypot());
            let colour = if matches!(action.cause, Cause::Pin(_) | Cause::Guide(_) | Cause::Mesh(_)) {
                Colour::BLUE
            } else {
                Colour::RED
            };
            if force > SLIGHT * greatest {
                let arrow = action.force * (size * (0.16 + 0.2 * force / greatest) / force);
                // A push is drawn from outside, or the two on a strut would meet in its middle.
                let is_push = arrow.dot(centre - action.at) > 0.5 * arrow.hypot2();
                let free = if is_push { action.at - arrow } else { action.at + arrow };
                let [tail, tip] = if is_push { [free, action.at] } else { [action.at, free] };
                sketch.arrow(tail, tip, Layer::Trace.colour(colour));
                sketch.label(
                    free,
                    format!("{name}: {}, {}", self.show(force, Measure::Force), direction(action.force)),
                );
            }
        }
        // The couples at one place share a sign on the page, so they share a label.
        let couples =
            actions.iter().filter(|action| action.couple.abs() > SLIGHT * greatest * size).collect_vec();
        for first in couples.iter().unique_by(|action| [action.at.x, action.at.y].map(f64::to_bits)) {
            let here = couples.iter().filter(|action| action.at == first.at);
            let words = |action: &&&Action| {
                let torque =
                    self.show(action.couple.abs() / self.settings.units.torque_unit(), Measure::Torque);
                format!(
                    "{}: {torque} {}",
                    self.cause(action, body),
                    if action.couple > 0.0 { "ccw" } else { "cw" }
                )
            };
            let net: f64 = here.clone().map(|action| action.couple).sum();
            sketch.symbol(first.at, Symbol::Turning(net.signum()), Layer::Thin.colour(Colour::RED));
            here.for_each(|action| _ = sketch.label(first.at, words(&action)));
        }
        Panel::new(&self.linkage[body].name, sketch)
    }

    fn cause(&self, action: &Action, body: BodyId) -> String {
        match action.cause {
            Cause::Pin(joint) => self.linkage[joint].name.clone(),
            Cause::Guide(block) if block == body => "guide".into(),
            Cause::Guide(block) => self.linkage[block].name.clone(),
            Cause::Mesh(_) => "teeth".into(),
            Cause::Input if self.linkage.handle.is_some() => "hand".into(),
            Cause::Input => "input".into(),
            Cause::Process => "load".into(),
            Cause::Driven => "driven mechanism".into(),
            Cause::Spring => "spring".into(),
            Cause::Weight => "weight".into(),
            Cause::Inertia => "inertia".into(),
            Cause::Friction => "friction".into(),
        }
    }
}

/// With those of one cause at one place added up.
fn merged(actions: &[Action]) -> Vec<Action> {
    let mut merged: Vec<Action> = Vec::new();
    for action in actions {
        match merged
            .iter_mut()
            .find(|other| other.cause == action.cause && other.at.distance(action.at) < 1e-6)
        {
            Some(same) => {
                (same.force, same.couple) = (same.force + action.force, same.couple + action.couple)
            }
            None => merged.push(*action),
        }
    }
    merged
}

fn direction(force: Vec2) -> String {
    format!("{:.0}°", force.atan2().to_degrees().round().rem_euclid(360.0) + 0.0)
}
