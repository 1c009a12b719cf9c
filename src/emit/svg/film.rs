//! Moving bodies, in SMIL. Each group's own transform is the first frame, for viewers that do not animate.

use itertools::Itertools;
use svg::Node;
use svg::node::element::{AnimateTransform, Group};

use super::canvas::Canvas;
use super::{finish, paper};
use crate::base::trimmed;
use crate::drawing::{Film, Reel};
use crate::emit::number::{Put, into_text};
use crate::geometry::wrap;

pub(crate) fn svg_film(film: &Film, title: &str) -> Vec<u8> {
    let inputs = frames(film.inputs.iter().map(|&input| [input]), " ");
    let seconds = trimmed(film.seconds, 4);
    let mut root = paper(film.size, title).set("data-inputs", inputs).set("data-seconds", seconds.as_str());
    let mut timing =
        AnimateTransform::new().set("dur", format!("{seconds}s")).set("repeatCount", "indefinite");
    if let Some(times) = &film.times {
        let listed = |separator: &str| times.iter().map(|&time| trimmed(time, 7)).join(separator);
        root.assign("data-times", listed(" "));
        timing.assign("keyTimes", listed(";"));
    }
    for reel in &film.reels {
        root.append(moving(reel, film.size.height, &timing));
    }
    finish(&root)
}

fn moving(reel: &Reel, top: f64, timing: &AnimateTransform) -> Group {
    let places = frames(reel.poses.iter().map(|pose| [pose.origin.x, top - pose.origin.y]), ";");
    // Unwrapped, or a crank would spin backwards between two frames.
    let angles = reel.poses.iter().scan(0.0, |angle: &mut f64, pose| {
        *angle += wrap(pose.angle() - *angle);
        Some([-angle.to_degrees()])
    });
    let turning = transformed("rotate", frames(angles, ";"), timing);
    transformed("translate", places, timing).add(turning.add(Canvas::on_paper(0.0).draw(&reel.items)))
}

fn transformed(kind: &str, values: String, timing: &AnimateTransform) -> Group {
    let first = values.split(';').next().filter(|first| !first.is_empty()).unwrap_or("0");
    let group = Group::new().set("transform", format!("{kind}({first})"));
    if values.split(';').all(|value| value == first || value.is_empty()) {
        return group;
    }
    group.add(timing.clone().set("attributeName", "transform").set("type", kind).set("values", values))
}

fn frames<const N: usize>(values: impl Iterator<Item = [f64; N]>, separator: &str) -> String {
    let mut out = Vec::new();
    for frame in values {
        for (index, value) in frame.into_iter().enumerate() {
            if !out.is_empty() {
                out.put(if index == 0 { separator } else { " " });
            }
            out.number(value, 3);
        }
    }
    into_text(out)
}
