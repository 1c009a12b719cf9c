//! The cam at the angles that `at` asks for: the common normal, the instant centres and the velocity ratio.

use itertools::chain;
use kurbo::Point;

use super::CamFigures;
use crate::base::{Cell, Table, degrees, fixed};
use crate::cam::{CamState, Tip};
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::{Block, Panel, Section};
use crate::geometry::{Contour, angle_between};
use crate::law::LiftState;
use crate::linkage::Centre;

/// `results.json` has them all.
const MOST_DRAWN: usize = 6;
const MOST_LISTED: usize = 40;

impl CamFigures<'_> {
    pub(super) fn state_section(&self) -> Option<Section> {
        self.states.first()?;
        let (third, ratio) = match self.follower().swings() {
            true => ("is its pivot", "ω₃/ω₂ = I₁₂I₂₃/I₁₃I₂₃, with the distances signed"),
            false => ("lies at infinity, square to its travel", "v/ω₂ = I₁₂I₂₃"),
        };
        let mut blocks = vec![
            paragraph!(
                "The frame is link 1, the cam 2 and the follower 3. The cam's centre I₁₂ is its shaft, and \
                 the follower's, I₁₃, {third}. The two only slide along their common tangent, so I₂₃ lies on \
                 the common normal, and by Kennedy's theorem also on the line I₁₂I₁₃. That point moves alike \
                 on both, which gives the velocity ratio:"
            ),
            Block::Formula(ratio.into()),
            Block::Table("The follower at each cam angle θ that is asked for".into(), self.state_table()),
        ];
        let panels: Vec<Panel> =
            self.states.iter().take(MOST_DRAWN).map(|state| self.state_panel(state)).collect();
        let columns = panels.len().min(2);
        blocks.push(Block::Gallery("The common normal and the instant centres".into(), panels, columns));
        Some(Section::new("States", blocks))
    }

    fn state_table(&self) -> Table {
        let (words, units) = (self.words(), self.settings.units);
        let rates = ["s", "v", "a"]
            .into_iter()
            .enumerate()
            .map(|(order, name)| format!("{name} ({})", words.unit(order)));
        let places = ["contact", "I₂₃"].map(|name| format!("{name} ({})", units.symbol()));
        let mut table = Table::new(chain!(["θ (°)".to_owned()], rates, ["φ (°)".to_owned()], places));
        for state in self.states.iter().take(MOST_LISTED) {
            let rates = (0..3)
                .map(|order| Cell::Number(words.figure(order, state.lift[order]), units.decimals() + 1));
            let centre = if let Centre::At(centre) = state.centre {
                units.point(centre)
            } else {
                "at infinity".into()
            };
            let rest = [
                Cell::Number(state.pressure_angle.to_degrees(), 2),
                units.point(state.contact.point).into(),
                centre.into(),
            ];
            table.row(chain!([Cell::Number(state.input, 2)], rates, rest));
        }
        table
    }

    fn state_panel(&self, state: &CamState) -> Panel {
        let (layout, units, contact) = (self.solution.layout, self.settings.units, state.contact);
        let angle = state.input.to_radians();
        let mut sketch = Sketch::new(units);
        sketch.contour(self.shapes.surface.placed(layout.cam_pose(angle)), Layer::Outline.fill(Colour::TINT));
        self.draw_follower(&mut sketch, LiftState { angle, lift: state.lift }, self.face());
        let size = layout.prime() + self.solution.program.stroke * layout.follower.lever();
        let pivot = layout.follower.pivot();
        let centre = match state.centre {
            Centre::At(centre) if centre.x.abs() < 3.0 * size.max(pivot.map_or(0.0, |pivot| pivot.x)) => {
                Some(centre)
            }
            _ => None,
        };
        let vertex = if layout.follower.tip == Tip::Flat { contact.point } else { contact.trace };
        let reach = 0.5 * layout.prime() + layout.follower.radius();
        let foot = centre.unwrap_or(contact.point - contact.normal * size);
        let normal = Contour::line(foot - contact.normal * (0.15 * size), vertex + contact.normal * reach);
        sketch.contour(normal.clone(), Layer::Trace.colour(Colour::RED).class("normal"));
        sketch.label_along(normal, "common normal").class("normal");
        let ends = [foot.x.min(-1.15 * size), foot.x.max(pivot.map_or(1.15 * size, |pivot| pivot.x))]
            .map(|x| Point::new(x, 0.0));
        sketch.line(ends[0], ends[1], Layer::Centre);
        sketch.label(ends[1], if pivot.is_some() { "I₁₃" } else { "I₁₃ at ∞" });
        if state.pressure_angle.abs() > 0.02 {
            let travel = contact.travel.normalize();
            sketch.line(vertex, vertex + travel * reach, Layer::Centre);
            sketch.angle(vertex, travel.atan2(), angle_between(travel, contact.normal), reach).named("φ");
        }
        sketch.symbol(contact.point, Symbol::Point, Layer::Thin);
        sketch.label(contact.point, "contact");
        sketch.symbol(Point::ORIGIN, Symbol::Pin, Layer::Thin);
        sketch.symbol(Point::ORIGIN, Symbol::Turning(layout.sense), Layer::Thin);
        let apart = centre.filter(|centre| centre.x.abs() > 1e-3 * size);
        sketch.label(Point::ORIGIN, if apart.is_none() && centre.is_some() { "I₁₂, I₂₃" } else { "I₁₂" });
        if let Some(centre) = apart {
            sketch.symbol(centre, Symbol::Pin, Layer::Thin.colour(Colour::RED));
            sketch.label(centre, "I₂₃");
            sketch.horizontal(Point::ORIGIN, centre);
        }
        let ratio = match pivot {
            Some(_) => format!("ω₃/ω₂ = {}", fixed(-layout.sense * state.lift.velocity, 4)),
            None => format!("v/ω₂ = {}", units.length(layout.sense * state.lift.velocity)),
        };
        Panel::new(format!("θ = {}: {ratio}", degrees(angle)), sketch)
    }
}
