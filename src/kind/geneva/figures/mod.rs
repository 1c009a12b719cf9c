//! What is shown of a Geneva drive.

mod charts;
mod construction;
mod scene;
mod sheets;

use crate::base::{Settings, Table, degrees, trimmed};
use crate::drawing::{Animation, Sketch};
use crate::figure::{
    Attachment, Block, Construction, Presentation, Section, SheetContent, View, ViewRole, strength_section,
};
use crate::part::geneva::{LOCK_PART, Layout, LoadedGeneva, WHEEL_PART};
use crate::part::{Assembly, Bill, Part, Strengths};
use crate::synthesis::geneva::{Geneva, GenevaMotion};

pub(super) struct GenevaFigures<'a> {
    pub geneva: Geneva,
    pub layout: &'a Layout,
    pub motion: &'a GenevaMotion,
    /// The inputs that `at` asks for.
    pub at: &'a [f64],
    pub loaded: Option<(&'a LoadedGeneva, Strengths)>,
    pub assembly: &'a Assembly,
    pub settings: &'a Settings,
}

impl Presentation for GenevaFigures<'_> {
    fn picture(&self) -> Sketch {
        self.scene()
    }

    fn answer(&self) -> String {
        let (geneva, units, index) = (self.geneva, self.settings.units, self.geneva.index().span());
        format!(
            "A crank of {}, at {} from a wheel of {} slots, turns it by {} in {} of each turn. The wheel is locked for the other {}.",
            units.length(geneva.crank),
            units.length(geneva.centres),
            geneva.slots,
            degrees(2.0 * geneva.half_step()),
            degrees(index),
            degrees(std::f64::consts::TAU - index)
        )
    }

    fn assumptions(&self) -> Vec<String> {
        let rigid = format!(
            "The driver turns steadily {}, and the wheel the other way. The parts are rigid, and the motion is that with no play.",
            self.settings.direction.name()
        );
        let loads = self.loaded.map(|_| {
            "The forces allow for no friction and no weight. The table is balanced about its axle.".into()
        });
        [rigid].into_iter().chain(loads).collect()
    }

    fn construction(&self) -> Construction {
        self.stage().into()
    }

    fn assembly_view(&self, bill: &Bill) -> View {
        View::new(ViewRole::Main, "assembly, as the pin enters a slot", self.layout_view(bill))
    }

    fn assembly_notes(&self) -> Vec<String> {
        let (settings, units) = (self.settings, self.settings.units);
        let speed = settings.rpm.map_or_else(String::new, |rpm| format!(" at {} rpm", trimmed(rpm.value, 2)));
        vec![
            format!(
                "The driver turns {}{speed}. Each turn moves the wheel {}° the other way.",
                settings.direction.name(),
                trimmed(360.0 / self.geneva.slots as f64, 2)
            ),
            "The locking disc lies flat on the driver's face, with its hollow towards pin A. Pins A, D1 and D2 end level with its front, and the shaft with the driver's.".into(),
            format!(
                "Turn it by hand through all {} slots. The disc should clear each arc by about {}. Grease the slots and the arcs.",
                self.geneva.slots,
                units.figure(self.layout.profile.sizes.clearance)
            ),
        ]
    }

    fn part_sheet(&self, part: &Part) -> Option<SheetContent> {
        match part.name.as_str() {
            WHEEL_PART => Some(self.wheel_sheet(part)),
            LOCK_PART => Some(self.lock_sheet(part)),
            _ => None,
        }
    }

    fn animation(&self) -> Animation {
        self.turning()
    }

    fn motion_table(&self) -> Table {
        self.table(self.geneva.travel().inputs(360), 6)
    }

    fn method(&self) -> Vec<Block> {
        self.method_blocks()
    }

    fn analysis(&self) -> Vec<Section> {
        let strength =
            self.loaded.and_then(|(loaded, strengths)| strength_section(loaded, &strengths, self.settings));
        [Some(self.motion_section()), self.state_section(), self.load_section(), strength]
            .into_iter()
            .flatten()
            .collect()
    }

    fn attachments(&self) -> Vec<Attachment> {
        let states = || Attachment::Table { name: "states", table: self.table(self.at.iter().copied(), 6) };
        (!self.at.is_empty()).then(states).into_iter().collect()
    }
}
