//! The `crank-shaper` kind.

mod figures;

use std::f64::consts::FRAC_PI_2;

use self::figures::ShaperFigures;
use super::shared::{
    Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, time_ratio, unless_faulty,
};
use crate::base::{
    Check, Diagnostic, Findings, GOOD_TRANSMISSION, Measure, Progress, SHAPER_ROCKER_RATIO, Settings, Topic,
    degrees, fixed,
};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::linkage::Output;
use crate::synthesis::quick_return::shaper::{self, Shaper, ShaperTask, Size};

pub(super) const KIND: Kind = Kind {
    name: "crank-shaper",
    about: "a stroke with a strong quick return, from a slotted rocker",
    keys: &[KEYS, LINKAGE_KEYS],
    template: include_str!("../../../templates/crank-shaper.yaml"),
    read,
};

const KEYS: &[Key] = &[
    Key::required("stroke", Shape::LENGTH, "How far the ram travels."),
    Key::required(
        "time_ratio",
        Shape::Quantity(Dimension::Ratio, Range::Within(1.0, 100.0)),
        "The slow stroke's time ÷ the fast stroke's.",
    ),
    Key::optional(
        "frame",
        Shape::LENGTH,
        "The distance between the crank's pivot and the rocker's; chosen if absent.",
    ),
    Key::optional("crank", Shape::LENGTH, "The crank's length, in place of `frame`."),
    Key::optional(
        "link",
        Shape::LENGTH,
        "The length of the link from the rocker's tip to the ram; chosen if absent.",
    ),
];

struct ShaperRequest {
    wanted: ShaperTask,
    options: LinkageOptions,
}

fn read(fields: &Fields, settings: &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    let size = match (fields.number("frame"), fields.number("crank")) {
        (Some(_), Some(crank)) => {
            let error = Diagnostic::error(
                "the time ratio fixes crank ÷ frame, so `frame` and `crank` cannot both be given",
            );
            faults.push(error.at(crank.place).hint("keep one of them"));
            Size::Free
        }
        (Some(frame), None) => Size::Frame(frame),
        (None, Some(crank)) => Size::Crank(crank),
        (None, None) => Size::Free,
    };
    let (stroke, time_ratio) = (fields.required("stroke").number(), time_ratio(fields, settings));
    let wanted = ShaperTask { stroke, time_ratio, size, link: fields.number("link") };
    unless_faulty(Some(ShaperRequest { wanted, options: LinkageOptions::read(fields) }), faults)
}

impl Request for ShaperRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        let units = settings.units;
        let least = self.options.min_transmission_angle.map(|least| least.value);
        let shaper = shaper::synthesise(self.wanted, least, units)?;
        let target = least.unwrap_or(GOOD_TRANSMISSION);
        let needed = units.at_least(shaper.link_leaning(FRAC_PI_2 - target));
        record(&shaper, settings, findings);
        let (linkage, figures) =
            (shaper.linkage(), ShaperFigures { shaper, units, direction: settings.direction });
        let (output, transmission_hint) =
            (Output::likely(&linkage), format!("to reach {}, lengthen `link` to {needed}", degrees(target)));
        Ok(Box::new(Proposal { transmission_hint, ..Proposal::new(linkage, output, &self.options, figures) }))
    }
}

fn record(shaper: &Shaper, settings: &Settings, findings: &mut Findings) {
    findings.choices.clone_from(&shaper.choices);
    findings.length("frame", "Frame", shaper.frame).about(Topic::Size);
    findings.length("crank", "Crank", shaper.crank()).about(Topic::Size);
    findings.length("rocker", "Rocker", shaper.rocker).about(Topic::Size);
    findings.length("link", "Link", shaper.link).about(Topic::Size);
    findings.chose("The ram's guide was set halfway up the arc of the rocker's tip, so that the link leans equally either way.");
    let cranks = shaper.rocker / shaper.crank();
    let complaint = (cranks < SHAPER_ROCKER_RATIO * (1.0 - 1e-9)).then(|| {
        let message = format!(
            "the rocker is {} cranks long; it should be at least {SHAPER_ROCKER_RATIO}",
            fixed(cranks, 2)
        );
        Diagnostic::warning(message).at(settings.place).hint("shorten `frame` or `crank`, or leave it out")
    });
    findings.check(
        Check::new("rocker_ratio", "Rocker ÷ crank").measured(cranks, SHAPER_ROCKER_RATIO, Measure::Plain),
        complaint,
    );
}
