//! The `crank-shaper` kind.

mod figures;

use std::f64::consts::FRAC_PI_2;

use self::figures::ShaperFigures;
use super::shared::stand_in;
use super::shared::{
    Kind, LINKAGE_KEYS, LinkageOptions, Outcome, Proposal, Request, time_ratio, unless_faulty,
};
use crate::base::{
    Check, Diagnostic, Findings, GOOD_TRANSMISSION, Measure, Progress, SHAPER_ROCKER_RATIO, Settings, Topic,
    Units, degrees, fixed, is_under, trimmed,
};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::linkage::Output;
use crate::synthesis::quick_return::shaper::{
    self, LONGEST_ROCKER, Shaper, ShaperImpasse, ShaperTask, Size, two_figures,
};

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
            let error =
                error!("the time ratio fixes crank ÷ frame, so `frame` and `crank` cannot both be given");
            faults.push(error.at(crank.place).hint("keep one of them"));
            Size::Free
        }
        (Some(frame), None) => Size::Frame(frame),
        (None, Some(crank)) => Size::Crank(crank),
        (None, None) => Size::Free,
    };
    let (stroke, time_ratio) = (fields.required("stroke").number(), time_ratio(fields, settings));
    let wanted = ShaperTask { stroke, time_ratio, size, link: fields.number("link") };
    let names = "frame: A0 B0 G1 G2; crank: A0 A; rocker: B0 B; link: B C; block: A; ram: C";
    let options = LinkageOptions::read(fields, &stand_in(names), settings, &mut faults);
    unless_faulty(Some(ShaperRequest { wanted, options }), faults)
}

impl Request for ShaperRequest {
    fn synthesise(&self, settings: &Settings, _: &Progress, findings: &mut Findings) -> Outcome {
        let units = settings.units;
        let least = self.options.min_transmission_angle.map(|least| least.value);
        let shaper =
            shaper::synthesise(self.wanted, least).map_err(|impasse| refusal(impasse, self.wanted, units))?;
        let target = least.unwrap_or(GOOD_TRANSMISSION);
        let needed = units.at_least(shaper.link_leaning(FRAC_PI_2 - target));
        record(&shaper, self.wanted, settings, findings);
        let (linkage, figures) =
            (shaper.linkage(), ShaperFigures { shaper, units, direction: settings.direction });
        let (output, transmission_hint) =
            (Output::likely(&linkage), format!("to reach {}, lengthen `link` to {needed}", degrees(target)));
        Ok(Box::new(Proposal { transmission_hint, ..Proposal::new(linkage, output, &self.options, figures) }))
    }
}

fn record(shaper: &Shaper, wanted: ShaperTask, settings: &Settings, findings: &mut Findings) {
    let [frame, link] = [shaper.frame, shaper.link].map(|length| settings.units.length(length));
    if matches!(wanted.size, Size::Free) {
        findings.chose(format!(
            "The frame was made {frame}: a round size, as large as leaves room for the block below the rocker's \
             tip and keeps the rocker {SHAPER_ROCKER_RATIO} cranks long. A large frame lightens the load on the \
             crank pin; it does not change the motion."
));
    }
    if wanted.link.is_none() {
        findings.chose(format!(
            "The link was made {link}: the shortest round size that is at least half the stroke and leans no more \
             than {} from the ram's guide. A longer link softens the motion.", degrees(shaper.lean)));
    }
    findings.length("frame", "Frame", shaper.frame).about(Topic::Size);
    findings.length("crank", "Crank", shaper.crank()).about(Topic::Size);
    findings.length("rocker", "Rocker", shaper.rocker).about(Topic::Size);
    findings.length("link", "Link", shaper.link).about(Topic::Size);
    findings.chose(
        "The ram's guide was set halfway up the arc of the rocker's tip, so \
         that the link leans equally either way.",
    );
    let cranks = shaper.rocker / shaper.crank();
    let complaint = is_under(cranks, SHAPER_ROCKER_RATIO).then(|| {
        let cranks = fixed(cranks, 2);
        warning!("the rocker is {cranks} cranks long; it should be at least {SHAPER_ROCKER_RATIO}")
            .at(settings.place)
            .hint("shorten `frame` or `crank`, or leave it out")
    });
    let check = Check::new("rocker_ratio", "Rocker ÷ crank");
    findings.check(check.measured(cranks, SHAPER_ROCKER_RATIO, Measure::Plain), complaint);
}

fn refusal(impasse: ShaperImpasse, wanted: ShaperTask, units: Units) -> Diagnostic {
    let (ratio, link) = (wanted.time_ratio, wanted.link.unwrap_or_default());
    match impasse {
        ShaperImpasse::RockerTooLong => {
            let hint =
                "raise `time_ratio`, or use a slider-crank, which gives equal and nearly equal strokes";
            let shown = trimmed(ratio.value, 6);
            error!(
                "a crank-shaper with a time ratio of {shown} would need a rocker over {LONGEST_ROCKER} \
                 strokes long"
            )
            .at(ratio.place)
            .hint(hint)
        }
        ShaperImpasse::PinLeavesSlot(shaper) => {
            let (key, place, per_frame) = match wanted.size {
                Size::Crank(given) => ("crank", given.place, shaper.sine()),
                Size::Frame(given) => ("frame", given.place, 1.0),
                Size::Free => ("frame", ratio.place, 1.0),
            };
            let [reach, rocker] =
                [shaper.frame + shaper.crank(), shaper.rocker].map(|length| units.length(length));
            let most = units.at_most(per_frame * shaper.rocker / (1.0 + shaper.sine()));
            let usual = units.length(two_figures(per_frame * shaper.usual_frame(), f64::floor));
            let error = error!(
                "the crank pin leaves the slot: frame + crank is {reach}, but \
                 the rocker is only {rocker} long"
            );
            error.at(place).hint(format!("`{key}` must be under {most}; {usual} leaves room for the block"))
        }
        ShaperImpasse::LinkTooShort(shortest) => error!(
            "a link of {} is too short for a time ratio of {}: it falls in line with the rocker, \
             and the ram turns back before the end of its stroke",
            units.length(link.value),
            fixed(ratio.value, 2)
        )
        .at(link.place)
        .hint(format!("make `link` longer than {}, or leave it out", units.at_least(shortest))),
    }
}
