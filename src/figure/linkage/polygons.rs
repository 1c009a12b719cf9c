//! Velocity and acceleration polygons. Absolute rates are arrows from the pole; each link has an image.

use kurbo::{Point, Vec2};

use super::skeleton::{is_shown, label_all, shown_joints};
use crate::base::Settings;
use crate::drawing::{Layer, Sketch, Style, Symbol};
use crate::figure::content::Panel;
use crate::geometry::Contour;
use crate::geometry::polygon::convex_hull;
use crate::machine::{JointId, Machine, Slider};
use crate::numeric::Jet;

/// With more links than this, normal and tangential parts would bury the polygon.
const MOST_SPLIT: usize = 6;

struct Polygon<'a> {
    linkage: &'a Machine,
    jets: &'a [Jet],
    rate: fn(Jet) -> Vec2,
    sketch: Sketch,
    /// The longest arrow.
    size: f64,
    names: Vec<(Point, String)>,
}

pub(crate) fn velocity(linkage: &Machine, jets: &[Jet], settings: &Settings) -> Panel {
    let mut polygon = Polygon::new(linkage, jets, |jet| jet.velocity, settings.linear_rate_unit(1));
    for slider in polygon.turning_guides() {
        let under = polygon.under_block(slider);
        polygon.component(under, polygon.tip(slider.joint), "sliding");
    }
    polygon.finish("Velocity polygon")
}

pub(crate) fn acceleration(linkage: &Machine, jets: &[Jet], settings: &Settings) -> Panel {
    let mut polygon = Polygon::new(linkage, jets, |jet| jet.acceleration, settings.linear_rate_unit(2));
    let is_split = linkage.links().count() <= MOST_SPLIT;
    for link in linkage.moving_links().filter(|_| is_split) {
        let joints = linkage[link].joints.iter().filter(|&&joint| is_shown(linkage, joint));
        let slides = linkage.sliders().filter(|slider| slider.guide == link);
        let mut points = joints.map(|&joint| jets[joint]);
        let (Some(from), mut under) = (points.next(), slides.map(|slider| slider.under_block(jets))) else {
            continue;
        };
        let Some(to) = under.next().or(points.next()) else { continue };
        let normal = (from.position - to.position) * linkage.angle(link, jets).velocity.powi(2);
        let (start, end) = (from.acceleration.to_point(), to.acceleration.to_point());
        if polygon.is_visible(start, start + normal) && polygon.is_visible(start + normal, end) {
            polygon.component(start, start + normal, "n");
            polygon.component(start + normal, end, "t");
        }
    }
    for slider in polygon.turning_guides() {
        let under = polygon.under_block(slider);
        let corner = under + slider.coriolis(jets);
        polygon.component(under, corner, "Coriolis");
        polygon.component(corner, polygon.tip(slider.joint), "sliding");
    }
    let parts = if is_split { ", with normal (n) and tangential (t) parts" } else { "" };
    polygon.finish(&format!("Acceleration polygon{parts}"))
}

impl<'a> Polygon<'a> {
    fn new(linkage: &'a Machine, jets: &'a [Jet], rate: fn(Jet) -> Vec2, unit: &'static str) -> Self {
        let sketch = Sketch::measuring(unit);
        let shown = |joint: &JointId| is_shown(linkage, *joint);
        let size = shown_joints(linkage).map(|joint| rate(jets[joint]).hypot()).fold(0.0, f64::max);
        let mut polygon =
            Self { linkage, jets, rate, sketch, size, names: vec![(Point::ORIGIN, "pole".into())] };
        let links = linkage.links().map(|link| &linkage[link]);
        for link in links.filter(|link| link.joints.iter().any(|&joint| !linkage.is_fixed(joint))) {
            let tips: Vec<Point> =
                link.joints.iter().copied().filter(shown).map(|joint| polygon.tip(joint)).collect();
            let image = convex_hull(&tips);
            let image = if image.len() > 2 { Contour::polygon(image) } else { Contour::polyline(image) };
            polygon.sketch.contour(image, Layer::Thin.class("relative"));
        }
        for joint in shown_joints(linkage).filter(|&joint| !linkage.is_fixed(joint)) {
            polygon.absolute(polygon.tip(joint), linkage[joint].name.clone());
        }
        polygon
    }

    fn tip(&self, joint: JointId) -> Point {
        (self.rate)(self.jets[joint]).to_point()
    }

    fn is_visible(&self, from: Point, to: Point) -> bool {
        from.distance(to) > 0.01 * self.size
    }

    fn arrow(&mut self, from: Point, to: Point, style: Style) {
        // A head that is longer than its arrow would only blot the picture.
        if from.distance(to) > 0.05 * self.size {
            self.sketch.arrow(from, to, style);
        } else if self.is_visible(from, to) {
            self.sketch.line(from, to, style);
        }
    }

    fn absolute(&mut self, tip: Point, name: String) {
        self.arrow(Point::ORIGIN, tip, Layer::Trace.class("absolute"));
        self.names.push((tip, name));
    }

    fn component(&mut self, from: Point, to: Point, name: &str) {
        self.arrow(from, to, Layer::Hidden.class("component"));
        if from.distance(to) > 0.1 * self.size {
            let middle = Contour::line(from.lerp(to, 0.3), from.lerp(to, 0.7));
            self.sketch.label_along(middle, name).class("component").optional();
        }
    }

    fn turning_guides(&self) -> Vec<Slider> {
        self.linkage.sliders().filter(|slider| slider.guide != self.linkage.frame).collect()
    }

    /// Draws the rate of the guide's own point under a block, and returns its tip.
    fn under_block(&mut self, slider: Slider) -> Point {
        let tip = (self.rate)(slider.under_block(self.jets)).to_point();

        let (joint, guide) = (&self.linkage[slider.joint].name, &self.linkage[slider.guide].name);
        self.absolute(tip, format!("{joint} on {guide}"));
        tip
    }

    fn finish(mut self, caption: &str) -> Panel {
        self.sketch.symbol(Point::ORIGIN, Symbol::Point, Layer::Thin);
        label_all(&mut self.sketch, self.names, self.size);
        Panel::new(caption, self.sketch)
    }
}
