//! A linear cam's plate, and the two pins that it slides on.

use std::f64::consts::FRAC_PI_4;

use kurbo::{Point, Rect};

use super::rig::Rig;
use crate::base::{Limits, ON_THE_LIMIT};
use crate::cam::CAM;
use crate::cam::developed::Profile;
use crate::geometry::{Contour, Vertex};
use crate::part::model::{Feature, Finish, Hole, HoleShape, Part, Purpose};
use crate::part::mounting::{Mounting, fixing_hole};
use crate::part::sizes::Sizes;
use crate::part::spacing::tolerance_on_cam;

/// The pins on either side of the follower's line.
pub(super) const CAM_GUIDES: [&str; 2] = ["H1", "H2"];

/// The beams that the slots leave of the plate.
#[derive(Clone, Copy)]
pub(super) struct Rails {
    /// The least depth between the guide slot and the lifting flank.
    pub web: f64,
    /// That under the guide slot, and over a track.
    pub depth: f64,
    /// The length of the guide slot.
    pub span: f64,
}

impl Rig<'_> {
    /// Gives the height of the middle of the contact.
    pub(super) fn linear(&mut self, profile: &Profile) -> (f64, Rails) {
        let (&Sizes { width, hole, thickness, .. }, program) = (self.sizes, &self.cam.program);
        let track = profile.returning.as_ref().map(|returning| profile.lifting.joined_to(returning, 1.0));
        let flanks = track.as_ref().unwrap_or(&profile.lifting).bounds();
        let line = -self.round(0.75 * width.max(2.0 * self.cam.roller()) + hole / 2.0 - flanks.y0);
        // The contact's normal passes between the pins, so that the plate does not rock on them.
        let lean = (program.stroke - line) * self.cam.steepest().value.min(FRAC_PI_4).tan();
        let spread = self.round(lean.max(1.5 * width).max(program.end / 8.0).max(self.cam.roller() + width));
        let span = program.end + 2.0 * spread;
        let rails = Rails {
            web: flanks.y0 - line - hole / 2.0,
            depth: (0.75 * width).max(span / 20.0).max(self.cam.roller()),
            span,
        };

        let drive = Point::new(-self.round((spread + self.pitch()).max(rails.depth - flanks.x0)), line);
        let mut holes = vec![
            Hole { joint: "A".into(), ..fixing_hole(drive, self.sizes) },
            self.guide_slot([-spread, program.end + spread].map(|x| Point::new(x, line))),
        ];
        let right =
            self.round((program.end + spread + hole).max(flanks.x1) + rails.depth - drive.x) + drive.x;
        let [bottom, top] =
            [line - self.round(rails.depth + hole / 2.0), line + self.round(flanks.y1 + rails.depth - line)];
        let blank = Rect::new(drive.x - self.round(width / 2.0), bottom, right, top);
        let outline =
            if track.is_some() { Contour::rectangle(blank) } else { edged(blank, &profile.lifting) };
        let highest = outline.bounds().y1;
        holes.extend(track.map(|contour| self.track(contour, profile)));

        let head = Mounting::new(self.sizes).proud_head().map_or(0.0, |[_, height]| height);
        let cam_z = thickness + head + self.sizes.gap() + self.bought.map_or(0.0, |bought| bought.side);
        let plate = Part::new("cam", outline, holes, self.sizes).with(Feature::Profile(f64::INFINITY));
        self.mount(plate, CAM, Point::ORIGIN, cam_z);
        for (joint, x) in CAM_GUIDES.into_iter().zip([-spread, spread]) {
            self.guide_pin(joint, Point::new(x, line), cam_z);
        }

        let front_z = cam_z + thickness + self.roller_gap();
        let (roller, pieces) = (self.cam.roller() > 0.0).then(|| self.roller(front_z)).unzip();
        self.assembly.hardware.extend(pieces.into_iter().flatten());
        let z = if roller.is_some() { front_z } else { cam_z };
        let far = self.stem(roller, highest, z);
        self.frame([Point::new(spread + self.foot_room(), line), Point::new(self.foot_room(), far)]);
        (cam_z + thickness / 2.0, rails)
    }

    /// The slot that the roller runs in.
    fn track(&self, contour: Contour, profile: &Profile) -> Hole {
        let (program, width) = (&self.cam.program, self.cam.spec.track_width().unwrap_or(0.0));
        let over = 2.0 * tolerance_on_cam(program.end, program.stroke, self.settings);
        let finish = Finish::Running {
            limits: Limits::new(width, [0.0, over]),
            play: width + over - 2.0 * self.cam.roller(),
        };
        let start = profile.lifting.vertices[0].at.midpoint(contour.vertices[contour.vertices.len() - 1].at);
        Hole { shape: HoleShape::Winding, contour, finish, ..Hole::round(Purpose::Guide, start, width, "") }
    }
}

/// A plate whose top edge is the flank, and runs level from each end of that to the side of the blank.
fn edged(blank: Rect, flank: &Contour) -> Contour {
    let mut top = flank.reversed().vertices;
    for side in [blank.x1, blank.x0] {
        let (end, beside) = if side == blank.x1 { (0, 1) } else { (top.len() - 1, top.len() - 2) };
        let corner = Vertex { at: Point::new(side, top[end].at.y), bulge: 0.0 };
        top[end].bulge *= f64::from(end == 0);
        // A level run-out is only drawn out.
        if (top[end].at.y - top[beside].at.y).abs() < ON_THE_LIMIT * blank.width() {
            top[end] = corner;
        } else {
            top.insert(end + usize::from(end > 0), corner);
        }
    }
    let foot = [blank.x0, blank.x1].map(|x| Vertex { at: Point::new(x, blank.y0), bulge: 0.0 });
    Contour { vertices: foot.into_iter().chain(top).collect(), closed: true }
}
