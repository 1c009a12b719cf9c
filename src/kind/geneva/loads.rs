//! What a design is told about a Geneva drive under its load.

use crate::base::{Check, Findings, Given, Measure, Place, Settings, Topic, is_over, is_under};
use crate::kind::shared::{StrengthRequest, check_inserts};
use crate::part::geneva::{Grower, Layout, Load, LoadedGeneva, Loading, Materials, Wishes};
use crate::part::{Open, Trial, sheet_material};

#[derive(Clone)]
pub(super) struct LoadRequest {
    pub load: Load,
    pub strength: StrengthRequest,
    pub contact_limit: Option<Given<f64>>,
    pub place: Place,
}

impl LoadRequest {
    /// Grows the open sizes of a layout until they bear the load, and checks what comes of that.
    pub fn bear(
        &self,
        suited: &Layout,
        wishes: Wishes,
        settings: &Settings,
        findings: &mut Findings,
    ) -> LoadedGeneva {
        let materials =
            Materials::new(self.strength.strengths, self.contact_limit.map(|limit| limit.value), settings);
        let (load, target, open) = (self.load, self.strength.target(), Open::of(&settings.parts));
        let grower = Grower { load, materials, target, open, wishes, settings };
        let first = grower.load(suited.clone());
        let loaded = grower.strengthen(&first);
        record(&loaded.loading, settings, findings);

        let pin = if wishes.pin.is_some() { "leave out `pin`, or " } else { "" };
        let remedy = format!("{pin}use a larger drive, a lower `speed` or a harder `material`");
        self.check_contact(&loaded, &materials, &remedy, settings, findings);
        let remake = |open: Open| Some(Grower { open, ..grower }.strengthen(&first));
        self.strength.check(&loaded, remake, &remedy, settings, findings);
        check_inserts(&loaded, settings, findings);
        let has_grown = loaded.sizes() != first.sizes() || loaded.layout.pin() != suited.pin();
        if has_grown && is_under(first.safety_factor(), target) {
            self.strength.explain_growth(
                &(suited.sizes.clone(), first.safety_factor()),
                loaded.sizes(),
                settings,
                findings,
            );
        }
        if is_over(first.contact_stress, materials.contact_limit.max(loaded.contact_stress)) {
            findings.chose(format!(
                "A driving pin of {} in a plate of {} would bear a contact stress of {}, so the open sizes were grown.",
                settings.units.length(suited.pin()),
                settings.units.length(suited.sizes.thickness),
                settings.units.show(first.contact_stress, Measure::Stress)
            ));
        }
        findings.skip("friction, the knock as the pin changes flanks, and the table's weight on the axle");
        if settings.rpm.is_none() {
            findings.skip("the wheel's own inertia, since no `speed` is given");
        }
        loaded
    }

    fn check_contact(
        &self,
        loaded: &LoadedGeneva,
        materials: &Materials,
        remedy: &str,
        settings: &Settings,
        findings: &mut Findings,
    ) {
        let (stress, limit) = (loaded.contact_stress, materials.contact_limit);
        findings.number("max_contact_stress", "Greatest contact stress", stress, Measure::Stress);
        let complaint = is_over(stress, limit).then(|| {
            let [found, most] = [stress, limit].map(|stress| settings.units.show(stress, Measure::Stress));
            let found = format!("the contact stress between the pin and a slot reaches {found}");
            let thicker = settings.parts.thickness.map(|_| "a greater `thickness` would lower it");
            match self.contact_limit {
                Some(stated) => error!("{found}, over the limit of {most}").at(stated.place),
                None => {
                    warning!("{found}; {} wears quickly over {most}", sheet_material(settings)).at(self.place)
                }
            }
            .hint(remedy)
            .hint_if(thicker)
        });
        let check = Check::new("contact_stress", "Greatest Hertz stress between the pin and a slot");
        findings.check(check.measured(stress, limit, Measure::Stress), complaint);
    }
}

fn record(loading: &Loading, settings: &Settings, findings: &mut Findings) {
    let (units, peak, mean) = (settings.units, loading.peak_torque().value, loading.mean_torque());
    findings
        .number("peak_torque", "Peak input torque", peak / units.torque_unit(), Measure::Torque)
        .about(Topic::Load);
    findings
        .number("mean_torque", "Mean torque, counter-clockwise", mean / units.torque_unit(), Measure::Torque)
        .about(Topic::Detail);
    findings
        .number("max_pin_force", "Greatest force on the pin", loading.peak_force().value, Measure::Force)
        .about(Topic::Load);
    let inertia = loading.load.inertia / units.inertia_unit();
    findings
        .number("inertia", "Inertia of the wheel and its table", inertia, Measure::Inertia)
        .about(Topic::Detail);
    if settings.rpm.is_some() {
        findings.number("peak_power", "Peak power", loading.power(peak), Measure::In("W")).about(Topic::Load);
        findings
            .number("mean_power", "Mean power", loading.power(mean.abs()), Measure::In("W"))
            .about(Topic::Detail);
    }
}
