//! What a design asks of its strength, and what it is told.

use itertools::Itertools;

use crate::base::{
    Check, Diagnostic, Findings, Given, Measure, PartSettings, Place, SAFETY_FACTOR, Settings, Topic,
    Trouble, is_under, significant, trimmed,
};
use crate::input::Fields;
use crate::part::{Grade, Open, Sizes, Strengths, Stress, Trial, sheet_material};

#[derive(Clone, Copy, Debug)]
pub(crate) struct StrengthRequest {
    pub strengths: Strengths,
    limit: Option<Given<f64>>,
    place: Place,
}

impl StrengthRequest {
    /// Takes the fields of a `load`.
    pub fn read(fields: &Fields, place: Place, settings: &Settings) -> Self {
        let stated =
            ["strength", "modulus", "pin_strength"].map(|key| fields.number(key).map(|given| given.value));
        Self { strengths: Strengths::new(stated, settings), limit: fields.number("min_safety_factor"), place }
    }

    pub fn target(&self) -> f64 {
        self.limit.map_or(SAFETY_FACTOR, |limit| limit.value)
    }

    /// An error where the target is stated, and else a warning.
    pub fn shortfall(&self, found: &str) -> Diagnostic {
        match self.limit {
            Some(limit) => error!("{found}, below the limit of {}", trimmed(limit.value, 2)),
            None => warning!("{found}; it should be {SAFETY_FACTOR} or more"),
        }
    }

    /// For forces that have no bound, for some `reason`.
    pub fn cannot_check(&self, reason: &str, findings: &mut Findings) {
        findings.skip(format!("strength, since {reason}"));
        if let Some(limit) = self.limit {
            let error =
                error!("no size reaches a safety factor of {}, since {reason}", trimmed(limit.value, 2));
            let check =
                Check::new("safety_factor", "Least safety factor").measured(0.0, limit.value, Measure::Plain);
            findings.check(check, Some(error.at(limit.place).hint("remove that cause first")));
        }
    }

    /// `remake` makes the parts again with more of their sizes open. `otherwise` is the remedy where no size will do.
    pub fn check<T: Trial>(
        &self,
        trial: &T,
        remake: impl Fn(Open) -> Option<T>,
        otherwise: &str,
        settings: &Settings,
        findings: &mut Findings,
    ) {
        let (factor, target) = (trial.safety_factor(), self.target());
        findings.number("safety_factor", "Safety factor", factor, Measure::Plain).about(Topic::Load);
        findings.skip("fatigue, impact, wear and deflection, as strength is a hand calculation");
        if self.strengths.is_unknown {
            let warning = warning!(
                "the strength of `{}` is not known, so the safety factor is that of hardened steel",
                sheet_material(settings)
            );
            let is_stated = self.limit.is_some();
            let complaint = if is_stated { Diagnostic::error(warning.message) } else { warning };
            findings
                .diagnostics
                .push(complaint.at(self.place).hint("give its `strength` and `modulus` under `load`"));
        }
        let Some(weakest) = trial.weakest() else { return };
        let complaint = is_under(factor, target).then(|| {
            let found = format!(
                "{}, so the safety factor is {}",
                weakest.in_words(trial.sizes(), settings),
                significant(factor, 2)
            );
            let (place, remedy) =
                self.remedy(weakest, remake, settings).unwrap_or((self.place, otherwise.into()));
            self.shortfall(&found).at(place).hint(remedy)
        });
        findings.suffers(Trouble::Overstress, complaint.is_some());
        let about = format!("Least safety factor: {}", weakest.subject_in_words(trial.sizes()));
        findings
            .check(Check::new("safety_factor", about).measured(factor, target, Measure::Plain), complaint);
    }

    /// Other figures for the stated sizes that reach the target: for one alone if that will do, and that the likeliest.
    fn remedy<T: Trial>(
        &self,
        weakest: &Stress,
        remake: impl Fn(Open) -> Option<T>,
        settings: &Settings,
    ) -> Option<(Place, String)> {
        let (stated, units) = (&settings.parts, settings.units);
        let PartSettings { hole, width, thickness, bore, keyway, .. } = *stated;
        let open = Open::of(stated);
        let singles = [
            (weakest.mode.is_of_pin(), Open { hole: true, ..open }),
            (weakest.mode.is_of_shaft(), Open { keyway: true, ..open }),
            (weakest.mode.is_of_shaft(), Open { bore: true, ..open }),
            (true, Open { thickness: true, ..open }),
            (!weakest.mode.is_of_shaft(), Open { width: true, ..open }),
            (true, Open { hole: true, width: true, thickness: true, bore: true, keyway: true }),
        ];
        let freed = singles
            .into_iter()
            .filter(|&(is_likely, freed)| is_likely && freed != open)
            .map(|(_, freed)| freed)
            .dedup();
        let sizes = freed
            .filter_map(remake)
            .find(|trial| !is_under(trial.safety_factor(), self.target()))?
            .sizes()
            .clone();
        let lengths = [
            ("hole", hole, sizes.hole),
            ("width", width, sizes.width),
            ("thickness", thickness, sizes.thickness),
            ("bore", bore, sizes.bore),
        ];
        let changed = lengths.into_iter().filter_map(|(key, stated, size)| {
            Some((
                stated.filter(|stated| stated.value != size)?.place,
                format!("a `{key}` of {}", units.at_least(size)),
            ))
        });
        let keyed = keyway
            .filter(|stated| stated.value != sizes.keyway)
            .map(|stated| (stated.place, "`keyway: true`".into()));
        let changes = changed.chain(keyed).collect_vec();
        let listed = changes.iter().map(|(_, change)| change).join(" and ");
        // A stated `hole` is that of every pin.
        let remedy = match hole.filter(|_| !sizes.slim_pins.is_empty()) {
            Some(_) => format!(
                "{listed} would do, but not every pin has room for that: leave out `hole`, and each is sized"
            ),
            None => format!("{listed} would do"),
        };
        Some((changes.first()?.0, remedy))
    }

    /// Why the sizes are not those that suit the mechanism's proportions, which were `suited`, with their safety factor.
    pub fn explain_growth(
        &self,
        (suited, factor): &(Sizes, f64),
        sizes: &Sizes,
        settings: &Settings,
        findings: &mut Findings,
    ) {
        let units = settings.units;
        let mut choice = format!(
            "Parts in the usual proportions, with pins of {}, would have a safety factor of {}, so the open \
             sizes were grown.",
            units.length(suited.hole),
            significant(*factor, 2)
        );
        if sizes.keyway && !suited.keyway {
            choice += " A pressed hub would slip, so the shaft is keyed.";
        }
        if sizes.grade == Grade::Alloy {
            choice += " The pins and any shaft are of alloy steel, quenched and tempered, since plain ones \
                would be far larger.";
        }
        if !sizes.slim_pins.is_empty() {
            let pins = sizes
                .slim_pins
                .iter()
                .take(12)
                .map(|(joint, pin)| format!("{joint} {}", units.length(*pin)))
                .join(", ");
            choice += &format!(" Pins that have less room or less load are thinner: {pins}.");
        }
        findings.chose(choice);
    }
}
