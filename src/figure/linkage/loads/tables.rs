//! The masses, the peaks, and `loads.csv`.

use itertools::{Itertools, chain};

use super::LoadFigures;
use crate::base::{Cell, Measure, Table, significant};
use crate::figure::content::Block;
use crate::figure::linkage::samples::tabulated;
use crate::load::Reactions;

/// The report lists no more of anything.
const MOST_ROWS: usize = 24;

/// With three figures, or all its whole ones.
fn number(figure: f64) -> Cell {
    Cell::Number(
        figure,
        significant(figure / 10.0, 0).split_once('.').map_or(0, |(_, decimals)| decimals.len()),
    )
}

impl LoadFigures<'_> {
    fn heading(&self, name: &str, measure: Measure) -> String {
        format!("{name} ({})", self.settings.units.of(measure))
    }

    pub(super) fn mass_table(&self) -> Vec<Block> {
        let (linkage, units) = (self.linkage, self.settings.units);
        let columns = [
            ("mass", Measure::Mass),
            ("centre, along", Measure::Length),
            ("left", Measure::Length),
            ("inertia", Measure::Inertia),
        ];
        let mut table = Table::new(chain(
            ["body".into(), "from".into()],
            columns.map(|(name, measure)| self.heading(name, measure)),
        ));
        let payloads = self
            .loaded
            .load
            .payloads
            .iter()
            .filter(|lump| lump.mass.amount > 0.0 || lump.mass.inertia > 0.0)
            .count();
        for (index, lump) in self.loaded.lumps.iter().enumerate().take(MOST_ROWS) {
            let is_weighted =
                self.figures.assembly.parts_of(lump.body).any(|each| each.part.counterweight().is_some());
            let source = match self.loaded.load.stated[lump.body] {
                _ if index + payloads >= self.loaded.lumps.len() => "what it carries",
                Some(_) if is_weighted => "stated, and counterweight",
                Some(_) => "stated",
                None => "its parts",
            };
            let (centre, mass) = (linkage.own_axes(lump.body).local(lump.mass.centre), lump.mass);
            let [along, left] = [centre.x, centre.y].map(|length| Cell::Number(length, units.decimals()));
            table.row([
                linkage[lump.body].name.as_str().into(),
                source.into(),
                number(mass.amount),
                along,
                left,
                number(mass.inertia / units.inertia_unit()),
            ]);
        }
        Vec::from_iter(
            (!table.rows.is_empty())
                .then_some(Block::Table("The masses, in their links' own axes".into(), table)),
        )
    }

    pub(super) fn pin_blocks(&self) -> Vec<Block> {
        let (linkage, survey) = (self.linkage, self.survey);
        let pins = linkage
            .pins()
            .map(|(pin, _)| (pin, survey.sampled_pin_load(pin)))
            .sorted_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let pins = pins.map(|(pin, _)| pin).collect_vec();
        let at = format!("at ({})", self.settings.input.symbol());
        let mut table =
            Table::new(["place".into(), "joins".into(), self.heading("greatest force", Measure::Force), at]);
        let mut row = |place: String, joins: String, read: &dyn Fn(&Reactions) -> f64| {
            let peak = survey.peak(read);
            table.row([
                place.into(),
                joins.into(),
                number(peak.value),
                Cell::Number(self.charted(peak.input), 1),
            ]);
        };
        for &pin in pins.iter().take(MOST_ROWS) {
            let joins = linkage.bodies_at(pin).map(|body| &linkage[body].name).join(", ");
            row(format!("pin {}", linkage[pin].name), joins, &|now| self.loaded.pin_load(now, pin));
        }
        for (index, slider) in linkage.sliders().enumerate().take(MOST_ROWS) {
            let joins = [slider.guide, slider.block].map(|body| linkage[body].name.as_str()).join(", ");
            row("guide".into(), joins, &|now| now.normals[index].abs());
        }
        for (index, mesh) in linkage.meshes().enumerate() {
            let joins = mesh.links.map(|body| linkage[body].name.as_str()).join(", ");
            row("teeth".into(), joins, &|now| self.loaded.tooth_force(now, index).hypot());
        }
        let table = survey
            .stalls
            .is_empty()
            .then_some(Block::Table("The greatest force at each joint".into(), table));
        table.into_iter().chain([self.pin_chart(&pins)]).chain(self.side_load_chart()).collect()
    }

    /// The forces in the states that `at` asks for.
    pub(super) fn state_table(&self) -> Vec<Block> {
        const MOST_PINS: usize = 5;
        let (loaded, measure) = (self.loaded, self.settings.input);
        let pins = self.linkage.pins().map(|(pin, _)| pin).sorted().take(MOST_PINS).collect_vec();
        let own = [
            format!("input ({})", measure.symbol()),
            self.heading(self.effort_name(), self.effort_measure()),
        ];
        let mut table = Table::new(chain(
            own,
            pins.iter().map(|&pin| self.heading(&format!("pin {}", self.linkage[pin].name), Measure::Force)),
        ));
        let (pace, mut solver) = (loaded.accelerating(self.figures.drive.alpha), loaded.solver());
        for state in self.figures.states.iter().take(MOST_ROWS) {
            let now = solver.with_joints(measure.read(state.input), &state.jets, pace).ok();
            let figure = |read: &dyn Fn(&Reactions) -> f64| {
                now.map_or("unbounded".into(), |now| Cell::Number(read(now), 2))
            };
            let forces = pins.iter().map(|&pin| figure(&|now| loaded.pin_load(now, pin)));
            table.row(chain(
                [Cell::Number(state.input, 2), figure(&|now| loaded.written(now.effort))],
                forces,
            ));
        }
        Vec::from_iter(
            (!table.rows.is_empty()).then_some(Block::Table("The forces in each state".into(), table)),
        )
    }

    /// The rows are those of `motion.csv`. They are blank where the linkage stalls.
    pub fn table(&self) -> Table {
        let (loaded, linkage, units) = (self.loaded, self.linkage, self.settings.units);
        let inputs = loaded.run.inputs(self.figures.table_intervals()).collect_vec();
        let mut solver = loaded.solver();
        let mut run = |sense: f64| {
            inputs.iter().map(|&input| solver.at(input, loaded.pace(sense)).ok().cloned()).collect_vec()
        };
        let (there, back) = (run(loaded.sense()), (self.survey.runs.len() > 1).then(|| run(-loaded.sense())));
        let mut columns = self
            .figures
            .first_columns(&inputs.iter().map(|&input| self.settings.input.written(input)).collect_vec());
        let mut add = |name: &str,
                       measure: Measure,
                       run: &[Option<Reactions>],
                       read: &dyn Fn(&Reactions) -> Option<f64>| {
            let column = run.iter().map(|now| now.as_ref().and_then(read).unwrap_or(f64::NAN));
            columns.push((self.heading(name, measure), column.collect()));
        };
        for (run, way) in
            [(&there, "")].into_iter().chain(back.as_ref().map(|back| (back, " on the way back")))
        {
            add(&format!("{}{way}", self.effort_name()), self.effort_measure(), run, &|now| {
                Some(loaded.written(now.effort))
            });
            if linkage.handle.is_some() {
                add(&format!("hand force{way}"), Measure::Force, run, &|now| loaded.hand_force(now));
            }
        }
        if loaded.power(0.0).is_some() {
            add("power", Measure::In("W"), &there, &|now| loaded.power(now.effort * now.pace.sense));
        }
        for (pin, bodies) in linkage.pins().sorted() {
            add(&format!("{} force", linkage[pin].name), Measure::Force, &there, &|now| {
                Some(loaded.pin_load(now, pin))
            });
            // Of two bodies, the first has the opposite force.
            for &body in &bodies[usize::from(bodies.len() == 2)..] {
                let name = format!("{} on {}", linkage[pin].name, linkage[body].name);
                add(&format!("{name} x"), Measure::Force, &there, &|now| {
                    Some(loaded.pin_force(now, pin, body)?.x)
                });
                add(&format!("{name} y"), Measure::Force, &there, &|now| {
                    Some(loaded.pin_force(now, pin, body)?.y)
                });
            }
        }
        for (index, slider) in linkage.sliders().enumerate() {
            add(&format!("{} normal force", linkage[slider.block].name), Measure::Force, &there, &|now| {
                Some(now.normals[index])
            });
        }
        if loaded.speed.is_some() {
            add("shaking force x", Measure::Force, &there, &|now| Some(now.shaking_force.x));
            add("shaking force y", Measure::Force, &there, &|now| Some(now.shaking_force.y));
            add("shaking moment", Measure::Torque, &there, &|now| {
                Some(now.shaking_moment / units.torque_unit())
            });
        }
        for (index, mesh) in linkage.meshes().enumerate() {
            add(&format!("{} tooth force", mesh.name(linkage)), Measure::Force, &there, &|now| {
                Some(loaded.tooth_force(now, index).hypot())
            });
        }
        tabulated(&columns, 0..inputs.len())
    }
}
