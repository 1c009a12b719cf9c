//! The `pivot` kind: one hinge that takes a body from one position to another.

mod figures;

use kurbo::Point;

use self::figures::PivotFigures;
use super::shared::positions::{self, BODY, POSITION, Placed, read_polygon};
use super::shared::unless_faulty;
use super::shared::{
    DRIVER_KEY, DriverRequest, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request,
    check_proportion,
};
use crate::base::{Check, Diagnostic, Findings, Measure, Progress, Reading, Settings, Topic, degrees};
use crate::geometry::{Pose, bounds};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::linkage::Output;
use crate::machine::{Input, JointId, Machine, Travel};
use crate::synthesis::guidance::{Positions, REMOTE};
use crate::synthesis::quick_return::Site;

pub(super) const KIND: Kind = Kind {
    name: "pivot",
    about: "one hinge that turns a body from one position to another",
    keys: &[KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/pivot.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::optional(
        "positions",
        Shape::List { item: &POSITION, least: 2, most: 2 },
        "The body's two positions; or else give `hinge` and `rotation`.",
    )
    .like("[{at: [0, 0], angle: 0}, {at: [40, 60], angle: 20}]"),
    Key::optional("hinge", Shape::POINT, "Where the hinge is, if that is known.").like("[0, 0]"),
    Key::optional(
        "rotation",
        Shape::Quantity(Dimension::Angle, Range::Between(-360.0, 360.0)),
        "How far the body turns about `hinge`, counter-clockwise.",
    )
    .like("90"),
    BODY,
    DRIVER_KEY,
];

/// In degrees.
const LEAST_ROTATION: f64 = 0.01;

struct PivotRequest {
    placed: Placed,
    /// The hinge and the rotation, where the design gives those.
    hinged: Option<(Point, f64)>,
    driver: Option<DriverRequest>,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let driver = DriverRequest::read(fields, &mut faults);
    let names = DriverRequest::names(driver.as_ref(), "frame: A0; rocker: A0 A B", "rocker");
    let options = LinkageOptions::read(fields, &names, settings, &mut faults);
    let (placed, hinged) = match ["positions", "hinge", "rotation"].map(|key| fields.get(key)) {
        [Some(_), None, None] => (positions::read(fields, settings, &mut faults), None),
        [None, Some(hinge), Some(rotation)] if rotation.number().abs() >= LEAST_ROTATION => {
            let body = fields.get("body").map(|field| read_polygon(field, "`body`", &mut faults));
            let hinged = (hinge.point(), rotation.radians());
            (Some(about_hinge(hinged, body, driver.as_ref(), &options, settings)), Some(hinged))
        }
        [None, Some(_), Some(rotation)] => {
            let error = error!("`rotation` must be at least {LEAST_ROTATION}° either way");
            return Err(vec![error.at(rotation.place).hint("give the angle through which the body turns")]);
        }
        [positions, hinge, rotation] => {
            let hint = match positions {
                Some(_) => "keep `positions`, from which the hinge is found, or else the other two",
                None => {
                    "add `positions: [{at: [0, 0], angle: 0}, {at: [40, 60], angle: 20}]`, or give `hinge` \
                     and `rotation`"
                }
            };
            let error = error!("a `pivot` needs `positions`, or else both `hinge` and `rotation`");
            faults.push(error.at(hinge.or(rotation).map(|field| field.place)).hint(hint));
            (None, None)
        }
    };
    unless_faulty(placed.map(|placed| PivotRequest { placed, hinged, driver, options }), faults)
}

/// The two positions of a body on a given hinge. Its point A is the handle, or the middle of its outline, or else lies
/// along +x, as far out as the load and the driver suggest.
fn about_hinge(
    (hinge, rotation): (Point, f64),
    body: Option<Vec<Point>>,
    driver: Option<&DriverRequest>,
    options: &LinkageOptions,
    settings: &Settings,
) -> Placed {
    let mounted = driver.and_then(DriverRequest::mounted);
    let chord = mounted
        .and_then(|mounted| mounted.stroke)
        .map_or(0.0, |stroke| stroke / (rotation / 2.0).sin().abs());
    let arm = options.load.as_ref().map_or(0.0, |load| load.farthest_along()).max(chord);
    let arm = if arm > 0.0 { arm } else { settings.units.pick(100.0, 4.0) };
    let middle = body.as_ref().and_then(|corners| bounds(corners.iter().copied()));
    let middle = middle
        .filter(|all| all.center().distance(hinge) > all.size().max_side() / 10.0)
        .map(|all| all.center());
    let handle = mounted.and_then(|mounted| mounted.handle()).filter(|handle| *handle != hinge);
    let mark = handle.or(middle).unwrap_or(hinge + (arm, 0.0));
    let first = Pose { origin: mark, ..Pose::through(hinge, mark) };
    let last = Pose::new(hinge, rotation).since(Pose::new(hinge, 0.0)).carry(first);
    let outline: Vec<Point> = [hinge, mark].into_iter().chain(body.iter().flatten().copied()).collect();
    Placed {
        positions: Positions::new(vec![first, last], &outline, arm),
        marks: vec![mark],
        body,
        places: vec![settings.place; 2],
    }
}

impl Request for PivotRequest {
    fn has_linear_input(&self) -> bool {
        self.driver.as_ref().is_some_and(DriverRequest::is_cylinder)
    }

    fn synthesise(&self, settings: &Settings, progress: &Progress, findings: &mut Findings) -> Outcome {
        self.placed.distinct()?;
        let Placed { positions, marks, body, .. } = self.placed.clone();
        let found = || Some((positions.pole(0, 1)?, positions.rotation(0, 1)));
        let (pole, rotation) = self.hinged.or_else(found).ok_or_else(|| self.no_pole(settings))?;

        let label = if self.hinged.is_some() { "Hinge A0" } else { "Pole, the hinge A0" };
        findings.record("pole", label, Reading::Point(pole), Measure::Length).about(Topic::Size);
        findings.angle("rotation", "Rotation", rotation).about(Topic::Motion);
        let pins = self.pins(pole, settings, findings);
        findings.length("arm", "Arm, A0–A", pole.distance(pins[0]));
        let turned = Pose::new(pole, rotation).since(Pose::new(pole, 0.0));
        let misses = marks.iter().map(|&mark| turned.place(mark).distance(positions.moves[1].place(mark)));
        let check = Check::new("positions", "Distance from the second position after turning about the pole");
        if self.hinged.is_none() {
            findings.check(check.measured(misses.fold(0.0, f64::max), None, Measure::Length), None);
            let (job, hint) =
                (("the span of the positions", positions.span), "use `kind: motion` for a compact four-bar");
            check_proportion(pole.distance(pins[0]), job, hint, settings, findings);
        }
        let linkage = hinge(pole, &pins);
        let (first, link) = (linkage.first_input(), linkage.input.body());
        let carried = body.clone().map(|body| (link, body));
        let figures = PivotFigures {
            positions,
            marks,
            body,
            pole,
            rotation,
            is_given: self.hinged.is_some(),
            pins,
            units: settings.units,
        };
        let mut proposal = Proposal {
            travel: Some(Travel { from: first, to: first + rotation }),
            stations: vec![first, first + rotation],
            carried,
            ..Proposal::new(linkage, Output::Angle(link), &self.options, figures)
        };
        match &self.driver {
            Some(DriverRequest::Crank(request)) => {
                let driver = request.synthesise(&proposal.linkage, rotation, Site::default(), settings)?;
                proposal = request.drive(proposal, driver, settings, findings);
            }
            Some(DriverRequest::Mounted(request)) => {
                proposal = request.drive(proposal, link, None, settings, progress, findings)?
            }
            None => {}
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
        let Placed { positions, marks, body, .. } = &self.placed;
        let clear = marks.iter().map(|mark| mark.distance(pole)).fold(0.01 * positions.span, f64::max) / 10.0;
        // A link to a point near the pole would be too slight for the body.
        let reach = body.iter().flatten().map(|corner| corner.distance(pole)).fold(0.0, f64::max);
        let clear = if self.hinged.is_none() { clear.max(reach / 8.0) } else { clear };
        let pins: Vec<Point> = marks.iter().copied().filter(|mark| mark.distance(pole) > clear).collect();
        if !pins.is_empty() {
            return pins;
        }
        if let Some(corners) = body {
            let farthest = corners.iter().max_by(|a, b| a.distance(pole).total_cmp(&b.distance(pole)));
            let middle = bounds(corners.iter().copied()).map(|all| all.center());
            let at = middle
                .filter(|middle| middle.distance(pole) > clear)
                .or(farthest.map(|far| far.midpoint(pole)));
            if let Some(at) = at {
                let place = settings.units.point(at);
                findings.chose(format!(
                    "The design's points lie too near the pole for a link that suits the body, so A was put \
                     at {place}."
                ));
                return vec![at];
            }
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
