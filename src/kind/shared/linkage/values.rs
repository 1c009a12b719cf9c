//! The values that every linkage reports.

use std::f64::consts::PI;

use crate::base::{Findings, Measure, Reading, Settings};
use crate::figure::linkage::heading;
use crate::linkage::{Extremes, FourBar, Motion, Output, Transmission};
use crate::machine::{Machine, Travel};

/// The most telling first. A kind's other values stand at the `*`.
const ORDER: &str = "frame crank coupler rocker link offset stroke swing  rotation time_ratio max_error \
    input_travel min_transmission_angle grashof mobility full_rotation speed path_width path_height * input_range imbalance_angle \
    slow_stroke transmission_angle_range toggle_angles change_points link_ratio mobility_by_count";

pub(crate) fn angles(findings: &mut Findings, key: &'static str, label: &'static str, radians: &[f64]) {
    let degrees = radians.iter().map(|angle| angle.to_degrees()).collect();
    findings.record(key, label, Reading::Numbers(degrees), Measure::Angle);
}

pub(crate) fn four_bar(four_bar: FourBar, findings: &mut Findings) {
    let lengths = four_bar.lengths();
    let names = [("frame", "Frame"), ("crank", "Crank"), ("coupler", "Coupler"), ("rocker", "Rocker")];
    for ((key, label), length) in names.into_iter().zip(lengths) {
        findings.length(key, label, length);
    }
    findings.record(
        "grashof",
        "Grashof class",
        Reading::Word(four_bar.grashof().name().into()),
        Measure::Plain,
    );
    angles(findings, "toggle_angles", "Crank angles at toggles", &four_bar.toggles());
    let ratio = lengths.into_iter().fold(0.0, f64::max) / lengths.into_iter().fold(f64::INFINITY, f64::min);
    findings.number("link_ratio", "Longest ÷ shortest link", ratio, Measure::Plain);
}

pub(crate) fn output(
    motion: &Motion,
    output: Output,
    extremes: Extremes,
    travel: Travel,
    findings: &mut Findings,
) {
    match output {
        Output::Stroke(_) => findings.length("stroke", "Stroke", extremes.span()),
        Output::Swing(_) => findings.angle("swing", "Swing", extremes.span()),
        Output::Angle(_) | Output::Path(_) => return,
    }
    if !motion.is_cycle(travel) {
        return;
    }
    let ratio = extremes.time_ratio(travel);
    findings.number("time_ratio", "Time ratio", ratio, Measure::Plain);
    findings.angle("imbalance_angle", "Imbalance angle", PI * (ratio - 1.0) / (ratio + 1.0));
    if ratio > 1.0 + 1e-6 {
        let slow = heading(motion.linkage(), output, extremes.rising_share(travel) > 0.5);
        findings.record("slow_stroke", "Slow stroke", Reading::Word(slow), Measure::Plain);
    }
}

pub(crate) fn transmission(transmissions: &[Transmission], findings: &mut Findings) {
    if let Some(main) = transmissions.first() {
        findings.angle("min_transmission_angle", "Least transmission angle", main.worst.value);
        angles(findings, "transmission_angle_range", "Transmission angle or its supplement", &main.range);
    }
}

/// Adds the speed and the joints, and puts the values in order.
pub(crate) fn finish(linkage: &Machine, settings: &Settings, findings: &mut Findings) {
    if let Some(rpm) = settings.rpm {
        findings.number("speed", "Speed", rpm.value, Measure::In("rpm"));
    }
    findings.joints = linkage.joints.iter().map(|joint| (joint.name.clone(), joint.at)).collect();
    let rank = |key: &str| ORDER.split(' ').position(|each| each == key);
    findings.values.sort_by_cached_key(|value| rank(value.key).or(rank("*")));
}
