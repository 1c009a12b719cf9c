//! Tables and files for the machinist, the states, and the cycle in figures.

use itertools::{Itertools, chain};
use kurbo::Vec2;

use super::Figures;
use super::charts::RATES;
use crate::base::{Cell, Measure, Table, degrees};
use crate::cam::CamState;
use crate::drawing::{Item, Layer};
use crate::figure::{Attachment, Block, Panel, Section};
use crate::law::LiftState;

const DECIMALS: usize = 6;

impl Figures<'_> {
    /// Both ends included.
    fn evenly(&self, steps: usize) -> impl Iterator<Item = LiftState> {
        self.cam.travel().inputs(steps).map(|input| self.state(input))
    }

    /// A degree of a barrel, or a four-hundredth of a linear cam.
    fn fine_steps(&self) -> usize {
        self.settings.input.pick(360, 400)
    }

    fn input_heading(&self) -> String {
        format!("{} ({})", self.input_name(), self.settings.input.symbol())
    }

    fn cells(
        &self,
        input: f64,
        figures: impl Iterator<Item = f64>,
        decimals: usize,
    ) -> impl Iterator<Item = Cell> {
        let measure = self.settings.input;
        chain(
            [Cell::Number(measure.written(input), measure.pick(0, decimals))],
            figures.map(move |figure| Cell::Number(figure, decimals)),
        )
    }

    pub(super) fn cycle_table(&self) -> Table {
        let (cam, words, units, speed, loading) =
            (self.cam, self.words(), self.settings.units, self.settings.speed(), self.loading());
        let rates = (0..4).map(|order| format!("{} ({})", RATES[order], words.unit(order)));
        let loads = loading
            .map(|_| [("contact force", Measure::Force), ("contact stress", Measure::Stress), self.effort()]);
        let others = chain(
            [("pressure angle", Measure::Angle), ("radius of curvature", Measure::Length)],
            loads.into_iter().flatten(),
        );
        let others = others.map(|(name, measure)| format!("{name} ({})", units.of(measure)));
        let mut table =
            Table::new(chain!([self.input_heading()], speed.map(|_| "time (s)".to_owned()), rates, others));
        for LiftState { angle: input, lift } in self.evenly(self.fine_steps()) {
            let rates = (0..4).map(|order| words.figure(order, lift[order]));
            // A straight flank has no radius, and rounding must not give it a vast one.
            let radius = Some(cam.contact(lift).radius)
                .filter(|radius| radius.abs() < 1e6 * cam.program.end * cam.scale());
            let flank = [cam.pressure_angle(lift).to_degrees(), radius.unwrap_or(f64::NAN)];
            let loads =
                loading.map(|load| [load.contact_force(lift), load.stress(lift), load.effort_at(input)]);
            table.row(self.cells(
                input,
                chain!(speed.map(|speed| input / speed), rates, flank, loads.into_iter().flatten()),
                DECIMALS,
            ));
        }
        table
    }

    /// The points of a linear cam's cut file, or of a barrel's groove.dxf.
    fn profile_table(&self, steps: usize, decimals: usize) -> Table {
        let (cam, unit, level) =
            (self.cam, self.settings.units.symbol(), self.groove().map(|groove| groove.level));
        let names = ["lifting flank", "returning flank"].into_iter().take(cam.flanks().count());
        let names = chain(["lift".to_owned()], level.map(|_| "from the driven end".into()))
            .chain(names.flat_map(|name| ["x", "y"].map(|axis| format!("{name} {axis}"))));
        let mut table =
            Table::new(chain([self.input_heading()], names.map(|name| format!("{name} ({unit})"))));
        for LiftState { angle: input, lift } in self.evenly(steps) {
            let points =
                cam.flanks().map(|flank| flank.point(input, lift, cam.barrel.map(|barrel| barrel.outside())));
            let points = points.flat_map(|at| [self.hand() * at.x, at.y + level.unwrap_or(0.0)]);
            table.row(self.cells(
                input,
                chain!([lift.position], level.map(|level| level + lift.position), points),
                decimals,
            ));
        }
        table
    }

    pub(super) fn machinists_files(&self) -> Vec<Attachment> {
        let mut files = vec![Attachment::Table {
            name: "profile",
            table: self.profile_table(self.fine_steps(), DECIMALS),
        }];
        let Some(groove) = self.groove() else {
            let points =
                |flank| self.cam.traced(flank, None).vertices.iter().map(|vertex| vertex.at).collect();
            files.extend(
                self.cam
                    .flanks()
                    .zip(["profile", "outer-flank"])
                    .map(|(flank, name)| Attachment::Points { name, points: points(flank) }),
            );
            return files;
        };
        let (blank, band) = self.wrap(groove);
        let items = [(band, Layer::Track), (blank, Layer::Cut)]
            .map(|(contour, layer)| Item::shape(contour.map(|at| at + Vec2::new(0.0, groove.level)), layer));
        files.extend([
            Attachment::Contours { name: "groove", items: items.into() },
            Attachment::Template { name: "wrap", sketch: self.wrap_template(groove) },
        ]);
        files
    }

    pub(super) fn machining_section(&self) -> Section {
        let (about, steps) = match self.groove() {
            Some(groove) => (format!(
                "A cutter of {} makes both flanks, if its axis passes through the barrel's and keeps the tabled distance from the driven end. A smaller one \
                 that follows the developed flanks leaves them wrong below the surface. The points are those of groove.dxf, the outside unrolled: x runs round from cam angle 0, \
                 and y from the driven end. The file profile.csv gives every degree, and wrap.pdf is a template for the blank.", self.settings.units.size(groove.width)), 24),
            None => ("Points are those of the cut file, whose origin is on the pitch line at position 0. The file profile.csv gives 400 steps, and profile.xyz gives the lifting flank for a CAD program's curve import.".into(), 20),
        };
        let mut table = self.profile_table(steps, self.settings.units.decimals() + 1);
        table
            .headings
            .iter_mut()
            .for_each(|heading| *heading = heading.replace(" flank", "").replace("the driven ", ""));
        Section::new(
            "For the machinist",
            vec![Block::Paragraph(about), Block::Table("The flanks".into(), table)],
        )
    }

    pub(super) fn state_section(&self) -> Option<Section> {
        /// `results.json` has them all.
        const MOST_DRAWN: usize = 6;
        const MOST_LISTED: usize = 40;
        self.states.first()?;
        let (words, input, decimals) =
            (self.words(), self.settings.input, self.settings.units.decimals() + 1);
        let rates = ["s", "v", "a"]
            .into_iter()
            .enumerate()
            .map(|(order, name)| format!("{name} ({})", words.unit(order)));
        let mut table = Table::new(chain!([self.input_heading()], rates, ["φ (°)".to_owned()]));
        for state in self.states.iter().take(MOST_LISTED) {
            let rates = (0..3).map(|order| Cell::Number(words.figure(order, state.lift[order]), decimals));
            table.row(chain!(
                [Cell::Number(state.input, 2)],
                rates,
                [Cell::Number(state.pressure_angle.to_degrees(), 2)]
            ));
        }
        let panel = |state: &CamState| {
            let angle = input.pick(state.input.rem_euclid(360.0).to_radians(), state.input);
            Panel::new(
                format!("{}: φ = {}", input.quote(state.input), degrees(state.pressure_angle)),
                self.near(LiftState { angle, lift: state.lift }),
            )
        };
        let panels = self.states.iter().take(MOST_DRAWN).map(panel).collect_vec();
        Some(Section::new(
            "States",
            vec![
                paragraph!(
                    "On the pitch line the cam and the follower only translate, so every instant centre is at infinity. The follower moves tan φ times as fast as that line."
                ),
                Block::Table(format!("The follower at each {} that is asked for", self.input_name()), table),
                Block::Gallery("The common normal".into(), panels, 2),
            ],
        ))
    }
}
