//! A cam of a given size, and the extremes of its surface over a turn.

use kurbo::Point;

use super::eccentric::Eccentric;
use super::follower::{Contact, Layout, Tip};
use super::spec::Spec;
use crate::base::Direction;
use crate::law::{LiftState, Peak, Program};

#[derive(Clone, Copy)]
pub(crate) struct Cam<'a> {
    pub layout: Layout,
    pub program: &'a Program,
    pub disc: Option<&'a Eccentric>,
    /// Whether extremes are located, or only sampled.
    pub exact: bool,
}

impl<'a> Cam<'a> {
    pub fn new(layout: Layout, spec: &'a Spec) -> Self {
        Self { layout, program: &spec.program.value, disc: spec.disc.as_ref(), exact: true }
    }

    /// One to call `with_base` on.
    pub fn of_any_size(spec: &'a Spec, direction: Direction) -> Self {
        Self::new(Layout::new(spec.follower.value, 1.0, direction.sign()), spec)
    }

    pub fn roughly(self) -> Self {
        Self { exact: false, ..self }
    }

    pub fn with_base(self, base: f64) -> Self {
        Self { layout: Layout::new(self.layout.follower, base, self.layout.sense), ..self }
    }

    /// A point of the fixed frame, on the cam as it stands at cam angle 0.
    pub fn onto_cam(&self, angle: f64, point: Point) -> Point {
        self.layout.cam_pose(angle).local(point)
    }

    pub fn pitch_point(&self, state: LiftState) -> Point {
        self.onto_cam(state.angle, self.layout.contact(state.lift).trace)
    }

    pub fn surface_point(&self, state: LiftState) -> Point {
        self.onto_cam(state.angle, self.layout.contact(state.lift).point)
    }

    pub fn greatest(&self, measure: impl Fn(&Contact) -> f64) -> Peak {
        let of_lift = |lift| measure(&self.layout.contact(lift));
        if self.exact { self.program.greatest(of_lift) } else { self.program.roughly_greatest(of_lift) }
    }

    /// The greatest pressure angle, unsigned.
    pub fn steepest(&self) -> Peak {
        let peak = self.greatest(|at| (at.travel.cross(at.normal) / at.travel.dot(at.normal)).abs());
        Peak { value: peak.value.atan(), ..peak }
    }

    /// The least convex radius of curvature, leaving corners aside; negative where the cam is undercut.
    pub fn sharpest(&self) -> Peak {
        let peak = self.greatest(|contact| contact.sharpness);
        // A pitch curve with no convex stretch does all its turning at corners.
        let only_corners = self.layout.follower.tip != Tip::Flat && peak.value <= 0.0;
        Peak {
            value: if only_corners { f64::INFINITY } else { self.layout.contact(peak.lift).radius },
            ..peak
        }
    }

    /// The radius of the pitch curve's tightest hollow, leaving corners aside.
    pub fn tightest_hollow(&self) -> Option<Peak> {
        if self.layout.follower.tip == Tip::Flat {
            return None;
        }
        let peak = self.greatest(|contact| -contact.sharpness);
        (peak.value > 0.0).then(|| Peak { value: 1.0 / peak.value, ..peak })
    }

    /// The furthest that the curve `beyond` the surface gets from the cam's centre.
    pub fn greatest_radius(&self, beyond: f64) -> Peak {
        let peak = self.greatest(|contact| (contact.point + contact.normal * beyond).to_vec2().hypot2());
        Peak { value: peak.value.sqrt(), ..peak }
    }

    /// The ends of the stretch of a flat face that the cam touches, on the follower's x axis.
    pub fn face_span(&self) -> (f64, f64) {
        let along = |lift| self.layout.along_face(lift);
        (self.program.least(along).value, self.program.greatest(along).value)
    }
}
