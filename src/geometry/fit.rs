//! Fits tangent-continuous arcs to a closed curve that is made of smooth pieces.
//!
//! Pieces that are arcs already become one span each, and corners between pieces are kept. The rest is
//! covered greedily with biarcs (Bolton, 1975): pairs of arcs that match the curve's point and direction at both ends.

mod biarc;

use self::biarc::{Biarc, Limits};
use super::angle_between;
use super::contour::{Contour, Vertex};
use super::span::Span;
use crate::numeric::{boundary, spaced};

pub(crate) use biarc::Sample;

/// A smaller change of direction between two pieces is rounding, not a corner.
const CORNER: f64 = 1e-4;
/// How far a biarc's ends may turn from its chord. Beyond it, distances to the wrong arc could pass as small.
const STEEPEST: f64 = 0.9;
/// The share of the tolerance that is used; the rest covers what measuring the error can miss.
const AIM: f64 = 0.98;
/// The greatest radius, in shortest spans: 10 m to 0.005 mm. A solid modeller's space may end at 500 m.
const WIDEST: f64 = 2e6;
pub(crate) const MOST_SPANS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Free,
    /// A circular arc or a straight line.
    Arc,
    /// More of the arc that the piece before it lies on.
    SameArc,
}

#[derive(Clone, Debug)]
pub(crate) struct Fit {
    pub contour: Contour,
    /// The greatest distance from the curve to the contour. It exceeds the tolerance only where the curve has
    /// detail finer than the shortest span.
    pub error: f64,
}

/// Fits a curve that has one piece for each of `forms`. `curve` takes a piece and a share of it, from 0 to 1.
///
/// No span's chord is under `shortest`, and no radius is over `WIDEST` times that, unless the curve is itself of
/// such a size. `None` if it would take more than `MOST_SPANS`.
pub(crate) fn fit_closed(
    forms: &[Form],
    curve: impl Fn(usize, f64) -> Sample,
    tolerance: f64,
    shortest: f64,
) -> Option<Fit> {
    let reach = curve(0, 0.0).point.to_vec2().length();
    let limits = Limits { shortest, widest: (WIDEST * shortest).max(4.0 * reach) };
    let fitter = Fitter { forms, curve, limits, aim: AIM * tolerance, least_chord: 2.04 * shortest };
    let mut fit = Fit { contour: Contour { vertices: Vec::new(), closed: true }, error: 0.0 };
    for run in fitter.breaks().windows(2) {
        let (from, to) = (run[0] as f64, run[1] as f64);
        let is_one_arc = fitter.form(run[0]) != Form::Free
            && (run[0] + 1..run[1]).all(|piece| fitter.form(piece) == Form::SameArc);
        if is_one_arc {
            fitter.add_arc(from, to, &mut fit);
        } else {
            fitter.add_biarcs(from, to, &mut fit)?;
        }
    }
    Some(fit)
}

/// The same for a curve whose ends are apart.
pub(crate) fn fit_open(
    forms: &[Form],
    curve: impl Fn(usize, f64) -> Sample,
    tolerance: f64,
    shortest: f64,
) -> Option<Fit> {
    // A line back to the start closes it, and is the last span.
    let (start, end) = (curve(0, 0.0).point, curve(forms.len().checked_sub(1)?, 1.0).point);
    let closed = |piece: usize, share: f64| match piece < forms.len() {
        true => curve(piece, share),
        false => Sample { point: end.lerp(start, share), tangent: (start - end).normalize() },
    };
    let mut fit = fit_closed(&[forms, &[Form::Arc]].concat(), closed, tolerance, shortest)?;
    fit.contour.closed = false;
    Some(fit).filter(|fit| fit.contour.is_drawable())
}

/// The parameter along the whole curve is a piece's number plus a share of it, and may go round again.
struct Fitter<'a, Curve> {
    forms: &'a [Form],
    curve: Curve,
    limits: Limits,
    aim: f64,
    /// Of a biarc.
    least_chord: f64,
}

impl<Curve: Fn(usize, f64) -> Sample> Fitter<'_, Curve> {
    fn form(&self, piece: usize) -> Form {
        self.forms[piece % self.forms.len()]
    }

    fn leaving(&self, t: f64) -> Sample {
        (self.curve)(t as usize % self.forms.len(), t.fract())
    }

    fn arriving(&self, t: f64) -> Sample {
        if t.fract() > 0.0 {
            return self.leaving(t);
        }
        (self.curve)((t as usize + self.forms.len() - 1) % self.forms.len(), 1.0)
    }

    fn biarc(&self, from: f64, to: f64) -> Biarc {
        Biarc::new(self.leaving(from), self.arriving(to), self.limits)
    }

    fn is_corner(&self, piece: usize) -> bool {
        angle_between(self.arriving(piece as f64).tangent, self.leaving(piece as f64).tangent).abs() > CORNER
    }

    fn too_short(&self, from: f64, to: f64) -> bool {
        let start = self.leaving(from).point;
        let within = |t: f64, reach: f64| start.distance(self.arriving(t).point) < reach;
        // The middle tells a short stretch from one that goes nearly all the way round.
        within(to, self.least_chord) && within(from.midpoint(to), 2.0 * self.least_chord)
    }

    /// The pieces at which a span must start, once round and the first again.
    fn breaks(&self) -> Vec<usize> {
        let count = self.forms.len();
        let starts_span = |&piece: &usize| match self.form(piece) {
            Form::SameArc => false,
            Form::Arc => true,
            Form::Free => self.form(piece + count - 1) != Form::Free || self.is_corner(piece),
        };
        let mut breaks: Vec<usize> = Vec::new();
        for piece in (0..count).filter(starts_span) {
            match breaks.last_mut() {
                Some(last) if self.too_short(*last as f64, piece as f64) => {
                    if self.is_corner(piece) {
                        *last = piece;
                    }
                }
                _ => breaks.push(piece),
            }
        }
        let again = breaks.first().unwrap_or(&0) + count;
        breaks.pop_if(|last| self.too_short(*last as f64, again as f64));
        if breaks.is_empty() {
            breaks.push(again - count);
        }
        breaks.push(again);
        breaks
    }

    fn add_arc(&self, from: f64, to: f64, fit: &mut Fit) {
        let samples: Vec<Sample> = spaced(from, to, 4 * (to - from) as usize)
            .map(|t| if t == from { self.leaving(t) } else { self.arriving(t) })
            .collect();
        let sweep: f64 = samples.windows(2).map(|pair| angle_between(pair[0].tangent, pair[1].tangent)).sum();
        let (start, end) = (samples[0].point, self.leaving(to).point);
        let is_straight = sweep.abs() < CORNER && start.distance(end) > self.limits.widest * sweep.abs();
        let span = Span { start, end, bulge: if is_straight { 0.0 } else { (sweep / 4.0).tan() } };
        fit.error = samples.iter().map(|sample| span.distance(sample.point)).fold(fit.error, f64::max);
        fit.contour.vertices.push(Vertex { at: start, bulge: span.bulge });
    }

    fn add_biarcs(&self, from: f64, to: f64, fit: &mut Fit) -> Option<()> {
        let (mut start, mut step) = (from, 0.2);
        while start < to {
            let mut end = self.spare_the_last(start, self.furthest(start, to, step), to);
            let (biarc, error) = loop {
                let biarc = self.biarc(start, end);
                let error = self.error(&biarc, start, end, 3);
                // The search measures coarsely, and can miss a narrow hump.
                let shorter = start + 0.8 * (end - start);
                let can_shorten =
                    || shorter < end && !self.too_short(start, shorter) && !self.too_short(shorter, to);
                if error <= self.aim / AIM.sqrt() || !error.is_finite() || !can_shorten() {
                    break (biarc, error);
                }
                end = shorter;
            };
            if !error.is_finite() || fit.contour.vertices.len() >= MOST_SPANS {
                return None;
            }
            fit.error = fit.error.max(error);
            fit.contour
                .vertices
                .extend(biarc.spans().map(|span| Vertex { at: span.start, bulge: span.bulge }));
            (start, step) = (end, end - start);
        }
        Some(())
    }

    /// Where the longest biarc from `start` ends. Its error grows about as the cube of its length.
    fn furthest(&self, start: f64, to: f64, guess: f64) -> f64 {
        let (mut good, mut bad) = (start, f64::INFINITY);
        let mut end = (start + guess).min(to);
        for attempt in 0..60 {
            if self.too_short(start, end) {
                end = boundary(|t| !self.too_short(start, t), to, end);
                if end >= bad || self.excess(start, end) > 1.0 {
                    return end;
                }
            }
            let excess = self.excess(start, end);
            *(if excess <= 1.0 { &mut good } else { &mut bad }) = end;
            let near_enough = (0.85..=1.0).contains(&excess) || bad - good < 0.03 * (good - start);
            if good == to || near_enough || (attempt >= 10 && good > start) {
                break;
            }
            let next = (start + (end - start) * (0.93 / excess).cbrt().clamp(0.4, 3.0)).min(to);
            end = if next > good && next < bad { next } else { good.midpoint(bad.min(to)) };
        }
        if good > start { good } else { end }
    }

    /// Moves an end back where it would leave a sliver before `to`.
    fn spare_the_last(&self, start: f64, end: f64, to: f64) -> f64 {
        if end == to {
            return end;
        }
        let middle = start.midpoint(to);
        let is_sound =
            |from: f64, until: f64| !self.too_short(from, until) && self.excess(from, until) <= 1.0;
        if middle < end && is_sound(start, middle) && is_sound(middle, to) {
            return middle;
        }
        if !self.too_short(end, to) {
            return end;
        }
        let earlier = boundary(|t| !self.too_short(t, to), start, end);
        if earlier == start || self.too_short(start, earlier) { to } else { earlier }
    }

    /// A biarc's error as a multiple of what is allowed.
    fn excess(&self, from: f64, to: f64) -> f64 {
        let biarc = self.biarc(from, to);
        if biarc.steepness < STEEPEST { self.error(&biarc, from, to, 1) / self.aim } else { f64::INFINITY }
    }

    /// Each piece is measured by itself, since equal shares of two pieces may differ greatly in length.
    fn error(&self, biarc: &Biarc, from: f64, to: f64, thoroughness: usize) -> f64 {
        let chord = biarc.ends[0].point.distance(biarc.ends[1].point);
        let (mut start, mut at_start, mut worst) = (from, biarc.ends[0].point, 0.0_f64);
        while start < to {
            let end = (start.floor() + 1.0).min(to);
            let at_end = self.arriving(end).point;
            let intervals =
                thoroughness * (2 + (10.0 * (at_start.distance(at_end) / chord).min(1.0)) as usize);
            let (piece, first, step) =
                (start as usize % self.forms.len(), start.fract(), (end - start) / intervals as f64);
            let off = |steps: f64| biarc.distance((self.curve)(piece, first + step * steps).point);
            worst = highest_hump(off, intervals, worst);
            (start, at_start) = (end, at_end);
        }
        worst
    }
}

/// The greater of `known` and the top of a function from 0 to `intervals`; infinite if it meets a NaN.
///
/// Whole steps find the humps, and a parabola through each finds its top.
fn highest_hump(height: impl Fn(f64) -> f64, intervals: usize, known: f64) -> f64 {
    let mut three = [0.0, height(0.0), height(1.0)];
    let mut highest = known;
    for middle in 1..intervals {
        three = [three[1], three[2], height(middle as f64 + 1.0)];
        let [before, here, after] = three;
        if (before + here + after).is_nan() {
            return f64::INFINITY;
        }
        let (bend, tallest) = (2.0 * here - before - after, before.max(here).max(after));
        let aside = 0.5 * (after - before) / bend;
        let (least, most) =
            (if middle == 1 { -1.0 } else { -0.6 }, if middle + 1 == intervals { 1.0 } else { 0.6 });
        highest = highest.max(tallest);
        if bend > 0.0 && (least..most).contains(&aside) && tallest > 0.7 * highest {
            highest = highest.max(height(middle as f64 + aside));
        }
    }
    highest
}

#[cfg(test)]
mod tests {
    use kurbo::{Point, Vec2};

    use std::f64::consts::{PI, TAU};

    use super::*;

    fn ellipse(size: f64) -> impl Fn(usize, f64) -> Sample {
        move |_, share| {
            let (sin, cos) = (TAU * share).sin_cos();
            Sample {
                point: Point::new(size * cos, 0.4 * size * sin),
                tangent: Vec2::new(-sin, 0.4 * cos).normalize(),
            }
        }
    }

    fn kinks(contour: &Contour) -> Vec<f64> {
        let spans: Vec<Span> = contour.spans().collect();
        let pairs = spans.iter().zip(spans.iter().cycle().skip(1));
        pairs.map(|(from, to)| angle_between(from.tangent(1.0), to.tangent(0.0)).abs()).collect()
    }

    #[test]
    fn an_ellipse_is_smooth_and_within_tolerance_at_any_size() {
        for (size, tolerance) in [(2.5, 1e-5), (2.5, 0.5), (50.0, 1e-3), (1000.0, 1e-4), (1000.0, 0.5)] {
            let curve = ellipse(size);
            let fit = fit_closed(&[Form::Free], &curve, tolerance, 0.005).unwrap();
            let worst = spaced(0.0, 0.26, 1500)
                .map(|share| fit.contour.distance(curve(0, share).point))
                .fold(0.0, f64::max);
            assert!(worst <= 1.001 * fit.error && fit.error <= tolerance, "{size}: {worst} {}", fit.error);
            assert!(kinks(&fit.contour).iter().all(|&kink| kink < 1e-9));
            assert!(fit.contour.spans().all(|span| span.start.distance(span.end) >= 0.005));
            assert!((fit.contour.area() - PI * 0.4 * size * size).abs() < 5.0 * size * tolerance);
        }
    }

    #[test]
    fn arcs_stay_whole_and_corners_stay_sharp() {
        // A half disc whose arc comes as two pieces, at the end of the list and at its start.
        let half_disc = |piece: usize, share: f64| {
            if piece == 1 {
                return Sample { point: Point::new(20.0 * share - 10.0, 0.0), tangent: Vec2::new(1.0, 0.0) };
            }
            let spoke = Vec2::from_angle(PI / 2.0 * (share + if piece == 0 { 1.0 } else { 0.0 }));
            Sample { point: (spoke * 10.0).to_point(), tangent: spoke.turn_90() }
        };
        let fit = fit_closed(&[Form::SameArc, Form::Arc, Form::Arc], half_disc, 1e-3, 0.005).unwrap();
        assert_eq!(fit.contour.vertices.len(), 2);
        assert!((fit.contour.area() - 50.0 * PI).abs() < 1e-9);
        assert!(kinks(&fit.contour).iter().all(|kink| (kink - PI / 2.0).abs() < 1e-9));
    }

    #[test]
    fn a_piece_shorter_than_a_span_joins_its_neighbours() {
        let ends = [0.0, 0.3, 0.300_001, 0.999_999, 1.0];
        let circle = |piece: usize, share: f64| {
            let spoke = Vec2::from_angle(TAU * (ends[piece] + share * (ends[piece + 1] - ends[piece])));
            Sample { point: (spoke * 10.0).to_point(), tangent: spoke.turn_90() }
        };
        let fit = fit_closed(&[Form::Free, Form::Arc, Form::Free, Form::Arc], circle, 1e-4, 0.005).unwrap();
        assert!(fit.contour.spans().all(|span| span.start.distance(span.end) >= 0.005));
        assert!((fit.contour.area() - 100.0 * PI).abs() < 1e-6);
    }

    #[test]
    fn the_error_is_honest_where_pieces_differ_greatly_in_length() {
        let ends = [0.0, 0.1, 0.1001, 0.1002, 0.55, 0.5501, 0.8, 0.80001, 1.0];
        let curve = |piece: usize, share: f64| {
            ellipse(50.0)(0, ends[piece] + share * (ends[piece + 1] - ends[piece]))
        };
        for tolerance in [1e-4, 1e-3, 1e-2] {
            let fit = fit_closed(&[Form::Free; 8], curve, tolerance, 0.005).unwrap();
            let off = |share: f64| fit.contour.distance(ellipse(50.0)(0, share).point);
            let worst = [0.1, 0.55, 0.8]
                .into_iter()
                .flat_map(|at| spaced(at - 0.05, at + 0.05, 300))
                .map(off)
                .fold(0.0, f64::max);
            assert!(worst <= 1.001 * fit.error && fit.error <= tolerance, "{worst} {}", fit.error);
        }
    }

    /// Curves r = 1 + depth·cos 3θ. At a depth of 0.1 their three flattest points have no curvature at all.
    #[test]
    fn no_arc_is_huge_where_a_curve_is_nearly_straight_or_inflects() {
        let mut random = fastrand::Rng::with_seed(11);
        let mut lines = 0;
        for case in 0..40 {
            let (size, tolerance) =
                (10_f64.powf(0.7 + 2.3 * random.f64()), 10_f64.powf(-1.0 - 4.0 * random.f64()));
            let depth = 0.1 + [0.0, 1e-4, 1e-2, 0.1][case % 4] * random.f64();
            let curve = |_, share: f64| {
                let (spoke, (sin, cos)) = (Vec2::from_angle(TAU * share), (3.0 * TAU * share).sin_cos());
                let (radius, slope) = (1.0 + depth * cos, -3.0 * depth * sin);
                let tangent = (spoke * slope + spoke.turn_90() * radius).normalize();
                Sample { point: (spoke * size * radius).to_point(), tangent }
            };
            let Fit { contour, error } = fit_closed(&[Form::Free], curve, tolerance, 0.005).unwrap();
            for span in contour.spans() {
                let chord = span.start.distance(span.end);
                let radius = chord * (1.0 + span.bulge.powi(2)) / (4.0 * span.bulge.abs());
                assert!(chord >= 0.005 && (span.bulge == 0.0 || radius <= 10_000.001), "{case}: {span:?}");
                lines += usize::from(span.bulge == 0.0);
            }
            assert!(kinks(&contour).iter().all(|&kink| kink < 2e-6), "{case}");
            let off = |share: f64| contour.distance(curve(0, share).point);
            let worst = spaced(0.11, 0.22, 150).map(off).fold(0.0, f64::max);
            assert!(worst <= 1.01 * error && error <= tolerance, "{case}: {worst} {error} {tolerance}");
        }
        assert!(lines > 20, "{lines}");
    }

    #[test]
    fn detail_finer_than_a_span_shows_in_the_error() {
        let fit = fit_closed(&[Form::Free], ellipse(0.05), 1e-8, 0.005).unwrap();
        assert!(fit.error > 1e-8);
        assert!(fit.contour.spans().all(|span| span.start.distance(span.end) >= 0.005));
    }
}
