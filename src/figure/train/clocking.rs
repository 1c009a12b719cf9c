//! How the hubs stand on their shafts, which is what sets the timing.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};

use super::TrainFigures;
use crate::base::{Table, degrees, trimmed};
use crate::drawing::{Colour, Layer, Sketch};
use crate::figure::{Panel, Stage};
use crate::geometry::{Pose, angle_between, turn};
use crate::machine::Port;
use crate::part::{Hole, Purpose};
use crate::part::{Mounted, Station};

/// The tables have them all.
const MOST_DRAWN: usize = 12;
const ACROSS: usize = 3;

/// A part that is fixed on a shaft, as it stands when the machine starts.
pub(super) struct Hub<'a> {
    station: &'a Station,
    mounted: &'a Mounted,
    bore: &'a Hole,
    /// With its bore at the origin.
    pose: Pose,
}

impl<'a> Hub<'a> {
    pub fn new(station: &'a Station, port: &Port) -> Option<Self> {
        let (mounted, bore) = station.hub(port).filter(|_| port.heading.is_none())?;
        let axis = station.moves[0][port.body].carry(mounted.pose).axis;
        Some(Self {
            station,
            mounted,
            bore,
            pose: Pose { origin: (-turn(bore.centre.to_vec2(), axis)).to_point(), axis },
        })
    }

    /// The hole by which its angle is told: a pin's, or a timing mark.
    fn pointer(&self) -> Option<&Hole> {
        let holes =
            || self.mounted.part.holes().filter(|hole| hole.centre != self.bore.centre && !hole.is_slot());
        holes().find(|hole| matches!(hole.purpose, Purpose::Pin | Purpose::Mark)).or(holes().next())
    }

    /// From its key, or else from straight up, to its pointer.
    fn angle(&self) -> (Vec2, f64) {
        let key = self.bore.clocking().map_or(Vec2::from_angle(FRAC_PI_2), |way| turn(way, self.pose.axis));
        let pointer = self
            .pointer()
            .map_or(turn(Vec2::new(0.0, 1.0), self.pose.axis), |hole| self.pose.place(hole.centre).to_vec2());
        (key, angle_between(key, pointer))
    }

    /// `pin A, 90° cw`.
    pub fn setting(&self) -> String {
        let name = match self.pointer() {
            Some(hole) if !hole.joint.is_empty() => format!("hole {}", hole.joint),
            Some(_) => "mark".into(),
            None => "+y of cut file".into(),
        };
        let angle = self.angle().1.to_degrees();
        let way = match trimmed(angle.abs(), 2).as_str() {
            "0" | "180" => "",
            _ if angle > 0.0 => " ccw",
            _ => " cw",
        };
        format!("{name}: {}°{way}", trimmed(angle.abs(), 2))
    }

    fn reach(&self) -> f64 {
        let Rect { x0, y0, x1, y1 } = self.mounted.part.outline.placed(self.pose).bounds();
        [x0, y0, x1, y1].into_iter().map(f64::abs).fold(0.0, f64::max)
    }

    fn draw(&self, sketch: &mut Sketch, at: Point, reach: f64) {
        let part = self.mounted.part.placed(Pose::new(at, 0.0).carry(self.pose));
        let holes = part.holes().map(|hole| &hole.contour).chain(part.flanks()).cloned().collect();
        sketch.plate(part.outline.clone(), holes, Layer::Outline.fill(Colour::TINT));
        let (key, angle) = self.angle();
        let length = 1.1 * self.reach().max(0.5 * reach);
        sketch.line(at, at + key * length, Layer::Centre.colour(Colour::RED));
        sketch.line(at, at + turn(key, Vec2::from_angle(angle)) * length, Layer::Centre);
        sketch.angle(at, key.atan2(), angle, length);
        let lowest = part.outline.bounds();
        sketch
            .label(Point::new(lowest.center().x, lowest.y0), format!("{}: {}", self.station.name, part.name))
            .towards((0.0, -1.0).into());
    }
}

impl TrainFigures<'_> {
    /// Those on a shared shaft, and then those on each rockshaft.
    fn hubs(&self) -> Vec<Hub<'_>> {
        let (train, stations) = (self.train(), &self.train().stations);
        let input = |index: usize| Hub::new(&stations[index], &stations[index].input);
        let coupled = train.couplings.iter().flat_map(|coupling| {
            let driver = &stations[coupling.driver];
            let output = driver.output.as_ref().and_then(|port| Hub::new(driver, port));
            output.into_iter().chain(coupling.driven.iter().filter_map(move |&driven| input(driven)))
        });
        let hubs =
            train.members().filter(|_| self.whole.is_shaft).filter_map(input).chain(coupled).collect_vec();
        if hubs.is_empty() { Vec::from_iter(input(0)) } else { hubs }
    }

    pub(super) fn clocking(&self) -> Stage {
        let (whole, units, hubs) = (self.whole, self.settings.units, self.hubs());
        let (mut sketch, drawn) = (Sketch::new(units), &hubs[..hubs.len().min(MOST_DRAWN)]);
        for (row, some) in drawn.chunks(ACROSS).enumerate() {
            let (reach, mut x) = (drawn.iter().map(Hub::reach).fold(0.0, f64::max), 0.0);
            for hub in some {
                let half = 1.3 * hub.reach().max(0.5 * reach);
                hub.draw(&mut sketch, Point::new(x + half, -2.7 * reach * row as f64), reach);
                x += 2.0 * half;
            }
        }
        let mut given = Table::new(["mechanism", "is turned by", "phase φ"]);
        for (station, output) in self.train().stations.iter().zip(&whole.timetable.outputs) {
            let by =
                station.driver.map_or(if whole.is_shaft { "the shaft" } else { "the input" }, |driver| {
                    &whole.names[driver]
                });
            given.row([
                station.name.clone(),
                by.into(),
                if station.driver.is_none() { degrees(output.phase) } else { String::new() },
            ]);
        }
        let datum = if hubs.iter().all(|hub| hub.bore.seat().is_some()) {
            "its key"
        } else {
            "its key, or from straight up"
        };
        let mut found = Table::new(["mechanism".into(), "part".into(), format!("angle from {datum}")]);
        hubs.iter().for_each(|hub| {
            found.row([hub.station.name.clone(), hub.mounted.part.name.clone(), hub.setting()])
        });
        let shaft = [
            "Stand the shaft at θ = 0, with its keyseat straight up.".into(),
            format!(
                "Turn each mechanism's input back from its first position by its phase φ. The shaft turns {}, so that \
                 is the other way.",
                self.settings.direction.name()
            ),
            "Mark each hub's keyway straight up. The one keyseat then sets every phase.".to_owned(),
        ];
        let coupled = self
            .train()
            .couplings
            .iter()
            .flat_map(|coupling| coupling.driven.iter().map(|&driven| (coupling.driver, driven)));
        let coupled = coupled.map(|(driver, driven)| {
            let [driver, driven] = [driver, driven].map(|index| &self.train().stations[index]);
            let how = if driven.input.heading.is_some() { "One pin goes through both" } else { "Their keyways lie in one line" };
            format!(
                "With {} and {} in their first positions, shift {1} by {} {}, which brings its joint {} onto the output of {0}. {how}.",
                driver.name, driven.name, units.point((driven.shift - driver.shift).to_point()), units.symbol(), driven.input.joint
            )
        });
        Stage {
            given: vec![("The mechanisms".into(), given)],
            panels: vec![Panel::new("The hubs from the front, at a shaft angle of 0", sketch)],
            steps: shaft.into_iter().filter(|_| whole.is_shaft).chain(coupled).collect(),
            found: vec![("How each hub stands".into(), found)],
            ..Stage::default()
        }
    }
}
