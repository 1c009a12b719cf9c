//! What is shown of a linear or a barrel cam.

mod charts;
mod construction;
mod method;
mod scene;
mod sheet;
mod tables;
mod views;

use kurbo::Point;

use crate::base::{Settings, Table, degrees};
use crate::cam::CamState;
use crate::cam::developed::{BarrelGroove, DevelopedCam, DevelopedLoading, Profile};
use crate::drawing::{Animation, Sketch};
use crate::figure::{
    Attachment, Block, Construction, Presentation, Section, SheetContent, View, ViewRole, strength_section,
};
use crate::geometry::Contour;
use crate::kind::cam::wording::Wording;
use crate::law::LiftState;
use crate::part::developed::{DevelopedBlank, LoadedDevelopedCam};
use crate::part::{Assembly, Bill, Part, Strengths};

pub(super) struct Figures<'a> {
    pub blank: &'a DevelopedBlank,
    pub cam: &'a DevelopedCam,
    pub profile: &'a Profile,
    pub states: &'a [CamState],
    pub assembly: &'a Assembly,
    pub settings: &'a Settings,
    pub strength: Option<(&'a LoadedDevelopedCam, Strengths)>,
}

impl Figures<'_> {
    fn words(&self) -> Wording<'_> {
        Wording { settings: self.settings, follower: self.cam.spec.follower.value }
    }

    fn part(&self) -> &Part {
        &self.assembly.parts[0].part
    }

    fn groove(&self) -> Option<&BarrelGroove> {
        self.part().groove()
    }

    fn loading(&self) -> Option<DevelopedLoading<'_>> {
        self.cam.loading(self.blank.contact_length(&self.assembly.sizes), self.settings)
    }

    fn input_name(&self) -> &'static str {
        self.settings.input.pick("cam angle", "cam position")
    }

    fn state(&self, input: f64) -> LiftState {
        LiftState { angle: input, lift: self.cam.lift(input) }
    }

    /// A development as it is seen from outside. That of a barrel which turns clockwise runs to the left.
    fn seen(&self, contour: &Contour) -> Contour {
        if self.hand() < 0.0 { contour.mirrored() } else { contour.clone() }
    }

    fn hand(&self) -> f64 {
        self.cam.barrel.map_or(1.0, |barrel| barrel.hand)
    }

    /// A point of such a view, given an input, a height and the length for a unit of input.
    fn developed(&self, input: f64, y: f64, scale: f64) -> Point {
        Point::new(self.hand() * scale * input, y)
    }
}

impl Presentation for Figures<'_> {
    fn picture(&self) -> Sketch {
        self.scene()
    }

    fn answer(&self) -> String {
        let (cam, words) = (self.cam, self.words());
        let what = match cam.barrel {
            Some(barrel) => format!("A barrel cam with a pitch radius of {}", words.length(barrel.radius)),
            None => format!("A linear cam that slides {}", words.length(cam.program.end)),
        };
        let (stroke, angle) = (words.length(cam.program.stroke), degrees(cam.steepest().value));
        let sharpest = Some(cam.sharpest().0.value).filter(|radius| radius.is_finite());
        let sharpest = sharpest.map_or(String::new(), |radius| {
            format!(", and the least convex radius of a flank is {}", words.length(radius))
        });
        format!("{what} moves its {} by {stroke}. The pressure angle reaches {angle}{sharpest}.", words.tip())
    }

    fn assumptions(&self) -> Vec<String> {
        let rigid = format!("{}. It and its follower are rigid, and stay in contact.", self.how_it_moves());
        let loads = self.loading().map(|_| {
            "The forces allow for no friction, and for no weight on the follower but the steady force.".into()
        });
        [rigid].into_iter().chain(loads).collect()
    }

    fn construction(&self) -> Construction {
        self.development()
    }

    fn assembly_view(&self, bill: &Bill) -> View {
        View::new(ViewRole::Main, format!("assembly at {} 0", self.input_name()), self.layout_view(bill))
    }

    fn assembly_notes(&self) -> Vec<String> {
        self.notes()
    }

    fn part_sheet(&self, part: &Part) -> Option<SheetContent> {
        std::ptr::eq(part, self.part())
            .then(|| self.groove().map_or_else(|| self.plate_sheet(), |groove| self.barrel_sheet(groove)))
    }

    fn animation(&self) -> Animation {
        self.groove().map_or_else(|| self.sliding(), |groove| self.turning(groove))
    }

    fn motion_table(&self) -> Table {
        self.cycle_table()
    }

    fn method(&self) -> Vec<Block> {
        self.method_blocks()
    }

    fn analysis(&self) -> Vec<Section> {
        let strength =
            self.strength.and_then(|(loaded, strengths)| strength_section(loaded, &strengths, self.settings));
        let motion = [Some(self.motion_section()), Some(self.flank_section()), self.state_section()];
        let making = [self.sizing_section(), self.load_section(), strength, Some(self.machining_section())];
        motion.into_iter().chain(making).flatten().collect()
    }

    fn attachments(&self) -> Vec<Attachment> {
        self.machinists_files()
    }
}
