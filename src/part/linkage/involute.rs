//! The teeth of a spur gear: full-depth involutes at the standard pressure angle, as true arcs.
//!
//! A point of a flank is known by its *roll*: the length of line that has come off the base circle, in base radii.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use itertools::Itertools;
use kurbo::{Point, Vec2};

use crate::geometry::{Contour, Pose, Span, Vertex, angle_between, line_line};
use crate::machine::Mesh;
use crate::numeric::spaced;

/// In modules, as in ISO 53.
const DEDENDUM: f64 = 1.25;
/// In modules. Any larger would reach the path of the mating tooth's tip.
const FILLET: f64 = 0.3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ToothForm {
    pub teeth: usize,
    pub module: f64,
    /// By how much each tooth is thinner than half a pitch: its share of the backlash.
    pub thinning: f64,
}

fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

impl ToothForm {
    pub fn pitch_radius(self) -> f64 {
        self.module * self.teeth as f64 / 2.0
    }

    pub fn base_radius(self) -> f64 {
        self.pitch_radius() * Mesh::PRESSURE_ANGLE.cos()
    }

    pub fn tip_radius(self) -> f64 {
        self.pitch_radius() + self.module
    }

    pub fn root_radius(self) -> f64 {
        self.pitch_radius() - DEDENDUM * self.module
    }

    pub fn fillet(self) -> f64 {
        FILLET * self.module
    }

    /// The angle from one tooth to the next.
    pub fn pitch(self) -> f64 {
        TAU / self.teeth as f64
    }

    /// Along the pitch circle.
    pub fn thickness(self) -> f64 {
        FRAC_PI_2 * self.module - self.thinning
    }

    /// The ± on that. Two gears at their thickest leave half of the backlash for the error of their centres.
    pub fn thickness_tolerance(self) -> f64 {
        self.thinning / 2.0
    }

    pub fn tip_land(self) -> f64 {
        2.0 * self.tip_radius() * self.half_angle(self.roll_at(self.tip_radius()))
    }

    /// How many teeth a caliper should span to touch near the pitch circle, and what it then reads.
    pub fn span(self) -> (usize, f64) {
        let count = (self.teeth as f64 * Mesh::PRESSURE_ANGLE / PI + 0.5).round().max(2.0);
        (count as usize, self.base_radius() * ((count - 1.0) * self.pitch() + 2.0 * self.half_angle(0.0)))
    }

    /// The bending stress × the face width, for a tangential force of 1, by Lewis's formula with the load at the tip.
    pub fn lewis(self) -> f64 {
        let form_factor = PI * (0.154 - 0.912 / self.teeth as f64).max(0.04);
        (self.module * form_factor * (self.thickness() / (FRAC_PI_2 * self.module)).powi(2)).recip()
    }

    /// Along the line of action, from the base circle to the tip.
    fn tip_reach(self) -> f64 {
        self.base_radius() * self.roll_at(self.tip_radius())
    }

    /// How far short of the mate's base circle the tips stay, on the line of action. Beyond it they undercut the mate.
    pub fn undercut_margin(self, mate: Self) -> f64 {
        (self.pitch_radius() + mate.pitch_radius()) * Mesh::PRESSURE_ANGLE.sin() - self.tip_reach()
    }

    /// The mean number of teeth in contact, with the centres further apart by `spread`.
    pub fn contact_ratio(self, mate: Self, spread: f64) -> f64 {
        let apart = self.pitch_radius() + mate.pitch_radius() + spread;
        let line = (apart.powi(2) - (self.base_radius() + mate.base_radius()).powi(2)).sqrt();
        ((self.tip_reach() + mate.tip_reach() - line) / (self.base_radius() * self.pitch())).max(0.0)
    }

    fn roll_at(self, radius: f64) -> f64 {
        ((radius / self.base_radius()).powi(2) - 1.0).max(0.0).sqrt()
    }

    /// From the middle of a tooth to its flank.
    fn half_angle(self, roll: f64) -> f64 {
        self.thickness() / (2.0 * self.pitch_radius()) + involute(Mesh::PRESSURE_ANGLE)
            - involute(roll.atan())
    }

    /// On the flank that is clockwise from a tooth along +x, with x outwards along it.
    fn on_flank(self, roll: f64) -> Pose {
        let axis = Vec2::from_angle(roll - self.half_angle(0.0));
        Pose { origin: ((axis - axis.turn_90() * roll) * self.base_radius()).to_point(), axis }
    }

    /// Two arcs between two rolls, which are tangent to the flank at its ends and to each other.
    fn biarc(self, rolls: (f64, f64)) -> [Span; 2] {
        let [from, to] = [rolls.0, rolls.1].map(|roll| self.on_flank(roll));
        let chord = (to.origin - from.origin).normalize();
        let joint = line_line(from.origin, from.axis + chord, to.origin, to.axis + chord);
        let joint = joint.unwrap_or(from.origin.midpoint(to.origin));
        let bulge = |from: Vec2, to: Vec2| (angle_between(from, to) / 4.0).tan();
        [
            Span { start: from.origin, end: joint, bulge: bulge(from.axis, chord) },
            Span { start: joint, end: to.origin, bulge: bulge(chord, to.axis) },
        ]
    }

    /// The fewest arcs that follow the involute from a roll to the tip.
    fn fitted(self, from: f64, tolerance: f64) -> Vec<Span> {
        const MOST_BIARCS: usize = 16;
        let arcs = |count: usize| {
            let rolls = spaced(from, self.roll_at(self.tip_radius()), count);
            rolls.tuple_windows().flat_map(|rolls| self.biarc(rolls)).collect_vec()
        };
        // Involutes of one circle are parallel, so this is the true distance.
        let error =
            |at: Vec2| self.base_radius() * (at.atan2() + self.half_angle(self.roll_at(at.hypot()))).abs();
        let is_close =
            |arc: &Span| spaced(0.0, 1.0, 16).all(|share| error(arc.at(share).to_vec2()) < 0.9 * tolerance);
        (1..MOST_BIARCS).map(arcs).find(|arcs| arcs.iter().all(is_close)).unwrap_or_else(|| arcs(MOST_BIARCS))
    }

    /// From the root circle to the tip: the fillet, a radial line up to any base circle above that, and the involute.
    fn flank(self, tolerance: f64) -> Vec<Span> {
        let (fillet, hollow) = (self.fillet(), self.root_radius() + self.fillet());
        let roll = (self.roll_at(hollow) - fillet / self.base_radius()).max(0.0);
        let start = self.on_flank(roll);
        let radial = (hollow * hollow - fillet * fillet).sqrt();
        let foot = if roll > 0.0 { start.origin } else { (start.axis * radial).to_point() };
        let centre = foot.to_vec2() - start.axis.turn_90() * fillet;
        let sweep = angle_between(centre.turn_90(), start.axis);
        let root = (centre * (self.root_radius() / hollow)).to_point();
        let line = Some(Span::line(foot, start.origin)).filter(|line| line.length() > 1e-6 * fillet);
        let fillet = Span { start: root, end: foot, bulge: (sweep / 4.0).tan() };
        [fillet].into_iter().chain(line).chain(self.fitted(roll, tolerance)).collect()
    }

    /// Some teeth about the origin, counter-clockwise from one along +x. It is open, from root to root.
    pub fn row(self, count: usize, tolerance: f64) -> Contour {
        let flank = self.flank(tolerance);
        let mirrored = |at: Point| Point::new(at.x, -at.y);
        let (root, tip) = (flank[0].start, flank[flank.len() - 1].end);
        let round = |sweep: f64| (sweep / 4.0).tan();
        let up = flank.iter().map(|span| Vertex { at: span.start, bulge: span.bulge });
        let down = flank.iter().rev().map(|span| Vertex { at: mirrored(span.end), bulge: span.bulge });
        let land = Vertex { at: tip, bulge: round(-2.0 * tip.to_vec2().atan2()) };
        let floor = Vertex { at: mirrored(root), bulge: round(self.pitch() + 2.0 * root.to_vec2().atan2()) };
        let tooth =
            Contour { vertices: up.chain([land]).chain(down).chain([floor]).collect(), closed: false };
        let turned =
            |index: usize| tooth.placed(Pose::new(Point::ORIGIN, self.pitch() * index as f64)).vertices;
        Contour { vertices: (0..count).flat_map(turned).collect(), closed: false }
    }
}
