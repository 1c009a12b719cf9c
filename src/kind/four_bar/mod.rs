//! The kind `four-bar`: four given lengths.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use super::shared::{
    ANALYSIS_KEYS, GivenMotion, Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Request, driven, read_travel,
};
use super::shared::{FOUR_BAR, stand_in, unless_faulty};
use crate::base::{Diagnostic, Findings, Given, Progress, Settings, ZERO_ANGLE_EPS};
use crate::geometry::{Pose, circle_circle, wrap};
use crate::input::{Fields, Key, Shape};
use crate::linkage::{FourBar, Motion, Output};
use crate::machine::Travel;
use crate::numeric::Jet;

pub(super) const KIND: Kind = Kind {
    name: "four-bar",
    about: "analyse a four-bar of given lengths",
    keys: &[KEYS, ANALYSIS_KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/four-bar.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::required("frame", Shape::LENGTH, "The distance between the fixed pivots A0 and B0."),
    Key::required("crank", Shape::LENGTH, "The length of the driven link, A0 to A."),
    Key::required("coupler", Shape::LENGTH, "The length of the link from A to B."),
    Key::required("rocker", Shape::LENGTH, "The length of the link from B0 to B."),
    Key::optional(
        "assembly",
        Shape::Word(&["open", "crossed"]),
        "Whether B lies left of the line from A to B0 (`open`, the default) or right of it.",
    ),
    Key::optional(
        "coupler_point",
        Shape::POINT,
        "A traced point P: how far along A to B, and how far to the left.",
    ),
];

const LINKS: [&str; 4] = ["frame", "crank", "coupler", "rocker"];

#[derive(Clone)]
struct GivenFourBar {
    lengths: [Given<f64>; 4],
    is_open: bool,
    coupler_point: Option<Point>,
    travel: Option<Travel>,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let (mut faults, coupler_point) = (Vec::new(), fields.get("coupler_point").map(|field| field.point()));
    let names = format!("{FOUR_BAR}{}", coupler_point.map_or("", |_| "; coupler: P"));
    let given = GivenFourBar {
        lengths: LINKS.map(|key| fields.required(key)).map(|field| field.given(field.number())),
        is_open: fields.text("assembly").is_none_or(|word| word.value == "open"),
        coupler_point,
        travel: read_travel(fields, false)
            .map_err(|error| faults.push(error))
            .ok()
            .flatten()
            .map(|travel| travel.value),
        options: LinkageOptions::read(fields, &stand_in(&names), settings, &mut faults),
    };
    unless_faulty(Some(given), faults)
}

impl Request for GivenFourBar {
    fn synthesise(&self, settings: &Settings, _: &Progress, _: &mut Findings) -> Outcome {
        let [near, far] = FourBar::crank_limits(self.lengths.map(|length| length.value));
        let middle = near.midpoint(far);
        let rounded = if far - near > 0.1 { middle.to_degrees().round().to_radians() } else { middle };
        // Above and below the frame may be two circuits. The first state asked for says which is meant.
        let is_below =
            self.options.at.first().is_some_and(|angle| angle.value.to_radians().sin() < -ZERO_ANGLE_EPS);
        let stated =
            self.travel.into_iter().flat_map(|travel| [travel.from, travel.from.midpoint(travel.to)]);
        let mut starts = stated.chain([0.0, if is_below { -rounded } else { rounded }]);
        let four_bar =
            starts.find_map(|crank| self.assembled(crank)).ok_or_else(|| self.cannot_close(settings))?;
        let motion = Arc::new(self.motion(four_bar)?);

        // A four-bar changes sides only with its crank along the frame, so each half turn has one assembly.
        let (given, halves) = (self.clone(), std::cell::OnceCell::new());
        let reassemble = move |input: f64, driven: Option<&[Jet]>| {
            if driven.is_some_and(|jets| given.is_on_stated_side(jets)) {
                return None;
            }
            let half = |crank: f64| given.motion(given.assembled(crank)?).ok();
            halves.get_or_init(|| [middle, -middle].map(half))[usize::from(wrap(input) < 0.0)]
                .as_ref()?
                .jets(wrap(input))
        };
        Ok(Box::new(GivenMotion {
            motion,
            options: self.options.clone(),
            travel: self.travel,
            output: Output::Swing(FourBar::ROCKER),
            four_bar: Some(four_bar),
            is_drawn: false,
            reassemble: Box::new(reassemble),
        }))
    }
}

impl GivenFourBar {
    /// The four-bar with its crank at this angle; `None` if it does not close there, or lies in line.
    fn assembled(&self, angle: f64) -> Option<FourBar> {
        let [frame, crank, coupler, rocker] = self.lengths.map(|length| length.value);
        let (a, b0) = ((Vec2::from_angle(angle) * crank).to_point(), Point::new(frame, 0.0));
        let b = circle_circle(a, coupler, b0, rocker)?[usize::from(!self.is_open)];
        let is_bent = (b - a).cross(b - b0).abs() > 1e-3 * coupler * rocker;
        is_bent.then_some(FourBar { a0: Point::ORIGIN, a, b, b0 })
    }

    fn motion(&self, four_bar: FourBar) -> Result<Motion, Diagnostic> {
        let mut linkage = four_bar.linkage();
        if let Some(local) = self.coupler_point {
            linkage.add_traced("P", Pose::through(four_bar.a, four_bar.b).place(local), FourBar::COUPLER);
        }
        driven(&linkage)
    }

    fn is_on_stated_side(&self, jets: &[Jet]) -> bool {
        let [a, b, b0] = [1, 2, 3].map(|joint| jets[joint].position);
        let left = (b0 - a).cross(b - a)
            / (self.lengths[FourBar::COUPLER].value * self.lengths[FourBar::ROCKER].value);
        (if self.is_open { left } else { -left }) > -ZERO_ANGLE_EPS
    }

    fn cannot_close(&self, settings: &Settings) -> Diagnostic {
        let by_length = |a: &usize, b: &usize| self.lengths[*a].value.total_cmp(&self.lengths[*b].value);
        let index = (0..LINKS.len()).max_by(by_length).unwrap_or(0);
        let (name, longest) = (LINKS[index], self.lengths[index]);
        let others = self.lengths.iter().map(|length| length.value).sum::<f64>() - longest.value;
        let fault =
            if longest.value > others { "cannot be assembled" } else { "is stretched flat and cannot move" };
        let [length, others] = [longest.value, others].map(|length| settings.units.length(length));
        error!(
            "the four-bar {fault}: the {name} is {length} long, and the other three links come to {others}"
        )
        .at(longest.place)
        .hint(format!("make the {name} well under {others}, or lengthen the others"))
    }
}
