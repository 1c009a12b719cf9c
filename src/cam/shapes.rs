//! A sized cam's outlines and cutter paths, as arcs.

use super::follower::Tip;
use super::sized::SizedCam;
use crate::base::{Settings, Units, is_over, is_under};
use crate::geometry::Contour;

/// All run counter-clockwise. Where the cam cannot work they are polygons on the true curves, loops and all.
pub(crate) struct Shapes {
    /// The working surface: a groove's inner flank.
    pub surface: Contour,
    pub outer_flank: Option<Contour>,
    /// The greatest distance from the true surface to the arcs; `None` for polygons.
    pub error: Option<f64>,
    pub milling: Option<Milling>,
    /// Those of a conjugate pair's second cam.
    pub returning: Option<Box<Self>>,
}

pub(crate) struct Milling {
    /// The radius of the largest cutter that fits.
    pub largest: f64,
    /// The cam angle of the hollow that sets that, if one does.
    pub hollow: Option<f64>,
    /// Of the cutter's centre: along the surface, then along any outer flank. `None` where it would gouge the cam.
    pub paths: Option<Vec<Contour>>,
}

/// No shorter arc is written.
pub(crate) fn shortest_arc(units: Units) -> f64 {
    units.mm(0.005)
}

impl Shapes {
    pub fn new(sized: &SizedCam, settings: &Settings) -> Self {
        let (cam, shortest) = (sized.cam(), shortest_arc(settings.units));
        let returning = sized.returning.as_ref().map(|other| Box::new(Self::new(other, settings)));
        // A wide tolerance would spoil the shape of a small cam.
        let tolerance = (settings.tolerance / sized.spec.magnification).min(0.01 * cam.layout.base);
        // An error across the surface moves the follower by that ÷ cos(pressure angle).
        let flank =
            |beyond: f64| cam.fitted(beyond, tolerance * sized.steepest.value.cos().max(0.1), shortest);
        let fits: Option<Vec<_>> = sized.is_sound.then(|| sized.spec.flanks().map(flank).collect()).flatten();
        let Some(mut fits) = fits else {
            let traced = |beyond: f64| {
                let polygon = Contour::polygon(cam.traced(beyond, 360));
                if cam.layout.sense > 0.0 { polygon.reversed() } else { polygon }
            };
            return Self {
                surface: traced(0.0),
                outer_flank: sized.spec.track_width().map(traced),
                error: None,
                milling: None,
                returning,
            };
        };
        let path = |beyond: f64| {
            cam.fitted(beyond, tolerance, shortest)
                .filter(|fit| fit.error <= settings.tolerance)
                .map(|fit| fit.contour)
        };
        Self {
            error: Some(fits.iter().map(|fit| fit.error).fold(0.0, f64::max)),
            surface: fits.remove(0).contour,
            outer_flank: fits.pop().map(|fit| fit.contour),
            milling: sized.spec.cutter_radius.map(|cutter| Milling::new(sized, cutter.value, path)),
            returning,
        }
    }
}

impl Milling {
    fn new(sized: &SizedCam, cutter: f64, path: impl Fn(f64) -> Option<Contour>) -> Self {
        let (cam, follower, width) = (sized.cam(), sized.layout.follower, sized.spec.track_width());
        let corner = cam
            .program
            .jumps
            .iter()
            .find(|jump| jump.order == 1 && !jump.is_convex() && follower.tip != Tip::Flat);
        let hollow = || {
            corner
                .or(cam.program.drops.first())
                .map(|jump| (0.0, jump.angle))
                .or_else(|| cam.tightest_hollow().map(|peak| (peak.value, peak.angle)))
        };
        let (largest, hollow) = match width {
            Some(width) => (width / 2.0, None),
            None => hollow()
                .map_or((f64::INFINITY, None), |(radius, angle)| (radius + follower.radius(), Some(angle))),
        };
        let offsets = [cutter]
            .into_iter()
            .chain(width.filter(|_| is_under(cutter, largest)).map(|width| width - cutter));
        let fits = !is_over(cutter, largest) && !cam.crosses_itself(cutter);
        Self { largest, hollow, paths: fits.then(|| offsets.map(path).collect()).flatten() }
    }
}
