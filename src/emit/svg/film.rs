//! Moving bodies, in SMIL. Each group's own transform is the first frame, for viewers that do not animate.

use svg::Node;
use svg::node::element::{AnimateTransform, Group};

use super::canvas::Canvas;
use super::{finish, paper};
use crate::drawing::{Film, Reel};
use crate::emit::number::{Put, into_text};
use crate::geometry::wrap;
use crate::units::trimmed;

pub(crate) fn svg_film(film: &Film, title: &str) -> Vec<u8> {
    let inputs = frames(film.inputs.iter().map(|&input| [input]), " ");
    let seconds = trimmed(film.seconds, 4);
    let mut root = paper(film.size, title).set("data-inputs", inputs).set("data-seconds", seconds.as_str());
    for reel in &film.reels {
        root.append(moving(reel, film.size.height, &format!("{seconds}s")));
    }
    finish(&root)
}

fn moving(reel: &Reel, top: f64, duration: &str) -> Group {
    let places = frames(reel.poses.iter().map(|pose| [pose.origin.x, top - pose.origin.y]), ";");
    // Unwrapped, or a crank would spin backwards between two frames.
    let angles = reel.poses.iter().scan(0.0, |angle: &mut f64, pose| {
        *angle += wrap(pose.angle() - *angle);
        Some([-angle.to_degrees()])
    });
    let turning = transformed("rotate", frames(angles, ";"), duration);
    transformed("translate", places, duration).add(turning.add(Canvas::on_paper(0.0).draw(&reel.items)))
}

fn transformed(kind: &str, values: String, duration: &str) -> Group {
    let first = values.split(';').next().filter(|first| !first.is_empty()).unwrap_or("0");
    let group = Group::new().set("transform", format!("{kind}({first})"));
    if values.split(';').all(|value| value == first || value.is_empty()) {
        return group;
    }
    let animation = AnimateTransform::new().set("attributeName", "transform").set("type", kind);
    group.add(animation.set("values", values).set("dur", duration).set("repeatCount", "indefinite"))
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
