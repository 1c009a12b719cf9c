//! What is shown of a cam.

mod charts;
mod construction;
mod displacement;
mod method;
mod profile;
mod residuals;
mod scene;
mod states;
mod tables;
mod vibration;
mod views;

use super::wording::Wording;
use crate::base::{Settings, Table, degrees};
use crate::cam::{CAM, Cam, CamState, FRAME, Follower, Loading, Shapes, SizedCam};
use crate::drawing::{Animation, Sketch};
use crate::figure::{
    Attachment, Block, Construction, Presentation, Section, SheetContent, View, ViewRole, strength_section,
};
use crate::machine::BodyId;
use crate::part::{Assembly, Bill, Hole, LoadedCam, Part, Purpose, Strengths};

pub(crate) struct CamFigures<'a> {
    pub solution: &'a SizedCam,
    pub states: &'a [CamState],
    pub shapes: &'a Shapes,
    pub assembly: &'a Assembly,
    pub settings: &'a Settings,
    pub contact_length: f64,
    pub strength: Option<(&'a LoadedCam, Strengths)>,
}

impl CamFigures<'_> {
    fn cam(&self) -> Cam<'_> {
        self.solution.cam()
    }

    fn follower(&self) -> Follower {
        self.solution.layout.follower
    }

    fn words(&self) -> Wording<'_> {
        Wording { settings: self.settings, follower: self.follower() }
    }

    fn part_of(&self, body: BodyId) -> &Part {
        &self.assembly.parts_of(body).next().expect("each body of a cam has a part").part
    }

    fn plate(&self) -> &Part {
        let mut plates = self.assembly.parts_of(CAM).map(|mounted| &mounted.part);
        plates.nth(usize::from(self.follower().is_return)).expect("each cam has a plate")
    }

    /// What is shown of a conjugate pair's second cam.
    fn returning(&self) -> Option<CamFigures<'_>> {
        let (solution, shapes) = self.solution.returning.as_deref().zip(self.shapes.returning.as_deref())?;
        Some(CamFigures { solution, shapes, ..*self })
    }

    fn profile_name(&self) -> &'static str {
        if self.follower().is_return { "return-profile" } else { "profile" }
    }

    fn bore(&self) -> &Hole {
        self.plate().holes().find(|hole| hole.purpose == Purpose::Bore).expect("a cam has a bore")
    }

    fn frame(&self) -> &Part {
        self.part_of(FRAME)
    }

    fn loading(&self) -> Option<Loading<'_>> {
        let load = self.solution.spec.load?;
        Some(Loading::new(load.value, self.solution, self.settings, self.contact_length))
    }
}

impl Presentation for CamFigures<'_> {
    fn picture(&self) -> Sketch {
        self.scene()
    }

    fn answer(&self) -> String {
        let (solution, words) = (self.solution, self.words());
        let (base, stroke) = (words.length(solution.layout.base), words.show(0, solution.program.stroke));
        let (angle, radius) = (degrees(solution.steepest.value), words.length(solution.least_radius().value));
        let moves = if self.follower().swings() { "swings" } else { "lifts" };
        let second = solution.returning.as_ref().map(|other| {
            format!(" A second cam, with a base radius of {}, returns it.", words.length(other.layout.base))
        });
        let more = second
            .or((!solution.program.drops.is_empty()).then(|| " The step is sharp.".into()))
            .unwrap_or_default();
        format!(
            "A cam with a base radius of {base} {moves} its {} by {stroke}. The pressure angle reaches \
             {angle}, and the least convex radius of its surface is {radius}.{more}",
            words.tip()
        )
    }

    fn assumptions(&self) -> Vec<String> {
        let rigid = format!(
            "The cam turns {}. It and its follower are rigid{}, and stay in contact.",
            self.settings.direction.name(),
            if self.vibration().is_some() { " except under Vibration" } else { "" }
        );
        let loads = self
            .loading()
            .map(|_| "The forces allow for no friction, and for no weight but the steady force.".into());
        let drop = (!self.solution.program.drops.is_empty())
            .then(|| "A drop takes no time, and the rates leave it out.".into());
        [rigid].into_iter().chain(drop).chain(loads).collect()
    }

    fn construction(&self) -> Construction {
        self.inversion()
    }

    fn assembly_view(&self, bill: &Bill) -> View {
        View::new(ViewRole::Main, "assembly at cam angle 0", self.layout_view(bill))
    }

    fn assembly_notes(&self) -> Vec<String> {
        self.notes()
    }

    fn part_sheet(&self, part: &Part) -> Option<SheetContent> {
        std::ptr::eq(part, self.plate())
            .then(|| self.cam_sheet())
            .or_else(|| self.returning()?.part_sheet(part))
    }

    fn animation(&self) -> Animation {
        self.turning()
    }

    fn motion_table(&self) -> Table {
        self.cycle_table()
    }

    fn method(&self) -> Vec<Block> {
        self.method_blocks()
    }

    fn analysis(&self) -> Vec<Section> {
        let motion = [
            Some(self.motion_section()),
            self.residual_section(),
            Some(self.surface_section()),
            self.state_section(),
        ];
        let strength =
            self.strength.and_then(|(loaded, strengths)| strength_section(loaded, &strengths, self.settings));
        let making = [
            self.sizing_section(),
            self.load_section(),
            self.vibration_section(),
            strength,
            Some(self.machining_section()),
        ];
        motion.into_iter().chain(making).flatten().collect()
    }

    fn attachments(&self) -> Vec<Attachment> {
        let returning = self.returning().into_iter().flat_map(|other| other.machinists_files());
        self.machinists_files().into_iter().chain(returning).chain(self.vibration_file()).collect()
    }
}
