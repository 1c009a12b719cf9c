//! What is said of the stresses in any mechanism's parts.

use itertools::Itertools;

use super::content::{Block, Section};
use crate::base::{Cell, Measure, Settings, Table, significant, trimmed};
use crate::part::{Mode, Sizes, Strengths, Stress, Trial};

impl Stress {
    /// `bending of pin B`.
    pub fn subject_in_words(&self, sizes: &Sizes) -> String {
        let subject = &self.subject;
        match self.mode {
            Mode::PinBending => format!("bending of pin {subject}"),
            Mode::PinShear => format!("shear of pin {subject}"),
            Mode::PinBearing => format!("bearing pressure of pin {subject}"),
            Mode::Shaft => "twisting and bending of the shaft".into(),
            Mode::ShaftBearing => "bearing pressure of the shaft".into(),
            Mode::PinRating | Mode::ShaftRating => {
                format!("load on the {} at {subject}", sizes.fitting.joinery.name())
            }
            Mode::Hub if sizes.keyway => "torque on the key".into(),
            Mode::Hub => "torque on the pressed hub".into(),
            Mode::HoleTension => format!("tension at a hole of `{subject}`"),
            Mode::Bending => format!("bending of `{subject}`"),
            Mode::Rail => format!("bending beside the slot of `{subject}`"),
            Mode::Tooth => format!("bending of a tooth of `{subject}`"),
            Mode::Buckling => format!("buckling load of `{subject}`"),
        }
    }

    /// Its demand and its capacity.
    fn figures(&self, settings: &Settings) -> [String; 2] {
        let (units, measure) = (settings.units, self.mode.measure());
        let unit = if measure == Measure::Torque { units.torque_unit() } else { 1.0 };
        [self.demand, self.capacity]
            .map(|figure| format!("{} {}", significant(figure / unit, 0), units.of(measure)))
    }

    pub fn in_words(&self, sizes: &Sizes, settings: &Settings) -> String {
        let ([demand, capacity], at) = (self.figures(settings), settings.input.show_in_cycle(self.input));
        match self.mode {
            Mode::Buckling => format!(
                "the thrust in `{}` reaches {demand} at {at}, and it buckles at {capacity}",
                self.subject
            ),
            _ => format!(
                "the {} reaches {demand} at {at}, and it bears {capacity}",
                self.subject_in_words(sizes)
            ),
        }
    }
}

/// The worst of each mode; `None` if nothing is stressed.
pub(crate) fn strength_section(
    trial: &impl Trial,
    strengths: &Strengths,
    settings: &Settings,
) -> Option<Section> {
    /// Beyond this a safety factor says only that the mode is of no concern.
    const AMPLE: f64 = 100.0;
    let (sizes, units) = (trial.sizes(), settings.units);
    let ranked = trial.stresses().iter().sorted_by(|a, b| a.factor().total_cmp(&b.factor()));
    let at = format!("at ({})", settings.input.symbol());
    let mut table = Table::new(["the worst of each sort", "greatest", "it bears", &at, "safety factor"]);
    for stress in ranked.unique_by(|stress| stress.mode as usize) {
        let [demand, capacity] = stress.figures(settings).map(Cell::from);
        let input = settings
            .input
            .written(settings.input.pick(stress.input.rem_euclid(std::f64::consts::TAU), stress.input));
        let factor = if stress.factor() < AMPLE {
            Cell::Number(stress.factor(), 2)
        } else {
            format!("over {AMPLE}").into()
        };
        table.row([
            stress.subject_in_words(sizes).replace('`', "").into(),
            demand,
            capacity,
            Cell::Number(input, 1),
            factor,
        ]);
    }
    let [plate, rod] = [strengths.plate, strengths.of_rods(sizes.grade)]
        .map(|figure| format!("{} {}", trimmed(figure, 0), units.of(Measure::Stress)));
    let mut blocks = vec![
        paragraph!(
            "This is a hand calculation for steady loads. It allows nothing for fatigue, impact, wear or \
             notches, and the frame is taken to be rigidly mounted. The sheet ({}) is taken to yield at \
             {plate}, and the pins and any shaft ({}) at {rod}. A hole bears 1.5 times the weaker of the \
             two.",
            sizes.material,
            sizes.grade.name()
        ),
        paragraph!(
            "The plates lie on one side of the frame, so each pin is a cantilever from the plate that holds \
             it. With a force F, a moment M at that plate's face, a diameter d and a plate t thick:"
        ),
        formula!("bending = 32·M/(π·d³)     shear = 16·F/(3π·d²)     bearing = (4·F + 6·M/t)/(d·t)"),
    ];
    if trial.stresses().iter().any(|stress| stress.mode == Mode::Tooth) {
        blocks.extend([paragraph!("By Lewis's formula, one tooth bears the whole tangential force W at its tip. With z teeth of module m, each s thick on the pitch circle:"),
formula!("bending = W/(t·m·Y)     Y = π·(0.154 − 0.912/z)·(2s/(π·m))²")]);
    }
    (!table.rows.is_empty()).then(|| {
        Section::new(
            "Strength",
            blocks.into_iter().chain([Block::Table("Each stress at its worst".into(), table)]).collect(),
        )
    })
}
