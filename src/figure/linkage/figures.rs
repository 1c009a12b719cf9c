//! The presentation of every linkage.

use itertools::Itertools;
use kurbo::Point;

use super::gears::draw_pitch_circles;
use super::loads::{Borne, LoadFigures};
use super::skeleton::{openest_input, traces};
use super::words;
use crate::base::{Settings, Table, degrees};
use crate::drawing::{Animation, Layer, Sketch};
use crate::figure::SheetContent;
use crate::figure::content::{Attachment, Block, Construction, Presentation, Section, View, ViewRole};
use crate::figure::part::assembly_view;
use crate::geometry::Contour;
use crate::linkage::{Drive, Extremes, FourBar, Motion, Output, Snapshot, Transmission};
use crate::machine::{BodyId, JointId, Moving, Travel};
use crate::part::{Accuracy, Assembly, Bill, Kit, Part};

/// A linkage that has been driven, with what was measured.
pub(crate) struct LinkageFigures<'a> {
    pub motion: &'a Motion,
    pub assembly: &'a Assembly,
    /// What the assembly was made from, once it has been.
    pub kit: Option<&'a Kit>,
    pub settings: &'a Settings,
    pub travel: Travel,
    pub output: Output,
    pub extremes: Option<Extremes>,
    /// The one that is reported comes first.
    pub transmissions: &'a [Transmission],
    /// The stated least transmission angle.
    pub limit: Option<f64>,
    pub four_bar: Option<FourBar>,
    pub is_about_leverage: bool,
    /// Inputs that the kind wants shown; perhaps none.
    pub stations: &'a [f64],
    /// A guided body: the link that carries it, and its outline in the first position.
    pub carried: &'a Option<(BodyId, Vec<Point>)>,
    /// Their columns come last.
    pub late_joints: &'a [JointId],
    pub states: &'a [Snapshot],
    pub drive: Drive,
    pub borne: Option<&'a Borne>,
    pub accuracy: Option<&'a Accuracy>,
    pub own: &'a dyn KindFigures,
}

impl LinkageFigures<'_> {
    pub(super) fn is_cycle(&self) -> bool {
        self.motion.is_cycle(self.travel)
    }

    /// The travel as the input passes through it in the design's direction, as the rates assume.
    pub(super) fn run(&self) -> Travel {
        self.drive.run(self.travel)
    }

    /// Wherever a cycle starts and whichever way it runs, its charts run upwards from 0°.
    pub(super) fn charted(&self) -> Travel {
        let Travel { from, to } = self.travel;
        if self.is_cycle() { Travel { from: 0.0, to: (to - from).abs() } } else { self.travel }
    }

    pub(super) fn loads(&self) -> Option<LoadFigures<'_>> {
        self.borne.map(|borne| LoadFigures::new(self, borne))
    }

    /// Where to mount a frame that does not lie along the x axis from the origin.
    fn pivot_note(&self) -> Option<String> {
        let (linkage, units) = (self.motion.linkage(), self.settings.units);
        let pivots = linkage[linkage.frame].joints.iter().filter(|&&joint| linkage.is_pin(joint));
        let pivots = pivots.map(|&joint| &linkage[joint]).collect_vec();
        let is_plain = pivots.iter().any(|pivot| pivot.at == Point::ORIGIN)
            && pivots.iter().all(|pivot| pivot.at.y == 0.0);
        let places =
            pivots.iter().map(|pivot| format!("{} at ({})", pivot.name, units.figures(pivot.at))).join(", ");
        (!is_plain).then(|| format!("In the design's coordinates, mount {places}."))
    }

    /// The guided body, where it is in the assembly's view.
    fn draw_body(&self, sketch: &mut Sketch, input: f64) {
        let Some(((link, corners), moves)) = self.carried.as_ref().zip(self.motion.moves(input)) else {
            return;
        };
        let outline = Contour::polygon(corners.iter().copied()).placed(moves[*link]);
        sketch.contour(outline.clone(), Layer::Phantom);
        sketch.callout(outline.spans().map(|side| side.at(0.5)), "GUIDED BODY");
    }

    /// The inputs of the assembly view.
    fn viewed_inputs(&self) -> Vec<f64> {
        let Travel { from, to } = self.travel;
        match self.extremes {
            _ if !self.stations.is_empty() => self.stations.to_vec(),
            _ if !self.is_cycle() => vec![openest_input(self.motion, self.travel), from, to],
            Some(extremes) => {
                let mut inputs = vec![extremes.greatest.at, extremes.least.at];
                inputs.sort_by(|a, b| (b - from).cos().total_cmp(&(a - from).cos()));
                inputs
            }
            None => vec![openest_input(self.motion, self.travel)],
        }
    }
}

impl Presentation for LinkageFigures<'_> {
    fn picture(&self) -> Sketch {
        self.still()
    }

    fn answer(&self) -> String {
        let least = self.transmissions.iter().map(|each| each.worst.value).reduce(f64::min);
        let transmission = least.map(|least| format!("The least transmission angle is {}.", degrees(least)));
        [Some(self.own.answer()), transmission, self.loads().map(|loads| loads.answer())]
            .into_iter()
            .flatten()
            .join(" ")
    }

    fn assumptions(&self) -> Vec<String> {
        let rigid = "The links are rigid and move in one plane. The motion is that of exact lengths and pins \
            without play.";
        [rigid.to_owned()].into_iter().chain(self.loads().map(|loads| loads.assumptions())).collect()
    }

    fn construction(&self) -> Construction {
        self.own.construction()
    }

    fn assembly_view(&self, bill: &Bill) -> View {
        let (units, inputs) = (self.settings.units, self.viewed_inputs());
        let mut sketch = assembly_view(bill, self.motion, &inputs, units);
        self.draw_body(&mut sketch, inputs[0]);
        traces(&mut sketch, self.motion, self.travel, units);
        if let Some(positions) = self.motion.positions(inputs[0]) {
            draw_pitch_circles(&mut sketch, self.motion.linkage(), self.uncut_meshes(), &positions);
        }
        self.own.dimension(&mut sketch);
        View::new(ViewRole::Main, "assembly", sketch)
    }

    fn assembly_notes(&self) -> Vec<String> {
        [self.pivot_note(), self.own.sheet_note()].into_iter().flatten().chain(self.gear_notes()).collect()
    }

    fn part_sheet(&self, part: &Part) -> Option<SheetContent> {
        self.gear_sheet(part)
    }

    fn animation(&self) -> Animation {
        self.film()
    }

    fn motion_table(&self) -> Table {
        self.table()
    }

    fn method(&self) -> Vec<Block> {
        self.own.method()
    }

    fn analysis(&self) -> Vec<Section> {
        let samples = self.chart_samples();
        let mut motion = vec![Block::Paragraph(self.pace())];
        motion.extend(self.strokes());
        // Charts of a link against itself would say nothing.
        if !self.output.is_input(self.motion.linkage()) {
            motion.extend(self.output_charts(&samples));
        }
        motion.extend(self.speed_chart(&samples));
        if motion.len() == 1 && self.states.is_empty() {
            motion.clear();
        }
        let mut transmission = Vec::from_iter(self.transmission_chart(&samples));
        transmission.extend(
            self.four_bar.into_iter().flat_map(|four_bar| words::grashof(four_bar, self.settings.units)),
        );
        if self.is_about_leverage {
            transmission.push(self.ratio_chart(&samples));
        } else if !self.motion.groups().is_empty() || !self.states.is_empty() {
            transmission.push(self.advantage_chart(&samples));
        }
        let sections = [("Motion", motion), ("Transmission", transmission), ("States", self.state_blocks())];
        let sections = sections.into_iter().filter(|(_, blocks)| !blocks.is_empty());
        let loads = self.loads().into_iter().flat_map(|loads| loads.sections());
        sections
            .map(|(title, blocks)| Section::new(title, blocks))
            .chain(self.gear_section())
            .chain(loads)
            .chain(self.accuracy.and_then(|accuracy| self.accuracy_section(accuracy)))
            .chain(self.own.sections())
            .collect()
    }

    fn attachments(&self) -> Vec<Attachment> {
        Vec::from_iter(self.loads().map(|loads| Attachment::Table { name: "loads", table: loads.table() }))
    }
}

/// What one kind of linkage adds to that.
pub(crate) trait KindFigures: Send + Sync {
    /// What the design asked for, in a sentence or two.
    fn answer(&self) -> String;

    fn construction(&self) -> Construction;

    /// Why the construction works, with the formulas that it does not give.
    fn method(&self) -> Vec<Block>;

    /// Adds the kind's own dimensions to the assembly view: stroke, offset, swing.
    fn dimension(&self, _assembly: &mut Sketch) {}

    /// A further note for the drawing.
    fn sheet_note(&self) -> Option<String> {
        None
    }

    /// Fixed things that the picture and the animation show behind the linkage: obstacles, target points.
    fn scenery(&self, _sketch: &mut Sketch) {}

    /// Further sections of the report: the structural error, the runners-up.
    fn sections(&self) -> Vec<Section> {
        Vec::new()
    }
}
