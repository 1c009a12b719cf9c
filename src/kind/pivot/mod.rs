//! The `pivot` kind: one hinge that takes a body from one position to another.

mod figures;

use kurbo::Point;

use self::figures::PivotFigures;
use super::shared::positions::{self, BODY, POSITION, Placed};
use super::shared::unless_faulty;
use super::shared::{
    DRIVER_KEY, DriverRequest, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request,
};
use crate::base::{Check, Diagnostic, Findings, Measure, Progress, Settings, Topic, degrees};
use crate::geometry::Pose;
use crate::input::{Fields, Key, Shape};
use crate::linkage::Output;
use crate::machine::{Input, JointId, Machine, Travel};
use crate::synthesis::guidance::REMOTE;
use crate::synthesis::quick_return::Site;

pub(super) const KIND: Kind = Kind {
    name: "pivot",
    about: "one hinge that turns a body from one position to another",
    keys: &[KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/pivot.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::required(
        "positions",
        Shape::List { item: &POSITION, least: 2, most: 2 },
        "The body's two positions.",
    )
    .like("[{at: [0, 0], angle: 0}, {at: [40, 60], angle: 20}]"),
    BODY,
    DRIVER_KEY,
];

struct PivotRequest {
    placed: Placed,
    driver: Option<DriverRequest>,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let (placed, driver) =
        (positions::read(fields, settings, &mut faults), DriverRequest::read(fields, &mut faults));
    let options = LinkageOptions::read(fields);
    unless_faulty(placed.map(|placed| PivotRequest { placed, driver, options }), faults)
}

impl Request for PivotRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        self.placed.distinct()?;
        let Placed { positions, marks, body, .. } = self.placed.clone();
        let (pole, rotation) =
            (positions.pole(0, 1).ok_or_else(|| self.no_pole(settings))?, positions.rotation(0, 1));

        findings.angle("rotation", "Rotation", rotation).about(Topic::Motion);
        let pins = self.pins(pole, settings, findings);
        findings.length("arm", "Arm, A0–A", pole.distance(pins[0]));
        let turned = Pose::new(pole, rotation).since(Pose::new(pole, 0.0));
        let misses = marks.iter().map(|&mark| turned.place(mark).distance(positions.moves[1].place(mark)));
        let check = Check::new("positions", "Distance from the second position after turning about the pole");
        findings.check(check.measured(misses.fold(0.0, f64::max), None, Measure::Length), None);
        let linkage = hinge(pole, &pins);
        let (first, link) = (linkage.first_input(), linkage.input.body());
        let carried = body.clone().map(|body| (link, body));
        let figures = PivotFigures { positions, marks, body, pole, pins, units: settings.units };
        let mut proposal = Proposal {
            travel: Some(Travel { from: first, to: first + rotation }),
            stations: vec![first, first + rotation],
            carried,
            ..Proposal::new(linkage, Output::Angle(link), &self.options, figures)
        };
        if let Some(request) = &self.driver {
            let driver = request.synthesise(&proposal.linkage, rotation, Site::default(), settings)?;
            proposal = request.drive(proposal, driver, settings, findings);
        }
        Ok(Box::new(proposal))
    }
}

impl PivotRequest {
    fn no_pole(&self, settings: &Settings) -> Diagnostic {
        let positions = &self.placed.positions;
        let shift = settings.units.length(positions.poses[0].origin.distance(positions.poses[1].origin));
        let error = if positions.only_translates() {
            error!("the move is a pure translation of {shift}, which has no pole: the bisectors are parallel")
        } else {
            error!(
                "the move is all but a pure translation: the body turns only {} in {shift}, so the pole is more than \
                 {REMOTE} times as far away as the move is long",
                degrees(positions.rotation(0, 1).abs())
            )
        };
        error
            .at(self.placed.places[1])
            .hint("use `kind: motion` for a four-bar, or guide the body on a slide")
    }

    /// The body's points that the link carries: those of the design, unless they lie at the pole.
    fn pins(&self, pole: Point, settings: &Settings, findings: &mut Findings) -> Vec<Point> {
        let Placed { positions, marks, .. } = &self.placed;
        let clear = marks.iter().map(|mark| mark.distance(pole)).fold(0.01 * positions.span, f64::max) / 10.0;
        let pins: Vec<Point> = marks.iter().copied().filter(|mark| mark.distance(pole) > clear).collect();
        if !pins.is_empty() {
            return pins;
        }
        let arm = positions.span / 2.0;
        findings.chose(format!(
            "The body turns about its own point, so the design gives the link no length. A was put {} along the \
             body's direction.",
            settings.units.length(arm)
        ));
        vec![positions.poses[0].place(Point::new(arm, 0.0))]
    }
}

fn hinge(pole: Point, pins: &[Point]) -> Machine {
    let mut linkage = Machine::default();
    let named = ["A0", "A", "B"].into_iter().zip([pole].into_iter().chain(pins.iter().copied()));
    let joints: Vec<JointId> = named.map(|(name, at)| linkage.add_joint(name, at)).collect();
    linkage.frame = linkage.add_body("frame", &joints[..1]);
    linkage.input = Input::Crank(linkage.add_body("rocker", &joints));
    linkage
}
