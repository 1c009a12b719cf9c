//! What is shown of gears: their pitch circles, a toothed part's sheet, and their section of the report.

use std::f64::consts::TAU;

use itertools::Itertools;
use kurbo::{Point, Vec2};

use super::figures::LinkageFigures;
use crate::base::{Process, Table, Units, degrees, trimmed};
use crate::drawing::{Colour, Layer, Sketch, Symbol};
use crate::figure::part::plate_sheet;
use crate::figure::{Block, Panel, Section, SheetContent, View, ViewRole};
use crate::geometry::{Contour, wrap};
use crate::machine::{BodyId, Machine, Mesh};
use crate::part::{Feature, Kit, Part};

/// Each with its link. Those of a ratio near 1 are left out, since they would dwarf the linkage.
pub(super) fn pitch_circles(linkage: &Machine, mesh: Mesh, positions: &[Point]) -> Vec<(BodyId, Contour)> {
    let radii =
        mesh.pitch_radii(linkage).filter(|_| mesh.pitch_share().is_some_and(|share| share.abs() <= 4.0));
    let circle = |(side, radius): (usize, f64)| {
        (mesh.links[side], Contour::circle(positions[mesh.centres[side]], radius))
    };
    radii.into_iter().flatten().enumerate().map(circle).collect()
}

pub(super) fn draw_pitch_circles(
    sketch: &mut Sketch,
    linkage: &Machine,
    meshes: impl Iterator<Item = Mesh>,
    positions: &[Point],
) {
    for (_, circle) in meshes.flat_map(|mesh| pitch_circles(linkage, mesh, positions)) {
        sketch.contour(circle, Layer::Centre.class("pitch-circle"));
    }
}

/// Says on each pitch circle what its gear is.
pub(super) fn label_pitch_circles(sketch: &mut Sketch, linkage: &Machine, positions: &[Point], units: Units) {
    for mesh in linkage.meshes() {
        for (side, (_, circle)) in pitch_circles(linkage, mesh, positions).into_iter().enumerate() {
            let diameter = format!("⌀{}", units.figure(circle.length() / std::f64::consts::PI));
            let text =
                mesh.teeth.map_or(diameter.clone(), |teeth| format!("{} teeth, {diameter}", teeth[side]));
            sketch.label_along(circle, text).optional();
        }
    }
}

/// `−0.5`.
pub(super) fn ratio_in_words(mesh: Mesh) -> String {
    trimmed(mesh.ratio, 4).replace('-', "−")
}

impl LinkageFigures<'_> {
    pub(super) fn uncut_meshes(&self) -> impl Iterator<Item = Mesh> {
        self.motion.linkage().meshes().filter(|mesh| mesh.teeth.is_none())
    }

    /// How each pair goes together. The view is of the first position.
    pub(super) fn gear_notes(&self) -> Vec<String> {
        let (linkage, units) = (self.motion.linkage(), self.settings.units);
        let note = |mesh: Mesh| {
            let [first, second] = mesh.links.map(|link| &linkage[link].name);
            let Some(teeth) = mesh.teeth else {
                let sizes = mesh
                    .pitch_radii(linkage)
                    .map(|radii| radii.map(|radius| units.figure(2.0 * radius)).join(" and "));
                return format!(
                    "No teeth are cut for {first} and {second}. Gear them together as drawn, in the ratio {}{}.",
                    trimmed(mesh.ratio, 4),
                    sizes.map_or(String::new(), |sizes| format!(", on pitch diameters of {sizes}"))
                );
            };
            let lies = |side: usize| {
                let (link, centre) = (mesh.links[side], mesh.centres[side]);
                let other = *linkage[link]
                    .joints
                    .iter()
                    .find(|&&joint| joint != centre)
                    .filter(|_| link != linkage.frame)?;
                let way = (linkage[other].at - linkage[centre].at).atan2().rem_euclid(TAU);
                Some(format!("{}-{} at {}", linkage[centre].name, linkage[other].name, degrees(way)))
            };
            format!(
                "Mesh the gears of {first} and {second} as drawn, with {}. One tooth out turns {second} by {}.",
                (0..2).filter_map(lies).join(" and "),
                degrees(TAU / teeth[1] as f64)
            )
        };
        let has_sector = self.kit.is_some_and(|kit| kit.gears.iter().any(|toothed| !toothed.gear.is_whole()));
        let [from, to] = [self.travel.from, self.travel.to].map(|input| self.settings.input.show(input));
        let limit = (has_sector && !self.is_cycle()).then(|| format!("The sectors have teeth only for an input from {from} to {to}. Stop it there, or they run out of mesh."));
        linkage.meshes().map(note).chain(limit).collect()
    }

    /// Each under its name.
    fn gear_data(&self, kit: &Kit, index: usize) -> Vec<(String, String)> {
        let (gear, units) = (&kit.gears[index].gear, self.settings.units);
        let (form, (spanned, span)) = (gear.form, gear.form.span());
        let mates =
            kit.gears.iter().enumerate().filter(|&(at, other)| at != index && other.gear.meshes_with(gear));
        let listed = |read: &dyn Fn(usize) -> String| mates.clone().map(|(at, _)| read(at)).join("; ");
        let fine = |length: f64| trimmed(length, units.decimals() + 1);
        let rows = [
            units.pick(
                ("Module", trimmed(form.module, 4)),
                ("Diametral pitch", trimmed(form.module.recip(), 4)),
            ),
            ("Teeth in a whole gear", form.teeth.to_string()),
            ("Teeth that are cut", gear.count.to_string()),
            ("Pressure angle", format!("{}°", trimmed(Mesh::PRESSURE_ANGLE.to_degrees(), 1))),
            ("Pitch diameter", fine(2.0 * form.pitch_radius())),
            ("Tip diameter", fine(2.0 * form.tip_radius())),
            ("Root diameter", fine(2.0 * form.root_radius())),
            ("Root fillet radius", fine(form.fillet())),
            (
                "Tooth thickness at the pitch circle",
                format!("{} ±{}", fine(form.thickness()), fine(form.thickness_tolerance())),
            ),
            (
                "Span across teeth",
                format!(
                    "{} ±{} over {spanned}",
                    fine(span),
                    fine(form.thickness_tolerance() * Mesh::PRESSURE_ANGLE.cos())
                ),
            ),
            (
                "Meshes with",
                listed(&|at| {
                    format!("{}, {} teeth", kit.gears[at].blank.name, kit.gears[at].gear.form.teeth)
                }),
            ),
            ("Centre distance", listed(&|at| fine(kit.gears[at].gear.centre.distance(gear.centre)))),
            ("Backlash of the pair", listed(&|at| fine(form.thinning + kit.gears[at].gear.form.thinning))),
        ];
        rows.into_iter().map(|(name, figure)| (name.into(), figure)).collect()
    }

    /// The teeth by their data, and the rest of the plate as any other.
    pub(super) fn gear_sheet(&self, part: &Part) -> Option<SheetContent> {
        let (kit, units) = (self.kit?, self.settings.units);
        let index = kit.gears.iter().position(|toothed| toothed.blank.name == part.name)?;
        let (toothed, axes) = (&kit.gears[index], kit.plates[kit.gears[index].plate].axes);
        let (gear, form, centre) = (&toothed.gear, toothed.gear.form, axes.local(toothed.gear.centre));
        let mut sketch = Sketch::new(units);
        sketch.plate(
            part.outline.clone(),
            part.holes().map(|hole| hole.contour.clone()).collect(),
            Layer::Outline,
        );
        for hole in part.holes().filter(|hole| !hole.is_slot()) {
            sketch.symbol(hole.centre, Symbol::CentreMark(hole.reach()), Layer::Centre);
            sketch.label_round(hole.centre, hole.diameter / 2.0, &hole.joint);
        }
        let (start, sweep) = gear.arc();
        sketch.contour(Contour::arc(centre, form.pitch_radius(), start - axes.angle(), sweep), Layer::Centre);
        sketch
            .radius(centre, form.pitch_radius(), start - axes.angle(), sweep)
            .suffix(" PITCH")
            .for_reference();

        // Of a sector, the end tooth that is nearer to the axis. Of a whole gear, one that is well clear of any arm.
        let teeth = (0..gear.count)
            .map(|tooth| wrap(gear.first_tooth + form.pitch() * tooth as f64 - axes.angle()))
            .collect_vec();
        let (choices, wanted) =
            if gear.is_whole() { (teeth, TAU / 6.0) } else { (vec![teeth[0], teeth[teeth.len() - 1]], 0.0) };
        let is_bare = |way: &f64| {
            !toothed.blank.outline.contains(axes.place(centre + Vec2::from_angle(*way) * form.pitch_radius()))
        };
        let rank = |way: &f64| (way - wanted).abs() + if is_bare(way) { 0.0 } else { TAU };
        let clocking = choices.into_iter().min_by(|a, b| rank(a).total_cmp(&rank(b)))?;
        let reach = form.tip_radius() + form.module;
        let along = part.holes().map(|hole| hole.centre.x - centre.x).fold(reach, f64::max);
        sketch.line(centre, centre + Vec2::new(along, 0.0), Layer::Centre);
        sketch.line(centre, centre + Vec2::from_angle(clocking) * reach, Layer::Centre);
        sketch.angle(centre, 0.0, clocking, reach).suffix(" TO TOOTH").far_out();

        let is_own = toothed.blank.has_own_outline();
        let outline = Some(toothed.core())
            .filter(|core| core.as_circle().is_some())
            .unwrap_or(toothed.blank.outline.clone());
        let features =
            part.features.iter().filter(|feature| is_own || !matches!(feature, Feature::OwnOutline));
        let blank = Part {
            outline: outline.placed(axes.inverse()),
            features: features.cloned().collect(),
            ..part.clone()
        };
        let mut content = plate_sheet(&blank, self.assembly.sizes.fitting);
        content.views[0].title = "without the teeth".into();
        content.views.insert(0, View::new(ViewRole::Main, &part.name, sketch));
        let mut table = Table::new(["SPUR GEAR", units.symbol()].map(str::to_uppercase));
        self.gear_data(kit, index).into_iter().for_each(|(name, figure)| table.row([name, figure]));
        content.tables.insert(0, ("GEAR DATA".into(), table));
        content.notes.iter_mut().for_each(|note| *note = note.replace("Overall:", "Without the teeth:"));
        let side = if clocking < 0.0 { "clockwise" } else { "counter-clockwise" };
        let others = if gear.is_whole() {
            ""
        } else {
            " It is an end tooth, and the sector runs straight back from its roots to the hub."
        };
        let cutter = match self.settings.parts.process.value {
            Process::Machined | Process::Router => {
                format!(" Use a cutter of at most ⌀{}.", units.figure(2.0 * form.fillet()))
            }
            _ => String::new(),
        };
        content.notes.extend([
            format!("The middle of one tooth is {} {side} from the centre line of the holes.{others}", degrees(clocking.abs())),
            format!(
                "The teeth are full-depth involutes, radial below the base circle. The cut file follows them within {}.{cutter}", trimmed(gear.tolerance, 6)
            ),
        ]);
        Some(content)
    }

    pub(super) fn gear_section(&self) -> Option<Section> {
        const MOST_COLUMNS: usize = 3;
        let (linkage, kit) = (self.motion.linkage(), self.kit.filter(|kit| !kit.gears.is_empty())?);
        let mut blocks = vec![
            paragraph!(
                "The teeth are full-depth involutes. With z₁ and z₂ of them on centres that are C apart, the module m, the pitch diameter d and the thickness s of a tooth follow, where j is the backlash:"
            ),
            formula!("m = 2C/(z₁ + z₂)     d = m·z     s = π·m/2 − j/2"),
        ];
        for gears in &(0..kit.gears.len()).chunks(MOST_COLUMNS) {
            let (names, columns): (Vec<_>, Vec<_>) =
                gears.map(|gear| (kit.gears[gear].blank.name.clone(), self.gear_data(kit, gear))).unzip();
            let mut table =
                Table::new([format!("lengths in {}", self.settings.units.name())].into_iter().chain(names));
            for (row, (name, _)) in columns[0].iter().enumerate() {
                table.row(
                    [name.clone()].into_iter().chain(columns.iter().map(|column| column[row].1.clone())),
                );
            }
            blocks.push(Block::Table("The gears".into(), table));
        }
        let mut sketch = Sketch::new(self.settings.units);
        let train = kit.gears.iter().filter(|toothed| toothed.gear.train == kit.gears[0].gear.train);
        for toothed in train.clone() {
            let part = &kit.plates[toothed.plate].part;
            let holes = part.holes().map(|hole| hole.contour.clone()).collect();
            sketch.plate(part.outline.clone(), holes, Layer::Thin.fill(Colour::TINT));
            let ((start, sweep), gear) = (toothed.gear.arc(), &toothed.gear);
            sketch.contour(Contour::arc(gear.centre, gear.form.pitch_radius(), start, sweep), Layer::Centre);
            sketch.label_round(gear.centre, kit.sizes.bore / 2.0, &linkage[gear.joint].name);
        }
        let names = train.map(|toothed| &toothed.blank.name).join(", ");
        blocks
            .push(Block::Plates(vec![Panel::new(format!("In mesh in the first position: {names}"), sketch)]));
        Some(Section::new("Gears", blocks))
    }
}
