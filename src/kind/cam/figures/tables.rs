//! Tables and files for the machinist, and the cycle in figures.

use itertools::chain;
use std::f64::consts::TAU;

use super::CamFigures;
use super::charts::RATES;
use crate::base::{Cell, Measure, Table};
use crate::cam::Tip;
use crate::figure::{Attachment, Block, Section};
use crate::law::LiftState;
use crate::numeric::spaced;

const DECIMALS: usize = 6;

fn cells(angle: f64, figures: impl Iterator<Item = f64>, decimals: usize) -> impl Iterator<Item = Cell> {
    chain([Cell::Number(angle.to_degrees(), 0)], figures.map(move |figure| Cell::Number(figure, decimals)))
}

impl CamFigures<'_> {
    /// From 0 to a full turn, both included.
    fn every(&self, degrees: usize) -> impl Iterator<Item = LiftState> {
        spaced(0.0, TAU, 360 / degrees)
            .map(|angle| LiftState { angle, lift: self.solution.program.at(angle) })
    }

    pub(super) fn cycle_table(&self) -> Table {
        let (layout, words, units) = (self.solution.layout, self.words(), self.settings.units);
        let loading = self.loading();
        let mut headings = vec!["cam angle (°)".to_owned()];
        headings.extend(self.settings.rpm.map(|_| "time (s)".to_owned()));
        headings.extend((0..4).map(|order| format!("{} ({})", RATES[order], words.unit(order))));
        headings.extend(["pressure angle (°)".into(), format!("radius of curvature ({})", units.symbol())]);
        if loading.is_some() {
            let loads = [
                ("contact force", Measure::Force),
                ("contact stress", Measure::Stress),
                ("torque", Measure::Torque),
            ];
            headings.extend(loads.map(|(name, measure)| format!("{name} ({})", units.of(measure))));
        }
        let mut table = Table::new(headings);
        for now @ LiftState { angle, lift } in self.every(1) {
            let contact = layout.contact(lift);
            let time = self.settings.rpm.map(|_| angle / self.settings.omega());
            let rates = (0..4).map(|order| words.figure(order, lift[order]));
            let surface = [layout.pressure_angle(&contact).to_degrees(), contact.radius];
            let loads = loading.map(|load| [load.contact_force(now), load.stress(now), load.torque(now)]);
            let figures = time.into_iter().chain(rates).chain(surface).chain(loads.into_iter().flatten());
            table.row(cells(angle, figures, DECIMALS));
        }
        table
    }

    /// Points on the cam as it stands at cam angle 0. `full` adds polar figures, the outer flank and the cutter.
    fn profile_table(&self, degrees: usize, decimals: usize, full: bool) -> Table {
        let (cam, words, spec) = (self.cam(), self.words(), &self.solution.spec);
        let unit = self.settings.units.symbol();
        let further =
            [("outer flank", spec.track_width()), ("cutter", spec.cutter_radius.map(|cutter| cutter.value))];
        let further: Vec<(&str, f64)> =
            further.into_iter().filter_map(|(name, beyond)| Some((name, beyond.filter(|_| full)?))).collect();
        let names = ["pitch", "surface"].into_iter().chain(further.iter().map(|(name, _)| *name));
        let mut headings = vec!["cam angle (°)".to_owned(), format!("lift ({})", words.unit(0))];
        headings.extend(names.flat_map(|name| ["x", "y"].map(|axis| format!("{name} {axis} ({unit})"))));
        if full {
            headings.extend([format!("surface radius ({unit})"), "surface direction (°)".into()]);
        }
        let mut table = Table::new(headings);
        for state in self.every(degrees).take(360 / degrees) {
            let contact = cam.layout.contact(state.lift);
            let beyond = further.iter().map(|(_, beyond)| contact.point + contact.normal * *beyond);
            let points =
                chain([contact.trace, contact.point], beyond).map(|at| cam.onto_cam(state.angle, at));
            let spoke = cam.surface_point(state).to_vec2();
            let polar = full.then(|| [spoke.length(), spoke.atan2().to_degrees()]).into_iter().flatten();
            let figures = chain([words.figure(0, state.lift.position)], points.flat_map(|at| [at.x, at.y]));
            table.row(cells(state.angle, figures.chain(polar), decimals));
        }
        table
    }

    pub(super) fn machinists_files(&self) -> Vec<Attachment> {
        // The first point comes again, which is how CAD programs know that a curve is closed.
        let points = |name: &'static str, beyond: f64| {
            let mut points = self.cam().traced(beyond, 360);
            points.push(points[0]);
            Attachment::Points { name, points }
        };
        let table = self.profile_table(1, DECIMALS, true);
        let mut files =
            vec![Attachment::Table { name: self.profile_name(), table }, points(self.profile_name(), 0.0)];
        files.extend(self.solution.spec.track_width().map(|width| points("outer-flank", width)));
        let paths = self.shapes.milling.iter().flat_map(|milling| &milling.paths).flatten();
        let paths = [
            if self.follower().is_return { "return-cutter-path" } else { "cutter-path" },
            "cutter-path-outer",
        ]
        .into_iter()
        .zip(paths);
        files.extend(paths.map(|(name, contour)| Attachment::Path { name, contour: contour.clone() }));
        files
    }

    pub(super) fn machining_section(&self) -> Section {
        let pitch = match self.follower().tip {
            Tip::Roller(_) => "the roller's centre",
            Tip::Knife => "the knife's tip",
            Tip::Flat if self.follower().swings() => "the point of the face that touches the base circle",
            Tip::Flat => "the follower's axis on its face",
        };
        let mut about = format!(
            "Points are on the cam as it stands at cam angle 0; the pitch point is {pitch}. \
             The file profile.csv gives every degree, and profile.xyz gives the surface for a CAD program's curve import."
        );
        if let Some(cutter) = self.solution.spec.cutter_radius {
            let radius = self.words().length(cutter.value);
            about.push_str(&format!(" The centre of a cutter of radius {radius} follows cutter-path.dxf."));
        }
        let table = self.profile_table(15, self.settings.units.decimals() + 1, false);
        Section::new(
            "For the machinist",
            vec![Block::Paragraph(about), Block::Table("The profile at every 15°".into(), table)],
        )
    }
}
