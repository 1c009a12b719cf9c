//! Reads a Geneva drive's design.

use super::GenevaRequest;
use super::loads::LoadRequest;
use crate::base::{Diagnostic, Given, Place, Settings};
use crate::input::{Field, Fields};
use crate::kind::shared::{Request, StrengthRequest, unless_faulty};
use crate::part::geneva::{Load, Wishes};
use crate::synthesis::geneva::Geneva;

pub(super) fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let size = size(fields, settings).map_err(|fault| faults.push(fault)).ok();
    let load = fields.get("load").zip(fields.key_place("load"));
    let load = load.map(|(load, place)| read_load(load.fields(), place, settings, &mut faults));
    let wishes = Wishes { pin: fields.number("pin"), lock_clearance: fields.number("lock_clearance") };
    let at = fields.items("at").iter().map(Field::radians).collect();
    let request = size.map(|geneva| GenevaRequest {
        geneva,
        is_by_crank: fields.get("crank").is_some(),
        wishes,
        at,
        load,
    });
    unless_faulty(request, faults)
}

/// With the place of the key that gives its size.
fn size(fields: &Fields, settings: &Settings) -> Result<Given<Geneva>, Diagnostic> {
    let (slots, direction) = (fields.required("slots").number() as usize, settings.direction);
    match (fields.number("centres"), fields.number("crank")) {
        (Some(centres), None) => Ok(centres.map(|centres| Geneva::from_centres(slots, centres, direction))),
        (None, Some(crank)) => Ok(crank.map(|crank| Geneva::from_crank(slots, crank, direction))),
        (Some(centres), Some(crank)) => {
            let implied = settings.units.length(Geneva::from_centres(slots, centres.value, direction).crank);
            let error = error!("`centres` and `crank` are both given, but each fixes the other");
            Err(error
                .at(crank.place)
                .hint(format!("leave out one: these `centres` need a crank of {implied}")))
        }
        (None, None) => Err(error!("nothing gives the Geneva drive its size")
            .at(settings.place)
            .hint("give `centres`, the distance between the two axes, or `crank`")),
    }
}

fn read_load(
    fields: &Fields,
    place: Place,
    settings: &Settings,
    faults: &mut Vec<Diagnostic>,
) -> LoadRequest {
    let units = settings.units;
    let [stated, mass, diameter] = ["inertia", "mass", "diameter"].map(|key| fields.number(key));
    faults.extend(match (stated, mass, diameter) {
        (Some(_), Some(mass), _) => Some(
            error!("`inertia` and `mass` are both given")
                .at(mass.place)
                .hint("give the whole `inertia` about the wheel's axis, and leave out `mass`"),
        ),
        (None, Some(mass), None) => Some(
            error!("a `mass` alone does not say how hard the table is to turn")
                .at(mass.place)
                .hint("give the table's `diameter` too, or its `inertia` instead"),
        ),
        (_, None, Some(diameter)) => Some(
            error!("`diameter` is given without a `mass`")
                .at(diameter.place)
                .hint("give the table's `mass`, or leave this out"),
        ),
        _ => None,
    });
    if let Some(given) = stated.or(mass).filter(|given| given.value > 0.0 && settings.rpm.is_none()) {
        let error = error!("the force that turns the table depends on the speed, and none is given");
        faults.push(Diagnostic {
            blames_settings: true,
            ..error.at(given.place).hint("give the driver's `speed`, in rpm")
        });
    }
    let of_disc = mass.zip(diameter).map(|(mass, diameter)| mass.value * diameter.value.powi(2) / 8.0);
    let inertia = stated.map(|inertia| inertia.value * units.inertia_unit()).or(of_disc).unwrap_or(0.0);
    let resist = fields.number("resist").map_or(0.0, |torque| torque.value * units.torque_unit());
    LoadRequest {
        load: Load { inertia, resist },
        strength: StrengthRequest::read(fields, place, settings),
        contact_limit: fields.number("max_contact_stress"),
        place,
    }
}
