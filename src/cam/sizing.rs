//! The least base radius that meets a set of goals.

use super::follower::{Follower, Layout, Mount, Tip};
use super::spec::Spec;
use super::surface::Cam;
use crate::base::{INSIDE_LIMIT, ON_THE_LIMIT};
use crate::numeric::{maximum, root, spaced};

/// What a base radius must achieve. Each is left out where it does not apply.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Goals {
    pub pressure_angle: Option<f64>,
    /// The least radius of curvature on the convex parts of the surface.
    pub convex_radius: Option<f64>,
    /// The least radius of curvature in the hollows of the pitch curve.
    pub hollow_radius: Option<f64>,
    /// The furthest that the surface may reach from the centre.
    pub greatest_radius: Option<f64>,
    pub least_base: f64,
}

/// Which goal keeps a cam from being smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    PressureAngle,
    ConvexRadius,
    HollowRadius,
    Pivot,
    Room,
}

impl Goals {
    /// What the design states, with `advice` (from 0 to 1) of the default margins where it states nothing.
    ///
    /// `room` is the radius that a stated bore or keyway needs.
    pub(super) fn of(spec: &Spec, stroke: f64, room: Option<f64>, pin: f64, advice: f64) -> Self {
        let follower = spec.follower.value;
        let (roller, travel) = (follower.radius(), stroke * follower.lever());
        // A radius of exactly nothing would be a cusp.
        let convex =
            spec.min_curvature_radius.map(|limit| limit.value.max(INSIDE_LIMIT * travel)).or(match follower
                .tip
            {
                Tip::Roller(radius) => Some(advice * radius / 4.0),
                Tip::Flat => Some(advice * travel / 5.0),
                Tip::Knife => None,
            });
        let outer_flank = spec.groove.map(|groove| roller + groove.clearance + convex.unwrap_or(0.0));
        // A cutter that fits a hollow exactly would have to stop dead in it.
        let cutter =
            spec.cutter_radius.map(|cutter| 1.02 * cutter.value - roller).filter(|&radius| radius > 0.0);
        // A step is no higher than the base that it stands on.
        let step = if spec.program.value.drops.is_empty() { 0.0 } else { travel };
        Self {
            pressure_angle: spec.max_pressure_angle.map(|limit| limit.value),
            convex_radius: convex,
            hollow_radius: outer_flank.or(cutter),
            greatest_radius: follower.pivot().map(|pivot| (1.0 - INSIDE_LIMIT) * pivot.x - pin / 2.0),
            least_base: room.unwrap_or(advice * (travel / 3.0).max(roller / 2.0)).max(advice * step),
        }
    }

    /// How far each goal is exceeded, as a share of it; negative where it is missed.
    fn margins(&self, cam: &Cam) -> impl Iterator<Item = (Binding, f64)> {
        let follower = cam.layout.follower;
        let convex = |radius: f64| {
            let sharpest = cam.greatest(|contact| contact.sharpness).value;
            match follower.tip {
                Tip::Flat => (-sharpest - radius) / (radius + cam.program.stroke * follower.lever()),
                _ => 1.0 - sharpest * (radius + follower.radius()),
            }
        };
        let hollow =
            |radius: f64| cam.tightest_hollow().map_or(1.0, |tightest| 1.0 - radius / tightest.value);
        [
            self.pressure_angle.map(|limit| (Binding::PressureAngle, 1.0 - cam.steepest().value / limit)),
            self.convex_radius.map(|radius| (Binding::ConvexRadius, convex(radius))),
            self.hollow_radius.map(|radius| (Binding::HollowRadius, hollow(radius))),
            self.greatest_radius
                .map(|most| (Binding::Pivot, (most - cam.greatest_radius(0.0).value) / most.abs())),
        ]
        .into_iter()
        .flatten()
    }

    /// The narrowest margin. Sampling can only overstate it, so a clear miss needs no closer look.
    fn margin(&self, cam: &Cam) -> f64 {
        let narrowest = |cam: &Cam| self.margins(cam).map(|(_, margin)| margin).fold(1.0, f64::min);
        let rough = narrowest(&cam.roughly());
        if cam.exact && rough > -0.1 { narrowest(cam) } else { rough }
    }

    pub(super) fn are_met(&self, cam: &Cam) -> bool {
        let (least, most) = cam.layout.follower.reach(cam.program.stroke);
        cam.layout.base > least && cam.layout.base < most && self.margin(cam) >= -ON_THE_LIMIT
    }

    pub fn binding(&self, cam: &Cam) -> Binding {
        let tight = self.margins(cam).filter(|(_, margin)| *margin < INSIDE_LIMIT);
        tight.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(Binding::Room, |(binding, _)| binding)
    }

    /// The least base radius that meets the goals, for this cam's follower and program.
    pub fn smallest(&self, cam: &Cam) -> Option<f64> {
        self.first_met(cam, &self.candidates(cam))
    }

    /// The greatest base radius that meets the goals; only an arm has one.
    pub fn largest(&self, cam: &Cam) -> Option<f64> {
        let falling: Vec<f64> = self.candidates(cam).into_iter().rev().collect();
        cam.layout.follower.swings().then(|| self.first_met(cam, &falling))?
    }

    /// Rising base radii that span all that the follower can reach.
    pub(super) fn candidates(&self, cam: &Cam) -> Vec<f64> {
        let follower = cam.layout.follower;
        let (least, most) = follower.reach(cam.program.stroke);
        let size = cam.program.stroke * follower.lever() + follower.radius() + least;
        let (least, most) = ((least + INSIDE_LIMIT * size).max(self.least_base), most - INSIDE_LIMIT * size);
        if most.is_finite() {
            return if least < most { spaced(least, most, 24).collect() } else { Vec::new() };
        }
        (0..40).map(|step| least + 0.25 * size * (1.5_f64.powi(step) - 1.0)).collect()
    }

    fn first_met(&self, cam: &Cam, candidates: &[f64]) -> Option<f64> {
        // The search stops this little on the safe side, so that a limit is met and never overshot.
        const SAFE: f64 = 1e-11;
        let margin = |base: f64| self.margin(&cam.with_base(base));
        let mut missed: Vec<f64> = Vec::new();
        let met = candidates.iter().copied().find(|&base| {
            missed.push(margin(base));
            missed[missed.len() - 1] >= 0.0
        });
        let (bad, good) = match met {
            Some(base) if missed.len() == 1 => return Some(base),
            Some(base) => (candidates[missed.len() - 2], base),
            None => {
                // A window may lie between two candidates.
                let nearest = (0..missed.len()).max_by(|&a, &b| missed[a].total_cmp(&missed[b]))?;
                let (before, after) = (nearest.saturating_sub(1), (nearest + 1).min(missed.len() - 1));
                let best = maximum(margin, candidates[before], candidates[after], 2);
                (candidates[before], (best.value >= 0.0).then_some(best.at)?)
            }
        };
        let off_target =
            |base: f64| Some(margin(base) - 2.0 * SAFE).filter(|off| off.abs() > SAFE).unwrap_or(0.0);
        let found = root(off_target, bad, good).unwrap_or(good);
        let safer = (0..12).map(|step| found + (good - found) * 1e-12 * (10f64.powi(step) - 1.0));
        safer.chain([good]).find(|&base| margin(base) >= 0.0)
    }

    /// Where no base radius meets the goals: the one that comes nearest, and the goal that it misses most.
    pub fn nearest_miss(&self, cam: &Cam) -> Option<(f64, Binding)> {
        let candidates = self.candidates(cam);
        let margin = |base: f64| self.margin(&cam.with_base(base).roughly());
        let base = maximum(margin, *candidates.first()?, *candidates.last()?, 24).at;
        Some((base, self.binding(&cam.with_base(base))))
    }

    /// The base radius with the least pressure angle that the follower can reach, and that angle.
    pub fn gentlest(&self, cam: &Cam) -> Option<(f64, f64)> {
        let candidates = self.candidates(cam);
        let gentleness = |base: f64| -cam.with_base(base).steepest().value;
        let best = maximum(gentleness, *candidates.first()?, *candidates.last()?, 12);
        Some((best.at, -best.value))
    }

    /// The offset of a translating roller or knife edge that allows the smallest cam, and that base radius.
    pub fn best_offset(&self, cam: &Cam) -> Option<(f64, f64)> {
        let Layout { follower, sense, .. } = cam.layout;
        if follower.swings() || follower.tip == Tip::Flat {
            return None;
        }
        // At the offset e, the follower must start at a height of (lean(1) − e) ÷ slope and (lean(−1) + e) ÷ slope.
        let slope = self.pressure_angle?.tan();
        let lean = |side: f64| {
            cam.program.greatest(|lift| side * sense * lift.velocity - slope * lift.position).value
        };
        let (right, left) = (lean(1.0), lean(-1.0));
        let nearest = right.max(left) / (1.0 + slope * slope);
        let offset = ((right - left) / 2.0).clamp(-nearest, nearest);
        let shifted = Follower { mount: Mount::Slide { offset }, ..follower };
        Some((offset, self.smallest(&Cam { layout: Layout { follower: shifted, ..cam.layout }, ..*cam })?))
    }

    /// The nearest arm length and pivot distance, in round steps, for which some base radius meets the goals.
    pub fn workable_arm(&self, cam: &Cam) -> Option<(Mount, f64)> {
        let Mount::Arm { pivot, length, face_offset } = cam.layout.follower.mount else { return None };
        let step = 10f64.powf((pivot / 8.0).log10().floor());
        let round = |size: f64| (size / step).round().max(1.0) * step;
        let try_mount = |mount: Mount| {
            let follower = Follower { mount, ..cam.layout.follower };
            let moved = follower.pivot().map_or(0.0, |moved| moved.x - pivot);
            let goals = Self { greatest_radius: self.greatest_radius.map(|most| most + moved), ..*self };
            let cam = Cam { layout: Layout { follower, ..cam.layout }, ..*cam };
            let meets = |&base: &f64| goals.margin(&cam.with_base(base).roughly()) >= 0.01;
            goals.candidates(&cam).iter().any(meets).then(|| Some((mount, goals.smallest(&cam)?)))?
        };
        [1.0, 1.25, 1.5, 2.0, 3.0, 5.0].into_iter().find_map(|scale| {
            let pivot = if scale == 1.0 { pivot } else { round(pivot * scale) };
            let mut lengths: Vec<f64> = spaced(0.2, 1.1, 9).map(|share| round(share * pivot)).collect();
            lengths.sort_by(|a, b| (a - length * scale).abs().total_cmp(&(b - length * scale).abs()));
            lengths.truncate(if cam.layout.follower.tip == Tip::Flat { 1 } else { usize::MAX });
            lengths.into_iter().find_map(|length| try_mount(Mount::Arm { pivot, length, face_offset }))
        })
    }
}
