//! The values that every linkage reports.

use itertools::Itertools;

use crate::base::{Findings, InputMeasure, Measure, Reading, Settings, Topic};
use crate::figure::linkage::heading;
use crate::linkage::{Analysis, ChangePoint, FourBar, Output, Transmission};
use crate::machine::JointId;
use crate::synthesis::link_ratio;
use crate::synthesis::quick_return::imbalance_of;

pub(crate) fn record(
    analysis: &Analysis,
    four_bar: Option<FourBar>,
    driver_pin: Option<JointId>,
    settings: &Settings,
    findings: &mut Findings,
) {
    output(analysis, findings);
    velocity_ratio(analysis, settings, findings);
    transmission(&analysis.transmissions, driver_pin, findings);
    if let Some(four_bar) = four_bar {
        let names = [("frame", "Frame"), ("crank", "Crank"), ("coupler", "Coupler"), ("rocker", "Rocker")];
        for ((key, label), length) in names.into_iter().zip(four_bar.lengths()) {
            findings.length(key, label, length).about(Topic::Size);
        }
        let class = Reading::Word(four_bar.grashof().name().into());
        findings.plain("grashof", "Grashof class", class).about(Topic::Class);
        let toggles = Reading::Numbers(four_bar.toggles().into_iter().map(f64::to_degrees).collect());
        findings
            .record("toggle_angles", "Crank angles at toggles", toggles, Measure::Angle)
            .about(Topic::Detail);
    }
    change_points(&analysis.change_points, settings.input, findings);
    if let Some(ratio) = four_bar.map(|four_bar| link_ratio(four_bar.lengths())) {
        findings.number("link_ratio", "Longest ÷ shortest link", ratio, Measure::Plain).about(Topic::Detail);
    }
    if let Some(rpm) = settings.rpm {
        findings.number("speed", "Speed", rpm.value, Measure::In("rpm")).about(Topic::Speed);
    }
    if let Some(speed) = settings.linear_speed {
        findings
            .number("speed", "Speed", speed.value, Measure::In(settings.linear_rate_unit(1)))
            .about(Topic::Speed);
    }
    findings.joints =
        analysis.motion.linkage().joints.iter().map(|joint| (joint.name.clone(), joint.at)).collect();
}

fn output(&Analysis { ref motion, output, extremes, travel, .. }: &Analysis, findings: &mut Findings) {
    const EQUAL_STROKES: f64 = 1.0 + 1e-6;
    let Some(extremes) = extremes else { return };
    match output {
        Output::Stroke(_) | Output::Coordinate(..) | Output::Length(_) => {
            findings.length("stroke", "Stroke", extremes.span()).about(Topic::Motion)
        }
        Output::Swing(_) => findings.angle("swing", "Swing", extremes.span()).about(Topic::Motion),
        Output::Angle(_) | Output::Path(_) => return,
    }
    if !motion.has_time_ratio(output, travel) {
        return;
    }
    let ratio = extremes.time_ratio(travel);
    findings.number("time_ratio", "Time ratio", ratio, Measure::Plain).about(Topic::Motion);
    findings.angle("imbalance_angle", "Imbalance angle", imbalance_of(ratio)).about(Topic::Detail);
    if ratio > EQUAL_STROKES {
        let slow = heading(motion.linkage(), output, extremes.rising_share(travel) > 0.5);
        findings.plain("slow_stroke", "Slow stroke", Reading::Word(slow)).about(Topic::Detail);
    }
}

fn velocity_ratio(analysis: &Analysis, settings: &Settings, findings: &mut Findings) {
    if analysis.output.is_input(analysis.motion.linkage()) {
        return;
    }
    let range = Reading::Range(analysis.motion.ratio_range(analysis.output, analysis.travel));
    let unit = Some(settings.ratio_unit(analysis.output.is_angle())).filter(|unit| !unit.is_empty());
    let topic = if analysis.is_about_leverage() { Topic::Motion } else { Topic::Footnote };
    findings
        .record("velocity_ratio_range", "Velocity ratio", range, unit.map_or(Measure::Plain, Measure::In))
        .about(topic);
}

/// Where a driver transmits worse than the four-bar that it rocks, its angle goes before the four-bar's, which must
/// not then pass for the least of all.
fn transmission(transmissions: &[Transmission], driver_pin: Option<JointId>, findings: &mut Findings) {
    const SAME_ANGLE: f64 = 2e-8;
    let Some(main) = transmissions.first() else { return };
    let drivers =
        transmissions.iter().find(|each| Some(each.dyad.joint) == driver_pin).map(|each| each.worst.value);
    let is_worse = drivers.is_some_and(|drivers| drivers < main.worst.value - SAME_ANGLE);
    if let Some(least) = drivers {
        let topic = if is_worse { Topic::Transmission } else { Topic::Other };
        findings
            .angle("driver_min_transmission_angle", "Driver's least transmission angle", least)
            .about(topic);
    }
    let label = if is_worse { "Four-bar's least transmission angle" } else { "Least transmission angle" };
    findings.angle("min_transmission_angle", label, main.worst.value).about(Topic::Transmission);
    let (label, range) =
        ("Transmission angle or its supplement", Reading::Range(main.range.map(f64::to_degrees)));
    findings.record("transmission_angle_range", label, range, Measure::Angle).about(Topic::Detail);
}

fn change_points(points: &[ChangePoint], measure: InputMeasure, findings: &mut Findings) {
    // They are located to about 1e-8, so a round figure is given as such.
    let in_steps = |point: &ChangePoint| match measure.is_linear() {
        true => (point.input * 1e4).round() as i64,
        false => {
            1_800_000 - (((180.0 - point.input.to_degrees()) * 1e4).round() as i64).rem_euclid(3_600_000)
        }
    };
    let inputs = points.iter().map(in_steps).sorted().dedup().map(|steps| steps as f64 / 1e4).collect();
    if !points.is_empty() {
        let label = measure.pick("Input angles at change points", "Inputs at change points");
        findings
            .record("change_points", label, Reading::Numbers(inputs), measure.measure())
            .about(Topic::Detail);
    }
}
