//! The assembly drawing of a train: from the front, and in words.

use super::TrainFigures;
use super::clocking::Hub;
use crate::base::{Table, trimmed};
use crate::drawing::Sketch;
use crate::figure::content::{View, ViewRole};
use crate::figure::part::draw_assembly;
use crate::geometry::Pose;
use crate::part::{Bill, HardwareKind};

/// Through more frames than this, a view from the front is all hidden lines.
const MOST_SEEN_THROUGH: usize = 3;

impl TrainFigures<'_> {
    pub(super) fn front_view(&self) -> Option<View> {
        let (train, mut sketch) = (self.train(), Sketch::new(self.settings.units));
        let mut whole = (train.stations.len() <= MOST_SEEN_THROUGH).then(|| train.posed(0))?;
        whole.hardware.retain(|piece| piece.kind != HardwareKind::Spring);
        whole
            .hardware
            .iter_mut()
            .filter(|piece| piece.is_rod() && piece.journal.is_some())
            .for_each(|rod| rod.site.joint = " ".into());
        let (rear, still) = (&train.stations[train.order[0]], vec![Pose::IDENTITY; train.moves(0).len()]);
        draw_assembly(
            &mut sketch,
            &Bill { assembly: &whole, items: Vec::new() },
            rear.body(rear.frame),
            &still,
        );
        Some(View::new(ViewRole::Main, "from the front, at a shaft angle of 0", sketch))
    }

    pub(super) fn station_table(&self) -> Table {
        let (whole, mut table) =
            (self.whole, Table::new(["MECHANISM", "DRAWING", "FRAME AT", "PHASE", "FROM THE KEY"]));
        for &index in &self.train().order {
            let station = &self.train().stations[index];
            let phase = match station.driver {
                Some(driver) => format!("with {}", whole.names[driver]),
                None => format!("{}°", trimmed(whole.timetable.outputs[index].phase.to_degrees(), 2)),
            };
            let setting = Hub::new(station, &station.input).map(|hub| hub.setting()).unwrap_or_default();
            table.row([
                station.name.clone(),
                self.numbers[index].clone(),
                self.settings.units.figure(station.z),
                phase,
                setting,
            ]);
        }
        table
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let (train, settings) = (self.train(), self.settings);
        let has = |kind: HardwareKind| train.own.hardware.iter().any(|piece| piece.kind == kind);
        let speed = settings.rpm.map_or_else(String::new, |rpm| format!(" at {} rpm", trimmed(rpm.value, 2)));
        let fix = if train.own.sizes.fitting.is_pressed() { "Press" } else { "Bond" };
        let notes = [
            Some(format!("Seen from the front, the input turns {}{speed}.", settings.direction.name())),
            Some("Put each mechanism together to its own drawing. Each is seen there from the front.".into()),
            has(HardwareKind::Shaft).then(|| format!("{fix} the foremost hub of each shaft on its end. Slide the rest on from the back, with their spacers.")),
            has(HardwareKind::Key).then(|| "Each shaft's keys lie in one keyseat, which sets the timing. A hub that is put on back to front is out of time.".into()),
            (has(HardwareKind::Shaft) && !has(HardwareKind::Key)).then(|| "There are no keys. At a shaft angle of 0, set each hub to its angle from straight up, as the construction shows, and bond it.".into()),
            (!train.webs.is_empty()).then(|| "Bond each web to the back end of its length of shaft. The longer crank pin runs in it.".into()),
            (has(HardwareKind::Bush) || has(HardwareKind::Bearing)).then(|| "Set each bush or bearing in flush with the back of its plate, with retaining compound.".into()),
            Some("Screw the threaded rods into a flat base, and stack the tubes and the frames on them. Tighten the nuts while turning the input, so that the frames line up.".into()),
            Some("The base needs a tapped hole for each rod, and a hole through which the shaft's tail can be coupled.".into()),
        ];
        notes.into_iter().flatten().collect()
    }
}
