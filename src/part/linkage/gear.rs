//! The gears that a linkage needs, whatever the sizes of its parts: their teeth, how those are clocked, and how many.

use std::f64::consts::PI;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::involute::ToothForm;
use super::sweep::{Shape, Sweep};
use crate::base::Settings;
use crate::geometry::offset::Disc;
use crate::geometry::{Contour, Pose, Vertex, wrap};
use crate::machine::{BodyId, JointId, Machine, Mesh};
use crate::numeric::spaced;
use crate::part::sizes::round_up;
use crate::part::spacing::attainable;

/// Modules that differ by less than this share are one, written to fewer figures.
const SAME_MODULE: f64 = 2e-4;

/// As it lies in the first position.
#[derive(Clone, Debug)]
pub(crate) struct Gear {
    pub link: BodyId,
    pub joint: JointId,
    pub centre: Point,
    pub form: ToothForm,
    /// Those that it is in, by index. An idler has two.
    pub meshes: Vec<usize>,
    /// Gears of one train mesh with each other, and lie in one layer.
    pub train: usize,
    /// The direction of the middle of its first tooth. The others follow counter-clockwise.
    pub first_tooth: f64,
    /// How many teeth are cut.
    pub count: usize,
    /// The least and the greatest direction, on the link, in which it meets a mate.
    engaged: [f64; 2],
    /// On its flanks.
    pub tolerance: f64,
}

/// Those of every mesh that has `teeth`.
pub(super) fn gears(linkage: &Machine, sweep: &Sweep, settings: &Settings) -> Vec<Gear> {
    let mut left = linkage.meshes().enumerate().filter(|(_, mesh)| mesh.teeth.is_some()).collect_vec();
    let mut gears: Vec<Gear> = Vec::new();
    while !left.is_empty() {
        // A gear is clocked from its mate, so a train is followed to its end before another is begun.
        let joins = |&(index, mesh): &(usize, Mesh)| {
            let pair = Gear::pair(linkage, index, mesh, sweep, settings);
            pair.iter().flatten().any(|new| gears.iter().any(|gear| gear.is_same(new)))
        };
        let (index, mesh) = left.remove(left.iter().position(joins).unwrap_or(0));
        let Some(mut pair) = Gear::pair(linkage, index, mesh, sweep, settings) else { continue };
        let known =
            (0..2).find_map(|side| Some((side, gears.iter().position(|gear| gear.is_same(&pair[side]))?)));
        let (side, leader) = known.unwrap_or_else(|| {
            gears.push(Gear { meshes: Vec::new(), train: gears.len(), ..pair[0].clone() });
            (0, gears.len() - 1)
        });
        gears[leader].engage(&pair[side]);
        pair[1 - side].clock_to(&gears[leader]);
        gears.push(pair[1 - side].clone());
    }
    gears.iter_mut().for_each(Gear::cut_to_sector);
    gears
}

/// Along the pitch circles. It covers what the process may leave on the flanks, and centres that are too close.
fn backlash(linkage: &Machine, module: f64, settings: &Settings) -> f64 {
    /// In modules: the usual for gears of commercial quality.
    const LEAST: f64 = 0.04;
    let (units, parts, process) = (settings.units, &settings.parts, settings.parts.process.value);
    let spans = linkage.links().filter_map(|link| linkage.farthest_pair(&linkage[link].joints));
    let longest = spans.map(|[from, to]| linkage.distance(from, to)).fold(0.0, f64::max);
    let spacing = parts.spacing_tolerance.map_or(attainable(longest, settings)[0], |stated| stated.value);
    let stated = parts.clearance.filter(|_| process.is_as_cut()).map(|stated| stated.value);
    let flanks = stated.unwrap_or(units.mm(process.capability().clearance));
    // What one hole at its limit takes away.
    let closing = 2.0 * Mesh::PRESSURE_ANGLE.tan() * spacing;
    round_up((LEAST * module).max(closing + flanks.max(closing)), units.pick(0.01, 0.0005))
}

impl Gear {
    /// Each whole, and with a tooth towards the other.
    fn pair(
        linkage: &Machine,
        index: usize,
        mesh: Mesh,
        sweep: &Sweep,
        settings: &Settings,
    ) -> Option<[Self; 2]> {
        let (teeth, module) = mesh.teeth.zip(mesh.module(linkage))?;
        let backlash = backlash(linkage, module, settings);
        Some([0, 1].map(|side| {
            let (link, joint) = (mesh.links[side], mesh.centres[side]);
            let towards = (linkage[mesh.centres[1 - side]].at - linkage[joint].at).atan2();
            let [least, greatest] = sweep.turns(link, mesh.carrier);
            Self {
                link,
                joint,
                centre: linkage[joint].at,
                form: ToothForm { teeth: teeth[side], module, thinning: backlash / 2.0 },
                meshes: vec![index],
                train: 0,
                first_tooth: towards,
                count: teeth[side],
                engaged: [towards - greatest, towards - least],
                tolerance: settings.tolerance.min(backlash / 10.0),
            }
        }))
    }

    fn is_same(&self, other: &Self) -> bool {
        (self.link, self.joint, self.form.teeth) == (other.link, other.joint, other.form.teeth)
            && (self.form.module / other.form.module - 1.0).abs() < SAME_MODULE
    }

    /// Takes on the mesh of the same gear.
    fn engage(&mut self, same: &Self) {
        let apart = same.engaged[0].midpoint(same.engaged[1]) - self.engaged[0].midpoint(self.engaged[1]);
        let [least, greatest] = same.engaged.map(|end| end + wrap(apart) - apart);
        self.engaged = [self.engaged[0].min(least), self.engaged[1].max(greatest)];
        self.meshes.extend(&same.meshes);
    }

    /// Puts a space opposite each of the mate's teeth, with half of the backlash on each side.
    fn clock_to(&mut self, mate: &Self) {
        let towards = (mate.centre - self.centre).atan2();
        let past_tooth = (towards + PI - mate.first_tooth) / mate.form.pitch();
        self.first_tooth = towards - (0.5 - past_tooth).rem_euclid(1.0) * self.form.pitch();
        self.train = mate.train;
    }

    fn cut_to_sector(&mut self) {
        /// In pitches beyond the line of centres: teeth touch for up to one, and one more is to spare.
        const MARGIN: f64 = 2.0;
        /// A sector of more than this share saves nothing.
        const MOST: f64 = 0.75;
        let [least, greatest] = self.engaged.map(|end| (end - self.first_tooth) / self.form.pitch());
        let (first, last) = ((least - MARGIN + 1e-6).round(), (greatest + MARGIN - 1e-6).round());
        if last - first + 1.0 <= MOST * self.form.teeth as f64 {
            self.first_tooth += first * self.form.pitch();
            self.count = (last - first) as usize + 1;
        }
    }

    pub fn is_whole(&self) -> bool {
        self.count == self.form.teeth
    }

    pub fn meshes_with(&self, other: &Self) -> bool {
        self.meshes.iter().any(|mesh| other.meshes.contains(mesh))
    }

    /// The direction in which its teeth begin, and the angle that they cover.
    pub fn arc(&self) -> (f64, f64) {
        (self.first_tooth - self.form.pitch() / 2.0, self.form.pitch() * self.count as f64)
    }

    /// Whether any of a disc lies towards the teeth.
    pub(super) fn faces(&self, disc: Disc) -> bool {
        let ((start, sweep), offset) = (self.arc(), disc.centre - self.centre);
        let aside = if offset.hypot() > disc.radius { (disc.radius / offset.hypot()).asin() } else { PI };
        wrap(offset.atan2() - start - sweep / 2.0).abs() <= sweep / 2.0 + aside
    }

    /// A sector runs back from the roots of its end teeth to a hub of this radius.
    pub(super) fn outline(&self, hub: f64) -> Contour {
        let mut vertices = self.form.row(self.count, self.tolerance).vertices;
        if !self.is_whole() {
            let last = vertices.len() - 1;
            vertices[last].bulge = 0.0;
            let [start, end] = [0, last].map(|index| vertices[index].at.to_vec2().atan2());
            let tangent = (hub / self.form.root_radius()).acos();
            let round = (start - end).rem_euclid(2.0 * PI) - 2.0 * tangent;
            let corners = [(end + tangent, (round / 4.0).tan()), (start - tangent, 0.0)];
            let corners =
                corners.map(|(way, bulge)| Vertex { at: (Vec2::from_angle(way) * hub).to_point(), bulge });
            // Where the tangents would cross, a chord clears the hub.
            vertices.extend(corners.into_iter().filter(|_| round > 0.1));
        }
        Contour { vertices, closed: true }.placed(Pose::new(self.centre, self.first_tooth))
    }

    /// The room that its teeth take.
    pub(super) fn shape(&self) -> Shape {
        const SIDES: usize = 12;
        let ((start, sweep), tip) = (self.arc(), self.form.tip_radius());
        if self.is_whole() {
            return Shape::round(self.link, self.centre, 2.0 * tip);
        }
        let reach = tip / (sweep / SIDES as f64 / 2.0).cos();
        let rim = spaced(start, start + sweep, SIDES).map(|way| self.centre + Vec2::from_angle(way) * reach);
        Shape::hull(self.link, &rim.chain([self.centre]).collect_vec())
    }
}
