//! What is shown of mechanisms that run together.

mod clocking;
mod scene;
mod sections;
mod sheet;
mod timing;
mod torque;

use itertools::Itertools;

use crate::base::{Measure, Settings, Table, Units, degrees, trimmed};
use crate::drawing::{Animation, Sketch};
use crate::figure::content::{View, ViewRole};
use crate::figure::{
    Attachment, Block, Construction, Flywheel, Presentation, Section, SheetContent, roughly,
};
use crate::load::ShaftTorque;
use crate::machine::{Interlock, Timetable, Zone};
use crate::part::{Assembly, Bill, Hardware, Hole, Train};

/// A train that has been timed and stacked.
pub(crate) struct Drivetrain {
    pub names: Vec<String>,
    pub is_shaft: bool,
    pub timetable: Timetable,
    pub interlocks: Vec<Interlock>,
    /// The shaft's angle at each of the train's steps.
    pub angles: Vec<f64>,
    pub train: Train,
    pub torque: Option<ShaftTorque>,
    pub flywheel: Option<Flywheel>,
}

impl Drivetrain {
    /// That of the first hub on the shaft.
    pub fn bore(&self) -> Option<&Hole> {
        let station = &self.train.stations[0];
        Some(station.hub(&station.input)?.1)
    }

    /// From the back of the rearmost frame to the foremost thing.
    pub fn depth(&self) -> f64 {
        let front = |assembly: &Assembly| {
            let plates = assembly.parts.iter().map(|mounted| mounted.z + mounted.part.thickness);
            plates.chain(assembly.hardware.iter().map(Hardware::front)).fold(0.0, f64::max)
        };
        let stations = self.train.stations.iter().map(|station| station.z + front(&station.assembly));
        stations.fold(front(&self.train.own), f64::max)
    }

    /// A reading as files give it.
    fn written(&self, member: usize, reading: f64) -> f64 {
        if self.timetable.outputs[member].course.is_angle { reading.to_degrees() } else { reading }
    }

    fn unit(&self, member: usize, units: Units) -> &'static str {
        if self.timetable.outputs[member].course.is_angle { "°" } else { units.symbol() }
    }

    /// A reading with its unit.
    pub fn show(&self, member: usize, reading: f64, units: Units) -> String {
        let space = if self.timetable.outputs[member].course.is_angle { "" } else { " " };
        format!(
            "{}{space}{}",
            trimmed(self.written(member, reading), units.decimals()),
            self.unit(member, units)
        )
    }

    /// An interlock in words.
    pub fn rule(&self, interlock: &Interlock, units: Units) -> String {
        let zones = |zones: &[Zone], verb: &str| {
            let zone = |&Zone { mechanism, range }: &Zone| {
                let [from, to] = range.map(|end| self.show(mechanism, end, units));
                let within =
                    if from == to { format!("at {from}") } else { format!("between {from} and {to}") };
                format!("`{}` {verb} {within}", self.names[mechanism])
            };
            zones.iter().map(zone).join(" and ")
        };
        format!("while {}, {}", zones(&interlock.when, "is"), zones(&interlock.keep, "must stay"))
    }
}

pub(crate) struct TrainFigures<'a> {
    pub whole: &'a Drivetrain,
    /// Of each member's assembly drawing.
    pub numbers: &'a [String],
    pub settings: &'a Settings,
}

impl TrainFigures<'_> {
    fn train(&self) -> &Train {
        &self.whole.train
    }

    fn is_cycle(&self) -> bool {
        self.whole.timetable.outputs[0].course.passage.is_cycle
    }
}

impl Presentation for TrainFigures<'_> {
    fn picture(&self) -> Sketch {
        self.still()
    }

    fn answer(&self) -> String {
        let (whole, units) = (self.whole, self.settings.units);
        let shaft = whole.bore().filter(|_| whole.is_shaft).map(|bore| {
            let count = whole.train.members().count();
            let subject =
                if count == 1 { "One mechanism is on".into() } else { format!("{count} mechanisms share") };
            format!("{subject} a shaft of {}.", units.size(bore.nominal()))
        });
        let drives = whole.train.couplings.iter().take(3).map(|coupling| {
            let driven = coupling.driven.iter().map(|&driven| &whole.names[driven]).join(" and ");
            format!("The output of {} drives {driven}.", whole.names[coupling.driver])
        });
        let margin =
            whole.interlocks.iter().map(|interlock| whole.timetable.margin(interlock)).reduce(f64::min);
        let interlocks = margin
            .filter(|margin| margin.is_finite())
            .map(|margin| format!("Every interlock holds, with {} to spare.", degrees(margin)));
        let torque = whole.torque.as_ref().map(|torque| {
            format!(
                "The torque reaches {}.",
                roughly(torque.peak.value / units.torque_unit(), Measure::Torque, units)
            )
        });
        shaft.into_iter().chain(drives).chain(interlocks).chain(torque).join(" ")
    }

    fn assumptions(&self) -> Vec<String> {
        vec!["The shafts neither twist nor have play, so the timing is exact.".into()]
    }

    fn construction(&self) -> Construction {
        self.clocking().into()
    }

    fn assembly_view(&self, bill: &Bill) -> View {
        self.sections(bill)
    }

    fn assembly_notes(&self) -> Vec<String> {
        self.notes()
    }

    fn assembly_sheet(&self, bill: &Bill) -> SheetContent {
        let (front, mut sections) = (self.front_view(), self.sections(bill));
        sections.role = if front.is_some() { ViewRole::Second } else { ViewRole::Main };
        let views = front.into_iter().chain([sections]).collect();
        SheetContent {
            views,
            tables: vec![("MECHANISMS, FROM THE BACK".into(), self.station_table())],
            notes: self.notes(),
        }
    }

    fn animation(&self) -> Animation {
        self.film()
    }

    fn motion_table(&self) -> Table {
        self.timing_table()
    }

    fn method(&self) -> Vec<Block> {
        let timing = self.whole.is_shaft.then(|| {
            paragraph!(
                "The shaft's angle θ counts the way that it turns. A mechanism of phase φ is in its first position at \
                 θ = φ, and its input has gone θ − φ from there."
            )
        });
        let chain = (!self.train().couplings.is_empty()).then(|| {
            [
                paragraph!(
                    "A driven mechanism's input u goes as far from its first position as its driver's output does. The \
                     chain rule gives the rates of any of its points p, and the effort that it needs is a load on its driver:"
                ),
                formula!("dp/dθ = p′·u′     d²p/dθ² = p″·u′² + p′·u″"),
            ]
        });
        let interlocks = (!self.whole.interlocks.is_empty()).then(|| {
            paragraph!(
                "Each output is split where it turns back, and the angles at which it crosses the ends of a range are \
                 found as roots. An interlock holds if the angles at which it applies share none with those at which an \
                 output has left its range."
            )
        });
        timing.into_iter().chain(chain.into_iter().flatten()).chain(interlocks).collect()
    }

    fn analysis(&self) -> Vec<Section> {
        [self.timing_section()].into_iter().chain(self.torque_section()).collect()
    }

    fn diagrams(&self) -> Vec<(&'static str, Sketch)> {
        vec![("timing", self.timing_chart(&(0..self.whole.names.len()).collect_vec()))]
    }

    fn attachments(&self) -> Vec<Attachment> {
        Vec::from_iter(self.torque_table().map(|table| Attachment::Table { name: "loads", table }))
    }
}
