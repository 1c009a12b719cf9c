//! The assembly drawing of a train: from the side, from the front, and in words.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::TrainFigures;
use super::clocking::Hub;
use crate::base::{Table, trimmed};
use crate::drawing::{Colour, Layer, Sketch};
use crate::figure::content::{View, ViewRole};
use crate::figure::part::draw_assembly;
use crate::geometry::{Contour, Pose};
use crate::machine::BodyId;
use crate::part::{Bill, Form, Hardware, HardwareKind, Mounted, Step};

/// Through more frames than this, a view from the front is all hidden lines.
const MOST_SEEN_THROUGH: usize = 3;

impl TrainFigures<'_> {
    /// From the left, with the back on the left.
    pub(super) fn elevation(&self, bill: &Bill) -> View {
        let (train, moves, mut sketch) =
            (self.train(), self.train().moves(0), Sketch::new(self.settings.units));
        let slab = |z: f64, mounted: &Mounted, moved: Pose| {
            let across = mounted.part.outline.placed(moved.carry(mounted.pose)).bounds();
            Rect::new(z, across.y0, z + mounted.part.thickness, across.y1)
        };
        let mut frames = Vec::new();
        for station in train.order.iter().map(|&index| &train.stations[index]) {
            let moved = |body: BodyId| station.moved(body, 0).carry(Pose::new(station.shift.to_point(), 0.0));
            for mounted in &station.assembly.parts {
                let (side, is_frame) = (
                    slab(station.z + mounted.z, mounted, moved(mounted.body)),
                    mounted.body == station.frame,
                );
                sketch.contour(
                    Contour::rectangle(side),
                    Layer::Outline.fill(if is_frame { Colour::SHADE } else { Colour::TINT }),
                );
                if is_frame && mounted.z == 0.0 {
                    sketch
                        .label(Point::new(side.center().x, side.y1), &station.name)
                        .towards((0.0, 1.0).into());
                    frames.push(side.origin());
                }
            }
            let is_shown = |piece: &&Hardware| piece.journal.is_some() || piece.kind == HardwareKind::Roller;
            for piece in station.assembly.hardware.iter().filter(is_shown) {
                side_of(&mut sketch, piece, station.z, moved(piece.site.body), Colour::WHITE);
            }
        }
        for item in &bill.items {
            let webs = train
                .own
                .parts
                .iter()
                .filter(|web| bill.of_part(&web.part).is_some_and(|own| own.number == item.number));
            let mut sides = webs.map(|web| slab(web.z, web, moves[web.body])).collect_vec();
            sides.iter().for_each(|&side| {
                sketch.contour(Contour::rectangle(side), Layer::Outline.fill(Colour::TINT))
            });
            let fill = if item.is_made() { Colour::WHITE } else { Colour::LIGHT_GREY };
            sides.extend(
                item.pieces()
                    .iter()
                    .map(|piece| side_of(&mut sketch, piece, 0.0, moves[piece.site.body], fill)),
            );
            // A rod shows only beyond what is on it.
            let share = if item.pieces().first().is_some_and(|piece| piece.is_rod()) { 0.0 } else { 0.5 };
            let handles = sides
                .iter()
                .take(8)
                .flat_map(|side| [side.y0, side.y1].map(|y| Point::new(side.x0 + share * side.width(), y)));
            sketch.balloon(handles, item.number);
        }
        let shafts = train.own.hardware.iter().filter(|piece| piece.kind == HardwareKind::Shaft);
        for shaft in shafts {
            let [from, to] = [shaft.z - shaft.diameter() / 2.0, shaft.front() + shaft.diameter() / 2.0];
            sketch.line(
                Point::new(from, shaft.site.at().y),
                Point::new(to, shaft.site.at().y),
                Layer::Centre,
            );
        }
        for &frame in frames.iter().skip(1).take(8) {
            sketch.horizontal(frames[0], frame).for_reference();
        }
        View {
            detail: "the back is on the left".into(),
            ..View::new(ViewRole::Main, "from the side", sketch)
        }
    }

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

/// Draws a piece from the side, and gives the box round it.
fn side_of(sketch: &mut Sketch, piece: &Hardware, z: f64, moved: Pose, fill: Colour) -> Rect {
    let (pose, mut back) = (moved.carry(piece.site.pose), z + piece.z);
    let blocks = match &piece.form {
        Form::Prism { outline, length, .. } => {
            let across = outline.placed(pose).bounds();
            vec![Rect::new(back, across.y0, back + length, across.y1)]
        }
        _ => {
            let block = |step: &Step| {
                back += step.length;
                Rect::new(
                    back - step.length,
                    pose.origin.y - step.diameter / 2.0,
                    back,
                    pose.origin.y + step.diameter / 2.0,
                )
            };
            piece.steps().iter().map(block).collect()
        }
    };
    blocks.iter().for_each(|&block| sketch.contour(Contour::rectangle(block), Layer::Thin.fill(fill)));
    blocks.into_iter().reduce(|all, next| all.union(next)).unwrap_or_default()
}
